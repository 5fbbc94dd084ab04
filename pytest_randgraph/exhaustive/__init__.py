"""Every member of a family of small graphs, labeled or one per isomorphism class.

Each function checks its arguments at once, and returns a lazy collection of `Graph`s in a
fixed order. It can be passed to `pytest.mark.parametrize`, can be looped over many times, and
has a `len`. As with a generator, `next` removes its first graph and returns it.

Examples:
    >>> [graph.edges for graph in graphs(3, labeled=False)]
    [(), ((0, 1),), ((0, 2), (1, 2)), ((0, 1), (0, 2), (1, 2))]
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from .._graph import Graph, trusted_graph
from .._util import flag, integer, is_connected, pair_count
from . import _graphs, _sizes, _trees

__all__ = ["dags", "graphs", "regular", "trees"]

# Each function checks its limits (`_sizes`), and wraps the edge lists of `_trees` or `_graphs` in
# an `Enumeration`.


class Enumeration(Collection[Graph]):
    """Graphs that are built on demand, anew for each loop.

    A generator would not do: pytest deprecates parameters that are not a collection,
    and a mark on a class reads them once for each method. As with a generator, `next`
    takes the first graph off the front.
    """

    def __init__(
        self, call: str, members: Callable[[], Iterable[Graph]], count: Callable[[], int] | None
    ) -> None:
        """`list` asks for the length first: with no formula to `count`, that costs a loop."""
        self._call = call
        self._members = members
        self._count = count
        self._front: Iterator[Graph] | None = None
        self._taken = 0

    def __iter__(self) -> Iterator[Graph]:
        return islice(self._members(), self._taken, None)

    def __next__(self) -> Graph:
        if self._front is None:
            self._front = iter(self)
        graph = next(self._front)
        self._taken += 1
        return graph

    def __len__(self) -> int:
        return sum(1 for _ in self) if self._count is None else self._count() - self._taken

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def __contains__(self, graph: object) -> bool:
        return any(graph == member for member in self)

    def __repr__(self) -> str:
        return f"<{self._call} after {self._taken}>" if self._taken else self._call


def trees(n: int, *, rooted: bool = False, labeled: bool = True) -> Enumeration:
    """Every tree on `n` nodes.

    Unlabeled trees come from the path to the star, and their root is node 0.

    Args:
        n: The number of nodes: at most 10, or 20 with `labeled=False`.
        rooted: Whether to list every tree with every root.
        labeled: Whether to list every numbering of the nodes, or one graph of each isomorphism
            class.

    Examples:
        >>> len(trees(4)), len(trees(4, rooted=True)), len(trees(4, labeled=False))
        (16, 64, 2)
    """
    n = integer("n", n, minimum=1)
    rooted, labeled = flag("rooted", rooted), flag("labeled", labeled)
    _sizes.check_trees(n, labeled=labeled)
    roots = range(n if rooted and labeled else 1)
    shapes = _trees.unlabeled_rooted_trees if rooted else _trees.unlabeled_free_trees

    def members() -> Iterator[Graph]:
        for root in roots:
            for edges in _trees.labeled_trees(n, root) if labeled else shapes(n):
                yield trusted_graph(n, edges, root=root if rooted else None)

    def count() -> int:
        if labeled:
            return len(roots) * int(n ** max(n - 2, 0))
        return _sizes.unlabeled_rooted_trees(n) if rooted else _sizes.unlabeled_free_trees(n)

    return Enumeration(_call("trees", n, rooted=rooted, labeled=labeled), members, count)


def graphs(
    n: int,
    *,
    directed: bool = False,
    connected: bool = False,
    m: int | None = None,
    labeled: bool = True,
) -> Enumeration:
    """Every simple graph on `n` nodes, fewest edges first.

    Args:
        n: The number of nodes: at most 8, or 5 if `directed`. It may be larger where `m` keeps
            the family small.
        directed: Whether the edges are arcs. A pair of nodes may then have both.
        connected: Whether to list only connected graphs (weakly connected, if `directed`).
        m: The number of edges, or `None` for any number.
        labeled: Whether to list every numbering of the nodes, or one graph of each isomorphism
            class.

    Examples:
        >>> list(graphs(3, connected=True, labeled=False))
        [Graph(3, [(0, 2), (1, 2)]), Graph(3, [(0, 1), (0, 2), (1, 2)])]
    """
    n = integer("n", n)
    directed, connected = flag("directed", directed), flag("connected", connected)
    labeled = flag("labeled", labeled)
    pairs = pair_count(n, directed=directed)
    m = None if m is None else integer("m", m, maximum=pairs)
    _sizes.check_graphs(n, m, directed=directed, labeled=labeled)
    sizes = range(pairs + 1) if m is None else [m]
    with_size = _graphs.labeled_graphs if labeled else _graphs.unlabeled_graphs

    def members() -> Iterator[Graph]:
        for size in sizes:
            if connected and size < n - 1:
                continue
            for edges in with_size(n, size, directed=directed):
                if not connected or is_connected(n, edges):
                    yield trusted_graph(n, edges, directed=directed)

    def count() -> int:
        return _sizes.labeled_graphs(n, m, directed=directed, connected=connected)

    call = _call("graphs", n, directed=directed, connected=connected, m=m, labeled=labeled)
    return Enumeration(call, members, count if labeled else None)


def regular(n: int, degree: int, *, connected: bool = False, labeled: bool = True) -> Enumeration:
    """Every simple graph on `n` nodes that each have `degree` neighbors.

    Args:
        n: The number of nodes. Every degree is in reach up to 10 nodes, and low and high degrees
            go further.
        degree: The degree of every node. There is no such graph if `n * degree` is odd.
        connected: Whether to list only connected graphs.
        labeled: Whether to list every numbering of the nodes, or one graph of each isomorphism
            class.

    Examples:
        >>> len(regular(6, 3)), len(regular(6, 3, labeled=False))
        (70, 2)
    """
    n = integer("n", n, minimum=1)
    degree = integer("degree", degree, maximum=n - 1)
    connected, labeled = flag("connected", connected), flag("labeled", labeled)
    _sizes.check_regular(n, degree, labeled=labeled)

    def members() -> Iterator[Graph]:
        for edges in _graphs.regular_graphs(n, degree, connected=connected, labeled=labeled):
            yield trusted_graph(n, edges)

    def count() -> int:
        return _sizes.labeled_regular(n, degree, connected=connected)

    call = _call("regular", n, degree, connected=connected, labeled=labeled)
    return Enumeration(call, members, count if labeled else None)


def dags(n: int, *, labeled: bool = True) -> Enumeration:
    """Every directed acyclic graph on `n` nodes, fewest edges first.

    Arcs may lead from a higher node to a lower one, also with `labeled=False`.

    Args:
        n: The number of nodes, at most 6.
        labeled: Whether to list every numbering of the nodes, or one graph of each isomorphism
            class.

    Examples:
        >>> list(dags(2))
        [Graph(2, [], directed=True), Graph(2, [(0, 1)], directed=True),
         Graph(2, [(1, 0)], directed=True)]
    """
    n, labeled = integer("n", n), flag("labeled", labeled)
    _sizes.check_dags(n)
    with_size = _graphs.labeled_dags if labeled else _graphs.unlabeled_dags

    def members() -> Iterator[Graph]:
        for size in range(pair_count(n) + 1):
            for edges in with_size(n, size):
                yield trusted_graph(n, edges, directed=True)

    def count() -> int:
        return _sizes.labeled_dags(n)

    return Enumeration(_call("dags", n, labeled=labeled), members, count if labeled else None)


def _call(name: str, *sizes: int, labeled: bool, **options: int | None) -> str:
    """The text of a call, without the keywords that have their default value."""
    given = [f"{k}={v}" for k, v in options.items() if v is not None and v is not False]
    arguments = [*map(str, sizes), *given] + ([] if labeled else ["labeled=False"])
    return f"exhaustive.{name}({', '.join(arguments)})"
