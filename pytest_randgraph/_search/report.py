"""The failures of one search: shrinks each, keeps it for the next run, and raises it with notes.

A failure is kept as its packed choices. So whatever comes back from the store is a case of today's
strategies, or else is ignored.
"""

from __future__ import annotations

import hashlib
import json
import math
import traceback
from bdb import BdbQuit
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from .._recording import attach
from .._running import TIMEOUT, Failure
from .._sampling import FOREIGN, Case, pack, unpack
from .._shrink import Minimizer
from ..strategies import Domains
from .calls import FLAKY_STRATEGY, Outcome, Request, pytest_outcomes
from .plan import Plan

_FLAKY_TEST = "The test is flaky: run again on a case that failed, it did not fail so."
_MAY_BE_SMALLER = "so a smaller case may fail too"


class Origin(NamedTuple):
    """Where a failure was first found."""

    seed: int
    flags: list[str]
    """What makes a run use that seed."""
    seconds: float
    """How long the search had run by then."""


@dataclass
class Found:
    failure: Failure
    case: Case
    origin: Origin
    domains: Domains
    example: int | None = None
    """Set for an example that cannot be shrunk."""
    limit: float = math.inf
    """A limit of one call under which it fails."""
    title: str = "Failing"
    notes: list[str] = field(default_factory=list)
    is_flaky: bool = False


class Report:
    def __init__(self, plan: Plan) -> None:
        self.failures: dict[Hashable, Found] = {}
        """By their kind."""
        self._plan = plan
        self._was_interrupted = False

    def raise_all(self) -> NoReturn:
        __tracebackhide__ = True
        failures = list(self.failures.values())
        self._remember()  # Now, in case the process dies while shrinking.
        for found in failures:
            if found.example is None and not self._was_interrupted:
                self._shrink(found)
        self._remember()
        if not self._was_interrupted and not any(found.is_flaky for found in failures):
            self._plan.context.forget_output()
        errors = [
            self._error(found, f" #{k}" * (len(failures) > 1))
            for k, found in enumerate(failures, 1)
        ]
        if len(errors) > 1:
            __tracebackhide__ = False  # pytest 8.4.0 crashes on a group with no visible frame.
            raise BaseExceptionGroup(f"@search found {len(errors)} distinct failures", errors)
        raise errors[0]

    def note_interrupt(self, error: BaseException, text: str, found: Found) -> None:
        """Whatever the error is, it must not hide a failure. If the user stops us, run no more."""
        if isinstance(error, (KeyboardInterrupt, BdbQuit, *pytest_outcomes("exit"))):
            self._was_interrupted = True
            self._plan.context.note_interrupt()
        found.notes.append(f"{text}: {traceback.format_exception_only(error)[0].strip()}")

    def _shrink(self, found: Found) -> None:
        __tracebackhide__ = True
        plan = self._plan
        with plan.calls(found.domains, may_skip=False) as calls:
            limits = {"timeout": plan.timeout, "seconds": max(10, 5 * plan.seconds)}
            best = Minimizer(found.case, found.failure, calls, **limits)
            try:
                best.run(restart_seconds=max(1, plan.seconds))
            except BaseException as error:
                self.note_interrupt(error, f"Shrinking was interrupted, {_MAY_BE_SMALLER}", found)
                self._was_interrupted = True  # Such as by pytest-timeout: more calls would be too.
                if found.failure.kind == TIMEOUT:
                    found.notes.append(f"Hangs shrink under a limit below {plan.timeout:g} s.")
        found.case, found.failure, found.limit = best.case, best.failure, best.limit
        found.is_flaky = best.is_flaky
        found.title = "First failing" if best.is_flaky else "Smallest failing"
        if best.was_cut_short and not (best.is_flaky or self._was_interrupted):
            found.notes.append(f"Shrinking ran out of time or calls, {_MAY_BE_SMALLER}.")

    def _error(self, found: Found, number: str) -> BaseException:
        """The test's last call is on this case, which then prints its notes and its output."""
        __tracebackhide__ = True
        plan, failure = self._plan, found.failure
        request = Request(found.example, True, not (self._was_interrupted or found.is_flaky))
        with plan.calls(found.domains, may_skip=False) as calls:
            again, outcome = plan.run(calls, found.case, request, found.limit), calls.outcome
            if found.is_flaky:
                is_steady = plan.describe(calls, found.case).arguments == outcome.arguments
                is_steady = is_steady and plan.still_draws(calls, found.case)
                note = f"The failure did not repeat, and {FLAKY_STRATEGY}."
                found.notes.append(_FLAKY_TEST if is_steady else note)
        if again and again.kind == failure.kind != TIMEOUT:  # A hang ran under a short limit.
            failure = again
        if plan.options.seed is None and not found.origin.flags:
            found.notes.append(f"To repeat this search, pass seed={found.origin.seed}.")
        title = f"{found.title} {'example' if found.example is not None else self.noun(outcome)}"
        self.attach(failure.error, title, outcome, self._replay_flags(found), found.notes, number)
        return failure.error

    def noun(self, outcome: Outcome) -> str:
        first, *more = self._plan.test.names
        return "graph" if first in outcome.graphs and not more else "case"

    def attach(
        self,
        error: BaseException,
        title: str,
        outcome: Outcome,
        replay: list[str] | None = None,
        notes: Sequence[str] = (),
        number: str = "",
    ) -> None:
        """The exception gets the case in a note, and pytest's section gets each argument."""
        if len(outcome.arguments) < len(self._plan.test.names):
            notes = ["A strategy failed, so this is only what had been drawn by then.", *notes]
        with suppress(AttributeError, TypeError):  # A frozen exception takes no notes.
            for note in f"{title}: {outcome.text}", *outcome.notes, *notes:
                error.add_note(note)
        arguments = outcome.arguments.items()
        others = "\n".join(
            f"{name}{number} = {text}"
            for name, text in arguments
            if name not in outcome.graphs and text != "data(...)"
        )
        attach(error, outcome.graphs, replay=replay, notes=[others, *notes] if others else notes)

    def _replay_flags(self, found: Found) -> list[str]:
        """They leave a much slower machine the time to reach the same cases."""
        plan, every = self._plan, self.failures
        flags = [flag for flag in found.origin.flags if flag not in plan.context.replay_flags()]
        # More seconds would also raise the limit that a hang has to sit out.
        least = plan.options.seconds * (1 if TIMEOUT in every else 10)
        seconds = max(least, *(30 * other.origin.seconds for other in every.values()))
        if plan.is_timed and seconds < math.inf:
            flags.append(f"--randgraph-seconds={math.ceil(seconds)}")
        return flags

    def _remember(self) -> None:
        """A value that no strategy drew, such as one from an example, cannot be kept."""
        records = []
        for found in self.failures.values():
            with suppress(TypeError, ValueError):
                text = json.dumps([found.origin, pack(found.case)])
                if found.example is None and f'["{FOREIGN}", ' not in text:
                    records.append([_digest(text), text])
        if self._plan.options.seed is None and records:
            self._plan.context.remember(self._plan.name, records)


def remembered(stored: Any) -> list[tuple[Origin, Case]]:
    """The failures of the last run, without any record that is damaged or of another release."""
    try:
        records = [json.loads(text) for digest, text in stored if digest == _digest(text)]
    except (TypeError, ValueError):
        return []
    return [(Origin(*origin), unpack(packed)) for origin, packed in records]


def _digest(text: str) -> str:
    """Change the salt along with the way in which choices are packed."""
    return hashlib.sha256(f"choices 1 {text}".encode()).hexdigest()[:16]
