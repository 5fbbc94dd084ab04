"""Choose a layout for a connected graph."""

from __future__ import annotations

from ..._util import Edge, neighbor_lists
from .geometry import RADIUS, Layout
from .layers import layered_layout
from .tidy import tidy_layout

_NEARLY_COMPLETE = 0.8  # the share of a bipartite graph's possible edges


def arrange(
    n: int, edges: list[Edge], root: int | None, directed: bool, width: float, weight_width: float
) -> Layout:
    """Place the nodes, with room for the widest node and the widest weight."""
    # The edges keep their order, so that children stand in the order in which code meets them.
    arcs = list(dict.fromkeys((u, v) for u, v in edges if u != v))
    pairs = list(dict.fromkeys((min(arc), max(arc)) for arc in arcs))
    extra = 22 * (len(pairs) < len(edges))  # for loops and parallel edges
    across = max(width + 16, 2 * weight_width + 20) + extra
    step = complex(across, 56 + 8 * directed + 16 * bool(weight_width) + extra)

    is_tree = len(pairs) == n - 1
    heads = {v for _, v in arcs}
    if directed and root is None and is_tree and len(heads) == len(arcs) == n - 1:
        root = min(set(range(n)) - heads)  # Every arc leads away from it.
    if is_tree and (root is not None or not directed):
        return tidy_layout(n, pairs, root, step)
    if directed and (layers := layered_layout(n, arcs, step)):
        return layers
    if is_tree:  # A pair of opposite arcs kept it from being a DAG.
        return tidy_layout(n, pairs, root, step)
    if layers := _two_rows(n, pairs, step):
        return layers

    from .stress import stress_layout

    length = 76 + 8 * directed + weight_width + 8 * bool(weight_width) + extra
    return stress_layout(n, sorted(pairs), complex(length + 1.5 * (width - 2 * RADIUS), length))


def _two_rows(n: int, pairs: list[Edge], step: complex) -> Layout | None:
    """The familiar picture of a bipartite graph that is nearly complete, such as K3,3."""
    most_neighbors = max(neighbor_lists(n, pairs), key=len)
    bottom = set(most_neighbors)
    bipartite = all((u in bottom) != (v in bottom) for u, v in pairs)
    if n < 5 or not bipartite or len(pairs) < _NEARLY_COMPLETE * len(bottom) * (n - len(bottom)):
        return None
    return layered_layout(n, [(u, v) if v in bottom else (v, u) for u, v in pairs], 1.7 * step)
