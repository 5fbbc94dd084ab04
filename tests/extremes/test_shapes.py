"""What every extreme graph promises, checked with networkx."""

import math
import pickle
import pickletools
from functools import partial

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph import extremes
from pytest_randgraph.extremes import _mapping

FAMILIES = {
    "trees": extremes.trees,
    "graphs": extremes.graphs,
    "digraphs": partial(extremes.graphs, directed=True),
    "dags": extremes.dags,
}
each_family = pytest.mark.parametrize("family", FAMILIES)
families_with_an_edge_limit = pytest.mark.parametrize("family", ["graphs", "digraphs", "dags"])


def check_member(graph, family, name):
    net = (nx.DiGraph if graph.directed else nx.Graph)(graph.edges)
    net.add_nodes_from(graph.nodes)
    assert graph.directed == (family in ("digraphs", "dags"))
    assert set(net) == set(graph.nodes), name
    assert net.number_of_edges() == graph.m and not nx.number_of_selfloops(net), name
    assert (graph.source, graph.target) == (0, graph.n - 1)
    assert graph.root == (0 if family == "trees" else None)
    assert family != "trees" or nx.is_tree(net), name
    assert family != "dags" or nx.is_directed_acyclic_graph(net), name
    if name not in ("small_components", "no_edges"):
        assert nx.is_connected(net.to_undirected(as_view=True)), name
        assert nx.has_path(net, graph.source, graph.target), name


@each_family
def test_every_size_from_one_up_gives_members_of_the_family(family):
    for n in [*range(1, 32), 100]:
        shapes = FAMILIES[family](n)
        assert "path" in shapes
        for name, graph in shapes.items():
            check_member(graph, family, name)
            assert graph.n <= n and graph.m <= 4 * n, name
            assert family != "trees" or graph.n == n


@families_with_an_edge_limit
def test_any_edge_limit_is_kept(family):
    for max_edges in [*range(30), 45, 70, 200, 10**30]:
        for name, graph in FAMILIES[family](24, max_edges=max_edges).items():
            check_member(graph, family, name)
            assert graph.n <= 24 and graph.m <= max_edges, name


@families_with_an_edge_limit
@pytest.mark.parametrize("max_edges", [1500, 3000, 4500, 12_000, 30_000])
def test_a_graph_comes_near_one_of_the_limits(family, max_edges):
    for name, graph in FAMILIES[family](3000, max_edges=max_edges).items():
        assert graph.n == 3000 or graph.m >= 0.93 * max_edges, name


@each_family
def test_the_number_of_names(family):
    plain, weighted = FAMILIES[family](1000), FAMILIES[family](1000, weights=(1, 10**9))
    assert 20 <= len(plain) <= 35 and len(weighted) <= 120
    assert len({(graph.edges, graph.weights) for graph in weighted.values()}) == len(weighted)


@each_family
def test_weights_leave_names_and_edges_as_they_were(family):
    weighted = FAMILIES[family](40, weights=(1, 9))
    for name, graph in FAMILIES[family](40).items():
        assert graph.weights is None
        assert weighted[name].edges == graph.edges


def test_connected_leaves_out_the_other_shapes():
    left_out = set(extremes.graphs(50)) - set(extremes.graphs(50, connected=True))
    assert left_out == {"small_components", "no_edges"}


@pytest.mark.parametrize(
    "weights",
    [
        *[(0, 0), (7, 7), (0, 1), (-5, 5), (-9, -3), (10**9 - 1, 10**9), (1, 10**18)],
        *[(0, 2**63 - 1), (-(2**63), 2**63), (10**30, 10**30 + 5), (10**30, 10**30)],
        *[(0.0, 1.0), (0.1, 0.1), (0.1, 0.3), (-1.7e308, 1.7e308), (5e-324, 1e-323), (1, 2.5)],
    ],
    ids=str,
)
def test_weights_stay_in_their_range_and_reach_both_ends(weights):
    low, high = weights
    shapes = extremes.graphs(30, directed=True, weights=weights)
    for name, graph in shapes.items():
        assert len(graph.weights) == graph.m
        assert all(type(w) is type(high) and low <= w <= high for w in graph.weights), name
    assert set(shapes["path-lowest"].weights) == {low}
    assert set(shapes["path-highest"].weights) == {high}
    rising = shapes["path-rising"].weights
    assert (rising[0], rising[-1]) == weights and list(rising) == sorted(rising)
    assert shapes["path-falling"].weights == pytest.approx(rising[::-1], rel=1e-9, abs=1)


@pytest.mark.parametrize("weights", [(0, 10**6), (1, 10**6), (50, 10**6), (0.5, 1e6), (-3, 999)])
@pytest.mark.parametrize("name", ["shortcuts-detour", "fan-detour", "complete-detour"])
def test_the_long_way_round_beats_each_short_cut(name, weights):
    graph = extremes.dags(60, weights=weights)[name]
    weight = dict(zip(graph.edges, graph.weights, strict=True))
    for (u, v), direct in weight.items():
        steps = [weight.get((w, w + 1), math.inf) for w in range(u, v)]
        assert v == u + 1 or not direct <= sum(steps) < math.inf, (u, v)


def test_spread_weights_come_in_every_magnitude():
    graph = extremes.trees(2000, weights=(0, 2**30))["path-spread"]
    assert {weight.bit_length() for weight in graph.weights} >= set(range(31))


