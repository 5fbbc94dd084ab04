"""Argument checks. Each error names the argument, its value and the rule."""

import operator
import reprlib
from collections.abc import Collection
from numbers import Real
from typing import Any, TypeVar

MAX_NODES = 10**8
MAX_EDGES = 10**8

_Option = TypeVar("_Option")

_short = reprlib.Repr()
_short.maxstring = _short.maxother = 60


def shown(value: object) -> str:
    """A repr that is short enough for a message."""
    try:
        return _short.repr(value)
    except ValueError:  # Python refuses to print an int of thousands of digits.
        return f"<a huge {type(value).__name__}>"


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
            raise TypeError(f"{name}={shown(value)}: must be an integer") from None
    number: int = value
    if number < minimum:
        raise ValueError(f"{name}={shown(number)}: must be at least {minimum:,}")
    if maximum is not None and number > maximum:
        raise ValueError(f"{name}={shown(number)}: must be at most {maximum:,}")
    return number


def probability(name: str, value: Any) -> float:
    if type(value) is not float and (_is_bool(value) or not isinstance(value, Real)):
        raise TypeError(f"{name}={shown(value)}: must be a number from 0 to 1")
    number: Any = value
    if not 0 <= number <= 1:
        raise ValueError(f"{name}={shown(value)}: must be a number from 0 to 1")
    return float(number)


def flag(name: str, value: object) -> bool:
    if value is True or value is False:
        return value
    if not _is_bool(value) or getattr(value, "shape", None):
        raise TypeError(f"{name}={shown(value)}: must be True or False")
    return bool(value)


def one_of(name: str, value: object, options: Collection[_Option]) -> _Option:
    for option in options:
        if isinstance(value, type(option)) and value == option:
            return option
    raise ValueError(f"{name}={shown(value)}: must be one of {', '.join(map(repr, options))}")
