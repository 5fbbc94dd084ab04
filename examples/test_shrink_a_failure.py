"""Cut a large graph on which the code fails down to a few nodes."""

import networkx as nx

from pytest_randgraph import generators, shrink


def count_triangles(graph):
    """The bug: it counts an edge once, however many triangles it lies in."""
    g = graph.to_networkx()
    return sum(bool(set(g[u]) & set(g[v])) for u, v in graph.edges) // 3


def fails(graph):
    return count_triangles(graph) != sum(nx.triangles(graph.to_networkx()).values()) // 3


def test_the_bug_needs_two_triangles_on_one_edge():
    large = generators.gnm(60, 300, seed=1)  # Or your own: read(path), Graph.from_networkx(g)
    small = shrink(large, fails)
    print(small, small.draw(), sep="\n")  # run with -s
    assert (small.n, small.m) == (4, 5)
