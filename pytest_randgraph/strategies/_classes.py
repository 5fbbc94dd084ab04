"""The strategies for the classes of graphs that have a name, such as planar graphs."""

from hypothesis.strategies import SearchStrategy

from .. import _families
from .._families import Bounds
from .._graph import Graph
from ._arguments import Labels, Numbers, flag, lower_bound, strategy
from ._record import Data, family_strategy


@family_strategy
def regular_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    degree: int | None = None,
    connected: bool = False,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs whose nodes all have the same number of neighbors.

    It shrinks toward fewer nodes, then a lower degree.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        degree: The number of neighbors of every node. `None` allows any.
        connected: Whether every graph is connected. `False` allows connected graphs too.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(regular_graphs(degree=3))
        ... def test_cubic(graph):
        ...     assert 2 * graph.m == 3 * graph.n
        >>> test_cubic()
    """
    degree = None if degree is None else lower_bound("degree", degree)
    family = _families.Regular(Bounds(connected=flag("connected", connected)), degree)
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def bipartite_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    connected: bool = False,
    sides: bool = False,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs without an odd cycle. A node's number says nothing about its side.

    It shrinks toward fewer nodes, then fewer edges.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        connected: Whether every graph is connected. `False` allows connected graphs too.
        sides: Whether to add `node_data["bipartite"]`, each node's side as 0 or 1.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(bipartite_graphs(sides=True))
        ... def test_sides(graph):
        ...     side = graph.node_data["bipartite"]
        ...     assert all(side[u] != side[v] for u, v in graph.edges)
        >>> test_sides()
    """
    family = _families.Bipartite(Bounds(connected=flag("connected", connected)))
    rules = [_families.Sides()] if flag("sides", sides) else []
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target, *rules
    )


@family_strategy
def planar_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs that can be drawn in the plane without crossings.

    It shrinks toward fewer nodes, then fewer edges.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(planar_graphs(min_nodes=3))
        ... def test_euler(graph):
        ...     assert graph.m <= 3 * graph.n - 6
        >>> test_euler()
    """
    family = _families.Planar()
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def hamiltonian_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs with a cycle through every node, and so with at least three nodes.

    It shrinks toward fewer nodes, then toward the bare cycle.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(hamiltonian_graphs())
        ... def test_no_leaf(graph):
        ...     assert min(graph.degrees()) >= 2
        >>> test_no_leaf()
    """
    family = _families.Hamiltonian()
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def chordal_graphs(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    connected: bool = False,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs in which every cycle of four or more nodes has a chord.

    It shrinks toward fewer nodes, then fewer edges.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        connected: Whether every graph is connected. `False` allows connected graphs too.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(chordal_graphs(min_nodes=4, max_nodes=4))
        ... def test_never_a_square(graph):
        ...     assert graph.degrees() != (2, 2, 2, 2)
        >>> test_never_a_square()
    """
    family = _families.Chordal(Bounds(connected=flag("connected", connected)))
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def tournaments(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Directed graphs with exactly one arc between any two nodes.

    It shrinks toward fewer nodes, with arcs that lead from lower nodes to higher.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(tournaments())
        ... def test_everyone_meets(graph):
        ...     assert set(graph.degrees()) == {graph.n - 1}
        >>> test_everyone_meets()
    """
    family = _families.Tournaments(Bounds(directed=True))
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )
