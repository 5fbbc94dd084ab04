"""The sizes of the families that are too large to count one by one."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import comb

from .._seeded import completions
from .._util import pair_count


def labeled_graphs(n: int, m: int | None, *, directed: bool, connected: bool) -> int:
    """The number of graphs with `m` edges, or with any number if `m` is None."""
    if connected and n == 0:
        return 0
    pairs = pair_count(n, directed=directed)
    # Losing fewer than n - 1 edges cannot disconnect the complete graph.
    if not connected or (m is not None and pairs - m < n - 1):
        return 2**pairs if m is None else comb(pairs, m)
    if m is None:
        return _connected(n, lambda size: 1 << pair_count(size, directed=directed))
    if m < n - 1:
        return 0
    # Evaluate the generating polynomial, in which x marks an edge, at a base larger than any
    # coefficient. Digit m of the result is then the number of graphs with m edges.
    base = 2 << pairs
    value = _connected(n, lambda size: pow(1 + base, pair_count(size, directed=directed)))
    return int(value // base**m % base)


def labeled_regular(n: int, degree: int, *, connected: bool) -> int:
    """The number of regular graphs."""

    def count(size: int) -> int:
        if size <= degree:
            return 0
        sparser = min(degree, size - 1 - degree)  # Complements are as many.
        return completions((0,) * (sparser - 1) + (size,)) if sparser else 1

    if not connected or 2 * degree >= n - 1:
        return count(n)
    return _connected(n, count) if degree else 0


@cache
def labeled_dags(n: int) -> int:
    """The number of DAGs, by inclusion and exclusion over the set of sources."""
    terms = (
        (1 if k % 2 else -1) * comb(n, k) * (labeled_dags(n - k) << k * (n - k))
        for k in range(1, n + 1)
    )
    return sum(terms) if n else 1


@cache
def unlabeled_rooted_trees(n: int) -> int:
    """The number of rooted trees up to isomorphism."""
    terms = (
        size * unlabeled_rooted_trees(size) * unlabeled_rooted_trees(n - used)
        for size in range(1, n)
        for used in range(size, n, size)
    )
    return sum(terms) // (n - 1) if n > 1 else 1


def unlabeled_free_trees(n: int) -> int:
    """The number of trees up to isomorphism, by Otter's formula."""
    rooted = unlabeled_rooted_trees
    ordered_halves = sum(rooted(size) * rooted(n - size) for size in range(1, n))
    equal_halves = 0 if n % 2 else rooted(n // 2)
    return rooted(n) - (ordered_halves - equal_halves) // 2


def _connected(n: int, count: Callable[[int], int]) -> int:
    """How many of the `count(n)` graphs are connected: split off node 0's component."""
    connected = [0]
    for size in range(1, n + 1):
        split = (comb(size - 1, k - 1) * connected[k] * count(size - k) for k in range(1, size))
        connected.append(count(size) - sum(split))
    return connected[n]
