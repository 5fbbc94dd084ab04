"""Maximum flows and minimum-cost flows."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence, Sized
from itertools import compress
from typing import Any

import numpy as np

from .._graph import Graph
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import FROM_GRAPH
from ._checker import WrongAnswer, checker
from ._cuts import least_cut
from ._given_flow import GivenFlow
from ._network import Network, capacities_of, distinct_terminals, leaving
from ._numbers import INFINITIES, TOLERANCE, Number, negated
from ._paths import priced_cycle
from ._shortest import negative_cycle_among
from ._walks import arcs_of, as_pairs, per_arc, route


@checker
def maximum_flow(
    graph: Graph,
    answer: Any,
    *,
    source: Hashable = FROM_GRAPH,
    target: Hashable = FROM_GRAPH,
    tolerance: float = TOLERANCE,
) -> None:
    """Check a maximum flow, or only its value.

    A flow takes linear time. A value costs solving the problem: O(n²m) at worst, and usually some
    dozens of passes over the graph.

    Args:
        graph: The graph. Capacities are `edge_data["capacity"]`, else the weights, else 1. A path
            of infinite capacity from the source to the target is a `ValueError`.
        answer: The value; or `flow[u][v]`, a dict of dicts in which what is missing is 0; or a
            sequence in the order of `graph.edges`. In a sequence, a negative amount on an
            undirected edge `(u, v)` runs from `v` to `u`.
        source: By default, the graph's source.
        target: By default, the graph's target.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2)], weights=[5, 2], directed=True, source=0, target=2)
        >>> maximum_flow(graph, 2)
        >>> maximum_flow(graph, [1, 1])
        Traceback (most recent call last):
        AssertionError: the flow of 1 is not maximum: 0 -> 1 -> 2 is an augmenting path
    """
    start, goal = distinct_terminals(graph, source, target)
    tolerance, capacities = numbers.checked_tolerance(tolerance), capacities_of(graph)
    arcs = arcs_of(graph)
    if math.inf in capacities:
        unlimited = as_pairs(arcs[[capacity == math.inf for capacity in capacities]])
        if walk := route(graph.n, unlimited, True, start, goal):
            raise ValueError(
                f"graph has no maximum flow: {words.path(graph, walk)} has infinite capacity"
            )
    if not _is_collection(answer):
        side = least_cut(graph, capacities, start, goal)
        return _require_value(graph, answer, side, leaving(graph, capacities, side), tolerance)
    flow = GivenFlow(graph, answer, capacities, [0] * graph.n, tolerance, terminals=(start, goal))
    sent = flow.sent_by(start)
    can_grow, can_shrink = flow.residual(scale=abs(numbers.rational(numbers.total(sent))))
    residual = np.concatenate([arcs[can_grow], arcs[can_shrink, ::-1]])
    if walk := route(graph.n, as_pairs(residual), True, start, goal):
        raise WrongAnswer(
            f"the flow of {words.sum_of(sent)} is not maximum: "
            f"{words.path(graph, walk)} is an augmenting path"
        )
    return None


@checker
def min_cost_flow(graph: Graph, answer: Any, *, tolerance: float = TOLERANCE) -> None:
    """Check a cheapest flow that meets the demands, or the claim that none meets them.

    A flow takes up to O(nm) time, and `None` costs one maximum flow.

    Args:
        graph: A graph with `node_data["demand"]`, where a negative demand is a supply. Costs are
            the weights, else 1. Capacities are `edge_data["capacity"]`, else infinite.
        answer: The flow, in either form that `maximum_flow` takes, or `None`.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> arcs, demand = [(0, 1), (1, 2), (0, 2)], {"demand": [-4, 0, 4]}
        >>> graph = Graph(3, arcs, weights=[2, 3, 7], directed=True, node_data=demand)
        >>> min_cost_flow(graph, {0: {2: 4}})
        Traceback (most recent call last):
        AssertionError: the flow is not the cheapest: a unit sent around 0 -> 1 -> 2 -> 0 costs -2
    """
    tolerance = numbers.checked_tolerance(tolerance)
    capacities, costs, demands = _transport_problem(graph)
    arcs = arcs_of(graph)
    unlimited = [x if y == math.inf else math.inf for x, y in zip(costs, capacities, strict=True)]
    endless = negative_cycle_among(graph.n, arcs, unlimited, tolerance)
    if answer is None or endless:
        used = _edges_of_some_flow(graph, capacities, demands, tolerance)
        if used is not None and endless:
            raise ValueError(
                f"graph has no cheapest flow: {priced_cycle(graph, arcs, costs, endless)}, "
                "and has infinite capacity"
            )
        if used is not None:
            raise WrongAnswer(
                "the answer is that the demands cannot be met, "
                f"but a flow on the edges {words.edges(graph, used)} meets them"
            )
        if answer is None:
            return
    flow = GivenFlow(graph, answer, capacities, demands, tolerance, costs)
    can_grow, can_shrink = flow.residual()
    residual = np.concatenate([arcs[can_grow], arcs[can_shrink, ::-1]])
    prices = [*compress(costs, can_grow), *map(negated, compress(costs, can_shrink))]
    if found := negative_cycle_among(graph.n, residual, prices, tolerance):
        raise WrongAnswer(
            "the flow is not the cheapest: "
            f"a unit sent around {priced_cycle(graph, residual, prices, found)}"
        )


def _is_collection(answer: object) -> bool:
    if isinstance(answer, np.ndarray):
        return answer.ndim > 0
    return read.is_mapping(answer) or isinstance(answer, Iterable | Sized)


def _require_value(
    graph: Graph, answer: object, side: list[int], cut: list[Number], tolerance: float
) -> None:
    value = numbers.plain(answer)
    if value is None:
        raise WrongAnswer(f"the answer must be a flow or its value, not {words.value(answer)}")
    claim, around = f"the value is {words.number(value)}", words.nodes(graph, side)
    if numbers.exceeds([value], cut, tolerance):
        raise WrongAnswer(f"{claim}, but the cut around {around} has capacity {words.sum_of(cut)}")
    if numbers.exceeds(cut, [value], tolerance):
        raise WrongAnswer(
            f"{claim}, but a flow of {words.sum_of(cut)} exists, "
            f"which fills the cut around {around}"
        )


def _transport_problem(graph: Graph) -> tuple[Sequence[Number], Sequence[Number], Sequence[Number]]:
    """The capacity and the cost of each arc, and the demand of each node."""
    if "demand" not in graph.node_data:
        raise ValueError(
            "graph.node_data has no 'demand': a minimum-cost flow needs one for each node, "
            "as flow_networks(demands=True) gives"
        )
    demands = numbers.column("node_data['demand']", graph.node_data["demand"], INFINITIES)
    weights = numbers.weights_of(graph, banned=INFINITIES)
    if not graph.directed and (least := min(weights, default=0)) < 0:
        raise ValueError(
            f"weights[{weights.index(least)}]={words.number(least)}: "
            "the cost of an undirected edge must be at least 0"
        )
    costs = per_arc(graph, weights)
    is_limited = "capacity" in graph.edge_data
    return capacities_of(graph) if is_limited else [math.inf] * len(costs), costs, demands


def _edges_of_some_flow(
    graph: Graph, capacities: Sequence[Number], demands: Sequence[Number], tolerance: float
) -> list[int] | None:
    """The edges that a flow uses to carry all supplies to all demands, if there is such a flow."""
    source, sink = graph.n, graph.n + 1
    supplies = {(source, v): negated(x) for v, x in enumerate(demands) if x < 0}
    needs = {(v, sink): x for v, x in enumerate(demands) if x > 0}
    arcs = [*as_pairs(arcs_of(graph)), *supplies, *needs]
    limits = [*capacities, *supplies.values(), *needs.values()]
    network = Network(graph.n + 2, arcs, numbers.exact(limits))
    side = set(network.minimum_cut(source, {sink})[1])
    cut = [x for (u, v), x in zip(arcs, limits, strict=True) if u in side and v not in side]
    if any(numbers.exceeds(list(due.values()), cut, tolerance) for due in (supplies, needs)):
        return None
    return sorted({arc % graph.m for arc in range(len(capacities)) if network.is_used(arc)})
