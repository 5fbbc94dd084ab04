import math
from collections import deque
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
    with pytest.raises(TypeError, match="== must give True or False"):
        verify.invariant(Graph(1, []), lambda g: SimpleNamespace(array=np.zeros(2)))
