"""The strategies that pick a node or an edge of a graph that has been drawn.

In a search, a pick is a choice of the tape. Under `@given` it is an index into a list that has an
entry for each node of the graph's first shape, so that it keeps its node while Hypothesis deletes
others. A shared strategy holds those lists for the length of one example.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from hypothesis import reject
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import Edit, Graph
from .._hypothesis import current_drawing
from .._running import Discard
from .._util import fault


class Offer(NamedTuple):
    """What a pick may give under `@given`, the simplest first."""

    nodes: Sequence[Any]
    edges: Sequence[Any]


OFFERS: st.SearchStrategy[list[Offer]] = st.shared(st.builds(list), key="pytest-randgraph picks")


def offer_picks(draw: st.DrawFn, graph: Graph, edit: Edit, node_ids: int, edge_ids: int) -> None:
    """`edit` made the graph from a shape with this many nodes and edges."""
    number, position = edit.numbers(), {edge[2]: i for i, edge in enumerate(edit.edges)}
    n, m = graph.n, graph.m
    nodes = [number.get(v, v) % n for v in range(node_ids)] if n else []
    edges = [graph.edges[position.get(i, i) % m] for i in range(max(edge_ids, m))] if m else []
    draw(OFFERS).append(Offer([*graph.nodes[:1], *nodes], [*graph.edges[:1], *edges]))


def nodes(graph: Graph | None = None) -> st.SearchStrategy[Any]:
    """The number of one of a graph's nodes. `graph.label(v)` is its name in the exports.

    It stays the same node while the graph shrinks, and shrinks toward node 0. Under `@given`, only
    a pick without an argument stays the same node. A search often picks a node that is related to
    an earlier one: the same, a neighbor, an ancestor or a descendant, or one far away.

    Args:
        graph: A graph with at least one node. By default, the one that the test case drew last; if
            that has no node, the case is discarded. In a query of `edit_sequences` it is the graph
            as it then stands, and the pick is the node's name.

    Examples:
        >>> from hypothesis import given, strategies as st
        >>> from pytest_randgraph import strategies as gs
        >>> @given(gs.dags(), st.sets(nodes(), min_size=1))
        ... def test_outputs(dag, outputs):
        ...     assert outputs <= set(dag.nodes)
        >>> test_outputs()
    """
    if graph is None:
        return _picks("nodes", None)
    if not _drawn(graph).n:
        raise InvalidArgument(fault("must have a node; draw it with min_nodes=1", graph=graph))
    ordinal = _ordinal(graph, "nodes")
    return st.sampled_from(graph.nodes) if ordinal is None else _picks("nodes", ordinal)


def edges(graph: Graph | None = None) -> st.SearchStrategy[tuple[Any, Any]]:
    """One of the pairs in `graph.edges`.

    Like a pick of `nodes`, it stays the same edge while the graph shrinks.

    Args:
        graph: A graph with at least one edge. By default, as for `nodes`, the one that the test
            case drew last; if that has no edge, the case is discarded.

    Examples:
        >>> from hypothesis import find
        >>> find(edges(Graph(3, [(0, 1), (2, 1)])), lambda edge: 2 in edge)
        (2, 1)
    """
    if graph is None:
        return _picks("edges", None)
    if not _drawn(graph).m:
        rule = "must have an edge; draw it with min_edges=1, or a tree with min_nodes=2"
        raise InvalidArgument(fault(rule, graph=graph))
    ordinal = _ordinal(graph, "edges")
    return st.sampled_from(graph.edges) if ordinal is None else _picks("edges", ordinal)


def _drawn(value: object) -> Graph:
    if not isinstance(value, Graph):
        is_strategy = isinstance(value, st.SearchStrategy)
        hint = "; leave it out to pick from the graph that was drawn last" if is_strategy else ""
        raise InvalidArgument(fault(f"must be a Graph{hint}", graph=value))
    return value


def _ordinal(graph: Graph, part: str) -> int | None:
    """Which of a search's graphs this is, or else the last that has the same nodes or edges."""
    drawing = current_drawing()
    scopes = drawing.tape.scopes if drawing else []
    same = [scope for scope in scopes if scope.graph is graph]
    same = same or [scope for scope in scopes if getattr(scope.graph, part) == getattr(graph, part)]
    return next((scope.ordinal for scope in reversed(same) if not scope.is_sequence), None)


@cache
def _picks(part: str, ordinal: int | None) -> st.SearchStrategy[Any]:
    """They are kept, since to make a strategy takes longer than a whole case of a search."""

    def pick(draw: st.DrawFn) -> Any:
        drawing = current_drawing()
        scopes: list[Any] = drawing.tape.scopes if drawing else draw(OFFERS)
        if ordinal is not None:
            scopes = [s for s in scopes if drawing and s.ordinal == ordinal and not s.is_sequence]
        if not scopes:
            raise InvalidArgument(
                f"{part}() picks from the graph that was drawn last, and none has been: put one of "
                f"our graph strategies before it, or pass a graph, as in {part}(graph)"
            )
        scope = scopes[-1]
        if drawing is None:
            options = getattr(scope, part) or reject()
            return options[draw(st.integers(0, len(options) - 1))]
        try:
            if part == "nodes":
                return scope.name(drawing.tape.node(scope))
            return tuple(map(scope.name, scope.edges[drawing.tape.edge(scope)][:2]))
        except Discard:
            reject()

    pick.__name__ = pick.__qualname__ = part  # A composite strategy prints as its function's name.
    return st.composite(pick)()
