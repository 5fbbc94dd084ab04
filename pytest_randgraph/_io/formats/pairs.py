"""Edges that a file lists in both directions."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

Edges = NDArray[np.int64]


def _keys(edges: Edges) -> tuple[Edges, Edges]:
    """One integer for each edge, and one for its reverse."""
    u, v = edges[:, 0].astype(np.int64), edges[:, 1].astype(np.int64)
    return u << 32 | v, v << 32 | u


def first_reversed(edges: Edges) -> int | None:
    """Return the place of the first edge whose reverse is there too. Loops don't count."""
    forward, backward = _keys(edges)
    # This is `np.isin(backward, forward)`, in half the time on a large file.
    known = np.append(np.sort(forward), -1)  # The last is what a key above all the others meets.
    has_reverse = known[np.searchsorted(known[:-1], backward)] == backward
    places = np.flatnonzero(has_reverse & (forward != backward))
    return int(places[0]) if len(places) else None


def merge_mirrored(
    edges: Edges, weights: list[int | float] | None
) -> tuple[Edges, list[int | float] | None]:
    """If every edge stands once in each direction, with one weight, keep one of the two."""
    forward, backward = _keys(edges)
    there, back = np.flatnonzero(forward < backward), np.flatnonzero(forward > backward)
    there, back = there[np.argsort(forward[there])], back[np.argsort(backward[back])]
    is_mirrored = np.array_equal(forward[there], backward[back]) and np.diff(forward[there]).all()
    if not (len(there) and is_mirrored):
        return edges, weights
    if weights and [weights[i] for i in there] != [weights[i] for i in back]:
        return edges, weights
    keep = forward <= backward
    # Some programs write a loop once, and others once for each direction.
    loops = defaultdict(list)
    for place in np.flatnonzero(forward == backward):
        loops[forward[place], weights[place] if weights else None].append(place)
    if all(len(places) == 2 for places in loops.values()):
        keep[[second for _, second in loops.values()]] = False
    return edges[keep], weights and [weights[i] for i in np.flatnonzero(keep)]
