"""From a first failure to the smallest case that fails in the same way.

Cases are ordered by their nodes, then by how many choices they make, then by their edges, and last
by how simple those choices are. The passes run in turn until none of them gains, and `restarts`
then looks for a smaller failure that no pass can reach. Only a failure of the same kind counts, so
that shrinking does not slip to another bug.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, pairwise
from random import Random
from typing import Any, TypeVar

from .._graph import Draft, columns_of
from .._running import TIMEOUT, Budget, Discard, Failure, Target, monotonic
from .._sampling import CLOSE, OPEN, Case, Tape, graph_positions, repeated_spans, with_graph
from .choices import complexity, delete_spans, simplify_choices
from .graphs import GraphShrinker
from .restarts import SPARE_EDGES, Restarts
from .values import simplify_value

_Result = TypeVar("_Result")

# The passes stop after this many calls, should they still be gaining by tiny steps.
_PASS_CALLS = 10_000
# A candidate that was tried before costs no call, so the calls alone would not bound the work.
_TRIES_PER_CALL = 20
# The restarts end after this many calls in a row that find nothing, and sooner on a large graph.
_PATIENCE = 3_000
_PATIENT_SIZE = 30
# A fresh failure on as many nodes may have the shorter lists, but only once they are shrunk too.
_MOST_SECOND_DESCENTS = 8
# The walk among failures does not go on from one with more choices than the best and this many.
_SPARE_CHOICES = 6
# Every case that hangs costs a whole time limit, so a hang is first shrunk under this short one.
SHORT_LIMIT = 0.03
# While another bug is shrunk, this many hangs without a gain between them end the shrinking.
_MOST_HANGS = 10
# Even so a hang is slow, and costs a restart as much patience as this many calls.
_CALLS_PER_HANG = 20
_CONFIRMATIONS = 12
_CONFIRMATION_SECONDS = 0.5
_SPARE_FRAMES = 40


class _OutOfBudget(Exception):
    pass


def on_deeper_stack(call: Callable[[], _Result], frames: int = _SPARE_FRAMES) -> _Result:
    """The passes stop at a graph that only just overflows the stack, and their own frames count.

    So every other call is made with more frames on the stack, or that graph would seem to pass.
    """
    __tracebackhide__ = True
    return on_deeper_stack(call, frames - 1) if frames else call()


def _size(case: Case) -> tuple[int, int, int]:
    nodes = choices = edges = 0
    for kind, value, _ in case:
        choices += kind != OPEN and kind != CLOSE
        if kind == "graph":
            nodes, edges = nodes + value.n, edges + value.m
        elif kind == "step":
            nodes += value[0] == "add_node"
    return nodes, choices, edges


def _fingerprint(case: Case) -> int:
    """Unlike a graph's own hash, it sees the order of the edges, and the data."""
    parts: list[Any] = [choice.value for choice in case]
    for position in graph_positions(case):
        graph = parts[position]
        structure = graph.n, graph.edges, graph.root, graph.source, graph.target
        parts[position] = hash(structure), list(columns_of(graph).values())
    return hash(repr((parts, "".join([choice.kind[0] for choice in case]))))


