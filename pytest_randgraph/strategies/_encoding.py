"""From a seed and some bytes to the structure of a graph: the mechanism behind every strategy.

The seed picks a size and a shape, and is what finds a bug. The bytes take parts of the shape away
and tidy what is left, and are what Hypothesis shrinks. The family then repairs the result, so no
choice is ever rejected.

Here is one example, for connected graphs of up to four nodes. There are three style bytes, a byte
for each of the six edges that could be there, one for each node, and then some that ask for a way
out of a local minimum: a fallback graph such as a cycle, or a retry. Here those stay high.

>>> from pytest_randgraph._families import Bounds, Family
>>> encoding = Encoding(Space(Family(Bounds(connected=True)), sizes=[1, 2, 3, 4]))
>>> def decode(styles, edges, nodes):
...     return Decoder(encoding, seed=114, data=bytes([*styles, *edges, *nodes, *[9] * 10]))

This seed builds a square with the diagonal (0, 3). High bytes keep all of it, and leave the
numbers, the order of the edges and the way each is written random:

>>> found = decode([9, 9, 9], edges=[9, 9, 9, 9, 9, 9], nodes=[9, 9, 9, 9])
>>> found.pairs
[(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)]
>>> found.edit().pairs()
[(2, 0), (0, 3), (0, 1), (2, 1), (1, 3)]

Say that the test fails on any cycle. The shrinker lowers the byte of edge 2 to 0, which deletes the
diagonal, and that of edge 0 to 1, which contracts (0, 1). The other bytes stop at 2, the lowest
value that keeps. The styles reach 0, and ask for the simplest numbers, sorted edges and `u < v`:

>>> smallest = decode([0, 0, 0], edges=[1, 2, 0, 2, 2, 0], nodes=[2, 2, 2, 2]).edit()
>>> smallest.pairs()
[(0, 1), (0, 2), (1, 2)]

Its nodes and edges keep their ids from the shape, and find their weights and data by those:

>>> smallest.nodes, [index for _, _, index in smallest.edges]
([1, 2, 3], [1, 3, 4])
"""

from bisect import bisect_right
from collections.abc import Container
from dataclasses import replace
from itertools import accumulate, chain, count, pairwise, starmap
from random import Random
from typing import NamedTuple

from .._families import Family, Space
from .._graph import Edit, Link
from .._sampling import renumbered
from .._util import Edge, end_counts, move_to_front, positions, search_order, topological_order
from ._edits import KEEP, reduced
from ._retries import RETRY_BYTES, nearby, retry_steps

# Hypothesis allows a test 8,192 bytes. Past these counts, nodes and edges share their bytes.
_MOST_NODE_BYTES = 512
_MOST_EDGE_BYTES = 768
_MOST_FALLBACK_NODES = 16


class Choices(NamedTuple):
    """The parts of the bytes that Hypothesis draws for one graph, in their order."""

    styles: bytes  # How to number the nodes, order the edges, and write each edge.
    edges: bytes  # See `_edits`.
    nodes: bytes
    fallback: int  # A low value replaces the graph with a fallback graph, such as a cycle.
    retries: bytes  # See `_retries`.
    seed_byte: int  # Keeps seeds apart: Hypothesis favors a few integers, but draws bytes evenly.


class Encoding:
    """The byte layout for the graphs of `space`. It is the same for every seed."""

    def __init__(self, space: Space, has_values: bool = False) -> None:
        family, n = space.family, space.sizes[-1]
        edges = min(family.edge_counts(n).stop - 1, 8 * n + 8, _MOST_EDGE_BYTES)
        nodes = min(n, _MOST_NODE_BYTES)
        retries = RETRY_BYTES * (3 if has_values else 1)  # The values must be right as well.
        sizes = STYLE_BYTES, edges * family.edits_edges, nodes * family.edits_nodes, 1, retries
        self._parts = list(starmap(slice, pairwise(accumulate(sizes, initial=0))))
        self.length = sum(sizes) + 1
        self.space = space

    def split(self, data: bytes) -> Choices:
        styles, edges, nodes, fallback, retries = (data[part] for part in self._parts)
        return Choices(styles, edges, nodes, fallback[0], retries, data[-1])


