"""Build one large graph for a whole module, and still replay any one failure.

Try `pytest --randgraph-seed=random` on this file: the graph changes from run to run, but within
a run it does not depend on which tests are selected.
"""

import networkx as nx
import pytest


@pytest.fixture(scope="module")
def roads(randgraph_factory):
    return randgraph_factory.gnm(2_000, 5_000, connected=True, weights=(1, 99)).to_networkx()


def test_no_road_is_a_short_cut_past_the_distances(roads):
    distance = nx.single_source_dijkstra_path_length(roads, 0)
    assert all(abs(distance[u] - distance[v]) <= w for u, v, w in roads.edges(data="weight"))


def test_a_spanning_tree_joins_every_town(roads):
    assert nx.is_tree(nx.minimum_spanning_tree(roads))
