"""What is tested on trees that are too large to have a cell each.

Each measure, such as the number of leaves, gives one number for each tree, whose exact distribution
over the uniform rooted labeled trees on n >= 3 nodes is known. The closed forms hold factorials and
Stirling numbers, which overflow a float and are slow as integers. So each is computed from the
ratios of neighboring probabilities, in O(n) time.

A generator that reaches only a few of the trees may still fit every measure. But it repeats
itself, so the distinct trees are counted too.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from . import _batches
from ._fit import Floats, Ints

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
    missed is then Binomial(n, 1 / e), weighted by the probability that the counts of the others
    add up to `draws`. That probability is an inverse Fourier transform, at one point.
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
    """An upper bound on the probability of so few."""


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
    """Bound the probability that uniform samples hold no more than `distinct` different trees.

    The shortfall from the most there could be is distributed as a sum of independent coin flips,
    as its generating polynomial has only real roots. So Chernoff's bound holds at any size.
    """
    trees = min(trees, MOST_TREES)
    log_missed = samples * math.log1p(-1 / trees)  # the probability that a given tree never comes
    expected = -trees * math.expm1(log_missed)
    mean = samples - expected if samples < trees else trees * math.exp(log_missed)
    shortfall = min(samples, trees) - distinct
    if shortfall <= max(mean, 0):
        return Repeats(samples, distinct, expected, 1.0)
    bound = math.exp(shortfall - mean + shortfall * math.log(mean / shortfall))
    return Repeats(samples, distinct, expected, bound)


class Trees:
    """A batch of trees, and what several measures need to know about them."""

    def __init__(self, parents: Ints, bits: np.random.PCG64) -> None:
        count, n = parents.shape
        self.parents = parents
        self.degrees = _batches.child_counts(parents) + (parents >= 0)
        self.rooted_at_0 = _batches.rerooted(parents, 0)
        # One edge of each tree, and one of its two ends, chosen whatever the tree is.
        edge, side = np.divmod((bits.random_raw(count) % (2 * n - 2)).astype(np.int64), 2)
        child, parent = edge + 1, self.rooted_at_0[np.arange(count), edge + 1]
        self.edge_end: Ints = np.where(side, child, parent)
        self.edge_gap: Ints = np.abs(child - parent)


class Measure(NamedTuple):
    """One number per tree: several from the same tree would not be independent."""

    name: str
    distribution: Distribution
    of: Callable[[Trees], Ints]


def measures(n: int, rooted: bool) -> list[Measure]:
    """List the measures.

    The first and last nodes are where a poor shuffle shows most. A random edge watches all the
    others: its end tells if degrees go with numbers, and its gap if neighbors' numbers do.
    """
    last, any_degree, any_node = n - 1, degree(n), node(n)
    of_any_tree = [
        Measure("leaves", leaves(n), lambda t: (t.degrees == 1).sum(axis=1)),
        Measure("degree of node 0", any_degree, lambda t: t.degrees[:, 0]),
        Measure(f"degree of node {last}", any_degree, lambda t: t.degrees[:, last]),
        Measure(
            f"distance from 0 to {last}",
            distance(n),
            lambda t: _batches.depths(t.rooted_at_0, last),
        ),
        Measure("end of a random edge", any_node, lambda t: t.edge_end),
        Measure("|u - v| of a random edge", gap(n), lambda t: t.edge_gap),
    ]
    if not rooted:
        return of_any_tree
    return [
        *of_any_tree,
        Measure("root", any_node, lambda t: t.parents.argmin(axis=1)),
        Measure("degree of the root", any_degree, lambda t: t.degrees[t.parents < 0]),
        Measure(
            f"depth of node {last}",
            depth(n),
            lambda t: _batches.depths(t.parents, last),
        ),
        Measure(
            "childless nodes",
            childless(n),
            lambda t: ((t.degrees == 1) & (t.parents >= 0)).sum(axis=1),
        ),
    ]


def tally(
    n: int, rooted: bool, chosen: Sequence[Measure], batches: Iterable[Ints], bits: np.random.PCG64
) -> tuple[list[Ints], Fingerprints]:
    """Count how often each value of each measure comes, and fingerprint the trees."""
    tallies = [np.zeros_like(measure.distribution.probabilities, np.int64) for measure in chosen]
    fingerprints = Fingerprints(n, bits)
    for parents in batches:
        trees = Trees(parents, bits)
        fingerprints.add(parents if rooted else trees.rooted_at_0)
        for counts, (_, distribution, of) in zip(tallies, chosen, strict=True):
            np.add.at(counts, np.clip(of(trees) - distribution.first, 0, len(counts) - 1), 1)
    return tallies, fingerprints
