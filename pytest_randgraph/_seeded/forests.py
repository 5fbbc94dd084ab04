"""Uniform forests with a given number of trees.

Once the trees' sizes are drawn, each tree is uniform by itself. The probability of a list of sizes
is in proportion to the product of `s ** (s - 2) / s!` over its sizes `s`.
"""

from __future__ import annotations

import bisect
import functools
import math

import numpy as np

from .conditioning import BinomialFilter
from .pairs import edge_rows
from .stream import Floats, Ints, Stream, log
from .trees import first_mentions

# Frozen. Counting takes about n**3 steps on big integers, so larger forests use rejection.
MAX_COUNTED_NODES = 128

_SCALE = 2**34  # The denominator of the odds of two nodes to one.


def uniform_forest(stream: Stream, n: int, components: int) -> Ints:
    """Return a forest whose trees hold consecutive nodes. Renumbered, it is uniform."""
    draw_sizes = counted_sizes if n <= MAX_COUNTED_NODES else filtered_sizes
    with np.errstate(under="ignore"):
        sizes = draw_sizes(stream, n, components)
    starts = sizes.cumsum() - sizes
    walk = stream.integers_below(sizes.repeat(sizes)) + starts.repeat(sizes)
    walk[starts + sizes - 1] = walk[starts]
    edges = edge_rows(walk[:-1], first_mentions(walk.copy())[1:])
    return np.delete(edges, starts[1:] - 1, axis=0)


def counted_sizes(stream: Stream, n: int, components: int) -> Ints:
    """Draw the size of the first node's tree, then the rest, from exact counts."""
    sizes = []
    for others in reversed(range(components)):
        rank, size = stream.integer(_forest_count(n, others + 1)), 0
        while rank >= 0:
            size += 1
            choices = math.comb(n - 1, size - 1) * _forest_count(size, 1)
            rank -= choices * _forest_count(n - size, others)
        sizes.append(size)
        n -= size
    return np.array(sizes, np.int64)


@functools.cache
def _forest_count(n: int, k: int) -> int:
    """Return the number of forests of `k` trees on `n` labeled nodes, by Rényi's formula."""
    if n == 0 or k == 0:
        return int(n == k)
    terms = (
        (-1) ** j * math.comb(k, j) * (k + j) * math.perm(n - k, j) * n ** (n - k - j) << (k - j)
        for j in range(min(k, n - k) + 1)
    )
    count: int = math.comb(n, k) * sum(terms) // (n << k)
    return count


def filtered_sizes(stream: Stream, n: int, components: int) -> Ints:
    """Draw independent sizes until they can be made to sum to `n`; exact to float rounding.

    With under `n / 2` trees, one giant tends to hold the nodes that the others leave. So there
    are two proposals, for lists with and without a giant.
    """
    weights = _size_weights(n - components + 1)
    spare = n - 2 * components
    if spare**3 <= 2 * n**2:  # Frozen. Up to here, expecting a giant would take more tries.
        return _first_success(stream, [_NoGiant(n, components, weights)])
    giant = max(spare // 4, 3)
    without = _NoGiant(n, components, weights[: giant - 1])
    return _first_success(stream, [without, _Giant(n, components, weights, giant)])


def _first_success(stream: Stream, proposals: list[_NoGiant | _Giant]) -> Ints:
    """Try one or two proposals, each in proportion to the bound that its test divides by."""
    log_odds = proposals[-1].log_bound - proposals[0].log_bound
    while True:  # The worst case, near n / 2 trees, takes about 100 tries at 10**6 nodes.
        share = (stream.integer(2**52) + 0.5) * 2.0**-52
        proposal = proposals[-1 if log(share / (1 - share)) < log_odds else 0]
        if (sizes := proposal.attempt(stream)) is not None:
            return sizes


class _Giant:
    """Lists with a size of `giant` or more: the last tree takes the nodes that are left."""

    def __init__(self, n: int, components: int, weights: Floats, giant: int) -> None:
        self._n, self._others, self._weights, self._giant = n, components - 1, weights, giant
        self._cumulative = weights.cumsum()
        total, greatest = float(self._cumulative[-1]), float(weights[giant - 1])
        self.log_bound = self._others * log(total) + log(components * greatest)

    def attempt(self, stream: Stream) -> Ints | None:
        sizes = stream.weighted(self._cumulative, self._others) + 1
        last = self._n - int(sizes.sum())
        if last < self._giant:
            return None
        giants = 1 + np.count_nonzero(sizes >= self._giant)  # Any of them could have come last.
        probability = self._weights[last - 1] / self._weights[self._giant - 1] / giants
        return np.append(sizes, last) if stream.fractions(1)[0] <= probability else None


class _NoGiant:
    """Lists of the sizes that `weights` covers, tilted so that their mean sum is `n`."""

    def __init__(self, n: int, components: int, weights: Floats) -> None:
        self._n, self._components = n, components

        def tilt(odds: int) -> float:
            return 2 * math.e * odds / _SCALE

        def too_large(odds: int) -> bool:
            tilted = _tilted(weights, tilt(odds))
            nodes = tilted * np.arange(1, len(tilted) + 1)
            return bool(components * nodes.cumsum()[-1] >= n * tilted.cumsum()[-1])

        # Any tilt gives the right distribution. The upper end keeps its powers finite.
        most = int((1 + min(100 / len(weights), 4)) / tilt(1))
        odds = bisect.bisect_left(range(most), True, lo=1, key=too_large)
        tilted = _tilted(weights, tilt(odds))
        total = float(tilted.cumsum()[-1])
        self._large = tilted[2:].cumsum()
        self._large_probability = float(self._large[-1]) / total if len(self._large) else 0.0
        self._twos = BinomialFilter(odds, _SCALE, fewest=max((3 * components - n) // 2, 0))
        self.log_bound = (
            components * log(total) - n * log(tilt(odds)) + self._twos.log_greatest_probability()
        )

    def attempt(self, stream: Stream) -> Ints | None:
        count = stream.binomial(self._components, self._large_probability)
        large = stream.weighted(self._large, count) + 3 if count else np.empty(0, np.int64)
        small = self._components - len(large)
        twos = self._n - int(large.sum()) - small
        if not self._twos.keeps(stream, twos, small):
            return None
        return np.concatenate([large, np.repeat([1, 2], [small - twos, twos])])


def _tilted(weights: Floats, tilt: float) -> Floats:
    """Multiply the weight of each size `s` by `tilt ** s`, and drop those under 1e-60."""
    count = len(weights) if tilt >= 1 else min(len(weights), int(140 / (1 - tilt)))
    tilted: Floats = weights[:count] * np.full(count, tilt).cumprod()
    return tilted


def _size_weights(largest: int) -> Floats:
    """Return `s ** (s - 2) / s! / e ** s` for each size `s` from 1 to `largest`."""
    sizes = np.arange(1.0, largest + 1)
    stirling = np.zeros(largest)  # The series for s! * e**s / s**s / sqrt(2 * pi * s).
    for term in (5246819 / 75246796800, 163879 / 209018880, -571 / 2488320, -139 / 51840):
        stirling = (stirling + term) / sizes
    stirling = 1 + ((stirling + 1 / 288) / sizes + 1 / 12) / sizes
    weights: Floats = 1 / (stirling * sizes * sizes * np.sqrt(math.tau * sizes))
    decay = 1.0
    for size in range(1, min(largest, 64) + 1):  # Here the series is not yet precise.
        decay /= math.e
        weights[size - 1] = size**size / (size * size * math.factorial(size)) * decay
    return weights
