"""What is measured on trees that are too large to have a cell each."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from . import _batches, _laws
from ._fit import Ints


class Measure(NamedTuple):
    """One number per tree: several from the same tree would not be independent."""

    name: str
    law: _laws.Law
    of: Callable[[Ints, Ints], Ints]
    """Takes a batch of parents, and the degrees of its nodes."""


def measures(n: int, rooted: bool) -> list[Measure]:
    """List the measures. The first and last nodes are where a poor shuffle shows most."""
    last, degree = n - 1, _laws.degree(n)
    of_any_tree = [
        Measure("leaves", _laws.leaves(n), lambda _, degrees: (degrees == 1).sum(axis=1)),
        Measure("degree of node 0", degree, lambda _, degrees: degrees[:, 0]),
        Measure(f"degree of node {last}", degree, lambda _, degrees: degrees[:, last]),
        Measure(
            f"distance from 0 to {last}",
            _laws.distance(n),
            lambda parents, _: _batches.depths(_batches.rerooted(parents, 0), last),
        ),
    ]
    if not rooted:
        return of_any_tree
    return [
        *of_any_tree,
        Measure("root", _laws.root(n), lambda parents, _: parents.argmin(axis=1)),
        Measure("degree of the root", degree, lambda parents, degrees: degrees[parents < 0]),
        Measure(
            f"depth of node {last}",
            _laws.depth(n),
            lambda parents, _: _batches.depths(parents, last),
        ),
        Measure(
            "childless nodes",
            _laws.childless(n),
            lambda parents, degrees: ((degrees == 1) & (parents >= 0)).sum(axis=1),
        ),
    ]


def tally(measures: Sequence[Measure], batches: Iterable[Ints]) -> list[Ints]:
    """Count, for each measure, how often each value of its law comes."""
    tallies = [np.zeros_like(measure.law.probabilities, np.int64) for measure in measures]
    for parents in batches:
        degrees = _batches.child_counts(parents) + (parents >= 0)
        for counts, (_, law, of) in zip(tallies, measures, strict=True):
            np.add.at(counts, np.clip(of(parents, degrees) - law.first, 0, len(counts) - 1), 1)
    return tallies
