"""From choices to a member of a family: the one mechanism behind every strategy.

A seed picks a size and a shape, and a string of bytes then takes parts of it away and tidies
what is left. The seed is what finds a bug, and the bytes are what Hypothesis shrinks.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count
from random import Random

from .._families import MIRRORED, Family, Layout, end_counts
from .._util import Edge
from ._fates import REACH, Fates

# Hypothesis allows a test 8,192 bytes. Past these counts, nodes and edges share their fates.
_MOST_NODE_FATES = 512
_MOST_EDGE_FATES = 768
# A script is three styles, the fates, a last resort, and a salt for the seed. The shrinker
# works from the end, and should tidy last. The salt stays high, and the shrinker would pour it
# into any byte that came after it.
_STYLES = 3
_TRAILER = 2
_CLASSIC_NODES = 16


@dataclass(frozen=True)
class Member:
    n: int
    root: int | None
    # Each edge is under the index that it had in the shape, and finds its weight by that.
    edges: dict[int, Edge]


@dataclass(frozen=True)
class Space:
    """The members of `family` whose number of nodes is one of `sizes`, which are in order."""

    family: Family
    sizes: Sequence[int] = field(repr=False)

    @cached_property
    def edge_fates(self) -> int:
        n = self.sizes[-1]
        wanted = min(self.family.edge_counts(n).stop - 1, 8 * n + 8, _MOST_EDGE_FATES)
        return wanted if self.family.fated_edges else 0

    @cached_property
    def script_length(self) -> int:
        node_fates = min(self.sizes[-1], _MOST_NODE_FATES) + REACH if self.family.fated_nodes else 0
        return _STYLES + self.edge_fates + node_fates + _TRAILER

    def pick_size(self, rng: Random) -> int:
        """Mostly near the top, since a large graph holds many small ones, but any may come."""
        total = len(self.sizes)
        kind = rng.random()
        if kind < 0.1 or total <= 3:
            return self.sizes[max(rng.randrange(6), rng.randrange(2)) % total]
        if kind < 0.28:
            return self.sizes[int(3 * (total / 3) ** rng.random()) % total]
        return self.sizes[total - 1 - int(total * 0.4 * rng.random() ** 3)]


class Sample:
    """What a seed and a script of `space.script_length` bytes make of a space."""

    def __init__(self, space: Space, seed: int, script: bytes) -> None:
        self._space = space
        self._fates = Fates(
            script[_STYLES:-_TRAILER], space.edge_fates, space.family.repairs_anything
        )
        self._styles = script[:_STYLES]
        self._last_resort, salt = script[-_TRAILER:]
        # Hypothesis favors a few integers, and draws bytes evenly: one byte keeps seeds apart.
        self.rng = rng = Random(seed << 8 | salt)
        self._n = space.pick_size(rng)
        self.edges = space.family.repair(self._n, space.family.shape(rng, self._n), rng)
        self._layout = Layout(rng, self._n, self.edges, space.family.bounds.directed)

    def member(self, most_nodes: int | None = None) -> Member:
        family = self._space.family
        nodes, edges, twist = self._fates.apply(self._n, self.edges, bool(family.bounds.connected))
        nodes = self._resized(nodes, edges, most_nodes)
        if len(nodes) < self._n or list(edges.values()) != self.edges:
            edges = self._repaired(nodes, edges)
        if self._last_resort == len(family.classics) and twist == MIRRORED:
            twist = 0  # The gluing that came with it may not have needed it.
        elif self._last_resort <= len(family.classics):
            nodes, edges = self._swapped_for_classic(nodes, edges)
        numbering, order, turning = self._styles
        number = self._layout.numbers(family, nodes, list(edges.values()), numbering, twist)
        edges = {index: (number[u], number[v]) for index, (u, v) in edges.items()}
        edges = self._layout.written(edges, family.bounds.directed, order, turning)
        return Member(len(nodes), number[0] if family.rooted else None, edges)

    def _swapped_for_classic(
        self, nodes: list[int], edges: dict[int, Edge]
    ) -> tuple[list[int], dict[int, Edge]]:
        """The largest graph of a classic kind that is smaller than this one.

        If there is none, or the fates have not settled, it is the least member. That one seldom
        fails, so the shrinker leaves this byte high, and can come back to it.
        """
        family, sizes = self._space.family, self._space.sizes
        is_due = self._fates.settled and self._last_resort < len(family.classics)
        top = bisect_right(sizes, len(nodes)) if is_due else 0
        for n in reversed(sizes[max(top - 2, 0) : top]):
            pairs = family.classics[self._last_resort](min(n, _CLASSIC_NODES))
            pairs = family.repair(n, pairs, Random(0))
            if (n, len(pairs)) < (len(nodes), len(edges)):
                break
        else:
            n, pairs = sizes[0], family.repair(sizes[0], [], Random(0))
        return nodes[:n], dict(zip(chain(edges, count(len(self.edges))), pairs, strict=False))

    def _resized(self, nodes: list[int], edges: dict[int, Edge], most: int | None) -> list[int]:
        """Drop the least connected nodes, or bring some back, to reach a size of the space."""
        sizes = self._space.sizes
        wanted = len(nodes) if most is None else min(most, len(nodes))
        size = sizes[max(bisect_right(sizes, wanted) - 1, 0)]
        if size > len(nodes):
            gone = sorted(set(range(self._n)).difference(nodes))
            nodes = nodes + gone[len(nodes) - size :]
        elif size < len(nodes):
            degrees = end_counts(edges.values())
            nodes = sorted(nodes, key=lambda v: -degrees[v])[:size]
        return sorted(nodes)

    def _repaired(self, nodes: list[int], edges: dict[int, Edge]) -> dict[int, Edge]:
        """A member on `range(len(nodes))`. An edge that it adds takes an unused index."""
        place = {node: place for place, node in enumerate(nodes)}
        indices: dict[Edge, list[int]] = defaultdict(list)
        pairs = []
        for index, (u, v) in edges.items():
            if u in place and v in place:
                pairs.append((place[u], place[v]))
                indices[pairs[-1]].append(index)
        unused = (index for index in count() if index not in edges)
        return {
            indices[pair].pop(0) if indices[pair] else next(unused): pair
            for pair in self._space.family.repair(len(nodes), pairs, Random(0))
        }
