import itertools
from collections import Counter
from fractions import Fraction

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from pytest_randgraph.generators import bipartite, dag, tournament
from tests.generators.graph_laws import (
    arcs,
    checked_degrees,
    coin_law,
    pairs,
    probabilities,
    seeds,
    sizes,
)
from tests.generators.laws import assert_law, free, key
from tests.reference import REFERENCE


def test_dag_follows_its_law():
    law = Counter()
    for order in itertools.permutations(range(4)):
        for kept, chance in coin_law(
            list(itertools.combinations(order, 2)), Fraction(3, 5)
        ).items():
            law[tuple(sorted(kept))] += chance
    assert len(law) == REFERENCE["counts"]["labelled"]["dags"]["4"]
    assert_law(lambda seed: arcs(dag(4, 0.6, seed=seed)), law, 5000)


def test_bipartite_tosses_a_coin_for_each_pair():
    across = list(itertools.product([0, 1], [2, 3, 4]))
    law = {key(kept): chance for kept, chance in coin_law(across, Fraction(2, 5)).items()}
    assert_law(lambda seed: free(bipartite(2, 3, 0.4, seed=seed)), law)


def test_tournament_is_uniform():
    choices = itertools.product(*([(u, v), (v, u)] for u, v in pairs(4)))
    assert_law(lambda seed: arcs(tournament(4, seed=seed)), [tuple(sorted(c)) for c in choices])


@given(sizes, probabilities, seeds)
def test_dag_has_no_cycle(n, p, seed):
    graph = dag(n, p, seed=seed)
    checked_degrees(graph, n, directed=True)
    assert nx.is_directed_acyclic_graph(nx.DiGraph(list(graph.edges)))
    if p < 1e-19 or p == 1:
        assert graph.m == round(p) * len(pairs(n))


@given(sizes, sizes, probabilities, seeds)
def test_bipartite_edges_cross_from_the_left_side(left, right, p, seed):
    graph = bipartite(left, right, p, seed=seed)
    checked_degrees(graph, left + right)
    assert all(min(edge) < left <= max(edge) for edge in graph.edges)
    if p < 1e-19 or p == 1:
        assert graph.m == round(p) * left * right


@given(st.integers(1, 40), seeds)
def test_tournament_has_one_arc_for_each_pair(n, seed):
    graph = tournament(n, seed=seed)
    checked_degrees(graph, n, directed=True)
    assert free(graph) == key(pairs(n))
