"""Child processes that cannot outlive this one."""

from __future__ import annotations

import os
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress


def flush_output() -> None:
    for stream in sys.stdout, sys.stderr:
        with suppress(AttributeError, OSError, ValueError):  # It is missing or closed.
            stream.flush()


def _fork(work: Callable[[], object], group: int) -> int:
    """Do `work` in a child in the process group `group`, or in a new one if that is 0."""
    flush_output()  # Or the child would print it a second time.
    with warnings.catch_warnings():
        # Python warns of forking beside threads, and each xdist worker has an idle one.
        warnings.simplefilter("ignore", DeprecationWarning)
        pid = os.fork()
    if pid == 0:
        try:
            os.setpgid(0, group)
            work()
        finally:
            os._exit(0)  # Never return into the parent's code, or run its exit handlers.
    with suppress(OSError):  # Both sides set the group, since either may run first.
        os.setpgid(pid, group)
    return pid


class ProcessGroup:
    """A POSIX process group that ends at `kill()`, or when this process dies, even by SIGKILL.

    Its leader only waits on a pipe that we hold open. When the pipe closes, it kills the group,
    and so the members' own children too. `subprocess.Popen(process_group=group.id)` joins it.
    """

    def __init__(self) -> None:
        watched, self._lifeline = os.pipe()

        def keep_watch() -> None:
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            os.close(self._lifeline)
            os.read(watched, 1)
            os.killpg(0, signal.SIGKILL)

        self.id = _fork(keep_watch, 0)
        os.close(watched)

    def fork(self, work: Callable[[], object]) -> int:
        """Do `work` in a new member. The caller must wait for the pid that is returned."""

        def let_go_and_work() -> None:
            os.close(self._lifeline)
            work()

        return _fork(let_go_and_work, self.id)

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):  # macOS says the latter of zombies.
            os.killpg(self.id, signal.SIGKILL)
        os.close(self._lifeline)
        with suppress(ChildProcessError):
            os.waitpid(self.id, 0)
