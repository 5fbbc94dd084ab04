"""Instances built around a known optimum. `generators._planted` has the proofs."""

import numpy as np

from .._util import pair_count
from .pairs import edge_rows, pairs_at
from .stream import Ints, Stream, chunks

_STRETCH_GROWTH = 4
_TOLL_PER_NODE = 100
# Twice the least toll of a node exceeds any penalty, so a detour through it is never a short cut.
_LEAST_NODE_TOLL = 500
_PENALTY_BOUND = 1000


def clique_edges(stream: Stream, n: int, k: int, p: float) -> Ints:
    """Return a graph in which node `v` has the color `v % k`, and `range(k)` is a clique."""
    clique = pairs_at(np.arange(pair_count(k)))
    if k in (1, n):
        return clique
    to_clique, among_others = _balanced_probabilities(n / k, p)
    member, other = np.divmod(stream.successes(k * (n - k), to_clique), n - k)
    rest = pairs_at(stream.successes(pair_count(n - k), among_others)) + k
    edges = np.concatenate([clique, edge_rows(member, other + k), rest])
    allowed: Ints = edges[edges[:, 0] % k != edges[:, 1] % k]
    return allowed


def _balanced_probabilities(class_size: float, p: float) -> tuple[float, float]:
    """Return the probabilities of an edge with one end in the clique, and of one with none.

    Every node should expect `p * class_size` neighbors in each other color class. A member of the
    clique is sure of one, so it takes fewer of the rest, and they make up for it among themselves.
    """
    wanted, others = p * class_size, class_size - 1
    to_clique = max((wanted - 1) / others, 0.0)
    return to_clique, min((wanted - to_clique) / others, 1.0)


def tour_weights(stream: Stream, edges: Ints, position: Ints) -> Ints:
    """Return weights under which the only shortest tour visits the nodes by `position`."""
    n = len(position)
    tolls = {1: stream.integers(2 * _LEAST_NODE_TOLL, n) + _LEAST_NODE_TOLL}
    size = 1
    while (size := size * _STRETCH_GROWTH) < n:
        tolls[size] = stream.integers(_TOLL_PER_NODE * size, -(-n // size)) + 1
    stretches = [(position // size, toll) for size, toll in tolls.items()]
    weights = stream.integers(_PENALTY_BOUND, len(edges))
    for part, rows in zip(chunks(weights), chunks(edges), strict=True):
        u, v = rows.T
        # The cube makes most penalties small, so that many wrong edges look as good as right ones.
        part[:] = 1 + part**3 // _PENALTY_BOUND**2
        apart = abs(position[u] - position[v])
        part[(apart == 1) | (apart == n - 1)] = 0
        for stretch, toll in stretches:
            first, second = stretch[u], stretch[v]
            part += (first != second) * (toll[first] + toll[second])
    return weights
