"""What the picture of a graph holds, and where: all but the markup.

Each component is a `Scene` of its own. `arrange` picks the layout that suits it, and `routes`
draws the edges between the nodes. Each weight then slides along its edge to the emptiest spot.
"""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

from ..._util import Edge, components, neighbor_lists
from .geometry import RADIUS, Box, Curve, Layout, along, unit
from .layers import layered_layout
from .routes import route
from .text import printable, shown_columns
from .tidy import tidy_layout

if TYPE_CHECKING:
    from ..._graph import Columns, Graph

FONT_SIZE = 12
MAX_LABEL = 28  # characters
MAX_WEIGHT = 12  # and of a data value

_CELL = 6  # the grain, in pixels, at which a weight looks for a free spot
_WEIGHT_SPOTS = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
_ARROW_LENGTH = 9


@dataclass
class Scene:
    """One connected component, in coordinates of its own."""

    nodes: dict[int, tuple[Box, str]]
    curves: list[Curve]
    arrowheads: list[tuple[complex, complex, complex]]
    weights: list[tuple[Box, str]]
    bounds: Box


def scenes(graph: Graph) -> Iterator[Scene]:
    """A scene for each component, the largest first."""
    names = _names(graph)
    for members in sorted(components(graph.n, graph.edges), key=len, reverse=True):
        local = {node: index for index, node in enumerate(members)}
        inside = [i for i, (u, _) in enumerate(graph.edges) if u in local]
        edges = [(local[graph.edges[i][0]], local[graph.edges[i][1]]) for i in inside]
        weights = [_edge_text(graph, i) for i in inside] if graph.weights or graph.edge_data else []
        root = None if graph.root is None else local.get(graph.root)
        yield _scene({v: names[v] for v in members}, edges, weights, root, graph.directed)


def text_width(text: str) -> float:
    """In a monospace font, where East Asian characters and emoji take two columns."""
    columns = sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
    return 0.61 * FONT_SIZE * columns


def _names(graph: Graph) -> list[str]:
    labels = graph.nodes if graph.labels is None else graph.labels
    # Quotes are needed only to tell "1" from 1, or to show an empty string.
    bare = all(isinstance(label, str) and label.strip() for label in labels)
    names = [printable(label, MAX_LABEL, str if bare else repr) for label in labels]
    if not graph.node_data:
        return names
    return [f"{name}: {', '.join(_values(graph.node_data, v))}" for v, name in enumerate(names)]


def _edge_text(graph: Graph, edge: int) -> str:
    weight = [_short(graph.weights[edge], str)] if graph.weights else []
    return ", ".join([*weight, *_values(graph.edge_data, edge)])


def _values(columns: Columns, index: int) -> list[str]:
    """The data of one node or edge. The picture's legend has their names."""
    return shown_columns(columns, lambda name: _short(columns[name][index], repr))


def _short(value: object, convert: Callable[[object], str]) -> str:
    return f"{value:.4g}" if isinstance(value, float) else printable(value, MAX_WEIGHT, convert)


def _scene(
    names: dict[int, str], edges: list[Edge], weights: list[str], root: int | None, directed: bool
) -> Scene:
    widths = [max(2 * RADIUS, text_width(name) + 13) for name in names.values()]
    weight_width = max(map(text_width, weights), default=0)
    layout = arrange(len(names), edges, root, directed, max(widths), weight_width)
    nodes = [Box(at, width, 2 * RADIUS) for at, width in zip(layout.centers, widths, strict=True)]

    curves = route(edges, nodes, layout, spacing=min(weight_width + 14, 40) if weights else 13)
    traces = [curve.trace() for curve in curves]
    visible = [_between(t, nodes[u], nodes[v]) for t, (u, v) in zip(traces, edges, strict=True)]
    arrowheads = [_arrowhead(trace) for trace in visible if directed]
    boxes = _weight_boxes(weights, visible, nodes) if weights else []
    bounds = Box.around([*nodes, *boxes, *(Box(p) for trace in visible for p in trace[::2])])
    return Scene(
        dict(zip(names, zip(nodes, names.values(), strict=True), strict=True)),
        curves,
        arrowheads,
        list(zip(boxes, weights, strict=True)),
        bounds,
    )


def _between(trace: list[complex], tail: Box, head: Box) -> list[complex]:
    """The part of a trace that its two nodes do not cover."""
    return _until(_until(trace, head)[::-1], tail)[::-1]


def _until(trace: list[complex], node: Box) -> list[complex]:
    """Cut off the end of a trace, where it enters `node`."""
    last = next((i for i in reversed(range(len(trace) - 1)) if node.distance(trace[i]) > 0), 0)
    outside, inside = trace[last : last + 2]
    for _ in range(12):
        middle = (outside + inside) / 2
        outside, inside = (middle, inside) if node.distance(middle) > 0 else (outside, middle)
    return [*trace[: last + 1], inside]


def _arrowhead(trace: list[complex]) -> tuple[complex, complex, complex]:
    """A triangle, tip first. SVG's own markers need ids, which clash within one page."""
    tip = trace[-1]
    behind = next((p for p in reversed(trace) if abs(p - tip) >= _ARROW_LENGTH - 2), trace[0])
    back = unit(behind - tip) * _ARROW_LENGTH
    return tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j)


def _weight_boxes(weights: list[str], traces: list[list[complex]], nodes: list[Box]) -> list[Box]:
    """Slide each weight along its edge, away from nodes, other weights and other edges."""
    trails = [{cell for point in trace for cell in _cells(Box(point))} for trace in traces]
    crowding = Counter(cell for trail in trails for cell in trail)
    for node in nodes:
        crowding.update(dict.fromkeys(_cells(node), 10))

    boxes = []
    for weight, trace, trail in zip(weights, traces, trails, strict=True):
        crowding.subtract(trail)
        size = text_width(weight) + 4, FONT_SIZE + 1
        spots = (Box(along(trace, fraction), *size) for fraction in _WEIGHT_SPOTS)
        boxes.append(min(spots, key=lambda box: sum(crowding[cell] for cell in _cells(box))))
        crowding.update(dict.fromkeys(_cells(boxes[-1]), 10))
        crowding.update(trail)
    return boxes


def _cells(box: Box) -> Sequence[tuple[int, int]]:
    # The odd offset keeps round coordinates off the borders, where float noise would matter.
    first = (box.corner + 0.137 + 0.137j) / _CELL
    last = first + complex(box.width, box.height) / _CELL
    columns = range(int(first.real // 1), int(last.real // 1) + 1)
    return list(product(columns, range(int(first.imag // 1), int(last.imag // 1) + 1)))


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
