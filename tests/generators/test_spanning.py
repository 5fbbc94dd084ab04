"""spanning_tree: growth with rollback, and the product law."""

import itertools
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import squareform

from pytest_randgraph import generators
from pytest_randgraph._seeded import spanning_product
from pytest_randgraph._seeded.stream import Stream
from tests.generators.laws import ALPHA, assert_law, free, key, p_value, reference_law

METHODS = ["growth", "product"]


def products(matrix, cap=math.inf):
    """Every spanning tree within the cap, with the exact product of its entries."""
    n = len(matrix)
    pairs = [(u, v) for u, v in itertools.combinations(range(n), 2) if matrix[u][v]]
    law = {}
    for edges in itertools.combinations(pairs, n - 1):
        degrees = np.bincount(np.ravel(edges), minlength=n)
        if degrees.min() and degrees.max() <= cap and nx.is_tree(nx.Graph(edges)):
            law[key(edges)] = math.prod(Fraction(float(matrix[u][v])) for u, v in edges)
    return law


def two_cliques(size, bridges):
    matrix = np.kron(np.eye(2), np.ones((size, size)))
    for node, entry in enumerate(bridges):
        matrix[node, size + node] = matrix[size + node, node] = entry
    return matrix


@pytest.mark.parametrize(
    ("entries", "cap", "rollback"),
    [
        ([1, 2, 3], 2, False),
        ([1, 2, 3, 4, 5, 6], 3, False),
        ([1, 2, 3, 4, 5, 6], 2, False),
        ([1, 1, 1, 1, 0, 0], 2, True),
        ([1, 2, 3, 4, 5, 0, 0, 0, 0, 6], 2, True),
        ([0, 0, 0, 1, 1, 1, 0, 0, 1, 1], 2, True),
    ],
)
def test_growth_law(entries, cap, rollback):
    law = reference_law("A5_weighted_tree", weights=entries, d=cap, rollback=rollback)
    assert_law(
        lambda seed: free(generators.spanning_tree(entries, max_degree=cap, seed=seed)), law, 1000
    )


def test_growth_keeps_tiny_entries_when_a_heavy_node_fills():
    # Node 0 takes two neighbors at once. Then only the tiny entries are left, in their ratios.
    def path_counts(tiny):
        entries = [1, 1, 1, tiny, 2 * tiny, 4 * tiny]
        return [free(generators.spanning_tree(entries, max_degree=2, seed=s)) for s in range(200)]

    assert path_counts(2.0**-1000) == path_counts(2.0**-40)


@given(st.lists(st.booleans(), min_size=15, max_size=15), st.integers(2, 3), st.integers(0))
def test_growth_finds_a_tree_exactly_when_there_is_one(entries, cap, seed):
    family = products(squareform(entries), cap)
    if family:
        assert free(generators.spanning_tree(entries, max_degree=cap, seed=seed)) in family
    else:
        with pytest.raises(ValueError, match="no such tree"):
            generators.spanning_tree(entries, max_degree=cap, seed=seed)


def test_rollback_skips_the_choices_that_did_not_matter():
    # Each node of a clique has two leaves, so the clique itself must be crossed by a path.
    graph = nx.complete_graph(30)
    graph.add_edges_from((node, (node, leaf)) for node in range(30) for leaf in range(2))
    matrix = nx.to_numpy_array(graph)
    tree = generators.spanning_tree(matrix, max_degree=4, seed=1)
    assert max(tree.degrees()) == 4
    assert all(matrix[edge] for edge in tree.edges)


def test_a_cut_node_proves_that_there_is_no_tree():
    with pytest.raises(ValueError, match="max_degree=3: no such tree"):
        generators.spanning_tree(nx.to_numpy_array(nx.windmill_graph(4, 30)), max_degree=3)


def test_a_hard_search_gives_up():
    matrix = nx.to_numpy_array(nx.complete_bipartite_graph(10, 12))  # No path covers it.
    with pytest.raises(ValueError, match=r"max_degree=2: gave up after \d+ rollbacks"):
        generators.spanning_tree(matrix, max_degree=2, seed=1)


@pytest.mark.slow
@pytest.mark.parametrize("entries", [[1, 2, 3, 4, 5, 6], [1, 2, 0, 4, 5, 0, 1, 3, 0, 6]])
def test_product_law(entries):
    assert_law(
        lambda seed: free(generators.spanning_tree(entries, method="product", seed=seed)),
        products(squareform(entries)),
        1500,
    )


@pytest.mark.slow
@pytest.mark.parametrize("entries", [[1, 2, 3, 4, 5, 6], [1, 2, 0, 4, 5, 0, 1, 3, 0, 6]])
def test_elimination_has_the_product_law(entries):
    matrix, stream = squareform(entries).astype(float), Stream(1)
    found = (key(spanning_product.eliminated_tree(stream, matrix).tolist()) for _ in range(2000))
    assert p_value(found, products(matrix)) > ALPHA


