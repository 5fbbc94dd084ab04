"""Kozin, Batovskyi and Sardak's constrained graphs, without their scan over all pairs.

The paper visits the pairs in the order 01, 02, ..., 12, 13, ... and tosses a coin for each.
These have the same distributions, in time that grows with the nodes and edges of the result.
"""

from array import array
from collections.abc import Iterator

import numpy as np

from .._util import pair_count
from .pairs import edge_rows, pair_indices, pairs_at
from .stream import Ints, Stream

# Frozen: how many successes, on average, the capped scan draws at a time.
_SUCCESSES_AT_ONCE = 4096


def cycle(n: int) -> Ints:
    """Return the cycle through `range(n)` in order, for `n >= 3`."""
    nodes = np.arange(n)
    return edge_rows(nodes, (nodes + 1) % n)


def add_edges(stream: Stream, n: int, edges: Ints, count: int) -> Ints:
    """Return `edges` and `count` uniform other pairs."""
    ranks = stream.subset(pair_count(n) - len(edges), count)
    free_before = np.sort(pair_indices(edges)) - np.arange(len(edges))
    return np.concatenate([edges, pairs_at(ranks + free_before.searchsorted(ranks, "right"))])


def scan(stream: Stream, n: int, edges: Ints, p: float) -> Ints:
    """Return `edges`, and each other pair with probability `p`."""
    return add_edges(stream, n, edges, stream.binomial(pair_count(n) - len(edges), p))


def capped_scan(stream: Stream, n: int, tree: Ints, p: float, max_degree: int) -> Ints:
    """Scan as `scan` does, but pass over a pair while either end has `max_degree` edges.

    `tree` holds rows `(parent, child)`, or none. The scan jumps from one successful coin to
    the next, and leaves a row once its node is full.
    """
    room = (max_degree - np.bincount(tree.ravel(), minlength=n)).tolist()
    parents = np.full(n, -1)
    parents[tree[:, 1]] = tree[:, 0]
    parent = parents.tolist()
    added = array("q")
    coins = pair_count(n)
    successes = _successes(stream, coins, p)
    success, tossed = next(successes, coins), 0
    for u in range(n - 1):
        # In this row, coin number c is tossed for the pair (u, c + shift).
        shift = u + 1 - tossed
        while room[u]:
            v = success + shift
            if v >= n:
                tossed = n - shift
                break
            if room[v] and parent[u] != v and parent[v] != u:
                added.extend((u, v))
                room[u] -= 1
                room[v] -= 1
            success, tossed = next(successes, coins), success + 1
    return np.concatenate([tree, np.array(added, np.int64).reshape(-1, 2)])


def _successes(stream: Stream, coins: int, p: float) -> Iterator[int]:
    if p and coins:
        step = coins if coins * p <= _SUCCESSES_AT_ONCE else int(_SUCCESSES_AT_ONCE / p)
        for start in range(0, coins, step):
            yield from (start + stream.successes(step, p)).tolist()


def raise_degrees(n: int, edges: Ints, min_degree: int) -> Ints:
    """Return `edges` and the pairs that the paper's removal scan has to spare.

    That scan starts from the complete graph and removes each pair that is not in `edges`,
    unless an end is down to `min_degree`. A node meets its pairs in the same order if they
    are visited as 01, 02, 12, 03, ..., and in that order no node can be down to
    `min_degree` before the pairs of the last `min_degree` nodes. So only those are visited.
    """
    removable = n - 1 - min_degree
    first = removable + 1
    low, high = edges.min(axis=1), edges.max(axis=1)
    late = high >= first
    early = edges[~late]
    removed = np.zeros(n, np.int64)
    removed[:first] = removable - np.bincount(early.ravel(), minlength=first)
    kept = np.zeros((min_degree, n), np.bool_)
    kept[high[late] - first, low[late]] = True
    for v, column in enumerate(kept, first):
        gone = np.flatnonzero(~column[:v] & (removed[:v] < removable))[:removable]
        column[:v] = True
        column[gone] = False
        removed[gone] += 1
        removed[v] = len(gone)
    columns, rows = kept.nonzero()
    return np.concatenate([early, edge_rows(rows, columns + first)])
