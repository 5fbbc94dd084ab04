"""Past the reach of brute force: nested blossoms, long paths, and witnesses that are checked."""

import ast
import random
import re
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from pytest_randgraph import Graph, generators, verify
from pytest_randgraph.verify import _orders
from pytest_randgraph.verify._heaviest_matching import heaviest_matching

from .small import accepts, cut_capacity, subsets


def random_graphs(count, nodes, *, directed=False, weights=None):
    rng = random.Random(0)
    for _ in range(count):
        n = rng.randint(6, nodes)
        edges = list(nx.gnm_random_graph(n, rng.randint(n, 3 * n), rng, directed).edges)
        rng.shuffle(edges)
        drawn = weights and rng.choices(weights, k=len(edges))
        yield Graph(n, edges, weights=drawn, directed=directed, source=0, target=n - 1)


def reason(checker, *args, **keywords):
    with pytest.raises(AssertionError) as caught:
        checker(*args, **keywords)
    return str(caught.value)


@pytest.mark.slow
def test_a_greedy_matching_passes_only_if_it_is_maximum():
    augmented = 0
    for graph in random_graphs(400, 24):
        g, mate = graph.to_networkx(), {}
        for u, v in graph.edges:
            if u not in mate and v not in mate:
                mate |= {u: v, v: u}
        # Following the witnesses must lead to a maximum matching.
        while not accepts(verify.maximum_matching, graph, mate):
            text = reason(verify.maximum_matching, graph, mate)
            if "more" in text:
                break
            walk = list(map(int, re.findall(r"\d+", text)))
            assert nx.is_simple_path(g, walk)
            assert not {walk[0], walk[-1]} & mate.keys()
            for u, v in list(pairwise(walk))[::2]:
                mate |= {u: v, v: u}
            augmented += 1
        else:
            assert len(mate) == 2 * len(nx.max_weight_matching(g))
    assert augmented > 300


@pytest.mark.parametrize("weights", [[1], range(8, 12), range(1, 100)])
def test_the_heaviest_matching_weighs_what_networkx_finds(weights):
    for graph in random_graphs(150, 24, weights=weights):
        g = graph.to_networkx()
        ours = heaviest_matching(graph.n, graph.edges, graph.weights)
        assert nx.is_matching(g, set(ours))
        ours, theirs = (
            g.edge_subgraph(e).size("weight") for e in (ours, nx.max_weight_matching(g))
        )
        assert ours == theirs


@pytest.mark.slow
def test_fractions_without_a_small_common_denominator():
    weights = [Fraction(k * 10**400, 10**400 + k) for k in range(1, 30)]
    for graph in random_graphs(10, 16, weights=weights):
        g = graph.to_networkx()
        rounded = graph.replace(weights=[round(w) * 10**500 - round(w) ** 2 for w in graph.weights])
        best = list(nx.max_weight_matching(rounded.to_networkx()))
        verify.maximum_matching(graph, best, weighted=True)
        assert not accepts(verify.maximum_matching, graph, best[1:], weighted=True)
        verify.maximum_flow(graph, nx.maximum_flow_value(g, 0, graph.target, capacity="weight"))


def test_dominators():
    for graph in random_graphs(150, 40, directed=True):
        verify.dominators(graph, nx.immediate_dominators(graph.to_networkx(), 0))


def test_negative_weights():
    cyclic = 0
    for graph in random_graphs(200, 25, directed=True, weights=range(-4, 12)):
        g = graph.to_networkx()
        has_cycle = nx.negative_edge_cycle(g)
        assert accepts(verify.negative_cycle, graph, None) != has_cycle
        if has_cycle:
            text = reason(verify.negative_cycle, graph, None).partition("costs")[0]
            if "more" not in text:
                assert nx.path_weight(g, list(map(int, re.findall(r"\d+", text))), "weight") < 0
            cyclic += 1
        else:
            for v, path in nx.single_source_bellman_ford_path(g, 0).items():
                verify.shortest_path(graph, path, target=v)
    assert 30 < cyclic < 170


@pytest.mark.parametrize("directed", [False, True])
def test_cuts_and_flow_values(directed):
    for graph in random_graphs(60, 9, directed=directed, weights=range(1, 9)):
        sides = sorted(subsets(graph.nodes)[1:-1], key=lambda side: cut_capacity(graph, side))
        least = cut_capacity(graph, sides[0])
        for side in sides[:4]:
            is_least = cut_capacity(graph, side) == least
            assert accepts(verify.global_minimum_cut, graph, side) == is_least
        witness = re.search(r"\[.*\]", reason(verify.global_minimum_cut, graph, sides[-1]))
        assert cut_capacity(graph, ast.literal_eval(witness[0])) < cut_capacity(graph, sides[-1])
    for graph in random_graphs(60, 40, directed=directed, weights=range(1, 9)):
        value = nx.maximum_flow_value(graph.to_networkx(), 0, graph.target, capacity="weight")
        verify.maximum_flow(graph, value)


