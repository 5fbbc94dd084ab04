import math
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph.statistics import _measures
from pytest_randgraph.statistics._measures import Trees, measures, tally

from .oracles import parent_lists, tree_of


def measured_by_networkx(parents):
    tree, last = tree_of(parents), len(parents) - 1
    graph = nx.Graph(tree.edges)
    return {
        "leaves": sum(degree == 1 for _, degree in graph.degree),
        "degree of node 0": graph.degree[0],
        f"degree of node {last}": graph.degree[last],
        f"distance from 0 to {last}": nx.shortest_path_length(graph, 0, last),
        "root": tree.root,
        "degree of the root": graph.degree[tree.root],
        f"depth of node {last}": nx.shortest_path_length(graph, tree.root, last),
        "childless nodes": len(set(tree.nodes) - set(parents)),
    }


@pytest.mark.slow
@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_laws_and_measures_match_every_tree(n):
    trees = parent_lists(n)
    truth = [measured_by_networkx(parents) for parents in trees]
    ours = [measure for measure in measures(n, rooted=True) if "random" not in measure.name]
    tallies, _ = tally(n, True, ours, [np.array(trees)], np.random.PCG64(0))
    assert [measure.name for measure in ours] == list(truth[0])
    for (name, law, _), counts in zip(ours, tallies, strict=True):
        expected = Counter(values[name] for values in truth)
        assert dict(enumerate(counts.tolist(), law.first)) == expected
        assert law.probabilities == pytest.approx(counts / len(trees), rel=1e-9)


@pytest.mark.parametrize("n", [3, 4, 5])
def test_the_laws_of_a_random_edge_match_every_edge_of_every_tree(n):
    trees = parent_lists(n)
    arcs = [arc for tree in map(tree_of, trees) for u, v in tree.edges for arc in [(u, v), (v, u)]]
    truth = Counter(u for u, _ in arcs), Counter(abs(u - v) for u, v in arcs)
    every_pick = Trees(np.repeat(trees, 2 * n - 2, axis=0), SimpleNamespace(random_raw=np.arange))
    ours = [measure for measure in measures(n, rooted=False) if "random" in measure.name]
    for (_, law, of), expected in zip(ours, truth, strict=True):
        assert Counter(of(every_pick).tolist()) == expected
        assert dict(enumerate(law.probabilities * len(arcs), law.first)) == pytest.approx(expected)


def stirling_row(m):
    row = [1]
    for _ in range(m):
        row = [k * a + b for k, (a, b) in enumerate(zip([*row, 0], [0, *row], strict=True))]
    return row


@pytest.mark.slow
@pytest.mark.parametrize("n", [7, 30, 200, 1000])
def test_laws_match_their_closed_forms_in_exact_integers(n):
    free, rooted = [*stirling_row(n - 2), 0, 0], [*stirling_row(n - 1), 0]
    forms = {
        _measures.degree: lambda k: (
            k and math.comb(n - 2, k - 1) * (n - 1) ** (n - 1 - k) / n ** (n - 2)
        ),
        _measures.leaves: lambda k: math.perm(n, n - k) * free[n - k] / n ** (n - 2),
        _measures.childless: lambda k: math.perm(n, n - k) * rooted[n - k] / n ** (n - 1),
        _measures.distance: lambda k: k and (k + 1) * math.perm(n - 2, k - 1) / n**k,
        _measures.depth: lambda k: (k + 1) * math.perm(n - 1, k) / n ** (k + 1),
    }
    for make, form in forms.items():
        law = make(n)
        positions = np.clip(np.arange(n) - law.first, 0, len(law.probabilities) - 1)
        exact = np.bincount(positions, [form(k) for k in range(n)])
        assert law.probabilities == pytest.approx(exact, rel=1e-8, abs=0)


@pytest.mark.parametrize("n", [10**5, 10**7])
def test_laws_keep_their_moments_on_huge_trees(n):
    def moments(law):
        values = law.first + np.arange(len(law.probabilities))
        mean = values @ law.probabilities
        return mean, (values - mean) ** 2 @ law.probabilities

    mean, variance = moments(_measures.leaves(n))
    assert mean == pytest.approx(n * math.exp((n - 2) * math.log1p(-1 / n)), abs=1e-4)
    assert variance == pytest.approx(n * (math.e - 2) / math.e**2, rel=1e-4)
    assert moments(_measures.degree(n))[0] == pytest.approx(2 - 2 / n)
    # Ramanujan's Q(n) counts the nodes on the path to the root.
    assert moments(_measures.depth(n))[0] + 1 == pytest.approx(
        math.sqrt(math.pi * n / 2) - 1 / 3, abs=0.01
    )
    assert moments(_measures.distance(n))[0] == pytest.approx(
        moments(_measures.depth(n))[0] * n / (n - 1)
    )
