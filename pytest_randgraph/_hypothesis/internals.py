"""The undocumented names of Hypothesis, each checked when it is used.

There are two answers to a name that has gone. Inside `required`, the work stops with a message.
A function that is `_optional` returns a fallback instead, and `changes` tells the report.
"""

from __future__ import annotations

import inspect
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from traceback import walk_tb
from types import SimpleNamespace, TracebackType
from typing import Any, ParamSpec, TypeVar

import hypothesis
from hypothesis.errors import InvalidArgument

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# Hypothesis then trims our wrappers from tracebacks, as it does its own.
__hypothesistracebackhide__ = True

_SIGNS_OF_CHANGE = (ImportError, AttributeError, TypeError)
_PACKAGE = f"{Path(__file__).parents[1]}{os.sep}"
_EXCUSED = "generate:imports of pytest-randgraph"
# Hypothesis's functions that call a test and a rule, and the local that holds the arguments.
_CALLERS = {("hypothesis.core", "run"): "kw", ("hypothesis.stateful", "run_state_machine"): "data"}

_changes: set[str] = set()


def _changed(error: Exception) -> str:
    return f"Hypothesis {hypothesis.__version__} has changed a private name ({error})"


@contextmanager
def required(purpose: str) -> Iterator[None]:
    """Around the imports, look-ups and calls of private names that `purpose` cannot do without.

    Keep the user's code out of the block, or its errors would be blamed on Hypothesis.
    """
    try:
        yield
    except _SIGNS_OF_CHANGE as error:
        advice = "Upgrade pytest-randgraph, or install an earlier Hypothesis."
        raise RuntimeError(
            f"pytest-randgraph cannot {purpose}: {_changed(error)}. {advice}"
        ) from error


