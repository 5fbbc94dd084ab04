"""Checks the arguments of the strategies. Every fault is an `InvalidArgument`."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, ParamSpec, TypeVar

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._families import UNBOUNDED, Connected, Family, Rule, Space
from .._graph import fields
from .._util import argument, checks, fault, message_of, shown
from ._drawing import members
from ._record import Data, Graphs, ImpossibleError, Record

Numbers = st.SearchStrategy[Any] | None
Labels = st.SearchStrategy[Hashable] | None

MAX_STRATEGY_NODES = 10_000
MAX_STRATEGY_EDGES = 200_000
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
        raise InvalidArgument(message_of(error)) from None


def flag(name: str, value: object) -> bool:
    return checked(checks.flag, name, value)


def lower_bound(name: str, value: object) -> int:
    return checked(checks.integer, name, value, maximum=MAX_STRATEGY_EDGES)


def upper_bound(name: str, value: object) -> int:
    return UNBOUNDED if value is None else min(checked(checks.integer, name, value), UNBOUNDED)


def interval(noun: str, least: object, most: object) -> tuple[int, int]:
    """The pair of keywords `min_<noun>` and `max_<noun>`."""
    low = 0 if least is None else lower_bound(f"min_{noun}", least)
    high = upper_bound(f"max_{noun}", most)
    if high < low:
        rule = "must be at least " + argument(f"min_{noun}", low)
        raise InvalidArgument(fault(rule, **{f"max_{noun}": high}))
    return low, high


def connectivity(value: object, directed: bool, reachable: bool) -> Connected:
    """What `connected` and `reachable` ask for together."""
    if not isinstance(value, str):
        connected = flag("connected", value)
        return "reachable" if reachable and directed else connected or reachable
    if value != "strongly":
        raise InvalidArgument(fault("must be True, False or 'strongly'", connected=value))
    if not directed:
        rule = "needs " + argument("directed", True) + "; or use " + argument("connected", True)
        raise InvalidArgument(fault(rule, connected=value))
    return "strongly"


def values(name: str, value: Any, example: str) -> st.SearchStrategy[Any]:
    """It is validated only on first use, since it may refer forward or be made in conftest.py."""
    if not isinstance(value, st.SearchStrategy):
        raise InvalidArgument(fault(f"must be a strategy, such as {example}", **{name: value}))
    return value


def data(owner: str, columns: object, taken: Mapping[str, str] = {}) -> Data:
    """`node_data` or `edge_data`. `taken` maps the family's own columns to their keywords."""
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        rule = "must map each name to a strategy, such as {'size': st.integers(1, 9)}"
        raise InvalidArgument(fault(rule, **{f"{owner}_data": columns}))
    for name in columns:
        if checked(fields.column_name, name, owner) in taken:
            raise InvalidArgument(
                f"{owner}_data[{name!r}]: {taken[name]} fills this column; choose another name"
            )
    return {
        name: values(f"{owner}_data[{shown(name)}]", column, "st.integers(1, 9)")
        for name, column in columns.items()
    }


def strategy(
    family: Family,
    min_nodes: object,
    max_nodes: object,
    weights: object,
    labels: object,
    node_data: object,
    edge_data: object,
    source: object,
    target: object,
    *rules: Rule,
) -> Graphs:
    """The strategy for `family`, given the keywords that all strategies share."""
    source, target = flag("source", source), flag("target", target)
    sizes = _sizes(family, min_nodes, max_nodes, terminals=source + target)
    return members(
        Record(
            Space(family, sizes, source, target, rules),
            None if weights is None else values("weights", weights, "st.integers(1, 9)"),
            None if labels is None else values("labels", labels, "st.text()"),
            data("node", node_data, {rule.column: rule.keyword for rule in rules if rule.column}),
            data("edge", edge_data),
        )
    )


def _sizes(family: Family, min_nodes: object, max_nodes: object, terminals: int) -> list[int]:
    """The numbers of nodes that are asked for, and at which the family has a member."""
    least, most = (
        None if value is None else checked(checks.integer, name, value, maximum=MAX_STRATEGY_NODES)
        for name, value in (("min_nodes", min_nodes), ("max_nodes", max_nodes))
    )
    interval("nodes", least, most)
    if most is not None and most < terminals:
        needed = "a source and a target need 2 nodes" if terminals > 1 else "a terminal is a node"
        raise ImpossibleError(f"no such graph exists, since {needed}")
    if most == 0 and least is None:
        rule = "must be at least 1, unless " + argument("min_nodes", 0)
        raise InvalidArgument(fault(rule, max_nodes=0))
    least = max(1 if least is None else least, terminals)
    top = _default_max_nodes(family, least) if most is None else most
    sizes = list(filter(family.edge_counts, range(least, top + 1)))
    if not sizes:
        raise ImpossibleError(f"no such graph exists, since {family.obstacle(top)}")
    if (edges := family.edge_counts(sizes[-1]).start) > MAX_STRATEGY_EDGES:
        raise ImpossibleError(
            f"needs {edges:,} edges, and a strategy draws at most {MAX_STRATEGY_EDGES:,}; "
            "larger graphs come from pytest_randgraph.generators"
        )
    return sizes


def _default_max_nodes(family: Family, least: int) -> int:
    smallest = next(filter(family.edge_counts, range(least, MAX_STRATEGY_NODES + 1)), None)
    if smallest is None:
        return least or 1
    return min(max(_DEFAULT_MAX_NODES, smallest + _DEFAULT_HEADROOM), MAX_STRATEGY_NODES)
