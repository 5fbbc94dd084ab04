"""Spanning trees from a matrix of edge weights."""

from __future__ import annotations

import math
import numbers
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._graph import Graph
from .._literal import Variable
from .._seeded import Floats, Ints, Stream, spanning_growth, spanning_product
from .._util import argument, checks, fault, pair_count
from ._finish import Request, Seed, WeightRange
from ._trees import degree_cap

MAX_MATRIX_NODES = 10_000

# Entries are scaled to just under 2**_TOP, so that n**2 of them have a finite sum.
_TOP = 990
_WIDEST_RANGE = 2_000


def spanning_tree(
    probabilities: ArrayLike,
    *,
    max_degree: int | None = None,
    method: Literal["growth", "product"] = "growth",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return an unrooted tree on the nodes of a matrix, which favors its larger entries.

    Only the ratios of the entries matter, and a zero forbids its edge. They are not the chances
    that the edges appear. `method` picks the distribution, which is exact to float rounding:

    - "growth": From a uniform root, each step adds an edge from the tree to an outside node, in
      proportion to its entry among the edges that can still lead to a tree within `max_degree`.
      It takes O(n**2). Zeros and a degree bound together can cause dead ends. It backs out of
      `max(100, 20000 // n)` of them, and its error says whether there is "no such tree" or it
      "gave up".
    - "product": Each tree comes in proportion to the product of its edges' entries. It takes
      O(n**2), or O(n**3) where a random walk would be slow, as across a bridge with a tiny entry.
      In that case it gives up above 2,000 nodes.

    Args:
        probabilities: A symmetric matrix of up to 10,000 nodes, whose diagonal is ignored, or the
            entries above its diagonal, row by row.
        max_degree: The greatest degree of any node. Only for "growth".
        method: "growth" or "product".
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> spanning_tree([[0, 1, 0], [1, 0, 5], [0, 5, 0]], seed=1).degrees()
        (1, 2, 1)

    References:
        "growth" is from Rodionov and Choo (A5). "product" uses Wilson's loop-erased random walk.
    """
    checks.one_of("method", method, ("growth", "product"))
    if method == "product" and max_degree is not None:
        raise ValueError(fault("needs " + argument("method", "growth"), max_degree=max_degree))
    matrix = _scaled(_symmetric_matrix(_numbers(probabilities)))
    n = len(matrix)
    max_degree = degree_cap(n, max_degree)
    keywords: dict[str, object] = {"max_degree": max_degree, "method": method}
    request = Request("spanning_tree", (Variable("probabilities"),), keywords, seed, weights)
    if not spanning_growth.may_have_tree(matrix, cap=n):
        raise ValueError("probabilities: no such tree: the positive entries must connect all nodes")
    with np.errstate(under="ignore"):
        if method == "product":
            edges = _product(request.stream, matrix)
        else:
            edges = _growth(request.stream, matrix, n if max_degree is None else max_degree)
    return request.finish(n, edges)


def _growth(stream: Stream, matrix: Floats, cap: int) -> Ints:
    try:
        return spanning_growth.grown_spanning_tree(stream, matrix, cap)
    except spanning_growth.NoSuchTree:
        rule = (
            "no such tree: every spanning tree of the positive entries of probabilities "
            "has a larger degree"
        )
    except spanning_growth.GaveUp:
        rule = (
            f"gave up after {spanning_growth.rollback_budget(len(matrix)):,} rollbacks. "
            "A tree may still exist: try another seed, a higher cap or fewer zeros"
        )
    raise ValueError(fault(rule, max_degree=cap))


def _product(stream: Stream, matrix: Floats) -> Ints:
    budget = spanning_product.WALK_STEPS_PER_NODE * len(matrix)
    edges = spanning_product.walked_tree(stream, matrix, budget)
    if edges is not None:
        return edges
    if len(matrix) > spanning_product.MAX_ELIMINATED_NODES:
        raise ValueError(
            "probabilities: gave up: "
            + argument("method", "product")
            + " takes a matrix this weakly connected only "
            f"up to {spanning_product.MAX_ELIMINATED_NODES:,} nodes"
        )
    return spanning_product.eliminated_tree(stream, matrix)


def _numbers(probabilities: ArrayLike) -> NDArray[Any]:
    """Return the argument as an array of real numbers, without copying an array."""
    rule = "must be a square matrix of numbers, or its condensed vector"
    try:
        array = np.asarray(probabilities)
    except ValueError:
        raise ValueError(fault(rule, probabilities=probabilities)) from None
    if array.size > MAX_MATRIX_NODES**2 or (
        array.ndim == 1 and array.size > pair_count(MAX_MATRIX_NODES)
    ):
        raise ValueError(
            f"probabilities of shape {array.shape}: the limit is {MAX_MATRIX_NODES:,} nodes"
        )
    boxed = array.dtype == object and all(isinstance(entry, numbers.Real) for entry in array.flat)
    if array.ndim == 0 or not (boxed or array.dtype.kind in "biuf"):
        raise TypeError(fault(rule, probabilities=probabilities))
    return array


def _symmetric_matrix(array: NDArray[Any]) -> Floats:
    """Return a checked copy, as a matrix with a zero diagonal."""
    try:
        entries = array.astype(np.float64)
    except OverflowError:
        raise ValueError(
            fault("each entry must fit a float", probabilities=array.tolist())
        ) from None
    n = (1 + math.isqrt(1 + 8 * len(array))) // 2 if array.ndim == 1 else len(array)
    if n == 0 or array.shape not in ((n, n), (pair_count(n),)):
        raise ValueError(
            f"probabilities of shape {array.shape}: must be (n, n) or (n * (n - 1) / 2,), "
            "with n at least 1"
        )
    if array.ndim == 2:
        np.fill_diagonal(entries, 0)
    valid = (entries >= 0) & (entries < math.inf)
    if not valid.all():
        index = np.argwhere(~valid)[0].tolist()
        raise ValueError(
            f"probabilities{index}={entries[tuple(index)]}: must be finite and at least 0"
        )
    matrix = entries if array.ndim == 2 else np.zeros((n, n))
    for u in range(n - 1):
        if array.ndim == 1:
            matrix[u, u + 1 :], entries = entries[: n - 1 - u], entries[n - 1 - u :]
        else:
            _check_mirror(matrix, u)
        matrix[u + 1 :, u] = matrix[u, u + 1 :]
    return matrix


def _check_mirror(matrix: Floats, u: int) -> None:
    """Compare a row with its column. Computed matrices may differ in their last digits."""
    row, column = matrix[u, u + 1 :], matrix[u + 1 :, u]
    differs = abs(row - column) > 1e-9 * row
    if differs.any():
        v = u + 1 + int(differs.argmax())
        raise ValueError(
            f"probabilities[{u}, {v}]={matrix[u, v]}: must equal probabilities[{v}, {u}], "
            f"which is {matrix[v, u]}"
        )


def _scaled(matrix: Floats) -> Floats:
    """Scale in place by a power of two, away from both overflow and underflow."""
    largest = float(matrix.max())
    smallest = float(matrix.min(where=matrix > 0, initial=largest))
    top, bottom = math.frexp(largest)[1], math.frexp(smallest)[1]
    if top - bottom > _WIDEST_RANGE:
        raise ValueError(
            f"probabilities from {smallest} to {largest}: the positive entries must be within "
            f"a factor of 2**{_WIDEST_RANGE} of each other"
        )
    np.ldexp(matrix, _TOP - top, out=matrix)
    return matrix
