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
from .words import printable, summary

if TYPE_CHECKING:
    from ..._graph import Graph

MAX_NODES = 500
MAX_EDGES = 1_000

_MARGIN = 12
_GAP = 22  # between components
_MAX_TOOLTIP = 200

_PAPER, _INK, _EDGE, _WEIGHT = "#ffffff", "#1c2733", "#66727f", "#a63c06"
_NODE = 'fill="#e3eefb" stroke="#35679f" stroke-width="1.4"'
_ROOT = 'class="root" fill="#ffd875" stroke="#8a5a00" stroke-width="3"'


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
    return _document(graph, whole.width, whole.height, body)


def _notice(graph: Graph, *remarks: str) -> str:
    lines = [summary(graph), *remarks]
    width, leading = max(map(text_width, lines)), 1.5 * FONT_SIZE
    body = [
        _text(complex(_MARGIN + width / 2, _MARGIN + leading * (row + 0.5)), line, _INK)
        for row, line in enumerate(lines)
    ]
    return _document(graph, width, leading * len(lines), body)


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
        shape = _pill(box, shift, _ROOT if node == graph.root else _NODE)
        text = _text(box.center + shift, name, _INK)
        yield f'<g class="node"><title>{_tooltip(graph, node)}</title>{shape}{text}</g>'


def _tooltip(graph: Graph, node: int) -> str:
    label = "" if graph.labels is None else f": {printable(graph.labels[node], _MAX_TOOLTIP)}"
    return escape(f"node {node}{' (root)' * (node == graph.root)}{label}")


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
