"""How often `verify.scaling` accuses linear and quadratic code, while another core is busy.

    python benchmarks/large_inputs/growth.py                # 100 runs of each kind
    python benchmarks/large_inputs/growth.py --only sound --runs 10 --idle

Each run checks one function on all of `extremes.trees`, with the run's number as the seed.
"""

import argparse
import heapq
import multiprocessing
from collections import Counter, defaultdict, deque
from functools import partial
from itertools import cycle, islice

import numpy as np

from pytest_randgraph import extremes, verify


def breadth_first(tree):
    neighbors, seen, queue = tree.adjacency(), {tree.root}, deque([tree.root])
    while queue:
        for v in neighbors[queue.popleft()]:
            if v not in seen:
                seen.add(v)
                queue.append(v)


def depth_first(tree):
    neighbors = [[] for _ in tree.nodes]
    for u, v in tree.edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    stack = [(tree.root, None)]
    while stack:
        u, parent = stack.pop()
        stack += [(v, u) for v in neighbors[u] if v != parent]


def dijkstra(tree):
    neighbors, distance, heap = tree.adjacency(), {}, [(0, tree.root)]
    while heap:
        reached, u = heapq.heappop(heap)
        distance[u] = reached
        for v in neighbors[u]:
            if v not in distance:
                heapq.heappush(heap, (reached + 1 + v % 7, v))


def sorting(tree):
    sorted((v * 2654435761 % 2**32, u) for u, v in tree.edges)


def union_find(tree):
    parent = list(tree.nodes)

    def find(v):
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for u, v in tree.edges:
        parent[find(u)] = find(v)


def queue_in_a_list(tree):
    neighbors, seen, queue = tree.adjacency(), {tree.root}, [tree.root]
    while queue:
        for v in neighbors[queue.pop(0)]:
            if v not in seen:
                seen.add(v)
                queue.append(v)


def queue_in_a_list_without_export(tree):
    neighbors = defaultdict(list)
    for u, v in tree.edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    depth, queue = {tree.root: 0}, [tree.root]
    while queue:
        u = queue.pop(0)
        for v in neighbors[u]:
            if v not in depth:
                depth[v] = depth[u] + 1
                queue.append(v)


def marks_in_a_list(tree):
    neighbors, seen = tree.adjacency(), [tree.root]
    for u in seen:
        seen += [v for v in neighbors[u] if v not in seen]


def depths_by_walking_up(tree):
    parents = tree.parents()
    for v in tree.nodes:
        while v is not None:
            v = parents[v]


NAMES = list(extremes.trees(1000))
KINDS = {
    "sound": [breadth_first, depth_first, dijkstra, sorting, union_find],
    "pop": [queue_in_a_list, queue_in_a_list_without_export],
    "in": [marks_in_a_list],
    "python": [depths_by_walking_up],
}


def keep_busy():
    """Random reads of a large array, which also take the shared cache and the memory bus."""
    order = np.random.default_rng(0).permutation(10**7)
    while True:
        order[order]


def some_trees(n, seed, every):
    trees = extremes.trees(n, seed=seed)
    return {name: trees[name] for name in NAMES[seed % every :: every] if name in trees}


def is_accused(function, n, seed, every):
    shapes = partial(some_trees, every=every) if every > 1 else extremes.trees
    try:
        verify.scaling(partial(shapes, seed=seed), function, n=n)
    except AssertionError:
        return True
    return False


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--runs", type=int, default=100)
    parser.add_argument("--nodes", type=int, default=50_000)
    parser.add_argument("--every", type=int, default=1, help="3: a run takes every third shape")
    parser.add_argument("--only", choices=KINDS)
    parser.add_argument("--idle", action="store_true", help="start no busy process")
    options = parser.parse_args()
    if not options.idle:
        multiprocessing.Process(target=keep_busy, daemon=True).start()
    print("| function | runs | accused |\n|---|--:|--:|")
    for kind in [options.only] if options.only else KINDS:
        runs, accused = Counter(), Counter()
        for seed, function in enumerate(islice(cycle(KINDS[kind]), options.runs)):
            runs[function] += 1
            accused[function] += is_accused(function, options.nodes, seed, options.every)
        for function, count in runs.items():
            print(f"| `{function.__name__}` | {count} | {accused[function]} |", flush=True)


if __name__ == "__main__":
    main()
