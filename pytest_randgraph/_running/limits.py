"""Limits on time: an `Alarm` stops one call, and a `Budget` ends a series of them.

A timer sends a signal to the main thread when a call's time is up, and the handler raises
`TooSlow` there. A call that keeps to its limit gets no signal. Time spent on an import or in a
debugger is not the fault of the input: if the handler finds the call in either, it winds our clock
back to the start of the call, which also gives the time back to every budget.
"""

from __future__ import annotations

import _thread
import gc
import math
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import takewhile
from types import CodeType, FrameType
from typing import Any, ClassVar, Self, TypeVar

from .._util import excuse, monotonic, real_seconds

_Result = TypeVar("_Result")
_Function = TypeVar("_Function", bound=Callable[..., Any])
_untimed: set[CodeType] = set()

# Code that swallows every exception is interrupted again and again, this often.
_REPEAT_SECONDS = 0.05
_LONGEST_TIMER = 1e6
# The most that a call counts for once a debugger is in use. It is not 0, so that a search ends.
_DEBUGGED_SECONDS = 0.1


class TooSlow(BaseException):
    """Stops a call. It is no `Exception`, so that the code under test does not swallow it."""


class _ThreadTimer:
    """`signal.setitimer` for Windows. While it is set, a thread watches it and fakes the signal.

    POSIX keeps the real timer: a thread cannot run while native code holds the GIL, even if that
    code checks for signals, as `re` and igraph do.
    """

    _due, _interval = math.inf, 0.0
    _thread: threading.Thread | None = None

    def set(self, seconds: float, interval: float = 0.0) -> tuple[float, float]:
        before = max(self._due - real_seconds(), 1e-6) if self._thread else 0.0, self._interval
        self._due, self._interval = real_seconds() + (seconds or math.inf), interval
        if not seconds:
            self._thread = None
        elif self._thread is None:
            self._thread = threading.Thread(target=self._watch, daemon=True)
            self._thread.start()
        return before

    def _watch(self) -> None:
        while not threading.Event().wait(0.01) and self._thread is threading.current_thread():
            if real_seconds() >= self._due:
                self._due = real_seconds() + (self._interval or math.inf)
                _thread.interrupt_main(_SIGNAL)


if sys.platform == "win32":
    _SIGNAL, _set_timer = signal.SIGTERM, _ThreadTimer().set  # Windows itself never sends it.
else:
    _SIGNAL, _set_timer = signal.SIGALRM, partial(signal.setitimer, signal.ITIMER_REAL)


def can_interrupt() -> bool:
    """False outside the main thread. There, a slow call fails once it returns."""
    return threading.current_thread() is threading.main_thread()


def untimed(function: _Function) -> _Function:
    """Marks slow work of ours that a call may set off. Like an import, it is never a hang."""
    _untimed.add(function.__code__)
    return function


def _is_untimed(frame: FrameType | None) -> bool:
    """Whether the innermost `Alarm.call` is in an import. One around that call does not count."""
    stack = (outer.f_code for outer, _ in traceback.walk_stack(frame))
    within = takewhile(lambda code: code is not Alarm.call.__code__, stack)
    return any(
        code in _untimed or code.co_filename.startswith("<frozen importlib") for code in within
    )


def _is_collecting(frame: FrameType | None) -> bool:
    """Hypothesis has a callback in the garbage collector, where an exception would be lost."""
    return any(frame and frame.f_code is getattr(call, "__code__", None) for call in gc.callbacks)


def _is_debugging() -> bool:
    """Whether pdb, or the pydevd of PyCharm and VS Code, traces us, as pytest-timeout judges."""
    if sys.version_info >= (3, 12) and sys.monitoring.get_tool(sys.monitoring.DEBUGGER_ID):
        return True
    module = getattr(sys.gettrace(), "__module__", None) or ""
    return module == "bdb" or "pydevd" in module


def _has_left_pdb() -> bool:
    """After `continue`, pdb no longer traces, but it keeps its handler of Ctrl-C."""
    return getattr(signal.getsignal(signal.SIGINT), "__module__", None) == "pdb"


