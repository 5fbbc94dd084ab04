"""A graph in other shapes and other libraries. The public functions are `Graph`'s methods."""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from importlib import import_module
from numbers import Integral
from time import perf_counter
from typing import TYPE_CHECKING, Any

from .._util import flag, has_parallel_edges, shown

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from .graph import Graph

_MAX_MATRIX_NODES = 30_000
# Each is told the seconds that the first import of a library took, which no test is to blame for.
IMPORT_LISTENERS: list[Callable[[float], None]] = []


def _library(module: str) -> Any:
    package = module.partition(".")[0]
    is_new, started = module not in sys.modules, perf_counter()
    try:
        library = import_module(module)
    except ImportError as error:
        raise ImportError(f"to_{package}() needs {package}: pip install {package}") from error
    for listener in IMPORT_LISTENERS if is_new else ():
        listener(perf_counter() - started)
    return library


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


def namer(graph: Graph) -> Callable[[int], Hashable]:
    labels = graph.labels
    return int if labels is None else lambda node: _twin(labels[node])


def _are_node_numbers(names: Any) -> bool:
    numbers = {name for name in names if type(name) is not bool and isinstance(name, Integral)}
    return numbers == set(range(len(names)))


def edge_list(graph: Graph) -> list[tuple[Any, ...]]:
    """The edges as a list of `(u, v)`, or of `(u, v, weight)` when weighted.

    Nodes go by their labels. The list cannot hold isolated nodes or data.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> Graph(3, [(0, 1)], weights=[5], labels="abc").edge_list()
        [('a', 'b', 5)]
    """
    name = namer(graph)
    if graph.weights is None:
        return [(name(u), name(v)) for u, v in graph.edges]
    return [(name(u), name(v), w) for (u, v), w in zip(graph.edges, graph.weights, strict=True)]


def adjacency(graph: Graph) -> dict[Any, Any]:
    """Each node's neighbors: `{node: [neighbor, ...]}`, or `{node: {neighbor: weight}}`.

    Nodes go by their labels. A weighted graph gives the second form, which cannot hold parallel
    edges and refuses them.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> Graph(3, [(0, 1), (0, 2)], directed=True).adjacency()
        {0: [1, 2], 1: [], 2: []}
    """
    if graph.weights is not None and has_parallel_edges(graph.edges, graph.directed):
        raise ValueError("adjacency() cannot hold parallel edges with weights: use edge_list()")
    name = namer(graph)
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
    np = _library("numpy")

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

    Examples:
        >>> from pytest_randgraph import Graph
        >>> Graph(2, [(0, 1)], weights=[5]).to_numpy().tolist()
        [[0, 5], [5, 0]]
    """
    np = _library("numpy")

    if graph.n > _MAX_MATRIX_NODES:
        raise ValueError(
            f"n={graph.n}: to_numpy() takes at most {_MAX_MATRIX_NODES:,} nodes; use to_scipy()"
        )
    rows, columns, values = _matrix_entries(graph)
    matrix: NDArray[Any] = np.zeros((graph.n, graph.n), values.dtype)
    np.add.at(matrix, (rows, columns), values)
    return matrix


def to_scipy(graph: Graph) -> Any:
    """The adjacency matrix as a `csr_array`, with zero weights stored. Parallel edges add up.

    It cannot hold labels, and rounds fractions, decimals and huge integers to floats.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> matrix = Graph(2, [(0, 1)], weights=[0], directed=True).to_scipy()
        >>> matrix.shape, matrix.nnz
        ((2, 2), 1)
    """
    sparse = _library("scipy.sparse")
    rows, columns, values = _matrix_entries(graph)
    if values.dtype == object:
        values = values.astype(float)
    # Much of scipy.sparse.csgraph takes only 32-bit indices.
    indices = rows.astype("int32"), columns.astype("int32")
    return sparse.csr_array((values, indices), shape=(graph.n, graph.n))


def _terminals(graph: Graph) -> dict[str, int]:
    nodes = {"root": graph.root, "source": graph.source, "target": graph.target}
    return {role: node for role, node in nodes.items() if node is not None}


def _edge_columns(graph: Graph) -> dict[str, Sequence[Any]]:
    return {**({} if graph.weights is None else {"weight": graph.weights}), **graph.edge_data}


def _attributes(columns: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    """The columns as one dict for each node or edge."""
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def to_networkx(graph: Graph, *, multigraph: bool = False) -> Any:
    """A networkx `Graph` or `DiGraph`, or its `Multi` kind if there are parallel edges.

    Data become attributes of the nodes and edges, and weights the edge attribute `"weight"`.
    The root and the terminals are `graph["root"]`, `graph["source"]` and `graph["target"]`.

    Args:
        multigraph: Give the `Multi` kind even if there are no parallel edges.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> g = Graph(2, [(0, 1)], weights=[5], edge_data={"toll": [True]}).to_networkx()
        >>> g.edges[0, 1]
        {'weight': 5, 'toll': True}
    """
    is_multi = flag("multigraph", multigraph) or has_parallel_edges(graph.edges, graph.directed)
    result = getattr(_library("networkx"), "Multi" * is_multi + "Di" * graph.directed + "Graph")()
    name = namer(graph)
    result.add_nodes_from(map(name, graph.nodes))
    for v, attributes in enumerate(_attributes(graph.node_data)):
        result.nodes[name(v)].update(attributes)
    pairs = graph.edges if graph.labels is None else [(name(u), name(v)) for u, v in graph.edges]
    if rows := _attributes(_edge_columns(graph)):
        result.add_edges_from([(u, v, row) for (u, v), row in zip(pairs, rows, strict=True)])
    else:
        result.add_edges_from(pairs)
    result.graph.update({role: name(node) for role, node in _terminals(graph).items()})
    if graph.labels and _are_node_numbers(graph.labels):
        result.graph["labeled"] = True  # Or the way back would take them for node numbers.
    return result


def _kept_attributes(
    owner: str, names: Iterable[str], rows: Sequence[tuple[object, Mapping[str, Any]]]
) -> dict[str, list[Any]]:
    """The columns called `names`. Each of `rows` is a node or an edge, and its attributes."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise TypeError(f"{owner}_data={shown(names)}: must be a list of attribute names")
    columns = {}
    for name in names:
        for item, attributes in rows:
            if name not in attributes:
                raise ValueError(
                    f"{owner}_data has {name!r}: every {owner} must have that attribute, "
                    f"and {shown(item)} does not"
                )
        columns[name] = [attributes[name] for _, attributes in rows]
    return columns


