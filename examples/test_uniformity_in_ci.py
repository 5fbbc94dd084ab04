"""Test in CI that a tree generator is uniform. The tests are seeded, so they never flake."""

import networkx as nx
import pytest

from pytest_randgraph import statistics


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_every_rooted_tree_is_equally_likely(n):
    statistics.tree_uniformity(n).assert_passed()


def test_large_trees_follow_the_exact_distributions():
    statistics.tree_uniformity(1000, samples=2000).assert_passed()


def test_another_librarys_generator():
    statistics.tree_uniformity(5, nx.random_labeled_tree, rooted=False).assert_passed()
