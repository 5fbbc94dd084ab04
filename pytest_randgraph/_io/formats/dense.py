"""What the formats that spend a cell on every pair of nodes have in common."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._graph import Graph
from ..._util import shown
from .errors import BadFileError, CannotHoldError, check_size

MAX_DENSE_NODES = 10_000


def check_order(n: int, line: int | None = None) -> None:
    if n > MAX_DENSE_NODES:
        rule = f"{shown(n)} nodes: the limit of a dense format is {MAX_DENSE_NODES:,}"
        raise BadFileError(rule, line)


def refuse_unfit(graph: Graph) -> None:
    """Refuse a graph that does not fit one cell to a pair, with 0 for no edge."""
    if graph.n > MAX_DENSE_NODES:
        raise CannotHoldError(f"{graph.n:,} nodes (its limit is {MAX_DENSE_NODES:,})")
    edges = graph.edge_array if graph.directed else np.sort(graph.edge_array, axis=1)
    pairs, counts = np.unique(edges[:, 0] * MAX_DENSE_NODES + edges[:, 1], return_counts=True)
    if len(pairs) < graph.m:
        pair = divmod(int(pairs[counts.argmax()]), MAX_DENSE_NODES)
        raise CannotHoldError(f"parallel edges, such as {pair}")
    if not all(graph.weights or ()):
        raise CannotHoldError("a weight of zero, since 0 means no edge")


def fill(graph: Graph, entries: Any, dtype: Any) -> NDArray[Any]:
    """Return the adjacency matrix, with one of `entries` for each edge."""
    matrix = np.zeros((graph.n, graph.n), dtype)
    u, v = graph.edge_array.T
    matrix[u, v] = entries
    if not graph.directed:
        matrix[v, u] = entries
    return matrix


def first_asymmetry(matrix: NDArray[Any]) -> tuple[int, int] | None:
    same = (matrix == matrix.T) | ((matrix != matrix) & (matrix.T != matrix.T))  # Or both NaN.
    return None if same.all() else divmod(int(same.argmin()), len(matrix))


def to_edges(
    matrix: NDArray[Any], directed: bool | None, lines: list[int] | None = None
) -> tuple[NDArray[np.int64], list[Any], bool]:
    """Return a matrix's edges, their entries, and whether they are directed.

    Unless `directed` says, a symmetric matrix is undirected and any other is directed.
    An undirected graph may also fill just one triangle.
    """
    asymmetry = first_asymmetry(matrix)
    present = matrix != 0
    if directed is None:
        directed = asymmetry is not None
    if not directed and asymmetry is None:
        present = np.triu(present)
    elif not directed and asymmetry and np.triu(present, 1).any() and np.tril(present, -1).any():
        u, v = asymmetry
        rule = (
            f"an undirected matrix must be symmetric, but entries ({u}, {v}) and ({v}, {u}) differ"
        )
        raise BadFileError(rule, lines[u] if lines else None)
    check_size(len(matrix), int(np.count_nonzero(present)))
    return np.argwhere(present), matrix[present].tolist(), directed


def as_weights(entries: list[Any]) -> list[Any] | None:
    """A matrix of zeros and ones is an unweighted graph."""
    return None if all(entry == 1 for entry in entries) else entries
