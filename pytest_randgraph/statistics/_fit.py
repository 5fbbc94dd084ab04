"""How well counts fit their probabilities. Nothing here knows about graphs."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _chi2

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
    p_value = _chi2.tail(statistic, len(starts) - 1)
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
