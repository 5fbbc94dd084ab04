import itertools
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pytest_randgraph import generators
from pytest_randgraph._seeded.regular import is_connected
from pytest_randgraph._seeded.regular_counting import completions, counted_regular
from pytest_randgraph._seeded.regular_papers import greedy_regular
from pytest_randgraph._seeded.stream import Stream
from pytest_randgraph.generators import near_regular, regular
from tests.generators.graph_laws import (
    assert_reference_law,
    assert_same_law,
    case_id,
    checked_degrees,
    degrees,
    pairs,
    reference_cases,
    regular_family,
    shape,
    triangles,
)
from tests.generators.laws import assert_law, free, key, parse
from tests.reference import REFERENCE

METHODS = ["auto", "uniform", "balanced", "greedy", "saturation"]
PAPERS = {
    "B1_greedy_regular": "greedy",
    "C10_saturation_regular": "saturation",
    "D1_degree_balanced": "balanced",
}


def classes(n, degree):
    """Return the shape, size and balanced probability of each class of regular graphs."""
    (case,) = (
        case
        for case in REFERENCE["laws"]["D1_degree_balanced"]
        if case["params"] == {"n": n, "d": degree}
    )
    return [(parse(graph)[0], size, Fraction(chance)) for graph, size, chance in case["classes"]]


@pytest.mark.parametrize(("n", "degree"), [(6, 1), (6, 2), (6, 3), (6, 4)])
def test_regular_is_uniform(n, degree):
    assert_law(lambda seed: free(regular(n, degree, seed=seed)), regular_family(n, degree))


@pytest.mark.slow
@pytest.mark.parametrize(("n", "degree"), [(8, 3), (9, 4)])
def test_regular_gives_each_shape_its_share(n, degree):
    law = {shape(n, edges): size for edges, size, _ in classes(n, degree)}
    assert_law(lambda seed: shape(n, regular(n, degree, seed=seed).edges), law)


def test_two_triangles_come_one_time_in_seven():
    assert_law(lambda seed: triangles(6, regular(6, 2, seed=seed).edges), {2: 1, 0: 6}, 5000)


@pytest.mark.parametrize("method", METHODS)
def test_connected_2_regular_is_a_uniform_cycle(method):
    hexagons = [name for name in regular_family(6, 2) if not triangles(6, parse(name)[0])]
    assert_law(
        lambda seed: free(regular(6, 2, connected=True, method=method, seed=seed)), hexagons, 900
    )


def test_connected_conditions_the_law():
    law = {
        shape(8, edges): chance
        for edges, _, chance in classes(8, 3)
        if nx.is_connected(nx.Graph(edges))
    }
    assert_law(
        lambda seed: shape(8, regular(8, 3, connected=True, method="balanced", seed=seed).edges),
        law,
    )


@given(st.integers(1, 12).flatmap(lambda n: st.tuples(st.just(n), st.permutations(pairs(n)))))
def test_is_connected_agrees_with_networkx(case):
    n, edges = case
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges[: n + 1])
    assert is_connected(n, np.array(graph.edges, int).reshape(-1, 2)) == nx.is_connected(graph)


def test_counting_matches_the_known_counts():
    for n, counts in REFERENCE["counts"]["labelled"]["regular_by_k"].items():
        assert [completions((0,) * k + (int(n),)) for k in range(int(n) - 1)] == counts[1:]


@pytest.mark.slow
def test_counting_is_uniform():
    assert_law(lambda seed: key(counted_regular(Stream(seed), 6, 3).tolist()), regular_family(6, 3))
    law = {shape(9, edges): size for edges, size, _ in classes(9, 4)}
    assert_law(lambda seed: shape(9, counted_regular(Stream(seed), 9, 4)), law)


@pytest.mark.slow
@pytest.mark.parametrize("mixed", [True, False])
def test_auto_is_close_to_uniform_elsewhere(monkeypatch, mixed):
    exact = [triangles(16, regular(16, 7, seed=seed).edges) for seed in range(600)]
    module = "pytest_randgraph._seeded.regular"
    monkeypatch.setattr(f"{module}._MOST_NODES_TO_COUNT", 0)
    if not mixed:
        monkeypatch.setattr(f"{module}._MOST_EDGES_TO_MIX", 0)
    assert_same_law(exact, [triangles(16, regular(16, 7, seed=seed).edges) for seed in range(600)])


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ((18, 8), (19, 8)),
        ((20, 6), (20, 7)),
        ((20, 13), (20, 12)),
        ((70, 7), (68, 7)),
        ((200, 10), (199, 10)),
        ((1728, 12), (1727, 12)),
    ],
)
def test_auto_is_uniform_up_to_the_documented_rule(inside, outside):
    graph = regular(*inside, method="uniform", seed=1)
    assert graph.edges == regular(*inside, seed=1).edges
    with pytest.raises(ValueError, match="would take too long"):
        regular(*outside, method="uniform")
    for n, degree in inside, outside:
        assert set(checked_degrees(regular(n, degree, seed=1), n)) == {degree}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "case"), reference_cases(*PAPERS), ids=case_id)
