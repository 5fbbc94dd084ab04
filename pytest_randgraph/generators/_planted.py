"""Hard instances whose optimum is known, and stored in their node data."""

from __future__ import annotations

from .._graph import Graph
from .._seeded import planted, shuffled_pairs
from .._util import argument, checks, fault, pair_count
from ._finish import Request, Seed, WeightRange, check_edge_count, node_count


def planted_clique(
    n: int, k: int, p: float, *, seed: Seed = None, weights: WeightRange = None
) -> Graph:
    """Return a graph whose clique number and chromatic number are both `k`.

    The node data `color` is a coloring with the colors 0 to `k - 1`, and `in_clique` is true on
    the nodes of a maximum clique. There may be other optimal answers.

    The nodes are dealt evenly into `k` colors, and one node of each color joins the clique. Other
    pairs of different colors are joined independently: a little less often than `p` at the clique
    and a little more often elsewhere, so that the density between colors is `p` and all nodes
    expect about the same degree. The nodes are numbered uniformly.

    Proof: no edge joins two nodes of one color, so `k` colors suffice and no clique has more than
    `k` nodes. The planted clique has `k` nodes, so no fewer colors will do.

    The clique is hidden only if `p * n` is at least about `2 * k`; below `k` it is a component
    of its own. If `k` is small, other cliques of that size arise by chance and are easy to find.
    A hard choice for `p` = 0.5 is `k` near the square root of `n`, from 100 nodes on.

    Args:
        n: The number of nodes.
        k: The size of the clique and the number of colors, from 1 to `n`.
        p: The density of edges between nodes of different colors.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> graph = planted_clique(200, 14, 0.5, seed=1)
        >>> color, in_clique = graph.node_data["color"], graph.node_data["in_clique"]
        >>> sum(in_clique), len(set(color)), any(color[u] == color[v] for u, v in graph.edges)
        (14, 14, False)
    """
    n = node_count(n)
    k = checks.integer("k", k, 1)
    if k > n:
        raise ValueError(fault("must be at most " + argument("n", n), k=k))
    p = checks.probability("p", p)
    check_edge_count(max(pair_count(k), p * n * (n - n / k) / 2), n=n, k=k, p=p)
    request = Request("planted_clique", (n, k, p), {}, seed, weights)
    numbers = request.stream.permutation(n)
    edges = numbers.take(planted.clique_edges(request.stream, n, k, p))
    original = numbers.argsort()
    answer = {"in_clique": original < k, "color": original % k}
    return request.finish(n, edges, node_data=answer)


def planted_tour(n: int, *, seed: Seed = None) -> Graph:
    """Return a complete weighted graph whose shortest traveling salesman tour is known.

    The node data `position` is each node's position in that tour, from 0 to `n - 1`. No other tour
    is as short. The weights are positive integers that obey the triangle inequality.

    A uniform tour is cut into stretches of 1 node, again into stretches of 4, of 16, and so on
    below `n`. Each stretch has a random toll. An edge weighs the tolls of the stretches that it
    enters or leaves, plus a random positive penalty unless it is on the tour. The tolls lure
    greedy choices away from the tour, and the smallest penalties trap a local search.

    Proof: every tour enters and leaves each stretch at least once, so it pays every toll at
    least twice. The planted tour pays each exactly twice, and no penalty. Any other tour has an
    edge with a penalty.

    Args:
        n: The number of nodes, at least 3.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.

    Examples:
        >>> graph = planted_tour(6, seed=1)
        >>> sorted(graph.nodes, key=graph.node_data["position"].__getitem__)
        [5, 4, 1, 3, 2, 0]
    """
    n = node_count(n, 3)
    check_edge_count(pair_count(n), n=n)
    request = Request("planted_tour", (n,), {}, seed, None)
    position = request.stream.permutation(n)
    edges = shuffled_pairs(request.stream, n)
    lengths = planted.tour_weights(request.stream, edges, position)
    return request.finish(
        n, edges, shuffle=False, weights=lengths, node_data={"position": position}
    )
