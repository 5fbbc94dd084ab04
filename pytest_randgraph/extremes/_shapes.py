"""The extreme shapes, and how large each can be within given limits. Every shape is frozen.

A shape is numbered from its source, 0, to its target, the last node. Its edges lead from a lower
number to a higher one, unless the shape says that it has cycles.
"""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from math import isqrt

import numpy as np

from .._seeded import Ints, Stream, edge_rows, pairs_at
from .._util import pair_count
from . import _trees

_THIN_GRID_WIDTH = 8


@dataclass(frozen=True)
class Shape:
    """A kind of graph that can be built at any size.

    Attributes:
        build: Takes the number of nodes, the most edges allowed and a stream. Returns the edges.
        min_nodes: Below this, the shape is not itself.
        edges_needed: How many edges must be allowed for a given number of nodes.
        is_two_way: Whether a directed graph, unless it is acyclic, has each edge as two arcs.
        is_connected: Whether it is connected, if directions are ignored.
    """

    build: Callable[[int, int, Stream], Ints]
    min_nodes: int
    edges_needed: Callable[[int], int]
    is_two_way: bool = False
    is_connected: bool = True

    def most_nodes(self, n: int, max_edges: int) -> int | None:
        """The largest size within both limits, or `None` if the shape does not fit."""
        sizes = range(self.min_nodes, n + 1)
        fitting = bisect_right(sizes, max_edges, key=self.edges_needed)
        return sizes[fitting - 1] if fitting else None


def _nodes(start: int, stop: int, step: int = 1) -> Ints:
    return np.arange(start, stop, step, dtype=np.int64)


def _joined(*parts: tuple[Ints | int, Ints | int]) -> Ints:
    """The edges of several `(tails, heads)`, in which a single node stands for all."""
    return np.concatenate(
        [edge_rows(*np.broadcast_arrays(*np.atleast_1d(*part))) for part in parts]
    )


def _path(first: int, last: int) -> tuple[Ints, Ints]:
    return _nodes(first, last), _nodes(first + 1, last + 1)


def _tree(parents: Callable[[Ints, Stream], Ints], min_nodes: int) -> Shape:
    def build(n: int, max_edges: int, stream: Stream) -> Ints:
        children = _nodes(1, n)
        return edge_rows(parents(children, stream), children)

    return Shape(build, min_nodes, lambda n: n - 1)


def _funnel(n: int, max_edges: int, stream: Stream) -> Ints:
    """A star whose center is the target."""
    return _joined((_nodes(0, n - 1), n - 1))


def _long_funnel(n: int, max_edges: int, stream: Stream) -> Ints:
    """Half the nodes lead to the start of one path, and nothing leads to them."""
    neck = n // 2
    return _joined((_nodes(0, neck), neck), _path(neck, n - 1))


def _cycle(n: int, max_edges: int, stream: Stream) -> Ints:
    """The only shape with an edge that leads back: from the target to the source."""
    return _joined(_path(0, n - 1), (n - 1, 0))


def _shortcuts(n: int, max_edges: int, stream: Stream) -> Ints:
    """A path, with random short cuts of any length."""
    candidates = pair_count(n - 1)
    tails, heads = pairs_at(stream.subset(candidates, min(candidates, max_edges - (n - 1)))).T
    return _joined(_path(0, n - 1), (tails, heads + 1))


