"""Turn the rows of a tree or a DAG into pixels, and keep edges out of the rows' nodes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from .geometry import RADIUS, Layout, unit

_BAND = RADIUS + 8  # Within this height of a row, an edge that might hit a node runs upright.
_SLOPE = 0.4  # Rows move apart until their edges are this steep ...
_MOST_STEPS = 4  # ... or until they are this many steps apart.


def in_rows(
    n: int, xs: Sequence[float], levels: Sequence[int], chains: list[list[int]], step: complex
) -> Layout:
    """Place `n` nodes, given their levels and their `xs` in steps.

    An edge is a chain of places, one on each level from top to bottom. The places from `n` on
    are not nodes, but gaps that are kept free for an edge.
    """
    gaps = [step.imag] * max(levels)
    for chain in chains:
        for upper, lower in pairwise(chain):
            steep_enough = _SLOPE * abs(xs[upper] - xs[lower]) * step.real
            level = levels[upper]
            gaps[level] = max(gaps[level], min(steep_enough, _MOST_STEPS * step.imag))
    ys = [0.0, *accumulate(gaps)]
    places = [complex(x * step.real, ys[level]) for x, level in zip(xs, levels, strict=True)]

    layout = Layout(places[:n])
    band = _BAND * 1j
    for top, *passages, bottom in chains:
        corners = [places[place] + side for place in passages for side in (-band, band)]
        first, *_, last = corners or (places[bottom], places[top])
        if _grazes_row(first - places[top], step):
            corners.insert(0, places[top] + band)
        if _grazes_row(last - places[bottom], step):
            corners.append(places[bottom] - band)
        if corners:
            layout.corners[top, bottom] = corners
    return layout


def _grazes_row(direction: complex, step: complex) -> bool:
    """Whether a line that leaves a node this way could touch the next node in its row."""
    to_rounded_end = step.real / 2 + RADIUS + 8  # at the least, however wide that node is
    return abs(unit(direction).imag) * to_rounded_end < RADIUS + 2
