"""Minimum cuts, and the maximum-flow solver that finds them.

A cut is compared with a least one. `Network` finds that by Dinic's algorithm with capacity scaling,
on exact numbers. `_flows` uses it too, where an answer is no flow that could certify itself.
"""

import math
from collections.abc import Collection, Container, Hashable, Iterable, Iterator, Sequence
from typing import Any

from .._graph import Graph
from .._util import Edge, neighbor_lists
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import FROM_GRAPH
from ._checker import WrongAnswer, checker
from ._numbers import TOLERANCE, Number, Numbers
from ._walks import arcs_of, as_pairs, depth_first, per_arc


@checker
def minimum_cut(
    graph: Graph,
    answer: Any,
    *,
    source: Hashable = FROM_GRAPH,
    target: Hashable = FROM_GRAPH,
    tolerance: float = TOLERANCE,
) -> None:
    """Check a cut of least capacity between the source and the target.

    Costs one maximum flow: O(n²m) at worst, and usually some dozens of passes over the graph.

    Args:
        graph: The graph. Capacities are `edge_data["capacity"]`, else the weights, else 1.
        answer: The nodes on the source's side.
        source: By default, the graph's source.
        target: By default, the graph's target.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> minimum_cut(Graph(3, [(0, 1), (1, 2)], weights=[5, 2], source=0, target=2), {0})
        Traceback (most recent call last):
        AssertionError: the cut has capacity 5, but the cut around [0, 1] has 2
    """
    start, goal = distinct_terminals(graph, source, target)
    capacities = capacities_of(graph)
    side = read.nodes(graph, answer).tolist()
    if start not in side:
        raise WrongAnswer(f"the side does not hold the source, {words.node(graph, start)}")
    if goal in side:
        raise WrongAnswer(f"the side holds the target, {words.node(graph, goal)}")
    _compare(graph, capacities, side, least_cut(graph, capacities, start, goal), tolerance)


@checker
def global_minimum_cut(graph: Graph, answer: Any, *, tolerance: float = TOLERANCE) -> None:
    """Check a cut of least capacity among all that split the nodes in two.

    Costs up to 2n maximum flows, most of which stay close to their source.

    Args:
        graph: A graph of two nodes or more. Capacities are `edge_data["capacity"]`, else the
            weights, else 1.
        answer: The nodes of the side that the cut's arcs leave. Either side, if undirected.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> global_minimum_cut(Graph(3, [(0, 1), (1, 2)], weights=[5, 2]), {0})
        Traceback (most recent call last):
        AssertionError: the cut has capacity 5, but the cut around [2] has 2
    """
    if graph.n < 2:
        raise ValueError(f"graph.n={graph.n}: a cut needs at least 2 nodes")
    capacities = capacities_of(graph)
    side = read.nodes(graph, answer).tolist()
    if len(side) in (0, graph.n):
        raise WrongAnswer(f"the side holds {'every' if side else 'no'} node, so it cuts nothing")
    for better in _lesser_cuts(graph, capacities, side):
        _compare(graph, capacities, side, better, tolerance)


def least_cut(graph: Graph, capacities: Numbers, start: int, goal: int) -> list[int]:
    network = Network(graph.n, as_pairs(arcs_of(graph)), numbers.exact(capacities))
    return network.minimum_cut(start, {goal})[1]


def _lesser_cuts(graph: Graph, capacities: Numbers, given: list[int]) -> Iterator[list[int]]:
    """Cuts that are less than the given one and than each other, down to the least.

    Some node is the first, in any order, to lie on the other side than the first of all. So it is
    enough to cut each node from all before it. The flow so far starts and ends among those, and
    changes no such cut, so it can stay in the network.
    """
    arcs, scaled = arcs_of(graph), numbers.exact(capacities)
    least = sum(leaving(graph, scaled, given))
    first, *others = depth_first(neighbor_lists(graph.n, graph.edges), graph.nodes).preorder
    for is_reversed in (False, True) if graph.directed else (False,):
        network = Network(graph.n, as_pairs(arcs[:, ::-1] if is_reversed else arcs), scaled)
        earlier = {first}
        for v in others:
            value, side = network.minimum_cut(v, earlier, enough=least)
            if side:
                least = value
                yield sorted(set(graph.nodes) - set(side)) if is_reversed else side
            earlier.add(v)


def _compare(
    graph: Graph, capacities: Numbers, side: list[int], best: list[int], tolerance: float
) -> None:
    terms, least = leaving(graph, capacities, side), leaving(graph, capacities, best)
    if numbers.exceeds(terms, least, tolerance):
        raise WrongAnswer(
            f"the cut has capacity {words.sum_of(terms)}, "
            f"but the cut around {words.nodes(graph, best)} has {words.sum_of(least)}"
        )


def capacities_of(graph: Graph) -> Numbers:
    """One for each of `arcs_of(graph)`."""
    if "capacity" in graph.edge_data:
        name = "edge_data['capacity']"
        capacities = numbers.column(name, graph.edge_data["capacity"])
    else:
        name, capacities = "weights", numbers.weights_of(graph)
    numbers.require_no_negative(name, capacities, "a capacity")
    return per_arc(graph, capacities)


def distinct_terminals(graph: Graph, source: Hashable, target: Hashable) -> Edge:
    start, goal = read.terminal(graph, "source", source), read.terminal(graph, "target", target)
    if start == goal:
        raise ValueError(f"target={words.node(graph, goal)}: must differ from the source")
    return start, goal


def leaving(graph: Graph, capacities: Numbers, side: Sequence[int]) -> list[Number]:
    """The capacities of the arcs that leave `side`."""
    inside = read.mask(graph, side)[arcs_of(graph)]
    return [capacities[arc] for arc in (inside[:, 0] & ~inside[:, 1]).nonzero()[0].tolist()]


class Network:
    """A residual network for Dinic's algorithm. Its capacities must be `exact`."""

    def __init__(self, n: int, arcs: Iterable[Edge], capacities: Numbers) -> None:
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
