"""Regular graphs that are uniform, or close to it.

Most are made by giving each node `degree` stubs, and pairing the stubs at random. A function
that returns `None` has made one try and failed; its caller bounds the tries.
"""

import numpy as np
from numpy.typing import NDArray

from .._util import pair_count
from .pairs import pair_indices, pairs_at, shuffled
from .regular_counting import counted_regular
from .stream import Ints, Stream
from .switching import switched_pairing

# Frozen: up to this many nodes, a degree of 6 or more is made by counting.
_MOST_NODES_TO_COUNT = 18
# Frozen: plain rejection up to this many nodes, and switching above, where it is faster.
_MOST_NODES_TO_REJECT = 40
# Frozen: the most stubs that plain rejection pairs in one try.
_STUBS_AT_ONCE = 2**15
# Frozen: an inexact graph of at most this many edges is mixed after its repair.
_MOST_EDGES_TO_MIX = 2000
_SWAPS_PER_EDGE = 10


def sparse_degree(n: int, degree: int) -> int:
    """Return the degree of the graph or of its complement, whichever is less."""
    return min(degree, n - 1 - degree)


def is_uniform_affordable(n: int, degree: int) -> bool:
    """Tell whether `uniform_regular` succeeds often enough. Frozen, as it picks the method."""
    k = sparse_degree(n, degree)
    return n <= _MOST_NODES_TO_COUNT or k <= 6 or k**3 <= (5 * n if k <= 10 else n)


def uniform_regular(stream: Stream, n: int, degree: int) -> Ints | None:
    """Try for an exactly uniform regular graph, with its edges in uniform order and orientation."""
    k = sparse_degree(n, degree)
    edges: Ints | None
    if k <= 1:  # Frozen, like the branches below.
        edges = stream.permutation(n * k).reshape(-1, 2)
    elif k >= 6 and n <= _MOST_NODES_TO_COUNT:
        edges = shuffled(stream, counted_regular(stream, n, k))
    elif n <= _MOST_NODES_TO_REJECT:
        edges = _simple_pairing(stream, n, k)
    else:
        edges = switched_pairing(stream, n, k)
    return edges if edges is None or k == degree else shuffled(stream, _complement(n, edges))


def repaired_regular(stream: Stream, n: int, degree: int) -> Ints | None:
    """Try for a regular graph that is close to uniform."""
    k = sparse_degree(n, degree)
    edges, stubs = _pair_repeatedly(stream, n, k)
    for u, v in stubs.reshape(-1, 2).tolist():
        indices = _indices_to_splice(n, edges, u, v)
        if not len(indices):
            return None
        row, side = divmod(int(indices[stream.integer(len(indices))]), 2)
        a, b = edges[row, side], edges[row, 1 - side]
        edges[row] = u, a
        edges = np.concatenate([edges, [(v, b)]])
    if len(edges) <= _MOST_EDGES_TO_MIX:
        edges = _mixed(stream, n, edges)
    return edges if k == degree else _complement(n, edges)


def is_connected(n: int, edges: Ints) -> bool:
    """Do as `_topology.is_connected`, on an array too large to turn into Python pairs."""
    leader = np.arange(n)
    while len(edges):
        first, second = edges[:, 0], edges[:, 1]
        np.minimum.at(leader, np.maximum(first, second), np.minimum(first, second))
        while ((above := leader.take(leader)) != leader).any():
            leader = above
        edges = leader.take(edges)
        edges = edges.compress(edges[:, 0] != edges[:, 1], axis=0)
    return not leader.any()


def _complement(n: int, edges: Ints) -> Ints:
    absent = np.ones(pair_count(n), np.bool_)
    absent[pair_indices(edges)] = False
    return pairs_at(np.flatnonzero(absent))


def _simple_pairing(stream: Stream, n: int, degree: int) -> Ints | None:
    """Pair the stubs many times at once, and return the first simple graph among them.

    About one pairing in `exp(degree**2 / 4)` is simple.
    """
    stubs = n * degree
    ends = stream.permutations(stubs, min(4 ** (degree - 1), _STUBS_AT_ONCE // stubs)) // degree
    ends = ends[(ends[:, ::2] != ends[:, 1::2]).all(axis=1)]
    pairs = np.sort(pair_indices(ends.reshape(-1, 2)).reshape(-1, stubs // 2), axis=1)
    simple = ends[(pairs[:, 1:] != pairs[:, :-1]).all(axis=1)]
    return simple[0].reshape(-1, 2).copy() if len(simple) else None


def _pair_repeatedly(stream: Stream, n: int, degree: int) -> tuple[Ints, Ints]:
    """Pair the stubs, and pair those of loops and repeats again while that adds an edge.

    Return the edges and the stubs that are left.
    """
    stubs = np.repeat(np.arange(n), degree)
    rounds: list[Ints] = []
    while len(stubs):
        ends = stubs.take(stream.permutation(len(stubs))).reshape(-1, 2)
        is_loop = ends[:, 0] == ends[:, 1]
        pairs = np.sort(pair_indices(ends)[~is_loop])
        repeated = np.diff(pairs, prepend=-1) == 0
        for earlier in rounds:
            repeated |= _is_among(pairs, earlier)
        if repeated.all():
            break
        rounds.append(pairs[~repeated])
        stubs = np.concatenate([ends[is_loop], pairs_at(pairs[repeated])]).ravel()
    return pairs_at(np.concatenate([stubs[:0], *rounds])), stubs


def _is_among(values: Ints, table: Ints) -> NDArray[np.bool_]:
    """Do as `np.isin` for a sorted, nonempty `table`, without going through all of it."""
    found: NDArray[np.bool_] = table.take(table.searchsorted(values), mode="clip") == values
    return found


def _indices_to_splice(n: int, edges: Ints, u: int, v: int) -> Ints:
    """Return the flat index of `a` in each edge a-b that can become u-a and v-b."""
    ends = edges.ravel()
    free_u, free_v = free = np.ones((2, n), np.bool_)
    free[:, [u, v]] = False
    free_u[ends[np.flatnonzero(ends == u) ^ 1]] = False
    free_v[ends[np.flatnonzero(ends == v) ^ 1]] = False
    return np.flatnonzero(free_u.take(edges) & free_v.take(edges)[:, ::-1])


def _mixed(stream: Stream, n: int, edges: Ints) -> Ints:
    """Swap the ends of random pairs of edges: a chain whose limit is the uniform distribution."""
    ends = edges.ravel().tolist()
    # A node counts as its own neighbor, so that no swap makes a loop.
    near = [{v} for v in range(n)]
    for index, v in enumerate(ends):
        near[v].add(ends[index ^ 1])
    indices = iter(stream.integers(len(ends), _SWAPS_PER_EDGE * len(ends)).tolist())
    for i, j in zip(indices, indices, strict=True):
        a, b, c, d = ends[i], ends[i ^ 1], ends[j], ends[j ^ 1]
        if d not in near[a] and b not in near[c]:
            ends[i], ends[j] = c, a
            for node, old, new in (a, b, d), (b, a, c), (c, d, b), (d, c, a):
                near[node].remove(old)
                near[node].add(new)
    return np.array(ends, np.int64).reshape(-1, 2)
