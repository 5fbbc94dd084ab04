"""Boxes, curves and rows. A point is a complex number of pixels, and y grows downward.

The layouts of trees and DAGs work in rows and steps. `in_rows` turns those into pixels, and bends
each edge that would otherwise run through a node.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..._util import Edge

RADIUS = 14.0  # half the height of a node


@dataclass
class Layout:
    """Where the nodes go, and the corners of each edge that cannot run straight."""

    centers: list[complex]
    corners: dict[Edge, list[complex]] = field(default_factory=dict)


class Box(NamedTuple):
    """A rectangle, or the pill that fills it."""

    center: complex
    width: float = 0.0
    height: float = 0.0

    @classmethod
    def around(cls, boxes: Iterable[Box]) -> Box:
        corners = [corner for box in boxes for corner in (box.corner, 2 * box.center - box.corner)]
        xs, ys = [point.real for point in corners], [point.imag for point in corners]
        center = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
        return cls(center, max(xs) - min(xs), max(ys) - min(ys))

    @property
    def corner(self) -> complex:
        """The top left one."""
        return self.center - complex(self.width, self.height) / 2

    def distance(self, point: complex) -> float:
        """How far `point` is from the pill's outline: negative inside."""
        offset = point - self.center
        beyond_spine = max(abs(offset.real) - (self.width - self.height) / 2, 0)
        return math.hypot(beyond_spine, offset.imag) - self.height / 2


class Curve:
    """A line through `points`, whose corners are rounded over at most `rounding` pixels."""

    def __init__(self, points: Sequence[complex], rounding: float = math.inf) -> None:
        self.start = here = points[0]
        # Quadratic Bézier arcs as (control, end). A straight one has its control halfway.
        self.arcs: list[tuple[complex, complex]] = []
        for i, corner in enumerate(points[1:-1], 1):
            # A side between two corners is shared by their arcs.
            before = (points[i - 1] - corner) / (1 if i == 1 else 2)
            after = (points[i + 1] - corner) / (1 if i == len(points) - 2 else 2)
            entry, leave = (corner + _at_most(side, rounding) for side in (before, after))
            self._add_line(here, entry)
            self.arcs.append((corner, here := leave))
        self._add_line(here, points[-1])

    def _add_line(self, start: complex, end: complex) -> None:
        if abs(end - start) > 0.01:
            self.arcs.append(((start + end) / 2, end))

    def trace(self, step: float = 4.0) -> list[complex]:
        """Points along the curve, about `step` apart, or further on a very long arc."""
        points = [self.start]
        for control, end in self.arcs:
            start = points[-1]
            count = min(2 + int((abs(control - start) + abs(end - control)) / step), 100)
            for t in (i / count for i in range(1, count + 1)):
                points.append((1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end)
        return points


def along(points: Sequence[complex], fraction: float) -> complex:
    """The point at that fraction of a polyline's length."""
    left = fraction * sum(abs(b - a) for a, b in pairwise(points))
    for a, b in pairwise(points):
        if left < abs(b - a):
            return a + unit(b - a) * left
        left -= abs(b - a)
    return points[-1]


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def _at_most(vector: complex, length: float) -> complex:
    return unit(vector) * min(abs(vector), length)


_BAND = RADIUS + 8  # Within this height of a row, an edge that might hit a node runs upright.
_SLOPE = 0.4  # Rows move apart until their edges are this steep ...
_MOST_STEPS = 4  # ... or until they are this many steps apart.


def in_rows(
    n: int, xs: Sequence[float], levels: Sequence[int], chains: list[list[int]], step: complex
) -> Layout:
    """Place `n` nodes, given their levels and their `xs` in steps.

    An edge is a chain of slots, one on each level from top to bottom. The slots from `n` on
    are not nodes, but gaps that are kept free for an edge.
    """
    gaps = [step.imag] * max(levels)
    for chain in chains:
        for upper, lower in pairwise(chain):
            steep_enough = _SLOPE * abs(xs[upper] - xs[lower]) * step.real
            level = levels[upper]
            gaps[level] = max(gaps[level], min(steep_enough, _MOST_STEPS * step.imag))
    ys = [0.0, *accumulate(gaps)]
    slots = [complex(x * step.real, ys[level]) for x, level in zip(xs, levels, strict=True)]

    layout = Layout(slots[:n])
    band = _BAND * 1j
    for top, *passages, bottom in chains:
        corners = [slots[slot] + side for slot in passages for side in (-band, band)]
        first, *_, last = corners or (slots[bottom], slots[top])
        if _grazes_row(first - slots[top], step):
            corners.insert(0, slots[top] + band)
        if _grazes_row(last - slots[bottom], step):
            corners.append(slots[bottom] - band)
        if corners:
            layout.corners[top, bottom] = corners
    return layout


def _grazes_row(direction: complex, step: complex) -> bool:
    """Whether a line that leaves a node this way could touch the next node in its row."""
    to_rounded_end = step.real / 2 + RADIUS + 8  # at the least, however wide that node is
    return abs(unit(direction).imag) * to_rounded_end < RADIUS + 2
