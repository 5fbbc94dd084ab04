import math
from decimal import Decimal
from fractions import Fraction
from itertools import count, islice

import networkx as nx
import pytest

from pytest_randgraph import Graph, generators, shrink
from pytest_randgraph._families import GENERATORS
from pytest_randgraph._running import Failure
from pytest_randgraph._shrink import GraphTarget, Minimizer, domain_around


def size(graph):
    return graph.n, graph.m


def recorded(fails):
    """The predicate, and the list of graphs that it was called with."""
    seen = []
    return lambda graph: seen.append(graph) or fails(graph), seen


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_a_big_tree_comes_back_as_a_star_through_rooted_trees_alone(seed):
    fails, seen = recorded(lambda tree: max(tree.degrees()) >= 4)
    star = shrink(generators.tree(500, seed=seed), fails)
    assert sorted(star.degrees()) == [1, 1, 1, 1, 4]
    assert all(nx.is_tree(tree.to_networkx()) and tree.root is not None for tree in seen)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_a_non_planar_graph_comes_back_as_a_kuratowski_graph(seed):
    graph = shrink(generators.gnp(40, 0.3, seed=seed), lambda g: not nx.is_planar(g.to_networkx()))
    assert any(
        nx.is_isomorphic(graph.to_networkx(), minor)
        for minor in (nx.complete_graph(5), nx.complete_bipartite_graph(3, 3))
    )


@pytest.mark.slow
def test_a_long_odd_cycle_is_contracted_to_a_triangle():
    cycle = generators.regular(1_001, 2, connected=True, seed=0)
    assert size(shrink(cycle, lambda g: not nx.is_bipartite(g.to_networkx()))) == (3, 3)


@pytest.mark.slow
def test_a_failure_that_needs_regularity_shrinks_too():
    graph = generators.regular(100, 3, seed=0)
    assert size(shrink(graph, lambda g: set(g.degrees()) == {3} and g.n > 4)) == (6, 9)


def test_a_dag_stays_a_dag_and_a_simple_graph_simple():
    fails, seen = recorded(lambda g: nx.dag_longest_path_length(g.to_networkx()) >= 3)
    assert shrink(generators.dag(30, 0.2, seed=0), fails).edges == ((0, 1), (1, 2), (2, 3))
    assert all(type(graph.to_networkx()) is nx.DiGraph for graph in seen)


@pytest.mark.slow
@pytest.mark.parametrize(("step", "reached"), [(1, nx.descendants), (-1, nx.ancestors)])
def test_arcs_keep_pointing_away_from_the_root_or_toward_it(step, reached):
    tree = generators.tree(40, seed=0)
    arcs = [(parent, v)[::step] for v, parent in enumerate(tree.parents()) if parent is not None]
    fails, seen = recorded(lambda g: g.degrees().count(1) >= 4)
    assert shrink(Graph(40, arcs, directed=True, root=tree.root), fails).n == 5
    for graph in seen:
        assert len(reached(graph.to_networkx(), graph.root)) == graph.n - 1


def test_loops_and_parallel_edges_can_be_the_cause():
    graph = Graph(4, [(0, 1), (1, 2), (2, 1), (3, 3), (2, 3)])
    assert shrink(graph, lambda g: any(u == v for u, v in g.edges)) == Graph(1, [(0, 0)])
    twice = shrink(graph, lambda g: sum(u != v for u, v in g.edges) >= 2)
    assert twice == Graph(2, [(0, 1), (0, 1)])
    assert shrink(Graph(1, [(0, 0)]), lambda g: True) == Graph(1, [])


def test_labels_stay_with_their_nodes():
    graph = Graph(26, generators.tree(26, seed=0).edges, labels="abcdefghijklmnopqrstuvwxyz")
    assert set(shrink(graph, lambda g: {"k", "x"} <= set(g.labels)).labels) == {"k", "x"}


