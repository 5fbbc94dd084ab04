"""A search over several strategies, and over any of Hypothesis's."""

import ctypes
import dataclasses
import datetime
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import assume, find, given, note
from hypothesis import strategies as st
from hypothesis.errors import Flaky, InvalidArgument, Unsatisfiable

from pytest_randgraph import Graph, search
from pytest_randgraph import strategies as gs

from .support import needs_posix

pytestmark = pytest.mark.usefixtures("impatient")
ISOLATE = pytest.mark.parametrize("isolate", [False, pytest.param(True, marks=needs_posix)])


def searched(test, *strategies, count=3000, **options):
    """Runs `test`, which takes the values in any way that it likes."""
    names = ", ".join(f"v{index}" for index in range(len(strategies)))
    function = eval(f"lambda {names}: test({names})", {"test": test})
    search(*strategies, seconds=600, max_examples=count, **{"seed": 0, **options})(function)()


def cases(*strategies, count=300, **options):
    seen = []
    searched(lambda *values: seen.append(values), *strategies, count=count, **options)
    return seen


def failure(fails, *strategies, **options):
    """The exception, and the values of every call."""
    seen = []

    def test(*values):
        seen.append(values)
        assert not fails(*values)

    with pytest.raises(AssertionError) as caught:
        searched(test, *strategies, **options)
    return caught.value, seen


def smallest(fails, *strategies, **options):
    return failure(fails, *strategies, **options)[1][-1]


def pasted(error):
    (text,) = [note for note in error.__notes__ if note.startswith("Smallest failing")]
    return eval(text.partition(": ")[2], {"Graph": Graph, "Job": Job})


@dataclasses.dataclass
class Point:
    x: int
    y: int


class Job:
    def __init__(self, size):
        self.size = size


def depth(value):
    return 1 + max(map(depth, value), default=0) if isinstance(value, list) else 0


@pytest.mark.parametrize(
    ("strategy", "fails"),
    [
        (st.integers(), lambda x: x < -1000),
        (st.integers(), lambda x: x > 2**64),
        (st.integers(5, 10**12), lambda x: x > 10**9),
        (st.integers().filter(lambda x: x % 2 == 0), lambda x: x > 100),
        (st.floats(), lambda x: x > 2.5),
        (st.floats(), lambda x: x == math.inf),
        (st.floats(0, 1), lambda x: 0 < x < 1),
        (st.text(), lambda s: len(s) > 2),
        (st.text(), lambda s: "," in s),
        (st.text("abc"), lambda s: len(set(s)) == 3),
        (st.binary(), lambda b: len(b) > 1 and b[1] > 9),
        (st.dates(), lambda day: day.year > 2010),
        (st.lists(st.integers()), lambda xs: xs != xs[::-1]),
        (st.lists(st.integers(0, 99)), lambda xs: sum(xs) > 150),
        (st.lists(st.integers(), min_size=2, max_size=4), lambda xs: max(xs) > 6),
        (st.lists(st.integers(), unique=True), lambda xs: len(xs) > 2),
        (st.tuples(st.integers(), st.integers()), lambda p: p[0] == p[1] > 99),
        (st.dictionaries(st.text(), st.booleans()), lambda d: sum(d.values()) > 1),
        (st.none() | st.integers() | st.text(), lambda x: bool(x)),
        (st.recursive(st.booleans(), st.lists), lambda x: depth(x) > 2),
        (st.builds(Point), lambda point: point.x > point.y > 3),
        (st.permutations(range(4)), lambda order: order[0] == 1),
        (
            st.integers(0, 9).flatmap(
                lambda k: st.lists(st.integers(0, 9), min_size=k, max_size=k)
            ),
            lambda xs: 9 in xs,
        ),
    ],
    ids=lambda value: repr(value)[:30] if isinstance(value, st.SearchStrategy) else "",
)
def test_values_end_as_simple_as_hypothesis_leaves_them(strategy, fails):
    assert smallest(fails, strategy) == (find(strategy, fails),)


