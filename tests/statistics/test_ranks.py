import random
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pytest_randgraph import Graph, generators
from pytest_randgraph.statistics import _batches, rank_tree, unrank_tree

from .oracles import parent_lists, reaches_one_root, rooted_trees, tree_of


@pytest.mark.parametrize("n", range(1, 7))
def test_ranks_are_a_bijection(n):
    ranks = [rank_tree(tree) for tree in rooted_trees(n)]
    assert sorted(ranks) == list(range(n ** (n - 1)))
    assert [unrank_tree(n, rank) for rank in ranks] == rooted_trees(n)
    assert _batches.ranks(np.array(parent_lists(n))).tolist() == ranks


@given(st.integers(2, 60), st.data())
def test_a_tree_rooted_at_its_last_node_has_its_prufer_code_as_digits(n, data):
    code = data.draw(st.lists(st.integers(0, n - 1), min_size=n - 2, max_size=n - 2))
    tree = Graph(n, list(nx.from_prufer_sequence(code).edges), root=n - 1)
    rank = sum(digit * n**place for place, digit in enumerate(reversed([*code, n - 1])))
    assert rank_tree(tree) == rank
    assert unrank_tree(n, rank) == tree


def test_large_ranks_round_trip():
    n = 3000
    for rank in [0, random.Random(0).randrange(n ** (n - 1)), n ** (n - 1) - 1]:
        assert rank_tree(unrank_tree(n, rank)) == rank


def test_rank_ignores_form_weights_and_labels():
    tree = unrank_tree(np.int64(4), np.int64(27))
    dressed = Graph(4, tree.edges, root=tree.root, weights=[1, 2, 3], labels="abcd")
    forms = [dressed, tree.to_networkx(), tree.to_igraph(), tree.to_rustworkx()]
    assert [rank_tree(form) for form in forms] == [27] * 4


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        (Graph(2, [(0, 1)]), "has no root"),
        ([(0, 1)], "has no root"),
        (Graph(0, []), "has 0 nodes"),
        (Graph(3, [(0, 1)], root=0), "has 1 edges instead of 2"),
        (Graph(3, [(0, 1), (1, 0)], root=0), "repeats the edge"),
        (Graph(3, [(0, 1), (2, 2)], root=0), "has a loop at 2"),
        (Graph(4, [(0, 1), (1, 2), (2, 0)], root=3), "has a cycle"),
        (nx.Graph([(1, 2)], root=1), "unexpected node 2"),
    ],
)
def test_rank_refuses_what_is_no_rooted_tree(tree, reason):
    with pytest.raises(ValueError, match=f"tree=.* must be a rooted tree .*{reason}"):
        rank_tree(tree)


@pytest.mark.parametrize(
    ("n", "rank", "error", "message"),
    [
        (0, 0, ValueError, "n=0: must be at least 1"),
        (10**12, 0, ValueError, "n=.*must be at most"),
        (3, -1, ValueError, "rank=-1: must be at least 0"),
        (3, 9, ValueError, r"rank=9: must be below 3\*\*2"),
        pytest.param(3, 10**5000, ValueError, "rank=.*: must be below", id="huge"),
        (3, 1.0, TypeError, "rank=1.0: must be an integer"),
    ],
)
def test_unrank_refuses_bad_arguments(n, rank, error, message):
    with pytest.raises(error, match=message):
        unrank_tree(n, rank)


@pytest.mark.parametrize("n", range(1, 6))
def test_batches_tell_trees_from_all_other_rows(n):
    rows = list(product([*range(-2, n + 1), 256], repeat=n))
    truth = list(map(reaches_one_root, rows))
    parents = np.array(rows)
    assert _batches.are_trees(parents).tolist() == truth
    assert (_batches.ranks(parents) >= 0).tolist() == truth
    assert (_batches.unrooted_ranks(parents) >= 0).tolist() == truth


def test_a_long_path_is_a_tree():
    assert _batches.are_trees(np.arange(-1, 1024)[None]).all()


@pytest.mark.parametrize("n", range(2, 11))
def test_batch_ranks_agree_with_single_ones(n):
    parents = generators.tree_batch(n, 100, seed=n)
    trees = [tree_of(row) for row in parents.tolist()]
    assert _batches.ranks(parents).tolist() == [rank_tree(tree) for tree in trees]
    unrooted = [rank_tree(Graph(n, tree.edges, root=n - 1)) // n for tree in trees]
    assert _batches.unrooted_ranks(parents).tolist() == unrooted
