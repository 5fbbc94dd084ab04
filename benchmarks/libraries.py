"""Put `search` and `verify` on networkx, igraph, rustworkx and scipy, and print each alarm.

    python benchmarks/libraries.py                       # everything: about ten minutes
    python benchmarks/libraries.py rustworkx nx.bridges  # the cases whose names hold these words

An alarm is only a lead: faults.py confirms those of docs/appendix/library-faults.md.
"""

import argparse
import os
import warnings
from importlib.metadata import version
from itertools import pairwise

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx as rx
from hypothesis import strategies as st
from scipy.sparse import csgraph

from pytest_randgraph import search, verify
from pytest_randgraph import strategies as gs

CASES = {}

COUNTS = st.integers(0, 9)
POSITIVE = st.integers(1, 9)
SIGNED = st.integers(-4, 9)
TENTHS = st.integers(1, 30).map(lambda k: k / 10)
LOOPS = {"self_loops": True}
MULTI = {"self_loops": True, "parallel_edges": True}
KINDS = {"simple": {}, "loops": LOOPS, "parallel": {"parallel_edges": True}}
ENDS = {"source": True, "target": True}


def digraphs(**keywords):
    return gs.graphs(directed=True, **keywords)


def case(name, strategy, checker, solve, **keywords):
    """`solve` gets the library's own graph, and then the source and the target if there are any."""
    export = {"nx": "networkx", "ig": "igraph", "rx": "rustworkx", "sp": "scipy"}[name[:2]]

    def answer(graph):
        ends = [v for v in (graph.source, graph.target) if v is not None]
        return solve(getattr(graph, f"to_{export}")(), *ends)

    def test(graph):
        checker(graph, answer if checker is verify.invariant else answer(graph), **keywords)

    CASES[name] = strategy, test


def compare(name, strategy, solve, expect=lambda *_: True):
    """Where no checker fits, `expect` gives a second opinion, from networkx's graph."""

    def check(graph, answer):
        ends = [v for v in (graph.source, graph.target) if v is not None]
        expected = expect(graph.to_networkx(), *ends)
        assert answer == expected, f"{answer}, and not {expected}"

    case(name, strategy, check, solve)


def none_on(error, solve):
    def attempt(*args):
        try:
            return solve(*args)
        except error:
            return None

    return attempt


def classes(numbers):
    return [np.flatnonzero(np.equal(numbers, k)) for k in np.unique(numbers)]


