"""The forms that an answer may take, the reasons against a wrong one, and senseless questions."""

import itertools
import math
from collections import defaultdict
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph import Graph, verify

from .small import accepts

# A triangle a-b-c with a tail c-d.
EDGES = Graph(
    4,
    [(0, 1), (1, 2), (0, 2), (2, 3)],
    weights=[1, 2, 4, 3],
    labels="abcd",
    node_data={"demand": [-2, 0, 0, 2]},
    source=0,
    target=3,
)
ARCS = EDGES.replace(directed=True)
RING = Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)], weights=[1, 1, 1, -4], labels="abcd")


def right_answers(a, b, c, d):
    return {
        "components": (EDGES, [[a, b, c, d]]),
        "strong_components": (ARCS, [[a], [b], [c], [d]]),
        "bridges": (EDGES, [(d, c)]),
        "articulation_points": (EDGES, [c]),
        "cycle": (EDGES, [a, b, c]),
        "negative_cycle": (RING, [a, b, c, d, a]),
        "topological_order": (ARCS, [a, b, c, d]),
        "bipartition": (RING, [a, c]),
        "transitive_reduction": (ARCS, [(a, b), (b, c), (c, d)]),
        "dominators": (ARCS, {b: a, c: a, d: c}),
        "distances": (EDGES, {a: 0, b: 1, c: 3, d: 6}),
        "shortest_path": (EDGES, [a, b, c, d]),
        "minimum_spanning_forest": (EDGES, [(a, b, {}), (c, b, 0, 2), (c, d)]),
        "maximum_matching": (EDGES, {a: b, b: a, c: d, d: c}),
        "maximum_flow": (ARCS, {a: {b: 1, c: 2}, b: {c: 1}, c: {d: 3}}),
        "min_cost_flow": (ARCS, {a: {b: 2, c: 0}, b: {c: 2}, c: {d: 2}, d: {}}),
        "minimum_cut": (ARCS, [a, b, c]),
        "global_minimum_cut": (ARCS, [d]),
        "coloring": (EDGES, {a: 0, b: 1, c: 2, d: 0}),
        "maximum_clique": (EDGES, [a, b, c]),
        "tour": (RING, [a, b, c, d]),
    }


NAMES = list(right_answers(*"abcd"))
each_checker = pytest.mark.parametrize("name", NAMES)


def test_every_checker_is_listed_here():
    assert set(verify.__all__) - {"invariant", "scaling"} == set(NAMES)


@each_checker
def test_labels_of_any_type(name):
    odd = [None, (0, 1), frozenset(), 1.5]
    rotations = [odd[i:] + odd[:i] for i in range(4)]
    for labels in *rotations, [3, 2, 0, 1], [True, False, (), ""]:
        graph, answer = right_answers(*labels)[name]
        getattr(verify, name)(graph.replace(labels=labels), answer)
    graph, answer = right_answers(*np.arange(4))[name]
    getattr(verify, name)(graph.replace(labels=None), answer)


@each_checker
def test_nonsense_is_a_wrong_answer(name):
    graph, _ = right_answers(*"abcd")[name]
    atoms = ["z", 9, -1, 10**30, math.nan, Decimal("sNaN"), [[]], {"z": 1}, object(), True, 1j]
    nonsense = [[], {}, {"z": "a"}, ["a", "a", "a", "a"], np.zeros((2, 2, 2)), np.array(7.5)]
    for atom in atoms:
        nonsense += [atom, [atom], [[atom]], [atom] * 3, [("a", atom)], {"a": atom}]
        nonsense += [{"a": {"b": atom}}, {"a": {"b": {0: atom}}}]
    for labels in "abcd", None:
        for answer in *nonsense, itertools.count(), itertools.repeat("a"), [itertools.repeat("a")]:
            assert not accepts(getattr(verify, name), graph.replace(labels=labels), answer), answer


