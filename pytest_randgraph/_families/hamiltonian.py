"""Hamiltonian graphs. Membership is hard to decide, so a member carries its cycle."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random

from .._util import Edge, neighbor_lists
from .base import Family
from .shapes import any_shape
from .shapes.parts import cycle, thinned

_MOST_STEPS = 200_000


@dataclass(frozen=True)
class Hamiltonian(Family):
    """The cycle runs through the nodes in built order."""

    known_cycle: tuple[int, ...] = field(default=(), repr=False)
    """The cycle of one graph that may be too large for a search."""

    def edge_counts(self, n: int) -> range:
        return range(max(n, 3), self.bounds.capacity(n) + 1)

    def obstacle(self, n: int) -> str:
        return "a cycle needs at least 3 nodes"

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return thinned(rng, any_shape(rng, n), rng.choice([0.2, 0.5, 1, 1]))

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        return super().repair(n, [*pairs, *cycle(n)], rng)

    def witness(self, n: int, pairs: Sequence[Edge]) -> list[int] | None:
        neighbors = [set(near) for near in neighbor_lists(n, pairs)]
        for order in list(self.known_cycle), list(range(n)):
            if len(order) == n and all(v in neighbors[u] for u, v in pairwise(order + order[:1])):
                return order
        return _search_cycle(neighbors)


def _search_cycle(neighbors: list[set[int]]) -> list[int] | None:
    """Backtracking that goes first to the node with the fewest ways on. It gives up in time."""
    path: list[int] = []
    unvisited = set(range(len(neighbors)))
    choices = [[0]]
    for _ in range(_MOST_STEPS):
        if choices[-1]:
            path.append(u := choices[-1].pop())
            unvisited.remove(u)
            if not unvisited and 0 in neighbors[u]:
                return path
            onward = neighbors[u] & unvisited if neighbors[0] & unvisited else set()
            choices.append(sorted(onward, key=lambda v: -len(neighbors[v] & unvisited)))
        elif path:
            choices.pop()
            unvisited.add(path.pop())
        else:
            break
    return None
