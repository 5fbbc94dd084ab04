"""Trees and forests."""

from __future__ import annotations

import functools
from collections.abc import Collection, Mapping, Set
from typing import Literal

import numpy as np

from .._graph import Graph
from .._literal import Variable
from .._seeded import CHUNK, Ints, Stream, forests, trees
from .._util import checks, fault
from ._finish import Request, Seed, WeightRange, integer_seed, node_count

_LIST_NODES = 64  # Up to here, lists build the same tree faster than arrays do.
_METHODS = ("uniform", "growth")
_BINARY_METHODS = {
    "uniform": trees.uniform_binary_tree,
    "joined": trees.joined_binary_tree,
    "growth": trees.growth_binary_tree,
}


def tree(
    n: int,
    *,
    max_degree: int | None = None,
    method: Literal["uniform", "growth"] = "uniform",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a rooted tree on `n` nodes, with no degree above `max_degree`.

    `method` picks the distribution:

    - "uniform": Exactly uniform over the `n ** (n - 1)` rooted labeled trees, or over those within
      the degree bound. Without its root, the tree is uniform too.
    - "growth": The nodes arrive in uniform order, and each joins a uniform earlier node that is
      under the bound. Not uniform: these trees are about `log(n)` deep, against `sqrt(n)`.

    Args:
        n: The number of nodes.
        max_degree: The greatest degree of any node.
        method: "uniform" or "growth".
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> tree(4, seed=1)
        Graph(4, [(1, 0), (2, 1), (1, 3)], root=1)

    References:
        "uniform" decodes a Foata-Fuchs code. "growth" is from Rodionov and Choo: A1, or A2 with a
        degree bound.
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
    """Return `count` independent rooted trees as a `(count, n)` array of parents.

    The root's entry is -1. The distributions are those of `tree`, and row 0 is the tree that it
    gives for the same seed. The array may hold up to 10**8 entries.

    Args:
        n: The number of nodes in each tree.
        count: The number of trees.
        method: "uniform" or "growth", as for `tree`.
        seed: An integer, a `numpy.random.Generator`, or `None` for fresh trees.

    Examples:
        >>> tree_batch(4, 2, seed=1).tolist()
        [[1, -1, 1, 1], [-1, 0, 1, 0]]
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
    """Return an unrooted tree in which each node has a given degree.

    `method` picks the distribution:

    - "uniform": Exactly uniform over those trees.
    - "growth": From a uniform root, each step joins a uniform tree node with room to a uniform
      outside node. Leaves are held back while adding one would leave no room for the rest. Every
      such tree can come, but from six nodes on not uniformly.

    Args:
        degrees: The degree of each node. For `n` nodes they must sum to `2 * (n - 1)`.
        method: "uniform" or "growth".
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> tree_with_degrees([1, 3, 1, 2, 1], seed=1).degrees()
        (1, 3, 1, 2, 1)

    References:
        "growth" is from Rodionov and Choo (A4).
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
    """Return a rooted tree on `n` nodes, in which each node has at most two children.

    Children have no left or right. Every such tree can come, and `method` picks the distribution:

    - "uniform": Exactly uniform over those labeled trees.
    - "growth": Grow a tree with degrees up to 3, as the "growth" method of `tree` does, and root it
      at a uniform node of degree at most 2. Not uniform.
    - "joined": Split the nodes at a uniform position, grow such a tree on each side, and merge a
      uniform leaf of each into the root. Not uniform.

    Args:
        n: The number of nodes.
        method: "uniform", "growth" or "joined".
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> graph = binary_tree(100, seed=1)
        >>> max(graph.parents().count(v) for v in graph.nodes)
        2

    References:
        "joined" (A3) and "growth" (A3r) are from Rodionov and Choo.
    """
    n = node_count(n)
    checks.one_of("method", method, _BINARY_METHODS)
    request = Request("binary_tree", (n,), {"method": method}, seed, weights)
    edges, root = _BINARY_METHODS[method](request.stream, n)
    return request.finish(n, edges, root=root, relabel=method == "joined")


def forest(n: int, components: int, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a uniform forest on `n` labeled nodes, with a given number of unrooted trees.

    The distribution is exact up to 128 nodes. Above, the sizes of the trees are exact to float
    rounding. With fewer than `n / 2` components there is usually one giant tree, and the others
    average about two nodes each.

    Args:
        n: The number of nodes.
        components: The number of trees, from 1 to `n`.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> forest(10, 3, seed=1).m
        7
    """
    n = node_count(n)
    components = checks.integer("components", components, 1, n)
    request = Request("forest", (n, components), {}, seed, weights)
    return request.finish(n, forests.uniform_forest(request.stream, n, components), relabel=True)


def degree_cap(n: int, max_degree: object) -> int | None:
    """Return a checked `max_degree`, which must leave room for a tree on `n` nodes."""
    if max_degree is None:
        return None
    cap = checks.integer("max_degree", max_degree)
    if cap < min(n - 1, 2):
        rule = f"must be at least {min(n - 1, 2)} to connect {n} nodes"
        raise ValueError(fault(rule, max_degree=cap))
    return cap


def _tree_degrees(degrees: Collection[int]) -> Ints:
    """Return a checked copy of the degrees of a tree."""
    if (
        not isinstance(degrees, Collection)
        or isinstance(degrees, str | bytes | Mapping | Set)
        or getattr(degrees, "ndim", 1) != 1
    ):
        raise TypeError(fault("must be a sequence of integers, one for each node", degrees=degrees))
    values, n = degrees, len(degrees)
    if not 1 <= n <= checks.MAX_NODES:
        raise ValueError(
            fault(f"must have from 1 to {checks.MAX_NODES:,} entries", degrees=degrees)
        )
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
        rule = f"must sum to {2 * (n - 1)} for a tree on {n} nodes, not {total}"
        raise ValueError(fault(rule, degrees=degrees))
    return checked
