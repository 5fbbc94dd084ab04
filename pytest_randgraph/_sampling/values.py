"""The values that one strategy gives for a column of weights, labels or data.

To ask Hypothesis for every weight of every graph would take ten times as long as the rest of a
search. So values are drawn into a pool, which grows as the search goes on, and graphs take theirs
from it. The choices that drew each value are kept: they are how it is stored, and how it shrinks.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from numbers import Number, Real
from random import Random
from typing import TYPE_CHECKING, Any

from .._graph import copy_if_mutable, is_nan
from .._running import Discard
from .tape import CLOSE, OPEN, Case, Tape, pack, unpack

if TYPE_CHECKING:
    from .source import Source

# The pool doubles each time that it has served sixteen times as many graphs, up to a size that
# keeps the memory flat. A draw that makes many choices counts as several, which bounds the time.
_FIRST_DRAWS = 128
_MOST_DRAWS = 16_384
_CHOICES_PER_DRAW = 8
# A round of draws ends after this many that gave nothing new, and more for each known value.
_PATIENCE = 32
_MOST_TEMPLATES = 3
# Stands for the choices of a value that no strategy drew, such as one of the user's example.
FOREIGN = "foreign"
_NUMBERS = ("integer", "float")


# A pool with more values than this is likely to be a sample of a wide range.
_MANY = 100


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal)


def _is_real(value: object) -> bool:
    return _is_number(value) and not is_nan(value)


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
        ) and all(map(_is_real, values))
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


def _key(value: object) -> Hashable:
    """0.0, -0.0 and 0 are three values. Any object but a plain one goes by its identity."""
    if type(value) in (int, str, bytes):
        return type(value), value
    return (type(value), repr(value)) if isinstance(value, Number) else id(value)


class Values:
    """`draw` makes one value from a tape, or raises `Discard`.

    With `distinct`, they are labels: it tries for that many unequal ones, and keeps no equal ones.
    """

    def __init__(self, draw: Callable[[Tape], Any], source: Source, distinct: int = 0) -> None:
        self.draw = draw
        self.is_mutable = False
        self._source, self._distinct = source, distinct
        self._drawn: list[Any] = []
        self._by_choices: dict[Hashable, Any] = {}
        self._codes: dict[Hashable, tuple[Any, list[Any]]] = {}
        self._templates: dict[str, tuple[Any, list[Any], int]] = {}
        self._draws = self._barren = self._uses = 0
        self._due = 1.0
        self._number_code = lru_cache(4_096, typed=True)(self._find_number)
        self._add(Tape())
        self._grow(_FIRST_DRAWS)

    def next_pool(self) -> Pool:
        """The pool for one more graph."""
        self._uses += 1
        if self._uses > self._due:
            self._due = 16 * self._due if self._draws < _MOST_DRAWS else math.inf
            self._grow(2 * self._draws)
        return self.pool

    def _grow(self, goal: int) -> None:
        """It stops early if the strategy seems to have no more values."""
        self._barren = 0
        while True:
            has_enough = len(self._codes) >= max(self._distinct, 1)
            patience = 8 * len(self._codes) + (_PATIENCE if has_enough else 12 * _PATIENCE)
            if self._barren > patience or (has_enough and self._draws >= goal):
                break
            self._add(Tape(source=self._source))
        if not self._drawn:
            raise Discard
        self.pool = Pool(self._drawn)

    def _add(self, tape: Tape) -> None:
        count = len(self._codes)
        with suppress(Discard):
            value = self.draw(tape)
            if not (self._distinct and is_nan(value)):
                self._drawn.append(self._known(value, pack(tape.choices)))
        self._draws += max(1, len(tape.choices) // _CHOICES_PER_DRAW)
        self._barren = 0 if len(self._codes) > count else self._barren + 1

    def _known(self, value: Any, code: list[Any]) -> Any:
        """The one object that stands for this value, whose code is then known."""
        leaves = [pair for pair in code if pair[0] != OPEN and pair[0] != CLOSE]
        value = self._by_choices.setdefault((value,) if self._distinct else repr(leaves), value)
        if (key := _key(value)) not in self._codes:
            self._codes[key] = value, code
            self.is_mutable = self.is_mutable or copy_if_mutable(value) is not value
            is_number = _is_real(value) and leaves and abs(value) < math.inf
            if is_number and len(self._templates) < _MOST_TEMPLATES and leaves[-1][0] in _NUMBERS:
                last = max(index for index, pair in enumerate(code) if pair[0] in _NUMBERS)
                self._templates.setdefault(repr(leaves[:-1]), (value, code, last))
        return self._codes[key][0]

    def _find_number(self, number: Any) -> list[Any] | None:
        """Take the choices of a known number, shift the last, and see if that draws this."""
        for known, code, last in self._templates.values():
            kind, choice = code[last]
            with suppress(Discard, ArithmeticError, ValueError, TypeError):
                shifted = float(number) if kind == "float" else int(choice + (number - known))
                tape = Tape(unpack([*code[:last], (kind, shifted), *code[last + 1 :]]))
                if _key(self.draw(tape)) == _key(number):
                    return pack(tape.choices)
        return None

    def code_of(self, value: Any) -> list[Any] | None:
        """The packed choices that draw it. None if the strategy is not known to give it."""
        if found := self._codes.get(_key(value)):
            return found[1]
        return self._number_code(value) if _is_real(value) else None

    def nearest(self, number: Any) -> Any:
        """The number itself if the strategy gives it, or else a close one from the pool."""
        return number if self.code_of(number) is not None else self.pool.nearest([number])[0]

    def replayed(self, choices: Case) -> tuple[Any, Case]:
        """The value that these choices draw, and the choices as they were recorded."""
        tape = Tape(choices)
        return self._known(self.draw(tape), pack(tape.choices)), tape.choices

    def prefer(self, value: Any, choices: Case) -> None:
        """These choices draw it too, and are simpler."""
        self._codes[_key(value)] = value, pack(choices)

    def pack(self, value: Any) -> list[Any]:
        code = self.code_of(value)
        return [(FOREIGN, value)] if code is None else code

    def unpack(self, code: Sequence[Any]) -> Any:
        """Raises `Discard` if the strategy no longer takes these choices."""
        if code and code[0][0] == FOREIGN:
            return code[0][1]
        tape = Tape(unpack(code))
        value = self.draw(tape)
        if tape.misses:
            raise Discard
        # A climb meets ever new numbers. Their choices can be found again, and need not be kept.
        is_found = _is_real(value) and self.code_of(value) is not None
        return value if is_found else self._known(value, pack(tape.choices))
