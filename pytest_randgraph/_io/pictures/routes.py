"""The curve of each edge, once the nodes have their positions."""

import cmath
from collections import defaultdict
from collections.abc import Sequence

from ..._util import Edge
from .geometry import Box, Curve, Layout, unit

_ROUNDING = 36.0
_MOST_SPREAD = 160.0  # across a bundle of parallel edges
_MOST_SPREAD_IN_ROWS = 36.0  # the same where it has to pass between nodes
_DETOURS = (0, 12, -12, 22, -22, 32, -32)  # how far an edge may bow to miss a node
_MOST_EDGES_FOR_DETOURS = 200  # In a denser picture they cost time and clear up nothing.
_CLEARANCE = 4.0
# Up and to the right is the first choice for a loop.
_LOOP_DIRECTIONS = [cmath.rect(1, cmath.pi / 4 * k) for k in (-1, -3, 1, 3, -2, 2, 0, 4)]


def route(edges: Sequence[Edge], nodes: list[Box], layout: Layout, spacing: float) -> list[Curve]:
    """A curve for each edge, from center to center. Parallel edges run `spacing` apart."""
    bundles = defaultdict(list)
    for index, edge in enumerate(edges):
        bundles[min(edge), max(edge)].append(index)

    curves = {}
    headings = defaultdict(list)  # the ways in which edges leave each node
    for (u, v), bundle in bundles.items():
        if u == v:
            continue
        corners = layout.corners.get((u, v)) or layout.corners.get((v, u), [])[::-1]
        gap = min(spacing, (_MOST_SPREAD_IN_ROWS if corners else _MOST_SPREAD) / len(bundle))
        bows = [gap * (i - (len(bundle) - 1) / 2) for i in range(len(bundle))]
        points = [nodes[u].center, *corners, nodes[v].center]
        if not corners and len(edges) <= _MOST_EDGES_FOR_DETOURS:
            detour = _detour(points, bows, [box for w, box in enumerate(nodes) if w not in (u, v)])
            bows = [bow + detour for bow in bows]
        for index, bow in zip(bundle, bows, strict=True):
            bowed = _bowed(points, bow)
            headings[u].append(unit(bowed[1] - bowed[0]))
            headings[v].append(unit(bowed[-2] - bowed[-1]))
            forward = bowed if edges[index] == (u, v) else bowed[::-1]
            curves[index] = Curve(forward, _ROUNDING) if corners else Curve(forward)

    for (u, v), bundle in bundles.items():
        if u == v:
            loops = _loops(nodes[u], headings[u], len(bundle), spacing)
            curves.update(zip(bundle, loops, strict=True))
    return [curves[index] for index in range(len(edges))]


def _bowed(points: list[complex], bow: float) -> list[complex]:
    """The line moved about `bow` to one side, except at its ends."""
    if not bow:
        return points
    first, *corners, last = points
    if not corners:  # A curve gets only halfway to its corner.
        return [first, (first + last) / 2 + 2j * bow * unit(last - first), last]
    around = zip(points, corners, points[2:], strict=False)
    moved = (at + 1j * bow * unit(unit(at - a) + unit(b - at)) for a, at, b in around)
    return [first, *moved, last]


def _detour(ends: list[complex], bows: list[float], others: list[Box]) -> float:
    """The least further bow with which a bundle misses the other nodes, or else none."""
    a, b = ends
    reach = abs(b - a) / 2 + bows[-1] + max(_DETOURS)
    near = [box for box in others if box.distance((a + b) / 2) < reach]
    for detour in _DETOURS:
        traces = (Curve(_bowed(ends, bow + detour)).trace(8) for bow in bows)
        if all(box.distance(p) > _CLEARANCE for trace in traces for p in trace for box in near):
            return detour
    return 0


def _loops(node: Box, taken: list[complex], count: int, spacing: float) -> list[Curve]:
    """Nested loops, on the side of the node that is furthest from its other edges."""
    direction = max(
        _LOOP_DIRECTIONS,
        key=lambda way: round(min((abs(way - heading) for heading in taken), default=0), 1),
    )
    base = node.center + round(direction.real) * (node.width - node.height) / 2
    gap = min(spacing, _MOST_SPREAD / count / 2)
    loops = []
    for size in (node.height + spacing + 1.3 * gap * i for i in range(count)):
        left, right = (base + direction * size * (1 + side) for side in (-0.6j, 0.6j))
        loops.append(Curve([base, left, right, base]))
    return loops
