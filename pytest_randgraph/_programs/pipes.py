"""Reads what a process prints, in bounded memory."""

from __future__ import annotations

import os
import select
import subprocess
from contextlib import ExitStack, suppress
from time import monotonic

from .cleanup import kill_writers

# Of standard error, this many bytes are kept from the start, and as many from the end.
_STDERR_KEPT = 4096
# How long killed processes may take to close their pipes.
_DYING_SECONDS = 0.05
_CHUNK = 1 << 16
_SMALL_CHUNK = 1 << 10
_READS_TO_EMPTY_A_PIPE = (1 << 20) // _CHUNK  # A program may widen its pipe to 1 MiB.


class Pipes:
    """Collects up to `room` bytes of output, and the start and the end of standard error."""

    def __init__(self, process: subprocess.Popen[bytes], room: int, cleanup: ExitStack) -> None:
        assert process.stdout and process.stderr
        self.output: list[bytes] = []
        self._room = room
        self._stderr_start = self._stderr_end = b""
        self._stderr_size = 0
        self._stdout = cleanup.enter_context(process.stdout).fileno()
        self._open = {self._stdout, cleanup.enter_context(process.stderr).fileno()}
        self._poll = select.poll()
        for pipe in self._open:
            self._poll.register(pipe, select.POLLIN)
        self._exit: int | None = None
        with suppress(AttributeError, OSError):  # Only Linux can wake us when a process exits.
            self._exit = os.pidfd_open(process.pid)
            cleanup.callback(os.close, self._exit)
            self._poll.register(self._exit, select.POLLIN)

    @property
    def is_flooded(self) -> bool:
        return self._room < 0

    @property
    def stderr(self) -> bytes:
        dropped = self._stderr_size - len(self._stderr_start) - len(self._stderr_end)
        return self._stderr_start + b"\n...\n" * bool(dropped) + self._stderr_end

    def read(self, seconds: float) -> None:
        """Take what has come, after waiting at most `seconds` for it or for the exit."""
        if not self._open and self._exit is None:
            seconds = min(seconds, 0.001)
        for pipe, _ in self._poll.poll(1000 * seconds):
            if pipe == self._exit:
                self._poll.unregister(pipe)
            elif not (data := os.read(pipe, _CHUNK)):
                self._poll.unregister(pipe)
                self._open.remove(pipe)
            elif pipe == self._stdout:
                self._keep_output(data)
            else:
                self._keep_stderr(data)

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

    def drain(self) -> None:
        """Read the rest. Whoever still holds a pipe has left the process group, and is killed."""
        self._read_to_the_end()
        if self._open:
            kill_writers(self._open)
            self._read_to_the_end()

    def _read_to_the_end(self) -> None:
        deadline, reads = monotonic() + _DYING_SECONDS, 0
        # Output that is already in the pipe must be read, however late we get to run.
        while self._open and (monotonic() < deadline or reads < _READS_TO_EMPTY_A_PIPE):
            self.read(max(deadline - monotonic(), 0))
            reads += 1
