"""Find a real bug: networkx 3.6.1 overrates the node connectivity of some directed graphs.

A digraph that is not strongly connected has connectivity 0. The fix is
https://github.com/networkx/networkx/pull/8837.
"""

from itertools import combinations

import networkx as nx
import pytest
from hypothesis import find, settings

from pytest_randgraph import strategies as gs

pytestmark = pytest.mark.skipif(
    nx.__version__ != "3.6.1", reason=f"the bug is in networkx 3.6.1, and this is {nx.__version__}"
)


def connectivity_by_brute_force(g):
    """The fewest nodes without which `g` is a single node or not strongly connected."""
    for size in range(len(g) - 1):
        for cut in combinations(g, size):
            if not nx.is_strongly_connected(nx.restricted_view(g, cut, [])):
                return size
    return len(g) - 1


def networkx_is_wrong(graph):
    g = graph.to_networkx()
    return nx.node_connectivity(g) != connectivity_by_brute_force(g)


@pytest.mark.parametrize(("connected", "size"), [(False, (2, 1)), ("strongly", (3, 4))])
def test_node_connectivity_is_wrong_on_a_tiny_digraph(connected, size):
    digraphs = gs.graphs(directed=True, connected=connected, max_nodes=8)
    seeded = settings(derandomize=True, database=None, deadline=None, max_examples=1000)
    graph = find(digraphs, networkx_is_wrong, settings=seeded)
    print(graph)
    assert (graph.n, graph.m) == size
