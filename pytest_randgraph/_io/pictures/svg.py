"""A graph as a self-contained SVG image.

It has no script, id or style sheet, so any number of pictures can share a page. It brings its
own white background, so it reads the same on light and dark pages.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from html import escape
from typing import TYPE_CHECKING

from .geometry import Box
from .scene import FONT_SIZE, Scene, scenes, text_width
from .text import (
    MAX_WORD,
    in_parentheses,
    named_values,
    node_name,
    printable,
    roles,
    shown_columns,
    summary,
)

if TYPE_CHECKING:
    from ..._graph import Columns, Graph

MAX_NODES = 500
MAX_EDGES = 1_000

_MARGIN = 12
_GAP = 22  # between components
_LEADING = 1.5 * FONT_SIZE  # from one line of text to the next
_MAX_TOOLTIP = 200

_PAPER, _INK, _EDGE, _WEIGHT = "#ffffff", "#1c2733", "#66727f", "#a63c06"
_NODE = 'fill="#e3eefb" stroke="#35679f" stroke-width="1.4"'
_ROLE_COLORS = {  # the fill and the outline
    "root": ("#ffd875", "#8a5a00"),
    "source": ("#b9eccb", "#17703a"),
    "target": ("#f3cdf0", "#8f2486"),
}


def render(graph: Graph) -> str:
    """The picture of `graph`, or a summary if it is empty or too large to read."""
    if graph.n == 0:
        return _notice(graph)
    if graph.n > MAX_NODES or graph.m > MAX_EDGES:
        return _notice(graph, f"too large to draw (over {MAX_NODES} nodes or {MAX_EDGES:,} edges)")
    parts = list(scenes(graph))
    frames = _shelved([scene.bounds for scene in parts])
    body: list[str] = []
    for scene, frame in zip(parts, frames, strict=True):
        body += _elements(graph, scene, frame.center - scene.bounds.center)
    whole = Box.around(frames)
    legend = _legend(graph)
    top = whole.height + _MARGIN * bool(legend)
    width = max([whole.width, *map(text_width, legend)])
    body += _paragraph(legend, width, top)
    return _document(graph, width, top + _LEADING * len(legend), body)


def _legend(graph: Graph) -> list[str]:
    """The lines below the picture, which say what its colors and values stand for."""

    def names(columns: Columns) -> list[str]:
        return shown_columns(columns, lambda name: printable(name, MAX_WORD, str))

    terminals = {"source": graph.source, "target": graph.target}
    lines = [f"{role}: {node_name(graph, v)}" for role, v in terminals.items() if v is not None]
    if graph.node_data:
        lines.append(f"in a node: {', '.join(names(graph.node_data))}")
    if graph.edge_data:
        weight = ["weight"] if graph.weights else []
        lines.append(f"on an edge: {', '.join([*weight, *names(graph.edge_data)])}")
    return lines


def _notice(graph: Graph, *remarks: str) -> str:
    lines = [summary(graph), *remarks]
    width = max(map(text_width, lines))
    return _document(graph, width, _LEADING * len(lines), _paragraph(lines, width, top=0))


def _paragraph(lines: list[str], width: float, top: float) -> Iterator[str]:
    for row, line in enumerate(lines):
        center = complex(_MARGIN + width / 2, _MARGIN + top + _LEADING * (row + 0.5))
        yield _text(center, line, _INK)


def _shelved(boxes: list[Box]) -> list[Box]:
    """The boxes in rows from the top left, filling a page that is wider than tall."""
    area = sum((box.width + _GAP) * (box.height + _GAP) for box in boxes)
    page_width = max(400, 1.5 * math.sqrt(area), *(box.width for box in boxes))
    placed = []
    x = y = bottom = 0.0
    for box in boxes:
        if x + box.width > page_width:
            x, y = 0, bottom + _GAP
        center = complex(_MARGIN + x + box.width / 2, _MARGIN + y + box.height / 2)
        placed.append(box._replace(center=center))
        x, bottom = x + box.width + _GAP, max(bottom, y + box.height)
    return placed


def _document(graph: Graph, width: float, height: float, body: Iterable[str]) -> str:
    width, height = (round(side + 2 * _MARGIN) for side in (width, height))
    size = f'width="{width}" height="{height}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" role="img"'
        f' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}"'
        ' text-anchor="middle">',
        f"<title>{escape(summary(graph))}</title>",
        f'<rect {size} rx="8" fill="{_PAPER}"/>',
        *body,
        "</svg>\n",
    ]
    # Pure ASCII means the same in whatever encoding it is saved or served.
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode()


def _elements(graph: Graph, scene: Scene, shift: complex) -> Iterator[str]:
    """The markup of a component, from back to front."""
    for curve in scene.curves:
        arcs = "".join(f" Q{_points(arc, shift)}" for arc in curve.arcs)
        path = f"M{_points([curve.start], shift)}{arcs}"
        yield f'<path class="edge" d="{path}" fill="none" stroke="{_EDGE}" stroke-width="1.4"/>'
    for corners in scene.arrowheads:
        yield f'<polygon class="arrow" points="{_points(corners, shift)}" fill="{_EDGE}"/>'
    for box, weight in scene.weights:
        paper = _pill(box, shift, f'fill="{_PAPER}"')
        yield f'<g class="weight">{paper}{_text(box.center + shift, weight, _WEIGHT)}</g>'
    for node, (box, name) in scene.nodes.items():
        shape = _pill(box, shift, _node_style(roles(graph, node)))
        text = _text(box.center + shift, name, _INK)
        yield f'<g class="node"><title>{_tooltip(graph, node)}</title>{shape}{text}</g>'


def _node_style(roles: list[str]) -> str:
    """A node with two roles has the fill of one and the outline of the other."""
    if not roles:
        return _NODE
    fill, outline = _ROLE_COLORS[roles[0]][0], _ROLE_COLORS[roles[-1]][1]
    return f'class="{" ".join(roles)}" fill="{fill}" stroke="{outline}" stroke-width="3"'


def _tooltip(graph: Graph, node: int) -> str:
    number, label = node, ""
    if graph.labels == tuple(range(1, graph.n + 1)):
        number += 1  # The labels number the nodes from 1, and "node 0: 1" would only confuse.
    elif graph.labels is not None:
        label = f": {printable(graph.labels[node], _MAX_TOOLTIP)}"
    title = f"node {number}{in_parentheses(roles(graph, node))}{label}"
    return escape(", ".join([title, *named_values(graph.node_data, node, _MAX_TOOLTIP)]))


def _pill(box: Box, shift: complex, style: str) -> str:
    size = f'width="{_number(box.width)}" height="{_number(box.height)}"'
    return f'<rect {_position(box.corner + shift)} {size} rx="{_number(box.height / 2)}" {style}/>'


def _text(center: complex, text: str, color: str) -> str:
    baseline = center + 0.35j * FONT_SIZE  # Not every viewer honors dominant-baseline.
    return f'<text {_position(baseline)} fill="{color}">{escape(text)}</text>'


def _position(point: complex) -> str:
    return f'x="{_number(point.real)}" y="{_number(point.imag)}"'


def _points(points: Iterable[complex], shift: complex) -> str:
    shifted = (point + shift for point in points)
    return " ".join(f"{_number(point.real)},{_number(point.imag)}" for point in shifted)


def _number(value: float) -> str:
    return f"{value:z.1f}".removesuffix(".0")
