"""Bipartite graphs."""

from itertools import accumulate
from random import Random

from .._util import DisjointSets, Edge
from .base import Family
from .shapes import DENSE_NODES, any_shape
from .shapes.simple import tree


class Bipartite(Family):
    def shape(self, rng: Random, n: int) -> list[Edge]:
        if n < 2 or rng.random() < 0.65:
            return rng.choice([any_shape, any_shape, any_shape, tree])(rng, n)
        left = rng.choice([n // 2, n // 2, rng.randint(1, n - 1)])
        most = min(3 * left * (n - left), DENSE_NODES**2)
        count = rng.choice([rng.randint(n // 2, 2 * n), rng.randint(0, most)])
        return [(rng.randrange(left), rng.randrange(left, n)) for _ in range(count)]

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        # Element v stands for "the side of v", and v + n for "the other side".
        sides = DisjointSets(2 * n)
        even = []
        for u, v in pairs:
            if sides.find(u) != sides.find(v):
                sides.union(u, v + n)
                sides.union(u + n, v)
                even.append((u, v))
        return super().repair(n, even, rng)


class LeftFirst(Family):
    """Bipartite graphs whose nodes of one side all come before those of the other."""

    renumbered = False

    @property
    def listed_nodes(self) -> int:
        return 0

    def edge_counts(self, n: int) -> range:
        return range(n * n // 4 + 1 if n > 1 else 0)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        """The border goes where most edges cross it, and the others are dropped."""
        changes = [0] * n
        for pair in pairs:
            changes[min(pair)] += 1
            changes[max(pair)] -= 1
        crossing = list(accumulate(changes))
        last = crossing.index(max(crossing))
        return super().repair(n, [pair for pair in pairs if min(pair) <= last < max(pair)], rng)