def networkx_cases():
    none = nx.NetworkXException
    case("nx.connected_components", gs.graphs(**MULTI), verify.components, nx.connected_components)
    for solve in nx.strongly_connected_components, nx.kosaraju_strongly_connected_components:
        case(f"nx.{solve.__name__}", digraphs(**MULTI), verify.strong_components, solve)
    case("nx.bridges", gs.graphs(**MULTI), verify.bridges, nx.bridges)
    case(
        "nx.articulation_points",
        gs.graphs(**MULTI),
        verify.articulation_points,
        nx.articulation_points,
    )
    for kind, graphs in ("undirected", gs.graphs), ("directed", digraphs):
        tails = none_on(none, lambda g: [edge[0] for edge in nx.find_cycle(g)])
        case(f"nx.find_cycle {kind}", graphs(**MULTI), verify.cycle, tails)
    order = none_on(none, lambda g: list(nx.topological_sort(g)))
    case("nx.topological_sort", digraphs(**MULTI), verify.topological_order, order)
    side = none_on(none, lambda g: [v for v, color in nx.bipartite.color(g).items() if color])
    case("nx.bipartite.color", digraphs(**MULTI), verify.bipartition, side)
    case(
        "nx.transitive_reduction",
        gs.dags(),
        verify.transitive_reduction,
        lambda g: nx.transitive_reduction(g).edges,
    )
    case(
        "nx.immediate_dominators",
        digraphs(source=True, **MULTI),
        verify.dominators,
        nx.immediate_dominators,
    )

    signed = digraphs(source=True, weights=SIGNED, negative_cycles=False, **MULTI)
    case(
        "nx.dijkstra",
        digraphs(source=True, weights=COUNTS, **MULTI),
        verify.distances,
        nx.single_source_dijkstra_path_length,
    )
    case("nx.bellman_ford", signed, verify.distances, nx.single_source_bellman_ford_path_length)
    case("nx.goldberg_radzik", signed, verify.distances, lambda g, s: nx.goldberg_radzik(g, s)[1])
    case("nx.floyd_warshall", signed, verify.distances, lambda g, s: nx.floyd_warshall(g)[s])
    routes = digraphs(weights=COUNTS, **ENDS, **MULTI)
    case("nx.astar_path", routes, verify.shortest_path, none_on(none, nx.astar_path))
    both_ways = none_on(none, lambda g, s, t: nx.bidirectional_dijkstra(g, s, t)[1])
    case("nx.bidirectional_dijkstra", routes, verify.shortest_path, both_ways)
    routes = digraphs(weights=SIGNED, negative_cycles=False, **ENDS, **MULTI)
    case("nx.johnson", routes, verify.shortest_path, lambda g, s, t: nx.johnson(g)[s].get(t))
    for kind, keywords in ("loops", LOOPS), ("simple", {}):
        graphs = digraphs(reachable=True, weights=SIGNED, **keywords)
        case(
            f"nx.find_negative_cycle {kind}",
            graphs,
            verify.negative_cycle,
            none_on(none, nx.find_negative_cycle),
        )

    for method in "kruskal", "prim", "boruvka":
        # Boruvka's method refuses multigraphs.
        graphs = gs.graphs(weights=SIGNED, **(LOOPS if method == "boruvka" else MULTI))
        case(
            f"nx.minimum_spanning_edges {method}",
            graphs,
            verify.minimum_spanning_forest,
            lambda g, m=method: nx.minimum_spanning_edges(g, m),
        )
    case(
        "nx.max_weight_matching",
        gs.graphs(weights=SIGNED, **LOOPS),
        verify.maximum_matching,
        nx.max_weight_matching,
        weighted=True,
    )
    for solve in nx.bipartite.hopcroft_karp_matching, nx.bipartite.eppstein_matching:
        case(
            f"nx.{solve.__name__}",
            gs.bipartite_graphs(sides=True),
            verify.maximum_matching,
            lambda g, f=solve: f(g, [v for v, side in g.nodes("bipartite") if side]),
        )

    for method in [
        "preflow_push",
        "edmonds_karp",
        "shortest_augmenting_path",
        "dinitz",
        "boykov_kolmogorov",
    ]:
        for kind, capacities in ("ints", COUNTS), ("floats", TENTHS):
            case(
                f"nx.maximum_flow {method} {kind}",
                gs.flow_networks(capacities),
                verify.maximum_flow,
                lambda g, s, t, m=method: nx.maximum_flow(g, s, t, flow_func=getattr(nx.flow, m))[
                    1
                ],
            )
    for kind, capacities in ("ints", COUNTS), ("floats", TENTHS):
        case(
            f"nx.minimum_cut {kind}",
            gs.flow_networks(capacities),
            verify.minimum_cut,
            lambda g, s, t: nx.minimum_cut(g, s, t)[1][0],
        )
    for solve in nx.network_simplex, nx.capacity_scaling:
        case(
            f"nx.{solve.__name__}",
            gs.flow_networks(COUNTS, SIGNED, demands=True),
            verify.min_cost_flow,
            lambda g, s, t, f=solve: f(g)[1],
        )
    graphs = gs.graphs(min_nodes=2, connected=True, weights=COUNTS, **LOOPS)
    case("nx.stoer_wagner", graphs, verify.global_minimum_cut, lambda g: nx.stoer_wagner(g)[1][0])

    for method in nx.coloring.greedy_coloring.STRATEGIES:
        case(
            f"nx.greedy_color {method}",
            gs.graphs(),
            verify.coloring,
            lambda g, m=method: nx.greedy_color(g, m),
        )
    case(
        "nx.max_weight_clique",
        gs.graphs(**LOOPS),
        verify.maximum_clique,
        lambda g: nx.max_weight_clique(g, None)[0],
    )
    case(
        "nx.betweenness_centrality",
        digraphs(weights=POSITIVE, **MULTI),
        verify.invariant,
        lambda g: nx.betweenness_centrality(g, weight="weight"),
        returns="per_node",
    )
    case("nx.node_connectivity", digraphs(min_nodes=2), verify.invariant, nx.node_connectivity)
    case("nx.edge_connectivity", digraphs(min_nodes=2), verify.invariant, nx.edge_connectivity)
    graphs = gs.graphs(min_nodes=2, connected=True, **LOOPS)
    case("nx.edge_connectivity loops", graphs, verify.invariant, nx.edge_connectivity)
    case("nx.girth", gs.graphs(**LOOPS), verify.invariant, nx.girth)
    case("nx.is_planar", gs.graphs(**MULTI), verify.invariant, nx.is_planar)
    case(
        "nx.minimum_cycle_basis",
        gs.graphs(max_nodes=8),
        verify.invariant,
        lambda g: sorted(map(len, nx.minimum_cycle_basis(g))),
    )


