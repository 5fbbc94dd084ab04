"""Ways to put a graph's nodes in order."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from .._util import Edge, breadth_first, neighbor_lists


def search_order(n: int, edges: Iterable[Edge], starts: Iterable[int]) -> list[int]:
    """The nodes that `starts` reach, breadth first from each in turn, ignoring direction."""
    return list(breadth_first(neighbor_lists(n, edges), starts))


def end_counts(edges: Iterable[Edge]) -> Counter[int]:
    """The degree of each node."""
    return Counter(chain.from_iterable(edges))


def positions(order: Sequence[int]) -> dict[int, int]:
    """Where each node stands in `order`."""
    return {node: position for position, node in enumerate(order)}


def move_to_front(order: Iterable[int], node: int) -> list[int]:
    return [node, *(other for other in order if other != node)]
