"""The endless streams of shapes that a search takes in turn. Each finds bugs that the others miss.

A shape is a member of the family in built order, without values, and must not be changed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import combinations, permutations, takewhile
from random import Random

from .._families import Family, Space
from .._util import Edge

Shape = tuple[int, list[Edge]]

# Above this size a graph of any density would take too long to be worth one call.
_DENSE_NODES = 40


def listed_shapes(space: Space) -> Iterator[tuple[int, Iterator[list[Edge]]]]:
    """Each size that is small enough to list, with one simple member of each shape."""
    for n in takewhile(lambda n: n <= space.family.listed_nodes, space.sizes):
        yield n, _members(space.family, n)


def _members(family: Family, n: int) -> Iterator[list[Edge]]:
    """Listing takes a tenth of a search's time, so it is done once, and only as far as needed."""
    if not (known := _listed(family, n)):
        members = []
        for pairs in family.members(n):
            members.append(pairs)
            yield pairs
        known.append(members)
    else:
        yield from known[0]


@lru_cache(maxsize=64)
def _listed(family: Family, n: int) -> list[list[list[Edge]]]:
    """The cache slot for the family's members with `n` nodes, filled once all are listed."""
    return []


class Sweep:
    """Every small shape once, the smallest first. Then the same ones again at random, in turn with
    random graphs that are just too large to list."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self.finished_sizes: list[int] = []
        """The sizes of which every shape has been handed out."""

    def shapes(self, rng: Random) -> Iterator[Shape]:
        by_size = []
        for n, members in listed_shapes(self._space):
            seen = []
            for pairs in members:
                seen.append((n, pairs))
                yield n, pairs
            self.finished_sizes.append(n)
            by_size.append(seen)
        again, sizes = at_random(rng, by_size), self._space.sizes
        larger = sizes[len(by_size) : len(by_size) + 3]
        unlisted = _random_graphs(rng, self._space, lambda: rng.choice(larger)) if larger else again
        while shape := next(rng.choice((again, unlisted)), None) or next(again, None):
            yield shape


def at_random(rng: Random, by_size: list[list[Shape]]) -> Iterator[Shape]:
    """A size with few shapes still has many numberings and weights, so it gets a fair share."""
    largest = list(filter(None, by_size))[-4:]
    while largest:
        yield rng.choice(rng.choice(largest))


def mix(rng: Random, space: Space) -> Iterator[Shape]:
    """The shapes that the strategies draw."""
    family = space.family
    while True:
        n = space.pick_size(rng)
        yield n, family.repair(n, family.shape(rng, n), rng)


@cache
def _all_pairs(n: int, directed: bool) -> list[Edge]:
    return list((permutations if directed else combinations)(range(n), 2))


def _random_pairs(rng: Random, space: Space, n: int) -> list[Edge]:
    """G(n, p), half the time sparse and half the time of any density that the family has."""
    bounds, random = space.family.bounds, rng.random
    most = min(space.family.edge_counts(n).stop - 1, n * min(n, _DENSE_NODES))
    count = n * (0.8 + 1.7 * random()) if random() < 0.5 else n / 2 + (most - n / 2) * random()
    if n > _DENSE_NODES or (bounds.parallel_edges and random() < 0.7):
        pairs = [(int(n * random()), int(n * random())) for _ in range(round(count))]
    else:
        every = _all_pairs(n, bounds.directed)
        p = count / max(len(every), 1)
        pairs = [pair for pair in every if random() < p]
        if bounds.self_loops:
            p = rng.choice((0, p, 0.5))
            pairs += [(v, v) for v in range(n) if random() < p]
        if most < len(every):  # The repair keeps the first pairs that fit.
            rng.shuffle(pairs)
    return pairs


def _random_graphs(rng: Random, space: Space, pick_size: Callable[[], int]) -> Iterator[Shape]:
    family = space.family
    takes_any = type(family) is Family and family.bounds.are_simple
    while family.repairs_anything:
        pairs = _random_pairs(rng, space, n := pick_size())
        yield n, pairs if takes_any and n <= _DENSE_NODES else family.repair(n, pairs, rng)


def uniform(rng: Random, space: Space) -> Iterator[Shape]:
    """Random graphs near the largest size, which run the most code in one call."""
    sizes = space.sizes
    return _random_graphs(rng, space, lambda: sizes[-1 - int(len(sizes) * rng.random() ** 2 / 2)])
