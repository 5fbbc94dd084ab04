"""Distances, shortest paths and negative cycles.

Right distances certify themselves in one pass over the arcs. Any other answer is compared with a
tree of shortest paths from `_shortest`, which also gives the witness.
"""

import math
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._graph import Graph
from .._util import breadth_first
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import FROM_GRAPH, Ints
from ._checker import WrongAnswer, checker, require_value
from ._numbers import LARGEST_FLOAT, TOLERANCE, Number, Numbers, rational
from ._orders import cycle_in
from ._shortest import NegativeCycle, arcs_to, negative_cycle_among, shortest_tree
from ._walks import arcs_of, by_node, per_arc, route


@checker
def distances(
    graph: Graph, answer: Any, *, source: Hashable = FROM_GRAPH, tolerance: float = TOLERANCE
) -> None:
    """Check the distance from the source to every node.

    Takes linear time. An answer that is wrong, or rounded otherwise than by adding along the
    path, costs one search: O(m log n), or up to O(nm) with negative weights.

    Args:
        graph: The graph. A negative cycle that the source reaches is a `ValueError`.
        answer: A mapping, or a sequence in node order. A node out of reach is missing, or has
            `None` or infinity.
        source: Where the paths start. By default, the graph's source.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], weights=[2, 3, 7], source=0)
        >>> distances(graph, [0, 2, 7])
        Traceback (most recent call last):
        AssertionError: node 2 is at distance 7, but 0 -> 1 -> 2 costs 5
    """
    start = read.terminal(graph, "source", source)
    weights = numbers.weights_of(graph, banned=[-math.inf])
    try:
        given = read.per_node(graph, answer, default=None)
        claimed = _as_distances(graph, given)
    except WrongAnswer:
        if min(weights, default=0) < 0:  # A negative cycle is reported first, whatever the answer.
            _ShortestPaths(graph, weights, start, tolerance)
        raise
    if not _certifies_itself(graph, weights, start, claimed):
        _ShortestPaths(graph, weights, start, tolerance).compare(claimed, given)


@checker
def shortest_path(
    graph: Graph,
    answer: Any,
    *,
    source: Hashable = FROM_GRAPH,
    target: Hashable = FROM_GRAPH,
    tolerance: float = TOLERANCE,
) -> None:
    """Check a shortest path, or the claim that there is no path.

    Costs one search: O(m log n), or up to O(nm) with negative weights.

    Args:
        graph: The graph. A negative cycle on the way to the target is a `ValueError`.
        answer: The nodes from the source to the target, each once, or `None`. Or the path's
            length, which is infinite if there is none.
        source: Where the path starts. By default, the graph's source.
        target: Where it ends. By default, the graph's target.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2), (0, 2)], weights=[2, 3, 7])
        >>> shortest_path(graph, [0, 2], source=0, target=2)
        Traceback (most recent call last):
        AssertionError: the path costs 7, but 0 -> 1 -> 2 costs 5
    """
    start, goal = read.terminal(graph, "source", source), read.terminal(graph, "target", target)
    weights = numbers.weights_of(graph, banned=[-math.inf])
    if graph.weights is None:
        best = route(graph.n, graph.edges, graph.directed, start, goal)
        least: list[Number] = [len(best) - 1]
    else:
        best, least = _ShortestPaths(graph, weights, start, tolerance, goal).to(goal)
    way = words.path(graph, best)
    if (value := read.optimal_value(answer)) is not None:
        witness = f"the shortest path, {way}, costs" if best else "there is no path, so it must be"
        noise = _noise(weights, value, tolerance)
        require_value(value, least if best else [math.inf], tolerance, witness, noise)
    elif answer is not None:
        terms = _weights_along(graph, weights, answer, start, goal)
        if best and numbers.exceeds(terms, least, tolerance):
            cost = words.sum_of(terms)
            raise WrongAnswer(f"the path costs {cost}, but {way} costs {words.sum_of(least)}")
    elif best:
        raise WrongAnswer(f"the answer is that there is no path, but {way} is one")


