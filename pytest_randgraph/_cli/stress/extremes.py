"""`randgraph stress --extremes`: a time for each of the worst large inputs.

Each extreme graph gets columns, parameters and queries that are built whole, since a tape would be
too slow for them. The first failure is scaled down by building it again at smaller sizes, and only
then becomes a list of choices for the shrinker.
"""

from __future__ import annotations

import inspect
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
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
from ..._util import fault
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


def try_all(inputs: LargeInputs, judge: Judge, tests: Path | None) -> Finding | None:
    """Time shape after shape, and shrink the first that failed. `tests` is where to save them."""
    names = list(inputs.shapes(inputs.n))
    width, failures = max(map(len, names)), 0
    seconds: dict[str, float] = {}
    first = None  # Only one failure is kept, since each may take hundreds of megabytes.
    try:
        for name in names:
            if failures == _MOST_FAILURES and not tests:
                break
            if not (legal := inputs.legal(judge, inputs.n, name, inputs.writer.max_queries)):
                continue
            parts, given = legal
            answer = judge.answer(given.text)
            for suffix, data in ("in", given.text), ("ans", answer):
                if tests and data is not None:
                    write_atomically(tests / f"{name}.{suffix}", data)
            if failures == _MOST_FAILURES:
                continue
            trial = judge.compare(given, answer)
            if not seconds:  # Not before, so that a bad layout is one line and no more.
                print(f"{'shape':<{width}} {'nodes':>11} {'edges':>11} {'time':>9}")
            seconds[name] = trial.solution.seconds
            row = f"{name:<{width}} {parts.graph.n:>11,} {parts.graph.m:>11,}"
            print(f"{row} {seconds[name]:>7.3f} s  {trial.verdict}".rstrip(), flush=True)
            if trial.kind is not None:
                failures, first = failures + 1, first or _Failed(name, parts, trial)
        if first:
            print(f"{failures} of {len(seconds)} shapes fail. Shrinking {first.name}.", flush=True)
            return first.shrink(inputs, judge)
    except KeyboardInterrupt:
        if first is None:
            raise
        return Finding(first.trial, was_interrupted=True)
    if not seconds:
        raise nothing_legal(judge, f"all {len(names)} shapes")
    if left_out := len(names) - len(seconds):
        print(f"Left out as illegal: {counted(left_out, 'shape')}.")
    slowest = max(seconds, key=seconds.__getitem__)
    time = f"The slowest was {slowest}, at {seconds[slowest]:.3f} s."
    print(f"No failure in {counted(len(seconds), 'shape')}. {time}")
    return None


class _Failed:
    """A shape that fails. `parts` and `trial` are of its smallest version so far."""

    def __init__(self, name: str, parts: _Parts, trial: Trial) -> None:
        self.name, self.parts, self.trial = name, parts, trial

    def shrink(self, inputs: LargeInputs, judge: Judge) -> Finding:
        budget, writer = Budget(seconds=_SHRINK_SECONDS), inputs.writer
        if is_timeout := self.trial.kind == TIMEOUT:
            judge.solution.timeout *= _MARGIN

        def fails(n: int, queries: int) -> bool:
            with suppress(JudgeError):
                if not budget.is_spent and (legal := inputs.legal(judge, n, self.name, queries)):
                    trial = judge.compare(legal[1], judge.answer(legal[1].text))
                    if trial.kind == self.trial.kind:
                        self.parts, self.trial = legal[0], trial
                        return True
            return False

        # Doubling up from the least size is far quicker than cutting down from the largest.
        sizes = _doublings(max(writer.domain.space.sizes[0], 2), self.parts.graph.n)
        n = next((size for size in sizes if fails(size, min(size, writer.max_queries))), inputs.n)
        any(fails(n, queries) for queries in _doublings(1, len(self.parts.queries)))
        if self.parts.graph.m * len(self.parts.queries) <= _MOST_EDGES_TIMES_QUERIES:
            case, failure = writer.case_of(*self.parts), judge.failure_of(self.trial)
            limits = {"seconds": budget.seconds_left, "calls": _SHRINK_CALLS, "patience": 0}
            finding = shrunk(case, failure, judge, **limits)
            # An input that is too slow by less than the margin does not fail again.
            if not (is_timeout and finding.is_flaky):
                return finding
        return Finding(self.trial, was_cut_short=True)


def _doublings(start: int, stop: int) -> list[int]:
    return [start << power for power in range(stop.bit_length()) if start << power < stop]


