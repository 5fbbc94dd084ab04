"""A `Graph` is immutable, but a test may change a list that it finds in the data."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import Any

from .graph import Graph


def copy_if_mutable(value: Any) -> Any:
    try:
        hash(value)
    except TypeError:
        return deepcopy(value)
    return value


def with_copied_data(graph: Graph) -> Graph:
    """An equal graph, through which no change reaches the data of this one."""

    def copied(columns: Mapping[str, Sequence[Any]]) -> dict[str, list[Any]]:
        return {name: list(map(copy_if_mutable, column)) for name, column in columns.items()}

    if not (graph.node_data or graph.edge_data):
        return graph
    return graph.replace(node_data=copied(graph.node_data), edge_data=copied(graph.edge_data))
