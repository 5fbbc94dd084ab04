"""The trees on `n` nodes, as sorted edge lists.

An unlabeled rooted tree is handled as its *depths*: the depth of each node in preorder,
with the subtrees of each node in decreasing lexicographic order.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement, islice, product

import numpy as np

from .._seeded import trees
from ._canonical import Edges

Depths = tuple[int, ...]

_BATCH = 1024  # codes decoded at a time


def labeled_trees(n: int, root: int) -> Iterator[Edges]:
    """Every tree, in the order of the codes that it has when it hangs from `root`."""
    if n == 1:
        yield ()
        return
    codes = product([root], *[range(n)] * (n - 2))
    while batch := list(islice(codes, _BATCH)):
        parents = np.array(batch, np.int64)
        ends = parents, trees.children(parents)
        low, high = np.divmod(np.sort(np.minimum(*ends) * n + np.maximum(*ends)), n)
        for us, vs in zip(low.tolist(), high.tolist(), strict=True):
            yield tuple(zip(us, vs, strict=True))


def unlabeled_rooted_trees(n: int) -> Iterator[Edges]:
    """One tree of each class, rooted at node 0, from the path to the star."""
    return map(_edges, _rooted(n))


def unlabeled_free_trees(n: int) -> Iterator[Edges]:
    """One tree of each class, from the path to the star.

    A tree has either one edge that cuts it in half, or one node (its centroid) whose
    branches all hold less than half of the nodes.
    """
    if n % 2 == 0:
        for left, right in combinations_with_replacement(_rooted(n // 2), 2):
            yield _edges(left + _lowered(right))
    branches = [_lowered(tree) for size in range((n - 1) // 2, 0, -1) for tree in _rooted(size)]
    for forest in _forests(branches, 0, n - 1):
        yield _edges((0, *forest))


def _rooted(n: int) -> Iterator[Depths]:
    """The rooted trees in decreasing order, by Beyer and Hedetniemi's successor rule."""
    depths = list(range(n))
    while True:
        yield tuple(depths)
        last = next((v for v in reversed(range(n)) if depths[v] > 1), None)
        if last is None:
            return
        parent = next(v for v in reversed(range(last)) if depths[v] < depths[last])
        for v in range(last, n):
            depths[v] = depths[v - (last - parent)]


def _forests(branches: list[Depths], first: int, size: int) -> Iterator[Depths]:
    """Each multiset of `branches[first:]` that has `size` nodes in all."""
    if size == 0:
        yield ()
        return
    for index in range(first, len(branches)):
        if len(branch := branches[index]) <= size:
            for rest in _forests(branches, index, size - len(branch)):
                yield branch + rest


def _lowered(depths: Depths) -> Depths:
    return tuple(depth + 1 for depth in depths)


def _edges(depths: Depths) -> Edges:
    latest = [0] * len(depths)  # the latest node at each depth
    edges = []
    for node, depth in enumerate(depths[1:], 1):
        edges.append((latest[depth - 1], node))
        latest[depth] = node
    return tuple(sorted(edges))
