"""One byte for each node and each edge, so that Hypothesis can shrink any part of a graph.

A random byte nearly always keeps its node or edge. The shrinker lowers bytes, and the two lowest
values remove it. No byte moves when that happens, so all the others keep their meaning.

| byte | a node                                        | an edge       |
|------|-----------------------------------------------|---------------|
| 0    | is deleted, but a path through it is kept     | is deleted    |
| 1    | has every edge at it contracted               | is contracted |

Contracting every edge at a node shortens a cycle through it by two, so an odd cycle stays odd.
"""

from collections import defaultdict
from collections.abc import Iterator

from .._families import Bounds
from .._graph import Edit, Link
from .._util import DisjointSets, Edge, breadth_first, neighbor_lists

DELETE, CONTRACT, KEEP = range(3)


def reduced(whole: Edit, node_bytes: bytes, edge_bytes: bytes, bounds: Bounds) -> Edit:
    """What the bytes leave of a graph. If they are too few, they repeat."""
    n = len(whole.nodes)
    of_node, of_edge = _repeated(node_bytes, n), _repeated(edge_bytes, len(whole.edges))
    if min(of_node + of_edge, default=KEEP) >= KEEP:
        return whole
    doomed = {v for v in whole.nodes if of_node[v] == DELETE}
    wanted = [edge for edge in whole.edges if of_edge[edge[2]] != DELETE]
    # In each pair of `merges` and `contractions`, the second node is merged into the first.
    merges = list(_bypasses(wanted, doomed))
    kept, contractions = [], []
    for u, v, index in wanted:
        if u in doomed or v in doomed:
            continue
        if CONTRACT in (of_edge[index], of_node[u], of_node[v]):
            # The higher node keeps its data. Deleting a bridge, further down, keeps the lower
            # one's, so the shrinker can try both.
            low, high = sorted((u, v))
            contractions.append((low, high) if of_node[low] == CONTRACT else (high, low))
        else:
            kept.append((u, v, index))
    if bounds.connected and len(doomed) < n:
        merges += _absorptions(whole, doomed)
        doomed.clear()
        for u, v, index in _bridges(whole, merges + contractions + [edge[:2] for edge in kept]):
            if of_edge[index] >= KEEP:
                kept.append((u, v, index))
            else:
                merges.append((min(u, v), max(u, v)))
    merged = whole.with_edges(kept).merged(merges + contractions, loops=bounds.self_loops)
    return merged.without_nodes(doomed)


def _repeated(values: bytes, count: int) -> bytes:
    values = values or bytes([KEEP])
    return (values * (count // len(values) + 1))[:count]


def _bypasses(edges: list[Link], doomed: set[int]) -> Iterator[Edge]:
    """A doomed node with two edges merges into a neighbor instead, and leaves `doomed`.

    Of a path through it, the edge that leaves it survives.
    """
    touching = defaultdict(list)
    for u, v, _ in edges:
        for end in doomed.intersection((u, v)):
            touching[end].append((u, v))
    for node, pairs in touching.items():
        if len(pairs) == 2:
            u, v = pairs[1] if pairs[1][1] == node else pairs[0]
            if (neighbor := v if u == node else u) not in doomed:
                doomed.remove(node)
                yield neighbor, node


def _absorptions(whole: Edit, doomed: set[int]) -> list[Edge]:
    """In a connected graph, each doomed node is merged into a node nearby that stays."""
    if not doomed:
        return []
    start = next(v for v in whole.nodes if v not in doomed)
    parents = breadth_first(neighbor_lists(len(whole.nodes), whole.pairs()), [start])
    return [(parent, v) for v, parent in parents.items() if v in doomed]


def _bridges(whole: Edit, joined: list[Edge]) -> list[Link]:
    """The edges of `whole` that it takes to connect the graph, once these pairs are joined."""
    pieces = DisjointSets(len(whole.nodes))
    for u, v in joined:
        pieces.union(u, v)
    return [edge for edge in whole.edges if pieces.union(edge[0], edge[1])]
