import itertools
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pytest_randgraph._seeded import scans
from pytest_randgraph._seeded.stream import Stream
from pytest_randgraph._seeded.trees import growth_tree
from pytest_randgraph.generators import gnm, gnp, hamiltonian
from tests.generators.graph_laws import (
    arcs,
    assert_reference_law,
    assert_same_law,
    case_id,
    checked_degrees,
    coin_law,
    pairs,
    probabilities,
    reference_cases,
    seeds,
    sizes,
    subsets,
)
from tests.generators.laws import ALPHA, assert_law, free, key, p_value

ARCS = list(itertools.permutations(range(3), 2))
CAPPED = reference_cases("C6_max_degree_gnp", "C7_connected_max_degree_gnp")
RAISED = reference_cases("C8_min_degree_gnp", "C9_connected_min_degree_gnp")
NO_EDGES = np.empty((0, 2), np.int64)


def gnp_arguments(name, case):
    """Translate a case of the reference, whose q is 1 - p."""
    params = case["params"]
    p = Fraction(params["p"]) if "p" in params else 1 - Fraction(params["q"])
    bounds = {bound: params["d"] for bound in ("min_degree", "max_degree") if bound in name}
    return {"n": params["n"], "p": float(p), "connected": "connected" in name, **bounds}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "case"), reference_cases("C2_gnp", "C3_connected_gnp") + CAPPED + RAISED, ids=case_id
)
def test_gnp_follows_its_laws(name, case):
    arguments = gnp_arguments(name, case)
    assert_reference_law(
        lambda seed: gnp(**arguments, seed=seed).edges, case, relabel="law" in case
    )


@pytest.mark.slow
@pytest.mark.parametrize(("name", "case"), CAPPED + RAISED, ids=case_id)
def test_scans_follow_their_laws_before_renumbering(monkeypatch, name, case):
    # Makes the capped scan cross between batches of coins, as it does in a large graph.
    monkeypatch.setattr(scans, "_SUCCESSES_AT_ONCE", 1)
    n, p, connected, bound = gnp_arguments(name, case).values()

    def draw(seed):
        stream = Stream(seed)
        cap = bound if "max" in name else None
        tree = growth_tree(stream, n, cap) if connected else NO_EDGES
        if cap:
            return scans.capped_scan(stream, n, tree, p, cap).tolist()
        return scans.raise_degrees(n, scans.scan(stream, n, tree, p), bound).tolist()

    assert_reference_law(draw, case)


@pytest.mark.parametrize("p", [0.04, 0.7])
def test_capped_scan_agrees_with_a_scan_of_all_pairs(p):
    n, cap, rng = 40, 3, np.random.default_rng(0)

    def literal():
        room, edges = [cap] * n, []
        for u, v in itertools.compress(pairs(n), rng.random(len(pairs(n))) < p):
            if room[u] and room[v]:
                room[u] -= 1
                room[v] -= 1
                edges.append((u, v))
        return np.array(edges)

    ours = [scans.capped_scan(Stream(seed), n, NO_EDGES, p, cap) for seed in range(500)]
    theirs = [literal() for _ in range(500)]
    for statistic in len, lambda edges: np.diff(edges).sum():
        assert_same_law(list(map(statistic, ours)), list(map(statistic, theirs)))


@given(st.integers(1, 25), probabilities, st.data())
def test_raising_degrees_is_the_papers_removal_scan(n, p, data):
    bound = data.draw(st.integers(0, n - 1))
    start = gnp(n, p, seed=data.draw(seeds))
    kept, degree = set(map(frozenset, start.edges)), [n - 1] * n
    for u, v in pairs(n):
        if {u, v} not in kept and degree[u] > bound and degree[v] > bound:
            degree[u] -= 1
            degree[v] -= 1
        else:
            kept.add(frozenset((u, v)))
    assert key(scans.raise_degrees(n, start.edge_array, bound).tolist()) == key(kept)


def test_directed_gnp_tosses_a_coin_for_each_arc():
    assert_law(lambda s: arcs(gnp(3, 0.4, directed=True, seed=s)), coin_law(ARCS, Fraction(2, 5)))


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_sparse_gnp_has_binomial_size_and_even_pairs(directed):
    n, p = 100, 0.004
    family = list(itertools.permutations(range(n), 2))
    trials = len(family) if directed else len(family) // 2
    graphs = [gnp(n, p, directed=directed, seed=seed) for seed in range(3000)]
    law = {m: Fraction(stats.binom.pmf(m, trials, p)) for m in range(100)}
    assert p_value((graph.m for graph in graphs), law) > ALPHA
    seen = Counter(edge for graph in graphs for edge in graph.edges)
    assert stats.chisquare([seen[edge] for edge in family]).pvalue > ALPHA


