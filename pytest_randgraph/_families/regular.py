"""Regular graphs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from random import Random

from .. import exhaustive, generators
from .._util import Edge
from .base import Family
from .bounds import Bounds, repair
from .shapes import DENSE_NODES, any_shape
from .shapes.parts import circulant, shifted
from .shapes.simple import symmetric


@dataclass(frozen=True)
class Regular(Family):
    degree: int | None = None

    @property
    def edits_edges(self) -> bool:
        """With a fixed degree, the repair would only put a deleted edge back."""
        return self.degree is None

    @property
    def listed_nodes(self) -> int:
        return 8

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        if n == 0:
            return [()]
        degrees = range(n) if self.degree is None else [self.degree]
        return (graph.edges for d in degrees for graph in exhaustive.regular(n, d, labeled=False))

    def obstacle(self, n: int) -> str:
        if n and self.degree is not None and (self.degree >= n or n * self.degree % 2):
            return "the degree must be less than the number of nodes, and their product even"
        return super().obstacle(n)

    def _of_degree(self, degree: int) -> Bounds:
        return replace(self.bounds, min_degree=degree, max_degree=degree)

    def _nearest_degree(self, n: int, wanted: int) -> int:
        options = [wanted, wanted - 1, wanted + 1, 2] if self.degree is None else [self.degree]
        return next(d for d in options if d >= 0 and self._of_degree(d).edge_counts(n))

    def edge_counts(self, n: int) -> range:
        return (self.bounds if self.degree is None else self._of_degree(self.degree)).edge_counts(n)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if n < 2:
            return []
        highest = min(n - 1, rng.choice([4, DENSE_NODES**2 // n + 2]))
        degree = self._nearest_degree(n, rng.randint(0, highest))
        kind = rng.random()
        if kind < 0.45 and degree > 1 and n >= 2 * degree + 2:
            pairs = _thin_cuts(rng, n, degree)
        elif kind < 0.55:
            pairs = circulant(rng, n, degree)
        elif kind < 0.72 and n > 2:
            pairs = rng.choice([symmetric, symmetric, any_shape])(rng, n)
        else:
            pairs = list(generators.regular(n, degree, seed=rng.getrandbits(63)).edges)
        return repair(n, pairs, self._of_degree(degree), rng)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        distinct = len({(min(u, v), max(u, v)) for u, v in pairs if u != v})
        degree = self._nearest_degree(n, round(2 * distinct / max(n, 1)))
        return repair(n, pairs, self._of_degree(degree), rng)


def _thin_cuts(rng: Random, n: int, degree: int) -> list[Edge]:
    """Blocks that are regular but for a few ends, which the repair then joins across."""
    count = rng.randint(2, min(4, n // (degree + 1)))
    sizes = [degree + 1] * count
    spare = n - sum(sizes)
    start = min(spare, rng.choice([0, 0, 1]))  # A lone node may hold the blocks together.
    even = rng.random() < 0.5
    for turn in range(spare - start):
        sizes[turn % count if even else rng.randrange(count)] += 1
    pairs: list[Edge] = []
    for size in sizes:
        m = size * degree // 2 - (size * degree % 2 == 0 and rng.random() < 0.5)
        block = repair(size, [], Bounds(min_edges=m, max_edges=m, max_degree=degree), rng)
        pairs += shifted(block, start)
        start += size
    return pairs
