"""Graphs given by their density: G(n, p), G(n, m) and their constrained forms."""

from __future__ import annotations

import numpy as np

from .._graph import Graph
from .._seeded import Stream, gnm_edges, gnp_edges, growth_tree, scans
from .._util import checks, pair_count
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
    """Return a graph on ``n`` nodes in which each pair is an edge with probability ``p``.

    The pairs are independent (C2); if ``directed``, so are the two arcs of a pair. The law is
    exact to float rounding.

    An undirected graph may be constrained, by the rules of Kozin, Batovskyi and Sardak. Each
    reaches every graph that meets the constraint, but none is G(n, p) conditioned on it. The
    pairs are visited as 01, 02, ..., 12, ..., and the nodes are renumbered uniformly at the end.

    ``connected``
        Start from the edges of ``tree(n, max_degree=max_degree, method="growth")``, and keep
        them (C3; with a degree bound, C7 and C9).
    ``max_degree``
        Add each pair with probability ``p``, unless an end is full (C6). A cap of ``n - 1``
        or more changes nothing.
    ``min_degree``
        Remove each pair from the complete graph with probability ``1 - p``, unless an end has
        none to spare (C8). In a sparse graph, this makes ``min_degree`` nodes into hubs.

    The two degree bounds cannot be combined: one rule only adds, and the other only removes.

    >>> max(gnp(100, 0.5, max_degree=3, seed=1).degrees())
    3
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
    """Return a simple graph with ``n`` nodes and ``m`` edges, exactly uniformly (C11).

    If ``directed``, a pair may have both its arcs.

    ``connected``, for an undirected graph, adds ``m - n + 1`` uniform other pairs to
    ``tree(n, method="growth")`` (C12). That reaches every connected graph, but not uniformly:
    it favors those with many spanning trees.

    >>> gnm(10, 12, connected=True, seed=1).m
    12
    """
    n = node_count(n)
    m = checks.integer("m", m, 0, checks.MAX_EDGES)
    directed = checks.flag("directed", directed)
    connected = checks.flag("connected", connected)
    if m > (most := pair_count(n, directed)):
        raise ValueError(f"m={m}: must be at most {most:,}, the number of possible edges at n={n}")
    if connected and directed:
        _refuse_directed(connected)
    if connected and m < n - 1:
        raise ValueError(f"m={m}: must be at least {n - 1:,} to connect {n:,} nodes")
    request = Request("gnm", (n, m), {"directed": directed, "connected": connected}, seed, weights)
    stream = request.stream
    if connected:
        return request.finish(n, scans.add_edges(stream, n, growth_tree(stream, n), m - n + 1))
    return request.finish(n, gnm_edges(stream, n, m, directed), directed=directed, shuffle=False)


def hamiltonian(n: int, p: float, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a uniform cycle through ``n`` nodes, and each other pair with probability ``p`` (C5).

    This reaches every Hamiltonian graph. Among those with the same number of edges, each comes
    in proportion to its number of Hamiltonian cycles.

    >>> set(hamiltonian(5, 0, seed=1).degrees())
    {2}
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
    edges = growth_tree(stream, n, high) if connected else np.empty((0, 2), np.int64)
    if high < n - 1:
        return request.finish(n, scans.capped_scan(stream, n, edges, p, high), relabel=True)
    edges = scans.scan(stream, n, edges, p)
    if low:
        return request.finish(n, scans.raise_degrees(n, edges, low), relabel=True)
    return request.finish(n, edges)


def _degree_bounds(
    n: int, connected: bool, min_degree: int | None, max_degree: int | None
) -> tuple[int, int]:
    """Return the checked bounds, with 0 and ``n - 1`` for those that are absent."""
    low = 0 if min_degree is None else checks.integer("min_degree", min_degree)
    high = n - 1 if max_degree is None else min(checks.integer("max_degree", max_degree), n - 1)
    if low >= n:
        raise ValueError(f"min_degree={checks.shown(low)}: must be less than n={n}")
    if low > high:
        raise ValueError(f"min_degree={low}: must be at most max_degree={high}")
    if low > 0 and high < n - 1:
        raise ValueError(
            f"min_degree={low}, max_degree={high}: gnp can keep only one of these bounds; "
            "strategies.graphs keeps both, and regular makes equal degrees"
        )
    if connected:
        degree_cap(n, high)
    return low, high


def _refuse_directed(
    connected: bool | None, min_degree: int | None = None, max_degree: int | None = None
) -> None:
    given = {"connected": connected, "min_degree": min_degree, "max_degree": max_degree}
    name = next(name for name, value in given.items() if value is not None)
    raise ValueError(
        f"directed=True, {name}={checks.shown(given[name])}: {name} is only for undirected "
        "graphs here; strategies.graphs makes constrained directed ones"
    )
