"""Test a program through its standard input and output. It could be in any language."""

import sys

import networkx as nx
import pytest

from pytest_randgraph import Graph, Program, extremes, search
from pytest_randgraph import strategies as gs

# Reads "n m" and the edges, and prints the number of components. Its search is recursive.
SOURCE = """
n, m = map(int, input().split())
neighbors = {v: [] for v in range(1, n + 1)}
for _ in range(m):
    u, v = map(int, input().split())
    neighbors[u].append(v)
    neighbors[v].append(u)

def remove_component(v):
    for other in neighbors.pop(v, []):
        remove_component(other)

count = 0
while neighbors:
    remove_component(next(iter(neighbors)))
    count += 1
print(count)
"""

count_components = Program([sys.executable, "-S", "-c", SOURCE])  # or Program(["./solution"])


def test_what_the_program_is_given():
    assert count_components.input(Graph(3, [(0, 2)])) == "3 1\n1 3\n"


@search(gs.graphs(), seconds=1)
def test_against_networkx(graph):
    assert int(count_components(graph)) == nx.number_connected_components(graph.to_networkx())


def test_a_crash_raises_with_the_programs_stderr():
    with pytest.raises(RuntimeError, match="RecursionError"):
        count_components(extremes.trees(10_000)["path"])
