"""Minimum spanning forests.

A forest is minimum if Kruskal's algorithm, with every tie going to that forest, chooses just its
edges. The first edge on which the two disagree gives the witness.
"""

import math
from itertools import pairwise
from typing import Any

from .._graph import Graph
from .._util import DisjointSets
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer, checker, require_undirected, require_value
from ._numbers import TOLERANCE, Numbers
from ._walks import find_cycle, route


@checker
def minimum_spanning_forest(graph: Graph, answer: Any, *, tolerance: float = TOLERANCE) -> None:
    """Check a lightest set of edges that has no cycle and connects all that the graph does.

    Takes O(m log m) time.

    Args:
        graph: An undirected graph.
        answer: The edges, in any order and either way round. Or their total weight.
        tolerance: Two float weights within this relative distance count as a tie.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], weights=[2, 3, 7])
        >>> minimum_spanning_forest(graph, [(0, 1), (0, 2)])
        Traceback (most recent call last):
        AssertionError: the forest is not minimum: 1 - 2 (weight 3) can replace 0 - 2 (weight 7)
    """
    require_undirected(graph, "a spanning forest")
    value = read.optimal_value(answer)
    weights = numbers.weights_of(graph, banned=[] if value is None else [-math.inf])
    union, edges = DisjointSets(graph.n).union, graph.edges
    if value is not None:
        best = [i for i in sorted(range(graph.m), key=weights.__getitem__) if union(*edges[i])]
        witness = f"the minimum spanning forest {words.edges(graph, best)} weighs"
        require_value(value, [weights[index] for index in best], tolerance, witness)
        return
    forest = read.edges(graph, answer, weights)
    chosen = set(forest)
    order = forest + [index for index in range(graph.m) if index not in chosen]
    if len(forest) < graph.m:
        order.sort(key=_favoring(chosen, weights, tolerance).__getitem__)
    for index in order:
        if union(*edges[index]) != (index in chosen):
            raise WrongAnswer(_reason(graph, weights, forest, index))


def _favoring(chosen: set[int], weights: Numbers, tolerance: float) -> Numbers:
    """The weights, with each float moved by half the tolerance in favor of the chosen edges."""
    if float not in map(type, weights):
        return weights
    return [
        weight + abs(weight) * (-tolerance if index in chosen else tolerance) / 2
        if type(weight) is float and math.isfinite(weight)
        else weight
        for index, weight in enumerate(weights)
    ]


def _reason(graph: Graph, weights: Numbers, forest: list[int], disputed: int) -> str:
    def priced(index: int) -> str:
        return f"{words.edge(graph, graph.edges[index])} (weight {words.number(weights[index])})"

    edges = [graph.edges[index] for index in forest]
    if found := find_cycle(graph.n, edges, directed=False):
        return f"the forest has the cycle {words.cycle(graph, found)}"
    walk = route(graph.n, edges, False, *graph.edges[disputed])
    if not walk:
        return f"the forest does not span the graph: {priced(disputed)} joins two of its trees"
    on_walk = set(map(frozenset, pairwise(walk)))
    heaviest = max((i for i in forest if set(graph.edges[i]) in on_walk), key=weights.__getitem__)
    return f"the forest is not minimum: {priced(disputed)} can replace {priced(heaviest)}"
