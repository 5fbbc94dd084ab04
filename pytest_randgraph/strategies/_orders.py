"""Ways to put a graph's nodes in order."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from .._topology import Edge, neighbor_lists


def search_order(n: int, edges: Iterable[Edge], starts: Iterable[int]) -> list[int]:
    """The nodes that `starts` reach, breadth first from each in turn, ignoring direction."""
    neighbors = neighbor_lists(n, edges)
    reached: dict[int, None] = {}
    for start in starts:
        queue = [] if start in reached else [start]
        reached[start] = None
        for u in queue:
            for v in neighbors[u]:
                if v not in reached:
                    reached[v] = None
                    queue.append(v)
    return list(reached)


def end_counts(edges: Iterable[Edge]) -> Counter[int]:
    """The degree of each node."""
    return Counter(chain.from_iterable(edges))


def places(order: Sequence[int]) -> dict[int, int]:
    """Where each node stands in `order`."""
    return {node: place for place, node in enumerate(order)}
