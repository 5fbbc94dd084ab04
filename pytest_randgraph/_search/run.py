"""One run of a `@search` test: what is tried in which order, and what the caller is told."""

from __future__ import annotations

import inspect
import math
import sys
import traceback
import unittest
import warnings
from bdb import BdbQuit
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache, partial
from itertools import chain, islice
from time import monotonic
from typing import Any, NamedTuple, NoReturn

import numpy as np
from hypothesis.errors import InvalidArgument, Unsatisfiable, UnsatisfiedAssumption

from .._graph import Graph, copy_if_mutable, with_copied_data
from .._recording import attach
from .._running import (
    TIMEOUT,
    Budget,
    Failure,
    FunctionTarget,
    IsolatedTarget,
    Target,
    can_interrupt,
)
from .._sampling import Domain, GraphSequence
from .._search_context import Host
from . import record
from .drawing import domain_of
from .hunting import Guarded, Tally, hunt, on_deeper_stack
from .minimize import Minimizer
from .record import Origin

ASYNC_REFUSAL = "@search cannot run an async test: write a plain one that calls asyncio.run"


class Options(NamedTuple):
    strategy: object
    seconds: float
    max_examples: float
    examples: tuple[Graph, ...]
    where: Callable[[Graph], object] | None
    timeout: float | None
    isolate: bool
    seed: int | None


class _Misuse(InvalidArgument):
    """The test is written so that it cannot fail. That is the fault of no graph."""


