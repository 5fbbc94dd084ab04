"""The test of uniformity over the labeled trees."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .. import generators
from .._graph import Graph
from .._util import Progress, argument, checks, fault
from . import _batches
from ._fit import PER_CELL, Ints
from ._measures import MOST_TREES, measures, tally
from ._ranks import peel, root_of, unrank_tree
from ._report import Report, graphs_report, measures_report
from ._run import DEFAULT_ALPHA, FEWEST_CALLS, Generator, Run, Stray, function_of_seed
from ._samples import Outside, Sample, pasteable

Method = Literal["uniform", "growth"]
_METHODS: tuple[Method, ...] = ("uniform", "growth")

_MAX_TESTED_NODES = 10**7
_NODES_AT_ONCE = 2**18  # measured: smaller batches pay for fresh pages, larger ones miss the cache
_FEWEST_FOR_MEASURES = 4 * PER_CELL

# The size of a default run. Our own methods draw trees a hundred times faster than any callable.
_FEWEST_BATCHED = 100_000
_AFFORDABLE_BATCHED = 20_000_000
_AFFORDABLE_CALLED = 400_000
_NODES_BATCHED = 10_000_000
_NODES_CALLED = 1_000_000


def tree_uniformity(
    n: int,
    generator: Generator | Method | None = None,
    *,
    rooted: bool = True,
    samples: int | None = None,
    alpha: float = DEFAULT_ALPHA,
    seed: int = 0,
) -> Report:
    """Test that `generator` makes every labeled tree on `n` nodes equally often.

    The test is Pearson's chi-square test, with a cell for each of the `n ** (n - 1)` rooted trees,
    or the `n ** (n - 2)` unrooted ones. It needs 50 samples for each cell. Fewer are an error up
    to 6 nodes for a function, and for one of our methods up to 7 nodes, or 8 if unrooted.

    Larger trees get that test too if `samples` fills the cells. Otherwise their degrees, leaves,
    distances, depths, roots and edges are tested against their exact distributions, from 200
    samples on, and trees must not repeat more often than chance allows.

    Args:
        n: The number of nodes, up to 10**7.
        generator: A function `f(seed)` or `f(n, seed)` that returns a graph, or a method of
            `generators.tree`: "uniform" (the default) or "growth". Weights and labels are ignored.
        rooted: Whether the root is tested too.
        samples: How many trees to draw. The default is enough for `n`.
        alpha: About how often a correct generator fails.
        seed: Picks the seeds that the generator is given.

    Returns:
        A `Report`, which is true if the test passed.

    Examples:
        >>> tree_uniformity(4).passed, tree_uniformity(4, "growth").passed
        (True, False)
    """
    return judge_trees(n, generator, rooted, Run(samples, alpha, seed))


def judge_trees(n: int, generator: Generator | Method | None, rooted: bool, run: Run) -> Report:
    """Do the work of `tree_uniformity`, in a run that the caller has set up."""
    n = checks.integer("n", n, 1, _MAX_TESTED_NODES)
    rooted = checks.flag("rooted", rooted)
    if callable(generator):
        batches = _called_batches(n, function_of_seed(generator, n), rooted, run)
        fewest, affordable = FEWEST_CALLS, _AFFORDABLE_CALLED
        default_for_measures = min(_NODES_CALLED // n, FEWEST_CALLS)
    elif generator is None or isinstance(generator, str):
        method = "uniform" if generator is None else generator
        batches = _own_batches(n, checks.one_of("generator", method, _METHODS), run)
        fewest, affordable = _FEWEST_BATCHED, _AFFORDABLE_BATCHED
        default_for_measures = _NODES_BATCHED // n
    else:
        rule = "must be a function of a seed, 'uniform' or 'growth'"
        raise TypeError(fault(rule, generator=generator))

    family = f"{'rooted' if rooted else 'unrooted'} trees on {n:,} node{'s' * (n > 1)}"
    cells = n ** max(n - 2 + rooted, 0) if n < 12 else MOST_TREES  # too many to work out
    if PER_CELL * cells <= max(affordable, run.samples):
        run.settle_samples(fewest, PER_CELL * cells, f"for the {cells:,} {family}")
        return _test_cells(n, rooted, cells, batches, run, family)
    why = f"for the exact distributions of {family}"
    run.settle_samples(default_for_measures, _FEWEST_FOR_MEASURES, why)
    return _test_measures(n, rooted, cells, batches, run, family)


# A batch is an array of parents and the seed that made it. A function's are known to be trees.
_Batches = Iterator[tuple[Ints, int | None]]


def _own_batches(n: int, method: Method, run: Run) -> _Batches:
    starts = range(0, run.samples, max(1, _NODES_AT_ONCE // n))
    with Progress(run.samples, "trees") as progress:
        for start, seed in zip(starts, run.seeds(len(starts)), strict=True):
            count = min(starts.step, run.samples - start)
            yield generators.tree_batch(n, count, method=method, seed=seed), seed
            progress.advance(count)


def _called_batches(n: int, generator: Generator, rooted: bool, run: Run) -> _Batches:
    numbers = {v: v for v in range(n)}

    def parents_of(sample: Sample) -> list[int]:
        if sample.nodes is not None and len(sample.nodes) != n:
            raise Outside(f"has {len(sample.nodes)} nodes instead of {n}")
        if not rooted and sample.root is not None:
            sample = sample._replace(root=None)
        # Only a Graph or an igraph graph is sure to be numbered already.
        if not isinstance(sample.nodes, range) or not isinstance(sample.root, int | None):
            sample = sample.renamed(numbers)
        root = root_of(sample) if rooted else None
        if root is not None and root not in numbers:
            raise Outside(f"has the unexpected root {root}")
        parents = [-1] * n
        for child, parent in peel(n, sample, root or 0):
            parents[child] = parent
        if rooted and root is None:
            rule = (
                "the generator returned a tree without a root. Pass "
                + argument("rooted", False)
                + ", or return a Graph with root=..., or a networkx graph with graph['root']"
            )
            raise ValueError(fault(rule, rooted=True))
        return parents

    trees = run.draw(generator, parents_of)
    while rows := list(islice(trees, max(1, _NODES_AT_ONCE // n))):
        yield np.array(rows, np.int64), None


def _stray(parents: Ints, valid: NDArray[np.bool_], before: int, seed: int) -> Stray:
    """Describe the first row of `tree_batch` that is no tree. `before` samples came earlier."""
    row = int(valid.argmin())
    arcs = [(parent, child) for child, parent in enumerate(parents[row].tolist()) if parent != -1]
    reason = f"is row {row} of tree_batch, and is no tree"
    return Stray(before + row + 1, seed, reason, pasteable(Sample(arcs)))


def _test_cells(
    n: int, rooted: bool, cells: int, batches: _Batches, run: Run, family: str
) -> Report:
    counts = np.zeros(cells, np.int64)
    for parents, seed in batches:
        ranks = _batches.ranks(parents) if rooted else _batches.unrooted_ranks(parents)
        if seed is not None and ranks.min() < 0:
            run.stray = _stray(parents, ranks >= 0, int(counts.sum()), seed)
            break
        np.add.at(counts, ranks, 1)

    def tree_text(rank: int) -> str:
        tree = unrank_tree(n, rank if rooted else rank * n + n - 1)
        return repr(tree if rooted else Graph(n, sorted(map(sorted, tree.edges))))

    return graphs_report(run, family, counts, np.full(cells, 1 / cells), tree_text)


def _test_measures(
    n: int, rooted: bool, cells: int, batches: _Batches, run: Run, family: str
) -> Report:
    def trees() -> Iterator[Ints]:
        done = 0
        for parents, seed in batches:
            if seed is not None and not (valid := _batches.are_trees(parents)).all():
                run.stray = _stray(parents, valid, done, seed)
                return
            done += len(parents)
            yield parents

    chosen = measures(n, rooted)
    return measures_report(
        run, family, cells, chosen, *tally(n, rooted, chosen, trees(), run.bits())
    )