def networkx_comparisons():
    def shortest(g, s, t):
        paths = list(nx.all_simple_paths(g, s, t))
        costs = [nx.path_weight(g, path, "weight") for path in paths]
        return sorted(path for path, cost in zip(paths, costs, strict=True) if cost == min(costs))

    def induced(g, s, t):
        paths = nx.all_simple_paths(g, s, t)
        return {v for p in paths if g.subgraph(p).size() == len(p) - 1 > 1 for v in p}

    def is_induced_match(g):
        path = nx.path_graph(4, nx.DiGraph)
        match = next(nx.isomorphism.ISMAGS(g, path).largest_common_subgraph())
        return nx.is_isomorphic(g.subgraph(match), path.subgraph(match.values()))

    compare(
        "nx.all_shortest_paths",
        gs.graphs(max_nodes=7, connected=True, weights=COUNTS, **ENDS),
        lambda g, s, t: sorted(nx.all_shortest_paths(g, s, t, "weight")),
        shortest,
    )
    for solve in nx.minimum_spanning_arborescence, nx.maximum_spanning_arborescence:
        graphs = digraphs(max_nodes=7, reachable=True, weights=POSITIVE)
        compare(f"nx.{solve.__name__}", graphs, lambda g, s, f=solve: nx.is_arborescence(f(g)))
    compare(
        "nx.constraint",
        digraphs(min_nodes=2, connected=True, source=True),
        lambda g, s: nx.constraint(g, [s])[s],
        lambda g, s: pytest.approx(nx.constraint(g)[s]),
    )
    compare(
        "nx.vf2pp_all_isomorphisms",
        digraphs(max_nodes=5, **LOOPS),
        lambda g: len(list(nx.vf2pp_all_isomorphisms(g, g))),
        lambda g: len(list(nx.isomorphism.DiGraphMatcher(g, g).isomorphisms_iter())),
    )
    graphs = gs.chordal_graphs(min_nodes=3, max_nodes=7, connected=True)
    compare(
        "nx.find_induced_nodes",
        graphs,
        lambda g: nx.find_induced_nodes(g, 0, 2),
        lambda g: induced(g, 0, 2),
    )
    compare("nx.largest_common_subgraph", digraphs(max_nodes=5), is_induced_match)


