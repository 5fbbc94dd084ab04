"""Solvers for shortest paths and negative cycles. Arcs are the rows of an array.

Dijkstra's algorithm serves unless a cost is negative. Then Bellman and Ford's runs on exact
numbers, since rounding could make a cycle look negative.
"""

import math
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

import numpy as np

from ._answers import Ints
from ._numbers import Number, Numbers, exact, precision
from ._walks import by_node, depth_first, ranks

# Maps each node that is reached to the arc that leads to it, or a start to -1. Parents come first.
Tree = dict[int, int]
_Leaving = Sequence[Sequence[int]]  # For each node, the arcs that leave it.


class NegativeCycle(Exception):
    def __init__(self, arcs: list[int]) -> None:
        self.arcs = arcs


def shortest_tree(
    n: int, arcs: Ints, costs: Numbers, starts: Iterable[int], tolerance: float, goal: int = -1
) -> Tree:
    """Shortest paths from `starts`, to all nodes or at least to `goal`.

    An arc of infinite cost leads nowhere. Raises `NegativeCycle` if the paths reach one that is
    negative by more than rounding explains.
    """
    kinds, usable = set(map(type, costs)), np.arange(len(costs))
    if float in kinds:
        usable = np.flatnonzero([cost != math.inf for cost in costs])
    leaving, heads = by_node(n, arcs[usable, 0], usable), arcs[:, 1].tolist()
    if min(costs, default=0) >= 0:
        # Floats are quicker, but a sum that overflows would pass for "out of reach".
        are_safe_floats = kinds == {float} and 2 * sum(costs) < math.inf
        addable = costs if are_safe_floats else exact(costs)
        return _dijkstra(leaving, heads, addable, starts, goal)
    scaled, tails = exact(costs), arcs[:, 0].tolist()
    try:
        return _bellman_ford(leaving, tails, heads, scaled, starts)
    except NegativeCycle:
        error, whole = precision(costs, tolerance).as_integer_ratio()
        if not error:
            raise
    # -0.1 - 0.2 + 0.3 is negative in floats. With the negative terms a little smaller, it is not.
    eased = [
        y * (whole - error if y < 0 and precision([x], tolerance) else whole)
        for x, y in zip(costs, scaled, strict=True)
    ]
    return _bellman_ford(leaving, tails, heads, eased, starts)


def negative_cycle_among(n: int, arcs: Ints, costs: Numbers, tolerance: float) -> list[int]:
    """The arcs of a negative cycle in order, or an empty list."""
    try:
        if min(costs, default=0) < 0:
            shortest_tree(n, arcs, costs, range(n), tolerance)
    except NegativeCycle as cycle:
        return cycle.arcs
    return []


def arcs_to(tree: Tree, tails: Sequence[int], v: int) -> list[int]:
    way = []
    while (arc := tree[v]) >= 0:
        way.append(arc)
        v = tails[arc]
    return way[::-1]


def _dijkstra(
    leaving: _Leaving, heads: list[int], costs: Numbers, starts: Iterable[int], goal: int
) -> Tree:
    tree: Tree = {}
    best = [math.inf] * len(leaving)
    heap: list[tuple[Number, int, int]] = [(0, start, -1) for start in sorted(starts)]
    while heap:
        distance, u, via = heappop(heap)
        if u not in tree:
            tree[u] = via
            if u == goal:
                break
            for arc in leaving[u]:
                v, further = heads[arc], distance + costs[arc]
                if further < best[v] and v not in tree:
                    best[v] = further
                    heappush(heap, (further, v, arc))
    return tree


def _bellman_ford(
    leaving: _Leaving, tails: list[int], heads: list[int], costs: Numbers, starts: Iterable[int]
) -> Tree:
    """With Tarjan's subtree disassembly, and in an order that takes one sweep for a DAG.

    When a node gets closer, its descendants leave the tree, since their distances are stale. That
    saves scanning them, and shows a negative cycle the moment that it closes.
    """
    tree: Tree = dict.fromkeys(starts, -1)
    best: list[Number] = [0 if v in tree else math.inf for v in range(len(leaving))]
    children: list[set[int]] = [set() for _ in leaving]
    successors = [[heads[arc] for arc in arcs] for arcs in leaving]
    rank = ranks(len(leaving), reversed(depth_first(successors, tree).postorder))
    queue, queued = sorted((0, rank[v], v) for v in tree), set(tree)
    while queue:
        sweep, _, u = heappop(queue)
        queued.remove(u)
        for arc in leaving[u] if u in tree else ():
            v = heads[arc]
            if best[u] + costs[arc] >= best[v]:
                continue
            subtree = [v]
            for w in subtree:
                subtree += children[w]
            if u in subtree:
                raise NegativeCycle([*arcs_to({**tree, v: -1}, tails, u), arc])
            if tree.get(v, -1) >= 0:
                children[tails[tree[v]]].remove(v)
            for w in subtree:
                children[w].clear()
                tree.pop(w, None)
            tree[v], best[v] = arc, best[u] + costs[arc]
            children[u].add(v)
            if v not in queued:
                queued.add(v)
                heappush(queue, (sweep + (rank[v] < rank[u]), rank[v], v))
    return tree
