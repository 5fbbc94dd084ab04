"""Shrinks the supplied graphs of one failed test, one after the other."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import partial

import pytest

from ..._graph import Graph
from ..._running import LOST_THREADS, Budget, Failure, IsolatedTarget, Target, can_isolate
from ..._shrink import GraphTarget, Minimizer, domain_around
from ..._util import Progress
from ..fixtures.seeding import Supplied
from .rerun import ItemTarget, Rerun

MAX_RUNS = 1_000
MAX_SECONDS = 60
# A run gets ten times what the test takes, plus a grace for a busy machine.
GRACE_SECONDS = 6.0
# Those that the shrinker makes before and after, to see that the test is not flaky.
_CONFIRMING_RUNS = 13
_UNRELIABLE = "the test does not fail reliably on one graph"


class NotShrunk(Exception):
    """Its message says why."""


class Descent:
    """`graphs` are those of the latest run that failed as the first did."""

    def __init__(
        self,
        item: pytest.Function,
        nextitem: pytest.Item | None,
        graphs: Mapping[str, Supplied],
        kind: Hashable,
        seconds: float,
    ) -> None:
        self.graphs = dict(graphs)
        self.notes: list[str] = []
        self.runs = 0
        self._item, self._nextitem, self._kind = item, nextitem, kind
        self._spaces = {name: made.space for name, made in graphs.items()}
        self._limit = min(GRACE_SECONDS + 10 * seconds, MAX_SECONDS / 2)
        self._budget = Budget(MAX_RUNS - 1, MAX_SECONDS)
        self._progress = Progress(MAX_RUNS, "runs to shrink")

    def run(self) -> Rerun:
        """The test's failure on the smallest graphs."""
        with self._progress:
            self._confirm("run again, the test did not fail in the same way")
            names = list(self.graphs)
            for name in names:  # In the order made, since a graph may depend on an earlier one.
                if name in self.graphs:
                    self._shrink(name, self._budget.calls_left // (1 if name == names[-1] else 2))
            return self._confirm(_UNRELIABLE)

    def _target(self, name: str, *, with_traceback: bool = False) -> Target[Graph]:
        target = ItemTarget(
            self._item, self._nextitem, dict(self.graphs), name, with_traceback=with_traceback
        )
        return IsolatedTarget(target) if can_isolate() else target

    def _confirm(self, otherwise: str) -> Rerun:
        """In a new child, so that what other graphs left in globals plays no part."""
        name, made = next(iter(self.graphs.items()))
        with self._target(name, with_traceback=True) as target:
            failure = self._run(target, made.graph, self._limit)
        if failure is None or failure.kind != self._kind:
            if failure and LOST_THREADS in getattr(failure.error, "__notes__", ()):
                otherwise = f"run again, the test hung. {LOST_THREADS.rstrip('.')}"
            raise NotShrunk(otherwise)
        assert isinstance(failure.error, Rerun)
        return failure.error

    def _shrink(self, name: str, calls: float) -> None:
        made = self.graphs[name]
        space = made.space(made.graph)
        if space is None:
            self.notes.append(f"{name} is not shrunk: a smaller graph would not fit its arguments.")
            return
        with self._target(name) as item:
            target = GraphTarget(domain_around(made.graph, space), partial(self._run, item))
            first = Failure(self._kind, NotShrunk())
            limits = {
                "seconds": self._budget.seconds_left,
                "calls": max(calls - _CONFIRMING_RUNS, 0),
            }
            best = Minimizer(
                target.case_of(made.graph), first, target, timeout=self._limit, **limits
            )
            best.run()  # It ends on the best graph, so the others are those that go with it.
        if best.is_flaky:
            raise NotShrunk(_UNRELIABLE)
        if best.was_cut_short:
            self.notes.append(f"{name} may shrink further: the runs or the time ran out.")

    def _run(self, target: Target[Graph], graph: Graph, seconds: float) -> Failure | None:
        self.runs += 1
        self._budget.spend()
        self._progress.advance()
        failure = target.run(graph, seconds)
        if failure is None or failure.kind != self._kind:
            return failure
        assert isinstance(failure.error, Rerun)
        self.graphs = {
            name: Supplied(graph, self._spaces.get(name, lambda _: None), arguments)
            for name, (graph, arguments) in failure.error.graphs.items()
        }
        return failure
