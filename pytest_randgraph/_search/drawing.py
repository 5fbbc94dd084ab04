"""Turns one of our strategies into a `Domain`, by drawing a pool from each strategy of values."""

from __future__ import annotations

from bisect import bisect_right
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument, Unsatisfiable

from .._families import NoNegativeCycle, Rule
from .._graph import is_nan
from .._sampling import Column, Domain, Pool
from .._util import fault
from ..strategies import checked_label, checked_weight, record_of
from .fuzzing import Fuzzer


def check_strategy(strategy: object) -> None:
    if record_of(strategy) is None:
        rule = (
            "must be a family of pytest_randgraph.strategies, such as graphs(). To filter it, "
            "pass where=; to map it, call your function in the test"
        )
        raise InvalidArgument(fault(rule, strategy=strategy))


def numbers_between(low: float, high: float) -> st.SearchStrategy[Any]:
    """Integers if both bounds are, or else floats. C++ streams may refuse a subnormal one."""
    if isinstance(low, int) and isinstance(high, int):
        return st.integers(low, high)
    return st.floats(low, high, allow_subnormal=False)


def domain_of(strategy: object, seed: int) -> Domain:
    """It depends on nothing but the strategy, the seed and the release of Hypothesis."""
    check_strategy(strategy)
    record = record_of(strategy)
    assert record is not None
    columns = {Column("weights"): record.weights, Column("labels"): record.labels}
    columns |= {Column("node_data", name): values for name, values in record.node_data.items()}
    columns |= {Column("edge_data", name): values for name, values in record.edge_data.items()}
    space = record.space
    pools = {
        column: _pool(column, values, Random(f"{column} {seed}"), space.sizes[-1])
        for column, values in columns.items()
        if values is not None
    }
    if labels := pools.get(Column("labels")):
        sizes = space.sizes[: bisect_right(space.sizes, len(labels.values))]
        if not sizes:
            rule = f"gave {len(labels.values)} distinct values, and {space.sizes[0]} are needed"
            raise Unsatisfiable(fault(rule, labels=record.labels))
        space = replace(space, sizes=sizes)
    rules = tuple(_with_own_spare(rule, pools) for rule in space.rules)
    return Domain(replace(space, rules=rules), pools)


def _with_own_spare(rule: Rule, pools: dict[Column, Pool]) -> Rule:
    """The strategy had Hypothesis draw the rule's spare weight, so it may differ in a replay."""
    if not isinstance(rule, NoNegativeCycle):
        return rule
    weights = pools[Column("weights")].plainest_first
    return NoNegativeCycle(next((w for w in weights if not is_nan(w) and w >= 0), rule.spare))


def _pool(column: Column, strategy: st.SearchStrategy[Any], rng: Random, most_nodes: int) -> Pool:
    fuzzer = Fuzzer(strategy, rng)
    found: dict[Any, Any] = {}
    for value in fuzzer.values(found.__len__, most_nodes if column.field == "labels" else 1):
        if column.field == "weights":
            value = checked_weight(value)
        if column.field != "labels":
            found.setdefault(_key(value, found), value)
        elif not is_nan(checked_label(value)):
            found.setdefault(value, value)
    if not found:
        name = column.field if column.name is None else f"{column.field}[{column.name!r}]"
        raise Unsatisfiable(fault("no value could be drawn from it", **{name: strategy}))
    return Pool(list(found.values()), fuzzer.can_draw)


def _key(value: object, found: dict[tuple[type, str], Any]) -> tuple[type, str]:
    """Values differ if they print differently, as 0.0 and -0.0 do.

    But whether two equal sets print alike depends on the process's hash seed, and a pool must not.
    """
    text = repr(value)
    if "{" in text:
        for (kind, other_text), other in found.items():
            with suppress(ValueError):  # An array inside has no truth value.
                if kind is type(value) and len(other_text) == len(text) and other == value:
                    return kind, other_text
    return type(value), text
