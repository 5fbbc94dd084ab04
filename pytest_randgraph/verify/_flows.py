"""Maximum flows and minimum-cost flows.

A flow certifies itself. `_GivenFlow` reads it, and checks the capacities and the balance at each
node. Its residual network then holds the arcs that could carry more, and the reverse of those that
could carry less. The flow is maximum if no path there leads from the source to the target, and
cheapest if no cycle there is negative.
"""

import math
from collections.abc import Collection, Hashable, Sequence
from fractions import Fraction
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._graph import Graph
from .._util import Edge
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import FROM_GRAPH, Ints
from ._checker import WrongAnswer, checker, require_value
from ._cuts import Network, capacities_of, distinct_terminals, least_cut, leaving
from ._numbers import INFINITIES, ROUNDING_NOISE, TOLERANCE, Number, Numbers, negated, rational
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
    capacities = capacities_of(graph)
    if math.inf in capacities:
        unlimited = as_pairs(arcs_of(graph)[[capacity == math.inf for capacity in capacities]])
        if walk := route(graph.n, unlimited, True, start, goal):
            raise ValueError(
                f"graph has no maximum flow: {words.path(graph, walk)} has infinite capacity"
            )
    if (value := numbers.plain(answer)) is not None:
        side = least_cut(graph, capacities, start, goal)
        cut, around = leaving(graph, capacities, side), words.nodes(graph, side)
        witness = f"a flow of {words.sum_of(cut)} exists, and the cut around {around} has capacity"
        noise = numbers.noise_from(capacities, value, numbers.precision([value], tolerance))
        require_value(value, cut, tolerance, witness, noise)
        return
    flow = _GivenFlow(graph, answer, capacities, [0] * graph.n, tolerance, terminals=(start, goal))
    sent = flow.sent_by(start)
    residual, _, _ = flow.residual(scale=abs(rational(numbers.total(sent))))
    if walk := route(graph.n, as_pairs(residual), True, start, goal):
        claim = f"the flow of {words.sum_of(sent)} is not maximum"
        raise WrongAnswer(f"{claim}: {words.path(graph, walk)} is an augmenting path")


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
    capacities, costs, demands = _transport_problem(graph)
    arcs = arcs_of(graph)
    unlimited = [x if y == math.inf else math.inf for x, y in zip(costs, capacities, strict=True)]
    endless = negative_cycle_among(graph.n, arcs, unlimited, tolerance)
    if answer is None or endless:
        used = _edges_of_some_flow(graph, capacities, demands, tolerance)
        if used is not None and endless:
            cycle = priced_cycle(graph, arcs, costs, endless)
            raise ValueError(f"graph has no cheapest flow: {cycle}, and has infinite capacity")
        if used is not None:
            raise WrongAnswer(
                "the answer is that the demands cannot be met, "
                f"but a flow on the edges {words.edges(graph, used)} meets them"
            )
        if answer is None:
            return
    flow = _GivenFlow(graph, answer, capacities, demands, tolerance, costs)
    residual, can_grow, can_shrink = flow.residual()
    prices = [*compress(costs, can_grow), *map(negated, compress(costs, can_shrink))]
    if found := negative_cycle_among(graph.n, residual, prices, tolerance):
        cycle = priced_cycle(graph, residual, prices, found)
        raise WrongAnswer(f"the flow is not the cheapest: a unit sent around {cycle}")


def _transport_problem(graph: Graph) -> tuple[Numbers, Numbers, Numbers]:
    """The capacity and the cost of each arc, and the demand of each node."""
    if "demand" not in graph.node_data:
        raise ValueError(
            "graph.node_data has no 'demand': a minimum-cost flow needs one for each node, "
            "as flow_networks(demands=True) gives"
        )
    demands = numbers.column("node_data['demand']", graph.node_data["demand"], INFINITIES)
    weights = numbers.weights_of(graph, banned=INFINITIES)
    if not graph.directed:
        numbers.require_no_negative("weights", weights, "the cost of an undirected edge")
    costs = per_arc(graph, weights)
    is_limited = "capacity" in graph.edge_data
    return capacities_of(graph) if is_limited else [math.inf] * len(costs), costs, demands


