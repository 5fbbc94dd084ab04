"""Runs cases until one fails, or enough have passed."""

from __future__ import annotations

import math
from collections.abc import Container, Hashable, Iterable
from functools import partial

from .._running import TIMEOUT, Budget, Discard, Failure, Target
from .._sampling import Case, Tape
from .._search_context import LEAST_CASES
from .._shrink import SHORT_LIMIT, on_deeper_stack
from .._util import Progress

# A search is worthless if it may use fewer cases than this, and says so after this many tries.
_LEAST_SHARE = 0.01
_ENOUGH_TO_JUDGE = 20_000
# For its first `LEAST_CASES`, a search may take this many times its seconds.
_OVERTIME = 5


class Hunt:
    """It ends after `cases`, or after `seconds`. A case that is discarded does not count.

    The clock starts after the first call, which may import a library or fill a cache.
    """

    def __init__(
        self,
        tapes: Iterable[Tape],
        target: Target[Tape],
        *,
        cases: float = math.inf,
        seconds: float = math.inf,
        timeout: float = math.inf,
    ) -> None:
        self.accepted = self.discarded = 0
        self.current: Tape | None = None
        """The tape of the latest call."""
        self._tapes, self._target = target.ahead(iter(tapes)), target
        self._cases, self._seconds, self._timeout = cases, seconds, timeout
        self._clock: Budget | None = None
        self._excused = 0.0

    @property
    def elapsed(self) -> float:
        """The seconds so far, without those that were spent waiting for a call that hung."""
        return -self._clock.seconds_left - self._excused if self._clock else 0

    @property
    def case(self) -> Case:
        """That of the latest call."""
        return self.current.choices if self.current else []

    @property
    def is_starved(self) -> bool:
        return self.accepted <= _LEAST_SHARE * (self.accepted + self.discarded)

    @property
    def was_rushed(self) -> bool:
        return self.accepted < min(LEAST_CASES, self._cases)

    def next_failure(self, known: Container[Hashable] = ()) -> Failure | None:
        """The next whose kind is not `known`. Its case is then `case`."""
        __tracebackhide__ = True
        return on_deeper_stack(partial(self._next_failure, known))

    def _next_failure(self, known: Container[Hashable]) -> Failure | None:
        __tracebackhide__ = True
        limit, shown = self._timeout, 0
        if TIMEOUT in known:  # There is no need to sit out another hang.
            limit = min(limit, SHORT_LIMIT + 20 * self.elapsed / max(self.accepted, 1))
        is_timed = self._seconds < math.inf
        total = math.ceil(self._seconds if is_timed else min(self._cases, 1e15))
        with Progress(total, "seconds of search" if is_timed else "cases") as progress:
            while self.accepted < self._cases:
                elapsed = self.elapsed
                if elapsed >= self._seconds * (1 if self.accepted >= LEAST_CASES else _OVERTIME):
                    break
                if (done := min(int(elapsed), total) if is_timed else self.accepted) > shown:
                    progress.advance(done - shown)
                    shown = done
                if (tape := next(self._tapes, None)) is None:
                    break
                self.current = tape
                try:
                    failure = self._target.run(tape, limit)
                    if failure and failure.kind == TIMEOUT and TIMEOUT not in known:
                        failure = self._repeat_hang(tape, elapsed)
                except Discard:
                    self.discarded += 1
                    if self.discarded >= _ENOUGH_TO_JUDGE and self.is_starved:
                        break
                else:
                    self.accepted += 1
                    if failure and failure.kind not in known:
                        return failure
                finally:
                    self._clock = self._clock or Budget(seconds=0)
        return None

    def _repeat_hang(self, tape: Tape, elapsed: float) -> Failure | None:
        """A busy machine or a first use may stall any call. Only a case that stalls again hangs."""
        __tracebackhide__ = True
        self.current = Tape(tape.choices, tape.source)
        try:
            return self._target.run(self.current, self._timeout)
        finally:
            self._excused += self.elapsed - elapsed
