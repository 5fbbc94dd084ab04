"""Components, bridges and articulation points. Each has one right answer, which is computed.

A partition is held as an array that gives each node a leader: one node of its part. Bridges and
articulation points both follow from Tarjan's low points.
"""

from itertools import chain
from typing import Any

import numpy as np

from .._graph import Graph
from .._util import breadth_first, neighbor_lists
from . import _answers as read
from . import _words as words
from ._answers import Ints
from ._checker import WrongAnswer, checker, require_undirected
from ._walks import by_node, depth_first, ranks, route


@checker
def components(graph: Graph, answer: Any) -> None:
    """Check the connected components. Arcs count as edges, which gives the weak components.

    Takes about linear time.

    Args:
        graph: The graph.
        answer: One collection of nodes for each component, in any order.

    Examples:
        >>> components(Graph(3, [(0, 1)]), [{0}, {1, 2}])
        Traceback (most recent call last):
        AssertionError: 0 and 1 are in different components, but the edge 0 - 1 joins them
    """
    claimed = _leaders_in(graph, answer)
    ends = graph.edge_array
    for row in np.flatnonzero(claimed[ends[:, 0]] != claimed[ends[:, 1]])[:1]:
        pair = read.pair_at(ends, row)
        raise WrongAnswer(
            f"{_both(graph, *pair)} are in different components, "
            f"but the edge {words.edge(graph, pair)} joins them"
        )
    actual = _least_connected_nodes(graph)
    for v in np.flatnonzero(actual != actual[claimed])[:1]:
        both = _both(graph, claimed[v], v)
        raise WrongAnswer(f"{both} are in one component, but no path joins them")


@checker
def strong_components(graph: Graph, answer: Any) -> None:
    """Check the strongly connected components. An undirected edge leads both ways.

    Takes linear time.

    Args:
        graph: The graph.
        answer: One collection of nodes for each component, in any order.

    Examples:
        >>> strong_components(Graph(2, [(0, 1)], directed=True), [[0, 1]])
        Traceback (most recent call last):
        AssertionError: 0 and 1 are in one component, but no path leads from 1 to 0
    """
    claimed = _leaders_in(graph, answer)
    actual = _strong_leaders(graph) if graph.directed else _least_connected_nodes(graph)

    def between(u: int, v: int) -> list[int]:
        return route(graph.n, graph.edges, graph.directed, int(u), int(v))

    for v in np.flatnonzero(actual != actual[claimed])[:1]:
        start, goal = (v, claimed[v]) if between(claimed[v], v) else (claimed[v], v)
        raise WrongAnswer(
            f"{_both(graph, claimed[v], v)} are in one component, but no path leads "
            f"from {words.node(graph, start)} to {words.node(graph, goal)}"
        )
    for v in np.flatnonzero(claimed != claimed[actual])[:1]:
        there, back = between(actual[v], v), between(v, actual[v])
        raise WrongAnswer(
            f"{_both(graph, actual[v], v)} are in different components, but each reaches the "
            f"other: {words.path(graph, there)} and {words.path(graph, back)}"
        )


@checker
def bridges(graph: Graph, answer: Any) -> None:
    """Check the edges whose removal disconnects their ends. A parallel edge is never one.

    Takes about linear time.

    Args:
        graph: An undirected graph.
        answer: The edges, in any order and either way round.

    Examples:
        >>> bridges(Graph(3, [(0, 1), (1, 2), (2, 0)]), [(0, 1)])
        Traceback (most recent call last):
        AssertionError: 0 - 1 is not a bridge: without it there is still 0 -> 2 -> 1
    """
    require_undirected(graph, "a bridge")
    claimed = set(read.edges(graph, answer))
    parents, rank, low = _low_points(graph)
    actual = {
        index
        for index, (u, v) in enumerate(graph.edges)
        if u != v
        and ((parents[v] == u and low[v] > rank[u]) or (parents[u] == v and low[u] > rank[v]))
    }
    for index in sorted(claimed - actual)[:1]:
        u, v = pair = graph.edges[index]
        others = graph.edges[:index] + graph.edges[index + 1 :]
        detour = words.path(graph, route(graph.n, others, False, u, v))
        reason = "it is a loop" if u == v else f"without it there is still {detour}"
        raise WrongAnswer(f"{words.edge(graph, pair)} is not a bridge: {reason}")
    for index in sorted(actual - claimed)[:1]:
        pair = graph.edges[index]
        raise WrongAnswer(
            f"the bridge {words.edge(graph, pair)} is missing: "
            f"no other path joins {_both(graph, *pair)}"
        )


