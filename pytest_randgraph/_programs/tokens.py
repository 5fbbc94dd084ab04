"""Compares two outputs token by token."""

from __future__ import annotations

import decimal
import re
from decimal import Decimal
from itertools import zip_longest

from .._util import shown

_TOKEN = re.compile(rb"\S+")
# With a leading zero, as in 0110, digits are a string and no number.
_NUMBER = re.compile(rb"[-+]?(?:(?:0|[1-9]\d*+)(?:\.\d*+)?|\.\d++)(?:[eE][-+]?\d{1,4})?")
_ARITHMETIC = decimal.Context(Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)


def first_difference(output: bytes, answer: bytes, tolerance: float) -> str | None:
    """Where `output` departs from `answer`, in words. `None` if it does not."""
    if output == answer:
        return None
    margin = Decimal(repr(tolerance))
    tokens = ((match[0] for match in _TOKEN.finditer(text)) for text in (output, answer))
    for place, (found, expected) in enumerate(zip_longest(*tokens), 1):
        if found is None:
            return f"the output ends before token {place:,}, which should be {_quoted(expected)}"
        if expected is None:
            return f"token {place:,} is {_quoted(found)}, but the output should have ended"
        if found != expected and not _are_close(found, expected, margin):
            return f"token {place:,} is {_quoted(found)}, but should be {_quoted(expected)}"
    return None


def _are_close(found: bytes, expected: bytes, margin: Decimal) -> bool:
    """The error may be absolute or relative. Between two integers it is only absolute.

    Or else a count of 10**18 that is off by one would pass.
    """
    if not (_NUMBER.fullmatch(found) and _NUMBER.fullmatch(expected)):
        return False
    are_integers = found.lstrip(b"+-").isdigit() and expected.lstrip(b"+-").isdigit()
    with decimal.localcontext(_ARITHMETIC):
        value, right = Decimal(found.decode()), Decimal(expected.decode())
        return abs(value - right) <= margin * (1 if are_integers else abs(right).max(1))


def _quoted(token: bytes) -> str:
    return shown(token[:100].decode(errors="replace"))
