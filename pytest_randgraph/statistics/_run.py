"""One run of a generator: its arguments, its seeds, and the graphs that left the family."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .. import _checks
from .._progress import Progress
from ._samples import Outside, Sample, pasteable, read

Generator = Callable[[int], Any]
_Result = TypeVar("_Result")

MAX_SAMPLES = 10**9
FEWEST_CALLS = 10_000
"""A default run calls a generator this often, even if fewer calls would fill the cells."""
AFFORDABLE_CALLS = 100_000
"""A default run calls a generator more often than this only if no test can do with less."""

_STRAYS_SHOWN = 3
_SEEDS_AT_ONCE = 4_096


class Stray(NamedTuple):
    """A sample from outside the family."""

    seed: int
    reason: str
    text: str


class Run:
    """The settings that all tests share, checked, and a record of the strays."""

    def __init__(self, samples: int | None, alpha: float, seed: int) -> None:
        self._requested = (
            None if samples is None else _checks.integer("samples", samples, 0, MAX_SAMPLES)
        )
        self.alpha = _checks.probability("alpha", alpha)
        if not 1e-300 <= self.alpha < 1:
            raise ValueError(f"alpha={alpha}: must be at least 1e-300 and below 1")
        self._keys = np.random.SeedSequence(_checks.integer("seed", seed)).generate_state(4)
        self.samples = self._requested or 0
        self.stray_count = 0
        self.strays: list[Stray] = []

    @property
    def is_default(self) -> bool:
        """Whether the caller left the number of samples to us."""
        return self._requested is None

    def settle_samples(self, default: int, needed: int, why: str) -> None:
        """Fix the number of samples, or refuse one that is below `needed`."""
        if self.is_default:
            self.samples = max(default, needed)
        elif self.samples < needed:
            raise ValueError(
                f"samples={self.samples}: too few; at least {needed:,} are needed {why}"
            )

    def seeds(self, count: int) -> Iterator[int]:
        """Yield distinct seeds below 2**31.

        They are a keyed shuffle of 0, 1, 2, ..., since consecutive seeds give related streams
        in simple random number generators. Each step is a bijection on 31 bits.
        """
        for start in range(0, count, _SEEDS_AT_ONCE):
            seeds = np.arange(start, min(count, start + _SEEDS_AT_ONCE), dtype=np.uint32)
            for key in self._keys:
                seeds = (seeds + key) * np.uint32(0x9E3779B1) & 0x7FFFFFFF
                seeds ^= seeds >> 15
            yield from seeds.tolist()

    def draw(self, generator: Generator, judge: Callable[[Sample], _Result]) -> Iterator[_Result]:
        """Call `generator` exactly `samples` times; yield what `judge` makes of each member."""
        with Progress(self.samples, "graphs") as progress:
            for done, seed in enumerate(self.seeds(self.samples)):
                try:
                    sample = read(generator(seed), "the generator returned")
                except StopIteration:
                    raise ValueError(
                        f"samples={self.samples}: the generator ran out after {done:,} graphs"
                    ) from None
                except Exception as error:
                    error.add_note(f"The generator was called with the seed {seed}.")
                    raise
                try:
                    yield judge(sample)
                except Outside as outside:
                    self.stray_count += 1
                    if self.wants_strays:
                        self.strays.append(Stray(seed, str(outside), pasteable(sample)))
                progress.advance()

    @property
    def wants_strays(self) -> bool:
        return len(self.strays) < _STRAYS_SHOWN
