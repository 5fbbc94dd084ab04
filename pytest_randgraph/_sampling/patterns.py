"""How values are spread over the edges or nodes of one graph, under `@given` and `@search` alike.

Independent values seldom make ties, zeros or long light paths, so each column of each graph picks a
pattern too. A pattern only chooses and arranges values of its pool, so every value is a valid one.

Under `@given` the pool's values change while a failure shrinks, and each edge must keep its share
of them. So how many random numbers a pattern uses must never depend on the values.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, Protocol

from .._families import lottery
from .._util import Edge, breadth_first, neighbor_lists


class Values(Protocol):
    """What a pattern needs of a pool."""

    @property
    def values(self) -> Sequence[Any]:
        """Some of the values, rising if they `are_numbers`."""

    @property
    def are_numbers(self) -> bool: ...

    @property
    def simplest_index(self) -> int:
        """Where the simplest is in `values`. That is zero, if there is one."""

    def sample(self, rng: Random, count: int) -> list[Any]:
        """Independent values."""


Pattern = Callable[[Random, Values, int], list[Any]]


def _choices(rng: Random, values: Sequence[Any], start: int, stop: int, count: int) -> list[Any]:
    """From `values[start:stop]`, which is not copied since a pool may be large."""
    random, width = rng.random, stop - start
    return [values[start + int(random() * width)] for _ in range(count)]


def _notable_index(rng: Random, pool: Values) -> int:
    """Mostly that of the simplest value or of an extreme, where the special cases are."""
    size = len(pool.values)
    simplest, other = pool.simplest_index, int(rng.random() * size)
    return rng.choice((simplest, simplest, simplest, 0, 0, size - 1, other, other))


def _independent(rng: Random, pool: Values, count: int) -> list[Any]:
    return pool.sample(rng, count)


def _window(rng: Random, pool: Values, count: int) -> list[Any]:
    """A few neighboring values, so that sums tie as well as single values."""
    values, center, width = pool.values, _notable_index(rng, pool), rng.choice((1, 1, 2, 3, 5))
    start, stop = max(center - width, 0), min(center + width + 1, len(values))
    return _choices(rng, values, start, stop, count)


def _few(rng: Random, pool: Values, count: int) -> list[Any]:
    """One, two or three values, so that nearly everything ties."""
    values = pool.sample(rng, rng.choice((1, 2, 2, 3, 3)))
    if rng.random() < 0.5:
        values[0] = pool.values[_notable_index(rng, pool)]
    return rng.choices(values, k=count)


def _with_exceptions(rng: Random, pool: Values, count: int) -> list[Any]:
    """One usual value, or values that are not negative, and any value here and there."""
    if rng.random() < 0.25:
        values = _choices(rng, pool.values, pool.simplest_index, len(pool.values), count)
    else:
        values = [pool.values[_notable_index(rng, pool)]] * count
    for value in pool.sample(rng, round(count * rng.uniform(0.1, 1.3))):
        values[int(rng.random() * count)] = value
    return values


_PATTERNS: list[Pattern] = lottery({_independent: 8, _window: 4, _few: 3, _with_exceptions: 5})


def _ranked(rng: Random, pool: Values, keys: Sequence[Any], falling: float = 0.4) -> list[Any]:
    """Values that rise with `keys`, or with the probability `falling` fall."""
    pattern = _independent if rng.random() < 0.8 else rng.choice(_PATTERNS)
    values = pattern(rng, pool, len(keys))
    order = sorted(range(len(keys)), key=keys.__getitem__, reverse=rng.random() < falling)
    if pool.are_numbers:
        for index, value in zip(order, sorted(values), strict=True):
            values[index] = value
    return values


def _degrees(n: int, pairs: Sequence[Edge]) -> list[int]:
    degrees = [0] * n
    for u, v in pairs:
        degrees[u] += 1
        degrees[v] += 1
    return degrees


def _tied_routes(rng: Random, pool: Values, n: int, pairs: Sequence[Edge]) -> list[Any]:
    """Each node gets a height, and an edge weighs the difference, or the value nearest to that.

    So routes between two nodes have the same total though their weights differ. With negative
    values, many cycles then weigh zero, and few are negative.
    """
    random, neighbors, values = rng.random, neighbor_lists(n, pairs), pool.values
    if not pool.are_numbers:
        return pool.sample(rng, len(pairs))
    spread, least = rng.choice((2, 2, 3, 5)), int(values[pool.simplest_index] > 0)
    heights = [0] * n
    for v in breadth_first(neighbors, [0 if random() < 0.6 else rng.randrange(n)]):
        highest = max([heights[u] for u in neighbors[v]], default=0)
        heights[v] = highest + least + int(random() * spread)
    rises = [heights[v] - heights[u] for u, v in pairs]
    if random() < 0.3 or not pool.simplest_index:
        rises = list(map(abs, rises))
    column = [values[bisect_left(values, rise, 0, len(values) - 1)] for rise in rises]
    for value in pool.sample(rng, rng.choice((0, len(pairs) // 4))):
        column[int(random() * len(pairs))] = value
    return column


def edge_values(rng: Random, pool: Values, n: int, pairs: Sequence[Edge]) -> list[Any]:
    """A value for each of the `pairs`, whose ends are numbered in built order."""
    kind = rng.random()
    if kind < 0.72 or not pairs:
        return rng.choice(_PATTERNS)(rng, pool, len(pairs))
    if kind < 0.79:
        return _tied_routes(rng, pool, n, pairs)
    if kind < 0.88:  # Along the shape, so that long paths rise or fall.
        return _ranked(rng, pool, pairs)
    if kind < 0.98:  # With heavy short cuts, the lightest paths have many edges.
        return _ranked(rng, pool, [abs(u - v) for u, v in pairs], falling=0.1)
    degrees = _degrees(n, pairs)  # By how near an edge is to a leaf.
    return _ranked(rng, pool, [min(degrees[u], degrees[v]) for u, v in pairs])


def node_values(rng: Random, pool: Values, n: int, pairs: Sequence[Edge]) -> list[Any]:
    """A value for each node, in built order."""
    kind = rng.random()
    if kind < 0.7:
        return rng.choice(_PATTERNS)(rng, pool, n)
    if kind < 0.82:
        return _ranked(rng, pool, _degrees(n, pairs) if kind < 0.76 else range(n))
    # Terminals, supplies and the like sit at the nodes of least degree. The rest get the simplest.
    degrees, values, simplest = _degrees(n, pairs), pool.values, pool.simplest_index
    least = min(degrees, default=0)
    # Negative indices wrap around, so this range holds every value but the simplest.
    others = _choices(rng, values, simplest - len(values) + 1, simplest, n)
    return [
        other if degree == least or rng.random() < 0.15 else values[simplest]
        for degree, other in zip(degrees, others, strict=True)
    ]
