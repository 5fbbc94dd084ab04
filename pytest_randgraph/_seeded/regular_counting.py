"""Exactly uniform regular graphs on a few nodes, at any degree, by counting the completions.

Nodes are finished one at a time, so the unfinished ones are never adjacent. The number of ways
to complete the graph then depends only on their *census*: `census[r]` lack `r + 1` edges.
"""

from bisect import bisect_right
from functools import cache
from itertools import accumulate
from math import comb

import numpy as np

from .stream import Ints, Stream

_Census = tuple[int, ...]


def counted_regular(stream: Stream, n: int, degree: int) -> Ints:
    """Return a uniform regular graph, for a positive degree."""
    lacking: list[list[int]] = [[] for _ in range(degree - 1)] + [list(range(n))]
    edges = []
    while any(lacking):
        moves = _moves(tuple(map(len, lacking)))
        totals = list(accumulate(ways * completions(after) for ways, after in moves))
        _, after = moves[bisect_right(totals, stream.integer(totals[-1]))]
        pivot = next(filter(None, reversed(lacking))).pop()
        partners: list[int] = []
        for nodes, count in zip(reversed(lacking), reversed(after), strict=True):
            arriving = partners
            leaving = len(nodes) + len(arriving) - count
            partners = [nodes.pop(stream.integer(len(nodes))) for _ in range(leaving)]
            nodes += arriving
            edges += [(pivot, partner) for partner in partners]
    return np.array(edges, np.int64)


@cache  # All regular graphs of up to 18 nodes take some 20,000 entries.
def completions(census: _Census) -> int:
    """Return the number of labeled graphs with this census of degrees."""
    if not any(census):
        return 1
    return sum(ways * completions(after) for ways, after in _moves(census))


def _moves(census: _Census) -> list[tuple[int, _Census]]:
    """Finish a node that lacks the most: list each census that can follow, and in how many ways."""
    others = list(census)
    most = max(r for r, count in enumerate(census) if count)
    others[most] -= 1
    # From the top class down: the partners still wanted, the ways so far, the new census of the
    # classes above, and the partners that drop from the last of them into this one.
    partial: list[tuple[int, int, _Census, int]] = [(most + 1, 1, (), 0)]
    below = sum(others)
    for count in reversed(others):
        below -= count
        partial = [
            (wanted - taken, ways * comb(count, taken), (count - taken + arriving, *after), taken)
            for wanted, ways, after, arriving in partial
            for taken in range(max(0, wanted - below), min(wanted, count) + 1)
        ]
    return [(ways, after) for _, ways, after, _ in partial]
