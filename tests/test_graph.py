import copy
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.vendor.pretty import pretty

from pytest_randgraph import Graph, generators

LABELS = st.recursive(
    st.integers() | st.text(max_size=3) | st.binary(max_size=2) | st.floats(allow_nan=False),
    lambda inner: st.tuples(inner) | st.tuples(inner, inner) | st.frozensets(inner, max_size=2),
    max_leaves=3,
)
WEIGHTS = st.integers() | st.floats() | st.fractions() | st.decimals()


@st.composite
def graphs(draw, weights=WEIGHTS):
    """Anything that `Graph` can hold, made without the package's own strategies."""
    n = draw(st.integers(0, 5))
    node = st.integers(0, n - 1) if n else st.nothing()
    edges = draw(st.lists(st.tuples(node, node), max_size=8)) if n else []
    return Graph(
        n,
        edges,
        weights=draw(st.none() | st.tuples(*[weights] * len(edges))),
        directed=draw(st.booleans()),
        root=draw(st.none() | node),
        labels=draw(st.none() | st.lists(LABELS, min_size=n, max_size=n, unique=True)),
    )


def evaluate(text):
    names = {"Graph": Graph, "generators": generators, "Fraction": Fraction, "Decimal": Decimal}
    return eval(text, names)


@pytest.mark.slow
@given(graphs())
def test_text_and_pickles_rebuild_the_graph_with_its_edge_order(graph):
    twins = evaluate(repr(graph)), evaluate(pretty(graph)), pickle.loads(pickle.dumps(graph))
    for twin in (*twins, copy.deepcopy(graph)):
        assert twin == graph
        assert hash(twin) == hash(graph)
        assert twin.edges == graph.edges


def test_pasted_text_keeps_its_form():
    text = "Graph(2, [(1, 0)], weights=[float('inf')], directed=True, root=1, labels=['a', (7,)])"
    assert repr(evaluate(text)) == text


@pytest.mark.parametrize("seed", [3, None, np.random.default_rng(1)])
def test_a_large_graph_prints_the_call_that_rebuilds_it(seed):
    graph = generators.tree(5_000, max_degree=np.int64(3), weights=(1, 9), seed=seed)
    assert len(repr(graph)) < 120
    assert evaluate(repr(graph)).edges == graph.edges
    assert evaluate(repr(pickle.loads(pickle.dumps(graph)))) == graph


def test_a_large_graph_without_a_call_is_summarized_except_for_hypothesis():
    graph = Graph(5_000, generators.tree(5_000, seed=0).edge_array)
    assert repr(graph) == "<Graph with 5,000 nodes and 4,999 edges>"
    assert evaluate(pretty(graph)) == graph


@pytest.mark.parametrize("n", [5, 1_000])
@pytest.mark.parametrize("weighted", [False, True])
def test_equality_ignores_order_and_undirected_orientation(n, weighted):
    edges = [(v, v + 1) for v in range(n - 1)]
    weights = range(n - 1) if weighted else None
    mirror = np.array(edges)[::-1, ::-1]
    path = Graph(n, edges, weights=weights)
    mirrored = Graph(n, mirror, weights=weights and weights[::-1])
    assert path == mirrored
    assert hash(path) == hash(mirrored)
    assert Graph(n, edges, directed=True) != Graph(n, mirror, directed=True)
    assert path != Graph(n, [(0, 2), *edges[1:]], weights=weights)


def test_equality_sees_every_field():
    edges = [(0, 1), (0, 1), (1, 2)]
    variants = [
        Graph(3, edges),
        Graph(4, edges),
        Graph(3, [(0, 1), (1, 2), (1, 2)]),
        Graph(3, edges, directed=True),
        Graph(3, edges, root=0),
        Graph(3, edges, labels="abc"),
        Graph(3, edges, labels="acb"),
        Graph(3, edges, weights=[1, 1, 2]),
        Graph(3, edges, weights=[1, 2, 1]),
    ]
    assert [variants.count(graph) for graph in variants] == [1] * len(variants)
    assert variants[0] != edges


def test_numpy_input_becomes_plain_values_and_is_copied():
    array = np.array([[0, 1], [2, 1]], np.int64)
    graph = Graph(
        np.int32(3), array, weights=np.array([0.5, 2]), root=np.int8(1), labels=np.arange(3) + 7
    )
    array[0, 0] = 2
    assert graph.edges == ((0, 1), (2, 1))
    values = graph.n, graph.m, graph.root, *graph.edges[0], *graph.labels, *graph.degrees()
    assert {type(value) for value in values} == {int}
    assert {type(weight) for weight in graph.weights} == {float}


def test_a_graph_cannot_be_changed():
    graph = Graph(2, [(0, 1)])
    with pytest.raises(AttributeError):
        graph.n = 3
    with pytest.raises(ValueError, match="read-only"):
        graph.edge_array[0, 0] = 1
    graph.adjacency()[0].clear()
    assert graph.adjacency() == {0: [1], 1: [0]}
    assert Graph(1, []).edge_array.shape == (0, 2)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"n": -1}, ValueError, "n=-1: must be at least 0"),
        ({"n": 10**12}, ValueError, "n=1000000000000: must be at most"),
        ({"n": 10**5000}, ValueError, "n=<.*>: must be at most"),
        ({"n": 2.0}, TypeError, "n=2.0: must be an integer"),
        ({"n": True}, TypeError, "n=True: must be an integer"),
        ({"edges": 5}, TypeError, "edges=5: must be a sequence"),
        ({"edges": {0: [1]}}, TypeError, "not a mapping"),
        ({"edges": [(0, 2)]}, ValueError, r"edges\[0\]=\(0, 2\): .* range\(2\)"),
        ({"edges": np.array([[0, 1], [-1, 0]])}, ValueError, r"edges\[1\]=\[-1, 0\]"),
        ({"edges": np.array([[0.0, 1.0]])}, TypeError, r"edges\[0\]=\[0.0, 1.0\]"),
        ({"edges": [("a", "b")]}, TypeError, "other names go in labels="),
        ({"edges": [(0, 1, 5)]}, ValueError, "weights go in weights="),
        ({"weights": [1, 2]}, ValueError, r"one entry per edge \(1\), not 2"),
        ({"weights": {(0, 1): 2}}, TypeError, "in the order of the edges"),
        ({"weights": ["3"]}, TypeError, r"weights\[0\]='3': must be a real number"),
        ({"directed": "no"}, TypeError, "directed='no': must be True or False"),
        ({"root": 2}, ValueError, "root=2: must be a node"),
        ({"labels": [1, 1.0]}, ValueError, r"labels\[1\]=1.0: must differ from labels\[0\]"),
        ({"labels": [[], 1]}, TypeError, "must be hashable"),
        ({"labels": [float("nan"), 1]}, ValueError, "must be equal to itself"),
    ],
)
def test_bad_arguments_are_named(arguments, error, message):
    with pytest.raises(error, match=message):
        Graph(**{"n": 2, "edges": [(0, 1)], **arguments})


def multigraph(graph):
    oracle = nx.MultiDiGraph() if graph.directed else nx.MultiGraph()
    oracle.add_nodes_from(graph.nodes)
    for edge, weight in zip(graph.edges, graph.weights or [1] * graph.m, strict=True):
        oracle.add_edge(*edge, weight=weight)
    return oracle


@pytest.mark.slow
@given(graphs())
def test_degrees_and_neighbors_agree_with_networkx(graph):
    oracle = multigraph(graph)
    assert graph.degrees() == tuple(degree for _, degree in oracle.degree)
    assert Graph(graph.n, graph.edge_array).degrees() == graph.degrees()
    for v in graph.nodes:
        assert sorted(graph.neighbors(v)) == sorted(end for _, end in oracle.edges(v))
    with pytest.raises(ValueError, match="v=-1"):
        graph.neighbors(-1)


def test_parents_need_a_rooted_tree():
    assert Graph(4, [(1, 0), (2, 1), (1, 3)], root=2).parents() == (1, 2, None, 1)
    with pytest.raises(ValueError, match="root=None"):
        Graph(2, [(0, 1)]).parents()
    with pytest.raises(ValueError, match="has a cycle"):
        Graph(2, [(0, 1), (1, 1)], root=0).parents()
    with pytest.raises(ValueError, match="is not connected"):
        Graph(3, [(0, 1), (0, 1)], root=0).parents()


@pytest.mark.slow
@given(graphs())
def test_networkx_round_trip_keeps_everything(graph):
    assert Graph.from_networkx(graph.to_networkx()) == graph


def test_from_networkx_keeps_node_numbers_and_refuses_what_it_cannot_hold():
    assert Graph.from_networkx(nx.Graph([(2, 0), (0, 1)])) == Graph(3, [(0, 2), (0, 1)])
    assert Graph.from_networkx(nx.Graph([(5, 0)])).labels == (5, 0)
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has no 'weight'"):
        Graph.from_networkx(nx.Graph([(0, 1, {"weight": 0}), (1, 2)]))
    with pytest.raises(ValueError, match="must be a node of g"):
        Graph.from_networkx(nx.Graph([(0, 1)], root=9))
    with pytest.raises(TypeError, match="must be a networkx graph"):
        Graph.from_networkx([(0, 1)])


