"""Exact searches for hard problems on small graphs. A set of nodes is the bits of an int.

The first two recurse once for each node at most, which the size limits keep far below Python's.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from .._util import Edge
from ._numbers import Number


def neighbor_bits(n: int, edges: Iterable[Edge]) -> list[int]:
    neighbors = [0] * n
    for u, v in edges:
        if u != v:
            neighbors[u] |= 1 << v
            neighbors[v] |= 1 << u
    return neighbors


def members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def find_clique(neighbors: list[int], nodes: int, size: int) -> list[int] | None:
    """A clique of `size` of the `nodes`, if there is one."""
    hopeless: set[tuple[int, int]] = set()

    def extend(candidates: int, size: int) -> list[int] | None:
        if size == 0:
            return []
        if (candidates, size) in hopeless:
            return None
        hopeless.add((candidates, size))  # If it is not, the whole search ends here.
        if choices := _uncolored(neighbors, candidates, size - 1):
            # A maximal clique also holds any given node or one that is not its neighbor.
            strangers = (candidates & ~neighbors[v] for v in members(candidates))
            for v in members(min(*strangers, choices, key=int.bit_count)):
                if (rest := extend(candidates & neighbors[v], size - 1)) is not None:
                    return [v, *rest]
                candidates ^= 1 << v
        return None

    return extend(nodes, size)


def _uncolored(neighbors: list[int], nodes: int, count: int) -> int:
    """What `count` greedy colors leave over. A clique of more nodes must hold one of these."""
    for _ in range(count):
        allowed = nodes
        while allowed:
            lowest = allowed & -allowed
            nodes ^= lowest
            allowed &= ~(lowest | neighbors[lowest.bit_length() - 1])
    return nodes


def find_coloring(neighbors: list[int], nodes: int, count: int) -> list[int] | None:
    """At most `count` independent sets that cover `nodes`, if there are such."""
    hopeless: set[tuple[int, int]] = set()

    def cover(left: int, count: int) -> list[int] | None:
        if not left:
            return []
        if (left, count) in hopeless or find_clique(neighbors, left, count + 1) is not None:
            return None
        degree = {v: (neighbors[v] & left).bit_count() for v in members(left)}
        # A node with fewer neighbors than colors can always be colored last.
        if degree[easy := min(degree, key=degree.__getitem__)] < count:
            if (sets := cover(left ^ 1 << easy, count)) is not None:
                sets.append(0)
                sets[next(i for i, s in enumerate(sets) if not s & neighbors[easy])] |= 1 << easy
                return [s for s in sets if s]
        else:
            # Some node's color can be taken to go to as many nodes as it can.
            v = max(degree, key=degree.__getitem__)
            for others in _maximal_independent_sets(neighbors, left & ~neighbors[v] ^ 1 << v, 0):
                if (sets := cover(left ^ others ^ 1 << v, count - 1)) is not None:
                    return [others | 1 << v, *sets]
        hopeless.add((left, count))
        return None

    return cover(nodes, count)


def _maximal_independent_sets(neighbors: list[int], candidates: int, passed: int) -> Iterator[int]:
    """Bron and Kerbosch's enumeration. Sets that a `passed` node could join were listed before."""
    if not candidates | passed:
        yield 0
        return
    # Each maximal set holds the pivot or one of its neighbors.
    choices = (candidates & (neighbors[v] | 1 << v) for v in members(candidates | passed))
    for v in members(min(choices, key=int.bit_count)):
        apart = ~(neighbors[v] | 1 << v)
        for rest in _maximal_independent_sets(neighbors, candidates & apart, passed & apart):
            yield rest | 1 << v
        candidates ^= 1 << v
        passed |= 1 << v


def shortest_tour(n: int, costs: Mapping[Edge, Number]) -> list[int]:
    """By Held and Karp's dynamic program, given that there is a tour."""
    leaving = [[(v, costs[u, v]) for v in range(1, n) if (u, v) in costs] for u in range(n)]
    # The cheapest path from node 0 for each set of nodes visited and last node.
    paths: dict[tuple[int, int], tuple[Number, tuple[int, ...]]] = {(1, 0): (0, (0,))}
    for _ in range(n - 1):
        shorter, paths = paths, {}
        for (visited, u), (cost, walk) in shorter.items():
            for v, step in leaving[u]:
                if not visited >> v & 1:
                    state = visited | 1 << v, v
                    if state not in paths or cost + step < paths[state][0]:
                        paths[state] = cost + step, (*walk, v)
    closed = (
        (cost + costs[u, 0], walk) for (_, u), (cost, walk) in paths.items() if (u, 0) in costs
    )
    return list(min(closed)[1])
