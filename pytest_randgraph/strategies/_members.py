"""From choices to a member of a family: the one mechanism behind every strategy.

A seed picks a size and a shape, and a string of bytes then takes parts of it away and tidies
what is left. The seed is what finds a bug, and the bytes are what Hypothesis shrinks.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from random import Random

from .._topology import Edge
from ._families import Family
from ._fates import apply_fates
from ._layout import Layout

# Hypothesis allows a test 8,192 bytes. Past these counts, nodes and edges share their fates.
_MOST_NODE_FATES = 512
_MOST_EDGE_FATES = 768
_STYLE_BYTES = 4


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

    @property
    def node_fates(self) -> int:
        return min(max(self.sizes[-1], 1), _MOST_NODE_FATES)

    @property
    def script_length(self) -> int:
        n = self.sizes[-1]
        most_edges = max(self.family.edge_counts(n).stop - 1, 1)
        return _STYLE_BYTES + self.node_fates + min(most_edges, 8 * n + 8, _MOST_EDGE_FATES)

    def pick_size(self, rng: Random) -> int:
        """Mostly near the top, since a large graph holds many small ones, but any may come."""
        total = len(self.sizes)
        kind = rng.random()
        if kind < 0.10:
            return self.sizes[rng.randrange(min(total, 6))]
        if kind < 0.28:
            return self.sizes[rng.randrange(total)]
        return self.sizes[total - 1 - int(total * 0.4 * rng.random() ** 3)]


class Sample:
    """What a seed and a script of `space.script_length` bytes make of a space."""

    def __init__(self, space: Space, seed: int, script: bytes) -> None:
        self._space = space
        self._styles, self._fates = script[1:_STYLE_BYTES], script[_STYLE_BYTES:]
        # Hypothesis favors a few integers, and draws bytes evenly: one byte keeps seeds apart.
        self.rng = rng = Random(seed << 8 | script[0])
        self._n = space.pick_size(rng)
        self.edges = space.family.repair(self._n, space.family.shape(rng, self._n), rng)
        self._layout = Layout(rng, self._n, self.edges, space.family.bounds.directed)

    def member(self, most_nodes: int | None = None) -> Member:
        family, split = self._space.family, self._space.node_fates
        nodes, edges = apply_fates(
            self._n,
            self.edges,
            self._fates[:split],
            self._fates[split:],
            bool(family.bounds.connected) and family.renumbered,
        )
        nodes = self._resized(nodes, edges, most_nodes)
        if len(nodes) < self._n or list(edges.values()) != self.edges:
            edges = self._repaired(nodes, edges)
        numbering, order, turning = self._styles
        number = self._layout.numbers(family, nodes, list(edges.values()), numbering)
        edges = {index: (number[u], number[v]) for index, (u, v) in edges.items()}
        edges = self._layout.written(edges, family.bounds.directed, order, turning)
        return Member(len(nodes), number[0] if family.rooted else None, edges)

    def _resized(self, nodes: list[int], edges: dict[int, Edge], most: int | None) -> list[int]:
        """Drop the least connected nodes, or bring some back, to reach a size of the space."""
        sizes = self._space.sizes
        wanted = len(nodes) if most is None else min(most, len(nodes))
        size = sizes[max(bisect_right(sizes, wanted) - 1, 0)]
        if size > len(nodes):
            gone = sorted(set(range(self._n)).difference(nodes))
            nodes = nodes + gone[len(nodes) - size :]
        elif size < len(nodes):
            degrees = Counter(v for edge in edges.values() for v in edge)
            nodes = sorted(nodes, key=lambda v: -degrees[v])[:size]
        return sorted(nodes)

    def _repaired(self, nodes: list[int], edges: dict[int, Edge]) -> dict[int, Edge]:
        """A member on `range(len(nodes))`. An edge that it adds takes an unused index."""
        place = {node: place for place, node in enumerate(nodes)}
        indices: dict[Edge, list[int]] = defaultdict(list)
        pairs = []
        for index, (u, v) in edges.items():
            # A loop that was not one at first is an edge inside a contracted group.
            if u in place and v in place and (u != v or len(set(self.edges[index])) == 1):
                pairs.append((place[u], place[v]))
                indices[pairs[-1]].append(index)
        unused = (index for index in count() if index not in edges)
        return {
            indices[pair].pop(0) if indices[pair] else next(unused): pair
            for pair in self._space.family.repair(len(nodes), pairs, Random(0))
        }
