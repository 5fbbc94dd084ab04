"""Hypothesis strategies that aim at bugs, and shrink a failure to the smallest graph.

    from pytest_randgraph import strategies as gs

    @given(gs.graphs(connected=True, weights=st.integers(1, 9)))
    def test_spanning_tree(graph): ...

Every strategy draws a `Graph`, and takes these keywords:

- `min_nodes`: by default the family's least size, but at least 1.
- `max_nodes`: by default 12, or 6 more than the least size if that is larger.
- `weights`: a strategy for the weight of an edge.
- `labels`: a strategy for the name of a node. The nodes of one graph get distinct names.

Bounds hold by construction, also while shrinking. Impossible ones raise `InvalidArgument`.
The examples are not uniform, and may change between releases.
"""

import sys
from collections.abc import Collection

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .. import _families, generators
from .._families import Bounds, Connected
from .._graph import Graph
from .._util import checks
from . import _arguments
from ._drawing import Labels, Weights

__all__ = [
    "binary_trees",
    "bipartite_graphs",
    "dags",
    "edges",
    "forests",
    "graphs",
    "hamiltonian_graphs",
    "nodes",
    "planar_graphs",
    "regular_graphs",
    "tournaments",
    "trees",
    "trees_with_degrees",
    "weighted_trees",
]

# The entry point has done this already, unless HYPOTHESIS_NO_PLUGINS turned it off. To do it
# again would replace a strategy that the user has registered since.
if "pytest_randgraph._hypothesis_hook" not in sys.modules:
    st.register_type_strategy(Graph, lambda _: graphs())


def graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    directed: bool = False,
    connected: Connected = False,
    min_edges: int = 0,
    max_edges: int | None = None,
    min_degree: int = 0,
    max_degree: int | None = None,
    self_loops: bool = False,
    parallel_edges: bool = False,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Any graph within the bounds. `connected=False` allows connected graphs too.

    A directed graph that is `connected=True` is weakly so; `"strongly"` asks for more. A degree
    counts edge ends, as `Graph.degrees` does: arcs in and out alike, and a loop twice.
    """
    directed = _arguments.flag("directed", directed)
    bounds = Bounds(
        directed,
        _arguments.connectivity(connected, directed),
        *_arguments.interval("edges", min_edges, max_edges),
        *_arguments.interval("degree", min_degree, max_degree),
        _arguments.flag("self_loops", self_loops),
        _arguments.flag("parallel_edges", parallel_edges),
    )
    return _arguments.strategy(_families.Family(bounds), min_nodes, max_nodes, weights, labels)


def trees(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Rooted trees. `max_degree` counts a node's parent as well as its children."""
    bounds = Bounds(connected=True, max_degree=_arguments.upper_bound("max_degree", max_degree))
    return _arguments.strategy(_families.Trees(bounds), min_nodes, max_nodes, weights, labels)


def weighted_trees(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """`trees` whose weights default to the integers from 1 to 100."""
    weights = st.integers(1, 100) if weights is None else weights
    return trees(
        min_nodes=min_nodes,
        max_nodes=max_nodes,
        max_degree=max_degree,
        weights=weights,
        labels=labels,
    )


def forests(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Graphs without a cycle. They have no root."""
    bounds = Bounds(max_degree=_arguments.upper_bound("max_degree", max_degree))
    return _arguments.strategy(_families.Forests(bounds), min_nodes, max_nodes, weights, labels)


def binary_trees(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Rooted trees in which each node has at most two children."""
    family = _families.BinaryTrees(Bounds(connected=True))
    return _arguments.strategy(family, min_nodes, max_nodes, weights, labels)


def trees_with_degrees(
    degrees: Collection[int], *, weights: Weights = None, labels: Labels = None
) -> st.SearchStrategy[Graph]:
    """Trees in which node `v` has degree `degrees[v]`. They have no root."""
    wanted = _arguments.checked(generators.tree_with_degrees, degrees, seed=0).degrees()
    family = _families.TreesWithDegrees(Bounds(), wanted)
    n = _arguments.checked(
        checks.integer, "len(degrees)", len(wanted), maximum=_arguments.MOST_NODES
    )
    return _arguments.strategy(family, n, n, weights, labels)


def regular_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    degree: int | None = None,
    connected: bool = False,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Graphs whose nodes all have `degree` neighbors, or any one degree if it is `None`."""
    family = _families.Regular(
        Bounds(connected=_arguments.flag("connected", connected)),
        None if degree is None else _arguments.lower_bound("degree", degree),
    )
    return _arguments.strategy(family, min_nodes, max_nodes, weights, labels)


def dags(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    connected: bool = False,
    min_edges: int = 0,
    max_edges: int | None = None,
    max_in_degree: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Directed graphs without a cycle. An arc may lead from a higher node to a lower one."""
    bounds = Bounds(
        True,
        _arguments.flag("connected", connected),
        *_arguments.interval("edges", min_edges, max_edges),
    )
    family = _families.Dags(bounds, _arguments.upper_bound("max_in_degree", max_in_degree))
    return _arguments.strategy(family, min_nodes, max_nodes, weights, labels)


def bipartite_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    connected: bool = False,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Graphs without an odd cycle. A node's number says nothing about its side."""
    family = _families.Bipartite(Bounds(connected=_arguments.flag("connected", connected)))
    return _arguments.strategy(family, min_nodes, max_nodes, weights, labels)


def planar_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Graphs that can be drawn in the plane without crossings."""
    return _arguments.strategy(_families.Planar(), min_nodes, max_nodes, weights, labels)


def hamiltonian_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Graphs with a cycle through every node, and so with at least three nodes."""
    return _arguments.strategy(_families.Hamiltonian(), min_nodes, max_nodes, weights, labels)


def tournaments(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Weights = None,
    labels: Labels = None,
) -> st.SearchStrategy[Graph]:
    """Directed graphs with exactly one arc between any two nodes."""
    family = _families.Tournaments(Bounds(directed=True))
    return _arguments.strategy(family, min_nodes, max_nodes, weights, labels)


def nodes(graph: Graph) -> st.SearchStrategy[int]:
    """The number of one of `graph`'s nodes. Its label, if it has one, is in `graph.labels`."""
    if not _arguments.drawn_graph(graph).n:
        raise InvalidArgument(f"graph={graph!r}: must have a node; draw it with min_nodes=1")
    return st.sampled_from(graph.nodes)


def edges(graph: Graph) -> st.SearchStrategy[tuple[int, int]]:
    """One of the pairs in `graph.edges`."""
    if not _arguments.drawn_graph(graph).m:
        raise InvalidArgument(
            f"graph={checks.shown(graph)}: must have an edge; "
            "draw it with min_edges=1, or a tree with min_nodes=2"
        )
    return st.sampled_from(graph.edges)