@pytest.mark.parametrize(("n", "m"), [(4, 3), (4, 5), (5, 2), (9, 1)])
def test_gnm_is_uniform(n, m):
    assert_law(lambda seed: free(gnm(n, m, seed=seed)), list(map(key, subsets(pairs(n), [m]))))


@pytest.mark.parametrize("m", [2, 4])
def test_directed_gnm_is_uniform(m):
    assert_law(lambda seed: arcs(gnm(3, m, directed=True, seed=seed)), subsets(ARCS, [m]))


@pytest.mark.parametrize(
    ("name", "case"), reference_cases("C11_gnm", "C12_connected_gnm"), ids=case_id
)
def test_gnm_follows_its_laws(name, case):
    connected = "connected" in name
    assert_reference_law(lambda s: gnm(**case["params"], connected=connected, seed=s).edges, case)


@pytest.mark.parametrize(("name", "case"), reference_cases("C5_hamiltonian_gnp"), ids=case_id)
def test_hamiltonian_follows_its_law(name, case):
    n, p = case["params"]["n"], Fraction(case["params"]["p"])
    assert_reference_law(lambda seed: hamiltonian(n, p, seed=seed).edges, case)


@given(sizes, probabilities, st.booleans(), seeds)
def test_gnp_is_simple(n, p, directed, seed):
    graph = gnp(n, p, directed=directed, seed=seed)
    checked_degrees(graph, n, directed=directed)
    if p < 1e-19 or p == 1:
        assert graph.m == round(p) * len(pairs(n)) * (1 + directed)


@given(sizes, probabilities, st.booleans(), st.data())
def test_gnp_keeps_a_cap(n, p, connected, data):
    cap = data.draw(st.integers(min(n - 1, 2) if connected else 0, n + 1))
    graph = gnp(n, p, connected=connected, max_degree=cap, seed=data.draw(seeds))
    assert checked_degrees(graph, n, connected=connected).max() <= cap


@given(sizes, probabilities, st.booleans(), st.data())
def test_gnp_keeps_a_minimum_degree(n, p, connected, data):
    least = data.draw(st.integers(0, n - 1))
    graph = gnp(n, p, connected=connected, min_degree=least, seed=data.draw(seeds))
    assert checked_degrees(graph, n, connected=connected).min() >= least


@pytest.mark.parametrize("keywords", [{}, {"connected": True}, {"min_degree": 2}])
def test_a_bound_that_every_graph_meets_changes_nothing(keywords):
    loose = {"min_degree": 0, "max_degree": 10**30} | keywords
    assert gnp(9, 0.3, **loose, seed=1).edges == gnp(9, 0.3, **keywords, seed=1).edges


@pytest.mark.slow
@given(sizes, st.sampled_from(["plain", "directed", "connected"]), st.data())
def test_gnm_has_m_edges(n, kind, data):
    keywords = {"directed": kind == "directed", "connected": kind == "connected"}
    ends = (n - 1) * keywords["connected"], len(pairs(n)) * (1 + keywords["directed"])
    for m in *ends, data.draw(st.integers(*ends)):
        graph = gnm(n, m, **keywords, seed=data.draw(seeds))
        assert checked_degrees(graph, n, **keywords).sum() == 2 * m


@given(st.integers(3, 9), probabilities, seeds)
def test_hamiltonian_has_a_cycle_through_all_nodes(n, p, seed):
    graph = hamiltonian(n, p, seed=seed)
    checked_degrees(graph, n)
    assert any(len(cycle) == n for cycle in nx.simple_cycles(nx.Graph(list(graph.edges))))


@pytest.mark.parametrize("p", [0, 1e-300, 1e-5, 0.5, 1])
@pytest.mark.parametrize("connected", [False, True])
def test_a_cap_of_two_scales(p, connected):
    graph = gnp(100_000, p, connected=connected, max_degree=2, seed=0)
    assert checked_degrees(graph, 100_000, connected=connected).max() <= 2


def test_other_constraints_scale():
    n = 100_000
    for graph, least in [
        (gnp(n, 1e-5, connected=True, seed=0), 1),
        (gnp(n, 1e-5, connected=True, min_degree=3, seed=0), 3),
        (gnm(n, 2 * n, connected=True, seed=0), 1),
        (hamiltonian(n, 1e-5, seed=0), 2),
    ]:
        assert checked_degrees(graph, n, connected=True).min() == least
