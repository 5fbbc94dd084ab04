"""Follows each Hypothesis example that has one of our graphs in it, up to its end.

An `Example` begins when a strategy of ours draws a graph, or when the plugin sees the arguments
of a `@given` test. If it ends in an exception, it attaches itself to that, and the report asks it
for its graphs. `_hypothesis` is imported on demand, since a run with only fixtures loads this file.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from traceback import walk_tb
from types import TracebackType
from typing import TYPE_CHECKING, Any, NamedTuple

from .._graph import IMPORT_LISTENERS, Graph
from .._util import real_seconds
from .finding import Evidence, attach, attach_lazily, graphs_in, unused_name

if TYPE_CHECKING:
    from .._hypothesis import BuildContext

# These control a run, as a skip or a rejected example does, and are no panic of the tested code.
_CONTROL_PACKAGES = {"_pytest", "hypothesis", "pytest_randgraph"}
_CONTROL_ERRORS = (Exception, GeneratorExit, KeyboardInterrupt, SystemExit)
_NAMELESS = "drawn graph"

# By the key of their build context. There are several if tests nest or run in threads.
_running: dict[int, Example] = {}
_latest: Example | None = None


class Panic(Exception):
    """Stands for a `BaseException` while Hypothesis shrinks, since it catches no such thing."""


class Timeout(BaseException):
    """Carries pytest-timeout's error past Hypothesis, which would run the endless loop again."""


class _Draw(NamedTuple):
    graph: Graph
    earlier_draws: int
    """How many arguments, and calls of `data.draw`, were complete by then."""
    choices: int
    """How many choices Hypothesis had made by then."""


class Example:
    """One call of a Hypothesis test. If it fails, its exception gets its graphs."""

    def __init__(self, context: BuildContext, previous: Example | None) -> None:
        self._context = context
        self._started = real_seconds()
        self._last_failure: tuple[Example, BaseException] | None = None
        """Of this example or an earlier one of the same test."""
        if previous and context.has_same_test(previous._context):
            self._last_failure = previous._last_failure
        self._draws: list[_Draw] = []
        self._given: dict[str, dict[str, Graph]] = {}
        """The graphs in each argument and each result of `data.draw`, as the test got them."""
        self._traceback: TracebackType | None = None

    def __call__(self) -> Evidence:
        """The graphs that the test got, and the drawn ones that became something else."""
        from .._hypothesis import arguments_in

        # The plugin does not see the arguments of a rule, or of a `@given` function inside a test.
        given = {n: graphs_in({n: value}) for n, value in arguments_in(self._traceback).items()}
        given |= self._given
        graphs = {name: graph for held in given.values() for name, graph in held.items()}
        shown = set(map(id, graphs.values()))
        drawn = {id(draw.graph) for draw in self._draws}
        as_drawn = []
        for owner, graph in self._kept_draws():
            # If its owner holds a graph that no strategy of ours drew, `.map` made that of this.
            was_mapped = not drawn.issuperset(map(id, given.get(owner, {}).values()))
            if id(graph) not in shown and not was_mapped:
                as_drawn.append(unused_name(owner, graphs))
                graphs[as_drawn[-1]] = graph
        note = f"Shown as drawn, before any .map or composite: {', '.join(as_drawn)}."
        return Evidence(graphs, notes=[note] if as_drawn else [])

    def __reduce__(self) -> tuple[Any, ...]:
        # An exception may be sent to another process, and Hypothesis's objects do not pickle.
        return partial, (Evidence, *self())

    def _kept_draws(self) -> list[tuple[str, Graph]]:
        """Each graph that no filter refused, after the argument or `data.draw` that it is for."""
        context = self._context
        names = dict(enumerate(context.draw_names()))
        refused = [] if context.key in _running else context.discarded_choices()
        return [
            (names.get(earlier_draws) or _NAMELESS, graph)
            for graph, earlier_draws, choices in self._draws
            if not any(choices in span for span in refused)
        ]

    def _finish(self) -> None:
        """Hypothesis calls this as it leaves the example, while any exception is in flight.

        Its "Explanation" names the first line that only failing examples run. So that this is the
        user's line, passing examples run the same lines here, and print their graphs too.
        """
        __tracebackhide__ = True
        raised = sys.exception()
        del _running[self._context.key]
        error = Exception() if raised is None else raised
        self._traceback = error.__traceback__
        if _is_timeout(error):
            self._describe_timeout(error)
            raise Timeout from error
        has_failed = not _packages(error) & {"hypothesis", "pytest_randgraph"} and error is raised
        self._last_failure = (self, error) if has_failed else self._last_failure
        if self._last_failure:
            with suppress(Exception):
                repr([draw.graph for draw in self._draws])
        attach_lazily(error, self)
        # In the final run Hypothesis reports any exception, so the user sees the real one.
        if _is_panic(error) and not self._context.is_final():
            raise Panic(f"{type(error).__name__}: {error}")

    def _describe_timeout(self, error: BaseException) -> None:
        graphs, _, notes = self()
        seconds = real_seconds() - self._started
        notes = [*notes, f"The time ran out {seconds:.2f} seconds into this example."]
        if self._last_failure:  # Hypothesis was shrinking another failure, which must not be lost.
            example, error.__cause__ = self._last_failure
            graphs = {**graphs, **{f"{n} (failed earlier)": g for n, g in example().graphs.items()}}
            notes.append("Before that, Hypothesis was shrinking the failure that is shown first.")
        attach(error, graphs, notes=notes)


