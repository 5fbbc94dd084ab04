"""The sets of numbers and strings from which every strategy of Hypothesis builds its values.

Each set knows its members, its simplest member, and how to draw one that is likely to find a bug.
Hypothesis's own draws would not do: they mix in constants from whatever modules happen to be
loaded, so a replay in another process would see other values.
"""

from __future__ import annotations

import math
import struct
import sys
from random import Random
from typing import Any, NamedTuple

# The limits of machine integers, and of those that a float holds exactly, come several times.
_POWERS = [
    *(2**k for k in [*range(4, 66), *(7, 8, 15, 16, 31, 31, 32, 53, 63, 63, 64) * 4]),
    *(10**k for k in range(2, 20)),
]
_SPECIAL_FLOATS = [
    *(0.0, 0.0, 0.0, 1.0, 0.5, 0.1, 1 / 3, 1e-9, 1e9, 2.0**53, math.inf, math.inf, math.nan),
    *(5e-324, sys.float_info.min, sys.float_info.epsilon, sys.float_info.max, 3.4028234e38),
]
# What separates, quotes or escapes in some format, and what case mapping or encoding gets wrong.
_AWKWARD_CHARACTERS = (
    "  ,,\n\n\"\"''\\\t\r\0;:./-_#%&<>|=()[]{}*?$@+0"
    "\x7f\x85\xa0\xb2\xdf\xe9\u0130\u0301\u0660\u2028\u202e\u4e2d\ufb01\ufeff\ud800\U0001f600"
)
# What a parser takes for something else than text.
_AWKWARD_WORDS = [
    *("0", "1", "-1", "01", "1.0", "1e3", "nan", "inf", "None", "null", "true", "False", "no"),
    *("..", "\r\n", "a b", " a", "a ", "if", "__class__", "NUL"),
]


class Booleans(NamedTuple):
    probability: float

    def has(self, value: object) -> bool:
        return self.probability > 0 if value is True else value is False and self.probability < 1

    @property
    def simplest(self) -> bool:
        return self.probability >= 1

    def complexity(self, value: bool) -> tuple[Any, ...]:
        return (value,)

    def draw(self, rng: Random) -> bool:
        return rng.random() < self.probability


class Integers(NamedTuple):
    low: Any = -math.inf
    high: Any = math.inf
    goal: int = 0
    """Values shrink toward it."""

    def has(self, value: object) -> bool:
        return type(value) is int and bool(self.low <= value <= self.high)

    @property
    def simplest(self) -> int:
        return int(min(max(self.goal, self.low), self.high))

    def complexity(self, value: int) -> tuple[Any, ...]:
        return abs(value - self.simplest), value < self.simplest

    def draw(self, rng: Random) -> int:
        """A small range may be a choice among options, so it is drawn evenly."""
        low, high, _ = self
        is_bounded = type(low) is type(high) is int
        if is_bounded and (high - low < 32 or (high - low < 2_000 and rng.random() < 0.5)):
            return int(low + int(rng.random() * (high - low + 1)))
        while True:
            kind, sign = rng.random(), 1 if rng.random() < 0.55 else -1
            if kind < 0.35:  # Small numbers tie, cancel and hit off-by-one errors.
                value = self.simplest + sign * int((9 if kind < 0.2 else 40) * rng.random())
            elif kind < 0.45:
                value = (high if sign > 0 else low) - sign * rng.choice((0, 0, 0, 1, 1, 2, 3))
            elif kind < 0.6:
                value = sign * rng.choice(_POWERS) + rng.choice((-1, 0, 0, 1))
            elif kind < 0.8 and is_bounded:
                value = rng.randint(low, high)
            else:  # Any order of magnitude.
                bits = (high - low).bit_length() if is_bounded else rng.choice((12, 20, 70, 128))
                value = self.simplest + sign * rng.getrandbits(rng.randint(1, bits))
            if self.has(value):
                return int(value)


