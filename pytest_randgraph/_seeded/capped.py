"""Uniform sequences in which no label comes more than `cap` times, in integer arithmetic.

They are the codes of trees with a bound on the degrees.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import math

import numpy as np

from .binomial_filter import BinomialFilter
from .stream import Ints, Stream

_SCALE = 2**20  # The denominator of the Poisson rate.


def capped_sequence(stream: Stream, n: int, length: int, cap: int) -> Ints:
    """Return `length < n` labels below `n`, none more than `cap >= 1` times, uniformly."""
    if cap == 1:
        return stream.permutation(n)[:length]
    if cap >= length or math.factorial(min(cap + 1, 20)) >= 2 * n:
        # A label breaks the cap with a chance under 1 / (cap + 1)!, so most tries succeed.
        while True:
            sequence = stream.below(n, length)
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
    """Count the successes among trials with the chance `numerator / denominator < 1`."""
    cut, remainder = divmod(numerator << 64, denominator)
    words = stream.words(trials)
    undecided = range(np.count_nonzero(words == cut))
    late = sum(stream.integer(denominator) < remainder for _ in undecided)
    return int(np.count_nonzero(words < cut)) + late
