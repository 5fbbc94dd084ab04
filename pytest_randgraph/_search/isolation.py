"""`isolate=True`: the calls of a search, made in a forked child.

The child draws the arguments as well, since a strategy may run the code under test. So only it
knows the choices of a case, and it may crash at any moment. It therefore appends them to a file as
it goes, and the parent reads that file when it needs the case: to shrink it, or to climb from it.
Choices travel packed, so no value of the user's has to pickle.
"""

from __future__ import annotations

import io
import math
import os
import pickle
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self

from .._running import Discard, Failure, IsolatedTarget, Target
from .._sampling import Case, Choice, Domain, Source, Tape, pack, unpack
from .calls import USUAL, Calls, Outcome, Request

_Job = tuple[list[Any], Source | None, Request]


class _Journal:
    """A file that both processes have open."""

    def __init__(self) -> None:
        self.file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (its owner closes it)

    def clear(self) -> None:
        self.file.seek(0)  # The processes share the position.
        self.file.truncate()

    def write(self, entry: object) -> None:
        self.file.write(pickle.dumps(entry))

    def entries(self) -> Iterator[Any]:
        descriptor = self.file.fileno()
        data = io.BytesIO(os.pread(descriptor, os.fstat(descriptor).st_size, 0))
        with suppress(EOFError, pickle.UnpicklingError):  # A crash may cut the last one short.
            while True:
                yield pickle.load(data)


class _JournaledTape(Tape):
    def __init__(self, old: Case, source: Source | None, journal: _Journal) -> None:
        super().__init__(old, source)
        self._journal, self._written = journal, 0

    def close(self, is_refused: bool = False) -> None:
        super().close(is_refused)
        self.flush()

    def drop(self) -> None:
        super().drop()
        self._written = len(self.choices)
        self._journal.write((self._written, [], []))

    def flush(self) -> None:
        if new := self.choices[self._written :]:
            self._journal.write((self._written, pack(new), list(map(_portable_options, new))))
            self._written = len(self.choices)


def _portable_options(choice: Choice) -> Any:
    if choice.kind not in ("graph", "value"):
        return choice.options
    domain, column = choice.options
    return domain.origin, domain.space, column


class _InChild(Target[_Job]):
    def __init__(self, calls: Calls, parent: IsolatedCalls) -> None:
        self._calls, self._parent = calls, parent
        self._sources: dict[str, Source] = {}

    def __enter__(self) -> Self:
        self._calls.__enter__()
        return self

    def run(self, job: _Job, /, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        (packed, source, request), calls, parent = job, self._calls, self._parent
        source = source and self._own(source)
        tape = _JournaledTape(unpack(packed), source, parent.choices)

        def write() -> None:
            tape.flush()
            outcome, swept = calls.outcome, source and calls.swept_nodes(source)
            try:
                parent.outcomes.write((outcome, swept))
            except Exception:  # Labels and data may be anything. The arguments' text has them.
                blank = {"labels": None, "node_data": None, "edge_data": None}
                graphs = {name: graph.replace(**blank) for name, graph in outcome.graphs.items()}
                parent.outcomes.write((replace(outcome, graphs=graphs), swept))

        calls.on_progress = write if request.is_described else tape.flush
        try:
            return calls.run(tape, seconds, request)
        finally:
            write()

    def _own(self, source: Source) -> Source:
        """A source arrives as it was made, and the child keeps the one that has moved on."""
        key = repr(source.__reduce__())
        if key not in self._sources:
            self._sources[key] = source
            if (number := self._parent.child.children) > 1:  # Or it would meet the same crash.
                source.rng.seed(f"{source.seed} {number}")
        return self._sources[key]


class IsolatedCalls(Target[Tape]):
    """Stands for `Calls`."""

    def __init__(self, calls: Calls) -> None:
        self.family, self.outcome = calls.family, Outcome()
        self.child = IsolatedTarget(_InChild(calls, self))
        self._domains = calls.domains
        self._swept: int | None = None

    def __enter__(self) -> Self:
        self.choices, self.outcomes = _Journal(), _Journal()
        return self

    def __exit__(self, *exception: object) -> None:
        with self.choices.file, self.outcomes.file:
            self.child.__exit__()

    def swept_nodes(self, source: Source) -> int | None:
        return self._swept

    def run(
        self, tape: Tape, /, seconds: float = math.inf, request: Request = USUAL
    ) -> Failure | None:
        __tracebackhide__ = True
        for journal in self.choices, self.outcomes:
            journal.clear()
        is_needed = True
        try:
            failure = self.child.run((pack(list(tape.old)), tape.source, request), seconds)
            is_needed = failure is not None or tape.source is None
            return failure
        except Discard:
            is_needed = False
            raise
        finally:
            *_, (self.outcome, swept) = (Outcome(), None), *self.outcomes.entries()
            self._swept = swept or self._swept
            if is_needed or self.outcome.scores:
                tape.choices = self._recorded()

    def _recorded(self) -> Case:
        choices: Case = []
        for start, packed, options in self.choices.entries():
            choices[start:] = map(self._choice, packed, options)
        return choices

    def _choice(self, packed: tuple[str, Any], options: Any) -> Choice:
        kind, value = packed
        if kind in ("graph", "value"):
            origin, space, column = options
            # If the child made the strategy, the values stay packed, and are only carried along.
            domain = self._domains.by_origin(origin) or Domain(replace(space, rules=()))
            value, options = domain.unpack(value, column), (domain, column)
        return Choice(kind, value, options)
