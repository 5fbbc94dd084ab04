import math
from collections import deque, namedtuple
from dataclasses import dataclass, field
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph import Graph, verify

GRAPH = Graph(
    5,
    [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)],
    weights=[0.1, 0.2, -0.3, 0.7, -0.7],
    node_data={"size": [5, 6, 7, 8, 9]},
    edge_data={"toll": "vwxyz"},
    source=1,
    target=4,
)
LABELINGS = pytest.mark.parametrize("labels", [None, [None, "b", (2,), 0, 1], [4, 2, 3, 0, 1]])


@LABELINGS
@pytest.mark.parametrize(
    ("returns", "function"),
    [
        ("value", lambda g: sum(g.weights)),
        ("value", lambda g: (g.m, {"all": [math.nan, sum(map(abs, g.weights))]}, None, "text")),
        ("value", lambda g: np.linalg.eigvalsh(g.to_numpy())),
        ("value", lambda g: (d for d in sorted(g.degrees()))),
        ("value", lambda g: dict(zip(g.edge_data["toll"], g.weights, strict=True))),
        ("per_node", lambda g: g.node_data["size"]),
        ("per_node", lambda g: np.array(g.degrees())),
        ("per_node", lambda g: {g.label(g.source): 1}),
        ("nodes", lambda g: [g.label(v) for v in g.nodes if g.degrees()[v] == 2]),
        ("nodes", lambda g: None),
    ],
)
def test_an_invariant_passes(labels, returns, function):
    verify.invariant(GRAPH.replace(labels=labels), function, returns=returns)


def test_a_function_may_use_up_the_lists_in_the_data():
    graph = Graph(2, [(0, 1)], node_data={"jobs": [[3], [4]]})
    verify.invariant(graph, lambda g: sum(jobs.pop() for jobs in g.node_data["jobs"]))
    assert graph.node_data["jobs"] == ([3], [4])


def test_a_library_function_passes():
    verify.invariant(
        GRAPH, lambda g: nx.betweenness_centrality(g.to_networkx()), returns="per_node"
    )


@pytest.mark.parametrize(
    ("returns", "function", "reason"),
    [
        ("value", lambda g: g.weights[0], "is 0.1, but -0.7 with the edges in reverse order"),
        ("value", lambda g: sum(u for u, _ in g.edges), "with the edges turned around"),
        ("value", lambda g: 10**20 + g.source, "with the nodes numbered backward"),
        ("value", lambda g: 1 + 1e-7 * g.source, "with the nodes numbered backward"),
        ("value", lambda g: g.degrees()[2], "with the nodes and edges shuffled"),
        ("per_node", lambda g: g.nodes, "for node 0 is 0, but 4 with"),
        ("per_node", lambda g: {0: 1}, "for node 0 is 1, but missing with"),
        ("per_node", lambda g: [1], "one value for each node"),
        ("nodes", lambda g: [0], "node 0 is in the answer, but not with the nodes numbered"),
        ("nodes", lambda g: [g.source] if g.source == 1 else None, "is not None, but it is"),
    ],
)
def test_a_dependence_is_named(returns, function, reason):
    with pytest.raises(AssertionError, match=reason):
        verify.invariant(GRAPH, function, returns=returns)


def test_arcs_keep_their_direction():
    def out_degrees(g):
        return [len(g.neighbors(v)) for v in g.nodes]

    verify.invariant(GRAPH.replace(directed=True), out_degrees, returns="per_node")


def test_state_that_outlives_a_call_is_seen():
    seen = []
    with pytest.raises(AssertionError, match="on a second call"):
        verify.invariant(GRAPH, lambda g: seen.append(1) or seen)


def test_an_error_on_a_copy_names_the_copy():
    with pytest.raises(ZeroDivisionError) as caught:
        verify.invariant(GRAPH, lambda g: 0 / g.target)
    assert "numbered backward" in caught.value.__notes__[0]


def test_the_message_stays_short_for_a_large_graph():
    with pytest.raises(AssertionError) as caught:
        verify.invariant(Graph(1000, [(0, 1)]), Graph.degrees)
    assert len(str(caught.value)) < 300


def test_bad_arguments():
    with pytest.raises(ValueError, match="returns='edges': must be one of"):
        verify.invariant(GRAPH, Graph.degrees, returns="edges")
    with pytest.raises(TypeError, match="function=3"):
        verify.invariant(GRAPH, 3)


def test_a_view_or_a_deque_is_compared_by_its_items():
    path, reused = Graph(3, [(0, 1), (1, 2)], source=0), deque([0])
    verify.invariant(path, lambda g: {"m": g.m}.values())

    def source_in_a_reused_deque(graph):
        reused[0] = graph.source
        return reused

    with pytest.raises(AssertionError, match="numbered backward"):
        verify.invariant(path, source_in_a_reused_deque)


