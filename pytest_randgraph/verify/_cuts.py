"""Minimum cuts."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from .._graph import Graph
from .._util import neighbor_lists
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import FROM_GRAPH
from ._checker import WrongAnswer, checker
from ._network import Network, capacities_of, distinct_terminals, leaving
from ._numbers import TOLERANCE, Number
from ._walks import arcs_of, as_pairs, depth_first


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
    tolerance, capacities = numbers.checked_tolerance(tolerance), capacities_of(graph)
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
    tolerance, capacities = numbers.checked_tolerance(tolerance), capacities_of(graph)
    side = read.nodes(graph, answer).tolist()
    if len(side) in (0, graph.n):
        raise WrongAnswer(f"the side holds {'every' if side else 'no'} node, so it cuts nothing")
    for better in _lesser_cuts(graph, capacities, side):
        _compare(graph, capacities, side, better, tolerance)


def least_cut(graph: Graph, capacities: Sequence[Number], start: int, goal: int) -> list[int]:
    network = Network(graph.n, as_pairs(arcs_of(graph)), numbers.exact(capacities))
    return network.minimum_cut(start, {goal})[1]


def _lesser_cuts(
    graph: Graph, capacities: Sequence[Number], given: list[int]
) -> Iterator[list[int]]:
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
    graph: Graph, capacities: Sequence[Number], side: list[int], best: list[int], tolerance: float
) -> None:
    terms, least = leaving(graph, capacities, side), leaving(graph, capacities, best)
    if numbers.exceeds(terms, least, tolerance):
        raise WrongAnswer(
            f"the cut has capacity {words.sum_of(terms)}, "
            f"but the cut around {words.nodes(graph, best)} has {words.sum_of(least)}"
        )
