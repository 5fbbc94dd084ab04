"""Runs the phases of a test, and fresh copies of it, through pytest's public hooks alone."""

from __future__ import annotations

import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

import pytest


class Phase(NamedTuple):
    call: pytest.CallInfo[None]
    report: pytest.TestReport

    def failure(self, item: pytest.Item) -> tuple[object, ...] | None:
        """What tells this failure from others: its phase, its type, and where it came from.

        `None` if the phase did not fail with an exception.
        """
        if not self.report.failed or self.call.excinfo is None:
            return None
        error = self.call.excinfo.value
        places = [
            (frame.f_code.co_filename, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if not frame.f_locals.get("__tracebackhide__")
        ]
        in_test_file = [place for place in places if place[0] == str(item.path)]
        # The stack runs out at no particular line.
        origin = None if isinstance(error, RecursionError) else places[-1]
        return self.call.when, type(error), tuple(in_test_file[:1]), origin


class TooSlow(BaseException):
    """Stops a re-run. It is no `Exception`, so that the code under test does not swallow it."""


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    if (
        seconds is None
        or not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]  # Someone else's alarm is set.
    ):
        yield
        return

    def stop(*_: object) -> None:
        raise TooSlow

    handler = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)


def run_phase(
    item: pytest.Item,
    when: Literal["setup", "call", "teardown"],
    seconds: float | None = None,
    **arguments: Any,
) -> Phase:
    """Run one phase and make its report, but do not log it."""

    def run() -> None:
        with _time_limit(seconds):
            getattr(item.ihook, f"pytest_runtest_{when}")(item=item, **arguments)

    call = pytest.CallInfo.from_call(run, when, reraise=(pytest.exit.Exception, KeyboardInterrupt))
    return Phase(call, item.ihook.pytest_runtest_makereport(item=item, call=call))


def fresh_copy(item: pytest.Function) -> pytest.Function | None:
    """Collect the test again: an item that has run keeps its torn-down fixture values."""
    parent: Any = item.parent
    collected = item.ihook.pytest_pycollect_makeitem(
        collector=parent, name=item.originalname, obj=getattr(parent.obj, item.originalname, None)
    )
    for copy in collected if isinstance(collected, list) else [collected]:
        if isinstance(copy, pytest.Function) and copy.name == item.name:
            copy.own_markers[:] = item.own_markers  # Some are added after collection.
            return copy
    return None
