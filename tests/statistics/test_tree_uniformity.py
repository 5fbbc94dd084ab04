import random

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy import stats

from pytest_randgraph import Graph, generators
from pytest_randgraph.statistics import _trees, tree_uniformity

from .oracles import free_trees, in_turn, networkx_tree, pick_from, rooted_trees


@pytest.mark.slow
@pytest.mark.parametrize("n", range(1, 8))
def test_our_trees_pass_over_all_of_cayleys_cells(n):
    report = tree_uniformity(n)
    report.assert_passed()
    assert (report.cells, report.dof) == (n ** (n - 1), n ** (n - 1) - 1)
    assert report.samples >= 50 * report.cells


@pytest.mark.parametrize("n", range(1, 8))
def test_our_trees_pass_without_their_roots(n):
    report = tree_uniformity(n, rooted=False)
    assert report.passed
    assert report.cells == max(1, n ** (n - 2))


@pytest.mark.slow
@pytest.mark.parametrize("n", range(3, 8))
def test_growth_fails(n):
    assert tree_uniformity(n, "growth").p_value < 1e-100


def test_unrooted_growth_is_uneven_from_four_nodes_on():
    assert tree_uniformity(3, "growth", rooted=False).passed
    assert not tree_uniformity(4, "growth", rooted=False).passed


@pytest.mark.parametrize("n", [2, 4, 7, 50])
def test_a_fixed_root_fails_unless_roots_are_ignored(n):
    def rooted_at_zero(seed):
        return Graph(n, generators.tree(n, seed=seed).edges, root=0)

    samples = 3200 if n <= 4 else 500
    assert not tree_uniformity(n, rooted_at_zero, samples=samples).passed
    assert tree_uniformity(n, rooted_at_zero, samples=samples, rooted=False).passed


def test_statistic_and_p_value_are_scipys():
    counts = np.random.default_rng(0).multinomial(4000, [1 / 64] * 64)
    stream = [
        tree for tree, count in zip(rooted_trees(4), counts, strict=True) for _ in range(count)
    ]
    report = tree_uniformity(4, in_turn(stream), samples=4000)
    assert (report.statistic, report.p_value) == pytest.approx(tuple(stats.chisquare(counts)))


def test_p_values_are_uniform_over_seeds():
    p_values = [tree_uniformity(4, samples=3200, seed=seed).p_value for seed in range(400)]
    assert stats.kstest(p_values, "uniform").pvalue > 0.01


@pytest.mark.slow
def test_the_exact_laws_together_raise_false_alarms_at_most_at_the_rate_alpha():
    reports = [tree_uniformity(12, samples=600, alpha=0.2, seed=seed) for seed in range(200)]
    assert 10 <= sum(not report.passed for report in reports) <= 50
    assert all(report.p_value >= 0.2 for report in reports if report.passed)


@pytest.mark.parametrize("rooted", [True, False])
def test_a_thousand_nodes_are_tested_by_exact_laws(rooted):
    report = tree_uniformity(1000, rooted=rooted, samples=1000)
    assert report.passed
    assert "exact distributions" in str(report)
    assert not tree_uniformity(1000, "growth", rooted=rooted, samples=1000).passed


def test_a_function_gets_all_cells_up_to_six_rooted_nodes():
    report = tree_uniformity(4, in_turn(rooted_trees(4) * 50), samples=3200)
    assert (report.cells, report.p_value) == (64, 1)
    with pytest.raises(ValueError, match="at least 388,800 are needed for the 7,776 rooted trees"):
        tree_uniformity(6, generators.tree, samples=10_000)


def inner_nodes_by_degree(n, seed):
    tree = generators.tree(n, seed=seed)
    order = [0, *sorted(range(1, n - 1), key=tree.degrees().__getitem__), n - 1]
    new = {v: i for i, v in enumerate(order)}
    return [(new[u], new[v]) for u, v in tree.edges]


def inner_nodes_in_search_order(n, seed):
    tree = generators.tree(n, seed=seed).to_networkx()
    inner = [v for v in nx.dfs_preorder_nodes(tree, 1) if 0 < v < n - 1]
    new = {v: i for i, v in enumerate([0, *inner, n - 1])}
    return [(new[u], new[v]) for u, v in tree.edges]