@pytest.mark.parametrize(
    ("weights", "fails", "expected"),
    [
        ([70, 900, 3], lambda ws: any(w > 50 for w in ws), [51]),
        ([70, 900, 3], lambda ws: len(ws) > 0, [1]),
        ([-70, 900, 3], lambda ws: any(w < -5 for w in ws), [-6]),
        ([70, 70, 3], lambda ws: len(set(ws)) < len(ws), [1, 1]),
        ([7.25, 1e300, 3.5], lambda ws: any(w > 50 for w in ws), [51.0]),
        ([0.25, 0.75, 0.5], lambda ws: len(ws) > 0, [0.25]),
        ([0.123456, 0.654321, 0.7], lambda ws: any(0.5 < w < 0.7 for w in ws), [0.65]),
        ([math.inf, math.nan, 2.0], lambda ws: math.inf in ws, [math.inf]),
        ([math.inf] * 3, lambda ws: len(ws) > 0, [1.0]),
        ([Fraction(99, 2)] * 3, lambda ws: any(w > 4 for w in ws), [Fraction(5)]),
        ([Decimal("sNaN")] * 3, lambda ws: len(ws) > 0, [Decimal(0)]),
    ],
)
def test_weights_become_the_simplest_that_fail(weights, fails, expected):
    path = Graph(4, [(0, 1), (1, 2), (2, 3)], weights=weights)
    assert repr(list(shrink(path, lambda g: fails(g.weights)).weights)) == repr(expected)


@pytest.mark.parametrize("max_calls", [1, 2, 30])
def test_the_budget_holds_and_the_result_fails(max_calls):
    fails, seen = recorded(lambda g: g.m >= 60)
    assert shrink(generators.gnm(50, 200, seed=0), fails, max_calls=max_calls).m >= 60
    assert len(seen) == max_calls


def test_mistakes_are_named():
    with pytest.raises(ValueError, match=r"fails\(graph\) must be true"):
        shrink(Graph(1, []), lambda g: False)
    with pytest.raises(TypeError, match="Graph.from_networkx"):
        shrink(nx.Graph(), bool)
    with pytest.raises(TypeError, match="fails=True"):
        shrink(Graph(1, []), True)
    with pytest.raises(ValueError, match="max_calls=0"):
        shrink(Graph(1, []), bool, max_calls=0)


def shrunk_within(space, graph, fails, calls):
    failure = Failure("fails", AssertionError())
    target = GraphTarget(domain_around(graph, space), lambda g, _: failure if fails(g) else None)
    best = Minimizer(target.case_of(graph), failure, target, calls=calls)
    best.shrink()
    return best.case[0].value


def degrees(oracle):
    return {degree for _, degree in oracle.degree}


def has_left_side_first(oracle):
    return any(all(min(e) < left <= max(e) for e in oracle.edges) for left in range(1, len(oracle)))


def is_hamiltonian(oracle):
    return any(len(cycle) == len(oracle) for cycle in nx.simple_cycles(oracle))


