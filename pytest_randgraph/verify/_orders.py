"""Cycles, and what exists only without them: orders, bipartitions and transitive reductions."""

from typing import Any

import numpy as np

from .. import _util
from .._graph import Graph
from .._util import Edge, breadth_first, neighbor_lists
from . import _answers as read
from . import _words as words
from ._checker import WrongAnswer, checker, require_directed
from ._walks import find_cycle, ranks, route

# Reachability is worked out for this many heads at a time, which bounds the memory it takes.
_HEADS_PER_PASS = 8192


@checker
def cycle(graph: Graph, answer: Any) -> None:
    """Check a cycle, anywhere in the graph, or the claim that there is none.

    A cycle repeats no node and no edge. A loop is one, and so are two parallel undirected edges.
    Takes about linear time.

    Args:
        graph: The graph.
        answer: The nodes in order, with or without the first repeated, or `None`.

    Examples:
        >>> cycle(Graph(2, [(0, 1), (1, 0)], directed=True), None)
        Traceback (most recent call last):
        AssertionError: the answer is that there is no cycle, but 0 -> 1 -> 0 is one
    """
    if answer is not None:
        read.edge_ids(graph, read.steps(cycle_in(graph, answer), closed=True))
    elif found := find_cycle(graph.n, graph.edges, graph.directed):
        raise WrongAnswer(
            f"the answer is that there is no cycle, but {words.cycle(graph, found)} is one"
        )


def cycle_in(graph: Graph, answer: Any) -> list[int]:
    walk: list[int] = read.in_order(graph, answer, closed=True).tolist()
    if not walk:
        raise WrongAnswer("the cycle is empty; None says that there is none")
    return walk


@checker
def topological_order(graph: Graph, answer: Any) -> None:
    """Check an order in which every arc points forward, or the claim that there is none.

    Takes linear time.

    Args:
        graph: A directed graph.
        answer: All nodes in order, or `None`.

    Examples:
        >>> topological_order(Graph(2, [(0, 1)], directed=True, labels="ab"), ["b", "a"])
        Traceback (most recent call last):
        AssertionError: the arc 'a' -> 'b' does not point forward: from position 1 to position 0
    """
    require_directed(graph, "a topological order")
    if answer is None:
        found = _util.topological_order(graph.n, graph.edges)
        if found is not None:
            raise WrongAnswer(
                f"the answer is that there is no order, but {words.nodes(graph, found)} is one"
            )
        return
    order = read.in_order(graph, answer)
    read.require_all(graph, order)
    position = np.empty_like(order)
    position[order] = np.arange(graph.n)
    ends = graph.edge_array
    for row in np.flatnonzero(position[ends[:, 0]] >= position[ends[:, 1]])[:1]:
        u, v = read.pair_at(ends, row)
        found = find_cycle(graph.n, graph.edges, directed=True)
        raise WrongAnswer(
            f"the arc {words.edge(graph, (u, v))} does not point forward: "
            f"from position {position[u]} to position {position[v]}"
            + (f"; the cycle {words.cycle(graph, found)} rules out any order" if found else "")
        )


@checker
def bipartition(graph: Graph, answer: Any) -> None:
    """Check a side that holds exactly one end of every edge, or the claim that there is none.

    Directions are ignored. Takes linear time.

    Args:
        graph: The graph.
        answer: The nodes of one side, or `None`.

    Examples:
        >>> bipartition(Graph(3, [(0, 1), (1, 2)]), {0})
        Traceback (most recent call last):
        AssertionError: both ends of 1 - 2 are outside the side
    """
    inside = read.mask(graph, _even_levels(graph) if answer is None else read.nodes(graph, answer))
    ends = graph.edge_array
    clashes = np.flatnonzero(inside[ends[:, 0]] == inside[ends[:, 1]])
    if answer is None and not clashes.size:
        side = words.nodes(graph, np.flatnonzero(inside).tolist())
        raise WrongAnswer(f"the answer is that there is no bipartition, but {side} is a side")
    if answer is not None and clashes.size:
        pair = read.pair_at(ends, clashes[0])
        where = "inside" if inside[pair[0]] else "outside"
        raise WrongAnswer(f"both ends of {words.edge(graph, pair)} are {where} the side")


def _even_levels(graph: Graph) -> list[int]:
    """The nodes at even depth in a breadth-first forest: a side, if the graph has one."""
    even: set[int] = set()
    for v, parent in breadth_first(neighbor_lists(graph.n, graph.edges), graph.nodes).items():
        if parent not in even:
            even.add(v)
    return list(even)


@checker
def transitive_reduction(graph: Graph, answer: Any) -> None:
    """Check the fewest arcs that keep what each node reaches. Of parallel arcs, one stays.

    Takes O(nm) operations on bits: seconds for 100,000 nodes.

    Args:
        graph: A directed acyclic graph.
        answer: The arcs that stay, in any order.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], directed=True)
        >>> transitive_reduction(graph, graph.edges)
        Traceback (most recent call last):
        AssertionError: the arc 0 -> 2 is redundant: there is also 0 -> 1 -> 2
    """
    require_directed(graph, "a transitive reduction")
    order = _util.topological_order(graph.n, graph.edges)
    if order is None:
        found = words.cycle(graph, find_cycle(graph.n, graph.edges, directed=True))
        raise ValueError(f"graph has the cycle {found}: a transitive reduction needs a DAG")
    claimed: set[Edge] = set()
    for index in read.edges(graph, answer):
        if (arc := graph.edges[index]) in claimed:
            raise WrongAnswer(f"the arc {words.edge(graph, arc)} appears more than once")
        claimed.add(arc)
    needed = set(graph.edges) - _shortcuts(graph, order)
    for arc in sorted(claimed - needed)[:1]:
        detour = route(graph.n, (other for other in graph.edges if other != arc), True, *arc)
        raise WrongAnswer(
            f"the arc {words.edge(graph, arc)} is redundant: "
            f"there is also {words.path(graph, detour)}"
        )
    for u, v in sorted(needed - claimed)[:1]:
        raise WrongAnswer(
            f"the arc {words.edge(graph, (u, v))} is missing: no other path leads "
            f"from {words.node(graph, u)} to {words.node(graph, v)}"
        )


def _shortcuts(graph: Graph, order: list[int]) -> set[Edge]:
    """The arcs whose ends a longer path also joins. Nodes go by their position in `order` here."""
    rank = ranks(graph.n, order)
    successors = neighbor_lists(graph.n, {(rank[u], rank[v]) for u, v in graph.edges}, True)
    shortcuts = set()
    for first in range(0, graph.n, _HEADS_PER_PASS):
        end = min(first + _HEADS_PER_PASS, graph.n)
        reached = [0] * graph.n  # Bit i says that a path leads to the node `first + i`.
        for u in reversed(range(end)):
            bits = 0
            for v in successors[u]:
                if reached[v]:
                    bits = bits | reached[v] if bits else reached[v]
            for v in successors[u]:
                if first <= v < end:
                    if bits >> (v - first) & 1:
                        shortcuts.add((order[u], order[v]))
                    bits |= 1 << (v - first)
            reached[u] = bits
    return shortcuts
