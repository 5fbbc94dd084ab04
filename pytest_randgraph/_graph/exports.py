"""A graph in other shapes and other libraries. The public functions are `Graph`'s methods."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from importlib import import_module
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .._util import has_parallel_edges, shown

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from .graph import Graph

_MAX_MATRIX_NODES = 30_000


def _library(module: str) -> Any:
    package = module.partition(".")[0]
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(f"to_{package}() needs {package}: pip install {package}") from error


def _twin(label: Any) -> Any:
    """An equal object that is not the same one, where Python can make one.

    Labels read from a file are like that, and code that compares them with `is` must fail.
    """
    kind = type(label)
    if kind in (tuple, frozenset):
        return kind([_twin(part) for part in label])
    if kind in (str, bytes):
        return label[:1] + label[1:]
    if kind in (int, float):
        return label * 1
    return label


def _namer(graph: Graph) -> Callable[[int], Hashable]:
    labels = graph.labels
    return int if labels is None else lambda node: _twin(labels[node])


def _are_node_numbers(names: Any) -> bool:
    numbers = {name for name in names if type(name) is not bool and isinstance(name, Integral)}
    return numbers == set(range(len(names)))


def edge_list(graph: Graph) -> list[tuple[Any, ...]]:
    """A list of `(u, v)`, or of `(u, v, weight)`. It cannot hold isolated nodes."""
    name = _namer(graph)
    if graph.weights is None:
        return [(name(u), name(v)) for u, v in graph.edges]
    return [(name(u), name(v), w) for (u, v), w in zip(graph.edges, graph.weights, strict=True)]


def adjacency(graph: Graph) -> dict[Any, Any]:
    """`{node: [neighbor, ...]}`, or `{node: {neighbor: weight}}` when weighted.

    The second cannot hold parallel edges, and refuses them.
    """
    if graph.weights is not None and has_parallel_edges(graph.edges, graph.directed):
        raise ValueError("adjacency() cannot hold parallel edges with weights: use edge_list()")
    name = _namer(graph)
    rows: list[list[tuple[Hashable, Any]]] = [[] for _ in graph.nodes]
    for (u, v), weight in zip(graph.edges, graph.weights or [None] * graph.m, strict=True):
        rows[u].append((name(v), weight))
        if not graph.directed and u != v:
            rows[v].append((name(u), weight))
    if graph.weights is None:
        return {name(u): [v for v, _ in row] for u, row in enumerate(rows)}
    return {name(u): dict(row) for u, row in enumerate(rows)}


def _matrix_entries(graph: Graph) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Rows, columns and values, in a dtype that loses nothing."""
    import numpy as np

    weights = graph.weights
    if weights is None:
        values = np.ones(graph.m, np.int64)
    elif all(isinstance(weight, int) for weight in weights):
        values = np.array(weights, np.int64 if sum(map(abs, weights)) < 2**63 else object)
    else:
        fits = all(
            isinstance(w, float) or (isinstance(w, int) and abs(w) <= 2**53) for w in weights
        )
        values = np.array(weights, np.float64 if fits else object)
    u, v = graph.edge_array.T
    mirrored = (u != v) & (not graph.directed)
    return np.append(u, v[mirrored]), np.append(v, u[mirrored]), np.append(values, values[mirrored])


def to_numpy(graph: Graph) -> NDArray[Any]:
    """The adjacency matrix: the weights, or 1 for each edge. Parallel edges add up.

    It cannot hold labels, and a weight of zero looks like no edge.
    """
    import numpy as np

    if graph.n > _MAX_MATRIX_NODES:
        raise ValueError(
            f"n={graph.n}: to_numpy() takes at most {_MAX_MATRIX_NODES:,} nodes; use to_scipy()"
        )
    rows, columns, values = _matrix_entries(graph)
    matrix = np.zeros((graph.n, graph.n), values.dtype)
    np.add.at(matrix, (rows, columns), values)
    return matrix


def to_scipy(graph: Graph) -> Any:
    """The adjacency matrix as a `csr_array`, with zero weights stored. Parallel edges add up.

    It cannot hold labels, and rounds fractions, decimals and huge integers to floats.
    """
    sparse = _library("scipy.sparse")
    rows, columns, values = _matrix_entries(graph)
    if values.dtype == object:
        values = values.astype(float)
    # Much of scipy.sparse.csgraph takes only 32-bit indices.
    indices = rows.astype("int32"), columns.astype("int32")
    return sparse.csr_array((values, indices), shape=(graph.n, graph.n))


def to_networkx(graph: Graph) -> Any:
    """A networkx `Graph` or `DiGraph`, or its `Multi` kind if there are parallel edges.

    Weights are the edge attribute `"weight"`, and the root is `graph["root"]`.
    """
    networkx = _library("networkx")
    kind = (
        "Multi" * has_parallel_edges(graph.edges, graph.directed) + "Di" * graph.directed + "Graph"
    )
    result = getattr(networkx, kind)()
    name = _namer(graph)
    result.add_nodes_from(map(name, graph.nodes))
    add = result.add_edges_from if graph.weights is None else result.add_weighted_edges_from
    add(edge_list(graph))
    if graph.root is not None:
        result.graph["root"] = name(graph.root)
    if graph.labels and _are_node_numbers(graph.labels):
        result.graph["labeled"] = True  # Or the way back would take them for node numbers.
    return result


def fields_from_networkx(g: Any) -> dict[str, Any]:
    """The arguments of `Graph` for a networkx graph."""
    if not hasattr(g, "adjacency") or not hasattr(g, "is_multigraph"):
        raise TypeError(f"g={shown(g)}: must be a networkx graph")
    labels = list(g) if g.graph.get("labeled") or not _are_node_numbers(g) else None
    number = {name: node for node, name in enumerate(labels or range(len(g)))}
    triples = list(g.edges(data="weight"))
    unweighted = [(u, v) for u, v, weight in triples if weight is None]
    if 0 < len(unweighted) < len(triples):
        raise ValueError(
            f"g: the edge {shown(unweighted[0])} has no 'weight'; all edges or none must have one"
        )
    root = g.graph.get("root")
    if root is not None and root not in g:
        raise ValueError(
            f"g.graph['root']={shown(root)}: must be a node of g; set it anew or delete it"
        )
    return {
        "n": len(g),
        "edges": [(number[u], number[v]) for u, v, _ in triples],
        "weights": None if len(unweighted) == len(triples) else [w for _, _, w in triples],
        "directed": g.is_directed(),
        "root": None if root is None else number[root],
        "labels": labels,
    }


def to_igraph(graph: Graph) -> Any:
    """An `igraph.Graph`, with `vs["name"]` for labels, `es["weight"]` and `["root"]`."""
    result = _library("igraph").Graph(graph.n, graph.edges, directed=graph.directed)
    if graph.weights is not None:
        result.es["weight"] = list(graph.weights)
    if graph.labels is not None:
        result.vs["name"] = list(graph.labels)
    if graph.root is not None:
        result["root"] = graph.root
    return result


def to_rustworkx(graph: Graph) -> Any:
    """A `PyGraph` or `PyDiGraph`. Labels and weights are payloads; the root is in `attrs`."""
    rustworkx = _library("rustworkx")
    kind = rustworkx.PyDiGraph if graph.directed else rustworkx.PyGraph
    result = kind(attrs=None if graph.root is None else {"root": graph.root})
    result.add_nodes_from(list(graph.labels or graph.nodes))
    if graph.weights is None:
        result.add_edges_from_no_data(graph.edges)
    else:
        result.add_edges_from([(*e, w) for e, w in zip(graph.edges, graph.weights, strict=True)])
    return result
