"""Has any strategy of Hypothesis draw its value from a tape of ours.

Hypothesis builds every value from booleans, numbers and strings, which it asks of a *provider*.
That interface is documented. But the documented way to use one, the `backend` setting, runs all of
Hypothesis's engine around each case, at about half the rate. So a `Drawing` makes the two private
objects that a strategy needs, `ConjectureData` and `BuildContext`, by itself.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from random import Random
from types import SimpleNamespace
from typing import Any, Self

import hypothesis
from hypothesis import HealthCheck, settings
from hypothesis.errors import HypothesisException, UnsatisfiedAssumption
from hypothesis.strategies import SearchStrategy, integers

from .._running import Discard
from .internals import required

# The drawings that are under way, the innermost last.
_open: list[Drawing] = []
_UNUSED_RANDOM = Random(0)


@cache
def _private() -> SimpleNamespace:
    """The names that a drawing needs, once a trial run has shown that they work."""
    with required("run a search"):
        from hypothesis._settings import local_settings
        from hypothesis.control import BuildContext, _current_build_context, current_build_context
        from hypothesis.errors import StopTest
        from hypothesis.internal.conjecture.data import ConjectureData
        from hypothesis.internal.conjecture.providers import PrimitiveProvider
        from hypothesis.internal.intervalsets import IntervalSet
        from hypothesis.reporting import with_reporter
        from hypothesis.vendor.pretty import RepresentationPrinter

        provider = type("TapeProvider", (_Provider, PrimitiveProvider), {})
        names = SimpleNamespace(
            provider=provider,
            local_settings=local_settings,
            current_build_context=current_build_context,
            context_variable=_current_build_context,
            with_reporter=with_reporter,
            BuildContext=BuildContext,
            ConjectureData=ConjectureData,
            RepresentationPrinter=RepresentationPrinter,
            StopTest=StopTest,
        )
        _ = IntervalSet.char_in_shrink_order, IntervalSet.index_from_char_in_shrink_order
        _try_out(names)
    return names


def _try_out(names: SimpleNamespace) -> None:
    """If Hypothesis no longer asked our provider, a search would pass on values of its own."""
    asked: list[object] = []

    tape = SimpleNamespace(integer=lambda *_: 71, open=asked.append, close=asked.append)
    with Drawing(tape, names=names) as drawing:
        value = drawing.draw(integers(0, 99))
        hypothesis.target(1)
        drawing.reuse(tape)
        if (value, asked[-1:], drawing.take_observations()) != (71, [False], ({"": 1}, {})):
            raise TypeError("a provider is not asked as it used to be")


class _Provider:
    """The methods of Hypothesis's `PrimitiveProvider`. Its outermost span is left out."""

    tape: Any = None
    _depth = 0

    def draw_boolean(self, p: float = 0.5) -> Any:
        return self.tape.boolean(p)

    def draw_integer(
        self,
        min_value: Any = None,
        max_value: Any = None,
        *,
        weights: Any = None,
        shrink_towards: int = 0,
    ) -> Any:
        low = -math.inf if min_value is None else min_value
        return self.tape.integer(low, math.inf if max_value is None else max_value, shrink_towards)

    def draw_float(
        self,
        *,
        min_value: float = -math.inf,
        max_value: float = math.inf,
        allow_nan: bool = True,
        smallest_nonzero_magnitude: float,
    ) -> Any:
        return self.tape.float(min_value, max_value, allow_nan, smallest_nonzero_magnitude)

    def draw_string(self, intervals: Any, *, min_size: int = 0, max_size: int = 10**10) -> Any:
        return self.tape.string(intervals, min_size, max_size)

    def draw_bytes(self, min_size: int = 0, max_size: int = 10**10) -> Any:
        return self.tape.string(None, min_size, max_size).encode("latin-1")

    def span_start(self, label: int, /) -> None:
        if self.tape is not None:
            self._depth += 1
            self.tape.open(label)

    def span_end(self, discard: bool, /) -> None:
        if self._depth:
            self._depth -= 1
            self.tape.close(discard)


