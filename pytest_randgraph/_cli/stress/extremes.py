"""`randgraph stress --extremes`: a time for each of the worst large inputs.

Each extreme graph gets columns, parameters and queries that are built whole, since a tape would be
too slow for them. The first failure is scaled down by building it again at smaller sizes, and only
then becomes a list of choices for the shrinker.
"""

from __future__ import annotations

import argparse
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from math import isqrt
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np

from ... import extremes
from ..._graph import Graph, trusted_graph
from ..._io import counted, write_atomically
from ..._programs import Input, Judge, JudgeError, Trial
from ..._running import TIMEOUT, Budget, Discard
from ..._shrink import Minimizer
from ..._util import breadth_first, fault, neighbor_lists
from ..terminal import flag
from .inputs import Query, Range, Template, Writer
from .report import Finding, nothing_legal, shrunk

_COLUMNS = ("node_data", "edge_data")
# Shapes that break these are left out.
_FILTERS = ("min_nodes", "min_edges", "reachable")
# Every extreme graph is simple, so it is a member whether or not these allow more.
_PERMISSIONS = ("self_loops", "parallel_edges")
_MOST_FAILURES = 3
_SHRINK_CALLS = 1_000
_SHRINK_SECONDS = 10
# A smaller input must be too slow by this factor, or it might pass when the user runs it.
_MARGIN = 1.5
# To replay a query may take a pass over the edges. Beyond this product, that is too slow.
_MOST_EDGES_TIMES_QUERIES = 10**7

_Shapes = Callable[[int], Mapping[str, Graph]]


class _Parts(NamedTuple):
    graph: Graph
    params: dict[str, int]
    queries: list[Query]


def try_all(
    arguments: argparse.Namespace,
    given: dict[str, Any],
    writer: Writer,
    judge: Judge,
    tests: Path | None,
) -> Finding | None:
    """Time shape after shape, and shrink the first that failed. `tests` is where to save them."""
    n, inputs = arguments.extremes, LargeInputs(arguments, given, writer)
    names = list(inputs.shapes(n))
    width = max(map(len, names))
    seconds: dict[str, float] = {}
    failures, first = (
        0,
        None,
    )  # Only one failure is kept, since each may take hundreds of megabytes.
    try:
        for name in names:
            is_timed = failures < _MOST_FAILURES
            if not (is_timed or tests):
                break
            for parts in inputs.variants(n, name, writer.max_queries):
                text = writer.write(*parts)
                with suppress(Discard):
                    trial = judge.trial(text) if is_timed else None
                    answer = trial.answer if trial else judge.answer(text.text)
                    break
            else:
                continue
            if tests:
                _save(tests, name, text, answer)
            if trial is None:
                continue
            if not seconds:  # Not before, so that a bad layout is one line and no more.
                print(f"{'shape':<{width}} {'nodes':>11} {'edges':>11} {'time':>9}")
            seconds[name] = trial.solution.seconds
            row = (
                f"{name:<{width}} {parts.graph.n:>11,} {parts.graph.m:>11,} {seconds[name]:>7.3f} s"
            )
            print(f"{row}  {trial.verdict}".rstrip(), flush=True)
            if trial.kind is not None:
                failures, first = failures + 1, first or _Failed(name, parts, trial)
        if not seconds:
            raise nothing_legal(judge, f"all {len(names)} shapes")
        if first is None:
            if left_out := len(names) - len(seconds):
                print(f"Left out as illegal: {counted(left_out, 'shape')}.")
            slowest = max(seconds, key=seconds.__getitem__)
            time = f"The slowest was {slowest}, at {seconds[slowest]:.3f} s."
            print(f"No failure in {counted(len(seconds), 'shape')}. {time}")
            return None
        tried = f"the first {len(seconds)}" if failures == _MOST_FAILURES else len(seconds)
        print(f"{failures} of {tried} shapes fail. Shrinking {first.name}.", flush=True)
        return first.shrink(inputs, writer, judge)
    except KeyboardInterrupt:
        if first is None:
            raise
        return Finding(first.trial, was_interrupted=True)


def _save(directory: Path, name: str, given: Input, answer: bytes | None) -> None:
    write_atomically(directory / f"{name}.in", given.text)
    if answer is not None:
        write_atomically(directory / f"{name}.ans", answer)


