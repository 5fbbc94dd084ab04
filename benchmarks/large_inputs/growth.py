"""How often `verify.scaling` accuses correct code, and how often it catches quadratic code.

    python benchmarks/large_inputs/growth.py correct --runs 2
    python benchmarks/large_inputs/growth.py correct --runs 10 --named complete --shapes 1
    python benchmarks/large_inputs/growth.py quadratic --runs 17

A run is one call of `verify.scaling` on one algorithm, with a seed of its own. Correct code gets
the weighted `extremes.graphs`, or with `--trees` the trees. Quadratic code gets the trees. One run
goes on each core at a time, so that all cores are busy and compete for the caches.
"""

import argparse
import heapq
import multiprocessing
import random
from collections import Counter, defaultdict, deque
from functools import partial

from pytest_randgraph import extremes, verify

# Correct, without a logarithm.


def breadth_first(graph):
    neighbors, seen, queue = graph.adjacency(), {0}, deque([0])
    while queue:
        for v in neighbors[queue.popleft()]:
            if v not in seen:
                seen.add(v)
                queue.append(v)


def depth_first(graph):
    neighbors, seen, stack = neighbor_lists(graph), set(), [0]
    while stack:
        if (u := stack.pop()) not in seen:
            seen.add(u)
            stack += neighbors[u]


def topological_order(graph):
    """Kahn's algorithm, with each edge directed to its higher node."""
    successors, waiting = defaultdict(set), [0] * graph.n
    for u, v in graph.edges:
        successors[min(u, v)].add(max(u, v))
        waiting[max(u, v)] += 1
    order = [v for v in graph.nodes if not waiting[v]]
    for u in order:
        for v in successors[u]:
            waiting[v] -= 1
            if not waiting[v]:
                order.append(v)


def greedy_coloring(graph):
    neighbors, colors = neighbor_lists(graph), {}
    for u in graph.nodes:
        taken = {colors.get(v) for v in neighbors[u]}
        colors[u] = next(color for color in graph.nodes if color not in taken)


def union_find(graph):
    parents = list(graph.nodes)
    for u, v in graph.edges:
        parents[find(parents, u)] = find(parents, v)


# Correct, with a logarithm.


def dijkstra(graph):
    """Pushes every arc, so the heap is as large as the graph."""
    neighbors, distances, heap = graph.adjacency(), {}, [(0, 0)]
    while heap:
        distance, u = heapq.heappop(heap)
        if u not in distances:
            distances[u] = distance
            for v, weight in neighbors[u].items():
                heapq.heappush(heap, (distance + weight, v))


def prim(graph):
    neighbors, parents, heap = graph.adjacency(), {}, [(0, 0, 0)]
    while heap:
        _, parent, u = heapq.heappop(heap)
        if u not in parents:
            parents[u] = parent
            for v, weight in neighbors[u].items():
                if v not in parents:
                    heapq.heappush(heap, (weight, u, v))


def kruskal(graph):
    parents = list(graph.nodes)
    for _, (u, v) in sorted(zip(graph.weights, graph.edges, strict=True)):
        parents[find(parents, u)] = find(parents, v)


def greedy_matching(graph):
    """Takes the heaviest edge that fits, after a merge sort that is written in Python."""

    def merge_sort(items):
        if len(items) < 2:
            return items
        left, right = merge_sort(items[::2]), merge_sort(items[1::2])
        merged = []
        while left and right:
            merged.append((left if left[-1] > right[-1] else right).pop())
        return left + right + merged[::-1]

    matched = set()
    for _, edge in reversed(merge_sort(list(zip(graph.weights, graph.edges, strict=True)))):
        if matched.isdisjoint(edge):
            matched.update(edge)


def widest_paths(graph):
    """Dijkstra's scheme for bottlenecks, on a skew heap that is written in Python."""

    def merge(a, b):  # A heap is None or [key, left, right].
        top = last = [None, None, None]
        while a and b:
            if b[0] > a[0]:
                a, b = b, a
            last[1] = last = a
            a, last[2] = last[2], last[1]
        last[1] = a or b
        return top[1]

    neighbors, widths, heap = graph.adjacency(), {}, [(10**10, 0), None, None]
    while heap:
        (width, u), heap = heap[0], merge(heap[1], heap[2])
        if u not in widths:
            widths[u] = width
            for v, weight in neighbors[u].items():
                if v not in widths:
                    heap = merge(heap, [(min(width, weight), v), None, None])


