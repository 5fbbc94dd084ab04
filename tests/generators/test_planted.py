"""The planted optima, against brute force."""

import itertools
import pickle
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from pytest_randgraph import generators
from pytest_randgraph.generators import planted_clique, planted_tour
from tests.generators.laws import assert_law


def is_simple(graph):
    return len({frozenset(edge) for edge in graph.edges if edge[0] != edge[1]}) == graph.m


def is_colorable(graph, colors):
    return any(
        all(color[u] != color[v] for u, v in graph.edges)
        for color in itertools.product(range(colors), repeat=graph.n)
    )


def assert_certified(graph, k):
    color, in_clique = graph.node_data["color"], graph.node_data["in_clique"]
    assert is_simple(graph)
    assert set(color) == set(range(k))
    assert all(color[u] != color[v] for u, v in graph.edges)
    assert sum(in_clique) == k
    assert sum(in_clique[u] and in_clique[v] for u, v in graph.edges) == k * (k - 1) // 2
    assert max(map(len, nx.find_cliques(graph.to_networkx()))) == k


@pytest.mark.parametrize("p", [0, 0.3, 0.8, 1])
def test_clique_number_and_chromatic_number_are_k(p):
    for n, seed in itertools.product(range(1, 7), range(3)):
        for k in range(1, n + 1):
            graph = planted_clique(n, k, p, seed=seed)
            assert_certified(graph, k)
            assert not is_colorable(graph, k - 1)


@pytest.mark.parametrize(("n", "k", "p"), [(61, 8, 0.5), (300, 2, 0.1), (20, 15, 0.9)])
def test_larger_cliques_are_certified(n, k, p):
    assert_certified(planted_clique(n, k, p, seed=1), k)


def test_the_ends_of_p():
    assert planted_clique(12, 4, 0, seed=1).m == 6
    assert planted_clique(14, 4, 1, seed=1).m == nx.turan_graph(14, 4).number_of_edges()


@pytest.mark.parametrize(("n", "k", "p"), [(200, 40, 0.5), (150, 12, 0.2), (103, 10, 0.8)])
def test_the_clique_has_ordinary_degrees(n, k, p):
    """Without the balance, its nodes would have `(k - 1) * (1 - p)` neighbors more."""
    graphs = [planted_clique(n, k, p, seed=seed) for seed in range(40)]
    degrees = np.array([graph.degrees() for graph in graphs])
    in_clique = np.array([graph.node_data["in_clique"] for graph in graphs])
    for part in in_clique, ~in_clique:
        assert degrees[part].mean() == pytest.approx(p * (n - n / k), abs=0.6)


def test_the_numbering_is_uniform():
    def answer(seed):
        data = planted_clique(3, 2, 0.5, seed=seed).node_data
        return tuple(zip(data["color"], data["in_clique"], strict=True))

    assert_law(answer, list(itertools.permutations([(0, True), (1, True), (0, False)])), 600)
    orders = list(itertools.permutations(range(3)))
    assert_law(lambda seed: planted_tour(3, seed=seed).node_data["position"], orders, 600)


def test_the_order_of_the_edges_hides_the_tour():
    def steps_of_first_edge(seed):
        graph = planted_tour(5, seed=seed)
        first, second = (graph.node_data["position"][v] for v in graph.edges[0])
        return (second - first) % 5

    assert_law(steps_of_first_edge, [1, 2, 3, 4], 400)


def lengths(weights, tours):
    return weights[tours, np.roll(tours, -1, axis=-1)].sum(axis=-1)


def optimum(graph):
    return lengths(graph.to_numpy(), np.argsort(graph.node_data["position"]))


@pytest.mark.slow
@pytest.mark.parametrize("n", range(3, 10))
def test_the_planted_tour_is_the_only_shortest(n):
    tours = np.array([(0, *rest) for rest in itertools.permutations(range(1, n))])
    for seed in range(20):
        graph = planted_tour(n, seed=seed)
        assert sorted(graph.node_data["position"]) == list(range(n))
        counts = Counter(lengths(graph.to_numpy(), tours).tolist())
        assert (min(counts), counts[min(counts)]) == (optimum(graph), 2)  # Once each way round.


@pytest.mark.parametrize("n", [4, 17, 70, 260])
def test_tours_are_complete_and_metric(n):
    graph = planted_tour(n, seed=n)
    weights = graph.to_numpy()
    assert is_simple(graph)
    assert graph.m == n * (n - 1) // 2
    assert all(type(weight) is int and weight > 0 for weight in graph.weights)
    for via in range(n):
        assert (weights <= weights[:, [via]] + weights[via]).all()


def test_nearest_neighbor_and_the_assignment_bound_miss_the_tour():
    for seed in range(20):
        graph = planted_tour(30, seed=seed)
        weights = graph.to_numpy() + np.diag([np.inf] * 30)
        greedy = nx.approximation.greedy_tsp(graph.to_networkx())[:-1]
        bound = weights[linear_sum_assignment(weights)].sum()
        assert bound < optimum(graph) < lengths(weights, np.array(greedy))


def test_answers_survive_the_repr_and_a_pickle():
    for graph in planted_clique(100, 10, 0.5, seed=1, weights=(1, 9)), planted_tour(60, seed=1):
        assert eval(repr(graph), {"generators": generators}) == graph
        assert pickle.loads(pickle.dumps(graph)).node_data == graph.node_data


def test_the_fixture_has_them(randgraph):
    assert_certified(randgraph.planted_clique(20, 4, 0.5), 4)
    assert randgraph.planted_tour(5).m == 10


@pytest.mark.parametrize(
    ("generator", "arguments", "message"),
    [
        (planted_clique, (5, 6, 0.5), "k=6: must be at most n=5"),
        (planted_clique, (5, 0, 0.5), "k=0: must be at least 1"),
        (planted_clique, (5, 2, 1.5), "p=1.5: must be a number from 0 to 1"),
        (planted_clique, (10**6, 10**5, 0), "the limit is 100,000,000"),
        (planted_clique, (10**6, 3, 0.5), "the limit is 100,000,000"),
        (planted_tour, (2,), "n=2: must be at least 3"),
        (planted_tour, (10**5,), "the limit is 100,000,000"),
    ],
)
def test_bad_requests(generator, arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        generator(*arguments)
