"""Prove in CI that a tree generator is uniform. The tests are seeded, so they never flake."""

import networkx as nx
import pytest

from pytest_randgraph import statistics


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_every_rooted_tree_is_equally_likely(n):
    statistics.tree_uniformity(n).assert_passed()


def test_large_trees_follow_the_exact_laws():
    statistics.tree_uniformity(1000, samples=2000).assert_passed()


def test_another_librarys_generator():
    def generator(seed):
        return nx.random_labeled_tree(5, seed=seed)

    statistics.tree_uniformity(5, generator, rooted=False).assert_passed()


def test_a_biased_generator_is_caught():
    report = statistics.tree_uniformity(4, "growth")
    print(report)  # run with -s to see which trees it favors
    assert not report.passed
