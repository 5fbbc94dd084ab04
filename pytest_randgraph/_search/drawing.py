"""Turns one of our strategies into a `Domain`, by drawing a pool from each strategy of values.

`@given` would mix in constants from whatever modules happen to be loaded, and a replay in another
process would then see other values. `fuzz_one_input` makes its choices from our bytes alone.
"""

from __future__ import annotations

import ast
import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from itertools import cycle
from random import Random
from typing import Any

from hypothesis import HealthCheck, Verbosity, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument, Unsatisfiable

from .._families import NoNegativeCycle, Rule
from .._graph import fields, is_nan
from .._shrink import Column
from .._util import fault, shown
from ..strategies import record_of
from .domain import Domain
from .pools import Integers, Pool

# A strategy shows what it allows only in its repr. Anything mapped or filtered has more there.
_INTEGERS = re.compile(r"integers\(((min_value=|max_value=)?(-?\d+|None)(, )?){0,2}\)")
# The draws of one pool use about this many bytes, which bounds their time whatever the strategy.
_BYTES = 1_500
_BYTES_PER_RUN = 4_096
_DRAWS_PER_RUN = 50
_MOST_DRAWS = 400
_MOST_BARREN_RUNS = 300
# Random bytes never make a small number. Each of these is the start of a choice's bytes, a byte
# to fill it up, and bits to flip in the last.
_NOTABLE = [
    # The least integers of a range, or whole floats; integers from 0 up in a range without
    # bounds; the same from -1 down; negative whole floats.
    *(
        (start, fill, last)
        for last in (1, 0, 2, 3, 4, 5)
        for start, fill in [(b"", 0), (b"\x80", 0), (b"\x7f", 255), (b"\x01", 0)]
    ),
    # 1.5, both infinities, and NaN.
    (b"\x00\x80", 0, 1),
    (b"\x00\xff\xf0", 0, 0),
    (b"\x01\xff\xf0", 0, 0),
    (b"", 255, 0),
]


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
    wanted = most_nodes if column.field == "labels" else 1
    strategy.validate()
    if _INTEGERS.fullmatch(text := repr(strategy)):
        call = ast.parse(text, mode="eval").body
        assert isinstance(call, ast.Call)
        bounds = dict(zip(["min_value", "max_value"], call.args, strict=False))
        bounds |= {str(keyword.arg): keyword.value for keyword in call.keywords}
        low, high = (
            ast.literal_eval(bounds.get(name, "None")) for name in ("min_value", "max_value")
        )
        return Integers(low, high, wanted)
    found: dict[object, Any] = {}

    def keep(value: Any) -> None:
        if column.field == "weights":
            value = _weight(value)
        if column.field != "labels":
            found.setdefault((type(value), repr(value)), value)
        elif not is_nan(_label(value)):
            found.setdefault(value, value)

    _draw_values(strategy, rng, keep, lambda: len(found), wanted)
    if not found:
        name = column.field if column.name is None else f"{column.field}[{column.name!r}]"
        raise Unsatisfiable(fault("no value could be drawn from it", **{name: strategy}))
    return Pool(list(found.values()))


def _weight(value: object) -> Any:
    try:
        return fields.weights([value], 1)[0]
    except TypeError:
        raise InvalidArgument(f"weights drew {shown(value)}: must be a real number") from None


def _label(value: object) -> object:
    try:
        hash(value)
    except TypeError:
        raise InvalidArgument(f"labels drew {shown(value)}: must be hashable") from None
    return value


def _draw_values(
    strategy: st.SearchStrategy[Any],
    rng: Random,
    keep: Callable[[Any], None],
    count: Callable[[], int],
    wanted: int,
) -> None:
    """Pass values to `keep`: the simplest first, then notable and random ones in turn."""
    draws_per_run, draws = 1, 0

    @st.composite
    def values(draw: st.DrawFn) -> None:
        nonlocal draws
        for _ in range(draws_per_run):
            keep(draw(strategy))
            draws += 1

    @settings(database=None, suppress_health_check=list(HealthCheck), verbosity=Verbosity.quiet)
    @given(values())
    def collect(_: None) -> None:
        pass

    # It returns the bytes that it used, or None if a filter or the end of the bytes stopped it.
    run = collect.hypothesis.fuzz_one_input  # type: ignore[attr-defined]
    run(bytes(_BYTES_PER_RUN))
    samples = [used for _ in range(4) if (used := run(rng.randbytes(_BYTES_PER_RUN)))] or [bytes(9)]
    width = sum(map(len, samples)) / len(samples)
    draws_per_run = len(_NOTABLE)
    run(b"".join(_notable_bytes(b"", len(samples[0]), *each) for each in _NOTABLE))
    enough = min(_MOST_DRAWS, _BYTES / width)
    draws_per_run, barren = max(1, min(_DRAWS_PER_RUN, int(enough / 4))), 0
    for is_sparse in cycle([False, True, False]):
        if barren > _MOST_BARREN_RUNS or (draws >= enough and (count() >= wanted or barren > 10)):
            return
        before = count()
        chunks = [_sparse_bytes(rng, rng.choice(samples)) for _ in range(is_sparse * draws_per_run)]
        run(b"".join(chunks) + rng.randbytes(_BYTES_PER_RUN))
        barren = 0 if count() > before else barren + 1


def _notable_bytes(kept: bytes, length: int, start: bytes, fill: int, last: int) -> bytes:
    chunk = (kept + start).ljust(length, bytes([fill]))[:length]
    return chunk[:-1] + bytes([chunk[-1] ^ last])


def _sparse_bytes(rng: Random, sample: bytes) -> bytes:
    """Like those of an earlier draw, whose first byte may have chosen among strategies."""
    start, fill, last = rng.choice(_NOTABLE)
    last = rng.choice((last, rng.randrange(16), rng.randrange(128)))
    return _notable_bytes(sample[: rng.randrange(2)], len(sample), start, fill, last)
