"""Shrinks the supplied graphs of one failed test, one after the other.

The pytest item is the shrinker's `Target`: each graph is run by a fresh copy of the test.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Literal, NamedTuple, Self

import pytest

from ..._graph import Graph
from ..._running import (
    LOST_THREADS,
    Alarm,
    Budget,
    Failure,
    IsolatedTarget,
    Target,
    can_isolate,
    failure_kind,
    monotonic,
)
from ..._shrink import GraphTarget, Minimizer, domain_around
from ..._util import Progress
from ..fixtures.seeding import Supplied, Supply


class Rerun(Exception):
    """What a failing run hands back, as plain data that can leave a child process."""

    def __init__(self, graphs: dict[str, tuple[Graph, object]], report: dict[str, Any]) -> None:
        super().__init__(graphs, report)
        self.graphs, self.report = graphs, report

    def __str__(self) -> str:
        return "the test failed"


def kind_of(item: pytest.Item, call: pytest.CallInfo[None]) -> Hashable:
    """Equal for the same bug. `None` if the phase raised nothing."""
    return call.excinfo and (call.when, failure_kind(call.excinfo.value, str(item.path)))


def fresh_copy(item: pytest.Function) -> pytest.Function:
    """An item that has run keeps its torn-down fixture values, and its `self`.

    Collecting the test again would build all its repeats. Only the private `_fixtureinfo` holds
    the arguments of `parametrize`; pytest-asyncio copies items in the same way.
    """
    copy = type(item).from_parent(
        item.parent,
        name=item.name,
        originalname=item.originalname,
        callspec=getattr(item, "callspec", None),
        fixtureinfo=item._fixtureinfo,
    )
    copy.own_markers[:] = item.own_markers  # Some are added after collection.
    return copy


@contextmanager
def _whole_recursion_limit() -> Iterator[None]:
    """The frames that led here do not count toward the limit, since their number varies.

    Otherwise the shortest path that overflows the stack during shrinking would pass when it is
    confirmed, or pasted into a test.
    """
    limit = sys.getrecursionlimit()
    for depth in range(1, limit):
        with suppress(RecursionError):  # Python refuses a limit that is already exceeded.
            sys.setrecursionlimit(depth)
            sys.setrecursionlimit(min(limit + depth, 2**31 - 1))
            break
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


class _Phase(NamedTuple):
    call: pytest.CallInfo[None]
    report: pytest.TestReport


class ItemTarget(Target[Graph]):
    """Runs the test with the given graph under `name`, and the `stand_ins` under theirs.

    Each run is torn down as if `nextitem` came next, which leaves the wider fixtures as they were.
    """

    def __init__(
        self,
        item: pytest.Function,
        nextitem: pytest.Item | None,
        stand_ins: Mapping[str, Supplied],
        name: str,
        *,
        with_traceback: bool,
    ) -> None:
        self._item, self._nextitem = item, nextitem
        self._stand_ins, self._name = stand_ins, name
        self._style = item.config.option.tbstyle if with_traceback else "no"
        self._alarm = Alarm()

    def __enter__(self) -> Self:
        self._alarm.__enter__()
        option = self._item.config.option
        option.tbstyle, self._style = self._style, option.tbstyle  # Tracebacks are slow to format.
        return self

    def __exit__(self, *exception: object) -> None:
        option = self._item.config.option
        option.tbstyle, self._style = self._style, option.tbstyle
        self._alarm.__exit__()

    def run(self, graph: Graph, seconds: float = math.inf) -> Failure | None:
        copy = fresh_copy(self._item)
        supply = Supply.of(copy)
        candidate = self._stand_ins[self._name]._replace(graph=graph)
        supply.stand_ins = {**self._stand_ins, self._name: candidate}
        deadline = monotonic() + seconds
        with _whole_recursion_limit():
            phases = [self._run_phase(copy, "setup", deadline)]
            if phases[0].report.passed:
                phases.append(self._run_phase(copy, "call", deadline))
        last = phases[-1]
        teardown = self._run_phase(copy, "teardown", math.inf, nextitem=self._nextitem)
        if not last.report.failed or teardown.report.failed:
            return None
        graphs = {name: (made.graph, made.arguments) for name, made in supply.graphs.items()}
        rerun = Rerun(graphs, _serialized(copy, last.report))
        return Failure(kind_of(copy, last.call), rerun)

    def _run_phase(
        self,
        item: pytest.Item,
        when: Literal["setup", "call", "teardown"],
        deadline: float,
        **arguments: Any,
    ) -> _Phase:
        """The report is made, since fixtures such as `tmp_path` read it, but it is not logged."""
        hook = getattr(item.ihook, f"pytest_runtest_{when}")
        call = pytest.CallInfo.from_call(
            lambda: self._alarm.call(deadline - monotonic(), lambda: hook(item=item, **arguments)),
            when,
            reraise=KeyboardInterrupt,
        )
        return _Phase(call, item.ihook.pytest_runtest_makereport(item=item, call=call))


def _serialized(item: pytest.Item, report: pytest.TestReport) -> dict[str, Any]:
    """Its traceback alone: what plugins add to a report may not pickle."""
    bare = pytest.TestReport(item.nodeid, item.location, {}, "failed", report.longrepr, report.when)
    data: dict[str, Any] = item.ihook.pytest_report_to_serializable(config=item.config, report=bare)
    return data


MAX_RUNS = 1_000
MAX_SECONDS = 60
# A run gets ten times what the test takes, plus a grace for a busy machine.
GRACE_SECONDS = 6.0
# Those that the shrinker makes before and after, to see that the test is not flaky.
_CONFIRMING_RUNS = 13
_UNRELIABLE = "the test does not fail reliably on one graph"


class NotShrunk(Exception):
    """Its message says why."""


class Descent:
    """`graphs` are those of the latest run that failed as the first did."""

    def __init__(
        self,
        item: pytest.Function,
        nextitem: pytest.Item | None,
        graphs: Mapping[str, Supplied],
        kind: Hashable,
        seconds: float,
    ) -> None:
        self.graphs = dict(graphs)
        self.notes: list[str] = []
        self.runs = 0
        self._item, self._nextitem, self._kind = item, nextitem, kind
        self._spaces = {name: made.space for name, made in graphs.items()}
        self._limit = min(GRACE_SECONDS + 10 * seconds, MAX_SECONDS / 2)
        self._budget = Budget(MAX_RUNS - 1, MAX_SECONDS)
        self._progress = Progress(MAX_RUNS, "runs to shrink")

    def run(self) -> Rerun:
        """The test's failure on the smallest graphs."""
        with self._progress:
            self._confirm("run again, the test did not fail in the same way")
            names = list(self.graphs)
            for name in names:  # In the order made, since a graph may depend on an earlier one.
                if name in self.graphs:
                    self._shrink(name, self._budget.calls_left // (1 if name == names[-1] else 2))
            return self._confirm(_UNRELIABLE)

    def _target(self, name: str, *, with_traceback: bool = False) -> Target[Graph]:
        target = ItemTarget(
            self._item, self._nextitem, dict(self.graphs), name, with_traceback=with_traceback
        )
        return IsolatedTarget(target) if can_isolate() else target

    def _confirm(self, otherwise: str) -> Rerun:
        """In a new child, so that what other graphs left in globals plays no part."""
        name, made = next(iter(self.graphs.items()))
        with self._target(name, with_traceback=True) as target:
            failure = self._run(target, made.graph)
        if failure is None or failure.kind != self._kind:
            if failure and LOST_THREADS in getattr(failure.error, "__notes__", ()):
                otherwise = f"run again, the test hung. {LOST_THREADS.rstrip('.')}"
            raise NotShrunk(otherwise)
        assert isinstance(failure.error, Rerun)
        return failure.error

    def _shrink(self, name: str, calls: float) -> None:
        made = self.graphs[name]
        space = made.space(made.graph)
        if space is None:
            self.notes.append(f"{name} is not shrunk: a smaller graph would not fit its arguments.")
            return
        with self._target(name) as item:
            # The shrinker's own limit is too short for a test with fixtures.
            domain = domain_around(made.graph, space)
            target = GraphTarget(domain, lambda graph, _: self._run(item, graph))
            first = Failure(self._kind, NotShrunk())
            limits = {
                "seconds": self._budget.seconds_left,
                "calls": max(calls - _CONFIRMING_RUNS, 0),
            }
            best = Minimizer(target.case_of(made.graph), first, target, **limits)
            best.run()  # It ends on the best graph, so the others are those that go with it.
        if best.is_flaky:
            raise NotShrunk(_UNRELIABLE)
        if best.was_cut_short:
            self.notes.append(f"{name} may shrink further: the runs or the time ran out.")

    def _run(self, target: Target[Graph], graph: Graph) -> Failure | None:
        self.runs += 1
        self._budget.spend()
        self._progress.advance()
        failure = target.run(graph, self._limit)
        if failure is None or failure.kind != self._kind:
            return failure
        assert isinstance(failure.error, Rerun)
        self.graphs = {
            name: Supplied(graph, self._spaces.get(name, lambda _: None), arguments)
            for name, (graph, arguments) in failure.error.graphs.items()
        }
        return failure
