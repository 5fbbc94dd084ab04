"""Ends a program together with the processes that it started.

The program leads a process group of its own, which its children inherit. On Linux, `/proc` also
gives away a child that has left the group, by its parent or by the pipe that it writes to.
"""

from __future__ import annotations

import os
import signal
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from glob import glob
from pathlib import Path


def kill_family(process: subprocess.Popen[bytes]) -> None:
    is_running = process.returncode is None
    for pid in _with_descendants(process.pid) if is_running else []:
        _kill(pid)
    _kill(-process.pid)
    process.wait()


def kill_writers(pipes: Iterable[int]) -> None:
    """Kill each process whose standard output or error is the other end of one of our `pipes`."""
    names = {f"pipe:[{os.fstat(pipe).st_ino}]" for pipe in pipes}
    for link in glob("/proc/[0-9]*/fd/[12]"):
        with suppress(OSError):  # It has ended.
            writer = int(link.split("/")[2])
            if os.readlink(link) in names and writer != os.getpid():
                for pid in _with_descendants(writer):
                    _kill(pid)


@contextmanager
def killed_if_we_die(group: int) -> Iterator[None]:
    """Even SIGKILL closes our pipe to a waiting shell, which then kills the process group.

    `ProcessGroup` would fork all of Python for each run, which is slow, and unsafe beside threads.
    """
    command = ["/bin/sh", "-c", f"read line; kill -s KILL -- -{group}"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, process_group=0
    ) as guard:
        try:
            yield
        finally:
            guard.kill()


def _with_descendants(pid: int) -> list[int]:
    family = [pid]
    for parent in family:
        with suppress(OSError):  # It has ended.
            os.kill(parent, signal.SIGSTOP)  # Or it could start another child while we look.
            for children in glob(f"/proc/{parent}/task/*/children"):
                family += map(int, Path(children).read_text().split())
    return family


def _kill(pid: int) -> None:
    with suppress(ProcessLookupError, PermissionError):  # macOS says the latter of zombies.
        os.kill(pid, signal.SIGKILL)