def igraph_cases():
    def weights(g):
        return g.es["weight"] if g.ecount() else None

    def capacities(g):
        return g.es["capacity"] if g.ecount() else None

    def pairs(g, ids):
        return [g.es[i].tuple for i in ids]

    case(
        "ig.connected_components",
        digraphs(**MULTI),
        verify.strong_components,
        igraph.Graph.connected_components,
    )
    case("ig.bridges", gs.graphs(**MULTI), verify.bridges, lambda g: pairs(g, g.bridges()))
    case(
        "ig.articulation_points",
        gs.graphs(**MULTI),
        verify.articulation_points,
        igraph.Graph.articulation_points,
    )
    case(
        "ig.topological_sorting",
        digraphs(**MULTI),
        verify.topological_order,
        lambda g: g.topological_sorting() if g.is_dag() else None,
    )
    case(
        "ig.is_bipartite",
        gs.graphs(**MULTI),
        verify.bipartition,
        lambda g: np.flatnonzero(g.is_bipartite(True)[1]) if g.is_bipartite() else None,
    )
    case(
        "ig.dominator",
        digraphs(source=True, **MULTI),
        verify.dominators,
        lambda g, s: [d if d >= 0 else None for d in g.dominator(s)],
    )
    signed = digraphs(source=True, weights=SIGNED, negative_cycles=False, **MULTI)
    for method in "bellman_ford", "johnson":
        case(
            f"ig.distances {method}",
            signed,
            verify.distances,
            lambda g, s, m=method: g.distances(s, weights=weights(g), algorithm=m)[0],
        )
    case(
        "ig.get_shortest_path",
        digraphs(weights=COUNTS, **ENDS, **MULTI),
        verify.shortest_path,
        lambda g, s, t: g.get_shortest_path(s, t, weights(g)) or None,
    )
    case(
        "ig.spanning_tree",
        gs.graphs(weights=SIGNED, **MULTI),
        verify.minimum_spanning_forest,
        lambda g: g.spanning_tree(weights(g)).get_edgelist(),
    )
    case(
        "ig.maximum_bipartite_matching",
        gs.bipartite_graphs(sides=True),
        verify.maximum_matching,
        lambda g: [e.tuple for e in g.maximum_bipartite_matching("bipartite").edges()],
    )
    case(
        "ig.maximum_bipartite_matching weighted",
        gs.bipartite_graphs(sides=True, weights=POSITIVE),
        verify.maximum_matching,
        lambda g: [e.tuple for e in g.maximum_bipartite_matching("bipartite", weights(g)).edges()],
        weighted=True,
    )
    for kind, amounts in ("ints", COUNTS), ("floats", TENTHS):
        networks = gs.flow_networks(amounts)
        case(
            f"ig.maxflow {kind}",
            networks,
            verify.maximum_flow,
            lambda g, s, t: g.maxflow(s, t, capacities(g)).flow,
        )
        case(
            f"ig.st_mincut {kind}",
            networks,
            verify.minimum_cut,
            lambda g, s, t: g.st_mincut(s, t, capacities(g))[0],
        )
    for kind, keywords in {**KINDS, "directed": {"directed": True, **MULTI}}.items():
        case(
            f"ig.mincut {kind}",
            gs.graphs(min_nodes=2, weights=COUNTS, **keywords),
            verify.global_minimum_cut,
            lambda g: g.mincut(capacity=weights(g))[0],
        )
    case(
        "ig.vertex_coloring_greedy",
        gs.graphs(parallel_edges=True),
        verify.coloring,
        lambda g: g.vertex_coloring_greedy("dsatur"),
    )
    case(
        "ig.largest_cliques",
        gs.graphs(**MULTI),
        verify.maximum_clique,
        lambda g: g.largest_cliques()[0],
    )
    case(
        "ig.betweenness",
        digraphs(weights=POSITIVE, **MULTI),
        verify.invariant,
        lambda g: g.betweenness(weights=weights(g)),
        returns="per_node",
    )
    case(
        "ig.vertex_connectivity",
        digraphs(**MULTI),
        verify.invariant,
        igraph.Graph.vertex_connectivity,
    )
    case(
        "ig.feedback_arc_set",
        digraphs(max_nodes=7, **MULTI),
        verify.invariant,
        lambda g: len(g.feedback_arc_set(method="ip")),
    )
    graphs = gs.graphs(**MULTI)
    case("ig.independence_number", graphs, verify.invariant, igraph.Graph.independence_number)

    def breaks_all_cycles(g):
        g.delete_edges(g.feedback_arc_set())
        return g.is_dag()

    def separates(g, *nodes):
        return not nx.is_connected(nx.restricted_view(g, nodes, []))

    compare("ig.feedback_arc_set eades", digraphs(**LOOPS), breaks_all_cycles)
    compare(
        "ig.simple_cycles",
        digraphs(max_nodes=6),
        lambda g: len(g.simple_cycles()),
        lambda g: len(list(nx.simple_cycles(g))),
    )
    compare(
        "ig.cohesive_blocks",
        gs.graphs(max_nodes=7, connected=True),
        lambda g: max(g.cohesive_blocks().cohesions()),
        lambda g: max(nx.k_components(g), default=0),
    )
    compare(
        "ig.is_minimal_separator",
        gs.graphs(min_nodes=3, connected=True, **ENDS),
        lambda g, s, t: g.is_minimal_separator([s, t]),
        lambda g, s, t: separates(g, s, t) and not separates(g, s) and not separates(g, t),
    )
    compare(
        "ig.community_leading_eigenvector",
        gs.graphs(),
        lambda g: len(g.community_leading_eigenvector().membership),
        len,
    )