def test_an_answer_that_cannot_be_compared_is_refused():
    class Matrix:
        def __eq__(self, other):
            return np.ones(2, bool)

    with pytest.raises(TypeError, match="== must give True or False"):
        verify.invariant(Graph(1, []), lambda g: SimpleNamespace(matrix=Matrix()))


def spectrum(graph):
    matrix = graph.to_numpy().astype(float)
    return np.linalg.eigvalsh(np.diag(matrix.sum(axis=1)) - matrix)


HOUSE = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 2), (1, 4)]
WEIGHTS = [731, 977, 413, 859, 291, 643]


@pytest.mark.parametrize(
    "weights",
    [
        None,
        *([unit * w for w in WEIGHTS] for unit in (1, 1.0, Fraction(1, 7), 10**9, 1e-30, 1e200)),
        [1e18, *WEIGHTS[1:]],
    ],
)
def test_terms_that_cancel_may_leave_noise(weights):
    graph = Graph(5, HOUSE, weights=weights)
    verify.invariant(graph, lambda g: spectrum(g)[0])
    verify.invariant(graph, spectrum)


def test_data_are_terms_too():
    amounts = [1000.1, 2000.2, -3000.3]
    verify.invariant(Graph(3, [], node_data={"x": amounts}), lambda g: sum(g.node_data["x"]))
    graph = Graph(4, HOUSE[:3], edge_data={"x": [1e18, 1.0, -1e18]})
    verify.invariant(graph, lambda g: sum(g.edge_data["x"]))


def last_weight_at_each_node(graph):
    return {v: float(w) for *ends, w in graph.edge_list() for v in ends if v != graph.source}


@pytest.mark.parametrize("huge", [1e18, 10**18, -1e300])
def test_a_huge_number_excuses_no_difference_that_it_did_not_cause(huge):
    lone = Graph(5, [(0, 1), (2, 3), (3, 4)], weights=[huge, 1.0, 2.0], source=0)
    for graph, function in [
        (lone, last_weight_at_each_node),  # The answer holds the huge weight too.
        (lone, lambda g: [v / 2 + sum(1 / w for w in g.weights) for v in g.nodes]),
        (lone.replace(weights=[huge] * 3), lambda g: [v / 2 for v in g.nodes]),
        (Graph(2, [], node_data={"id": [huge, 0]}), lambda g: [v / 1e6 for v in g.nodes]),
    ]:
        with pytest.raises(AssertionError, match="the answer for node"):
            verify.invariant(graph, function, returns="per_node")


@dataclass
class Summary:
    total: object
    token: object = field(default_factory=object, compare=False)


class LikeAttrs:
    __attrs_attrs__ = (SimpleNamespace(name="total", eq=True), SimpleNamespace(name="x", eq=False))

    def __init__(self, total):
        self.total, self.x = total, id(self)


class Slotted:
    __slots__ = ("itself", "total")

    def __init__(self, total):
        self.total, self.itself = total, self


@pytest.mark.parametrize(
    "wrap",
    [
        Summary,
        LikeAttrs,
        Slotted,
        namedtuple("Named", "total"),
        lambda x: SimpleNamespace(total=x),
        lambda x: frozenset([x, 5.0]),
        lambda x: {"parts": [Summary(Slotted({"sums": np.array([x, x])}))]},
        lambda x: Summary(np.array([x, x])),
    ],
)
def test_floats_have_the_tolerance_inside_any_answer(wrap):
    graph = Graph(4, HOUSE[:3], weights=[0.1, 0.2, 0.3])
    verify.invariant(graph, lambda g: wrap(g.weights[0] + g.weights[1] + g.weights[2]))
    with pytest.raises(AssertionError, match="with the edges in reverse order"):
        verify.invariant(graph, lambda g: wrap(g.weights[0]))


def test_an_objects_own_equality_is_enough():
    verify.invariant(GRAPH, lambda g: type("Anything", (), {"__eq__": lambda *_: True})())
    with pytest.raises(AssertionError, match="on a second call"):
        verify.invariant(GRAPH, lambda g: object())


def test_pairs_are_named_as_the_cause_but_tuples_may_be_values():
    with pytest.raises(AssertionError, match=r"could be \(node, value\) pairs"):
        verify.invariant(GRAPH, lambda g: g.to_networkx().degree, returns="per_node")

    def in_and_out(graph):
        g = graph.to_networkx()
        return [(g.in_degree[v], g.out_degree[v]) for v in graph.nodes]

    verify.invariant(Graph(2, [(0, 1)], directed=True), in_and_out, returns="per_node")
