"""Conditions on a graph's weights and data, which its structure alone cannot meet."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, pairwise
from random import Random
from typing import Any, ClassVar

from .._graph import Graph, edit_of, edited, is_nan
from .._util import breadth_first, neighbor_lists


@dataclass(frozen=True)
class Rule:
    column: ClassVar[str | None] = None
    """The node column that this rule supplies, if any."""
    keyword: ClassVar[str] = ""
    """The argument that asks for that column."""
    is_amount: ClassVar[bool] = False
    """Whether the shrinker should move that column's values toward zero."""

    def draft(self, rng: Random, n: int) -> list[Any]:
        """Values for the column, which need not obey the rule yet."""
        raise NotImplementedError

    def enforce(self, graph: Graph) -> Graph:
        """The graph itself if it obeys the rule, or else a near one that does."""
        raise NotImplementedError

    def _with_column(self, graph: Graph, values: Sequence[int]) -> Graph:
        assert self.column is not None
        if graph.node_data.get(self.column) == tuple(values):
            return graph
        return graph.replace(node_data={**graph.node_data, self.column: values})


class FirstToLast(Rule):
    """As in `extremes`, the source and any root are node 0, and the target is the last node."""

    def enforce(self, graph: Graph) -> Graph:
        root = None if graph.root is None else 0
        if (graph.root, graph.source, graph.target) == (root, 0, graph.n - 1):
            return graph
        return graph.replace(root=root, source=0, target=graph.n - 1)


class Sides(Rule):
    """Each node of a bipartite graph is marked 0 or 1, and every edge joins a 0 to a 1."""

    column = "bipartite"
    keyword = "sides=True"

    def draft(self, rng: Random, n: int) -> list[Any]:
        return [rng.getrandbits(1) for _ in range(n)]

    def enforce(self, graph: Graph) -> Graph:
        sides = list(graph.node_data.get(self.column) or [0] * graph.n)
        for v, parent in breadth_first(neighbor_lists(graph.n, graph.edges), graph.nodes).items():
            if v != parent:
                sides[v] = 1 - sides[parent]
        return self._with_column(graph, sides)


class Demands(Rule):
    """Some flow within the capacities meets every demand. A negative demand is a supply."""

    column = "demand"
    keyword = "demands=True"
    is_amount = True

    def draft(self, rng: Random, n: int) -> list[Any]:
        """Small and equal amounts make ties, and large ones fill the arcs to their capacity."""
        top = rng.choice([1, 3, 9, 9, 30, 100])
        amounts = range(1, top + 1) if rng.random() < 0.4 else [rng.randint(1, top)]
        share = rng.choice([0.3, 0.7, 1, 1])
        # Arcs mostly lead to higher nodes, so that is where a supply can be delivered.
        signs = [-1 if 2 * v < n else 1 for v in range(n)]
        if rng.random() < 0.4:
            signs[1:-1] = rng.sample(signs[1:-1], len(signs[1:-1]))
        return [
            sign * rng.choice(amounts) if v in (0, n - 1) or rng.random() < share else 0
            for v, sign in enumerate(signs)
        ]

    def enforce(self, graph: Graph) -> Graph:
        """Cut each demand and supply down to what a maximum flow between them carries."""
        demands = graph.node_data.get(self.column) or (0,) * graph.n
        start, end = graph.n, graph.n + 1
        room: list[dict[int, int]] = [{} for _ in range(graph.n + 2)]
        total = sum(map(abs, demands))
        for (u, v), capacity in zip(graph.edges, graph.edge_data["capacity"], strict=True):
            # Whole units only, so that the demands stay exact whatever the capacities' type.
            room[u][v] = room[u].get(v, 0) + math.floor(min(capacity, total))
        for v, demand in enumerate(demands):
            room[start][v], room[v][end] = max(-demand, 0), max(demand, 0)
        _fill(room, start, end)
        met = [demands[v] + room[start][v] - room[v][end] for v in graph.nodes]
        return self._with_column(graph, met)


def _fill(room: list[dict[int, int]], start: int, end: int) -> None:
    """Send a maximum flow by shortest augmenting paths. `room` is left as the residual network."""
    while True:
        parents = breadth_first([[v for v in arcs if arcs[v]] for arcs in room], [start])
        if end not in parents:
            return
        path = [end]
        while path[-1] != start:
            path.append(parents[path[-1]])
        amount = min(room[u][v] for v, u in pairwise(path))
        for v, u in pairwise(path):
            room[u][v] -= amount
            room[v][u] = room[v].get(u, 0) + amount


@dataclass(frozen=True)
class NoNegativeCycle(Rule):
    """An edge that would close a negative cycle takes another edge's weight that is not negative.

    If the graph has none, it takes `spare`, a valid weight that is not negative. If there is no
    such weight at all, the edge is deleted.
    """

    spare: Any = None

    def enforce(self, graph: Graph) -> Graph:
        weights = list(graph.weights or ())
        suspects = [i for i, weight in enumerate(weights) if not is_nan(weight) and weight < 0]
        if not suspects:
            return graph
        spares = [w for w in weights if not is_nan(w) and w >= 0] or [self.spare]
        own = {index: weights[index] for index in suspects}
        for index, spare in zip(suspects, cycle(spares)):
            weights[index] = spare
        # An undirected negative edge is a negative cycle by itself: there and back.
        allowed = _allowed_negative_arcs(graph, weights, own) if graph.directed else []
        if len(allowed) == len(suspects):
            return graph
        for index in allowed:
            weights[index] = own[index]
        if spares[0] is not None:
            return graph.replace(weights=weights)
        edit = edit_of(graph)
        return edited(graph, edit.with_edges(e for e in edit.edges if weights[e[2]] is not None))


def _allowed_negative_arcs(graph: Graph, weights: list[Any], own: dict[int, Any]) -> list[int]:
    """Lower arcs from `weights` to their `own` weights in turn, unless that makes a negative cycle.

    No arc is shorter than the rise in potential along it, which proves that there is no such
    cycle. Sums are exact, and an arc without a finite weight is left out.
    """
    arcs: list[dict[int, tuple[int, Any]]] = [{} for _ in graph.nodes]
    for index, ((u, v), weight) in enumerate(zip(graph.edges, weights, strict=True)):
        if weight is not None and not is_nan(weight) and weight != math.inf:
            arcs[u][index] = v, _exact(weight)
    potentials: list[Any] = [0] * graph.n
    allowed = []
    for index, weight in own.items():
        if weight == -math.inf:
            continue
        tail, head = graph.edges[index]
        lowered: dict[int, Any] = {}
        offers = deque([(head, potentials[tail] + _exact(weight))])
        while offers and tail not in lowered:
            u, offer = offers.popleft()
            if offer < lowered.get(u, potentials[u]):
                lowered[u] = offer
                offers.extend((v, offer + length) for v, length in arcs[u].values())
        if tail not in lowered:  # Or else the arc has shortened the way to its own tail.
            allowed.append(index)
            arcs[tail][index] = head, _exact(weight)
            for u, potential in lowered.items():
                potentials[u] = potential
    return allowed


def _exact(weight: Any) -> int | Fraction:
    return weight if isinstance(weight, int) else Fraction(weight)
