"""Oracles for the generators that are not trees, which share no code with them."""

import itertools
from collections import Counter
from fractions import Fraction

import numpy as np
from hypothesis import strategies as st
from scipy import sparse, stats

from tests.generators.laws import ALPHA, assert_law, key, parse, relabeled
from tests.reference import REFERENCE

probabilities = st.sampled_from([0, 5e-324, 1e-300, 1e-20, 1 - 2**-53, 1]) | st.floats(0, 1)
sizes = st.integers(1, 4) | st.integers(1, 120)
seeds = st.integers(0)


def pairs(n):
    return list(itertools.combinations(range(n), 2))


def subsets(items, sizes=None):
    sizes = range(len(items) + 1) if sizes is None else sizes
    return [chosen for size in sizes for chosen in itertools.combinations(items, size)]


def degrees(edges):
    return Counter(itertools.chain(*edges))


def arcs(graph):
    assert graph.directed
    return tuple(sorted(graph.edges))


def coin_law(items, p):
    """Return the law of keeping each item with probability `p`."""
    return {kept: p ** len(kept) * (1 - p) ** (len(items) - len(kept)) for kept in subsets(items)}


def regular_family(n, degree):
    return [
        key(edges)
        for edges in subsets(pairs(n), [n * degree // 2])
        if max(degrees(edges).values()) == degree
    ]


def matrix(n, edges):
    adjacency = np.zeros((n, n), np.int64)
    u, v = np.array(edges, np.int64).reshape(-1, 2).T
    adjacency[u, v] = adjacency[v, u] = 1
    return adjacency


def triangles(n, edges):
    adjacency = matrix(n, edges)
    return int((adjacency @ adjacency * adjacency).sum()) // 6


def shape(n, edges):
    """Count the closed walks at each node, which tells the reference's classes apart."""
    adjacency = matrix(n, edges)
    powers = itertools.accumulate([adjacency] * 6, np.matmul)
    return tuple(sorted(zip(*(power.diagonal().tolist() for power in powers), strict=True)))


def component_count(n, edges):
    u, v = np.asarray(edges).T
    return sparse.csgraph.connected_components(sparse.coo_array((np.ones(len(u)), (u, v)), (n, n)))[
        0
    ]


def reference_cases(*names):
    return [(name, case) for name in names for case in REFERENCE["laws"][name]]


def case_id(value):
    if isinstance(value, dict):
        return "-".join(f"{name}={number}" for name, number in value["params"].items())
    return value.partition("_")[0]


def assert_reference_law(draw, case, *, relabel=False, samples=1500):
    """Assert that the edges `draw(seed)` follow a case of the reference."""
    n = case["params"]["n"]
    if "law" in case:
        law = {outcome: Fraction(chance) for outcome, chance in case["law"].items()}
        law = relabeled(law, n) if relabel else law
        samples = max(samples, 8 * len(law))
        rare = 5 * sum(law.values()) / samples
        cell = {outcome: outcome if chance >= rare else "rare" for outcome, chance in law.items()}
        pooled = Counter()
        for outcome, chance in law.items():
            pooled[cell[outcome]] += chance
        assert_law(lambda seed: cell[key(draw(seed))], pooled, samples)
    else:
        law = {shape(n, parse(graph)[0]): Fraction(chance) for graph, _, chance in case["classes"]}
        assert len(law) == len(case["classes"])
        assert_law(lambda seed: shape(n, draw(seed)), law, samples)


def assert_same_law(first, second):
    """Assert that two samples of numbers agree, in their means and in their histograms."""
    assert stats.ttest_ind(first, second).pvalue > ALPHA
    cuts = np.unique(np.quantile([*first, *second], np.linspace(0.1, 0.9, 9)))
    table = np.array(
        [np.bincount(cuts.searchsorted(x), minlength=len(cuts) + 1) for x in (first, second)]
    )
    assert stats.chi2_contingency(table[:, table.any(axis=0)]).pvalue > ALPHA


def checked_degrees(graph, n, *, directed=False, connected=False):
    """Assert that the graph is simple, and connected if asked; return its degrees."""
    edges = graph.edge_array
    assert (graph.n, graph.directed, graph.root) == (n, directed, None)
    assert ((edges >= 0) & (edges < n)).all()
    assert (edges[:, 0] != edges[:, 1]).all()
    codes = np.sort((edges if directed else np.sort(edges, axis=1)) @ [n, 1])
    assert np.diff(codes).all()
    assert not connected or component_count(n, edges) == 1
    return np.bincount(edges.ravel(), minlength=n)
