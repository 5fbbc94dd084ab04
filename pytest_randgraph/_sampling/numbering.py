"""The numbers of the nodes, the order of the edges, and which end of an edge is written first.

A shape comes in built order, which hides every bug that depends on the numbering. `renumbered`
gives it a fresh one, under `@given` and `@search` alike. Besides random orders it makes those that
real data has, and those that mislead greedy algorithms.
"""

from collections.abc import Sequence
from math import inf
from random import Random
from typing import TypeVar

from .._families import Family
from .._graph import Link
from .._util import Edge, end_counts, search_order

_Pair = TypeVar("_Pair", Edge, Link)


def renumbered(
    rng: Random, family: Family, n: int, pairs: list[_Pair]
) -> tuple[Sequence[int], list[int], list[_Pair], list[Edge]]:
    """A shape under a fresh numbering. Each of the `pairs` may have an id after its two ends.

    Returns the built nodes in their new order, the new number of each built node, the pairs in
    their new order, and the same as edges between the new numbers.
    """
    random, directed = rng.random, family.bounds.directed
    order = _node_order(rng, n, pairs, directed) if family.renumbered else range(n)
    number = sorted(range(n), key=order.__getitem__)
    kind = random()
    if kind < 0.35:
        pairs = sorted(pairs, key=lambda _: random())
    elif kind < 0.68:  # A sweep over the edges then advances along a path by only one step.
        pairs = pairs[::-1]
    elif kind < 0.83:  # As in an adjacency list.
        pairs = sorted(pairs, key=lambda pair: number[pair[0]] * n + number[pair[1]])
    edges = [(number[pair[0]], number[pair[1]]) for pair in pairs]
    if not directed and (turned := rng.choice((0, 0, 0.5, 0.5, 0.5, 1))):
        edges = [edge[::-1] if random() < turned else edge for edge in edges]
    return order, number, pairs, edges


def _node_order(rng: Random, n: int, pairs: list[_Pair], directed: bool) -> list[int]:
    """The built nodes in the order of their new numbers."""
    random, order = rng.random, list(range(n))
    kind, ends = random(), random()
    if kind < 0.18 or n < 2:
        return order[::-1] if ends < 0.1 else order
    keys = [random() for _ in order]
    # Greedy choices go wrong most often with the highest degrees first, or in breadth-first order.
    share = 0.17 if directed else 0.3
    if kind < 0.18 + share:
        for pair in pairs:
            keys[pair[0]] -= 1
            keys[pair[1]] -= 1
    # Much code starts at the first node and ends at the last, so the ends of the shape often stay.
    # That matters most with arcs, since another start may reach little.
    if ends < (0.8 if directed else 0.15):
        keys[0] = -inf
        if random() < 0.7:
            keys[-1] = inf
    elif ends > 0.9:  # Or it starts at a leaf or an isolated node.
        degrees = end_counts(pair[:2] for pair in pairs)
        keys[min(order, key=lambda v: degrees[v] + keys[v] % 1)] = -inf
    order.sort(key=keys.__getitem__)
    if kind > 1 - share:
        order = search_order(n, [pair[:2] for pair in pairs], order)
    return order[::-1] if 0.83 < ends < 0.9 else order