@pytest.mark.parametrize("form", [tuple, iter, np.array, lambda x: iter(np.array(x))])
def test_containers(form):
    graph = EDGES.replace(labels=None)
    verify.components(graph, form([[0, 1, 2, 3]]))
    verify.minimum_spanning_forest(graph, form([(0, 1, 1.0), (1, 2, 2.0), (2, 3, 3.0)]))
    verify.distances(graph, form([0, 1, 3, 6]))
    verify.maximum_flow(graph, form([1, 1, 2, 3]))
    verify.shortest_path(graph, form([0, 1, 2, 3]))
    verify.coloring(graph, form([0, 1, 2, 0]))
    verify.dominators(graph, form([0, 0, 0, 2]))


def test_sets_and_arrays_of_tuple_labels():
    verify.maximum_matching(EDGES, {frozenset("ab"), frozenset("cd")})
    graph = Graph(2, [(0, 1)], labels=[(0, 0), (0, 1)], source=0, target=1)
    verify.shortest_path(graph, np.array(graph.labels))
    verify.bridges(graph, np.array([graph.labels]))


def test_an_answer_is_not_changed():
    answer = defaultdict(int, {0: 0})
    verify.distances(Graph(2, [], source=0), answer)
    assert answer == {0: 0}


@pytest.mark.parametrize("directed", [False, True])
def test_the_empty_graph(directed):
    graph = Graph(0, [], directed=directed, node_data={"demand": []})
    refusals = 0
    for name in NAMES:
        answer = None if "cycle" in name else []
        try:
            getattr(verify, name)(graph, answer)
        except ValueError:
            refusals += 1
    # Five need terminals and one needs two nodes. The rest are for the other kind of graph.
    assert refusals == 6 + (5 if directed else 2)


def test_a_terminal_may_be_labeled_none():
    graph = Graph(2, [(0, 1)], labels=["a", None], source=0)
    verify.distances(graph, [1, 0], source=None)
    verify.distances(graph, [0, 1])
    verify.distances(graph.replace(labels=None), [0, 1], source=None)


def test_mates():
    graph = Graph(3, [(0, 1), (1, 2)])
    for answer in {0: 1}, {1: 0}, {0: 1, 1: 0, 2: None}:
        verify.maximum_matching(graph, answer)
    graph = graph.replace(labels=[None, "b", "c"])
    for answer in {"b": None}, {None: "b", "b": None, "c": None}, {None: None, "b": "c"}:
        verify.maximum_matching(graph, answer)


def test_a_multigraph_flow_may_name_each_parallel_edge():
    data = {"node_data": {"demand": [-3, 3]}, "edge_data": {"capacity": [2, 2]}}
    graph = Graph(2, [(0, 1), (0, 1)], weights=[5, 1], directed=True, **data)
    verify.min_cost_flow(graph, {0: {1: 3}})
    verify.min_cost_flow(graph, {0: {1: {0: 1, 1: 2}}})
    for keyed in {0: 2, 1: 1}, {1: 3}, {0: 1, 2: 2}:
        assert not accepts(verify.min_cost_flow, graph, {0: {1: keyed}})


@pytest.mark.parametrize("labels", [None, "abc", [(0, 0), (0, 1), (1, 0)]])
def test_pairs_do_not_pass_for_one_value_for_each_node(labels):
    graph = Graph(3, [(0, 1), (1, 2)], labels=labels, source=0)
    names = [graph.label(v) for v in graph.nodes]
    clash = dict(zip(names, "xxy", strict=True))
    for checker, answer, keywords in [
        (verify.coloring, clash.items(), {}),
        (verify.coloring, reversed(clash.items()), {}),
        (verify.coloring, enumerate("xxy"), {}),
        (verify.coloring, [(color, name) for name, color in clash.items()], {}),
        (verify.coloring, [(name, color, 7) for name, color in clash.items()], {}),
        (verify.coloring, zip(names, "xyx", strict=True), {"optimal": True}),
        (verify.distances, zip(names, [0, 1, 2], strict=True), {}),
        (verify.dominators, zip(names, [None, *names[:2]], strict=True), {}),
    ]:
        with pytest.raises(AssertionError, match=r"\(node, value\) pair"):
            checker(graph, answer, **keywords)
    assert not accepts(verify.coloring, graph, clash.keys())


