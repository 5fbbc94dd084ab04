"""The scores on which climbing may be tuned."""

from collections import deque
from heapq import heappop, heappush
from itertools import combinations
from math import inf

from hypothesis import strategies as st
from scores import subject

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs


def _arcs(graph):
    out = [[] for _ in range(graph.n)]
    for (u, v), weight in zip(graph.edges, graph.weights, strict=True):
        out[u].append((v, weight))
    return out


def _masks(graph):
    """The neighbors of each node, as the bits of an integer."""
    masks = [0] * graph.n
    for u, v in graph.edges:
        masks[u] |= 1 << v
        masks[v] |= 1 << u
    return masks


def _bits(mask):
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


def _complete_dag(n, weight):
    """Each node lists its farthest head first."""
    arcs = [(u, v) for u in range(n) for v in range(n - 1, u, -1)]
    return Graph(n, arcs, weights=[weight(*arc) for arc in arcs], directed=True, source=0)


@subject(
    gs.graphs(
        directed=True, reachable=True, min_nodes=16, max_nodes=16, weights=st.integers(1, 1000)
    ),
    optimum=1 + 16 * 15 // 2,
    witness=(_complete_dag(16, lambda u, v: 1 if v == u + 1 else 2 * (16 - u)),),
)
def queue_bellman_ford(graph):
    """Pops. A node at depth d of the shortest-path tree is popped at most d times."""
    out, distance = _arcs(graph), [inf] * graph.n
    distance[graph.source], queue, queued, pops = 0, deque([graph.source]), {graph.source}, 0
    while queue:
        queued.remove(u := queue.popleft())
        pops += 1
        for v, weight in out[u]:
            if distance[u] + weight < distance[v]:
                distance[v] = distance[u] + weight
                if v not in queued:
                    queued.add(v)
                    queue.append(v)
    return pops


@subject(
    gs.dags(reachable=True, min_nodes=10, max_nodes=10, weights=st.integers(-1000, 1000)),
    optimum=2**9,
    witness=(_complete_dag(10, lambda u, v: u - v - (2 ** (9 - u) if u else 0)),),
)
def negative_dijkstra(graph):
    """Expansions with re-insertion. At most one for each path from the source (Johnson 1973)."""
    out, distance, heap, expansions = _arcs(graph), [inf] * graph.n, [(0, graph.source)], 0
    distance[graph.source] = 0
    while heap:
        d, u = heappop(heap)
        if d == distance[u]:
            expansions += 1
            for v, weight in out[u]:
                if d + weight < distance[v]:
                    distance[v] = d + weight
                    heappush(heap, (d + weight, v))
    return expansions


@subject(
    gs.trees(min_nodes=40, max_nodes=40),
    optimum=39 * 38 // 2,
    witness=(Graph(40, [(0, v) for v in range(1, 40)], root=0),),
)
def union_find(graph):
    """Links followed, without rank or compression. The worst is one chain, walked each time."""
    parent, steps = list(range(graph.n)), 0
    for u, v in graph.edges:
        while parent[u] != u:
            u, steps = parent[u], steps + 1
        while parent[v] != v:
            v, steps = parent[v], steps + 1
        parent[u] = v
    return steps


@subject(
    gs.graphs(min_nodes=15, max_nodes=15),
    optimum=3**5,
    witness=(Graph(15, [(u, v) for u, v in combinations(range(15), 2) if u // 3 != v // 3]),),
)
def maximal_cliques(graph):
    """Those that Bron-Kerbosch reports. At most 3^(n/3) (Moon and Moser 1965)."""
    masks = _masks(graph)

    def count(candidates, excluded):
        if not candidates:
            return int(not excluded)
        total = 0
        for v in _bits(candidates & ~masks[(candidates | excluded).bit_length() - 1]):
            total += count(candidates & masks[v], excluded & masks[v])
            candidates, excluded = candidates ^ 1 << v, excluded | 1 << v
        return total

    return count((1 << graph.n) - 1, 0)


@subject(
    gs.graphs(max_nodes=12),
    optimum=7 / 2,
    witness=(
        Graph(
            12, [(u, v) for u in range(0, 12, 2) for v in range(1, 12, 2) if v != u + 1 or u == 10]
        ),
    ),
)
def greedy_coloring(graph):
    """First fit by number, over the chromatic number. First fit needs at most (n + χ) / 2."""
    masks = _masks(graph)

    def first_fit(order):
        classes = [0] * graph.n
        for v in order:
            color = next(c for c, members in enumerate(classes) if not members & masks[v])
            classes[color] |= 1 << v
        return sum(map(bool, classes))

    def fits(index, classes):
        if index == graph.n:
            return True
        v = order[index]
        for c, members in enumerate(classes):
            if not members & masks[v]:
                classes[c] |= 1 << v
                if fits(index + 1, classes):
                    return True
                classes[c] = members
                if not members:
                    break
        return False

    order = sorted(graph.nodes, key=lambda v: -masks[v].bit_count())
    least = first_fit(order)
    while least > 1 and fits(0, [0] * (least - 1)):
        least -= 1
    return first_fit(graph.nodes) / least


@subject(
    gs.graphs(max_nodes=8, weights=st.integers(1, 100)),
    optimum=2,
    witness=(Graph(4, [(1, 2), (0, 1), (2, 3)], weights=[1, 1, 1]),),
)
def greedy_matching(graph):
    """The heaviest matching, over heaviest-edge-first. At most 2."""
    used, greedy = set(), 0
    for (u, v), weight in sorted(
        zip(graph.edges, graph.weights, strict=True), key=lambda pair: -pair[1]
    ):
        if u not in used and v not in used:
            used, greedy = used | {u, v}, greedy + weight
    lower, known = [[] for _ in graph.nodes], {0: 0}
    for (u, v), weight in zip(graph.edges, graph.weights, strict=True):
        lower[max(u, v)].append((1 << min(u, v), weight))

    def best(free):
        if free not in known:
            rest = free ^ 1 << (u := free.bit_length() - 1)
            known[free] = max([best(rest)] + [w + best(rest ^ v) for v, w in lower[u] if rest & v])
        return known[free]

    return best((1 << graph.n) - 1) / greedy if greedy else 1
