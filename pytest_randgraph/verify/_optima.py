"""Colorings, cliques and tours: easy to check as valid, and hard to check as best.

Unless the user knows the optimum, an exact search looks for something better, which limits the
size of the graph. In those searches a set of nodes is the bits of an int. Two of them recurse, but
at most once for each node, which the limits keep far from Python's own.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from typing import Any

import numpy as np

from .._graph import Graph, is_nan
from .._util import Edge, flag, integer, shown
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer, checker, require_undirected
from ._numbers import TOLERANCE, Number, Numbers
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
    # Pairs would pass for n different colors, so they pass only where that changes no verdict.
    if not read.is_mapping(answer) and (paired := read.from_pairs(graph, colors)):
        is_counted = (optimal or optimum is not None) and len(set(map(repr, paired))) < graph.n
        if is_counted or any(paired[u] == paired[v] for u, v in graph.edges):
            raise WrongAnswer(read.PAIRS_HINT)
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
        neighbors = _neighbor_bits(graph.n, graph.edges)
        if sets := _find_coloring(neighbors, (1 << graph.n) - 1, len(palette) - 1):
            classes = ", ".join(words.nodes(graph, _members(bits)) for bits in sets)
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
    elif found := _find_clique(_neighbor_bits(graph.n, graph.edges), (1 << graph.n) - 1, size + 1):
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
        best = _shortest_tour(graph.n, _cheapest_arcs(graph, weights))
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
    with suppress(TypeError):  # It is not hashable.
        code = palette.setdefault(color, len(palette))
        if not is_nan(color):
            return code
    raise WrongAnswer(f"node {words.node(graph, v)} has {words.value(color)}, which is no color")


def _tour_weights(graph: Graph, weights: Numbers, walk: list[int]) -> list[Number]:
    if len(walk) < 2:
        return []
    ids = read.edge_ids(graph, read.steps(walk, closed=True), weights, reuse=True)
    return [weights[index] for index in ids]


def _cheapest_arcs(graph: Graph, weights: Numbers) -> dict[Edge, Number]:
    arcs = zip(per_arc(graph, numbers.exact(weights)), as_pairs(arcs_of(graph)), strict=True)
    return {arc: cost for cost, arc in sorted(arcs, reverse=True)}  # The cheapest comes last.


def _neighbor_bits(n: int, edges: Iterable[Edge]) -> list[int]:
    neighbors = [0] * n
    for u, v in edges:
        if u != v:
            neighbors[u] |= 1 << v
            neighbors[v] |= 1 << u
    return neighbors


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _find_clique(neighbors: list[int], nodes: int, size: int) -> list[int] | None:
    """A clique of `size` of the `nodes`, if there is one."""
    hopeless: set[tuple[int, int]] = set()

    def extend(candidates: int, size: int) -> list[int] | None:
        if size == 0:
            return []
        if (candidates, size) in hopeless:
            return None
        hopeless.add((candidates, size))  # Safe to note early: a success ends the whole search.
        if choices := _uncolored(neighbors, candidates, size - 1):
            # A maximal clique also holds any given node or one that is not its neighbor.
            non_neighbors = (candidates & ~neighbors[v] for v in _members(candidates))
            for v in _members(min(*non_neighbors, choices, key=int.bit_count)):
                if (rest := extend(candidates & neighbors[v], size - 1)) is not None:
                    return [v, *rest]
                candidates ^= 1 << v
        return None

    return extend(nodes, size)


def _uncolored(neighbors: list[int], nodes: int, count: int) -> int:
    """What `count` greedy colors leave over. A clique of more nodes must hold one of these."""
    for _ in range(count):
        allowed = nodes
        while allowed:
            lowest = allowed & -allowed
            nodes ^= lowest
            allowed &= ~(lowest | neighbors[lowest.bit_length() - 1])
    return nodes


def _find_coloring(neighbors: list[int], nodes: int, count: int) -> list[int] | None:
    """At most `count` independent sets that cover `nodes`, if there are such."""
    hopeless: set[tuple[int, int]] = set()

    def cover(left: int, count: int) -> list[int] | None:
        if not left:
            return []
        if (left, count) in hopeless or _find_clique(neighbors, left, count + 1) is not None:
            return None
        degree = {v: (neighbors[v] & left).bit_count() for v in _members(left)}
        # A node with fewer neighbors than colors can always be colored last.
        if degree[easy := min(degree, key=degree.__getitem__)] < count:
            if (sets := cover(left ^ 1 << easy, count)) is not None:
                sets.append(0)
                sets[next(i for i, s in enumerate(sets) if not s & neighbors[easy])] |= 1 << easy
                return [s for s in sets if s]
        else:
            # The color of `v` may as well go to a maximal independent set, so try each of those.
            v = max(degree, key=degree.__getitem__)
            for others in _maximal_independent_sets(neighbors, left & ~neighbors[v] ^ 1 << v, 0):
                if (sets := cover(left ^ others ^ 1 << v, count - 1)) is not None:
                    return [others | 1 << v, *sets]
        hopeless.add((left, count))
        return None

    return cover(nodes, count)


def _maximal_independent_sets(neighbors: list[int], candidates: int, passed: int) -> Iterator[int]:
    """Bron and Kerbosch's enumeration. Sets that a `passed` node could join were listed before."""
    if not candidates | passed:
        yield 0
        return
    # Each maximal set holds the pivot or one of its neighbors.
    choices = (candidates & (neighbors[v] | 1 << v) for v in _members(candidates | passed))
    for v in _members(min(choices, key=int.bit_count)):
        apart = ~(neighbors[v] | 1 << v)
        for rest in _maximal_independent_sets(neighbors, candidates & apart, passed & apart):
            yield rest | 1 << v
        candidates ^= 1 << v
        passed |= 1 << v


def _shortest_tour(n: int, costs: Mapping[Edge, Number]) -> list[int]:
    """By Held and Karp's dynamic program, given that there is a tour."""
    leaving = [[(v, costs[u, v]) for v in range(1, n) if (u, v) in costs] for u in range(n)]
    # The cheapest path from node 0 for each set of nodes visited and last node.
    paths: dict[tuple[int, int], tuple[Number, tuple[int, ...]]] = {(1, 0): (0, (0,))}
    for _ in range(n - 1):
        shorter, paths = paths, {}
        for (visited, u), (cost, walk) in shorter.items():
            for v, step in leaving[u]:
                if not visited >> v & 1:
                    state = visited | 1 << v, v
                    if state not in paths or cost + step < paths[state][0]:
                        paths[state] = cost + step, (*walk, v)
    closed = [(cost + costs[w[-1], 0], w) for cost, w in paths.values() if (w[-1], 0) in costs]
    return list(min(closed)[1])
