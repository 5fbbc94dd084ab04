"""Small graphs, and oracles that follow the definitions and share no code with the checkers."""

import math
import random
from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise, permutations, product

from pytest_randgraph import Graph


def small_graphs(directed, weights=None, *, edges=3, sampled=40, nodes=5):
    """Every multigraph of up to three nodes and `edges` edges, then `sampled` larger ones.

    Weights are drawn from `weights`, and undirected edges are turned around at random.
    """
    rng = random.Random(0)

    def finished(n, pairs):
        pairs = [p if directed or rng.random() < 0.5 else p[::-1] for p in pairs]
        rng.shuffle(pairs)
        drawn = weights and rng.choices(weights, k=len(pairs))
        return Graph(n, pairs, directed=directed, weights=drawn)

    for n in range(4):
        slots = [(u, v) for u, v in product(range(n), repeat=2) if directed or u <= v]
        for m in range(edges + 1):
            for pairs in combinations_with_replacement(slots, m):
                yield finished(n, pairs)
    for _ in range(sampled):
        n = rng.randint(4, nodes)
        slots = [*permutations(range(n), 2)] * 3 + [(v, v) for v in range(n)]
        yield finished(n, rng.choices(slots, k=rng.randint(n - 1, n + 3)))


def accepts(checker, graph, answer, **keywords):
    try:
        assert checker(graph, answer, **keywords) is None
    except AssertionError as error:
        assert 0 < len(str(error)) < 400
        return False
    return True


def assert_accepts_exactly(checker, graph, candidates, is_right, **keywords):
    for answer in candidates:
        verdict = accepts(checker, graph, answer, **keywords)
        assert verdict == bool(is_right(answer)), (graph, answer, keywords)


def subsets(items):
    items = list(items)
    return [part for size in range(len(items) + 1) for part in combinations(items, size)]


@cache
def sequences(n):
    """Every sequence of distinct nodes."""
    return [walk for size in range(n + 1) for walk in permutations(range(n), size)]


def partitions(items):
    if not items:
        return [[]]
    first, *rest = items
    return [
        [*parts[:i], [first, *(parts[i] if i < len(parts) else [])], *parts[i + 1 :]]
        for parts in partitions(rest)
        for i in range(len(parts) + 1)
    ]


def reached(start, edges, directed):
    arcs = [*edges] if directed else [*edges, *((v, u) for u, v in edges)]
    found = {start}
    while new := {v for u, v in arcs if u in found} - found:
        found |= new
    return found


def component_count(nodes, edges):
    return len({frozenset(reached(v, edges, False)) for v in nodes})


def weights_of(graph):
    return graph.weights or [1] * graph.m


def between(graph, u, v):
    """The ids of the edges that lead from u to v."""
    ways = {(u, v)} if graph.directed else {(u, v), (v, u)}
    return [i for i, edge in enumerate(graph.edges) if edge in ways]


def cost_of(graph, pairs, *, reuse=False, best=min):
    """The best total weight of edges that realize the pairs, or None if there are none."""
    choices = product(*(between(graph, u, v) for u, v in pairs))
    totals = [
        sum(weights_of(graph)[i] for i in ids)
        for ids in choices
        if reuse or len(set(ids)) == len(ids)
    ]
    return best(totals, default=None)


def around(walk):
    return list(pairwise([*walk, walk[0]]))


def negative_cycles(graph):
    costs = {w: cost_of(graph, around(w), reuse=True) for w in sequences(graph.n) if w}
    return [walk for walk, cost in costs.items() if cost is not None and cost < 0]


def paths_from(graph, source):
    """Maps each path without repeated nodes to its cost."""
    walks = [(source,)]
    for walk in walks:
        walks += [(*walk, v) for v in graph.nodes if v not in walk and between(graph, walk[-1], v)]
    return {walk: cost_of(graph, pairwise(walk)) for walk in walks}


def true_distances(graph, source):
    paths = paths_from(graph, source)
    return [
        min((cost for walk, cost in paths.items() if walk[-1] == v), default=math.inf)
        for v in graph.nodes
    ]


def cut_capacity(graph, side):
    return sum(
        weight
        for (u, v), weight in zip(graph.edges, weights_of(graph), strict=True)
        if (u in side and v not in side) or (not graph.directed and v in side and u not in side)
    )


def net_inflow(graph, flow):
    net = [0] * graph.n
    for (u, v), amount in zip(graph.edges, flow, strict=True):
        net[u] -= amount
        net[v] += amount
    return net
