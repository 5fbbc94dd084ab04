"""`Graph`, the value that every other part passes around.

It keeps its edges as a tuple of pairs, as an array, or as both, and makes the missing form on
demand. So a small graph needs no numpy, and a large one no Python objects.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import deepcopy
from itertools import chain
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from .._util import (
    MAX_NODES,
    Edge,
    breadth_first,
    flag,
    integer,
    neighbor_lists,
    shown,
    topological_order,
)
from . import equality, exports, fields
from .edit import Edit
from .fields import Columns
from .literal import Call, call_text, constructor_text, is_extreme

if TYPE_CHECKING:
    from numpy import int64
    from numpy.typing import NDArray

# A graph that no call rebuilds is spelled out up to this many edges and labels.
_LONGEST_REPR = 2_000
_LONGEST_EXAMPLE = 50_000
_NO_DATA: Columns = MappingProxyType({})
# The arguments of `Graph`, which are also its attributes.
FIELDS = (
    "n",
    "edges",
    "weights",
    "directed",
    "root",
    "labels",
    "node_data",
    "edge_data",
    "source",
    "target",
)


class Graph:
    """An immutable graph on the nodes `0..n-1`.

    Loops and parallel edges are allowed. Two graphs are equal when they agree in every field,
    whatever the order of the edges. The `repr` is text that can be pasted.

    Args:
        n: The number of nodes.
        edges: The `(u, v)` pairs of node numbers, or an `(m, 2)` array.
        weights: One real number for each edge.
        directed: Whether `(u, v)` is an arc from `u` to `v`.
        root: The number of the root, for a rooted tree.
        labels: One distinct hashable for each node, which the exports use as its name.
        node_data: Maps a name to one value for each node. A value may be any object.
        edge_data: Maps a name to one value for each edge.
        source: The number of the node where paths or flows start.
        target: The number of the node where they end.

    Examples:
        >>> Graph(3, [(1, 0), (1, 2)], weights=[5, 7]).adjacency()
        {0: {1: 5}, 1: {0: 5, 2: 7}, 2: {1: 7}}
        >>> tasks = Graph(2, [(0, 1)], directed=True, node_data={"duration": [3, 4]})
        >>> tasks.node_data["duration"]
        (3, 4)
    """

    __slots__ = (
        "__weakref__",
        "_array",
        "_call",
        "_directed",
        "_edge_data",
        "_edges",
        "_hash",
        "_labels",
        "_n",
        "_neighbors",
        "_node_data",
        "_root",
        "_source",
        "_target",
        "_weights",
    )

    def __init__(
        self,
        n: int,
        edges: Iterable[Sequence[int]] | NDArray[Any],
        *,
        weights: Iterable[Any] | None = None,
        directed: bool = False,
        root: int | None = None,
        labels: Iterable[Hashable] | None = None,
        node_data: Mapping[str, Iterable[Any]] | None = None,
        edge_data: Mapping[str, Iterable[Any]] | None = None,
        source: int | None = None,
        target: int | None = None,
    ) -> None:
        n = integer("n", n, maximum=MAX_NODES)
        pairs = fields.edges(edges, n)
        self._fill(
            n,
            pairs,
            None if weights is None else fields.weights(weights, len(pairs)),
            flag("directed", directed),
            None if root is None else fields.node("root", root, n),
            None if labels is None else fields.labels(labels, n),
            None,
            None if node_data is None else fields.columns(node_data, n, "node"),
            None if edge_data is None else fields.columns(edge_data, len(pairs), "edge"),
            None if source is None else fields.node("source", source, n),
            None if target is None else fields.node("target", target, n),
        )

    def _fill(
        self,
        n: int,
        edges: tuple[Edge, ...] | NDArray[int64],
        weights: tuple[Any, ...] | NDArray[Any] | None,
        directed: bool,
        root: int | None,
        labels: tuple[Hashable, ...] | None,
        call: Call | None,
        node_data: Columns | None,
        edge_data: Columns | None,
        source: int | None,
        target: int | None,
    ) -> None:
        self._edges: tuple[Edge, ...] | None = None
        self._array: NDArray[int64] | None = None
        if isinstance(edges, tuple):
            self._edges = edges
        else:
            self._array = edges
        self._n = n
        self._weights = weights
        self._directed = directed
        self._root = root
        self._labels = labels
        self._call = call
        self._node_data = MappingProxyType(node_data) if node_data else _NO_DATA
        self._edge_data = MappingProxyType(edge_data) if edge_data else _NO_DATA
        self._source = source
        self._target = target
        self._hash: int | None = None
        self._neighbors: list[list[int]] | None = None

    @property
    def n(self) -> int:
        """The number of nodes."""
        return self._n

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.edges if self._array is None else self._array)

    @property
    def nodes(self) -> range:
        """The node numbers, `range(n)`."""
        return range(self._n)

    @property
    def directed(self) -> bool:
        """Whether the edges are arcs."""
        return self._directed

    @property
    def root(self) -> int | None:
        """The number of the root, or `None`."""
        return self._root

    @property
    def source(self) -> int | None:
        """The number of the node where paths or flows start, or `None`."""
        return self._source

    @property
    def target(self) -> int | None:
        """The number of the node where paths or flows end, or `None`."""
        return self._target

    @property
    def node_data(self) -> Columns:
        """A read-only mapping from a name to a tuple with one value for each node."""
        return self._node_data

    @property
    def edge_data(self) -> Columns:
        """A read-only mapping from a name to a tuple of values, in the order of `edges`."""
        return self._edge_data

    @property
    def labels(self) -> tuple[Hashable, ...] | None:
        """The names that the exports give to the nodes."""
        return self._labels

    @property
    def edges(self) -> tuple[Edge, ...]:
        """The `(u, v)` pairs of node numbers."""
        if self._edges is None:
            assert self._array is not None
            self._edges = tuple(zip(*self._array.T.tolist(), strict=True))
        return self._edges

    @property
    def weights(self) -> tuple[Any, ...] | None:
        """One number per edge, in the order of `edges`."""
        if self._weights is not None and not isinstance(self._weights, tuple):
            self._weights = tuple(self._weights.tolist())
        return self._weights

    @property
    def edge_array(self) -> NDArray[int64]:
        """The edges as a read-only `(m, 2)` array."""
        if self._array is None:
            import numpy as np

            ends = chain.from_iterable(self.edges)
            self._array = np.fromiter(ends, np.int64, 2 * self.m).reshape(-1, 2)
        view = self._array.view()
        view.flags.writeable = False
        return view

    def degrees(self) -> tuple[int, ...]:
        """The number of edge ends at each node. A loop counts twice, and an arc at both ends.

        Examples:
            >>> Graph(3, [(0, 1), (1, 1)]).degrees()
            (1, 3, 0)
        """
        if self._edges is None:
            import numpy as np

            return tuple(np.bincount(self.edge_array.ravel(), minlength=self._n).tolist())
        degrees = [0] * self._n
        for u, v in self._edges:
            degrees[u] += 1
            degrees[v] += 1
        return tuple(degrees)

    def neighbors(self, v: int) -> tuple[int, ...]:
        """The other end of each edge at `v`, or of each arc out of `v`, in the edges' order.

        Args:
            v: The number of a node. The result holds numbers too, never labels.

        Examples:
            >>> Graph(3, [(1, 2), (0, 1)]).neighbors(1)
            (2, 0)
        """
        return tuple(self._neighbor_lists()[fields.node("v", v, self._n)])

    def _neighbor_lists(self) -> list[list[int]]:
        if self._neighbors is None:
            self._neighbors = neighbor_lists(self._n, self.edges, self._directed)
        return self._neighbors

    def reachable_from(self, v: int) -> frozenset[int]:
        """The nodes that a path from `v` leads to, and `v` itself. Arcs are followed forward.

        Args:
            v: The number of a node. The result holds numbers too, never labels.

        Examples:
            >>> Graph(3, [(0, 1), (1, 2)], directed=True).reachable_from(1)
            frozenset({1, 2})
        """
        return frozenset(breadth_first(self._neighbor_lists(), [fields.node("v", v, self._n)]))

    def topological_order(self) -> tuple[int, ...]:
        """The node numbers, in an order in which every arc points forward.

        A DAG may have many such orders, so judge your own with `verify.topological_order`.

        Raises:
            ValueError: The graph is undirected, or has a cycle. A loop is a cycle.

        Examples:
            >>> Graph(3, [(2, 0), (0, 1)], directed=True).topological_order()
            (2, 0, 1)
        """
        if not self._directed:
            raise ValueError("directed=False: topological_order() needs a directed graph")
        order = topological_order(self._n, self.edges)
        if order is None:
            raise ValueError("topological_order() needs a DAG, and this graph has a cycle")
        return tuple(order)

    def parents(self) -> tuple[int | None, ...]:
        """The number of each node's parent in a rooted tree. The root's is `None`.

        Raises:
            ValueError: The graph has no root, or is not a tree.

        Examples:
            >>> Graph(3, [(0, 1), (1, 2)], root=2).parents()
            (1, 2, None)
        """
        if self._root is None:
            raise ValueError("root=None: parents() needs a rooted tree")
        reached = breadth_first(neighbor_lists(self._n, self.edges), [self._root])
        if len(reached) != self._n or self.m != self._n - 1:
            fault = "is not connected" if len(reached) != self._n else "has a cycle"
            raise ValueError(f"parents() needs a rooted tree, and this graph {fault}")
        return tuple(None if v == self._root else reached[v] for v in self.nodes)

    def label(self, v: int | None) -> Any:
        """The name that the exports give to a node: its label, or else its number.

        Args:
            v: The number of a node, such as `graph.source`.

        Examples:
            >>> Graph(2, [(0, 1)], labels="ab").label(1), Graph(2, [(0, 1)]).label(1)
            ('b', 1)
        """
        if v is None:
            raise TypeError(
                "v=None: must be a node; a strategy sets a terminal only with source=True "
                "or target=True"
            )
        return exports.namer(self)(fields.node("v", v, self._n))

    def replace(self, **fields: Any) -> Graph:
        """A copy in which some fields are changed.

        Args:
            **fields: Any arguments of `Graph`. `None` takes an optional field away.

        Examples:
            >>> Graph(2, [(0, 1)], labels="ab").replace(labels=None, source=1)
            Graph(2, [(0, 1)], source=1)
        """
        for name in fields.keys() - FIELDS:
            raise TypeError(f"{name}={shown(fields[name])}: must be one of {', '.join(FIELDS)}")
        if self._array is not None:
            fields.setdefault("edges", self._array)
        return Graph(
            **{name: fields[name] if name in fields else getattr(self, name) for name in FIELDS}
        )

    def renumbered(self, new: Sequence[int] | Mapping[int, int] | NDArray[Any]) -> Graph:
        """The same graph under other numbers. Labels, data and terminals move with their nodes.

        Args:
            new: Each of `range(n)` once. Node `v` gets the number `new[v]`.

        Examples:
            >>> Graph(3, [(0, 1)], labels="abc", source=0).renumbered([2, 0, 1])
            Graph(3, [(2, 0)], labels=['b', 'c', 'a'], source=2)
        """
        number = fields.permutation("new", new, self._n)
        return edited(self, edit_of(self).with_nodes(sorted(self.nodes, key=number.__getitem__)))

    def reversed(self) -> Graph:
        """A copy with every arc turned around. An undirected graph is its own reverse.

        Each arc keeps its index, weight and data. The root, the source and the target stay too.

        Examples:
            >>> Graph(3, [(0, 1), (1, 2)], weights=[5, 7], directed=True).reversed()
            Graph(3, [(1, 0), (2, 1)], weights=[5, 7], directed=True)
        """
        if not self._directed:
            return self
        if self._array is not None:
            return self.replace(edges=self._array[:, ::-1])
        return self.replace(edges=[(v, u) for u, v in self.edges])

    adjacency = exports.adjacency
    edge_list = exports.edge_list
    to_numpy = exports.to_numpy
    to_scipy = exports.to_scipy
    to_networkx = exports.to_networkx
    to_igraph = exports.to_igraph
    to_rustworkx = exports.to_rustworkx

    @classmethod
    def from_networkx(
        cls,
        g: Any,
        node_data: Iterable[str] = (),
        edge_data: Iterable[str] = (),
        terminals: bool = False,
    ) -> Graph:
        """A networkx graph with its `"weight"` attributes and `graph["root"]`.

        Nodes other than `0..n-1` become labels. Attributes that are not asked for are dropped.

        Args:
            g: Any of networkx's four kinds of graph.
            node_data: The names of the node attributes to keep. Every node must have them.
            edge_data: The names of the edge attributes to keep. Every edge must have them.
            terminals: Whether to keep `g.graph["source"]` and `g.graph["target"]`.

        Examples:
            >>> import networkx
            >>> g = networkx.DiGraph([("s", "t", {"capacity": 4})], source="s")
            >>> graph = Graph.from_networkx(g, edge_data=["capacity"], terminals=True)
            >>> graph.edge_data["capacity"], graph.label(graph.source)
            ((4,), 's')
        """
        return cls(**exports.fields_from_networkx(g, node_data, edge_data, terminals))

    def draw(self) -> str:
        """A text picture: an indented tree for a tree, and a listing of neighbors otherwise.

        Examples:
            >>> print(Graph(3, [(0, 1), (0, 2)], weights=[5, 7], root=0).draw())
            0 (root)
            |-- 1 (weight 5)
            `-- 2 (weight 7)
        """
        from .._io import draw

        return draw(self)

    def _repr_svg_(self) -> str:
        from .._io import render

        return render(self)

    def _text(self, longest: int) -> str:
        # An extreme graph's name says more than its edges, however few they are.
        if self._call is not None and (self.m >= equality.LARGE or is_extreme(self._call)):
            return call_text(self._call)
        if self.m + (self._n if self._labels or self._node_data else 0) > longest:
            return f"<Graph with {self._n:,} nodes and {self.m:,} edges>"
        return constructor_text(self)

    def __repr__(self) -> str:
        return self._text(_LONGEST_REPR)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        # Hypothesis prints this, and whatever a strategy draws must be fit to paste.
        printer.text(self._text(_LONGEST_EXAMPLE))

    def __eq__(self, other: object) -> bool:
        return equality.are_equal(self, other) if isinstance(other, Graph) else NotImplemented

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((equality.header(self), equality.edge_multiset(self)))
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        edges = self._array if self._edges is None else self._edges
        first = self._n, edges, self._weights, self._directed, self._root, self._labels, self._call
        later = dict(self._node_data), dict(self._edge_data), self._source, self._target
        # A graph without the later fields can still be opened by the first release.
        return trusted_graph, first if later == ({}, {}, None, None) else (*first, *later)


def trusted_graph(
    n: int,
    edges: tuple[Edge, ...] | NDArray[int64],
    weights: tuple[Any, ...] | NDArray[Any] | None = None,
    directed: bool = False,
    root: int | None = None,
    labels: tuple[Hashable, ...] | None = None,
    call: Call | None = None,
    node_data: Columns | None = None,
    edge_data: Columns | None = None,
    source: int | None = None,
    target: int | None = None,
) -> Graph:
    """A `Graph` of values that are known to be sound: nothing is checked or copied.

    Stored pickles name this function, so its package and the order of its arguments are fixed.
    """
    graph = Graph.__new__(Graph)
    graph._fill(
        n, edges, weights, directed, root, labels, call, node_data, edge_data, source, target
    )
    return graph


trusted_graph.__module__ = "pytest_randgraph._graph"


def call_of(graph: Graph) -> Call | None:
    """The call of a generator that made this very graph, if one did."""
    return graph._call


def edit_of(graph: Graph) -> Edit:
    """The edit that changes nothing."""
    return Edit.whole(graph.n, graph.edges, graph.root, graph.source, graph.target)


def edited(original: Graph, edit: Edit) -> Graph:
    """The graph that an edit describes: the one place where every column follows an edit."""
    nodes, edges = edit.nodes, [index for _, _, index in edit.edges]
    weights, labels = original.weights, original.labels
    root, source, target = (None if v is None else nodes.index(v) for v in edit.terminals)
    return trusted_graph(
        len(nodes),
        tuple(edit.pairs()),
        None if weights is None else _picked(weights, edges),
        original.directed,
        root,
        None if labels is None else _picked(labels, nodes),
        None,
        {name: _picked(column, nodes) for name, column in original.node_data.items()},
        {name: _picked(column, edges) for name, column in original.edge_data.items()},
        source,
        target,
    )


def _picked(column: Sequence[Any], ids: list[int]) -> tuple[Any, ...]:
    return tuple([column[i] for i in ids])


def copy_if_mutable(value: Any) -> Any:
    try:
        hash(value)
    except TypeError:
        return deepcopy(value)
    return value


def with_copied_data(graph: Graph) -> Graph:
    """An equal graph, through which no change reaches the data of this one.

    A `Graph` is immutable, but a test may change a list that it finds in the data.
    """

    def copied(columns: Mapping[str, Sequence[Any]]) -> dict[str, list[Any]]:
        return {name: list(map(copy_if_mutable, column)) for name, column in columns.items()}

    if not (graph.node_data or graph.edge_data):
        return graph
    return graph.replace(node_data=copied(graph.node_data), edge_data=copied(graph.edge_data))
