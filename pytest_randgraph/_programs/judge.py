"""A program as a `Target`: a reference or a checker judges what it prints.

A trial asks the validator first, then the reference, then the program and last the checker. So an
illegal input, or one that the reference cannot handle, is never held against the program. Outputs
are compared token by token, with a tolerance for numbers.
"""

import decimal
import math
import re
import tempfile
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from dataclasses import dataclass
from hashlib import sha256
from itertools import chain, count, islice, zip_longest
from pathlib import Path
from threading import Event
from typing import NamedTuple

from .._graph import Graph
from .._running import TIMEOUT, Discard, Failure, Target
from .._sampling import Tape
from .._util import shown
from .process import Run, result_of
from .program import Command, fault_of, not_text, section

_CHECKER_VERDICTS = (0, 1, 2)  # As testlib's: accepted, wrong answer, presentation error.
# Python and Java exit with 1 after an uncaught exception, which would pass for a rejection.
_UNCAUGHT = re.compile(rb'^  File ".*", line \d+|^Exception in thread "', re.MULTILINE)
# Inputs in line for each job, so that none waits while a slower one is collected.
_QUEUED_PER_JOB = 4

_TOKEN = re.compile(rb"\S+")
# With a leading zero, as in 0110, digits are a string and no number.
_NUMBER = re.compile(rb"[-+]?(?:(?:0|[1-9]\d*+)(?:\.\d*+)?|\.\d++)(?:[eE][-+]?\d{1,4})?")
_ARITHMETIC = decimal.Context(Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)


class JudgeError(ValueError):
    """The reference, the checker or the validator failed, so nothing is known about the program."""


class Input(NamedTuple):
    text: bytes
    graph: Graph | None = None
    """Numbered as the text is, but from 0. None if the user's own strategy wrote the text."""
    queries: int = 0


@dataclass
class Trial:
    """One input and all that came of it."""

    given: Input
    solution: Run
    answer: bytes | None
    kind: Hashable = None
    """The kind of failure, or None if the program passed."""
    verdict: str = ""
    checker_says: bytes = b""


class _RejectedError(Exception):
    """The error of a `Failure`. It carries the very bytes that the program was given."""

    def __init__(self, trial: Trial) -> None:
        super().__init__(trial.verdict)
        self.trial = trial


def trial_of(failure: Failure) -> Trial:
    """The trial behind one of a `Judge`'s failures."""
    assert isinstance(failure.error, _RejectedError)
    return failure.error.trial


@dataclass
class Judge(Target[Tape]):
    """Runs `solution` on what `draw` makes of a tape.

    With neither a `reference` nor a `checker`, any output is right.
    """

    draw: Callable[[Tape], Input]
    solution: Command
    reference: Command | None = None
    checker: Command | None = None
    validator: Command | None = None
    tolerance: float = 0
    jobs: int = 1

    def __post_init__(self) -> None:
        self.validator_says: str | None = None
        """The last line that the validator printed when it last rejected an input."""
        self._has_failed = False
        self._passed: set[bytes] = set()
        self._pool: ThreadPoolExecutor | None = None
        self._cancel = Event()
        self._started: deque[tuple[Tape, Future[Trial]]] = deque()

    def __exit__(self, *exception: object) -> None:
        self._stop_jobs()

    def ahead(self, tapes: Iterator[Tape]) -> Iterator[Tape]:
        """Results are taken in order, so the first failure does not depend on `jobs`.

        Even one job gains, since the next input is made while it runs.
        """
        failed: list[int] = []

        def work(index: int, given: Input) -> Trial:
            if failed and min(failed) < index:  # Nobody will ask for this one.
                raise CancelledError
            trial = self.trial(given, cancel=self._cancel)
            if trial.kind is not None:
                failed.append(index)
            return trial

        indices = count()
        while True:
            if self._pool is None:  # It is the start, or a timeout did not repeat.
                tapes = chain([Tape(tape.choices) for tape, _ in self._started], tapes)
                self._pool, self._has_failed = ThreadPoolExecutor(self.jobs), False
                for leftovers in self._started, self._cancel, failed:
                    leftovers.clear()
            for tape in islice(tapes, _QUEUED_PER_JOB * self.jobs - len(self._started)):
                try:
                    future = self._pool.submit(work, next(indices), self.draw(tape))
                except Discard as discard:
                    (future := Future()).set_exception(discard)
                self._started.append((tape, future))
            if not self._started:
                return
            yield self._started[0][0]

    def _stop_jobs(self) -> None:
        if self._pool is not None:
            self._cancel.set()
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def run(self, tape: Tape, seconds: float = math.inf) -> Failure | None:
        try:
            if self._started and self._started[0][0] is tape:
                trial = result_of(self._started.popleft()[1])
            elif (digest := sha256((given := self.draw(tape)).text).digest()) in self._passed:
                return None  # Shrinking meets small inputs many times.
            elif (trial := self.trial(given, seconds)).kind is None:
                self._passed.add(digest)
        except JudgeError:
            if self._has_failed:  # What was found stands, even if a smaller input cannot be judged.
                raise Discard from None
            raise
        return None if trial.kind is None else self.failure_of(trial)

    def failure_of(self, trial: Trial) -> Failure:
        """The hunt is over with this trial, and shrinking begins."""
        self._has_failed = True
        self._stop_jobs()
        return Failure(trial.kind, _RejectedError(trial))

    def trial(self, given: Input, seconds: float = math.inf, cancel: Event | None = None) -> Trial:
        if not self.is_legal(given.text, cancel):
            raise Discard
        return self.compare(given, self.answer(given.text, cancel), seconds, cancel)

    def is_legal(self, text: bytes, cancel: Event | None = None) -> bool:
        if self.validator is None:
            return True
        run = self.validator.run(text, cancel=cancel)
        if run.stopped:  # A crash is a rejection, since many validators use `assert`.
            _require_success(f"the validator {self.validator}", run, text)
        if run.status:
            said = (run.output + run.stderr).decode(errors="replace").strip()
            self.validator_says = said.rpartition("\n")[2]
        return not run.status

    def answer(self, text: bytes, cancel: Event | None = None) -> bytes | None:
        if self.reference is None:
            return None
        run = self.reference.run(text, cancel=cancel)
        _require_success(f"the reference {self.reference}", run, text)
        return run.output

    def compare(
        self,
        given: Input,
        answer: bytes | None,
        seconds: float = math.inf,
        cancel: Event | None = None,
    ) -> Trial:
        run = self.solution.run(given.text, seconds=seconds, cancel=cancel)
        trial = Trial(given, run, answer)
        if found := fault_of(run):
            trial.kind = TIMEOUT if run.stopped == "timeout" else run.stopped or run.status
            trial.verdict = found[1]
        elif wrong := self._objection(trial, cancel):
            trial.kind = "wrong answer"
            trial.verdict = not_text(run.output) or f"gave a wrong answer: {wrong}"
        return trial

    def _objection(self, trial: Trial, cancel: Event | None) -> str | None:
        text, output, answer = trial.given.text, trial.solution.output, trial.answer
        if self.checker is None:
            return None if answer is None else first_difference(output, answer, self.tolerance)
        run = _check(self.checker, text, output, answer or b"", cancel)
        if not run.status:
            return None
        trial.checker_says = run.output + run.stderr
        if (
            answer is not None
            and (own := _check(self.checker, text, answer, answer, cancel)).status
        ):
            what = f"the checker {self.checker} rejects the reference's own answer"
            details = section("the input", text), section("the answer", answer)
            raise JudgeError(
                "\n".join([what, *details, section("it says", own.output + own.stderr)])
            )
        return "the checker rejected it"


