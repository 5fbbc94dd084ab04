"""How often do plain heuristics reach the planted optima? Prints Markdown tables.

    python benchmarks/planted.py [--seeds 100]

Each figure is the percentage of graphs on which a heuristic finds any optimal answer.
"""

import argparse
import itertools

import networkx as nx
import numpy as np

from pytest_randgraph import generators

CLIQUES = [(30, 4, 0.5), (50, 8, 0.5), (100, 10, 0.5), (200, 14, 0.5), (200, 40, 0.5)]
CLIQUES += [(200, 30, 0.8), (300, 8, 0.2)]
TOURS = [8, 12, 20, 30, 50, 100]
RESTARTS = 10


def clique_by_number(adjacent):
    return greedy_clique(adjacent, lambda candidates: candidates[0])


def clique_by_degree(adjacent):
    degrees = adjacent.sum(axis=1)
    return greedy_clique(adjacent, lambda candidates: candidates[degrees[candidates].argmax()])


def clique_by_degree_among_candidates(adjacent):
    def best(candidates):
        return candidates[adjacent[np.ix_(candidates, candidates)].sum(axis=1).argmax()]

    return greedy_clique(adjacent, best)


def greedy_clique(adjacent, pick):
    """The size of the clique that grows by `pick` from the common neighbors of its nodes."""
    candidates, size = np.arange(len(adjacent)), 0
    while len(candidates):
        candidates = candidates[adjacent[pick(candidates), candidates]]
        size += 1
    return size


def colors_largest_first(adjacent):
    return len(set(nx.greedy_color(nx.from_numpy_array(adjacent)).values()))


def colors_dsatur(adjacent):
    n = len(adjacent)
    blocked, waiting = np.zeros((n, n), bool), np.ones(n, bool)
    degrees, used = adjacent.sum(axis=1), set()
    for _ in range(n):
        node = np.where(waiting, blocked.sum(axis=1) * n + degrees, -1).argmax()
        color = blocked[node].argmin()
        blocked[adjacent[node], color], waiting[node] = True, False
        used.add(color)
    return len(used)


def length(weights, tour):
    return weights[tour, np.roll(tour, -1)].sum()


def nearest_neighbor(weights, start=0):
    tour, remaining = [start], weights.copy()
    while len(tour) < len(weights):
        remaining[:, tour[-1]] = np.inf
        tour.append(remaining[tour[-1]].argmin())
    return np.array(tour)


def nearest_neighbor_from_every_node(weights):
    tours = (nearest_neighbor(weights, start) for start in range(len(weights)))
    return min(tours, key=lambda tour: length(weights, tour))


def greedy_edges(weights):
    """Take the lightest edges that leave a set of paths, until there is one path."""
    n = len(weights)
    paths, joined = nx.empty_graph(n), nx.utils.UnionFind()
    for u, v in sorted(itertools.combinations(range(n), 2), key=weights.__getitem__):
        if len(paths[u]) < 2 and len(paths[v]) < 2 and joined[u] != joined[v]:
            paths.add_edge(u, v)
            joined.union(u, v)
    return np.array(list(nx.dfs_preorder_nodes(paths, min(paths, key=paths.degree))))


def two_opt(weights, start=0):
    """Improve the nearest-neighbor tour by the best reversal of a part, while one helps."""
    tour = nearest_neighbor(weights, start)
    while True:
        following = np.roll(tour, -1)
        removed = weights[tour, following]
        added = weights[np.ix_(tour, tour)] + weights[np.ix_(following, following)]
        change = np.triu(added - removed - removed[:, None], 2)
        if change.min() >= 0:
            return tour
        first, last = divmod(change.argmin(), len(tour))
        tour[first + 1 : last + 1] = tour[last:first:-1].copy()


def two_opt_with_restarts(weights):
    tours = (two_opt(weights, start) for start in range(min(RESTARTS, len(weights))))
    return min(tours, key=lambda tour: length(weights, tour))


CLIQUE_HEURISTICS = {
    "clique: by number": clique_by_number,
    "by degree": clique_by_degree,
    "by degree among candidates": clique_by_degree_among_candidates,
    "coloring: largest first": colors_largest_first,
    "DSATUR": colors_dsatur,
}
TOUR_HEURISTICS = {
    "nearest neighbor": nearest_neighbor,
    "from every node": nearest_neighbor_from_every_node,
    "greedy edges": greedy_edges,
    "2-opt": two_opt,
    f"2-opt, {RESTARTS} starts": two_opt_with_restarts,
}


def clique_successes(n, k, p, seed):
    adjacent = generators.planted_clique(n, k, p, seed=seed).to_numpy() > 0
    return [heuristic(adjacent) == k for heuristic in CLIQUE_HEURISTICS.values()]


def tour_successes(n, seed):
    graph = generators.planted_tour(n, seed=seed)
    weights = graph.to_numpy().astype(float)
    optimum = length(weights, np.argsort(graph.node_data["position"]))
    return [length(weights, solve(weights)) == optimum for solve in TOUR_HEURISTICS.values()]


def print_table(name, heuristics, successes, calls, seeds):
    print(f"\n| `{name}` | {' | '.join(heuristics)} |\n|---|{'--:|' * len(heuristics)}")
    for arguments in calls:
        shares = np.mean([successes(*arguments, seed) for seed in range(seeds)], axis=0)
        cells = ", ".join(map(str, arguments)), *(f"{share:.0%}" for share in shares)
        print("|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=100, help="graphs for each row")
    seeds = parser.parse_args().seeds
    print_table("planted_clique(n, k, p)", CLIQUE_HEURISTICS, clique_successes, CLIQUES, seeds)
    print_table("planted_tour(n)", TOUR_HEURISTICS, tour_successes, [[n] for n in TOURS], seeds)


if __name__ == "__main__":
    main()