def _band(n: int, max_edges: int, stream: Stream) -> Ints:
    """Each node is joined to the next few, so the graph is both deep and rich in paths."""
    reach = min(max_edges // (n - 1), n // 2)
    parts = [(_nodes(0, n - span), _nodes(span, n)) for span in range(1, max(reach, 2) + 1)]
    return _joined(*parts)


def _grid(width_for: Callable[[int], int], min_nodes: int) -> Shape:
    """A grid that is filled row by row. The last row may be short."""

    def build(n: int, max_edges: int, stream: Stream) -> Ints:
        width, nodes = width_for(n), _nodes(0, n)
        inner = nodes[nodes % width > 0]
        return _joined((inner - 1, inner), (nodes[:-width], nodes[width:]))

    def edges_needed(n: int) -> int:
        width = width_for(n)
        return (n - 1 - (n - 1) // width) + (n - width)

    return Shape(build, min_nodes, edges_needed, is_two_way=True)


def _triangles(n: int, max_edges: int, stream: Stream) -> Ints:
    """A path with a short cut past every other node: a row of triangles."""
    corners = _nodes(0, n - 2, 2)
    return _joined(_path(0, n - 1), (corners, corners + 2))


def _diamond_row(first: int, last: int) -> Ints:
    """Each third node splits into two, which meet again: `2 ** (n / 3)` equally long paths."""
    v = _nodes(1, last - first + 1)
    tips = v[2::3]
    return _joined((v - np.where(v % 3 == 2, 2, 1), v), (tips - 2, tips)) + first


def _diamonds(n: int, max_edges: int, stream: Stream) -> Ints:
    return _diamond_row(0, n - 1)


def _dead_ends(n: int, max_edges: int, stream: Stream) -> Ints:
    """Three ways leave the source: rows of diamonds that lead nowhere, and between them a path.

    A search meets a dead end first, whether it starts with the first neighbor or with the last.
    The path is the longest, so a search that stops at the target's depth still sees all.
    """
    size = (n - 1) // 9 * 3
    first, way, second = 1, size + 1, size + 2
    rest = second + size
    return np.concatenate(
        [
            _joined((0, np.array([first, way, second])), (way, rest), _path(rest, n - 1)),
            _diamond_row(first, way - 1),
            _diamond_row(second, rest - 1),
        ]
    )


def _braid(first: int, stop: int) -> Ints:
    """Layers of two nodes, each joined to both nodes of the next layer."""
    v = _nodes(0, stop - first - 2)
    next_layer = v // 2 * 2 + 2
    return _joined((v, next_layer), (v, next_layer + 1)) + first


def _braids(n: int, max_edges: int, stream: Stream) -> Ints:
    """The dead ends of a matching: a braid, a path and another braid, which meet at the target.

    Matching the nodes greedily in order leaves the target free, and a leaf or two at the path's
    start. The path is the only augmenting one, while each braid has very many alternating ones.
    """
    size = (n - 2) // 10 * 4
    leaves = (n - 2) // 2 * 2
    second = leaves - size
    ends = np.array([size - 2, size - 1, second - 1, leaves - 2, leaves - 1])
    rest = _joined(_path(size, second - 1), (size, _nodes(leaves, n - 1)), (ends, n - 1))
    return np.concatenate([_braid(0, size), _braid(second, leaves), rest])


def _hub(n: int, max_edges: int, stream: Stream) -> Ints:
    """The source, a wide layer, one node, another wide layer, and the target."""
    hub = n // 2
    before, after = _nodes(1, hub), _nodes(hub + 1, n - 1)
    return _joined((0, before), (before, hub), (hub, after), (after, n - 1))


def _fan(n: int, max_edges: int, stream: Stream) -> Ints:
    """A path whose every node is joined to the center of a star."""
    center = n // 2
    return _joined(
        _path(0, center - 1), (_nodes(0, center), center), (center, _nodes(center + 1, n))
    )


def _thorny_fan(n: int, max_edges: int, stream: Stream) -> Ints:
    """A fan with a leaf at each node of its path, and an edge from the source to the target.

    The leaves are decoys for a search that prefers near nodes without sorting them.
    """
    center = n // 4 * 2
    spine = _nodes(0, center, 2)
    star = center, _nodes(center + 1, n)
    return _joined((spine, spine + 1), (spine[:-1], spine[1:]), (spine, center), star, (0, n - 1))


def _complete(n: int, max_edges: int, stream: Stream) -> Ints:
    return pairs_at(_nodes(0, pair_count(n)))


def _lollipop(n: int, max_edges: int, stream: Stream) -> Ints:
    """A clique of up to half the nodes, with a path as its tail."""
    sizes = range(3, n // 2 + 1)
    size = sizes[bisect_right(sizes, max_edges, key=lambda k: pair_count(k) + n - k) - 1]
    return np.concatenate([_complete(size, max_edges, stream), _joined(_path(size - 1, n - 1))])


def _complete_bipartite(n: int, max_edges: int, stream: Stream) -> Ints:
    left, right = _nodes(0, n // 2), _nodes(n // 2, n)
    return edge_rows(left.repeat(len(right)), np.tile(right, len(left)))


def _small_components(n: int, max_edges: int, stream: Stream) -> Ints:
    """Triangles that do not touch."""
    v = _nodes(0, n)
    return _joined((v[1::3] - 1, v[1::3]), (v[2::3] - 2, v[2::3]), (v[2::3] - 1, v[2::3]))


def _no_edges(n: int, max_edges: int, stream: Stream) -> Ints:
    return np.empty((0, 2), np.int64)


SHAPES = {
    "path": _tree(_trees.path, 1),
    "star": _tree(_trees.star, 3),
    "funnel": Shape(_funnel, 3, lambda n: n - 1),
    "long_funnel": Shape(_long_funnel, 6, lambda n: n - 1),
    "caterpillar": _tree(_trees.caterpillar, 5),
    "broom": _tree(_trees.broom, 5),
    "double_broom": _tree(_trees.double_broom, 7),
    "binary_tree": _tree(_trees.binary_tree, 4),
    "binomial_tree": _tree(_trees.binomial_tree, 8),
    "stretched_binary_tree": _tree(_trees.stretched_binary_tree, 13),
    "star_of_stars": _tree(_trees.star_of_stars, 7),
    "fork": _tree(_trees.fork, 5),
    "spider": _tree(_trees.spider, 7),
    "comb": _tree(_trees.comb, 7),
    "deep_tree": _tree(_trees.deep_tree, 6),
    "shallow_tree": _tree(_trees.shallow_tree, 6),
    "cycle": Shape(_cycle, 3, lambda n: n),
    "shortcuts": Shape(_shortcuts, 4, lambda n: 2 * n - 3),
    "band": Shape(_band, 5, lambda n: 2 * n - 3),
    "thin_grid": _grid(lambda n: _THIN_GRID_WIDTH, 2 * _THIN_GRID_WIDTH),
    "square_grid": _grid(isqrt, 4),
    "triangles": Shape(_triangles, 5, lambda n: n - 1 + (n - 1) // 2),
    "diamonds": Shape(_diamonds, 4, lambda n: n - 1 + (n - 1) // 3),
    "dead_ends": Shape(_dead_ends, 19, lambda n: n - 1 + 2 * ((n - 1) // 9 - 1)),
    "braids": Shape(_braids, 12, lambda n: n - 5 + (n - 2) // 10 * 8, is_two_way=True),
    "hub": Shape(_hub, 7, lambda n: 2 * (n - 3)),
    "fan": Shape(_fan, 6, lambda n: n - 2 + n // 2),
    "thorny_fan": Shape(_thorny_fan, 8, lambda n: n - 1 + n // 4),
    "lollipop": Shape(_lollipop, 6, lambda n: 2 * n - 6),
    "complete": Shape(_complete, 3, pair_count, is_two_way=True),
    "complete_bipartite": Shape(_complete_bipartite, 4, lambda n: n * n // 4),
    "small_components": Shape(_small_components, 5, lambda n: n - (n % 3 > 0), is_connected=False),
    "no_edges": Shape(_no_edges, 2, lambda n: 0, is_connected=False),
}
