"""One byte for each node and each edge, so that Hypothesis can shrink any part of a graph.

A random byte nearly always keeps its node or edge. The shrinker lowers bytes, and the lowest
values remove it. Nothing moves when they do, so every other byte keeps its meaning.

| byte | a node                                      | an edge       |
|------|---------------------------------------------|---------------|
| 0    | is deleted, but a path through it is kept   | is deleted    |
| 1    | swallows its neighbors, which keeps parity  | is contracted |
"""

from itertools import cycle, islice

from .._topology import DisjointSets, Edge

DELETE, MERGE, KEEP = range(3)


class _Minor:
    """A graph that loses nodes and edges, which keep their numbers and indices meanwhile."""

    def __init__(self, n: int, edges: list[Edge], nodes_left: set[int]) -> None:
        self.n = n
        self.edges = edges
        self.nodes_left = nodes_left
        self.edges_left: list[int] = []
        self._merged_into = list(range(n))

    def name(self, node: int) -> int:
        merged_into = self._merged_into
        while merged_into[node] != node:
            merged_into[node] = merged_into[merged_into[node]]
            node = merged_into[node]
        return node

    def merge(self, node: int, into: int) -> None:
        node, into = self.name(node), self.name(into)
        if into not in self.nodes_left:
            node, into = into, node
        if node != into:
            self._merged_into[node] = into
            self.nodes_left.discard(node)

    def is_left(self, node: int) -> bool:
        return self.name(node) in self.nodes_left


def apply_fates(
    n: int, edges: list[Edge], node_fates: bytes, edge_fates: bytes, connected: bool
) -> tuple[list[int], dict[int, Edge]]:
    """The nodes that are left, and the edges that are left under their old indices."""
    of_node = list(islice(cycle(node_fates or [KEEP]), n))
    of_edge = list(islice(cycle(edge_fates or [KEEP]), len(edges)))
    if min(of_node + of_edge, default=KEEP) >= KEEP:
        return list(range(n)), dict(enumerate(edges))
    minor = _Minor(n, edges, {v for v in range(n) if of_node[v] != DELETE})
    wanted = [index for index, fate in enumerate(of_edge) if fate != DELETE]
    _bypass(minor, wanted)
    for index in wanted:
        u, v = sorted(edges[index])
        if not (minor.is_left(u) and minor.is_left(v)):
            continue
        if MERGE in (of_edge[index], of_node[u], of_node[v]):
            minor.merge(v, into=u)
        else:
            minor.edges_left.append(index)
    if connected:
        _mend_cuts(minor, of_edge)
    ends = {index: tuple(map(minor.name, edges[index])) for index in sorted(minor.edges_left)}
    return sorted(minor.nodes_left), {
        index: (u, v)
        for index, (u, v) in ends.items()
        # An edge inside a merged group is gone, and does not become a loop.
        if u != v or edges[index][0] == edges[index][1]
    }


def _bypass(minor: _Minor, wanted: list[int]) -> None:
    """Replace each deleted node that has two edges, and those edges, by the one that leaves it."""
    touching: dict[int, list[Edge]] = {}
    for index in wanted:
        for end in minor.edges[index]:
            if end not in minor.nodes_left:
                touching.setdefault(end, []).append(minor.edges[index])
    for node, edges in touching.items():
        if len(edges) == 2:
            u, v = edges[edges[1][1] == node]
            if minor.is_left(u + v - node):
                minor.merge(node, into=u + v - node)


def _mend_cuts(minor: _Minor, of_edge: list[int]) -> None:
    """Where deleting has disconnected the graph, contract instead."""
    pieces = DisjointSets(minor.n)
    for node in range(pieces.count):
        pieces.union(node, minor.name(node))
    for index in minor.edges_left:
        pieces.union(*minor.edges[index])
    for index, (u, v) in enumerate(minor.edges):
        if pieces.union(u, v):
            if of_edge[index] >= KEEP and minor.is_left(u) and minor.is_left(v):
                minor.edges_left.append(index)
            else:
                minor.merge(max(u, v), into=min(u, v))
