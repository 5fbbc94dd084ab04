"""Fourteen buggy graph algorithms, each beside an oracle. Each returns True if its bug shows."""

import heapq
from collections import deque

import networkx as nx
from challenge import collector
from oracles import (
    INF,
    adjacency,
    bfs,
    distances,
    has_bridge,
    is_acyclic,
    matching_number,
    two_coloring,
)

CHALLENGES = []
challenge = collector(CHALLENGES)


@challenge("graph", 12, (4, 3), "12 13 23", "labeled")
def bipartite_one_component(n, edges, weights):
    """Two-colors only the component of node 0."""
    adj, color, stack, ok = adjacency(n, edges), {0: 0}, [0], True
    while stack:
        u = stack.pop()
        for v in adj[u]:
            if v not in color:
                color[v] = 1 - color[u]
                stack.append(v)
            elif color[v] == color[u]:
                ok = False
    return ok != (two_coloring(n, edges) is not None)


@challenge("dag", 12, (3, 3), "01 02 12", "labeled")
def cycle_on_diamond(n, edges, weights):
    """Takes any node seen twice for a cycle."""
    adj = adjacency(n, edges, True)

    def cyclic(u, seen):
        if u in seen:
            return True
        seen.add(u)
        return any(cyclic(v, seen) for v in adj[u])

    return any(cyclic(s, set()) for s in range(n)) == is_acyclic(n, edges)


@challenge("digraph", 12, (3, 3), "01 02 12", "labeled", w=(1, 3, 1), weights=(1, 9))
def dijkstra_settles_on_push(n, edges, weights):
    """Fixes a distance when the node is first pushed, not when it is popped."""
    adj, cost = adjacency(n, edges, True), dict(zip(edges, weights, strict=True))
    dist, heap = [0] + [INF] * (n - 1), [(0, 0)]
    while heap:
        d, u = heapq.heappop(heap)
        for v in adj[u]:
            if dist[v] == INF:
                dist[v] = d + cost[u, v]
                heapq.heappush(heap, (dist[v], v))
    return dist != distances(n, edges, weights, 0)


@challenge(
    "connected",
    12,
    (3, 3),
    "01 02 12",
    "argument: on a tree every edge is kept; the triangle is the smallest other graph",
    w=(1, 1, 1),
    weights=(1, 1000),
)
def mst_ties(n, edges, weights):
    """Keeps each edge whose ends no strictly lighter path joins."""

    def total(strict):
        part, before, last, result = list(range(n)), None, None, 0
        for w, (u, v) in sorted(zip(weights, edges, strict=False)):
            if w != last or not strict:
                before, last = part, w
            if before[u] != before[v]:
                result += w
                part = [part[u] if p == part[v] else p for p in part]
        return result

    return total(strict=True) != total(strict=False)


@challenge("tree", 16, (6, 5), "01 12 13 24 35", "labeled")
def diameter_through_root(n, edges, weights):
    """Adds the two deepest branches of node 0."""
    adj = adjacency(n, edges)
    branches = sorted(1 + max(bfs(adj, v, without=0).values()) for v in adj[0])
    return sum(branches[-2:]) != max(max(bfs(adj, s).values()) for s in range(n))


@challenge("graph", 12, (5, 4), "01 23 24 34", "unlabeled")
def euler_path_by_parity(n, edges, weights):
    """Counts odd degrees and forgets that the edges must hang together."""
    adj = adjacency(n, edges)
    claimed = sum(len(a) % 2 for a in adj) <= 2
    together = not edges or len(bfs(adj, edges[0][0])) == sum(map(bool, adj))
    return claimed and not together


@challenge("connected", 12, (6, 9), "03 04 05 13 14 15 23 24 25", "unlabeled")
def planar_by_edge_count(n, edges, weights):
    """Calls a graph planar when m <= 3n - 6."""
    if len(edges) < 9 or len(edges) > 3 * n - 6:
        return False  # right in both cases
    return not nx.is_planar(nx.Graph(list(edges)))


@challenge("connected", 12, (5, 6), "01 02 12 03 04 34", "unlabeled")
def cut_node_needs_bridge(n, edges, weights):
    """Skips the search for articulation points when there is no bridge."""
    if n < 3 or has_bridge(n, edges):
        return False
    adj = adjacency(n, edges)
    return any(len(bfs(adj, (v + 1) % n, without=v)) < n - 1 for v in range(n))


