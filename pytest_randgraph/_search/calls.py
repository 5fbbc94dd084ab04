"""A `@search` test as a `Target`: draws the arguments from a tape, and calls the test."""

from __future__ import annotations

import ast
import inspect
import math
import sys
import unittest
import warnings
from bdb import BdbQuit
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np
from hypothesis.errors import Flaky, InvalidArgument, Unsatisfiable, UnsatisfiedAssumption
from hypothesis.strategies import SearchStrategy

from .._graph import Graph, copy_if_mutable, source_text, with_copied_data
from .._hypothesis import Drawing, allowing_nested_given, call_allowing_example
from .._recording import graphs_in, unused_name
from .._running import Discard, Failure, FunctionTarget, Target
from .._sampling import Source, Tape
from ..strategies import Domains, record_of

ASYNC_REFUSAL = (
    "@search needs a plugin to run an async test: mark it for pytest-asyncio or anyio, or write a "
    "plain one that calls asyncio.run"
)
FLAKY_STRATEGY = (
    "a strategy is flaky: given the same choices again, it drew something else. Strategies must "
    "not depend on `random`, the clock, or state that the test changes"
)


class Test(NamedTuple):
    """What is searched. `call` takes a value of each strategy, and `names` are their parameters."""

    call: Callable[..., object]
    names: Sequence[str]
    strategies: Sequence[SearchStrategy[Any]]
    where: Callable[..., object] | None
    examples: Sequence[tuple[Any, ...]]
    file: str | None
    instance: object
    """The `self` of a method."""


class Request(NamedTuple):
    """How one call differs from the usual."""

    example: int | None = None
    """Take the arguments from this example, and not from the tape."""
    is_described: bool = False
    runs_test: bool = True


@dataclass
class Outcome:
    """What a call left behind, apart from its verdict. Only a described call has the last three."""

    scores: dict[str, float] = field(default_factory=dict)
    events: dict[str, Any] = field(default_factory=dict)
    misses: int = 0
    arguments: dict[str, str] = field(default_factory=dict)
    """Each as text that can be pasted."""
    graphs: dict[str, Graph] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        """The arguments as an entry of `examples=`. If a strategy failed, the graphs so far."""
        texts = list(self.arguments.values()) or list(map(repr, self.graphs.values()))
        return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


USUAL, _NOTHING = Request(), Outcome()


class _Stop(BaseException):
    """Carries an error that is no failure of the test, such as one from `where`."""


def pytest_outcomes(*names: str) -> tuple[type[BaseException], ...]:
    pytest = sys.modules.get("pytest")
    return tuple(getattr(pytest, name).Exception for name in names if pytest)


def skips() -> tuple[type[BaseException], ...]:
    return unittest.SkipTest, *pytest_outcomes("skip", "xfail")


