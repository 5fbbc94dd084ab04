"""The clock of every limit and budget. A test that fakes the time does not move it."""

import sys
import time
from collections.abc import Callable
from functools import partial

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
