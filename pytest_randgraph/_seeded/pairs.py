"""Pairs of nodes: their numbering, their shuffle, and the plain G(n, m) and G(n, p).

The pair `u < v` has the index `v * (v - 1) // 2 + u`, so the order is 01, 02, 12, 03, ...
The arc `(u, v)` has twice that index, and `(v, u)` the next one. Neither depends on `n`.
"""

import numpy as np

from .._util import pair_count
from .stream import Ints, Stream, chunks

MAX_FETCHED_EDGES = 2**15  # Frozen, like the other condition in `shuffled`.


def edge_rows(first: Ints | list[int], second: Ints | list[int]) -> Ints:
    """Return the `(m, 2)` array with these two columns."""
    edges = np.empty((len(first), 2), np.int64)
    edges[:, 0], edges[:, 1] = first, second
    return edges


def pair_indices(edges: Ints, directed: bool = False) -> Ints:
    """Return the index of each row, which may be in either orientation."""
    first, second = edges[:, 0], edges[:, 1]
    high = np.maximum(first, second)
    indices: Ints = (high * (high - 1) >> 1) + np.minimum(first, second)
    return 2 * indices + (first > second) if directed else indices


def pairs_at(indices: Ints, directed: bool = False) -> Ints:
    """Return the pairs with these indices: the inverse of `pair_indices`."""
    edges = np.empty((len(indices), 2), np.int64)
    for part, rows in zip(chunks(indices), chunks(edges), strict=True):
        pairs = part >> 1 if directed else part
        high = (np.sqrt(pairs * 2.0) + 1.0).astype(np.int64)  # Right, or one too large.
        high -= high * (high - 1) >> 1 > pairs
        low = pairs - (high * (high - 1) >> 1)
        if directed:
            swap = (low ^ high) * (part & 1)
            low ^= swap
            high ^= swap
        rows[:, 0], rows[:, 1] = low, high
    return edges


# Looking up is ten times faster than the arithmetic, which would dominate a small graph's cost.
_TABLE_NODES = 32
_ARCS = pairs_at(np.arange(pair_count(_TABLE_NODES, directed=True)), directed=True)


def shuffled(stream: Stream, edges: Ints, directed: bool = False) -> Ints:
    """Return distinct edges in uniform order and, unless directed, in uniform orientation.

    This may overwrite `edges`.
    """
    if len(edges) > MAX_FETCHED_EDGES:
        node_bits = int(edges.max()).bit_length()
        if 2 * node_bits + len(edges).bit_length() <= 62:  # Leaves enough bits for few ties.
            return _shuffled_as_keys(stream, edges, directed, node_bits)
    if directed:
        return edges.take(stream.permutation(len(edges)), axis=0)
    ends = stream.signed_permutation(len(edges))
    return edges.take(edge_rows(ends, ends ^ 1))


def _shuffled_as_keys(stream: Stream, edges: Ints, directed: bool, node_bits: int) -> Ints:
    """Sort random keys that carry the edges in their low bits.

    Fetching a million edges by a permutation misses the cache, and takes twice as long.
    """
    payload, node = (1 << 2 * node_bits) - 1, (1 << node_bits) - 1
    keys = stream.words(len(edges)).view(np.int64)
    for part, rows in zip(chunks(keys), chunks(edges), strict=True):
        shift = 0 if directed else (part & 1) * node_bits
        part &= ~payload
        part |= rows[:, 0] << shift
        part |= rows[:, 1] << node_bits - shift
    stream.sort_fairly(keys, payload)
    for part, rows in zip(chunks(keys), chunks(edges), strict=True):
        np.bitwise_and(part, node, out=rows[:, 0])
        part >>= node_bits
        np.bitwise_and(part, node, out=rows[:, 1])
    return edges


def shuffled_pairs(stream: Stream, n: int) -> Ints:
    """Return all pairs of `n` nodes, in uniform order and orientation."""
    if n <= 512:
        return shuffled(stream, pairs_at(np.arange(pair_count(n))))
    edges, nodes = np.empty((pair_count(n), 2), np.int64), np.arange(n)
    for high in range(1, n):  # Once the rows are long, this is faster than `pairs_at`.
        rows = edges[pair_count(high) : pair_count(high + 1)]
        rows[:, 0], rows[:, 1] = nodes[:high], high
    return shuffled(stream, edges)


def gnm_edges(stream: Stream, n: int, m: int, directed: bool = False) -> Ints:
    """Return `m` uniform distinct edges, already in uniform order and orientation."""
    arcs = stream.signed_sample(pair_count(n, directed), m)  # A pair and a coin make an arc.
    if directed:
        arcs >>= 1
    return _ARCS.take(arcs, axis=0) if n <= _TABLE_NODES else pairs_at(arcs, directed=True)


def gnp_edges(stream: Stream, n: int, p: float, directed: bool = False) -> Ints:
    """Return each edge with probability `p`, already in uniform order and orientation."""
    return gnm_edges(stream, n, stream.binomial(pair_count(n, directed), p), directed)
