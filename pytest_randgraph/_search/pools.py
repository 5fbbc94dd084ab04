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
from .._shrink import Simplifier, among, toward_zero

# How many consecutive integers are listed on each side of zero, and at each end of a range.
_RUN = 32
# Where a range that has no bound ends. It is past what 64 bits hold.
_FAR = 2**70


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
    """Distinct values that are known to be allowed. No other value is ever used.

    `values` rise if they are numbers, so that neighbors in the list are close. `home` is the
    place of the plainest: zero, if it is there.
    """

    def __init__(self, values: Sequence[Any]) -> None:
        self.plainest_first = sorted(values, key=_plainness)
        if not _is_number(values[0]):  # Hypothesis knows better than we what is plain.
            self.plainest_first.sort(key=lambda value: value is not values[0])
        self.are_numbers = all(
            isinstance(value, int | float) or type(value) is type(values[0]) for value in values
        ) and all(_is_number(value) and not is_nan(value) for value in values)
        self.values = sorted(values) if self.are_numbers else self.plainest_first
        self.home = next(i for i, v in enumerate(self.values) if v is self.plainest_first[0])

    def sample(self, rng: Random, count: int) -> list[Any]:
        """Independent values."""
        return rng.choices(self.values, k=count)

    def distinct(self, rng: Random, count: int) -> list[Any]:
        """Half the time the plainest few, since those tend to be mistaken for node numbers."""
        width = count + rng.choice([0, 2, count]) if rng.random() < 0.5 else None
        return rng.sample(self.plainest_first[:width], count)

    def nearest(self, numbers: Sequence[int]) -> list[Any]:
        """For each number, the least value that is not below it, or else the greatest."""
        values, last = self.values, len(self.values) - 1
        return [values[bisect_left(values, number, 0, last)] for number in numbers]

    def simplifier(self) -> Simplifier:
        return among(self.plainest_first)

    def code_of(self, value: Any) -> int:
        """A number by which a value can be stored, whatever its type."""
        return self._texts().index(repr(value))

    def value_of(self, code: int) -> Any:
        return self.values[code]

    def _texts(self) -> list[str]:
        return [repr(value) for value in self.values]


class Integers(Pool):
    """Every integer of a range. `values` lists the notable ones, and at least `at_least`."""

    def __init__(self, low: int | None, high: int | None, at_least: int = 0) -> None:
        self._low = min(-_FAR, 2 * (high or 0)) if low is None else low
        self._high = max(_FAR, 2 * (low or 0)) if high is None else high
        self._is_bounded = low is not None and high is not None
        low, high = self._low, self._high
        home, run = min(max(0, low), high), max(_RUN, at_least)
        notable = {*range(home - run, home + run + 1), *range(low, low + 4)}
        notable |= {*range(high - _RUN, high + 1)} if self._is_bounded else {high}
        for power in range(6, 65):
            steps = (-1, 0, 1) if power in (7, 8, 15, 16, 31, 32, 53, 63, 64) else (0,)
            notable |= {sign * 2**power + step for sign in (1, -1) for step in steps}
        super().__init__([value for value in notable if low <= value <= high])

    def sample(self, rng: Random, count: int) -> list[Any]:
        low, high = self._low, self._high
        if high - low < len(self.values) or rng.random() < 0.1:
            return rng.choices(self.values, k=count)
        if not self._is_bounded or rng.random() < 0.3:
            home, reach = self.values[self.home], rng.choice([10, 30, 100, 1000, 2**31, _FAR])
            low, high = max(low, home - reach), min(high, home + reach)
        if high - low < 2**32:
            return rng.choices(range(low, high + 1), k=count)
        return [rng.randint(low, high) for _ in range(count)]

    def simplifier(self) -> Simplifier:
        return toward_zero(self._low, self._high)

    def code_of(self, value: Any) -> int:
        return self.value_of(value)

    def value_of(self, code: int) -> int:
        if type(code) is not int or not self._low <= code <= self._high:
            raise ValueError(f"{code!r} is not in the range")
        return code