class Floats(NamedTuple):
    low: float = -math.inf
    high: float = math.inf
    allows_nan: bool = True
    least_magnitude: float = 0
    """Of a number that is not zero."""

    def has(self, value: object) -> bool:
        if type(value) is not float or math.isnan(value):
            return type(value) is float and self.allows_nan
        if value == 0:  # A range may hold one of 0.0 and -0.0, and not the other.
            signs = math.copysign(1, self.low), math.copysign(1, self.high)
            return self.low <= 0 <= self.high and signs[0] <= math.copysign(1, value) <= signs[1]
        return self.low <= value <= self.high and abs(value) >= self.least_magnitude

    @property
    def simplest(self) -> float:
        near = max(self.low, self.least_magnitude) if self.high > 0 else self.high
        whole = math.copysign(math.ceil(abs(near)), near) if math.isfinite(near) else near
        return next(filter(self.has, (0.0, -0.0, whole, near, self.low)), math.nan)

    def complexity(self, value: float) -> tuple[Any, ...]:
        """Whole numbers, then fractions with few digits, then the infinities, then NaN."""
        if not math.isfinite(value):
            return 2, math.isnan(value), 0, value < 0
        # In bits, of which a decimal digit counts as three: 0.5, then 0.25, then 0.1.
        bits = value.as_integer_ratio()[1].bit_length() - 1
        digits = min(bits, 1 if value == self.simplest else 3 * len(repr(abs(value))) - 6)
        return digits > 0, digits, abs(value), math.copysign(1, value) < 0

    def draw(self, rng: Random) -> float:
        low, high = self.low, self.high
        for _ in range(20):
            kind, sign = rng.random(), 1 if rng.random() < 0.55 else -1
            if kind < 0.2:
                value = sign * rng.choice(_SPECIAL_FLOATS)
            elif kind < 0.25:
                end, other = (low, high)[::sign]
                value = rng.choice((end, end, math.nextafter(end, other)))
            elif kind < 0.5:  # Sums of halves are exact, and sums of tenths are rounded.
                value = sign * int(12 * rng.random()) / rng.choice((1, 1, 1, 2, 4, 10, 10))
            elif kind < 0.85 and math.isfinite(high - low):
                value = rng.uniform(low, high)
                value = round(value, rng.randrange(4)) if kind < 0.6 else value
            elif kind < 0.9:
                value = sign * rng.random() * 10 ** rng.randint(-6, 18)
            else:
                (value,) = struct.unpack("<d", rng.randbytes(8))
            if self.has(value := float(value)):
                return value
        return self.simplest


class Bytes:
    """The alphabet of a byte string, which is drawn as Latin-1 text."""

    char_in_shrink_order = staticmethod(chr)
    index_from_char_in_shrink_order = staticmethod(ord)

    def __len__(self) -> int:
        return 256

    def __contains__(self, character: str) -> bool:
        return ord(character) < 256


class Strings(NamedTuple):
    alphabet: Any
    """Hypothesis's set of characters, or `Bytes`."""
    shortest: int
    longest: int

    def has(self, value: object) -> bool:
        fits = type(value) is str and self.shortest <= len(value) <= self.longest
        return fits and all(character in self.alphabet for character in str(value))

    @property
    def simplest(self) -> str:
        return self.character(0) * self.shortest if self.shortest else ""

    def character(self, index: int) -> str:
        return str(self.alphabet.char_in_shrink_order(index))

    def index_of(self, character: str) -> int:
        return int(self.alphabet.index_from_char_in_shrink_order(character))

    def complexity(self, value: str) -> tuple[Any, ...]:
        return len(value), *map(self.index_of, value)

    def draw(self, rng: Random) -> str:
        random, size = rng.random, len(self.alphabet)
        if not size:
            return ""
        if random() < 0.08 and self.has(word := rng.choice(_AWKWARD_WORDS)):
            return word
        length = self.shortest + int(rng.expovariate(1 / rng.choice((1.5, 3, 3, 6, 15))))
        if length > self.longest:
            length = rng.randint(self.shortest, self.longest)
        characters: list[str] = []
        for _ in range(length):
            kind = random()
            if kind < 0.15 and characters:
                characters.append(rng.choice(characters))
            elif kind < 0.4 and (awkward := rng.choice(_AWKWARD_CHARACTERS)) in self.alphabet:
                characters.append(awkward)
            else:  # The first 128 are ASCII, and the first 65,536 hold the living scripts.
                top = 128 if kind < 0.8 else rng.choice((256, 256, 2_048, 65_536, size))
                characters.append(self.character(int(random() * min(top, size))))
        return "".join(characters)


Primitive = Booleans | Integers | Floats | Strings