def test_walks_that_end_within_a_tight_budget_are_unbiased():
    matrix, stream = squareform([9.0, 1, 2, 1, 5, 1]), Stream(2)
    walks = [spanning_product.walked_tree(stream, matrix, 4) for _ in range(12_000)]
    found = [key(edges.tolist()) for edges in walks if edges is not None]
    assert 2_000 < len(found) < 11_000
    assert p_value(found, products(matrix)) > ALPHA


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("strong", "weak"), [(1, 1e-18), (1, 5e-324), (1e300, 1e-300)])
def test_weak_bridges_are_crossed_in_proportion(method, strong, weak):
    matrix = strong * two_cliques(2, []) + weak * (two_cliques(2, [1, 3]) - two_cliques(2, []))
    assert_law(
        lambda seed: free(generators.spanning_tree(matrix, method=method, seed=seed)),
        {"0-1,0-2,2-3": 1, "0-1,1-3,2-3": 3},
        200,
    )


def test_product_crosses_a_weak_bridge_between_large_cliques(monkeypatch):
    matrix = two_cliques(60, [1e-200])
    tree = generators.spanning_tree(matrix, method="product", seed=1)
    assert nx.is_tree(tree.to_networkx())
    assert all(matrix[edge] for edge in tree.edges)
    monkeypatch.setattr(spanning_product, "MAX_ELIMINATED_NODES", 100)
    with pytest.raises(ValueError, match="gave up: .* only up to 100 nodes"):
        generators.spanning_tree(matrix, method="product", seed=1)


@pytest.mark.parametrize("method", METHODS)
def test_equivalent_inputs_give_the_same_tree(method):
    entries = np.arange(1, 29)
    matrix = squareform(entries).astype(float)
    rounded = matrix + np.tril(matrix) * 1e-15
    forms = [entries, matrix, matrix.tolist(), list(map(Fraction, range(1, 29))), rounded]
    forms += [
        matrix * 2.0**1019,
        matrix * 2.0**-1060,
        matrix + np.eye(8),
        np.asfortranarray(matrix),
    ]
    assert len({generators.spanning_tree(form, method=method, seed=1).edges for form in forms}) == 1
    assert np.array_equal(matrix, squareform(entries))


@pytest.mark.parametrize("method", METHODS)
def test_smallest_sizes(method):
    for one_node in [], [[0]]:
        assert generators.spanning_tree(one_node, method=method).degrees() == (0,)
    assert generators.spanning_tree([0.5], method=method).degrees() == (1, 1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("probabilities", "error", "message"),
    [
        ([1, 0, 0], ValueError, "no such tree: the positive entries must connect"),
        (np.zeros((3, 3)), ValueError, "no such tree"),
        ([1, 1], ValueError, r"shape \(2,\): must be"),
        (np.ones((2, 3)), ValueError, r"shape \(2, 3\): must be"),
        (np.ones((0, 0)), ValueError, "n at least 1"),
        (np.ones((2, 2, 2)), ValueError, "shape"),
        ([[0, 1], [1]], ValueError, "must be a square matrix"),
        ([[0, 1], [2, 0]], ValueError, r"probabilities\[0, 1\]=1.0: must equal"),
        ([[0, 0], [1e-300, 0]], ValueError, "must equal"),
        ([1, -1, 1], ValueError, r"probabilities\[1\]=-1.0: must be finite and at least 0"),
        ([[0, math.nan], [1, 0]], ValueError, r"probabilities\[0, 1\]=nan"),
        ([math.inf], ValueError, "must be finite"),
        ([10**400], ValueError, "must fit a float"),
        ([1e308, 5e-324, 1], ValueError, "within a factor"),
        (np.broadcast_to(1.0, (10**6, 10**6)), ValueError, "the limit is 10,000 nodes"),
        (5, TypeError, "probabilities=5: must be a square matrix"),
        (["1"], TypeError, "numbers"),
        ([1j], TypeError, "numbers"),
        ([None], TypeError, "numbers"),
    ],
)
def test_bad_matrices(method, probabilities, error, message):
    with pytest.raises(error, match=message):
        generators.spanning_tree(probabilities, method=method)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"method": "product", "max_degree": 2}, "max_degree=2: needs method='growth'"),
        ({"method": "uniform"}, "must be one of 'growth', 'product'"),
        ({"max_degree": 1}, "max_degree=1: must be at least 2"),
    ],
)
def test_bad_keywords(keywords, message):
    with pytest.raises(ValueError, match=message):
        generators.spanning_tree([1, 1, 1], **keywords)
