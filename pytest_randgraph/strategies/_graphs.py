"""The strategies for any graph, for DAGs and for flow networks."""

import warnings
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import HypothesisSideeffectWarning, InvalidArgument
from hypothesis.strategies import SearchStrategy, integers

from .. import _families
from .._families import Acyclic, Bounds, Connected, Family, NoNegativeCycle
from .._graph import WEIGHTS, Graph, is_nan
from .._running import Discard
from .._sampling import Source
from .._util import argument, fault, shown
from ._arguments import (
    Labels,
    Numbers,
    connectivity,
    data,
    flag,
    interval,
    strategy,
    upper_bound,
    values,
)
from ._domains import Domains, spare_weight, values_of
from ._record import Data, Graphs, ImpossibleError, family_strategy


@family_strategy
def graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    directed: bool = False,
    connected: Connected = False,
    reachable: bool = False,
    min_edges: int = 0,
    max_edges: int | None = None,
    min_degree: int = 0,
    max_degree: int | None = None,
    self_loops: bool = False,
    parallel_edges: bool = False,
    negative_cycles: bool = True,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Any graph within the bounds.

    It shrinks toward fewer nodes, then fewer edges, with simple weights, labels and data. The
    nodes are then numbered from the source or the busiest node, and the edges are sorted.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        directed: Whether the edges are arcs.
        connected: Whether every graph is connected. `False` allows connected graphs too. With
            arcs, `True` means weakly connected, and `"strongly"` asks for more.
        reachable: Whether there is a source that reaches every node. It implies `source`.
        min_edges: The fewest edges.
        max_edges: The most edges.
        min_degree: The fewest edge ends at a node. Arcs in and out count alike, and a loop twice.
        max_degree: The most edge ends at a node.
        self_loops: Whether an edge may join a node to itself.
        parallel_edges: Whether an edge may be repeated.
        negative_cycles: Whether the weights on a cycle may have a negative sum. An undirected
            negative edge is such a cycle. `False` needs `weights`.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import find
        >>> find(graphs(max_nodes=6, connected=True), lambda graph: graph.m >= graph.n)
        Graph(3, [(0, 1), (0, 2), (1, 2)])
    """
    directed, reachable = flag("directed", directed), flag("reachable", reachable)
    bounds = Bounds(
        directed,
        connectivity(connected, directed, reachable),
        *interval("edges", min_edges, max_edges),
        *interval("degree", min_degree, max_degree),
        flag("self_loops", self_loops),
        flag("parallel_edges", parallel_edges),
    )
    source = flag("source", source) or reachable
    shared = min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    if flag("negative_cycles", negative_cycles):
        return strategy(_families.Family(bounds), *shared)
    return without_negative_cycles(bounds, weights, shared)


@family_strategy
def dags(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    connected: bool = False,
    reachable: bool = False,
    min_edges: int = 0,
    max_edges: int | None = None,
    max_in_degree: int | None = None,
    parallel_edges: bool = False,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Directed graphs without a cycle. An arc may lead from a higher node to a lower one.

    It shrinks toward fewer nodes, then fewer arcs, which all lead from lower nodes to higher.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        connected: Whether every graph is weakly connected. `False` allows connected graphs too.
        reachable: Whether there is a source that reaches every node. It implies `source`.
        min_edges: The fewest edges.
        max_edges: The most edges.
        max_in_degree: The most arcs into a node. Each copy of an arc counts.
        parallel_edges: Whether an arc may be repeated.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given, strategies as st
        >>> @given(dags(reachable=True, node_data={"duration": st.integers(1, 9)}))
        ... def test_tasks(dag):
        ...     assert all(head != dag.source for _, head in dag.edges)
        ...     assert len(dag.node_data["duration"]) == dag.n
        >>> test_tasks()
    """
    reachable = flag("reachable", reachable)
    joined = connectivity(flag("connected", connected), True, reachable)
    least, most = interval("edges", min_edges, max_edges)
    parallel_edges = flag("parallel_edges", parallel_edges)
    bounds = Bounds(True, joined, least, most, parallel_edges=parallel_edges)
    family = _families.Dags(bounds, upper_bound("max_in_degree", max_in_degree))
    source = flag("source", source) or reachable
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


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


def without_negative_cycles(bounds: Bounds, weights: object, shared: tuple[Any, ...]) -> Graphs:
    """Which graphs can have no such cycle depends on the weights.

    `shared` holds the keywords that `strategy` takes after the family.
    """
    if weights is None:
        rule = "needs " + argument("weights", None, written="")
        raise InvalidArgument(fault(rule, negative_cycles=False))
    spare = _spare(values("weights", weights, "st.integers(-9, 9)"))
    rule_of_weights = NoNegativeCycle(spare)
    if spare is not None:
        return strategy(Family(bounds), *shared, rule_of_weights)
    strategy(Family(bounds), *shared)  # Bounds that are wrong in any case get their own error.
    try:
        family = Acyclic(bounds) if bounds.directed else Family(replace(bounds, max_edges=0))
        return strategy(family, *shared)
    except ImpossibleError:
        needed = "a cycle" if bounds.directed else "an edge, which is a cycle there and back"
        raise ImpossibleError(
            f"no such graph exists, since weights={weights!r} drew only negative numbers, "
            f"and each graph within these bounds has {needed}"
        ) from None


@lru_cache(maxsize=64)
def _spare(weights: st.SearchStrategy[Any]) -> Any:
    """A value of `weights` that is not negative, or None if it seems to have none."""
    with warnings.catch_warnings(), suppress(Discard):
        # Hypothesis warns of any draw in conftest.py, lest it write files. Numbers need none.
        warnings.simplefilter("ignore", HypothesisSideeffectWarning)
        return spare_weight(values_of(weights, WEIGHTS, Domains(0), Source(0)))
    return None
