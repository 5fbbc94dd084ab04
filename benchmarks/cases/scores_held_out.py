"""The scores that are only reported. Tune nothing on them."""

from collections import Counter
from heapq import heappop, heappush
from itertools import combinations
from math import ceil, prod

from hypothesis import strategies as st
from scores import subject

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs


@subject(
    gs.trees(min_nodes=20, max_nodes=20),
    optimum=2**9 + 1,
    witness=(Graph(20, [(v - 1 if v % 2 else 0, v) for v in range(1, 20)], root=0),),
)
def maximal_independent_sets(tree):
    """Their number. A tree with an even n has at most 2^(n/2 - 1) + 1 (Wilf 1986)."""

    def count(v, parent):
        """The ways below `v`: with it, with a child in its stead, and with neither."""
        children = [count(child, v) for child in tree.neighbors(v) if child != parent]
        taken = prod(covered + bare for _, covered, bare in children)
        bare = prod(covered for _, covered, _ in children)
        return taken, prod(taken + covered for taken, covered, _ in children) - bare, bare

    return sum(count(tree.root, None)[:2])


@subject(
    gs.dags(max_nodes=25),
    optimum=2 - 1 / 5,
    witness=(Graph(25, [(v, v + 1) for v in range(20, 24)], directed=True),),
)
def list_scheduling(graph):
    """The rounds of five workers, over the usual lower bound. At most 2 - 1/5 (Graham 1966)."""

    def rounds(workers):
        left, count = set(graph.nodes), 0
        while left:
            ready = left - {v for u, v in graph.edges if u in left}
            left, count = left.difference(sorted(ready)[:workers]), count + 1
        return count

    return rounds(5) / max(ceil(graph.n / 5), rounds(graph.n))


_CHORDS = (8, 4, 7, 4, 8, 5, 7, 4, 7, 8, 4, 5, 7, 8, 4, 8, 4, 8, 4)
_ROBERTSON = [(v, (v + step) % 19) for v, chord in enumerate(_CHORDS) for step in (1, chord)]


@subject(
    gs.graphs(min_nodes=19, max_nodes=19, max_edges=60, weights=st.integers(1, 100)),
    optimum=38,
    witness=(Graph(19, _ROBERTSON, weights=[1] * 38),),
)
def greedy_spanner(graph):
    """The edges of a 3-spanner. Its girth is 5 or more, so at most 38 (Garnick et al. 1993)."""
    kept = [{} for _ in graph.nodes]

    def has_detour(start, end, limit):
        settled, heap = set(), [(0, start)]
        while heap and end not in settled:
            distance, u = heappop(heap)
            if u not in settled:
                settled.add(u)
                for v, weight in kept[u].items():
                    if distance + weight <= limit:
                        heappush(heap, (distance + weight, v))
        return end in settled

    for u, v, weight in sorted(graph.edge_list(), key=lambda edge: edge[2]):
        if not has_detour(u, v, 3 * weight):
            kept[u][v] = kept[v][u] = weight
    return sum(map(len, kept)) // 2


@subject(
    gs.graphs(min_nodes=14, max_nodes=14),
    gs.nodes(),
    gs.nodes(),
    optimum=3**4,
    witness=(
        Graph(
            14, [(u, v) for u, v in combinations(range(14), 2) if (v + 2) // 3 - (u + 2) // 3 == 1]
        ),
        0,
        13,
    ),
)
def all_shortest_paths(graph, start, end):
    """Their number. At most the product of the layers between the ends, which hold 12 nodes."""
    layer, seen = Counter([start]), {start}
    while layer and end not in layer:
        previous, layer = layer, Counter()
        for u, paths in previous.items():
            layer.update({v: paths for v in graph.neighbors(u) if v not in seen})
        seen.update(layer)
    return layer[end]
