"""The values that a column of weights, labels or data may take."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal
from numbers import Real
from random import Random
from typing import Any

from .._graph import is_nan

# A pool with more values than this is likely to be a sample of a wide range.
_MANY = 100


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal)


def _complexity(value: Any) -> tuple[Any, ...]:
    """Whole numbers before short fractions, small before large, and 1 before -1."""
    if not _is_number(value):
        return 2, len(ascii(value))
    if is_nan(value) or value in (math.inf, -math.inf):
        return 3, bool(is_nan(value))
    # A Decimal and a Fraction cannot be compared with each other.
    size = abs(value) if isinstance(value, int) else float(min(abs(value), 1e308))
    is_short = len(str(value)) <= 8 or isinstance(value, int)
    return (0, size, value < 0) if is_short and value == int(value) else (1, len(str(value)), size)


class Pool:
    """Values as they were drawn, the simplest first. A repeated value is the same object.

    `values` holds each once, rising if they are numbers, so that neighbors in the list are close.
    `simplest_index` is the index of the simplest: zero, if it is there.
    """

    def __init__(self, drawn: Sequence[Any]) -> None:
        self._drawn = drawn
        values = list({id(value): value for value in drawn}.values())
        self.simplest_first = sorted(values, key=_complexity)
        if not _is_number(values[0]):  # Hypothesis knows better than we what is simple.
            self.simplest_first.sort(key=lambda value: value is not values[0])
        self.are_numbers = all(
            isinstance(value, int | float) or type(value) is type(values[0]) for value in values
        ) and all(_is_number(value) and not is_nan(value) for value in values)
        self.values = sorted(values) if self.are_numbers else self.simplest_first
        self.simplest_index = next(
            i for i, v in enumerate(self.values) if v is self.simplest_first[0]
        )

    def sample(self, rng: Random, count: int) -> list[Any]:
        """Independent values. From a wide range, often only small ones, whose sums can tie."""
        if len(self.values) > _MANY and rng.random() < 0.3:
            return rng.choices(self.simplest_first[: rng.choice((10, 30, 64))], k=count)
        return rng.choices(self._drawn, k=count)

    def distinct(self, rng: Random, count: int) -> list[Any]:
        """Half the time the simplest few, since those tend to be mistaken for node numbers."""
        width = count + rng.choice([0, 2, count]) if rng.random() < 0.5 else None
        return rng.sample(self.simplest_first[:width], count)

    def nearest(self, numbers: Sequence[int]) -> list[Any]:
        """For each number, the least value that is not below it, or else the greatest."""
        values, last = self.values, len(self.values) - 1
        return [values[bisect_left(values, number, 0, last)] for number in numbers]
