"""One run of a `@search` test: what is tried in which order, and what the caller is told.

The examples come first, then the failures of the last run, then the seed's sequence. Each distinct
failure is shrunk, and run once more to be described. The failures are kept for the next run as
packed choices, so whatever comes back is a case of today's strategies, or else is ignored.
"""

from __future__ import annotations

import hashlib
import json
import math
import traceback
import warnings
from bdb import BdbQuit
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from hypothesis.errors import Flaky, InvalidArgument, Unsatisfiable

from .._recording import attach
from .._running import TIMEOUT, Discard, Failure, can_interrupt
from .._sampling import FOREIGN, Case, Choice, Source, Tape, pack, unpack
from .._search_context import Pass, SearchContext
from .._shrink import Minimizer, on_deeper_stack
from ..strategies import Domains
from .calls import FLAKY_STRATEGY, Calls, Outcome, Request, Test, pytest_outcomes, skips
from .climbing import Climb
from .hunt import Hunt
from .isolation import IsolatedCalls

_AnyCalls = Calls | IsolatedCalls
# A test may put a number into an event, so only this many are counted.
_MOST_EVENTS = 200


class Options(NamedTuple):
    seconds: float
    max_examples: float
    timeout: float | None
    isolate: bool
    seed: int | None
    max_failures: int


class _Origin(NamedTuple):
    """Where a failure was first found."""

    seed: int
    flags: list[str]
    """What makes a run use that seed."""
    seconds: float
    """How long the search had run by then."""


@dataclass
class _Found:
    failure: Failure
    case: Case
    origin: _Origin
    domains: Domains
    example: int | None = None
    """Set for an example that cannot be shrunk."""
    limit: float = math.inf
    title: str = "Smallest failing"
    notes: list[str] = field(default_factory=list)
    is_flaky: bool = False