def _weights_along(graph: Graph, weights: Numbers, answer: Any, start: int, goal: int) -> Numbers:
    walk = read.in_order(graph, answer)
    if not walk.size:
        raise WrongAnswer("the path is empty; None says that there is none")
    for verb, found, due in ("starts", walk[0], start), ("ends", walk[-1], goal):
        if found != due:
            raise WrongAnswer(
                f"the path {verb} at {words.node(graph, found)}, not at {words.node(graph, due)}"
            )
    return [weights[index] for index in read.edge_ids(graph, read.steps(walk), weights)]


@checker
def negative_cycle(graph: Graph, answer: Any, *, tolerance: float = TOLERANCE) -> None:
    """Check a cycle of negative weight, anywhere in the graph, or the claim that there is none.

    An undirected negative edge is such a cycle: there and back. A cycle takes about linear time,
    and `None` up to O(nm).

    Args:
        graph: The graph.
        answer: The nodes in order, with or without the first repeated, or `None`.
        tolerance: `None` is also right if the cycles are negative only within this relative error.

    Examples:
        >>> negative_cycle(Graph(2, [(0, 1), (1, 0)], weights=[3, -3], directed=True), [0, 1])
        Traceback (most recent call last):
        AssertionError: the cycle 0 -> 1 -> 0 costs 0, which is not negative
    """
    weights = numbers.weights_of(graph, banned=[-math.inf])
    if answer is None:
        arcs, costs = arcs_of(graph), per_arc(graph, weights)
        if found := negative_cycle_among(graph.n, arcs, costs, tolerance):
            cycle = priced_cycle(graph, arcs, costs, found)
            raise WrongAnswer(f"the answer is that there is no negative cycle, but {cycle}")
        return
    walk = cycle_in(graph, answer)
    # One step at a time for two nodes, so that the way back may take the same edge.
    steps = read.steps(walk, closed=True)
    parts = [steps[:1], steps[1:]] if len(walk) == 2 else [steps]
    terms = [weights[index] for part in parts for index in read.edge_ids(graph, part, weights)]
    if numbers.total(terms) >= 0:
        cycle, cost = words.cycle(graph, walk), words.sum_of(terms)
        raise WrongAnswer(f"the cycle {cycle} costs {cost}, which is not negative")


def priced_cycle(graph: Graph, arcs: Ints, costs: Numbers, cycle: list[int]) -> str:
    walk = arcs[cycle, 0].tolist()
    first = walk.index(min(walk))
    walk = walk[first:] + walk[:first]
    return f"{words.cycle(graph, walk)} costs {words.sum_of([costs[arc] for arc in cycle])}"


def _as_distances(graph: Graph, given: list[Any]) -> Numbers:
    def error_at(v: int) -> WrongAnswer:
        fault = f"is at distance {words.value(given[v])}, which is not a number"
        is_pairs = read.from_pairs(graph, given)
        return WrongAnswer(read.PAIRS_HINT if is_pairs else f"node {words.node(graph, v)} {fault}")

    return numbers.all_plain([math.inf if x is None else x for x in given], error_at)


