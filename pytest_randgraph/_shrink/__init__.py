"""Reduces a failing graph without Hypothesis."""

from collections.abc import Callable

from .._families import regular_space_around, space_around
from .._graph import Graph
from .._running import Budget
from .._util import integer, shown
from .shrinker import Shrinker

__all__ = ["Shrinker", "shrink"]


def shrink(graph: Graph, fails: Callable[[Graph], object], *, max_calls: int = 2_000) -> Graph:
    """The smallest graph found for which `fails` is true.

    Smaller means fewer nodes (at least one), then fewer edges, then plainer weights. A rooted
    tree stays a rooted tree and a DAG a DAG; a simple graph stays simple; positive weights stay
    positive. Labels and data stay with their nodes and edges. A source and a target stay too,
    and move to another node only if theirs is deleted or that leads to a smaller graph.

    Args:
        graph: A graph for which `fails` is true.
        fails: Tells whether a graph still shows the bug. It must return false for a graph that
            misses any other precondition of your code. An exception from it is passed on.
        max_calls: The most calls of `fails`.

    Examples:
        >>> from pytest_randgraph import generators
        >>> star = shrink(generators.tree(500, seed=1), lambda tree: max(tree.degrees()) >= 4)
        >>> sorted(star.degrees())
        [1, 1, 1, 1, 4]
    """
    if not isinstance(graph, Graph):
        raise TypeError(f"graph={shown(graph)}: must be a Graph; see Graph.from_networkx")
    if not callable(fails):
        raise TypeError(f"fails={shown(fails)}: must be a function from a Graph to a bool")
    max_calls = integer("max_calls", max_calls, 1)
    if not fails(graph):
        raise ValueError(f"graph={shown(graph)}: fails(graph) must be true to begin with")
    budget, space = Budget(max_calls - 1), space_around(graph)
    if regular := regular_space_around(graph):
        # If `fails` cares for regularity, no single cut would ever succeed.
        graph = Shrinker(graph, fails, regular, budget.part((max_calls - 1) // 2)).run()
    return Shrinker(graph, fails, space, budget).run()
