"""Argument checks. Each error names the argument, its value and the rule."""

import inspect
import math
import operator
import sys
from collections.abc import Callable, Collection
from numbers import Integral, Real
from typing import Any, TypeVar

from .messages import fault
from .messages import shown as shown

MAX_NODES = 10**8
MAX_EDGES = 10**8

_Option = TypeVar("_Option")


def _is_bool(value: object) -> bool:
    return isinstance(value, bool) or getattr(value, "dtype", None) == "bool"


def integer(name: str, value: Any, minimum: int = 0, maximum: int | None = None) -> int:
    """`value` as a plain int. numpy's integers pass; bools and floats do not."""
    if type(value) is not int:
        try:
            if _is_bool(value):
                raise TypeError
            value = operator.index(value)
        except TypeError:
            raise TypeError(fault("must be an integer", **{name: value})) from None
    number: int = value
    if number < minimum:
        raise ValueError(fault(f"must be at least {minimum:,}", **{name: number}))
    if maximum is not None and number > maximum:
        raise ValueError(fault(f"must be at most {maximum:,}", **{name: number}))
    return number


def probability(name: str, value: Any) -> float:
    if type(value) is not float and (_is_bool(value) or not isinstance(value, Real)):
        raise TypeError(fault("must be a number from 0 to 1", **{name: value}))
    number: Any = value
    if not 0 <= number <= 1:
        raise ValueError(fault("must be a number from 0 to 1", **{name: value}))
    return float(number)


def seconds(name: str, value: Any) -> float:
    """A span of time above zero, which may be infinite."""
    if _is_bool(value) or not isinstance(value, Real):
        raise TypeError(fault("must be a number of seconds", **{name: value}))
    if not float(value) > 0:
        raise ValueError(fault("must be more than 0", **{name: value}))
    return float(value)


def weight_range(weights: object) -> tuple[float, float] | None:
    """A checked `(low, high)`, as two ints or two floats."""
    if weights is None:
        return None
    if not (
        isinstance(weights, tuple | list)
        and len(weights) == 2
        and all(isinstance(end, Real) and not isinstance(end, bool) for end in weights)
    ):
        raise TypeError(fault("must be a pair of numbers, (low, high)", weights=weights))
    low, high = weights
    if isinstance(low, Integral) and isinstance(high, Integral):
        low, high = int(low), int(high)
    else:
        try:
            low, high = float(low), float(high)
        except OverflowError:
            low = high = math.inf
        if not (math.isfinite(low) and math.isfinite(high)):
            raise ValueError(fault("both ends must be finite", weights=weights))
    if low > high:
        raise ValueError(fault("low must be at most high", weights=weights))
    return low, high


def flag(name: str, value: object) -> bool:
    if value is True or value is False:
        return value
    if not _is_bool(value) or getattr(value, "shape", None):
        raise TypeError(fault("must be True or False", **{name: value}))
    return bool(value)


def one_of(name: str, value: object, options: Collection[_Option]) -> _Option:
    for option in options:
        if isinstance(value, type(option)) and value == option:
            return option
    raise ValueError(fault(f"must be one of {', '.join(map(repr, options))}", **{name: value}))


def signature_of(function: Callable[..., Any]) -> inspect.Signature:
    """The signature of a user's function, whose annotations may name what does not exist.

    From Python 3.14 on, `inspect.signature` evaluates annotations unless it is asked for text.
    """
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(function, annotation_format=Format.STRING)
    return inspect.signature(function)
