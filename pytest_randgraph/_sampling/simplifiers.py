"""Makes the weights, labels and data of a failing graph plainer, one value at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

from .._families import Space
from .._graph import Graph, is_nan

Accept = Callable[[Any], bool]
# Offers values that are plainer than the given one. The last that is accepted is the plainest.
Simplifier = Callable[[Any, Accept], None]
_PLAINEST_FEW = 4


class Column(NamedTuple):
    """A field of `Graph` with a value for each node or edge, and its name if it is data."""

    field: Literal["weights", "labels", "node_data", "edge_data"]
    name: str | None = None

    def of(self, graph: Graph) -> Sequence[Any]:
        values = getattr(graph, self.field)
        return (values if self.name is None else values.get(self.name)) or ()

    def groups(self, graph: Graph) -> list[list[int]]:
        """The places to change at once: equal values together, since a tie may be the cause,
        and then each one alone."""
        ties: dict[str, list[int]] = {}
        for place, value in enumerate(self.of(graph)):
            ties.setdefault(repr(value), []).append(place)
        singles = [[place] for place in range(len(self.of(graph)))]
        return [group for group in ties.values() if len(group) > 1] + singles

    def changed(self, graph: Graph, group: list[int], value: Any) -> Graph | None:
        """The graph with `value` in those places. None if two nodes would share a label."""
        values = list(self.of(graph))
        if group[-1] >= len(values) or (self.field == "labels" and (value in values or group[1:])):
            return None
        for place in group:
            values[place] = value
        new = values if self.name is None else {**getattr(graph, self.field), self.name: values}
        return graph.replace(**{self.field: new})


def default_simplifiers(space: Space) -> dict[Column, Simplifier]:
    """For the columns whose valid values the space knows. Any other keeps its values."""
    bounds = {
        Column("node_data", rule.column): (-math.inf, math.inf)
        for rule in space.rules
        if rule.is_amount
    }
    if space.weight_range is not None:
        bounds[Column("weights")] = space.weight_range
    return {column: toward_zero(*bounds[column]) for column in bounds}


def toward_zero(low: Any, high: Any) -> Simplifier:
    """For a column in which any number from `low` to `high` is valid."""
    return partial(_toward_zero, (low, high))


def among(pool: Sequence[Any]) -> Simplifier:
    """Offers only values of `pool`, which holds the plainest first."""
    ranks = {repr(value): rank for rank, value in reversed(list(enumerate(pool)))}

    def simplify(value: Any, accept: Accept) -> None:
        rank = ranks.get(repr(value), len(pool))
        few = min(rank, _PLAINEST_FEW)
        if not any(accept(pool[plainer]) for plainer in range(few)):
            _bisect(few - 1, rank, lambda plainer: accept(pool[plainer]))

    return simplify


def _bisect(near: int, far: int, accept: Accept) -> None:
    """`near` is refused and `far` accepted. Doubling the step finds a near answer in few calls."""
    step = 1
    while (gap := abs(far - near)) > 1:
        middle = near + min(step, gap // 2) * (1 if far > near else -1)
        if accept(middle):
            far = middle
        else:
            near, step = middle, 2 * step


def _toward_zero(bounds: tuple[Any, Any], weight: Any, accept: Accept) -> None:
    """Offers numbers within the bounds that are nearer to zero, or have fewer digits."""
    low, high = bounds
    goal = min(max(0, low), high)
    whole = math.ceil(goal) if 0 < goal < math.inf else math.floor(goal) if goal > -math.inf else 0
    if low <= whole <= high:
        goal = whole

    def accept_whole(number: int) -> bool:
        return bool(low <= number <= high and accept(type(weight)(number)))

    if not is_nan(weight) and weight == goal:
        return
    if accept_whole(whole) if goal == whole else accept(goal):
        return
    if is_nan(weight) or abs(weight) == math.inf:
        return
    near, far = whole, int(weight)
    if far != weight and not accept_whole(far):
        for digits in range(1, 7):
            shorter = round(weight, digits)
            if shorter == weight or (low <= shorter <= high and accept(shorter)):
                break
        return
    _bisect(near, far, accept_whole)