class Alarm:
    """Within `with Alarm() as alarm`, `alarm.call(seconds, function)` has a time limit.

    A process has one wall-clock timer. If it is already running, the outer alarm (pytest-timeout's,
    say) still goes off on time: we set the timer for whichever is due first, and hand it back at
    the end. Python handles signals between bytecodes, so a loop in native code cannot be stopped.
    """

    excuse: ClassVar[Callable[[float], None]] = excuse
    """Winds the clock back. A forked child replaces it, to wind back its parent's clock too."""

    def __init__(self) -> None:
        self.outer_error: BaseException | None = None
        """What the outer alarm raised. It is not the fault of the call that it interrupted."""
        self._outer_handler: Any = None
        # The outer deadline is in real seconds, so that it also ends an import that hangs.
        self._outer_deadline = self._deadline = self._start = math.inf
        self._outer_interval = 0.0
        self._has_timer = False
        self._defer: Callable[[FrameType | None], bool] | None = None

    @staticmethod
    @contextmanager
    def deferring(defer: Callable[[FrameType | None], bool]) -> Iterator[None]:
        """In this block, the running alarm waits for its next ring while `defer(frame)` is true."""
        alarm = getattr(signal.getsignal(_SIGNAL), "__self__", None)
        alarm = alarm if isinstance(alarm, Alarm) else Alarm()
        alarm._defer = defer
        try:
            yield
        finally:
            alarm._defer = None

    def __enter__(self) -> Self:
        # A handler that native code installed reads as None, and could not be put back.
        self._has_timer = can_interrupt() and signal.getsignal(_SIGNAL) is not None
        if self._has_timer:
            left, self._outer_interval = _set_timer(0)
            self._outer_deadline = real_seconds() + (left or math.inf)
            self._outer_handler = signal.signal(_SIGNAL, self._ring)
            self._arm(math.inf)
        return self

    def __exit__(self, *exception: object) -> None:
        if self._has_timer:
            self._has_timer = False
            _set_timer(0)
            signal.signal(_SIGNAL, self._outer_handler)
            if self._outer_deadline < math.inf:
                _set_timer(max(self._outer_deadline - real_seconds(), 1e-6), self._outer_interval)

    def call(self, seconds: float, function: Callable[..., _Result], *arguments: Any) -> _Result:
        """Raises `TooSlow` after `seconds`."""
        __tracebackhide__ = True
        self._start = monotonic()
        try:
            self._deadline = self._start + seconds
            if self._has_timer and not self._arm(seconds):
                # The timer had stopped: the last call used it, and may have left its handler.
                signal.signal(_SIGNAL, self._ring)
            result = function(*arguments)
        finally:
            self._deadline = math.inf
        took = monotonic() - self._start
        if took > _DEBUGGED_SECONDS and (_is_debugging() or _has_left_pdb()):
            Alarm.excuse(took - _DEBUGGED_SECONDS)  # A pause that was too short for the timer.
        elif took > seconds:
            raise TooSlow
        return result

    def _arm(self, seconds: float) -> float:
        """Ring in `seconds`, or for the outer alarm. Returns what was left on the timer."""
        left = min(seconds, self._outer_deadline - real_seconds())
        if not 0 < left < _LONGEST_TIMER:
            left = _LONGEST_TIMER if left > 0 else 1e-6
        return _set_timer(left, _REPEAT_SECONDS)[0]

    def _ring(self, number: int, frame: FrameType | None) -> None:
        __tracebackhide__ = True
        if real_seconds() >= self._outer_deadline:
            self._outer_deadline = real_seconds() + (self._outer_interval or math.inf)
            self._ring_outer(number, frame)
        elif self._deadline < math.inf and (_is_debugging() or _is_untimed(frame)):
            Alarm.excuse(monotonic() - self._start)
            return  # The timer repeats, so we look again soon.
        elif monotonic() >= self._deadline:
            if not (_is_collecting(frame) or (self._defer and self._defer(frame))):
                raise TooSlow
            return
        if self._has_timer:
            self._arm(self._deadline - monotonic())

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
