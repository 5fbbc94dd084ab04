"""The strategies with the rest of Hypothesis: its database, `@example`, `from_type`, `data`."""

import os
import re
import subprocess
import sys

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from hypothesis.database import DirectoryBasedExampleDatabase

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs

from .support import examples

STRATEGY = gs.graphs(
    directed=True, max_nodes=3, weights=st.integers(1, 2), labels=st.sampled_from(["", "a", "'"])
)


def failure(decorator):
    """The graphs that a failing test saw, and Hypothesis's report."""
    seen = []

    @decorator
    @given(graph=STRATEGY)
    def check(graph):
        seen.append(graph)
        assert sum(weight > 1 for weight in graph.weights) < 2

    with pytest.raises(AssertionError) as error:
        check()
    return seen, "\n".join(error.value.__notes__)


@pytest.mark.slow
def test_a_failure_replays_from_the_database_and_from_its_printed_graph(tmp_path):
    def stored(*phases):
        database = DirectoryBasedExampleDatabase(tmp_path)
        return settings(database=database, derandomize=False, max_examples=1000, phases=phases)

    seen, report = failure(stored(Phase.reuse, Phase.generate, Phase.shrink))
    replayed, _ = failure(stored(Phase.reuse))
    assert repr(replayed[0]) == repr(seen[-1])

    text = re.search(r"graph=(Graph\(.*\)),", report)[1]
    assert "weights=" in text
    assert "labels=" in text
    pasted = eval(text, {"Graph": Graph})
    explicit, _ = failure(example(graph=pasted))
    assert [repr(graph) for graph in explicit] == [repr(seen[-1])]


def test_nodes_and_edges_pick_each_one():
    graph = Graph(4, [(2, 0), (0, 1)], labels="abcd")
    assert set(examples(gs.nodes(graph))) == {0, 1, 2, 3}
    assert set(examples(gs.edges(graph))) == {(2, 0), (0, 1)}


@settings(max_examples=20)
@given(gs.weighted_trees(min_nodes=2), gs.weighted_trees(), st.data())
def test_graphs_combine_with_other_draws(tree, other, data):
    u, v = data.draw(gs.edges(tree))
    assert v in tree.neighbors(u)
    assert data.draw(gs.nodes(other)) < other.n


def test_a_deferred_strategy_may_refer_forward():
    values = st.deferred(lambda: later)
    strategy = gs.flow_networks(values, values, labels=values, node_data={"size": values})
    later = st.integers(3, 9)
    assert {weight for graph in examples(strategy, 20) for weight in graph.weights} == set(
        range(3, 10)
    )


@pytest.mark.slow
def test_a_strategy_with_values_can_be_made_in_conftest(tmp_path):
    (tmp_path / "conftest.py").write_text("""
from hypothesis import strategies as st
from pytest_randgraph import strategies as gs

gs.graphs(weights=st.integers(-9, 9), labels=st.text(), node_data={"size": st.floats()})
gs.flow_networks(st.integers(0, 9), st.floats(0, 1))
gs.weighted_trees()
""")
    (tmp_path / "test_it.py").write_text("def test_it(): pass")
    command = [sys.executable, "-m", "pytest", "-W", "error", "-p", "no:asyncio"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_from_type_draws_graphs():
    assert len(set(examples(st.from_type(Graph), 30))) > 20


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setup", "environment"),
    [
        ("import sys, hypothesis; assert 'numpy' not in sys.modules", {}),
        ("import pytest_randgraph.strategies", {"HYPOTHESIS_NO_PLUGINS": "1"}),
    ],
    ids=["entry point", "no plugins"],
)
def test_from_type_works_in_a_fresh_process(setup, environment, tmp_path):
    program = f"""{setup}
from hypothesis import find, strategies as st
from pytest_randgraph import Graph
print(find(st.from_type(Graph), lambda graph: graph.m))
"""
    result = subprocess.run(
        [sys.executable, "-W", "error", "-c", program],
        env=os.environ | environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.stdout == "Graph(2, [(0, 1)])\n", result.stderr
