"""The tidy layout of a tree, after Reingold and Tilford.

Sibling subtrees stand as close as their outlines allow, with their parent above the middle.
"""

from collections.abc import Sequence

from ..._util import Edge, breadth_first, neighbor_lists
from .geometry import Layout, in_rows

# For each level of a subtree, from the top: the x of its leftmost and rightmost node.
_Outline = list[tuple[float, float]]


def tidy_layout(n: int, edges: Sequence[Edge], top: int | None, step: complex) -> Layout:
    """Hang the tree from `top`, or from a center if that is None."""
    if top is None:
        top = _center(n, edges)
    children = _children(n, edges, top)

    outlines: dict[int, _Outline] = {}
    offsets = [0.0] * n  # from the parent
    for node in reversed(children):
        shifts, outline = _side_by_side([outlines.pop(child) for child in children[node]])
        for child, shift in zip(children[node], shifts, strict=True):
            offsets[child] = shift
        outlines[node] = [(0.0, 0.0), *outline]

    xs, levels = [0.0] * n, [0] * n
    for node in children:
        for child in children[node]:
            xs[child], levels[child] = xs[node] + offsets[child], levels[node] + 1
    return in_rows(n, xs, levels, [[u, v] for u in children for v in children[u]], step)


def _children(n: int, edges: Sequence[Edge], top: int) -> dict[int, list[int]]:
    """Each node's children. The keys are in breadth-first order."""
    parents = breadth_first(neighbor_lists(n, edges), [top])
    children: dict[int, list[int]] = {node: [] for node in parents}
    for node in list(parents)[1:]:
        children[parents[node]].append(node)
    return children


def _center(n: int, edges: Sequence[Edge]) -> int:
    """The middle of a longest path."""
    *_, end = _children(n, edges, 0)
    children = _children(n, edges, end)
    parents = {child: node for node in children for child in children[node]}
    path = [next(reversed(children))]
    while path[-1] != end:
        path.append(parents[path[-1]])
    return min(path[len(path) // 2], path[(len(path) - 1) // 2])


def _side_by_side(outlines: list[_Outline]) -> tuple[list[float], _Outline]:
    """The shift of each subtree, with 0 in the middle, and their joint outline."""
    # Packing to one side bunches up the small subtrees there. The mean of both is symmetric.
    mirrored = [[(-right, -left) for left, right in outline] for outline in reversed(outlines)]
    both = zip(_packed(outlines), reversed(_packed(mirrored)), strict=True)
    shifts = [(from_left - from_right) / 2 for from_left, from_right in both]
    joint: _Outline = []
    for outline, shift in zip(outlines, shifts, strict=True):
        _extend(joint, outline, shift)
    return shifts, joint


def _packed(outlines: list[_Outline]) -> list[float]:
    """Push each subtree to the left until it is one step from the others, then center all."""
    joint: _Outline = []
    shifts = []
    for outline in outlines:
        overlaps = (right - left for (_, right), (left, _) in zip(joint, outline, strict=False))
        shifts.append(1 + max(overlaps, default=-1))
        _extend(joint, outline, shifts[-1])
    return [shift - shifts[-1] / 2 for shift in shifts]


def _extend(joint: _Outline, outline: _Outline, shift: float) -> None:
    for level, (left, right) in enumerate(outline):
        if level < len(joint):
            joint[level] = joint[level][0], right + shift
        else:
            joint.append((left + shift, right + shift))
