"""Bugs that need particular weights: ties, zeros, negatives, or many different ones."""

import heapq
from itertools import product

import networkx as nx
from challenge import collector
from oracles import (
    INF,
    all_distances,
    both_ways,
    distances,
    has_bridge,
    to_networkx,
    weighted_adjacency,
)

CHALLENGES = []
challenge = collector(CHALLENGES)


def dijkstra(adj, source):
    """Yield each node and its distance, once, as it is settled."""
    settled, heap = set(), [(0, source)]
    while heap:
        d, u = heapq.heappop(heap)
        if u not in settled:
            settled.add(u)
            yield u, d
            for v, w in adj[u].items():
                heapq.heappush(heap, (d + w, v))


@challenge("dag", 12, (3, 3), "01 02 21", "best seen", w=(-1, -1, -1), weights=(-2, 20))
def dijkstra_with_negative_arcs(n, edges, weights):
    """Never looks at a settled node again."""
    found = dict(dijkstra(weighted_adjacency(n, edges, weights, True), 0))
    return [found.get(v, INF) for v in range(n)] != distances(n, edges, weights, 0)


@challenge("connected", 12, (3, 3), "01 02 12", "best seen", w=(1, 1, 0), weights=(0, 50))
def path_counts_with_zero_edges(n, edges, weights):
    """Takes the tight edges for a DAG, though a zero edge between ties is tight both ways."""
    adj = weighted_adjacency(n, edges, weights)
    d = dict(dijkstra(adj, 0))
    entered = [any(w and d[u] + w == d[v] for u, w in adj[v].items()) for v in range(n)]
    return any(
        not w and entered[u] and entered[v] for (u, v), w in zip(edges, weights, strict=True)
    )


@challenge("connected", 12, (3, 3), "01 02 12", "best seen", w=(1, 1, 1), weights=(1, 1000))
def boruvka_without_tie_break(n, edges, weights):
    """Each node takes its lightest edge, and the first listed of equals: they can close a cycle."""
    adj = weighted_adjacency(n, edges, weights)
    after = [sorted(near, key=lambda v, u=u: (v - u) % n) for u, near in enumerate(adj)]
    chosen = [(u, min(after[u], key=adj[u].get)) for u in range(n) if adj[u]]
    return not nx.is_forest(to_networkx(n, chosen))


@challenge("tree", 16, (3, 2), "01 12", "best seen", w=(-1, 1), weights=(-3, 30))
def double_sweep_with_negative_edges(n, edges, weights):
    """Finds a tree's heaviest path from the node that is farthest from node 0."""
    adj = weighted_adjacency(n, edges, weights)
    far = [dict(dijkstra(adj, source)) for source in range(n)]
    end = max(far[0], key=far[0].get)
    return max(far[end].values()) != max(max(row.values()) for row in far)


@challenge(
    "tree", 16, (7, 6), "01 12 23 34 45 56", "best seen", w=(1, 2, 3, 4, 5, 6), weights=(1, 100)
)
def rising_path_of_six(n, edges, weights):
    """Keeps the longest path of rising weights in a buffer of five edges."""
    longest = [0] * n
    for weight in sorted(set(weights)):
        before = list(longest)
        for (u, v), w in zip(both_ways(edges), weights * 2, strict=True):
            if w == weight:
                longest[v] = max(longest[v], before[u] + 1)
    return max(longest) > 5


@challenge(
    "digraph", 12, (7, 6), "02 25 34 46 53 61", "best seen", w=(1, 1, 1, 1, 1, 1), weights=(1, 20)
)
def floyd_wrong_loop_order_twice(n, edges, weights):
    """Has the middle node in the inner loop, and runs twice to make up for it."""
    cost = dict(zip(edges, weights, strict=True))
    d = [[cost.get((i, j), INF) if i != j else 0 for j in range(n)] for i in range(n)]
    for _, i, j in product(range(2), range(n), range(n)):
        d[i][j] = min(d[i][k] + d[k][j] for k in range(n))
    return d != all_distances(n, edges, weights)


@challenge(
    "connected", 12, (6, 6), "01 02 13 24 35 45", "best seen", w=(2, 1, 2, 2, 1, 2), weights=(1, 20)
)
def min_cut_is_a_node_or_a_bridge(n, edges, weights):
    """Without a bridge, takes the lightest cut around one node or around one edge."""
    if n < 4 or has_bridge(n, edges):
        return False
    around = [sum(near.values()) for near in weighted_adjacency(n, edges, weights)]
    claimed = min(
        around + [around[u] + around[v] - 2 * w for (u, v), w in zip(edges, weights, strict=True)]
    )
    return claimed != nx.stoer_wagner(to_networkx(n, edges, weights))[0]


@challenge(
    "connected",
    12,
    (6, 6),
    "01 02 13 24 35 45",
    "best seen",
    w=(1, 6, 1, 1, 1, 1),
    weights=(1, 100),
)
def shortest_paths_are_few_hops(n, edges, weights):
    """Looks for a lighter path only among those with at most three more edges than the fewest."""
    graph = to_networkx(n, edges, weights)
    hops = nx.single_source_shortest_path_length(graph, 0)
    arcs, rounds = list(zip(both_ways(edges), weights * 2, strict=True)), [[0] + [INF] * (n - 1)]
    for _ in range(n + 3):
        rounds.append(list(rounds[-1]))
        for (u, v), w in arcs:
            rounds[-1][v] = min(rounds[-1][v], rounds[-2][u] + w)
    return any(rounds[hops[v] + 3][v] != rounds[-1][v] for v in range(n))
