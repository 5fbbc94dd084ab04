"""The clock of every limit and budget, which faked time does not move, and a progress line."""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Self

# freezegun replaces the functions of `time` in every module's globals, but not inside a partial.
# If we are imported while the time is frozen, only freezegun still has the real one.
# time-machine patches the functions themselves, in some releases `monotonic` too, but not this one.
real_seconds: Callable[[], float] = partial(
    getattr(sys.modules.get("freezegun.api"), "real_perf_counter", time.perf_counter)
)
_excused = 0.0


def monotonic() -> float:
    """Seconds since some moment, less those that were excused."""
    return real_seconds() - _excused


def excuse(seconds: float) -> None:
    """Take the last `seconds` off the clock, as if they had not passed."""
    global _excused
    _excused += seconds


_QUIET_SECONDS = 2.0
_REDRAW_SECONDS = 0.2


class Progress:
    """Counts work on standard error, if that is a terminal and the job proves long.

    pytest's capture is no terminal, so tests never see it. The line is erased at the end.
    """

    def __init__(self, total: int, unit: str) -> None:
        self._total = total
        self._unit = unit
        self._done = 0
        self._width = 0
        self._next_draw = monotonic() + _QUIET_SECONDS
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

    def advance(self, count: int = 1) -> None:
        self._done += count
        if self._on_terminal and monotonic() >= self._next_draw:
            self._next_draw = monotonic() + _REDRAW_SECONDS
            percent = 100 * self._done // max(self._total, 1)
            line = f"{self._done:,} of {self._total:,} {self._unit} ({percent}%)"
            self._width = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)
