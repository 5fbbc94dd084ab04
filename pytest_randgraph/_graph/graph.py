"""`Graph`, the value that every other part passes around."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from .._util import MAX_NODES, Edge, breadth_first, flag, integer, neighbor_lists
from . import exports, fields
from .literal import Call, call_text, constructor_text

if TYPE_CHECKING:
    from numpy import int64
    from numpy.typing import NDArray

# From this many edges on, a graph is worked on as an array and printed as its generator call.
_LARGE = 300
# A graph that no call rebuilds is spelled out up to this many edges and labels.
_LONGEST_REPR = 2_000
_LONGEST_EXAMPLE = 50_000


class Graph:
    """An immutable graph on the nodes `0..n-1`.

    `weights` holds one real number per edge, and `labels` one distinct hashable per node.
    Loops and parallel edges are allowed. Two graphs are equal when they have the same edges,
    weights, direction, root and labels, whatever the order of the edges.

    >>> Graph(3, [(1, 0), (1, 2)], weights=[5, 7]).adjacency()
    {0: {1: 5}, 1: {0: 5, 2: 7}, 2: {1: 7}}
    """

    __slots__ = (
        "__weakref__",
        "_array",
        "_call",
        "_directed",
        "_edges",
        "_hash",
        "_labels",
        "_n",
        "_neighbors",
        "_root",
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
        return range(self._n)

    @property
    def directed(self) -> bool:
        return self._directed

    @property
    def root(self) -> int | None:
        return self._root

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

            self._array = np.array(self._edges, np.int64).reshape(-1, 2)
        view = self._array.view()
        view.flags.writeable = False
        return view

    def degrees(self) -> tuple[int, ...]:
        """How many edge ends each node has: a loop counts twice, and arcs in both directions."""
        if self._edges is None:
            import numpy as np

            return tuple(np.bincount(self.edge_array.ravel(), minlength=self._n).tolist())
        degrees = [0] * self._n
        for u, v in self._edges:
            degrees[u] += 1
            degrees[v] += 1
        return tuple(degrees)

    def neighbors(self, v: int) -> tuple[int, ...]:
        """The other end of each edge at `v` (of each arc out of `v`), in the edges' order."""
        v = fields.node("v", v, self._n)
        if self._neighbors is None:
            self._neighbors = neighbor_lists(self._n, self.edges, self._directed)
        return tuple(self._neighbors[v])

    def parents(self) -> tuple[int | None, ...]:
        """Each node's parent in a rooted tree. The root's is `None`."""
        if self._root is None:
            raise ValueError("root=None: parents() needs a rooted tree")
        reached = breadth_first(neighbor_lists(self._n, self.edges), [self._root])
        if len(reached) != self._n or self.m != self._n - 1:
            fault = "is not connected" if len(reached) != self._n else "has a cycle"
            raise ValueError(f"parents() needs a rooted tree, and this graph {fault}")
        return tuple(None if v == self._root else reached[v] for v in self.nodes)

    adjacency = exports.adjacency
    edge_list = exports.edge_list
    to_numpy = exports.to_numpy
    to_scipy = exports.to_scipy
    to_networkx = exports.to_networkx
    to_igraph = exports.to_igraph
    to_rustworkx = exports.to_rustworkx

    @classmethod
    def from_networkx(cls, g: Any) -> Graph:
        """A networkx graph with its `"weight"` attributes and `graph["root"]`.

        Nodes other than `0..n-1` become labels. Other attributes are dropped.
        """
        return cls(**exports.fields_from_networkx(g))

    def draw(self) -> str:
        """A text picture: an indented tree for a tree, a listing for other graphs."""
        from .._io import draw

        return draw(self)

    def _repr_svg_(self) -> str:
        from .._io import render

        return render(self)

    def _text(self, longest: int) -> str:
        if self._call is not None and self.m >= _LARGE:
            return call_text(self._call)
        if self.m + len(self._labels or ()) > longest:
            return f"<Graph with {self._n:,} nodes and {self.m:,} edges>"
        return constructor_text(self)

    def __repr__(self) -> str:
        return self._text(_LONGEST_REPR)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        # Hypothesis prints this, and whatever a strategy draws must be fit to paste.
        printer.text(self._text(_LONGEST_EXAMPLE))

    def _edge_multiset(self) -> Hashable:
        """The edges and their weights, free of order and (if undirected) of orientation."""
        if self._weights is None and self.m >= _LARGE:
            u, v = self.edge_array.T
            if not self._directed:
                u, v = u.clip(max=v), u.clip(min=v)
            codes = u * self._n + v
            codes.sort()
            return bytes(codes.data)
        edges: Iterable[Hashable] = self.edges
        if not self._directed:
            edges = [(u, v) if u < v else (v, u) for u, v in self.edges]
        if self.weights is not None:
            weights = [None if fields.is_nan(weight) else weight for weight in self.weights]
            edges = zip(edges, weights, strict=True)
        return frozenset(Counter(edges).items())

    def _header(self) -> Hashable:
        return self._n, self.m, self._directed, self._root, self._labels or None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        return self._header() == other._header() and self._edge_multiset() == other._edge_multiset()

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((self._header(), self._edge_multiset()))
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        edges = self._array if self._edges is None else self._edges
        fields = self._weights, self._directed, self._root, self._labels, self._call
        return trusted_graph, (self._n, edges, *fields)


def trusted_graph(
    n: int,
    edges: tuple[Edge, ...] | NDArray[int64],
    weights: tuple[Any, ...] | NDArray[Any] | None = None,
    directed: bool = False,
    root: int | None = None,
    labels: tuple[Hashable, ...] | None = None,
    call: Call | None = None,
) -> Graph:
    """A `Graph` of values that are known to be sound: nothing is checked or copied.

    Stored pickles name this function, so its package and the order of its arguments are fixed.
    """
    graph = Graph.__new__(Graph)
    graph._fill(n, edges, weights, directed, root, labels, call)
    return graph


trusted_graph.__module__ = "pytest_randgraph._graph"