class Calls(Target[Tape]):
    """Once there is a failure, a smaller case that skips must not hide it: hence `may_skip`."""

    def __init__(
        self, test: Test, domains: Domains, *, may_skip: bool, fresh_warnings: bool
    ) -> None:
        self.test, self.domains = test, domains
        self.outcome = _NOTHING
        """Of the latest call."""
        self.on_progress: Callable[[], None] = lambda: None
        """Is called when `outcome` has grown, and before the test, which may never return."""
        record = record_of(test.strategies[0]) if len(test.strategies) == 1 else None
        self.family = domains.of(record) if record else None
        """Set for a lone family, whose graphs are drawn without entering Hypothesis."""
        for name, strategy in zip(test.names, test.strategies, strict=True):
            strategy.validate()
            if strategy.is_empty:
                raise Unsatisfiable(f"{name}={strategy!r}: this strategy has no values")
        self._test_call = partial(_with_fresh_warnings, test.call) if fresh_warnings else test.call
        self._request, self._fresh_cases, self._described = USUAL, 0, 0
        self._function = FunctionTarget(
            self._call,
            discards=(UnsatisfiedAssumption, *(() if may_skip else skips())),
            stops=(*skips(), *pytest_outcomes("exit"), BdbQuit, _Stop),
            test_file=test.file,
        )
        # A lone family's test may call `target` and `note` too. All its calls share one context.
        self._shared = Drawing(Tape(), domains)
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        self._stack.enter_context(allowing_nested_given())
        self._stack.enter_context(self._shared)
        self._stack.enter_context(self._function)
        return self

    def __exit__(self, *exception: object) -> None:
        self._stack.close()

    def swept_nodes(self, source: Source) -> int | None:
        return source.swept_nodes() if self.family else None

    def run(
        self, tape: Tape, /, seconds: float = math.inf, request: Request = USUAL
    ) -> Failure | None:
        __tracebackhide__ = True
        self._request, self.outcome = request, _NOTHING
        try:
            return self._function.run(tape, seconds)
        except _Stop as stop:
            error = stop.args[0]
        raise error

    def _call(self, tape: Tape) -> None:
        __tracebackhide__ = True
        request = self._request
        if self.family is not None and request is USUAL:
            self._test(self._shared, [tape.lone_graph(self.family)])
            return
        outcome = self.outcome = Outcome()
        with Drawing(tape, self.domains, self._note if request.is_described else None) as drawing:
            try:
                arguments = self._arguments(drawing)
                self._fresh_cases += not tape.old and request is USUAL
                if not tape.old and request is USUAL and self._fresh_cases.bit_count() == 1:
                    self._draw_again(tape)
                if request.runs_test:
                    self._test(drawing, arguments)
            finally:
                outcome.misses = tape.misses
                if request.is_described:
                    self._describe_drawn(tape, "drawn graph", self._described)

    def _arguments(self, drawing: Drawing) -> list[Any]:
        __tracebackhide__ = True
        test, request, tape = self.test, self._request, drawing.tape
        arguments, self._described = [], 0
        if test.instance is not None:
            drawing.set_runner(test.instance)
        for index, (name, strategy) in enumerate(zip(test.names, test.strategies, strict=True)):
            if request.example is not None:
                value = test.examples[request.example][index]
                value = (
                    with_copied_data(value) if isinstance(value, Graph) else copy_if_mutable(value)
                )
            else:
                value = tape.graph(self.family) if self.family else drawing.draw(strategy, name)
            arguments.append(value)
            if request.is_described:
                self._describe(drawing, name, value)
        return arguments

    def _draw_again(self, tape: Tape) -> None:
        """Ever fewer cases are drawn twice, since a flaky strategy's failure cannot shrink."""
        again = Tape(list(tape.choices))
        with suppress(Discard), Drawing(again, self.domains) as drawing:
            self._arguments(drawing)
        if again.misses or len(again.choices) != len(tape.choices):
            raise _Stop(Flaky(FLAKY_STRATEGY))

    def _test(self, drawing: Drawing, arguments: list[Any]) -> None:
        __tracebackhide__ = True
        self.on_progress()
        try:
            is_wanted = self.test.where is None or self.test.where(*arguments)
        except UnsatisfiedAssumption:
            raise
        except Exception as error:
            raise _Stop(error) from None
        if not is_wanted:
            raise Discard
        try:
            result = call_allowing_example(self._test_call, *arguments)
        finally:
            observed = drawing.take_observations()
        if result is not None:
            _check_result(result)
        if observed:  # A case that fails or is discarded has no score.
            self.outcome = Outcome() if self.outcome is _NOTHING else self.outcome
            self.outcome.scores, self.outcome.events = observed

    def _note(self, text: str) -> None:
        self.outcome.notes.append(text)
        self.on_progress()

    def _describe(self, drawing: Drawing, name: str, value: object) -> None:
        """Before the test, which may change its arguments."""
        text = f"<{type(value).__name__} whose repr raised an error>"
        with suppress(Exception), np.printoptions(threshold=sys.maxsize):
            try:
                ast.parse(text := source_text(value))
            except SyntaxError:  # Such as `<function f at 0x...>`.
                text = drawing.as_call(value)
        self.outcome.arguments[name] = text
        held = graphs_in({name: value})
        self.outcome.graphs |= {path: with_copied_data(graph) for path, graph in held.items()}
        if not held:  # The graphs that it was made from stand in for it.
            self._describe_drawn(drawing.tape, f"{name} (as drawn)", self._described)
        self._described = len(drawing.tape.scopes)

    def _describe_drawn(self, tape: Tape, name: str, first: int) -> None:
        graphs = self.outcome.graphs
        for scope in tape.scopes[first:]:
            graphs[unused_name(name, graphs)] = tape.choices[scope.position].value


def _with_fresh_warnings(call: Callable[..., object], *arguments: object) -> object:
    """In a new block, Python forgets which lines have already warned."""
    __tracebackhide__ = True
    with warnings.catch_warnings():
        return call(*arguments)


def _check_result(result: object) -> None:
    """The test is written so that it cannot fail. That is the fault of no case."""
    __tracebackhide__ = True
    if inspect.isawaitable(result):
        getattr(result, "close", bool)()
        raise _Stop(InvalidArgument(ASYNC_REFUSAL))
    if result is False or result is np.False_:
        rule = "the test returned False, but only an exception fails a @search: use assert"
        raise _Stop(InvalidArgument(rule))
