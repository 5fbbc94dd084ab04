"""A search's options, settled against the flags of the run, and the calls that follow from them."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from .._running import Discard, Failure
from .._sampling import Case, Tape
from .._search_context import SearchContext
from .._shrink import on_deeper_stack
from ..strategies import Domains
from .calls import Calls, Outcome, Request, Test
from .isolation import IsolatedCalls

AnyCalls = Calls | IsolatedCalls


class Options(NamedTuple):
    """As the decorator was given them."""

    seconds: float
    max_examples: float
    timeout: float | None
    isolate: bool
    seed: int | None
    max_failures: int


class Plan:
    def __init__(self, test: Test, options: Options, context: SearchContext) -> None:
        self.test, self.options, self.context = test, options, context
        seconds, cases, max_failures = context.overrides
        self.cases = min(cases or math.inf, options.max_examples)
        self.seconds = seconds or options.seconds
        self.is_timed = bool(seconds or not cases)
        """If not, `seconds` only sets the limits of one call and of shrinking."""
        self.max_failures = max_failures or options.max_failures
        self.timeout = options.timeout or max(5, 3 * self.seconds)
        self.name = context.next_name()

    def calls(self, domains: Domains, *, may_skip: bool) -> AnyCalls:
        reads_warnings = self.context.test_reads_warnings
        calls = Calls(self.test, domains, may_skip=may_skip, fresh_warnings=reads_warnings)
        return IsolatedCalls(calls) if self.options.isolate else calls

    def run(
        self, calls: AnyCalls, case: Case, request: Request, limit: float = math.inf
    ) -> Failure | None:
        """One call outside a hunt. A case that is discarded counts as a pass."""
        __tracebackhide__ = True
        with suppress(Discard):
            return on_deeper_stack(lambda: calls.run(Tape(case), min(limit, self.timeout), request))
        return None

    def describe(self, calls: AnyCalls, case: Case, example: int | None = None) -> Outcome:
        """The arguments of a case. The test is not run."""
        self.run(calls, case, Request(example, is_described=True, runs_test=False))
        return calls.outcome

    def still_draws(self, calls: AnyCalls, case: Case) -> bool:
        """Whether the strategies take these choices as they are. The test is not run."""
        with suppress(Discard):
            calls.run(Tape(case), self.timeout, Request(runs_test=False))
            return not calls.outcome.misses
        return False
