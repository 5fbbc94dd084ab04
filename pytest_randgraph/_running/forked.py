"""Runs any target in a forked child, so that a native crash or hang is only a failure."""

from __future__ import annotations

import faulthandler
import math
import os
import pickle
import select
import signal
import sys
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from time import sleep
from typing import Any

from .._util import monotonic
from .processes import ProcessGroup, flush_output
from .target import Discard, Failure, Input, Target, timed_out
from .transport import PackedError, pack_graph, unpack_graph

# How often to check that a silent child is alive. Its own children may hold its pipe open.
_POLL_SECONDS = 0.05
# The least time that a call has left when it starts to import a module.
_IMPORT_SECONDS = 0.5


class Crash(Exception):
    """The child process died during a call."""


def can_isolate() -> bool:
    return hasattr(os, "fork")


class IsolatedTarget(Target[Input]):
    """Runs `inner` in a child, which serves call after call until it crashes or hangs.

    A new child is then forked from this process as it is by that time. `values` are objects that
    the graphs may carry: the child uses its inherited copies of them, so they need not pickle.
    """

    def __init__(self, inner: Target[Input], values: Iterable[object] = ()) -> None:
        if not can_isolate():
            raise NotImplementedError("isolate=True: needs os.fork, which this platform lacks")
        self.children = 0
        """How many children it has started."""
        self._inner = inner
        plain = (int, float, str, bytes, bool, type(None))
        self._values = {id(value): value for value in values if type(value) not in plain}
        self._child: _Child | None = None

    def __exit__(self, *exception: object) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.kill()

    def run(self, graph: Input, /, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        try:
            child = self._hand_over(graph)
            verdict, kind, packed = child.wait(seconds)
        except BaseException:  # Such as Ctrl-C. The child's late answer must not be read.
            self.__exit__()
            raise
        if verdict == "passed":
            return None
        if verdict == "discarded":
            raise Discard
        if verdict == "failed":
            return Failure(kind, packed.unpack())
        if verdict == "raised":
            raise packed.unpack()
        try:
            return child.post_mortem(seconds)
        finally:
            self.__exit__()

    def _hand_over(self, graph: Any) -> _Child:
        if self._child is not None:
            # If the graph does not pickle or the child is gone, a new child inherits the graph.
            with suppress(pickle.PicklingError, TypeError, AttributeError, BrokenPipeError):
                _send(self._child.requests, pack_graph(graph, self._values))
                return self._child
            self.__exit__()
        self.children += 1
        self._child = _Child(self._inner, graph, self._values)
        return self._child


def _send(pipe: int, message: bytes) -> None:
    data = len(message).to_bytes(8) + message
    while data:
        data = data[os.write(pipe, data) :]


def _read(pipe: int, size: int) -> bytes:
    data = b""
    while len(data) < size:
        if not (more := os.read(pipe, size - len(data))):
            raise EOFError
        data += more
    return data


def _receive(pipe: int) -> bytes:
    return _read(pipe, int.from_bytes(_read(pipe, 8)))


class _Child:
    """The parent's handle on one child, which starts on `first` at once."""

    def __init__(self, target: Target, first: Any, values: Mapping[int, object]) -> None:
        self._group = ProcessGroup()
        self._stack_dump = tempfile.TemporaryFile()  # noqa: SIM115 (`kill` closes it)
        self._status: int | None = None
        requests, self.requests = os.pipe()
        self._replies, replies = os.pipe()

        def serve() -> None:
            _prepare_to_crash(self._stack_dump.fileno())
            sys.meta_path.insert(0, _ImportHerald(replies))
            graph = first
            with target:
                while True:
                    _send(replies, pickle.dumps(_verdict(target, graph)))
                    graph = unpack_graph(_receive(requests), values)

        self._pid = self._group.fork(serve)
        os.close(requests)
        os.close(replies)
        self._poll = select.poll()
        self._poll.register(self._replies, select.POLLIN)

    def wait(self, seconds: float) -> tuple[str, Any, Any]:
        """The child's reply. Its verdict is "lost" if the child died or the time ran out."""
        deadline = monotonic() + seconds
        while True:
            left = deadline - monotonic()
            if self._poll.poll(1000 * max(0, min(left, _POLL_SECONDS))):
                try:
                    reply: tuple[str, Any, Any] = pickle.loads(_receive(self._replies))
                except EOFError:
                    self._has_ended(within=1)
                    break
                if reply[0] != "importing":
                    return reply
                deadline = monotonic() + max(seconds, _IMPORT_SECONDS)
            elif self._has_ended() or left <= 0:
                break
        return "lost", None, None

    def _has_ended(self, within: float = 0) -> bool:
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
            self._has_ended(within=0.2)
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

    def kill(self) -> None:
        self._group.kill()
        if self._status is None:
            os.kill(self._pid, signal.SIGKILL)  # In case it has left the group.
            os.waitpid(self._pid, 0)
        os.close(self.requests)
        os.close(self._replies)
        self._stack_dump.close()


def ending(status: int) -> str:
    """How a process ended, given its exit status or minus its signal."""
    if status >= 0:
        return f"exited with status {status}"
    names = {number.value: number.name for number in signal.Signals}
    return f"was killed by {names.get(-status, -status)} ({signal.strsignal(-status)})"


def _prepare_to_crash(stack_dump: int) -> None:
    import resource  # Windows lacks it.

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # Shrinking crashes dozens of times.
    faulthandler.enable(stack_dump, all_threads=False)


def _verdict(target: Target, graph: Any) -> tuple[str, object, PackedError | None]:
    try:
        failure = target.run(graph)  # The parent keeps the time.
    except Discard:
        return "discarded", None, None
    except BaseException as error:
        return "raised", None, PackedError.of(error)
    finally:
        flush_output()
    if failure is None:
        return "passed", None, None
    return "failed", failure.kind, PackedError.of(failure.error)


class _ImportHerald:
    """Tells the parent of each new import, which must not count as a hang. It finds nothing."""

    def __init__(self, replies: int) -> None:
        self._replies = replies
        self._pid = os.getpid()
        self._seen: set[str] = set()

    def find_spec(self, name: str, *_: object) -> None:
        if name not in self._seen and os.getpid() == self._pid:
            self._seen.add(name)
            _send(self._replies, pickle.dumps(("importing", None, None)))
