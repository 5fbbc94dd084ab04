"""Is this answer right? Checkers that need no reference implementation.

Each returns `None` for any right answer, and raises `AssertionError` with a witness for any wrong
one. A question that makes no sense for the graph is a `ValueError`.

Examples:
    >>> from pytest_randgraph import Graph, verify
    >>> square = Graph(4, [(0, 1), (1, 3), (0, 2), (2, 3)], source=0, target=3)
    >>> verify.shortest_path(square, [0, 1, 3])
    >>> verify.shortest_path(square, [0, 2, 3])
    >>> verify.shortest_path(square, [0, 3])
    Traceback (most recent call last):
    AssertionError: 0 - 3 is not an edge of the graph
"""

from ._connectivity import articulation_points, bridges, components, strong_components
from ._cuts import global_minimum_cut, minimum_cut
from ._dominators import dominators
from ._flows import maximum_flow, min_cost_flow
from ._forests import minimum_spanning_forest
from ._invariant import invariant
from ._matchings import maximum_matching
from ._optima import coloring, maximum_clique, tour
from ._orders import bipartition, cycle, topological_order, transitive_reduction
from ._paths import distances, negative_cycle, shortest_path
from ._scaling import scaling

__all__ = [
    "articulation_points",
    "bipartition",
    "bridges",
    "coloring",
    "components",
    "cycle",
    "distances",
    "dominators",
    "global_minimum_cut",
    "invariant",
    "maximum_clique",
    "maximum_flow",
    "maximum_matching",
    "min_cost_flow",
    "minimum_cut",
    "minimum_spanning_forest",
    "negative_cycle",
    "scaling",
    "shortest_path",
    "strong_components",
    "topological_order",
    "tour",
    "transitive_reduction",
]
