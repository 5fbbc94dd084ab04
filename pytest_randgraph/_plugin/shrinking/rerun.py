"""A pytest item as a `Target`: each graph is run by a fresh copy of the test."""

from __future__ import annotations

import math
import sys
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Literal, NamedTuple, Self

import pytest

from ..._graph import Graph
from ..._running import Alarm, Failure, Target, failure_kind, monotonic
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
