"""The functions of networkx that are mutated, and what is asked of each.

Where it is cheap to say, an answer holds only what every right implementation agrees on, so that
a mutant that merely breaks ties another way is no bug. Those marked "exact" compare the whole
result. Routes go from the first node to the last.
"""

import signal
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import networkx as nx
from mutation import build

# Some thousand times what a call takes.
HANG_CPU_SECONDS = 0.25


@dataclass(frozen=True)
class Subject:
    name: str
    half: str
    module: str
    definitions: tuple[str, ...]
    ask: Callable  # (the module's names, a networkx graph) -> the answer
    family: str  # as in benchmarks/challenges
    weights: tuple[int, int] | None = None
    max_nodes: int = 12
    self_loops: bool = False

    def build(self, mutations=()):
        return build(self.module, self.definitions, mutations)

    def answer(self, code, graph):
        """The answer of `code`, or the type of the exception that it raises."""
        if graph.n < 2:  # A mutant that only mishandles this is not a hard one.
            return None
        net = nx.DiGraph() if self.family in ("digraph", "dag") else nx.Graph()
        net.add_nodes_from(range(graph.n))
        if self.weights:
            pairs = zip(graph.edges, graph.weights, strict=True)
            net.add_weighted_edges_from((u, v, weight) for (u, v), weight in pairs)
        else:
            net.add_edges_from(graph.edges)
        signal.setitimer(signal.ITIMER_VIRTUAL, HANG_CPU_SECONDS, HANG_CPU_SECONDS)
        try:
            return self.ask(code, net)
        except Exception as error:
            return type(error)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _hang(*_):
    raise TimeoutError


signal.signal(signal.SIGVTALRM, _hang)
SUBJECTS = []


def subject(half, module, definitions, family, weights=None):
    def add(ask):
        place = f"networkx.algorithms.{module}", tuple(definitions.split())
        SUBJECTS.append(Subject(ask.__name__, half, *place, ask, family, weights))
        return ask

    return add


def _sets(groups):
    return sorted(sorted(group) for group in groups)


def _flow(function, net):
    """The value, and whether the flow is one."""
    last = len(net) - 1
    residual = function(net, 0, last, "weight")
    arcs = residual.edges(data=True)
    fits = all(arc["flow"] <= arc["capacity"] for _, _, arc in arcs)
    sent = [sum(arc["flow"] for arc in residual[v].values()) for v in net]
    return residual.graph["flow_value"], fits, sent


# The half that the search was tuned on.


@subject("tuning", "matching", "max_weight_matching", "graph", (1, 20))
def max_weight_matching(code, net):
    pairs = code.max_weight_matching(net)
    return nx.is_matching(net, pairs), sum(net.edges[pair]["weight"] for pair in pairs)


@subject("tuning", "flow.preflowpush", "preflow_push_impl", "digraph", (0, 9))
def preflow_push(code, net):
    return _flow(lambda *problem: code.preflow_push_impl(*problem, None, 1, False), net)


@subject("tuning", "shortest_paths.weighted", "goldberg_radzik", "digraph", (-3, 20))
def goldberg_radzik(code, net):
    return code.goldberg_radzik(net, 0)[1]


@subject("tuning", "tree.branchings", "maximum_branching", "digraph", (1, 20))
def maximum_branching(code, net):
    branching = code.maximum_branching(net)
    return nx.is_branching(branching), sum(net.edges[arc]["weight"] for arc in branching.edges)


@subject("tuning", "components.biconnected", "_biconnected_dfs", "graph")
def biconnected_components(code, net):
    blocks = [map(sorted, block) for block in code._biconnected_dfs(net, components=True)]
    return _sets(blocks), set(code._biconnected_dfs(net, components=False))


@subject("tuning", "cycles", "chordless_cycles _chordless_cycle_search", "graph")
def chordless_cycles(code, net):
    return _sets(code.chordless_cycles(net))


@subject("tuning", "connectivity.stoerwagner", "stoer_wagner", "connected", (0, 9))
def stoer_wagner(code, net):
    value, (side, _) = code.stoer_wagner(net)
    return value, nx.cut_size(net, side, weight="weight")


@subject("tuning", "dominance", "immediate_dominators", "digraph")
def immediate_dominators(code, net):
    return code.immediate_dominators(net, 0)


@subject(
    "tuning", "simple_paths", "shortest_simple_paths _bidirectional_dijkstra", "digraph", (1, 9)
)
def shortest_simple_paths(code, net):
    paths = islice(code.shortest_simple_paths(net, 0, len(net) - 1, "weight"), 3)
    return [nx.path_weight(net, path, "weight") for path in paths]


@subject("tuning", "cycles", "_bounded_cycle_search", "digraph")
def bounded_cycles(code, net):
    return sorted(code._bounded_cycle_search(net, [0], 4))


@subject("tuning", "distance_measures", "_extrema_bounding", "connected", (1, 9))
def extrema_bounding(code, net):
    kinds = "diameter", "radius", "periphery", "center"
    return [code._extrema_bounding(net, kind, "weight") for kind in kinds]


@subject("tuning", "cycles", "girth", "graph")
def girth(code, net):
    return code.girth(net)


# The half that is only reported. Do not look into its mutants to improve the search.


@subject("held_out", "planarity", "LRPlanarity ConflictPair Interval", "graph")
def planarity(code, net):
    embedding = code.LRPlanarity(net).lr_planarity()
    if embedding is not None:
        embedding.check_structure()
    return embedding is not None and embedding.number_of_edges()


