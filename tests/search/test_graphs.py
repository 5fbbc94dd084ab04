"""Which graphs a search tries."""

import math
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument, Unsatisfiable

from pytest_randgraph import strategies as gs
from pytest_randgraph._sampling import Source

from ..strategies.support import case_id, is_member
from ..strategies.test_families import CASES, WITH_TERMINALS
from .support import domain_of, failure_of, tried

pytestmark = pytest.mark.usefixtures("impatient")


def values_of(strategy, seed=0):
    """The pool as it is after 2,000 graphs."""
    (values,) = domain_of(gs.graphs(node_data={"x": strategy}), seed).values.values()
    return [values.next_pool() for _ in range(2000)][-1].values


@pytest.mark.slow
@pytest.mark.parametrize(("name", "keywords"), CASES + WITH_TERMINALS, ids=case_id)
def test_only_members_are_tried_also_while_shrinking(name, keywords):
    strategy = getattr(gs, name)(**keywords)
    seen = tried(strategy, 60)
    goal = sorted((graph.n, graph.m) for graph in seen)[15]

    def test(graph):
        assert (graph.n, graph.m) < goal

    seen += failure_of(strategy, test)[1]
    assert [graph for graph in set(seen) if not is_member(graph, name, **keywords)] == []


def test_the_seed_fixes_the_sequence():
    strategy = gs.graphs(weights=st.floats(0, 1), labels=st.integers(), source=True)
    first, again, other, negative = (repr(tried(strategy, 40, seed)) for seed in (1, 1, 2, -1))
    assert first == again
    assert len({first, other, negative}) == 3


SEQUENCE = """
from hypothesis import strategies as st
from pytest_randgraph import search, strategies as gs
colors = st.sampled_from(["red", "green", "blue"])
strategy = gs.graphs(
    weights=st.integers(-10**6, 10**6).map(float), node_data={"color": colors}, directed=True,
    negative_cycles=False,
)
search(strategy, seconds=600, max_examples=100, seed=1)(lambda graph: print(repr(graph)))()
"""


@pytest.mark.slow
def test_the_sequence_depends_neither_on_other_modules_nor_on_hashing(tmp_path, monkeypatch):
    (tmp_path / "constants.py").write_text(f"NUMBERS = {list(range(1000, 900_000, 999))}")
    outputs = set()
    for number, prelude in enumerate(["", "import constants"]):
        monkeypatch.setenv("PYTHONHASHSEED", str(number))
        outputs.add(
            subprocess.check_output([sys.executable, "-c", prelude + SEQUENCE], cwd=tmp_path)
        )
    assert len(outputs) == 1


def test_every_shape_is_tried_up_to_the_size_that_is_claimed():
    sequence, domain = Source(0), domain_of(gs.graphs())
    graphs = [tape.graph(domain) for _, tape in zip(range(300), sequence.tapes(), strict=False)]
    count = next(count for count in range(300) if sequence.swept_nodes(count) == 5)
    nets = [graph.to_networkx() for graph in graphs[:count] if graph.n <= 5]
    for shape in nx.graph_atlas_g()[1:53]:
        assert any(nx.is_isomorphic(shape, net) for net in nets)
    assert sequence.swept_nodes(300) == 5
    assert sequence.swept_nodes(0) is None


def test_loops_and_parallel_edges_come_up():
    seen = tried(gs.graphs(self_loops=True, parallel_edges=True))
    assert sum(any(u == v for u, v in graph.edges) for graph in seen) > 40
    assert sum(len(set(map(frozenset, graph.edges))) < graph.m for graph in seen) > 40


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "allows"),
    [
        (st.integers(3, 1000), lambda x: type(x) is int and 3 <= x <= 1000),
        (st.integers(max_value=-5), lambda x: x <= -5),
        (st.integers(-40, 40).filter(lambda x: x % 3), lambda x: x % 3 and abs(x) <= 40),
        (st.integers(1, 50).map(lambda x: 7 * x), lambda x: x in range(7, 351, 7)),
        (st.sampled_from([-4, 2.5, 100]), lambda x: x in (-4, 2.5, 100)),
        (st.floats(0, 1, exclude_min=True), lambda x: type(x) is float and 0 < x <= 1),
        (st.floats(), lambda x: type(x) is float),
        (st.fractions(1, 2, max_denominator=5), lambda x: type(x) is Fraction and 1 <= x <= 2),
        (st.decimals(1, 2, places=1), lambda x: 1 <= x <= 2),
    ],
    ids=range(9),
)
def test_values_are_those_of_their_strategy_also_while_shrinking(values, allows):
    def test(graph):
        assert graph.m < 4 or len(set(graph.weights)) < 2

    strategy = gs.graphs(weights=values, node_data={"x": values}, edge_data={"y": values})
    for graph in tried(strategy, 100) + failure_of(strategy, test)[1]:
        assert all(map(allows, [*graph.weights, *graph.node_data["x"], *graph.edge_data["y"]]))


