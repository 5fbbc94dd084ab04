"""What a search makes of a failure."""

import ctypes
import os
import sys
import time
import unittest
import warnings
from itertools import count
from random import Random

import networkx as nx
import pytest
from hypothesis import assume, reject
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from pytest_randgraph import Graph, search
from pytest_randgraph import strategies as gs
from pytest_randgraph._running import FunctionTarget
from pytest_randgraph._shrink import GraphTarget, Minimizer

from .support import domain_of, failure_of, needs_posix, reported, smallest, tried

TRIANGLE = Graph(3, [(0, 1), (0, 2), (1, 2)])


def has_cycle(graph):
    return graph.m > graph.n - nx.number_connected_components(graph.to_networkx())


def no_cycle(graph):
    assert not has_cycle(graph), graph


def minimized(strategy, test, start, **limits):
    function = FunctionTarget(test)
    target = GraphTarget(domain_of(strategy), function.run)
    best = Minimizer(target.case_of(start), function.run(start), target, **limits)
    best.run()
    return best


def test_the_last_call_is_on_the_smallest_graph_and_its_exception_is_raised():
    error, seen = failure_of(gs.graphs(), no_cycle)
    assert seen[-1] == reported(error) == TRIANGLE
    assert str(error).startswith(repr(TRIANGLE))


@pytest.mark.slow
def test_weights_data_and_labels_get_plain():
    strategy = gs.graphs(
        weights=st.integers(1, 10**6),
        labels=st.integers(5, 99),
        node_data={"color": st.sampled_from(["yellow", "red", "blue"])},
    )
    graph = smallest(
        strategy, lambda g: g.m > 1 and max(g.weights) > 777 and "blue" in g.node_data["color"]
    )
    assert sorted(graph.weights) == [1, 778]
    assert sorted(graph.labels) == [5, 6, 7]
    assert sorted(graph.node_data["color"]) == ["blue", "yellow", "yellow"]


def double_sweep_is_wrong(graph):
    """Two searches find the diameter of a tree, but of other graphs only under some numberings."""
    distances = dict(nx.all_pairs_shortest_path_length(graph.to_networkx()))
    far = max(graph.nodes, key=distances[0].get)
    return max(distances[far].values()) < max(max(row.values()) for row in distances.values())


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_a_bug_that_depends_on_the_numbering_reaches_its_minimum(seed):
    graph = smallest(gs.graphs(connected=True, min_nodes=4), double_sweep_is_wrong, seed=seed)
    assert (graph.n, graph.m) == (4, 5)


@pytest.mark.slow
def test_a_smaller_failure_is_found_where_no_cut_leads():
    def test(graph):
        assert graph.n < 12 and not (graph.n == 9 and graph.m > 14 and 8 in graph.edges[0])

    graph = minimized(gs.graphs(), test, Graph(12, [])).case[0].value
    assert (graph.n, graph.m) == (9, 15)


def test_shrinking_keeps_to_the_same_failure(impatient):
    def test(graph):
        assert graph.m < 5
        assert graph.m > 3

    error, _ = failure_of(gs.graphs(), test, examples=[Graph(9, [(0, v) for v in range(1, 9)])])
    assert (reported(error).n, reported(error).m) == (4, 5)


@pytest.mark.slow
def test_shrinking_is_bounded_in_time():
    def test(graph):
        time.sleep(0.02)
        assert graph.n < 30

    path = Graph(60, [(v, v + 1) for v in range(59)])
    best = minimized(gs.graphs(max_nodes=60), test, path, seconds=0.05)
    assert best.was_cut_short
    assert best.case[0].value.n >= 30


def test_a_skip_on_a_smaller_graph_does_not_hide_the_failure(impatient):
    def test(graph):
        if graph.n < 4:
            pytest.skip()
        raise KeyError

    error, _ = failure_of(gs.graphs(), test, KeyError, examples=[Graph(8, [])])
    assert reported(error) == Graph(4, [])


@pytest.mark.parametrize(
    "kind",
    [
        KeyboardInterrupt,
        SystemExit,
        *(f.Exception for f in (pytest.skip, pytest.xfail, pytest.exit)),
    ],
)
def test_what_is_no_failure_ends_the_search_at_once(kind):
    def test(graph):
        raise kind("why")

    assert len(failure_of(gs.graphs(min_nodes=5), test, kind)[1]) == 1


def test_pytest_fail_is_a_failure():
    error, _ = failure_of(
        gs.graphs(), lambda g: has_cycle(g) and pytest.fail(), pytest.fail.Exception
    )
    assert reported(error) == TRIANGLE


