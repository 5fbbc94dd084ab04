"""What the examples are like: varied, weighted and labeled in the ways that expose bugs."""

import math
from decimal import Decimal

import networkx as nx
import pytest
from hypothesis import strategies as st
from hypothesis.errors import FailedHealthCheck, Unsatisfiable

from pytest_randgraph import strategies as gs

from .support import examples, is_member, multigraph


def shapes(graphs):
    return {(graph.n, frozenset(map(frozenset, graph.edges))) for graph in graphs}


@pytest.mark.parametrize("strategy", [gs.graphs, gs.trees, gs.dags])
def test_examples_differ(strategy):
    assert len(shapes(examples(strategy()))) >= 85


@pytest.mark.slow
def test_weights_are_independent_or_tied_or_zero_or_negative():
    graphs = examples(gs.graphs(min_edges=15, weights=st.integers(-(10**6), 10**6)), 200)
    drawn = [graph.weights for graph in graphs]
    assert sum(len(set(weights)) > 12 for weights in drawn) >= 40
    assert sum(len(set(weights)) <= 3 for weights in drawn) >= 10
    assert sum(0 in weights and max(weights) > 0 for weights in drawn) >= 4
    assert any(min(weights) < 0 < max(weights) for weights in drawn)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("weights", "allowed"),
    [
        (st.sampled_from([3, 5, 11]), lambda w: w in (3, 5, 11)),
        (st.sampled_from([-1, 1]) | st.integers().filter(bool), bool),
        (st.integers(-9, 9).map(lambda number: 2 * number + 1), bool),
        (st.floats(), lambda w: type(w) is float),
        (st.decimals(), lambda w: type(w) is Decimal),
        (st.fractions(1, 2) | st.just(math.inf), lambda w: 1 <= w <= 2 or w == math.inf),
    ],
    ids=["sampled", "filtered", "mapped", "floats", "decimals", "mixed"],
)
def test_each_edge_has_a_weight_that_the_strategy_drew(weights, allowed):
    for graph in examples(gs.graphs(min_degree=1, weights=weights), 40):
        assert len(graph.weights) == graph.m
        assert all(map(allowed, graph.weights))


@st.composite
def integers(draw):
    """Prints like Hypothesis's own strategy, and has no zero."""
    return draw(st.sampled_from([-2, -1, 1, 2]))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("weights", "allowed"),
    [
        (integers(), bool),
        (st.floats(max_value=-0.0), lambda w: math.copysign(1, w) < 0),
        (st.floats(0, 1, exclude_min=True), bool),
    ],
    ids=["namesake", "negative zero", "open interval"],
)
def test_no_zero_is_made_up(weights, allowed):
    for graph in examples(gs.graphs(max_nodes=6, weights=weights), 150):
        assert all(map(allowed, graph.weights))


@pytest.mark.slow
def test_hard_shapes_come_within_a_few_hundred_examples():
    graphs = [nx.Graph(multigraph(graph)) for graph in examples(gs.graphs(), 300)]
    large = [g for g in graphs if len(g) >= 8]
    connected = [g for g in large if nx.is_connected(g)]
    assert any(nx.is_regular(g) for g in connected)
    assert any(nx.diameter(g) >= 8 for g in connected)
    assert any(nx.density(g) > 0.8 for g in connected)
    assert any(not nx.has_bridges(g) and not nx.is_biconnected(g) for g in connected)
    assert any(sum(len(part) > 2 for part in nx.connected_components(g)) > 1 for g in large)
    assert any(nx.number_of_isolates(g) for g in large)


@pytest.mark.parametrize("labels", [st.text(), st.floats(), st.tuples(st.integers())], ids=repr)
def test_each_node_has_its_own_label(labels):
    graphs = examples(gs.graphs(labels=labels), 40)
    assert all(len(set(graph.labels)) == len(graph.labels) == graph.n for graph in graphs)
    assert max(graph.n for graph in graphs) == 12


def test_exported_labels_are_equal_but_distinct_objects():
    strategy = gs.graphs(max_nodes=1, min_edges=1, self_loops=True, labels=st.tuples(st.integers()))
    for graph in examples(strategy, 10):
        ((u, v),) = graph.edge_list()
        assert u == v
        assert u is not v


def test_few_labels_make_small_graphs():
    graphs = examples(gs.regular_graphs(degree=3, labels=st.sampled_from("abcdefg")), 50)
    assert {graph.n for graph in graphs} == {4, 6}
    for graph in graphs:
        assert is_member(graph, "regular_graphs", degree=3)
        assert len(set(graph.labels)) == graph.n


def test_just_enough_labels_are_all_used():
    for graph in examples(gs.trees(min_nodes=30, labels=st.sampled_from(range(30))), 10):
        assert sorted(graph.labels) == list(range(30))


@pytest.mark.slow
def test_too_few_labels_that_cannot_be_counted_beforehand_are_an_error():
    with pytest.raises((FailedHealthCheck, Unsatisfiable)):
        examples(gs.trees(min_nodes=3, labels=st.integers().map(lambda number: number % 2)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "keywords", "extras"),
    [
        ("trees", {}, {}),
        ("trees", {}, {"weights": st.floats(), "labels": st.integers()}),
        ("graphs", {"max_edges": 1000}, {}),
        ("graphs", {"directed": True, "connected": "strongly"}, {"weights": st.integers()}),
        ("regular_graphs", {"degree": 3}, {}),
        ("dags", {"connected": True}, {}),
    ],
)
def test_500_nodes_pass_the_health_checks(name, keywords, extras):
    keywords = {"min_nodes": 500, "max_nodes": 500, **keywords}
    for graph in examples(getattr(gs, name)(**keywords, **extras), 12):
        assert is_member(graph, name, **keywords)
