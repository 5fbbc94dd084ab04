"""A failure comes back as the smallest graph, in its simplest form that still fails."""

import networkx as nx
import pytest
from hypothesis import strategies as st

from pytest_randgraph import strategies as gs

from .support import multigraph, smallest


def has_cycle(graph):
    return graph.m > 0 and not nx.is_forest(multigraph(graph))


def depth(tree):
    return nx.eccentricity(multigraph(tree), tree.root)


CASES = {
    "Graph(0, [])": (gs.graphs(min_nodes=0), lambda g: True),
    "Graph(3, [(0, 1), (0, 2), (1, 2)])": (gs.graphs(), has_cycle),
    "Graph(7, [(0, 1), (0, 2), (1, 2)])": (gs.graphs(min_nodes=7), has_cycle),
    "Graph(1, [(0, 0)])": (gs.graphs(self_loops=True), has_cycle),
    "Graph(2, [(0, 1), (0, 1)])": (gs.graphs(parallel_edges=True), has_cycle),
    "Graph(2, [(1, 0)])": (gs.graphs(), lambda g: any(u > v for u, v in g.edges)),
    "Graph(3, [(0, 1), (0, 2), (1, 2)], directed=True)": (gs.dags(), has_cycle),
    "Graph(4, [(0, 1), (0, 2), (1, 3), (2, 3)])": (gs.bipartite_graphs(), has_cycle),
    "Graph(4, [(0, 1), (1, 2), (2, 3)], root=0)": (gs.trees(), lambda g: depth(g) >= 3),
    "Graph(5, [(0, 1), (1, 2), (2, 3), (3, 4)], root=0)": (gs.trees(min_nodes=5), lambda g: True),
    "Graph(5, [(0, 1), (0, 2), (0, 3), (0, 4)])": (
        gs.forests(max_nodes=100),
        lambda g: max(g.degrees()) >= 4,
    ),
    "Graph(2, [(0, 1)], weights=[42], root=0)": (
        gs.weighted_trees(),
        lambda g: any(w >= 42 for w in g.weights),
    ),
    "Graph(2, [(0, 1)], weights=[-1])": (
        gs.graphs(weights=st.integers()),
        lambda g: sum(g.weights) < 0,
    ),
    "Graph(3, [(0, 1), (0, 2), (1, 2)], source=0, target=2)": (
        gs.chordal_graphs(source=True, target=True),
        has_cycle,
    ),
    "Graph(2, [(0, 1)], labels=['', '0'])": (gs.graphs(labels=st.text()), lambda g: g.m),
}


@pytest.mark.slow
@pytest.mark.parametrize("expected", CASES)
def test_the_result_is_smallest_and_simple(expected):
    assert repr(smallest(*CASES[expected])) == expected


@pytest.mark.slow
@pytest.mark.parametrize(
    ("strategy", "fails", "size"),
    [
        (gs.regular_graphs(), lambda g: max(g.degrees()) >= 3, (4, 6)),
        (gs.regular_graphs(degree=2), lambda g: not nx.is_connected(multigraph(g)), (6, 6)),
        (gs.hamiltonian_graphs(), lambda g: max(g.degrees()) >= 3, (4, 5)),
        (gs.planar_graphs(), lambda g: min(g.degrees()) >= 3, (4, 6)),
        (gs.binary_trees(), lambda g: max(g.degrees()) == 3, (4, 3)),
        (gs.tournaments(), lambda g: not nx.is_directed_acyclic_graph(multigraph(g)), (3, 3)),
        (gs.graphs(directed=True, connected="strongly"), lambda g: g.n >= 5, (5, 5)),
        (gs.graphs(connected=True, min_nodes=8), has_cycle, (8, 8)),
        (gs.graphs(min_edges=7), lambda g: True, (5, 7)),
        (gs.graphs(min_degree=2), lambda g: g.n >= 6, (6, 6)),
        (gs.trees(max_nodes=500), lambda g: max(g.degrees()) >= 4, (5, 4)),
    ],
    ids=lambda value: str(value) if isinstance(value, tuple) else "",
)
def test_the_result_is_the_smallest_within_the_bounds(strategy, fails, size):
    graph = smallest(strategy, fails)
    assert (graph.n, graph.m) == size


@pytest.mark.slow
def test_an_order_of_edges_that_matters_is_kept():
    graph = smallest(gs.dags(), lambda g: list(g.edges) != sorted(g.edges))
    assert (graph.n, graph.m) == (3, 2)
    assert graph.edges[0] > graph.edges[1]


@pytest.mark.slow
def test_every_run_of_an_easy_bug_ends_at_the_smallest_graph():
    """The shrinker must not wander off to larger graphs and spend its budget there."""
    assert {smallest(gs.graphs(), lambda g: g.m, seed).n for seed in range(5)} == {2}


@pytest.mark.slow
def test_a_fallback_graph_replaces_a_local_minimum():
    """No minor of the clique of five with a leaf is the utility graph."""

    def fails(g):
        return g.m <= 3 * g.n - 6 and not nx.is_planar(multigraph(g))

    graphs = [smallest(gs.graphs(connected=True, max_nodes=7), fails, seed) for seed in range(2)]
    assert {(graph.n, graph.m) for graph in graphs} == {(6, 9)}


@pytest.mark.slow
def test_two_nodes_are_glued_where_no_cut_helps():
    """Two cycles that are apart stay apart under any cut. Two that share a node are smaller."""

    def has_two_blocks_with_a_cycle(graph):
        return sum(len(block) > 2 for block in nx.biconnected_components(graph.to_networkx())) >= 2

    found = [smallest(gs.graphs(), has_two_blocks_with_a_cycle, seed) for seed in range(3)]
    assert {(graph.n, graph.m) for graph in found} == {(5, 6)}


def test_a_root_that_matters_is_kept():
    assert repr(smallest(gs.trees(), lambda g: g.root != 0)) == "Graph(2, [(0, 1)], root=1)"


@pytest.mark.slow
@pytest.mark.parametrize("labels", [None, st.text()], ids=repr)
def test_a_bug_that_needs_three_nodes_with_data_ends_on_three(labels):
    def fails(dag):
        """A task is longer than its inputs, which differ in length."""
        duration = dag.node_data["duration"]
        inputs = ([duration[u] for u, head in dag.edges if head == v] for v in dag.nodes)
        return any(len(set(own)) > 1 and duration[v] > max(own) for v, own in enumerate(inputs))

    dag = smallest(
        gs.dags(max_nodes=8, node_data={"duration": st.integers(0, 9)}, labels=labels), fails
    )
    assert (dag.m, sorted(dag.node_data["duration"])) == (2, [0, 1, 2])


@pytest.mark.slow
def test_a_smaller_graph_is_found_that_needs_heavier_weights():
    """Hypothesis lowers the weights until their sum just fails, and then no edge can go."""
    strategy = gs.trees(max_nodes=6, weights=st.integers(1, 100))
    assert smallest(strategy, lambda tree: sum(tree.weights) >= 130).m == 2


@pytest.mark.slow
def test_demands_shrink_though_the_capacities_cannot():
    strategy = gs.flow_networks(st.just(1000), demands=True, max_nodes=4)
    graph = smallest(strategy, lambda g: max(g.node_data["demand"]) > 2)
    assert sorted(graph.node_data["demand"]) == [-3, 3]
