"""How a pool's values are spread over one graph.

Independent values seldom make ties, zeros or long light paths, so each graph draws a pattern too.
A pattern for edges sees the graph in built order.
"""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any, TypeVar

from .._util import Edge, breadth_first, neighbor_lists
from .pools import Pool

_Item = TypeVar("_Item")
Pattern = Callable[[Random, Pool, int], list[Any]]
EdgePattern = Callable[[Random, Pool, int, Sequence[Edge]], list[Any]]


def lottery(shares: dict[_Item, int]) -> list[_Item]:
    """Each item as often as its share, for `rng.choice`."""
    return [item for item, share in shares.items() for _ in range(share)]


def _independent(rng: Random, pool: Pool, count: int) -> list[Any]:
    return pool.sample(rng, count)


def _window(rng: Random, pool: Pool, count: int) -> list[Any]:
    """A few neighboring values, so that sums tie as well as single values."""
    values = pool.values
    kind = rng.random()
    center = pool.home if kind < 0.6 else len(values) - 1 if kind < 0.75 else None
    if center is None:
        center = rng.randrange(len(values))
    width = rng.choice((1, 1, 2, 3, 5))
    return rng.choices(values[max(0, center - width) : center + width + 1], k=count)


def _notable(rng: Random, pool: Pool) -> Any:
    values = pool.values
    return values[rng.choice((0, pool.home, -1))] if rng.random() < 0.5 else rng.choice(values)


def _few(rng: Random, pool: Pool, count: int) -> list[Any]:
    return rng.choices([_notable(rng, pool) for _ in range(rng.choice((1, 2, 2, 3, 3)))], k=count)


def _with_exceptions(rng: Random, pool: Pool, count: int) -> list[Any]:
    """One usual value, or values that are not negative, and any value here and there."""
    usual = pool.values[pool.home :] if rng.random() < 0.4 else [_notable(rng, pool)]
    values = rng.choices(usual, k=count)
    for value in pool.sample(rng, round(count * rng.uniform(0.1, 0.7))):
        values[int(rng.random() * count)] = value
    return values


_PATTERNS: list[Pattern] = lottery({_independent: 36, _window: 26, _few: 14, _with_exceptions: 14})


def _ranked(rng: Random, pool: Pool, keys: Sequence[Any]) -> list[Any]:
    """Values that rise, or fall, with `keys`."""
    values = rng.choice(_PATTERNS)(rng, pool, len(keys))
    if pool.are_numbers:
        order = sorted(range(len(keys)), key=keys.__getitem__, reverse=rng.random() < 0.4)
        for place, value in zip(order, sorted(values), strict=True):
            values[place] = value
    return values


def _degrees(n: int, pairs: Sequence[Edge]) -> list[int]:
    degrees = [0] * n
    for u, v in pairs:
        degrees[u] += 1
        degrees[v] += 1
    return degrees


def _ordered(rng: Random, pool: Pool, n: int, pairs: Sequence[Edge]) -> list[Any]:
    """In the order of the shape, by how far an edge jumps, or by how near it is to a leaf."""
    kind = rng.random()
    if kind < 0.3:
        return _ranked(rng, pool, pairs)
    if kind < 0.75:
        return _ranked(rng, pool, [abs(u - v) for u, v in pairs])
    degrees = _degrees(n, pairs)
    return _ranked(rng, pool, [min(degrees[u], degrees[v]) for u, v in pairs])


def _tied_routes(rng: Random, pool: Pool, n: int, pairs: Sequence[Edge]) -> list[Any]:
    """Each node has a height, and an edge weighs the climb. So all routes that only climb from
    one node to another have the same total, though their weights differ."""
    if not pool.are_numbers:
        return pool.sample(rng, len(pairs))
    random, neighbors = rng.random, neighbor_lists(n, pairs)
    spread, least = rng.choice((2, 2, 3, 5)), int(pool.values[pool.home] > 0)
    heights = [0] * n
    for v in breadth_first(neighbors, [0 if random() < 0.6 else rng.randrange(n)]):
        below = max([heights[u] for u in neighbors[v]], default=0)
        heights[v] = below + least + int(random() * spread)
    climbs = [heights[v] - heights[u] for u, v in pairs]
    may_fall = pool.home > 0 and random() < 0.7
    values = pool.nearest(climbs if may_fall else [abs(climb) for climb in climbs])
    if random() < 0.4:
        for value in pool.sample(rng, len(pairs) // 4):
            values[int(random() * len(pairs))] = value
    else:  # An edge to a leaf is on no rival route, so it may be any, or far heavier.
        others = pool.values[len(pool.values) // 2 :] if random() < 0.6 else pool.values
        for place, (u, v) in enumerate(pairs):
            if len(neighbors[u]) == 1 or len(neighbors[v]) == 1:
                values[place] = rng.choice(others)
    return values


def edge_values(rng: Random, pool: Pool, n: int, pairs: Sequence[Edge]) -> list[Any]:
    # In a dense graph routes tie by chance. With only a few cycles, they must be made to.
    if pairs and rng.random() < (0.3 if n <= len(pairs) <= n + 2 else 0.06):
        return _tied_routes(rng, pool, n, pairs)
    if pairs and rng.random() < 0.11:
        return _ordered(rng, pool, n, pairs)
    return rng.choice(_PATTERNS)(rng, pool, len(pairs))


def node_values(rng: Random, pool: Pool, n: int, pairs: Sequence[Edge]) -> list[Any]:
    kind = rng.random()
    if kind < 0.65:
        return rng.choice(_PATTERNS)(rng, pool, n)
    if kind < 0.8:
        return _ranked(rng, pool, _degrees(n, pairs) if kind < 0.73 else range(n))
    # Terminals, supplies and the like sit at the rim of a graph, and leave the inside plain.
    degrees, plain = _degrees(n, pairs), pool.values[pool.home]
    rim, others = min(degrees), pool.plainest_first[1:] or [plain]
    return [rng.choice(others) if d == rim or rng.random() < 0.15 else plain for d in degrees]