def rustworkx_cases():
    case("rx.connected_components", gs.graphs(**MULTI), verify.components, rx.connected_components)
    case(
        "rx.strongly_connected_components",
        digraphs(**MULTI),
        verify.strong_components,
        rx.strongly_connected_components,
    )
    case("rx.bridges", gs.graphs(), verify.bridges, rx.bridges)
    case("rx.articulation_points", gs.graphs(), verify.articulation_points, rx.articulation_points)
    case(
        "rx.digraph_find_cycle",
        digraphs(**MULTI),
        verify.cycle,
        lambda g: [u for u, _ in rx.digraph_find_cycle(g)] or None,
    )
    case(
        "rx.topological_sort",
        digraphs(**MULTI),
        verify.topological_order,
        none_on(rx.DAGHasCycle, rx.topological_sort),
    )
    case(
        "rx.two_color",
        digraphs(**MULTI),
        verify.bipartition,
        lambda g: (colors := rx.two_color(g)) and [v for v in colors if colors[v]],
    )
    case(
        "rx.transitive_reduction",
        gs.dags(),
        verify.transitive_reduction,
        lambda g: [(h[u], h[v]) for h in rx.transitive_reduction(g)[:1] for u, v in h.edge_list()],
    )
    case(
        "rx.immediate_dominators",
        digraphs(source=True, **MULTI),
        verify.dominators,
        rx.immediate_dominators,
    )
    signed = digraphs(source=True, weights=SIGNED, negative_cycles=False, **MULTI)
    case(
        "rx.dijkstra_shortest_path_lengths",
        digraphs(source=True, weights=COUNTS, **MULTI),
        verify.distances,
        lambda g, s: {**rx.dijkstra_shortest_path_lengths(g, s, float), s: 0},
    )
    case(
        "rx.bellman_ford_shortest_path_lengths",
        signed,
        verify.distances,
        lambda g, s: {**rx.bellman_ford_shortest_path_lengths(g, s, float), s: 0},
    )
    case(
        "rx.floyd_warshall",
        signed,
        verify.distances,
        lambda g, s: {**rx.floyd_warshall(g, float)[s], s: 0},
    )
    case(
        "rx.floyd_warshall_numpy",
        signed,
        verify.distances,
        lambda g, s: rx.floyd_warshall_numpy(g, float)[s],
    )
    routes = digraphs(weights=COUNTS, **ENDS, **MULTI)
    case(
        "rx.dijkstra_shortest_paths",
        routes,
        verify.shortest_path,
        lambda g, s, t: dict(rx.dijkstra_shortest_paths(g, s, t, float)).get(t),
    )
    astar = none_on(
        rx.NoPathFound, lambda g, s, t: rx.astar_shortest_path(g, s, t.__eq__, float, lambda v: 0)
    )
    case("rx.astar_shortest_path", routes, verify.shortest_path, astar)
    case(
        "rx.find_negative_cycle",
        digraphs(weights=SIGNED, **MULTI),
        verify.negative_cycle,
        none_on(ValueError, lambda g: rx.find_negative_cycle(g, float)),
    )
    case(
        "rx.minimum_spanning_edges",
        gs.graphs(weights=SIGNED, **MULTI),
        verify.minimum_spanning_forest,
        lambda g: rx.minimum_spanning_edges(g, float),
    )
    for kind, keywords in KINDS.items():
        case(
            f"rx.max_weight_matching {kind}",
            gs.graphs(weights=SIGNED, **keywords),
            verify.maximum_matching,
            lambda g: rx.max_weight_matching(g, weight_fn=int),
            weighted=True,
        )
    case(
        "rx.stoer_wagner_min_cut",
        gs.graphs(min_nodes=2, weights=COUNTS, **MULTI),
        verify.global_minimum_cut,
        lambda g: rx.stoer_wagner_min_cut(g, float)[1],
    )
    case(
        "rx.graph_greedy_color",
        gs.graphs(parallel_edges=True),
        verify.coloring,
        rx.graph_greedy_color,
    )
    case(
        "rx.betweenness_centrality",
        digraphs(**MULTI),
        verify.invariant,
        rx.betweenness_centrality,
        returns="per_node",
    )
    case("rx.core_number", gs.graphs(), verify.invariant, rx.core_number, returns="per_node")
    case("rx.cycle_basis", gs.graphs(**LOOPS), verify.invariant, lambda g: len(rx.cycle_basis(g)))

    def astar_cost(g, s, t):
        """The estimate is exact at odd nodes and 0 at even ones, so it is never too high."""
        left = dict(rx.dijkstra_shortest_path_lengths(g, t, float))
        path = rx.astar_shortest_path(g, s, t.__eq__, float, lambda v: v % 2 * left.get(v, 0))
        return sum(g.get_edge_data(u, v) for u, v in pairwise(path))

    for kind, keywords in KINDS.items():
        compare(f"rx.is_planar {kind}", gs.graphs(**keywords), rx.is_planar, nx.is_planar)
    graphs = digraphs(source=True)
    compare("rx.dominance_frontiers", graphs, rx.dominance_frontiers, nx.dominance_frontiers)
    graphs = gs.graphs(connected=True, weights=POSITIVE, **ENDS)
    compare("rx.astar_shortest_path estimates", graphs, astar_cost, nx.dijkstra_path_length)
    compare(
        "rx.is_symmetric",
        digraphs(**LOOPS),
        rx.PyDiGraph.is_symmetric,
        lambda g: g.edges == g.reverse().edges,
    )


