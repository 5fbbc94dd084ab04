"""A `Target` runs one input and names the failure."""

from __future__ import annotations

import math
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from typing import Generic, NamedTuple, Self, TypeVar

from .limits import Alarm, TooSlow

# The kind of every call that ran out of time, wherever it was stopped.
TIMEOUT = "timeout"

Input = TypeVar("Input")
ErrorTypes = tuple[type[BaseException], ...]


class Failure(NamedTuple):
    kind: Hashable
    """Equal for two failures that count as the same bug. Plain data, so that it can be pickled."""
    error: BaseException


class Discard(Exception):
    """Raised by a target for an input that the code under test does not accept."""


class TimedOut(TimeoutError):
    """Raised by code that keeps its own time limit, as a `Program` does. It counts as a hang."""


class Target(ABC, Generic[Input]):
    """The code under test. Use it in a `with` block, which frees what it holds."""

    @abstractmethod
    def run(self, input: Input, /, seconds: float = math.inf) -> Failure | None:
        """`None` if the input passes. A call longer than `seconds` is a failure of kind `TIMEOUT`.

        Raises `Discard` if the input does not count. Any other exception ends the whole job.
        """

    def ahead(self, inputs: Iterator[Input], /) -> Iterator[Input]:
        """The same inputs, which `run` is then given in turn. A target may start on them early."""
        return inputs

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        return None


def failure_kind(error: BaseException, test_file: str | None) -> Hashable:
    """The error's type, the line of the test that led to it, and the line that raised it."""
    if isinstance(error, TooSlow | TimedOut):
        return TIMEOUT
    places = [
        (frame.f_code.co_filename, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if not frame.f_locals.get("__tracebackhide__")
    ]
    in_test = [place for place in places if place[0] == test_file]
    # The stack runs out at no particular line.
    origin = [] if isinstance(error, RecursionError) else places[-1:]
    return type(error).__module__, type(error).__qualname__, *in_test[:1], *origin


def timed_out(seconds: float) -> Failure:
    return Failure(TIMEOUT, TimeoutError(f"the call took longer than {seconds:.3g} seconds"))


class FunctionTarget(Target[Input]):
    """A function that fails by raising. That includes a Rust panic, which is no `Exception`.

    `discards` are the errors by which it turns an input down. `stops` end the whole job, as an
    interrupt and an exit do. `test_file` is where the user wrote it, if `function` is a wrapper.
    """

    def __init__(
        self,
        function: Callable[[Input], object],
        *,
        discards: ErrorTypes = (),
        stops: ErrorTypes = (),
        test_file: str | None = None,
    ) -> None:
        self._function = function
        self._discards: ErrorTypes = (Discard, *discards)
        self._stops: ErrorTypes = (KeyboardInterrupt, SystemExit, *stops)
        code = getattr(function, "__code__", None)
        self._test_file = test_file or (code.co_filename if code else None)
        self._alarm = Alarm()

    def __enter__(self) -> Self:
        self._alarm.__enter__()
        return self

    def __exit__(self, *exception: object) -> None:
        self._alarm.__exit__()

    def run(self, input: Input, /, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        try:
            self._alarm.call(seconds, self._function, input)
        except self._discards:
            raise Discard from None
        except self._stops:
            raise
        except TooSlow as stopped:
            failure = timed_out(seconds)
            failure.error.with_traceback(stopped.__traceback__)  # It shows where the time went.
            return failure
        except BaseException as error:
            if error is self._alarm.outer_error:
                raise
            return Failure(failure_kind(error, self._test_file), error)
        return None
