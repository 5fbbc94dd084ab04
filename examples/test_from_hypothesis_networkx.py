"""Move from hypothesis-networkx's `graph_builder` to `gs.graphs`, keyword by keyword.

Each docstring has the old call. Three defaults differ: `graph_builder` has `connected=True`,
`min_nodes=0` and `max_nodes=25`.

Convert inside the test, with `graph.to_networkx()`. A failure then prints a `Graph(...)` that
you can paste into `@example`.
"""

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from pytest_randgraph import strategies as gs


@given(gs.graphs(connected=True, max_nodes=25))
def test_defaults(graph):
    """graph_builder(min_nodes=1)"""
    assert nx.is_connected(graph.to_networkx())


@given(gs.graphs(min_nodes=4, max_nodes=8, min_edges=2, max_edges=10))
def test_sizes(graph):
    """graph_builder(min_nodes=4, max_nodes=8, min_edges=2, max_edges=10, connected=False)

    The bounds on edges always hold here. There they give way to the other keywords.
    """
    g = graph.to_networkx()
    assert 4 <= g.number_of_nodes() <= 8
    assert 2 <= g.number_of_edges() <= 10


@given(gs.graphs(directed=True, connected=True))
def test_graph_type_digraph(graph):
    """graph_builder(graph_type=nx.DiGraph)"""
    assert nx.is_weakly_connected(graph.to_networkx())


@given(gs.graphs(parallel_edges=True, self_loops=True))
def test_graph_type_multigraph_and_self_loops(graph):
    """graph_builder(graph_type=nx.MultiGraph, self_loops=True, connected=False)"""
    g = graph.to_networkx(multigraph=True)
    assert g.number_of_edges() == graph.m


@given(gs.graphs(labels=st.text()))
def test_node_keys(graph):
    """graph_builder(node_keys=st.text(), connected=False)"""
    assert all(isinstance(node, str) for node in graph.to_networkx())


@given(gs.graphs(weights=st.floats(0, 1)))
def test_edge_data_that_is_a_weight(graph):
    """graph_builder(edge_data=st.fixed_dictionaries({"weight": st.floats(0, 1)}), ...)"""
    assert all(0 <= weight <= 1 for _, _, weight in graph.to_networkx().edges(data="weight"))


colors = {"color": st.sampled_from(["red", "blue"])}


@given(gs.graphs(node_data=colors, edge_data=colors))
def test_node_data_and_other_edge_data(graph):
    """graph_builder(node_data=st.fixed_dictionaries(colors), edge_data=..., connected=False)"""
    g = graph.to_networkx()
    assert len(nx.get_node_attributes(g, "color")) == graph.n
    assert len(nx.get_edge_attributes(g, "color")) == graph.m