@pytest.mark.parametrize(
    ("n", "generator", "failed"),
    [
        (7, inner_nodes_by_degree, "Distinct trees"),
        (50, inner_nodes_by_degree, "end of a random edge"),
        (50, inner_nodes_in_search_order, "|u - v| of a random edge"),
    ],
)
def test_numbers_that_follow_the_shape_fail(n, generator, failed):
    report = tree_uniformity(n, generator, rooted=False, samples=1000)
    assert not report.passed
    assert report.p_value < 1e-6
    assert any(failed in line and line.endswith("FAILED") for line in str(report).splitlines())


@pytest.mark.parametrize("rooted", [True, False])
def test_a_generator_of_few_trees_fails_at_any_size(rooted):
    def few(seed):
        return generators.tree(1000, seed=seed % 2000)

    report = tree_uniformity(1000, few, rooted=rooted, samples=200)
    assert (report.passed, report.p_value < 1e-6) == (False, True)
    assert "trees repeat too often" in str(report)


def test_one_repeat_from_a_narrower_seed_is_no_failure():
    trees = [generators.tree(30, seed=seed) for seed in [*range(199), 0]]
    report = tree_uniformity(30, in_turn(trees), samples=200)
    assert report.passed
    assert "Distinct trees: 199 in 200" in str(report)


@pytest.mark.slow
def test_a_batch_may_hold_a_single_tree():
    assert tree_uniformity(70_000, samples=200, rooted=False).passed


@pytest.mark.slow
@pytest.mark.parametrize("one_in", [20, 500])
def test_an_occasional_growth_tree_is_caught(one_in):
    def mixed(seed):
        return generators.tree(200, method="uniform" if seed % one_in else "growth", seed=seed)

    report = tree_uniformity(200, mixed, samples=5000)
    assert not report.passed
    assert "Too often" in str(report)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "samples"), [(1, 50), (2, 50), (5, None), (100, 500)])
def test_networkx_trees_pass(n, samples):
    assert tree_uniformity(n, networkx_tree(n), rooted=False, samples=samples).passed


@pytest.mark.slow
def test_networkx_rooted_trees_pass():
    assert tree_uniformity(4, lambda seed: nx.random_labeled_rooted_tree(4, seed=seed)).passed


def test_igraph_trees_pass():
    igraph.set_random_number_generator(random.Random(0))
    try:
        assert tree_uniformity(5, lambda seed: igraph.Graph.Tree_Game(5), rooted=False).passed
    finally:
        igraph.set_random_number_generator(random)


@pytest.mark.parametrize("step", [1, -1])
def test_arcs_away_from_a_node_or_toward_it_make_it_the_root(step):
    def directed(tree):
        arcs = [edge[::step] for edge in tree.edges]
        return Graph(4, arcs, directed=True)

    assert tree_uniformity(4, pick_from([directed(tree) for tree in rooted_trees(4)])).passed


@pytest.mark.parametrize("tree", [Graph(3, [(0, 1), (1, 2)]), nx.path_graph(3), [(0, 1), (1, 2)]])
def test_a_tree_without_a_root_is_an_error_that_names_the_cure(tree):
    with pytest.raises(ValueError, match="without a root. Pass rooted=False"):
        tree_uniformity(3, lambda seed: tree)


@pytest.mark.parametrize(
    ("stray", "reason"),
    [
        ([(0, 1), (1, 0), (2, 3)], "repeats the edge (1, 0)"),
        ([(0, 1), (1, 2), (2, 3), (2, 3)], "repeats the edge (2, 3)"),
        ([(0, 1), (1, 2), (3, 3)], "has a loop at 3"),
        ([(0, 1), (1, 2), (2, 0)], "has a cycle"),
        ([(0, 1), (1, 2)], "has 2 edges instead of 3"),
        ([(1, 2), (2, 3), (3, 4)], "has the unexpected node 4"),
        ([(0, 1), (1, 2), (2, -1)], "has the unexpected node -1"),
        (Graph(5, [(0, 1), (1, 2), (2, 3)]), "has 5 nodes instead of 4"),
    ],
)
def test_one_stray_fails_the_report_and_is_shown(stray, reason):
    report = tree_uniformity(4, in_turn([*free_trees(4) * 50, stray]), rooted=False, samples=801)
    assert not report.passed
    assert report.p_value == 0
    assert "sample 801 is outside the family" in str(report)
    assert f"{reason}:\n  {stray!r}" in str(report)


