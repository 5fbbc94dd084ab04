"""Minimum spanning forests."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from .._graph import Graph
from .._util import DisjointSets
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer, checker, require_undirected
from ._numbers import TOLERANCE, Number
from ._walks import find_cycle, route


@checker
def minimum_spanning_forest(graph: Graph, answer: Any, *, tolerance: float = TOLERANCE) -> None:
    """Check a lightest set of edges that has no cycle and connects all that the graph does.

    Takes O(m log m) time.

    Args:
        graph: An undirected graph.
        answer: The edges, in any order and either way round.
        tolerance: Two float weights within this relative distance count as a tie.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], weights=[2, 3, 7])
        >>> minimum_spanning_forest(graph, [(0, 1), (0, 2)])
        Traceback (most recent call last):
        AssertionError: the forest is not minimum: 1 - 2 (weight 3) can replace 0 - 2 (weight 7)
    """
    require_undirected(graph, "a spanning forest")
    tolerance = numbers.checked_tolerance(tolerance)
    weights = numbers.weights_of(graph)
    forest = read.edge_ids(graph, read.pairs(graph, answer), weights)
    chosen = set(forest)
    # Kruskal's algorithm, with every tie going to the answer, must choose just the answer's edges.
    order = forest + [index for index in range(graph.m) if index not in chosen]
    if len(forest) < graph.m:
        order.sort(key=_favoring(chosen, weights, tolerance).__getitem__)
    union, edges = DisjointSets(graph.n).union, graph.edges
    for index in order:
        if union(*edges[index]) != (index in chosen):
            raise WrongAnswer(_reason(graph, weights, forest, index))


def _favoring(chosen: set[int], weights: Sequence[Number], tolerance: float) -> Sequence[Number]:
    """The weights, with each float moved by half the tolerance in favor of the chosen edges."""
    if float not in map(type, weights):
        return weights
    return [
        weight + abs(weight) * (-tolerance if index in chosen else tolerance) / 2
        if type(weight) is float and math.isfinite(weight)
        else weight
        for index, weight in enumerate(weights)
    ]


def _reason(graph: Graph, weights: Sequence[Number], forest: list[int], disputed: int) -> str:
    def priced(index: int) -> str:
        return f"{words.edge(graph, graph.edges[index])} (weight {words.number(weights[index])})"

    edges = [graph.edges[index] for index in forest]
    if found := find_cycle(graph.n, edges, directed=False):
        return f"the forest has the cycle {words.cycle(graph, found)}"
    walk = route(graph.n, edges, False, *graph.edges[disputed])
    if not walk:
        return f"the forest does not span the graph: {priced(disputed)} joins two of its trees"
    heaviest = max(read.edge_ids(graph, read.steps(walk), weights), key=weights.__getitem__)
    return f"the forest is not minimum: {priced(disputed)} can replace {priced(heaviest)}"