def _optional(
    fallback: Any,
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        @wraps(function)
        def guarded(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> Any:
            try:
                return function(*args, **keywords)
            except _SIGNS_OF_CHANGE as error:
                _changes.add(_changed(error))
                return fallback

        return guarded

    return decorate


def changes() -> list[str]:
    """What we have had to do without so far, each as a clause."""
    return sorted(_changes)


class BuildContext:
    """Hypothesis's state during one example: one call of a test, or one run of a state machine."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self.key = id(context)

    @staticmethod
    @_optional(None)
    def current() -> BuildContext | None:
        if not hypothesis.currently_in_test_context():
            return None
        return BuildContext(hypothesis.control.current_build_context())

    @_optional(False)
    def at_end(self, callback: Callable[[], None]) -> bool:
        """Have it called as the example ends, while any exception is in flight. True if it will."""
        hypothesis.control.cleanup(callback)
        return True

    @_optional(False)
    def has_same_test(self, other: BuildContext) -> bool:
        return self._context.wrapped_test is other._context.wrapped_test

    @_optional(True)
    def is_final(self) -> bool:
        """Whether this is the last run of a failure, which Hypothesis reports."""
        return bool(self._context.is_final)

    @_optional(())
    def draw_names(self) -> list[str]:
        """The arguments, and the calls of `data.draw`, that are complete. Some have no name."""
        return [_draw_name(key) for key in list(self._context.data.draw_times) if key != _EXCUSED]

    @_optional(0)
    def choices_made(self) -> int:
        return len(self._context.data.nodes)

    @_optional(())
    def discarded_choices(self) -> list[range]:
        """The values of `choices_made` within each draw that a filter refused. Ask at the end."""
        data = self._context.data
        if not data.has_discards:
            return []
        data.freeze()
        return [range(span.start + 1, span.end + 1) for span in data.spans if span.discarded]

    @_optional(None)
    def watch_draws(self, see: Callable[[str, object], None]) -> None:
        """From now on, `see` gets the name and the value of each draw from `st.data()`."""
        data = self._context.data  # It lives for one example, so there is nothing to undo.
        draw = data.draw

        def watched(*args: Any, **keywords: Any) -> object:
            __tracebackhide__ = True
            value = draw(*args, **keywords)
            if key := keywords.get("observe_as"):  # Only the outermost draw has a name.
                see(_draw_name(key), value)
            return value

        data.draw = watched

    @_optional(None)
    def excuse(self, seconds: float) -> None:
        """Count these seconds as time spent drawing, which Hypothesis takes off its deadline."""
        times = self._context.data.draw_times
        times[_EXCUSED] = times.get(_EXCUSED, 0.0) + seconds
        # The health check reads the times later, and would call the strategy slow.
        self.at_end(lambda: times.update(dict.fromkeys(times, 0.0)))


def _draw_name(key: str) -> str:
    name = key.removeprefix("generate:").rstrip(": ")
    return "" if name.startswith(("unlabeled_", "rule:")) else name


def arguments_in(traceback: TracebackType | None) -> dict[str, object]:
    """What a failed test or rule was called with. Its own frame will not do, as it may rebind."""
    arguments: dict[str, object] = {}
    for frame, _ in walk_tb(traceback):
        variable = _CALLERS.get((frame.f_globals.get("__name__", ""), frame.f_code.co_name))
        if variable and isinstance(values := frame.f_locals.get(variable), dict):
            arguments |= values
    return arguments


def preceded_by(before: Callable[[dict[str, Any]], None], inner: Any) -> Any:
    """A stand-in for the `inner_test` of a `@given` test. `before` gets the drawn arguments."""

    def plain(*args: Any, **keywords: Any) -> Any:
        __tracebackhide__ = True
        before(keywords)
        return inner(*args, **keywords)

    async def awaited(*args: Any, **keywords: Any) -> Any:
        __tracebackhide__ = True
        before(keywords)
        return await inner(*args, **keywords)

    # With `wraps`, Hypothesis takes it for the same test, and finds its saved examples.
    return wraps(inner)(awaited if inspect.iscoroutinefunction(inner) else plain)


def clean_explanation(error: BaseException) -> None:
    """Take our own lines out of Hypothesis's "Explanation", which it adds as a note per line."""
    if isinstance(error, BaseExceptionGroup):
        for inner in error.exceptions:
            clean_explanation(inner)
    notes = vars(error).get("__notes__")
    if not isinstance(notes, list) or "Explanation:" not in notes:
        return
    start = end = notes.index("Explanation:") + 1
    while end < len(notes) and str(notes[end]).startswith("    "):
        end += 1
    lines = [line for line in notes[start:end] if re.fullmatch(r" {8}.+:\d+", line)]
    theirs = [line for line in lines if not line.strip().startswith(_PACKAGE)]
    if theirs != lines:
        notes[start - 1 : end] = [*notes[start - 1 : start + 1], *theirs] if theirs else []


def refuse_hypothesis_decorators(test: object) -> None:
    """They only mark a test for `@given` to read, so a `@search` would ignore them in silence."""
    __tracebackhide__ = True
    found = [advice for advice, marks in _marks().items() if all(hasattr(test, m) for m in marks)]
    handle = getattr(test, "hypothesis", None)  # An async search has one too: see `pose_as_given`.
    if hypothesis.is_hypothesis_test(test) and not isinstance(handle, SimpleNamespace):
        found.insert(0, "@given: it takes the place of @given")
    if found:
        raise InvalidArgument(f"@search does not go with Hypothesis's {found[0]}")


@cache
def _marks() -> dict[str, list[str]]:
    """The private attributes that each decorator sets, learned by decorating an empty function."""
    decorators: dict[str, Callable[[Any], Any]] = {
        "@example: pass examples=[...] instead": hypothesis.example(0),
        "@settings: pass max_examples=, seconds= or timeout= instead": hypothesis.settings(),
        "@seed: pass seed= instead": hypothesis.seed(0),
    }
    marks = {advice: list(vars(decorate(lambda: None))) for advice, decorate in decorators.items()}
    return {advice: names for advice, names in marks.items() if names}
