"""Draws the weights and the data: one value for each node or edge of the shape.

A value belongs to the id that its node or edge has in the shape, so it stays there whatever else
the shrinker deletes. Values are only ever drawn from their strategy, or copied.
"""

from collections.abc import Callable, Collection
from copy import deepcopy
from itertools import cycle
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import fields, is_nan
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
    "independent": 38,
    "ties": 14,
    "lowest": 14,  # many take the lowest draw, so that zeros and negatives come together
    "zeros": 16,  # the same, but half the time with a zero if the strategy has one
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


def copy_if_mutable(value: Any) -> Any:
    """A test may change a list in one node's data, and must not see it change in another's."""
    try:
        hash(value)
    except TypeError:
        return deepcopy(value)
    return value


def _pattern(rng: Random, shares: dict[str, int]) -> str:
    return rng.choices(list(shares), list(shares.values()))[0]


def data_column(
    draw: Draw, values: st.SearchStrategy[Any], rng: Random, count: int, most: int
) -> list[Any]:
    """`count` values of any type, from at most `most` draws."""
    pattern = _pattern(rng, _DATA_PATTERNS)
    # Each of these bytes, when the shrinker lowers it to 0, spreads one value over the column.
    # Without that, all but a few values become the simplest, and then no node can stand in for
    # another: a graph stays large because the values that matter sit far apart.
    spreads = draw(st.binary(min_size=min(count, most), max_size=min(count, most)))
    most = min(most, _tied(rng, count)) if pattern == "ties" else most
    column = _draws(draw, values, rng, count, most)
    if pattern == "usual":
        share = rng.choice([0.4, 0.7])
        column = [copy_if_mutable(column[0]) if rng.random() < share else value for value in column]
    return [copy_if_mutable(column[spreads.index(0)]) for _ in column] if 0 in spreads else column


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
        self._pairs, self._pattern = pairs, _pattern(rng, _WEIGHT_PATTERNS)
        most = min(most, _tied(rng, len(pairs))) if self._pattern == "ties" else most
        zero = draw(zeros) if self._pattern == "zeros" else []
        self._column = list(map(checked_weight, _draws(draw, values, rng, len(pairs), most)))
        share = rng.choice([0.2, 0.2, 0.4, 0.4, 0.9])
        is_common = [rng.random() < share for _ in pairs]
        if any(map(is_nan, self._column)):
            self._pattern = "independent"
        if self._pattern in ("lowest", "zeros"):
            common = zero[0] if zero else min(self._column)
            self._column = [
                common if c else w for c, w in zip(is_common, self._column, strict=True)
            ]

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