# Quadratic. The first two only shift a list, which is the cheapest quadratic work there is.


def queue_in_a_list(tree):
    neighbors, seen, queue = tree.adjacency(), {0}, [0]
    while queue:
        for v in neighbors[queue.pop(0)]:
            if v not in seen:
                seen.add(v)
                queue.append(v)


def queue_in_a_list_without_export(tree):
    neighbors, depth, queue = neighbor_lists(tree), {0: 0}, [0]
    while queue:
        u = queue.pop(0)
        for v in neighbors[u]:
            if v not in depth:
                depth[v] = depth[u] + 1
                queue.append(v)


def marks_in_a_list(tree):
    neighbors, seen = tree.adjacency(), [0]
    for u in seen:
        seen += [v for v in neighbors[u] if v not in seen]


def depths_by_walking_up(tree):
    parents = tree.parents()
    for v in tree.nodes:
        while v is not None:
            v = parents[v]


def dijkstra_that_sorts_its_queue(tree):
    neighbors, done, queue = tree.adjacency(), set(), [(0, 0)]
    while queue:
        queue.sort(reverse=True)
        distance, u = queue.pop()
        done.add(u)
        queue += [(distance + 1 + v % 7, v) for v in neighbors[u] if v not in done]


def dijkstra_that_scans_its_heap(tree):
    neighbors, done, heap = tree.adjacency(), set(), [(0, 0)]
    while heap:
        distance, u = heapq.heappop(heap)
        done.add(u)
        for v in neighbors[u]:
            if v not in done and (entry := (distance + 1 + v % 7, v)) not in heap:
                heapq.heappush(heap, entry)


def neighbor_lists(graph):
    neighbors = defaultdict(list)
    for u, v in graph.edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    return neighbors


def find(parents, v):
    while parents[v] != v:
        parents[v] = parents[parents[v]]
        v = parents[v]
    return v


KINDS = {
    "correct": [
        *(breadth_first, depth_first, topological_order, greedy_coloring, union_find),
        *(dijkstra, prim, kruskal, greedy_matching, widest_paths),
    ],
    "quadratic": [
        *(queue_in_a_list, queue_in_a_list_without_export, marks_in_a_list, depths_by_walking_up),
        *(dijkstra_that_sorts_its_queue, dijkstra_that_scans_its_heap),
    ],
}


def shapes_of(options, seed):
    """The `shapes` argument of `verify.scaling` for one run."""
    if options.kind == "quadratic":
        return partial(extremes.trees, seed=seed)
    family = extremes.trees if options.trees else extremes.graphs
    family = partial(family, weights=(1, 10**9), seed=seed)
    names = [name for name in family(options.nodes) if name.startswith(tuple(options.named))]
    if options.shapes:
        names = random.Random(seed).sample(names, options.shapes)
    return lambda n: {name: family(n)[name] for name in names if name in family(n)}


def run(options, task):
    """The algorithm's name, and the accusation if there is one."""
    seed, function = task
    try:
        verify.scaling(shapes_of(options, seed), function, n=options.nodes)
    except AssertionError as error:
        return function.__name__, str(error)
    return function.__name__, None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--only", nargs="+", metavar="ALGORITHM")
    parser.add_argument("--runs", type=int, default=1, help="of each algorithm")
    parser.add_argument("--seed", type=int, default=0, help="of the first run")
    parser.add_argument("--nodes", type=int, help="20,000 for graphs and 50,000 for trees")
    parser.add_argument("--trees", action="store_true")
    parser.add_argument("--named", nargs="+", default=[""], help="shapes that start with this")
    parser.add_argument("--shapes", type=int, help="a run takes only this many, at random")
    options = parser.parse_args()
    has_trees = options.trees or options.kind == "quadratic"
    options.nodes = options.nodes or (50_000 if has_trees else 20_000)
    functions = [f for f in KINDS[options.kind] if not options.only or f.__name__ in options.only]
    tasks = enumerate(functions[::-1] * options.runs, options.seed)  # The slow ones start first.
    accused = Counter()
    with multiprocessing.Pool() as pool:
        for name, accusation in pool.imap_unordered(partial(run, options), tasks):
            accused[name] += accusation is not None
            if accusation and options.kind == "correct":
                print(name, accusation)
    print("| algorithm | runs | accused |\n|---|--:|--:|")
    for function in functions:
        print(f"| `{function.__name__}` | {options.runs} | {accused[function.__name__]} |")


if __name__ == "__main__":
    main()
