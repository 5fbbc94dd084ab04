"""One run of a generator: its settings, its seeds, and any graph that left the family.

`function_of_seed` reads from the generator's signature how to hand it a seed. `Run.draw` then
calls it with distinct seeds, and stops at the first sample from outside the family, the `Stray`.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._util import Progress, checks, fault, shown, signature_of
from ._samples import Outside, Sample, pasteable, read_sample

Generator = Callable[..., Any]
_Result = TypeVar("_Result")

DEFAULT_ALPHA = 1e-6
MAX_SAMPLES = 10**9
FEWEST_CALLS = 10_000
"""A default run calls a generator this often, even if fewer calls would fill the cells."""
AFFORDABLE_CALLS = 100_000
"""A default run calls a generator more often than this only if its test cannot do with less."""

_SEEDS_AT_ONCE = 4_096


class TooFewSamplesError(ValueError):
    """The caller's `samples` cannot fill the cells."""


class Stray(NamedTuple):
    """A sample from outside the family. It settles the verdict, and so ends the run."""

    number: int
    """Its position in the run, from 1."""
    seed: int
    reason: str
    text: str


class Run:
    """The settings that all tests share, checked, and a record of the stray."""

    def __init__(self, samples: int | None, alpha: float, seed: int) -> None:
        self._requested = (
            None if samples is None else checks.integer("samples", samples, 0, MAX_SAMPLES)
        )
        self.alpha = checks.probability("alpha", alpha)
        if not 1e-300 <= self.alpha < 1:
            raise ValueError(fault("must be at least 1e-300 and below 1", alpha=alpha))
        self._keys = np.random.SeedSequence(checks.integer("seed", seed)).generate_state(4)
        self.samples = self._requested or 0
        self.stray: Stray | None = None

    def origin(self, stray: Stray) -> str:
        """Tell the user where to find the graph again."""
        return f"from seed {stray.seed}"

    def bits(self) -> np.random.PCG64:
        """Return a stream for the test's own choices, apart from any that a seed starts."""
        return np.random.PCG64(self._keys)

    @property
    def is_default(self) -> bool:
        """Whether the caller left the number of samples to us."""
        return self._requested is None

    def settle_samples(self, default: int, needed: int, why: str) -> None:
        """Fix the number of samples, or refuse one that is below `needed`."""
        if self.is_default:
            self.samples = max(default, needed)
        elif self.samples < needed:
            rule = f"too few; at least {needed:,} are needed {why}"
            raise TooFewSamplesError(fault(rule, samples=self.samples))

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
        """Yield what `judge` makes of each of `samples` graphs, up to the first stray."""
        with Progress(self.samples, "graphs") as progress:
            for done, seed in enumerate(self.seeds(self.samples)):
                try:
                    sample = read_sample(generator(seed), "the generator returned")
                except StopIteration:
                    rule = f"the generator ran out after {done:,} graphs"
                    raise ValueError(fault(rule, samples=self.samples)) from None
                except Exception as error:
                    error.add_note(f"The generator was called with the seed {seed}.")
                    raise
                try:
                    yield judge(sample)
                except Outside as outside:
                    self.stray = Stray(done + 1, seed, str(outside), pasteable(sample))
                    return
                progress.advance()


# A seed in the place of one of these would ask for a billion nodes.
_SIZE = re.compile(r"n|size|order|\w*(nodes|vertices)|(node|vertex)_count", re.IGNORECASE)


def function_of_seed(generator: Callable[..., Any], n: int | None = None) -> Callable[[int], Any]:
    """Return `generator` as a function of the seed alone. It is given `n` if it needs a size."""
    if not callable(generator):
        raise TypeError(fault("must be a function of a seed", generator=generator))
    try:
        signature = signature_of(generator)
    except (TypeError, ValueError):  # Some compiled functions do not tell.
        return generator

    def takes(*args: Any, **kwargs: Any) -> bool:
        try:
            signature.bind(*args, **kwargs)
        except TypeError:
            return False
        return True

    first = next(iter(signature.parameters), "")
    starts_with_size = _SIZE.fullmatch(first)
    if (first == "seed" or "seed" not in signature.parameters) and takes(0):
        if not starts_with_size:
            return generator
    elif "seed" in signature.parameters:
        if n is not None and takes(n, seed=0) and (starts_with_size or not takes(seed=0)):
            return lambda seed: generator(n, seed=seed)
        if takes(seed=0):
            return lambda seed: generator(seed=seed)
        if n is not None and takes(n=n, seed=0):
            return lambda seed: generator(n=n, seed=seed)
    function = generator.func if isinstance(generator, partial) else generator
    raise TypeError(
        f"generator={getattr(function, '__name__', None) or shown(function)}"
        f"({', '.join(signature.parameters)}): must be a function of a seed, "
        f"as f(seed){'' if n is None else ' or f(n, seed)'}; wrap it in `lambda seed: ...`"
    )
