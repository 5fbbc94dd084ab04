"""`randgraph_factory`, whose graphs must not depend on which tests ran."""

import ast
import inspect
from hashlib import sha256

import pytest

from pytest_randgraph import GraphFactory, generators

SUITE = """
    import pytest

    @pytest.fixture(scope="session")
    def first(randgraph_factory): return randgraph_factory.tree(12), randgraph_factory.tree(12)

    @pytest.fixture(scope="module", params=[1, 2, (3,), (4,)])
    def second(request): return request.getfixturevalue("randgraph_factory").tree(12)

    @pytest.fixture(scope="class")
    def third(randgraph_factory): return randgraph_factory.tree(12)

    @pytest.fixture(scope="session")
    def make(randgraph_factory): return randgraph_factory.tree

    def test_first(first, log): log(first[0])
    def test_first_again(first, log): log(first[1])
    def test_second(second, log): log(second)
    def test_own(make, log): log(make(12))
    def test_own_again(make, log): log(make(12))

    class TestOuter:
        def test_outer(self, third): pass

        class TestInner:
            def test_inner(self, third, log): log(third)
"""


@pytest.fixture
def suite(pytester, logged):
    pytester.makepyfile(test_suite=SUITE)

    def run(*arguments):
        assert pytester.runpytest(*arguments).ret == 0
        return logged()

    return run


@pytest.mark.slow
def test_a_test_alone_gets_the_graphs_that_it_gets_in_the_whole_run(suite):
    graphs = suite()
    assert len(set(graphs.values())) == 9
    for name in "test_first_again", "test_second[second3]", "test_own_again", "test_inner":
        assert suite("-k", name) == {name: graphs[name]}
    assert not set(suite("--randgraph-seed=1").values()) & set(graphs.values())


def test_its_seeds_are_frozen(suite):
    graphs = suite("--randgraph-seed=2026")
    assert sha256(repr(sorted(graphs.items())).encode()).hexdigest()[:16] == "feca819ef938cd19"


def test_each_test_that_uses_the_fixture_reports_its_graph(run):
    source = """
        @pytest.fixture(scope="module")
        def rows(randgraph_factory): return randgraph_factory.tree(9).adjacency()

        @pytest.fixture(scope="session")
        def network(randgraph_factory): return randgraph_factory.gnm(5, 6)

        def test_a(rows): assert False
        def test_b(rows, network): assert False
        def test_c(randgraph_factory): assert False
    """
    result = run(source, "--randgraph-seed=4")
    assert sorted(graph.n for graph in result.saved) == [5, 9, 9]
    assert list(result.shown) == ["rows: randgraph_factory.tree #1", "network"]
    result.stdout.fnmatch_lines(["*pytest test_it.py::test_b --randgraph-seed=4"])
    assert run(source, "test_it.py::test_b", "--randgraph-seed=4").shown == result.shown


def test_each_example_of_a_hypothesis_test_gets_the_same_seeds(run):
    result = run("""
        from hypothesis import given, strategies as st

        @given(st.integers(1, 30))
        def test_it(randgraph_factory, n):
            assert max(randgraph_factory.tree(n).degrees()) < 4
    """)
    assert "Flaky" not in result.text
    assert max(result.shown.pop("randgraph_factory.tree #1").degrees()) >= 4
    assert not result.shown
    assert "Replay with" not in result.text


def test_every_generator_is_a_method_for_the_type_checker_too():
    nodes = ast.walk(ast.parse(inspect.getsource(GraphFactory)))
    declared = [ast.unparse(node) for node in nodes if isinstance(node, ast.Assign)]
    for name in generators.__all__:
        assert f"{name} = _seeded(generators.{name})" in declared
        assert getattr(GraphFactory, name).__doc__ == getattr(generators, name).__doc__
