"""Shrinks the supplied graphs of one failed test, one after the other."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

import pytest

from ..._graph import Graph
from ..._running import TIMEOUT, Budget, IsolatedTarget, Target, can_isolate
from ..._shrink import Shrinker
from ..._util import Progress
from ..fixtures.seeding import Supplied
from .rerun import ItemTarget, Rerun

MAX_RUNS = 1_000
MAX_SECONDS = 60
# A run gets ten times what the test takes, plus a grace for a busy machine. Once a smaller graph
# has hung, others are likely to, and the grace is short.
GRACE_SECONDS = 2.0
_SHORT_GRACE_SECONDS = 0.2
# This many hangs without a smaller failure between them end the shrinking of a graph.
MAX_HANGS = 10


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
        self._seconds = seconds
        self._patience = 3 * GRACE_SECONDS + 2 * seconds  # For the runs that decide everything.
        self._budget = Budget(MAX_RUNS - 2 - len(graphs), MAX_SECONDS)
        self._progress = Progress(MAX_RUNS, "runs to shrink")
        self._grace, self._hangs = GRACE_SECONDS, 0

    def run(self) -> Rerun:
        """The test's failure on the smallest graphs."""
        with self._progress:
            self._confirm("run again, the test did not fail in the same way")
            names = list(self.graphs)
            for name in names:  # In the order made, since a graph may depend on an earlier one.
                if name in self.graphs:
                    self._shrink(name, self._budget.calls_left // (1 if name == names[-1] else 2))
            return self._confirm("the test does not fail reliably on one graph")

    def _target(self, name: str, *, with_traceback: bool = False) -> Target:
        target = ItemTarget(
            self._item, self._nextitem, dict(self.graphs), name, with_traceback=with_traceback
        )
        return IsolatedTarget(target) if can_isolate() else target

    def _confirm(self, otherwise: str) -> Rerun:
        """In a new child, so that what other graphs left in globals plays no part."""
        name, made = next(iter(self.graphs.items()))
        with self._target(name, with_traceback=True) as target:
            rerun = self._try(target, made.graph, self._patience)
        if rerun is None:
            raise NotShrunk(otherwise)
        return rerun

    def _shrink(self, name: str, calls: float) -> None:
        made = self.graphs[name]
        space = made.space(made.graph)
        if space is None:
            self.notes.append(f"{name} is not shrunk: a smaller graph would not fit its arguments.")
            return
        budget, smallest = self._budget.part(calls), (made.graph.n, made.graph.m)
        self._hangs = 0
        with self._target(name) as target:

            def fails(graph: Graph) -> bool:
                nonlocal smallest
                rerun = self._try(target, graph, self._grace)
                if rerun and (graph.n, graph.m) < smallest:
                    smallest, self._hangs = (graph.n, graph.m), 0
                if self._hangs >= MAX_HANGS:
                    budget.calls_left = 0
                return rerun is not None

            shrinker = Shrinker(made.graph, fails, space, budget)
            fails(shrinker.run())  # The other graphs must be those that go with the best one.
        if shrinker.was_cut_short:
            self.notes.append(f"{name} may shrink further: the runs or the time ran out.")

    def _try(self, target: Target, graph: Graph, grace: float) -> Rerun | None:
        self.runs += 1
        self._progress.advance()
        failure = target.run(graph, min(grace + 10 * self._seconds, MAX_SECONDS / 2))
        if failure is not None and failure.kind == TIMEOUT:
            self._grace, self._hangs = _SHORT_GRACE_SECONDS, self._hangs + 1
        if failure is None or failure.kind != self._kind:
            return None
        assert isinstance(failure.error, Rerun)
        # The first run also paid for imports and wide fixtures, and had a larger graph.
        self._seconds = min(self._seconds, failure.error.seconds)
        self.graphs = {
            name: Supplied(graph, self._spaces.get(name, lambda _: None), arguments)
            for name, (graph, arguments) in failure.error.graphs.items()
        }
        return failure.error