class Decoder:
    """What a seed and `encoding.length` bytes make of a space."""

    def __init__(self, encoding: Encoding, seed: int, data: bytes) -> None:
        self._space = space = encoding.space
        self._choices = encoding.split(data)
        self.rng = rng = Random(seed << 8 | self._choices.seed_byte)
        self.n = n = space.pick_size(rng)
        self.pairs = pairs = space.family.repair(n, space.family.shape(rng, n), rng)
        self.whole = Edit.whole(n, pairs, *space.pick_terminals(rng, n, pairs))
        self._numbering = Numbering(rng, space.family, self.whole)

    def edit(self, special: Container[int] = (), most_nodes: int | None = None) -> Edit:
        """A member of the family, as an edit of the shape. An added edge may have any id.

        `special` are the nodes whose data a retry should keep.
        """
        space, choices, family = self._space, self._choices, self._space.family
        if most_nodes is not None:
            space = replace(space, sizes=space.sizes[: bisect_right(space.sizes, most_nodes)])
        edit = reduced(self.whole, choices.nodes, choices.edges, family.bounds)
        if edit is not self.whole or self.n > space.sizes[-1]:
            edit = _mended(space, self._padded(edit))
        numbering = self._numbering
        if steps := retry_steps(choices.retries):
            rng = Random(choices.retries)
            smaller = self._is_at_minimum() and nearby(space, edit, steps, special, rng)
            edit = smaller or self._least(edit)
            if rng.random() < 0.5:
                numbering = Numbering(rng, family, self.whole)
        if choices.fallback < len(family.fallbacks):
            edit = self._fallback(edit) or self._least(edit)
        return numbering.arrange(edit, choices.styles)

    @property
    def retry(self) -> Random | None:
        """The source of new values, if this is a retry."""
        retries = self._choices.retries
        return Random(retries[::-1]) if retry_steps(retries) else None

    def _is_at_minimum(self) -> bool:
        """Whether the shrinker has lowered every byte of a node or an edge as far as it can."""
        return max(self._choices.edges + self._choices.nodes, default=KEEP) <= KEEP

    def _padded(self, edit: Edit) -> Edit:
        """Bring back as many deleted nodes as the least size needs."""
        missing = self._space.sizes[0] - len(edit.nodes)
        if missing <= 0:
            return edit
        if not edit.nodes:
            return self.whole.with_edges([]).without_nodes(range(missing, self.n))
        gone = sorted(set(self.whole.nodes).difference(edit.nodes))
        return edit.with_nodes(edit.nodes + gone[-missing:])

    def _fallback(self, edit: Edit) -> Edit | None:
        """At a minimum, the largest fallback graph of the chosen kind that is smaller."""
        family, sizes = self._space.family, self._space.sizes
        top = bisect_right(sizes, len(edit.nodes)) if self._is_at_minimum() else 0
        for n in reversed(sizes[max(top - 2, 0) : top]):
            pairs = family.fallbacks[self._choices.fallback](min(n, _MOST_FALLBACK_NODES))
            smaller = self._in_place_of(edit, n, pairs)
            if (n, len(smaller.edges)) < (len(edit.nodes), len(edit.edges)):
                return smaller
        return None

    def _least(self, edit: Edit) -> Edit:
        """The least member, for a fallback or a retry that is asked for before a local minimum.

        It seldom fails, so the shrinker leaves that byte high, and tries it again later.
        """
        return self._in_place_of(edit, self._space.sizes[0], [])

    def _in_place_of(self, edit: Edit, n: int, pairs: list[Edge]) -> Edit:
        """A member near to `pairs`, which takes over the ids of `edit`, and so its values."""
        pairs = self._space.family.repair(n, pairs, Random(0))
        nodes = sorted(edit.nodes)[:n]
        ids = chain((index for _, _, index in edit.edges), count(len(self.pairs)))
        edges = [(nodes[u], nodes[v], index) for (u, v), index in zip(pairs, ids, strict=False)]
        ends = zip(edit.terminals, (0, 0, -1), strict=True)
        root, source, target = (None if old is None else nodes[end] for old, end in ends)
        return Edit(nodes, edges, root, source, target)


