"""One bound on the work of a search or a shrink."""

from __future__ import annotations

import math
from time import monotonic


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
