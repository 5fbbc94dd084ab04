"""Trees."""

from __future__ import annotations

from typing import Literal

import numpy as np

from .. import _checks
from .._constructions import trees
from .._constructions.capped import capped_sequence
from .._graph import Graph
from .._stream import Ints, Stream
from ._finish import Request, Seed, WeightRange, integer_seed, node_count


def tree(
    n: int,
    *,
    max_degree: int | None = None,
    method: Literal["uniform", "growth"] = "uniform",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a random rooted tree on ``n`` nodes."""
    n = node_count(n)
    _checks.one_of("method", method, ("uniform", "growth"))
    max_degree = degree_cap(n, max_degree)
    request = Request("tree", (n,), {"max_degree": max_degree, "method": method}, seed, weights)
    stream = request.stream
    if method == "growth":
        edges = trees.growth_tree(stream, n, max_degree)
    elif max_degree is None or max_degree >= n - 1:
        edges = trees.uniform_tree(stream, n)
    else:
        code = capped_sequence(stream, n, n - 2, max_degree - 1)
        edges = trees.decode(np.concatenate([[stream.integer(n)], code]))
    return request.finish(n, edges, root=int(edges[0, 0]) if n > 1 else 0)


def tree_batch(
    n: int, count: int, *, method: Literal["uniform", "growth"] = "uniform", seed: Seed = None
) -> Ints:
    """Return ``count`` trees as a ``(count, n)`` array of parents, with -1 at each root."""
    n = node_count(n)
    count = _checks.integer("count", count)
    _checks.one_of("method", method, ("uniform", "growth"))
    stream = Stream(integer_seed(seed))
    parents = np.full((count, n), -1, np.int64)
    if n == 1:
        return parents
    if method == "uniform":
        codes = stream.below(n, count * (n - 1)).reshape(count, n - 1)
        np.put_along_axis(parents, trees.children(codes), codes, axis=1)
    else:
        shape = stream.below_each(np.tile(np.arange(1, n), count)).reshape(count, n - 1)
        order = stream.words(count * n).reshape(count, n).argsort(axis=1)
        np.put_along_axis(parents, order[:, 1:], np.take_along_axis(order, shape, 1), axis=1)
    return parents


def degree_cap(n: int, max_degree: object) -> int | None:
    """Return a checked ``max_degree``, which must leave room for a tree on ``n`` nodes."""
    if max_degree is None:
        return None
    cap = _checks.integer("max_degree", max_degree)
    if cap < min(n - 1, 2):
        raise ValueError(f"max_degree={cap}: must be at least {min(n - 1, 2)} to connect {n} nodes")
    return cap
