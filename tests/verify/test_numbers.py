"""What compares exactly, and what rounding may explain."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csgraph

from pytest_randgraph import Graph, generators, verify
from pytest_randgraph import strategies as gs

from .small import accepts


def triangle(first, second, direct, **fields):
    """Two ways from 0 to 2."""
    weights = [first, second, direct]
    return Graph(3, [(0, 1), (1, 2), (0, 2)], weights=weights, source=0, target=2, **fields)


@pytest.mark.parametrize(
    ("unit", "least"),
    [
        (2**53, 1),
        (10**400, 1),
        (10**5000, 1),
        (Fraction(1, 3), Fraction(1, 10**30)),
        (Decimal("0.1"), Decimal("1e-20")),
        (0.1, 1e-8),
        (1e-300, 1e-307),
        (1e300, 1e293),
    ],
    ids=["past floats", "huge", "unprintable", "fraction", "decimal", "float", "tiny", "vast"],
)
def test_the_least_difference_is_seen(unit, least):
    two, more = unit + unit, unit + unit + least
    arcs = triangle(unit, unit, more, directed=True)
    edges = triangle(unit, unit + least, unit)
    line = Graph(3, [(0, 1), (1, 2)], weights=[two, more], source=0, target=2)
    transport = arcs.replace(node_data={"demand": [-unit, 0, unit]})
    for checker, graph, right, wrong in [
        (verify.distances, arcs, [0, unit, two], [0, unit, more]),
        (verify.distances, arcs, [0, unit, two], [0, unit, two - least]),
        (verify.shortest_path, arcs, [0, 1, 2], [0, 2]),
        (
            verify.negative_cycle,
            Graph(2, [(0, 1), (1, 0)], weights=[two, -more], directed=True),
            [0, 1],
            None,
        ),
        (verify.minimum_spanning_forest, edges, [(0, 1), (0, 2)], [(0, 1), (1, 2)]),
        (verify.maximum_flow, line, two, more),
        (verify.maximum_flow, line, [two, two], [two, more]),
        (verify.maximum_flow, line, [two, two], [two - least, two - least]),
        (verify.maximum_flow, line, [two, two], [more, more]),
        (verify.min_cost_flow, transport, [unit, unit, 0], [0, 0, unit]),
        (verify.min_cost_flow, transport, [unit, unit, 0], [unit, unit + least, 0]),
        (verify.minimum_cut, line, [0], [0, 1]),
        (verify.global_minimum_cut, line, [0], [2]),
    ]:
        checker(graph, right)
        assert not accepts(checker, graph, wrong), checker
    verify.maximum_matching(line, [(1, 2)], weighted=True)
    assert not accepts(verify.maximum_matching, line, [(0, 1)], weighted=True)
    assert not accepts(verify.tour, edges, [0, 1, 2], optimum=two + unit)


def test_a_tie_up_to_rounding_is_a_tie():
    graph = triangle(0.1, 0.2, 0.3)
    for path in [0, 2], [0, 1, 2]:
        verify.shortest_path(graph, path)
    for distance in 0.3, 0.1 + 0.2, 0.3 + 1e-11:
        verify.distances(graph, [0, 0.1, distance])
    verify.minimum_spanning_forest(triangle(0.1, 0.1 + 0.2, 0.3), [(0, 1), (1, 2)])
    assert not accepts(verify.shortest_path, graph, [0, 1, 2], tolerance=0)
    verify.distances(graph, [0, 0.1, 0.301], tolerance=0.01)


def test_types_mix():
    graph = triangle(Fraction(1, 2), Decimal("0.25"), 1.0, directed=True)
    verify.distances(graph, [0, np.float32(0.5), Fraction(3, 4)])
    verify.shortest_path(graph, [0, 1, 2])
    verify.maximum_flow(graph, Decimal("1.25"))
    verify.maximum_flow(graph, [0.25, Fraction(1, 4), np.int8(1)])
    assert not accepts(verify.distances, graph, [0, 0.5, 1])


def test_a_float_elsewhere_does_not_loosen_ints():
    graph = Graph(3, [(0, 1), (0, 2)], weights=[10**12, 0.5], source=0)
    assert not accepts(verify.distances, graph, [0, 10**12 + 1, 0.5])
    line = Graph(3, [(0, 1), (1, 2)], weights=[10**12, math.inf], source=0, target=2)
    assert not accepts(verify.maximum_flow, line, [10**12 - 1] * 2)
    assert not accepts(verify.maximum_flow, line, 10**12 - 1)


def test_a_huge_float_that_is_not_summed_hides_nothing():
    graph = triangle(1.0, 1.0, 1e30, directed=True)
    assert not accepts(verify.distances, graph, [0, 1.0, 2.001])
    line = Graph(3, [(0, 1), (1, 2)], weights=[1e30, 1.0], directed=True, source=0, target=2)
    for wrong in 0.999, [0.999, 0.999], [1.001, 1.0]:
        assert not accepts(verify.maximum_flow, line, wrong)


def test_terms_that_cancel_leave_their_error_behind():
    weights = [1e9 + 0.1, -1e9, 0.1]
    graph = Graph(4, pairwise(range(4)), weights=weights, directed=True, source=0)
    verify.distances(graph, [0, 1e9 + 0.1, 0.1, 0.2])


def test_small_errors_may_not_add_up_along_a_path():
    graph = Graph(1001, pairwise(range(1001)), weights=[0.1] * 1000, source=0)
    verify.distances(graph, [v / 10 for v in graph.nodes])
    drifting = accumulate(graph.weights, lambda d, w: (d + w) * (1 + 1e-10), initial=0)
    assert not accepts(verify.distances, graph, drifting)


def test_a_cycle_that_is_negative_only_by_rounding_is_none():
    graph = Graph(3, [(0, 1), (1, 2), (2, 0)], weights=[-0.1, -0.2, 0.3], directed=True, source=0)
    verify.negative_cycle(graph, None)
    verify.distances(graph, [0, -0.1, -0.3])
    assert not accepts(verify.negative_cycle, graph, None, tolerance=0)


def test_decimals_may_be_rounded_to_their_context():
    third = Decimal(2) / 3
    verify.distances(triangle(third, third, 9), [0, third, third + third])


def test_an_infinite_weight_leads_nowhere():
    graph = Graph(3, [(0, 1), (1, 2)], weights=[10**400, math.inf], source=0, target=2)
    verify.distances(graph, [0, 10**400, None])
    verify.shortest_path(graph, None)
    verify.minimum_spanning_forest(graph, graph.edges)
    verify.maximum_flow(graph, [10**400] * 2)


def test_floats_that_overflow():
    graph = Graph(3, [(0, 1), (1, 2)], weights=[1e308, 1e308], source=0, target=2)
    verify.distances(graph, [0, 1e308, math.inf])
    verify.shortest_path(graph, [0, 1, 2])
    verify.maximum_flow(graph, [1e308, 1e308])
    assert not accepts(verify.maximum_flow, graph, [1e308, 0.0])
    for out_of_reach in [0, 1e308, None], {0: 0, 1: 1e308}:
        assert not accepts(verify.distances, graph, out_of_reach)
    for checker in verify.shortest_path, verify.minimum_spanning_forest:
        checker(graph, 2 * int(1e308))
        for wrong in None, math.inf, 1e308:
            assert not accepts(checker, graph, wrong)


def test_sums_past_the_largest_float_are_still_told_apart():
    square = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]
    weights = [1e308, 1e308, 1.1e308, 1.1e308, 1.7e308, 1.7e308]
    graph = Graph(4, square, weights=weights, source=0, target=2)
    ring = graph.replace(edges=square[:4], weights=weights[:4])
    for checker, on, right, wrong, keywords in [
        (verify.shortest_path, ring, [0, 1, 2], [0, 3, 2], {}),
        (verify.minimum_cut, ring, [0, 1, 3], [], {}),
        (verify.global_minimum_cut, ring, [1], [3], {}),
        (verify.maximum_flow, ring, [1e308, 1e308, -1.1e308, -1.1e308], [1e308] * 2 + [0] * 2, {}),
        (verify.maximum_matching, graph, square[4:], square[:3:2], {"weighted": True}),
        (verify.tour, graph, [0, 1, 2, 3], [0, 2, 1, 3], {"optimal": True}),
    ]:
        checker(on, right, **keywords)
        assert not accepts(checker, on, wrong, **keywords), checker


def test_flow_that_was_sent_and_taken_back_may_leave_noise():
    graph = Graph(3, [(0, 1), (1, 0)], weights=[0.01, 3.0], directed=True, source=0, target=2)
    for answer in [2.1337098754514727e-16, 0.0], 2e-16, -2e-16:
        verify.maximum_flow(graph, answer)
        verify.maximum_flow(graph.replace(weights=[1, 300]), answer)
        assert not accepts(verify.maximum_flow, graph, answer, tolerance=0)
    for wrong in [1e-9, 0.0], 1e-9:
        assert not accepts(verify.maximum_flow, graph, wrong)


@pytest.mark.parametrize("huge", [1e12, 1e18, 10**400])
def test_a_capacity_that_stands_for_no_limit_leaves_no_noise(huge):
    line = Graph(3, [(0, 1), (1, 2)], weights=[huge, 1.0], directed=True, source=0, target=2)
    for wrong in 0.0, [0.0, 0.0], [0.9999, 0.9999], [1.0001, 1.0]:
        assert not accepts(verify.maximum_flow, line, wrong)


def test_a_huge_demand_that_is_met_does_not_hide_a_small_one():
    graph = Graph(4, [(0, 1)], directed=True, node_data={"demand": [-1e18, 1e18, -1.0, 1.0]})
    verify.min_cost_flow(graph, None)


def test_the_noise_of_push_relabel_and_of_johnsons_algorithm_is_no_alarm():
    for seed in range(150):
        rng = random.Random(seed)
        graph = generators.gnm(6, 10, directed=True, seed=seed).replace(source=0, target=5)
        graph = graph.replace(weights=[10 ** rng.uniform(-3, 6) for _ in graph.edges])
        verify.maximum_flow(graph, graph.to_igraph().maxflow(0, 5, "weight").flow)
        dag = generators.dag(6, 0.6, seed=seed).replace(source=0)
        dag = dag.replace(weights=[rng.choice([-1e9, 1e-3]) * rng.random() for _ in dag.edges])
        verify.distances(dag, csgraph.johnson(dag.to_scipy(), indices=0))


def test_demands_that_balance_up_to_rounding_can_be_met():
    graph = Graph(3, [(0, 1), (0, 2)], directed=True, node_data={"demand": [-0.3, 0.1, 0.2]})
    verify.min_cost_flow(graph, [0.1, 0.2])
    assert not accepts(verify.min_cost_flow, graph, None)


@pytest.mark.slow
@settings(max_examples=60)
@given(gs.graphs(directed=True, source=True, target=True, weights=st.floats(0, 1e6), max_nodes=12))
def test_the_rounding_of_other_methods_is_no_alarm(graph):
    g, source, target = graph.to_networkx(), graph.source, graph.target
    verify.distances(graph, dict(nx.floyd_warshall(g)[source]))
    for method in nx.flow.edmonds_karp, nx.flow.shortest_augmenting_path:
        for answer in nx.maximum_flow(g, source, target, "weight", method):
            verify.maximum_flow(graph, answer)
