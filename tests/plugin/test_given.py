"""Hypothesis tests. These also notice a change in what `_hypothesis/internals.py` leans on."""

import re
import signal
import sys
import textwrap
from types import SimpleNamespace

import hypothesis
import pytest

from pytest_randgraph import Graph
from pytest_randgraph._hypothesis import internals

pytestmark = pytest.mark.slow
HEAD = """
from hypothesis import Phase, example, given, settings, strategies as st
from pytest_randgraph import strategies as gs

small = gs.trees(max_nodes=5)
quick = settings(phases=[Phase.explicit, Phase.generate, Phase.shrink])
"""
PANIC = """
class PanicException(BaseException):  # As PyO3 raises.
    __module__ = "pyo3_runtime"
"""


@pytest.fixture
def given(run):
    def given(source, *arguments, head=HEAD, **keywords):
        source = head + textwrap.dedent(source)
        return run(source, "-p", "_hypothesis_pytestplugin", *arguments, **keywords)

    return given


def sizes(result):
    assert sorted(map(repr, result.shown.values())) == sorted(map(repr, result.saved))
    return {name: graph.n for name, graph in result.shown.items()}


@pytest.mark.parametrize(
    ("strategy", "size", "expected"),
    [
        ("small", "len(x := x.adjacency())", {"x": 3}),
        ("st.tuples(st.integers(), small)", "x[1].n", {"x[1]": 3}),
        ("st.lists(small, min_size=1)", "x.pop().n", {"x[0]": 3}),
        ("st.fixed_dictionaries({'g': small})", "x['g'].n", {"x['g']": 3}),
        ("st.data()", "x.draw(small).n", {"Draw 1": 3}),
        ("st.data()", "(x if callable(x) else x.draw)(st.just(Graph(7, []))).n", {"Draw 1": 7}),
        ("st.data()", "x.draw(st.sampled_from([Graph(2, []), Graph(7, [])])).n", {"Draw 1": 7}),
        ("st.data()", "x.draw(st.just([Graph(7, [])]), label='net')[0].n", {"Draw 1 (net)[0]": 7}),
        ("st.data()", "x.draw(small.map(lambda g: Graph(g.n + 9, []))).n - 9", {"Draw 1": 12}),
        ("small.map(Graph.adjacency)", "len(x)", {"x": 3}),
        ("small.map(lambda g: Graph(g.n + 9, g.edges))", "x.n - 9", {"x": 12}),
        ("st.tuples(small, small.map(Graph.adjacency))", "len(x[1])", {"x[0]": 1, "x": 3}),
        ("st.sampled_from([Graph(2, []), Graph(7, [])])", "x.n", {"x": 7}),
        ("small.map(lambda g: 1 / (g.n < 3))", "0", {"x": 3}),
    ],
)
def test_the_drawn_graph_is_shown_and_saved(given, strategy, size, expected):
    result = given(f"""
        @quick
        @given({strategy})
        def test_it(x):
            assert {size} < 3
    """)
    assert sizes(result) == expected
    assert "Replay with" not in result.text
    assert "This report may lack" not in result.text
    is_converted = "adjacency)" in strategy or "1 /" in strategy
    assert ("Shown as drawn, before any .map or composite: x." in result.text) == is_converted


def test_graphs_that_a_filter_refused_are_left_out(given):
    result = given("""
        @settings(phases=[Phase.generate])
        @given(small.filter(lambda g: g.n == 4).map(Graph.adjacency), st.data())
        def test_it(rows, data):
            assert not data.conjecture_data.has_discards
    """)
    assert sizes(result) == {"rows": 4}


def test_each_of_several_failures_has_its_graph(given):
    result = given("""
        @settings(quick, report_multiple_bugs=True)
        @given(small)
        def test_it(tree):
            1 / (tree.n % 2)
            assert tree.n < 3
    """)
    in_order = re.findall(r"\| +tree=Graph\((\d)", result.text)
    assert sizes(result) == {"tree #1": int(in_order[0]), "tree #2": int(in_order[1])}
    assert sorted(in_order) == ["2", "3"]


def test_explicit_examples_methods_and_nested_tests(given):
    result = given("""
        import unittest

        @example(Graph(11, []))
        @example(Graph(1, []))
        @given(small)
        def test_a_explicit(graph): assert graph.n < 11

        class TestB:
            @quick
            @pytest.mark.parametrize("limit", [2])
            @given(small)
            def test_method(self, limit, graph): assert graph.n < limit

        class TestC(unittest.TestCase):
            @quick
            @given(small)
            def test_case(self, graph): self.assertLess(graph.n, 3)

        def test_d_nested():
            @quick
            @given(small.map(lambda graph: Graph(graph.n + 3, [])))
            def inner(graph): assert graph.n < 7
            inner()
    """)
    assert sorted(graph.n for graph in result.saved) == [2, 3, 7, 11]


