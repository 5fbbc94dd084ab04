"""The graphs, digraphs, DAGs and regular graphs on `n` nodes, as sorted edge lists.

Labeled graphs are plain combinations of pairs. Unlabeled ones are grown edge by edge, or for
regular graphs node by node, and only canonical graphs grow further: see `_canonical`. Dense graphs
are the complements of sparse ones.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, permutations

from .._util import is_connected, pair_count, topological_order
from ._canonical import Edges, is_canonical


def pairs(n: int, *, directed: bool = False) -> Edges:
    """The edges of the complete graph, sorted."""
    return tuple(permutations(range(n), 2) if directed else combinations(range(n), 2))


def complements(n: int, graphs: Iterable[Edges], *, directed: bool = False) -> Iterator[Edges]:
    """For each graph, the edges that it lacks."""
    complete = pairs(n, directed=directed)
    for present in map(set, graphs):
        yield tuple(pair for pair in complete if pair not in present)


def labeled_graphs(n: int, m: int, *, directed: bool) -> Iterable[Edges]:
    """Every graph, in lexicographic order."""
    return combinations(pairs(n, directed=directed), m)


def unlabeled_graphs(n: int, m: int, *, directed: bool) -> Iterable[Edges]:
    """One graph of each class. Dense graphs are the complements of sparse ones."""
    missing = pair_count(n, directed=directed) - m
    if missing < m:
        return complements(n, _classes(n, missing, directed, False), directed=directed)
    return _classes(n, m, directed, False)


def labeled_dags(n: int, m: int) -> Iterator[Edges]:
    """Every DAG: the acyclic orientations of each undirected graph in turn."""
    for edges in labeled_graphs(n, m, directed=False):
        yield from _orientations(edges, (), [1 << v for v in range(n)])


def unlabeled_dags(n: int, m: int) -> Iterable[Edges]:
    """One DAG of each class."""
    return _classes(n, m, True, True)


def _orientations(edges: Edges, arcs: Edges, reach: list[int]) -> Iterator[Edges]:
    """Extend `arcs`, along which node v reaches the nodes in the bit mask `reach[v]`."""
    if len(arcs) == len(edges):
        yield tuple(sorted(arcs))
        return
    edge = edges[len(arcs)]
    for u, v in (edge, edge[::-1]):
        if not reach[v] >> u & 1:
            further = [mask | reach[v] if mask >> u & 1 else mask for mask in reach]
            yield from _orientations(edges, (*arcs, (u, v)), further)


@cache
def _classes(n: int, m: int, directed: bool, acyclic: bool) -> tuple[Edges, ...]:
    """The canonical graphs with `m` edges, grown from those with one fewer."""
    if m == 0:
        return ((),)
    if n > 2 * m:  # The other nodes are isolated.
        return _classes(2 * m, m, directed, acyclic)
    complete = pairs(n, directed=directed)
    grown = (
        (*edges, pair)
        for edges in _classes(n, m - 1, directed, acyclic)
        for pair in _next_edges(edges, complete)
    )
    return tuple(
        edges
        for edges in grown
        if (not acyclic or topological_order(n, edges) is not None)
        and is_canonical(edges, directed=directed)
    )


def _next_edges(edges: Edges, complete: Edges) -> Iterable[tuple[int, int]]:
    """The pairs that sort after `edges` and skip no node."""
    if not edges:
        return complete[:1]
    unused = 1 + max(map(max, edges))
    later = complete[complete.index(edges[-1]) + 1 :]
    return (pair for pair in later if max(pair) <= unused or pair == (unused, unused + 1))


def regular_graphs(n: int, degree: int, *, connected: bool, labeled: bool) -> Iterable[Edges]:
    """Every regular graph, or one of each class."""
    if n * degree % 2:
        return ()
    if 2 * degree >= n:  # Any two nodes are adjacent or share a neighbor: all are connected.
        return complements(n, regular_graphs(n, n - 1 - degree, connected=False, labeled=labeled))
    graphs = _completions((), [degree] * n, degree, connected, labeled)
    return (edges for edges in graphs if not connected or is_connected(n, edges))


def _completions(
    edges: Edges, lacking: list[int], degree: int, connected: bool, labeled: bool
) -> Iterator[Edges]:
    """Give the first node that lacks neighbors all of them, in every way, and go on."""
    open_nodes = [v for v, count in enumerate(lacking) if count]
    if not open_nodes:
        yield edges
        return
    if connected and edges and all(lacking[v] == degree for v in open_nodes):
        return  # The edges so far form whole components.
    node, *others = open_nodes
    if not labeled:
        # Untouched nodes are interchangeable, and a canonical graph takes the first ones.
        untouched = sum(lacking[v] == degree for v in others)
        others = others[: len(others) - untouched + lacking[node]]
    for neighbors in combinations(others, lacking[node]):
        grown = edges + tuple((node, v) for v in neighbors)
        if labeled or is_canonical(grown):
            still_lacking = lacking.copy()
            still_lacking[node] = 0
            for v in neighbors:
                still_lacking[v] -= 1
            yield from _completions(grown, still_lacking, degree, connected, labeled)
