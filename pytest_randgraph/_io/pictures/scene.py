"""What the picture of a graph holds, and where: all but the markup."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

from ..._util import Edge, components
from .arrange import arrange
from .geometry import RADIUS, Box, Curve, along, unit
from .routes import route
from .words import printable, shown_columns

if TYPE_CHECKING:
    from ..._graph import Columns, Graph

FONT_SIZE = 12
MAX_LABEL = 28  # characters
MAX_WEIGHT = 12  # and of a data value

_CELL = 6  # the grain, in pixels, at which a weight looks for a free place
_WEIGHT_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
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
        places = (Box(along(trace, fraction), *size) for fraction in _WEIGHT_PLACES)
        boxes.append(min(places, key=lambda box: sum(crowding[cell] for cell in _cells(box))))
        crowding.update(dict.fromkeys(_cells(boxes[-1]), 10))
        crowding.update(trail)
    return boxes


def _cells(box: Box) -> Sequence[tuple[int, int]]:
    # The odd offset keeps round coordinates off the borders, where float noise would matter.
    first = (box.corner + 0.137 + 0.137j) / _CELL
    last = first + complex(box.width, box.height) / _CELL
    columns = range(int(first.real // 1), int(last.real // 1) + 1)
    return list(product(columns, range(int(first.imag // 1), int(last.imag // 1) + 1)))
