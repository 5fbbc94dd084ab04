"""Time each checker against the time that networkx takes to solve the problem.

    python benchmarks/checkers.py                  # everything: about four minutes
    python benchmarks/checkers.py distances order  # some tasks

The checker gets networkx's own answer, and a graph that is newly built from a list of pairs, so
that it profits from no cache. Neither side is charged for building its graph. The two take turns,
and each figure is the least CPU time of the rounds.
"""

import argparse
import gc
import math
import random
import sys
import time
from collections.abc import Callable
from typing import NamedTuple

import networkx as nx

from pytest_randgraph import Graph, verify


def shuffled_path(n, rng):
    inner = rng.sample(range(1, n - 1), n - 2)
    pairs = list(zip([0, *inner], [*inner, n - 1], strict=True))
    return rng.sample(pairs, n - 1)


def grid(n, rng):
    width = math.isqrt(n) | 1
    across = [(v, v + 1) for v in range(n - 1) if (v + 1) % width]
    return across + [(v, v + width) for v in range(n - width)]


def random_edges(n, rng):
    """About 3n edges, from lower to higher nodes of the other parity."""
    pairs = {(rng.randrange(0, n, 2), rng.randrange(1, n, 2)) for _ in range(3 * n)}
    pairs |= {(0, v) for v in range(1, 40, 2)} | {(v, n - 1) for v in range(n - 40, n, 2)}
    return [tuple(sorted(pair)) for pair in pairs]


# Each is bipartite, and acyclic as a directed graph.
SHAPES = {
    "path": lambda n, rng: [(v, v + 1) for v in range(n - 1)],
    "shuffled path": shuffled_path,
    "star": lambda n, rng: [(0, v) for v in range(1, n)],
    "grid": grid,
    "random": random_edges,
}


class Task(NamedTuple):
    checker: Callable
    solve: Callable
    directed: bool = False
    weight: Callable | None = None


def integer(rng):
    return rng.randint(1, 10**6)


def dijkstra(g):
    return nx.single_source_dijkstra_path_length(g, 0)


def path_by_one_search(g):
    before, _ = nx.dijkstra_predecessor_and_distance(g, 0)
    path = [len(g) - 1]
    while before[path[-1]]:
        path.append(before[path[-1]][0])
    return path[::-1]


def flow(g):
    # The default, preflow-push, takes minutes on a long path.
    method = nx.flow.boykov_kolmogorov
    return nx.maximum_flow(g, 0, len(g) - 1, capacity="weight", flow_func=method)[1]


TASKS = {
    "distances": Task(verify.distances, dijkstra, weight=integer),
    "distances-floats": Task(verify.distances, dijkstra, weight=random.Random.random),
    "distances-zeros": Task(verify.distances, dijkstra, weight=lambda c: c.randint(0, 3)),
    "distances-unweighted": Task(
        verify.distances, lambda g: nx.single_source_shortest_path_length(g, 0)
    ),
    "path": Task(verify.shortest_path, path_by_one_search, weight=integer),
    "forest": Task(
        verify.minimum_spanning_forest,
        lambda g: list(nx.minimum_spanning_edges(g, data=False)),
        weight=integer,
    ),
    "components": Task(verify.components, lambda g: list(nx.connected_components(g))),
    "strong-components": Task(
        verify.strong_components, lambda g: list(nx.strongly_connected_components(g)), True
    ),
    "order": Task(verify.topological_order, lambda g: list(nx.topological_sort(g)), True),
    "bridges": Task(verify.bridges, lambda g: list(nx.bridges(g))),
    "flow": Task(verify.maximum_flow, flow, True, lambda rng: rng.randint(1, 100)),
    "matching": Task(
        verify.maximum_matching, lambda g: nx.bipartite.hopcroft_karp_matching(g, g.graph["top"])
    ),
}


def timed(function, *args):
    gc.collect()
    gc.freeze()  # Or the collector would charge each side for the objects of the other.
    start = time.process_time()
    result = function(*args)
    seconds = time.process_time() - start
    gc.unfreeze()
    return seconds, result


def race(task, n, pairs, rounds):
    rng = random.Random(0)
    weights = task.weight and [task.weight(rng) for _ in pairs]

    def build():
        return Graph(n, pairs, weights=weights, directed=task.directed, source=0, target=n - 1)

    g = build().to_networkx()
    if task.checker is verify.maximum_matching:
        g.graph["top"] = [v for v, side in nx.bipartite.color(g).items() if side]
    ours = theirs = math.inf
    for _ in range(rounds):
        seconds, answer = timed(task.solve, g)
        theirs = min(theirs, seconds)
        ours = min(ours, timed(task.checker, build(), answer)[0])
        if theirs > 1:
            break
    return f"{ours / theirs:.2f} ({ours * 1000:,.0f} ms)"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("tasks", nargs="*", metavar="TASK", help=", ".join(TASKS))
    parser.add_argument("--shapes", nargs="+", choices=list(SHAPES), default=list(SHAPES))
    parser.add_argument("--nodes", type=int, default=100_000, help="an even number")
    parser.add_argument("--rounds", type=int, default=2)
    args = parser.parse_args()
    if unknown := set(args.tasks) - set(TASKS):
        parser.error(f"no such task: {', '.join(unknown)}")
    sys.setrecursionlimit(10 * args.nodes)  # networkx's matching recurses along a path.
    shapes = [SHAPES[name](args.nodes, random.Random(0)) for name in args.shapes]
    print(f"| Task | {' | '.join(args.shapes)} |\n|---|{'--:|' * len(shapes)}")
    for name in args.tasks or TASKS:
        cells = [race(TASKS[name], args.nodes, pairs, args.rounds) for pairs in shapes]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