@pytest.mark.slow
@pytest.mark.parametrize("isolate", [False, pytest.param(True, marks=needs_posix)])
def test_a_rust_panic_is_shrunk(isolate):
    rustworkx = pytest.importorskip("rustworkx")

    def test(graph):
        if has_cycle(graph):
            rustworkx.generators.star_graph(2**62)

    error, _ = failure_of(gs.graphs(), test, BaseException, isolate=isolate)
    assert "PanicException" in type(error).__name__ + str(error)
    assert reported(error) == TRIANGLE


def test_endless_recursion_is_shrunk():
    def walk(graph, v, parent):
        for w in graph.neighbors(v):
            if w != parent:
                walk(graph, w, v)

    error, _ = failure_of(gs.graphs(), lambda graph: walk(graph, 0, None), RecursionError)
    assert reported(error) == TRIANGLE


@pytest.mark.slow
def test_a_graph_that_only_just_overflows_the_stack_is_not_flaky(impatient):
    def descend(depth):
        return depth and descend(depth - 1)

    def test(graph):
        descend(sys.getrecursionlimit() - 150 + 3 * graph.n)

    error, _ = failure_of(gs.trees(max_nodes=60), test, RecursionError)
    assert error.__notes__[0].startswith("Smallest")


def spin_on_a_cycle(graph):
    while graph.m >= graph.n:
        pass


@needs_posix
@pytest.mark.slow
@pytest.mark.parametrize(
    ("test", "isolate"),
    [(spin_on_a_cycle, False), (lambda graph: graph.m >= graph.n and sum(range(10**15)), True)],
)
def test_an_endless_loop_is_shrunk(test, isolate):
    error, _ = failure_of(gs.graphs(), test, TimeoutError, timeout=0.5, isolate=isolate)
    assert reported(error) == TRIANGLE
    assert "longer than 0.5 seconds" in str(error)


@needs_posix
@pytest.mark.slow
def test_a_graph_that_is_merely_slow_is_not_blamed_for_a_hang():
    def test(graph):
        time.sleep({1: 0, 2: 0.05}.get(graph.n, 100))

    strategy = gs.graphs(max_edges=0)
    error, _ = failure_of(strategy, test, TimeoutError, timeout=0.6, examples=[Graph(4, [])])
    assert reported(error).n == 3


@needs_posix
@pytest.mark.slow
def test_a_segfault_is_shrunk_in_isolation():
    def test(graph):
        if has_cycle(graph):
            ctypes.string_at(0)

    error, seen = failure_of(gs.graphs(), test, Exception, isolate=True)
    assert "SIGSEGV" in str(error)
    assert (reported(error), seen) == (TRIANGLE, [])


@needs_posix
def test_an_isolated_failure_keeps_its_type_and_shows_its_traceback():
    error, _ = failure_of(gs.graphs(), no_cycle, isolate=True)
    assert reported(error) == TRIANGLE
    assert "in no_cycle" in error.__notes__[0]


