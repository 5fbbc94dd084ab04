"""Graphs that choose each pair of nodes at random.

These are G(n, p) and G(n, m), their constrained forms, DAGs, bipartite graphs and tournaments.
"""

from __future__ import annotations

import numpy as np

from .._graph import Graph
from .._seeded import (
    Stream,
    edge_rows,
    gnm_edges,
    gnp_edges,
    pairs_at,
    scans,
    shuffled_pairs,
    trees,
)
from .._util import argument, checks, fault, pair_count
from ._finish import Request, Seed, WeightRange, check_edge_count, node_count
from ._trees import degree_cap


def gnp(
    n: int,
    p: float,
    *,
    directed: bool = False,
    connected: bool = False,
    min_degree: int | None = None,
    max_degree: int | None = None,
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a graph on `n` nodes in which each pair is an edge with probability `p`.

    Each pair is chosen independently, and in a directed graph so is each of its two arcs. The
    distribution is exact to float rounding.

    An undirected graph may be constrained. Every graph that meets the constraint can come, but the
    result is not G(n, p) conditioned on it. The pairs are visited in the order (0, 1), (0, 2), ...,
    (1, 2), ..., and the nodes are renumbered uniformly at the end.

    - `connected`: Start from a tree that the "growth" method of `tree` makes, and keep its edges.
    - `max_degree`: Add each edge with probability `p`, unless that takes a node above the bound.
      A bound of `n - 1` or more changes nothing.
    - `min_degree`: Start from the complete graph. Remove each edge with probability `1 - p`, unless
      that takes a node below the bound. In a sparse graph, `min_degree` nodes end up as hubs.

    The two degree bounds cannot be combined: one rule only adds edges, and the other only removes.

    Args:
        n: The number of nodes.
        p: The probability of each edge.
        directed: Whether the edges are arcs. A directed graph takes no constraint.
        connected: Whether the graph must be connected.
        min_degree: The least degree of any node.
        max_degree: The greatest degree of any node.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> max(gnp(100, 0.5, max_degree=3, seed=1).degrees())
        3

    References:
        Kozin, Batovskyi and Sardak: C2; C3 if connected; C6 and C8 with a degree bound; C7 and C9
        with both.
    """
    n = node_count(n)
    p = checks.probability("p", p)
    directed = checks.flag("directed", directed)
    connected = checks.flag("connected", connected)
    if connected or min_degree is not None or max_degree is not None:
        if directed:
            _refuse_directed(connected or None, min_degree, max_degree)
        low, high = _degree_bounds(n, connected, min_degree, max_degree)
        # Frozen: a bound that every graph meets counts as none.
        if connected or low > 0 or high < n - 1:
            return _constrained_gnp(n, p, connected, low, high, seed, weights)
    check_edge_count(p * pair_count(n, directed), n=n, p=p)
    request = Request("gnp", (n, p), {"directed": directed}, seed, weights)
    edges = gnp_edges(request.stream, n, p, directed)
    return request.finish(n, edges, directed=directed, shuffle=False)


def gnm(
    n: int,
    m: int,
    *,
    directed: bool = False,
    connected: bool = False,
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a simple graph with `n` nodes and `m` edges, exactly uniformly.

    A `connected` graph is a tree that the "growth" method of `tree` makes, and `m - n + 1` uniform
    other edges. Every connected graph can come, but not uniformly: those with many spanning trees
    are favored.

    Args:
        n: The number of nodes.
        m: The number of edges.
        directed: Whether the edges are arcs. A pair of nodes may then have both.
        connected: Whether the graph must be connected. Only for undirected graphs.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> gnm(10, 12, connected=True, seed=1).m
        12

    References:
        Kozin, Batovskyi and Sardak: C11; C12 if connected.
    """
    n = node_count(n)
    m = checks.integer("m", m, 0, checks.MAX_EDGES)
    directed = checks.flag("directed", directed)
    connected = checks.flag("connected", connected)
    if m > (most := pair_count(n, directed)):
        rule = f"must be at most {most:,}, the number of possible edges at " + argument("n", n)
        raise ValueError(fault(rule, m=m))
    if connected and directed:
        _refuse_directed(connected)
    if connected and m < n - 1:
        raise ValueError(fault(f"must be at least {n - 1:,} to connect {n:,} nodes", m=m))
    request = Request("gnm", (n, m), {"directed": directed, "connected": connected}, seed, weights)
    stream = request.stream
    if connected:
        return request.finish(
            n, scans.add_edges(stream, n, trees.growth_tree(stream, n), m - n + 1)
        )
    return request.finish(n, gnm_edges(stream, n, m, directed), directed=directed, shuffle=False)


def hamiltonian(n: int, p: float, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a uniform cycle through `n` nodes, and each other pair with probability `p`.

    Every Hamiltonian graph can come. Among those with the same number of edges, each comes in
    proportion to its number of Hamiltonian cycles.

    Args:
        n: The number of nodes, at least 3.
        p: The probability of each edge outside the cycle.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> set(hamiltonian(5, 0, seed=1).degrees())
        {2}

    References:
        Kozin, Batovskyi and Sardak: C5.
    """
    n = node_count(n, 3)
    p = checks.probability("p", p)
    check_edge_count(n + p * (pair_count(n) - n), n=n, p=p)
    request = Request("hamiltonian", (n, p), {}, seed, weights)
    return request.finish(n, scans.scan(request.stream, n, scans.cycle(n), p), relabel=True)


def planted_cycle(n: int, p: float, *, seed: int) -> tuple[int, ...]:
    """Return the nodes of `hamiltonian(n, p, seed=seed)` in the order of its cycle."""
    stream = Stream(seed)
    scans.scan(stream, n, scans.cycle(n), p)  # The renumbering is drawn after the edges.
    return tuple(stream.permutation(n).tolist())


def _constrained_gnp(
    n: int, p: float, connected: bool, low: int, high: int, seed: Seed, weights: WeightRange
) -> Graph:
    bounds = {"min_degree": low or None, "max_degree": high if high < n - 1 else None}
    # A minimum degree joins up to that many hubs to every other node.
    needed = max(connected * (n - 1), pair_count(n) - pair_count(n - low))
    expected = min(needed + p * (pair_count(n) - needed), n * high / 2)
    check_edge_count(expected, n=n, p=p, **{name: d for name, d in bounds.items() if d})
    request = Request("gnp", (n, p), {"connected": connected, **bounds}, seed, weights)
    stream = request.stream
    edges = trees.growth_tree(stream, n, high) if connected else np.empty((0, 2), np.int64)
    if high < n - 1:
        return request.finish(n, scans.capped_scan(stream, n, edges, p, high), relabel=True)
    edges = scans.scan(stream, n, edges, p)
    if low:
        return request.finish(n, scans.raise_degrees(n, edges, low), relabel=True)
    return request.finish(n, edges)


def _degree_bounds(
    n: int, connected: bool, min_degree: int | None, max_degree: int | None
) -> tuple[int, int]:
    """Return the checked bounds, with 0 and `n - 1` for those that are absent."""
    low = 0 if min_degree is None else checks.integer("min_degree", min_degree)
    high = n - 1 if max_degree is None else min(checks.integer("max_degree", max_degree), n - 1)
    if low >= n:
        raise ValueError(fault("must be less than " + argument("n", n), min_degree=low))
    if low > high:
        raise ValueError(fault("must be at most " + argument("max_degree", high), min_degree=low))
    if low > 0 and high < n - 1:
        rule = (
            "gnp can keep only one of these bounds; "
            "strategies.graphs keeps both, and regular makes equal degrees"
        )
        raise ValueError(fault(rule, min_degree=low, max_degree=high))
    if connected:
        degree_cap(n, high)
    return low, high


def _refuse_directed(
    connected: bool | None, min_degree: int | None = None, max_degree: int | None = None
) -> None:
    given = {"connected": connected, "min_degree": min_degree, "max_degree": max_degree}
    name = next(name for name, value in given.items() if value is not None)
    rule = (
        f"{name} is only for undirected graphs here; "
        "strategies.graphs makes constrained directed ones"
    )
    raise ValueError(fault(rule, directed=True, **{name: given[name]}))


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
