"""DAGs, bipartite graphs and tournaments."""

from __future__ import annotations

import numpy as np

from .._graph import Graph
from .._seeded import edge_rows, pairs_at, shuffled_pairs
from .._util import checks, pair_count
from ._finish import Request, Seed, WeightRange, check_edge_count, node_count


def dag(n: int, p: float, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a directed acyclic graph: G(n, p), directed along a uniform order of the nodes.

    The order is hidden, so the nodes' numbers are seldom a topological order. Every DAG can come,
    but not uniformly: among those with the same number of arcs, each comes in proportion to its
    number of topological orders.

    Args:
        n: The number of nodes.
        p: The probability that a pair of nodes has an arc.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> dag(4, 1, seed=1).m
        6
    """
    n = node_count(n)
    p = checks.probability("p", p)
    check_edge_count(p * pair_count(n), n=n, p=p)
    request = Request("dag", (n, p), {}, seed, weights)
    arcs = pairs_at(request.stream.successes(pair_count(n), p))
    return request.finish(n, arcs, directed=True, relabel=True)


def bipartite(
    left: int, right: int, p: float, *, seed: Seed = None, weights: WeightRange = None
) -> Graph:
    """Return a graph that joins each left node to each right one with probability `p`.

    Each pair is chosen independently. The left side is the nodes 0 to `left - 1`, and the right
    side follows it. An edge may name either side first.

    Args:
        left: The number of nodes on the first side.
        right: The number of nodes on the second side.
        p: The probability of each edge between the sides.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> bipartite(1, 3, 1, seed=1).degrees()
        (3, 1, 1, 1)
    """
    left = node_count(left, name="left")
    right = node_count(right, name="right")
    n = node_count(left + right, name="left + right")
    p = checks.probability("p", p)
    check_edge_count(p * left * right, left=left, right=right, p=p)
    request = Request("bipartite", (left, right, p), {}, seed, weights)
    on_left, on_right = np.divmod(request.stream.successes(left * right, p), right)
    return request.finish(n, edge_rows(on_left, left + on_right))


def tournament(n: int, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a tournament, exactly uniformly: each pair has one arc, directed by a fair coin.

    Args:
        n: The number of nodes.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> tournament(5, seed=1).m
        10
    """
    n = node_count(n)
    check_edge_count(pair_count(n), n=n)
    request = Request("tournament", (n,), {}, seed, weights)
    # Shuffling the complete graph as an undirected one tosses the coins.
    arcs = shuffled_pairs(request.stream, n)
    return request.finish(n, arcs, directed=True, shuffle=False)
