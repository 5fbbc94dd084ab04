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

# How the package works. A checker first reads the answer into node numbers and edge ids
# (`_answers`), and checks that it is valid. To see that it is also optimal, it looks for something
# better, such as an augmenting path, or solves the problem in exact arithmetic. Only the last
# comparison allows for rounding (`_numbers`). Any step may raise `WrongAnswer`, which `@checker`
# turns into the `AssertionError` (`_checker`), with a witness in the user's labels (`_words`).
# `_walks` has the traversals that checkers share. Each other file is one group of checkers, or one
# long algorithm. `invariant` and `scaling` differ from the rest: they take a function and call it.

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
