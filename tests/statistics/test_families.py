import itertools
import random
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import pytest
from scipy import stats

from pytest_randgraph import Graph, exhaustive, generators
from pytest_randgraph.statistics import goodness_of_fit, uniformity

from .oracles import draw_from, free_trees, graphs, in_turn, pick_from, two_regular_graphs

A, B, C = free_trees(3)


def test_networkx_gnm_passes():
    report = uniformity(lambda seed: nx.gnm_random_graph(4, 3, seed=seed), graphs(4, 3))
    assert (report.passed, report.cells, report.dof, report.samples) == (True, 20, 19, 10_000)


@pytest.mark.slow
def test_networkx_regular_graphs_fail_for_too_many_pairs_of_triangles():
    report = uniformity(lambda seed: nx.random_regular_graph(2, 6, seed=seed), two_regular_graphs())
    assert not report.passed
    too_often = str(report).split("Too often")[1].split("\n\n")[0].splitlines()[2:]
    assert len(too_often) == 5
    for line in too_often:
        assert not nx.is_connected(eval(line[line.index("Graph") :]).to_networkx())


def test_igraph_regular_graphs_fail():
    igraph.set_random_number_generator(random.Random(0))
    try:
        report = uniformity(lambda seed: igraph.Graph.K_Regular(6, 2), two_regular_graphs())
    finally:
        igraph.set_random_number_generator(random)
    assert report.p_value < 1e-50
    assert "Too often" in str(report)


def test_repeated_edges_fail():
    def with_replacement(seed):
        return random.Random(seed).choices(list(itertools.combinations(range(4), 2)), k=4)

    report = uniformity(with_replacement, graphs(4, 4), samples=750)
    assert not report.passed
    assert "repeats the edge" in str(report)


@pytest.mark.slow
def test_one_missing_member_fails_although_pearsons_sum_drowns_it():
    missing, *others = family = free_trees(6)
    report = uniformity(pick_from(others), family)
    assert report.p_value > 1e-3
    assert not report.passed
    assert f"Never:\n  drawn  expected\n      0        50  {missing!r}" in str(report)


def test_rare_members_that_are_missing_together_fail():
    family = free_trees(5)
    law = dict(zip(family, [1 / 1250] * 10 + [124 / 125 / 115] * 115, strict=True))
    report = goodness_of_fit(in_turn(family[10:] * 55), law, samples=115 * 55)
    assert report.p_value > 0.5
    assert not report.passed
    assert "Never (the worst 5 of 10)" in str(report)


@pytest.mark.parametrize("rooted", [False, True])
def test_our_rooted_trees_fit_both_families(rooted):
    family = exhaustive.trees(4, rooted=rooted)
    report = uniformity(lambda seed: generators.tree(4, seed=seed, weights=(1, 9)), family)
    assert (report.passed, report.cells) == (True, 64 if rooted else 16)


def test_a_family_of_one_graph_checks_membership():
    report = uniformity(lambda seed: A, [A], samples=50)
    assert (report.passed, report.p_value, report.cells, report.dof) == (True, 1, 1, 0)
    assert not uniformity(lambda seed: B, [A], samples=50).passed


def test_fit_to_a_law_is_scipys_chi_square():
    law = {A: Fraction(1, 2), B: 0.3, C: Decimal("0.2")}
    report = goodness_of_fit(in_turn([A] * 520 + [B] * 270 + [C] * 210), law, samples=1000)
    expected = stats.chisquare([520, 270, 210], [500, 300, 200])
    assert (report.statistic, report.p_value) == pytest.approx(tuple(expected))


def test_a_law_passes_its_own_generator_and_fails_another():
    family = free_trees(4)
    weights = [2**-k for k in range(16)]
    law = {tree: weight / sum(weights) for tree, weight in zip(family, weights, strict=True)}
    report = goodness_of_fit(draw_from(family, weights), law, samples=2000)
    assert (report.passed, report.cells) == (True, 6)  # the last eleven are pooled
    assert not goodness_of_fit(pick_from(family), law, samples=2000).passed


