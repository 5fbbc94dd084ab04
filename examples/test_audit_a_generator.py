"""Audit two home-made generators of trees. Both look fair, and only one is."""

import random
from itertools import combinations

from pytest_randgraph import exhaustive, statistics

N = 4
PAIRS = list(combinations(range(N), 2))


def without_cycles(pairs):
    """Keep each pair, in order, unless it closes a cycle."""
    component = list(range(N))
    kept = []
    for u, v in pairs:
        if component[u] != component[v]:
            component = [component[u] if c == component[v] else c for c in component]
            kept.append((u, v))
    return kept


def edge_by_edge(seed):
    """Try all the pairs in random order."""
    return without_cycles(random.Random(seed).sample(PAIRS, len(PAIRS)))


def rejection(seed):
    """Draw N - 1 pairs until they form a tree."""
    rng = random.Random(seed)
    while True:
        edges = rng.sample(PAIRS, N - 1)
        if without_cycles(edges) == edges:
            return edges


def audit(generator):
    # The bias is only 4%. The default 10,000 samples would miss it, and their report says so.
    return statistics.uniformity(generator, exhaustive.trees(N), samples=80_000)


def test_edge_by_edge_is_biased():
    report = audit(edge_by_edge)
    print(report)  # run with -s: the four stars come too often
    assert not report.passed


def test_rejection_is_uniform():
    audit(rejection).assert_passed()


def test_edge_by_edge_has_a_law_of_its_own():
    law = {tree: 1 / 15 if max(tree.degrees()) == 3 else 11 / 180 for tree in exhaustive.trees(N)}
    statistics.goodness_of_fit(edge_by_edge, law, samples=80_000).assert_passed()
