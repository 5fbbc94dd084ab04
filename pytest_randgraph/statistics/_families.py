"""Tests of a generator against a listed family of graphs, or a distribution on them.

`Members` finds each sample in the family, and the counts go to Pearson's test. The family decides
what counts: graphs are compared on their nodes, edges and direction, and on roots, weights and
labels only if some member has them.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np

from .._graph import is_nan
from .._util import argument, checks, fault, message_of
from ._fit import PER_CELL, Floats, samples_to_fill
from ._report import Report, graphs_report
from ._run import AFFORDABLE_CALLS, DEFAULT_ALPHA, FEWEST_CALLS, Generator, Run, function_of_seed
from ._samples import Outside, Sample, pasteable, read_sample

_Nodes = frozenset[int] | None


class Members:
    """An index of distinct graphs. `argument` names them in errors."""

    def __init__(self, argument: str, members: Sequence[Sample]) -> None:
        if not members:
            raise ValueError(f"{argument}: must hold at least one graph")
        directions = {member.directed for member in members} - {None}
        if len(directions) > 1:
            raise ValueError(f"{argument}: must not mix directed and undirected graphs")
        self._argument = argument
        self._directed = True in directions
        self._has_roots = any(member.root is not None for member in members)
        self._needs_roots = all(member.root is not None for member in members)
        self._has_weights = any(member.weights for member in members)

        labeled = [member.labeled() for member in members]
        names = dict.fromkeys(name for member in labeled for name in member.node_names())
        self._numbers = {name: number for number, name in enumerate(names)}
        self._has_labels = names.keys() != set(range(len(names))) or any(
            member.labels for member in members
        )

        # A list of edges does not tell its isolated nodes, so nodes are looked up second.
        self._index: dict[Hashable, dict[_Nodes, int]] = {}
        for position, member in enumerate(labeled):
            try:
                key, nodes = self._key(member)
            except Outside as outside:
                raise ValueError(f"{argument}: {pasteable(member)} {outside}") from None
            alike = self._index.setdefault(key, {})
            if alike and (nodes is None or nodes in alike or None in alike):
                hint = "" if directions else " (lists of edges are undirected)"
                raise ValueError(f"{argument}: holds {pasteable(member)} twice{hint}")
            alike[nodes] = position

    def position(self, sample: Sample) -> int:
        """Return the position of `sample` among the members, or raise `Outside`."""
        if sample.directed not in (None, self._directed):
            raise Outside(f"is {'un' * self._directed}directed, and the family is not")
        if self._needs_roots and sample.root is None:
            raise ValueError(
                f"{self._argument}: its graphs have roots, but the generator returned one without. "
                "Use graphs without roots, as exhaustive.trees(n, rooted=False) makes"
            )
        key, nodes = self._key(sample.labeled() if self._has_labels else sample)
        alike = self._index.get(key)
        if alike is None:
            if self._has_weights and sample.edges and sample.weights is None:
                raise Outside("has no weights")
            raise Outside(sample._replace(directed=self._directed).flaw() or "is not a member")
        if nodes in alike:
            return alike[nodes]
        if nodes is not None and None not in alike:
            raise Outside(f"has a member's edges, but not its nodes: there are {len(nodes)}")
        if len(alike) > 1:
            raise ValueError(
                f"{self._argument}: some of its graphs differ only in isolated nodes, "
                "so the generator must return graphs, not lists of edges"
            )
        return next(iter(alike.values()))

    def _key(self, sample: Sample) -> tuple[Hashable, _Nodes]:
        if sample.root is not None and not self._has_roots:
            sample = sample._replace(root=None)
        edges, weights, nodes, _, root, _ = sample.renamed(self._numbers)
        if not self._directed:
            edges = [(u, v) if u < v else (v, u) for u, v in edges]
        multiset: Hashable
        if self._has_weights and weights:
            comparable = ["nan" if is_nan(weight) else weight for weight in weights]
            multiset = frozenset(Counter(zip(edges, comparable, strict=True)).items())
        else:
            multiset = tuple(sorted(edges))
        return (root, multiset), None if nodes is None else frozenset(nodes)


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
