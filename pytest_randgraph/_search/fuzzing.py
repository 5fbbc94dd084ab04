"""Draws values from a Hypothesis strategy, by feeding it bytes of our own.

`@given` would mix in constants from whatever modules happen to be loaded, and a replay in another
process would then see other values. `fuzz_one_input` makes its choices from the bytes alone.

Every value here was really drawn, so none can be wrong. But random bytes never make a small number,
and to get those this file leans on an encoding that Hypothesis does not document:

- An integer is its distance from the least of its range, big-endian, in as few bytes as hold the
  greatest. One that is too large is skipped. A range without bounds starts at -2**127.
- A float is nine bytes: its sign, and then a whole number if the next bit is 0.

`test_a_pool_has_the_notable_values` fails if that changes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import count, cycle, islice, product
from random import Random
from typing import Any

from hypothesis import HealthCheck, Verbosity, given, settings
from hypothesis import strategies as st

# The random draws use about this many bytes, which bounds their time whatever the strategy.
_BYTES = 1_200
_MOST_DRAWS = 256
_MOST_RUNS = 80
_MOST_BARREN_RUNS = 300
_PLAIN_RUNS = 48
_LONG = 4_096
# Integers are counted through in full up to this many, and else this far from the notable ones.
_COUNTED = 1_024
_NEAR = 32
_FLOAT_BYTES = 9
_SHORT_FRACTIONS = [("8000", "01"), ("c000", "00"), ("c000", "01"), ("c010", "00")]
_SPECIAL_FLOATS = [
    *(b"\x01" + whole.to_bytes(8) for whole in range(1, 10)),  # -1.0 to -9.0
    # 1.5, 0.5, 0.75 and 0.25
    *(bytes.fromhex(f"00{start}0000000000{end}") for start, end in _SHORT_FRACTIONS),
    *(sign + b"\xff\xf0" + bytes(6) for sign in (b"\x00", b"\x01")),  # the infinities
    b"\xff" * 9,  # NaN
]


class Fuzzer:
    def __init__(self, strategy: st.SearchStrategy[Any], rng: Random) -> None:
        self._rng = rng
        self._drawn: list[Any] = []
        self._wanted = 0

        @st.composite
        def values(draw: st.DrawFn) -> None:
            for _ in range(self._wanted):
                self._drawn.append(draw(strategy))

        @settings(database=None, suppress_health_check=list(HealthCheck), verbosity=Verbosity.quiet)
        @given(values())
        def collect(_: None) -> None:
            pass

        self._fuzz = collect.hypothesis.fuzz_one_input  # type: ignore[attr-defined]
        self._first, used = self._run(bytes(_LONG), 1)
        samples = (self._run(rng.randbytes(_LONG), 1)[1] for _ in range(4))
        self._samples = list(filter(None, samples)) or [bytes(_FLOAT_BYTES)]
        self._width = len(used or min(self._samples, key=len))
        self._is_one_choice = self._width <= 16 and self._draws_one_number()

    def _draws_one_number(self) -> bool:
        """If so, zeros end any draw: it takes its own bytes, or skips them and takes the zeros."""
        width = self._width
        starts = {sample[:width] for sample in self._samples} | {b"\1" * width, b"\xff" * width}
        for start in starts:
            drawn, used = self._run(start + bytes(_LONG), 1)
            is_skipped = len(used or b"") == 2 * width and repr(drawn) == repr(self._first)
            if used and len(used) != width and not is_skipped:
                return False
        return True

    def _run(self, data: bytes, wanted: int) -> tuple[list[Any], bytes | None]:
        """The values, and the bytes used. None if a filter or the end of `data` stopped it."""
        self._drawn, self._wanted = [], wanted
        used = self._fuzz(data)
        return self._drawn, used

    def values(self, progress: Callable[[], int], wanted: int) -> Iterator[Any]:
        """The simplest value, notable ones, and random ones until `progress()` is `wanted`."""
        yield from self._first
        if self._is_one_choice:
            top = self._greatest_code()
            yield from self._decoded(range(top + 1) if top < _COUNTED else self._notable_codes(top))
            if self._width == _FLOAT_BYTES:
                yield from self._run(b"".join(_SPECIAL_FLOATS), len(_SPECIAL_FLOATS))[0]
        else:
            yield from self._plain_values()
        yield from self._random_values(progress, wanted)

    def can_draw(self, number: int) -> bool:
        """True only if the strategy has just drawn this very integer."""
        if not (self._first and type(self._first[0]) is int):
            return False
        drawn = list(self._decoded([number - self._first[0]]))
        return any(type(value) is int and value == number for value in drawn)

    def _decoded(self, codes: Iterable[int]) -> Iterator[Any]:
        chunks = [code.to_bytes(self._width) for code in codes if 0 <= code < 256**self._width]
        for start in range(0, len(chunks), _MOST_DRAWS):
            yield from self._run(b"".join(chunks[start : start + _MOST_DRAWS]), _MOST_DRAWS)[0]

    def _greatest_code(self) -> int:
        """Byte by byte: of 256 falling offers, the first that is not skipped is the greatest."""
        code = b""
        if self._width >= _FLOAT_BYTES:  # A range without a bound has no end worth finding.
            return 2**64
        while (known := len(code)) < self._width:
            offers = [(code + bytes([b])).ljust(self._width, b"\0") for b in range(255, -1, -1)]
            used = self._run(b"".join(offers), 1)[1] or offers[0]
            code = used[-self._width :].ljust(self._width, b"\0")[: known + 1]
        return int.from_bytes(code)

    def _notable_codes(self, top: int) -> list[int]:
        """Both ends of the range, the numbers around 0, and the powers of two."""
        least = self._first[0] if self._first else 0
        is_whole = type(least) is int or (type(least) is float and least.is_integer())
        zero = -int(least) if is_whole else 0
        numbers = [*range(-_NEAR, _NEAR + 1)]
        for power in range(6, 65):
            steps = (-1, 0, 1) if power in (7, 8, 15, 16, 31, 32, 53, 63, 64) else (0,)
            numbers += [sign * 2**power + step for sign in (1, -1) for step in steps]
        ends = [*range(2 * _NEAR), *range(top - 7, top + 1)]
        if zero > 2**64:  # The end of a range without bounds is of no interest.
            return [zero + number for number in numbers]
        return [code for code in (*ends, *(zero + number for number in numbers)) if code <= top]

    def _plain_values(self) -> Iterator[Any]:
        """Short values of a strategy that makes several choices, such as "a", [2] or 1/2.

        Their bytes are 0, but for a first that picks a branch or asks for an element, one that
        brings a range without bounds to 0, and the last two.
        """
        rng = self._rng
        templates: dict[str, bytes] = {}
        for start in product((b"", b"\x01", b"\x02", b"\xff"), (b"", b"\x80")):
            drawn, used = self._run(b"".join(start) + bytes(_LONG), 1)
            if used and len(ascii(drawn)) < 24:
                templates.setdefault(repr(drawn), used)
                yield from drawn
        # The longest twice, since a short one has few values.
        longest = sorted(templates.values(), key=len)
        for template in islice(cycle(longest + longest[-1:]), _PLAIN_RUNS):
            small, letter = rng.randrange(6), rng.randrange(ord("a"), ord("z"))
            end = rng.choice([(0, small), (0, letter), (letter, 0), (rng.randrange(6), small)])
            yield from self._run(template[:-2] + bytes(end) + bytes(_LONG), 1)[0]

    def _random_values(self, progress: Callable[[], int], wanted: int) -> Iterator[Any]:
        # Each choice costs about the same, and a draw of several has more bytes too.
        size = self._width if self._is_one_choice else 3 * max(map(len, self._samples))
        enough = max(16, min(_MOST_DRAWS, _BYTES // size))
        draws = barren = 0
        for run in count():
            is_done = draws >= enough or run >= _MOST_RUNS
            if barren > _MOST_BARREN_RUNS or (is_done and (progress() >= wanted or barren > 20)):
                return
            before = progress()
            drawn, _ = self._run(self._rng.randbytes(_LONG), enough // 2 + 1)
            yield from drawn
            draws, barren = draws + len(drawn), 0 if progress() > before else barren + 1
