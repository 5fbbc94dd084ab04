"""Arithmetic on any mix of ints, fractions, floats and decimals.

Solvers work on `exact` numbers and return a structure, such as a path or a cut. The tolerance
enters once, when `exceeds` compares that structure's terms with the answer's. The margin follows
the largest term and not the sum, since terms that cancel leave their rounding errors behind.
"""

import math
import operator
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal, getcontext
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._graph import Graph
from .._util import shown

Number: TypeAlias = Any  # An int, Fraction, float or Decimal, and never nan.
Numbers: TypeAlias = Sequence[Number]

INFINITIES = (math.inf, -math.inf)
LARGEST_FLOAT = Fraction(sys.float_info.max)
TOLERANCE = 1e-9
# What a few dozen float operations can leave behind, relative to their operands.
ROUNDING_NOISE = 1e-14
# Noise from a number that the answer need not have used may be at most this share of the answer.
_MOST_NOISE = 1e-6
_LONGEST_DENOMINATOR = 4096  # In bits. Any floats have a common denominator well below this.


def plain(value: Any) -> Number | None:
    """`value` as one of the four types, or `None` if it is nan or no number."""
    if isinstance(value, np.generic | np.ndarray) and not value.shape:
        value = value.item()
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return value if value.is_finite() else None if value.is_nan() else float(value)
    return float(value) if isinstance(value, Real) and value == value else None


def all_plain(
    values: Sequence[Any], error_at: Callable[[int], Exception], banned: Sequence[float] = ()
) -> Numbers:
    """`values` as numbers. `banned` are the infinities that make no sense among them."""
    kinds = set(map(type, values))
    if kinds <= {int, Fraction}:
        return values
    if not kinds <= {int, float} or any(map(operator.ne, values, values)):
        values = list(map(plain, values))
        if None in values:
            raise error_at(values.index(None))
    for infinity in banned:
        if infinity in values:
            raise error_at(values.index(infinity))
    return values


def column(name: str, values: Sequence[Any], banned: Sequence[float] = ()) -> Numbers:
    """A column of the graph as numbers."""
    rule = "a number" + (" other than " + " or ".join(map(str, banned)) if banned else "")
    return all_plain(
        values, lambda i: ValueError(f"{name}[{i}]={shown(values[i])}: must be {rule}"), banned
    )


def weights_of(graph: Graph, banned: Sequence[float] = ()) -> Numbers:
    return [1] * graph.m if graph.weights is None else column("weights", graph.weights, banned)


def require_no_negative(name: str, values: Numbers, subject: str) -> None:
    if (least := min(values, default=0)) < 0:
        index = values.index(least)
        raise ValueError(f"{name}[{index}]={shown(least)}: {subject} must be at least 0")


def checked_tolerance(tolerance: object) -> float:
    number = None if isinstance(tolerance, bool) else plain(tolerance)
    if number is None or not 0 <= number < 1:
        error = ValueError if isinstance(tolerance, Real) else TypeError
        raise error(f"tolerance={shown(tolerance)}: must be a number, at least 0 and below 1")
    return float(number)


def is_rounded(number: Number) -> bool:
    return type(number) is Decimal or (type(number) is float and math.isfinite(number))


def precision(numbers: Numbers, tolerance: float) -> Fraction:
    """The relative error that is forgiven in a sum of these numbers."""
    kinds = set(map(type, numbers))
    if float in kinds and any(type(x) is float and math.isfinite(x) for x in numbers):
        return Fraction(tolerance)
    if Decimal in kinds:  # The last three digits that the context keeps.
        return min(Fraction(tolerance), Fraction(1000, 10 ** min(getcontext().prec, 1000)))
    return Fraction(0)


def rational(number: Number) -> Number:
    """The same value in a type that adds without rounding. An infinity stays as it is."""
    return Fraction(number) if is_rounded(number) else number


