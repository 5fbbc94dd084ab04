"""Turns our strategies into the `Domain`s of a search, with a pool for each strategy of values."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from .._families import NoNegativeCycle
from .._graph import LABELS, WEIGHTS, Column, is_nan
from .._hypothesis import Drawing
from .._running import Discard, untimed
from .._sampling import Domain, Source, Tape, Values
from .._util import fault
from ._columns import checked_weight
from ._drawing import checked_label, validate
from ._record import RECORDS, Record

_Value = TypeVar("_Value")
# A test may make a new strategy for each case, so only this many are remembered.
_MOST_KEPT = 256


def columns_in(record: Record) -> dict[Column, st.SearchStrategy[Any]]:
    columns = {WEIGHTS: record.weights, LABELS: record.labels}
    columns |= {Column("node_data", name): values for name, values in record.node_data.items()}
    columns |= {Column("edge_data", name): values for name, values in record.edge_data.items()}
    return {column: values for column, values in columns.items() if values is not None}


def checked(column: Column, value: Any) -> Any:
    if column == WEIGHTS:
        return checked_weight(value)
    return checked_label(value) if column == LABELS else value


def values_of(
    strategy: st.SearchStrategy[Any],
    column: Column,
    domains: Domains,
    source: Source,
    distinct: int = 0,
) -> Values:
    drawing: Drawing | None = None

    def draw(tape: Tape) -> Any:
        nonlocal drawing
        if drawing is None or not drawing.reuse(tape):
            drawing = Drawing(tape, domains)
        with drawing:
            return checked(column, drawing.draw(strategy))

    return Values(draw, source, distinct)


def spare_weight(weights: Values) -> Any:
    """The simplest that is not negative, or None."""
    return next((w for w in weights.pool.simplest_first if not is_nan(w) and w >= 0), None)


class Domains:
    """Those of one search. They depend on its seed, its strategies and Hypothesis's release."""

    def __init__(self, seed: object) -> None:
        self._seed, self._pools = seed, 0
        # An entry holds on to the objects whose ids are in its key, so that no id is used again.
        self._kept: dict[Hashable, tuple[Any, object]] = {}

    def draw(self, strategy: st.SearchStrategy[_Value], tape: Tape) -> _Value:
        """One value of any strategy. Raises `Discard` if it rejects the tape's choices."""
        __tracebackhide__ = True
        with Drawing(tape, self) as drawing:
            value: _Value = drawing.draw(strategy)
            return value

    def of(self, record: Record) -> Domain:
        """Equal strategies share a domain, as the two of `(gs.trees(), gs.trees())` do."""
        if id(record) not in self._kept:
            space, columns = record.space, columns_in(record)
            ids = tuple((column, id(values)) for column, values in columns.items())
            key = replace(space, sizes=tuple(space.sizes)), ids
            domain = self._keep(key, record, partial(self._domain, record))
            self._keep(id(record), record, lambda: domain)
        kept: Domain = self._kept[id(record)][0]
        return kept

    def by_origin(self, origin: Hashable) -> Domain | None:
        """The domain that a forked child means, unless the child made its strategy."""
        records = list(RECORDS.values())
        return next((self.of(r) for r in records if (r.process, id(r)) == origin), None)

    def _keep(self, key: Hashable, owner: object, make: Callable[[], _Value]) -> _Value:
        """The entry that was made longest ago makes room."""
        if key not in self._kept:
            self._kept[key] = make(), owner
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
        value: _Value = self._kept[key][0]
        return value

    @untimed
    def _domain(self, record: Record) -> Domain:
        validate(record)
        space, values = record.space, {}
        for column, strategy in columns_in(record).items():
            distinct = max(space.sizes[-1], 1) if column == LABELS else 0
            make = partial(self._values, strategy, column, distinct)
            values[column] = self._keep((column == WEIGHTS, id(strategy), distinct), strategy, make)
        if LABELS in values:
            count = len(values[LABELS].pool.values)
            if not (sizes := space.sizes[: bisect_right(space.sizes, count)]):
                rule = f"gave {count} distinct values, and {space.sizes[0]} are needed"
                raise Unsatisfiable(fault(rule, labels=record.labels))
            space = replace(space, sizes=sizes)
        # The rule's own spare weight was drawn outside the pool, so its choices are unknown.
        spare = spare_weight(values[WEIGHTS]) if WEIGHTS in values else None
        rules = tuple(
            NoNegativeCycle(spare)
            if isinstance(rule, NoNegativeCycle) and spare is not None
            else rule
            for rule in space.rules
        )
        return Domain(replace(space, rules=rules), values, origin=(record.process, id(record)))

    def _values(self, strategy: st.SearchStrategy[Any], column: Column, distinct: int) -> Values:
        self._pools += 1
        try:
            return values_of(strategy, column, self, Source((self._seed, self._pools)), distinct)
        except Discard:
            name = f"{column.field}[{column.name!r}]" if column.name else column.field
            rule = "no value could be drawn from it"
            raise Unsatisfiable(fault(rule, **{name: strategy})) from None