def test_paper_methods_follow_their_laws(name, case):
    n, degree = case["params"].values()
    assert_reference_law(
        lambda seed: regular(n, degree, method=PAPERS[name], seed=seed).edges,
        case,
        samples=700 if PAPERS[name] == "greedy" else 1500,
    )


@pytest.mark.slow
def test_saturation_in_rounds_has_the_law_of_one_pass():
    n, degree, rng = 16, 2, np.random.default_rng(0)

    def one_pass():
        while True:
            room, edges = [degree] * n, []
            for u, v in rng.permutation(pairs(n)).tolist():
                if room[u] and room[v]:
                    room[u] -= 1
                    room[v] -= 1
                    edges.append((u, v))
            if not any(room):
                return edges

    def smallest_cycle(edges):
        return min(map(len, nx.connected_components(nx.Graph(list(edges)))))

    assert_same_law(
        [smallest_cycle(one_pass()) for _ in range(1500)],
        [
            smallest_cycle(regular(n, degree, method="saturation", seed=s).edges)
            for s in range(1500)
        ],
    )


@pytest.mark.parametrize("table", REFERENCE["regular_tables"], ids=lambda table: table["table"])
def test_greedy_reproduces_the_papers_tables(table):
    n, degree = table["n"], table["k"]
    built = [
        edge for edge in greedy_regular(n, degree).tolist() if edge[0] < (table["rounds"] or n)
    ]
    assert sorted(built) == table["printed_edges" if table["equal"] else "built_edges"]
    if table["rounds"] is None:
        odd = n * degree % 2
        graph = (
            near_regular(n, degree, seed=1) if odd else regular(n, degree, method="greedy", seed=1)
        )
        assert nx.is_isomorphic(nx.Graph(list(graph.edges)), nx.Graph(table["printed_edges"]))


def test_greedy_takes_the_papers_steps():
    for degree, n in itertools.combinations(range(26), 2):
        count, edges = [0] * n, []
        for node in range(n - 1):
            while count[node] < degree:
                partner = min(range(node + 1, n), key=count.__getitem__)
                count[node] += 1
                count[partner] += 1
                edges.append([node, partner])
        assert greedy_regular(n, degree).tolist() == edges


def test_near_regular_is_numbered_uniformly():
    family = [
        key(edges)
        for edges in itertools.combinations(pairs(5), 7)
        if sorted(degrees(edges).values()) == [2, 3, 3, 3, 3]
    ]
    assert_law(lambda seed: free(near_regular(5, 3, seed=seed)), family)


@pytest.mark.slow
@given(st.integers(1, 150), st.data())
def test_near_regular_has_one_node_short(half, data):
    n, degree = 2 * half + 1, 2 * data.draw(st.integers(0, half - 1)) + 1
    found = checked_degrees(near_regular(n, degree, seed=n), n, connected=degree > 1)
    assert sorted(found) == [degree - 1] + [degree] * (n - 1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("connected", [False, True])
def test_every_small_size_is_regular(method, connected):
    for degree, n in itertools.combinations(range(15), 2):
        if n * degree % 2 == 0 and (degree >= min(n - 1, 2) or not connected):
            graph = regular(n, degree, connected=connected, method=method, seed=n)
            assert set(checked_degrees(graph, n, connected=connected)) == {degree}


@pytest.mark.slow
@given(st.integers(19, 120), st.sampled_from(["auto", "balanced", "greedy"]), st.data())
def test_larger_sizes_are_regular(n, method, data):
    degree = data.draw(st.integers(2, n - 1))
    assume(n * degree % 2 == 0)
    graph = regular(n, degree, connected=True, method=method, seed=data.draw(st.integers(0)))
    assert set(checked_degrees(graph, n, connected=True)) == {degree}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "degree", "method"),
    [
        *((200, 198, method) for method in METHODS[:4]),
        *((200, 199, method) for method in METHODS),
        *((100_000, 2, method) for method in METHODS),
        *((30_000, 3, method) for method in METHODS),
        (200, 190, "auto"),
        (400, 200, "auto"),
        (5000, 40, "auto"),
        (100_000, 10, "uniform"),
        (100, 30, "saturation"),
    ],
)
def test_extreme_sizes_are_regular(n, degree, method):
    graph = regular(n, degree, connected=True, method=method, seed=0)
    assert set(checked_degrees(graph, n, connected=True)) == {degree}


def test_tries_are_bounded(monkeypatch):
    monkeypatch.setattr(generators._regular, "_MAX_TRIES", 2)
    with pytest.raises(ValueError, match="gave up after 2 tries"):
        regular(32, 30, method="saturation", seed=0)
