"""Runs one input, and names its failure.

A `Target` is the code under test. It takes an input and a time limit, and returns a `Failure`
whose kind is equal for the same bug. `FunctionTarget` calls a function in this process, where an
`Alarm` stops it at the limit, and `AsyncCalls` cancels a coroutine. `IsolatedTarget` moves any
target into a forked child, so that a crash or a native hang is a failure too, and a `ProcessGroup`
keeps children from outliving us. A `Budget` bounds a series of calls.
All of them read one clock, `monotonic`.
"""

from .._util import monotonic
from .coroutines import AsyncCalls
from .forked import LOST_THREADS, IsolatedTarget, can_isolate, ending
from .limits import Alarm, Budget, TooSlow, can_interrupt, untimed
from .processes import ProcessGroup, kill_writers
from .target import (
    TIMEOUT,
    Discard,
    Failure,
    FunctionTarget,
    Target,
    TimedOut,
    failure_kind,
)
