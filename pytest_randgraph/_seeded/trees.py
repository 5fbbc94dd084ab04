"""Trees from codes, Rodionov and Choo's growth trees, and binary trees of both kinds.

A uniform tree is a uniform code, which `decode` maps to a tree one to one. A growth tree joins its
nodes one by one to earlier ones, and is not uniform. A rooted tree is an array of rows
`(parent, child)`, and the first row starts at the root. Binary trees return their root beside it.
"""

import functools

import numpy as np

from .._util import Edge
from .conditioning import capped_sequence
from .pairs import edge_rows
from .stream import CHUNK, Ints, Stream


def decode(code: Ints) -> Ints:
    """Return the tree of a code of `n - 1` labels, by the bijection of Foata and Fuchs.

    The code lists each node once for each of its children, and starts with the root. The child
    of an entry is the next entry if that label is new, and otherwise the least leaf left.
    """
    return _decode_walk(np.concatenate([code, code[:1]]))


def decode_list(code: list[int]) -> list[Edge]:
    """Return what `decode` does. On ten nodes this is three times faster."""
    parents = set(code)
    leaves = [node for node in range(len(code), -1, -1) if node not in parents]
    edges, seen = [], set()
    for parent, following in zip(code, code[1:] + code[:1], strict=True):
        seen.add(parent)
        edges.append((parent, leaves.pop() if following in seen else following))
    return edges


def _decode_walk(walk: Ints) -> Ints:
    """Decode, and overwrite, a code that has a spare entry at its end."""
    walk[-1:] = walk[:1]
    edges = np.empty((max(len(walk) - 1, 0), 2), np.int64)
    edges[:, 0] = walk[:-1]
    edges[:, 1] = first_mentions(walk)[1:]
    return edges


def children(codes: Ints) -> Ints:
    """Decode each row of `codes`, and return the child that goes with each entry."""
    count, length = codes.shape
    if length == 0:
        return codes
    starts = np.arange(0, count * (length + 1), length + 1)[:, np.newaxis]
    walks = np.concatenate([codes, codes[:, :1]], axis=1) + starts
    return first_mentions(walks.reshape(-1)).reshape(walks.shape)[:, 1:] - starts


def first_mentions(walk: Ints) -> Ints:
    """Replace, in place, the repeats in `walk` with the labels it lacks, in rising order.

    This is the whole decoder. It decodes many trees at once if each has its own range of labels,
    which is also its range of positions, and ends by repeating its root.
    """
    size = len(walk)
    first = np.full(size, size, np.int32)
    repeated = np.empty(size, np.bool_)
    for start in range(0, size, CHUNK):
        labels = walk[start : start + CHUNK]
        positions = np.arange(start, start + len(labels), dtype=np.int32)
        np.minimum.at(first, labels, positions)
        np.not_equal(first.take(labels), positions, out=repeated[start : start + CHUNK])
    lacking = first == size
    del first  # The next line can reuse its memory, which is a tenth of the decoder's time.
    walk[repeated.nonzero()] = lacking.nonzero()[0]
    return walk


def root_of(edges: Ints | list[Edge]) -> int:
    """Return the root of a rooted tree."""
    return int(edges[0][0]) if len(edges) else 0


def uniform_tree(stream: Stream, n: int, max_degree: int | None = None) -> Ints:
    """Return a uniform rooted tree, among those within the cap."""
    if max_degree is None or max_degree >= n - 1:
        return _decode_walk(stream.integers(n, n))
    # After the root, the code holds each node one time less than its degree.
    rest = capped_sequence(stream, n, n - 2, max_degree - 1)
    return decode(np.concatenate([stream.integers(n, 1), rest]))


def small_uniform_tree(stream: Stream, n: int) -> list[Edge]:
    """Return what `uniform_tree` does without a cap, as a list."""
    return decode_list(stream.integer_list(n, n)[:-1])


def fill_uniform_parents(stream: Stream, out: Ints) -> None:
    """Fill each row with the parents of the next `uniform_tree`, and -1 for its root."""
    count, n = out.shape
    walks = stream.integers(n, count * n)
    # The node at each position is the child of the entry before it. The last position is the spare.
    walks[n - 1 :: n] = -1
    above = np.concatenate([walks[-1:], walks[:-1]])
    walks[n - 1 :: n] = walks[::n]
    walks += _row_starts(n, count)
    out.reshape(-1)[first_mentions(walks)] = above


@functools.lru_cache(maxsize=2)
def _row_starts(n: int, count: int) -> Ints | int:
    """Return, for each position in `count` rows of `n`, where its row starts."""
    return np.arange(0, count * n, n).repeat(n) if count > 1 else 0


