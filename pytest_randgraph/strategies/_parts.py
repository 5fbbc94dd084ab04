"""The strategies for a part of a graph that has been drawn."""

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import Graph
from .._util import fault


def nodes(graph: Graph) -> st.SearchStrategy[int]:
    """The number of one of a graph's nodes. `graph.label(v)` is its name in the exports.

    It shrinks toward node 0. For one or two nodes that shrink with the graph, draw it with
    `source=True` and `target=True` instead.

    Args:
        graph: A graph with at least one node.

    Examples:
        >>> from hypothesis import find
        >>> graph = Graph(3, [(1, 2)])
        >>> find(nodes(graph), graph.neighbors)
        1
    """
    if not _drawn(graph).n:
        raise InvalidArgument(fault("must have a node; draw it with min_nodes=1", graph=graph))
    return st.sampled_from(graph.nodes)


def edges(graph: Graph) -> st.SearchStrategy[tuple[int, int]]:
    """One of the pairs in `graph.edges`.

    It shrinks toward the first.

    Args:
        graph: A graph with at least one edge.

    Examples:
        >>> from hypothesis import find
        >>> find(edges(Graph(3, [(0, 1), (2, 1)])), lambda edge: 2 in edge)
        (2, 1)
    """
    if not _drawn(graph).m:
        rule = "must have an edge; draw it with min_edges=1, or a tree with min_nodes=2"
        raise InvalidArgument(fault(rule, graph=graph))
    return st.sampled_from(graph.edges)


def _drawn(value: object) -> Graph:
    if not isinstance(value, Graph):
        is_strategy = isinstance(value, st.SearchStrategy)
        hint = "; draw one first, with st.data() or flatmap" if is_strategy else ""
        raise InvalidArgument(fault(f"must be a Graph{hint}", graph=value))
    return value