def test_a_color_may_be_a_tuple():
    verify.coloring(Graph(1, []), [(0, 0)], optimal=True)
    verify.coloring(Graph(2, [(0, 1)]), [(0, 1), (1, 0)], optimal=True)
    verify.coloring(Graph(2, [(0, 1)]), {0: (0, 0), 1: (1, 0)})
    verify.coloring(Graph(3, [(0, 1), (1, 2)]), [(0, 0), (1, 0), (0, 0)], optimal=True)


TWINS = Graph(
    3, [(1, 2), (0, 1), (1, 0)], weights=[5, 3, 9], edge_data={"id": "xyz", "via": [[], [], []]}
)


@pytest.mark.parametrize(
    ("lone", "light", "heavy"),
    [
        ([0], [0], [1]),  # A key.
        ([0], [1], [2]),  # An index.
        ([5], [3], [9]),
        ([5.0], [3.0], [np.float64(9)]),
        (["x"], ["y"], ["z"]),
        ([], [{"weight": 3}], [{"weight": 9}]),
        ([{}], [{"id": "y", "via": []}], [{"id": "z", "other": 1}]),
        ([0, {"weight": 5}], [0, {"weight": 3}], [1, {"weight": 9}]),
    ],
)
def test_a_row_may_name_one_of_two_parallel_edges(lone, light, heavy):
    verify.minimum_spanning_forest(TWINS, [(1, 2, *lone), (1, 0, *light)])
    verify.maximum_matching(TWINS, [(0, 1, *heavy)], weighted=True)
    if heavy != [1]:  # It is the key of one and the index of the other, so it may mean either.
        with pytest.raises(AssertionError, match=r"\(weight 3\) can replace .* \(weight 9\)"):
            verify.minimum_spanning_forest(TWINS, [(1, 2, *lone), (0, 1, *heavy)])
    if light != [1]:
        assert not accepts(verify.maximum_matching, TWINS, [(0, 1, *light)], weighted=True)


@pytest.mark.parametrize("keywords", [{}, {"data": False}, {"keys": False}])
def test_networkx_names_the_parallel_edge_that_it_took(keywords):
    graph = Graph(3, [(0, 1), (0, 1), (1, 2), (1, 2)], weights=[2, 9, 8, 3])
    g = graph.to_networkx()
    verify.minimum_spanning_forest(graph, nx.minimum_spanning_edges(g, **keywords))
    heaviest = nx.maximum_spanning_edges(g, **keywords)
    assert not accepts(verify.minimum_spanning_forest, graph, heaviest)


def test_an_item_that_names_no_edge_is_ignored_and_a_repeat_is_not():
    verify.minimum_spanning_forest(TWINS, [(1, 2, "?", np.zeros(2)), (0, 1, "z", np.zeros(2))])
    assert not accepts(verify.minimum_spanning_forest, TWINS, [(1, 2, 5), (0, 1, 3), (0, 1, 3)])


def test_a_tour_of_two_nodes_takes_the_two_best_edges():
    verify.tour(Graph(2, [(0, 1)] * 3, weights=[5, 1, 2]), [0, 1], optimum=3)
    verify.tour(Graph(2, [(0, 1)], weights=[5]), [0, 1, 0], optimum=10)


