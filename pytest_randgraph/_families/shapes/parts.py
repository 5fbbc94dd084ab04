"""The classic graphs, and the operations that all shapes use."""

from collections.abc import Callable
from functools import cache
from itertools import combinations, pairwise, product
from random import Random
from typing import TypeVar

from ... import exhaustive
from ..._util import Edge

Shape = Callable[[Random, int], list[Edge]]
_Item = TypeVar("_Item")


def path(n: int) -> list[Edge]:
    return list(pairwise(range(n)))


def cycle(n: int) -> list[Edge]:
    return [*path(n), (n - 1, 0)] if n > 1 else []


def star(n: int) -> list[Edge]:
    return [(0, v) for v in range(1, n)]


def clique(n: int) -> list[Edge]:
    return list(combinations(range(n), 2))


def biclique(n: int) -> list[Edge]:
    return list(product(range(n // 2), range(n // 2, n)))


def circulant(rng: Random, n: int, degree: int) -> list[Edge]:
    steps = rng.sample(range(1, (n + 1) // 2), degree // 2) + [n // 2] * (degree % 2)
    return [(v, (v + step) % n) for step in steps for v in range(n)]


@cache
def _classes(n: int, kind: str) -> list[tuple[Edge, ...]]:
    if kind == "digraphs":
        return [graph.edges for graph in exhaustive.graphs(n, directed=True, labeled=False)]
    return [graph.edges for graph in getattr(exhaustive, kind)(n, labeled=False)]


def small_class(rng: Random, n: int, kind: str) -> list[Edge]:
    """Each isomorphism class equally often, though the symmetric ones have few labelings."""
    return list(rng.choice(_classes(n, kind)))


def lottery(shares: dict[_Item, int]) -> list[_Item]:
    """Each item as often as its share, for `rng.choice`."""
    return [item for item, share in shares.items() for _ in range(share)]


def shifted(edges: list[Edge], by: int) -> list[Edge]:
    return [(u + by, v + by) for u, v in edges]


def random_pairs(rng: Random, n: int, count: int) -> list[Edge]:
    random = rng.random  # Several times quicker than `randrange`.
    pairs = [(int(random() * n), int(random() * (n - 1))) for _ in range(count)]
    return [(u, v + 1) if u <= v else (v, u) for u, v in pairs]


def thinned(rng: Random, edges: list[Edge], keep: float) -> list[Edge]:
    return [edge for edge in edges if rng.random() < keep]
