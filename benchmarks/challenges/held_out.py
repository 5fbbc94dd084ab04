"""Bugs of every family, for which no shape, numbering or pattern of values was chosen.

Keep it that way. Their totals did decide that the shrinker should glue nodes together, and they
are the check that a change of the strategies finds no fewer bugs.
"""

from itertools import combinations

import networkx as nx
from challenge import collector
from oracles import (
    INF,
    adjacency,
    bfs,
    distances,
    has_bridge,
    is_connected,
    matching_number,
    subsets,
    to_networkx,
    weighted_adjacency,
)

CHALLENGES = []
challenge = collector(CHALLENGES)


@challenge("graph", 12, (5, 7), "03 04 12 13 14 23 24", "unlabeled")
def three_core_in_two_rounds(n, edges, weights):
    """Peels the nodes of degree under 3 twice, not until none is left."""
    graph = to_networkx(n, edges)
    for _ in range(2):
        graph.remove_nodes_from([v for v, d in graph.degree if d < 3])
    return any(d < 3 for _, d in graph.degree)


@challenge("graph", 10, (6, 7), "01 02 13 23 34 35 45", "labeled")
def independent_set_by_least_degree(n, edges, weights):
    """Takes the greedy independent set for a largest one."""
    graph, size = to_networkx(n, edges), 0
    best = max(map(len, nx.find_cliques(nx.complement(graph))))
    while graph:
        v = min(graph, key=graph.degree)
        graph.remove_nodes_from([v, *graph[v]])
        size += 1
    return size != best


@challenge("connected", 12, (5, 6), "03 04 13 14 23 24", "unlabeled")
def biconnected_means_hamiltonian(n, edges, weights):
    """Promises a cycle through all the nodes when there is no cut node."""
    if n < 3 or not nx.is_biconnected(to_networkx(n, edges)):
        return False
    adj, paths = adjacency(n, edges), {(1, 0)}
    for _ in range(n - 1):
        paths = {(seen | 1 << v, v) for seen, u in paths for v in adj[u] if not seen >> v & 1}
    return not any(0 in adj[end] for _, end in paths)


@challenge("connected", 12, (7, 8), "01 02 03 12 14 35 46 56", "unlabeled")
def self_centered_is_regular(n, edges, weights):
    """Where all eccentricities are equal and above 2, reads every degree from one node."""
    adj = adjacency(n, edges)
    eccentricities = {max(bfs(adj, v).values()) for v in range(n)}
    return len(eccentricities) == 1 and min(eccentricities) > 2 and len(set(map(len, adj))) > 1


@challenge("graph", 12, (8, 11), "03 04 05 06 07 12 13 24 56 57 67", "best seen")
def four_clique_inside_the_largest_block(n, edges, weights):
    """Looks for cliques of four only in the blocks with the most nodes."""
    graph = to_networkx(n, edges)
    blocks = list(nx.biconnected_components(graph))
    cliques = [set(clique) for clique in nx.find_cliques(graph) if len(clique) >= 4]
    largest = [block for block in blocks if len(block) == max(map(len, blocks))]
    return bool(cliques) and not any(clique <= block for clique in cliques for block in largest)


@challenge("digraph", 12, (2, 1), "10", "labeled")
def kosaraju_by_preorder(n, edges, weights):
    """Runs the second search in the order of discovery, not in reverse order of finishing."""
    graph = to_networkx(n, sorted(edges), directed=True)
    left, count = graph.reverse(), 0
    for v in nx.dfs_preorder_nodes(graph):
        if v in left:
            left.remove_nodes_from([v, *nx.descendants(left, v)])
            count += 1
    return count != nx.number_strongly_connected_components(graph)


@challenge("digraph", 12, (5, 6), "01 02 12 23 34 40", "unlabeled")
def period_is_the_shortest_cycle(n, edges, weights):
    """Takes a strong digraph without a cycle of one, two or three arcs to be periodic."""
    graph = to_networkx(n, edges, directed=True)
    if n < 2 or not nx.is_strongly_connected(graph) or any(nx.simple_cycles(graph, 3)):
        return False
    return nx.is_aperiodic(graph)


