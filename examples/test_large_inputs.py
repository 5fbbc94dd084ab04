"""The worst large inputs: does the code survive them, and does its time grow as it should?"""

from collections import deque

import pytest

from pytest_randgraph import extremes, verify


def hops(neighbors, source):
    """The code under test. Try a list and `pop(0)` in place of the deque, with `n=50_000` below."""
    distances, queue = {source: 0}, deque([source])
    while queue:
        node = queue.popleft()
        for other in neighbors[node]:
            if other not in distances:
                distances[other] = distances[node] + 1
                queue.append(other)
    return distances


@pytest.mark.extreme_graph(n=2000, directed=True)
def test_hops_on_every_extreme_shape(extreme_graph):
    verify.distances(extreme_graph, hops(extreme_graph.adjacency(), extreme_graph.source))


def test_hops_takes_linear_time():
    verify.scaling(extremes.trees, lambda tree: hops(tree.adjacency(), tree.root), n=5000)
