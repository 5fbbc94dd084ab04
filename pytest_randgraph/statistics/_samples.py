"""One form for whatever a user calls a graph, and the numbering of its nodes."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from .._graph import Graph
from .._util import shown

_FORMS = "a Graph, a networkx, igraph or rustworkx graph, or a list or array of edges"


class Outside(Exception):
    """A graph is not in the family under test. The message completes "This graph ..."."""


class Sample(NamedTuple):
    """A graph as it was given, valid or not. A list of edges knows no `nodes` or `directed`."""

    edges: Sequence[tuple[Any, Any]]
    weights: Sequence[Any] | None = None
    nodes: Collection[Any] | None = None
    directed: bool | None = None
    root: Any = None
    labels: Sequence[Any] | None = None
    """Other names for the `nodes`, in their order."""

    def labeled(self) -> "Sample":
        """The same graph with its labels, if any, as its nodes."""
        if self.labels is None or self.nodes is None:
            return self
        return self.renamed(dict(zip(self.nodes, self.labels, strict=True)))

    def renamed(self, names: Mapping[Any, Any]) -> "Sample":
        """The same graph on other nodes. `names` must know each of the present ones."""
        try:
            nodes = None if self.nodes is None else [names[v] for v in self.nodes]
            edges = [(names[u], names[v]) for u, v in self.edges]
            root = None if self.root is None else names[self.root]
        except KeyError as error:
            raise Outside(f"has the unexpected node {shown(error.args[0])}") from None
        return Sample(edges, self.weights, nodes, self.directed, root)

    def node_names(self) -> Collection[Any]:
        """The nodes or, for a list of edges, those that it mentions."""
        if self.nodes is None:
            return dict.fromkeys(v for edge in self.edges for v in edge)
        return self.nodes

    def flaw(self) -> str | None:
        """Name a loop or a repeated edge: the usual reasons for leaving a family."""
        seen = set()
        for u, v in self.edges:
            if u == v:
                return f"has a loop at {shown(u)}"
            edge = (u, v) if self.directed else frozenset((u, v))
            if edge in seen:
                return f"repeats the edge {shown((u, v))}"
            seen.add(edge)
        return None


def read_sample(value: Any, what: str) -> Sample:
    """Return `value` as a `Sample`. `what` introduces it in the error if it is no graph."""
    try:
        return _reader(type(value))(value)  # type: ignore[arg-type]
    except _NotEdges:
        raise TypeError(f"{what} {shown(value)}: must be {_FORMS}") from None


def pasteable(sample: Sample) -> str:
    """Return Python text for `sample`: a `Graph` where it makes one, or else a list of edges."""
    if sample.nodes is not None:
        sample = sample.labeled()
        names = list(sample.node_names())
        numbered = set(names) == set(range(len(names)))
        try:
            plain = sample.renamed({v: int(v) if numbered else i for i, v in enumerate(names)})
            graph = Graph(
                len(names),
                plain.edges,
                weights=plain.weights,
                directed=bool(plain.directed),
                root=plain.root,
                labels=None if numbered else names,
            )
        except (Outside, TypeError, ValueError):  # a stray root, or weights that are no numbers
            pass
        else:
            return repr(graph)
    if len(sample.edges) > 2_000:
        return f"<{len(sample.edges):,} edges>"
    if sample.weights is None:
        return repr(list(sample.edges))
    return repr([(*edge, w) for edge, w in zip(sample.edges, sample.weights, strict=True)])


class _NotEdges(Exception):
    pass


@lru_cache(maxsize=64)
def _reader(kind: type) -> Callable[[Any], Sample]:
    """Recognize other libraries' graphs by their classes' names, so as to import none."""
    if issubclass(kind, Graph):
        return _from_graph
    for base in kind.__mro__:
        match base.__module__.partition(".")[0], base.__name__:
            case "networkx", "Graph":
                return _from_networkx
            case "igraph", "Graph":
                return _from_igraph
            case "rustworkx", "PyGraph":
                return lambda graph: _from_rustworkx(graph, directed=False)
            case "rustworkx", "PyDiGraph":
                return lambda graph: _from_rustworkx(graph, directed=True)
    return _from_edges


def _from_graph(graph: Graph) -> Sample:
    return Sample(graph.edges, graph.weights, graph.nodes, graph.directed, graph.root, graph.labels)


def _from_networkx(graph: Any) -> Sample:
    # Not list(view): that would ask for its length, which walks the graph once more.
    triples = [triple for triple in graph.edges(data="weight")]  # noqa: C416
    edges = [(u, v) for u, v, _ in triples]
    weights = _weights([weight for _, _, weight in triples])
    nodes = list(graph)
    labels = nodes if graph.graph.get("labeled") else None  # as Graph.to_networkx marks them
    return Sample(edges, weights, nodes, graph.is_directed(), graph.graph.get("root"), labels)


def _from_igraph(graph: Any) -> Sample:
    return Sample(
        graph.get_edgelist(),
        graph.es["weight"] if "weight" in graph.edge_attributes() else None,
        range(graph.vcount()),
        graph.is_directed(),
        graph["root"] if "root" in graph.attributes() else None,
        _labels(graph.vs["name"]) if "name" in graph.vertex_attributes() else None,
    )


def _from_rustworkx(graph: Any, directed: bool) -> Sample:
    nodes, payloads = list(graph.node_indices()), graph.nodes()
    return Sample(
        list(graph.edge_list()),
        _weights([_weight(payload) for payload in graph.edges()]),
        nodes,
        directed,
        graph.attrs.get("root") if isinstance(graph.attrs, Mapping) else None,
        None if _labels(payloads) in (None, nodes) else payloads,
    )


def _from_edges(value: Any) -> Sample:
    if isinstance(value, str | bytes):
        raise _NotEdges
    try:
        rows = iter(value.tolist() if isinstance(value, np.ndarray) else value)
    except TypeError:
        raise _NotEdges from None
    edges, weights = [], []
    for row in rows:
        try:
            u, v, *rest = row
            hash((u, v))
        except (TypeError, ValueError):
            raise _NotEdges from None
        if len(rest) > 1:
            raise _NotEdges
        edges.append((u, v))
        weights.append(_weight(rest[0]) if rest else None)
    return Sample(edges, _weights(weights))


def _weight(data: Any) -> Any:
    """The weight in an edge's data: a number, or a dict of attributes."""
    if isinstance(data, dict):
        return data.get("weight")
    return data if isinstance(data, Number) else None


def _weights(weights: list[Any]) -> list[Any] | None:
    return weights if any(weight is not None for weight in weights) else None


def _labels(payloads: Iterable[Any]) -> list[Any] | None:
    """The nodes' payloads, if they can serve as names."""
    labels = list(payloads)
    try:
        return labels if len(set(labels) - {None}) == len(labels) else None
    except TypeError:
        return None