def _mended(space: Space, edit: Edit) -> Edit:
    member = space.mend(edit)
    assert member is not None  # The edit has at least the least size.
    return member


STYLE_BYTES = 3
# The tidiest form, and a second one that is still easy to read. Any higher byte keeps the ranks.
_SIMPLEST, _SIMPLE = range(2)


class Numbering:
    """A numbering that lasts while a graph shrinks, and that the shrinker can tidy.

    The seed ranks the nodes and edges of the whole shape, so those that are left after a deletion
    keep their order. Three style bytes then ask for tidier forms: of the numbers, of the order of
    the edges, and of the way each edge is written. The shrinker lowers them where it can.
    """

    def __init__(self, rng: Random, family: Family, whole: Edit) -> None:
        self._family = family
        _, number, links, edges = renumbered(rng, family, len(whole.nodes), whole.edges)
        self._node_ranks = number
        self._edge_ranks = positions([index for _, _, index in links])
        self._turned = {
            index for (u, _, index), edge in zip(links, edges, strict=True) if edge[0] != number[u]
        }

    def arrange(self, edit: Edit, styles: bytes) -> Edit:
        """The same member with its nodes and its edges in their final order."""
        if self._family.renumbered:
            edit = edit.with_nodes(self._nodes(edit, styles[0]))
        return edit.with_edges(self._edges(edit, styles[1], styles[2]))

    def _nodes(self, edit: Edit, style: int) -> list[int]:
        if style == _SIMPLEST:
            return _simplest_order(edit, self._family.bounds.directed)
        order = sorted(edit.nodes, key=self._node_ranks.__getitem__)
        if style == _SIMPLE:
            position = positions(edit.nodes)
            found = search_order(len(order), edit.pairs(), [position[node] for node in order])
            return [edit.nodes[v] for v in found]
        return order

    def _edges(self, edit: Edit, order_style: int, turn_style: int) -> list[Link]:
        directed = self._family.bounds.directed
        number, edges = positions(edit.nodes), edit.edges
        if not directed and turn_style == _SIMPLEST:
            edges = [(u, v, i) if number[u] <= number[v] else (v, u, i) for u, v, i in edges]
        else:
            edges = [(v, u, i) if i in self._turned else (u, v, i) for u, v, i in edges]
        if order_style > _SIMPLE:  # An edge that the repair has added may have no rank.
            return sorted(edges, key=lambda edge: self._edge_ranks.get(edge[2], edge[2]))

        def ends(edge: Link) -> Edge:
            u, v = number[edge[0]], number[edge[1]]
            return (u, v) if directed or u <= v else (v, u)

        return sorted(edges, key=ends, reverse=order_style == _SIMPLE)


def _simplest_order(edit: Edit, directed: bool) -> list[int]:
    """Breadth first from the root, the source or the node of highest degree, with the target last.

    A path is numbered from one end, and a DAG in topological order.
    """
    n, edges = len(edit.nodes), edit.pairs()
    degrees = end_counts(edges)
    starts = sorted(range(n), key=lambda v: (not degrees[v], degrees[v] == 2, -degrees[v]))
    first = edit.source if edit.root is None else edit.root
    if first is not None:
        starts = move_to_front(starts, edit.nodes.index(first))
    order = search_order(n, edges, starts)
    if directed:
        position = positions(order)
        forward = topological_order(n, sorted((position[u], position[v]) for u, v in edges))
        if forward is not None:
            order = sorted((order[v] for v in forward), key=lambda v: not degrees[v])
    return sorted((edit.nodes[v] for v in order), key=lambda v: (v != first, v == edit.target))
