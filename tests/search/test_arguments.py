import functools
import inspect
import math
import sys
import time

import pytest
from hypothesis import example, given, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pytest_randgraph import Graph, search
from pytest_randgraph import strategies as gs

from .support import needs_posix


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"seconds": 0}, ValueError, "seconds=0: must be more than 0"),
        ({"seconds": math.nan}, ValueError, "seconds=nan"),
        ({"seconds": math.inf}, ValueError, "unless max_examples"),
        ({"seconds": "2"}, TypeError, "seconds='2': must be a number"),
        ({"timeout": -1}, ValueError, "timeout=-1"),
        ({"max_examples": 0}, ValueError, "max_examples=0: must be at least 1"),
        ({"examples": Graph(1, [])}, TypeError, "must be a list of graphs"),
        ({"examples": [(0, 1)]}, TypeError, r"examples\[0\]=\(0, 1\): must be a Graph"),
        ({"where": True}, TypeError, "where=True"),
        ({"isolate": "yes"}, TypeError, "isolate='yes'"),
        ({"seed": 1.5}, TypeError, "seed=1.5"),
    ],
)
def test_a_bad_keyword_is_named(keywords, kind, message):
    with pytest.raises(kind, match=message):
        search(gs.graphs(), **keywords)


@pytest.mark.parametrize("strategy", [gs.graphs, None, [gs.graphs()]])
def test_only_a_strategy_is_taken(strategy):
    with pytest.raises(InvalidArgument, match="must be a strategy"):
        search(gs.graphs(), strategy)


@pytest.mark.parametrize("name", ["graph", "seed", "timeout"])
def test_a_strategy_by_keyword_is_refused_with_the_positional_form(name):
    with pytest.raises(InvalidArgument, match=rf"keyword \({name}\).*@search\(integers\(\)\)"):
        search(**{name: st.integers()})


def test_the_first_strategy_may_still_go_by_its_name():
    seen = []
    search(strategy=gs.trees(), max_examples=2)(seen.append)()
    assert len(seen) == 2
    with pytest.raises(TypeError, match="'deadline'"):
        search(gs.trees(), deadline=None)


@pytest.mark.parametrize(
    ("decorate", "keyword"),
    [(example(None), "examples="), (settings(), "max_examples="), (seed(0), "seed=")],
)
def test_decorators_of_hypothesis_are_refused_above_and_below(decorate, keyword):
    with pytest.raises(InvalidArgument, match=keyword):
        search(gs.graphs())(decorate(lambda graph: None))
    with pytest.raises(InvalidArgument, match=keyword):
        decorate(search(gs.graphs())(lambda graph: None))()


async def coroutine(graph):
    pass


def generator(graph):
    yield


@pytest.mark.parametrize(
    ("test", "message"),
    [
        (coroutine, "async"),
        (functools.wraps(coroutine)(lambda graph: coroutine(graph)), "async"),
        (lambda graph: coroutine(graph), "async"),
        (generator, "yields"),
        (lambda graph: graph.m == 0, "returned False"),
        (lambda graph: graph.edge_array.sum() == 0, "returned False"),
        (lambda: None, "last parameter"),
        (lambda self: None, "last parameter"),
        (lambda *graphs: None, "last parameter"),
        (given(st.none())(lambda graph, other: None), "place of @given"),
        (dict, "test function"),
    ],
)
def test_a_test_that_cannot_run_is_refused(test, message):
    with pytest.raises(InvalidArgument, match=message):
        search(gs.graphs())(test)()


def test_the_other_parameters_are_the_callers():
    seen = []

    @search(gs.trees(), max_examples=3)
    def test(first, second=2, *, tree):
        seen.append((first, second, type(tree)))

    test(1)
    assert seen == [(1, 2, Graph)] * 3
    assert str(inspect.signature(test)) == "(first, second=2)"
    for arguments in (), (1, 2, 3):
        with pytest.raises(TypeError) as caught:
            test(*arguments)
        assert not hasattr(caught.value, "__notes__")


def test_the_clock_ends_a_search():
    calls = []
    with pytest.warns(UserWarning, match=r"time for only \d graphs?"):
        search(gs.trees(), seconds=0.02)(lambda graph: calls.append(time.sleep(0.02)))()
    assert 2 <= len(calls) <= 6


@pytest.mark.parametrize("isolate", [False, pytest.param(True, marks=needs_posix)])
def test_an_import_in_the_first_call_does_not_use_up_the_seconds(isolate, tmp_path, monkeypatch):
    name = f"slow_to_import_{isolate}"
    (tmp_path / f"{name}.py").write_text("import time; time.sleep(0.1)")
    monkeypatch.syspath_prepend(tmp_path)

    @search(gs.trees(), seconds=0.05, isolate=isolate, seed=0)
    def test(graph):
        if name in sys.modules:
            pytest.skip("a second call")
        __import__(name)

    with pytest.raises(pytest.skip.Exception):
        test()
