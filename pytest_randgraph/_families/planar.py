"""Planar graphs. Membership is not cheap to decide, so only moves that keep it are allowed."""

from collections.abc import Iterable, Sequence
from itertools import combinations, product
from random import Random

from .._util import Edge
from .base import Family
from .shapes.parts import cycle, star
from .shapes.planar import planar_shape


class Planar(Family):
    """Needs no repair of its own: to delete, contract or add a bridge keeps a graph planar."""

    fallbacks = cycle, star
    repairs_anything = False

    @property
    def listed_nodes(self) -> int:
        return 6

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return planar_shape(rng, n)

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        return (pairs for pairs in super().candidates(n) if not _has_kuratowski_minor(pairs))


def _has_kuratowski_minor(pairs: Sequence[Edge]) -> bool:
    """On six nodes, K3,3 can only be a subgraph, and K5 is one contraction away at most."""
    edges = set(map(frozenset, pairs))
    for left in combinations(range(6), 3):
        right = [v for v in range(6) if v not in left]
        if edges.issuperset(map(frozenset, product(left, right))):
            return True
    for u, v in pairs:
        contracted = {frozenset(u if end == v else end for end in edge) for edge in edges}
        if len(contracted - {frozenset([u])}) == 10:
            return True
    return any(sum(v not in edge for edge in edges) == 10 for v in range(6))