def test_a_nested_test_is_reported_though_no_test_before_it_had_a_graph(given):
    result = given("def test_it(): quick(given(small)(lambda graph: [None, None][graph.n - 1]))()")
    assert sizes(result) == {"graph": 3}


def test_an_async_test(given, pytester):
    pytester.makeconftest("""
        import asyncio, functools, inspect

        def pytest_pyfunc_call(pyfuncitem):  # As anyio and pytest-asyncio do.
            inner = pyfuncitem.obj.hypothesis.inner_test
            assert inspect.iscoroutinefunction(inner)
            run = functools.wraps(inner)(lambda **keywords: asyncio.run(inner(**keywords)))
            pyfuncitem.obj.hypothesis.inner_test = run
    """)
    result = given("""
        @example(Graph(8, []))
        @given(small)
        async def test_it(graph): assert graph.n < 3
    """)
    assert sizes(result) == {"graph": 8}


def test_a_state_machine(given):
    result = given("""
        from hypothesis.stateful import RuleBasedStateMachine, rule

        class Machine(RuleBasedStateMachine):
            @rule(graph=small)
            def add(self, graph): assert graph.n < 3

        TestIt = Machine.TestCase
        TestIt.settings = settings(quick, stateful_step_count=3)
    """)
    assert sizes(result) == {"graph": 3}


def test_a_rule_shows_the_graph_that_it_got_from_a_bundle(given):
    result = given("""
        from hypothesis.stateful import Bundle, RuleBasedStateMachine, initialize, rule

        class Machine(RuleBasedStateMachine):
            grown = Bundle("grown")

            @initialize(target=grown, graph=small)
            def grow(self, graph): return Graph(graph.n + 9, [])

            @rule(network=grown)
            def check(self, network):
                network = Graph(99, [])
                assert False

        TestIt = Machine.TestCase
        TestIt.settings = settings(quick, stateful_step_count=3)
    """)
    assert sizes(result) == {"network": 10, "drawn graph": 1}


def test_a_flaky_failure_and_a_missed_deadline_name_their_graphs(given):
    result = given("""
        import time
        failed = []

        @quick
        @given(small)
        def test_a_flaky(graph):
            if graph.n == 4 and not failed:
                failed.append(graph)
                raise KeyError

        @settings(deadline=50, phases=[Phase.explicit])
        @example(Graph(9, []))
        @given(small)
        def test_b_slow(graph): time.sleep(0.1)
    """)
    assert [graph.n for graph in result.saved] == [4, 9]


def test_an_exception_with_graphs_can_be_pickled(given):
    given("""
        import pickle

        def test_it():
            with pytest.raises(KeyError) as caught:
                quick(given(small)(lambda graph: {}[0]))()
            assert pickle.loads(pickle.dumps(caught.value)).args == (0,)
    """).assert_outcomes(passed=1)


def test_a_panic_is_shrunk_and_reported_as_itself(given):
    source = """
        @quick
        @given(gs.graphs(max_nodes=8))
        def test_it(graph):
            if graph.m >= 3:
                raise PanicException("boom")
    """
    result = given(source, head=HEAD + PANIC)
    assert sizes(result) == {"graph": 3}
    result.stdout.fnmatch_lines(["E   pyo3_runtime.PanicException: boom"])


def test_skips_and_the_panics_of_other_tests_are_left_alone(given):
    source = """
        calls = []

        @given(small)
        def test_skip(graph):
            calls.append(graph)
            pytest.skip()

        @given(st.integers())
        def test_panic(number):
            calls.append(number)
            raise PanicException

        def test_calls(): assert len(calls) == 2
    """
    given(source, head=HEAD + PANIC).assert_outcomes(skipped=1, failed=1, passed=1)


