"""When two graphs are equal: edges may come in any order, and data may be any object."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from .fields import is_nan, is_numpy

if TYPE_CHECKING:
    from .graph import Graph

# From this many edges on, a graph is worked on as an array and printed as its generator call.
LARGE = 300


def header(graph: Graph) -> Hashable:
    """All but the edges and the values of the data."""
    sizes = graph.n, graph.m, graph.directed
    names = frozenset(graph.node_data), frozenset(graph.edge_data)
    return sizes, names, graph.root, graph.source, graph.target, graph.labels or None


def _edge_keys(graph: Graph) -> Iterable[Hashable]:
    """Each edge with its weight, free of orientation if it has no direction."""
    edges: Iterable[Hashable] = graph.edges
    if not graph.directed:
        edges = [(u, v) if u < v else (v, u) for u, v in graph.edges]
    if graph.weights is None:
        return edges
    return zip(edges, [None if is_nan(weight) else weight for weight in graph.weights], strict=True)


def edge_multiset(graph: Graph) -> Hashable:
    """The edges and their weights, free of order."""
    if graph.m < LARGE or graph.weights is not None:
        return frozenset(Counter(_edge_keys(graph)).items())
    u, v = graph.edge_array.T
    if not graph.directed:
        u, v = u.clip(max=v), u.clip(min=v)
    codes = u * graph.n + v
    codes.sort()
    return bytes(codes.data)


def same_values(a: Any, b: Any) -> bool:
    """`==`, but a NaN equals a NaN and arrays compare whole: a graph equals its own copy."""
    if a is b:
        return True
    if is_numpy(a, "ndarray") or is_numpy(b, "ndarray"):
        return type(a) is type(b) and same_values(a.tolist(), b.tolist())
    if type(a) is type(b) and type(a) in (tuple, list):
        return len(a) == len(b) and all(map(same_values, a, b))
    if type(a) is type(b) is dict:
        return a.keys() == b.keys() and all(same_values(a[key], b[key]) for key in a)
    return (is_nan(a) and is_nan(b)) if is_nan(a) or is_nan(b) else bool(a == b)


def _same_edge_data(a: Graph, b: Graph) -> bool:
    def rows(graph: Graph) -> Iterable[tuple[Hashable, tuple[Any, ...]]]:
        columns = [graph.edge_data[name] for name in a.edge_data]
        return zip(_edge_keys(graph), zip(*columns, strict=True), strict=True)

    # Values need not be hashable, so those of parallel edges are matched one by one.
    unmatched = defaultdict(list)
    for key, row in rows(a):
        unmatched[key].append(row)
    for key, row in rows(b):
        index = next((i for i, other in enumerate(unmatched[key]) if same_values(row, other)), None)
        if index is None:
            return False
        del unmatched[key][index]
    return True


def are_equal(a: Graph, b: Graph) -> bool:
    return (
        header(a) == header(b)
        and edge_multiset(a) == edge_multiset(b)
        and same_values(dict(a.node_data), dict(b.node_data))
        and (not a.edge_data or _same_edge_data(a, b))
    )
