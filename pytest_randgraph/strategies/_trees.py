"""The strategies for trees and forests."""

from collections.abc import Collection

from hypothesis.strategies import SearchStrategy, integers

from .. import _families, generators
from .._families import Bounds
from .._graph import Graph
from .._util import checks
from ._arguments import MAX_STRATEGY_NODES, Labels, Numbers, checked, strategy, upper_bound
from ._record import Data, family_strategy


@family_strategy
def trees(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Rooted trees.

    It shrinks toward fewer nodes, numbered outward from the root.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        max_degree: The most neighbors of a node. A parent counts, as well as the children.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(trees(min_nodes=2))
        ... def test_leaves(tree):
        ...     assert tree.degrees().count(1) >= 2
        >>> test_leaves()
    """
    bounds = Bounds(connected=True, max_degree=upper_bound("max_degree", max_degree))
    family = _families.Trees(bounds)
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def weighted_trees(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Rooted trees with weights.

    It shrinks toward fewer nodes, numbered outward from the root, and simple weights.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        max_degree: The most neighbors of a node. A parent counts, as well as the children.
        weights: A strategy for the weight of an edge. By default the integers from 1 to 100.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(weighted_trees())
        ... def test_weights(tree):
        ...     assert sum(tree.weights) >= tree.n - 1
        >>> test_weights()
    """
    bounds = Bounds(connected=True, max_degree=upper_bound("max_degree", max_degree))
    weights = integers(1, 100) if weights is None else weights
    family = _families.Trees(bounds)
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def forests(
    *,
    min_nodes: int | None = None,
    max_nodes: int | None = None,
    max_degree: int | None = None,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Graphs without a cycle. They have no root.

    It shrinks toward fewer nodes, then fewer edges.

    Args:
        min_nodes: The fewest nodes. By default the least size, but at least 1.
        max_nodes: The most nodes. By default 12, or 6 more than the least size if that is larger.
        max_degree: The most neighbors of a node.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(forests(max_degree=2))
        ... def test_paths(forest):
        ...     assert forest.m < forest.n and max(forest.degrees()) <= 2
        >>> test_paths()
    """
    bounds = Bounds(max_degree=upper_bound("max_degree", max_degree))
    family = _families.Forests(bounds)
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def binary_trees(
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
    """Rooted trees in which each node has at most two children.

    It shrinks toward fewer nodes, numbered outward from the root.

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
        >>> @given(binary_trees(max_nodes=30))
        ... def test_children(tree):
        ...     assert all(tree.parents().count(v) <= 2 for v in tree.nodes)
        >>> test_children()
    """
    family = _families.BinaryTrees(Bounds(connected=True))
    return strategy(
        family, min_nodes, max_nodes, weights, labels, node_data, edge_data, source, target
    )


@family_strategy
def trees_with_degrees(
    degrees: Collection[int],
    *,
    weights: Numbers = None,
    labels: Labels = None,
    node_data: Data | None = None,
    edge_data: Data | None = None,
    source: bool = False,
    target: bool = False,
) -> SearchStrategy[Graph]:
    """Trees in which node `v` has degree `degrees[v]`. They have no root.

    The size is fixed, so it shrinks only toward sorted edges and simple weights, labels and data.

    Args:
        degrees: The number of neighbors of each node.
        weights: A strategy for the weight of an edge, a real number.
        labels: A strategy for the name of a node. The nodes of one graph get distinct names.
        node_data: Maps a name to a strategy for the value that each node has under it.
        edge_data: The same for each edge.
        source: Whether to choose a node as `graph.source`.
        target: Whether to choose a node as `graph.target`. It is not the source.

    Examples:
        >>> from hypothesis import given
        >>> @given(trees_with_degrees([3, 1, 2, 1, 1]))
        ... def test_degrees(tree):
        ...     assert tree.degrees() == (3, 1, 2, 1, 1)
        >>> test_degrees()
    """
    wanted = checked(generators.tree_with_degrees, degrees, seed=0).degrees()
    n = checked(checks.integer, "len(degrees)", len(wanted), maximum=MAX_STRATEGY_NODES)
    family = _families.TreesWithDegrees(Bounds(), wanted)
    return strategy(family, n, n, weights, labels, node_data, edge_data, source, target)
