"""Simplifies the weights, labels and data of a failing graph.

A single value shrinks as a small case of its own: by the choices that drew it, so whatever comes of
them is a value of its strategy. But numbers that are compared with each other hold each other up.
With weights of 200,000,000, twice, and 500,000,000, no single one can fall far. So a column of
numbers is first tried as a whole: replaced by ranks, scaled down, and shifted.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

from .._graph import LABELS, Column, Graph, columns_of, is_nan, with_columns
from .._running import Discard
from .._sampling import Case, Domain, Integers, Values, unpack
from .choices import Accept, complexity, delete_spans, equal_groups, simplify, simplify_choices

_SCALES = (2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100, 300, 10**3, 10**4, 10**6, 10**9)
_SIMPLEST_FEW = 4


class _Value:
    """One value and its choices, as the passes of `choices` need them."""

    def __init__(self, values: Values, code: list[Any], accept: Accept) -> None:
        self._values, self._accept = values, accept
        self._value, self.case = values.replayed(unpack(code))

    def attempt(self, case: Case, /) -> bool:
        with suppress(Discard):
            value, case = self._values.replayed(case)
            # Simpler choices may draw the same value, such as without a try that a filter refused.
            if complexity(case) < complexity(self.case) and (
                value is self._value or self._accept(value)
            ):
                self._value, self.case = value, case
                self._values.prefer(value, case)
                return True
        return False


def simplify_value(values: Values, value: Any, accept: Accept) -> None:
    """Offers simpler values. One that no strategy drew must first give way to one that it can."""
    if values.code_of(value) is None:
        options = values.pool.simplest_first[:_SIMPLEST_FEW]
        with suppress(ArithmeticError, TypeError, ValueError):
            options += [values.nearest(type(value)(int(value)))] if values.pool.are_numbers else []
        value = next(filter(accept, options), value)
    if (code := values.code_of(value)) is not None:
        with suppress(Discard):
            best = _Value(values, code, accept)
            delete_spans(best)
            simplify_choices(best)


def simplify_columns(
    domain: Domain, current: Callable[[], Graph], attempt: Callable[[Graph], bool]
) -> None:
    """`current` gives the best graph, which `attempt` may replace."""

    def put(column: Column, group: list[int], value: Any) -> bool:
        values = list(columns_of(current())[column])
        if group[-1] >= len(values) or (column == LABELS and value in values):
            return False
        for position in group:
            values[position] = value
        return attempt(with_columns(current(), {column: values}))

    amounts = [
        Column("node_data", r.column) for r in domain.space.rules if r.column and r.is_amount
    ]
    for column in *domain.values, *amounts:
        own = domain.values.get(column)
        if own and own.pool.are_numbers and column != LABELS:
            together = _together(own, columns_of(current())[column])
            any(attempt(with_columns(current(), {column: new})) for new in together)
        for group in equal_groups(list(map(repr, columns_of(current())[column]))):
            if group[-1] < len(values := columns_of(current())[column]):
                shrink = partial(simplify_value, own) if own else partial(simplify, Integers())
                shrink(values[group[0]], partial(put, column, group))


def _together(values: Values, old: Sequence[Any]) -> Iterator[list[Any]]:
    """Simpler columns that keep the order of the numbers, their ratios or their differences."""
    with suppress(ArithmeticError, TypeError, ValueError):  # Such as from an infinity.
        if len(old) < 2 or any(map(is_nan, old)):
            return
        exact = list(map(Fraction, old))
        for new in _ranked(values, old), *_scaled(exact), [x - min(exact) + 1 for x in exact]:
            if _weight(new) < _weight(exact):
                new = [values.nearest(type(x)(int(y))) for x, y in zip(old, new, strict=True)]
                if _weight(list(map(Fraction, new))) < _weight(exact):
                    yield new


def _ranked(values: Values, old: Sequence[Any]) -> list[Fraction]:
    """Zero and the signs stay. The ranks count on from the simplest value."""
    start = max(math.ceil(abs(values.pool.simplest_first[0])), 1)
    sizes = sorted({abs(x) for x in old if x})
    ranks = {size: start + rank for rank, size in enumerate(sizes)}
    return [Fraction(ranks[abs(x)] * (1 if x > 0 else -1) if x else 0) for x in old]


def _scaled(exact: list[Fraction]) -> Iterator[list[Fraction]]:
    top = max(map(abs, exact))
    for scale in _SCALES if top else ():
        yield [Fraction(round(x * scale / top)) for x in exact]


def _weight(numbers: list[Fraction]) -> tuple[bool, Fraction]:
    """Whole numbers are simpler than fractions, and small ones than large ones."""
    return any(x.denominator > 1 for x in numbers), sum(map(abs, numbers), Fraction(0))