def test_a_graph_of_probability_zero_must_never_come():
    law = {A: 0.5, B: 0.5, C: 0}
    assert goodness_of_fit(pick_from([A, B]), law).cells == 2
    report = goodness_of_fit(in_turn([A, B] * 50 + [C]), law, samples=101)
    assert not report.passed
    assert repr(C) in str(report)


@pytest.mark.parametrize("tiny", [1e-15, 1e-300, 5e-324])
def test_a_tiny_probability_is_tested_though_it_is_pooled(tiny):
    law = {A: 0.5, B: 0.5, C: tiny}
    assert goodness_of_fit(in_turn([A, B] * 100), law, samples=200).passed
    assert not goodness_of_fit(in_turn([A, B] * 100 + [C]), law, samples=201).passed


@pytest.mark.slow
def test_a_nearly_certain_graph_leaves_one_cell():
    report = goodness_of_fit(lambda seed: A, {A: 1.0, B: 1e-20})
    assert (report.passed, report.cells, report.samples) == (True, 1, 100_000)


@pytest.mark.parametrize(
    ("family", "error", "message"),
    [
        ([], ValueError, "family: must hold at least one graph"),
        ([A, B, Graph(3, A.edges[::-1])], ValueError, r"family: holds Graph\(3, .*\) twice"),
        ([[(0, 1)], [(1, 0)]], ValueError, r"twice \(lists of edges are undirected\)"),
        ([A, Graph(3, B.edges, directed=True)], ValueError, "must not mix directed and undirected"),
        ([nx.Graph([(0, 1)], root=7)], ValueError, "has the unexpected node 7"),
        (itertools.repeat(A), ValueError, "family: has more than 20,000 graphs"),
        (A, TypeError, "must be an iterable of graphs"),
        (exhaustive.trees, TypeError, "must be an iterable of graphs"),
        ([(0, 1), (1, 2)], TypeError, r"family holds \(0, 1\): must be a Graph"),
        ({A: 1}, TypeError, "goodness_of_fit takes a mapping"),
    ],
)
def test_bad_families_are_refused(family, error, message):
    with pytest.raises(error, match=message):
        uniformity(lambda seed: A, family)


@pytest.mark.parametrize(
    ("law", "error", "message"),
    [
        ({}, ValueError, "sum to 0; they must sum to 1"),
        ({A: 0.5, B: 0.49}, ValueError, "sum to 0.99; they must sum to 1"),
        ({A: -0.5, B: 1.5}, ValueError, r"law\[Graph.*\]=-0.5: must be a number from 0 to 1"),
        ({A: float("nan")}, ValueError, "=nan: must be a number"),
        ({A: "1"}, TypeError, "='1': must be a number"),
        ({A: 0.5, A.edges: 0.5}, ValueError, "law: holds .* twice"),
        ({"0-1": 1}, TypeError, "law holds '0-1': must be a Graph"),
        ([A], TypeError, "must be a mapping"),
    ],
)
def test_bad_laws_are_refused(law, error, message):
    with pytest.raises(error, match=message):
        goodness_of_fit(lambda seed: A, law)


def test_too_few_samples_are_an_error_that_says_how_many_are_needed():
    with pytest.raises(ValueError, match="samples=149: too few; at least 150 are needed"):
        uniformity(pick_from([A, B, C]), [A, B, C], samples=149)
    assert uniformity(pick_from([A, B, C]), [A, B, C], samples=150).cells == 3
    with pytest.raises(ValueError, match="at least 5,000 are needed"):
        goodness_of_fit(lambda seed: A, {A: 0.99, B: 0.01}, samples=100)


@pytest.mark.slow
def test_a_very_long_run_must_be_asked_for():
    law = {((0, v),): 1 / 25_000 for v in range(25_000)}
    with pytest.raises(ValueError, match="pass samples=1250000"):
        goodness_of_fit(lambda seed: A, law)


def test_the_generator_must_be_callable():
    with pytest.raises(TypeError, match="generator='uniform': must be a function of a seed"):
        uniformity("uniform", [A])
