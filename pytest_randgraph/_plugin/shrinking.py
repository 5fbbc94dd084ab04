"""`--randgraph-shrink`: re-run a failing test on smaller graphs."""

from __future__ import annotations

import inspect
import unittest
from collections.abc import Mapping
from functools import partial
from time import monotonic

import pytest

from .._families import GENERATORS
from .._graph import Graph
from .._shrink import Shrinker
from .._util import Budget, Progress
from . import failure
from .rerun import Phase, fresh_copy, run_phase
from .settings import CASE_FIXTURE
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
        return "the test has none of the graph fixtures among its arguments"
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


def _kept(reason: str) -> list[str]:
    return [f"Not shrunk, original kept: {reason}."]


def explain_obstacle(item: pytest.Item, report: pytest.TestReport) -> None:
    if reason := "the failure is in teardown" if report.when == "teardown" else obstacle(item):
        failure.add_section(report, _TITLE, _kept(reason))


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
    if last.report.failed and Supply.of(item).graphs:
        try:
            teardown = _shrink(item, nextitem, last, monotonic() - started)
        finally:  # Ctrl-C must not lose the failure.
            _log(item, last)
    else:
        _log(item, last)
        is_ending = item.session.shouldfail or item.session.shouldstop
        teardown = run_phase(item, "teardown", nextitem=None if is_ending else nextitem)
    _announce_failure(item, teardown)
    _log(item, teardown)
    item.funcargs.clear()
    item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)


def _failure_obstacle(first: Phase, seconds: float) -> str | None:
    if first.call.excinfo is None:
        return "it raised nothing"
    error = first.call.excinfo.value
    is_timeout = isinstance(error, pytest.fail.Exception) and str(error).startswith("Timeout")
    return "it takes too long to run again" if is_timeout or seconds > MAX_SECONDS / 4 else None


def _shrink(
    item: pytest.Function, nextitem: pytest.Item | None, first: Phase, seconds: float
) -> Phase:
    """Tear the failed test down, shrink its graphs into its report, and return its teardown."""
    reason = _failure_obstacle(first, seconds)
    sibling = None if reason else fresh_copy(item)
    if sibling is None:
        failure.add_section(first.report, _TITLE, _kept(reason or "it cannot be collected again"))
        return run_phase(item, "teardown", nextitem=nextitem)
    # With a sibling to come, the fixtures of the class, module and session stay up.
    teardown = run_phase(item, "teardown", nextitem=sibling)
    with Progress(MAX_RUNS, "runs to shrink") as progress:
        reruns = _Reruns(item, first, sibling, GRACE_SECONDS + 10 * seconds, progress)
        paragraphs = _kept("its teardown failed") if teardown.report.failed else reruns.shrink()
    failure.add_section(first.report, _TITLE, paragraphs)
    closing = reruns.close(nextitem)
    return closing if closing.report.failed and not teardown.report.failed else teardown


class _Reruns:
    """Runs fresh copies of one failed test, to see which graphs fail it in the same way."""

    def __init__(
        self,
        item: pytest.Function,
        first: Phase,
        sibling: pytest.Function,
        time_limit: float,
        progress: Progress,
    ) -> None:
        self._item = item
        self._failure = first.failure(item)
        self._sibling = sibling
        self._time_limit = min(time_limit, MAX_SECONDS / 2)
        self._progress = progress
        self._deadline = monotonic() + MAX_SECONDS
        self._runs = 0
        self._stand_ins: dict[str, Supplied] = {}
        self._latest = Supply(item)  # Of the latest run that failed as the first did.

    def _set_up(self, stand_ins: Mapping[str, Supplied]) -> tuple[pytest.Function, Phase]:
        copy = fresh_copy(self._item)
        assert copy is not None
        copy.stash[SUPPLY] = Supply(copy, stand_ins)
        return copy, run_phase(copy, "setup", self._time_limit)

    def _fails(self, stand_ins: Mapping[str, Supplied]) -> bool:
        self._runs += 1
        self._progress.advance()
        copy, last = self._set_up(stand_ins)
        supply = copy.stash[SUPPLY]
        if last.report.passed:
            last = run_phase(copy, "call", self._time_limit)
        teardown = run_phase(copy, "teardown", nextitem=self._sibling)
        if last.failure(copy) != self._failure or teardown.report.failed:
            return False
        self._latest, self._stand_ins = supply, dict(stand_ins)
        return True

    def _fails_with(self, name: str, made: Supplied, graph: Graph) -> bool:
        return self._fails({**self._stand_ins, name: made._replace(graph=graph)})

    def shrink(self) -> list[str]:
        """Shrink each graph in turn. Returns the paragraphs of the report."""
        if not self._fails({}):
            return _kept("run again, the test did not fail in the same way")
        notes = []
        names = list(self._latest.graphs)
        for name in names:  # In the order made, since a later graph may depend on an earlier one.
            made = self._latest.graphs.get(name)
            if made is None:
                continue
            space = GENERATORS[made.generator].space(made.graph)
            if space is None:
                notes.append(f"{name} is not shrunk: a smaller graph would not fit its arguments.")
                continue
            share = (MAX_RUNS - 1 - self._runs) // (1 if name == names[-1] else 2)
            fails = partial(self._fails_with, name, made)
            search = Shrinker(made.graph, fails, space, Budget(share, self._deadline - monotonic()))
            if not fails(search.run()):
                return _kept("the test does not fail reliably on one graph")
            if search.was_cut_short:
                notes.append(f"{name} may shrink further: the runs or the time ran out.")
        if self._latest.forgotten:
            notes.append("The cause may be among the earlier graphs, which are left out.")
        graphs = {name: made.graph for name, made in self._latest.graphs.items()}
        saved = failure.save(self._item, {f"{name} (shrunk)": graphs[name] for name in graphs})
        heading = f"The same failure on the smallest graph found in {self._runs:,} runs:"
        return [heading, *failure.show(graphs), *notes, *saved]

    def close(self, nextitem: pytest.Item | None) -> Phase:
        """Tear down what the next test does not share. Only a test that is set up can do so."""
        copy, _ = self._set_up({})
        return run_phase(copy, "teardown", nextitem=nextitem)
