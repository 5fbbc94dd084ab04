"""Seeds the graphs of one test or one wide fixture, and remembers them for the report."""

from __future__ import annotations

import hashlib
import json
import pickle
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakValueDictionary

import pytest

from .._graph import Graph
from .settings import SETTINGS
from .setups import SETUPS

if TYPE_CHECKING:
    from .._families import Space

# A test may call a factory in a long loop, and it is the last graphs that broke it.
MAX_REMEMBERED = 10


class Supplied(NamedTuple):
    graph: Graph
    space: Callable[[Graph], Space | None]
    """Where the graph may shrink. `None` if no smaller graph would do."""
    arguments: object = None
    """Equal for two calls of a generator with the same arguments."""


def _fingerprint(*values: object) -> object:
    try:
        return hashlib.sha256(pickle.dumps(values)).digest()
    except (pickle.PicklingError, TypeError, AttributeError):
        return object()


def _generator_space(name: str, graph: Graph) -> Space | None:
    from .._families import GENERATORS

    return GENERATORS[name].space(graph)


def names_in_file(item: pytest.Item) -> list[str]:
    """The test's classes and its own name. Unlike a node id, they do not move with rootdir."""
    return [node.name for node in item.listchain() if isinstance(node, pytest.Class)] + [item.name]


def _wide_identity(fixture: pytest.FixtureDef[Any], request: pytest.FixtureRequest) -> list[object]:
    """Names a fixture that outlives a test, by nothing that depends on which test came first."""
    # A nested class shares the fixtures of the outer one, so only that one counts.
    owners = [
        n.name for n in request.node.listchain() if isinstance(n, pytest.Module | pytest.Class)
    ]
    parameter = getattr(request, "param", None)
    if type(parameter) not in (int, str):
        listed = (index for index, value in enumerate(fixture.params or ()) if value is parameter)
        parameter = [next(listed, None)]
    return [fixture.scope, owners[:2], fixture.argname, parameter]


class Supply:
    """The graphs that one run of one test, or one setup of a wide fixture, was given."""

    def __init__(self, item: pytest.Item, identity: list[object] | None = None) -> None:
        settings = item.config.stash[SETTINGS]
        self.run_seed = settings.seed_of(item.nodeid)
        self.graphs: dict[str, Supplied] = {}
        self.forgotten = 0
        self.still_held = WeakValueDictionary[str, Graph]()
        """The forgotten graphs that the test keeps, as in a list that it then goes through."""
        self.calls = Counter[str]()
        """How often each method of a factory has been called."""
        self.stand_ins: Mapping[str, Supplied] | None = None
        """Graphs to hand out instead of fresh ones. Only the shrinker's re-runs have them."""
        self._is_shrinking = settings.shrink
        self._identity = identity or [item.path.name, *names_in_file(item)]

    @classmethod
    def of(cls, item: pytest.Item) -> Supply:
        if SUPPLY not in item.stash:
            item.stash[SUPPLY] = cls(item)
        return item.stash[SUPPLY]

    @classmethod
    def of_caller(cls, config: pytest.Config) -> Supply:
        """That of the wide fixture that is being set up, or else that of the running test."""
        setups = config.stash[SETUPS]
        assert setups.item is not None
        for setup, request in reversed(setups.in_progress):
            if setup.is_wide:
                identity = _wide_identity(setup.definition, request)
                setup.supply = setup.supply or cls(setups.item, identity)
                return setup.supply
        return cls.of(setups.item)

    def remembered(self) -> dict[str, Graph]:
        """The earlier graphs come last, so that they are the ones that a full report leaves out."""
        return {name: made.graph for name, made in self.graphs.items()} | dict(self.still_held)

    def seed(self, name: str) -> int:
        # Users keep seeds: neither this derivation nor the names fed to it may ever change.
        text = json.dumps([self.run_seed, *self._identity, name])
        return int.from_bytes(hashlib.sha256(text.encode()).digest()[:6])

    def give(
        self,
        name: str,
        build: Callable[[], Graph],
        space: Callable[[Graph], Space | None],
        arguments: object = None,
    ) -> Graph:
        """The graph for a fixture to return. `space(graph)` is where it may shrink."""
        __tracebackhide__ = True
        stand_in = (self.stand_ins or {}).get(name)
        # The arguments may come from an earlier graph, and so change when that one shrinks.
        graph = stand_in.graph if stand_in and stand_in.arguments == arguments else build()
        if isinstance(graph, Graph):  # `tree_batch` makes an array.
            self.graphs[name] = Supplied(graph, space, arguments)
        return graph

    def make(self, name: str, generator: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
        """Call a generator, with the seed of this name unless the keywords have one."""
        __tracebackhide__ = True
        if keywords.get("seed") is None:
            keywords["seed"] = self.seed(name)
        return self.give(
            name,
            partial(generator, *args, **keywords),
            partial(_generator_space, generator.__name__),
            _fingerprint(args, keywords) if self._is_shrinking else None,
        )

    def make_next(
        self, factory: str, generator: Callable[..., Any], /, *args: Any, **keywords: Any
    ) -> Any:
        """A factory's call is named by its number. Calls of other generators do not shift it."""
        __tracebackhide__ = True
        method = f"{factory}.{generator.__name__}"
        self.calls[method] += 1
        result = self.make(f"{method} #{self.calls[method]}", generator, *args, **keywords)
        numbered = [name for name in self.graphs if " #" in name]
        if len(numbered) > MAX_REMEMBERED:
            self.still_held[numbered[0]] = self.graphs.pop(numbered[0]).graph
            self.forgotten += 1
        return result

    def rewind(self, factory: str, calls: Counter[str]) -> None:
        """Forget what a factory made since it stood at `calls`. It then makes the same again."""
        for method in self.calls:
            while method.startswith(f"{factory}.") and self.calls[method] > calls[method]:
                self.graphs.pop(f"{method} #{self.calls[method]}", None)
                self.still_held.pop(f"{method} #{self.calls[method]}", None)
                self.calls[method] -= 1


SUPPLY = pytest.StashKey[Supply]()
