"""`EditSequence`: a graph, and a series of edits and queries on it."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from .._util import fault, shown
from .draft import EDITS, LABELS, WEIGHTS, Draft, with_columns
from .equality import same_values
from .graph import Graph
from .literal import source_text


class _Stage:
    """The graph from one edit to the next. A node's id is its number in `start`, or a later one."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._edit = draft, draft.edit

    @cached_property
    def graph(self) -> Graph:
        graph, ids = self._draft.graph(self._edit), self._edit.nodes
        is_named = graph.labels is not None or ids == list(graph.nodes)
        return graph if is_named else with_columns(graph, {LABELS: ids})


class Step:
    """One step of an `EditSequence`."""

    def __init__(self, sequence: EditSequence, index: int) -> None:
        self._sequence, self._index = sequence, index
        self.name: str = sequence.steps[index][0]
        self.args: tuple[Any, ...] = sequence.steps[index][1:]

    @property
    def graph(self) -> Graph:
        """The graph after this step. The steps call node `v` by `graph.label(v)`."""
        return self._sequence._stages[self._index].graph

    def __repr__(self) -> str:
        return f"<step {source_text((self.name, *self.args))}>"


class EditSequence:
    """A graph, and steps that change it or ask about it. `strategies.edit_sequences` draws these.

    Iterate over it for its steps. Each has a `name`, its `args`, and the `graph` after it, which is
    built only when asked for. The `repr` is text that can be pasted.

    Args:
        start: The graph before the first step.
        steps: A tuple `(name, *args)` for each. A name that is no edit's is a query's.

    Raises:
        ValueError: A step does not apply to the graph as it then stands.

    Examples:
        >>> path = Graph(3, [(0, 1), (1, 2)])
        >>> for step in EditSequence(path, [("add_edge", 0, 2), ("remove_node", 1), ("size",)]):
        ...     print(step.name, step.args, step.graph.edge_list())
        add_edge (0, 2) [(0, 1), (1, 2), (0, 2)]
        remove_node (1,) [(0, 2)]
        size () [(0, 2)]
    """

    def __init__(self, start: Graph, steps: Iterable[Sequence[Any]]) -> None:
        if not isinstance(start, Graph):
            raise TypeError(fault("must be a Graph", start=start))
        if not isinstance(steps, Iterable):
            raise TypeError(fault("must be a list of tuples (name, *args)", steps=steps))
        steps = list(steps)
        for index, step in enumerate(steps):
            if not (isinstance(step, tuple | list) and step and isinstance(step[0], str)):
                raise TypeError(f"steps[{index}]={shown(step)}: must be a tuple (name, *args)")
        self._start, self._steps = start, tuple(map(tuple, steps))
        _ = self._stages

    @property
    def start(self) -> Graph:
        """The graph before the first step."""
        return self._start

    @property
    def steps(self) -> tuple[tuple[Any, ...], ...]:
        """Each step as a tuple `(name, *args)`."""
        return self._steps

    @cached_property
    def _stages(self) -> list[_Stage]:
        """The one after each step."""
        draft = Draft(self._start)
        stage, stages = _Stage(draft), []
        ids: dict[Any, int] = {self._start.label(v): v for v in self._start.nodes}
        for index, (name, *args) in enumerate(self._steps):
            if name in EDITS:
                try:
                    _apply(draft, ids, name, args)
                except (TypeError, ValueError) as error:
                    step = shown(self._steps[index])
                    raise ValueError(f"steps[{index}]={step}: does not apply: {error}") from None
                stage = _Stage(draft)
            stages.append(stage)
        return stages

    def __iter__(self) -> Iterator[Step]:
        return (Step(self, index) for index in range(len(self._steps)))

    def __getitem__(self, index: int) -> Step:
        return Step(self, range(len(self._steps))[operator.index(index)])

    def __len__(self) -> int:
        return len(self._steps)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EditSequence):
            return NotImplemented
        return self._start == other._start and same_values(self._steps, other._steps)

    def __hash__(self) -> int:
        return hash((self._start, tuple(step[0] for step in self._steps)))

    def __repr__(self) -> str:
        return f"EditSequence({self._start!r}, {source_text(list(self._steps))})"

    def __reduce__(self) -> tuple[Any, ...]:
        return trusted_sequence, (self._start, self._steps)


def _apply(draft: Draft, ids: dict[Any, int], name: str, args: list[Any]) -> None:
    count, columns, has_labels = EDITS[name], draft.columns_for(name), LABELS in draft.node_columns
    # A new node's name is also its value in the column of labels.
    values = args if name == "add_node" and has_labels else args[count:]
    if name == "set_weight" and WEIGHTS not in columns:
        raise ValueError("the graph has no weights")
    if len(args) < count or len(values) != len(columns):
        raise ValueError(f"it takes {count + len([c for c in columns if c != LABELS])} arguments")
    if WEIGHTS in columns:
        Graph(1, [(0, 0)], weights=values[:1])  # It refuses what is no weight.
    if name != "add_node":
        draft.apply(name, [ids.get(node) for node in args[:count]], values)
        return
    new = len(draft.node_rows)
    if has_labels:
        Graph(1, [], labels=args[:1])  # It refuses what is no label.
    elif args[0] != new:
        raise ValueError(f"the next unused number is {new}")
    draft.apply(name, [new], values)
    ids[args[0]] = new


def trusted_sequence(start: Graph, steps: Iterable[tuple[Any, ...]]) -> EditSequence:
    """Its steps are known to apply, so they are replayed only if a graph is asked for.

    Stored pickles name this function, so its package and the order of its arguments are fixed.
    """
    sequence = EditSequence.__new__(EditSequence)
    sequence._start, sequence._steps = start, tuple(steps)
    return sequence


trusted_sequence.__module__ = "pytest_randgraph._graph"