@pytest.mark.parametrize("order", ["backward", "reversed", "shuffled"])
def test_an_order_changes_only_the_numbers_and_the_listing(order):
    shapes = extremes.trees(50, weights=(1, 1000))
    along, other = shapes["path"], shapes[f"path-{order}"]
    net = other.to_networkx()
    way = nx.shortest_path(net, other.source, other.target)
    assert tuple(net.edges[edge]["weight"] for edge in nx.utils.pairwise(way)) == along.weights
    assert other.edges != along.edges


def test_the_seed_changes_only_what_is_random():
    first, second = extremes.trees(50), extremes.trees(50, seed=1)
    changed = {name for name in first if first[name].edges != second[name].edges}
    assert changed == {name for name in first if "shuffled" in name or name == "deep_tree"}


def test_nothing_is_built_until_it_is_looked_up(monkeypatch):
    monkeypatch.setattr(_mapping, "_build", None)
    shapes = extremes.graphs(10**8, weights=(0, 9))
    assert "path" in shapes and "nothing" not in shapes
    assert len(list(shapes)) == len(shapes.items()) > 30
    assert repr(shapes) == "extremes.graphs(100000000, weights=(0, 9))"


@pytest.mark.parametrize(
    "text",
    [
        "extremes.trees(1000)['path']",
        "extremes.graphs(1000)['no_edges']",
        "extremes.dags(9, weights=(0.5, 2.0), seed=3)['path-shuffled']",
        "extremes.graphs(500, max_edges=0, directed=True, connected=True)['path']",
    ],
)
def test_the_repr_is_the_call_and_survives_a_pickle(text):
    graph = eval(text)
    stored = pickle.dumps(graph)
    assert repr(graph) == repr(pickle.loads(stored)) == text
    assert pickle.loads(stored) == graph
    named = {word for _, word, _ in pickletools.genops(stored) if "pytest_randgraph" in str(word)}
    assert named == {"pytest_randgraph._graph"}


def test_numpy_arguments_print_as_plain_numbers():
    shapes = extremes.dags(np.int64(5), max_edges=np.int32(9), weights=[np.int8(1), 2])
    assert repr(shapes) == "extremes.dags(5, max_edges=9, weights=(1, 2))"


def test_an_unknown_name_is_answered_with_the_known_ones():
    with pytest.raises(KeyError, match=r"'grid' is not in extremes.trees\(9\), which has path, "):
        extremes.trees(9)["grid"]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"n": 0}, ValueError, "n=0: must be at least 1"),
        ({"n": 1e5}, TypeError, "n=100000.0: must be an integer"),
        ({"n": 10**9}, ValueError, "n=1000000000: must be at most"),
        ({"max_edges": -1}, ValueError, "max_edges=-1: must be at least 0"),
        ({"n": 10**6, "max_edges": 10**9}, ValueError, "max_edges=1000000000: must be at most"),
        ({"directed": 1}, TypeError, "directed=1: must be True or False"),
        ({"connected": "yes"}, TypeError, "connected='yes': must be True or False"),
        ({"weights": (9, 1)}, ValueError, r"weights=\(9, 1\): low must be at most high"),
        ({"weights": 5}, TypeError, "weights=5: must be a pair"),
        ({"seed": None}, TypeError, "seed=None: must be an integer"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(arguments, error, message):
    with pytest.raises(error, match=message):
        extremes.graphs(**{"n": 10, **arguments})


@pytest.mark.parametrize(
    ("shapes", "name", "expected"),
    [
        (extremes.trees(9), "path-shuffled", nx.path_graph(9)),
        (extremes.trees(9), "star", nx.star_graph(8)),
        (extremes.trees(9), "funnel-backward", nx.star_graph(8)),
        (extremes.trees(15), "binary_tree", nx.balanced_tree(2, 3)),
        (extremes.trees(16), "binomial_tree", nx.binomial_tree(4)),
        (extremes.trees(13), "star_of_stars-shuffled", nx.full_rary_tree(4, 13)),
        (extremes.graphs(9), "cycle", nx.cycle_graph(9)),
        (extremes.graphs(9), "band-shuffled", nx.power(nx.path_graph(9), 4)),
        (extremes.graphs(16), "square_grid-shuffled", nx.grid_2d_graph(4, 4)),
        (extremes.graphs(24), "thin_grid", nx.grid_2d_graph(3, 8)),
        (extremes.graphs(10), "lollipop", nx.lollipop_graph(5, 5)),
        (extremes.graphs(12), "complete", nx.complete_graph(10)),
        (extremes.graphs(7), "complete_bipartite", nx.complete_bipartite_graph(3, 4)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_shape_is_what_its_name_says(shapes, name, expected):
    assert nx.is_isomorphic(shapes[name].to_networkx(), expected)


def test_many_nodes_without_arcs_in_share_the_long_funnels_path():
    net = extremes.dags(20)["long_funnel"].to_networkx()
    starts = [v for v in net if not net.in_degree(v)]
    assert [nx.shortest_path_length(net, v, 19) for v in starts] == [10] * 10


def test_the_dead_ends_hold_many_paths_but_only_one_reaches_the_target():
    net = extremes.dags(55)["dead_ends"].to_networkx()
    sinks = [v for v in net if not net.out_degree(v)]
    assert [len(list(nx.all_simple_paths(net, 0, sink))) for sink in sinks] == [32] * 4 + [1]


@pytest.mark.parametrize("n", [12, 41, 60])
def test_a_greedy_matching_of_the_braids_is_one_edge_short(n):
    graph, matched = extremes.graphs(n)["braids"], set()
    for edge in graph.edges:
        if matched.isdisjoint(edge):
            matched.update(edge)
    assert len(matched) // 2 + 1 == len(nx.max_weight_matching(graph.to_networkx())) == n // 2