@pytest.mark.parametrize(
    ("strategy", "allows"),
    [
        (st.floats(-1, -0.0), lambda x: -1 <= x <= 0 and math.copysign(1, x) < 0),
        (st.floats(0.25, 0.375, width=32), lambda x: 0.25 <= x <= 0.375),
        (st.floats(allow_subnormal=False), lambda x: not 0 < abs(x) < 2.2e-308),
        (st.text("xyz", min_size=2, max_size=3), lambda s: {*s} <= {*"xyz"} and 2 <= len(s) <= 3),
        (st.text(), lambda s: s.encode() is not None),
        (st.binary(min_size=3, max_size=3), lambda b: type(b) is bytes and len(b) == 3),
        (st.from_regex(r"\A[a-f]{2}\d\Z"), lambda s: len(s) == 3 and s[2].isdigit()),
        (st.sets(st.integers(0, 3), min_size=3), lambda s: len(s) > 2 and s <= {0, 1, 2, 3}),
        (st.dates(datetime.date(2020, 2, 28), datetime.date(2020, 3, 1)), lambda d: d.year == 2020),
        (
            st.fractions(1, 2, max_denominator=3),
            lambda x: 6 * x in range(6, 13) and type(x) is Fraction,
        ),
        (st.randoms(), lambda rng: 0 <= rng.random() < 1),
        (st.functions(like=lambda: 0, returns=st.just(4)), lambda function: function() == 4),
    ],
    ids=range(12),
)
def test_every_value_is_one_of_its_strategy_also_while_shrinking(strategy, allows):
    verdicts = []

    def fails(graph, value):
        verdicts.append(allows(value))
        return len(verdicts) > 100 and graph.m > 3

    failure(fails, gs.graphs(), strategy)
    assert all(verdicts)


def two_merge_bases(dag, ours, theirs):
    common = dag.reachable_from(ours) & dag.reachable_from(theirs)
    below = set().union(*(dag.reachable_from(v) - {v} for v in common))
    return len(common - below) > 1


@ISOLATE
def test_picks_shrink_with_the_graph_and_the_report_can_be_pasted(isolate):
    strategies = gs.dags(min_nodes=2), gs.nodes(), gs.nodes()
    dag, ours, theirs = case = pasted(failure(two_merge_bases, *strategies, isolate=isolate)[0])
    assert (dag.n, dag.m) == (4, 4)
    assert two_merge_bases(dag, ours, theirs)
    error, seen = failure(two_merge_bases, *strategies, examples=[case])
    assert set(seen) == {case}
    assert error.__notes__[0] == f"Failing example: {case}"


def test_a_pick_stays_the_same_node_or_edge(monkeypatch):
    """No smaller case fails unless the picks keep their labels, and there are no restarts."""
    monkeypatch.setattr("pytest_randgraph._shrink.minimizer._PATIENCE", 0)
    first = []

    def fails(graph, node, edge):
        names = graph.label(node), {*map(graph.label, edge)}
        if not first and graph.n > 9 and min(node, *edge) > 2 and node not in edge:
            first.append(names)
        return first == [names]

    graph, _, _ = smallest(fails, gs.graphs(labels=st.integers(0, 99)), gs.nodes(), gs.edges())
    assert (graph.n, graph.m) == (3, 1)


def test_picks_cover_the_relations_that_matter():
    kinds = Counter()
    for dag, u, v in cases(gs.dags(min_nodes=8), gs.nodes(), gs.nodes(), count=600):
        g = dag.to_networkx()
        distance = nx.shortest_path_length(g.to_undirected(), u).get(v)
        is_kin = nx.has_path(g, u, v) or nx.has_path(g, v, u)
        kinds[{None: "apart", 0: "same", 1: "next"}.get(distance, "kin" if is_kin else "fork")] += 1
        kinds["far"] += (distance or 0) > 3
    assert min(kinds[kind] for kind in ("apart", "same", "next", "kin", "fork", "far")) > 15


def test_a_set_of_picks_may_need_every_node():
    seen = cases(gs.trees(min_nodes=6, max_nodes=6), st.sets(gs.nodes(), min_size=6), count=30)
    assert [picks for _, picks in seen] == [set(range(6))] * 30


