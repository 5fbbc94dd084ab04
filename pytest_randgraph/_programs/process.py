"""One run of a command, in bounded time and memory.

The input is a file, and the two outputs are pipes, which are read until the program exits, times
out or prints too much. Then its `ProcessGroup` is killed, and the pipes are emptied. POSIX polls
the pipes, which is the faster way. Windows cannot, so there a thread reads each.
"""

from __future__ import annotations

import os
import select
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from threading import Event, Thread, current_thread, main_thread
from typing import IO, Literal, NamedTuple, TypeVar

from .._running import ProcessGroup, kill_writers, monotonic

# The most output that is kept, beyond a multiple of the input's size. More is a flood.
OUTPUT_LIMIT = 64 << 20
_OUTPUT_PER_INPUT_BYTE = 4
# Of standard error, this many bytes are kept from the start, and as many from the end.
_STDERR_KEPT = 4096
_CHUNK = 1 << 16
_SMALL_CHUNK = 1 << 10
_READS_TO_EMPTY_A_PIPE = (1 << 20) // _CHUNK  # A program may widen its pipe to 1 MiB.
# How often to look for a cancellation, and how long a run goes without a guard against orphans.
_TICK_SECONDS = 0.02
# How long killed processes may take to close their pipes.
_DYING_SECONDS = 0.05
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
    reader = _ThreadedPipes if sys.platform == "win32" else _PolledPipes
    with _file_holding(given) as stdin, ExitStack() as cleanup:
        group = ProcessGroup()
        start = monotonic()  # On a busy machine, the program may be done before `spawn` returns.
        try:
            process = group.spawn(command, stdin)
            pipes = reader(process, OUTPUT_LIMIT + _OUTPUT_PER_INPUT_BYTE * len(given), cleanup)
            stopped = _watch(process, group, pipes, monotonic() + seconds, cancel)
            took = monotonic() - start
        finally:
            group.kill()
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
    group: ProcessGroup,
    pipes: _PolledPipes | _ThreadedPipes,
    deadline: float,
    cancel: Event | None,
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
            group.guard()
        pipes.read(min(deadline - now, _TICK_SECONDS))
    return None


class _Pipes:
    """Keeps up to `room` bytes of output, and the start and the end of standard error.

    A subclass has `read(seconds)`, which waits at most that long for output or for the exit, and
    `drain()`, which reads the rest after the process group was killed.
    """

    def __init__(self, process: subprocess.Popen[bytes], room: int, cleanup: ExitStack) -> None:
        assert process.stdout and process.stderr
        self.output: list[bytes] = []
        self._room = room
        self._stderr_start = self._stderr_end = b""
        self._stderr_size = 0
        self._open = {
            cleanup.enter_context(process.stdout).fileno(): self._keep_output,
            cleanup.enter_context(process.stderr).fileno(): self._keep_stderr,
        }

    @property
    def is_flooded(self) -> bool:
        return self._room < 0

    @property
    def stderr(self) -> bytes:
        dropped = self._stderr_size - len(self._stderr_start) - len(self._stderr_end)
        return self._stderr_start + b"\n...\n" * bool(dropped) + self._stderr_end

    def _keep_output(self, data: bytes) -> None:
        self._room -= len(data)
        if self.is_flooded:
            del self.output[1:]  # The start is enough for a report.
        elif self.output and len(self.output[-1]) < _SMALL_CHUNK:
            self.output[-1] += data  # A list of single bytes would take 40 times their size.
        else:
            self.output.append(data)

    def _keep_stderr(self, data: bytes) -> None:
        self._stderr_size += len(data)
        room = _STDERR_KEPT - len(self._stderr_start)
        self._stderr_start += data[:room]
        self._stderr_end = (self._stderr_end + data[room:])[-_STDERR_KEPT:]


class _PolledPipes(_Pipes):
    def __init__(self, process: subprocess.Popen[bytes], room: int, cleanup: ExitStack) -> None:
        super().__init__(process, room, cleanup)
        self._poll = select.poll()
        for pipe in self._open:
            self._poll.register(pipe, select.POLLIN)
        self._exit: int | None = None
        with suppress(AttributeError, OSError):  # Only Linux can wake us when a process exits.
            self._exit = os.pidfd_open(process.pid)
            cleanup.callback(os.close, self._exit)
            self._poll.register(self._exit, select.POLLIN)

    def read(self, seconds: float) -> None:
        if not self._open and self._exit is None:
            seconds = min(seconds, 0.001)
        for pipe, _ in self._poll.poll(1000 * seconds):
            if pipe != self._exit and (data := os.read(pipe, _CHUNK)):
                self._open[pipe](data)
            else:
                self._poll.unregister(pipe)
                self._open.pop(pipe, None)

    def drain(self) -> None:
        self._read_to_the_end()
        if self._open:  # Whoever still holds a pipe has left the process group.
            kill_writers(self._open)
            self._read_to_the_end()

    def _read_to_the_end(self) -> None:
        deadline, reads = monotonic() + _DYING_SECONDS, 0
        # Output that is already in the pipe must be read, however late we get to run.
        while self._open and (monotonic() < deadline or reads < _READS_TO_EMPTY_A_PIPE):
            self.read(max(deadline - monotonic(), 0))
            reads += 1


class _ThreadedPipes(_Pipes):
    def __init__(self, process: subprocess.Popen[bytes], room: int, cleanup: ExitStack) -> None:
        super().__init__(process, room, cleanup)
        self._process = process
        self._threads = [Thread(target=self._copy, args=[pipe]) for pipe in self._open]
        for thread in self._threads:
            thread.start()

    def _copy(self, pipe: int) -> None:
        while data := os.read(pipe, _CHUNK):
            self._open[pipe](data)

    def read(self, seconds: float) -> None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)

    def drain(self) -> None:
        for thread in self._threads:  # No process can leave the job, so the pipes close.
            thread.join()
