"""Rodionov and Choo's spanning tree from edge weights, with a degree cap and full rollback.

Each step adds an edge from the tree to an outside node, in proportion to its weight among the
edges that can still lead to a full tree. Ruling out a hopeless edge early, or for longer, does
not change that distribution, so the rollback skips as much as it can prove.
"""

import bisect
from typing import NamedTuple

import numpy as np

from .stream import Floats, Ints, Stream


class NoSuchTree(Exception):
    """The search has proved that the positive pairs hold no spanning tree within the cap."""


class GaveUp(Exception):
    """The budget ran out."""


class _Ban(NamedTuple):
    """No full tree holds the first `kept` edges and also this one."""

    kept: int
    parent: int
    child: int


def rollback_budget(n: int) -> int:
    """Return how many times the search may roll back. One time costs about `n` steps."""
    return max(20_000 // n, 100)


def grown_spanning_tree(stream: Stream, weights: Floats, cap: int) -> Ints:
    """Return a spanning tree of a symmetric matrix, with degrees up to `cap`."""
    n = len(weights)
    search = _Search(weights, cap, root=stream.integer(n))
    search.grow(stream)
    for _ in range(rollback_budget(n)):
        if len(search.edges) == n - 1:
            break
        if search.roll_back():
            search.grow(stream)
    if len(search.edges) < n - 1:
        raise GaveUp
    return np.array(search.edges, np.int64).reshape(-1, 2)


def may_have_tree(weights: Floats, cap: int) -> bool:
    """Return false if the positive pairs are disconnected, or a cut node must break the cap."""
    return not _Search(weights, cap, root=0).is_hopeless(0)


class _Search:
    """A partial tree, and the edges that are known not to extend it."""

    def __init__(self, weights: Floats, cap: int, root: int) -> None:
        self._weights, self._cap, self._root = weights, cap, root
        rows = np.packbits(weights > 0, axis=1, bitorder="little")
        self._neighbors = [int.from_bytes(row.tobytes(), "little") for row in rows]
        self._bans: list[_Ban] = []
        self.edges: list[tuple[int, int]] = []

    def grow(self, stream: Stream) -> None:
        """Add edges until the tree is full, or at a dead end."""
        room, inside = self._state(len(self.edges))
        frontier = _Frontier(self._weights, self._bans, room, inside)
        while (edge := frontier.draw(stream)) is not None:
            self.edges.append(edge)
            frontier.add(*edge)

    def roll_back(self) -> bool:
        """Remove and ban the first edge that is provably wrong. Return whether there is hope."""
        wrong = bisect.bisect_left(range(len(self.edges)), True, key=self.is_hopeless)
        if wrong == 0:
            raise NoSuchTree
        ban = _Ban(wrong - 1, *self.edges[wrong - 1])
        self._bans = [old for old in self._bans if old.kept <= ban.kept] + [ban]
        del self.edges[ban.kept :]
        return not self.is_hopeless(ban.kept)

    def is_hopeless(self, kept: int) -> bool:
        """Return true if the first `kept` edges provably lead to no full tree.

        They do not if some node is out of reach, or is the only way into more parts of the graph
        than it has room for. This is one depth-first search, with sets of nodes held as bits.
        """
        room, inside = self._state(kept)
        neighbors = self._neighbors.copy()
        for ban in self._bans:
            if ban.kept <= kept:
                neighbors[ban.parent] &= ~(1 << ban.child)
                neighbors[ban.child] &= ~(1 << ban.parent)
        starts = [node for node in inside if room[node]]
        unseen = (1 << len(room)) - 1 - sum(1 << node for node in inside)
        usable = unseen + sum(1 << node for node in starts)
        for start in starts:
            path = [(start, unseen)]  # Each node, with what was unseen just before it.
            while path:
                node, before = path[-1]
                if ahead := neighbors[node] & unseen:
                    step = ahead.bit_length() - 1
                    path.append((step, unseen))
                    unseen ^= 1 << step
                    continue
                path.pop()
                if path:
                    # By now neighbors[node] is the union over its subtree, before ^ unseen.
                    above = path[-1][0]
                    if neighbors[node] & usable & ~(before ^ unseen) == 1 << above:
                        room[above] -= 1
                        if room[above] < 0:
                            return True
                    neighbors[above] |= neighbors[node]
        return unseen != 0

    def _state(self, kept: int) -> tuple[list[int], list[int]]:
        """Return how many more children each node may have, and the nodes in the tree."""
        room = [self._cap - 1] * len(self._weights)
        room[self._root] += 1
        for parent, _ in self.edges[:kept]:
            room[parent] -= 1
        return room, [self._root] + [child for _, child in self.edges[:kept]]


class _Frontier:
    """The candidate edges, with their total weight at each outside node: O(n) for a step."""

    def __init__(
        self, weights: Floats, bans: list[_Ban], room: list[int], inside: list[int]
    ) -> None:
        self._weights, self._room = weights, room
        self._banned: dict[int, list[int]] = {}
        for _, parent, child in bans:
            self._banned.setdefault(parent, []).append(child)
            self._banned.setdefault(child, []).append(parent)
        n = len(weights)
        self._outside, self._open = np.ones(n, np.bool_), np.zeros(n, np.bool_)
        self._pull, self._peak = np.zeros(n), np.zeros(n)
        self._outside[inside] = False
        for node in inside:
            self._enter(node)

    def draw(self, stream: Stream) -> tuple[int, int] | None:
        """Return a candidate in proportion to its weight, if there is one."""
        cumulative = (self._pull * self._outside).cumsum()
        if cumulative[-1] == 0:
            return None
        child = int(stream.weighted(cumulative, 1)[0])
        parent = int(stream.weighted((self._row(child) * self._open).cumsum(), 1)[0])
        return parent, child

    def add(self, parent: int, child: int) -> None:
        """Move `child` into the tree."""
        self._outside[child] = False
        self._enter(child)
        self._room[parent] -= 1
        if not self._room[parent]:
            self._close(parent)

    def _enter(self, node: int) -> None:
        if self._room[node]:
            self._open[node] = True
            self._pull += self._row(node)

    def _close(self, node: int) -> None:
        self._open[node] = False
        np.maximum(self._peak, self._pull, out=self._peak)
        self._pull -= self._row(node)
        # Where most of a sum has cancelled, rounding errors would drown the small entries.
        stale = np.flatnonzero(self._outside & (self._pull < self._peak / 1024))
        sources = np.flatnonzero(self._open)
        if len(stale) <= len(sources):  # Either way, loop over the shorter side.
            fresh = np.array([self._row(v)[sources].cumsum()[-1] for v in stale.tolist()])
        else:
            fresh = sum((self._row(u)[stale] for u in sources.tolist()), np.zeros(len(stale)))
        self._pull[stale] = self._peak[stale] = fresh

    def _row(self, node: int) -> Floats:
        row: Floats = self._weights[node]
        if node in self._banned:
            row = row.copy()
            row[self._banned[node]] = 0
        return row