def _certifies_itself(graph: Graph, weights: Numbers, start: int, claimed: Numbers) -> bool:
    """Whether no arc offers a shorter way, and every distance is that of some path.

    No rounding is forgiven here, since small errors would add up along a path.
    """
    distance, costs = numbers.arrays(claimed, weights if graph.weights else [1], terms=2)
    if distance[start] != 0 or (distance == -math.inf).any():
        return False
    arcs = arcs_of(graph)
    costs = np.tile(costs, len(arcs) // len(costs))
    is_reached = distance != math.inf
    usable = is_reached[arcs[:, 0]] & (costs != math.inf)
    tails, heads = arcs[:, 0][usable], arcs[:, 1][usable]
    before, after = distance[tails], distance[heads]
    offered = before + costs[usable]
    if (offered < after).any():
        return False
    is_tight = offered == after
    # If tight arcs lead to each node from a nearer one, then following them back ends at the start.
    is_explained = read.mask(graph, heads[is_tight & (before < after)])
    is_explained[start] = True
    if (is_explained == is_reached).all():
        return True
    tight = by_node(graph.n, tails[is_tight], heads[is_tight])
    return len(breadth_first(tight, [start])) == int(is_reached.sum())


def _noise(weights: Numbers, distance: Number, tolerance: float) -> Number:
    """Johnson's algorithm adds negative weights from elsewhere to a path, and takes them back."""
    negative = [weight for weight in weights if weight < 0]
    return numbers.noise_from(negative, distance, numbers.precision([distance], tolerance))


class _ShortestPaths:
    """The problem solved from scratch, for all nodes or only for `goal`."""

    def __init__(
        self, graph: Graph, weights: Numbers, start: int, tolerance: float, goal: int = -1
    ) -> None:
        arcs, costs = arcs_of(graph), per_arc(graph, weights)
        if goal >= 0 and min(weights, default=0) < 0:
            # A negative cycle does no harm where it cannot lead on to the goal.
            usable = arcs[[cost != math.inf for cost in costs]]
            useful = breadth_first(by_node(graph.n, usable[:, 1], usable[:, 0]), [goal])
            heads = arcs[:, 1].tolist()
            costs = [c if v in useful else math.inf for c, v in zip(costs, heads, strict=True)]
        try:
            self._tree = shortest_tree(graph.n, arcs, costs, [start], tolerance, goal)
        except NegativeCycle as cycle:
            raise ValueError(
                "graph has no shortest paths: the source reaches a negative cycle, "
                f"as {priced_cycle(graph, arcs, costs, cycle.arcs)}"
            ) from None
        self._graph, self._costs, self._tolerance = graph, costs, tolerance
        self._tails: list[int] = arcs[:, 0].tolist()

    def to(self, v: int) -> tuple[list[int], list[Number]]:
        """The nodes and the weights along a shortest path. Both are empty if there is none."""
        if v not in self._tree:
            return [], []
        way = arcs_to(self._tree, self._tails, v)
        return [*(self._tails[arc] for arc in way), v], [self._costs[arc] for arc in way]

    def compare(self, claimed: Numbers, given: list[Any]) -> None:
        """Blames the first wrong node on the way out from the start. `given` has the Nones."""
        # For each node: its distance, and the largest term and the precision along its path.
        known: dict[int, tuple[Number, Number, Number]] = {}
        noise = _noise(self._costs, 0.0, self._tolerance)
        for v, arc in self._tree.items():
            distance, largest, error = known[self._tails[arc]] if arc >= 0 else (0, 0, 0)
            cost = self._costs[arc] if arc >= 0 else 0
            distance += rational(cost)
            largest = max(largest, abs(rational(cost)), abs(distance))
            error = max(error, numbers.precision([cost], self._tolerance))
            known[v] = distance, largest, error
            # A sum of floats may overflow to infinity, but the node is not out of reach for that.
            has_overflowed = error and distance > LARGEST_FLOAT and claimed[v] == math.inf
            if claimed[v] != distance and (given[v] is None or not has_overflowed):
                margin = largest * max(error, numbers.precision([claimed[v]], self._tolerance))
                margin = max(margin, noise if type(claimed[v]) is float else 0)
                if not distance - margin <= rational(claimed[v]) <= distance + margin:
                    raise self._blame(v, claimed[v], is_low=rational(claimed[v]) < distance)
        for v, value in enumerate(claimed):
            if v not in known and value != math.inf:
                raise self._blame(v, value, is_low=True)

    def _blame(self, v: int, value: Number, is_low: bool) -> WrongAnswer:
        walk, terms = self.to(v)
        claim = "out of reach" if value == math.inf else f"at distance {words.number(value)}"
        way = words.path(self._graph, walk)
        if not walk:
            fact = "the source does not reach it"
        elif not terms:
            fact = "it is the source"
        elif is_low:
            fact = f"the shortest path, {way}, costs {words.sum_of(terms)}"
        else:
            fact = f"{way} costs {words.sum_of(terms)}"
        return WrongAnswer(f"node {words.node(self._graph, v)} is {claim}, but {fact}")
