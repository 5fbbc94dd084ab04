"""`--randgraph-shrink`: re-run a failing test on smaller graphs, just before it is logged.

pytest, or a plugin that reruns tests, stays in charge of the run. We only add to a report that
is final, and the runs are made in a child process.
"""

from __future__ import annotations

import faulthandler
import inspect
import sys
import unittest
from collections.abc import Generator, Hashable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import pytest

from ..._search_context import SEARCH_MARK
from .. import reporting
from ..fixtures.seeding import SUPPLY, Supply
from ..reporting.inputs import Inputs

if TYPE_CHECKING:
    from .rerun import Descent, Rerun

_TITLE = "randgraph shrink"
_SLOWEST_SECONDS = 15


def _obstacle(item: pytest.Item, call: pytest.CallInfo[None], seconds: float) -> str | None:
    """Why the test cannot be run again safely, if it cannot."""
    supply = item.stash.get(SUPPLY, None)
    if not isinstance(item, pytest.Function) or not (supply and supply.graphs):
        return "only the graphs that our fixtures make for this one test can be replaced"
    option = partial(item.config.getoption, default=None)
    error = call.excinfo.value if call.excinfo else None
    is_timeout = isinstance(error, pytest.fail.Exception) and str(error).startswith("Timeout")
    obstacles = {
        "the failure is in teardown": call.when == "teardown",
        "it is a unittest.TestCase": item.cls and issubclass(item.cls, unittest.TestCase),
        "it is an async test": inspect.iscoroutinefunction(inspect.unwrap(item.obj)),
        "it is a Hypothesis test; draw the graph from a strategy": hasattr(item.obj, "hypothesis"),
        "it is a @search, which shrinks its own graph": hasattr(item.obj, SEARCH_MARK),
        "it uses subtests, which report at once": "subtests" in item.fixturenames,
        "the debugger is on": option("usepdb") or option("trace"),
        "fixtures are being traced": option("setupshow") or option("setuponly"),
        "it raised nothing": error is None,
        "it takes too long to run again": is_timeout or seconds > _SLOWEST_SECONDS,
    }
    return next((reason for reason, holds in obstacles.items() if holds), None)


def _keep_original(report: pytest.TestReport, reason: object) -> None:
    reporting.add_section(report, _TITLE, [f"Not shrunk, original kept: {reason}."])


@dataclass
class _Job:
    """A failure that waits to be logged."""

    item: pytest.Function
    report: pytest.TestReport
    supply: Supply
    kind: Hashable
    seconds: float
    is_torn_down: bool = False
    """pytest-rerunfailures logs a test only after its teardown."""
    nextitem: pytest.Item | None = None
    teardown_error: BaseException | None = None


class Shrinking:
    """A plugin, registered only under the flag."""

    def __init__(self) -> None:
        self._job: _Job | None = None
        self._seconds = 0.0

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        supply = item.stash.get(SUPPLY, None)
        if supply and supply.stand_ins is not None:
            return (yield)
        report = yield
        self._seconds = call.duration + (0 if call.when == "setup" else self._seconds)
        if report.failed and (supply.graphs if supply else Inputs.of(item).graphs()):
            if reason := _obstacle(item, call, self._seconds):
                _keep_original(report, reason)
            else:
                from .rerun import kind_of

                assert supply and isinstance(item, pytest.Function)
                self._job = _Job(item, report, supply, kind_of(item, call), self._seconds)
        return report

    @pytest.hookimpl(wrapper=True, trylast=True)
    def pytest_runtest_teardown(
        self, item: pytest.Item, nextitem: pytest.Item | None
    ) -> Generator[None]:
        __tracebackhide__ = True
        job = self._job if self._job and self._job.item is item else None
        if job:
            job.is_torn_down, job.nextitem = True, nextitem
        try:
            return (yield)
        finally:
            if job and job.teardown_error:
                error, job.teardown_error = job.teardown_error, None
                raise error

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> Generator[None]:
        job = self._job
        # The outcome is "rerun" if the test gets another try.
        if job and job.report is report and report.failed:
            try:
                _shrink(job)
            except KeyboardInterrupt:
                _keep_original(report, "shrinking was interrupted")
                job.item.session.shouldstop = "shrinking was interrupted"
            except Exception as error:  # Whatever went wrong, the failure must be reported.
                _keep_original(report, error)
        return (yield)

    def pytest_runtest_logfinish(self) -> None:
        self._job = None


def _shrink(job: _Job) -> None:
    from ..._running import can_isolate
    from .rerun import Descent, NotShrunk, fresh_copy

    item, config = job.item, job.item.config
    _stop_clocks(item)
    nextitem = job.nextitem
    if not job.is_torn_down:
        nextitem = fresh_copy(item)  # With a sibling to come, the wider fixtures stay up.
        job.teardown_error = _tear_down_fixtures(item, nextitem)
    if job.teardown_error:
        raise NotShrunk("its teardown failed")
    if not can_isolate():
        warning = (
            "This platform cannot fork, so a smaller graph that hangs or crashes would end the "
            f"run. Before it is shrunk, here is the failure of {item.nodeid}:"
        )
        print("", warning, job.report.longrepr, sep="\n", file=sys.stderr, flush=True)
    descent = Descent(item, nextitem, job.supply.graphs, job.kind, job.seconds)
    try:
        _put_first(job, descent, descent.run())
    finally:
        if capture := config.pluginmanager.get_plugin("capturemanager"):
            capture.read_global_capture()  # What a killed child printed is not this test's output.


def _stop_clocks(item: pytest.Item) -> None:
    """pytest stops them after it has logged a failure. Shrinking must not count as the test."""
    if hasattr(item.ihook, "pytest_timeout_cancel_timer"):
        item.ihook.pytest_timeout_cancel_timer(item=item)
    faulthandler.cancel_dump_traceback_later()


def _tear_down_fixtures(item: pytest.Item, nextitem: pytest.Item) -> BaseException | None:
    """Free the function fixtures for the re-runs. Other plugins see only the real teardown."""
    manager = item.config.pluginmanager
    needed = manager.get_plugin("runner"), manager.get_plugin("capturemanager")
    others = [plugin for plugin in manager.get_plugins() if plugin not in needed]
    teardown = manager.subset_hook_caller("pytest_runtest_teardown", others)
    call = pytest.CallInfo.from_call(
        lambda: teardown(item=item, nextitem=nextitem), "teardown", reraise=KeyboardInterrupt
    )
    return call.excinfo.value if call.excinfo else None


def _put_first(job: _Job, descent: Descent, rerun: Rerun) -> None:
    """The report becomes that of the smallest graphs, and the original follows it in full."""
    item, report = job.item, job.report
    graphs = {name: made.graph for name, made in descent.graphs.items()}
    paragraphs = [f"The same failure on the smallest graph found in {descent.runs:,} runs:"]
    paragraphs += reporting.show(graphs) + descent.notes
    if job.supply.forgotten:
        paragraphs.append("The cause may be among the earlier graphs, which are left out.")
    paragraphs += reporting.save(item, {f"{name} (shrunk)": graphs[name] for name in graphs})
    small = item.ihook.pytest_report_from_serializable(config=item.config, data=rerun.report)
    reporting.add_section(small, _TITLE, paragraphs)
    reporting.add_section(small, "the original failure", [str(report.longrepr)])
    report.longrepr = small.longrepr
