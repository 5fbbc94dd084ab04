"""Plausible implementations that are slow or break on some large graph.

Each takes a graph and `step`, which it calls once for each unit of work, so a result depends on
no clock. One that breaks raises `RecursionError` or `OverflowError`.
"""

import heapq
import math
from collections import deque
from functools import partial
from itertools import combinations, pairwise


def arcs(graph):
    return [list(row.items()) for row in graph.adjacency().values()]


def recursive_search(graph, step):
    seen = set()

    def visit(u):
        seen.add(u)
        for v in graph.neighbors(u):
            step()
            if v not in seen:
                visit(v)

    visit(graph.source)


def naive_ancestors(tree, step):
    """The lowest common ancestor of `n` pairs, by walking up from both nodes."""
    parents, depths = tree.parents(), {tree.root: 0}
    for u in (order := [tree.root]):
        for v in tree.neighbors(u):
            if v not in depths:
                depths[v] = depths[u] + 1
                order.append(v)
    for u in tree.nodes:
        v = u * 7919 % tree.n
        while u != v:
            step()
            u, v = (parents[u], v) if depths[u] >= depths[v] else (u, parents[v])


def merging_without_sizes(tree, step):
    """Gathers each subtree's nodes into its first child's set, which need not be the largest."""
    parents, order = tree.parents(), [tree.root]
    for u in order:
        order += [v for v in tree.neighbors(u) if v != parents[u]]
    sizes = {}
    for u in reversed(order):
        children = [sizes[v] for v in tree.neighbors(u) if v != parents[u]]
        step(1 + sum(children[1:]))
        sizes[u] = 1 + sum(children)


def union_find(graph, step, link):
    """No ranks and no compression. `link` orders two roots as (child, parent)."""
    parent = list(graph.nodes)

    def find(v):
        step()
        while parent[v] != v:
            step()
            v = parent[v]
        return v

    for u, v in graph.edges:
        child, root = link(find(u), find(v))
        parent[child] = root


def triangles_by_neighbor_pairs(graph, step):
    neighbors = [set(graph.neighbors(v)) for v in graph.nodes]
    count = 0
    for row in neighbors:
        for u, v in combinations(row, 2):
            step()
            count += v in neighbors[u]
    return count // 3


def path_search_without_marks(dag, step):
    stack = [dag.source]
    while stack and (u := stack.pop()) != dag.target:
        step()
        stack += dag.neighbors(u)


def topological_sort_by_sweeps(dag, step):
    waiting, left = [0] * dag.n, list(dag.nodes)
    for _, v in dag.edges:
        waiting[v] += 1
    while left:
        step(len(left))
        sweep, left = left, []
        for u in sweep:
            if waiting[u]:
                left.append(u)
            else:
                for v in dag.neighbors(u):
                    waiting[v] -= 1


def bellman_ford_until_quiet(graph, step):
    distance, changed = dict.fromkeys(graph.nodes, math.inf) | {graph.source: 0}, True
    edges = graph.edge_list()
    while changed:
        step(graph.m)
        changed = False
        for u, v, weight in edges:
            if distance[u] + weight < distance[v]:
                distance[v], changed = distance[u] + weight, True


def queue_bellman_ford(graph, step, small_first=False, large_last=False, returns_first=False):
    rows, distance = arcs(graph), [math.inf] * graph.n
    distance[graph.source] = total = 0
    queue, queued = deque([graph.source]), {graph.source}
    while queue:
        while large_last and distance[queue[0]] * len(queue) > total:
            step()
            queue.rotate(-1)
        queued.remove(u := queue.popleft())
        total -= distance[u]
        step(len(rows[u]))
        for v, weight in rows[u]:
            old, new = distance[v], distance[u] + weight
            if new < old:
                distance[v] = new
                total += new - old if v in queued else new
                if v not in queued:
                    queued.add(v)
                    is_small = small_first and queue and new < distance[queue[0]]
                    goes_first = is_small or (returns_first and old < math.inf)
                    (queue.appendleft if goes_first else queue.append)(v)


def dijkstra(graph, step, skips_stale=True, relaxes_ties=False, sign=1, largest=math.inf):
    rows, distance, heap = arcs(graph), [math.inf] * graph.n, [(0, graph.source)]
    distance[graph.source] = 0
    while heap:
        key, u = heapq.heappop(heap)
        if skips_stale and sign * key > distance[u]:
            continue
        step(len(rows[u]))
        for v, weight in rows[u]:
            new = distance[u] + weight
            if new > largest:
                raise OverflowError
            if new < distance[v] or (relaxes_ties and new == distance[v]):
                distance[v] = new
                heapq.heappush(heap, (sign * new, v))


