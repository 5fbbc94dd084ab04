"""Rooted trees from codes, and Rodionov and Choo's growth trees.

A tree is an array of rows ``(parent, child)``, and the first row starts at the root.
"""

from __future__ import annotations

import numpy as np

from .._stream import Ints, Stream
from .pairs import edge_rows


def decode(code: Ints) -> Ints:
    """Return the tree of a code of ``n - 1`` labels, by the bijection of Foata and Fuchs.

    The code lists each node once for each of its children, and starts with the root.
    """
    return edge_rows(code, children(code[np.newaxis])[0])


def children(codes: Ints) -> Ints:
    """Decode each row of ``codes``, and return the child that goes with each of its entries.

    That is the next entry if its label is new, and otherwise the least childless node left.
    """
    count, length = codes.shape
    if length == 0:
        return codes
    n = length + 1
    # Give every tree its own range of labels and places, and decode them as one.
    labels = np.empty((count, n), np.int64)
    labels[:, :-1], labels[:, -1] = codes, codes[:, 0]
    offsets = np.arange(0, count * n, n)[:, np.newaxis]
    labels += offsets
    flat = labels.reshape(-1)
    size = len(flat)
    first = np.full(size, size, np.int32)
    np.minimum.at(first, flat, np.arange(size, dtype=np.int32))
    repeated = np.ones(size + 1, np.bool_)
    repeated[first] = False
    flat[np.flatnonzero(repeated[:-1])] = np.flatnonzero(first == size)
    labels -= offsets
    return labels[:, 1:]


def uniform_tree(stream: Stream, n: int) -> Ints:
    """Return one of the ``n ** (n - 1)`` rooted trees, uniformly."""
    return decode(stream.below(n, n - 1))


def growth_tree(stream: Stream, n: int, max_degree: int | None = None) -> Ints:
    """Join each node, in uniform order, to a uniform earlier one whose degree is under the cap."""
    if max_degree is None or max_degree >= n - 1:
        parents = stream.below_each(np.arange(1, n))
    else:
        parents = _capped_parents(stream, n, max_degree)
    order = stream.permutation(n)
    return edge_rows(order[parents], order[1:])


def _capped_parents(stream: Stream, n: int, max_degree: int) -> Ints:
    """Return the parents of nodes ``1..n-1``, which arrive in that order."""
    room = [max_degree] + [max_degree - 1] * (n - 1)
    with_room = [0]
    parents = []
    for child in range(1, n):
        place = stream.integer(len(with_room))
        parent = with_room[place]
        parents.append(parent)
        room[parent] -= 1
        if room[parent]:
            with_room.append(child)
        else:
            with_room[place] = child
    return np.array(parents, np.int64)
