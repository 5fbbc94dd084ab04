"""Runs any target in a forked child, so that a native crash or hang is only a failure.

The parent sends an input and its time limit down one pipe, and the child answers on another. The
child's own `Alarm` keeps the limit, and tells the parent of any time that it excuses. The parent
waits a little longer, and then kills a child that is stuck in native code. Of a child that crashed
or was killed, `faulthandler` leaves the stack in a file.
"""

from __future__ import annotations

import faulthandler
import math
import os
import pickle
import signal
import sys
import tempfile
import traceback
import warnings
from collections.abc import Iterator
from contextlib import suppress
from glob import glob
from multiprocessing.connection import Connection, Pipe
from time import sleep
from typing import Any, NamedTuple

from .._util import excuse, monotonic
from .limits import Alarm
from .processes import ProcessGroup, flush_output
from .target import TIMEOUT, Discard, Failure, Input, Target, timed_out

# How often to check that a silent child is alive. Its own children may hold its pipe open.
_POLL_SECONDS = 0.05
# A child has this multiple of its limit, and these seconds more, in which to stop itself.
_SLACK, _GRACE = 1.25, 0.1
# How long a child may be silent in an import, which can load a large native library.
_IMPORT_SECONDS = 2.0
# The options of coverage.py that say which files it measures, and how.
_COVERAGE_OPTIONS = "branch", "include", "omit", "relative_files", "source", "source_pkgs"

LOST_THREADS = (
    "A forked child has none of its parent's threads. If the call waits for a pool of threads that "
    "was started earlier, as rustworkx's is, then the fork caused this hang, and not the input."
)


class Crash(Exception):
    """The child process died during a call."""


def can_isolate() -> bool:
    return hasattr(os, "fork")


