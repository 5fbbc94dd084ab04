import io
import pickle
import re

import numpy as np
import pytest

from pytest_randgraph import Graph, generators
from pytest_randgraph._util import clock as _progress
from pytest_randgraph.statistics import _fit, goodness_of_fit, tree_uniformity, uniformity

from .oracles import free_trees, in_turn, pick_from


def test_a_report_is_true_only_if_it_passed():
    good, bad = tree_uniformity(3), tree_uniformity(3, "growth")
    assert good
    assert not bad
    good.assert_passed()
    with pytest.raises(AssertionError) as caught:
        bad.assert_passed()
    assert str(caught.value) == str(bad)
    assert repr(bad).startswith("<Report FAILED uniformity over the rooted trees on 3 nodes: p")


@pytest.mark.parametrize("n", [3, 30])
def test_a_report_is_a_repeatable_value_of_plain_types(n):
    report = tree_uniformity(n, samples=500)
    figures = report.passed, report.p_value, report.statistic, report.dof, report.cells
    assert list(map(type, [*figures, report.samples])) == [bool, float, float, int, int, int]
    assert pickle.loads(pickle.dumps(report)) == tree_uniformity(n, samples=500)
    assert report != tree_uniformity(n, samples=500, seed=1)


def test_alpha_sets_the_verdict():
    p_value = tree_uniformity(3).p_value
    assert tree_uniformity(3, alpha=p_value * 0.999).passed
    assert not tree_uniformity(3, alpha=p_value * 1.001).passed


def test_the_whole_text():
    a, b, c = (Graph(3, [edge]) for edge in [(0, 1), (0, 2), (1, 2)])
    report = uniformity(in_turn([a] * 270 + [b] * 30), [a, b, c], samples=300)
    assert str(report).splitlines() == [
        "FAILED uniformity over the family of 3 graphs: p = 7.8e-96, alpha = 1e-06",
        "300 samples in 3 cells: chi-square 438.0, 2 degrees of freedom",
        "Smallest detectable bias: 37% (cells off by that much, in root mean square, "
        "fail 90% of runs)",
        "",
        "  drawn  expected                                  graph",
        "    270       100  ##############################  Graph(3, [(0, 1)])",
        "     30       100  ####                            Graph(3, [(0, 2)])",
        "      0       100                                  Graph(3, [(1, 2)])",
        "",
        "Too often:",
        "  drawn  expected",
        "    270       100  Graph(3, [(0, 1)])",
        "",
        "Too seldom:",
        "  drawn  expected",
        "     30       100  Graph(3, [(0, 2)])",
        "",
        "Never:",
        "  drawn  expected",
        "      0       100  Graph(3, [(1, 2)])",
    ]


def test_growth_is_shown_to_favor_stars():
    text = str(tree_uniformity(5, "growth", rooted=False))
    trees = [eval(call) for call in re.findall(r"Graph\(.*", text)]
    assert [max(tree.degrees()) for tree in trees] == [4] * 5 + [2] * 5
    assert set(trees) <= set(free_trees(5))


def test_the_histogram_of_a_large_family_counts_every_graph():
    family = free_trees(4)
    law = {tree: (k + 1) / 136 for k, tree in enumerate(family)}
    for report in uniformity(pick_from(family), family), goodness_of_fit(pick_from(family), law):
        rows = str(report).split("\n\n")[1].splitlines()[1:]
        assert sum(int(row.split()[1]) for row in rows) == 16


@pytest.mark.parametrize(("n", "samples"), [(2, 1000), (4, 3200), (5, 100_000)])
def test_the_smallest_detectable_bias_is_detected_nine_times_in_ten(n, samples):
    report = tree_uniformity(n, samples=samples)
    bias = float(re.search(r"detectable bias: ([\d.]+)%", str(report))[1]) / 100
    uniform = np.full(report.cells, 1 / report.cells)
    rng = np.random.default_rng(0)
    errors = rng.choice([-1.0, 1.0], report.cells) + np.arange(report.cells) / report.cells
    errors = (errors - errors.mean()) / errors.std()

    def failure_rate(bias):
        runs = rng.multinomial(samples, uniform * (1 + bias * errors), size=500)
        return np.mean([not _fit.fit(counts, uniform, 1e-6).passed for counts in runs])

    assert failure_rate(bias) == pytest.approx(0.9, abs=0.06)
    assert failure_rate(bias / 2) < 0.1


@pytest.mark.parametrize("is_terminal", [True, False])
@pytest.mark.parametrize("generator", ["uniform", lambda seed: generators.tree(3, seed=seed)])
def test_progress_shows_only_on_a_terminal(generator, is_terminal, monkeypatch):
    stderr = io.StringIO()
    stderr.isatty = lambda: is_terminal
    monkeypatch.setattr("sys.stderr", stderr)
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    tree_uniformity(3, generator, samples=450)
    assert (" of 450 " in stderr.getvalue()) == is_terminal
