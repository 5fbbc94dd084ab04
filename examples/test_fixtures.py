"""Fixtures: a few large graphs for each test, the same on every run."""

import networkx as nx
import pytest


def height(parents):
    """The code under test. It has no recursion, so a deep tree cannot overflow the stack."""
    depths = {parents.index(None): 0}
    for start in range(len(parents)):
        trail, node = [], start
        while node not in depths:
            trail.append(node)
            node = parents[node]
        for distance, visited in enumerate(reversed(trail), 1):
            depths[visited] = depths[node] + distance
    return max(depths.values())


def greedy_matching(edges):
    matched = set()
    for u, v in edges:
        if u not in matched and v not in matched:
            matched |= {u, v}
            yield u, v


@pytest.mark.random_tree(n=[1, 2, 500], max_degree=3, repeat=3)  # nine test items
def test_height(random_tree):
    expected = nx.eccentricity(random_tree.to_networkx(), random_tree.root)
    assert height(random_tree.parents()) == expected


@pytest.mark.parametrize("regular_graph", [10, {"n": 50, "degree": 7}], indirect=True)
def test_greedy_matching_is_maximal(regular_graph):
    matching = set(greedy_matching(regular_graph.edges))
    assert nx.is_maximal_matching(regular_graph.to_networkx(), matching)


def test_a_tree_is_its_own_minimum_spanning_tree(weighted_tree):
    spanning = nx.minimum_spanning_tree(weighted_tree.to_networkx())
    assert spanning.size("weight") == sum(weighted_tree.weights)


def test_max_flow_equals_min_cut(randgraph):
    network = randgraph.gnm(50, 200, directed=True, weights=(1, 9)).to_networkx()
    flow = nx.maximum_flow_value(network, 0, 49, capacity="weight")
    _, (near, far) = nx.minimum_cut(network, 0, 49, capacity="weight")
    assert flow == sum(w for _, _, w in nx.edge_boundary(network, near, far, data="weight"))
