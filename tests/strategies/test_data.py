"""Data and terminals on every family, and the keywords that put a rule on them."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs

from .support import ORACLES, case_id, examples, is_member, multigraph, seen_while_shrinking


@pytest.mark.slow
@pytest.mark.parametrize("name", ORACLES)
def test_every_family_takes_data_and_terminals(name):
    keywords = {"degrees": [1, 3, 1, 2, 1]} if name == "trees_with_degrees" else {}
    keywords |= {"source": True, "target": True}
    strategy = getattr(gs, name)(
        node_data={"color": st.sampled_from("rgb"), "size": st.integers(1, 5)},
        edge_data={"toll": st.booleans()},
        labels=st.integers(),
        **keywords,
    )
    for graph in examples(strategy, 12):
        assert is_member(graph, name, **keywords)
        assert set(graph.node_data["color"]) <= set("rgb")
        assert set(graph.node_data["size"]) <= {1, 2, 3, 4, 5}
        assert {type(toll) for toll in graph.edge_data["toll"]} <= {bool}
        assert eval(repr(graph), {"Graph": Graph}) == graph


@pytest.mark.slow
def test_a_value_stays_with_its_node_or_edge_while_the_graph_shrinks():
    """The test fails only on three values of one large example, and only if they stay together."""
    numbers = st.integers(0, 99)
    wanted = []

    def arcs(graph):
        ids, tags = graph.node_data["id"], graph.edge_data["tag"]
        return [(ids[u], tag, ids[v]) for (u, v), tag in zip(graph.edges, tags, strict=True)]

    def fails(graph):
        if not wanted and graph.m > 5 and len(set(graph.node_data["id"])) == graph.n:
            wanted.append(arcs(graph)[4])
        return bool(wanted) and wanted[0] in arcs(graph)

    strategy = gs.dags(max_nodes=6, node_data={"id": numbers}, edge_data={"tag": numbers})
    failing = filter(fails, seen_while_shrinking(strategy, fails, calls=400))
    assert min((graph.n, graph.m) for graph in failing) == (2, 1)


def test_no_two_nodes_share_a_mutable_value():
    graphs = examples(gs.trees(node_data={"queue": st.lists(st.none(), max_size=1)}), 40)
    assert all(len(set(map(id, graph.node_data["queue"]))) == graph.n for graph in graphs)


def test_a_graph_without_nodes_has_empty_columns():
    graphs = examples(gs.graphs(min_nodes=0, max_nodes=2, node_data={"size": st.integers()}), 60)
    assert {len(graph.node_data["size"]) for graph in graphs} == {0, 1, 2}


def test_data_are_plain_values():
    for graph in examples(gs.trees(node_data={"size": st.just(np.int64(3))}), 3):
        assert {type(size) for size in graph.node_data["size"]} == {int}


@pytest.mark.slow
def test_data_are_independent_or_tied():
    graphs = examples(gs.trees(min_nodes=12, node_data={"key": st.integers(0, 10**9)}))
    distinct = [len(set(graph.node_data["key"])) for graph in graphs]
    assert sum(count >= 11 for count in distinct) >= 30
    assert sum(2 <= count <= 6 for count in distinct) >= 8


@pytest.mark.slow
def test_many_columns_on_a_large_graph_pass_the_health_checks():
    columns = dict.fromkeys("abcd", st.floats())
    strategy = gs.trees(min_nodes=400, weights=st.floats(), node_data=columns, edge_data=columns)
    assert all(len(graph.node_data["d"]) == graph.n for graph in examples(strategy, 12))


@pytest.mark.parametrize("directed", [False, True])
def test_much_of_the_graph_lies_between_the_terminals(directed):
    graphs = examples(gs.graphs(min_nodes=10, directed=directed, source=True, target=True))
    apart = [nx.shortest_path_length(multigraph(g), g.source).get(g.target, 0) for g in graphs]
    assert sum(steps >= 2 for steps in apart) >= 55
    assert 0 in apart


def has_negative_cycle(graph):
    arcs = list(zip(graph.edges, map(Fraction, graph.weights), strict=True))
    if not graph.directed:
        return any(weight < 0 for _, weight in arcs)
    distances = [0] * graph.n
    for _ in graph.nodes:
        for (u, v), weight in arcs:
            distances[v] = min(distances[v], distances[u] + weight)
    return any(distances[u] + weight < distances[v] for (u, v), weight in arcs)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "keywords"),
    [
        (range(-9, 10), {"directed": True, "self_loops": True, "parallel_edges": True}),
        ((-5, -4, -3, 7), {"directed": True, "connected": "strongly"}),
        ((-0.3, 0.1, 0.2), {"directed": True, "reachable": True}),
        ((-2, -1), {"directed": True, "self_loops": True}),
        ((-2, -1), {"directed": True, "reachable": True, "min_degree": 2, "max_degree": 4}),
        ((-2, 3), {"connected": True, "min_edges": 4}),
        ((-2, -1), {}),
    ],
    ids=case_id,
)
def test_no_cycle_is_negative(values, keywords):
    strategy = gs.graphs(weights=st.sampled_from(values), negative_cycles=False, **keywords)
    graphs = examples(strategy, 30) + seen_while_shrinking(strategy)
    for graph in graphs:
        assert is_member(graph, "graphs", **keywords)
        assert set(graph.weights) <= set(values)
        assert not has_negative_cycle(graph)
    if keywords.get("directed"):
        assert sum(min(graph.weights, default=0) < 0 for graph in graphs) >= 10


@pytest.mark.slow
@settings(max_examples=3)
@given(st.data())
def test_a_strategy_without_negative_cycles_can_be_made_inside_a_test(data):
    weights = st.integers(-9, 9).map(Fraction)
    assert not has_negative_cycle(data.draw(gs.graphs(weights=weights, negative_cycles=False)))


@pytest.mark.slow
def test_every_edge_joins_the_two_sides():
    strategy = gs.bipartite_graphs(sides=True, labels=st.integers())
    graphs = examples(strategy, 40) + seen_while_shrinking(strategy)
    for graph in graphs:
        side = graph.node_data["bipartite"]
        assert set(side) <= {0, 1}
        assert all(side[u] != side[v] for u, v in graph.edges)
    assert {graph.node_data["bipartite"][0] for graph in graphs} == {0, 1}


def flow_value(graph):
    return nx.maximum_flow_value(graph.to_networkx(), graph.source, graph.target)


@pytest.mark.slow
def test_most_networks_carry_some_flow():
    graphs = examples(gs.flow_networks())
    assert 80 <= sum(flow_value(graph) > 0 for graph in graphs) < 100
    capacities = {capacity for graph in graphs for capacity in graph.edge_data["capacity"]}
    assert {0, 100} <= capacities <= set(range(101))
    assert {graph.weights for graph in graphs} == {None}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("capacities", "parallel"),
    [(None, False), (st.sampled_from([1.5, 2.25, math.inf]), True)],
    ids=repr,
)
def test_demands_can_be_met(capacities, parallel):
    strategy = gs.flow_networks(capacities, st.integers(1, 9), True, parallel_edges=parallel)
    graphs = examples(strategy)
    assert sum(any(graph.node_data["demand"]) for graph in graphs) >= 80
    for graph in graphs + seen_while_shrinking(strategy):
        assert set(graph.weights) <= set(range(1, 10))
        nx.network_simplex(graph.to_networkx())  # It raises if there is no such flow.


@pytest.mark.parametrize("capacity", [-1, math.nan, "wide"])
def test_a_bad_capacity_is_named(capacity):
    with pytest.raises(InvalidArgument, match=f"capacities drew {capacity!r}: must be a number"):
        examples(gs.flow_networks(st.just(capacity)))