def _check(
    checker: Command, text: bytes, output: bytes, answer: bytes, cancel: Event | None
) -> Run:
    with tempfile.TemporaryDirectory(prefix="randgraph-") as directory:
        paths = [Path(directory, name) for name in ("input", "output", "answer")]
        for path, data in zip(paths, (text, output, answer), strict=True):
            path.write_bytes(data)
        run = checker.run(b"", *map(str, paths), cancel=cancel)
    # A failed assertion is a checker's way to reject.
    has_crashed = _UNCAUGHT.search(run.stderr) and b"AssertionError" not in run.stderr
    if run.stopped or run.status not in _CHECKER_VERDICTS or has_crashed:
        _require_success(f"the checker {checker}", run, text)
    return run


def _require_success(who: str, run: Run, text: bytes) -> None:
    if found := fault_of(run):
        details = section("the input", text), section("its stderr", run.stderr)
        raise JudgeError("\n".join([f"{who} {found[1]}", *details]))


def first_difference(output: bytes, answer: bytes, tolerance: float) -> str | None:
    """Where `output` departs from `answer`, in words. `None` if it does not."""
    if output == answer:
        return None
    margin = decimal.Decimal(repr(tolerance))
    tokens = ((match[0] for match in _TOKEN.finditer(text)) for text in (output, answer))
    for position, (found, expected) in enumerate(zip_longest(*tokens), 1):
        if found is None:
            return f"the output ends before token {position:,}, which should be {_quoted(expected)}"
        if expected is None:
            return f"token {position:,} is {_quoted(found)}, but the output should have ended"
        if found != expected and not _are_close(found, expected, margin):
            return f"token {position:,} is {_quoted(found)}, but should be {_quoted(expected)}"
    return None


def _are_close(found: bytes, expected: bytes, margin: decimal.Decimal) -> bool:
    """The error may be absolute or relative. Between two integers it is only absolute.

    Or else a count of 10**18 that is off by one would pass.
    """
    if not (_NUMBER.fullmatch(found) and _NUMBER.fullmatch(expected)):
        return False
    are_integers = found.lstrip(b"+-").isdigit() and expected.lstrip(b"+-").isdigit()
    with decimal.localcontext(_ARITHMETIC):
        value, right = (decimal.Decimal(token.decode()) for token in (found, expected))
        return abs(value - right) <= margin * (1 if are_integers else abs(right).max(1))


def _quoted(token: bytes) -> str:
    return shown(token[:100].decode(errors="replace"))
