"""Carries graphs to a forked child, and exceptions back, where plain pickling would fail."""

from __future__ import annotations

import io
import pickle
from collections.abc import Mapping
from typing import Any


def _inherited(key: int) -> object:
    """Stands in a pickle for an object that both processes hold. `unpack_graph` replaces it."""
    raise LookupError(key)


def pack_graph(graph: Any, inherited: Mapping[int, object]) -> bytes:
    """Objects in `inherited` go by their id, so they keep their identity and need no pickle."""

    class Pickler(pickle.Pickler):
        def reducer_override(self, value: object) -> Any:
            return (_inherited, (id(value),)) if id(value) in inherited else NotImplemented

    if not inherited:
        return pickle.dumps(graph)
    Pickler(buffer := io.BytesIO()).dump(graph)
    return buffer.getvalue()


def unpack_graph(packed: bytes, inherited: Mapping[int, object]) -> Any:
    class Unpickler(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            found = super().find_class(module, name)
            return inherited.__getitem__ if found is _inherited else found

    graph: Any = Unpickler(io.BytesIO(packed)).load() if inherited else pickle.loads(packed)
    return graph
