"""`randgraph stress --extremes`: a time for each of the worst large inputs."""

from __future__ import annotations

import argparse
import inspect
from collections.abc import Callable, Collection, Iterator, Mapping
from copy import copy
from dataclasses import replace
from itertools import count
from typing import Any

from .. import extremes
from .._graph import Graph, trusted_graph
from .._programs import Command, Judge, JudgeError, Trial
from .._running import TIMEOUT, Budget, Failure
from .._sampling import Domain
from .._shrink import GraphTarget, Minimizer
from .._util import checks, fault
from ..strategies import Domains, record_of
from .stress_family import strategy_of
from .stress_report import Finding
from .terminal import flag

# Every extreme graph is simple, so it is a member whether or not these allow more.
_PERMISSIONS = ("self_loops", "parallel_edges")
_COLUMNS = ("node_data", "edge_data")
_SHRINK_CALLS = 1_000
_SHRINK_SECONDS = 10
# A smaller input must be too slow by this factor, or it might pass when the user runs it.
_MARGIN = 1.5

_Shapes = Callable[[int], Mapping[str, Graph]]


def try_all(arguments: argparse.Namespace, given: dict[str, Any], judge: Judge) -> Finding | None:
    """Time every shape, then shrink the first that failed."""
    n = checks.integer("extremes", arguments.extremes, 1, checks.MAX_NODES)
    inputs = _Inputs(arguments, given, judge.layout.fields)
    record = record_of(strategy_of(arguments.family, given, judge.layout.fields))
    assert record is not None
    domain = Domains(arguments.seed).of(record)
    failed: list[str] = []
    seconds: dict[str, float] = {}
    reduction = None  # Only one failure is kept, since each may take hundreds of megabytes.
    try:
        for name, trial in _timed(inputs, n, judge):
            seconds[name] = trial.solution.seconds
            if trial.kind is not None:
                failed.append(name)
                reduction = reduction or _Reduction(trial, judge)
        if reduction is None:
            slowest = max(seconds, key=seconds.__getitem__)
            time = f"The slowest was {slowest}, at {seconds[slowest]:.3f} s."
            print(f"No failure in {len(seconds)} shapes. {time}")
            return None
        print(f"{len(failed)} of {len(seconds)} shapes fail. Shrinking {failed[0]}.", flush=True)
        was_cut_short = reduction.run(inputs, failed[0], domain)
    except KeyboardInterrupt:
        if reduction is None:
            raise
        return Finding(reduction.trial, was_interrupted=True)
    return Finding(reduction.trial, was_cut_short)


def _timed(inputs: _Inputs, n: int, judge: Judge) -> Iterator[tuple[str, Trial]]:
    """Run each graph, and print its row of the table."""
    names = inputs.names(n)
    width = max(map(len, names))
    for place, name in enumerate(names):
        trial = judge.trial(inputs.graph(n, name))
        if not place:  # Not before, so that a bad layout is one line and no more.
            print(f"{'shape':<{width}} {'nodes':>11} {'edges':>11} {'time':>9}")
        size = f"{trial.graph.n:>11,} {trial.graph.m:>11,}"
        row = f"{name:<{width}} {size} {trial.solution.seconds:>7.3f} s  {trial.verdict}"
        print(row.rstrip(), flush=True)
        yield name, trial


def _shapes(arguments: argparse.Namespace, given: dict[str, Any]) -> _Shapes:
    family, keywords = arguments.family, dict(given)
    if family == "weighted_trees":
        family, keywords = "trees", {"weights": (1, 100), **given}
    if family not in extremes.__all__:
        known = ", ".join(extremes.__all__)
        raise ValueError(fault(f"with --extremes, it must be one of {known}", family=family))
    function = getattr(extremes, family)
    for name in (*_PERMISSIONS, *_COLUMNS):
        keywords.pop(name, None)
    parameters = inspect.signature(function).parameters
    if extra := [name for name in keywords if name not in parameters]:
        names = [name for name in (*parameters, *_COLUMNS) if name not in ("n", "seed")]
        known = ", ".join(map(flag, names))
        raise ValueError(
            f"{flag(extra[0])} does not go with --extremes, whose {family} take {known}"
        )
    if isinstance(keywords.get("connected"), str):
        raise ValueError(fault("does not go with --extremes", connected=keywords["connected"]))
    return lambda n: function(n, **keywords, seed=arguments.seed)


class _Inputs:
    """The extreme graphs as the program gets them."""

    def __init__(
        self, arguments: argparse.Namespace, given: dict[str, Any], fields: Collection[str]
    ) -> None:
        self._shapes = _shapes(arguments, given)
        self._seed: int = arguments.seed
        self._given = given
        self._fields = fields

    def names(self, n: int) -> list[str]:
        return list(self._shapes(n))

    def graph(self, n: int, name: str) -> Graph:
        """It has no source or target that the program is not told of: shrinking would keep one."""
        graph = self._shapes(n)[name]
        seeds = count(self._seed + 1)  # The weights have the seed itself.

        def columns(kind: str, length: int) -> dict[str, tuple[Any, ...]]:
            ranges = self._given.get(kind, {})
            return {key: _uniform(length, ends, next(seeds)) for key, ends in ranges.items()}

        return trusted_graph(
            graph.n,
            graph.edge_array,
            graph.weights,
            graph.directed,
            graph.root,
            node_data=columns("node_data", graph.n),
            edge_data=columns("edge_data", graph.m),
            source=graph.source if "source" in self._fields else None,
            target=graph.target if "target" in self._fields else None,
        )


def _uniform(length: int, ends: tuple[float, float], seed: int) -> tuple[Any, ...]:
    """Drawn as weights are, so that any range of ints or floats works."""
    return extremes.trees(length + 1, weights=ends, seed=seed)["path"].weights or ()


class _Reduction:
    """`trial` is the smallest failure so far."""

    def __init__(self, trial: Trial, judge: Judge) -> None:
        self.trial = trial
        self._judge = copy(judge)
        if trial.kind == TIMEOUT:
            solution = judge.solution
            self._judge.solution = Command(solution.words, _MARGIN * solution.timeout)

    def run(self, inputs: _Inputs, name: str, domain: Domain) -> bool:
        """Shrink within the family, whatever its usual sizes. Returns whether it was cut short."""
        budget = Budget(_SHRINK_CALLS, _SHRINK_SECONDS)
        self._scale_down(inputs, name, budget)
        graph = self.trial.graph
        space = replace(domain.space, sizes=range(domain.space.sizes[0], graph.n + 1))
        failure = Failure(None, AssertionError())
        target = GraphTarget(
            replace(domain, space=space, model=graph),
            lambda g, _: failure if self._fails(g) else None,
        )
        best = Minimizer(
            target.case_of(graph),
            failure,
            target,
            seconds=budget.seconds_left,
            calls=budget.calls_left,
            patience=0,
        )
        best.shrink()
        self._fails(best.case[0].value)
        return best.was_cut_short

    def _fails(self, graph: Graph) -> bool:
        try:
            trial = self._judge.trial(graph)
        except JudgeError:
            return False
        if trial.kind == self.trial.kind:
            self.trial = trial
        return trial is self.trial

    def _scale_down(self, inputs: _Inputs, name: str, budget: Budget) -> None:
        """Find the least power of two at which the shape fails. Cuts would take far longer."""
        for n in (2**power for power in range(1, (self.trial.graph.n - 1).bit_length())):
            if budget.is_spent:
                return
            if name in inputs.names(n) and self._fails(inputs.graph(n, name)):
                return
