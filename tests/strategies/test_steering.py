"""Each test fails if its function in `steering` does nothing, or Hypothesis stops heeding it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture import engine
from hypothesis.statistics import collector
from hypothesis.strategies._internal.numbers import IntegersStrategy

from pytest_randgraph import strategies as gs

from .support import examples


@pytest.mark.slow
@pytest.mark.parametrize(
    "strategy",
    [
        gs.graphs(weights=st.integers(1, 100)),
        gs.trees(weights=st.integers(1, 100)),
        gs.dags(node_data={"size": st.integers(1, 100)}),
    ],
    ids=repr,
)
def test_examples_with_values_differ_in_shape(strategy):
    assert len({(g.n, frozenset(map(frozenset, g.edges))) for g in examples(strategy)}) >= 80


@pytest.mark.slow
@pytest.mark.parametrize("weights", [st.integers(), st.floats(-1e9, 1e9)], ids=repr)
def test_a_wide_range_gives_zeros_beside_weights_of_both_signs(weights):
    drawn = [graph.weights for graph in examples(gs.trees(min_nodes=12, weights=weights), 200)]
    assert sum(w.count(0) >= 3 and min(w) < 0 < max(w) and len(set(w)) > 4 for w in drawn) >= 4


def test_no_example_is_lost_to_a_filter_that_refuses_zero():
    @settings(max_examples=60)
    @given(gs.trees(weights=st.integers(-(10**6), 10**6).filter(bool)))
    def check(tree):
        assert all(tree.weights)

    runs = []
    with collector.with_value(runs.append):
        check()
    cases = runs[0]["generate-phase"]["test-cases"]
    # The first few examples ask for the simplest weights, which that filter refuses as well.
    assert sum(case["status"] == "invalid" for case in cases[15:]) == 0


def test_a_graph_is_still_drawn_with_a_warning_if_mutations_have_changed(monkeypatch):
    monkeypatch.delattr(engine, "ContainsDiscard")
    with pytest.warns(RuntimeWarning, match=r"cannot vary the shapes.* Hypothesis \d.*fewer bugs"):
        assert len(examples(gs.weighted_trees(), 3)) == 3


def test_a_graph_is_still_drawn_with_a_warning_if_filters_are_not_rewritten(monkeypatch):
    monkeypatch.setattr(IntegersStrategy, "filter", st.SearchStrategy.filter)
    with pytest.warns(RuntimeWarning, match=r"cannot draw zeros.* Hypothesis \d.*fewer bugs"):
        assert len(examples(gs.weighted_trees(), 3)) == 3