LOOP = """
    @pytest.mark.timeout({seconds}, method="{method}", func_only=True)
    @given({strategy})
    def test_it(x):
        graph = {graph}
        while graph.n >= 3:
            __import__('time').sleep(0.1)
"""


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs alarms")
@pytest.mark.parametrize(("strategy", "graph"), [("small", "x"), ("st.data()", "x.draw(small)")])
def test_an_endless_loop_ends_and_names_its_graph(given, strategy, graph):
    strategy = strategy.replace("small", "gs.trees(min_nodes=3)")
    graph = graph.replace("small", "gs.trees(min_nodes=3)")
    source = LOOP.format(seconds=0.7, method="signal", strategy=strategy, graph=graph)
    result = given(source, "-p", "pytest_timeout")
    result.assert_outcomes(failed=1)
    assert len(sizes(result)) == 1
    result.stdout.fnmatch_lines(["E   Failed: Timeout*", "The time ran out * seconds into*"])


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs alarms")
def test_a_loop_ends_though_the_time_ran_out_before_the_first_graph(given):
    source = """
        import time
        delays = [99]

        @pytest.mark.timeout(0.5, func_only=True)
        @given(st.integers().map(lambda _: delays and time.sleep(delays.pop())), small)
        def test_it(delay, graph):
            time.sleep(5)
    """
    assert "graph" in sizes(given(source, "-p", "pytest_timeout"))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs alarms")
def test_a_timeout_while_shrinking_keeps_the_failure(given):
    source = """
        import time
        calls = []

        @pytest.mark.timeout(1, func_only=True)
        @given(small)
        def test_it(graph):
            if calls:
                time.sleep(99)
            if graph.n > 2:
                calls.append(graph)
                raise KeyError(graph.n)
    """
    result = given(source, "-p", "pytest_timeout")
    n = sizes(result)["graph (failed earlier)"]
    result.stdout.fnmatch_lines([f"E   KeyError: {n}", "E   Failed: Timeout*"])


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs alarms")
def test_an_endless_loop_in_a_state_machine_ends_and_names_its_graph(given):
    source = """
        import time
        from hypothesis.stateful import RuleBasedStateMachine, rule

        class Machine(RuleBasedStateMachine):
            @rule(graph=small)
            def add(self, graph): time.sleep(99)

        TestIt = pytest.mark.timeout(0.7, func_only=True)(Machine.TestCase)
    """
    result = given(source, "-p", "pytest_timeout")
    assert list(sizes(result)) == ["graph"]
    result.stdout.fnmatch_lines(["E   Failed: Timeout*", "FAILED * - Failed: Timeout*"])


@pytest.mark.skipif(sys.version_info < (3, 14), reason="needs lazy annotations")
def test_annotations_are_left_unevaluated(given):
    result = given("""
        import dataclasses

        @dataclasses.dataclass
        class Case:
            graph: Missing

        @pytest.fixture(scope="module")
        def case() -> Missing: return Case(Graph(9, []))

        @quick
        @given(small)
        def test_it(case: Missing, tree: Missing): assert tree.n < 3
    """)
    assert sizes(result) == {"tree": 3, "case.graph": 9}


def test_a_loop_that_ends_the_process_names_its_graph_first(given):
    source = LOOP.format(seconds=2.5, method="thread", strategy="st.just(Graph(6, []))", graph="x")
    result = given(source, "-p", "pytest_timeout", subprocess=True)
    assert result.shown == {"x": Graph(6, [])}


@pytest.mark.parametrize(
    ("decorators", "graph"),
    [
        ("@given(small)", "x"),
        ("@given(st.just(Graph(1, [])))", "x"),
        ("@example(Graph(1, []))\n@given(small)", "x"),
        ("@given(st.data())", "x.draw(small)"),
        ("@given(st.integers())", "network"),
    ],
)
def test_a_slow_first_import_does_not_miss_the_deadline(
    given, pytester, monkeypatch, decorators, graph
):
    monkeypatch.delitem(sys.modules, "igraph", raising=False)
    pytester.syspathinsert()
    pytester.makepyfile(
        igraph="import time, unittest.mock\ntime.sleep(0.35)\nGraph = unittest.mock.MagicMock()"
    )
    fixture = "@pytest.fixture(scope='module')\ndef network(): return Graph(1, [])\n"
    argument = "network, " * (graph == "network")
    test = f"def test_it({argument}x): {graph}.to_igraph()"
    result = given(f"{fixture}@settings(deadline=250, max_examples=3)\n{decorators}\n{test}")
    result.assert_outcomes(passed=1)


@pytest.mark.parametrize(
    ("body", "names_a_line"),
    [
        ("assert max(graph.degrees()) < 3", False),
        ("1 / (graph.n < 3)", False),
        ("if graph.n >= 3:\n                raise ValueError(f'{graph}')", True),
    ],
)
def test_the_explanation_does_not_point_into_our_files(given, body, names_a_line):
    result = given(f"""
        @given(gs.graphs(max_nodes=5))
        def test_it(graph):
            {body}
    """)
    result.assert_outcomes(failed=1)
    assert not re.search(r"pytest_randgraph\S+py:\d", result.text)
    if names_a_line:
        result.stdout.fnmatch_lines(["E*Explanation:", "E*test_it.py:*"])


