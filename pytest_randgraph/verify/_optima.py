"""Colorings, cliques and tours: easy to check as valid, and hard to check as best."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from .._graph import Graph, is_nan
from .._util import Edge, flag, integer, shown
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer, checker, require_undirected
from ._exact import find_clique, find_coloring, members, neighbor_bits, shortest_tour
from ._numbers import TOLERANCE, Number
from ._walks import arcs_of, as_pairs, per_arc

MAX_COLORING_NODES = 40
MAX_CLIQUE_NODES = 80
MAX_TOUR_NODES = 16


@checker
def coloring(
    graph: Graph, answer: Any, *, optimal: bool = False, optimum: int | None = None
) -> None:
    """Check that the ends of every edge differ in color. Directions are ignored.

    Takes linear time. `optimal` adds an exact search, which refuses more than 40 nodes.

    Args:
        graph: A graph without loops.
        answer: Each node's color, as a mapping or a sequence in node order. A color is any
            hashable but `None`.
        optimal: Also ask for the fewest colors.
        optimum: The fewest colors, if known. It implies `optimal`, and replaces the search.

    Examples:
        >>> coloring(Graph(3, [(0, 1), (1, 2)]), ["red", "green", "blue"], optimal=True)
        Traceback (most recent call last):
        AssertionError: the coloring has 3 colors, but 2 are enough: [0, 2], [1]
    """
    ends = graph.edge_array
    for row in np.flatnonzero(ends[:, 0] == ends[:, 1])[:1]:
        raise ValueError(f"graph has no coloring: {words.node(graph, ends[row, 0])} has a loop")
    optimum = None if optimum is None else integer("optimum", optimum)
    must_search = _must_search(graph, optimal, optimum, MAX_COLORING_NODES)
    colors = read.per_node(graph, answer, default=None)
    palette: dict[Hashable, int] = {}
    codes = np.array([_code(graph, v, color, palette) for v, color in enumerate(colors)], np.int64)
    for row in np.flatnonzero(codes[ends[:, 0]] == codes[ends[:, 1]])[:1]:
        pair = read.pair_at(ends, row)
        raise WrongAnswer(
            f"both ends of {words.edge(graph, pair)} have the color {words.value(colors[pair[0]])}"
        )
    claim = f"the coloring has {len(palette)} colors"
    if optimum is not None:
        _compare(claim, optimum, is_worse=len(palette) > optimum, is_better=len(palette) < optimum)
    elif must_search and palette:
        neighbors = neighbor_bits(graph.n, graph.edges)
        if sets := find_coloring(neighbors, (1 << graph.n) - 1, len(palette) - 1):
            classes = ", ".join(words.nodes(graph, members(bits)) for bits in sets)
            raise WrongAnswer(f"{claim}, but {len(sets)} are enough: {classes}")


@checker
def maximum_clique(graph: Graph, answer: Any, *, optimum: int | None = None) -> None:
    """Check a largest set of nodes of which every two are joined. Loops are ignored.

    With `optimum` it takes linear time. Without, an exact search refuses more than 80 nodes.

    Args:
        graph: An undirected graph.
        answer: The nodes, in any order.
        optimum: The size of a largest clique, if known. It replaces the search.

    Examples:
        >>> maximum_clique(Graph(4, [(0, 1), (1, 2), (2, 3), (3, 1)]), {0, 1})
        Traceback (most recent call last):
        AssertionError: the clique has size 2, but [1, 2, 3] is a larger one
    """
    require_undirected(graph, "a clique")
    optimum = None if optimum is None else integer("optimum", optimum)
    _must_search(graph, True, optimum, MAX_CLIQUE_NODES)
    clique = read.nodes(graph, answer).tolist()
    ends = graph.edge_array
    joined = set(as_pairs(ends[read.mask(graph, clique)[ends].all(axis=1)]))
    for u, v in combinations(clique, 2):
        if (u, v) not in joined and (v, u) not in joined:
            raise WrongAnswer(f"no edge joins {words.node(graph, u)} and {words.node(graph, v)}")
    size, claim = len(clique), f"the clique has size {len(clique)}"
    if optimum is not None:
        _compare(claim, optimum, is_worse=size < optimum, is_better=size > optimum)
    elif found := find_clique(neighbor_bits(graph.n, graph.edges), (1 << graph.n) - 1, size + 1):
        raise WrongAnswer(f"{claim}, but {words.nodes(graph, sorted(found))} is a larger one")


@checker
def tour(
    graph: Graph,
    answer: Any,
    *,
    optimal: bool = False,
    optimum: Number | None = None,
    tolerance: float = TOLERANCE,
) -> None:
    """Check a round trip along edges that visits every node once.

    A tour of one node needs no edge, and a tour of two may return by the edge that it came by, if
    there is no other. Takes about linear time. `optimal` adds an exact search, which refuses more
    than 16 nodes.

    Args:
        graph: The graph.
        answer: All nodes in order, with or without the first repeated.
        optimal: Also ask for the least total weight.
        optimum: That weight, if known. It implies `optimal`, and replaces the search.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> tour(Graph(3, [(0, 1), (1, 2)]), [0, 1, 2])
        Traceback (most recent call last):
        AssertionError: 2 - 0 is not an edge of the graph
    """
    tolerance = numbers.checked_tolerance(tolerance)
    least = None if optimum is None else numbers.plain(optimum)
    if optimum is not None and (least is None or isinstance(optimum, bool)):
        raise TypeError(f"optimum={shown(optimum)}: must be a number")
    must_search = _must_search(graph, optimal, optimum, MAX_TOUR_NODES)
    weights = numbers.weights_of(graph, banned=[-math.inf])
    walk = read.in_order(graph, answer, closed=True)
    read.require_all(graph, walk)
    terms = _tour_weights(graph, weights, walk.tolist())
    claim = f"the tour costs {words.sum_of(terms)}"
    if least is not None:
        is_worse = numbers.exceeds(terms, [least], tolerance)
        _compare(claim, least, is_worse, is_better=numbers.exceeds([least], terms, tolerance))
    elif must_search and graph.n > 2:
        best = shortest_tour(graph.n, _cheapest_arcs(graph, weights))
        best_terms = _tour_weights(graph, weights, best)
        if numbers.exceeds(terms, best_terms, tolerance):
            raise WrongAnswer(
                f"{claim}, but {words.cycle(graph, best)} costs {words.sum_of(best_terms)}"
            )


def _must_search(graph: Graph, optimal: bool, optimum: Number | None, most_nodes: int) -> bool:
    if not flag("optimal", optimal) or optimum is not None:
        return False
    if graph.n > most_nodes:
        raise ValueError(
            f"graph.n={graph.n}: the exact search takes at most {most_nodes} nodes; "
            "pass optimum= if you know it"
        )
    return True


def _compare(claim: str, optimum: Number, is_worse: bool, is_better: bool) -> None:
    if is_worse:
        raise WrongAnswer(f"{claim}, but the optimum is {words.number(optimum)}")
    if is_better:
        raise ValueError(
            f"optimum={words.number(optimum)}: cannot be the optimum, "
            f"since the answer is valid and {claim}"
        )


def _code(graph: Graph, v: int, color: Any, palette: dict[Hashable, int]) -> int:
    """The number of a color, in the order of first use."""
    if color is None:
        raise WrongAnswer(f"node {words.node(graph, v)} has no color")
    try:
        code = palette.setdefault(color, len(palette))
    except TypeError:
        code = None
    if code is None or is_nan(color):
        raise WrongAnswer(
            f"node {words.node(graph, v)} has {words.value(color)}, which is no color"
        )
    return code


def _tour_weights(graph: Graph, weights: Sequence[Number], walk: list[int]) -> list[Number]:
    if len(walk) < 2:
        return []
    ids = read.edge_ids(graph, read.steps(walk, closed=True), weights, reuse=True)
    return [weights[index] for index in ids]


def _cheapest_arcs(graph: Graph, weights: Sequence[Number]) -> dict[Edge, Number]:
    costs: dict[Edge, Number] = {}
    scaled = per_arc(graph, numbers.exact(weights))
    for arc, cost in zip(as_pairs(arcs_of(graph)), scaled, strict=True):
        costs[arc] = min(cost, costs.get(arc, cost))
    return costs
