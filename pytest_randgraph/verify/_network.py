"""Capacities, and a solver for minimum cuts."""

from __future__ import annotations

import math
from collections.abc import Collection, Container, Hashable, Iterable, Sequence

from .._graph import Graph
from .._util import Edge, neighbor_lists
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._numbers import Number
from ._walks import arcs_of, per_arc


def capacities_of(graph: Graph) -> Sequence[Number]:
    """One for each of `arcs_of(graph)`."""
    if "capacity" in graph.edge_data:
        name = "edge_data['capacity']"
        capacities = numbers.column(name, graph.edge_data["capacity"])
    else:
        name, capacities = "weights", numbers.weights_of(graph)
    if (least := min(capacities, default=0)) < 0:
        raise ValueError(
            f"{name}[{capacities.index(least)}]={words.number(least)}: "
            "a capacity must be at least 0"
        )
    return per_arc(graph, capacities)


def distinct_terminals(graph: Graph, source: Hashable, target: Hashable) -> Edge:
    start, goal = read.terminal(graph, "source", source), read.terminal(graph, "target", target)
    if start == goal:
        raise ValueError(f"target={words.node(graph, goal)}: must differ from the source")
    return start, goal


def leaving(graph: Graph, capacities: Sequence[Number], side: Sequence[int]) -> list[Number]:
    """The capacities of the arcs that leave `side`."""
    inside = read.mask(graph, side)[arcs_of(graph)]
    return [capacities[arc] for arc in (inside[:, 0] & ~inside[:, 1]).nonzero()[0].tolist()]


class Network:
    """A residual network for Dinic's algorithm. Its capacities must be `exact`."""

    def __init__(self, n: int, arcs: Iterable[Edge], capacities: Sequence[Number]) -> None:
        # The arc i is 2i here, and its reverse is 2i + 1.
        tails = [v for arc in arcs for v in arc]
        self._heads = [tails[arc ^ 1] for arc in range(len(tails))]
        self._room = [room for capacity in capacities for room in (capacity, 0)]
        self._leaving = neighbor_lists(n, ((u, arc) for arc, u in enumerate(tails)), True)

    def minimum_cut(
        self, source: int, sinks: Container[int], enough: Number = math.inf
    ) -> tuple[Number, list[int]]:
        """The value of a maximum flow, and the source's side of a minimum cut.

        It stops early, with an empty side, once the flow is `enough`. Wide paths come first, or a
        long and thin graph would be crossed once for each of many small amounts.
        """
        value, narrow = 0, self._widest_out_of({source}) // 2
        while value < enough:
            levels, has_sink = self._levels(source, sinks, narrow)
            if has_sink:
                value += self._blocking_flow(source, sinks, levels, narrow)
            elif widest := self._widest_out_of(levels):
                narrow = widest // 2
            else:
                return value, sorted(levels)
        return value, []

    def is_used(self, arc: int) -> bool:
        return bool(self._room[2 * arc + 1])

    def _widest_out_of(self, side: Collection[int]) -> Number:
        arcs = (arc for u in side for arc in self._leaving[u] if self._heads[arc] not in side)
        return max(map(self._room.__getitem__, arcs), default=0)

    def _levels(
        self, source: int, sinks: Container[int], narrow: Number
    ) -> tuple[dict[int, int], bool]:
        """Distances by the arcs with more room than `narrow`, and whether they reach a sink."""
        heads, room = self._heads, self._room
        levels, queue = {source: 0}, [source]
        for u in queue:
            for arc in self._leaving[u]:
                if room[arc] > narrow and (v := heads[arc]) not in levels:
                    levels[v] = levels[u] + 1
                    if v in sinks:
                        return levels, True
                    queue.append(v)
        return levels, False

    def _blocking_flow(
        self, source: int, sinks: Container[int], levels: dict[int, int], narrow: Number
    ) -> Number:
        heads, room = self._heads, self._room
        tried = dict.fromkeys(levels, 0)
        value, u = 0, source
        path: list[int] = []
        while True:
            if u in sinks:
                amount = min(room[arc] for arc in path)
                for arc in path:
                    room[arc] -= amount
                    room[arc ^ 1] += amount
                value += amount
                del path[next(i for i, arc in enumerate(path) if room[arc] <= narrow) :]
            elif tried[u] < len(self._leaving[u]):
                arc = self._leaving[u][tried[u]]
                if room[arc] > narrow and levels.get(heads[arc]) == levels[u] + 1:
                    path.append(arc)
                else:
                    tried[u] += 1
            elif path:  # A dead end.
                del levels[u]
                path.pop()
            else:
                return value
            u = heads[path[-1]] if path else source