def _edges_of_some_flow(
    graph: Graph, capacities: Numbers, demands: Numbers, tolerance: float
) -> list[int] | None:
    """The edges that a flow uses to carry all supplies to all demands, if there is such a flow."""
    source, sink = graph.n, graph.n + 1
    supplies = {(source, v): negated(x) for v, x in enumerate(demands) if x < 0}
    needs = {(v, sink): x for v, x in enumerate(demands) if x > 0}
    arcs = [*as_pairs(arcs_of(graph)), *supplies, *needs]
    limits = [*capacities, *supplies.values(), *needs.values()]
    network = Network(graph.n + 2, arcs, numbers.exact(limits))
    side = set(network.minimum_cut(source, {sink})[1])
    cut = {i for i, (u, v) in enumerate(arcs) if u in side and v not in side}
    for due in supplies, needs:
        # Arcs in both sums are left out, or one huge demand that is met would hide a small one.
        ids = {i for i, arc in enumerate(arcs) if arc in due}
        wanted, possible = ([limits[i] for i in only] for only in (ids - cut, cut - ids))
        if numbers.exceeds(wanted, possible, tolerance):
            return None
    return sorted({arc % graph.m for arc in range(len(capacities)) if network.is_used(arc)})


class _GivenFlow:
    """An amount on each of `arcs_of(graph)`, within the capacities, that meets the demands.

    The `terminals` may send or receive any amount.
    """

    def __init__(
        self,
        graph: Graph,
        answer: Any,
        capacities: Numbers,
        demands: Numbers,
        tolerance: float,
        costs: Numbers | None = None,
        terminals: Collection[int] = (),
    ) -> None:
        self._graph, self._arcs, self._capacities = graph, arcs_of(graph), capacities
        if read.is_mapping(answer):
            given, self._amounts = _from_mapping(graph, answer, capacities, costs, tolerance)
        else:
            given = self._amounts = _from_sequence(graph, answer)
        self._flow, self._limit, demand = numbers.arrays(
            self._amounts, capacities, demands, terms=len(capacities) + 2
        )
        error = max(numbers.precision(column, tolerance) for column in (given, capacities, demands))
        as_dtype = float if self._flow.dtype == float else Fraction
        self._error: Number = as_dtype(error) if error else 0
        # Where flow was sent and taken back, floats leave a trace that no term there accounts for.
        most = np.abs(self._flow).max(initial=0)
        noise = numbers.noise_from(capacities, most, numbers.precision(given, tolerance))
        self._noise = max(as_dtype(noise), min(self._error, as_dtype(ROUNDING_NOISE)) * most)
        self._require_capacities()
        self._require_balance(demands, demand, terminals)

    def sent_by(self, v: int) -> list[Number]:
        """The terms of what leaves a node, less what enters it."""
        return self._at(v, 0) + [negated(amount) for amount in self._at(v, 1)]

    def residual(self, scale: Number = None) -> tuple[Ints, NDArray[Any], NDArray[Any]]:
        """The residual network's arcs, and masks of the arcs that can carry more, and less.

        Room that is within the tolerance of `scale`, by default the arc's own flow, does not count.
        """
        if scale is None:
            scale = self._flow
        elif self._flow.dtype == float:
            scale = float(scale)
        margin = self._noise + self._error * scale
        more, less = self._flow + margin < self._limit, self._flow > margin
        return np.concatenate([self._arcs[more], self._arcs[less, ::-1]]), more, less

    def _at(self, v: int, end: int) -> list[Number]:
        return [self._amounts[arc] for arc in np.flatnonzero(self._arcs[:, end] == v).tolist()]

    def _require_capacities(self) -> None:
        flow, noise = self._flow, self._noise
        is_outside = (flow < -noise) | (flow - flow * self._error - noise > self._limit)
        for arc in np.flatnonzero(is_outside)[:1]:
            capacity = words.number(self._capacities[arc])
            raise WrongAnswer(
                f"{words.path(self._graph, read.pair_at(self._arcs, arc))} carries "
                f"{words.number(self._amounts[arc])}, "
                + ("which is negative" if flow[arc] < 0 else f"but its capacity is {capacity}")
            )

    def _require_balance(
        self, demands: Numbers, demand: NDArray[Any], terminals: Collection[int]
    ) -> None:
        is_link = self._arcs[:, 0] != self._arcs[:, 1]
        sent, received = np.zeros_like(demand), np.zeros_like(demand)
        np.add.at(sent, self._arcs[is_link, 0], self._flow[is_link])
        np.add.at(received, self._arcs[is_link, 1], self._flow[is_link])
        margin = self._noise + self._error * np.maximum(sent, received)
        is_off = np.abs(received - sent - demand) > margin
        is_off[list(terminals)] = False
        for v in np.flatnonzero(is_off)[:1]:
            raise WrongAnswer(
                f"node {words.node(self._graph, v)} receives {words.sum_of(self._at(v, 1))} "
                f"and sends {words.sum_of(self._at(v, 0))}"
                + (f", but its demand is {words.number(demands[v])}" if demands[v] else "")
            )


