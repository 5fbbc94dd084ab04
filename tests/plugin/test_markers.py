import inspect

import networkx as nx
import pytest

from pytest_randgraph import GraphFactory, generators


def test_the_defaults(random_tree, regular_graph, weighted_tree):
    assert random_tree.n == regular_graph.n == weighted_tree.n == 20
    assert random_tree.parents().count(None) == 1
    assert random_tree.weights is None
    assert set(regular_graph.degrees()) == {3}
    assert nx.is_connected(regular_graph.to_networkx())
    assert all(type(weight) is int and 1 <= weight <= 100 for weight in weighted_tree.weights)


@pytest.mark.random_tree(n=30, max_degree=2)
class TestMarkersMerge:
    @pytest.mark.random_tree(n=7)
    def test_the_nearest_keyword_wins(self, random_tree):
        assert (random_tree.n, max(random_tree.degrees())) == (7, 2)

    @pytest.mark.parametrize("random_tree", [9, {"n": 9}], indirect=True)
    def test_an_indirect_parameter_wins_over_all(self, random_tree):
        assert (random_tree.n, max(random_tree.degrees())) == (9, 2)

    @pytest.mark.random_tree(n=7)
    @pytest.mark.parametrize("n", [pytest.param(4, marks=pytest.mark.random_tree(n=4))])
    def test_a_parameter_can_carry_a_marker(self, random_tree, n):
        assert random_tree.n == n

    def test_the_marker_leaves_other_fixtures_alone(self, weighted_tree):
        assert weighted_tree.n == 20


@pytest.mark.random_tree(seed=4)
def test_an_explicit_seed_pins_the_graph(random_tree, randgraph):
    assert random_tree == randgraph.tree(20, seed=4) == generators.tree(20, seed=4)


@pytest.mark.parametrize("name", generators.__all__)
def test_the_factory_has_every_generator(randgraph, name):
    method, generator = getattr(randgraph, name), getattr(generators, name)
    assert isinstance(randgraph, GraphFactory)
    assert inspect.signature(method) == inspect.signature(generator)
    assert method.__doc__ == generator.__doc__


def names(pytester, *arguments):
    return [item.name for item in pytester.inline_genitems(*arguments)[0]]


def test_lists_and_repeats_make_items_with_readable_ids(pytester, logged):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.regular_graph(n=range(6, 9, 2), degree=[2, 3])
        def test_a(regular_graph, log):
            log((regular_graph.n, regular_graph.degrees()[0]))

        @pytest.mark.parametrize("x", ["x"])
        @pytest.mark.random_tree(n=[1], repeat=2)
        @pytest.mark.weighted_tree(n=[2])
        def test_b(random_tree, weighted_tree, x, log):
            log((random_tree.n, weighted_tree.n))
    """)
    pytester.runpytest().assert_outcomes(passed=6)
    assert logged() == {
        "test_a[n=6-degree=2]": "(6, 2)",
        "test_a[n=6-degree=3]": "(6, 3)",
        "test_a[n=8-degree=2]": "(8, 2)",
        "test_a[n=8-degree=3]": "(8, 3)",
        "test_b[x-random_tree.n=1-weighted_tree.n=2-repeat0]": "(1, 2)",
        "test_b[x-random_tree.n=1-weighted_tree.n=2-repeat1]": "(1, 2)",
    }


def test_the_repeat_setting_is_the_default_for_tests_with_graphs(pytester):
    pytester.makeini("[pytest]\nrandgraph_repeat = 3")
    pytester.makepyfile("""
        import pytest

        def test_plain(): pass
        def test_factory(randgraph): pass

        @pytest.mark.random_tree(repeat=1)
        def test_once(random_tree): pass
    """)
    repeats = [f"test_factory[repeat{index}]" for index in range(3)]
    assert names(pytester) == ["test_plain", *repeats, "test_once"]
    assert names(pytester, "--randgraph-repeat=2") == ["test_plain", *repeats[:2], "test_once"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("decorator", "message"),
    [
        ("regular_graph(nodes=5)", "nodes=5: unknown keyword; use n, degree, *"),
        ("regular_graph(n=5, degree=3)", "*n=5*degree=3*even*"),
        ("regular_graph(n=[])", "n=[[][]]: must not be empty*"),
        ("regular_graph(n=range(10**30))", "n=range*: must not be empty or have over 100,000*"),
        ("regular_graph(n=range(999), repeat=999)", "repeat and the lists make 998,001 items*"),
        ("regular_graph(n='big')", "n='big': must be an integer"),
        ("regular_graph(repeat=0)", "repeat=0: must be at least 1"),
        ("regular_graph(repeat=2.0)", "repeat=2.0: must be an integer"),
        ("regular_graph(repeat=2, seed=1)", "repeat=2: must be 1 when seed fixes the graph"),
        ("regular_graph(10)", "10: the marker takes only keywords, as in regular_graph(n=10)"),
        ("parametrize('regular_graph', ['x'], indirect=True)", "parameter 'x': must be an int*"),
        ("parametrize('regular_graph', [{'repeat': 2}], indirect=True)", "repeat=2: works only*"),
        ("parametrize('regular_graph', [{'n': [4]}], indirect=True)", "n=*: works only*"),
    ],
)
def test_a_mistake_is_a_short_error_of_that_test_alone(pytester, decorator, message):
    pytester.makepyfile(f"""
        import pytest

        @pytest.mark.{decorator}
        def test_wrong(regular_graph): pass

        def test_right(regular_graph): pass
    """)
    result = pytester.runpytest("-q")
    result.assert_outcomes(passed=1, errors=1)
    result.stdout.fnmatch_lines([f"test_wrong*: regular_graph: {message}"])
    assert len(result.outlines) < 10


def test_a_repeat_that_cannot_take_effect_is_an_error(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.parametrize("x", [pytest.param(1, marks=pytest.mark.random_tree(repeat=3))])
        def test_late(random_tree, x): pass
    """)
    pytester.runpytest().stdout.fnmatch_lines(["*random_tree: repeat=3: works only in a marker*"])


def test_a_marker_without_its_fixture_is_reported(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.random_tree(n=5)
        def test_idle(): pass

        @pytest.mark.skip
        @pytest.mark.random_tree(n=5)
        def test_skipped(): pass
    """)
    result = pytester.runpytest()
    result.assert_outcomes(errors=1, skipped=1)
    result.stdout.fnmatch_lines(["test_idle: random_tree: *does not use the random_tree fixture*"])


def test_a_class_marker_that_serves_no_test_is_a_warning(pytester):
    pytester.makepyfile("""
        import pytest

        pytestmark = pytest.mark.random_tree(n=5)

        @pytest.mark.regular_graph(n=6)
        class TestIdle:
            def test_plain(self): pass

        class TestBusy:
            def test_tree(self, random_tree): pass
    """)
    result = pytester.runpytest("-W", "default", "-k", "plain")
    result.assert_outcomes(passed=1, warnings=1)
    result.stdout.fnmatch_lines(["*TestIdle: regular_graph: the marker has no effect*"])


def test_a_list_and_a_parameter_cannot_both_set_n(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.random_tree(n=[3])
        @pytest.mark.parametrize("random_tree", [7], indirect=True)
        def test_clash(random_tree): pass
    """)
    pytester.runpytest().stdout.fnmatch_lines(["*random_tree: n=*: a parameter sets n as well"])


def test_a_users_fixture_of_the_same_name_is_left_alone(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.fixture
        def random_tree(): return "mine"

        def test_own(random_tree): assert random_tree == "mine"
    """)
    pytester.runpytest("--randgraph-repeat=3").assert_outcomes(passed=1)
