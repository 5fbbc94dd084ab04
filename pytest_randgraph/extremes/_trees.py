"""The extreme trees. Each function takes the nodes `1..n-1`, and returns their parents.

A parent has a lower number than its child, so the root is 0. Every function is frozen.
"""

from math import isqrt

import numpy as np

from .._seeded import Ints, Stream


def path(v: Ints, stream: Stream) -> Ints:
    return v - 1


def star(v: Ints, stream: Stream) -> Ints:
    return np.zeros_like(v)


def caterpillar(v: Ints, stream: Stream) -> Ints:
    """The even nodes are a path, and each has the next odd node as a leaf."""
    return (v - 1) // 2 * 2


def broom(v: Ints, stream: Stream) -> Ints:
    """A path of half the nodes, with the others as leaves at its far end."""
    return np.minimum(v - 1, len(v) // 2)


def double_broom(v: Ints, stream: Stream) -> Ints:
    """A third of the nodes are leaves at each end of a path: very many longest paths."""
    third = len(v) // 3
    return np.where(v <= third + 1, 0, np.minimum(v - 1, 2 * third))


def binary_tree(v: Ints, stream: Stream) -> Ints:
    return (v - 1) // 2


def binomial_tree(v: Ints, stream: Stream) -> Ints:
    """The most light edges on a way to the root: the worst case of merging small into large."""
    return v & (v - 1)


def stretched_binary_tree(v: Ints, stream: Stream) -> Ints:
    """A binary tree in which each edge is a path of about `sqrt(n)` edges."""
    length = isqrt(len(v))
    leg, position = np.divmod(v - 1, length)
    return np.where(position == 0, leg // 2 * length, v - 1)


def star_of_stars(v: Ints, stream: Stream) -> Ints:
    """The root has about `sqrt(n)` children, and so has each of them."""
    return (v - 1) // (isqrt(len(v)) + 1)


def fork(v: Ints, stream: Stream) -> Ints:
    """Two long paths from the root, so that deep nodes have a distant common ancestor."""
    return np.where(v == len(v) // 2 + 1, 0, v - 1)


def spider(v: Ints, stream: Stream) -> Ints:
    """Paths of 1, 2, 3, ... edges from the root: as many unlike subtrees as can be."""
    parents = v - 1
    parents[_triangular_numbers_below(len(v))] = 0
    return parents


def comb(v: Ints, stream: Stream) -> Ints:
    """Paths of 1, 2, 3, ... nodes, whose first nodes are joined in a row."""
    parents = v - 1
    starts = _triangular_numbers_below(len(v))
    parents[starts[1:]] = v[starts[:-1]]
    return parents


def deep_tree(v: Ints, stream: Stream) -> Ints:
    """Each node hangs from one of the five before it, so the depth is about `n / 3`."""
    return v - 1 - stream.integers_below(np.minimum(v, 5))


def shallow_tree(v: Ints, stream: Stream) -> Ints:
    """Each node hangs from any node before it, so the depth is logarithmic."""
    return stream.integers_below(v)


def _triangular_numbers_below(limit: int) -> Ints:
    numbers = np.arange(isqrt(2 * limit) + 1, dtype=np.int64).cumsum()
    return numbers[numbers < limit]