@pytest.mark.parametrize("n", [4, 50])
@pytest.mark.parametrize("rooted", [True, False])
def test_the_first_stray_ends_the_run(n, rooted):
    report = tree_uniformity(n, in_turn([generators.tree(n, seed=0), []]), rooted=rooted)
    assert (report.passed, report.samples) == (False, 2)
    assert "sample 2 is outside" in str(report)


@pytest.mark.parametrize("n", [4, 50])
@pytest.mark.parametrize("rooted", [True, False])
@pytest.mark.parametrize("rows", [slice(1), slice(None)])
def test_our_own_batches_are_not_trusted(n, rooted, rows, monkeypatch):
    def broken(*args, sound=generators.tree_batch, **kwargs):
        parents = sound(*args, **kwargs)
        parents[rows, :2] = 1, 0
        return parents

    monkeypatch.setattr(generators, "tree_batch", broken)
    assert "is no tree:\n  [(1, 0), (0, 1)" in str(tree_uniformity(n, rooted=rooted, samples=3200))


@pytest.mark.parametrize(("n", "samples"), [(4, 801), (30, 333)])
def test_a_finite_stream_is_read_exactly_to_its_end(n, samples):
    trees = (generators.tree(n, seed=seed) for seed in range(samples))
    report = tree_uniformity(n, lambda seed: next(trees), rooted=False, samples=samples)
    assert (report.passed, report.samples, list(trees)) == (True, samples, [])


def test_a_stream_that_ends_early_is_an_error():
    with pytest.raises(ValueError, match="samples=800: the generator ran out after 16 graphs"):
        tree_uniformity(4, in_turn(free_trees(4)), rooted=False, samples=800)


def test_enough_samples_bring_back_the_cells(monkeypatch):
    assert "exact distributions" in str(tree_uniformity(7, generators.tree, samples=1000))
    monkeypatch.setattr(_trees, "_AFFORDABLE_BATCHED", 1000)
    assert "exact distributions" in str(tree_uniformity(4, samples=3199))
    assert tree_uniformity(4, samples=3200).cells == 64


def test_a_root_that_is_no_node_fails_unless_roots_are_ignored():
    numbered = igraph.Graph(2, [(0, 1)])
    numbered["root"] = 7
    for tree in numbered, nx.Graph([(0, 1)], root=7):
        assert "unexpected" in str(tree_uniformity(2, pick_from([tree]), samples=100))
        assert tree_uniformity(2, pick_from([tree]), samples=100, rooted=False).passed


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"n": 0}, ValueError, "n=0: must be at least 1"),
        ({"n": 10**12}, ValueError, "n=.*: must be at most 10,000,000"),
        ({"n": 4.0}, TypeError, "n=4.0: must be an integer"),
        ({"generator": "fast"}, ValueError, "generator='fast': must be one of 'uniform', 'growth'"),
        ({"generator": 7}, TypeError, "generator=7: must be a function"),
        ({"rooted": "no"}, TypeError, "rooted='no': must be True or False"),
        ({"samples": 3199}, ValueError, "samples=3199: too few; at least 3,200 are needed"),
        ({"samples": 0}, ValueError, "samples=0: too few"),
        ({"n": 7, "samples": 10**6}, ValueError, "at least 5,882,450 are needed"),
        ({"n": 100, "samples": 199}, ValueError, "at least 200 are needed"),
        ({"samples": 1e6}, TypeError, "samples=1000000.0: must be an integer"),
        ({"samples": 10**12}, ValueError, "samples=.*: must be at most"),
        ({"alpha": 0}, ValueError, "alpha=0: must be"),
        ({"alpha": 1}, ValueError, "alpha=1: must be"),
        ({"alpha": float("nan")}, ValueError, "alpha=nan: must be"),
        ({"alpha": "0.05"}, TypeError, "alpha='0.05': must be"),
        ({"seed": -1}, ValueError, "seed=-1: must be at least 0"),
        ({"seed": None}, TypeError, "seed=None: must be an integer"),
    ],
)
def test_bad_arguments_are_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        tree_uniformity(**{"n": 4, **arguments})
