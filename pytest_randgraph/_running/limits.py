"""Stops a call that takes too long, and shares the process's one timer with pytest-timeout."""

from __future__ import annotations

import math
import signal
import threading
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any, Self, TypeVar

from .._util import monotonic

_Result = TypeVar("_Result")

# Code that swallows every exception is interrupted again and again, this often.
_REPEAT_SECONDS = 0.05
_LONGEST_TIMER = 1e6


class TooSlow(BaseException):
    """Stops a call. It is no `Exception`, so that the code under test does not swallow it."""


def can_interrupt() -> bool:
    """False on Windows and outside the main thread. There, a slow call fails once it returns."""
    return hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()


def _is_importing(frame: FrameType | None, caller: object) -> bool:
    for outer, _ in traceback.walk_stack(frame) if frame else ():
        if outer.f_code is caller:
            break
        if outer.f_code.co_filename.startswith("<frozen importlib"):
            return True
    return False


class Alarm:
    """Within `with Alarm() as alarm`, `alarm.call(seconds, function)` has a time limit.

    A process has one wall-clock timer. If it is already running, the outer alarm (pytest-timeout's,
    say) still goes off on time: we set the timer for whichever is due first, and hand it back at
    the end. Python handles signals between bytecodes, so a loop in native code cannot be stopped.
    """

    def __init__(self) -> None:
        self.outer_error: BaseException | None = None
        """What the outer alarm raised. It is not the fault of the call that it interrupted."""
        self._outer_handler: Any = None
        self._outer_deadline = self._deadline = self._seconds = math.inf
        self._outer_interval = 0.0
        self._has_timer = False

    def __enter__(self) -> Self:
        # A handler that native code installed reads as None, and could not be put back.
        self._has_timer = can_interrupt() and signal.getsignal(signal.SIGALRM) is not None
        if self._has_timer:
            left, self._outer_interval = signal.setitimer(signal.ITIMER_REAL, 0)
            self._outer_deadline = monotonic() + left if left else math.inf
            self._outer_handler = signal.signal(signal.SIGALRM, self._ring)
            self._set_timer()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._has_timer:
            self._has_timer = False
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, self._outer_handler)
            if self._outer_deadline < math.inf:
                left = max(self._outer_deadline - monotonic(), 1e-6)
                signal.setitimer(signal.ITIMER_REAL, left, self._outer_interval)

    def call(self, seconds: float, function: Callable[..., _Result], *arguments: Any) -> _Result:
        """Raises `TooSlow` after `seconds`. An import is never cut off, and restarts the clock."""
        __tracebackhide__ = True
        self._seconds = seconds
        try:
            self._deadline = monotonic() + seconds
            if self._has_timer and not self._set_timer():
                # The timer had stopped: the last call used it, and may have left its handler.
                signal.signal(signal.SIGALRM, self._ring)
            result = function(*arguments)
            if monotonic() > self._deadline:
                raise TooSlow
            return result
        finally:
            self._deadline = math.inf

    def _set_timer(self) -> float:
        """Returns the seconds that were left on the timer."""
        left = min(self._deadline, self._outer_deadline) - monotonic()
        if not 0 < left < _LONGEST_TIMER:
            left = _LONGEST_TIMER if left > 0 else 1e-6
        return signal.setitimer(signal.ITIMER_REAL, left, _REPEAT_SECONDS)[0]

    def _ring(self, number: int, frame: FrameType | None) -> None:
        __tracebackhide__ = True
        now = monotonic()
        if now >= self._outer_deadline:
            self._outer_deadline = now + (self._outer_interval or math.inf)
            self._ring_outer(number, frame)
        elif now >= self._deadline:
            if not _is_importing(frame, Alarm.call.__code__):
                raise TooSlow
            self._deadline = now + self._seconds + _REPEAT_SECONDS
            return  # The timer repeats, so we look again soon.
        if self._has_timer:
            self._set_timer()

    def _ring_outer(self, number: int, frame: FrameType | None) -> None:
        __tracebackhide__ = True
        if self._outer_handler == signal.SIG_DFL:  # Whoever set it wants the process to end.
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)
        elif callable(self._outer_handler):
            try:
                self._outer_handler(number, frame)
            except BaseException as error:
                self.outer_error = error
                raise


class Budget:
    """A number of calls and a span of wall-clock time, which starts now. Either one ends it."""

    def __init__(self, calls: float = math.inf, seconds: float = math.inf) -> None:
        self.calls_left = calls
        self._deadline = monotonic() + seconds
        self._whole: Budget | None = None

    @property
    def seconds_left(self) -> float:
        return self._deadline - monotonic()

    @property
    def is_spent(self) -> bool:
        return self.calls_left <= 0 or monotonic() >= self._deadline

    def spend(self, calls: int = 1) -> None:
        self.calls_left -= calls
        if self._whole is not None:
            self._whole.spend(calls)

    def part(self, calls: float = math.inf, seconds: float = math.inf) -> Budget:
        """A budget within this one. What it spends is spent here too."""
        part = Budget(min(calls, self.calls_left), min(seconds, self.seconds_left))
        part._whole = self
        return part
