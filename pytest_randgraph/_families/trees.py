"""Forests and trees."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random

from .. import exhaustive, generators
from .._util import Edge, components, positions, search_order
from .base import Family
from .bounds import Draft
from .shapes.parts import thinned
from .shapes.simple import tree


@dataclass(frozen=True)
class Forests(Family):
    trees: int | None = None
    """The number of trees, if it is fixed."""

    def edge_counts(self, n: int) -> range:
        counts = super().edge_counts(n)
        if self.trees is not None:
            return range(max(counts.start, n - self.trees), min(counts.stop, n - self.trees + 1))
        return range(counts.start, min(counts.stop, max(n, 1)))

    def shape(self, rng: Random, n: int) -> list[Edge]:
        pairs = tree(rng, n)
        if not self.bounds.connected:
            return thinned(rng, pairs, rng.choice([1, 0.9, 0.8, 0.6, 0.3]))
        if rng.random() < 0.25:  # The same tree, from another root.
            number = positions(search_order(n, pairs, [rng.randrange(n)]))
            pairs = [(min(number[u], number[v]), max(number[u], number[v])) for u, v in pairs]
        return pairs

    def caps(self, n: int) -> list[int]:
        return [self.bounds.max_degree] * n

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, self.bounds, self.caps(n))
        draft.span(pairs)
        trees = 1 if self.bounds.connected else self.trees
        if trees is None:
            return draft.edges
        draft.link(trees)
        return draft.edges[: n - trees]


class Trees(Forests):
    rooted = True
    edits_nodes = False  # Contracting edges reaches every smaller tree.

    @property
    def listed_nodes(self) -> int:
        return 10

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        return (graph.edges for graph in exhaustive.trees(n, rooted=True, labeled=False))


@dataclass(frozen=True)
class Arborescences(Trees):
    """Trees whose arcs all point away from the root, or all toward it."""

    outward: bool = True

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        return (self._directed(n, pairs) for pairs in super().candidates(n))

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        return self._directed(n, super().repair(n, pairs, rng))

    def _directed(self, n: int, pairs: Sequence[Edge]) -> list[Edge]:
        number = positions(search_order(n, pairs, [0]))
        return [(u, v) if (number[u] < number[v]) == self.outward else (v, u) for u, v in pairs]


class BinaryTrees(Trees):
    def caps(self, n: int) -> list[int]:
        return [2] + [3] * (n - 1)


@dataclass(frozen=True)
class TreesWithDegrees(Family):
    degrees: tuple[int, ...] = ()

    renumbered = False
    fallbacks = ()

    @property
    def listed_nodes(self) -> int:
        return 0

    def edge_counts(self, n: int) -> range:
        return range(n - 1, n)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return list(generators.tree_with_degrees(self.degrees, seed=rng.getrandbits(63)).edges)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, self.bounds, self.degrees)
        parts, room = draft.parts, list(self.degrees)
        for u, v in pairs:
            a, b = parts.find(u), parts.find(v)
            left = room[a] + room[b] - 2
            # A part with no room left could never be joined to the rest.
            if a != b and (left or parts.count == 2) and draft.add(u, v):
                parts.union(a, b)
                room[parts.find(a)] = left
        ends = [
            [v for v in part for _ in range(draft.room(v))] for part in components(n, draft.edges)
        ]
        joined, *others = sorted(ends, key=len, reverse=True)
        for first, *rest in others:
            draft.add(joined.pop(), first)
            joined += rest
        return draft.edges
