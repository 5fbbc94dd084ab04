"""Find a rare bug with `@search`, and check the corrected code in the same way."""

import heapq

import pytest
from hypothesis import strategies as st

from pytest_randgraph import search, verify
from pytest_randgraph import strategies as gs

NETWORKS = gs.graphs(directed=True, source=True, weights=st.integers(0, 9))


def dijkstra(graph, most_updates=None):
    """With `most_updates`, it stops improving a node's distance after that many times."""
    arcs = [[] for _ in graph.nodes]
    for (u, v), weight in zip(graph.edges, graph.weights, strict=True):
        arcs[u].append((v, weight))
    distances, updates, heap = {graph.source: 0}, [0] * graph.n, [(0, graph.source)]
    while heap:
        distance, u = heapq.heappop(heap)
        for v, weight in arcs[u]:
            if distance + weight < distances.get(v, float("inf")) and updates[v] != most_updates:
                distances[v] = distance + weight
                updates[v] += 1
                heapq.heappush(heap, (distances[v], v))
    return distances


@search(NETWORKS, seconds=0.5)
def test_dijkstra(graph):
    verify.distances(graph, dijkstra(graph))


def test_the_search_finds_a_graph_that_needs_a_fourth_update():
    @search(NETWORKS, seconds=30, seed=0)
    def check(graph):
        verify.distances(graph, dijkstra(graph, most_updates=3))

    with pytest.raises(AssertionError) as caught:
        check()
    print(caught.value, *caught.value.__notes__, sep="\n")
    assert "Graph(5, " in caught.value.__notes__[0]
