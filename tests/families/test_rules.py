"""The rules on weights and data, against networkx."""

import math
from random import Random

import networkx as nx
import pytest

from pytest_randgraph import Graph, generators
from pytest_randgraph._families import Bounds, Demands, Family, NoNegativeCycle, Sides, Space


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weights", [(-3, 3), (-9, 1), (-3, -1)])
def test_negative_cycles_are_removed_and_nothing_else_is_touched(directed, weights):
    for seed in range(60):
        graph = generators.gnp(6, 0.3, directed=directed, weights=weights, seed=seed)
        settled = NoNegativeCycle().enforce(graph)
        assert not nx.negative_edge_cycle(settled.to_networkx())
        assert set(settled.weights) <= set(graph.weights)
        assert (settled is graph) == (not nx.negative_edge_cycle(graph.to_networkx()))


def test_a_negative_loop_takes_the_spare_weight():
    loop = Graph(2, [(0, 0), (0, 1), (1, 0)], weights=[-1, -2, -math.inf], directed=True)
    assert NoNegativeCycle(spare=5).enforce(loop).weights == (5, -2, 5)


def test_a_graph_that_loses_an_edge_it_needs_is_given_up():
    space = Space(Family(Bounds(connected=True)), [2], rules=(NoNegativeCycle(),))
    assert space.settle(Graph(2, [(0, 1)], weights=[-1])) is None


def can_be_met(graph):
    try:
        nx.network_simplex(graph.to_networkx())
    except nx.NetworkXUnfeasible:
        return False
    return True


def test_demands_are_cut_down_to_what_can_be_met():
    rng, moved = Random(0), 0
    for seed in range(100):
        bare = generators.gnp(6, 0.4, directed=True, seed=seed)
        capacities = {"capacity": [rng.randrange(4) for _ in bare.edges]}
        graph = bare.replace(edge_data=capacities, node_data={"demand": Demands().draft(rng, 6)})
        settled = Demands().enforce(graph)
        assert can_be_met(settled)
        assert (settled is graph) == can_be_met(graph)
        moved += any(settled.node_data["demand"])
    assert moved > 60


def test_sides_are_mended_from_the_first_node_of_each_component():
    graph = Graph(4, [(0, 1), (2, 3)], node_data={"bipartite": [1, 1, 0, 1]})
    settled = Sides().enforce(graph)
    assert settled.node_data["bipartite"] == (1, 0, 0, 1)
    assert Sides().enforce(settled) is settled