class _Failed:
    """A shape that fails. `parts` and `trial` are of its smallest version so far."""

    def __init__(self, name: str, parts: _Parts, trial: Trial) -> None:
        self.name, self.parts, self.trial = name, parts, trial

    def shrink(self, inputs: LargeInputs, writer: Writer, judge: Judge) -> Finding:
        budget, is_timeout = Budget(seconds=_SHRINK_SECONDS), self.trial.kind == TIMEOUT
        if is_timeout:
            judge.solution.timeout *= _MARGIN

        def fails(n: int, queries: int) -> bool:
            for parts in () if budget.is_spent else inputs.variants(n, self.name, queries):
                with suppress(Discard, JudgeError):
                    if (trial := judge.trial(writer.write(*parts))).kind == self.trial.kind:
                        self.parts, self.trial = parts, trial
                    return trial is self.trial
            return False

        # Doubling up from the least size is far quicker than cutting down from the largest.
        n, least = self.parts.graph.n, writer.domain.space.sizes[0]
        sizes = _doublings(max(least, 2), n)
        n = next((size for size in sizes if fails(size, min(size, writer.max_queries))), inputs.n)
        any(fails(n, queries) for queries in _doublings(1, len(self.parts.queries)))
        if self.parts.graph.m * len(self.parts.queries) > _MOST_EDGES_TIMES_QUERIES:
            return Finding(self.trial, was_cut_short=True)
        minimizer = Minimizer(
            writer.case_of(*self.parts),
            judge.failure_of(self.trial),
            judge,
            timeout=judge.solution.timeout,
            seconds=budget.seconds_left,
            calls=_SHRINK_CALLS,
            patience=0,
        )
        finding = shrunk(minimizer)
        # An input that is too slow by less than the margin does not fail again.
        return (
            Finding(self.trial, was_cut_short=True) if is_timeout and finding.is_flaky else finding
        )


def _doublings(start: int, stop: int) -> list[int]:
    return [start << power for power in range(stop.bit_length()) if start << power < stop]


def _shapes(arguments: argparse.Namespace, given: dict[str, Any]) -> _Shapes:
    family = arguments.family
    if family == "weighted_trees":
        family, given = "trees", {"weights": (1, 100), **given}
    if family not in extremes.__all__:
        known = ", ".join(extremes.__all__)
        raise ValueError(fault(f"with --extremes, it must be one of {known}", family=family))
    function = getattr(extremes, family)
    ours = (*_COLUMNS, *_FILTERS, *_PERMISSIONS)
    keywords = {name: value for name, value in given.items() if name not in ours}
    parameters = [
        name for name in inspect.signature(function).parameters if name not in ("n", "seed")
    ]
    if extra := [name for name in keywords if name not in parameters]:
        known = ", ".join(map(flag, [*parameters, *_COLUMNS, "min_nodes"]))
        raise ValueError(
            f"{flag(extra[0])} does not go with --extremes, whose {family} take {known}"
        )
    if isinstance(keywords.get("connected"), str):
        raise ValueError(fault("does not go with --extremes", connected=keywords["connected"]))
    return lambda n: function(n, **keywords, seed=arguments.seed)


