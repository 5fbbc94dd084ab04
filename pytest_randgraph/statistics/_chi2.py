"""The chi-square distribution: its tail, and the power of a test that uses it."""

import math
from collections.abc import Callable
from itertools import count
from statistics import NormalDist

POWER = 0.9
"""A bias counts as detectable if it fails this share of runs."""

_PRECISION = 1e-15


def tail(statistic: float, dof: int) -> float:
    """Return the chance that a chi-square variable is at least `statistic`."""
    if statistic == math.inf:
        return 0.0
    if statistic <= 0 or dof == 0:
        return 1.0
    a, x = dof / 2, statistic / 2
    scale = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x < a + 1:
        return 1 - scale * _lower_series(a, x)
    return scale * _upper_fraction(a, x)


def _lower_series(a: float, x: float) -> float:
    """Sum x**k / (a (a + 1) ... (a + k)); the terms fall from the start, as x < a + 1."""
    total = term = 1 / a
    while term > total * _PRECISION:
        a += 1
        term *= x / a
        total += term
    return total


def _upper_fraction(a: float, x: float) -> float:
    """Evaluate Legendre's continued fraction for the upper gamma function, by Lentz's method."""
    denominator = x + 1 - a
    value = backward = 1 / denominator
    forward = math.inf
    for step in range(1, 200 + 20 * math.isqrt(int(a))):  # several times what it takes
        numerator = step * (a - step)
        denominator += 2
        backward = 1 / (denominator + numerator * backward)
        forward = denominator + numerator / forward
        value *= forward * backward
        if abs(forward * backward - 1) < _PRECISION:
            break
    return value


def detectable_bias(dof: int, samples: int, alpha: float) -> float:
    """Return the least bias that Pearson's test rejects with probability `POWER`.

    A bias is the root mean square of the cells' relative errors. It makes the statistic a
    noncentral chi-square variable, with noncentrality `samples * bias**2`.
    """
    critical = _threshold(lambda statistic: tail(statistic, dof) < alpha)
    return math.sqrt(_threshold(lambda shift: _power(critical, dof, shift) >= POWER) / samples)


def _power(critical: float, dof: int, shift: float) -> float:
    """Approximate the noncentral tail by a central one with the same first three moments."""
    second, third = dof + 2 * shift, dof + 3 * shift
    matched_dof = second**3 / third**2
    matched_critical = (critical + shift**2 / third) * second / third
    # The cube root of a chi-square variable is nearly normal (Wilson and Hilferty).
    variance = 2 / (9 * matched_dof)
    normal = NormalDist(1 - variance, math.sqrt(variance))
    return 1 - normal.cdf(math.cbrt(matched_critical / matched_dof))


def _threshold(holds: Callable[[float], bool]) -> float:
    """Find, to six digits, the positive number from which on `holds` is true."""
    low, high = 0.0, next(2.0**k for k in count() if holds(2.0**k))
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
