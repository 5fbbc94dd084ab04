"""Data on nodes and edges, and the terminals."""

import copy
import enum
import math
import pickle
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph import Graph, generators

NETWORK = Graph(
    3,
    [(0, 1), (1, 2), (1, 2)],
    weights=[1, 2, 2],
    directed=True,
    labels="sat",
    node_data={"demand": [-1, 0, 1], "tags": [[], ["x"], {"k": math.nan}]},
    edge_data={"capacity": [5, 6, 7]},
    source=0,
    target=2,
)


class Color(enum.Enum):
    RED = 1


class Access(enum.IntFlag):
    READ = 1
    WRITE = 2


class Point(NamedTuple):
    x: float


@dataclass(frozen=True)
class Task:
    color: Color


def test_the_fields_are_empty_by_default_and_read_only():
    graph = Graph(1, [])
    assert (graph.node_data, graph.edge_data, graph.source, graph.target) == ({}, {}, None, None)
    assert NETWORK.edge_data == {"capacity": (5, 6, 7)}
    for columns in graph.node_data, NETWORK.node_data, NETWORK.edge_data:
        with pytest.raises(TypeError):
            columns["new"] = ()


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"node_data": {"a": [1]}}, r"node_data\['a'\]=\(1,\): must have one entry per node \(2\)"),
        ({"edge_data": {"a": []}}, r"edge_data\['a'\]=\(\): must have one entry per edge \(1\)"),
        ({"node_data": {"a": {0: 1, 1: 1}}}, "in the order of the nodes"),
        ({"node_data": [1, 2]}, r"node_data=\[1, 2\]: must map each name"),
        ({"node_data": {1: [1, 2]}}, "name 1: must be a string"),
        ({"node_data": {"name": "ab"}}, "labels="),
        ({"edge_data": {"weight": [1]}}, "weights="),
        ({"source": 2}, "source=2: must be a node"),
        ({"target": -1}, "target=-1: must be at least 0"),
        ({"colour": 1}, "colour=1: must be one of n, edges"),
    ],
)
def test_a_bad_field_is_named(fields, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Graph(2, [(0, 1)]).replace(**fields)


@pytest.mark.parametrize(
    "fields",
    [
        {"source": 1},
        {"target": None},
        {"node_data": None},
        {"node_data": {**NETWORK.node_data, "demand": [1, 0, -1]}},
        {"edge_data": {"capacity": [6, 5, 7]}},
        {"edge_data": {"capacity": [5, 6, 6]}},
        {"edge_data": {"cost": [5, 6, 7]}},
    ],
)
def test_every_field_takes_part_in_equality(fields):
    assert NETWORK.replace(**fields) != NETWORK


def test_edge_data_follow_their_edges_in_any_order():
    edges, data = [(1, 2), (0, 1), (1, 2)], {"capacity": [7, 5, 6]}
    reordered = NETWORK.replace(edges=edges, weights=[2, 1, 2], edge_data=data)
    assert reordered == NETWORK
    assert hash(reordered) == hash(NETWORK)


@pytest.mark.parametrize("graph", [NETWORK, Graph(1, [], node_data={"at": [np.zeros(2)]})])
def test_copies_are_equal(graph):
    assert pickle.loads(pickle.dumps(graph)) == copy.deepcopy(graph) == graph.replace() == graph


@pytest.mark.parametrize(
    "value",
    [
        Color.RED,
        Access.READ | Access.WRITE,
        (Color.RED, frozenset({Color.RED})),
        Point(math.inf),
        Task(Color.RED),
        complex(math.inf, 1),
        pytest.param(2**20_000, id="huge"),
    ],
)
def test_the_repr_can_be_pasted(value):
    graph = NETWORK.replace(
        labels=[value, "a", "b"], edge_data={"x": [[value], {1: value}, {value}]}
    )
    assert eval(repr(graph)) == graph


def test_renumbering_moves_everything_with_its_node():
    moved = NETWORK.replace(root=1).renumbered([2, 0, 1])
    assert moved.edges == ((2, 0), (0, 1), (0, 1))
    assert moved.node_data["demand"] == (0, 1, -1)
    assert [moved.label(v) for v in (moved.root, moved.source, moved.target)] == ["a", "s", "t"]
    assert moved.renumbered({0: 1, 1: 2, 2: 0}) == NETWORK.replace(root=1)


@pytest.mark.parametrize("new", [[0, 1], [0, 1, 1], [0, 1, 3], "abc", {0: 0}])
def test_a_renumbering_must_be_a_permutation(new):
    with pytest.raises((TypeError, ValueError), match="new"):
        NETWORK.renumbered(new)


def test_a_changed_graph_does_not_print_as_its_generator_call():
    tree = generators.tree(400, seed=0)
    assert eval(repr(tree.replace(source=3))) == tree.replace(source=3)


def test_a_missing_terminal_has_no_label():
    graph = Graph(1, [])
    with pytest.raises(TypeError, match="source=True"):
        graph.label(graph.source)


def test_networkx_takes_the_data_and_gives_back_what_is_asked_for():
    g = NETWORK.to_networkx()
    assert (g.nodes["s"]["demand"], g.edges["a", "t", 1]["capacity"]) == (-1, 7)
    assert g.graph == {"source": "s", "target": "t"}
    assert Graph.from_networkx(g, ["demand", "tags"], ["capacity"], terminals=True) == NETWORK
    bare = NETWORK.replace(node_data=None, edge_data=None, source=None, target=None)
    assert Graph.from_networkx(g) == bare
    with pytest.raises(ValueError, match="'size': every node must have .* 's' does not"):
        Graph.from_networkx(g, node_data=["size"])
    with pytest.raises(TypeError, match="edge_data='capacity': must be a list"):
        Graph.from_networkx(g, edge_data="capacity")


def test_node_data_from_networkx_follow_the_numbers_not_the_order_of_insertion():
    g = nx.Graph()
    g.add_nodes_from([(1, {"c": "one"}), (0, {"c": "zero"})])
    assert Graph.from_networkx(g, node_data=["c"]).node_data == {"c": ("zero", "one")}


def test_a_multigraph_can_be_asked_for():
    assert type(Graph(2, [(0, 1)]).to_networkx(multigraph=True)) is nx.MultiGraph


def test_igraph_takes_the_data():
    g = NETWORK.to_igraph()
    assert (g.vs["demand"], g.es["capacity"]) == ([-1, 0, 1], [5, 6, 7])
    assert (g["source"], g["target"]) == (0, 2)


@pytest.mark.parametrize("gaps", [False, True])
def test_rustworkx_takes_the_data_by_index(gaps):
    g = NETWORK.to_rustworkx(gaps=gaps)
    assert (list(g.node_indices()) != [0, 1, 2]) == gaps
    assert [(g[u], g[v], w) for u, v, w in g.weighted_edge_list()] == NETWORK.edge_list()
    assert [g.attrs["node_data"]["demand"][index] for index in g.node_indices()] == [-1, 0, 1]
    assert [g.attrs["edge_data"]["capacity"][index] for index in g.edge_indices()] == [5, 6, 7]
    assert (g[g.attrs["source"]], g[g.attrs["target"]]) == ("s", "t")
