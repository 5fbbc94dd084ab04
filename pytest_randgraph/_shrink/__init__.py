"""Reduces a failing graph without Hypothesis."""

from collections.abc import Callable

from .._graph import Graph
from .._util import Alarm, TooSlow, can_interrupt, integer, shown
from .family import Family
from .shrinker import Search
from .target import TIMEOUT, Discard, Failure, FunctionTarget, Target, failure_kind, timed_out
from .target_group import ProcessGroup
from .target_isolated import IsolatedTarget, can_isolate

__all__ = [
    "TIMEOUT",
    "Alarm",
    "Discard",
    "Failure",
    "Family",
    "FunctionTarget",
    "IsolatedTarget",
    "ProcessGroup",
    "Search",
    "Target",
    "TooSlow",
    "can_interrupt",
    "can_isolate",
    "failure_kind",
    "shrink",
    "timed_out",
]


def shrink(graph: Graph, fails: Callable[[Graph], object], *, max_calls: int = 2_000) -> Graph:
    """The smallest graph found for which `fails` is true, in at most `max_calls` calls of it.

    Smaller means fewer nodes (at least one), then fewer edges, then plainer weights. A rooted
    tree stays a rooted tree and a DAG a DAG; a simple graph stays simple; positive weights stay
    positive; labels stay with their nodes. `fails` must check any other precondition itself.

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
    calls_left = max_calls - 1
    family = Family.around(graph)
    if narrower := family.regular_like(graph):
        # If `fails` cares for regularity, no single cut would ever succeed.
        search = Search(graph, fails, narrower, calls_left // 2)
        graph = search.run()
        calls_left -= calls_left // 2 - search.calls_left
    return Search(graph, fails, family, calls_left).run()
