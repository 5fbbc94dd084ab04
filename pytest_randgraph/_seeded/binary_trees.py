"""Rooted trees in which a node has at most two children. Each function returns edges and a root."""

from __future__ import annotations

import numpy as np

from .capped import capped_sequence
from .stream import Ints, Stream
from .trees import decode, growth_tree, root_of


def uniform(stream: Stream, n: int) -> tuple[Ints, int]:
    """Decode a uniform code in which no node comes more than twice."""
    edges = decode(capped_sequence(stream, n, n - 1, 2))
    return edges, root_of(edges)


def growth(stream: Stream, n: int) -> tuple[Ints, int]:
    """Grow a tree with degrees up to 3, and root it at a uniform node of a lower degree."""
    edges = growth_tree(stream, n, 3)
    return edges, _node_with_degree_at_most(stream, edges, 2)


def joined(stream: Stream, n: int) -> tuple[Ints, int]:
    """Grow trees on `0..root` and on `root..n-1`, with the root as a leaf of each."""
    root = stream.integer(n)
    sides = []
    for start, size in (0, root + 1), (root, n - root):
        edges = growth_tree(stream, size, 3)
        leaf = _node_with_degree_at_most(stream, edges, 1)
        names = np.arange(start, start + size)
        names[[leaf, root - start]] = root, start + leaf
        sides.append(names.take(edges))
    return np.concatenate(sides), root


def _node_with_degree_at_most(stream: Stream, edges: Ints, degree: int) -> int:
    nodes = np.flatnonzero(np.bincount(edges.ravel(), minlength=1) <= degree)
    return int(nodes[stream.integer(len(nodes))])
