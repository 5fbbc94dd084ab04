"""Tests of a generator against a listed family of graphs, or a distribution on them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np

from .._util import argument, checks, fault, message_of
from ._calls import function_of_seed
from ._fit import PER_CELL, Floats, samples_to_fill
from ._members import Members
from ._report import Report, graphs_report
from ._run import AFFORDABLE_CALLS, DEFAULT_ALPHA, FEWEST_CALLS, Generator, Run
from ._samples import Sample, pasteable, read_sample

_MAX_DEFAULT_CALLS = 1_000_000
_MAX_MEMBERS = 500_000
_SUM_TOLERANCE = 1e-6


def uniformity(
    generator: Generator,
    family: Iterable[Any],
    *,
    samples: int | None = None,
    alpha: float = DEFAULT_ALPHA,
    seed: int = 0,
) -> Report:
    """Test that `generator` makes every graph of `family` equally often, and no other.

    A graph may be a `Graph`, a networkx, igraph or rustworkx graph, or a list or array of edges.
    Graphs are compared as labeled graphs, not up to isomorphism. Roots, weights and labels count
    only if the family has them; other data, sources and targets never do. The test is Pearson's
    chi-square test.

    Args:
        generator: A function from an int seed to a graph. If it has a parameter called `seed`,
            that gets the seed.
        family: The distinct graphs that should come.
        samples: How many graphs to draw: at least 50 for each member. That is the default, but
            at least 10,000. A family of more than 20,000 graphs has no default.
        alpha: About how often a correct generator fails.
        seed: Picks the seeds that the generator is given.

    Returns:
        A `Report`, which is true if the test passed.

    Examples:
        >>> from pytest_randgraph import exhaustive, generators
        >>> def generator(seed):
        ...     return generators.gnm(3, 2, seed=seed)
        >>> uniformity(generator, exhaustive.graphs(3, m=2), samples=600).passed
        True
    """
    generator = function_of_seed(generator)
    run = Run(samples, alpha, seed)
    if isinstance(family, Mapping):
        raise TypeError(
            "family: must list graphs; goodness_of_fit takes a mapping to probabilities"
        )
    if not isinstance(family, Iterable):
        raise TypeError(fault("must be an iterable of graphs", family=family))
    most = min(max(run.samples, _MAX_DEFAULT_CALLS) // PER_CELL, _MAX_MEMBERS)
    members = [read_sample(member, "family holds") for member in islice(family, most + 1)]
    if len(members) > most:
        raise ValueError(
            f"family: has more than {most:,} graphs. Pass samples= with {PER_CELL} for each graph, "
            f"of which there may be {_MAX_MEMBERS:,} at most"
        )
    index = Members("family", members)
    return _test(generator, index, members, np.full(len(members), 1 / len(members)), run)


def goodness_of_fit(
    generator: Generator,
    law: Mapping[Any, Any],
    *,
    samples: int | None = None,
    alpha: float = DEFAULT_ALPHA,
    seed: int = 0,
) -> Report:
    """Test that `generator` makes each graph with a given probability.

    Graphs are given and compared as for `uniformity`. The test is Pearson's chi-square test, with
    rare graphs pooled into cells that expect 50 samples.

    Args:
        generator: A function from an int seed to a graph, as for `uniformity`.
        law: The distribution, as a mapping from graphs to probabilities that sum to 1. A graph
            with probability 0 must never come.
        samples: How many graphs to draw. The likeliest graph must fill a cell of its own, and the
            others at least one more. The default is enough to pool nothing, from 10,000 up to
            100,000.
        alpha: About how often a correct generator fails.
        seed: Picks the seeds that the generator is given.

    Returns:
        A `Report`, which is true if the test passed.

    Examples:
        >>> from pytest_randgraph import Graph, generators
        >>> def generator(seed):
        ...     return generators.gnp(2, 0.3, seed=seed)
        >>> distribution = {Graph(2, []): 0.7, Graph(2, [(0, 1)]): 0.3}
        >>> goodness_of_fit(generator, distribution, samples=500).passed
        True
    """
    generator = function_of_seed(generator)
    run = Run(samples, alpha, seed)
    if not isinstance(law, Mapping):
        raise TypeError(fault("must be a mapping from graphs to probabilities", law=law))
    if len(law) > _MAX_MEMBERS:
        raise ValueError(f"law: has {len(law):,} graphs; the most is {_MAX_MEMBERS:,}")
    entries = [
        (_probability(graph, p), read_sample(graph, "law holds")) for graph, p in law.items()
    ]
    total = math.fsum(p for p, _ in entries)
    if abs(total - 1) > _SUM_TOLERANCE:
        raise ValueError(f"law: its probabilities sum to {total:.9g}; they must sum to 1")
    # Pooling joins neighbors, so the rare graphs go side by side.
    entries = sorted((entry for entry in entries if entry[0] > 0), key=lambda entry: entry[0])
    members = [member for _, member in entries]
    probabilities = np.array([p for p, _ in entries]) / total
    return _test(generator, Members("law", members), members, probabilities, run)


def _probability(graph: object, value: object) -> float:
    try:
        return checks.probability("p", float(value) if isinstance(value, Decimal) else value)
    except (TypeError, ValueError) as error:
        # The entry's name is made only now, since a graph's repr is slow.
        message = message_of(error).spelled(lambda p: f"law[{checks.shown(graph)}]={p.written}")
        raise type(error)(message) from None


def _test(
    generator: Generator, index: Members, members: Sequence[Sample], ascending: Floats, run: Run
) -> Report:
    def affordable(probability: float) -> int:
        return samples_to_fill(max(probability, PER_CELL / AFFORDABLE_CALLS))

    family = f"family of {len(members):,} graph{'s' * (len(members) > 1)}"
    needed = samples_to_fill(ascending[-1])
    if len(members) > 1:
        needed = max(needed, affordable(ascending[:-1].sum()))
    if run.is_default and needed > _MAX_DEFAULT_CALLS:
        rule = "so long a run must be asked for; pass " + argument("samples", needed)
        raise ValueError(fault(rule, samples=None))
    default = max(FEWEST_CALLS, affordable(ascending[0]))
    run.settle_samples(default, needed, f"for the {family}")

    counts = [0] * len(members)
    for position in run.draw(generator, index.position):
        counts[position] += 1
    return graphs_report(run, family, np.array(counts), ascending, lambda i: pasteable(members[i]))
