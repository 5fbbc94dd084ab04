"""One run of a `@search` test: the examples, then the last run's failures, then fresh cases."""

from __future__ import annotations

import math
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from hypothesis.errors import Flaky, InvalidArgument, Unsatisfiable

from .._running import TIMEOUT, can_interrupt
from .._sampling import Case, Choice, Source, Tape
from .._search_context import Pass, Peak
from ..strategies import Domains
from .calls import Outcome, Request, skips
from .climbing import Climb
from .hunt import Hunt
from .plan import AnyCalls, Plan
from .report import Found, Origin, Report, remembered

# A test may put a number into an event, so only this many are counted.
_MOST_EVENTS = 200


class Search:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._report = plan, Report(plan)
        seed, context = plan.options.seed, plan.context
        self._origin = (
            Origin(context.seed(plan.name), context.replay_flags(), 0)
            if seed is None
            else Origin(seed, [], 0)
        )
        self._stored = context.recall(plan.name) if seed is None else None
        shard = context.shard[0]
        self._seed = (self._origin.seed, shard) if shard else self._origin.seed
        self._domains = Domains(self._seed)

    def run(self) -> None:
        __tracebackhide__ = True
        plan, failures, result = self._plan, self._report.failures, None
        if plan.options.timeout and not (plan.options.isolate or can_interrupt()):
            message = "timeout= cannot stop a call outside the main thread"
            warnings.warn(f"{message}: a slow call fails only once it returns", stacklevel=3)
        with _tamed_warnings(once=not plan.context.test_reads_warnings):
            try:
                result = self._find()
            except BaseException as error:
                if not failures:
                    raise
                text = "The search was interrupted, so there may be more failures"
                self._report.note_interrupt(error, text, next(iter(failures.values())))
            if result is None:
                self._report.raise_all()
        if self._stored is not None:
            plan.context.remember(plan.name, None)
        plan.context.note_pass(result)

    @property
    def _wants_more(self) -> bool:
        return len(self._report.failures) < self._plan.max_failures

    def _find(self) -> Pass | None:
        __tracebackhide__ = True
        with self._plan.calls(self._domains, may_skip=True) as calls:
            for index in range(len(self._plan.test.examples)):
                if self._wants_more:
                    self._try_example(calls, index)
            for origin, case in remembered(self._stored):
                if self._wants_more:
                    self._try_stored(origin, case)
            return self._try_fresh(calls) if self._wants_more else None

    def _try_example(self, calls: AnyCalls, index: int) -> None:
        __tracebackhide__ = True
        plan, family = self._plan, calls.family
        with self._naming_stops(calls, list, index):
            failure = plan.run(calls, [], Request(index))
            if failure and failure.kind == TIMEOUT:  # As in a `Hunt`, one stall is no hang.
                failure = plan.run(calls, [], Request(index))
        if failure is None:
            return
        found, graph = (
            Found(failure, [], self._origin, self._domains, index),
            plan.test.examples[index][0],
        )
        # A child is sent only graphs that the family could have drawn.
        if (
            family
            and family.may_shrink(graph)
            and (family.has_form_of(graph) or not plan.options.isolate)
        ):
            family.has_example = True
            found.case, found.example = [Choice("graph", graph, (family, None))], None
        self._report.failures.setdefault(failure.kind, found)

    def _try_stored(self, origin: Origin, case: Case) -> None:
        """It gets pools of its own, so that the sequence of fresh cases does not change."""
        __tracebackhide__ = True
        plan, domains = self._plan, Domains(origin.seed)
        with plan.calls(domains, may_skip=True) as calls:
            if plan.still_draws(calls, case):
                self._hunt(Hunt([Tape(case)], calls, timeout=plan.timeout), calls, origin, domains)

    def _hunt(self, hunt: Hunt, calls: AnyCalls, origin: Origin, domains: Domains) -> None:
        __tracebackhide__ = True
        failures = self._report.failures
        with self._naming_stops(calls, lambda: hunt.case):
            while self._wants_more and (failure := hunt.next_failure(failures)):
                if isinstance(failure.error, InvalidArgument | Unsatisfiable):
                    raise failure.error  # The test is written wrongly, whatever the case.
                when = origin._replace(seconds=origin.seconds or hunt.elapsed)
                failures[failure.kind] = Found(failure, hunt.case, when, domains)

    def _try_fresh(self, calls: AnyCalls) -> Pass | None:
        __tracebackhide__ = True
        plan, events = self._plan, Counter[str]()
        source = Source(self._seed, plan.context.shard)
        climb = Climb(source, lambda: calls.outcome.scores)
        tapes = _counting_events(climb.tapes(), calls, events)
        seconds = plan.seconds if plan.is_timed else math.inf
        hunt = Hunt(tapes, calls, cases=plan.cases, seconds=seconds, timeout=plan.timeout)
        self._hunt(hunt, calls, self._origin, self._domains)
        if self._report.failures:
            return None
        noun, count = "graph" if calls.family else "case", hunt.accepted + hunt.discarded
        if hunt.is_starved:
            raise Unsatisfiable(
                f"where=, assume() and the strategies' filters let the test run on only "
                f"{hunt.accepted:,} of {count:,} {noun}s. Ask the strategy for what you need, with "
                "keywords such as connected= or min_nodes="
                + (", or give the search more seconds" if count < 100 else "")
            )
        _count(events, calls.outcome)
        peaks = []
        for label, (score, case) in climb.peaks().items():
            outcome = plan.describe(calls, case)
            peaks.append(Peak(label, score, outcome.text, outcome.graphs))
        return Pass(hunt.accepted, noun, calls.swept_nodes(source), hunt.was_rushed, peaks, events)

    @contextmanager
    def _naming_stops(
        self, calls: AnyCalls, case: Callable[[], Case], example: int | None = None
    ) -> Iterator[None]:
        """Name the case at which the search was stopped, as by pytest-timeout or `where`."""
        __tracebackhide__ = True
        try:
            yield
        except BaseException as error:
            if not isinstance(error, (*skips(), Flaky)) and (case() or example is not None):
                outcome = self._plan.describe(calls, case(), example)
                self._report.attach(error, f"Stopped at this {self._report.noun(outcome)}", outcome)
            raise


def _counting_events(
    tapes: Iterator[Tape], calls: AnyCalls, events: Counter[str]
) -> Iterator[Tape]:
    for tape in tapes:
        yield tape
        if calls.outcome.events:
            _count(events, calls.outcome)


def _count(events: Counter[str], outcome: Outcome) -> None:
    for name, payload in outcome.events.items():
        event = f"{name}: {payload}" if payload != "" else name
        is_own = name.startswith("Retried draw")  # Hypothesis's, and it may hold an address.
        if not is_own and (event in events or len(events) < _MOST_EVENTS):
            events[event] += 1


@contextmanager
def _tamed_warnings(once: bool) -> Iterator[None]:
    """Show the warning of each line `once`: pytest would keep one for each of a million calls."""
    __tracebackhide__ = True
    with warnings.catch_warnings():
        show, seen = warnings.showwarning, set()

        def show_once(message: Any, category: Any, filename: str, line: int, *rest: Any) -> None:
            if (category, filename, line) not in seen:
                seen.add((category, filename, line))
                show(message, category, filename, line, *rest)

        if once:
            warnings.showwarning = show_once  # type: ignore[assignment]
        yield