def fields_from_networkx(
    g: Any, node_data: Iterable[str], edge_data: Iterable[str], terminals: bool
) -> dict[str, Any]:
    """The arguments of `Graph` for a networkx graph."""
    if not hasattr(g, "adjacency") or not hasattr(g, "is_multigraph"):
        raise TypeError(f"g={shown(g)}: must be a networkx graph")
    labels = list(g) if g.graph.get("labeled") or not _are_node_numbers(g) else None
    number = {name: node for node, name in enumerate(labels or range(len(g)))}
    edges = [((u, v), attributes) for u, v, attributes in g.edges(data=True)]
    unweighted = [pair for pair, attributes in edges if attributes.get("weight") is None]
    if 0 < len(unweighted) < len(edges):
        raise ValueError(
            f"g: the edge {shown(unweighted[0])} has no 'weight'; all edges or none must have one"
        )
    roles = ["root", "source", "target"] if flag("terminals", terminals) else ["root"]
    marked = {role: g.graph[role] for role in roles if g.graph.get(role) is not None}
    for role, node in marked.items():
        if node not in g:
            raise ValueError(
                f"g.graph[{role!r}]={shown(node)}: must be a node of g; set it anew or delete it"
            )
    return {
        "n": len(g),
        "edges": [(number[u], number[v]) for (u, v), _ in edges],
        "weights": None if len(unweighted) == len(edges) else [a["weight"] for _, a in edges],
        "directed": g.is_directed(),
        "labels": labels,
        "node_data": _kept_attributes("node", node_data, [(v, g.nodes[v]) for v in number]),
        "edge_data": _kept_attributes("edge", edge_data, edges),
        **{role: number[node] for role, node in marked.items()},
    }


def to_igraph(graph: Graph) -> Any:
    """An `igraph.Graph`, with the labels as `vs["name"]` and the weights as `es["weight"]`.

    Data become attributes of the vertices and edges. The numbers of the root and the terminals
    are `["root"]`, `["source"]` and `["target"]`.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> g = Graph(2, [(0, 1)], node_data={"color": "rb"}, source=1).to_igraph()
        >>> g.vs["color"], g["source"]
        (['r', 'b'], 1)
    """
    result = _library("igraph").Graph(graph.n, graph.edges, directed=graph.directed)
    if graph.labels is not None:
        result.vs["name"] = list(graph.labels)
    for name, column in graph.node_data.items():
        result.vs[name] = list(column)
    for name, values in _edge_columns(graph).items():
        result.es[name] = list(values)
    for role, node in _terminals(graph).items():
        result[role] = node
    return result


def to_rustworkx(graph: Graph, *, gaps: bool = False) -> Any:
    """A `PyGraph` or `PyDiGraph`, whose payloads are the labels and the weights.

    The rest is in `attrs`: `"root"`, `"source"` and `"target"` are node indices, and
    `attrs["node_data"][name]` and `attrs["edge_data"][name]` are looked up by index.

    Args:
        gaps: Leave removed nodes among the indices, as a graph that has been edited does.
            Code that takes the indices for `range(n)` then fails. `graph.label(v)` is the
            payload of node `v`, and a column of node data is a dict.

    Examples:
        >>> from pytest_randgraph import Graph
        >>> g = Graph(2, [(0, 1)]).to_rustworkx(gaps=True)
        >>> {index: g[index] for index in g.node_indices()}
        {1: 0, 3: 1}
    """
    rustworkx = _library("rustworkx")
    index = range(1, 2 * graph.n, 2) if flag("gaps", gaps) else graph.nodes
    attrs: dict[str, Any] = {role: index[node] for role, node in _terminals(graph).items()}
    if graph.node_data:
        attrs["node_data"] = {
            name: dict(zip(index, column, strict=True)) if gaps else list(column)
            for name, column in graph.node_data.items()
        }
    if graph.edge_data:
        attrs["edge_data"] = {name: list(column) for name, column in graph.edge_data.items()}
    result = (rustworkx.PyDiGraph if graph.directed else rustworkx.PyGraph)(attrs=attrs or None)
    labels, pairs = list(graph.labels or graph.nodes), graph.edges
    if gaps:
        result.add_nodes_from([payload for label in labels for payload in (None, label)])
        result.remove_nodes_from(range(0, 2 * graph.n, 2))
        pairs = tuple([(index[u], index[v]) for u, v in pairs])
    else:
        result.add_nodes_from(labels)
    if graph.weights is None:
        result.add_edges_from_no_data(pairs)
    else:
        result.add_edges_from([(*e, w) for e, w in zip(pairs, graph.weights, strict=True)])
    return result
