"""Spanning trees in proportion to the product of their edges' weights.

Wilson's walk is quick on most matrices, but may need forever to cross a weak bridge. So it runs
under a budget, and elimination, which takes O(n**3) on any matrix, is the fallback. The switch
adds no bias, because the length of Wilson's walk is independent of the tree that it finds.
"""

import bisect
import itertools

import numpy as np

from .pairs import edge_rows
from .stream import Floats, Ints, Stream

WALK_STEPS_PER_NODE = 500  # Frozen.
MAX_ELIMINATED_NODES = 2_000

_BLOCK = 16  # Rows that elimination updates at a time, to stay in the cache.


def walked_tree(stream: Stream, weights: Floats, budget: int) -> Ints | None:
    """Return the tree of Wilson's loop-erased walks, or `None` after `budget` steps."""
    n = len(weights)
    if n == 1:
        return edge_rows([], [])
    cumulative = weights.cumsum(axis=1)
    root = int(cumulative[:, -1].argmax())  # The walk finds the heaviest node soonest.
    cumulative /= cumulative[:, -1:].copy()
    rows = [row.data for row in cumulative]  # Memory views: bisect gets plain floats from them.
    blocks = (stream.fractions(n).tolist() for _ in range(-(-budget // n)))
    fractions = itertools.chain.from_iterable(blocks)
    in_tree = [node == root for node in range(n)]
    exits = [root] * n
    for start in range(n):
        node = start
        while not in_tree[node]:
            if (fraction := next(fractions, None)) is None:
                return None
            exits[node] = node = bisect.bisect_left(rows[node], fraction)
        node = start
        while not in_tree[node]:
            in_tree[node], node = True, exits[node]
    return np.delete(edge_rows(exits, np.arange(n)), root, axis=0)


def eliminated_tree(stream: Stream, weights: Floats) -> Ints:
    """Eliminate the nodes in order, then put them back into a tree rooted at the last one.

    Eliminating a node replaces each path through it with a shortcut, which leaves the
    distribution of the other edges as it was. Putting it back takes over the children of its
    shortcuts, and gives it a parent among the nodes that still reach the root.
    """
    n = len(weights)
    reduced, totals = _eliminate(weights)
    parents = np.full(n, n - 1)
    through = np.full(n, -1)  # The node that each one's edge is a shortcut through, or itself.
    for node in reversed(range(n - 1)):
        parents[through == node] = parents[node] = node
        tops = parents
        for _ in range(n.bit_length()):
            tops = tops[tops]
        candidates = reduced[node] * (tops == n - 1)
        candidates[: node + 1] = 0
        parent = parents[node] = stream.weighted(candidates.cumsum(), 1)[0]
        shortcuts = _shortcut(reduced[:node, node], reduced[:node, parent], totals[:node])
        through[node] = stream.weighted(np.append(shortcuts, weights[node, parent]).cumsum(), 1)[0]
    return edge_rows(parents[:-1], np.arange(n - 1))


def _eliminate(weights: Floats) -> tuple[Floats, Floats]:
    """Return each node's weights to the later nodes at its turn, and their sums."""
    reduced, totals = weights.copy(), np.empty(len(weights))
    for node, row in enumerate(reduced[:-1]):
        later = np.flatnonzero(row[node + 1 :]) + node + 1
        total = totals[node] = row[later].cumsum()[-1]
        for start in range(0, len(later), _BLOCK):
            block, columns = later[start : start + _BLOCK], slice(later[start], later[-1] + 1)
            reduced[block, columns] += _shortcut(row[block, np.newaxis], row[columns], total)
    return reduced, totals


def _shortcut(first: Floats, second: Floats, total: Floats) -> Floats:
    """Return `first * second / total`, in the order that neither overflows nor underflows."""
    return np.minimum(first, second) * np.maximum(first / total, second / total)
