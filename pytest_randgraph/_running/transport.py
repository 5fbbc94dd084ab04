"""Carries graphs to a forked child, and exceptions back, where plain pickling would fail."""

from __future__ import annotations

import io
import pickle
import traceback
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from .._graph import Graph


def _inherited(key: int) -> object:
    """Stands in a pickle for an object that both processes hold. `unpack_graph` replaces it."""
    raise LookupError(key)


def pack_graph(graph: Graph, inherited: Mapping[int, object]) -> bytes:
    """Objects in `inherited` go by their id, so they keep their identity and need no pickle."""

    class Pickler(pickle.Pickler):
        def reducer_override(self, value: object) -> Any:
            return (_inherited, (id(value),)) if id(value) in inherited else NotImplemented

    if not inherited:
        return pickle.dumps(graph)
    Pickler(buffer := io.BytesIO()).dump(graph)
    return buffer.getvalue()


def unpack_graph(packed: bytes, inherited: Mapping[int, object]) -> Graph:
    class Unpickler(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            found = super().find_class(module, name)
            return inherited.__getitem__ if found is _inherited else found

    graph: Graph = Unpickler(io.BytesIO(packed)).load() if inherited else pickle.loads(packed)
    return graph


def _descendants(base: type[BaseException]) -> Iterator[type[BaseException]]:
    yield base
    for child in base.__subclasses__():
        yield from _descendants(child)


def _pickled(value: object) -> bytes:
    try:
        return pickle.dumps(value)
    except Exception:
        return b""


class PackedError(NamedTuple):
    """An exception of the child. Many do not survive pickling: pytest's own, or a local class."""

    whole: bytes
    state: bytes
    classes: list[tuple[int, str]]
    """The id and name of its class and each base. A class older than the fork has one id."""
    message: str
    trace: str

    @classmethod
    def of(cls, error: BaseException) -> PackedError:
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
