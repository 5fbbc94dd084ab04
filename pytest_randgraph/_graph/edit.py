"""The one editable form of a graph."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from .._util import DisjointSets, Edge, neighbor_lists

# The ends of an edge, and the id of the original edge whose weight and data it carries.
Link = tuple[int, int, int]


class Edit(NamedTuple):
    """Some nodes and edges of an original graph, which go by the ids that they had there.

    A node's position in `nodes` is its new number. An edit holds no weight, label or data: those
    are looked up by id at the end, in `edited`. So an added edge borrows an old one's id.

    >>> edit = Edit([0, 1, 2], [(0, 1, 0), (1, 2, 1)], root=0).without_nodes([0])
    >>> edit.nodes, edit.edges, edit.root
    ([1, 2], [(1, 2, 1)], 1)
    >>> edit.pairs()
    [(0, 1)]
    """

    nodes: list[int]
    edges: list[Link]
    root: int | None = None
    source: int | None = None
    target: int | None = None
    merges: tuple[Edge, ...] = ()
    """Each node that was merged away, with the node that took it in, in the order of merging."""

    @classmethod
    def whole(
        cls,
        n: int,
        pairs: Iterable[Edge],
        root: int | None = None,
        source: int | None = None,
        target: int | None = None,
    ) -> Edit:
        """A graph as it stands."""
        return cls(
            list(range(n)), [(u, v, i) for i, (u, v) in enumerate(pairs)], root, source, target
        )

    @property
    def terminals(self) -> tuple[int | None, int | None, int | None]:
        return self.root, self.source, self.target

    def pairs(self) -> list[Edge]:
        """The edges, between the new numbers of their ends."""
        number = {node: index for index, node in enumerate(self.nodes)}
        return [(number[u], number[v]) for u, v, _ in self.edges]

    def numbers(self) -> dict[int, int]:
        """The new number for each id. A merged node has its heir's, and a deleted one none."""
        number = {node: index for index, node in enumerate(self.nodes)}
        for lost, heir in reversed(self.merges):
            if heir in number:
                number[lost] = number[heir]
        return number

    def depth_first(self) -> list[int]:
        """The nodes in an order that keeps neighbors close, from the root or the source."""
        neighbors = neighbor_lists(len(self.nodes), self.pairs())
        stack = list(reversed(range(len(self.nodes))))
        stack += [self.nodes.index(v) for v in (self.source, self.root) if v is not None]
        visited: dict[int, None] = {}
        while stack:
            index = stack.pop()
            if index not in visited:
                visited[index] = None
                stack += reversed(neighbors[index])
        return [self.nodes[index] for index in visited]

    def with_nodes(self, nodes: Iterable[int]) -> Edit:
        return Edit(list(nodes), self.edges, self.root, self.source, self.target, self.merges)

    def with_edges(self, edges: Iterable[Link]) -> Edit:
        return Edit(self.nodes, list(edges), self.root, self.source, self.target, self.merges)

    def without_nodes(self, doomed: Collection[int]) -> Edit:
        """A terminal that loses its node moves to one that is left, if there is any."""
        gone = set(doomed)
        terminals: Sequence[int | None] = self.terminals
        if not gone.isdisjoint(terminals):
            left = [node for node in self.depth_first() if node not in gone]
            heirs = (left[0], left[0], left[-1]) if left else (None, None, None)
            terminals = [h if v in gone else v for v, h in zip(terminals, heirs, strict=True)]
        root, source, target = terminals
        nodes = [node for node in self.nodes if node not in gone]
        edges = [edge for edge in self.edges if edge[0] not in gone and edge[1] not in gone]
        return Edit(nodes, edges, root, source, target, self.merges)

    def merged(self, pairs: Iterable[Sequence[int]], loops: bool = False) -> Edit:
        """The second node of each pair merges into the first, whose label and data stay.

        The edges that joined them vanish, or with `loops` become loops. Old loops stay.
        """
        sets = DisjointSets(max(self.nodes) + 1)
        find = sets.find
        for pair in pairs:
            if find(pair[0]) != find(pair[1]):
                sets.attach(find(pair[1]), into=find(pair[0]))
        root, source, target = (None if node is None else find(node) for node in self.terminals)
        return Edit(
            [node for node in self.nodes if find(node) == node],
            [
                (find(u), find(v), i)
                for u, v, i in self.edges
                if loops or u == v or find(u) != find(v)
            ],
            root,
            source,
            target,
            (*self.merges, *[(node, find(node)) for node in self.nodes if find(node) != node]),
        )
