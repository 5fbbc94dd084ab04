"""A graph under the knife, and the cuts that make it smaller."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from .._graph import Graph, trusted_graph
from .._util import DisjointSets, Edge, neighbor_lists

WeightedEdge = tuple[int, int, Any]


class Sketch(NamedTuple):
    """Some of a graph's nodes, under their old numbers, and edges that carry their weights."""

    nodes: list[int]
    edges: list[WeightedEdge]
    root: int | None

    @classmethod
    def of(cls, graph: Graph) -> Sketch:
        weights = graph.weights or [None] * graph.m
        edges = [(u, v, weight) for (u, v), weight in zip(graph.edges, weights, strict=True)]
        return cls(list(graph.nodes), edges, graph.root)

    def pairs(self) -> list[Edge]:
        """The edges, with each node numbered by its place in `nodes`."""
        number = {node: place for place, node in enumerate(self.nodes)}
        return [(number[u], number[v]) for u, v, _ in self.edges]

    def to_graph(self, source: Graph) -> Graph:
        """The sketch as a graph of the same kind as `source`, and with its labels."""
        labels: tuple[Hashable, ...] | None = None
        if source.labels is not None:
            labels = tuple(source.labels[node] for node in self.nodes)
        return trusted_graph(
            len(self.nodes),
            tuple(self.pairs()),
            None if source.weights is None else tuple(weight for _, _, weight in self.edges),
            source.directed,
            None if self.root is None else self.nodes.index(self.root),
            labels,
        )

    def depth_first(self) -> list[int]:
        """The nodes in an order that keeps neighbors close, from the root if there is one."""
        neighbors = neighbor_lists(len(self.nodes), self.pairs())
        stack = list(reversed(range(len(self.nodes))))
        if self.root is not None:
            stack.append(self.nodes.index(self.root))
        visited: dict[int, None] = {}
        while stack:
            place = stack.pop()
            if place not in visited:
                visited[place] = None
                stack += reversed(neighbors[place])
        return [self.nodes[place] for place in visited]

    def without_nodes(self, doomed: Collection[int]) -> Sketch:
        gone = set(doomed)
        root = self.root
        if root in gone:
            root = next((node for node in self.depth_first() if node not in gone), None)
        return Sketch(
            [node for node in self.nodes if node not in gone],
            [edge for edge in self.edges if edge[0] not in gone and edge[1] not in gone],
            root,
        )

    def with_edges(self, edges: Iterable[WeightedEdge]) -> Sketch:
        return self._replace(edges=list(edges))

    def merged(self, pairs: Iterable[Sequence[int]]) -> Sketch:
        """Each pair's nodes made one. The edges that joined them vanish; old loops stay."""
        sets = DisjointSets(max(self.nodes) + 1)
        for pair in pairs:
            sets.union(pair[0], pair[1])
        find = sets.find
        return Sketch(
            [node for node in self.nodes if find(node) == node],
            [(find(u), find(v), w) for u, v, w in self.edges if u == v or find(u) != find(v)],
            None if self.root is None else find(self.root),
        )
