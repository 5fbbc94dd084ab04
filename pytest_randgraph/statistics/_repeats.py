"""The test of repeated trees: a generator that reaches too few of them repeats itself."""

import math
from typing import NamedTuple

import numpy as np

from ._fit import Ints

MOST_TREES = 2**31
"""A generator is not asked to reach more trees than there are seeds. That only loosens the bound,
and it spares one that draws a 32-bit seed of its own, and so repeats a tree now and then."""

_MOST_COMPARED = 1_000_000


class Repeats(NamedTuple):
    """How many of the samples differ, against a uniform choice among some number of trees."""

    samples: int
    distinct: int
    expected: float
    p_value: float
    """An upper bound on the chance of so few."""


class Fingerprints:
    """A 64-bit hash of each of a run's first trees."""

    def __init__(self, n: int, bits: np.random.PCG64) -> None:
        self._factors = bits.random_raw(n)
        self._batches = [np.empty(0, np.uint64)]
        self._room = _MOST_COMPARED

    def add(self, parents: Ints) -> None:
        if self._room:
            self._batches.append(parents[: self._room].astype(np.uint64) @ self._factors)
            self._room -= len(self._batches[-1])

    def judge(self, trees: int) -> Repeats:
        hashes = np.sort(np.concatenate(self._batches))
        return repeats(len(hashes), 1 + int(np.count_nonzero(np.diff(hashes))), trees)


def repeats(samples: int, distinct: int, trees: int) -> Repeats:
    """Bound the chance that uniform samples hold no more than `distinct` different trees.

    The shortfall from the most there could be is distributed as a sum of independent coin flips,
    as its generating polynomial has only real roots. So Chernoff's bound holds at any size.
    """
    trees = min(trees, MOST_TREES)
    log_missed = samples * math.log1p(-1 / trees)  # the chance that a given tree never comes
    expected = -trees * math.expm1(log_missed)
    mean = samples - expected if samples < trees else trees * math.exp(log_missed)
    shortfall = min(samples, trees) - distinct
    if shortfall <= max(mean, 0):
        return Repeats(samples, distinct, expected, 1.0)
    bound = math.exp(shortfall - mean + shortfall * math.log(mean / shortfall))
    return Repeats(samples, distinct, expected, bound)