class IsolatedTarget(Target[Input]):
    """Runs `inner` in a child, which serves call after call until it crashes or hangs.

    A new child is then forked from this process as it is by that time. Inputs must pickle. A
    timeout has the note `LOST_THREADS`, unless this process is known to have only one thread.
    """

    def __init__(self, inner: Target[Input]) -> None:
        if not can_isolate():
            raise NotImplementedError("isolate=True: needs os.fork, which this platform lacks")
        self.children = 0
        """How many children it has started."""
        self._inner = inner
        self._child: _Child | None = None

    def __exit__(self, *exception: object) -> None:
        try:
            if self._child is not None and (coverage := _coverage()):
                self._child.report_to(coverage)
        finally:
            self._end_child()

    def _end_child(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.kill()

    def run(self, input: Input, /, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        try:
            if self._child is None or self._child.has_ended():
                self._end_child()
                self.children += 1
                self._child = _Child(self._inner)
                self._child.wait(math.inf)  # Until it is ready: its start is no part of the call.
            verdict, kind, packed = self._child.ask((input, seconds), _SLACK * seconds + _GRACE)
            lost = self._child.post_mortem(seconds) if verdict == "lost" else None
        except BaseException:  # Such as Ctrl-C. The child's late answer must not be read.
            self._end_child()
            raise
        if verdict == "passed":
            return None
        if verdict == "discarded":
            raise Discard
        if verdict == "raised":
            raise packed.unpack()
        failure = lost or Failure(kind, packed.unpack())
        if lost or kind == TIMEOUT:
            self._end_child()
        if failure.kind == TIMEOUT and len(glob("/proc/self/task/*")) != 1:
            failure.error.add_note(LOST_THREADS)
        return failure


class _Child:
    """The parent's handle on one child."""

    def __init__(self, target: Target[Any]) -> None:
        self._group = ProcessGroup()
        self._stack_dump = tempfile.TemporaryFile()  # noqa: SIM115 (`kill` closes it)
        self._status: int | None = None
        requests, self._requests = Pipe(duplex=False)
        self._replies, replies = Pipe(duplex=False)
        with requests, replies:
            dump = self._stack_dump.fileno()
            self._pid = self._group.fork(lambda: _serve(target, requests, replies, dump))

    def ask(self, request: object, seconds: float) -> tuple[str, Any, Any]:
        with suppress(BrokenPipeError):
            self._requests.send_bytes(pickle.dumps(request))
        return self.wait(seconds)

    def wait(self, seconds: float) -> tuple[str, Any, Any]:
        """The child's reply. Its verdict is "lost" if the child died or the time ran out."""
        deadline = monotonic() + seconds
        while True:
            left = deadline - monotonic()
            if self._replies.poll(max(0, min(left, _POLL_SECONDS))):
                try:
                    reply: tuple[str, Any, Any] = self._replies.recv()
                except EOFError:
                    self.has_ended(within=1)
                    break
                if reply[0] != "excused":
                    return reply
                Alarm.excuse(reply[1])
                deadline = max(deadline, monotonic() + _IMPORT_SECONDS)
            elif self.has_ended() or left <= 0:
                break
        return "lost", None, None

    def has_ended(self, within: float = 0) -> bool:
        deadline = monotonic() + within
        while self._status is None:
            pid, status = os.waitpid(self._pid, os.WNOHANG)
            if pid:
                self._status = os.waitstatus_to_exitcode(status)
            elif monotonic() >= deadline:
                return False
            else:
                sleep(0.001)
        return True

    def post_mortem(self, seconds: float) -> Failure:
        if self._status is None:
            failure = timed_out(seconds)
            os.kill(self._pid, signal.SIGABRT)  # Makes it write where it is stuck.
            self.has_ended(within=0.2)
        else:
            how = ending(self._status)
            failure = Failure(("crash", how), Crash(f"the child process {how}"))
        self._stack_dump.seek(0)
        lines = self._stack_dump.read().decode(errors="replace").splitlines()
        frames = [line for line in lines if line.startswith("  File ")]
        ours = (i for i, line in enumerate(frames) if os.path.dirname(__file__) in line)
        frames = frames[: next(ours, None)]
        while frames and os.path.dirname(os.path.dirname(__file__)) in frames[-1]:
            frames.pop()
        if frames:
            failure.error.add_note("\n".join(["It was here (most recent call first):", *frames]))
        return failure

    def report_to(self, coverage: Any) -> None:
        """Add the lines that the child has run to what coverage.py has measured here."""
        verdict, has_arcs, measured = self.ask(None, seconds=60)
        if verdict == "covered" and measured:
            data = _data_of(coverage)
            (data.add_arcs if has_arcs else data.add_lines)(measured)

    def kill(self) -> None:
        self._group.kill()
        if self._status is None:
            os.kill(self._pid, signal.SIGKILL)  # In case it has left the group.
            os.waitpid(self._pid, 0)
        for file in self._requests, self._replies, self._stack_dump:
            file.close()


def ending(status: int) -> str:
    """How a process ended, given its exit status or minus its signal."""
    if status >= 0:
        return f"exited with status {status}"
    names = {number.value: number.name for number in signal.Signals}
    return f"was killed by {names.get(-status, -status)} ({signal.strsignal(-status)})"


def _coverage() -> Any:
    """The `coverage.Coverage` that is measuring this process, if any."""
    kind = getattr(sys.modules.get("coverage"), "Coverage", None)
    return kind and kind.current()


def _data_of(coverage: Any) -> Any:
    with warnings.catch_warnings(action="ignore"):  # It warns if no measured file has run yet.
        return coverage.get_data()


def _serve(target: Target[Any], requests: Connection, replies: Connection, dump: int) -> None:
    """The life of a child. The request `None` asks for its coverage."""
    import fcntl  # Windows lacks these three.
    import resource
    import termios

    def excuse_in_both(seconds: float) -> None:
        excuse(seconds)
        replies.send(("excused", seconds, None))

    Alarm.excuse = excuse_in_both
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # Shrinking crashes dozens of times.
    faulthandler.enable(dump, all_threads=False)
    # Our process group is in the background, where a debugger that read the terminal would be
    # suspended. That rule ends when the terminal no longer controls us.
    with suppress(OSError), open("/dev/tty", "rb") as terminal:
        fcntl.ioctl(terminal, termios.TIOCNOTTY)
    # The inherited measurement would overwrite the parent's file, so ours stays in memory.
    if inherited := _coverage():
        coverage = type(inherited)(data_file=None, config_file=False)
        for name in _COVERAGE_OPTIONS:
            coverage.set_option(f"run:{name}", inherited.get_option(f"run:{name}"))
        coverage.start()
    with target:
        replies.send(("ready", None, None))
        while request := requests.recv():
            replies.send_bytes(pickle.dumps(_verdict(target, *request)))
    data = _data_of(coverage)
    read = data.arcs if data.has_arcs() else data.lines
    replies.send(("covered", data.has_arcs(), {file: read(file) for file in data.measured_files()}))


def _verdict(target: Target[Input], input: Input, seconds: float) -> tuple[str, object, object]:
    start = monotonic()
    try:
        failure = target.run(input, seconds)
    except Discard:
        return "discarded", None, None
    except BaseException as error:
        return "raised", None, _PackedError.of(error)
    finally:
        flush_output()
    if failure is None:
        return "passed", None, None
    if failure.kind != TIMEOUT and monotonic() - start > seconds:
        failure = timed_out(seconds)  # As it would be if the parent had been quicker.
    return "failed", failure.kind, _PackedError.of(failure.error)


def _descendants(base: type[BaseException]) -> Iterator[type[BaseException]]:
    yield base
    for child in base.__subclasses__():
        yield from _descendants(child)


def _pickled(value: object) -> bytes:
    try:
        return pickle.dumps(value)
    except Exception:
        return b""


class _PackedError(NamedTuple):
    """An exception of the child. Many do not survive pickling: pytest's own, or a local class."""

    whole: bytes
    state: bytes
    classes: list[tuple[int, str]]
    """The id and name of its class and each base. A class older than the fork has one id."""
    message: str
    trace: str

    @classmethod
    def of(cls, error: BaseException) -> _PackedError:
        classes = [(id(base), base.__name__) for base in type(error).__mro__]
        state = _pickled((error.args, vars(error)))
        start = error.__traceback__
        while start and start.tb_frame.f_locals.get("__tracebackhide__"):
            start = start.tb_next
        trace = "".join(traceback.format_exception(type(error), error, start)).rstrip()
        try:
            message = str(error)
        except Exception:
            message = "(its message cannot be printed)"
        return cls(_pickled(error), state, classes, message, trace)

    def unpack(self) -> BaseException:
        error = self._rebuilt()
        error.add_note(f"In the child process:\n{self.trace}")
        return error

    def _rebuilt(self) -> BaseException:
        with suppress(Exception):
            whole: BaseException = pickle.loads(self.whole)
            if str(whole) == self.message:
                return whole
        known = {(id(kind), kind.__name__): kind for kind in _descendants(BaseException)}
        with suppress(Exception):
            kind = known[self.classes[0]]
            error = kind.__new__(kind)
            error.args, attributes = (
                pickle.loads(self.state) if self.state else ((self.message,), {})
            )
            vars(error).update(attributes)
            str(error)  # It may need an attribute that was lost.
            return error
        is_assertion = (id(AssertionError), "AssertionError") in self.classes
        stand_in = AssertionError if is_assertion else RuntimeError
        return stand_in(f"{self.classes[0][1]}: {self.message}")
