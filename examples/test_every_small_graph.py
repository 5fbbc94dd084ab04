"""Test an algorithm on every small graph, and let the first failure be a smallest one."""

import networkx as nx
import pytest

from pytest_randgraph import Graph, exhaustive


def is_tree(graph):
    """A tree has n - 1 edges, and a search from one node reaches all."""
    reached = [0]
    for node in reached:
        reached += [v for v in graph.neighbors(node) if v not in reached]
    return graph.m == graph.n - 1 and len(reached) == graph.n


def is_tree_buggy(graph):
    """Mistakes "no node is isolated" for "connected"."""
    return graph.m == graph.n - 1 and (graph.n == 1 or min(graph.degrees()) > 0)


@pytest.mark.parametrize("graph", exhaustive.graphs(5, labeled=False))
def test_is_tree_on_every_shape(graph):
    assert is_tree(graph) == nx.is_tree(graph.to_networkx())


def test_is_tree_on_every_numbering():
    for tree in exhaustive.trees(6):  # 1,296 of them: one test with a loop is quicker
        assert is_tree(tree), tree


def test_the_first_counterexample_is_a_smallest_one():
    graphs = (graph for n in range(1, 7) for graph in exhaustive.graphs(n, labeled=False))
    first = next(g for g in graphs if is_tree_buggy(g) != nx.is_tree(g.to_networkx()))
    assert first == Graph(5, [(0, 1), (0, 2), (1, 2), (3, 4)])  # a triangle beside an edge