@pytest.mark.parametrize(
    ("name", "graph", "answer", "reason"),
    [
        ("components", EDGES, ["abc"], "the answer leaves out the nodes ['d']"),
        ("components", EDGES, ["abcd", "a"], "node 'a' appears more than once"),
        ("components", EDGES, ["abcd", ""], "a component is empty"),
        ("components", EDGES, [0, 0, 0, 0], "a component must be a collection of nodes, not 0"),
        (
            "strong_components",
            EDGES,
            ["abc", "d"],
            "other: 'a' -> 'c' -> 'd' and 'd' -> 'c' -> 'a'",
        ),
        ("bridges", EDGES, [], "the bridge 'c' - 'd' is missing"),
        ("bridges", EDGES, ["cd", "dc"], "'d' - 'c' is used twice"),
        ("articulation_points", EDGES, "ac", "stay connected without it, as by 'b' -> 'c'"),
        ("cycle", EDGES, [0, 1, 2], "0 is not a node of the graph; for an answer in node numbers"),
        ("cycle", EDGES, "ab", "'b' - 'a' is used twice"),
        ("negative_cycle", RING, None, "but 'a' -> 'd' -> 'a' costs -8"),
        ("topological_order", RING.replace(directed=True), "abcd", "rules out any order"),
        ("bipartition", Graph(2, [(0, 1)]), [True], "True is not a node"),
        ("dominators", ARCS, [None, "a", "a", "a"], "'d' is 'c', not 'a': every path passes both"),
        ("distances", EDGES, [0, 1, 3], "one value for each node (4), not 3"),
        ("distances", EDGES, [0, 1, 3, math.nan], "'d' is at distance nan, which is not a number"),
        ("distances", EDGES, {"a": 0}, "'b' is out of reach, but 'a' -> 'b' costs 1"),
        ("distances", EDGES, [0, 1, 2, 5], "the shortest path, 'a' -> 'b' -> 'c', costs 3"),
        ("distances", EDGES, [1, 2, 4, 7], "'a' is at distance 1, but it is the source"),
        ("distances", Graph(2, [], source=0), [0, 5], "but the source does not reach it"),
        ("shortest_path", EDGES, "dcba", "the path starts at 'd', not at 'a'"),
        ("minimum_spanning_forest", EDGES, ["ab", "bc", "ac"], "has the cycle"),
        ("minimum_spanning_forest", EDGES, ["ab", "bc"], "'c' - 'd' (weight 3) joins two"),
        ("maximum_matching", EDGES, {"a": "b", "b": "c"}, "twice: 'a' - 'b' and 'b' - 'c'"),
        ("maximum_matching", EDGES, {"a": "b", "b": None}, "of 'a' is 'b', but 'b' has none"),
        ("maximum_matching", Graph(2, [(0, 1)]), [1, 0], "an edge must be a pair of nodes, not 1"),
        ("shortest_path", EDGES, 7, "7, but the shortest path, 'a' -> 'b' -> 'c' -> 'd', costs 6"),
        ("shortest_path", EDGES, math.inf, "the value is inf, but the shortest path"),
        ("shortest_path", Graph(2, [], source=0, target=1), 0, "there is no path"),
        ("minimum_spanning_forest", EDGES, 5, "['a' - 'b', 'b' - 'c', 'c' - 'd'] weighs 6"),
        ("maximum_matching", EDGES, 1, "'c' - 'd'], has the value 2"),
        ("maximum_matching", Graph(2, [(0, 1)]), True, "must be a collection of edges, not True"),
        ("maximum_flow", ARCS, 4, "the cut around ['a', 'b', 'c'] has capacity 3"),
        ("maximum_flow", ARCS, 2, "but a flow of 3 exists"),
        ("maximum_flow", ARCS, [2, 2, 1, 3], "'a' -> 'b' carries 2, but its capacity is 1"),
        ("maximum_flow", ARCS, [1, 0, 2, 2], "node 'b' receives 1 and sends 0"),
        ("maximum_flow", ARCS, {"a": {"d": 1}}, "'a' -> 'd' carries 1, but it is not an edge"),
        ("min_cost_flow", ARCS, {}, "node 'a' receives 0 and sends 0, but its demand is -2"),
        ("min_cost_flow", ARCS, None, "a flow on the edges ['a' -> 'c', 'c' -> 'd'] meets them"),
        ("coloring", EDGES, "xyyx", "both ends of 'b' - 'c' have the color 'y'"),
        ("coloring", EDGES, {"a": 1}, "node 'b' has no color"),
        ("coloring", EDGES, [0, 1, 2, math.nan], "node 'd' has nan, which is no color"),
        ("topological_order", ARCS.replace(labels=None), {0, 1, 2, 3}, "a set has no order"),
        ("shortest_path", ARCS.replace(labels=None), {0, 1, 2, 3}, "a set has no order"),
        ("cycle", RING.replace(labels=None), {0, 1, 2, 3}, "a set has no order"),
        ("tour", RING.replace(labels=None), frozenset(range(4)), "a set has no order"),
        ("transitive_reduction", Graph(2, [(0, 1)], directed=True), [{0, 1}], "has no order"),
        ("maximum_matching", Graph(3, [(0, 1)]), [{0, 1, 2}], "{0, 1, 2} has no order"),
        ("shortest_path", EDGES, [("a", "b"), ("b", "c")], "one node is due here, not an edge"),
        ("dominators", ARCS, [-1, "a", "a", "c"], "to say that there is no node, use None"),
        ("maximum_flow", ARCS, {("a", "b"): 1}, "flow[u][v], but flow[('a', 'b')] is 1"),
        ("maximum_clique", EDGES, "abd", "no edge joins 'a' and 'd'"),
    ],
)
def test_reasons(name, graph, answer, reason):
    with pytest.raises(AssertionError) as caught:
        getattr(verify, name)(graph, answer)
    assert reason in str(caught.value)