class Run:
    def __init__(
        self,
        options: Options,
        host: Host,
        call: Callable[[Graph], object],
        parameter: str,
        test_file: str | None,
    ) -> None:
        self._options = options
        self._host = host
        self._call = call
        self._parameter = parameter
        self._test_file = test_file
        self._name = host.next_name()
        self._seconds = host.seconds or options.seconds
        self._timeout = options.timeout or max(5, 3 * self._seconds)
        self._seed = host.seed(self._name) if options.seed is None else options.seed
        self._domain_for = cache(partial(domain_of, options.strategy))

    def run(self) -> None:
        __tracebackhide__ = True
        if self._options.timeout and not (self._options.isolate or can_interrupt()):
            message = "timeout= cannot stop a call on Windows or outside the main thread"
            warnings.warn(f"{message}: a slow call fails only once it returns", stacklevel=3)
        with _tamed_warnings(once=not self._host.test_reads_warnings):
            if found := self._find():
                self._report(*found)

    def _find(self) -> tuple[Graph, Failure, Domain, Origin] | None:
        """Try the examples, the last failure and then the seed's sequence."""
        __tracebackhide__ = True
        options, host = self._options, self._host
        domain = self._domain_for(self._seed)
        origin = Origin(self._seed, host.replay_flags() if options.seed is None else [], 0)
        first = [(graph, domain, origin) for graph in options.examples]
        stored = host.recall(self._name) if options.seed is None else None
        first += filter(None, [record.decode(stored, self._domain_for)])
        with self._target(domain, may_skip=True) as target:
            for graph, its_domain, its_origin in first:
                if failure := self._hunt([graph], target, Budget(), Tally()):
                    return graph, failure, its_domain, its_origin
            sequence, tally = GraphSequence(domain, self._seed), Tally()
            start = monotonic()
            if failure := self._hunt_in_time(iter(sequence), target, tally):
                assert tally.current is not None
                spent = monotonic() - start - (self._timeout if failure.kind == TIMEOUT else 0)
                return tally.current, failure, domain, origin._replace(seconds=max(spent, 0))
        count = tally.accepted + tally.discarded
        if tally.is_starved:
            raise Unsatisfiable(
                f"where= and assume() let the test run on only {tally.accepted:,} of {count:,} "
                "graphs. Ask the strategy for what you need, with keywords such as connected= or "
                "min_nodes=" + (", or give the search more seconds" if count < 100 else "")
            )
        if stored is not None:
            host.remember(self._name, None)
        host.note_pass(tally.accepted, sequence.swept_nodes(count))
        return None

    def _hunt_in_time(
        self, graphs: Iterator[Graph], target: Target, tally: Tally
    ) -> Failure | None:
        """A first call that imports a library may outlast a short search, so it is not timed."""
        __tracebackhide__ = True
        budget, modules = Budget(self._options.max_examples, self._seconds), len(sys.modules)
        if failure := self._hunt(islice(graphs, 1), target, budget, tally):
            return failure
        if len(sys.modules) > modules or self._options.isolate:  # A child's imports are unseen.
            budget = Budget(budget.calls_left, self._seconds)
        return None if budget.is_spent else self._hunt(graphs, target, budget, tally)

    def _hunt(
        self, graphs: Iterable[Graph], target: Target, budget: Budget, tally: Tally
    ) -> Failure | None:
        __tracebackhide__ = True
        try:
            return on_deeper_stack(partial(hunt, graphs, target, budget, self._timeout, tally))
        except BaseException as error:  # Such as pytest-timeout's, or one from `where`.
            if tally.current is not None and not isinstance(error, (*_skips(), _Misuse)):
                self._attach(error, "Stopped at this graph", tally.current, None, [])
            raise

    @contextmanager
    def _target(self, domain: Domain, may_skip: bool) -> Iterator[Target]:
        """Once there is a failure, a smaller graph that skips the test must not hide it."""
        __tracebackhide__ = True
        values = [value for pool in domain.pools.values() for value in pool.values]
        for example in self._options.examples:
            values += chain(*example.node_data.values(), *example.edge_data.values())
        has_mutable_values = any(copy_if_mutable(value) is not value for value in values)

        def call(graph: Graph) -> None:
            __tracebackhide__ = True
            # In a new block, Python forgets which lines have already warned.
            with warnings.catch_warnings() if self._host.test_reads_warnings else nullcontext():
                result = self._call(with_copied_data(graph) if has_mutable_values else graph)
            if result is not None:
                _check_result(result)

        target: Target = FunctionTarget(
            call,
            discards=(UnsatisfiedAssumption, *(() if may_skip else _skips())),
            stops=(*_skips(), *_pytest_outcomes("exit"), BdbQuit, _Misuse),
            test_file=self._test_file,
        )
        with ExitStack() as stack:
            if self._options.isolate:
                target = IsolatedTarget(target, values)
            stack.enter_context(target)
            yield target if self._options.where is None else Guarded(target, self._options.where)

    def _report(self, graph: Graph, failure: Failure, domain: Domain, origin: Origin) -> NoReturn:
        __tracebackhide__ = True
        self._remember(graph, domain, origin)  # Now, in case the process dies while shrinking.
        notes, title = [], "Smallest failing graph"
        with self._target(domain, may_skip=False) as target:
            limits = {"timeout": self._timeout, "seconds": max(10, 5 * self._seconds)}
            best = Minimizer(graph, failure, domain, target, **limits)
            try:
                best.run(below_seconds=max(1, self._seconds))
            except BaseException as error:  # Whatever it is, it must not hide the failure.
                if isinstance(error, (KeyboardInterrupt, BdbQuit, *_pytest_outcomes("exit"))):
                    self._host.note_interrupt()
                cause = traceback.format_exception_only(error)[0].strip()
                notes.append(f"Shrinking was interrupted, so a smaller graph may fail too: {cause}")
                if failure.kind == TIMEOUT:
                    notes.append(f"Hangs shrink under a shorter limit than {self._timeout:g} s.")
        if best.is_flaky:
            title = "First failing graph"
            notes.append("The test is flaky: run again on a graph that failed, it did not fail so.")
        elif best.was_cut_short:
            notes.append("Shrinking ran out of time or calls, so a smaller graph may fail too.")
        elif not domain.may_shrink(graph):
            title = "Failing example"
        if self._options.seed is None and not origin.flags:
            notes.append(f"To repeat this search, pass seed={origin.seed}.")
        self._remember(best.graph, domain, origin)
        self._attach(best.failure.error, title, best.graph, self._replay(failure, origin), notes)
        raise best.failure.error

    def _remember(self, graph: Graph, domain: Domain, origin: Origin) -> None:
        if self._options.seed is None and (data := record.encode(graph, domain, origin)):
            self._host.remember(self._name, data)

    def _replay(self, failure: Failure, origin: Origin) -> list[str]:
        """Flags that leave a much slower machine the time to reach the same graph."""
        flags = [flag for flag in origin.flags if flag not in self._host.replay_flags()]
        # More seconds would also raise the limit that a hang has to sit out.
        least = self._options.seconds * (1 if failure.kind == TIMEOUT else 10)
        seconds = max(least, 30 * origin.seconds)
        return flags + ([f"--randgraph-seconds={math.ceil(seconds)}"] if seconds < math.inf else [])

    def _attach(
        self,
        error: BaseException,
        title: str,
        graph: Graph,
        replay: list[str] | None,
        notes: list[str],
    ) -> None:
        with suppress(AttributeError, TypeError):  # A frozen exception takes no notes.
            for note in f"{title}: {graph!r}", *notes:
                error.add_note(note)
        attach(error, {self._parameter: graph}, replay=replay, notes=notes)


def _check_result(result: object) -> None:
    __tracebackhide__ = True
    if inspect.isawaitable(result):
        getattr(result, "close", bool)()
        raise _Misuse(ASYNC_REFUSAL)
    if result is False or result is np.False_:
        raise _Misuse("the test returned False, but only an exception fails a @search: use assert")


def _pytest_outcomes(*names: str) -> tuple[type[BaseException], ...]:
    pytest = sys.modules.get("pytest")
    return tuple(getattr(pytest, name).Exception for name in names if pytest)


def _skips() -> tuple[type[BaseException], ...]:
    return unittest.SkipTest, *_pytest_outcomes("skip", "xfail")


@contextmanager
def _tamed_warnings(once: bool) -> Iterator[None]:
    """Show the warning of each line `once`: pytest would keep one for each of a million calls."""
    __tracebackhide__ = True
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Using `(assume|reject)` outside a property-based test")
        show, seen = warnings.showwarning, set()

        def show_once(message: Any, category: Any, filename: str, line: int, *rest: Any) -> None:
            if (category, filename, line) not in seen:
                seen.add((category, filename, line))
                show(message, category, filename, line, *rest)

        if once:
            warnings.showwarning = show_once  # type: ignore[assignment]
        yield
