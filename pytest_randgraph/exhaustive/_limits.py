"""Which families are in reach.

A labeled family may have a billion members, counted before `connected` thins them out.
Isomorphism classes have to be searched for, and their limits keep that search to seconds.
Unlabeled trees need no search, and stop at about ten million.
"""

from math import comb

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