@challenge("bipartite", 14, (6, 5), "01 23 04 12 35", "labeled")
def matching_short_augments(n, edges, weights):
    """Greedy matching, improved only along augmenting paths of three edges."""
    adj, mate = adjacency(n, edges), {}
    for u in range(n):
        for v in adj[u]:
            if u not in mate and v not in mate:
                mate[u], mate[v] = v, u
    while True:
        path = next(
            (
                (a, u, mate[u], b)
                for u in sorted(mate)
                for a in adj[u]
                if a not in mate
                for b in adj[mate[u]]
                if b not in mate and b != a
            ),
            None,
        )
        if path is None:
            return len(mate) // 2 != matching_number(n, edges)
        a, u, v, b = path
        mate.update({a: u, u: a, v: b, b: v})


@challenge("graph", 12, (6, 7), "01 02 03 12 34 35 45", "labeled")
def matching_without_blossoms(n, edges, weights):
    """Grows alternating trees as if the graph were bipartite."""
    adj, mate = adjacency(n, edges), {}
    for u in range(n):
        for v in adj[u]:
            if u not in mate and v not in mate:
                mate[u], mate[v] = v, u

    def augment(u, seen):
        seen.add(u)
        for v in adj[u]:
            if v not in seen:
                seen.add(v)
                if v not in mate or augment(mate[v], seen):
                    mate[u], mate[v] = v, u
                    return True
        return False

    for u in range(n):
        if u not in mate:
            augment(u, set())
    return len(mate) // 2 != matching_number(n, edges)


@challenge("digraph", 12, (6, 7), "01 02 13 14 23 35 45", "from-0")
def max_flow_no_reverse_edges(n, edges, weights):
    """Edmonds-Karp, unit capacities, from node 0 to each sink, without back edges."""
    adj = adjacency(n, edges, True)

    def flow(t, reverse):
        spare, total = [list(a) for a in adj], 0
        while True:
            parent, queue = {0: None}, deque([0])
            while queue and t not in parent:
                u = queue.popleft()
                for v in spare[u]:
                    if v not in parent:
                        parent[v] = u
                        queue.append(v)
            if t not in parent:
                return total
            v, total = t, total + 1
            while v:
                spare[parent[v]].remove(v)
                if reverse:
                    spare[v].append(parent[v])
                v = parent[v]

    return any(flow(t, False) != flow(t, True) for t in range(1, n))


@challenge(
    "digraph",
    12,
    (6, 5),
    "45 34 23 12 01",
    "argument: k sweeps settle every shortest path of k edges, so one of 5 is needed",
    w=(1, 1, 1, 1, 1),
    weights=(1, 9),
)
def bellman_ford_four_sweeps(n, edges, weights):
    """Sweeps the edge list four times, which 'is always enough'. Order matters."""
    dist = [0] + [INF] * (n - 1)
    for _ in range(4):
        for (u, v), w in zip(edges, weights, strict=True):
            dist[v] = min(dist[v], dist[u] + w)
    return dist != distances(n, edges, weights, 0)


@challenge(
    "tree",
    16,
    (9, 8),
    "01 12 23 34 45 56 67 78",
    "argument: three levels jump up to 7 steps, so some node must have depth 8",
)
def ancestor_table_too_short(n, edges, weights):
    """Binary lifting (as in LCA) from root 0 with a table of three levels."""
    adj = adjacency(n, edges)
    depth = bfs(adj, 0)
    up = [[min(adj[v], key=depth.get) if v else 0 for v in range(n)]]
    for _ in range(2):
        up.append([up[-1][p] for p in up[-1]])

    def ancestor(v, k):
        for level, row in enumerate(up):
            if k >> level & 1:
                v = row[v]
        return v

    return any(ancestor(v, depth[v]) != 0 for v in range(n))


@challenge(
    "regular",
    16,
    (10, 15),
    "01 02 13 14 23 24 34 05 56 57 68 69 78 79 89",
    "argument: each side of a bridge has an odd number of nodes, and 1 or 3 is too few",
    degree=3,
)
def cubic_is_bridgeless(n, edges, weights):
    """Skips the search for bridges when every degree is 3."""
    return has_bridge(n, edges)
