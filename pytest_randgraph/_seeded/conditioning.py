"""Independent draws that are conditioned on their sum, with few retries.

Draw them all, then forget which took either of the two least values. The sum forces how many of
those are the larger one. Keeping the try in proportion to the binomial probability of that number
gives the conditioned distribution, and succeeds far more often than hitting the sum by luck.

Forests draw the sizes of their trees in this way. `capped_sequence` uses it, in integer arithmetic,
for sequences in which no label comes too often: the codes of trees with a bound on the degrees.
"""

import bisect
import functools
import itertools
import math
from typing import NamedTuple

import numpy as np

from .stream import Ints, Stream, log


class BinomialFilter(NamedTuple):
    """Trials with the odds `hit : miss`, of which any try has `fewest` or more."""

    hit: int
    miss: int
    fewest: int

    def keeps(self, stream: Stream, hits: int, trials: int) -> bool:
        """Return true with exactly the probability of `hits` in `trials`, over the greatest one.

        That ratio is a product of fractions, none above 1: step from mode to mode as the trials
        grow from the fewest, and from the last mode to `hits`. Each fraction gets its own coin.
        """
        if not 0 <= hits <= trials:
            return False
        mode = (trials + 1) * self.hit // (self.hit + self.miss)
        steps = np.arange(min(mode, hits), max(mode, hits))
        up, down = (trials - steps) * self.hit, (steps + 1) * self.miss
        return _all_pass(stream, *((up, down) if hits > mode else (down, up))) and _all_pass(
            stream, *self._mode_ratios(self.fewest, trials)
        )

    def log_greatest_probability(self) -> float:
        """Return the logarithm of the probability that `keeps` divides by."""
        numerators, denominators = self._mode_ratios(0, self.fewest)
        return float(log(numerators / denominators).cumsum()[-1]) if self.fewest else 0.0

    def _mode_ratios(self, start: int, stop: int) -> tuple[Ints, Ints]:
        """Return the fractions by which each further trial lowers the probability of the mode."""
        both = self.hit + self.miss
        trials = np.arange(start + 1, stop + 1)
        before, after = trials * self.hit // both, (trials + 1) * self.hit // both
        moved = after > before
        return (
            trials * np.where(moved, self.hit, self.miss),
            np.where(moved, after, trials - before) * both,
        )


def _all_pass(stream: Stream, numerators: Ints, denominators: Ints) -> bool:
    return bool((stream.integers_below(denominators) < numerators).all())


_SCALE = 2**20  # The denominator of the Poisson rate.


def capped_sequence(stream: Stream, n: int, length: int, cap: int) -> Ints:
    """Return `length < n` labels below `n`, none more than `cap >= 1` times, uniformly."""
    if cap == 1:
        return stream.permutation(n)[:length]
    if cap >= length or math.factorial(min(cap + 1, 20)) >= 2 * n:
        # A label breaks the cap with a probability under 1 / (cap + 1)!, so most tries succeed.
        while True:
            sequence = stream.integers(n, length)
            if np.bincount(sequence, minlength=1).max() <= cap:
                return sequence
    tally = _tally(stream, n, length, cap)
    labels = stream.permutation(n)
    # For each j, the labels that come at least j times are a prefix of this order.
    at_least = list(itertools.accumulate(reversed(tally[1:])))
    copies = np.concatenate([labels[:count] for count in at_least])
    return copies.take(stream.permutation(length))


def _tally(stream: Stream, n: int, length: int, cap: int) -> list[int]:
    """Return how many labels come 0, 1, ..., `cap` times.

    The labels' counts are independent truncated Poisson variables, given that they sum to
    `length`. This takes about three tries, whatever `n` is.
    """
    rate = _rate(n, length, cap)
    weights = _poisson_weights(rate, cap)
    ones_filter = BinomialFilter(rate, _SCALE, fewest=n - length // 2)
    while True:
        rest, tally = n, [0] * (cap + 1)
        for count in range(cap, 1, -1):
            tally[count] = _binomial(stream, rest, weights[count], sum(weights[: count + 1]))
            rest -= tally[count]
        ones = length - sum(count * labels for count, labels in enumerate(tally))
        if ones_filter.keeps(stream, ones, rest):
            return [rest - ones, ones, *tally[2:]]


def _poisson_weights(rate: int, cap: int) -> list[int]:
    """Return integers in proportion to `(rate / _SCALE) ** j / j!`, for `j` up to `cap`."""
    return [rate**j * _SCALE ** (cap - j) * math.perm(cap, cap - j) for j in range(cap + 1)]


@functools.lru_cache(maxsize=64)
def _rate(n: int, length: int, cap: int) -> int:
    """Return the rate whose mean is `length / n`. Any rate is exact; this is fastest."""

    def excess(rate: int) -> int:
        return sum((n * j - length) * w for j, w in enumerate(_poisson_weights(rate, cap)))

    return bisect.bisect_left(range(2 * _SCALE), 0, key=excess)


def _binomial(stream: Stream, trials: int, numerator: int, denominator: int) -> int:
    """Count the successes among trials with the probability `numerator / denominator < 1`."""
    cut, remainder = divmod(numerator << 64, denominator)
    words = stream.words(trials)
    undecided = range(np.count_nonzero(words == cut))
    late = sum(stream.integer(denominator) < remainder for _ in undecided)
    return int(np.count_nonzero(words < cut)) + late
