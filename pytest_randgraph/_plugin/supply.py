"""Seeds the graphs of one test, and remembers them for its report."""

from __future__ import annotations

import hashlib
import json
import pickle
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import pytest

from .._graph import Graph
from .settings import SETTINGS

# A test may call the factory in a long loop, and it is the last graphs that broke it.
MAX_REMEMBERED = 10


class Supplied(NamedTuple):
    graph: Graph
    generator: str
    keywords: Mapping[str, Any]
    arguments: object
    """Equal for two calls with the same arguments."""


def _fingerprint(*values: object) -> object:
    try:
        return hashlib.sha256(pickle.dumps(values)).digest()
    except (pickle.PicklingError, TypeError, AttributeError):
        return object()


def names_in_file(item: pytest.Item) -> list[str]:
    """The test's classes and its own name. Unlike a node id, they do not move with rootdir."""
    return [node.name for node in item.listchain() if isinstance(node, pytest.Class)] + [item.name]


class Supply:
    """The graphs that one run of one test was given, by name."""

    def __init__(self, item: pytest.Item, stand_ins: Mapping[str, Supplied] | None = None) -> None:
        settings = item.config.stash[SETTINGS]
        self._is_shrinking = settings.shrink
        self._identity = [settings.seed, item.path.name, *names_in_file(item)]
        self._calls = Counter[str]()
        self.stand_ins = stand_ins
        """Graphs to hand out instead of fresh ones. Only the shrinker's re-runs have them."""
        self.graphs: dict[str, Supplied] = {}
        self.forgotten = 0

    @classmethod
    def of(cls, item: pytest.Item) -> Supply:
        if SUPPLY not in item.stash:
            item.stash[SUPPLY] = cls(item)
        return item.stash[SUPPLY]

    def seed(self, name: str) -> int:
        # Users keep seeds: neither this derivation nor the names fed to it may ever change.
        digest = hashlib.sha256(json.dumps([*self._identity, name]).encode()).digest()
        return int.from_bytes(digest[:6])

    def next_name(self, generator: str) -> str:
        """A name for a call to the factory. Calls of other generators do not shift it."""
        self._calls[generator] += 1
        return f"randgraph.{generator} #{self._calls[generator]}"

    def give(self, name: str, build: Callable[[], Graph], space: Callable[[Graph], Any]) -> Graph:
        """The graph for a fixture to return. `space(graph)` is where it may shrink, or `None`."""
        graph = build()
        self.graphs[name] = Supplied(graph, "", {}, None)
        return graph

    def make(self, name: str, generator: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
        __tracebackhide__ = True
        if keywords.get("seed") is None:
            keywords["seed"] = self.seed(name)
        arguments = _fingerprint(args, keywords) if self._is_shrinking else None
        stand_in = (self.stand_ins or {}).get(name)
        # The arguments may come from an earlier graph, and so change when that one shrinks.
        fits = stand_in is not None and stand_in.arguments == arguments
        result = stand_in.graph if stand_in and fits else generator(*args, **keywords)
        if isinstance(result, Graph):
            self.graphs[name] = Supplied(result, generator.__name__, keywords, arguments)
            from_factory = [key for key in self.graphs if key.startswith("randgraph.")]
            if len(from_factory) > MAX_REMEMBERED:
                del self.graphs[from_factory[0]]
                self.forgotten += 1
        return result


SUPPLY = pytest.StashKey[Supply]()