def test_a_strategy_is_not_judged_by_its_name():
    @st.composite
    def integers(draw, min_value, max_value):
        return 2 * draw(st.integers(min_value, max_value))

    def test(graph):
        assert sum(graph.weights) < 1001

    for graph in failure_of(gs.trees(weights=integers(0, 10**6)), test)[1]:
        assert all(weight % 2 == 0 for weight in graph.weights)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_a_pool_has_the_notable_values(seed):
    assert values_of(st.integers(-3, 70), seed) == list(range(-3, 71))
    wide = set(values_of(st.integers(-(10**5), 10**12), seed))
    assert {-(10**5), *range(-8, 9), 2**31 - 1, 2**31, 10**12 - 1, 10**12} <= wide
    assert {*range(-8, 9), 2**63, -(2**63)} <= set(values_of(st.integers(), seed))
    assert {*range(5, 30)} <= set(values_of(st.integers(min_value=5), seed))
    assert {*range(-30, -4)} <= set(values_of(st.integers(max_value=-5), seed))
    assert set(', "\n') <= set("".join(values_of(st.text(), seed)))
    assert len(values_of(st.tuples(st.integers(0, 9), st.integers(0, 9)), seed)) == 100
    assert {0.0, 1.0, -1.0, math.inf, -math.inf} <= set(values_of(st.floats(), seed))
    assert any(map(math.isnan, values_of(st.floats(), seed)))
    assert {0.0, 1.0, -1.0, 2.0} <= set(values_of(st.integers().map(float), seed))
    assert set(values_of(st.integers(-9, 9).map(str), seed)) == set(map(str, range(-9, 10)))
    assert {None, 0, 10**9} <= set(values_of(st.none() | st.integers(0, 10**9), seed))
    assert len(values_of(st.floats(0, 1), seed)) > 50


def test_labels_are_distinct_and_bound_the_size():
    seen = tried(gs.graphs(labels=st.sampled_from([1, 1.0, "a", "b", math.nan])))
    assert {graph.n for graph in seen} == {1, 2, 3}
    assert all(len(set(graph.labels)) == graph.n for graph in seen)
    large = tried(gs.trees(min_nodes=300, max_nodes=300, labels=st.binary()), 2)
    assert [len(set(graph.labels)) for graph in large] == [300, 300]


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"labels": st.booleans(), "min_nodes": 3}, Unsatisfiable, "2 distinct values, and 3"),
        ({"labels": st.lists(st.none())}, InvalidArgument, "must be hashable"),
        ({"weights": st.just("a")}, InvalidArgument, "must be a real number"),
        ({"weights": st.floats().filter(lambda x: x != x + 0 == 1)}, Unsatisfiable, "no value"),
    ],
)
def test_unusable_values_are_refused(keywords, kind, message):
    with pytest.raises(kind, match=message):
        tried(gs.graphs(**keywords))


@pytest.mark.slow
def test_a_test_cannot_spoil_the_values_of_later_graphs():
    def test(graph):
        for value in graph.node_data["x"]:
            assert "spoiled" not in value
            value.append("spoiled")
        if graph.n > 8 and graph.m > 30:
            raise KeyError

    failure_of(gs.graphs(node_data={"x": st.lists(st.booleans())}), test, KeyError)


@pytest.mark.slow
def test_the_rules_hold_also_while_shrinking():
    def test(graph):
        assert sum(weight < 0 for weight in graph.weights) < 3

    strategy = gs.graphs(directed=True, weights=st.integers(-9, 9), negative_cycles=False)
    for graph in tried(strategy) + failure_of(strategy, test)[1]:
        assert not nx.negative_edge_cycle(graph.to_networkx())
    for graph in tried(gs.bipartite_graphs(sides=True)):
        side = graph.node_data["bipartite"]
        assert all({side[u], side[v]} == {0, 1} for u, v in graph.edges)


@pytest.mark.slow
def test_demands_can_be_met_also_while_shrinking():
    def test(graph):
        assert sum(demand > 0 for demand in graph.node_data["demand"]) < 2

    strategy = gs.flow_networks(demands=True)
    for graph in tried(strategy, 100) + failure_of(strategy, test)[1]:
        nx.network_simplex(graph.to_networkx())  # It raises if they cannot.


def test_a_longer_search_meets_more_values():
    (values,) = domain_of(gs.graphs(node_data={"x": st.text()})).values.values()
    sizes = [len(values.next_pool().values) for _ in range(1000)]
    assert 50 < sizes[0] < sizes[99] < sizes[-1]
