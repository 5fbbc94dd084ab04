"""A numbering that lasts while a graph shrinks, and that the shrinker can tidy.

The seed ranks the nodes and edges of the whole shape, so those that are left after a deletion keep
their order. Three style bytes then ask for tidier forms: of the numbers, of the order of the edges,
and of the way each edge is written. The shrinker lowers them where the failure does not need more.
"""

from random import Random

from .._families import Family, end_counts, move_to_front, positions, search_order
from .._graph import Edit, Link
from .._sampling import renumbered
from .._util import Edge, topological_order

STYLE_BYTES = 3
# The tidiest form, and a second one that is still easy to read. Any higher byte keeps the ranks.
_SIMPLEST, _SIMPLE = range(2)


class Numbering:
    def __init__(self, rng: Random, family: Family, whole: Edit) -> None:
        self._family = family
        _, number, links, edges = renumbered(rng, family, len(whole.nodes), whole.edges)
        self._node_ranks = number
        self._edge_ranks = positions([index for _, _, index in links])
        self._turned = {
            index for (u, _, index), edge in zip(links, edges, strict=True) if edge[0] != number[u]
        }

    def arrange(self, edit: Edit, styles: bytes) -> Edit:
        """The same member with its nodes and its edges in their final order."""
        if self._family.renumbered:
            edit = edit.with_nodes(self._nodes(edit, styles[0]))
        return edit.with_edges(self._edges(edit, styles[1], styles[2]))

    def _nodes(self, edit: Edit, style: int) -> list[int]:
        if style == _SIMPLEST:
            return _simplest_order(edit, self._family.bounds.directed)
        order = sorted(edit.nodes, key=self._node_ranks.__getitem__)
        if style == _SIMPLE:
            position = positions(edit.nodes)
            found = search_order(len(order), edit.pairs(), [position[node] for node in order])
            return [edit.nodes[v] for v in found]
        return order

    def _edges(self, edit: Edit, order_style: int, turn_style: int) -> list[Link]:
        directed = self._family.bounds.directed
        number, edges = positions(edit.nodes), edit.edges
        if not directed and turn_style == _SIMPLEST:
            edges = [(u, v, i) if number[u] <= number[v] else (v, u, i) for u, v, i in edges]
        else:
            edges = [(v, u, i) if i in self._turned else (u, v, i) for u, v, i in edges]
        if order_style > _SIMPLE:  # An edge that the repair has added may have no rank.
            return sorted(edges, key=lambda edge: self._edge_ranks.get(edge[2], edge[2]))

        def ends(edge: Link) -> Edge:
            u, v = number[edge[0]], number[edge[1]]
            return (u, v) if directed or u <= v else (v, u)

        return sorted(edges, key=ends, reverse=order_style == _SIMPLE)


def _simplest_order(edit: Edit, directed: bool) -> list[int]:
    """Breadth first from the root, the source or the node of highest degree, with the target last.

    A path is numbered from one end, and a DAG in topological order.
    """
    n, edges = len(edit.nodes), edit.pairs()
    degrees = end_counts(edges)
    starts = sorted(range(n), key=lambda v: (not degrees[v], degrees[v] == 2, -degrees[v]))
    first = edit.source if edit.root is None else edit.root
    if first is not None:
        starts = move_to_front(starts, edit.nodes.index(first))
    order = search_order(n, edges, starts)
    if directed:
        position = positions(order)
        forward = topological_order(n, sorted((position[u], position[v]) for u, v in edges))
        if forward is not None:
            order = sorted((order[v] for v in forward), key=lambda v: not degrees[v])
    return sorted((edit.nodes[v] for v in order), key=lambda v: (v != first, v == edit.target))
