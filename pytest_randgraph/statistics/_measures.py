"""What is measured on trees that are too large to have a cell each."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from . import _batches, _distributions
from ._fit import Ints
from ._repeats import Fingerprints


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
    distribution: _distributions.Distribution
    of: Callable[[Trees], Ints]


def measures(n: int, rooted: bool) -> list[Measure]:
    """List the measures.

    The first and last nodes are where a poor shuffle shows most. A random edge watches all the
    others: its end tells if degrees go with numbers, and its gap if neighbors' numbers do.
    """
    last, degree, any_node = n - 1, _distributions.degree(n), _distributions.node(n)
    of_any_tree = [
        Measure("leaves", _distributions.leaves(n), lambda t: (t.degrees == 1).sum(axis=1)),
        Measure("degree of node 0", degree, lambda t: t.degrees[:, 0]),
        Measure(f"degree of node {last}", degree, lambda t: t.degrees[:, last]),
        Measure(
            f"distance from 0 to {last}",
            _distributions.distance(n),
            lambda t: _batches.depths(t.rooted_at_0, last),
        ),
        Measure("end of a random edge", any_node, lambda t: t.edge_end),
        Measure("|u - v| of a random edge", _distributions.gap(n), lambda t: t.edge_gap),
    ]
    if not rooted:
        return of_any_tree
    return [
        *of_any_tree,
        Measure("root", any_node, lambda t: t.parents.argmin(axis=1)),
        Measure("degree of the root", degree, lambda t: t.degrees[t.parents < 0]),
        Measure(
            f"depth of node {last}",
            _distributions.depth(n),
            lambda t: _batches.depths(t.parents, last),
        ),
        Measure(
            "childless nodes",
            _distributions.childless(n),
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
