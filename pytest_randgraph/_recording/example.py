"""Follows each Hypothesis example that has one of our graphs in it, up to its end.

Hypothesis has no public hook for the end of an example. This file alone leans on what it does not
document: `control.cleanup`, the build context, that context's `data`, and two local variables.
The tests in tests/plugin/test_given.py notice if any of them changes. Hypothesis is imported on
demand, since the plugin loads this package for runs that have only fixtures.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from time import monotonic
from traceback import walk_tb
from types import TracebackType
from typing import Any, NamedTuple

from .._graph import IMPORT_LISTENERS, Graph
from .evidence import Evidence, attach_lazily
from .finding import graphs_in, unused_name

_IMPORTS = "generate:imports of pytest-randgraph"
# Their exceptions steer a run, and are no failure of the code under test.
_STEERING_PACKAGES = {"_pytest", "hypothesis", "pytest_randgraph"}
_STEERING_ERRORS = (Exception, GeneratorExit, KeyboardInterrupt, SystemExit)
# Hypothesis's functions that call a test and a rule, and where each keeps the arguments.
_CALLERS = {("hypothesis.core", "run"): "kw", ("hypothesis.stateful", "run_state_machine"): "data"}

# By the id of their build context. There are several if tests nest or run in threads.
_running: dict[int, Example] = {}
_latest: Example | None = None


class Panic(Exception):
    """Stands for a `BaseException` while Hypothesis shrinks, since it catches no such thing."""


class _Draw(NamedTuple):
    graph: Graph
    earlier_draws: int
    """How many arguments, and calls of `data.draw`, were complete by then."""
    choices: int
    """How many choices Hypothesis had made by then."""


class Example:
    """One call of a Hypothesis test. If it fails, its exception gets its graphs."""

    def __init__(self, context: Any, previous: Example | None) -> None:
        self._context: Any = context
        self.started = monotonic()
        self.last_failure: tuple[Example, BaseException] | None = None
        """Of this example or an earlier one of the same test."""
        if previous and previous._context.wrapped_test is context.wrapped_test:
            self.last_failure = previous.last_failure
        self._draws: list[_Draw] = []
        self._given: dict[str, dict[str, Graph]] = {}
        """The graphs in each argument and each result of `data.draw`, as the test got them."""
        self._traceback: TracebackType | None = None

    @property
    def is_running(self) -> bool:
        return id(self._context) in _running

    def __call__(self) -> Evidence:
        """The graphs that the test got, and the drawn ones that became something else."""
        given = _graphs_by_name(dict(_arguments_in(self._traceback))) | self._given
        graphs = {name: graph for held in given.values() for name, graph in held.items()}
        shown = set(map(id, graphs.values()))
        known = {id(draw.graph) for draw in self._draws}
        as_drawn = {}
        for owner, own in self._drawn_by_owner().items():
            # If it holds a graph that no strategy of ours drew, `.map` made that one of ours.
            if all(id(graph) in known for graph in given.get(owner, {}).values()):
                for graph in own:
                    if id(graph) not in shown:
                        name = unused_name(owner, graphs)
                        graphs[name] = as_drawn[name] = graph
        note = f"Shown as drawn, before any .map or composite: {', '.join(as_drawn)}."
        return Evidence(graphs, notes=[note] if as_drawn else [])

    def __reduce__(self) -> tuple[Any, ...]:
        # An exception may be sent to another process, and Hypothesis's objects do not pickle.
        return partial, (Evidence, *self())

    def _drawn_by_owner(self) -> dict[str, list[Graph]]:
        """By the name of the argument or of the `data.draw`. What a filter refused is left out."""
        data = self._context.data
        owners = _owners(data)
        refused = []
        if data.has_discards and not self.is_running:
            data.freeze()
            refused = [(span.start, span.end) for span in data.spans if span.discarded]
        drawn: dict[str, list[Graph]] = {}
        for graph, earlier_draws, choices in self._draws:
            if not any(start < choices <= end for start, end in refused):
                owner = owners[earlier_draws] if earlier_draws < len(owners) else ""
                is_nameless = not owner or owner.startswith(("unlabeled_", "rule:"))
                drawn.setdefault("drawn graph" if is_nameless else owner, []).append(graph)
        return drawn

    def _finish(self) -> None:
        """Hypothesis calls this as it leaves the example, while any exception is in flight.

        Its "Explanation" names the first line that only failing examples run. So that this is the
        user's line, passing examples run the same lines here, and print their graphs too.
        """
        __tracebackhide__ = True
        context, raised = self._context, sys.exception()
        del _running[id(context)]
        times = context.data.draw_times
        if _IMPORTS in times:  # Or the health check would call the strategy slow.
            times.update(dict.fromkeys(times, 0.0))
        error = Exception() if raised is None else raised
        self._traceback = error.__traceback__
        has_failed = not _packages(error) & {"hypothesis", "pytest_randgraph"} and error is raised
        self.last_failure = (self, error) if has_failed else self.last_failure
        if self.last_failure:
            with suppress(Exception):
                repr([draw.graph for draw in self._draws])
        attach_lazily(error, self)
        # In the final run Hypothesis reports any exception, so the user sees the real one.
        if _is_panic(error) and not context.is_final:
            raise Panic(f"{type(error).__name__}: {error}")


def _owners(data: Any) -> list[str]:
    """The arguments, and the calls of `data.draw`, that are complete."""
    keys = [key for key in list(data.draw_times) if key != _IMPORTS]
    return [key.removeprefix("generate:").rstrip(": ") for key in keys]


def _arguments_in(traceback: TracebackType | None) -> Iterator[tuple[str, object]]:
    """Those of a rule, or of a `@given` function inside a test, which the plugin cannot wrap.

    They are read from Hypothesis's frame, since the user's function may have rebound its own.
    """
    for frame, _ in walk_tb(traceback):
        variable = _CALLERS.get((frame.f_globals.get("__name__", ""), frame.f_code.co_name))
        if variable and isinstance(values := frame.f_locals.get(variable), dict):
            yield from values.items()


def _graphs_by_name(values: Mapping[str, object]) -> dict[str, dict[str, Graph]]:
    return {name: held for name, value in values.items() if (held := graphs_in({name: value}))}


def _is_panic(error: BaseException) -> bool:
    if isinstance(error, BaseExceptionGroup):
        return not isinstance(error, Exception) and all(
            isinstance(inner, Exception) or _is_panic(inner) for inner in error.exceptions
        )
    return not isinstance(error, _STEERING_ERRORS) and not _packages(error) & _STEERING_PACKAGES


def _packages(error: BaseException) -> set[str]:
    return {str(base.__module__).partition(".")[0] for base in type(error).__mro__}


def _current_example() -> Example | None:
    from hypothesis import control

    global _latest
    if not control.currently_in_test_context():
        return None
    context = control.current_build_context()
    if id(context) not in _running:
        _running[id(context)] = _latest = Example(context, _latest)
        control.cleanup(_latest._finish)
    return _running[id(context)]


def record(graph: Graph) -> Graph:
    """Note a graph that a strategy has drawn, and return it."""
    if example := _current_example():
        data = example._context.data
        example._draws.append(_Draw(graph, len(_owners(data)), len(data.nodes)))
    return graph


def record_arguments(arguments: Mapping[str, object], has_other_graphs: bool) -> None:
    """Note the graphs that a `@given` test is about to get, such as those of an `@example`."""
    from hypothesis.strategies import DataObject

    for value in arguments.values():
        if type(value) is DataObject:  # It lives for one example, so there is nothing to undo.
            vars(value)["draw"] = partial(_recorded_draw, value.draw)
    found = _graphs_by_name(arguments)
    if (found or has_other_graphs) and (example := _current_example()):
        example._given |= found


def _recorded_draw(draw: Callable[..., object], /, *args: Any, **keywords: Any) -> object:
    """Stands for `data.draw`, and notes the graphs in what it returns."""
    __tracebackhide__ = True
    value = draw(*args, **keywords)
    if graphs_in({"": value}) and (example := _current_example()):
        owners = _owners(example._context.data)
        name = unused_name(owners[-1] if owners else "drawn graph", example._given)
        example._given[name] = graphs_in({name: value})
    return value


def latest_example() -> Example | None:
    """The last example with graphs that began, in any thread."""
    return _latest


def _excuse_import(seconds: float) -> None:
    """Hypothesis takes the time of the draws off its deadline, so we book an import as one."""
    if "hypothesis" in sys.modules and (example := _current_example()):
        times = example._context.data.draw_times
        times[_IMPORTS] = times.get(_IMPORTS, 0.0) + seconds


IMPORT_LISTENERS.append(_excuse_import)
