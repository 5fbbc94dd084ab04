"""Edges that a file lists in both directions."""

from __future__ import annotations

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
    both = np.intersect1d(forward[forward < backward], backward[forward > backward])
    if not len(both):
        return None
    return int(np.isin(np.minimum(forward, backward), both).argmax())


def merge_mirrored(
    edges: Edges, weights: list[int | float] | None
) -> tuple[Edges, list[int | float] | None]:
    """If every edge stands once in each direction, with one weight, keep one of the two."""
    forward, backward = _keys(edges)
    there, back = np.argsort(forward), np.argsort(backward)
    if (forward[there] != backward[back]).any() or (np.diff(forward[there]) == 0).any():
        return edges, weights
    keep = forward <= backward
    if weights is None:
        return edges[keep], None
    if [weights[i] for i in there] != [weights[i] for i in back]:
        return edges, weights
    return edges[keep], [weights[i] for i in np.flatnonzero(keep)]
