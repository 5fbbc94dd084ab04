"""The ways to number a shape's nodes and list its edges. Every order is frozen.

An order takes the edges sorted along the shape. It returns them in their new form, and for each
the index that it came from, so that the weights can follow. The source and the target keep their
numbers, since many programs take the first node and the last for granted.
"""

from collections.abc import Callable

import numpy as np

from .._seeded import Ints, Stream, edge_rows

Order = Callable[[int, Ints, bool, Stream], tuple[Ints, Ints]]


def sorted_edges(n: int, edges: Ints) -> Ints:
    """The edges by their tails, and then by their heads."""
    keys = edges[:, 0] * n + edges[:, 1]
    keys.sort()
    return edge_rows(*np.divmod(keys, n))


def along(n: int, edges: Ints, directed: bool, stream: Stream) -> tuple[Ints, Ints]:
    return edges, np.arange(len(edges))


def _backward(n: int, edges: Ints, directed: bool, stream: Stream) -> tuple[Ints, Ints]:
    """Listed from the target to the source."""
    return edges[::-1].copy(), np.arange(len(edges))[::-1]


def _reversed(n: int, edges: Ints, directed: bool, stream: Stream) -> tuple[Ints, Ints]:
    """Both listed and numbered from the target to the source."""
    numbers = np.arange(n, dtype=np.int64)
    numbers[1:-1] = n - 1 - numbers[1:-1]
    return _backward(n, numbers.take(edges), directed, stream)


def _shuffled(n: int, edges: Ints, directed: bool, stream: Stream) -> tuple[Ints, Ints]:
    """Listed and numbered at random. An undirected edge starts at either end."""
    numbers = np.arange(n, dtype=np.int64)
    numbers[1:-1] = 1 + stream.permutation(max(n - 2, 0))
    ends = stream.signed_permutation(len(edges))
    if directed:
        ends &= ~1
    return numbers.take(edges).take(edge_rows(ends, ends ^ 1)), ends >> 1


ORDERS: dict[str, Order] = {"backward": _backward, "reversed": _reversed, "shuffled": _shuffled}
