"""The large graphs on which code is most often slow or breaks.

Each function returns a lazy mapping from a name to a graph. A name is a shape, then perhaps an
order, then perhaps a rule for the weights: `"path"`, `"square_grid-shuffled-spread"`. The source
is always node 0 and the target the last node. A shape that does not fit the limits is left out.
"""

# These functions only check their arguments. `_mapping` lists the names, and builds each graph.

from __future__ import annotations

from collections.abc import Mapping

from .._graph import Graph
from .._util import checks, pair_count
from ._mapping import DAGS, GRAPHS, TREES, Extremes, Request

__all__ = ["dags", "graphs", "trees"]


def trees(
    n: int, *, weights: tuple[float, float] | None = None, seed: int = 0
) -> Mapping[str, Graph]:
    """The deepest, widest and most lopsided trees of `n` nodes, rooted at node 0.

    Args:
        n: The number of nodes.
        weights: An inclusive `(low, high)`: two ints for integer weights, or else floats.
        seed: Fixes the random shapes, orders and weights.

    Returns:
        A mapping from a name to a tree, which is built each time that it is looked up.

    Examples:
        >>> shapes = trees(100_000)
        >>> shapes["star"]
        extremes.trees(100000)['star']
        >>> max(shapes["star"].degrees())
        99999
    """
    return Extremes(TREES, _request("trees", n, None, False, False, weights, seed))


def graphs(
    n: int,
    *,
    max_edges: int | None = None,
    directed: bool = False,
    connected: bool = False,
    weights: tuple[float, float] | None = None,
    seed: int = 0,
) -> Mapping[str, Graph]:
    """Simple graphs that come near `n` nodes or `max_edges` edges, and exceed neither.

    Args:
        n: The most nodes.
        max_edges: The most edges. The default is `4 * n`.
        directed: Whether the edges are arcs. They lead from the source toward the target, and in
            the grids, the braids and the complete graph both ways.
        connected: Whether to leave out the shapes that are not connected, ignoring directions.
        weights: An inclusive `(low, high)`: two ints for integer weights, or else floats. A
            negative `low` makes negative cycles.
        seed: Fixes the random shapes, orders and weights.

    Returns:
        A mapping from a name to a graph, which is built each time that it is looked up.

    Examples:
        >>> shapes = graphs(1000, directed=True, weights=(1, 10**9))
        >>> clique = shapes["complete"]
        >>> clique.n, clique.m
        (63, 3906)
        >>> sum(shapes["path-highest"].weights)
        999000000000
    """
    directed, connected = checks.flag("directed", directed), checks.flag("connected", connected)
    request = _request("graphs", n, max_edges, directed, connected, weights, seed)
    return Extremes(GRAPHS, request)


def dags(
    n: int,
    *,
    max_edges: int | None = None,
    weights: tuple[float, float] | None = None,
    seed: int = 0,
) -> Mapping[str, Graph]:
    """Directed acyclic graphs that come near `n` nodes or `max_edges` arcs, and exceed neither.

    Args:
        n: The most nodes.
        max_edges: The most arcs. The default is `4 * n`.
        weights: An inclusive `(low, high)`: two ints for integer weights, or else floats.
        seed: Fixes the random shapes, orders and weights.

    Returns:
        A mapping from a name to a graph, which is built each time that it is looked up.

    Examples:
        >>> dags(7)["diamonds"].edges
        ((0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 6), (5, 6))
    """
    return Extremes(DAGS, _request("dags", n, max_edges, True, False, weights, seed))


def _request(
    family: str,
    n: int,
    max_edges: int | None,
    directed: bool,
    connected: bool,
    weights: object,
    seed: int,
) -> Request:
    n = checks.integer("n", n, 1, checks.MAX_NODES)
    if max_edges is not None:
        # A limit that `n` nodes cannot reach is harmless, however large.
        is_bounded = pair_count(n, directed) <= checks.MAX_EDGES
        max_edges = checks.integer(
            "max_edges", max_edges, 0, None if is_bounded else checks.MAX_EDGES
        )
    weight_range, seed = checks.weight_range(weights), checks.integer("seed", seed)
    keywords = {
        "max_edges": max_edges,
        "directed": directed and family == "graphs",
        "connected": connected,
        "weights": weight_range,
        "seed": seed or None,
    }
    limit = min(4 * n, checks.MAX_EDGES) if max_edges is None else max_edges
    return Request(family, n, limit, directed, connected, weight_range, seed, keywords)