def test_isolation_is_refused_without_fork(monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    with pytest.raises(TypeError, match="isolate=True: needs os.fork"):
        tried(gs.graphs(), isolate=True)


def test_a_timeout_that_cannot_interrupt_says_so(monkeypatch):
    monkeypatch.setattr("threading.main_thread", object)
    with pytest.warns(UserWarning, match="outside the main thread"):
        tried(gs.graphs(), 1, timeout=100)


@pytest.mark.parametrize(
    "fails", [lambda call: call == 30, lambda call: Random(call).random() < 0.5]
)
def test_a_flaky_test_raises_its_first_exception_with_its_first_graph(fails, impatient):
    calls, raised = count(), []

    def test(graph):
        if fails(next(calls)):
            raised.append((ValueError(), graph))
            raise raised[-1][0]

    error, _ = failure_of(gs.graphs(min_nodes=4), test, ValueError)
    assert (error, reported(error)) == raised[0]
    assert "flaky" in error.__notes__[1]


@pytest.mark.parametrize("discard", [lambda ok: assume(ok), lambda ok: ok or reject()])
def test_assume_and_reject_discard_a_graph(discard):
    def test(graph):
        discard(graph.n > 3)
        no_cycle(graph)

    graph = reported(failure_of(gs.graphs(), test)[0])
    assert (graph.n, graph.m) == (4, 3)


def test_where_holds_also_while_shrinking():
    _, seen = failure_of(gs.graphs(), no_cycle, where=lambda graph: graph.m % 2 == 0)
    assert all(graph.m % 2 == 0 for graph in seen)
    assert (seen[-1].n, seen[-1].m) == (4, 4)
    assert len(tried(gs.graphs(), 50, where=lambda graph: graph.n > 6)) == 50


@pytest.mark.slow
def test_discarding_nearly_everything_is_an_error():
    calls = count(1)
    with pytest.raises(Unsatisfiable, match="only 5 of 1,000 graphs"):
        tried(gs.trees(), 5, where=lambda graph: next(calls) % 200 == 0)
    with pytest.raises(Unsatisfiable, match="only 0 of 20,000 graphs"):
        tried(gs.graphs(max_nodes=2), where=lambda graph: False, examples=[TRIANGLE])
    with pytest.raises(Unsatisfiable, match="only 0 of 1 graphs"):
        search(gs.trees(), seconds=1e-9)(lambda graph: reject())()


def test_an_error_in_where_is_passed_on():
    with pytest.raises(ZeroDivisionError):
        tried(gs.graphs(), where=lambda graph: 1 / graph.m)


def test_an_error_in_where_does_not_hide_a_failure():
    test = search(gs.graphs(), examples=[Graph(4, TRIANGLE.edges)], where=lambda g: 1 / g.m)
    with pytest.raises(AssertionError) as caught:
        test(no_cycle)()
    assert has_cycle(reported(caught.value))
    assert "interrupted" in caught.value.__notes__[1]
    assert "ZeroDivisionError" in caught.value.__notes__[1]


def test_examples_come_first_and_one_outside_the_family_is_kept_as_it_is():
    square = Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    assert tried(gs.trees(), 5, examples=[square]) == [square, *tried(gs.trees(), 5)]
    assert reported(failure_of(gs.trees(), no_cycle, examples=[square])[0]) == square
    assert reported(failure_of(gs.graphs(), no_cycle, examples=[square])[0]) == TRIANGLE


def test_a_warning_is_shown_once_for_each_line():
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("always")
        search(gs.trees(), max_examples=9)(lambda g: warnings.warn("old", stacklevel=1))()
    assert len(shown) == 1


def test_recwarn_sees_the_warning_of_each_call(recwarn):
    search(gs.trees(), max_examples=9)(lambda g: warnings.warn("old", stacklevel=1))()
    assert len(recwarn) == 9


def test_a_subtest_of_unittest_is_shrunk(impatient):
    class Case(unittest.TestCase):
        @search(gs.graphs(), seed=0)
        def test(self, graph):
            with self.subTest("acyclic", n=graph.n):
                no_cycle(graph)

    case = Case("test")
    ((_, text),) = case.run(unittest.TestResult()).failures
    assert repr(TRIANGLE) in text
    assert "subTest" not in vars(case)


@pytest.mark.skipif(not hasattr(pytest, "Subtests"), reason="needs pytest 9")
def test_a_subtest_of_pytest_is_shrunk(subtests, impatient):
    @search(gs.graphs(), seed=0)
    def test(subtests, graph):
        with subtests.test("acyclic", n=graph.n):
            no_cycle(graph)

    with pytest.raises(AssertionError) as caught:
        test(subtests=subtests)
    assert reported(caught.value) == TRIANGLE


def test_a_test_cannot_spoil_the_data_of_an_example():
    def test(graph):
        graph.node_data["log"][0].append("seen")
        raise AssertionError

    error, _ = failure_of(gs.graphs(), test, examples=[Graph(1, [], node_data={"log": [[]]})])
    assert reported(error).node_data["log"] == ([],)


def test_one_stall_is_no_hang_and_does_not_use_up_the_seconds():
    calls = count()
    search(gs.graphs(), seconds=0.1, timeout=0.6, max_examples=9)(
        lambda graph: (next(calls) == 3 and time.sleep(5)) or None
    )()
    assert next(calls) == 10


def test_the_first_hundred_cases_may_take_five_times_the_seconds(monkeypatch):
    """The clock is one that only the test moves."""
    now = [0]
    monkeypatch.setattr("pytest_randgraph._running.limits.monotonic", lambda: now[0])

    def calls(seconds):
        now[0] = 0
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            search(gs.trees(), seconds=seconds, timeout=99)(lambda g: now.append(now.pop() + 1))()
        return now[0], len(caught)

    assert [calls(10), calls(30), calls(300)] == [(51, 1), (100, 0), (301, 0)]
