"""Pairs of nodes: their numbering, their shuffle, and the plain G(n, m) and G(n, p).

The pair ``u < v`` has the index ``v * (v - 1) // 2 + u``, so the order is 01, 02, 12, 03, ...
The arc ``(u, v)`` has twice that index, and ``(v, u)`` the next one. Neither depends on ``n``.
"""

from __future__ import annotations

import numpy as np

from .._stream import Ints, Stream


def edge_rows(first: Ints | list[int], second: Ints | list[int]) -> Ints:
    """Return the ``(m, 2)`` array with these two columns."""
    edges = np.empty((len(first), 2), np.int64)
    edges[:, 0], edges[:, 1] = first, second
    return edges


def pair_count(n: int, directed: bool = False) -> int:
    """Return the number of possible edges."""
    return n * (n - 1) if directed else n * (n - 1) // 2


def pair_indices(edges: Ints, directed: bool = False) -> Ints:
    """Return the index of each row, which may be in either orientation."""
    first, second = edges[:, 0], edges[:, 1]
    high = np.maximum(first, second)
    indices: Ints = (high * (high - 1) >> 1) + np.minimum(first, second)
    return 2 * indices + (first > second) if directed else indices


def pairs_at(indices: Ints, directed: bool = False) -> Ints:
    """Return the pairs with these indices: the inverse of ``pair_indices``."""
    pairs = indices >> 1 if directed else indices
    high = (np.sqrt(pairs * 2.0) + 1.0).astype(np.int64)  # Right, or one too large.
    high -= high * (high - 1) >> 1 > pairs
    low = pairs - (high * (high - 1) >> 1)
    if directed:
        swap = (low ^ high) * (indices & 1)
        low ^= swap
        high ^= swap
    return edge_rows(low, high)


def shuffled(stream: Stream, edges: Ints, directed: bool = False) -> Ints:
    """Return the edges in uniform order and, unless directed, in uniform orientation."""
    ends = stream.signed_permutation(len(edges))
    if directed:
        return edges.take(ends >> 1, axis=0)
    return edges.take(edge_rows(ends, ends ^ 1))


def gnm_edges(stream: Stream, n: int, m: int, directed: bool = False) -> Ints:
    """Return ``m`` uniform distinct edges, already in uniform order and orientation."""
    edges = pairs_at(stream.subset(pair_count(n, directed), m), directed)
    return shuffled(stream, edges, directed)


def gnp_edges(stream: Stream, n: int, p: float, directed: bool = False) -> Ints:
    """Return each edge with probability ``p``, already in uniform order and orientation."""
    return gnm_edges(stream, n, stream.binomial(pair_count(n, directed), p), directed)
