"""Draws the weights and the data: one value for each node or edge of the shape.

A value belongs to the id that its node or edge has in the shape, so it stays there whatever else
the shrinker deletes. The patterns are those of `@search`, but here each value is a draw from
Hypothesis, or a copy of one, so that Hypothesis can shrink it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import cycle
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import Graph, copy_if_mutable, fields, is_nan, trusted_graph
from .._sampling import edge_values, node_values
from .._util import Edge, shown
from ._record import Record

Draw = Callable[[st.SearchStrategy[Any]], Any]

# Each draw spends some of the 8,192 bytes of a test. The columns divide this many among them.
_MOST_DRAWS = 200
# Enough that the least of them is near the end of its range, and few enough to shrink quickly.
_POOL_DRAWS = 10
# Not bytes, which Hypothesis would copy over those of the structure.
_CAPS = st.integers(0, 127)


def checked_weight(value: object) -> Any:
    if type(value) is int or type(value) is float:
        return value
    try:
        return fields.weights([value], 1)[0]
    except TypeError:
        raise InvalidArgument(f"weights drew {shown(value)}: must be a real number") from None


@dataclass
class _DrawnPool:
    """The pool of one column of one example. It draws only the values that the pattern asks for."""

    draw: Callable[[], Any]
    most_draws: int
    draw_zero: Callable[[], list[Any]] = list
    _drawn: list[Any] = field(default_factory=list)

    def sample(self, rng: Random, count: int) -> list[Any]:
        values = self._draw(count)
        return values + rng.choices(values, k=count - len(values))

    def _draw(self, count: int) -> list[Any]:
        left = max(self.most_draws - len(self._drawn), 1)
        values = [self.draw() for _ in range(min(count, left))]
        self._drawn += values
        return values

    @cached_property
    def values(self) -> list[Any]:
        """Repeats stay, so that an index keeps its meaning when the shrinker makes two equal."""
        values = self.draw_zero() + self._draw(_POOL_DRAWS)
        return sorted(values) if self.are_numbers else values

    @cached_property
    def simplest_index(self) -> int:
        values = self.values
        return values.index(min(values, key=abs)) if self.are_numbers else 0

    @property
    def are_numbers(self) -> bool:
        return all(map(is_number, self._drawn))


def is_number(value: object) -> bool:
    """Whether it can be sorted among other numbers."""
    return isinstance(value, int | float | Fraction | Decimal) and not is_nan(value)


def draws_per_column(record: Record) -> int:
    columns = len(record.node_data) + len(record.edge_data) + (record.weights is not None)
    return _MOST_DRAWS // max(columns, 1)


def with_values(
    draw: Draw,
    record: Record,
    zeros: st.SearchStrategy[list[Any]],
    rng: Random,
    n: int,
    pairs: list[Edge],
) -> Graph:
    """The whole shape, with a value in each column for every node or edge."""
    pairs = pairs or [(0, 0)]  # Values are needed for the edges that a repair may add.
    most = draws_per_column(record)

    def column(pattern: Callable[..., list[Any]], values: st.SearchStrategy[Any]) -> list[Any]:
        pool = _DrawnPool(lambda: draw(values), most)
        return list(map(copy_if_mutable, pattern(rng, pool, n, pairs)))

    weights = None
    if (numbers := record.weights) is not None:
        pool = _DrawnPool(lambda: checked_weight(draw(numbers)), most, lambda: draw(zeros))
        weights = tuple(edge_values(rng, pool, n, pairs))
    edge_data = {name: column(edge_values, values) for name, values in record.edge_data.items()}
    node_data = {
        name: column(node_values, values) if n else [] for name, values in record.node_data.items()
    }
    for rule in record.space.rules:
        if rule.column is not None:
            draft = rule.draft(rng, n)
            node_data[rule.column] = _capped(draw, draft) if rule.is_amount else draft
    return trusted_graph(
        n,
        tuple(pairs),
        weights,
        record.space.family.bounds.directed,
        node_data=fields.columns(node_data, n, "node"),
        edge_data=fields.columns(edge_data, len(pairs), "edge"),
    )


def _capped(draw: Draw, amounts: list[int]) -> list[int]:
    """Amounts that came from the seed, each limited by a draw so that it shrinks toward zero."""
    caps = cycle([draw(_CAPS) for _ in amounts[:_MOST_DRAWS]])
    return [max(-cap, min(amount, cap)) for amount, cap in zip(amounts, caps, strict=False)]
