"""Elementary questions about a graph that is given as a size and pairs, and orders of its nodes."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain

Edge = tuple[int, int]


class DisjointSets:
    """A partition of the nodes, which starts with each node alone."""

    def __init__(self, n: int) -> None:
        self._parent = list(range(n))
        self.count = n

    def find(self, node: int) -> int:
        parent = self._parent
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    def union(self, u: int, v: int) -> bool:
        """Merge the sets of two nodes. False if they were one set already."""
        u, v = self.find(u), self.find(v)
        if u == v:
            return False
        self.attach(max(u, v), min(u, v))
        return True

    def attach(self, node: int, into: int) -> None:
        """Merge two sets, given by what `find` calls them, under the name of the second."""
        self._parent[node] = into
        self.count -= 1


def pair_count(n: int, directed: bool = False) -> int:
    """Return the number of possible edges."""
    return n * (n - 1) if directed else n * (n - 1) // 2


def neighbor_lists(n: int, edges: Iterable[Edge], directed: bool = False) -> list[list[int]]:
    """One entry per edge, in the edges' order. A loop is listed once."""
    neighbors: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        neighbors[u].append(v)
        if not directed and u != v:
            neighbors[v].append(u)
    return neighbors


def breadth_first(neighbors: Sequence[Iterable[int]], starts: Iterable[int]) -> dict[int, int]:
    """Maps each node that `starts` reach to the node it was found from, in the order found.

    The search runs from each start in turn, unless an earlier one reached it. A start maps to
    itself.
    """
    parents: dict[int, int] = {}
    for start in starts:
        if start in parents:
            continue
        parents[start] = start
        queue = [start]
        for u in queue:
            for v in neighbors[u]:
                if v not in parents:
                    parents[v] = u
                    queue.append(v)
    return parents


def components(n: int, edges: Iterable[Edge]) -> list[list[int]]:
    """The (weak) components, each sorted, in the order of their least nodes."""
    sets = DisjointSets(n)
    for u, v in edges:
        sets.union(u, v)
    members: dict[int, list[int]] = {}
    for node in range(n):
        members.setdefault(sets.find(node), []).append(node)
    return list(members.values())


def has_parallel_edges(edges: Collection[Edge], directed: bool) -> bool:
    return len(set(edges if directed else map(frozenset, edges))) < len(edges)


def is_connected(n: int, edges: Iterable[Edge]) -> bool:
    return len(components(n, edges)) == 1


def is_tree(n: int, edges: Collection[Edge]) -> bool:
    return len(edges) == n - 1 and is_connected(n, edges)


def topological_order(n: int, edges: Collection[Edge]) -> list[int] | None:
    """The nodes with every arc pointing forward, or None if there is a cycle."""
    successors = neighbor_lists(n, edges, directed=True)
    waiting = [0] * n
    for _, v in edges:
        waiting[v] += 1
    order = [node for node in range(n) if not waiting[node]]
    for u in order:
        for v in successors[u]:
            waiting[v] -= 1
            if not waiting[v]:
                order.append(v)
    return order if len(order) == n else None


def search_order(n: int, edges: Iterable[Edge], starts: Iterable[int]) -> list[int]:
    """The nodes that `starts` reach, breadth first from each in turn, ignoring direction."""
    return list(breadth_first(neighbor_lists(n, edges), starts))


def end_counts(edges: Iterable[Edge]) -> Counter[int]:
    """The degree of each node."""
    return Counter(chain.from_iterable(edges))


def positions(order: Sequence[int]) -> dict[int, int]:
    """Where each node stands in `order`."""
    return {node: position for position, node in enumerate(order)}


def move_to_front(order: Iterable[int], node: int) -> list[int]:
    return [node, *(other for other in order if other != node)]
