"""The `extreme_graph` fixture and its marker."""

import re
import shlex
import sys

import networkx as nx
import pytest

from pytest_randgraph import extremes
from pytest_randgraph._plugin.shrinking import rerun
from pytest_randgraph._shrink import minimizer
from pytest_randgraph.extremes import _mapping


def test_each_name_is_an_item_and_the_nearest_marker_wins(run, logged):
    source = """
        pytestmark = pytest.mark.extreme_graph(family="dags", n=50, seed=2)

        @pytest.mark.extreme_graph(n=4, weights=(1, 9))
        def test_it(extreme_graph, log):
            log(extreme_graph)
    """
    shapes = extremes.dags(4, weights=(1, 9), seed=2)
    run(source, "-W", "error", "--strict-markers").assert_outcomes(passed=len(shapes))
    assert logged() == {f"test_it[{name}]": repr(graph) for name, graph in shapes.items()}


def test_the_defaults_depend_on_no_seed_and_no_repeat(run, logged):
    source = "def test_it(extreme_graph, log): log(extreme_graph)"
    run(source, "-k", "cycle", "--randgraph-seed=5", "--randgraph-repeat=3")
    assert logged() == {"test_it[cycle]": "extremes.graphs(10000)['cycle']"}


def test_collecting_builds_no_graph(run, monkeypatch):
    monkeypatch.setattr(_mapping, "_build", None)
    source = """
        @pytest.mark.extreme_graph(n=10**7, weights=(0, 9))
        def test_it(extreme_graph): ...
    """
    result = run(source, "--collect-only", "-q")
    assert result.ret == 0 and "test_it[square_grid-shuffled-spread]" in result.text


def test_a_test_may_pick_names_and_mix_with_other_fixtures(run, logged):
    source = """
        @pytest.mark.extreme_graph(family="trees", n=9)
        @pytest.mark.random_tree(n=[3, 4])
        @pytest.mark.parametrize(
            "extreme_graph",
            ["star", pytest.param("path", marks=pytest.mark.extreme_graph(n=5))],
            indirect=True,
        )
        def test_it(extreme_graph, random_tree, log):
            log((extreme_graph, random_tree.n))
    """
    run(source).assert_outcomes(passed=4)
    assert set(logged().values()) == {
        f"(extremes.trees{call}, {n})" for call in ["(9)['star']", "(5)['path']"] for n in (3, 4)
    }


def test_a_fixture_of_the_user_with_the_same_name_is_left_alone(run):
    source = """
        @pytest.fixture
        def extreme_graph(): return 7

        def test_it(extreme_graph): assert extreme_graph == 7
    """
    run(source).assert_outcomes(passed=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("decorator", "message"),
    [
        ("extreme_graph(family='grids')", "family='grids': must be one of 'dags', 'graphs', "),
        ("extreme_graph(family='trees', directed=True)", "directed=True: unknown keyword for tr"),
        ("extreme_graph(repeat=2)", "repeat=2: unknown keyword"),
        ("extreme_graph(n=0)", "n=0: must be at least 1"),
        ("extreme_graph(n=[5, 6])", "n=[5, 6]: must be an integer"),
        ("extreme_graph(100)", "100: the marker takes only keywords"),
        ("parametrize('extreme_graph', ['maze'], indirect=True)", "parameter='maze': must be one"),
    ],
)
def test_a_mistake_fails_that_test_alone(run, decorator, message):
    result = run(f"@pytest.mark.{decorator}\ndef test_bad(extreme_graph): ...\ndef test_ok(): ...")
    result.assert_outcomes(passed=1, errors=1)
    assert f"extreme_graph: {message}" in result.text


def test_a_marker_or_a_request_that_can_have_no_effect_is_refused(run):
    source = """
        @pytest.mark.extreme_graph(n=5)
        def test_idle(): ...

        def test_late(request): request.getfixturevalue("extreme_graph")

        @pytest.mark.extreme_graph(n=1)
        @pytest.mark.parametrize("x", [pytest.param(1, marks=pytest.mark.extreme_graph(n=9))])
        def test_on_a_parameter(extreme_graph, x): ...
    """
    result = run(source)
    assert "passed" not in result.parseoutcomes()
    for message in "the marker has no effect", "must be an argument", "only on a function, class":
        assert message in result.text


@pytest.mark.slow
def test_a_failure_is_the_short_call_and_its_command_replays_it(run, pytester):
    source = """
        @pytest.mark.extreme_graph(family="trees", n=3000)
        def test_it(extreme_graph):
            assert extreme_graph.degrees()[-1] < 1000
    """
    result = run(source)
    assert result.parseoutcomes()["failed"] == 1
    assert "extreme_graph = extremes.trees(3000)['funnel-backward']" in result.text
    assert result.saved == [extremes.trees(3000)["funnel-backward"]]
    command = re.search(r"Replay with:\n(.*)", result.text)[1]
    replay = pytester.runpytest(*shlex.split(command)[1:])
    replay.assert_outcomes(failed=1)
    assert "extremes.trees(3000)['funnel-backward']" in replay.stdout.str()


@pytest.mark.slow
def test_a_large_failing_shape_gets_a_short_picture(run):
    source = """
        @pytest.mark.extreme_graph(family="trees", n=500)
        def test_it(extreme_graph): assert False
    """
    section = run(source, "-x").text.partition("extreme_graph = extremes.")[2].partition("\n\n")[0]
    assert 2 < len(section.splitlines()) <= 10


@pytest.mark.slow
def test_a_stack_overflow_shrinks_to_a_path_that_fails_when_pasted(run, monkeypatch):
    monkeypatch.setattr(rerun, "MAX_RUNS", 60)
    source = """
        def walk(tree, v, parent=None):
            for w in tree.neighbors(v):
                if w != parent:
                    walk(tree, w, v)

        @pytest.mark.extreme_graph(family="trees", n=4000)
        @pytest.mark.parametrize("extreme_graph", [{}], indirect={})
        def test_it(extreme_graph):
            walk(extreme_graph, extreme_graph.root)
    """
    shrunk = run(source.format("'path'", True), "--randgraph-shrink", "--tb=native")
    path = shrunk.shown["extreme_graph"]
    assert path.n <= sys.getrecursionlimit() and max(path.degrees()) == 2
    run(source.format(path, False), "--tb=no").assert_outcomes(failed=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keywords", "name", "is_member"),
    [
        ("family='trees'", "broom-shuffled", nx.is_tree),
        ("family='dags'", "hub", nx.is_directed_acyclic_graph),
        ("directed=True, connected=True", "shortcuts-shuffled", nx.is_weakly_connected),
    ],
)
def test_a_failure_shrinks_within_all_that_the_marker_promised(
    run, logged, monkeypatch, keywords, name, is_member
):
    monkeypatch.setattr(minimizer, "_PATIENCE", 100)
    source = f"""
        @pytest.mark.extreme_graph({keywords}, n=300, weights=(5, 90))
        @pytest.mark.parametrize("extreme_graph", [{name!r}], indirect=True)
        def test_it(extreme_graph, log):
            g = extreme_graph
            if (g.root or 0, g.source, g.target) != (0, 0, g.n - 1) or min(g.weights or [5]) < 5:
                log(g)
            assert max(g.degrees()) < 3
    """
    smallest = run(source, "--randgraph-shrink").shown["extreme_graph"]
    assert logged() == {}
    assert is_member(smallest.to_networkx())
    assert smallest.n <= 4 and smallest.weights == (5, 5, 5)
    assert (smallest.source, smallest.target) == (0, smallest.n - 1)
