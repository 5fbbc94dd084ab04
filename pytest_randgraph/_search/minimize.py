"""From a first failure to the smallest graph that fails in the same way."""

from __future__ import annotations

import math
from functools import partial
from itertools import islice
from random import Random
from time import monotonic

from .._graph import Graph
from .._running import TIMEOUT, Budget, Discard, Failure, Target
from .._sampling import Domain
from .._shrink import Shrinker
from .below import Below
from .hunting import on_deeper_stack

_SHRINK_CALLS = 5_000
# The search below the best failure ends after this many calls in a row that find nothing.
_PATIENCE = 3_000
_TRIES_PER_CALL = 4
# Every graph that hangs costs a whole time limit, so shrinking first tries with this short one.
_SHORT_LIMIT = 0.03
_CONFIRMATIONS = 12
_CONFIRMATION_SECONDS = 0.5


class Minimizer:
    """`graph` and `failure` are the best so far, also if `run` ends with an exception.

    `timeout` is the limit of one call, and `seconds` bounds the shrinking. Within that time only
    counts of calls decide when to stop, so the result does not depend on the machine's speed.
    """

    def __init__(
        self,
        graph: Graph,
        failure: Failure,
        domain: Domain,
        target: Target,
        *,
        timeout: float = math.inf,
        seconds: float = math.inf,
        patience: float | None = None,
    ) -> None:
        self.graph, self.failure = self._first = graph, failure
        self.is_flaky = False
        """If so, `graph` and `failure` are the first ones."""
        self.was_cut_short = False
        self._domain = domain
        self._target = target
        self._timeout = self._limit = timeout
        self._seconds = seconds
        self._patience = _PATIENCE if patience is None else patience

    def run(self, below_seconds: float = math.inf) -> None:
        """Shrink, and search below for at most `below_seconds`. The last call is on `graph`."""
        __tracebackhide__ = True
        if self.failure.kind == TIMEOUT:
            is_reliable = self._minimize_hang(below_seconds)
        else:
            is_reliable = self._minimize_error(below_seconds)
        if not is_reliable:
            self.graph, self.failure = self._first
            self.is_flaky = True

    def _fails(self, graph: Graph) -> bool:
        __tracebackhide__ = True
        try:
            failure = self._target.run(graph, self._limit)
        except Discard:
            return False
        if failure is None or failure.kind != self.failure.kind:
            return False
        if _size(graph) <= _size(self.graph):
            self.graph, self.failure = graph, failure
        return True

    def _still_fails(self) -> bool:
        __tracebackhide__ = True
        return on_deeper_stack(partial(self._fails, self.graph))

    def _minimize_error(self, below_seconds: float) -> bool:
        start = monotonic()
        if not self._still_fails():
            return False
        # A smaller graph may hang. That is another bug, and not worth waiting for.
        self._limit = min(self._timeout, max(0.5, 20 * (monotonic() - start)))
        self._shrink(Budget(seconds=self._seconds), below_seconds)
        self._limit = self._timeout
        budget = Budget(_CONFIRMATIONS, _CONFIRMATION_SECONDS)
        while self._still_fails():
            budget.spend()
            if budget.is_spent:
                return True
        return False

    def _minimize_hang(self, below_seconds: float) -> bool:
        """Shrink under a short limit. If the result proves merely slow, again under a longer."""
        budget, limit = Budget(seconds=self._seconds), _SHORT_LIMIT
        while True:
            self.graph, self.failure = self._first
            self._limit = min(limit, self._timeout)
            if not self._still_fails():
                return False
            self._shrink(budget, below_seconds)
            self._limit = self._timeout
            if self._still_fails():
                return True
            if limit >= self._timeout or self.graph is self._first[0]:
                return False
            limit *= 4

    def _shrink(self, budget: Budget, below_seconds: float) -> None:
        if not self._domain.may_shrink(self.graph):  # Such as an example of the user's.
            return
        self._cut_down(budget)
        if not self._domain.has_form_of(self.graph):  # Fresh graphs would have other columns.
            return
        rng, below = Random(0), budget.part(seconds=below_seconds)
        while not (self.was_cut_short or below.is_spent) and self._find_smaller(rng, below):
            self._cut_down(budget)

    def _cut_down(self, budget: Budget) -> None:
        space, simplifiers = self._domain.space, self._domain.simplifiers()
        shrinker = Shrinker(self.graph, self._fails, space, budget.part(_SHRINK_CALLS), simplifiers)
        self.graph = shrinker.run()
        self.was_cut_short = shrinker.was_cut_short

    def _find_smaller(self, rng: Random, budget: Budget) -> bool:
        best, failure = self.graph, self.failure
        # There are few graphs below a tiny one.
        budget = budget.part(min(self._patience, 4 ** (best.n + bool(self._domain.pools))))
        below = Below(rng, self._domain, best)
        for graph in islice(below, _TRIES_PER_CALL * int(budget.calls_left)):
            if budget.is_spent:
                break
            if graph is None:
                continue
            budget.spend()
            if self._fails(graph):
                if _size(graph) < _size(best):
                    return True
                self.graph, self.failure = best, failure  # Its values are the plainer ones.
                below.move_to(graph)
        return False


def _size(graph: Graph) -> tuple[int, int]:
    return graph.n, graph.m
