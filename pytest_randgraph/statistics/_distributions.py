"""Exact distributions of some measures of a uniform rooted labeled tree on n >= 3 nodes.

The closed forms hold factorials and Stirling numbers, which overflow a float and are slow as
integers. Each is computed from the ratios of neighboring probabilities instead, in O(n) time.
"""

import math
from typing import NamedTuple

import numpy as np

from ._fit import Floats

_TAIL = 1e-9  # well above the rounding errors at any size


class Distribution(NamedTuple):
    """Probabilities of consecutive integers. The first and the last include their tails."""

    first: int
    probabilities: Floats
    has_tails: bool = True


def degree(n: int) -> Distribution:
    """The degree of a fixed node, or of the root: 1 + Binomial(n - 2, 1 / n)."""
    k = np.arange(min(n - 2, 30))
    return _normalized(1, _from_ratios((n - 2 - k) / ((k + 1) * (n - 1))))


def distance(n: int) -> Distribution:
    """The distance between two fixed nodes: P(k) = (k + 1) (n - 2)...(n - k) / n**k."""
    k = np.arange(1, min(n - 1, _reach(n)))
    return _normalized(1, _from_ratios((k + 2) / (k + 1) * (n - 1 - k) / n))


def depth(n: int) -> Distribution:
    """The depth of a fixed node: P(k) = (k + 1) (n - 1)...(n - k) / n**(k + 1)."""
    k = np.arange(min(n - 1, _reach(n)))
    return _normalized(0, _from_ratios((k + 2) / (k + 1) * (n - 1 - k) / n))


def node(n: int) -> Distribution:
    """The number of the root, or of a random end of a random edge: uniform."""
    return Distribution(0, np.full(n, 1 / n), has_tails=False)


def gap(n: int) -> Distribution:
    """|u - v| for a random edge, which is a uniform pair of nodes."""
    return Distribution(1, np.arange(n - 1, 0, -1) / math.comb(n, 2), has_tails=False)


def leaves(n: int) -> Distribution:
    """The number of nodes of degree 1: those absent from a Prüfer code."""
    return _absent(n, draws=n - 2)


def childless(n: int) -> Distribution:
    """The number of nodes without children: those absent from a rooted Prüfer code."""
    return _absent(n, draws=n - 1)


def _absent(n: int, draws: int) -> Distribution:
    """The number of values of range(n) that about n uniform draws miss.

    Let each value be drawn Poisson(1) times instead, and condition on the total. The number
    missed is then Binomial(n, 1 / e), weighted by the chance that the counts of the others
    add up to `draws`. That chance is an inverse Fourier transform, at one point.
    """
    spread = 20 + 3 * math.isqrt(n)  # more than nine standard deviations
    center = round(n / math.e)
    missed = np.arange(max(n - draws, center - spread), min(n - 1, center + spread) + 1)
    binomial = _from_ratios((n - missed[:-1]) / (missed[1:] * (math.e - 1)))

    points = 10 * spread  # more than the total can stray, so nothing wraps around
    angles = 2 * np.pi * np.fft.fftfreq(points)
    log_transform = np.log(np.expm1(np.exp(1j * angles)) / (math.e - 1))  # of a positive count
    matters = log_transform.real * (n - missed[-1]) > -50
    exponents = np.outer(n - missed, log_transform[matters]) - 1j * draws * angles[matters]
    return _normalized(int(missed[0]), binomial * np.exp(exponents).real.sum(axis=1).clip(0))


def _reach(n: int) -> int:
    """A length that a path exceeds with probability below exp(-50)."""
    return 10 * math.isqrt(n) + 10


def _from_ratios(ratios: Floats) -> Floats:
    """Return weights, the largest of them 1, from the ratio of each to the one before."""
    logs = np.concatenate([[0], np.log(ratios).cumsum()])
    weights: Floats = np.exp(logs - logs.max())
    return weights


def _normalized(first: int, weights: Floats) -> Distribution:
    """Normalize `weights`, and fold each far tail into one entry."""
    probabilities = weights / weights.sum()
    below, above = probabilities.cumsum(), probabilities[::-1].cumsum()[::-1]
    low, high = np.flatnonzero((below >= _TAIL) & (above >= _TAIL))[[0, -1]]
    probabilities[low], probabilities[high] = below[low], above[high]
    return Distribution(first + int(low), probabilities[low : high + 1])
