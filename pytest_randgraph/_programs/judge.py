"""A program as a `Target`: a reference or a checker judges what it prints."""

from __future__ import annotations

import math
import tempfile
from collections import deque
from collections.abc import Hashable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice
from pathlib import Path
from threading import Event

from .._graph import Graph
from .._running import TIMEOUT, Discard, Failure, Target
from .errors import fault_of, not_text, section
from .layout import Layout
from .process import Run, result_of
from .program import Command
from .tokens import first_difference

_CHECKER_VERDICTS = (0, 1, 2)  # As testlib's: accepted, wrong answer, presentation error.
# Graphs in line for each job, so that none waits while a slower one is collected.
_QUEUED_PER_JOB = 4


class JudgeError(Exception):
    """The reference or the checker failed, so nothing is known about the program."""


@dataclass
class Trial:
    """One input and all that came of it. `graph` is numbered as `given` is, but from 0."""

    graph: Graph
    given: bytes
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
class Judge(Target):
    """Runs `solution`. With neither a `reference` nor a `checker`, any output is right."""

    solution: Command
    layout: Layout
    reference: Command | None = None
    checker: Command | None = None
    tolerance: float = 0
    jobs: int = 1

    def __post_init__(self) -> None:
        self._has_failed = False
        self._passed: set[bytes] = set()
        self._pool: ThreadPoolExecutor | None = None
        self._cancel = Event()
        self._started: deque[tuple[Graph, Future[Trial]]] = deque()

    def __exit__(self, *exception: object) -> None:
        self._stop_jobs()

    def ahead(self, graphs: Iterator[Graph]) -> Iterator[Graph]:
        """Results are taken in order, so the first failure does not depend on `jobs`.

        Even one job gains, since the next graph is made while it runs. A judge hunts only once.
        """
        pool = self._pool = ThreadPoolExecutor(self.jobs)
        failed: list[int] = []

        def work(place: int, graph: Graph) -> Trial:
            if failed and min(failed) < place:  # Nobody will ask for this one.
                raise CancelledError
            trial = self.trial(graph, cancel=self._cancel)
            if trial.kind is not None:
                failed.append(place)
            return trial

        numbered = enumerate(graphs)
        while True:
            for place, graph in islice(numbered, _QUEUED_PER_JOB * self.jobs - len(self._started)):
                self._started.append((graph, pool.submit(work, place, graph)))
            if not self._started:
                return
            yield self._started[0][0]

    def _stop_jobs(self) -> None:
        if self._pool is not None:
            self._cancel.set()
            self._pool.shutdown(cancel_futures=True)
            self._pool = None
            self._started.clear()

    def run(self, graph: Graph, seconds: float = math.inf) -> Failure | None:
        try:
            if self._started and self._started[0][0] is graph:
                trial = result_of(self._started.popleft()[1])
            elif self._digest(graph) in self._passed:  # Shrinking meets small inputs many times.
                return None
            elif (trial := self.trial(graph, seconds)).kind is None:
                self._passed.add(self._digest(graph))
        except JudgeError:
            if self._has_failed:  # What was found stands, even if a smaller graph cannot be judged.
                raise Discard from None
            raise
        if trial.kind is None:
            return None
        self._has_failed = True
        self._stop_jobs()
        return Failure(trial.kind, _RejectedError(trial))

    def _digest(self, graph: Graph) -> bytes:
        return sha256(self.layout.fill(self._numbered(graph), {}).encode()).digest()

    def _numbered(self, graph: Graph) -> Graph:
        numbers = self.layout.numbering(graph)
        return graph.renumbered(numbers) if numbers else graph

    def trial(self, graph: Graph, seconds: float = math.inf, cancel: Event | None = None) -> Trial:
        """The reference runs first: an input that it cannot handle is no fault of the program."""
        graph = self._numbered(graph)
        given = self.layout.fill(graph, {}).encode()
        answer = None
        if self.reference is not None:
            run = self.reference.run(given, cancel=cancel)
            _require_success(f"the reference {self.reference}", run, given)
            answer = run.output
        run = self.solution.run(given, seconds=seconds, cancel=cancel)
        trial = Trial(graph, given, run, answer)
        if found := fault_of(run):
            trial.kind = TIMEOUT if run.stopped == "timeout" else run.stopped or run.status
            trial.verdict = found[1]
        elif wrong := self._objection(trial, cancel):
            trial.kind, trial.verdict = "wrong answer", not_text(run.output) or wrong
        return trial

    def _objection(self, trial: Trial, cancel: Event | None) -> str | None:
        if self.checker is not None:
            run = _check(self.checker, trial, cancel)
            trial.checker_says = run.output + run.stderr
            return "gave a wrong answer: the checker rejected it" if run.status else None
        if trial.answer is None:
            return None
        difference = first_difference(trial.solution.output, trial.answer, self.tolerance)
        return difference and f"gave a wrong answer: {difference}"


def _check(checker: Command, trial: Trial, cancel: Event | None) -> Run:
    files = {"input": trial.given, "output": trial.solution.output, "answer": trial.answer}
    with tempfile.TemporaryDirectory(prefix="randgraph-") as directory:
        paths = [Path(directory, name) for name in files]
        for path in paths:
            path.write_bytes(files[path.name] or b"")
        run = checker.run(b"", *map(str, paths), cancel=cancel)
    if run.stopped or run.status not in _CHECKER_VERDICTS:
        _require_success(f"the checker {checker}", run, trial.given)
    return run


def _require_success(who: str, run: Run, given: bytes) -> None:
    if found := fault_of(run):
        details = section("the input", given), section("its stderr", run.stderr)
        raise JudgeError("\n".join([f"{who} {found[1]}", *details]))
