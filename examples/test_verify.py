"""Check answers without a second implementation, and read the witness against a wrong one."""

import networkx as nx
import pytest
from hypothesis import strategies as st

from pytest_randgraph import search, verify
from pytest_randgraph import strategies as gs


def greedy_matching(graph):
    mates = {}
    for u, v in graph.edges:
        if u not in mates and v not in mates:
            mates |= {u: v, v: u}
    return mates


@search(gs.graphs(weights=st.integers(0, 3), parallel_edges=True), seconds=1)
def test_any_of_several_lightest_forests_is_right(graph):
    verify.minimum_spanning_forest(graph, nx.minimum_spanning_edges(graph.to_networkx()))


@search(gs.graphs(), seconds=1)
def test_triangle_counts_do_not_depend_on_the_numbering(graph):
    verify.invariant(graph, lambda g: nx.triangles(g.to_networkx()), returns="per_node")


def test_a_greedy_matching_is_not_maximum():
    @search(gs.graphs(), seconds=30, seed=0)
    def test_greedy(graph):
        verify.maximum_matching(graph, greedy_matching(graph))

    with pytest.raises(AssertionError, match="is an augmenting path") as caught:
        test_greedy()
    print(caught.value, *caught.value.__notes__, sep="\n")