@subject(
    "held_out", "flow.networksimplex", "network_simplex _DataEssentialsAndFunctions", "digraph",
    (0, 9),
)  # fmt: skip
def network_simplex(code, net):
    for (u, v), arc in net.edges.items():
        arc["capacity"] = 1 + (u + v) % 3
    supply = min(net.out_degree(0), net.in_degree(len(net) - 1))
    net.nodes[0]["demand"], net.nodes[len(net) - 1]["demand"] = -supply, supply
    return code.network_simplex(net)[0]


@subject("held_out", "flow.boykovkolmogorov", "boykov_kolmogorov_impl", "digraph", (0, 9))
def boykov_kolmogorov(code, net):
    return _flow(lambda *problem: code.boykov_kolmogorov_impl(*problem, None, None), net)


@subject(
    "held_out", "flow.shortestaugmentingpath", "shortest_augmenting_path_impl", "digraph", (1, 20)
)
def shortest_augmenting_path(code, net):
    function = code.shortest_augmenting_path_impl
    return _flow(lambda *problem: function(*problem, None, True, None), net)


@subject("held_out", "shortest_paths.weighted", "_inner_bellman_ford", "digraph", (-3, 20))
def bellman_ford(code, net):
    distances = {0: 0}
    on_cycle = code._inner_bellman_ford(net, [0], lambda u, v, arc: arc["weight"], None, distances)
    return on_cycle is None and distances


@subject("held_out", "shortest_paths.weighted", "bidirectional_dijkstra", "connected", (0, 20))
def bidirectional_dijkstra(code, net):
    length, path = code.bidirectional_dijkstra(net, 0, len(net) - 1)
    return length, path[0], path[-1], nx.path_weight(net, path, "weight")


@subject("held_out", "components.strongly_connected", "strongly_connected_components", "digraph")
def strong_components(code, net):
    return _sets(code.strongly_connected_components(net))


@subject("held_out", "clique", "MaxWeightClique", "graph")
def max_weight_clique(code, net):
    nx.set_node_attributes(net, {v: 1 + v % 4 for v in net}, "weight")
    solver = code.MaxWeightClique(net, "weight")
    solver.find_max_weight_clique()
    return solver.incumbent_weight


@subject(
    "held_out", "planar_drawing",
    "combinatorial_embedding_to_pos get_canonical_ordering triangulate_face triangulate_embedding "
    "make_bi_connected",
    "graph",
)  # fmt: skip
def planar_drawing(code, net):
    """Exact."""
    is_planar, embedding = nx.check_planarity(net)
    return is_planar and code.combinatorial_embedding_to_pos(embedding)


@subject(
    "held_out", "coloring.equitable_coloring",
    "equitable_color procedure_P change_color move_witnesses", "graph",
)  # fmt: skip
def equitable_color(code, net):
    """Exact."""
    return code.equitable_color(net, 1 + max(degree for _, degree in net.degree))


@subject("held_out", "connectivity.edge_augmentation", "unconstrained_bridge_augmentation", "graph")
def bridge_augmentation(code, net):
    """Exact."""
    return _sets(code.unconstrained_bridge_augmentation(net))


@subject(
    "held_out", "shortest_paths.weighted", "find_negative_cycle _inner_bellman_ford", "digraph",
    (-3, 20),
)  # fmt: skip
def negative_cycle(code, net):
    """Exact."""
    return code.find_negative_cycle(net, 0)


@subject("held_out", "flow.dinitz_alg", "dinitz_impl", "digraph", (0, 9))
def dinitz(code, net):
    return _flow(lambda *problem: code.dinitz_impl(*problem, None, None), net)


@subject("held_out", "coloring.greedy_coloring", "_greedy_coloring_with_interchange _Node", "graph")
def color_interchange(code, net):
    """Exact."""
    return code._greedy_coloring_with_interchange(net, list(net))


@subject("held_out", "cycles", "find_cycle", "digraph")
def find_cycle(code, net):
    cycle = code.find_cycle(net)
    return [v for _, v in cycle] == [u for u, _ in cycle[1:] + cycle[:1]]


@subject("held_out", "bipartite.matching", "hopcroft_karp_matching eppstein_matching", "graph")
def bipartite_matching(code, net):
    net.remove_edges_from([(u, v) for u, v in net.edges if (u + v) % 2 == 0])
    side = range(0, len(net), 2)
    return len(code.hopcroft_karp_matching(net, side)), len(code.eppstein_matching(net, side))


@subject("held_out", "tree.mst", "boruvka_mst_edges", "graph", (1, 9))
def boruvka(code, net):
    return sorted(edge["weight"] for _, _, edge in code.boruvka_mst_edges(net))


@subject("held_out", "approximation.treewidth", "treewidth_decomp min_fill_in_heuristic", "graph")
def treewidth(code, net):
    """Exact."""
    width, bags = code.treewidth_decomp(net, code.min_fill_in_heuristic)
    return width, _sets(bags)


@subject("held_out", "chordal", "complete_to_chordal_graph", "graph")
def chordal_completion(code, net):
    """Exact."""
    return _sets(code.complete_to_chordal_graph(net)[0].edges)


@subject(
    "held_out", "connectivity.edge_kcomponents",
    "general_k_edge_subgraphs _high_degree_components _low_degree_nodes", "graph",
)  # fmt: skip
def edge_subgraphs(code, net):
    return _sets(code.general_k_edge_subgraphs(net, 2))


@subject("held_out", "shortest_paths.astar", "astar_path", "digraph", (1, 9))
def astar(code, net):
    return nx.path_weight(net, code.astar_path(net, 0, len(net) - 1), "weight")


@subject("held_out", "d_separation", "is_d_separator find_minimal_d_separator _reachable", "dag")
def d_separation(code, net):
    """Exact."""
    last = len(net) - 1
    separator = code.find_minimal_d_separator(net, 0, last)
    return separator, code.is_d_separator(net, 0, last, set(range(1, last, 2)))
