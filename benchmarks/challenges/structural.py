"""Bugs that need symmetry, cliques with attachments, or a special DAG, tree or digraph."""

from itertools import combinations

import networkx as nx
from challenge import collector
from oracles import adjacency, bfs, is_connected, matching_number, subsets, to_networkx

CHALLENGES = []
challenge = collector(CHALLENGES)


@challenge("connected", 12, (7, 14), "03 04 05 06 13 14 15 16 23 24 25 26 36 45", "unlabeled")
def regular_means_transitive(n, edges, weights):
    """Counts the triangles at one node of a regular graph, and assumes the same at the others."""
    graph = to_networkx(n, edges)
    return nx.is_regular(graph) and len(set(nx.triangles(graph).values())) > 1


@challenge("connected", 12, (5, 5), "01 02 13 24 34", "unlabeled")
def brooks_without_odd_cycles(n, edges, weights):
    """Allows as many colors as the highest degree, and one more only for a clique."""
    return n > 3 and n % 2 == 1 and all(len(near) == 2 for near in adjacency(n, edges))


@challenge("connected", 12, (8, 12), "01 02 03 13 14 25 26 34 47 56 57 67", "best seen")
def edge_connectivity_is_min_degree(n, edges, weights):
    """Skips the search for a cut when every degree is at least 3."""
    least = min(map(len, adjacency(n, edges)))
    return least >= 3 and nx.edge_connectivity(to_networkx(n, edges)) < least


@challenge("graph", 12, (8, 11), "01 02 03 04 05 45 46 47 56 57 67", "best seen")
def clique_holds_a_busiest_node(n, edges, weights):
    """Looks for a clique of four or more only around the nodes of highest degree."""
    graph = to_networkx(n, edges)
    top = max(d for _, d in graph.degree)
    large = [clique for clique in nx.find_cliques(graph) if len(clique) >= 4]
    return bool(large) and not any(graph.degree[v] == top for clique in large for v in clique)


@challenge("graph", 12, (6, 6), "01 02 13 24 35 45", "unlabeled")
def chordal_by_short_cycles(n, edges, weights):
    """Looks for chordless cycles of four and five nodes only."""
    graph = to_networkx(n, edges)
    short = (cycle for cycle in nx.chordless_cycles(graph, 5) if len(cycle) > 3)
    return not any(short) and any(len(cycle) > 5 for cycle in nx.chordless_cycles(graph))


@challenge("connected", 12, (4, 5), "01 02 03 12 13", "labeled")
def diameter_by_double_sweep(n, edges, weights):
    """Uses on any graph the two searches that suffice for a tree."""
    adj = adjacency(n, edges)
    far = [bfs(adj, source) for source in range(n)]
    end = max(sorted(far[0]), key=far[0].get)
    return max(far[end].values()) != max(max(row.values()) for row in far)


@challenge("dag", 12, (5, 5), "01 02 13 34 42", "unlabeled")
def reduction_by_short_detours(n, edges, weights):
    """Drops an arc from the transitive reduction only for a detour of two or three arcs."""
    adj = adjacency(n, edges, True)
    for u, v in edges:
        second = {b for a in adj[u] for b in adj[a]}
        claimed = v in second or any(v in adj[b] for b in second)
        if claimed != any(v in bfs(adj, b) for b in second):
            return True
    return False


@challenge("dag", 12, (5, 4), "02 12 23 24", "best seen")
def path_cover_without_closure(n, edges, weights):
    """Takes the fewest disjoint paths for the width, which needs the transitive closure."""
    adj = adjacency(n, edges, True)
    closure = [(u, v) for u in range(n) for v in bfs(adj, u) if u != v]

    def matched(arcs):
        split = to_networkx(2 * n, [(u, v + n) for u, v in arcs])
        return len(nx.bipartite.maximum_matching(split, range(n)))

    return matched(edges) != matched(closure)


@challenge("digraph", 12, (4, 5), "01 02 10 23 32", "unlabeled")
def strong_by_degrees(n, edges, weights):
    """Calls a connected digraph strong if each node has about as many arcs in as out."""
    graph = to_networkx(n, edges, directed=True)
    degrees = [(graph.in_degree[v], graph.out_degree[v]) for v in range(n)]
    claimed = all(a and b and abs(a - b) <= 1 for a, b in degrees) and is_connected(n, edges)
    return claimed and not nx.is_strongly_connected(graph)


@challenge("digraph", 12, (4, 5), "01 02 13 23 32", "from-0")
def dominators_in_one_pass(n, edges, weights):
    """Makes one pass in reverse postorder, which is enough only for a reducible flow graph."""
    graph = to_networkx(n, sorted(edges), directed=True)
    order = list(nx.dfs_postorder_nodes(graph, 0))[::-1]
    dominators = {v: set(order) if v else {0} for v in order}

    def sweep():
        for v in order[1:]:
            entering = [dominators[u] for u in graph.pred[v] if u in dominators]
            dominators[v] = set.intersection(*entering) | {v}
        return dict(dominators)

    return sweep() != sweep()


@challenge("bipartite", 14, (10, 9), "01 02 03 14 15 26 47 68 79", "best seen")
def hall_for_pairs_only(n, edges, weights):
    """Promises a perfect matching in a connected graph with equal sides and no twin leaves."""
    adj = adjacency(n, edges)
    if not is_connected(n, edges) or 2 * sum(d % 2 for d in bfs(adj, 0).values()) != n:
        return False
    claimed = all(len({*adj[u], *adj[v]}) > 1 for u, v in combinations(range(n), 2))
    return claimed and 2 * matching_number(n, edges) != n


@challenge("tree", 16, (11, 10), "01 06 07 08 09 0a 12 23 34 45", "unlabeled")
def centroid_is_near_the_center(n, edges, weights):
    """Looks for a centroid among the centers and their neighbors."""
    adj = adjacency(n, edges)
    far = [bfs(adj, v).values() for v in range(n)]
    radius, least = min(map(max, far)), min(map(sum, far))
    near = {u for v in range(n) if max(far[v]) == radius for u in [v, *adj[v]]}
    return all(sum(far[v]) != least for v in near)


@challenge("tree", 16, (10, 9), "01 04 07 12 13 45 46 78 79", "unlabeled")
def strahler_number_in_two_bits(n, edges, weights):
    """Assumes that two rounds of pruning the paths that end in leaves leave at most one node."""
    graph = to_networkx(n, edges)
    for _ in range(2):
        forks = {v for v, d in graph.degree if d > 2}
        while leaves := [v for v, d in graph.degree if d < 2 and v not in forks]:
            graph.remove_nodes_from(leaves)
    return len(graph) > 0


@challenge(
    "regular",
    14,
    (11, 22),
    "01 02 03 04 12 13 14 23 24 35 45 56 57 68 69 6a 78 79 7a 89 8a 9a",
    "unlabeled",
    degree=4,
)
def quartic_has_no_cut_node(n, edges, weights):
    """Even degrees rule out a bridge, and this takes them to rule out a cut node too."""
    return any(nx.articulation_points(to_networkx(n, edges)))


@challenge(
    "regular", 14, (10, 15), "01 02 03 14 15 26 27 38 39 46 48 57 59 69 78", "unlabeled", degree=3
)
def girth_at_most_four(n, edges, weights):
    """Stops looking for the shortest cycle after length four."""
    adj = [set(near) for near in adjacency(n, edges)]
    return not any(len(adj[u] & adj[v]) > (v not in adj[u]) for u, v in subsets(range(n), [2]))
