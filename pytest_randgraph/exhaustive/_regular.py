"""The regular graphs, as sorted edge lists."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations

from .._util import is_connected
from ._canonical import is_canonical
from ._enumeration import Edges
from ._graphs import complements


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
