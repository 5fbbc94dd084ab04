"""Trees and forests."""

from __future__ import annotations

import functools
from collections.abc import Collection, Mapping, Set
from typing import Literal

import numpy as np

from .._graph import Graph
from .._literal import Variable
from .._seeded import CHUNK, Ints, Stream, binary_trees, trees, uniform_forest
from .._util import checks
from ._finish import Request, Seed, WeightRange, integer_seed, node_count

_LIST_NODES = 64  # Up to here, lists build the same tree faster than arrays do.
_METHODS = ("uniform", "growth")
_BINARY_METHODS = {
    "uniform": binary_trees.uniform,
    "joined": binary_trees.joined,
    "growth": binary_trees.growth,
}


def tree(
    n: int,
    *,
    max_degree: int | None = None,
    method: Literal["uniform", "growth"] = "uniform",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a rooted tree on ``n`` nodes, with no degree above ``max_degree``.

    ``"uniform"`` is exactly uniform over the ``n ** (n - 1)`` rooted labeled trees, or over those
    within the cap. Without its root, the tree is uniform too.

    ``"growth"`` is Rodionov and Choo's law, which is not uniform. The nodes arrive in uniform
    order, and each joins a uniform earlier node that is under the cap. These trees are shallow:
    about ``log(n)`` deep, against ``sqrt(n)``.
    """
    n = node_count(n)
    checks.one_of("method", method, _METHODS)
    max_degree = degree_cap(n, max_degree)
    request = Request("tree", (n,), {"max_degree": max_degree, "method": method}, seed, weights)
    if n <= _LIST_NODES and method == "uniform" and max_degree is None:
        pairs = trees.small_uniform_tree(request.stream, n)
        return request.finish_small(n, pairs, trees.root_of(pairs))
    build = trees.uniform_tree if method == "uniform" else trees.growth_tree
    edges = build(request.stream, n, max_degree)
    return request.finish(n, edges, root=trees.root_of(edges))


def tree_batch(
    n: int, count: int, *, method: Literal["uniform", "growth"] = "uniform", seed: Seed = None
) -> Ints:
    """Return ``count`` independent rooted trees as a ``(count, n)`` array of parents.

    The root's entry is -1. The laws and the constructions are those of ``tree``: row 0 is the
    tree that it gives for the same seed. The array may hold up to 10**8 entries.
    """
    n = node_count(n)
    count = checks.integer("count", count, maximum=checks.MAX_NODES // n)
    checks.one_of("method", method, _METHODS)
    stream = Stream(integer_seed(seed))
    if n == 1:
        return np.full((count, 1), -1, np.int64)
    if method == "uniform":
        fill = functools.partial(trees.fill_uniform_parents, stream)
    else:
        fill = functools.partial(trees.fill_growth_parents, stream, stream.fork())
    parents = np.empty((count, n), np.int64)
    step = max(CHUNK // n, 1)
    for start in range(0, count, step):
        fill(parents[start : start + step])
    return parents


def tree_with_degrees(
    degrees: Collection[int],
    *,
    method: Literal["uniform", "growth"] = "uniform",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return an unrooted tree in which node ``v`` has degree ``degrees[v]``.

    ``"uniform"`` is exactly uniform over those trees.

    ``"growth"`` is Rodionov and Choo's law, which reaches them all but is uneven from six nodes.
    From a uniform root, each step joins a uniform tree node with room to a uniform outside node,
    leaving out the leaves while one would close the tree too early.
    """
    checks.one_of("method", method, _METHODS)
    checked = _tree_degrees(degrees)
    request = Request(
        "tree_with_degrees", (Variable("degrees"),), {"method": method}, seed, weights
    )
    uniform = method == "uniform"
    build = trees.uniform_tree_with_degrees if uniform else trees.growth_tree_with_degrees
    return request.finish(len(checked), build(request.stream, checked))


def binary_tree(
    n: int,
    *,
    method: Literal["uniform", "joined", "growth"] = "uniform",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a rooted tree on ``n`` nodes, in which each node has at most two children.

    ``"uniform"`` is exactly uniform over those labeled trees. Children have no left or right.

    The other two are Rodionov and Choo's laws, which reach every such tree, unevenly. Both use
    growth trees with degrees up to 3. ``"joined"`` splits the nodes at a uniform place, grows a
    tree on each side, and merges a uniform leaf of each into the root. ``"growth"`` grows one
    tree, and roots it at a uniform node of degree at most 2.
    """
    n = node_count(n)
    checks.one_of("method", method, _BINARY_METHODS)
    request = Request("binary_tree", (n,), {"method": method}, seed, weights)
    edges, root = _BINARY_METHODS[method](request.stream, n)
    return request.finish(n, edges, root=root, relabel=method == "joined")


def forest(n: int, components: int, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a uniform forest of ``components`` unrooted trees on ``n`` labeled nodes.

    The law is exact up to 128 nodes. Above, the sizes of the trees are exact to float rounding.
    With fewer than ``n / 2`` components, one tree usually holds all but about two nodes for each.
    """
    n = node_count(n)
    components = checks.integer("components", components, 1, n)
    request = Request("forest", (n, components), {}, seed, weights)
    return request.finish(n, uniform_forest(request.stream, n, components), relabel=True)


def degree_cap(n: int, max_degree: object) -> int | None:
    """Return a checked ``max_degree``, which must leave room for a tree on ``n`` nodes."""
    if max_degree is None:
        return None
    cap = checks.integer("max_degree", max_degree)
    if cap < min(n - 1, 2):
        raise ValueError(f"max_degree={cap}: must be at least {min(n - 1, 2)} to connect {n} nodes")
    return cap


def _tree_degrees(degrees: Collection[int]) -> Ints:
    """Return a checked copy of the degrees of a tree."""

    def fault(rule: str) -> str:
        return f"degrees={checks.shown(degrees)}: {rule}"

    if (
        not isinstance(degrees, Collection)
        or isinstance(degrees, str | bytes | Mapping | Set)
        or getattr(degrees, "ndim", 1) != 1
    ):
        raise TypeError(fault("must be a sequence of integers, one for each node"))
    values, n = degrees, len(degrees)
    if not 1 <= n <= checks.MAX_NODES:
        raise ValueError(fault(f"must have from 1 to {checks.MAX_NODES:,} entries"))
    least = min(n - 1, 1)
    if isinstance(values, np.ndarray):
        plain = values.dtype.kind in "iu" and least <= values.min() and values.max() < n
    else:
        plain = set(map(type, values)) == {int} and least <= min(values) and max(values) < n
    if not plain:  # Take the slow way, which names the entry at fault.
        values = [
            checks.integer(f"degrees[{node}]", degree, least, n - 1)
            for node, degree in enumerate(values)
        ]
    checked = np.array(values if isinstance(values, np.ndarray) else list(values), np.int64)
    if (total := checked.sum()) != 2 * (n - 1):
        raise ValueError(fault(f"must sum to {2 * (n - 1)} for a tree on {n} nodes, not {total}"))
    return checked
