"""From a seed and some bytes to the structure of a graph: the mechanism behind every strategy.

The seed picks a size and a shape, and is what finds a bug. The bytes take parts of the shape away
and tidy what is left, and are what Hypothesis shrinks. The family then repairs the result, so no
choice is ever rejected.
"""

from bisect import bisect_right
from dataclasses import replace
from itertools import chain, count
from random import Random

from .._families import MIRRORED, Layout, Space
from .._graph import Edit
from . import _steering
from ._edits import reduced
from ._steering import REACH, STYLES

# Hypothesis allows a test 8,192 bytes. Past these counts, nodes and edges share their bytes.
_MOST_NODE_BYTES = 512
_MOST_EDGE_BYTES = 768
_MOST_FALLBACK_NODES = 16


class Encoding:
    """How many bytes a graph of `space` takes. It is the same for every seed."""

    def __init__(self, space: Space) -> None:
        family, n = space.family, space.sizes[-1]
        most_edges = min(family.edge_counts(n).stop - 1, 8 * n + 8, _MOST_EDGE_BYTES)
        node_bytes = min(n, _MOST_NODE_BYTES) + REACH if family.edits_nodes else 0
        self.space = space
        self.edge_bytes = most_edges if family.edits_edges else 0
        self.length = STYLES + self.edge_bytes + node_bytes + 2


class Sample:
    """What a seed and `encoding.length` bytes make of a space."""

    def __init__(self, encoding: Encoding, seed: int, data: bytes) -> None:
        self._space = space = encoding.space
        self._choices = _steering.split(data, encoding.edge_bytes)
        # Hypothesis favors a few integers, but draws bytes evenly: one byte keeps seeds apart.
        self.rng = rng = Random(seed << 8 | self._choices.seed_byte)
        self.n = n = space.pick_size(rng)
        self.pairs = pairs = space.family.repair(n, space.family.shape(rng, n), rng)
        self.whole = Edit.whole(n, pairs, *space.pick_terminals(rng, n, pairs))
        self._layout = Layout(rng, n, pairs, space.family.bounds.directed)

    def edit(self, most_nodes: int | None = None) -> Edit:
        """A member of the family, as an edit of the shape. An added edge may have any id."""
        space, choices, family = self._space, self._choices, self._space.family
        if most_nodes is not None:
            space = replace(space, sizes=space.sizes[: bisect_right(space.sizes, most_nodes)])
        escape = _steering.escape(choices, family.repairs_anything)
        edit = reduced(self.whole, escape.nodes, choices.edges, bool(family.bounds.connected))
        edit, renumbering = _glued(edit, escape)
        if edit is not self.whole or self.n > space.sizes[-1]:
            edit = _mended(space, self._padded(edit))
        if choices.fallback == len(family.fallbacks) and renumbering == MIRRORED:
            renumbering = 0  # The gluing that came with the mirror image may not have needed it.
        elif choices.fallback <= len(family.fallbacks):
            edit = self._fallback(edit)
        return self._layout.arrange(family, edit, choices.styles, renumbering)

    def _padded(self, edit: Edit) -> Edit:
        """Bring back as many deleted nodes as the least size needs."""
        missing = self._space.sizes[0] - len(edit.nodes)
        if missing <= 0:
            return edit
        if not edit.nodes:
            return self.whole.with_edges([]).without_nodes(range(missing, self.n))
        gone = sorted(set(self.whole.nodes).difference(edit.nodes))
        return edit.with_nodes(edit.nodes + gone[-missing:])

    def _fallback(self, edit: Edit) -> Edit:
        """The largest fallback graph of the chosen kind that is smaller than `edit`.

        If there is none, or other bytes can still be lowered, it is the least member. That one
        seldom fails, so the shrinker leaves the byte high, and can come back to it.
        """
        family, sizes, kind = self._space.family, self._space.sizes, self._choices.fallback
        is_due = _steering.is_at_minimum(self._choices) and kind < len(family.fallbacks)
        top = bisect_right(sizes, len(edit.nodes)) if is_due else 0
        for n in reversed(sizes[max(top - 2, 0) : top]):
            pairs = family.repair(
                n, family.fallbacks[kind](min(n, _MOST_FALLBACK_NODES)), Random(0)
            )
            if (n, len(pairs)) < (len(edit.nodes), len(edit.edges)):
                break
        else:
            n, pairs = sizes[0], family.repair(sizes[0], [], Random(0))
        nodes = sorted(edit.nodes)[:n]
        ids = chain((index for _, _, index in edit.edges), count(len(self.pairs)))
        edges = [(nodes[u], nodes[v], index) for (u, v), index in zip(pairs, ids, strict=False)]
        ends = zip(edit.terminals, (0, 0, -1), strict=True)
        return Edit(nodes, edges, *(None if old is None else nodes[end] for old, end in ends))


def _glued(edit: Edit, escape: _steering.Escape) -> tuple[Edit, int]:
    """The edit after the escape's gluings, and the renumbering that goes with it."""
    renumbering = escape.renumbering
    for node, steps in escape.gluings:
        if node in edit.nodes:
            place = edit.nodes.index(node) + steps
            if place >= len(edit.nodes):  # This pair is also tried from its other node.
                renumbering = MIRRORED
            edit = edit.merged([(edit.nodes[place % len(edit.nodes)], node)])
    return edit, renumbering


def _mended(space: Space, edit: Edit) -> Edit:
    member = space.mend(edit)
    assert member is not None  # The edit has at least the least size.
    return member