@challenge("dag", 12, (5, 6), "01 02 13 14 23 24", "unlabeled")
def one_lowest_common_ancestor(n, edges, weights):
    """Assumes that two nodes under a single source have one lowest common ancestor."""
    adj = adjacency(n, edges, True)
    below = [set(bfs(adj, v)) for v in range(n)]
    if all(len(nodes) < n for nodes in below):
        return False
    for pair in subsets(range(n), [2]):
        common = {v for v in range(n) if pair <= below[v]}
        if sum(below[v] & common == {v} for v in common) > 1:
            return True
    return False


@challenge("bipartite", 14, (5, 4), "01 02 13 24", "best seen")
def cover_by_highest_degree(n, edges, weights):
    """Takes the greedy vertex cover for a smallest one."""
    graph, size = to_networkx(n, edges), 0
    while graph.number_of_edges():
        graph.remove_node(max(graph, key=graph.degree))
        size += 1
    return size != matching_number(n, edges)


@challenge("tree", 16, (9, 8), "01 02 13 24 25 36 37 48", "best seen")
def subtrees_by_size_and_height(n, edges, weights):
    """Takes two subtrees under node 0's tree to be isomorphic if size and height agree."""
    adj, forms = adjacency(n, edges), {}

    def visit(u, parent):
        below = [visit(v, u) for v in adj[u] if v != parent]
        size = 1 + sum(child[0] for child in below)
        height = 1 + max((child[1] for child in below), default=0)
        form = tuple(sorted(child[2] for child in below))
        forms.setdefault((size, height), set()).add(form)
        return size, height, form

    visit(0, None)
    return any(len(group) > 1 for group in forms.values())


@challenge("regular", 14, (8, 12), "01 02 03 12 13 24 35 46 47 56 57 67", "unlabeled", degree=3)
def cubic_bridgeless_is_three_connected(n, edges, weights):
    """Takes a connected cubic graph without a bridge to have no cut of two edges."""
    if not is_connected(n, edges) or has_bridge(n, edges):
        return False
    return any(has_bridge(n, rest) for rest in combinations(edges, len(edges) - 1))


@challenge("connected", 12, (3, 3), "01 02 12", "best seen", w=(2, 1, 2), weights=(1, 30))
def second_best_tree_by_heaviest_edge(n, edges, weights):
    """Swaps out only a cycle's heaviest edge, and gives up on the cycle if that one ties."""
    graph = to_networkx(n, sorted(edges))
    nx.set_edge_attributes(graph, dict(zip(edges, weights, strict=True)), "weight")
    tree = nx.minimum_spanning_tree(graph)
    claimed = best = INF
    for u, v, w in graph.edges(data="weight"):
        if not tree.has_edge(u, v):
            cycle = nx.utils.pairwise(nx.shortest_path(tree, u, v))
            gains = [w - tree.edges[edge]["weight"] for edge in cycle]
            claimed = min(claimed, min(gains) or INF)
            best = min([best, *filter(None, gains)])
    return claimed != best


@challenge(
    "digraph", 12, (5, 6), "01 04 13 21 41 42", "best seen", w=(5, 1, 1, 1, 3, 1), weights=(1, 20)
)
def queue_takes_a_node_twice(n, edges, weights):
    """Relaxes from a queue, and lets each node enter it at most twice."""
    adj = weighted_adjacency(n, edges, weights, True)
    dist, entries, queue = [0] + [INF] * (n - 1), [0] * n, [0]
    while queue:
        u = queue.pop(0)
        for v, w in adj[u].items():
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
                if v not in queue and entries[v] < 2:
                    entries[v] += 1
                    queue.append(v)
    return dist != distances(n, edges, weights, 0)


@challenge("dag", 12, (4, 4), "02 03 21 31", "best seen", w=(1, 1, 1, 1), weights=(1, 50))
def one_critical_path(n, edges, weights):
    """Assumes that no node has two longest paths into it, each of two arcs or more."""
    graph = to_networkx(n, edges, weights, directed=True)
    finish = {}
    for v in nx.topological_sort(graph):
        ways = [(finish[u] + data["weight"], finish[u]) for u, data in graph.pred[v].items()]
        finish[v] = max(ways, default=(0, 0))[0]
        if sum(total == finish[v] and before > 0 for total, before in ways) > 1:
            return True
    return False
