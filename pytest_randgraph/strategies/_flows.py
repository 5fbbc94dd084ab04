"""The strategy for flow networks."""

from decimal import Decimal
from numbers import Real
from typing import Any

from hypothesis.errors import InvalidArgument
from hypothesis.strategies import SearchStrategy, integers

from .. import _families
from .._families import Bounds
from .._graph import Graph, is_nan
from .._util import fault, shown
from ._arguments import (
    Labels,
    Numbers,
    data,
    flag,
    strategy,
    values,
)
from ._record import Data, family_strategy


@family_strategy
def flow_networks(
    capacities: Numbers = None,
    costs: Numbers = None,
    demands: bool = False,
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    parallel_edges: bool = False,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = True,
    target: bool = True,
) -> SearchStrategy[Graph]:
    """Directed graphs with a source, a target and `edge_data["capacity"]`.

    At least four in five carry some flow. It shrinks toward fewer nodes, then fewer arcs, with
    small capacities and demands, the source first and the target last.

    Args:
        capacities: A strategy for the capacity of an arc, a number that is not negative. By
            default the integers from 0 to 100.
        costs: A strategy for the cost of a unit of flow on an arc. The costs are the weights.
        demands: Whether to add `node_data["demand"]`, integers that some flow within the
            capacities meets. A negative demand is a supply.
        min_nodes: The fewest nodes. By default 2.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        parallel_edges: Whether an arc may be repeated, each time with its own capacity and cost.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Always true. It is here because every family takes it.
        target: Always true as well.

    Examples:
        >>> from hypothesis import given, strategies as st
        >>> @given(flow_networks(capacities=st.integers(0, 9), demands=True))
        ... def test_network(network):
        ...     assert sum(network.node_data["demand"]) == 0
        ...     assert len(network.edge_data["capacity"]) == network.m
        >>> test_network()
    """
    for name, value in ("source", source), ("target", target):
        if not flag(name, value):
            raise InvalidArgument(fault("a flow network always has one", **{name: value}))
    amounts = integers(0, 100)
    if capacities is not None:
        amounts = values("capacities", capacities, "st.integers(0, 9)").map(_capacity)
    weights = None if costs is None else values("costs", costs, "st.integers(1, 9)")
    edge_data = {"capacity": amounts, **data("edge", edge_data, {"capacity": "capacities="})}
    rules = [_families.Demands()] if flag("demands", demands) else []
    parallel_edges = flag("parallel_edges", parallel_edges)
    family = _families.Networks(Bounds(directed=True, parallel_edges=parallel_edges))
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target, *rules
    )


def _capacity(value: Any) -> Any:
    if not isinstance(value, int | Real | Decimal) or is_nan(value) or value < 0:
        raise InvalidArgument(f"capacities drew {shown(value)}: must be a number, at least 0")
    return value
