"""How well counts fit their probabilities. Nothing here knows about graphs.

`fit` pools rare outcomes into cells and runs Pearson's chi-square test. That sum hides one bad cell
among thousands, so each count is also tested alone, by Chernoff's bound. The chi-square tail is the
incomplete gamma function, computed here so that scipy is not needed. `detectable_bias` inverts
the test's power, to tell what a pass rules out.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

PER_CELL = 50
"""Samples expected in each cell. With the customary 5, a small alpha is off many times over."""

_ROUNDING = 1e-6
_OUTLIER_SHARE = 0.1  # of alpha


@dataclass(frozen=True)
class Fit:
    """The verdict on one table of counts, which has an entry for each possible outcome."""

    observed: Ints
    expected: Floats
    statistic: float
    cells: int
    p_value: float
    outlier: bool
    """Whether the count of one outcome or cell is, all by itself, too far off to be chance."""
    alpha: float

    @property
    def dof(self) -> int:
        return self.cells - 1

    @property
    def passed(self) -> bool:
        return self.p_value >= self.alpha and not self.outlier


def fit(observed: Ints, probabilities: Floats, alpha: float) -> Fit:
    """Run Pearson's test, with neighboring outcomes pooled until each cell is full."""
    samples = int(observed.sum())
    expected = probabilities * samples
    starts = pool(expected, PER_CELL)
    in_cells = np.add.reduceat(expected, starts)
    counts = np.add.reduceat(observed, starts)
    statistic = float(((counts - in_cells) ** 2 / in_cells).sum()) if len(starts) > 1 else 0.0
    p_value = tail(statistic, len(starts) - 1)
    # Pearson's sum drowns one bad cell among many, and one bad outcome within a cell.
    scores = surprise(observed, expected)
    if len(starts) < len(observed):
        scores = np.append(scores, surprise(counts, in_cells))
    outlier = bool(scores.max() > math.log(len(scores) / _OUTLIER_SHARE) - math.log(alpha))
    return Fit(observed, expected, statistic, len(starts), p_value, outlier, alpha)


def samples_to_fill(probability: float) -> int:
    """Return the fewest samples with which a cell of this probability is full."""
    return math.ceil((PER_CELL - _ROUNDING / 2) / probability)


def pool(expected: Floats, least: float) -> Ints:
    """Cut `expected` into runs that each sum to `least` or more; return where they start."""
    least -= _ROUNDING
    if expected.min() >= least:
        return np.arange(len(expected))
    totals = np.concatenate([[0], expected.cumsum()])
    cuts = [0]
    while (cut := int(totals.searchsorted(totals[cuts[-1]] + least))) < len(totals):
        cuts.append(cut)
    return np.array(cuts[:-1] or [0])  # the remainder joins the last run


def surprise(observed: Ints, expected: Floats) -> Floats:
    """Return, for each count, s such that one so far off has probability at most exp(-s).

    This is Chernoff's bound on the binomial tail. It is exact for a count of zero.
    """
    samples = observed.sum()
    return _log_ratio(observed, expected) + _log_ratio(samples - observed, samples - expected)


def _log_ratio(observed: Ints, expected: Floats) -> Floats:
    floor = np.finfo(np.float64).tiny  # keeps 0 * log(0) at 0
    logs: Floats = np.log(np.maximum(observed, floor)) - np.log(np.maximum(expected, floor))
    return observed * logs


POWER = 0.9
"""A bias counts as detectable if it fails this share of runs."""

_PRECISION = 1e-15


def tail(statistic: float, dof: int) -> float:
    """Return the probability that a chi-square variable is at least `statistic`."""
    if statistic == math.inf:
        return 0.0
    if statistic <= 0 or dof == 0:
        return 1.0
    a, x = dof / 2, statistic / 2
    scale = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x < a + 1:
        return 1 - scale * _lower_series(a, x)
    return scale * _upper_fraction(a, x)


def _lower_series(a: float, x: float) -> float:
    """Sum x**k / (a (a + 1) ... (a + k)); the terms fall from the start, as x < a + 1."""
    total = term = 1 / a
    while term > total * _PRECISION:
        a += 1
        term *= x / a
        total += term
    return total


def _upper_fraction(a: float, x: float) -> float:
    """Evaluate Legendre's continued fraction for the upper gamma function, by Lentz's method."""
    denominator = x + 1 - a
    value = backward = 1 / denominator
    forward = math.inf
    for step in range(1, 200 + 20 * math.isqrt(int(a))):  # several times what it takes
        numerator = step * (a - step)
        denominator += 2
        backward = 1 / (denominator + numerator * backward)
        forward = denominator + numerator / forward
        value *= forward * backward
        if abs(forward * backward - 1) < _PRECISION:
            break
    return value


def detectable_bias(dof: int, samples: int, alpha: float) -> float:
    """Return the least bias that Pearson's test rejects with probability `POWER`.

    A bias is the root mean square of the cells' relative errors. It makes the statistic a
    noncentral chi-square variable, with noncentrality `samples * bias**2`.
    """
    critical = _threshold(lambda statistic: tail(statistic, dof) < alpha)
    return math.sqrt(_threshold(lambda shift: _power(critical, dof, shift) >= POWER) / samples)


def _power(critical: float, dof: int, shift: float) -> float:
    """Approximate the noncentral tail by a central one with the same first three moments."""
    second, third = dof + 2 * shift, dof + 3 * shift
    matched_dof = second**3 / third**2
    matched_critical = (critical + shift**2 / third) * second / third
    # The cube root of a chi-square variable is nearly normal (Wilson and Hilferty).
    variance = 2 / (9 * matched_dof)
    normal = NormalDist(1 - variance, math.sqrt(variance))
    return 1 - normal.cdf(math.cbrt(matched_critical / matched_dof))


def _threshold(holds: Callable[[float], bool]) -> float:
    """Find, to six digits, the positive number from which on `holds` is true."""
    low, high = 0.0, next(2.0**k for k in count() if holds(2.0**k))
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
