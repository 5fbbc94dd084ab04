"""Stops a coroutine at its time limit, and leaves its event loop fit for the next call.

A coroutine that waits is not on the stack, so `TooSlow` would be raised in the loop's own code: the
task would live on with the locks that it holds, and the loop might lose its tasks. So when the
alarm first rings, the task is cancelled. `TooSlow` follows only in a coroutine that never yields,
or once the task has had time to end. Its error is raised outside the loop, since anyio's runner
does not survive one that is no `Exception`.
"""

from __future__ import annotations

import functools
import inspect
import sys
import traceback
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

from .._util import monotonic
from .limits import Alarm, TooSlow

_SECONDS_TO_END = 1.0


@contextmanager
def _cancel_scope() -> Iterator[Callable[[], object]]:
    """Gives a function that cancels the block, and that a signal handler may call."""
    trio = sys.modules.get("trio")
    if trio and trio.lowlevel.in_trio_task():
        with trio.CancelScope() as scope:
            yield functools.partial(trio.lowlevel.current_trio_token().run_sync_soon, scope.cancel)
        return
    asyncio = sys.modules["asyncio"]
    task, is_open = asyncio.current_task(), True

    def cancel() -> None:
        if is_open:
            task.cancel()

    try:
        yield functools.partial(task.get_loop().call_soon_threadsafe, cancel)
    finally:
        is_open = False
        # anyio reuses the task, which we or a failed `TaskGroup` may have marked as cancelled.
        while task.cancelling():
            task.uncancel()


def _is_interrupt(error: BaseException) -> bool:
    """Whether the task itself was cancelled, which is how asyncio delivers Ctrl-C."""
    asyncio = sys.modules.get("asyncio")
    if asyncio and isinstance(error, asyncio.CancelledError):
        with suppress(RuntimeError):  # Under trio, no loop of asyncio is running.
            return bool(asyncio.current_task().cancelling())
    return False


class AsyncCalls:
    """`wrapper` goes to whatever runs coroutines. After each call, `finish` raises its error."""

    def __init__(self, function: Callable[..., Awaitable[object]]) -> None:
        self._error: BaseException | None = None
        self._cancelled_at: float | None = None

        @functools.wraps(function)
        async def wrapper(*args: Any, **kwargs: Any) -> None:
            __tracebackhide__ = True
            self._error = self._cancelled_at = None
            with _cancel_scope() as cancel, Alarm.deferring(functools.partial(self._defer, cancel)):
                try:
                    await function(*args, **kwargs)
                except BaseException as error:
                    if self._cancelled_at is None and _is_interrupt(error):
                        raise
                    self._error = error

        self.wrapper = wrapper

    def _defer(self, cancel: Callable[[], object], frame: FrameType | None) -> bool:
        if self._cancelled_at is None:
            self._cancelled_at = monotonic()
            cancel()
            return True
        codes = (outer.f_code for outer, _ in traceback.walk_stack(frame))
        is_busy = any(code.co_flags & inspect.CO_COROUTINE for code in codes)
        return not is_busy and monotonic() < self._cancelled_at + _SECONDS_TO_END

    def finish(self) -> None:
        __tracebackhide__ = True
        if self._cancelled_at is not None:
            raise TooSlow().with_traceback(self._error.__traceback__ if self._error else None)
        if self._error is not None:
            raise self._error
