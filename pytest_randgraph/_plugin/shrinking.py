"""`--randgraph-shrink`: re-run a failing test on smaller graphs."""

from __future__ import annotations

import inspect
import unittest
from collections.abc import Mapping
from functools import partial
from time import monotonic

import pytest

from .._graph import Graph
from .._shrink import Family, Search
from . import failure
from .markers import CASE_FIXTURE
from .rerun import Phase, fresh_copy, run_phase
from .supply import SUPPLY, Supplied, Supply

MAX_RUNS = 1_000
MAX_SECONDS = 60
# A smaller graph may send the code into an endless loop. A re-run gets this long, plus ten times
# what the first run took.
GRACE_SECONDS = 2.0
_TITLE = "randgraph shrink"


def obstacle(item: pytest.Item) -> str | None:
    """Why the test cannot be run again safely, if it cannot."""
    option = partial(item.config.getoption, default=None)
    if not isinstance(item, pytest.Function) or CASE_FIXTURE not in item.fixturenames:
        return "the test does not have the graph fixture among its arguments"
    obstacles = {
        "it is a unittest.TestCase": item.cls and issubclass(item.cls, unittest.TestCase),
        "it is an async test": inspect.iscoroutinefunction(inspect.unwrap(item.obj)),
        "it is a Hypothesis test; draw the graph from a strategy": hasattr(item.obj, "hypothesis"),
        "it uses subtests, which report at once": "subtests" in item.fixturenames,
        "another plugin re-runs it": option("reruns") or item.get_closest_marker("flaky"),
        "the debugger is on": option("usepdb") or option("trace"),
        "fixtures are being traced": option("setupshow") or option("setuponly"),
    }
    return next((reason for reason, holds in obstacles.items() if holds), None)


def explain_obstacle(item: pytest.Item, report: pytest.TestReport) -> None:
    reason = "the failure is in teardown" if report.when == "teardown" else obstacle(item)
    if reason:
        failure.add_section(report, _TITLE, [f"Not shrunk, original kept: {reason}."])


def _log(item: pytest.Item, phase: Phase) -> None:
    item.ihook.pytest_runtest_logreport(report=phase.report)


def _announce_failure(item: pytest.Item, phase: Phase) -> None:
    # Plugins that watch the clock stop it here, so shrinking does not count against the test.
    if phase.report.failed and phase.call.excinfo:
        item.ihook.pytest_exception_interact(node=item, call=phase.call, report=phase.report)


def run_and_shrink(item: pytest.Function, nextitem: pytest.Item | None) -> None:
    """pytest's own protocol, except that a failure is shrunk before it is logged."""
    item.ihook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
    started = monotonic()
    last = run_phase(item, "setup")
    if last.report.passed:
        _log(item, last)
        last = run_phase(item, "call")
    _announce_failure(item, last)
    supplied = Supply.of(item).graphs
    if last.report.failed and supplied:
        teardown = _shrink(item, nextitem, last, supplied, monotonic() - started)
        _log(item, last)
    else:
        _log(item, last)
        is_ending = item.session.shouldfail or item.session.shouldstop
        teardown = run_phase(item, "teardown", nextitem=None if is_ending else nextitem)
    _announce_failure(item, teardown)
    _log(item, teardown)
    item.funcargs.clear()
    item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)


def _shrink(
    item: pytest.Function,
    nextitem: pytest.Item | None,
    first: Phase,
    supplied: Mapping[str, Supplied],
    seconds: float,
) -> Phase:
    """Tear the failed test down, shrink its graphs into its report, and return its teardown."""
    sibling = fresh_copy(item) if first.failure(item) else None
    if sibling is None:
        reason = "it cannot be collected again" if first.failure(item) else "it raised nothing"
        failure.add_section(first.report, _TITLE, [f"Not shrunk, original kept: {reason}."])
        return run_phase(item, "teardown", nextitem=nextitem)
    # With a sibling to come, the fixtures of the class, module and session stay up.
    teardown = run_phase(item, "teardown", nextitem=sibling)
    reruns = _Reruns(item, first, sibling, time_limit=GRACE_SECONDS + 10 * seconds)
    if teardown.report.failed:
        paragraphs = ["Not shrunk, original kept: its teardown failed."]
    else:
        paragraphs = reruns.shrink(supplied)
    failure.add_section(first.report, _TITLE, paragraphs)
    closing = reruns.close(nextitem)
    return closing if closing.report.failed and not teardown.report.failed else teardown


class _Reruns:
    """Runs fresh copies of one failed test, to see which graphs fail it in the same way."""

    def __init__(
        self, item: pytest.Function, first: Phase, sibling: pytest.Function, time_limit: float
    ) -> None:
        self._item = item
        self._failure = first.failure(item)
        self._sibling = sibling
        self._time_limit = time_limit
        self._deadline = monotonic() + MAX_SECONDS
        self._graphs: dict[str, Graph] = {}
        self._runs = 0

    def _set_up(self, graphs: Mapping[str, Graph]) -> tuple[pytest.Function, Phase]:
        copy = fresh_copy(self._item)
        assert copy is not None
        copy.stash[SUPPLY] = Supply(copy, graphs)
        return copy, run_phase(copy, "setup", self._time_limit)

    def _fails(self, graphs: Mapping[str, Graph]) -> bool:
        self._runs += 1
        copy, last = self._set_up(graphs)
        if last.report.passed:
            last = run_phase(copy, "call", self._time_limit)
        teardown = run_phase(copy, "teardown", nextitem=self._sibling)
        return last.failure(copy) == self._failure and not teardown.report.failed

    def _fails_with(self, name: str, graph: Graph) -> bool:
        return self._fails({**self._graphs, name: graph})

    def shrink(self, supplied: Mapping[str, Supplied]) -> list[str]:
        """Shrink each graph in turn. Returns the paragraphs of the report."""
        self._graphs = {name: made.graph for name, made in supplied.items()}
        if not self._fails(self._graphs):
            return ["Not shrunk, original kept: run again, the test did not fail in the same way."]
        smaller, notes = {}, []
        # The last graph made is the likeliest cause, and gets the budget first.
        for left, (name, made) in zip(
            range(len(supplied), 0, -1), reversed(list(supplied.items())), strict=True
        ):
            family = Family.of_generator(made.generator, made.keywords, made.graph)
            if family is None:
                notes.append(f"{name} is kept: a smaller graph would not fit its arguments.")
                continue
            share = (MAX_RUNS - 1 - self._runs) // min(left, 2)
            search = Search(
                made.graph, partial(self._fails_with, name), family, share, self._deadline
            )
            self._graphs[name] = smaller[f"{name} (shrunk)"] = search.run()
            if search.was_cut_short:
                notes.append(f"{name} may shrink further: the runs or the time ran out.")
        if not smaller:
            return notes
        if not self._fails(self._graphs):
            return ["Not shrunk, original kept: the test does not fail reliably on one graph."]
        heading = f"The same failure on the smallest graph found in {self._runs:,} runs:"
        shown = {name.removesuffix(" (shrunk)"): graph for name, graph in smaller.items()}
        return [heading, *failure.show(shown), *notes, *failure.save(self._item, smaller)]

    def close(self, nextitem: pytest.Item | None) -> Phase:
        """Tear down what the next test does not share. Only a test that is set up can do so."""
        copy, _ = self._set_up({})
        return run_phase(copy, "teardown", nextitem=nextitem)
