"""Immediate dominators, by Lengauer and Tarjan's algorithm.

Nodes are ranked by a depth-first search. The semidominator of a node is the least node from which
a path leads to it through higher-ranked nodes alone. These are found from the last node back, and
the immediate dominators follow from them.
"""

from collections.abc import Hashable
from typing import Any

from .._graph import Graph
from .._util import neighbor_lists
from . import _answers as read
from . import _words as words
from ._answers import FROM_GRAPH
from ._checker import WrongAnswer, checker
from ._walks import arcs_of, as_pairs, depth_first, ranks, route


@checker
def dominators(graph: Graph, answer: Any, *, source: Hashable = FROM_GRAPH) -> None:
    """Check each node's immediate dominator: the last node that all paths to it must pass.

    Takes O(m log n) time.

    Args:
        graph: The graph. An undirected edge leads both ways.
        answer: A mapping, or a sequence in node order. A node out of reach is missing or has
            `None`. So has the source, or else itself.
        source: Where the paths start. By default, the graph's source.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], directed=True, source=0)
        >>> dominators(graph, {1: 0, 2: 1})
        Traceback (most recent call last):
        AssertionError: the immediate dominator of 2 is 0, not 1: the path 0 -> 2 avoids 1
    """
    start = read.terminal(graph, "source", source)
    actual = _immediate_dominators(graph, start)
    claimed = _dominators_in(graph, answer, actual)
    if claimed.get(start) == start:
        del claimed[start]
    for v in graph.nodes:
        if claimed.get(v) != actual.get(v):
            raise WrongAnswer(_reason(graph, start, v, claimed.get(v), actual.get(v)))


def _dominators_in(graph: Graph, answer: Any, actual: dict[int, int]) -> dict[int, int]:
    # Where a node is labeled None, that names the node wherever a dominator is due.
    none_is_node = read.has_none_label(graph)
    names = {
        v: name
        for v, name in enumerate(read.per_node(graph, answer))
        if name is not read.MISSING and (name is not None or (none_is_node and v in actual))
    }
    return dict(zip(names, read.node_numbers(graph, list(names.values())).tolist(), strict=True))


def _reason(graph: Graph, start: int, v: int, claimed: int | None, actual: int | None) -> str:
    name = words.node(graph, v)
    if actual is None:
        assert claimed is not None
        fact = "is the source" if v == start else "is out of reach"
        return f"{name} has the dominator {words.node(graph, claimed)}, but it {fact}"
    right = f"the immediate dominator of {name} is {words.node(graph, actual)}"
    if claimed is None or claimed == v:
        return f"{right}, but the answer gives it {'none' if claimed is None else 'itself'}"
    wrong = words.node(graph, claimed)
    others = (pair for pair in graph.edges if claimed not in pair)
    if detour := route(graph.n, others, graph.directed, start, v):
        return f"{right}, not {wrong}: the path {words.path(graph, detour)} avoids {wrong}"
    return f"{right}, not {wrong}: every path passes both, and {wrong} first"


def _immediate_dominators(graph: Graph, start: int) -> dict[int, int]:
    """Nodes go by their rank in a depth-first search here."""
    arcs = list(as_pairs(arcs_of(graph)))
    order, _, parents = depth_first(neighbor_lists(graph.n, arcs, True), [start])
    rank, count = ranks(graph.n, order), len(order)
    backward = ((rank[v], rank[u]) for u, v in arcs if rank[u] >= 0)
    predecessors = neighbor_lists(count, backward, True)
    semi, dominator = list(range(count)), [0] * count
    # The part of the search tree that is done, with its paths compressed.
    above, least = list(range(count)), list(range(count))

    def least_above(v: int) -> int:
        """The node with the least semidominator from `v` up to, but without, its root."""
        chain, u = [], v
        while above[above[u]] != above[u]:
            chain.append(u)
            u = above[u]
        for u in reversed(chain):
            if semi[least[above[u]]] < semi[least[u]]:
                least[u] = least[above[u]]
            above[u] = above[above[u]]
        return least[v]

    waiting: list[list[int]] = [[] for _ in order]
    for w in range(count - 1, 0, -1):
        semi[w] = min(semi[least_above(v)] for v in predecessors[w])
        waiting[semi[w]].append(w)
        above[w] = parent = rank[parents[order[w]]]
        while waiting[parent]:
            v = waiting[parent].pop()
            u = least_above(v)
            dominator[v] = u if semi[u] < semi[v] else parent
    for w in range(1, count):
        if dominator[w] != semi[w]:
            dominator[w] = dominator[dominator[w]]
    return {order[w]: order[dominator[w]] for w in range(1, count)}
