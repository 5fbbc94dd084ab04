"""Chordal graphs: every cycle of four or more nodes has a chord."""

from heapq import heappop, heappush
from random import Random

from .._util import Edge, neighbor_lists
from .base import Family
from .shapes import any_shape
from .shapes.simple import chordal


class Chordal(Family):
    def shape(self, rng: Random, n: int) -> list[Edge]:
        return chordal(rng, n) if n > 2 and rng.random() < 0.4 else any_shape(rng, n)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        """A maximal chordal subgraph, which keeps a connected graph connected."""
        edges = super().repair(n, pairs, rng)
        cliques = _cliques(neighbor_lists(n, edges))
        return [(u, v) for u, v in edges if u in cliques[v] or v in cliques[u]]


def _cliques(neighbors: list[list[int]]) -> list[set[int]]:
    """For each node, neighbors that were visited before it and form a clique.

    This is the search of Dearing, Shier and Warner. It always visits a node whose clique is
    largest, so in a chordal graph a node's clique holds all of its earlier neighbors.
    """
    cliques: list[set[int]] = [set() for _ in neighbors]
    waiting = [(0, v) for v in range(len(neighbors))]
    visited = set()
    while waiting:
        _, u = heappop(waiting)
        if u not in visited:
            visited.add(u)
            for v in neighbors[u]:
                if v not in visited and cliques[v] <= cliques[u]:
                    cliques[v].add(u)
                    heappush(waiting, (-len(cliques[v]), v))
    return cliques
