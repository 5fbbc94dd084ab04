"""A progress line for long jobs."""

import sys
from typing import Self

from .clock import monotonic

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