class Minimizer:
    """`case` and `failure` are the best so far, also if `run` ends with an exception.

    `timeout` is the limit of one call. `seconds` and `calls` bound the shrinking. Within that time
    only counts decide when to stop, so the result does not depend on the machine's speed.
    """

    def __init__(
        self,
        case: Case,
        failure: Failure,
        target: Target[Tape],
        *,
        timeout: float = math.inf,
        seconds: float = math.inf,
        calls: float = math.inf,
        patience: float | None = None,
    ) -> None:
        self.case, self.failure = self._first = case, failure
        self.is_flaky = False
        """If so, `case` and `failure` are the first ones."""
        self.was_cut_short = False
        self.limit = timeout
        """A limit of one call under which `case` fails."""
        self._target, self._timeout = target, timeout
        self._whole = self._budget = Budget(calls, seconds)
        self._patience = _PATIENCE if patience is None else patience
        self._shrinkers: dict[int, GraphShrinker] = {}
        self._tried: set[int] = set()
        self._tries_left = self._hangs = 0.0

    def run(self, restart_seconds: float = math.inf) -> None:
        """Confirm the failure, `shrink` it, and confirm the result. The last call is on `case`."""
        __tracebackhide__ = True
        minimize = self._minimize_hang if self.failure.kind == TIMEOUT else self._minimize_error
        if not minimize(restart_seconds):
            self.case, self.failure = self._first
            self.is_flaky = True

    def _minimize_error(self, restart_seconds: float) -> bool:
        start = monotonic()
        if not self._still_fails(self._timeout):
            return False
        # A smaller case may hang. That is another bug, and not worth waiting for.
        self.limit = min(self._timeout, max(0.5, 20 * (monotonic() - start)))
        self.shrink(restart_seconds)
        self.limit = self._timeout
        budget = Budget(_CONFIRMATIONS, _CONFIRMATION_SECONDS)
        while self._still_fails(self._timeout):
            budget.spend()
            if budget.is_spent:
                return True
        return False

    def _minimize_hang(self, restart_seconds: float) -> bool:
        """Shrink under a short limit. If the result proves merely slow, again under a longer."""
        limit = SHORT_LIMIT
        while True:
            self.case, self.failure = self._first
            self.limit = min(limit, self._timeout)
            if not self._still_fails(self.limit):
                return False
            before = self.case
            self.shrink(restart_seconds)
            if self._still_fails(self._timeout):
                return True
            if limit >= self._timeout or self.case is before:
                return False
            limit *= 4

    def _run(self, tape: Tape, limit: float) -> Failure | None:
        """The one test for "the same failure"."""
        __tracebackhide__ = True
        try:
            failure = self._target.run(tape, limit)
        except Discard:
            return None
        if failure is not None and failure.kind != self.failure.kind:
            self._hangs += failure.kind == TIMEOUT
            return None
        return failure

    def _still_fails(self, limit: float) -> bool:
        __tracebackhide__ = True
        failure = on_deeper_stack(partial(self._run, Tape(self.case), limit))
        self.failure = failure or self.failure
        return failure is not None

    def shrink(self, restart_seconds: float = math.inf) -> None:
        __tracebackhide__ = True
        self._tried.clear()
        self.was_cut_short = True
        with suppress(_OutOfBudget):
            self._descend()
            rng, budget = Random(0), self._whole.part(seconds=restart_seconds)
            while graph_positions(self.case) and self._restart(rng, budget):
                self._descend()
            self.was_cut_short = False

    def check_budget(self) -> None:
        self._tries_left -= 1
        if self._budget.is_spent or self._tries_left < 0 or self._hangs >= _MOST_HANGS:
            raise _OutOfBudget

    def attempt(self, case: Case, /, may_tie: bool = False) -> bool:
        """Adopt the case if it fails and is simpler. With `may_tie`, the caller says it is."""
        __tracebackhide__ = True
        self.check_budget()
        if (key := _fingerprint(case)) in self._tried:
            return False
        self._tried.add(key)
        self._budget.spend()
        if not (failure := self._run(tape := Tape(case), self.limit)):
            return False
        new, old = _size(tape.choices), _size(self.case)
        if new > old or (
            new == old and not may_tie and complexity(tape.choices) >= complexity(self.case)
        ):
            return False
        self._adopt(tape.choices, failure)
        return True

    def _adopt(self, case: Case, failure: Failure) -> None:
        self.case, self.failure, self._hangs = case, failure, 0
        self._tried.add(_fingerprint(case))

    def _descend(self) -> None:
        """Sizes first, which makes the other passes cheaper. Tidying may free a pick to fall."""
        self._budget = self._whole.part(_PASS_CALLS)
        self._tries_left = _TRIES_PER_CALL * self._budget.calls_left
        self._tried.add(_fingerprint(self.case))
        for is_tidy in False, True:
            before = None
            while before is not self.case:
                while before is not self.case:
                    before = self.case
                    delete_spans(self)
                    self._on_each_graph(GraphShrinker.cut)
                    self._absorb_steps()
                    if before is self.case:
                        pairs = pairwise(self._graph_shrinkers())
                        any(first.cut_with(second) for first, second in pairs)
                simplify_choices(self)
                self._on_each_graph(GraphShrinker.simplify_values)
                self._simplify_step_values()
            if not is_tidy:
                self._on_each_graph(GraphShrinker.tidy)

    def _graph_shrinkers(self) -> Iterator[GraphShrinker]:
        """A change to one graph may take later ones away."""
        ordinal = 0
        while ordinal < len(graph_positions(self.case)):
            yield self._shrinkers.setdefault(ordinal, GraphShrinker(self, ordinal))
            ordinal += 1

    def _on_each_graph(self, work: Callable[[GraphShrinker], None]) -> None:
        for shrinker in self._graph_shrinkers():
            work(shrinker)

    def _absorb_steps(self) -> None:
        """Make a step of an edit sequence on its start graph instead. The step is a span of its
        own choice and its values."""
        position = 0
        while position < len(case := self.case):
            kind, step, ordinal = case[position]
            position += 1
            if kind != "step" or not step[1]:
                continue
            _, graph, (domain, _) = case[graph_positions(case)[ordinal]]
            draft = Draft(graph)
            stop = position + len(draft.columns_for(step[0]))
            with suppress(ValueError):
                draft.apply(step[0], step[1], [choice.value for choice in case[position:stop]])
                numbers = {**dict.fromkeys(graph.nodes), **draft.edit.numbers()}
                rest = case[: position - 2] + case[stop + 1 :]
                start = draft.graph(draft.edit)
                if domain.space.contains(start) and domain.space.can_judge(draft.edit):
                    position -= self.attempt(with_graph(rest, ordinal, start, numbers))

    def _simplify_step_values(self) -> None:
        def put(position: int, value: Any) -> bool:
            case = self.case
            changed = [choice._replace(value=value) for choice in case[position : position + 1]]
            return self.attempt([*case[:position], *changed, *case[position + 1 :]], may_tie=True)

        for position, (kind, value, options) in enumerate(self.case):
            if kind == "value" and (values := options[0].values.get(options[1])):
                simplify_value(values, value, partial(put, position))

    def _restart(self, rng: Random, budget: Budget) -> bool:
        """Whether a smaller failure was found and adopted."""
        best, size = self.case, _size(self.case)
        (nodes, choices, edges), has_lists = size, bool(repeated_spans(best))
        has_values = any(best[position].options[0].values for position in graph_positions(best))
        # There are few cases below a tiny one.
        patience = min(self._patience, 4 ** min(nodes + has_values + (choices > 1), 10))
        budget = budget.part(patience * min(1, _PATIENT_SIZE / max(nodes + edges, 1)))
        restarts, descents = Restarts(rng, best), 0
        for tape in islice(restarts, 4 * int(budget.calls_left)):
            if budget.is_spent or self._hangs >= _MOST_HANGS:
                break
            if tape is None or _size(list(tape.old))[::2] > (nodes, edges + SPARE_EDGES):
                continue
            if len(tape.old) == 1:  # A lone graph has no blanks, so it would only repeat a call.
                if (key := _fingerprint(list(tape.old))) in self._tried:
                    continue
                self._tried.add(key)
            budget.spend()
            if not (found := self._run(tape, self.limit)):
                continue
            budget.spend(_CALLS_PER_HANG * (found.kind == TIMEOUT))
            if (new := _size(tape.choices)) < size:
                self._adopt(tape.choices, found)
                return True
            if new[::2] > (nodes, edges + SPARE_EDGES) or not graph_positions(tape.choices):
                continue
            if has_lists and new[1] > choices and descents < _MOST_SECOND_DESCENTS:
                descents += 1
                restarts.base = self._descend_from(tape.choices, found)
                if self.case is not best:
                    return True
            elif new[1] <= choices + _SPARE_CHOICES:
                restarts.base = tape.choices
        return False

    def _descend_from(self, case: Case, failure: Failure) -> Case:
        """Shrink another failure, and return the result. The best stays unless it is beaten."""
        best = self.case, self.failure
        try:
            self._tried.clear()
            self._adopt(case, failure)
            self._descend()
            return self.case
        finally:
            if _size(self.case) >= _size(best[0]):
                self.case, self.failure = best
