"""Reads a flow, and checks that it is one."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._graph import Graph
from .._util import Edge
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer
from ._numbers import INFINITIES, ROUNDING_NOISE, Number, negated, rational
from ._walks import arcs_of, as_pairs


class GivenFlow:
    """An amount on each of `arcs_of(graph)`, within the capacities, that meets the demands.

    The `terminals` may send or receive any amount.
    """

    def __init__(
        self,
        graph: Graph,
        answer: Any,
        capacities: Sequence[Number],
        demands: Sequence[Number],
        tolerance: float,
        costs: Sequence[Number] | None = None,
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
        noise = min(self._error, as_dtype(ROUNDING_NOISE))
        self._noise = noise * np.abs(self._flow).max(initial=0)
        self._require_capacities()
        self._require_balance(demands, demand, terminals)

    def sent_by(self, v: int) -> list[Number]:
        """The terms of what leaves a node, less what enters it."""
        return self._at(v, 0) + [negated(amount) for amount in self._at(v, 1)]

    def residual(self, scale: Number = None) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which arcs can carry more, and which less, by an amount that counts beside `scale`."""
        if scale is None:
            scale = self._flow
        elif self._flow.dtype == float:
            scale = float(scale)
        margin = self._noise + self._error * scale
        return self._flow + margin < self._limit, self._flow > margin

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
        self, demands: Sequence[Number], demand: NDArray[Any], terminals: Collection[int]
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


def _finite(graph: Graph, values: Sequence[Any], pairs: Sequence[Edge]) -> Sequence[Number]:
    def error_at(index: int) -> WrongAnswer:
        return WrongAnswer(
            f"{words.path(graph, pairs[index])} carries {words.value(values[index])}, "
            "which is not a finite number"
        )

    return numbers.all_plain(values, error_at, banned=INFINITIES)


def _from_sequence(graph: Graph, answer: Any) -> Sequence[Number]:
    amounts = _finite(graph, read.one_each(graph, answer, graph.m, "edge"), graph.edges)
    if graph.directed:
        return amounts
    return [max(x, 0) for x in amounts] + [negated(min(x, 0)) for x in amounts]


def _from_mapping(
    graph: Graph,
    answer: Any,
    capacities: Sequence[Number],
    costs: Sequence[Number] | None,
    tolerance: float,
) -> tuple[Sequence[Number], Sequence[Number]]:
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
            arcs = [arc for place, arc in enumerate(in_order) if place == key]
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
