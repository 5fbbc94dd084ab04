"""One byte for each node and each edge, so that Hypothesis can shrink any part of a graph.

A random byte nearly always keeps its node or edge. The shrinker lowers bytes, and the lowest
values remove it. Nothing moves when they do, so every other byte keeps its meaning.
"""

from itertools import cycle, islice

from .._topology import DisjointSets, Edge

DELETE = 0
# An edge is contracted. A node swallows all its neighbors, which keeps a graph bipartite.
MERGE = 1


def apply_fates(
    n: int, edges: list[Edge], node_fates: bytes, edge_fates: bytes, connected: bool
) -> tuple[list[int], dict[int, Edge]]:
    """The nodes that are left, and the edges that are left under their old indices."""
    of_node = list(islice(cycle(node_fates), n))
    of_edge = list(islice(cycle(edge_fates), len(edges)))
    if min(of_node + of_edge, default=MERGE + 1) > MERGE:
        return list(range(n)), dict(enumerate(edges))
    alive = [fate != DELETE for fate in of_node]
    fates = [min(fate, of_node[u], of_node[v]) for fate, (u, v) in zip(of_edge, edges, strict=True)]
    if connected:
        _mend_cuts(edges, fates, of_edge, alive)
    groups = DisjointSets(n)
    for (u, v), fate in zip(edges, fates, strict=True):
        if fate == MERGE:
            groups.union(u, v)
    # A group goes by its first node that was not deleted, so that it keeps that node's number.
    names: dict[int, int] = {}
    for v in range(n):
        if alive[v]:
            names.setdefault(groups.find(v), v)
    name = [names.get(groups.find(v), -1) for v in range(n)]
    left = {
        index: (name[u], name[v])
        for index, (u, v) in enumerate(edges)
        if fates[index] > MERGE and name[u] >= 0 <= name[v]
    }
    return list(names.values()), left


def _mend_cuts(edges: list[Edge], fates: list[int], own: list[int], alive: list[bool]) -> None:
    """Where deleting would disconnect the graph, contract instead."""
    pieces = DisjointSets(len(alive))
    for (u, v), fate in zip(edges, fates, strict=True):
        if fate != DELETE:
            pieces.union(u, v)
    absorbed = list(alive)
    for index, (u, v) in enumerate(edges):
        if fates[index] == DELETE and pieces.union(u, v):
            homeless = [node for node in (v, u) if not absorbed[node]]
            fates[index] = MERGE if homeless else max(own[index], MERGE)
            if homeless:
                absorbed[homeless[0]] = True