@pytest.mark.slow
@given(graphs(st.integers(-9, 9)))
def test_matrices_agree_with_networkx(graph):
    expected = nx.to_numpy_array(multigraph(graph))
    assert np.array_equal(graph.to_numpy(), expected)
    assert np.array_equal(graph.to_scipy().toarray(), expected)


def test_matrices_lose_no_weight():
    for weights in [2**70 + 1, 1], [2**60 + 1, 0.5], [Fraction(1, 3), 1]:
        assert Graph(3, [(0, 1), (1, 2)], weights=weights).to_numpy().tolist()[1][0] == weights[0]
    assert Graph(2, [(0, 1)], weights=[0]).to_scipy().nnz == 2
    with pytest.raises(ValueError, match="use to_scipy"):
        Graph(10**6, []).to_numpy()


def test_plain_and_compiled_exports_keep_isolated_nodes_labels_and_zero_weights():
    graph = Graph(3, [(1, 0)], weights=[0], directed=True, root=1, labels="abc")
    assert graph.adjacency() == {"a": {}, "b": {"a": 0}, "c": {}}
    assert graph.edge_list() == [("b", "a", 0)]
    ig, rx = graph.to_igraph(), graph.to_rustworkx()
    assert (ig.vs["name"], ig.get_edgelist(), ig.es["weight"]) == (list("abc"), [(1, 0)], [0])
    assert (ig.is_directed(), ig["root"]) == (True, 1)
    assert (rx.nodes(), list(rx.weighted_edge_list())) == (list("abc"), [(1, 0, 0)])
    assert (rx.has_edge(0, 1), rx.attrs) == (False, {"root": 1})
    with pytest.raises(ValueError, match="parallel edges"):
        Graph(2, [(0, 1), (1, 0)], weights=[1, 2]).adjacency()


@pytest.mark.parametrize("label", [(1,), "ab", b"ab", 10**6, -1000, 2.5, frozenset([1])])
def test_exports_mention_a_label_through_equal_but_distinct_objects(label):
    graph = Graph(1, [(0, 0)], labels=[label])
    for adjacency in graph.adjacency(), graph.to_networkx().adj:
        [(node, [neighbor])] = adjacency.items()
        assert node == neighbor == label
        assert node is not neighbor


@pytest.mark.parametrize("module", ["networkx", "igraph", "rustworkx", "scipy.sparse"])
def test_a_missing_library_says_what_to_install(module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    package = module.partition(".")[0]
    with pytest.raises(ImportError, match=f"pip install {package}"):
        getattr(Graph(1, []), f"to_{package}")()


@pytest.mark.slow
@given(graphs(weights=st.integers()))
def test_reachability_order_and_reverse_agree_with_networkx(graph):
    g = nx.empty_graph(graph.n, nx.MultiDiGraph if graph.directed else nx.MultiGraph)
    g.add_edges_from(graph.edges)
    for v in graph.nodes:
        assert graph.reachable_from(v) == frozenset({v, *nx.descendants(g, v)})
    if nx.is_directed_acyclic_graph(g):
        assert list(graph.topological_order()) in list(nx.all_topological_sorts(g))
    else:
        with pytest.raises(ValueError, match="has a cycle" if graph.directed else "directed=False"):
            graph.topological_order()
    if graph.directed:
        assert nx.utils.graphs_equal(graph.reversed().to_networkx(), graph.to_networkx().reverse())
    else:
        assert graph.reversed().edges == graph.edges


@pytest.mark.parametrize("form", [list, np.array])
def test_reversing_changes_only_the_direction(form):
    rest = {"weights": [1, 2, 3], "labels": "abc", "root": 1, "source": 0, "target": 2}
    rest |= {"node_data": {"size": [4, 5, 6]}, "edge_data": {"color": "rgb"}, "directed": True}
    graph = Graph(3, form([(0, 1), (2, 2), (1, 2)]), **rest)
    assert repr(graph.reversed()) == repr(Graph(3, [(1, 0), (2, 2), (2, 1)], **rest))


def test_a_reversed_graph_does_not_print_as_the_call_that_made_the_original():
    dag = generators.dag(40, 0.5, seed=0)
    assert evaluate(repr(dag.reversed())) == dag.reversed() != dag


@pytest.mark.parametrize("v", [-1, 2, "a", None, 0.5])
def test_reachable_from_takes_only_the_number_of_a_node(v):
    with pytest.raises((TypeError, ValueError), match=f"v={v!r}: must"):
        Graph(2, [(0, 1)], labels="ab").reachable_from(v)