def test_a_pick_is_of_the_last_graph_unless_it_is_given_one():
    small, large = gs.trees(max_nodes=2), gs.trees(min_nodes=9)
    assert {v for _, _, v in cases(large, small, gs.nodes(), count=60)} == {0, 1}
    picks = []
    searched(
        lambda a, b, data: picks.append(data.draw(gs.nodes(a))), large, small, st.data(), count=60
    )
    assert max(picks) > 7


def test_a_pick_needs_a_graph_and_discards_one_without_an_edge():
    with pytest.raises(InvalidArgument, match="none has been"):
        cases(gs.nodes(), gs.graphs())
    with pytest.raises(InvalidArgument, match="none has been"):
        given(gs.edges())(lambda edge: None)()
    assert all(edge in graph.edges for graph, edge in cases(gs.graphs(), gs.edges()))
    with pytest.raises(Unsatisfiable, match="only 0 of"):
        search(gs.graphs(max_edges=0), gs.edges(), seconds=0.01)(lambda graph, edge: None)()


@pytest.mark.slow
def test_picks_work_under_given_and_stay_with_their_nodes():
    both = st.tuples(gs.trees(min_nodes=2), gs.nodes(), gs.edges())
    tree, node, edge = find(both, lambda case: case[0].degrees()[case[1]] > 3)
    assert (tree.n, tree.degrees()[node], edge) == (5, 4, tree.edges[0])


def test_a_second_graph_is_often_a_relative_of_the_first():
    pairs = cases(gs.graphs(min_nodes=8), gs.graphs(min_nodes=8))
    alike = [(a, b) for a, b in pairs if a != b and sorted(a.degrees()) == sorted(b.degrees())]
    copies = sum(nx.is_isomorphic(a.to_networkx(), b.to_networkx()) for a, b in alike)
    assert 20 < copies < len(alike) - 20
    assert sum(a.n == b.n and abs(a.m - b.m) == 1 for a, b in pairs) > 15


def test_graphs_shrink_inside_lists_maps_and_composites():
    @st.composite
    def sized(draw):
        n = draw(st.integers(1, 10))
        return draw(
            gs.trees(min_nodes=n, max_nodes=n, weights=st.integers(0, 99).map(lambda x: 2 * x))
        )

    (tree,) = smallest(lambda tree: tree.m > 2 and max(tree.weights) > 50, sized())
    assert sorted(tree.weights) == [0, 0, 52]
    (trees,) = smallest(lambda trees: sum(tree.n > 2 for tree in trees) > 1, st.lists(gs.trees()))
    assert [tree.n for tree in trees] == [3, 3]
    (needs,) = smallest(
        lambda needs: any(len(v) > 1 for v in needs.values()), gs.dags().map(Graph.adjacency)
    )
    assert needs == {0: [1, 2], 1: [], 2: []}


def test_one_family_never_lends_its_graph_to_another():
    strategy = gs.trees() | gs.trees(weights=st.integers(1, 9), source=True)
    _, seen = failure(lambda tree, k: tree.weights and tree.n > 3, strategy, st.booleans())
    assert all((tree.weights is None) == (tree.source is None) for tree, _ in seen)


def test_an_error_in_a_strategy_is_shrunk():
    with pytest.raises(ZeroDivisionError) as caught:
        cases(gs.graphs().map(lambda graph: 1 / (graph.m < 3)))
    assert pasted(caught.value) == Graph(3, [(0, 1), (0, 2), (1, 2)])


def test_objects_and_infinities_are_printed_so_that_they_can_be_pasted():
    strategies = st.builds(Job, st.integers()), st.lists(st.floats())
    job, numbers = pasted(failure(lambda job, xs: job.size > 1 and math.inf in xs, *strategies)[0])
    assert (job.size, numbers) == (2, [math.inf])
    assert pasted(failure(lambda pick: pick is max, st.sampled_from([min, max]))[0]) is max


def test_the_report_shows_the_values_before_the_test_changed_them():
    error, _ = failure(lambda graph, xs: xs and xs.pop() > 4, gs.graphs(), st.lists(st.integers()))
    assert pasted(error) == (Graph(1, []), [5])