UNLIMITED = Graph(2, [(0, 1), (1, 0)], directed=True, node_data={"demand": [0, 0]})


@pytest.mark.parametrize(
    ("name", "graph", "keywords", "rule"),
    [
        ("topological_order", EDGES, {}, "needs a directed graph"),
        ("minimum_spanning_forest", ARCS, {}, "needs an undirected graph"),
        ("distances", RING, {}, "graph.source=None: pass source="),
        ("distances", EDGES, {"source": 0}, "source=0: must be a node"),
        ("distances", EDGES, {"tolerance": -1}, "tolerance=-1: must be"),
        ("distances", EDGES.replace(weights=[1, math.nan, 1, 1]), {}, r"weights\[1\]=nan"),
        ("distances", RING, {"source": "a"}, "negative cycle, as 'a' -> 'd' -> 'a' costs -8"),
        ("maximum_flow", ARCS, {"target": "a"}, "must differ from the source"),
        ("maximum_flow", ARCS.replace(weights=[math.inf] * 4), {}, "infinite capacity"),
        ("maximum_flow", ARCS.replace(edge_data={"capacity": "wxyz"}), {}, "must be a number"),
        ("global_minimum_cut", RING, {}, r"weights\[3\]=-4: a capacity must be at least 0"),
        ("min_cost_flow", RING, {}, "has no 'demand'"),
        ("min_cost_flow", UNLIMITED.replace(weights=[1, -2]), {}, "no cheapest flow"),
        ("coloring", Graph(41, []), {"optimal": True}, "at most 40 nodes"),
        ("maximum_clique", Graph(81, []), {}, "at most 80 nodes"),
        ("tour", Graph(17, []), {"optimal": True}, "at most 16 nodes"),
    ],
)
def test_a_senseless_question_is_refused_whatever_the_answer(name, graph, keywords, rule):
    for answer in None, []:
        with pytest.raises(ValueError, match=rule):
            getattr(verify, name)(graph, answer, **keywords)


def test_an_answer_that_beats_the_optimum_refutes_it():
    with pytest.raises(ValueError, match="optimum=2: cannot be the optimum"):
        verify.maximum_clique(EDGES, "abc", optimum=2)


def test_the_graph_must_be_ours():
    with pytest.raises(TypeError, match="must be a pytest_randgraph.Graph"):
        verify.components(nx.path_graph(2), [[0, 1]])


def test_an_error_in_the_users_generator_is_theirs():
    with pytest.raises(TypeError, match="has no len"):
        verify.components(EDGES, (len(v) for v in [1]))


def test_the_traceback_ends_at_the_users_line(pytester):
    pytester.makepyfile(
        test_user="""
        from pytest_randgraph import Graph, verify

        def test_it():
            verify.distances(Graph(2, [(0, 1)], source=0), {0: 0, "x": 1})
        """
    )
    output = pytester.runpytest_inprocess("-p", "no:asyncio").stdout
    output.fnmatch_lines(
        ["E *AssertionError: 'x' is not a node*", "test_user.py:4: AssertionError"]
    )
    output.no_fnmatch_line("*verify/_*")
