"""Cuts one graph of a failing case down, within its family.

A cut deletes nodes, contracts edges or deletes edges: large pieces first, then single ones. The
family repairs what is left, so every candidate is a member, and the case's picks are renumbered
with it. When no cut fails any more, the nodes and edges are put in an order that is easy to read.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations, product
from typing import TYPE_CHECKING

from .._graph import Draft, Edit, Graph
from .._sampling import Domain, graph_positions, with_graph
from .._util import topological_order
from .values import simplify_columns

if TYPE_CHECKING:
    from .minimizer import Minimizer

# The cuts of two nodes or edges at once are too many for a larger graph.
_FEW = 12
_Moved = dict[int, int | None]


def _delete_nodes(edit: Edit, piece: slice) -> Edit | None:
    """Like the next two, it gives None past the last piece."""
    doomed = edit.depth_first()[piece]
    return edit.without_nodes(doomed) if doomed else None


def _contract_edges(edit: Edit, piece: slice) -> Edit | None:
    return edit.merged(edit.edges[piece]) if edit.edges[piece] else None


def _delete_edges(edit: Edit, piece: slice) -> Edit | None:
    edges = list(edit.edges)
    del edges[piece]
    return edit.with_edges(edges) if edit.edges[piece] else None


def _small_cuts(edit: Edit, may_glue: bool) -> Iterator[Edit]:
    """Cuts that single ones cannot reach. Only `may_glue` allows one that is not a minor."""
    # The other end survives, with its label and data.
    for u, v, _ in edit.edges:
        yield edit.merged([(v, u)])
    # A cycle through the node loses two edges, so an odd cycle stays odd.
    for node in edit.nodes:
        yield edit.merged(edge for edge in edit.edges if node in edge[:2])
    for pair in combinations(edit.nodes, 2):
        yield edit.without_nodes(pair)
        if may_glue:
            yield edit.merged([pair])
    for two_edges in combinations(edit.edges[:_FEW], 2):
        yield edit.merged(two_edges)


class GraphShrinker:
    """Works on the graph that is drawn as number `ordinal` in the best case of `best`.

    The ids in `_draft` rise in built order, as `Space.mend` needs them. That order is kept from cut
    to cut, since it may be hard to find again: for a Hamiltonian graph it is the cycle.
    """

    def __init__(self, best: Minimizer, ordinal: int) -> None:
        self._best, self._ordinal = best, ordinal
        self._drafted: Graph | None = None
        self._order: list[int] = []

    @property
    def graph(self) -> Graph:
        graph: Graph = self._best.case[graph_positions(self._best.case)[self._ordinal]].value
        return graph

    @property
    def domain(self) -> Domain:
        domain: Domain = self._best.case[graph_positions(self._best.case)[self._ordinal]].options[0]
        return domain

    def _is_ready(self, order: list[int] | None = None) -> bool:
        """Draft the best graph. Without a built order, no edit is known to stay in the family."""
        graph, old = self.graph, self._drafted
        if old is not graph:
            if order is None and old and (old.edges, old.n) == (graph.edges, graph.n):
                order = self._order
            order = order or self.domain.space.built_order(graph)
            if order is None:
                return False
            self._drafted, self._order = graph, order
            self._draft = Draft(graph, sorted(graph.nodes, key=order.__getitem__))
        return True

    def _mended(self, edit: Edit, may_tie: bool) -> tuple[Graph, _Moved, Edit] | None:
        """A smaller member that is near to the edit, and where each node has gone."""
        self._best.check_budget()
        draft, space = self._draft, self.domain.space
        mended = space.mend(edit)
        if mended is None or (mended.edges and not draft.edge_rows):
            return None
        size, old_size = [(len(e.nodes), len(e.edges)) for e in (mended, draft.edit)]
        if size > old_size or (size == old_size and not may_tie):
            return None
        graph, numbers = space.settle(draft.graph(mended)), mended.numbers()
        moved = {v: numbers.get(own) for v, own in enumerate(draft.edit.nodes)}
        return None if graph is None else (graph, moved, mended)

    def _try(self, edit: Edit, *, may_tie: bool = False) -> bool:
        """Adopt the mended edit if that is smaller and fails."""
        if not (found := self._mended(edit, may_tie)) or not self._attempt(*found[:2]):
            return False
        graph, _, mended = found
        is_as_asked = (self.graph.edges, self.graph.n) == (graph.edges, graph.n)
        order = sorted(graph.nodes, key=mended.nodes.__getitem__)
        return self._is_ready(order if is_as_asked else None)

    def _attempt(self, graph: Graph, moved: _Moved | None = None) -> bool:
        case = with_graph(self._best.case, self._ordinal, graph, moved)
        return self._best.attempt(case, may_tie=True)

    def cut(self) -> None:
        before = None
        while self._is_ready() and before != (self.graph.n, self.graph.m):
            before = self.graph.n, self.graph.m
            size = 2 * max(before)
            while size > 1:
                size = max(1, min(size, max(self.graph.n, self.graph.m)) // 2)
                for cut in _delete_nodes, _contract_edges, _delete_edges:
                    start = 0
                    while (edit := cut(self._draft.edit, slice(start, start + size))) is not None:
                        if not self._try(edit):
                            start += size
            if before == (self.graph.n, self.graph.m) and self.graph.n <= _FEW:
                may_glue = self.domain.space.family.repairs_anything
                any(map(self._try, _small_cuts(self._draft.edit, may_glue)))

    def cut_with(self, other: GraphShrinker) -> bool:
        """Cut one node or edge from each of two graphs, which may fail only while alike."""
        if not (self._is_ready() and other._is_ready()):
            return False
        for cut in _delete_nodes, _contract_edges, _delete_edges:
            for ours, theirs in product(self._single_cuts(cut), other._single_cuts(cut)):
                case = with_graph(self._best.case, self._ordinal, *ours)
                if self._best.attempt(with_graph(case, other._ordinal, *theirs)):
                    return True
        return False

    def _single_cuts(self, cut: Callable[[Edit, slice], Edit | None]) -> list[tuple[Graph, _Moved]]:
        edits = filter(None, (cut(self._draft.edit, slice(i, i + 1)) for i in range(_FEW)))
        return [found[:2] for edit in edits if (found := self._mended(edit, may_tie=False))]

    def simplify_values(self) -> None:
        def attempt(candidate: Graph) -> bool:
            self._best.check_budget()
            graph = self.domain.space.settle(candidate)
            return graph is not None and self._attempt(graph)

        simplify_columns(self.domain, lambda: self.graph, attempt)

    def tidy(self) -> None:
        """Number the nodes along the arcs or depth first, and sort the edges, if that fails too."""
        if not self._is_ready():
            return
        graph, edit = self.graph, self._draft.edit
        forward = graph.directed and topological_order(graph.n, sorted(graph.edges))
        nodes = [edit.nodes[v] for v in forward] if forward else edit.depth_first()
        self._try(edit.with_nodes(nodes), may_tie=True)
        edit = self._draft.edit
        number, edges = edit.numbers(), edit.edges
        if not graph.directed:
            edges = [(u, v, i) if number[u] < number[v] else (v, u, i) for u, v, i in edges]
        for candidate in sorted(edges, key=lambda e: (number[e[0]], number[e[1]])), edges:
            if candidate == edit.edges or self._try(edit.with_edges(candidate), may_tie=True):
                return
