"""Many trees at once: each is a row of parents, with -1 at the root.

This code checks the generators, so it shares nothing with their decoder.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._fit import Ints


def ranks(parents: Ints) -> Ints:
    """Return `rank_tree` of each row, or -1 where a row is no tree. For n <= 10.

    A set of nodes is a bit mask, so each step removes a leaf from all the trees at once.
    """
    count, n = parents.shape
    mask: Any = np.uint8 if n < 8 else np.uint16
    # Bit 0 stands for the root's missing parent, and bit v + 1 for node v.
    parent_bits = mask(1) << (_narrowed(parents).T + 1).astype(mask, order="C")
    own_bits = (2 << np.arange(n)).astype(mask)[:, None]
    remaining = np.full(count, own_bits.sum(), mask)
    has_children = np.bitwise_or.reduce(parent_bits)
    valid = np.ones(count, bool)
    rank = np.zeros(count, np.int32)
    for _ in range(n - 1):
        leaves = remaining & ~has_children
        leaf = leaves & -leaves
        remaining ^= leaf
        removed = parent_bits * (own_bits == leaf).view(np.uint8)
        parent_bits ^= removed
        has_children = np.bitwise_or.reduce(parent_bits)
        parent = np.bitwise_or.reduce(removed)
        valid &= (parent & remaining) != 0
        rank *= n
        rank += np.bitwise_count(parent - 1) - 1
    valid &= has_children == 1
    return np.where(valid, rank, -1).astype(np.int64)


def _narrowed(parents: Ints) -> NDArray[np.int8]:
    """Return `parents` as bytes. A node whose parent is out of range becomes its own."""
    n = parents.shape[1]
    if parents.size and (parents.min() < -1 or parents.max() >= n):
        parents = np.where((parents < -1) | (parents >= n), np.arange(n), parents)
    return parents.astype(np.int8)


def unrooted_ranks(parents: Ints) -> Ints:
    """Return the rank of each row in range(n ** (n - 2)), or -1 where a row is no tree."""
    n = parents.shape[1]
    rank = ranks(parents)
    valid = rank >= 0
    rank[valid] = ranks(rerooted(parents[valid], n - 1)) // n  # the last digit is the root
    return rank


def are_trees(parents: Ints) -> NDArray[np.bool_]:
    """Tell which rows have one root, which every node reaches."""
    count, n = parents.shape
    is_root = parents == -1
    stays = (parents < 0) | (parents >= n)
    ancestors = np.where(stays, np.arange(n), parents) + n * np.arange(count)[:, None]
    for _ in range(n.bit_length()):  # each round doubles the distance climbed
        ancestors, before = ancestors.take(ancestors), ancestors
        if np.array_equal(ancestors, before):
            break
    valid: NDArray[np.bool_] = is_root.take(ancestors).all(axis=1) & (is_root.sum(axis=1) == 1)
    return valid


def rerooted(parents: Ints, root: int) -> Ints:
    """Return the same trees with `root` as their root."""
    count, n = parents.shape
    result = parents.copy()
    result[:, root] = -1
    flat, rows, nodes = result.reshape(-1), n * np.arange(count), np.full(count, root)
    while len(rows):
        above = parents.take(rows + nodes)
        climbing = np.flatnonzero(above >= 0)
        rows, children, nodes = rows[climbing], nodes[climbing], above[climbing]
        flat[rows + nodes] = children
    return result


def depths(parents: Ints, node: int) -> Ints:
    """Return the depth of `node` in each tree."""
    depth = np.zeros(len(parents), np.int64)
    rows, nodes = np.arange(len(parents)), parents[:, node]
    while (climbing := nodes >= 0).any():
        rows = rows[climbing]
        depth[rows] += 1
        nodes = parents[rows, nodes[climbing]]
    return depth


def child_counts(parents: Ints) -> Ints:
    """Return the number of children of each node of each tree."""
    count, n = parents.shape
    slots = parents + 1 + (n + 1) * np.arange(count)[:, None]
    return np.bincount(slots.ravel(), minlength=count * (n + 1)).reshape(count, n + 1)[:, 1:]
