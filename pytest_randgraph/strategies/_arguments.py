"""Checks the arguments of the strategies. Every fault is an `InvalidArgument`."""

from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._families import UNBOUNDED, Connected, Family
from .._graph import Graph
from .._util import checks
from ._drawing import members
from ._members import Space

MOST_NODES = 10_000
MOST_EDGES = 200_000
_DEFAULT_MAX_NODES = 12
_DEFAULT_HEADROOM = 6

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def checked(
    check: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    try:
        return check(*args, **kwargs)
    except (TypeError, ValueError) as error:
        raise InvalidArgument(str(error)) from None


def flag(name: str, value: object) -> bool:
    return checked(checks.flag, name, value)


def lower_bound(name: str, value: object) -> int:
    return checked(checks.integer, name, value, maximum=MOST_EDGES)


def upper_bound(name: str, value: object) -> int:
    return UNBOUNDED if value is None else min(checked(checks.integer, name, value), UNBOUNDED)


def interval(noun: str, least: object, most: object) -> tuple[int, int]:
    """The pair of keywords `min_<noun>` and `max_<noun>`."""
    low = 0 if least is None else lower_bound(f"min_{noun}", least)
    high = upper_bound(f"max_{noun}", most)
    if high < low:
        raise InvalidArgument(f"max_{noun}={high}: must be at least min_{noun}={low}")
    return low, high


def drawn_graph(value: object) -> Graph:
    if not isinstance(value, Graph):
        is_strategy = isinstance(value, st.SearchStrategy)
        hint = "; draw one first, with st.data() or flatmap" if is_strategy else ""
        raise InvalidArgument(f"graph={checks.shown(value)}: must be a Graph{hint}")
    return value


def connectivity(value: object, directed: bool) -> Connected:
    if not isinstance(value, str):
        return flag("connected", value)
    if value != "strongly":
        raise InvalidArgument(f"connected={value!r}: must be True, False or 'strongly'")
    if not directed:
        raise InvalidArgument("connected='strongly': needs directed=True; or use connected=True")
    return "strongly"


def _strategy_or_none(name: str, value: object, example: str, count: int) -> None:
    if value is None:
        return
    if not isinstance(value, st.SearchStrategy):
        raise InvalidArgument(
            f"{name}={checks.shown(value)}: must be a strategy, such as {example}"
        )
    value.validate()
    try:
        st.lists(value, min_size=count, max_size=count, unique=name == "labels").validate()
    except InvalidArgument:
        needed = f"{count} distinct values, one for each node" if count > 1 else "some values"
        raise InvalidArgument(f"{name}={value!r}: must have {needed}") from None


def strategy(
    family: Family, min_nodes: object, max_nodes: object, weights: Any, labels: Any
) -> st.SearchStrategy[Graph]:
    """The strategy for `family`, given the keywords that all strategies share."""
    least, most = (
        None if value is None else checked(checks.integer, name, value, maximum=MOST_NODES)
        for name, value in (("min_nodes", min_nodes), ("max_nodes", max_nodes))
    )
    interval("nodes", least, most)
    if most == 0 and least is None:
        raise InvalidArgument("max_nodes=0: must be at least 1, unless min_nodes=0")
    sizes = _sizes(family, 1 if least is None else least, most)
    given = {"min_nodes": least, "max_nodes": most} | family.keywords()
    call = ", ".join(f"{name}={value!r}" for name, value in given.items() if value is not None)
    if not sizes:
        n = most if most is not None else least or 1
        raise InvalidArgument(f"{call}: no such graph exists, since {family.obstacle(n)}")
    if (needed := family.edge_counts(sizes[-1]).start) > MOST_EDGES:
        raise InvalidArgument(
            f"{call}: needs {needed:,} edges, and a strategy draws at most {MOST_EDGES:,}; "
            "larger graphs come from pytest_randgraph.generators"
        )
    _strategy_or_none("weights", weights, "st.integers(1, 9)", 1)
    _strategy_or_none("labels", labels, "st.text()", max(sizes[0], 1))
    return members(Space(family, sizes), weights, labels)


def _sizes(family: Family, least: int, most: int | None) -> list[int]:
    if most is None:
        smallest = next(filter(family.edge_counts, range(least, MOST_NODES + 1)), None)
        if smallest is None:
            return []
        most = min(max(_DEFAULT_MAX_NODES, smallest + _DEFAULT_HEADROOM), MOST_NODES)
    return list(filter(family.edge_counts, range(least, most + 1)))