@checker
def articulation_points(graph: Graph, answer: Any) -> None:
    """Check the nodes whose removal leaves more components than there were.

    Takes linear time.

    Args:
        graph: An undirected graph.
        answer: The nodes, each once, in any order.

    Examples:
        >>> articulation_points(Graph(3, [(0, 1), (1, 2)]), [])
        Traceback (most recent call last):
        AssertionError: the articulation point 1 is missing: every path between 0 and 2 passes it
    """
    require_undirected(graph, "an articulation point")
    claimed = set(read.nodes(graph, answer).tolist())
    separated = _separated_neighbors(graph)
    for v in sorted(claimed - separated.keys())[:1]:
        neighbors = sorted(set(graph.neighbors(v)) - {v})
        reason = "it has fewer than two neighbors"
        if len(neighbors) > 1:
            others = (pair for pair in graph.edges if v not in pair)
            detour = route(graph.n, others, False, neighbors[0], neighbors[1])
            reason = f"its neighbors stay connected without it, as by {words.path(graph, detour)}"
        raise WrongAnswer(f"{words.node(graph, v)} is not an articulation point: {reason}")
    for v in sorted(separated.keys() - claimed)[:1]:
        raise WrongAnswer(
            f"the articulation point {words.node(graph, v)} is missing: "
            f"every path between {_both(graph, *separated[v])} passes it"
        )


def _both(graph: Graph, u: int, v: int) -> str:
    return f"{words.node(graph, u)} and {words.node(graph, v)}"


def _leaders_in(graph: Graph, answer: Any) -> Ints:
    """For each node, the first node of the part that the answer puts it in."""
    parts = read.items(graph, answer, "a collection of components")
    if not set(map(type, parts)) <= {set, frozenset, list, tuple}:
        parts = [read.items(graph, part, "a collection of nodes", "a component") for part in parts]
    sizes = np.fromiter(map(len, parts), np.int64, len(parts))
    if not sizes.all():
        raise WrongAnswer("a component is empty")
    members = read.node_numbers(graph, list(chain.from_iterable(parts)))
    read.require_distinct(graph, members)
    read.require_all(graph, members)
    leaders = np.empty_like(members)
    leaders[members] = members[sizes.cumsum() - sizes].repeat(sizes)
    return leaders


def _least_connected_nodes(graph: Graph) -> Ints:
    """For each node, the least node of its component.

    In each round every group joins the least group next to it. That takes a logarithmic number
    of rounds of array operations, where a search would take a step in Python for each edge.
    """
    leaders = np.arange(graph.n)
    u, v = graph.edge_array.T
    while u.size:
        np.minimum.at(leaders, np.maximum(u, v), np.minimum(u, v))
        while ((jumped := leaders[leaders]) != leaders).any():
            leaders = jumped
        u, v = leaders[u], leaders[v]
        apart = u != v
        u, v = u[apart], v[apart]
    return leaders


def _strong_leaders(graph: Graph) -> Ints:
    """For each node, one node that stands for its strong component, by Kosaraju's algorithm."""
    tails, heads = graph.edge_array.T
    forward = depth_first(by_node(graph.n, tails, heads), graph.nodes)
    leaders = list(graph.nodes)
    for v, parent in breadth_first(by_node(graph.n, heads, tails), forward.postorder[::-1]).items():
        leaders[v] = leaders[parent]
    return np.array(leaders, np.int64)


def _low_points(graph: Graph) -> tuple[list[int], list[int], list[int]]:
    """Each node's parent and rank in a depth-first forest, and its low point.

    That is the least rank that its subtree touches, other than by the edge from its parent.
    """
    neighbors = neighbor_lists(graph.n, graph.edges)
    preorder, postorder, parents = depth_first(neighbors, graph.nodes)
    rank = ranks(graph.n, preorder)
    low = rank.copy()
    for v in postorder:
        if (parent := parents[v]) != v:
            neighbors[v].remove(parent)  # One copy only: a parallel edge is another way up.
            low[v] = min([low[v], *map(rank.__getitem__, neighbors[v])])
            low[parent] = min(low[parent], low[v])
    return parents, rank, low


def _separated_neighbors(graph: Graph) -> dict[int, tuple[int, int]]:
    """Maps each articulation point to two neighbors that it separates."""
    parents, rank, low = _low_points(graph)
    separated, first_child = {}, dict[int, int]()
    for child, v in enumerate(parents):
        if child != v and low[child] >= rank[v]:
            # A root has nothing above it, so it separates only one child from another.
            other = first_child.setdefault(v, child) if parents[v] == v else parents[v]
            if other != child:
                separated[v] = other, child
    return separated