def is_binary(oracle):
    children = nx.bfs_tree(oracle, oracle.graph["root"]).out_degree
    return nx.is_tree(oracle) and max(count for _, count in children) <= 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "keywords", "is_member"),
    [
        ("tree", {"max_degree": 2}, lambda g: nx.is_tree(g) and max(degrees(g)) <= 2),
        ("binary_tree", {}, is_binary),
        ("regular", {"degree": 3}, lambda g: degrees(g) == {3}),
        ("regular", {"degree": 2, "connected": True}, lambda g: len(nx.find_cycle(g)) == len(g)),
        ("regular", {"degree": 7}, lambda g: degrees(g) == {7}),
        ("gnm", {"m": 70, "connected": True}, nx.is_connected),
        ("gnp", {"p": 0.1, "min_degree": 2}, lambda g: min(degrees(g)) >= 2),
        ("dag", {"p": 0.2}, nx.is_directed_acyclic_graph),
        ("bipartite", {"p": 0.3}, has_left_side_first),
        ("hamiltonian", {"p": 0.01}, is_hamiltonian),
        ("tournament", {}, nx.is_tournament),
        ("forest", {"components": 3}, lambda g: nx.is_forest(g) and len(g) - len(g.edges) == 3),
    ],
)
def test_a_generators_graph_shrinks_within_its_family(name, keywords, is_member):
    sizes = {"left": 20, "right": 20} if name == "bipartite" else {"n": 40}
    graph = getattr(generators, name)(**sizes, weights=(5, 9), seed=0, **keywords)
    fails, seen = recorded(lambda g: g.n >= 8)
    smallest = shrunk_within(GENERATORS[name].space(graph), graph, fails, 300)
    assert smallest.n == 8
    for candidate in seen:
        oracle = candidate.to_networkx()
        assert not oracle.is_multigraph()
        assert not nx.number_of_selfloops(oracle)
        assert is_member(oracle)
        assert all(5 <= weight <= 9 for weight in candidate.weights)


def test_every_generator_of_a_graph_has_a_record():
    assert sorted([*GENERATORS, "tree_batch"]) == sorted(generators.__all__)


def test_a_hamiltonian_graph_too_large_for_a_search_shrinks_along_its_cycle():
    graph = generators.hamiltonian(600, 0.002, seed=1)
    space = GENERATORS["hamiltonian"].space(graph)
    assert size(shrunk_within(space, graph, lambda g: max(g.degrees()) > 2, 500)) == (4, 5)


def test_data_stay_with_their_nodes_and_edges():
    bare = generators.dag(30, 0.2, seed=0)
    graph = bare.replace(node_data={"id": [[v] for v in bare.nodes]}, edge_data={"was": bare.edges})
    u, v = bare.edges[7]

    def has_that_arc(g):
        ids = g.node_data["id"]
        return ([u], [v], (u, v)) in [
            (ids[a], ids[b], was) for (a, b), was in zip(g.edges, g.edge_data["was"], strict=True)
        ]

    assert shrink(graph, has_that_arc) == Graph(
        2, [(0, 1)], directed=True, node_data={"id": [[u], [v]]}, edge_data={"was": [(u, v)]}
    )


@pytest.mark.slow
def test_the_terminals_stay_and_stay_apart():
    def are_far_apart(g):
        return nx.single_source_shortest_path_length(g.to_networkx(), g.source).get(g.target, 0) > 2

    graph = generators.gnm(60, 70, connected=True, seed=0).replace(source=0, target=1)
    fails, seen = recorded(are_far_apart)
    assert size(shrink(graph, fails)) == (4, 3)
    assert all(None not in (g.source, g.target) and g.source != g.target for g in seen)


def double_sweep_is_wrong(graph):
    oracle = graph.to_networkx()
    if not nx.is_connected(oracle):
        return False
    distances = dict(nx.all_pairs_shortest_path_length(oracle))
    far = max(graph.nodes, key=distances[0].get)
    return max(distances[far].values()) < max(max(row.values()) for row in distances.values())


@pytest.mark.slow
def test_a_bug_that_depends_on_the_numbering_reaches_its_minimum():
    graphs = (generators.gnm(20, 30, connected=True, seed=seed) for seed in count())
    failing = islice(filter(double_sweep_is_wrong, graphs), 10)
    assert [shrink(graph, double_sweep_is_wrong).n for graph in failing] == [4] * 10


def test_weights_that_hold_each_other_up_fall_together():
    def fails(graph):
        a, b, c = sorted([*graph.weights, 0, 0, 0])[-3:]
        return 0 < a == b and a + b < c < 3 * a

    triangle = Graph(3, [(0, 1), (1, 2), (0, 2)], weights=[222_222_222] * 2 + [555_555_557])
    assert sorted(shrink(triangle, fails).weights) == [2, 2, 5]
