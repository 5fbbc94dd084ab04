"""Test solvers of hard problems on inputs too large for brute force, whose optimum is known."""

import networkx as nx

from pytest_randgraph import verify


def test_an_exact_solver_finds_a_maximum_clique(randgraph):
    graph = randgraph.planted_clique(100, 10, 0.5)
    clique, _ = nx.max_weight_clique(graph.to_networkx(), weight=None)
    verify.maximum_clique(graph, clique, optimum=10)


def test_christofides_keeps_its_guarantee(randgraph):
    graph = randgraph.planted_tour(60)
    cities = graph.to_networkx()
    best = sorted(graph.nodes, key=graph.node_data["position"].__getitem__)
    optimum = nx.path_weight(cities, [*best, best[0]], "weight")
    length = nx.path_weight(cities, nx.approximation.christofides(cities), "weight")
    assert optimum <= length <= 1.5 * optimum
