"""Test Dijkstra's algorithm against networkx under `@given`, and see what a bug looks like."""

import heapq

import networkx as nx
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from pytest_randgraph import strategies as gs

networks = gs.graphs(directed=True, weights=st.integers(0, 20))


def dijkstra(adjacency, source):
    distances, heap = {}, [(0, source)]
    while heap:
        distance, u = heapq.heappop(heap)
        if u not in distances:
            distances[u] = distance
            for v, weight in adjacency[u].items():
                heapq.heappush(heap, (distance + weight, v))
    return distances


def hasty_dijkstra(adjacency, source):
    """The bug: it settles a node when it first sees it."""
    distances, heap = {source: 0}, [(0, source)]
    while heap:
        distance, u = heapq.heappop(heap)
        for v, weight in adjacency[u].items():
            if v not in distances:
                distances[v] = distance + weight
                heapq.heappush(heap, (distances[v], v))
    return distances


@given(networks, st.data())
def test_dijkstra_agrees_with_networkx(graph, data):
    source = data.draw(gs.nodes(graph))
    expected = nx.single_source_dijkstra_path_length(graph.to_networkx(), source)
    assert dijkstra(graph.adjacency(), source) == expected


def test_the_hasty_variant_fails_on_a_tiny_graph(capsys):
    tried = []

    @settings(derandomize=True, deadline=None, phases=[Phase.generate, Phase.shrink])
    @given(networks)
    def agrees_with_networkx(graph):
        tried.append(graph)
        expected = nx.single_source_dijkstra_path_length(graph.to_networkx(), 0)
        assert hasty_dijkstra(graph.adjacency(), 0) == expected

    with pytest.raises(AssertionError):
        agrees_with_networkx()
    smallest = tried[-1]  # Hypothesis ends by running the shrunk example once more.
    with capsys.disabled():
        print(f"\nhasty_dijkstra fails on {smallest}\n{smallest.draw()}")
    assert smallest.n <= 4