def test_a_test_without_graphs_is_not_patched(given):
    source = """
        import inspect, signal

        def is_patched(data):
            files = [frame.filename for frame in inspect.stack(0)[:6]]
            handler = signal.getsignal(signal.SIGALRM) if hasattr(signal, "SIGALRM") else None
            return [
                any(name.endswith("internals.py") for name in files),
                "draw" in vars(data) | vars(data.conjecture_data),
                "randgraph" in getattr(handler, "__module__", ""),
            ]

        @pytest.mark.timeout(99)
        @settings(max_examples=1)
        @given(st.data(), st.lists(st.integers()).map(sorted))
        def test_without(data, numbers): assert is_patched(data) == [False, False, False]

        @settings(max_examples=1)
        @given(st.data())
        def test_with(data): assert is_patched(data.draw(small) and data) == [True, True, False]
    """
    given(source, "-p", "pytest_timeout").assert_outcomes(passed=2)


@pytest.mark.parametrize(
    ("owner", "name", "shown"),
    [
        ("hypothesis.control", "cleanup", {}),
        ("hypothesis.control", "current_build_context", {}),
        ("BuildContext", "wrapped_test", {"graph": 3}),
        ("ConjectureData", "draw_times", {"graph": 3}),
        ("ConjectureData", "nodes", {"graph": 3}),
        ("ConjectureData", "has_discards", {"graph": 3}),
    ],
)
def test_a_private_name_that_has_gone_costs_only_some_of_the_report(
    given, monkeypatch, owner, name, shown
):
    def hide(owner, name):
        """From our code alone, as if Hypothesis had renamed it."""

        def get(self, wanted):
            if wanted == name and "pytest_randgraph" in sys._getframe(1).f_globals["__name__"]:
                raise AttributeError(name)
            return lookup(self, wanted)

        lookup = owner.__getattribute__
        monkeypatch.setattr(owner, "__getattribute__", get)

    monkeypatch.setattr(internals, "_changes", set())
    if owner == "hypothesis.control":
        kept = {key: value for key, value in vars(hypothesis.control).items() if key != name}
        monkeypatch.setattr(hypothesis, "control", SimpleNamespace(**kept))
    else:
        hide(getattr(hypothesis.control, owner), name)
    result = given("""
        @settings(max_examples=3)
        @given(small, st.data())
        def test_right(graph, data): data.draw(small)

        @quick
        @given(small)
        def test_wrong(graph): assert graph.n < 3
    """)
    result.assert_outcomes(passed=1, failed=1)
    assert sizes(result) == shown
    result.stdout.fnmatch_lines([f"This report may lack *{hypothesis.__version__}*{name}*"])


def test_what_cannot_do_without_a_private_name_stops_and_names_the_release():
    message = f"cannot draw values: Hypothesis {hypothesis.__version__} .*renamed"
    with pytest.raises(RuntimeError, match=message), internals.required("draw values"):
        hypothesis.control.renamed()


OTHERS = """
    seen = []

    @pytest.mark.parametrize("limit", [5])
    @given(st.lists(st.integers()))
    def test_one(limit, values):
        seen.append(values)
        if len(values) > 1:
            print("long")
        assert len(values) < 2

    class TestIt:
        @given(st.integers(0, 9), st.data())
        def test_two(self, n, data):
            assert n < 7
            1 / (n - data.draw(st.integers(3, 4)))

    @given(st.data())
    def test_three(data):
        if data.draw(st.lists(st.tuples(st.booleans()))):
            print("some")
            raise KeyError

    def test_examples():
        assert not seen
"""


@pytest.mark.parametrize("style", ["long", "short"])
def test_a_test_without_graphs_behaves_as_without_the_plugin(pytester, monkeypatch, style):
    head = "import pytest\nfrom hypothesis import given, strategies as st\n"
    pytester.makepyfile(head + textwrap.dedent(OTHERS))
    arguments = "-p", "_hypothesis_pytestplugin", "-q", "-vv", "--no-header", f"--tb={style}"
    arguments += "-W", "ignore::pytest.PytestAssertRewriteWarning"
    outputs = []
    for _ in "with", "without":
        text = pytester.runpytest(*arguments).stdout.str()
        outputs.append(re.sub(r"0x\w+|[\d.]+s\b|-\w+\.patch", "", text))
        monkeypatch.delenv("PYTEST_PLUGINS", raising=False)
    assert "4 failed" in outputs[0]
    assert outputs[0] == outputs[1]
