"""Conditioning independent draws on their sum, with few retries.

Draw them all, then forget which took either of the two least values. The sum forces how many of
those are the larger one. Keeping the try in proportion to the binomial chance of that number
gives the conditioned distribution, and succeeds far more often than hitting the sum by luck.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .logarithm import log
from .stream import Ints, Stream


class BinomialFilter(NamedTuple):
    """Trials with the odds `hit : miss`, of which any try has `fewest` or more."""

    hit: int
    miss: int
    fewest: int

    def keeps(self, stream: Stream, hits: int, trials: int) -> bool:
        """Return true with exactly the chance of `hits` in `trials`, over the greatest chance.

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

    def log_greatest_chance(self) -> float:
        """Return the logarithm of the chance that `keeps` divides by."""
        numerators, denominators = self._mode_ratios(0, self.fewest)
        return float(log(numerators / denominators).cumsum()[-1]) if self.fewest else 0.0

    def _mode_ratios(self, start: int, stop: int) -> tuple[Ints, Ints]:
        """Return the fractions by which each further trial lowers the chance of the mode."""
        both = self.hit + self.miss
        trials = np.arange(start + 1, stop + 1)
        before, after = trials * self.hit // both, (trials + 1) * self.hit // both
        moved = after > before
        return (
            trials * np.where(moved, self.hit, self.miss),
            np.where(moved, after, trials - before) * both,
        )


def _all_pass(stream: Stream, numerators: Ints, denominators: Ints) -> bool:
    return bool((stream.below_each(denominators) < numerators).all())