def test_transitive_reduction_in_several_passes(monkeypatch):
    monkeypatch.setattr(_orders, "_HEADS_PER_PASS", 7)
    for seed in range(20):
        graph = generators.dag(30, 0.2, seed=seed)
        verify.transitive_reduction(graph, nx.transitive_reduction(graph.to_networkx()).edges)


def test_cliques():
    for seed in range(30):
        graph = generators.gnp(25, 0.3 + seed / 50, seed=seed)
        best = max(nx.find_cliques(graph.to_networkx()), key=len)
        verify.maximum_clique(graph, best)
        assert not accepts(verify.maximum_clique, graph, best[1:])


def test_a_coloring_passes_only_with_the_chromatic_number():
    for seed in range(60):
        graph = generators.gnp(9, 0.3 + seed / 120, seed=seed)
        edges = set(map(frozenset, graph.edges))
        independent = [
            frozenset(s)
            for s in subsets(graph.nodes)
            if edges.isdisjoint(map(frozenset, combinations(s, 2)))
        ]
        maximal = [s for s in independent if not any(s < t for t in independent)]
        covers = (c for size in range(1, 10) for c in combinations(maximal, size))
        cover = next(c for c in covers if len(frozenset().union(*c)) == 9)
        colors = [next(i for i, s in enumerate(cover) if v in s) for v in graph.nodes]
        verify.coloring(graph, colors, optimal=True)
        colors[next(v for v in graph.nodes if colors.count(colors[v]) > 1)] = "new"
        classes = ast.literal_eval(
            reason(verify.coloring, graph, colors, optimal=True).split(": ")[1]
        )
        assert len(classes) == len(cover)
        assert sorted(sum(classes, [])) == list(graph.nodes)  # noqa: RUF017
        assert set(map(frozenset, classes)) <= set(independent)


def test_more_colors_than_any_clique_needs():
    graph = Graph.from_networkx(nx.mycielski_graph(5))
    verify.coloring(graph, nx.greedy_color(graph.to_networkx(), "DSATUR"), optimal=True)


def test_a_planted_tour_is_the_shortest():
    graph = generators.planted_tour(10, seed=1)
    order = sorted(graph.nodes, key=graph.node_data["position"].__getitem__)
    verify.tour(graph, order, optimal=True)
    assert not accepts(verify.tour, graph, [order[1], order[0], *order[2:]], optimal=True)


N = 2000  # Twice the depth at which Python stops a recursion.
NODES = list(range(N))
PATH = list(pairwise(NODES))


@pytest.mark.parametrize(
    ("checker", "directed", "right", "wrong"),
    [
        (verify.components, False, [NODES], [[v] for v in NODES]),
        (verify.strong_components, True, [[v] for v in NODES], [NODES]),
        (verify.bridges, False, PATH, []),
        (verify.articulation_points, False, NODES[1:-1], NODES),
        (verify.cycle, True, None, NODES),
        (verify.negative_cycle, True, None, NODES),
        (verify.topological_order, True, NODES, None),
        (verify.bipartition, False, NODES[::2], None),
        (verify.transitive_reduction, True, PATH, []),
        (verify.dominators, True, [None, *NODES[:-1]], [0] * N),
        (verify.distances, False, NODES, [*NODES[:-1], N]),
        (verify.shortest_path, False, NODES, None),
        (verify.minimum_spanning_forest, False, PATH, PATH[1:]),
        (verify.maximum_matching, False, PATH[::2], PATH[1::2]),
        (verify.shortest_path, False, N - 1, N),
        (verify.minimum_spanning_forest, False, N - 1, N),
        (verify.maximum_matching, False, N // 2, N),
        (verify.maximum_flow, True, 1, [0] * (N - 1)),
        (verify.min_cost_flow, True, [1] * (N - 1), None),
        (verify.minimum_cut, False, [0], NODES[::2]),
        (verify.global_minimum_cut, False, NODES[:9], NODES[::2]),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_long_path_needs_no_recursion_and_gets_a_short_message(checker, directed, right, wrong):
    demand = {"demand": [-1, *[0] * (N - 2), 1]}
    graph = Graph(N, PATH, directed=directed, source=0, target=N - 1, node_data=demand)
    checker(graph, right)
    assert len(reason(checker, graph, wrong)) < 200
