"""Uniform sequences in which no label comes more than ``cap`` times, in integer arithmetic.

They are the codes of trees with a bound on the degrees.
"""

from __future__ import annotations

import bisect
import itertools
import math

import numpy as np

from .._stream import Ints, Stream

_SCALE = 2**20  # The denominator of the Poisson rate.


def capped_sequence(stream: Stream, n: int, length: int, cap: int) -> Ints:
    """Return ``length < n`` labels below ``n``, none more than ``cap >= 1`` times, uniformly."""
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
    # The first at_least[j] labels come more than j times.
    at_least = list(itertools.accumulate(reversed(tally[1:])))
    copies = np.concatenate([labels[:count] for count in at_least])
    return copies.take(stream.permutation(length))


def _tally(stream: Stream, n: int, length: int, cap: int) -> list[int]:
    """Return how many labels come 0, 1, ..., ``cap`` times.

    The labels' counts are independent truncated Poisson variables, given that they sum to
    ``length``. Draw only those above 1. The sum then forces the number of ones among the rest,
    which is accepted in proportion to its binomial probability. This takes about three tries,
    whatever ``n`` is.
    """
    rate = _rate(n, length, cap)
    weights = _poisson_weights(rate, cap)
    while True:
        rest, tally = n, [0] * (cap + 1)
        for count in range(cap, 1, -1):
            tally[count] = _binomial(stream, rest, weights[count], sum(weights[: count + 1]))
            rest -= tally[count]
        ones = length - sum(count * labels for count, labels in enumerate(tally))
        if 0 <= ones <= rest and _accept(stream, ones, rest, n - length // 2, rate):
            return [rest - ones, ones, *tally[2:]]


def _poisson_weights(rate: int, cap: int) -> list[int]:
    """Return integers in proportion to ``(rate / _SCALE) ** j / j!``, for ``j`` up to ``cap``."""
    return [rate**j * _SCALE ** (cap - j) * math.perm(cap, cap - j) for j in range(cap + 1)]


def _rate(n: int, length: int, cap: int) -> int:
    """Return the rate whose mean is ``length / n``. Any gives the right law; this one soonest."""

    def excess(rate: int) -> int:
        return sum((n * j - length) * w for j, w in enumerate(_poisson_weights(rate, cap)))

    return bisect.bisect_left(range(2 * _SCALE), 0, key=excess)


def _binomial(stream: Stream, trials: int, numerator: int, denominator: int) -> int:
    """Count the successes among trials with the chance ``numerator / denominator < 1``."""
    cut, remainder = divmod(numerator << 64, denominator)
    words = stream.words(trials)
    undecided = range(np.count_nonzero(words == cut))
    late = sum(stream.integer(denominator) < remainder for _ in undecided)
    return int(np.count_nonzero(words < cut)) + late


def _accept(stream: Stream, ones: int, trials: int, fewest: int, rate: int) -> bool:
    """Return true with the chance of ``ones`` in ``trials``, over the mode's in ``fewest``.

    The odds of a one are ``rate : _SCALE``. The ratio is a product of fractions, none above 1:
    step from the mode to ``ones``, and from mode to mode as the trials grow. Each gets a coin.
    """

    def passes(numerators: Ints, denominators: Ints) -> bool:
        return bool((stream.below_each(denominators) < numerators).all())

    both = rate + _SCALE
    mode = (trials + 1) * rate // both
    steps = np.arange(min(mode, ones), max(mode, ones))
    upper, lower = (trials - steps) * rate, (steps + 1) * _SCALE
    if not (passes(upper, lower) if ones > mode else passes(lower, upper)):
        return False
    sizes = np.arange(fewest + 1, trials + 1)
    before, after = sizes * rate // both, (sizes + 1) * rate // both
    moved = after > before
    return passes(
        sizes * np.where(moved, rate, _SCALE), np.where(moved, after, sizes - before) * both
    )
