"""On small multigraphs, each checker accepts exactly the answers that the definition does."""

# Each closure is used up within its own turn of the loop.
# ruff: noqa: B023

import math
import random
from itertools import combinations, pairwise, permutations, product

import pytest

from pytest_randgraph import verify

from .small import (
    around,
    assert_accepts_exactly,
    between,
    component_count,
    cost_of,
    cut_capacity,
    negative_cycles,
    net_inflow,
    partitions,
    paths_from,
    reached,
    sequences,
    small_graphs,
    subsets,
    true_distances,
)

pytestmark = pytest.mark.slow
either_direction = pytest.mark.parametrize("directed", [False, True])
SIGNED = [-1, 0, 0, 1, 1, 2]


def edge_sets(graph):
    """Each subset of the edges, and some with a pair that may be foreign or a repeat."""
    extra = [(*graph.edges[:1], pair) for pair in product(graph.nodes, repeat=2)]
    return subsets(graph.edges) + extra


def near(value):
    return [value - 1, value, value + 1]


def same_edges(graph, these, those):
    key = tuple if graph.directed else sorted
    return sorted(map(key, these)) == sorted(map(key, those))


@either_direction
@pytest.mark.parametrize("checker", [verify.components, verify.strong_components])
def test_components(checker, directed):
    for graph in small_graphs(directed, sampled=20):
        one_way = directed and checker is verify.strong_components
        reach = [reached(v, graph.edges, one_way) for v in graph.nodes]
        right = {frozenset(u for u in reach[v] if v in reach[u]) for v in graph.nodes}
        candidates = partitions(list(graph.nodes))
        assert_accepts_exactly(
            checker, graph, candidates, lambda parts: set(map(frozenset, parts)) == right
        )


def test_bridges():
    for graph in small_graphs(False, sampled=15):
        edges, count = graph.edges, component_count(graph.nodes, graph.edges)
        right = [
            edge
            for i, edge in enumerate(edges)
            if component_count(graph.nodes, edges[:i] + edges[i + 1 :]) > count
        ]
        assert_accepts_exactly(
            verify.bridges, graph, edge_sets(graph), lambda given: same_edges(graph, given, right)
        )


def test_articulation_points():
    for graph in small_graphs(False, nodes=6):
        right = tuple(
            v
            for v in graph.nodes
            if component_count(set(graph.nodes) - {v}, [e for e in graph.edges if v not in e])
            > component_count(graph.nodes, graph.edges)
        )
        assert_accepts_exactly(
            verify.articulation_points, graph, subsets(graph.nodes), right.__eq__
        )


@either_direction
def test_cycle(directed):
    for graph in small_graphs(directed, sampled=10, nodes=4):
        walks = sequences(graph.n)
        right = [w for w in walks if w and cost_of(graph, around(w)) is not None]
        right = [*right, *(w + w[:1] for w in right)] or [None]
        candidates = [None, *walks, *(w + w[:1] for w in walks if len(w) < 3), *right]
        assert_accepts_exactly(verify.cycle, graph, candidates, right.__contains__)


@either_direction
def test_negative_cycle(directed):
    for graph in small_graphs(directed, [-2, *SIGNED], sampled=20, nodes=4):
        right = negative_cycles(graph) or [None]
        candidates = [None, *sequences(graph.n)]
        assert_accepts_exactly(verify.negative_cycle, graph, candidates, right.__contains__)


def test_topological_order():
    for graph in small_graphs(True, nodes=4):
        orders = permutations(graph.nodes)
        right = [o for o in orders if all(o.index(u) < o.index(v) for u, v in graph.edges)]
        candidates = [None, *sequences(graph.n)]
        assert_accepts_exactly(
            verify.topological_order, graph, candidates, (right or [None]).__contains__
        )


@either_direction
def test_bipartition(directed):
    for graph in small_graphs(directed):
        sides = subsets(graph.nodes)
        right = [s for s in sides if all((u in s) != (v in s) for u, v in graph.edges)] or [None]
        assert_accepts_exactly(verify.bipartition, graph, [None, *sides], right.__contains__)


def test_transitive_reduction():
    for graph in small_graphs(True, sampled=15):
        if any(u in reached(v, graph.edges, True) for u, v in graph.edges):
            with pytest.raises(ValueError, match="has the cycle"):
                verify.transitive_reduction(graph, [])
            graph = graph.replace(edges=[sorted(e) for e in graph.edges if e[0] != e[1]])

        def closure(edges):
            return [reached(v, edges, True) for v in graph.nodes]

        right = next(s for s in subsets(graph.edges) if closure(s) == closure(graph.edges))
        assert_accepts_exactly(
            verify.transitive_reduction,
            graph,
            edge_sets(graph),
            lambda given: same_edges(graph, given, right),
        )


def one_change_from(right, values):
    return [[*right[:v], value, *right[v + 1 :]] for v in range(len(right)) for value in values]


