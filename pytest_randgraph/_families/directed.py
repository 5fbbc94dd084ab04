"""Directed graphs for flows, and for weights that are all negative."""

from dataclasses import replace
from random import Random

from .._util import Edge, breadth_first, neighbor_lists, topological_order
from .base import Family, forward
from .bounds import Bounds
from .orders import places, search_order
from .repair import repair
from .shapes.mix import directed_shape
from .shapes.parts import thinned


def with_repeats(rng: Random, arcs: list[Edge], bounds: Bounds) -> list[Edge]:
    """`arcs`, and further copies of none, a few or many of them if the bounds allow that."""
    if bounds.parallel_edges:
        share, repeats = rng.choice([0, 0.15, 0.5]), arcs
        while repeats := thinned(rng, repeats, share):
            arcs = arcs + repeats
    return arcs


class Networks(Family):
    """All digraphs, but with shapes in which node 0 mostly reaches every node."""

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if rng.random() < 0.25:
            return super().shape(rng, n)
        arcs = forward(rng, n, directed_shape(rng, n))
        arcs += [(v, u) for u, v in thinned(rng, arcs, rng.choice([0, 0, 0.15, 0.4, 1]))]
        arcs = with_repeats(rng, arcs, self.bounds)
        return repair(n, arcs, replace(self.bounds, connected="reachable"), rng)


class Acyclic(Family):
    """Digraphs without a cycle, under any bounds: undirected members, with a direction added."""

    @property
    def _undirected(self) -> Bounds:
        connected = bool(self.bounds.connected)
        return replace(self.bounds, directed=False, self_loops=False, connected=connected)

    def edge_counts(self, n: int) -> range:
        is_impossible = self.bounds.connected == "strongly" and n > 1
        return range(0) if is_impossible else self._undirected.edge_counts(n)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        arcs = repair(n, pairs, self._undirected, rng)
        if topological_order(n, arcs) is not None and (
            self.bounds.connected != "reachable"
            or len(breadth_first(neighbor_lists(n, arcs, directed=True), [0])) == n
        ):
            return arcs
        place = places(search_order(n, arcs, range(n)))
        return [(u, v) if place[u] < place[v] else (v, u) for u, v in arcs]
