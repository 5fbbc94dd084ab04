"""What one of our strategies was asked for, and the call that asked."""

import os
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec
from weakref import WeakKeyDictionary

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._families import Space
from .._graph import Graph
from .._hypothesis import current_drawing
from .._util import fault

Graphs = st.SearchStrategy[Graph]
Data = Mapping[str, st.SearchStrategy[Any]]
_Arguments = ParamSpec("_Arguments")


@dataclass(frozen=True)
class Record:
    """A set of graphs, and the strategies for the values on them."""

    space: Space
    weights: st.SearchStrategy[Any] | None = None
    labels: st.SearchStrategy[Hashable] | None = None
    node_data: Data = field(default_factory=dict)
    edge_data: Data = field(default_factory=dict)
    process: int = field(default_factory=os.getpid)
    """Where it was made. A forked child has its parent's records, but not the other way round."""


RECORDS: WeakKeyDictionary[Graphs, Record] = WeakKeyDictionary()


def record_of(strategy: object) -> Record | None:
    """The record of one of our families. None for anything else, also one mapped or filtered."""
    return RECORDS.get(strategy) if isinstance(strategy, st.SearchStrategy) else None


class ImpossibleError(Exception):
    """The bounds are wrong together. `family_strategy` adds their names and values."""


@dataclass(frozen=True, repr=False)
class _Call:
    """A strategy that prints as the arguments that it was made from."""

    record: Record
    graphs: Graphs
    args: tuple[object, ...]
    kwargs: dict[str, object]

    def __repr__(self) -> str:
        keywords = (f"{name}={value!r}" for name, value in self.kwargs.items())
        return ", ".join([*map(repr, self.args), *keywords])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def family_strategy(function: Callable[_Arguments, Graphs]) -> Callable[_Arguments, Graphs]:
    """Makes the `repr` of the strategies that `function` returns the call that made them."""

    def draw_graph(draw: st.DrawFn, call: _Call, /) -> Graph:
        if drawing := current_drawing():  # In a search, a whole graph is one choice.
            graph: Graph = drawing.tape.graph(drawing.domains.of(call.record))
            return graph
        return draw(call.graphs)

    # A composite strategy prints as its function's name, and its arguments in parentheses.
    draw_graph.__name__ = draw_graph.__qualname__ = function.__name__
    named = st.composite(draw_graph)

    @wraps(function)
    def make(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Graphs:
        try:
            graphs = function(*args, **kwargs)
        except ImpossibleError as error:
            raise InvalidArgument(fault(error.args[0], **_bounds(function, args, kwargs))) from None
        record = RECORDS.pop(graphs)
        strategy = named(_Call(record, graphs, args, kwargs))
        RECORDS[strategy] = record
        return strategy

    return make


def _bounds(
    function: Callable[..., object], args: tuple[object, ...], kwargs: dict[str, object]
) -> dict[str, object]:
    """The arguments that limit the structure, and differ from their defaults."""
    parameters = signature(function).parameters
    return {
        name: value
        for name, value in signature(function).bind(*args, **kwargs).arguments.items()
        if value is not parameters[name].default
        and not isinstance(value, st.SearchStrategy | Mapping)
    }
