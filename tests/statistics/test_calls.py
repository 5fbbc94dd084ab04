"""A generator gets its seed, and perhaps its size, where its signature wants them."""

import sys
from functools import partial, wraps

import igraph
import networkx as nx
import pytest

from pytest_randgraph import exhaustive, generators
from pytest_randgraph.statistics import goodness_of_fit, tree_uniformity, uniformity


@pytest.mark.parametrize(
    "generator",
    [
        generators.tree,
        nx.random_labeled_tree,
        partial(generators.tree, 3),
        partial(generators.tree, n=3),
        lambda count, seed: generators.tree(count, seed=seed),
        lambda seed, n: generators.tree(n, seed=seed),
        lambda n=9, seed=None: generators.tree(n, seed=seed),
        lambda cap=None, seed=None: generators.tree(3, max_degree=cap, seed=seed),
        lambda *, seed: generators.tree(3, seed=seed),
        lambda *args: generators.tree(3, seed=args[0]),
        lambda s, /: generators.tree(3, seed=s),
    ],
)
def test_a_tree_generator_gets_the_size_that_it_needs(generator):
    first, second = (tree_uniformity(3, generator, rooted=False, samples=150) for _ in range(2))
    assert first.passed
    assert first == second


def test_a_size_that_the_user_fixed_stays():
    assert "has 5 nodes instead of 3" in str(tree_uniformity(3, partial(generators.tree, n=5)))


def test_a_partial_gets_its_seed_by_keyword():
    assert uniformity(partial(generators.regular, 4, 2), exhaustive.regular(4, 2), samples=150)
    law = dict.fromkeys(exhaustive.graphs(3, m=1), 1 / 3)
    assert goodness_of_fit(partial(nx.gnm_random_graph, 3, 1), law, samples=150)


@pytest.mark.parametrize(
    "generator",
    [
        nx.path_graph,
        nx.gnm_random_graph,
        igraph.Graph.Tree_Game,
        lambda: [(0, 1)],
        lambda n, rng: [],
    ],
)
def test_a_function_that_cannot_be_right_is_refused(generator):
    with pytest.raises(TypeError, match=r"generator=.*f\(n, seed\); wrap it in `lambda seed: "):
        tree_uniformity(4, generator)


def test_a_family_tells_no_size():
    with pytest.raises(TypeError, match=r"generator=tree\(n, .*f\(seed\); wrap it in `lambda seed"):
        uniformity(generators.tree, exhaustive.trees(3))


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are lazy from 3.14 on")
def test_annotations_may_name_what_only_a_type_checker_knows():
    def tree(n: Size, seed: nx.NoSuchType) -> Tree[int]:  # noqa: F821
        return generators.tree(n, seed=seed)

    class Maker:
        def __call__(self, seed: Seed):  # noqa: F821
            return tree(3, seed)

    assert tree_uniformity(3, tree, samples=450)
    assert tree_uniformity(3, wraps(tree)(lambda n, seed: tree(n, seed)), samples=450)
    for generator in partial(tree, 3), Maker():
        assert uniformity(generator, exhaustive.trees(3), samples=150)
