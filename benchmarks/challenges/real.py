"""Bugs of released libraries. The set holds those whose release is the one installed."""

from importlib.metadata import PackageNotFoundError, version
from itertools import combinations

import networkx as nx
from challenge import collector
from oracles import adjacency, all_distances, bfs, both_ways, subsets, to_networkx

from pytest_randgraph import Graph

CHALLENGES = []


def bug_in(library, release, *args, **options):
    try:
        installed = version(library) == release
    except PackageNotFoundError:
        installed = False
    return collector(CHALLENGES if installed else [])(*args, **options)


@bug_in("networkx", "3.2", "graph", 8, (1, 1), "00", "argument: one loop", self_loops=True)
def triangles(n, edges, weights):
    """Needs labels that are equal but not the same object, which the export provides."""
    graph = Graph(n, edges, labels=[(v,) for v in range(n)]).to_networkx()
    arcs = set(both_ways(edges))
    found = [trio for trio in combinations(range(n), 3) if arcs.issuperset(combinations(trio, 2))]
    return nx.triangles(graph) != {(v,): sum(v in trio for trio in found) for v in range(n)}


@bug_in("rustworkx", "0.17.1", "graph", 8, (2, 1), "01", "labeled")
def bridges(n, edges, weights):
    import rustworkx

    expected = {
        frozenset((u, v))
        for u, v in edges
        if v not in bfs(adjacency(n, [edge for edge in edges if edge != (u, v)]), u)
    }
    return set(map(frozenset, rustworkx.bridges(Graph(n, edges).to_rustworkx()))) != expected


@bug_in("networkx", "3.4.2", "connected", 8, (3, 2), "01 02", "labeled", (1, 3), weights=(1, 10))
def diameter(n, edges, weights):
    expected = max(map(max, all_distances(n, both_ways(edges), weights * 2)))
    return nx.diameter(to_networkx(n, edges, weights), usebounds=True, weight="weight") != expected


@bug_in("networkx", "2.8.5", "dag", 8, (4, 4), "01 02 13 21", "labeled")
def lowest_common_ancestor(n, edges, weights):
    """Any lowest ancestor is accepted."""
    graph, adj = to_networkx(n, edges, directed=True), adjacency(n, edges, True)
    below = [set(bfs(adj, v)) for v in range(n)]
    for a, b in combinations(range(n), 2):
        common = {v for v in range(n) if {a, b} <= below[v]}
        lowest = {v for v in common if below[v] & common == {v}}
        if nx.lowest_common_ancestor(graph, a, b) not in (lowest or {None}):
            return True
    return False


@bug_in("networkx", "3.6.1", "digraph", 8, (2, 1), "01", "labeled")
def node_connectivity(n, edges, weights):
    def disconnects(cut):
        adj = adjacency(n, [edge for edge in edges if cut.isdisjoint(edge)], True)
        return any(len(bfs(adj, v)) < n - len(cut) for v in range(n) if v not in cut)

    cuts = filter(disconnects, subsets(range(n), range(n - 1)))
    expected = next(map(len, cuts), n - 1)
    return nx.node_connectivity(to_networkx(n, edges, directed=True)) != expected


@bug_in(
    "networkx", "2.7.1", "graph", 8, (4, 4), "02 03 12 13", "labeled", (1, 2, 2, 4), weights=(1, 10)
)
def min_weight_matching(n, edges, weights):
    """It should find the lightest of the largest matchings."""

    def matchings(items):
        yield 0, 0
        for index, (edge, weight) in enumerate(items):
            rest = [item for item in items[index + 1 :] if set(edge).isdisjoint(item[0])]
            yield from ((size - 1, total + weight) for size, total in matchings(rest))

    graph = to_networkx(n, edges, weights)
    found = nx.min_weight_matching(graph, maxcardinality=True)
    score = -len(found), sum(graph.edges[edge]["weight"] for edge in found)
    return score != min(matchings(list(zip(edges, weights, strict=True))))
