"""Draws the weights and the data: one value for each node or edge of the shape.

A value belongs to the id that its node or edge has in the shape, so it stays there whatever else
the shrinker deletes. Values are only ever drawn from their strategy, or copied.
"""

from collections.abc import Callable, Collection
from itertools import cycle
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import copy_if_mutable, fields, is_nan
from .._util import Edge, shown

Draw = Callable[[st.SearchStrategy[Any]], Any]

_MOST_CAPS = 200
# How often each pattern comes, in percent. Chance alone seldom makes any but the first.
_DATA_PATTERNS = {
    "independent": 64,  # one draw each
    "ties": 18,  # a few draws, shared
    "usual": 18,  # many take the first draw, so that flags are sparse or dense
}
_WEIGHT_PATTERNS = {
    "independent": 36,
    "ties": 12,
    "lowest": 10,  # many take the lowest draw, so that zeros and negatives come together
    "zeros": 12,  # the same, but half the time with a zero if the strategy has one
    "low": 12,  # all share the lowest few draws and that zero, so that sums tie as well
    "rising": 6,  # in the order in which the edges were built
    "falling": 4,
    "by span": 8,  # short cuts are the heavy edges, so that the lightest paths are long
}


def _draws(
    draw: Draw, values: st.SearchStrategy[Any], rng: Random, count: int, most: int
) -> list[Any]:
    """`count` values from at most `most` draws."""
    drawn = [draw(values) for _ in range(min(count, most))]
    return drawn + [copy_if_mutable(rng.choice(drawn)) for _ in range(count - len(drawn))]


def _tied(rng: Random, count: int) -> int:
    """The number of draws that `count` tied values share."""
    return rng.choice([1, 2, 2, 3, 3, count // 2 + 1])


def _pattern(rng: Random, shares: dict[str, int]) -> str:
    return rng.choices(list(shares), list(shares.values()))[0]


def data_column(
    draw: Draw, values: st.SearchStrategy[Any], rng: Random, count: int, most: int
) -> list[Any]:
    """`count` values of any type, from at most `most` draws."""
    pattern = _pattern(rng, _DATA_PATTERNS)
    most = min(most, _tied(rng, count)) if pattern == "ties" else most
    column = _draws(draw, values, rng, count, most)
    if pattern == "usual":
        share = rng.choice([0.4, 0.7])
        column = [copy_if_mutable(column[0]) if rng.random() < share else value for value in column]
    return column


def capped(draw: Draw, amounts: list[int]) -> list[int]:
    """Amounts that came from the seed, each limited by a byte so that it shrinks toward zero."""
    size = min(len(amounts), _MOST_CAPS)
    caps = cycle(draw(st.binary(min_size=size, max_size=size)))
    return [max(-cap, min(amount, cap)) for amount, cap in zip(amounts, caps, strict=False)]


class Weights:
    """Numbers for the edges of a shape, from at most `most` draws."""

    def __init__(
        self,
        draw: Draw,
        values: st.SearchStrategy[Any],
        zeros: st.SearchStrategy[list[Any]],
        rng: Random,
        pairs: list[Edge],
        most: int,
    ) -> None:
        m, pattern = len(pairs), _pattern(rng, _WEIGHT_PATTERNS)
        zero = draw(zeros) if pattern in ("zeros", "low") else []
        count = m  # How many edges have a value of their own.
        if pattern == "ties":
            most = min(most, _tied(rng, m))
        elif pattern == "low":
            count = min(m, 12)
        elif pattern in ("lowest", "zeros"):
            count = max(round(m * rng.choice([0.8, 0.6, 0.6, 0.1])), min(m, 3))
        column = list(map(checked_weight, _draws(draw, values, rng, count, most)))
        ordered = [] if any(map(is_nan, column)) else sorted(column)
        if pattern == "low":
            column = rng.choices(ordered[: rng.randint(1, 4)] + zero or column, k=m)
        elif count < m:
            column += (zero or ordered or column)[:1] * (m - count)
            rng.shuffle(column)
        self._pairs, self._column = pairs, column
        self._pattern = pattern if ordered else "independent"

    def column(self, ids: Collection[int]) -> list[Any]:
        """A weight for each edge. An order holds among the edges with these ids."""
        column = list(self._column)
        if self._pattern in ("rising", "falling", "by span"):
            # The draws of deleted edges play no part, so the shrinker is free to zero them.
            ranked = sorted(set(ids), key=self._rank)
            for index, weight in zip(ranked, sorted(column[i] for i in ranked), strict=True):
                column[index] = weight
        return column

    def _rank(self, index: int) -> int:
        u, v = self._pairs[index]
        return {"rising": index, "falling": -index, "by span": abs(u - v)}[self._pattern]


def checked_weight(value: object) -> Any:
    if type(value) is int or type(value) is float:
        return value
    try:
        return fields.weights([value], 1)[0]
    except TypeError:
        raise InvalidArgument(f"weights drew {shown(value)}: must be a real number") from None