def negated(number: Number) -> Number:
    # The minus sign would round a decimal to the context's precision.
    return number.copy_negate() if type(number) is Decimal else -number


def total(terms: Numbers) -> Number:
    """The sum, which is exact unless all terms are floats. Then it is rounded once."""
    kinds = set(map(type, terms))
    if kinds <= {int, Fraction}:
        return sum(terms)
    if kinds == {float}:
        with suppress(OverflowError):
            return math.fsum(terms)
    return math.inf if math.inf in terms else sum(map(rational, terms))


def exceeds(these: Numbers, those: Numbers, tolerance: float, noise: Number = 0) -> bool:
    """Whether `sum(these) > sum(those)`, by more than their rounding or `noise` explains."""
    more, less = total(these), total(those)
    if more <= less or more in INFINITIES or less in INFINITIES:
        return bool(more > less)
    terms = [*these, *those]
    largest = max(rational(max(terms)), -rational(min(terms)), abs(more), abs(less))
    margin = precision(terms, tolerance) * rational(largest)
    return bool(rational(more) - rational(less) > max(margin, noise))


def noise_from(terms: Numbers, answer: Number, error: Number) -> Fraction:
    """What a solver may leave in an answer of this size by adding `terms` and taking them back.

    Push-relabel, for one, fills an arc of capacity 3.0 and returns it all but 2e-16. `error` is the
    answer's `precision`. A term whose noise would swamp both the answer and the other terms does
    not count: it stands for "no limit", as 1e18 often does, and must not excuse a wrong answer.
    """
    sizes = [abs(x) for x in terms if x and x not in INFINITIES] if error else []
    if not sizes or answer in INFINITIES:
        return Fraction(0)
    rate = Fraction(min(error, ROUNDING_NOISE))
    scale = Fraction(max(1, abs(answer), min(sizes)))
    limit = float(min(Fraction(max(error, _MOST_NOISE)) * scale / rate, LARGEST_FLOAT))
    return rate * Fraction(max((size for size in sizes if size <= limit), default=0))


def exact(numbers: Numbers) -> list[Number]:
    """Numbers in the same proportions that add without rounding: all ints, or all fractions.

    Infinity becomes a number that outweighs all the others together.
    """
    if set(map(type, numbers)) <= {int}:
        return list(numbers)
    ratios = [(0, 1) if x == math.inf else x.as_integer_ratio() for x in numbers]
    common = 1
    for denominator in {bottom for _, bottom in ratios}:
        common = math.lcm(common, denominator)
        if common.bit_length() > _LONGEST_DENOMINATOR:
            scaled: list[Number] = [Fraction(*ratio) for ratio in ratios]
            break
    else:
        scaled = [top * (common // bottom) for top, bottom in ratios]
    if math.inf not in numbers:
        return scaled
    huge = 2 * sum(map(abs, scaled)) + 1
    return [huge if x == math.inf else y for x, y in zip(numbers, scaled, strict=True)]


def arrays(*columns: Numbers, terms: int) -> list[NDArray[Any]]:
    """The columns with one dtype, in which up to `terms` entries can be added.

    That is float64 if it rounds no sum of ints and overflows nowhere, and else exact objects.
    """
    floats = [_as_floats(numbers, terms) for numbers in columns]
    if len(usable := [array for array in floats if array is not None]) == len(columns):
        return usable
    return [np.array(list(map(rational, numbers)), object) for numbers in columns]


def _as_floats(numbers: Numbers, terms: int) -> NDArray[np.float64] | None:
    kinds = set(map(type, numbers))
    if not kinds <= {int, float}:
        return None
    try:
        array = np.fromiter(numbers, float, len(numbers))
    except OverflowError:
        return None
    reach = float(np.abs(array).max(initial=0, where=np.isfinite(array))) * terms
    if reach >= 2**53 and int in kinds:
        largest_int = max(abs(x) for x in numbers if type(x) is int)
        if largest_int * terms >= 2**53:
            return None
    return array if reach < math.inf else None
