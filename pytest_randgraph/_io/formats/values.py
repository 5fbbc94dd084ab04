"""Labels, weights and data as strict JSON. What JSON lacks is an object of one key, its type."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any
from uuid import UUID

from ..._util import shown
from .errors import BadFileError, CannotHoldError
from .text import MAX_DECIMAL_BITS


def to_json(value: Any) -> object:
    kind = type(value)
    if value is None or kind in (bool, str):
        return value
    if kind is int:
        return value if value.bit_length() <= MAX_DECIMAL_BITS else {"int": hex(value)}
    if kind is float:
        return value if math.isfinite(value) else {"float": repr(value)}
    if kind is tuple:
        return {"tuple": [to_json(item) for item in value]}
    if kind is frozenset:  # Sorted, so that the file does not depend on PYTHONHASHSEED.
        return {"frozenset": sorted((to_json(item) for item in value), key=json.dumps)}
    if kind is bytes:
        return {"bytes": value.hex()}
    if kind is complex:
        return {"complex": [to_json(value.real), to_json(value.imag)]}
    if kind is Fraction:
        return {"fraction": [to_json(value.numerator), to_json(value.denominator)]}
    if kind is Decimal:
        return {"decimal": str(value)}
    if kind is UUID:
        return {"uuid": str(value)}
    raise CannotHoldError(
        f"{shown(value)}, of type {kind.__name__}",
        "use plain numbers, strings, bytes, UUIDs, None, or tuples or frozensets of them",
    )


def _pair(build: Callable[[Any, Any], object]) -> Callable[[Any], object]:
    def from_pair(items: Any) -> object:
        first, second = map(from_json, items)
        return build(first, second)

    return from_pair


_TAGS: dict[str, tuple[type, Callable[[Any], object]]] = {
    "int": (str, lambda digits: int(digits, 16)),
    "float": (str, float),
    "tuple": (list, lambda items: tuple(map(from_json, items))),
    "frozenset": (list, lambda items: frozenset(map(from_json, items))),
    "bytes": (str, bytes.fromhex),
    "complex": (list, _pair(complex)),
    "fraction": (list, _pair(Fraction)),
    "decimal": (str, Decimal),
    "uuid": (str, UUID),
}


def from_json(value: object) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        raise BadFileError(f'a number must be finite, or be written as {{"float": "{value}"}}')
    if not isinstance(value, list | dict):
        return value
    if isinstance(value, dict) and len(value) == 1:
        [(tag, content)] = value.items()
        if tag in _TAGS and isinstance(content, _TAGS[tag][0]):
            try:
                return _TAGS[tag][1](content)
            except (ValueError, TypeError, ArithmeticError, RecursionError):
                raise BadFileError(f"this is not a valid {tag}") from None
    raise BadFileError(
        "a value must be a number, a string, or an object with one key "
        f"({', '.join(_TAGS)}) and content to match"
    )


def parse(text: str) -> Any:
    """Parse JSON, in which no object may repeat a key."""
    try:
        return json.loads(text, object_pairs_hook=_distinct_keys)
    except json.JSONDecodeError as error:
        rule = f"not valid JSON: {error.msg} (column {error.colno})"
        raise BadFileError(rule, error.lineno) from None
    except BadFileError:
        raise
    except ValueError:
        raise BadFileError("a number has too many digits") from None
    except RecursionError:
        raise BadFileError("the JSON is nested too deeply") from None


def _distinct_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    seen: dict[str, object] = {}
    for key, value in pairs:
        if key in seen:
            raise BadFileError(f"the key {shown(key)} appears twice")
        seen[key] = value
    return seen
