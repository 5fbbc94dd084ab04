"""The report shows a graph as the test got it, from `parametrize` or from anyone's fixture."""

import pytest

from pytest_randgraph import Graph, _recording, generators
from pytest_randgraph._plugin.reporting import inputs

PATH = Graph(3, [(0, 1), (1, 2)])


def test_the_argument_is_shown_and_not_its_later_value(run):
    result = run("""
        @pytest.mark.parametrize("graph", exhaustive.trees(2))
        def test_it(graph):
            graph = Graph(graph.n + 1, graph.edges)
            assert False
    """)
    assert [graph.n for graph in result.saved] == [2]
    assert result.shown == {"graph": result.saved[0]}


@pytest.mark.slow
def test_a_pasted_graph_is_seen_though_nothing_else_of_ours_is_imported(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.fixture
        def late():
            from pytest_randgraph import Graph
            return Graph(3, [(0, 1)])

        def test_it(late): assert False
    """)
    pytester.runpytest_subprocess().stdout.fnmatch_lines(["late = Graph(3, [[](0, 1)])"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("value", "name"),
    [
        ("(1, G)", "case[1]"),
        ("[[G]]", "case[0][0]"),
        ("{'net': G}", "case['net']"),
        ("{G: 1}", "case.keys()"),
        ("{G}", "case[0]"),
        ("collections.namedtuple('Pair', 'g k')(G, 2)", "case[0]"),
        ("dataclasses.make_dataclass('Case', ['g'])(G)", "case.g"),
        ("Slotted(G)", "case.g"),
        ("types.SimpleNamespace(inner=[G])", "case.inner[0]"),
        ("[list(range(10**5)), G]", "case[1]"),
    ],
)
def test_a_graph_inside_a_value_is_found_though_the_test_empties_it(run, value, name):
    result = run(f"""
        import collections, dataclasses, types
        G = {PATH!r}

        @dataclasses.dataclass(slots=True)
        class Slotted:
            g: Graph

        @pytest.mark.parametrize("case", [{value}])
        def test_it(case):
            getattr(case, "clear", list)()
            assert False
    """)
    assert result.shown == {name: PATH}
    assert result.saved == [PATH]


def test_the_search_for_graphs_runs_no_code_of_the_user_and_stays_within_the_test(run):
    result = run("""
        class Lazy:
            def __getattribute__(self, name): raise SystemExit(name)
            def __iter__(self): raise SystemExit("iter")

        @pytest.fixture
        def values():
            loop = [Lazy(), Lazy, iter([Graph(9, [])])]
            return [loop, loop.append(loop)]

        @pytest.mark.parametrize("graph", [Graph(1, []), Graph(2, [])])
        def test_it(graph, values, request, pytestconfig):
            assert graph.n == 2
    """)
    result.assert_outcomes(failed=1, passed=1)
    assert result.saved == [Graph(1, [])]


@pytest.mark.slow
@pytest.mark.parametrize("scope", ["function", "class", "module", "package", "session"])
def test_a_fixture_of_any_scope_is_shown_for_each_test_that_uses_it(run, scope):
    result = run(f"""
        import unittest

        @pytest.fixture(scope="{scope}")
        def network(): return generators.tree(5, seed=1)

        class TestIt:
            def test_argument(self, network): assert False
            def test_fetched(self, request): assert not request.getfixturevalue("network")
            def test_without(self): assert False

        @pytest.mark.usefixtures("network")
        class TestOld(unittest.TestCase):
            def test_case(self): self.fail()
    """)
    result.assert_outcomes(failed=4)
    assert result.saved == [generators.tree(5, seed=1)] * 3
    assert result.text.count("Replay with") == 3


def test_a_fixture_that_is_overridden_counts_only_if_the_override_uses_it(run):
    result = run("""
        @pytest.fixture(scope="module")
        def network(): return Graph(4, [])

        def test_first(network): pass

        class TestReplaced:
            @pytest.fixture
            def network(self): return Graph(5, [])
            def test_it(self, network): assert False

        class TestWrapped:
            @pytest.fixture
            def network(self, network): return network.adjacency()
            def test_it(self, network): assert False
    """)
    assert [graph.n for graph in result.saved] == [5, 4]


def test_an_override_of_our_fixture_has_its_name(run):
    result = run("""
        @pytest.fixture
        def random_tree(random_tree): return Graph(random_tree.n + 1, [])
        def test_it(random_tree): assert False
    """)
    sizes = {name: graph.n for name, graph in result.shown.items()}
    assert sizes == {"random_tree": 21, "random_tree (overridden)": 20}


def test_a_parameter_that_its_fixture_converts_is_shown(run):
    result = run(f"""
        @pytest.fixture(params=[Graph(1, []), {PATH!r}])
        def rows(request): return request.param.adjacency()
        def test_it(rows): assert len(rows) == 1
    """)
    assert result.shown == {"rows: request.param": PATH}
    assert "Replay with" in result.text


def test_the_graph_from_set_up_is_shown_though_the_test_replaces_it(run):
    result = run("""
        import unittest

        class TestIt(unittest.TestCase):
            def setUp(self): self.graph = generators.tree(5, seed=1)
            def test_it(self):
                self.graph = Graph(9, [])
                self.fail()
    """)
    assert result.shown == {"self.graph": generators.tree(5, seed=1)}
    assert "Replay with" in result.text


def test_earlier_graphs_of_a_factory_are_shown_while_the_test_holds_them(run):
    result = run("""
        def test_it(randgraph):
            randgraph.tree(1)
            trees = [randgraph.tree(n) for n in range(2, 14)]
            assert not trees
    """)
    assert sorted(graph.n for graph in result.saved) == list(range(2, 14))
    result.stdout.fnmatch_lines(["1 earlier graph* left out."])


def test_a_shared_value_without_graphs_is_searched_once_until_a_test_fails(run, monkeypatch):
    searched = []

    def graphs_in(arguments):
        searched.extend(arguments)
        return _recording.graphs_in(arguments)

    monkeypatch.setattr(inputs, "graphs_in", graphs_in)
    result = run("""
        @pytest.fixture(scope="session")
        def rows(): return []

        @pytest.mark.parametrize("n", range(5))
        def test_fill(rows, n): rows[:] = [Graph(n, [])]
        def test_it(rows): assert False
    """)
    assert searched.count("rows") == 2
    assert result.saved == [Graph(4, [])]


def test_a_graph_is_shown_when_another_fixture_fails_on_it(run):
    result = run("""
        @pytest.fixture
        def before(graph): assert graph.n != 1

        @pytest.fixture
        def after(graph):
            yield
            assert graph.n != 2

        @pytest.mark.parametrize("graph", [Graph(1, []), Graph(2, [])])
        def test_it(before, after): pass
    """)
    assert [graph.n for graph in result.saved] == [1, 2]


def test_a_label_that_cannot_be_printed_does_not_cost_the_report(run):
    result = run("""
        class Label:
            def __repr__(self): raise KeyError

        @pytest.mark.parametrize("graph", [Graph(2, [(0, 1)], labels=[Label(), Label()])])
        def test_it(graph): assert False
    """)
    result.assert_outcomes(failed=1)
    assert result.shown == {"graph": Graph(2, [(0, 1)])}
