"""A logarithm with the same bits everywhere.

`np.log` and `math.log` differ in the last bit between CPUs and C libraries, which would
change a seed's graph. This one uses only `frexp` and the four basic operations.
"""

from __future__ import annotations

import math
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Real = TypeVar("Real", float, NDArray[np.float64])

_LOG_2 = 0.6931471805599453
_SQRT_HALF = 0.7071067811865476


def log(x: Real) -> Real:
    """Return the natural logarithm of a positive float or array, to about 1e-15 absolute."""
    mantissa, exponent = np.frexp(x) if isinstance(x, np.ndarray) else math.frexp(x)
    reduced: Real = (mantissa - _SQRT_HALF) / (mantissa + _SQRT_HALF)
    result: Real = _twice_atanh(reduced) + (exponent - 0.5) * _LOG_2
    return result


def _twice_atanh(s: Real) -> Real:
    """Return `log((1 + s) / (1 - s))` by its series, for `|s| < 0.18`."""
    square = s * s
    total = square * (2.0 / 21)
    for power in range(19, 1, -2):
        total = (total + 2.0 / power) * square
    return (total + 2.0) * s
