"""Runs one input, and names its failure."""

from .._util import monotonic
from .forked import LOST_THREADS, IsolatedTarget, can_isolate, ending
from .limits import Alarm, Budget, TooSlow, can_interrupt
from .processes import ProcessGroup, kill_writers
from .target import (
    TIMEOUT,
    Discard,
    Failure,
    FunctionTarget,
    Target,
    TimedOut,
    failure_kind,
    timed_out,
)

__all__ = [
    "LOST_THREADS",
    "TIMEOUT",
    "Alarm",
    "Budget",
    "Discard",
    "Failure",
    "FunctionTarget",
    "IsolatedTarget",
    "ProcessGroup",
    "Target",
    "TimedOut",
    "TooSlow",
    "can_interrupt",
    "can_isolate",
    "ending",
    "failure_kind",
    "kill_writers",
    "monotonic",
    "timed_out",
]
