"""The graphs, digraphs and DAGs with `n` nodes and `m` edges, as sorted edge lists."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, permutations

from .._util import pair_count, topological_order
from ._canonical import is_canonical
from ._enumeration import Edges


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