class LargeInputs:
    """The extreme graphs, with all else that the program reads."""

    def __init__(
        self, arguments: argparse.Namespace, given: dict[str, Any], writer: Writer
    ) -> None:
        self.shapes = _shapes(arguments, given)
        self.n: int = arguments.extremes
        self._seed: int = arguments.seed
        self._given, self._writer = given, writer

    def variants(self, n: int, name: str, queries: int) -> Iterator[_Parts]:
        """The shape's input, if it is within the bounds, and a second for when the validator
        rejects that. The second keeps the commonest promise of a query, `u < v` or `l < r`."""
        if name not in self.shapes(n) or (graph := self._graph(n, name)) is None:
            return
        templates, turn = self._writer.templates, list(self.shapes(self.n)).index(name) % 3
        try:
            # The worst value of a parameter depends on the problem, so the shapes take turns.
            params = {}
            for key, field in self._writer.params.items():
                low, high = field.within(graph)
                params[key] = (high, (low + high) // 2, low + isqrt(high - low))[turn]
            rows = (
                self._queries(graph, queries, Random(f"{self._seed} {name}")) if templates else []
            )
        except Discard:
            return
        yield _Parts(graph, params, rows)
        rising = [
            (k, row) for k, values in rows if (row := _rising(templates[k], values)) is not None
        ]
        if rising and rising != rows:
            yield _Parts(graph, params, rising)

    def _graph(self, n: int, name: str) -> Graph | None:
        """It has no source or target that the program is not told of: shrinking would keep one."""
        graph, space = self.shapes(n)[name], self._writer.domain.space
        if graph.n < space.sizes[0] or graph.m < self._given.get("min_edges", 0):
            return None
        if self._given.get("reachable") and len(graph.reachable_from(0)) < graph.n:
            return None
        numbers = np.array(self._writer.layout.numbering(graph) or graph.nodes)
        seeds = count(self._seed + 1)  # The weights have the seed itself.

        def columns(kind: str, length: int) -> dict[str, tuple[Any, ...]]:
            ranges = self._given.get(kind, {})
            return {key: _uniform(length, ends, next(seeds)) for key, ends in ranges.items()}

        return trusted_graph(
            graph.n,
            numbers[graph.edge_array],
            graph.weights,
            graph.directed,
            graph.root,
            node_data=columns("node_data", graph.n),
            edge_data=columns("edge_data", graph.m),
            source=0 if space.source else None,
            target=int(numbers[-1]) if space.target else None,
        )

    def _queries(self, graph: Graph, total: int, rng: Random) -> list[Query]:
        """The templates take turns, and so do several ways to choose a query's nodes."""
        base, few = self._writer.layout.base, isqrt(graph.n)
        neighbors = neighbor_lists(graph.n, zip(*graph.edge_array.T.tolist(), strict=True))
        deep = list(breadth_first(neighbors, [0]))[-few:]
        far = list(breadth_first(neighbors, deep[-1:]))[-few:]
        hub = [int(np.argmax(graph.degrees()))]
        # For the first node of a query and for its others: far apart, deep, below the root, one
        # query many times, the node with the most edges twice, and any.
        pairs: list[tuple[Sequence[int], Sequence[int]]] = [
            *((deep, far), (far, deep), (deep, deep), ([0], deep)),
            *((deep[-1:], far[-1:]), (hub, hub), (graph.nodes, graph.nodes)),
        ]

        def column(field: Range | str, nodes: Sequence[int], length: int) -> list[int]:
            if isinstance(field, Range):  # The ends come often, the highest the most.
                low, high = field.within(graph)
                some = [rng.randint(low, high) for _ in range(min(length, 1000))]
                return rng.choices(
                    [*some, *[high] * len(some), *[low] * (len(some) // 4)], k=length
                )
            if not (options := nodes if field == "node" else range(graph.m)):
                raise Discard
            return [base + value for value in rng.choices(options, k=length)]

        turns = [(pair, *kind) for pair in pairs for kind in enumerate(self._writer.templates)]
        queries: list[Query] = [(0, ())] * total
        for turn, (pair, kind, template) in enumerate(turns[:total]):
            fields, length = template.fields, len(range(turn, total, len(turns)))
            columns = [column(f, pair["node" in fields[:i]], length) for i, f in enumerate(fields)]
            rows = zip(*columns, strict=True) if columns else [()] * length
            queries[turn :: len(turns)] = [(kind, row) for row in rows]
        return queries


def _rising(template: Template, values: tuple[int, ...]) -> tuple[int, ...] | None:
    """The values of like fields in rising order. None if two of them are equal."""
    pairs = sorted(zip(values, template.fields, strict=True), key=lambda pair: pair[0])
    if len(set(pairs)) < len(pairs):
        return None
    like = {field: iter([v for v, other in pairs if other == field]) for field in template.fields}
    return tuple([next(like[field]) for field in template.fields])


def _uniform(length: int, ends: tuple[float, float], seed: int) -> tuple[Any, ...]:
    """Drawn as weights are, so that any range of ints or floats works."""
    return extremes.trees(length + 1, weights=ends, seed=seed)["path"].weights or ()
