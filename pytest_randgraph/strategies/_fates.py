"""One byte for each node and each edge, so that Hypothesis can shrink any part of a graph.

A random byte nearly always keeps its node or edge. The shrinker lowers bytes, and the lowest
values remove it. Nothing moves when they do, so every other byte keeps its meaning.

| byte | a node                                      | an edge       |
|------|---------------------------------------------|---------------|
| 0    | is deleted, but a path through it is kept   | is deleted    |
| 1    | swallows its neighbors, which keeps parity  | is contracted |

Once every byte is as low as it can go, the fates have settled, and the graph is a local minimum.
The shrinker then tries to lower one byte while it raises one of the next four. These attempts
would repeat earlier ones, so they are given the moves that lead out of a local minimum: a node
is glued onto another, or an edge is contracted and the nodes get new numbers.
"""

from itertools import cycle, islice

from .._families import MIRRORED
from .._util import DisjointSets, Edge

DELETE, MERGE, KEEP = range(3)
REACH = 4  # How far after a byte the shrinker looks for one to raise.


class _Minor:
    """A graph that loses nodes and edges, which keep their numbers and indices meanwhile."""

    def __init__(self, n: int, edges: list[Edge], nodes_left: set[int]) -> None:
        self.n = n
        self.edges = edges
        self.nodes_left = nodes_left
        self.edges_left: list[int] = []
        self._groups = DisjointSets(n)
        self.name = self._groups.find

    def merge(self, node: int, into: int) -> None:
        node, into = self.name(node), self.name(into)
        if into not in self.nodes_left:
            node, into = into, node
        if node != into:
            self._groups.attach(node, into)
            self.nodes_left.discard(node)

    def is_left(self, node: int) -> bool:
        return self.name(node) in self.nodes_left


class Fates:
    """The edges' bytes and then the nodes', since the shrinker works from the end."""

    def __init__(self, script: bytes, edge_count: int, may_glue: bool) -> None:
        self._of_edges, self._of_nodes = script[:edge_count], bytearray(script[edge_count:])
        fates = self._of_nodes
        self.settled = max(script, default=DELETE) <= KEEP + 1
        self._glued: list[tuple[int, int]] = []
        for node in range(len(fates) if self.settled and may_glue else 0):
            following = fates[node + 1 : node + 1 + REACH]
            raised = [step for step, fate in enumerate(following) if fate - 1 in (DELETE, KEEP)]
            if fates[node] == MERGE and raised:
                fates[node] += 1
                fates[node + 1 + raised[0]] -= 1
                self._glued.append((node, 1 + raised[0]))
        self._twist = (self._of_edges + fates).find(KEEP + 1) + 1 if self.settled else 0

    def apply(
        self, n: int, edges: list[Edge], connected: bool
    ) -> tuple[list[int], dict[int, Edge], int]:
        """The nodes left, the edges left under their old indices, and a twist for `Layout`."""
        of_node = list(islice(cycle(self._of_nodes or [KEEP]), n))
        of_edge = list(islice(cycle(self._of_edges or [KEEP]), len(edges)))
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
        twist = self._twist
        for node, steps in self._glued:
            if node < n and minor.is_left(node):
                left = sorted(minor.nodes_left)
                place = left.index(minor.name(node)) + steps
                minor.merge(node, into=left[place % len(left)])
                if place >= len(left):  # This pair is also tried from its other node.
                    twist = MIRRORED
        name = minor.name
        edges_left = {i: (name(edges[i][0]), name(edges[i][1])) for i in sorted(minor.edges_left)}
        return sorted(minor.nodes_left), edges_left, twist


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