def scipy_cases():
    case(
        "sp.connected_components",
        digraphs(**LOOPS),
        verify.strong_components,
        lambda a: classes(csgraph.connected_components(a, connection="strong")[1]),
    )
    case(
        "sp.dijkstra",
        digraphs(source=True, weights=COUNTS, **LOOPS),
        verify.distances,
        lambda a, s: csgraph.dijkstra(a, indices=s),
    )
    signed = digraphs(source=True, weights=SIGNED, negative_cycles=False, **LOOPS)
    for solve in csgraph.bellman_ford, csgraph.johnson, csgraph.floyd_warshall:
        case(f"sp.{solve.__name__}", signed, verify.distances, lambda a, s, f=solve: f(a)[s])
    for kind, weights in ("positive", POSITIVE), ("signed", SIGNED):
        case(
            f"sp.minimum_spanning_tree {kind}",
            gs.graphs(weights=weights, **LOOPS),
            verify.minimum_spanning_forest,
            lambda a: zip(*csgraph.minimum_spanning_tree(a).tocoo().coords, strict=True),
        )
    for method in "dinic", "edmonds_karp":
        for kind, amounts in ("small", COUNTS), ("32 bits", st.integers(0, 2**31 - 1)):
            case(
                f"sp.maximum_flow {method} {kind}",
                digraphs(weights=amounts, **ENDS, **LOOPS),
                verify.maximum_flow,
                lambda a, s, t, m=method: csgraph.maximum_flow(a, s, t, method=m).flow_value,
            )
    case("sp.structural_rank", digraphs(**LOOPS), verify.invariant, csgraph.structural_rank)


def alarm(name, args):
    strategy, test = CASES[name]
    limits = {"seconds": 60, "max_examples": args.examples, "timeout": 5}
    # Native code may crash or hang, which only a child process survives.
    isolate = hasattr(os, "fork") and not name.startswith("nx")
    try:
        search(strategy, seed=args.seed, isolate=isolate, **limits)(test)()
    except BaseException as error:
        if isinstance(error, KeyboardInterrupt):
            raise
        notes = [note for note in getattr(error, "__notes__", []) if 'File "' not in note]
        return [f"{type(error).__name__}: {error}", *notes]
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--examples", type=int, default=2000, help="graphs for each case")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    os.environ["RUST_BACKTRACE"] = "0"  # Shrinking a panic would print hundreds.
    for add in networkx_cases, networkx_comparisons, igraph_cases, rustworkx_cases, scipy_cases:
        add()
    names = [name for name in CASES if any(word in name for word in args.words or [""])]
    libraries = "networkx", "igraph", "rustworkx", "scipy"
    print(", ".join(f"{library} {version(library)}" for library in libraries))
    alarms = 0
    for name in names:
        if lines := alarm(name, args):
            print(name, *lines, sep="\n    ", flush=True)
            alarms += 1
    print(f"{alarms} of {len(names)} cases raised an alarm")


if __name__ == "__main__":
    main()
