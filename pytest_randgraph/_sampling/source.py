"""The fresh choices of a search, which a seed fixes. Neither results nor the clock change them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import cycle
from random import Random
from typing import Any, TypeVar

from .._families import Space
from .._graph import Graph
from .._running import Discard, untimed
from .._util import breadth_first
from .domain import Domain
from .mutations import relative
from .primitives import Primitive
from .streams import Shape, Sweep, listed_shapes, mix, uniform
from .tape import Scope, Tape

_Item = TypeVar("_Item")
# If the rules forbid this many graphs in a row, they seem to forbid all.
_MOST_MISSES = 10_000
# A test may make a new strategy for each case, so only this many are remembered.
_MOST_DOMAINS = 256


class QuickRandom(Random):
    """`choice` by one float. That is off by 2**-53, and takes a third of the time."""

    def choice(self, seq: Sequence[_Item]) -> _Item:  # type: ignore[override]
        return seq[int(self.random() * len(seq))]


class Source:
    """With `shard=(i, count)`, it lists only every `count`-th of the small shapes."""

    def __init__(self, seed: object, shard: tuple[int, int] = (0, 1)) -> None:
        self.seed, self.shard = seed, shard
        self.rng = QuickRandom(f"search {seed}")  # An int would give -1 the sequence of 1.
        self._by_domain: dict[Domain, Iterator[Shape]] = {}
        self._by_space: dict[Hashable, Iterator[Shape]] = {}
        self._graphs = 0
        self._swept: dict[int, int] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.seed, self.shard)

    def tapes(self) -> Iterator[Tape]:
        while True:
            yield Tape((), self)

    def primitive(self, kind: str, options: Primitive, tape: Tape) -> Any:
        """Now and then a value of earlier in the case, since a wide range never repeats one."""
        if kind != "boolean" and len(tape.choices) > 3 and self.rng.random() < 0.12:
            earlier = [choice.value for choice in tape.choices[-60:] if choice.kind == kind]
            if earlier:
                value = self.rng.choice(earlier)
                if kind == "integer":
                    value += self.rng.choice((0, 0, 0, 1, -1))
                if options.has(value):
                    return value
        return options.draw(self.rng)

    @untimed
    def graph(self, domain: Domain, tape: Tape) -> Graph:
        """A second graph of one domain is often a relative: two at random share too little."""
        rng = self.rng
        if tape.scopes and rng.random() < 0.6:
            choices = [tape.choices[scope.position] for scope in tape.scopes]
            earlier = [choice.value for choice in choices if choice.options[0] is domain]
            if earlier and (graph := relative(rng, domain, rng.choice(earlier))):
                return graph
        shapes = self._by_domain.get(domain) or self._shapes_for(domain)
        for _ in range(_MOST_MISSES):
            if (graph := domain.graph(rng, *next(shapes))) is not None:
                self._graphs += 1
                return graph
        raise Discard

    def _shapes_for(self, domain: Domain) -> Iterator[Shape]:
        """Equal spaces share their shapes, or each new strategy would start on the same one."""
        for cache in self._by_domain, self._by_space:
            if len(cache) >= _MOST_DOMAINS:
                cache.clear()
        space = domain.space
        key = space.family, tuple(space.sizes)
        self._by_domain[domain] = self._by_space.setdefault(key, self.shapes(space))
        return self._by_domain[domain]

    def shapes(self, space: Space) -> Iterator[Shape]:
        """The streams in turn. One that has nothing for this family leaves its turns to the mix."""
        rng = self.rng
        mixed, small, random = mix(rng, space), self._small_shapes(space), uniform(rng, space)
        for stream in cycle([small, mixed, random]):
            yield next(stream, None) or next(mixed)

    def _small_shapes(self, space: Space) -> Iterator[Shape]:
        sweep, (index, count) = Sweep(space), self.shard
        sizes = len(list(listed_shapes(space)))
        for number, shape in enumerate(sweep.shapes(self.rng)):
            finished = sweep.finished_sizes
            if finished and count == 1:
                self._swept.setdefault(finished[-1], self._graphs)
            if number % count == index or len(finished) == sizes:
                yield shape

    def swept_nodes(self, graphs: float = math.inf) -> int | None:
        """For one family: the size up to which the first `graphs` hold every simple shape."""
        return max((size for size, needed in self._swept.items() if needed <= graphs), default=None)

    def node(self, scope: Scope, unused: Sequence[int]) -> int:
        """Any node, or one that stands in some relation to a node that was picked before."""
        rng = self.rng
        if scope.fresh_node and not unused:
            return scope.fresh_node(rng)
        if unused or not scope.picked or rng.random() < 0.35:
            return rng.choice(unused or scope.nodes)
        earlier = scope.picked[-1] if rng.random() < 0.7 else rng.choice(scope.picked)
        return rng.choice((earlier in scope.nodes and _related(rng, scope, earlier)) or scope.nodes)

    def edge(self, scope: Scope, was_refused: bool) -> int:
        """Often one at a node that was picked before."""
        positions: Sequence[int] = range(len(scope.edges))
        if scope.picked and not was_refused and self.rng.random() < 0.4:
            node = self.rng.choice(scope.picked[-4:])
            positions = [i for i in positions if node in scope.edges[i][:2]] or positions
        return self.rng.choice(positions)


def _related(rng: Random, scope: Scope, node: int) -> list[int]:
    """The node itself, its neighbors, the farthest, another component, its kin, or a fork."""
    kind = rng.random()
    if kind < 0.12:
        return [node]
    near: Any = defaultdict(list)
    for u, v, *_ in scope.edges:
        near[u].append(v)
        near[v].append(u)
    if kind < 0.3:
        return list(near[node])
    component = breadth_first(near, [node])
    if kind < 0.47:
        return list(component)[-1:]
    if kind < 0.54:
        return [v for v in scope.nodes if v not in component]
    arcs = [(u, v) for u, v, *_ in scope.edges]
    if not scope.graph.directed:  # It hangs from its root, or else from its first node.
        top = scope.nodes[0] if scope.graph.root is None else scope.graph.root
        arcs = [(u, v) for v, u in breadth_first(near, [top, node]).items() if u != v]
    down: Any = defaultdict(list)
    up: Any = defaultdict(list)
    for u, v in arcs:
        down[u].append(v)
        up[v].append(u)
    kin = {**breadth_first(down, [node]), **breadth_first(up, [node])}
    return list(kin)[1:] if kind < 0.77 else [v for v in component if v not in kin]
