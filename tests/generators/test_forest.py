"""forest, and its two ways to draw the sizes of the trees."""

import functools
import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pytest_randgraph import generators
from pytest_randgraph._seeded import forests
from pytest_randgraph._seeded.stream import Stream
from tests.generators.laws import ALPHA, assert_law, free, key, p_value


def tree_sizes(graph):
    return sorted(map(len, nx.connected_components(graph.to_networkx())))


@functools.cache
def count(n, k, largest):
    """Count the forests with no tree above `largest`, by the size of the first node's tree."""
    if n == 0 or k == 0:
        return int(n == k)
    return sum(
        math.comb(n - 1, s - 1) * s ** max(s - 2, 0) * count(n - s, k - 1, largest)
        for s in range(1, min(n - k + 1, largest) + 1)
    )


def law_of_the_largest(n, k):
    return {size: count(n, k, size) - count(n, k, size - 1) for size in range(1, n + 1)}


@pytest.mark.parametrize(("n", "components"), [(4, 1), (4, 2), (5, 2), (5, 3), (6, 4)])
def test_forest_is_uniform(n, components):
    choices = itertools.combinations(itertools.combinations(range(n), 2), n - components)
    family = [key(edges) for edges in choices if nx.is_forest(nx.Graph(edges))]
    assert_law(lambda seed: free(generators.forest(n, components, seed=seed)), family, 1500)


def test_the_formula_counts_forests():
    for n in range(30):
        for k in range(n + 1):
            assert forests._forest_count(n, k) == count(n, k, n)


def test_size_weights_are_precise():
    for size, weight in enumerate(forests._size_weights(140).tolist(), 1):
        exact = size**size / (size**2 * math.factorial(size)) * math.exp(-size)
        assert weight == pytest.approx(exact, rel=2e-14, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("draw", "n", "components"),
    [
        (forests.counted_sizes, 30, 6),
        (forests.filtered_sizes, 30, 18),  # No giant.
        (forests.filtered_sizes, 30, 11),  # On the verge.
        (forests.filtered_sizes, 24, 3),  # A giant, and often two trees that count as one.
    ],
)
def test_the_largest_tree_has_the_exact_law(draw, n, components):
    law = law_of_the_largest(n, components)
    stream = Stream(1)
    assert p_value((int(draw(stream, n, components).max()) for _ in range(600)), law) > ALPHA


def test_the_two_proposals_are_mixed_in_the_right_ratio():
    # A real giant is so small that nearly every list has one. Here about half of them do.
    n, components, giant = 40, 16, 14
    weights = forests._size_weights(n - components + 1)
    proposals = [
        forests._NoGiant(n, components, weights[: giant - 1]),
        forests._Giant(n, components, weights, giant),
    ]
    stream = Stream(2)
    largest = [int(forests._first_success(stream, proposals).max()) for _ in range(1500)]
    assert 0.3 < np.mean(np.array(largest) >= giant) < 0.7
    assert p_value(largest, law_of_the_largest(n, components)) > ALPHA


@given(
    st.integers(1, 300).flatmap(lambda n: st.tuples(st.just(n), st.integers(1, n))), st.integers(0)
)
def test_forest_invariants(size, seed):
    n, components = size
    forest = generators.forest(n, components, seed=seed)
    assert (forest.n, forest.m, forest.root) == (n, n - components, None)
    assert len(tree_sizes(forest)) == components


@pytest.mark.slow
@pytest.mark.parametrize("components", [1, 2, 5_000, 9_500, 10_000, 19_999, 20_000])
def test_large_forests(components):
    forest = generators.forest(np.int64(20_000), components, seed=1)
    assert forest.m == 20_000 - components
    assert len(tree_sizes(forest)) == components


@pytest.mark.parametrize(
    ("components", "error"), [(0, ValueError), (6, ValueError), (2.0, TypeError), (None, TypeError)]
)
def test_refusals(components, error):
    with pytest.raises(error, match=f"components={components}: must be"):
        generators.forest(5, components)