class Search:
    def __init__(self, test: Test, options: Options, context: SearchContext) -> None:
        self._test, self._options, self._context = test, options, context
        seconds, cases, max_failures = context.overrides
        self._cases = min(cases or math.inf, options.max_examples)
        self._seconds = seconds or options.seconds
        self._is_timed = bool(seconds or not cases)
        self._max_failures = max_failures or options.max_failures
        self._timeout = options.timeout or max(5, 3 * self._seconds)
        self._name = context.next_name()
        self._seed = context.seed(self._name) if options.seed is None else options.seed
        self._stored = context.recall(self._name) if options.seed is None else None
        self._found: dict[Hashable, _Found] = {}
        self._was_interrupted = False

    def run(self) -> None:
        __tracebackhide__ = True
        if self._options.timeout and not (self._options.isolate or can_interrupt()):
            message = "timeout= cannot stop a call outside the main thread"
            warnings.warn(f"{message}: a slow call fails only once it returns", stacklevel=3)
        with _tamed_warnings(once=not self._context.test_reads_warnings):
            result = self._find()
            if self._found:
                self._report(list(self._found.values()))
        if self._stored is not None:
            self._context.remember(self._name, None)
        assert result is not None
        self._context.note_pass(result)

    def _calls(self, domains: Domains, *, may_skip: bool) -> _AnyCalls:
        reads_warnings = self._context.test_reads_warnings
        calls = Calls(self._test, domains, may_skip=may_skip, fresh_warnings=reads_warnings)
        return IsolatedCalls(calls) if self._options.isolate else calls

    @property
    def _wants_more(self) -> bool:
        return len(self._found) < self._max_failures

    def _find(self) -> Pass | None:
        __tracebackhide__ = True
        flags = self._context.replay_flags() if self._options.seed is None else []
        origin, index = _Origin(self._seed, flags, 0), self._context.shard[0]
        seed = (self._seed, index) if index else self._seed
        domains = Domains(seed)
        with self._calls(domains, may_skip=True) as calls:
            try:
                for example in range(len(self._test.examples)):
                    if self._wants_more:
                        self._try_example(calls, example, origin, domains)
                if self._wants_more and self._stored is not None:
                    self._try_stored()
                if self._wants_more:
                    return self._try_fresh(
                        calls, Source(seed, self._context.shard), origin, domains
                    )
            except BaseException as error:  # Whatever it is, it must not hide a failure.
                if not self._found:
                    raise
                self._note_interrupt(
                    error, "The search was interrupted, so it may have more failures"
                )
        return None

    def _try_example(self, calls: _AnyCalls, index: int, origin: _Origin, domains: Domains) -> None:
        __tracebackhide__ = True
        with suppress(Discard), self._naming_stops(calls, list, index):
            for _ in range(2):  # As in a `Hunt`, only a stall that is repeated is a hang.
                failure = on_deeper_stack(lambda: calls.run(Tape(), self._timeout, Request(index)))
                if failure is None or failure.kind != TIMEOUT:
                    break
            if failure is not None:
                (graph, *_), family = self._test.examples[index], calls.family
                found = _Found(failure, [], origin, domains, index)
                # Only a graph that the family could have drawn can be sent to a child.
                if family and (family.has_form_of if self._options.isolate else family.may_shrink)(
                    graph
                ):
                    family.has_example = True
                    found.case, found.example = [Choice("graph", graph, (family, None))], None
                self._found.setdefault(failure.kind, found)

    def _try_stored(self) -> None:
        """They get pools of their own, so that the search's sequence does not change."""
        __tracebackhide__ = True
        for origin, case in _parsed(self._stored):
            domains = Domains(origin.seed)
            with self._calls(domains, may_skip=True) as calls:
                if self._wants_more and self._replays(calls, tape := Tape(case)):
                    hunt = Hunt([Tape(case)], calls, timeout=self._timeout)
                    with self._naming_stops(calls, lambda: tape.choices):
                        failure = hunt.next_failure(self._found)
                    if failure and hunt.current:
                        self._found[failure.kind] = _Found(
                            failure, hunt.current.choices, origin, domains
                        )

    def _replays(self, calls: _AnyCalls, tape: Tape) -> bool:
        """Whether the strategies take the tape's old choices as they are. The test is not run."""
        with suppress(Discard):
            failure = calls.run(tape, self._timeout, Request(runs_test=False))
            return not calls.outcome.misses and (failure is None or not tape.misses)
        return False

    def _try_fresh(
        self, calls: _AnyCalls, source: Source, origin: _Origin, domains: Domains
    ) -> Pass | None:
        __tracebackhide__ = True
        climb, events = Climb(source, lambda: calls.outcome.scores), Counter[str]()
        seconds = self._seconds if self._is_timed else math.inf
        tapes = _counting_events(climb.tapes(), calls, events)
        hunt = Hunt(tapes, calls, cases=self._cases, seconds=seconds, timeout=self._timeout)
        with self._naming_stops(calls, lambda: hunt.current.choices if hunt.current else []):
            while self._wants_more and (failure := hunt.next_failure(self._found)):
                if isinstance(failure.error, InvalidArgument | Unsatisfiable):
                    raise failure.error  # The test is written wrongly, whatever the case.
                assert hunt.current is not None
                at = origin._replace(seconds=hunt.elapsed)
                self._found[failure.kind] = _Found(failure, hunt.current.choices, at, domains)
        if self._found:
            return None
        noun = "graph" if calls.family else "case"
        if hunt.is_starved:
            count = hunt.accepted + hunt.discarded
            raise Unsatisfiable(
                f"where=, assume() and the strategies' filters let the test run on only "
                f"{hunt.accepted:,} of {count:,} {noun}s. Ask the strategy for what you need, with "
                "keywords such as connected= or min_nodes="
                + (", or give the search more seconds" if count < 100 else "")
            )
        _count(events, calls.outcome)
        peaks = []
        for label, (score, case) in climb.peaks().items():
            outcome = self._described(calls, case, runs_test=False)[1]
            peaks.append((label, score, _text(outcome), outcome.graphs))
        return Pass(hunt.accepted, noun, calls.swept_nodes(source), hunt.was_rushed, peaks, events)

    @contextmanager
    def _naming_stops(
        self, calls: _AnyCalls, case: Callable[[], Case], example: int | None = None
    ) -> Iterator[None]:
        """Name the case at which the search was stopped, as by pytest-timeout or `where`."""
        __tracebackhide__ = True
        try:
            yield
        except BaseException as error:
            is_named = not isinstance(error, (*skips(), Discard, Flaky))
            if is_named and (case() or example is not None):
                outcome = self._described(calls, case(), example, runs_test=False)[1]
                self._attach(error, "Stopped at this", outcome, None, [])
            raise

    def _described(
        self,
        calls: _AnyCalls,
        case: Case,
        example: int | None = None,
        *,
        runs_test: bool,
        limit: float = math.inf,
    ) -> tuple[Failure | None, Outcome]:
        __tracebackhide__ = True
        failure, limit = None, min(limit, self._timeout)
        with suppress(Discard):
            request = Request(example, True, runs_test)
            failure = on_deeper_stack(lambda: calls.run(Tape(case), limit, request))
        return failure, calls.outcome

    def _report(self, failures: list[_Found]) -> NoReturn:
        __tracebackhide__ = True
        self._remember(failures)  # Now, in case the process dies while shrinking.
        for found in failures:
            self._shrink(found)
        self._remember(failures)
        if not self._was_interrupted and not any(found.is_flaky for found in failures):
            self._context.forget_output()
        errors = [self._error(found) for found in failures]
        if len(errors) > 1:
            raise BaseExceptionGroup(f"@search found {len(errors)} distinct failures", errors)
        raise errors[0]

    def _shrink(self, found: _Found) -> None:
        __tracebackhide__ = True
        if found.example is not None or self._was_interrupted:
            found.title = "Failing"
            return
        with self._calls(found.domains, may_skip=False) as calls:
            limits = {"timeout": self._timeout, "seconds": max(10, 5 * self._seconds)}
            best = Minimizer(found.case, found.failure, calls, **limits)
            try:
                best.run(restart_seconds=max(1, self._seconds))
            except BaseException as error:  # Whatever it is, it must not hide the failure.
                self._note_interrupt(
                    error, "Shrinking was interrupted, so a smaller case may fail too", found
                )
                if found.failure.kind == TIMEOUT:
                    found.notes.append(
                        f"Hangs shrink under a shorter limit than {self._timeout:g} s."
                    )
        found.case, found.failure, found.limit = best.case, best.failure, best.limit
        if best.is_flaky:
            found.title, found.is_flaky = "First failing", True
        elif best.was_cut_short and not self._was_interrupted:
            found.notes.append(
                "Shrinking ran out of time or calls, so a smaller case may fail too."
            )

    def _note_interrupt(self, error: BaseException, text: str, found: _Found | None = None) -> None:
        self._was_interrupted = self._was_interrupted or found is not None
        if isinstance(error, (KeyboardInterrupt, BdbQuit, *pytest_outcomes("exit"))):
            self._was_interrupted = True
            self._context.note_interrupt()
        cause = traceback.format_exception_only(error)[0].strip()
        (found or next(iter(self._found.values()))).notes.append(f"{text}: {cause}")

    def _error(self, found: _Found) -> BaseException:
        """The test's last call is on this case, which then prints its notes and its output."""
        __tracebackhide__ = True
        failure, notes, runs_test = (
            found.failure,
            found.notes,
            not (self._was_interrupted or found.is_flaky),
        )
        with self._calls(found.domains, may_skip=False) as calls:
            again, outcome = self._described(
                calls, found.case, found.example, runs_test=runs_test, limit=found.limit
            )
            if found.is_flaky:
                is_steady = self._replays(calls, Tape(found.case))
                if (
                    not is_steady
                    or self._described(calls, found.case, runs_test=False)[1].arguments
                    != outcome.arguments
                ):
                    notes.append(f"The failure did not repeat, and {FLAKY_STRATEGY}.")
                else:
                    notes.append(
                        "The test is flaky: run again on a case that failed, it did not fail so."
                    )
        if again and again.kind == failure.kind != TIMEOUT:
            failure = again
        if self._options.seed is None and not found.origin.flags:
            notes.append(f"To repeat this search, pass seed={found.origin.seed}.")
        title = found.title if found.example is None else "Failing example"
        self._attach(failure.error, title, outcome, self._replay(found), notes)
        return failure.error

    def _remember(self, failures: list[_Found]) -> None:
        """A value that no strategy drew, such as one from an example, cannot be kept."""
        records = []
        for found in failures:
            with suppress(TypeError, ValueError):
                text = json.dumps([found.origin, pack(found.case)])
                if found.example is None and f'["{FOREIGN}", ' not in text:
                    records.append([_digest(text), text])
        if self._options.seed is None and records:
            self._context.remember(self._name, records)

    def _replay(self, found: _Found) -> list[str]:
        """Flags that leave a much slower machine the time to reach the same case."""
        flags = [flag for flag in found.origin.flags if flag not in self._context.replay_flags()]
        # More seconds would also raise the limit that a hang has to sit out.
        least = self._options.seconds * (1 if found.failure.kind == TIMEOUT else 10)
        seconds = max(least, *(30 * other.origin.seconds for other in self._found.values()))
        if self._is_timed and seconds < math.inf:
            flags.append(f"--randgraph-seconds={math.ceil(seconds)}")
        return flags

    def _attach(
        self,
        error: BaseException,
        title: str,
        outcome: Outcome,
        replay: list[str] | None,
        notes: list[str],
    ) -> None:
        names = self._test.names
        is_graph = len(names) == 1 and names[0] in outcome.graphs
        title += "" if title.endswith("example") else " graph" if is_graph else " case"
        with suppress(AttributeError, TypeError):  # A frozen exception takes no notes.
            for note in f"{title}: {_text(outcome)}", *outcome.notes, *notes:
                error.add_note(note)
        others = [
            f"{name} = {text}"
            for name, text in outcome.arguments.items()
            if name not in outcome.graphs
        ]
        attach(
            error, outcome.graphs, replay=replay, notes=["\n".join(others)] * bool(others) + notes
        )


def _text(outcome: Outcome) -> str:
    """The arguments as an entry of `examples=`. If a strategy raised, the graphs drawn by then."""
    texts = list(outcome.arguments.values()) or list(map(repr, outcome.graphs.values()))
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


def _counting_events(
    tapes: Iterator[Tape], calls: _AnyCalls, events: Counter[str]
) -> Iterator[Tape]:
    for tape in tapes:
        yield tape
        if calls.outcome.events:
            _count(events, calls.outcome)


def _count(events: Counter[str], outcome: Outcome) -> None:
    for name, payload in outcome.events.items():
        event = f"{name}: {payload}" if payload != "" else name
        if event in events or len(events) < _MOST_EVENTS:
            events[event] += 1


def _digest(text: str) -> str:
    """Change the salt along with the way in which choices are packed."""
    return hashlib.sha256(f"choices 1 {text}".encode()).hexdigest()[:16]


def _parsed(stored: Any) -> list[tuple[_Origin, Case]]:
    """The failures of the last run, without any record that is damaged or of another release."""
    try:
        records = [json.loads(text) for digest, text in stored if digest == _digest(text)]
    except (TypeError, ValueError):
        return []
    return [(_Origin(*origin), unpack(packed)) for origin, packed in records]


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
