"""Plain, slow and correct algorithms that the buggy ones are compared with."""

from collections import deque
from itertools import combinations

INF = float("inf")


def adjacency(n, edges, directed=False):
    """Sorted neighbor lists, so that the order of `edges` does not matter."""
    adj = [[] for _ in range(n)]
    for u, v in edges:
        adj[u].append(v)
        if not directed:
            adj[v].append(u)
    return [sorted(a) for a in adj]


def bfs(adj, s, without=None):
    dist, queue = {s: 0}, deque([s])
    while queue:
        u = queue.popleft()
        for v in adj[u]:
            if v not in dist and v != without:
                dist[v] = dist[u] + 1
                queue.append(v)
    return dist


def is_connected(n, edges):
    return len(bfs(adjacency(n, edges), 0)) == n


def is_acyclic(n, edges):
    adj, indegree = adjacency(n, edges, True), [0] * n
    for _, v in edges:
        indegree[v] += 1
    order = [v for v in range(n) if not indegree[v]]
    for u in order:
        for v in adj[u]:
            indegree[v] -= 1
            if not indegree[v]:
                order.append(v)
    return len(order) == n


def two_coloring(n, edges):
    """A proper 2-coloring as a list, or None."""
    adj, side = adjacency(n, edges), [None] * n
    for s in range(n):
        if side[s] is None:
            for v, d in bfs(adj, s).items():
                side[v] = d % 2
    return side if all(side[u] != side[v] for u, v in edges) else None


def has_bridge(n, edges):
    adj, depth, found = adjacency(n, edges), {}, []

    def visit(u, parent, d):
        low = depth[u] = d
        for v in adj[u]:
            if v != parent:
                low = min(low, depth[v] if v in depth else visit(v, u, d + 1))
        if low == d and parent is not None:
            found.append(u)
        return low

    for s in range(n):
        if s not in depth:
            visit(s, None, 0)
    return bool(found)


def distances(n, edges, weights, s):
    """Bellman-Ford on directed edges; there must be no negative cycle."""
    dist, changed = [INF] * n, True
    dist[s] = 0
    while changed:
        changed = False
        for (u, v), w in zip(edges, weights, strict=False):
            if dist[u] + w < dist[v]:
                dist[v], changed = dist[u] + w, True
    return dist


def matching_number(n, edges):
    adj, memo = adjacency(n, edges), {0: 0}

    def best(free):
        if free not in memo:
            u = (free & -free).bit_length() - 1
            rest = free ^ 1 << u
            options = [1 + best(rest ^ 1 << v) for v in adj[u] if rest >> v & 1]
            memo[free] = max(options) if options else best(rest)
        return memo[free]

    return best((1 << n) - 1)


def both_ways(edges):
    return [*edges, *((v, u) for u, v in edges)]


def weighted_adjacency(n, edges, weights, directed=False):
    """A dict from neighbor to weight for each node, in the order of the neighbors."""
    cost = dict(zip(edges, weights, strict=True))
    if not directed:
        cost |= {(v, u): w for (u, v), w in cost.items()}
    return [{v: cost[u, v] for v in near} for u, near in enumerate(adjacency(n, edges, directed))]


def all_distances(n, arcs, weights):
    d = [[0 if i == j else INF for j in range(n)] for i in range(n)]
    for (u, v), w in zip(arcs, weights, strict=True):
        d[u][v] = min(d[u][v], w)
    for k in range(n):
        for i in range(n):
            d[i] = [min(old, d[i][k] + onward) for old, onward in zip(d[i], d[k], strict=True)]
    return d


def subsets(items, sizes):
    return (set(chosen) for size in sizes for chosen in combinations(items, size))


def to_networkx(n, edges, weights=None, directed=False):
    import networkx as nx

    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from(edges)
    for edge, weight in zip(edges, weights or (), strict=False):
        graph.edges[edge]["weight"] = weight
    return graph