@either_direction
def test_dominators(directed):
    for graph in small_graphs(directed, nodes=6):
        if not graph.n:
            continue
        paths = paths_from(graph, 0)

        def immediate(v):
            ways = [walk[:-1] for walk in paths if walk[-1] == v] or [()]
            return next((u for u in ways[0][::-1] if all(u in way for way in ways)), None)

        right = [immediate(v) for v in graph.nodes]
        assert_accepts_exactly(
            verify.dominators,
            graph,
            one_change_from(right, [None, *graph.nodes]),
            lambda given: given in (right, [0, *right[1:]]),
            source=0,
        )


@either_direction
def test_distances(directed):
    for graph in small_graphs(directed, SIGNED, sampled=30):
        if not graph.n:
            continue
        if any(w[0] in reached(0, graph.edges, directed) for w in negative_cycles(graph)):
            for answer in None, [0] * graph.n:
                with pytest.raises(ValueError, match="negative cycle"):
                    verify.distances(graph, answer, source=0)
            continue
        right, values = true_distances(graph, 0), [-1, 0, 1, 2, math.inf]
        candidates = one_change_from(right, values)
        # Two changes can support each other, as on a cycle of weight zero.
        candidates += [[0, x, x, *right[3:]] for x in values if graph.n >= 3]
        assert_accepts_exactly(
            verify.distances, graph, [right, *candidates], right.__eq__, source=0
        )


@either_direction
@pytest.mark.parametrize("weights", [None, SIGNED])
def test_shortest_path(directed, weights):
    for graph in small_graphs(directed, weights, sampled=30):
        if not graph.n:
            continue
        ends = {"source": 0, "target": graph.n - 1}
        reach = [reached(v, graph.edges, directed) for v in graph.nodes]
        if any(w[0] in reach[0] and graph.n - 1 in reach[w[0]] for w in negative_cycles(graph)):
            with pytest.raises(ValueError, match="negative cycle"):
                verify.shortest_path(graph, None, **ends)
            continue
        paths, least = paths_from(graph, 0), true_distances(graph, 0)[-1]
        right = [w for w, cost in paths.items() if w[-1] == graph.n - 1 and cost == least] or [None]
        candidates = {None, *paths, *(w for w in sequences(graph.n) if len(w) < 3)}
        assert_accepts_exactly(verify.shortest_path, graph, candidates, right.__contains__, **ends)
        values = {least - 1, least, 0, math.inf}
        assert_accepts_exactly(verify.shortest_path, graph, values, lambda x: x == least, **ends)


def test_minimum_spanning_forest():
    for graph in small_graphs(False, SIGNED, sampled=15):
        count = component_count(graph.nodes, graph.edges)

        def weight(edges):
            is_forest = component_count(graph.nodes, edges) == count == graph.n - len(edges)
            return cost_of(graph, edges) if is_forest else None

        least = min(w for w in map(weight, subsets(graph.edges)) if w is not None)
        assert_accepts_exactly(
            verify.minimum_spanning_forest, graph, edge_sets(graph), lambda e: weight(e) == least
        )
        assert_accepts_exactly(verify.minimum_spanning_forest, graph, near(least), least.__eq__)


@pytest.mark.parametrize("weighted", [False, True])
def test_maximum_matching(weighted):
    for graph in small_graphs(False, [*SIGNED, 3], sampled=10, nodes=6):
        measured = graph if weighted else graph.replace(weights=None)

        def worth(edges):
            is_matching = len({v for edge in edges for v in edge}) == 2 * len(edges)
            return cost_of(measured, edges, best=max) if is_matching else None

        most = max(w for w in map(worth, subsets(graph.edges)) if w is not None)
        assert_accepts_exactly(
            verify.maximum_matching,
            graph,
            edge_sets(graph),
            lambda edges: worth(edges) == most,
            weighted=weighted,
        )
        assert_accepts_exactly(
            verify.maximum_matching, graph, near(most), most.__eq__, weighted=weighted
        )


def flows_of(graph, capacities):
    return list(product(*(range(0 if graph.directed else -c, c + 1) for c in capacities)))


def as_dicts(graph, flow):
    dicts = {}
    for (u, v), amount in zip(graph.edges, flow, strict=True):
        u, v = (v, u) if amount < 0 else (u, v)
        dicts.setdefault(u, {})[v] = dicts.get(u, {}).get(v, 0) + abs(amount)
    return dicts


def some(flows, count):
    return random.Random(0).sample(flows, min(count, len(flows)))


@either_direction
def test_maximum_flow(directed):
    for graph in small_graphs(directed, [0, 1, 1, 2], sampled=8, nodes=4):
        if graph.n < 2:
            continue
        graph = graph.replace(source=0, target=graph.n - 1)
        within = flows_of(graph, graph.weights)
        value = {f: net[-1] for f in within if not any((net := net_inflow(graph, f))[1:-1])}
        most = max(value.values())
        best = [flow for flow in value if value[flow] == most]
        assert_accepts_exactly(verify.maximum_flow, graph, near(most), most.__eq__)
        changed = map(tuple, one_change_from(best[0], [-1, 3]))
        candidates = {*some(list(value), 20), *some(within, 4), best[0], *changed}
        assert_accepts_exactly(verify.maximum_flow, graph, candidates, best.__contains__)
        for flow in some(list(value), 4):
            assert_accepts_exactly(
                verify.maximum_flow, graph, [as_dicts(graph, flow)], lambda _, f=flow: f in best
            )


