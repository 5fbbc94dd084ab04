"""Child processes that cannot outlive this one.

A `ProcessGroup` holds one child and all that it starts. On POSIX that is a process group. Its
guard against orphans is a shell that waits on a pipe which we hold open: even SIGKILL closes the
pipe, and the shell then kills the group. On Windows it is a job object, which the system ends when
its last handle is closed. On Linux, `/proc` also reveals a child that has left a program's group,
by its parent or by the pipe that it writes to.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from glob import glob
from pathlib import Path
from typing import IO, Any

_PIPES: dict[str, Any] = {"bufsize": 0, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def flush_output() -> None:
    for stream in sys.stdout, sys.stderr:
        with suppress(AttributeError, OSError, ValueError):  # It is missing or closed.
            stream.flush()


class _PosixGroup:
    """Call `fork` or `spawn` once, and `kill` at the end."""

    def __init__(self) -> None:
        self._id = 0
        self._program: subprocess.Popen[bytes] | None = None
        self._guard = self._lifeline = 0

    def fork(self, work: Callable[[], object]) -> int:
        """Do `work` in a guarded child. The caller must wait for the pid that is returned."""
        self.guard()
        flush_output()  # Or the child would print it a second time.
        with warnings.catch_warnings():
            # Python warns of forking beside threads, and each xdist worker has an idle one.
            warnings.simplefilter("ignore", DeprecationWarning)
            pid = os.fork()
        if pid == 0:
            try:
                os.setpgid(0, self._id)
                os.close(self._lifeline)
                work()
            finally:
                os._exit(0)  # Never return into the parent's code, or run its exit handlers.
        with suppress(OSError):  # Both sides set the group, since either may run first.
            os.setpgid(pid, self._id)
        return pid

    def spawn(self, command: Sequence[str], stdin: IO[bytes]) -> subprocess.Popen[bytes]:
        """Start a program, with pipes for its output. It has no guard until `guard` is called."""
        self._program = subprocess.Popen(command, stdin=stdin, process_group=0, **_PIPES)
        self._id = self._program.pid
        return self._program

    def guard(self) -> None:
        """From now on the group ends if this process dies. An empty group is led by its guard."""
        if self._guard:
            return
        watched, self._lifeline = os.pipe()
        self._guard = os.posix_spawn(
            "/bin/sh",
            ["sh", "-c", f"read line; kill -s KILL -- -{self._id or '$$'} 2>&-"],
            {},
            file_actions=[(os.POSIX_SPAWN_DUP2, watched, 0)],
            setpgroup=0,
            setsigmask=signal.valid_signals(),
        )
        os.close(watched)
        self._id = self._id or self._guard

    def kill(self) -> None:
        if self._program and self._program.returncode is None:
            _kill_with_descendants(self._program.pid)
        if self._id:
            _kill(-self._id)
        if self._program:
            self._program.wait()
        if self._guard:
            _kill(self._guard)
            os.close(self._lifeline)
            with suppress(ChildProcessError):
                os.waitpid(self._guard, 0)


def kill_writers(pipes: Iterable[int]) -> None:
    """Kill each process whose standard output or error is the other end of one of our `pipes`."""
    names = {f"pipe:[{os.fstat(pipe).st_ino}]" for pipe in pipes}
    for link in glob("/proc/[0-9]*/fd/[12]"):
        with suppress(OSError):  # It has ended.
            writer = int(link.split("/")[2])
            if os.readlink(link) in names and writer != os.getpid():
                _kill_with_descendants(writer)


def _kill_with_descendants(pid: int) -> None:
    family = [pid]
    for parent in family:
        with suppress(OSError):  # It has ended.
            os.kill(parent, signal.SIGSTOP)  # Or it could start another child while we look.
            for children in glob(f"/proc/{parent}/task/*/children"):
                family += map(int, Path(children).read_text().split())
    for member in family:
        _kill(member)


def _kill(pid: int) -> None:
    with suppress(ProcessLookupError, PermissionError):  # macOS says the latter of zombies.
        os.kill(pid, signal.SIGKILL)


if sys.platform == "win32":
    import ctypes

    _CREATE_SUSPENDED = 0x4
    _PROCESS_ALL_ACCESS = 0x1F0FFF
    # JOBOBJECT_EXTENDED_LIMIT_INFORMATION is class 9. Its fifth 32-bit word holds the flags: kill
    # the job when it is closed, and show no dialog after a crash.
    _LIMITS_CLASS, _LIMITS_WORDS = 9, 36 if sys.maxsize > 2**32 else 28
    _LIMITS = (ctypes.c_uint32 * _LIMITS_WORDS)(0, 0, 0, 0, 0x2000 | 0x400)
    _kernel, _ntdll = ctypes.WinDLL("kernel32", use_last_error=True), ctypes.WinDLL("ntdll")

    def _checked(result: int) -> int:
        """Handles have 32 significant bits, so plain ints carry them."""
        if not result:
            raise ctypes.WinError(ctypes.get_last_error())
        return result

    class ProcessGroup:
        """A job object, with the methods of `_PosixGroup` but `fork`."""

        def __init__(self) -> None:
            self._job = _checked(_kernel.CreateJobObjectW(None, None))
            self._program: subprocess.Popen[bytes] | None = None
            size = ctypes.sizeof(_LIMITS)
            _checked(_kernel.SetInformationJobObject(self._job, _LIMITS_CLASS, _LIMITS, size))

        def spawn(self, command: Sequence[str], stdin: IO[bytes]) -> subprocess.Popen[bytes]:
            # It waits until it is in the job, so that no child escapes. Ctrl-C does not reach it.
            flags = _CREATE_SUSPENDED | subprocess.CREATE_NEW_PROCESS_GROUP
            self._program = subprocess.Popen(command, stdin=stdin, creationflags=flags, **_PIPES)
            handle = _checked(_kernel.OpenProcess(_PROCESS_ALL_ACCESS, False, self._program.pid))
            try:
                _checked(_kernel.AssignProcessToJobObject(self._job, handle))
                _ntdll.NtResumeProcess(handle)
            finally:
                _kernel.CloseHandle(handle)
            return self._program

        def guard(self) -> None:
            """The system is the guard."""

        def kill(self) -> None:
            _kernel.TerminateJobObject(self._job, 1)
            _kernel.CloseHandle(self._job)
            if self._program:
                self._program.kill()  # In case it could not join the job.
                self._program.wait()

else:
    ProcessGroup = _PosixGroup
