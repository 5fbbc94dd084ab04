"""One run of a command, in bounded time and memory."""

from __future__ import annotations

import errno
import math
import os
import subprocess
import tempfile
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from threading import Event, current_thread, main_thread
from time import monotonic
from typing import IO, Literal, NamedTuple, TypeVar

from .cleanup import kill_family, killed_if_we_die
from .pipes import Pipes

# The most output that is kept, beyond a multiple of the input's size. More is a flood.
OUTPUT_LIMIT = 64 << 20
_OUTPUT_PER_INPUT_BYTE = 4
# How often to look for a cancellation, and how long a run goes without a guard.
_TICK_SECONDS = 0.02
_IMPORTED_BY = os.getpid()

_Result = TypeVar("_Result")
Stop = Literal["timeout", "flood", "canceled"]


class Run(NamedTuple):
    status: int
    """The exit status, or minus the number of the signal that ended it."""
    stopped: Stop | None
    """Why we ended it, if we did."""
    output: bytes
    stderr: bytes
    seconds: float
    limit: float


def run_command(
    command: Sequence[str], given: bytes, seconds: float, cancel: Event | None = None
) -> Run:
    """Run `command` with `given` on its standard input. Its children end when it does.

    `cancel` lets the main thread stop a run of another thread.
    """
    if os.name != "posix":
        raise OSError(errno.ENOSYS, "can be run only on Linux or macOS; on Windows, use WSL")
    if current_thread() is not main_thread():
        return _run(command, given, seconds, cancel)
    # Ctrl-C and alarms raise at any line of the main thread. Between starting a process and
    # noting its id, or halfway through killing it, that would leave it running.
    interrupted = Event()
    with ThreadPoolExecutor(1) as pool:
        try:
            return result_of(pool.submit(_run, command, given, seconds, interrupted))
        finally:
            interrupted.set()


def result_of(future: Future[_Result]) -> _Result:
    """Waits in short steps: a signal that another thread receives does not wake the main one."""
    while not future.done():
        wait([future], _TICK_SECONDS)
    return future.result()


def _run(command: Sequence[str], given: bytes, seconds: float, cancel: Event | None) -> Run:
    with _file_holding(given) as stdin, ExitStack() as cleanup:
        pipe = subprocess.PIPE
        start = monotonic()  # On a busy machine, the program may be done before `Popen` returns.
        process = subprocess.Popen(
            command, bufsize=0, stdin=stdin, stdout=pipe, stderr=pipe, process_group=0
        )
        try:
            pipes = Pipes(process, OUTPUT_LIMIT + _OUTPUT_PER_INPUT_BYTE * len(given), cleanup)
            stopped = _watch(process, pipes, monotonic() + seconds, cancel, cleanup)
            took = monotonic() - start
        finally:
            kill_family(process)
        pipes.drain()
    stopped = "flood" if pipes.is_flooded else stopped
    return Run(process.returncode, stopped, b"".join(pipes.output), pipes.stderr, took, seconds)


def _file_holding(data: bytes) -> IO[bytes]:
    """Unlike a pipe, a file needs no feeding, and a program may map it or leave it unread."""
    try:
        file: IO[bytes] = open(os.memfd_create("input"), "w+b")  # noqa: SIM115
    except (AttributeError, OSError):
        file = tempfile.TemporaryFile()  # noqa: SIM115
    file.write(data)
    file.seek(0)
    return file


def _watch(
    process: subprocess.Popen[bytes],
    pipes: Pipes,
    deadline: float,
    cancel: Event | None,
    cleanup: ExitStack,
) -> Stop | None:
    """Read until the process exits or must be stopped. A child may hold its pipes open."""
    # A quick run is spared the cost of a guard, but not in a fork: `isolate=True` kills those fast.
    guard_at = monotonic() + (_TICK_SECONDS if os.getpid() == _IMPORTED_BY else 0)
    while process.poll() is None:
        now = monotonic()
        if pipes.is_flooded:
            return "flood"
        if now >= deadline:
            return "timeout"
        if cancel is not None and cancel.is_set():
            return "canceled"
        if now >= guard_at:
            guard_at = math.inf
            cleanup.enter_context(killed_if_we_die(process.pid))
        pipes.read(min(deadline - now, _TICK_SECONDS))
    return None