def _finite(graph: Graph, values: Sequence[Any], pairs: Sequence[Edge]) -> Numbers:
    def error_at(index: int) -> WrongAnswer:
        arc, amount = words.path(graph, pairs[index]), words.value(values[index])
        return WrongAnswer(f"{arc} carries {amount}, which is not a finite number")

    return numbers.all_plain(values, error_at, banned=INFINITIES)


def _from_sequence(graph: Graph, answer: Any) -> Numbers:
    amounts = _finite(graph, read.one_each(graph, answer, graph.m, "edge"), graph.edges)
    if graph.directed:
        return amounts
    return [max(x, 0) for x in amounts] + [negated(min(x, 0)) for x in amounts]


def _from_mapping(
    graph: Graph, answer: Any, capacities: Numbers, costs: Numbers | None, tolerance: float
) -> tuple[Numbers, Numbers]:
    """The amounts as they are given, and as they fall on the arcs."""
    pairs, keys, values = _entries(graph, answer)
    given = _finite(graph, values, pairs)
    between: dict[Edge, list[int]] = {pair: [] for pair, x in zip(pairs, given, strict=True) if x}
    for arc, pair in enumerate(as_pairs(arcs_of(graph))):
        if pair in between and (arc < graph.m or pair[0] != pair[1]):
            between[pair].append(arc)
    amounts: list[Number] = [0] * len(capacities)
    for pair, key, amount in zip(pairs, keys, given, strict=True):
        if not amount:
            continue
        arcs = between[pair]
        if key is not read.MISSING:
            in_order = sorted(arcs, key=lambda arc: arc % graph.m)
            arcs = [arc for index, arc in enumerate(in_order) if index == key]
        if not arcs:
            name = words.path(graph, pair)
            name += "" if key is read.MISSING else f" with the key {words.value(key)}"
            raise WrongAnswer(f"{name} carries {words.number(amount)}, but it is not an edge")
        if len(arcs) == 1 or amount < 0:
            amounts[arcs[0]] = amount
            continue
        limits = [capacities[arc] for arc in arcs]
        if numbers.exceeds([amount], limits, tolerance):
            raise WrongAnswer(
                f"{words.path(graph, pair)} carries {words.number(amount)}, "
                f"but its {len(arcs)} edges have a capacity of {words.sum_of(limits)}"
            )
        rest = rational(amount)
        for arc in arcs if costs is None else sorted(arcs, key=costs.__getitem__):
            share = rest if capacities[arc] == math.inf else min(rest, rational(capacities[arc]))
            amounts[arc] = float(share) if type(amount) is float else share
            rest -= share
    return given, amounts


def _entries(graph: Graph, answer: Any) -> tuple[list[Edge], list[Any], list[Any]]:
    """Each amount in a dict of dicts, with its pair, and its key if a multigraph gave it one."""
    names, keys, values = [], [], []
    for u, row in answer.items():
        if not read.is_mapping(row):
            raise WrongAnswer(
                "a flow must be a dict of dicts, flow[u][v], "
                f"but flow[{words.value(u)}] is {words.value(row)}"
            )
        for v, entry in row.items():
            is_keyed = type(entry) not in (int, float) and read.is_mapping(entry)
            for key, value in entry.items() if is_keyed else [(read.MISSING, entry)]:
                names += [u, v]
                keys.append(key)
                values.append(value)
    read.node_numbers(graph, list(answer.keys()))  # Also those with an empty row.
    return list(as_pairs(read.node_numbers(graph, names).reshape(-1, 2))), keys, values
