"""`target` under `@search`."""

import math
from itertools import combinations, count

import networkx as nx
import pytest
from hypothesis import strategies as st
from hypothesis import target
from networkx.algorithms.approximation import min_weighted_dominating_set

from pytest_randgraph import _search_context, search
from pytest_randgraph import strategies as gs
from pytest_randgraph._search import climbing

from ..strategies.support import case_id, is_member
from ..strategies.test_families import CASES, WITH_TERMINALS
from .support import needs_posix, reported
from .test_cases import searched

pytestmark = pytest.mark.usefixtures("impatient")


@pytest.fixture(autouse=True)
def outside_pytest(monkeypatch):
    """Or the summary of our own run would list every highest score."""
    monkeypatch.setattr(_search_context, "CONTEXT_FINDERS", [_search_context.SearchContext])


@pytest.fixture
def short_start(monkeypatch):
    monkeypatch.setattr(climbing, "_BLIND_START", 10)


def climbed(score, *strategies, count, steers=True, **options):
    """The values and the score of each call."""
    seen = []

    def test(*values):
        seen.append((values, score(*values)))
        if steers:
            target(seen[-1][1])

    searched(test, *strategies, count=count, **options)
    return seen


def best(*arguments, **options):
    return max(score for _, score in climbed(*arguments, **options))


@pytest.mark.parametrize(("name", "keywords"), CASES + WITH_TERMINALS, ids=case_id)
def test_a_climb_stays_in_the_family(name, keywords, short_start):
    seen = climbed(lambda graph: graph.m, getattr(gs, name)(**keywords), count=50)
    assert [graph for (graph,), _ in seen[10:] if not is_member(graph, name, **keywords)] == []


def test_a_climb_keeps_to_the_strategies_of_values(short_start):
    even = st.integers(-50, 50).map(lambda x: 2 * x)
    strategy = gs.graphs(directed=True, weights=even, labels=even, negative_cycles=False)
    for (graph,), _ in climbed(lambda graph: -sum(graph.weights), strategy, count=300):
        assert all(x in range(-100, 101, 2) for x in (*graph.weights, *graph.labels))
        assert len(set(graph.labels)) == graph.n
        assert not nx.negative_edge_cycle(graph.to_networkx())


@pytest.mark.slow
def test_it_climbs_on_the_graph_and_on_the_other_arguments():
    def score(tree, node, guess):
        return 100 * tree.degrees()[node] - abs(guess - 31_415) ** 0.5

    strategies = gs.trees(), gs.nodes(), st.integers(0, 10**6)
    steered, blind = (best(score, *strategies, count=1500, steers=s) for s in (True, False))
    assert steered > 1000 > blind  # Only a star's hub and a good guess score so much.


def test_outside_pytest_the_highest_score_is_printed(capsys):
    climbed(lambda k: k, st.integers(0, 3), count=30)
    assert capsys.readouterr().out == "highest score: 3, on 3\n"


def test_the_seed_fixes_a_climb(short_start):
    strategy = gs.graphs(weights=st.integers(1, 99))
    runs = [
        repr(climbed(lambda g: sum(g.weights), strategy, count=80, seed=seed)) for seed in (1, 1, 2)
    ]
    assert runs[0] == runs[1] != runs[2]


@needs_posix
@pytest.mark.slow
def test_it_climbs_in_isolation(short_start):
    def test(graph, guess):
        assert target(-abs(guess - 31_415)) < -20

    with pytest.raises(AssertionError, match="-20 < -20"):
        searched(test, gs.graphs(max_nodes=2), st.integers(0, 10**6), isolate=True)


@pytest.mark.slow
@pytest.mark.skipif(nx.__version__ != "3.6.1", reason="the fault of one release")
def test_an_approximation_that_breaks_its_bound_is_found_and_shrunk():
    """Its docstring promises a factor of log n. The greedy method's true factor is 1 + log n."""

    @search(gs.graphs(max_nodes=10), seconds=600, max_examples=5000, seed=0)
    def test(graph):
        g = graph.to_networkx()
        subsets = (chosen for k in count(1) for chosen in combinations(g, k))
        least = next(len(chosen) for chosen in subsets if nx.is_dominating_set(g, chosen))
        assert target(len(min_weighted_dominating_set(g)) / least) <= 1 + math.log(graph.n)

    with pytest.raises(AssertionError) as caught:
        test()
    assert reported(caught.value).n <= 8