def _is_timeout(error: BaseException) -> bool:
    """Its type is that of any `pytest.fail`, so only the place where it was raised tells."""
    return "_pytest" in _packages(error) and any(
        frame.f_globals.get("__name__") == "pytest_timeout"
        for frame, _ in walk_tb(error.__traceback__)
    )


def _is_panic(error: BaseException) -> bool:
    if isinstance(error, BaseExceptionGroup):
        return not isinstance(error, Exception) and all(
            isinstance(inner, Exception) or _is_panic(inner) for inner in error.exceptions
        )
    return not isinstance(error, _CONTROL_ERRORS) and not _packages(error) & _CONTROL_PACKAGES


def _packages(error: BaseException) -> set[str]:
    return {str(base.__module__).partition(".")[0] for base in type(error).__mro__}


def _current_example() -> Example | None:
    from .._hypothesis import BuildContext

    global _latest
    context = BuildContext.current()
    if context and context.key not in _running:
        example = Example(context, _latest)
        if context.at_end(example._finish):
            _running[context.key] = _latest = example
    return _running.get(context.key) if context else None


def record(graph: Graph) -> Graph:
    """Note a graph that a strategy has drawn, and return it."""
    if example := _current_example():
        context = example._context
        example._draws.append(_Draw(graph, len(context.draw_names()), context.choices_made()))
    return graph


def record_arguments(arguments: Mapping[str, object], has_other_graphs: bool) -> None:
    """Note the graphs that a `@given` test is about to get, and those that it will draw."""
    from .._hypothesis import BuildContext

    for name, value in arguments.items():
        _record_value(name, value)
    if has_other_graphs:  # Those of its fixtures. Its hangs and panics are then ours to handle too.
        _current_example()
    if context := BuildContext.current():
        context.watch_draws(_record_value)


def _record_value(name: str, value: object) -> None:
    name = name or _NAMELESS
    if (graphs := graphs_in({name: value})) and (example := _current_example()):
        example._given[name] = graphs


def running_evidence() -> list[Evidence]:
    """The graphs of the examples that are running now, in any thread."""
    return [example() for example in list(_running.values())]


def forget_examples() -> None:
    """A test has ended. The next may be the same function, and must not inherit its failure."""
    global _latest
    _latest = None


def _excuse_import(seconds: float) -> None:
    """The first `to_networkx()` takes longer than Hypothesis's default deadline."""
    if "hypothesis" in sys.modules:
        from .._hypothesis import BuildContext

        if context := BuildContext.current():
            context.excuse(seconds)


IMPORT_LISTENERS.append(_excuse_import)