@ISOLATE
@pytest.mark.parametrize("inner", [False, True])
def test_draws_and_notes_are_reported(isolate, inner):
    def test(tree, data):
        tree = data.draw(gs.trees(weights=st.just(3))) if inner else tree
        v = data.draw(gs.nodes(tree), label="start")
        note(f"degree {tree.degrees()[v]}")
        assume(tree.n > 1)
        if isolate and tree.degrees()[v] > 2:
            ctypes.string_at(0)
        assert tree.degrees()[v] < 3

    with pytest.raises(Exception, match="SIGSEGV" if isolate else "3 < 3") as caught:
        searched(test, gs.trees(), st.data(), isolate=isolate)
    *_, draw, degree = notes = caught.value.__notes__
    assert draw.startswith(f"Draw {1 + inner} (start): ")
    assert degree == "degree 3"
    assert "Graph(4, " in notes[-3]


def test_where_gets_every_value_also_while_shrinking():
    strategies = gs.graphs(), st.integers(0, 20)
    _, seen = failure(lambda graph, k: k > 3, *strategies, where=lambda graph, k: graph.n > k)
    assert all(graph.n > k for graph, k in seen)
    assert seen[-1] == (Graph(5, []), 4)


def test_a_flaky_strategy_is_an_error_that_says_so():
    rng = random.Random(0)
    flaky = st.composite(lambda draw: draw(st.integers() if rng.random() < 0.5 else st.text()))
    with pytest.raises(Flaky, match="a strategy is flaky"):
        cases(gs.graphs(), flaky())
    error, _ = failure(lambda x: x > 0.99, st.builds(rng.random))
    assert "a strategy is flaky" in error.__notes__[1]


def test_a_strategy_that_rejects_and_tries_again_is_not_flaky():
    for seed in range(12):
        assert len(cases(gs.dags(), st.sets(gs.edges()), count=17, seed=seed)) == 17


def test_a_test_may_call_a_given_function():
    seen = []

    def test(graph):
        given(gs.trees(max_nodes=1))(lambda tree: seen.append(tree))()

    searched(test, gs.graphs(), count=1)
    assert set(seen) == {Graph(1, [], root=0)}


@pytest.mark.filterwarnings("ignore::hypothesis.errors.NonInteractiveExampleWarning")
def test_a_test_may_ask_a_strategy_for_an_example():
    seen, strategy = [], st.just(7)
    searched(lambda graph: seen.append(strategy.example()), gs.graphs(), count=2)
    assert seen == [7, 7]


def test_two_graphs_that_must_be_alike_are_cut_together(monkeypatch):
    monkeypatch.setattr("pytest_randgraph._shrink.minimizer._PATIENCE", 0)
    large = []

    def fails(a, b):
        large.append(a.n == b.n > 8 or any(large))
        return large[-1] and a.n == b.n > 2

    assert [tree.n for tree in smallest(fails, gs.trees(), gs.trees())] == [3, 3]


def test_given_above_a_search_is_refused():
    with pytest.raises(InvalidArgument, match="place of @given"):
        given(k=st.none())(search(gs.graphs())(lambda k, graph: None))()


@ISOLATE
def test_a_common_failure_does_not_hide_a_rare_one(isolate):
    def test(graph, k):
        if graph.m == 1 and isolate:
            ctypes.string_at(0)
        if graph.m == 1:
            raise KeyError
        assert max(graph.degrees()) < k + 4

    with pytest.raises(ExceptionGroup) as caught:
        searched(test, gs.graphs(), st.integers(0, 9), count=100, max_failures=3, isolate=isolate)
    assert sorted((g.n, g.m, k) for g, k in map(pasted, caught.value.exceptions)) == [
        (2, 1, 0),
        (5, 4, 0),
    ]


def test_a_single_failure_is_no_group():
    assert smallest(lambda k: k > 5, st.integers(), count=50, max_failures=3) == (6,)


@pytest.mark.parametrize(
    ("examples", "message"),
    [([Graph(1, [])], "tuple of 2 values"), ([(1, 2)], "must hold a Graph"), (5, "list of cases")],
)
def test_a_bad_example_is_named(examples, message):
    with pytest.raises(TypeError, match=message):
        search(gs.graphs(), st.integers(), examples=examples)