def growth_tree(stream: Stream, n: int, max_degree: int | None = None) -> Ints:
    """Join each node, in uniform order, to a uniform earlier one whose degree is under the cap."""
    if max_degree is None or max_degree >= n - 1:
        parents, nodes = _recursive_trees(stream, stream.fork(), n, 1)
        return edge_rows(parents[1:], nodes[1:])
    order = stream.permutation(n)
    return edge_rows(order[_capped_arrivals(stream, n, max_degree)], order[1:])


def fill_growth_parents(stream: Stream, labels: Stream, out: Ints) -> None:
    """Fill each row with the parents of an uncapped `growth_tree`, and -1 for its root."""
    count, n = out.shape
    parents, nodes = _recursive_trees(stream, labels, n, count)
    parents[::n] = -1
    out.reshape(-1)[nodes + _row_starts(n, count)] = parents


def _recursive_trees(stream: Stream, labels: Stream, n: int, count: int) -> tuple[Ints, Ints]:
    """Return the parents and the nodes of each tree in turn, as they arrive. A root is its own.

    The labels have their own stream so that a tree does not depend on how many follow it.
    """
    earlier = stream.integers_below(np.tile(np.arange(n).clip(min=1), count))
    nodes = labels.permutations(n, count).reshape(-1)
    return nodes.take(earlier + _row_starts(n, count)), nodes


def _capped_arrivals(stream: Stream, n: int, max_degree: int) -> list[int]:
    """Return the parents of nodes `1..n-1`, which arrive in that order."""
    room = [max_degree] + [max_degree - 1] * (n - 1)
    with_room = [0]
    parents = []
    for child in range(1, n):
        position = stream.integer(len(with_room))
        parent = with_room[position]
        parents.append(parent)
        room[parent] -= 1
        if room[parent]:
            with_room.append(child)
        else:
            with_room[position] = child
    return parents


def uniform_tree_with_degrees(stream: Stream, degrees: Ints) -> Ints:
    """Return a uniform tree with these degrees, rooted at 0."""
    n = len(degrees)
    walk = np.zeros(n, np.int64)
    if n > 2:
        copies = np.arange(n, dtype=np.int32).repeat(degrees - 1)
        walk[1:-1] = copies.take(stream.permutation(n - 2))
    return _decode_walk(walk)


def growth_tree_with_degrees(stream: Stream, degrees: Ints) -> Ints:
    """Join a uniform outside node to a uniform tree node with room, until none is outside.

    While the tree has one free end, a leaf may take it only as the last node.
    """
    room = degrees.tolist()
    root = stream.integer(len(room))
    leaves = [node for node, degree in enumerate(room) if degree == 1 and node != root]
    inner = [node for node, degree in enumerate(room) if degree > 1 and node != root]
    with_room, free_ends = [root], room[root]
    parents, children = [], []
    while leaves or inner:
        position = stream.integer(len(with_room))
        parent = with_room[position]
        room[parent] -= 1
        if not room[parent]:
            swap_pop(with_room, position)
        pick = stream.integer(len(inner) + (0 if free_ends == 1 and inner else len(leaves)))
        child = swap_pop(inner, pick) if pick < len(inner) else swap_pop(leaves, pick - len(inner))
        room[child] -= 1
        if room[child]:
            with_room.append(child)
        free_ends += room[child] - 1
        parents.append(parent)
        children.append(child)
    return edge_rows(parents, children)


def swap_pop(items: list[int], position: int) -> int:
    """Remove and return an item in constant time, by moving the last one into its position."""
    items[position], items[-1] = items[-1], items[position]
    return items.pop()


def uniform_binary_tree(stream: Stream, n: int) -> tuple[Ints, int]:
    """Decode a uniform code in which no node comes more than twice."""
    edges = decode(capped_sequence(stream, n, n - 1, 2))
    return edges, root_of(edges)


def growth_binary_tree(stream: Stream, n: int) -> tuple[Ints, int]:
    """Grow a tree with degrees up to 3, and root it at a uniform node of a lower degree."""
    edges = growth_tree(stream, n, 3)
    return edges, _node_with_degree_at_most(stream, edges, 2)


def joined_binary_tree(stream: Stream, n: int) -> tuple[Ints, int]:
    """Grow trees on `0..root` and on `root..n-1`, with the root as a leaf of each."""
    root = stream.integer(n)
    sides = []
    for start, size in (0, root + 1), (root, n - root):
        edges = growth_tree(stream, size, 3)
        leaf = _node_with_degree_at_most(stream, edges, 1)
        names = np.arange(start, start + size)
        names[[leaf, root - start]] = root, start + leaf
        sides.append(names.take(edges))
    return np.concatenate(sides), root


def _node_with_degree_at_most(stream: Stream, edges: Ints, degree: int) -> int:
    nodes = np.flatnonzero(np.bincount(edges.ravel(), minlength=1) <= degree)
    return int(nodes[stream.integer(len(nodes))])