class Drawing:
    """Within `with Drawing(tape)`, strategies draw from the tape, and `assume` and its like work.

    A case that a strategy or `assume` rejects ends in `Discard`. `domains` is for our own
    strategies. With `notes`, it collects what `note` and `st.data()` print for a reported case.
    """

    def __init__(
        self,
        tape: Any,
        domains: Any = None,
        notes: Callable[[str], None] | None = None,
        names: SimpleNamespace | None = None,
    ) -> None:
        self.tape, self.domains = tape, domains
        self._names = names = names or _private()
        provider = self._provider = names.provider(None)
        self._data = names.ConjectureData(random=_UNUSED_RANDOM, provider=provider)
        provider.tape = tape
        self._context = names.BuildContext(self._data, is_final=bool(notes), wrapped_test=Drawing)
        self._reporter = notes and names.with_reporter(notes)

    def __enter__(self) -> Self:
        self._context.__enter__()
        if self._reporter:
            self._reporter.__enter__()
        _open.append(self)
        return self

    def __exit__(self, kind: Any, error: BaseException | None, traceback: Any) -> None:
        __tracebackhide__ = True
        _open.remove(self)
        if self._reporter:
            self._reporter.__exit__(None, None, None)
        self._context.__exit__(kind, error, traceback)
        if isinstance(error, UnsatisfiedAssumption | self._names.StopTest):
            raise Discard from None

    def draw(self, strategy: SearchStrategy[Any], name: str = "a value") -> Any:
        __tracebackhide__ = True
        return self._data.draw(strategy, observe_as=f"generate:{name}")

    def reuse(self, tape: Any) -> bool:
        """Go on with another tape, which is cheaper, if no earlier draw can affect it."""
        data = self._data
        if (
            data.frozen
            or data.depth
            or not 0 < data.length < 200
            or getattr(data, "_shared_strategy_draws", True)
        ):
            return False
        self.tape = self._provider.tape = tape
        return True

    def set_runner(self, instance: object) -> None:
        """What `st.runner()` gives."""
        self._data.hypothesis_runner = instance

    def take_observations(self) -> tuple[dict[str, Any], dict[str, Any]] | None:
        """What `target` and `event` were given since the last time, if anything."""
        data = self._data
        if not (data.target_observations or data.events):
            return None
        found = data.target_observations, data.events
        data.target_observations, data.events = {}, {}
        return found

    def as_call(self, value: object) -> str:
        """An object without a `repr` of its own, as the call of `builds` or `map` that made it."""
        printer = self._names.RepresentationPrinter(context=self._context)
        printer.pretty(value)
        return str(printer.getvalue())


def current_drawing() -> Drawing | None:
    """None under `@given`, also in a `@given` test that a search has called."""
    if _open and hypothesis.currently_in_test_context():
        context = _private().current_build_context()
        for drawing in reversed(_open):
            if drawing._context is context:
                return drawing
    return None


def running_test() -> object:
    """The `@given` test that is being run, if any."""
    if not hypothesis.currently_in_test_context():
        return None
    return _private().current_build_context().wrapped_test


@contextmanager
def allowing_nested_given() -> Iterator[None]:
    """A search's test may call a `@given` function, which Hypothesis would take for nesting."""
    suppressed = list({*settings().suppress_health_check, HealthCheck.nested_given})
    with _private().local_settings(settings(suppress_health_check=suppressed)):
        yield


def call_allowing_example(function: Callable[..., object], *arguments: object) -> object:
    """Hypothesis refuses `strategy.example()` in its context. If so, call again outside of it."""
    __tracebackhide__ = True
    try:
        return function(*arguments)
    except HypothesisException as error:
        if not str(error).startswith("Using example() inside"):
            raise
    with _private().context_variable.with_value(None):
        return function(*arguments)


def pose_as_given(function: Any, handle: object) -> None:
    """The plugins for async tests wrap `hypothesis.inner_test` of what is marked as `@given`'s.

    Hypothesis's own plugin then sees such a test too, and must not object to its fixtures.
    """
    function.is_hypothesis_test, function.hypothesis = True, handle
    function._hypothesis_internal_use_settings = settings(suppress_health_check=list(HealthCheck))
