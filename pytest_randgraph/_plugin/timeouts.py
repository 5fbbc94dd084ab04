"""Makes a test that pytest-timeout stops end, and name its graphs."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Generator
from contextlib import suppress
from time import monotonic
from types import FrameType
from typing import TYPE_CHECKING, Any

import pytest

from .setups import graphs_are_loaded

if TYPE_CHECKING:
    from .._recording import Example

# The "thread" method ends the process at the limit. We need this long before it, or a fifth.
_LEAD_SECONDS = 2.0
_TIMER = pytest.StashKey[threading.Timer]()


class Timeout(BaseException):
    """Carries pytest-timeout's `Failed` past Hypothesis, which would run the endless loop again."""

    def __init__(self, failed: BaseException, example: Example, test_started: float) -> None:
        super().__init__(str(failed))
        self.failed, self.seconds = failed, monotonic() - example.started
        earlier = example.last_failure
        self.earlier = earlier if earlier and earlier[0].started >= test_started else None


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_timeout_set_timer(item: pytest.Item, settings: Any) -> Generator[None, object, object]:
    result = yield
    if settings.method == "signal" and threading.current_thread() is threading.main_thread():
        _wrap_alarm_handler(settings.timeout)
    elif graphs_are_loaded() or "randgraph_factory" in getattr(item, "fixturenames", ()):
        lead = min(_LEAD_SECONDS, settings.timeout / 5)
        timer = threading.Timer(settings.timeout - lead, _last_words, (item, monotonic()))
        timer.daemon = True
        item.stash[_TIMER] = timer
        timer.start()
    return result


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_timeout_cancel_timer(item: pytest.Item) -> Generator[None, object, object]:
    if _TIMER in item.stash:
        item.stash[_TIMER].cancel()
        del item.stash[_TIMER]
    return (yield)


def _wrap_alarm_handler(seconds: float) -> None:
    theirs, started = signal.getsignal(signal.SIGALRM), monotonic()
    if not callable(theirs):
        return
    has_rung = False

    def handler(number: int, frame: FrameType | None) -> None:
        __tracebackhide__ = True
        nonlocal has_rung
        example = _example_since(started)
        if has_rung and example is None:  # It is no test of ours, and has had its timeout.
            return
        try:
            theirs(number, frame)
        except pytest.fail.Exception as failed:
            hypothesis = sys.modules.get("hypothesis")
            if not hypothesis or not hypothesis.currently_in_test_context():
                raise
            if example:
                raise Timeout(failed, example, started) from None
            # Hypothesis will carry on, and its first graph may be yet to come.
            has_rung = True
            signal.setitimer(signal.ITIMER_REAL, seconds)
            raise

    signal.signal(signal.SIGALRM, handler)


def _example_since(moment: float) -> Example | None:
    if not graphs_are_loaded():
        return None
    from .._recording import latest_example

    example = latest_example()
    return example if example and example.started >= moment else None


def as_failure(timeout: Timeout) -> pytest.ExceptionInfo[BaseException]:
    """pytest-timeout's own exception, at the line where the test was stopped."""
    from .._recording import attach, take_evidence

    failed = timeout.failed.with_traceback(timeout.__traceback__)
    for note in getattr(timeout, "__notes__", ()):
        failed.add_note(note)
    evidence = take_evidence(timeout)
    graphs = {name: graph for found in evidence for name, graph in found.graphs.items()}
    notes = [note for found in evidence for note in found.notes]
    if graphs:
        notes.append(f"The time ran out {timeout.seconds:.2f} seconds into this example.")
    if timeout.earlier:  # It was shrinking another failure, which must not be lost.
        example, failed.__cause__ = timeout.earlier
        graphs |= {f"{name} (failed earlier)": g for name, g in example().graphs.items()}
        notes.append("Before that, Hypothesis was shrinking the failure that is shown first.")
    attach(failed, graphs, notes=notes)
    return pytest.ExceptionInfo.from_exception(failed)


def _last_words(item: pytest.Item, started: float) -> None:
    """No report will be written. pytest-timeout prints what was captured, and so this."""
    from . import reporting

    example = _example_since(started)
    with suppress(Exception):  # The test is still running, and may end under our hands.
        graphs = reporting.gather(item, [example()] if example and example.is_running else [])
        if graphs and sys.__stderr__:
            heading = f"randgraph: {item.nodeid} is about to time out on:"
            print(heading, *reporting.show(graphs), sep="\n", file=sys.__stderr__, flush=True)
            print(*reporting.save(item, graphs), sep="\n", file=sys.__stderr__, flush=True)