def _shapes(arguments: Namespace, given: dict[str, Any]) -> _Shapes:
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

    def __init__(self, arguments: Namespace, given: dict[str, Any], writer: Writer) -> None:
        self.shapes, self.writer, self._given = _shapes(arguments, given), writer, given
        self.n: int = arguments.extremes
        self._seed: int = arguments.seed

    def legal(self, judge: Judge, n: int, name: str, queries: int) -> tuple[_Parts, Input] | None:
        """None if the shape is out of bounds, or the validator rejects it. It gets a second try
        with queries that keep their commonest promise, `u < v` or `l < r`."""
        try:
            parts = self.parts(n, name, queries)
        except Discard:
            return None
        if judge.is_legal((given := self.writer.write(*parts)).text):
            return parts, given
        rows = [(kind, _rising(self.writer.templates[kind], row)) for kind, row in parts.queries]
        parts = parts._replace(queries=[(kind, row) for kind, row in rows if row is not None])
        if parts.queries and judge.is_legal((given := self.writer.write(*parts)).text):
            return parts, given
        return None

    def parts(self, n: int, name: str, queries: int) -> _Parts:
        graph, order = self._graph(n, name)
        # The worst value of a parameter depends on the problem, so the shapes take turns.
        params, turn = {}, list(self.shapes(self.n)).index(name) % 3
        for key, field in self.writer.params.items():
            low, high = field.within(graph)
            params[key] = (high, (low + high) // 2, low + isqrt(high - low))[turn]
        rows = self._queries(graph, order, queries) if self.writer.templates else []
        return _Parts(graph, params, rows)

    def _graph(self, n: int, name: str) -> tuple[Graph, list[int]]:
        """The graph as the program gets it, and if queries need them its nodes by depth.

        It has no source or target that the program is not told of: shrinking would keep one.
        """
        graph, space, given = self.shapes(n).get(name), self.writer.domain.space, self._given
        if graph is None or graph.n < space.sizes[0] or graph.m < given.get("min_edges", 0):
            raise Discard
        if given.get("reachable") and len(graph.reachable_from(0)) < graph.n:
            raise Discard
        edges, layout = graph.edge_array, self.writer.layout
        # Parents come first if no node is the higher end of two edges.
        is_mixed = layout.lists_parents(graph) and np.bincount(edges.max(1), minlength=1).max() > 1
        order = _by_depth(graph) if is_mixed or self.writer.templates else []
        if is_mixed:
            edges, order = np.argsort(order)[edges], list(graph.nodes)
        seeds = count(self._seed + 1)  # The weights have the seed itself.
        node_data, edge_data = (
            {key: _uniform(length, ends, next(seeds)) for key, ends in given.get(kind, {}).items()}
            for kind, length in zip(_COLUMNS, (graph.n, graph.m), strict=True)
        )
        form = graph.n, edges, graph.weights, graph.directed, graph.root, None, None
        terminals = 0 if space.source else None, graph.target if space.target else None
        return trusted_graph(*form, node_data, edge_data, *terminals), order

    def _queries(self, graph: Graph, order: list[int], total: int) -> list[Query]:
        """The templates take turns, and so do several ways to choose a query's nodes."""
        base, few, rng = self.writer.layout.base, isqrt(graph.n), Random(self._seed)
        top, deep, hub = order[:few], order[-few:], [int(np.argmax(graph.degrees()))]
        # For the first node of a query and for its others: far apart, both deep, the root first,
        # one query many times, the node with the most edges twice, and any.
        pairs: list[tuple[Sequence[int], Sequence[int]]] = [
            *((deep, top), (top, deep), (deep, deep), ([0], deep)),
            *((deep[-1:], [0]), (hub, hub), (graph.nodes, graph.nodes)),
        ]

        def column(field: Range | str, nodes: Sequence[int], length: int) -> list[int]:
            if isinstance(field, Range):  # The ends come often, the highest the most.
                low, high = field.within(graph)
                some = [rng.randint(low, high) for _ in range(min(length, 1000))]
                return rng.choices(some + [high] * len(some) + [low] * (len(some) // 4), k=length)
            if not (options := nodes if field == "node" else range(graph.m)):
                raise Discard
            return [base + value for value in rng.choices(options, k=length)]

        turns = [(pair, *kind) for pair in pairs for kind in enumerate(self.writer.templates)]
        queries: list[Query] = [(0, ())] * total
        for turn, (pair, kind, template) in enumerate(turns[:total]):
            fields, length = template.fields, len(range(turn, total, len(turns)))
            columns = [column(f, pair["node" in fields[:i]], length) for i, f in enumerate(fields)]
            rows = zip(*columns, strict=True) if columns else [()] * length
            queries[turn :: len(turns)] = [(kind, row) for row in rows]
        return queries


def _by_depth(graph: Graph) -> list[int]:
    """A breadth-first order from node 0, whatever the directions. On a large shuffled graph, these
    flat arrays are several times as fast as the lists and the dict of `breadth_first`."""
    ends = graph.edge_array.ravel()
    neighbors = ends[np.argsort(ends, kind="stable") ^ 1].data
    starts = np.bincount(ends + 1, minlength=graph.n + 1).cumsum().data
    order, is_seen = [0], bytearray(graph.n)
    is_seen[0] = True
    for u in order:
        for v in neighbors[starts[u] : starts[u + 1]]:
            if not is_seen[v]:
                is_seen[v] = True
                order.append(v)
    return order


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