def kuhn(graph, step, looks_ahead=False):
    """Matches the tails of the arcs with their heads, by one depth-first search for each."""
    mate = {}

    def heads(u):
        row = graph.neighbors(u)
        step(1 + looks_ahead * len(row))
        free = [v for v in row if v not in mate] if looks_ahead else []
        return iter(free or row)

    for start in graph.nodes:
        seen, stack, taken = set(), [(start, heads(start))], []
        while stack:
            step()
            v = next(stack[-1][1], None)
            if v is None:
                del stack[-1], taken[-1:]
            elif v not in seen:
                seen.add(v)
                taken.append(v)
                if v not in mate:
                    mate.update((head, u) for head, (u, _) in zip(taken, stack, strict=True))
                    break
                stack.append((mate[v], heads(mate[v])))


def dinic_without_current_arc(graph, step):
    """Capacities are 1. It drops dead ends, but scans a node's arcs anew for each path."""
    room = [dict.fromkeys(graph.neighbors(u), 1) for u in graph.nodes]
    for u, v in graph.edges:
        room[v].setdefault(u, 0)
    while True:
        level = {graph.source: 0}
        for u in (queue := [graph.source]):
            step(len(room[u]))
            for v, left in room[u].items():
                if left and v not in level:
                    level[v] = level[u] + 1
                    queue.append(v)
        if graph.target not in level:
            return
        path, scans = [graph.source], {}
        while path:
            u = path[-1]
            if u == graph.target:
                for u, v in pairwise(path):
                    room[u][v] -= 1
                    room[v][u] += 1
                path, scans = [graph.source], {}
                continue
            for v, left in scans.setdefault(u, iter(room[u].items())):
                step()
                if left and level.get(v) == level[u] + 1:
                    path.append(v)
                    break
            else:
                del level[path.pop()]


def on_trees(function, **options):
    return "trees", None, partial(function, **options)


def on_graphs(function, **options):
    return "graphs", None, partial(function, **options)


def on_dags(function):
    return "dags", None, function


def on_digraphs(function, weights=None, **options):
    return "digraphs", weights, partial(function, **options)


WIDE = (1, 10**9)
# Each name has its family, its range of weights and its function.
IMPLEMENTATIONS = {
    "recursive search of a tree": on_trees(recursive_search),
    "recursive search of a DAG": on_dags(recursive_search),
    "ancestors by walking up": on_trees(naive_ancestors),
    "merging sets without regard to size": on_trees(merging_without_sizes),
    "union-find, first under second": on_trees(union_find, link=lambda a, b: (a, b)),
    "union-find, second under first": on_trees(union_find, link=lambda a, b: (b, a)),
    "union-find, higher under lower": on_trees(union_find, link=lambda *ab: sorted(ab)[::-1]),
    "triangles by neighbor pairs": on_graphs(triangles_by_neighbor_pairs),
    "path search without marks": on_dags(path_search_without_marks),
    "topological sort by sweeps": on_dags(topological_sort_by_sweeps),
    "Bellman-Ford until nothing changes": on_digraphs(bellman_ford_until_quiet, WIDE),
    "32-bit sums of weights up to 10⁶": on_digraphs(dijkstra, (1, 10**6), largest=2**31 - 1),
    "queue Bellman-Ford (SPFA)": on_digraphs(queue_bellman_ford, WIDE),
    "SPFA, small label first": on_digraphs(queue_bellman_ford, WIDE, small_first=True),
    "SPFA, large label last": on_digraphs(queue_bellman_ford, WIDE, large_last=True),
    "SPFA with both": on_digraphs(queue_bellman_ford, WIDE, small_first=True, large_last=True),
    "D'Esopo-Pape": on_digraphs(queue_bellman_ford, WIDE, returns_first=True),
    "Dijkstra without the stale check": on_digraphs(dijkstra, WIDE, skips_stale=False),
    "Dijkstra with `>=`": on_digraphs(dijkstra, WIDE, relaxes_ties=True),
    "Dijkstra with a max-heap": on_digraphs(dijkstra, WIDE, sign=-1),
    "Kuhn's matching": on_digraphs(kuhn),
    "Kuhn's matching, free heads first": on_digraphs(kuhn, looks_ahead=True),
    "Dinic without the current arc": on_digraphs(dinic_without_current_arc),
}
# A sound implementation, which nothing should expose.
CONTROL = {"control: a correct Dijkstra": on_digraphs(dijkstra, WIDE)}
