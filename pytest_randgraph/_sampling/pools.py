"""The values that a column of weights, labels or data may take."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cached_property
from numbers import Real
from random import Random
from typing import Any

from .._graph import is_nan
from .simplifiers import Simplifier, among, toward_zero

# A pool with more values than this is likely to be a sample of a wide range.
_MANY = 100


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal)


def _plainness(value: Any) -> tuple[Any, ...]:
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
    """Distinct values that are known to be allowed.

    `values` rise if they are numbers, so that neighbors in the list are close. `home` is the
    place of the plainest: zero, if it is there. `can_draw` vouches for further integers.
    """

    def __init__(self, values: Sequence[Any], can_draw: Callable[[int], bool]) -> None:
        self._can_draw = can_draw
        self.plainest_first = sorted(values, key=_plainness)
        if not _is_number(values[0]):  # Hypothesis knows better than we what is plain.
            self.plainest_first.sort(key=lambda value: value is not values[0])
        self.are_numbers = all(
            isinstance(value, int | float) or type(value) is type(values[0]) for value in values
        ) and all(_is_number(value) and not is_nan(value) for value in values)
        self.values = sorted(values) if self.are_numbers else self.plainest_first
        self.home = next(i for i, v in enumerate(self.values) if v is self.plainest_first[0])

    def sample(self, rng: Random, count: int) -> list[Any]:
        """Independent values. From a wide range, often only small ones, whose sums can tie."""
        if len(self.values) > _MANY and rng.random() < 0.3:
            return rng.choices(self.plainest_first[: rng.choice((10, 30, 64))], k=count)
        return rng.choices(self.values, k=count)

    def distinct(self, rng: Random, count: int) -> list[Any]:
        """Half the time the plainest few, since those tend to be mistaken for node numbers."""
        width = count + rng.choice([0, 2, count]) if rng.random() < 0.5 else None
        return rng.sample(self.plainest_first[:width], count)

    def nearest(self, numbers: Sequence[int]) -> list[Any]:
        """For each number, the least value that is not below it, or else the greatest."""
        values, last = self.values, len(self.values) - 1
        return [values[bisect_left(values, number, 0, last)] for number in numbers]

    def simplify(self, value: Any, accept: Callable[[Any], bool]) -> None:
        """Offers plainer values of the pool, and then the integers that lie between them."""
        best = [value]

        def offer(plainer: Any) -> bool:
            if is_accepted := accept(plainer):
                best.append(plainer)
            return is_accepted

        if repr(value) in self._places or not self.are_numbers:
            self._among(value, offer)
        else:
            rank = bisect_left(self.plainest_first, _plainness(value), key=_plainness)
            among(self.plainest_first[:rank])(value, offer)
        home = self.values[self.home]
        if type(best[-1]) is type(home) is int and len(self.values) > _MANY:
            simplify = toward_zero(min(home, best[-1]), max(home, best[-1]))
            simplify(best[-1], lambda number: self._has(number) and accept(number))

    @cached_property
    def _among(self) -> Simplifier:
        return among(self.plainest_first)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {repr(value): place for place, value in enumerate(self.values)}

    def _has(self, number: int) -> bool:
        return repr(number) in self._places or self._can_draw(number)

    def code_of(self, value: Any) -> int | list[int]:
        """Plain data by which to store a value of any type: an integer itself, or else a place."""
        return value if type(value) is int else [self._places[repr(value)]]

    def value_of(self, code: Any) -> Any:
        if type(code) is not int:
            return self.values[code[0]]
        if not self._has(code):
            raise KeyError(code)
        return code