@either_direction
def test_min_cost_flow(directed):
    rng = random.Random(0)

    for graph in small_graphs(directed, SIGNED if directed else [0, 1, 2], sampled=8, nodes=4):
        capacities = rng.choices([0, 1, 1, 2], k=graph.m)
        within = flows_of(graph, capacities)
        demands = net_inflow(graph, rng.choice(within))
        if graph.n and rng.random() < 0.4:
            demands[rng.randrange(graph.n)] += 1
            demands[rng.randrange(graph.n)] -= rng.choice([1, 1, 0, 2])
        graph = graph.replace(node_data={"demand": demands}, edge_data={"capacity": capacities})
        cost = {
            flow: sum(abs(x) * w for x, w in zip(flow, graph.weights, strict=True))
            for flow in within
            if net_inflow(graph, flow) == demands
        }
        best = [flow for flow in cost if cost[flow] == min(cost.values())] or [None]
        candidates = {None, best[0], *some(list(cost), 20), *some(within, 4)}
        assert_accepts_exactly(verify.min_cost_flow, graph, candidates, best.__contains__)
        # A dict of dicts does not say which of two parallel edges is used.
        right = [as_dicts(graph, flow) for flow in best if flow is not None]
        given = [as_dicts(graph, flow) for flow in some(list(cost), 4)] if directed else []
        assert_accepts_exactly(verify.min_cost_flow, graph, given + right[:1], right.__contains__)


@either_direction
@pytest.mark.parametrize("checker", [verify.minimum_cut, verify.global_minimum_cut])
def test_cuts(checker, directed):
    for graph in small_graphs(directed, [0, 1, 1, 2, math.inf], sampled=20):
        if graph.n < 2:
            continue
        graph, sides = graph.replace(source=0, target=1), subsets(graph.nodes)
        cuts = [s for s in sides[1:-1] if checker != verify.minimum_cut or (0 in s and 1 not in s)]
        least = min(cut_capacity(graph, side) for side in cuts)
        assert_accepts_exactly(
            checker, graph, sides, lambda side: side in cuts and cut_capacity(graph, side) == least
        )


@pytest.mark.parametrize("optimal", [False, True])
def test_coloring(optimal):
    for graph in small_graphs(False, sampled=20):
        if any(u == v for u, v in graph.edges):
            with pytest.raises(ValueError, match="has a loop"):
                verify.coloring(graph, graph.nodes)
            graph = graph.replace(edges=[(u, v) for u, v in graph.edges if u != v])
        candidates = [
            [next(i for i, part in enumerate(parts) if v in part) for v in graph.nodes]
            for parts in partitions(list(graph.nodes))
        ]
        proper = [c for c in candidates if all(c[u] != c[v] for u, v in graph.edges)]
        fewest = min(len(set(colors)) for colors in proper)
        right = [colors for colors in proper if not optimal or len(set(colors)) == fewest]
        for keywords in [{"optimal": True}, {"optimum": fewest}] if optimal else [{}]:
            assert_accepts_exactly(
                verify.coloring, graph, candidates, right.__contains__, **keywords
            )


def test_maximum_clique():
    for graph in small_graphs(False):
        candidates = subsets(graph.nodes)
        cliques = [s for s in candidates if all(between(graph, *p) for p in combinations(s, 2))]
        right = [clique for clique in cliques if len(clique) == len(cliques[-1])]
        for keywords in {}, {"optimum": len(right[0])}:
            assert_accepts_exactly(
                verify.maximum_clique, graph, candidates, right.__contains__, **keywords
            )


@either_direction
def test_tour(directed):
    rng = random.Random(0)

    for graph in small_graphs(directed, SIGNED, edges=2, sampled=8):
        if graph.n > 2:  # Few sparse graphs have a tour.
            added = around(rng.sample(graph.nodes, graph.n))
            added += pairwise(rng.sample(graph.nodes, graph.n))
            weights = [*graph.weights, *rng.choices(SIGNED, k=len(added))]
            graph = graph.replace(edges=[*graph.edges, *added], weights=weights)
        orders = list(permutations(graph.nodes))
        costs = {o: cost_of(graph, around(o), reuse=True) if graph.n > 1 else 0 for o in orders}
        tours = [order for order in orders if costs[order] is not None]
        best = [order for order in tours if costs[order] == min(map(costs.get, tours))]
        assert_accepts_exactly(verify.tour, graph, [*orders, orders[0][1:]], tours.__contains__)
        assert_accepts_exactly(verify.tour, graph, tours, best.__contains__, optimal=True)
        if graph.n > 2:
            assert_accepts_exactly(
                verify.tour, graph, tours, best.__contains__, optimum=costs[best[0]]
            )
