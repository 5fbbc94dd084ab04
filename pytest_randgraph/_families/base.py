"""The family of all graphs within bounds, from which the others derive.

A family's methods take a graph as `n` and `pairs`, with the nodes in *built order*: the order in
which a shape made them. In it the root, or a source that must reach every node, is node 0, and a
Hamiltonian cycle is `0, 1, ..., n-1`. The numbers that a test sees are chosen afterwards.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from random import Random
from typing import ClassVar

from .. import exhaustive
from .._util import Edge, breadth_first, move_to_front, neighbor_lists, positions, search_order
from .bounds import Bounds, repair
from .shapes import DENSE_NODES, any_shape, directed_shape
from .shapes.parts import biclique, clique, cycle, small_class, star, thinned

Fallbacks = tuple[Callable[[int], list[Edge]], ...]


@dataclass(frozen=True)
class Family:
    """All graphs within `bounds`. Subclasses narrow this down."""

    bounds: Bounds = field(default_factory=Bounds)

    rooted = False  # Node 0 of a shape is its root.
    edits_nodes = True  # Whether `@given` needs to delete nodes, and not only edges, to shrink.
    # If false, `repair` and `contains` can be trusted only with shapes and minors of members.
    repairs_anything = True
    renumbered = True  # Any numbering of a member is a member.
    # Smallest counter-examples are often of these kinds, and not always a minor of a larger one.
    fallbacks: ClassVar[Fallbacks] = cycle, biclique, clique, star

    @property
    def edits_edges(self) -> bool:
        return True

    @property
    def listed_nodes(self) -> int:
        """The most nodes for which `members` is quick."""
        return 4 if self.bounds.directed else 7

    def edge_counts(self, n: int) -> range:
        """Bounds the edges of the members with `n` nodes, and is empty if there are none."""
        return self.bounds.edge_counts(n)

    def obstacle(self, n: int) -> str:
        """Why there is no member with `n` nodes."""
        if not n:
            return "the empty graph is not one"
        counts = self.edge_counts(n)
        return f"with n={n} it needs {counts.start:,} edges, and has room for {counts.stop - 1:,}"

    def shape(self, rng: Random, n: int) -> list[Edge]:
        """Random pairs that are worth testing. They are near to a member, but need the repair."""
        bounds = self.bounds
        pairs = _arcs(rng, n) if bounds.directed else any_shape(rng, n)
        if bounds.self_loops:
            loops = [(v, v) for v in range(n)]
            pairs += thinned(rng, loops, rng.choice([0, 0.1, 0.3, 0.6, 1]))
        pairs = self._with_repeats(rng, pairs)
        if len(pairs) > bounds.max_edges:  # The repair keeps the first pairs that fit.
            rng.shuffle(pairs)
        return pairs

    def _with_repeats(self, rng: Random, pairs: list[Edge]) -> list[Edge]:
        """`pairs`, and further copies of none, a few or many of them if the bounds allow that."""
        if self.bounds.parallel_edges:
            share, repeats = rng.choice([0, 0.15, 0.5]), pairs
            while repeats := thinned(rng, repeats, share):
                pairs = pairs + repeats
        return pairs

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        """A member with `n` nodes that is close to `pairs`. A member comes back whole."""
        return repair(n, pairs, self.bounds, rng)

    def contains(self, n: int, pairs: Sequence[Edge]) -> bool:
        """A member is a graph that the repair leaves as it is."""
        if len(pairs) not in self.edge_counts(n):
            return False
        repaired = self.repair(n, list(pairs), Random(0))
        return repaired == pairs or Counter(repaired) == Counter(pairs)

    def can_judge(self, n: int, pairs: Sequence[Edge]) -> bool:
        """Whether `repair` and `contains` can be trusted with these pairs."""
        return self.repairs_anything

    def witness(self, n: int, pairs: Sequence[Edge]) -> list[int] | None:
        """A built order for a graph with other numbers, or None if none is found."""
        if self.bounds.connected != "reachable":
            return list(range(n))
        successors = neighbor_lists(n, pairs, directed=True)
        sources = (v for v in range(n) if len(breadth_first(successors, [v])) == n)
        return next((move_to_front(range(n), v) for v in sources), None)

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        """One graph of each isomorphism class in some set that holds the simple members."""
        graphs = exhaustive.graphs(n, directed=self.bounds.directed, labeled=False)
        return (graph.edges for graph in graphs)

    def members(self, n: int) -> Iterator[list[Edge]]:
        """One of each isomorphism class of simple members, for `n` up to `listed_nodes`."""
        counts = self.edge_counts(n)
        for pairs in self.candidates(n) if counts else ():
            if len(pairs) in counts and (order := self.witness(n, pairs)) is not None:
                position = positions(order)
                member = [(position[u], position[v]) for u, v in pairs]
                if self.contains(n, member):
                    yield member


def forward(rng: Random, n: int, pairs: list[Edge]) -> list[Edge]:
    """Direct `pairs` without a cycle, most often so that node 0 reaches far."""
    order = list(range(n))
    kind = rng.random()
    if kind < 0.25:
        order = search_order(n, pairs, order)
    elif kind < 0.4:
        rng.shuffle(order)
    position = positions(order)
    return [(u, v) if position[u] < position[v] else (v, u) for u, v in pairs]


def _arcs(rng: Random, n: int) -> list[Edge]:
    if 0 < n <= 4 and rng.random() < 0.6:
        return small_class(rng, n, "digraphs")
    if n <= DENSE_NODES and rng.random() < 0.06:
        return thinned(rng, list(permutations(range(n), 2)), rng.uniform(0.1, 0.9))
    arcs = directed_shape(rng, n)
    if rng.random() < 0.5:
        arcs = forward(rng, n, arcs)
    turned, doubled = rng.choice([0, 0, 0, 0.15, 0.5]), rng.choice([0, 0, 0.15, 0.4, 1])
    arcs = [(v, u) if rng.random() < turned else (u, v) for u, v in arcs]
    return arcs + [(v, u) for u, v in thinned(rng, arcs, doubled)]
