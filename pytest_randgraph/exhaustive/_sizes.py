"""How large the families are, and which of them are in reach.

A labeled family may have a billion members, counted before `connected` thins them out.
Isomorphism classes have to be searched for, and their limits keep that search to seconds.
Unlabeled trees need no search, and stop at about ten million. The formulas give `len` for the
families that are too large to count one by one.
"""

from collections.abc import Callable
from functools import cache
from math import comb

from .._seeded import completions
from .._util import fault, pair_count

MAX_LABELED = 10**9
MAX_LISTED_NODES = 1_000  # even where the family has a single member

# The largest n, by a degree or its complement's, whichever is lower. Other degrees reach 10.
_LABELED_REGULAR = {0: MAX_LISTED_NODES, 1: 20, 2: 13}
_UNLABELED_REGULAR = {0: MAX_LISTED_NODES, 1: 40, 2: 20, 3: 14, 4: 11}


def check_trees(n: int, *, labeled: bool) -> None:
    if labeled:
        _check_nodes(n, 10, "labeled trees (20 with labeled=False)")
    _check_nodes(n, 20, "unlabeled trees")


def check_dags(n: int) -> None:
    _check_nodes(n, 6, "DAGs")


def check_regular(n: int, degree: int, *, labeled: bool) -> None:
    _check_nodes(n, MAX_LISTED_NODES, "graphs")
    limits = _LABELED_REGULAR if labeled else _UNLABELED_REGULAR
    sparser = min(degree, n - 1 - degree)
    if sparser in limits:
        degrees = f"{sparser} or n - {sparser + 1}"
    else:
        degrees = f"{len(limits)} to n - {len(limits) + 1}"
    family = f"{'labeled' if labeled else 'unlabeled'} regular graphs of degree {degrees}"
    _check_nodes(n, limits.get(sparser, 10), family)


def check_graphs(n: int, m: int | None, *, directed: bool, labeled: bool) -> None:
    family = "directed graphs" if directed else "graphs"
    most_nodes = 5 if directed else 8
    if m is None:
        _check_nodes(n, most_nodes, f"{family} (more if m keeps the family small)")
        return
    _check_nodes(n, MAX_LISTED_NODES, family)
    if n <= most_nodes:
        return
    pairs = pair_count(n, directed=directed)
    if labeled:
        within_limit = (k for k in range(pairs) if comb(pairs, k + 1) > MAX_LABELED)
        most_edges = next(within_limit, pairs)
        family = f"labeled {family} on {n:,} nodes (the limit is {MAX_LABELED:,} graphs)"
    else:
        most_edges = 7 if directed else 10
        family = f"unlabeled {family} on more than {most_nodes} nodes"
    if most_edges < m < pairs - most_edges:
        rule = f"at most {most_edges} or at least {pairs - most_edges:,}"
        raise ValueError(fault(f"must be {rule} to list all {family}", m=m))


def _check_nodes(n: int, limit: int, family: str) -> None:
    if n > limit:
        raise ValueError(fault(f"must be at most {limit:,} to list all {family}", n=n))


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
