"""Bounds on a graph's edges and degrees, and the repair that brings any pairs within them.

`repair` builds a `Draft`, which refuses edges that would break an upper bound. First come the edges
that connect the graph, then the given pairs, and last new edges until the lower bounds hold. Where
no new edge fits, an old one is moved or split to make room. A graph that is already within the
bounds comes back as it is.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise, product
from random import Random
from typing import Literal

from .._util import DisjointSets, Edge, breadth_first, components, neighbor_lists, pair_count

# "reachable" is for directed graphs: node 0 reaches every node.
Connected = bool | Literal["strongly", "reachable"]

UNBOUNDED = 10**18
_ATTEMPTS = 200


@dataclass(frozen=True)
class Bounds:
    """The keywords of `graphs`. A degree counts edge ends, as `Graph.degrees` does."""

    directed: bool = False
    connected: Connected = False
    min_edges: int = 0
    max_edges: int = UNBOUNDED
    min_degree: int = 0
    max_degree: int = UNBOUNDED
    self_loops: bool = False
    parallel_edges: bool = False

    @cached_property
    def are_simple(self) -> bool:
        return self == Bounds(self.directed)

    def capacity(self, n: int) -> int:
        """The number of edges that fit on `n` nodes, before any bound."""
        slots = pair_count(n, self.directed) + n * self.self_loops
        return UNBOUNDED if slots and self.parallel_edges else slots

    def edge_counts(self, n: int) -> range:
        """Every number of edges that a member with `n` nodes can have.

        Edges can be spread so evenly that degrees differ by at most one, with a path or a cycle
        through all the nodes among them. So it is enough to count edge ends.
        """
        if n == 0 and (self.connected or self.min_degree):
            return range(0)
        to_connect = 0
        if self.connected and n > 1:
            to_connect = n if self.connected == "strongly" else n - 1
        fewest = max(self.min_edges, to_connect, (n * self.min_degree + 1) // 2)
        most = min(self.max_edges, self.capacity(n), n * self.max_degree // 2)
        if n == 2 and self.self_loops and to_connect + 2 == self.capacity(n):
            # The exception: two joined nodes and one loop, which puts their degrees two apart.
            uneven = to_connect + 1
            if not self.min_degree < uneven < self.max_degree:
                fewest, most = fewest + (fewest == uneven), most - (most == uneven)
        return range(fewest, most + 1)


class Draft:
    """A graph being built, which refuses any edge that would break an upper bound."""

    def __init__(self, n: int, bounds: Bounds, caps: Sequence[int] | None = None) -> None:
        self.n = n
        self.bounds = bounds
        self.caps = [bounds.max_degree] * n if caps is None else caps
        self.degrees = [0] * n
        self.edges: list[Edge] = []
        self.parts = DisjointSets(n)
        self._taken: set[Edge] = set()
        is_unbounded = caps is None and bounds.max_degree == bounds.max_edges == UNBOUNDED
        self._takes_any_new_edge = is_unbounded and not bounds.parallel_edges

    def room(self, node: int) -> int:
        return self.caps[node] - self.degrees[node]

    def add(self, u: int, v: int) -> bool:
        bounds, degrees, caps = self.bounds, self.degrees, self.caps
        loop = u == v
        if (
            (u, v) in self._taken
            or degrees[u] + loop >= caps[u]
            or degrees[v] >= caps[v]
            or (loop and not bounds.self_loops)
            or len(self.edges) >= bounds.max_edges
        ):
            return False
        degrees[u] += 1
        degrees[v] += 1
        self.edges.append((u, v))
        if not bounds.parallel_edges:
            self._taken.add((u, v))
            if not bounds.directed:
                self._taken.add((v, u))
        return True

    def offer(self, pairs: Iterable[Edge]) -> None:
        if not self._takes_any_new_edge:
            for u, v in pairs:
                self.add(u, v)
            return
        # The same as `add`, without the checks that cannot fail: a search spends its time here.
        taken, degrees, edges = self._taken, self.degrees, self.edges
        directed, self_loops = self.bounds.directed, self.bounds.self_loops
        for pair in pairs:
            u, v = pair
            if pair not in taken and (u != v or self_loops):
                degrees[u] += 1
                degrees[v] += 1
                edges.append(pair)
                taken.add(pair)
                if not directed:
                    taken.add((v, u))

    def replace(self, index: int, *pairs: Edge) -> bool:
        """Put all of `pairs` in place of one edge, or else change nothing."""
        old = self._remove(index)
        others = len(self.edges)
        if all(self.add(u, v) for u, v in pairs):
            return True
        while len(self.edges) > others:
            self._remove(-1)
        self.add(*old)
        self.edges.insert(index, self.edges.pop())
        return False

    def _remove(self, index: int) -> Edge:
        u, v = self.edges.pop(index)
        self.degrees[u] -= 1
        self.degrees[v] -= 1
        self._taken.discard((u, v))
        if not self.bounds.directed:
            self._taken.discard((v, u))
        return u, v

    def span(self, pairs: Iterable[Edge]) -> None:
        """Add those of `pairs` that close no cycle."""
        parts, find = self.parts, self.parts.find
        for u, v in pairs:
            if (a := find(u)) != (b := find(v)) and self.add(u, v):
                parts.attach(b, into=a)
                if parts.count == 1:
                    return

    def link(self, trees: int = 1) -> None:
        """Chain the trees of a forest until `trees` are left. Each has a leaf, so each has room."""
        if self.parts.count <= trees:
            return
        joined: list[int] = []
        for tree in components(self.n, self.edges)[: self.parts.count - trees + 1]:
            while joined and not self.room(joined[-1]):
                joined.pop()
            if joined:
                self.add(joined[-1], next(filter(self.room, tree)))
            joined += tree


def repair(n: int, pairs: list[Edge], bounds: Bounds, rng: Random) -> list[Edge]:
    """A graph on `n` nodes within `bounds`, with as many of `pairs` as come easily."""
    if bounds.are_simple:  # The commonest bounds ask only for no loops and no parallel edges.
        first: dict[Edge, Edge] = {}
        for u, v in pairs:
            if u != v:
                first.setdefault((u, v) if u < v or bounds.directed else (v, u), (u, v))
        return list(first.values())
    for attempt in range(_ATTEMPTS):
        draft = Draft(n, bounds)
        if attempt:
            # A path or a cycle through all the nodes leaves the most freedom for the rest.
            pairs = rng.sample(pairs, len(pairs) // attempt)
            if bounds.connected and n > 1:
                tour = [0, *rng.sample(range(1, n), n - 1)]
                draft.offer(pairwise(tour + tour[: bounds.connected == "strongly"]))
        elif isinstance(bounds.connected, str):
            if not all(draft.add(u, v) for u, v in _backbone(n, pairs, bounds.connected)):
                continue
        elif bounds.connected:
            draft.span(pairs)
            draft.link()
        backbone = len(draft.edges)
        may_repeat = backbone and bounds.parallel_edges
        draft.offer((Counter(pairs) - Counter(draft.edges)).elements() if may_repeat else pairs)
        if _raise_degrees(draft, backbone, rng) and _raise_edge_count(draft, backbone, rng):
            return draft.edges
    # Not known to happen: the tests try every bound at small sizes, and tight ones at large.
    raise AssertionError(f"no graph on {n} nodes was found within {bounds}")  # pragma: no cover


def _backbone(n: int, arcs: list[Edge], connected: str) -> Iterable[Edge]:
    """A tree out of node 0 and, to connect strongly, one into it. Arcs are added only at need."""
    outward = list(_search_tree(arcs, range(n)))
    if connected != "strongly":
        return outward
    backward = [(v, u) for u, v in arcs + outward]
    inward = [(v, u) for u, v in _search_tree(backward, [0, *range(n - 1, 0, -1)])]
    return dict.fromkeys(outward + inward)


def _search_tree(arcs: list[Edge], starts: Sequence[int]) -> Iterator[Edge]:
    """Arcs by which the first of `starts` reaches them all: new ones only where it must."""
    before = dict(zip(starts[1:], starts, strict=False))
    parents = breadth_first(neighbor_lists(len(starts), arcs, directed=True), starts)
    return ((before[v] if u == v else u, v) for v, u in parents.items() if v in before)


def _pair_up(draft: Draft, ends: list[int], rng: Random, most: int | None = None) -> bool:
    """Join `ends` at random, by at most `most` edges. False if none was added."""
    rng.shuffle(ends)
    before = len(draft.edges)
    draft.offer(islice(zip(ends[::2], ends[1::2], strict=False), most))
    return len(draft.edges) > before


def _raise_degrees(draft: Draft, backbone: int, rng: Random) -> bool:
    least, degrees = draft.bounds.min_degree, draft.degrees
    if not least:
        return True
    nodes = range(draft.n)
    while _pair_up(draft, [v for v in nodes for _ in range(least - degrees[v])], rng):
        pass
    for u in nodes:
        while degrees[u] < least:
            others = sorted(filter(draft.room, rng.sample(nodes, draft.n)), key=degrees.__getitem__)
            if not (
                any(draft.add(u, v) or draft.add(v, u) for v in others)
                or _take_an_end(draft, backbone, u)
                or any(_split_an_edge(draft, backbone, u, v) for v in others)
            ):
                return False
    return True


def _raise_edge_count(draft: Draft, backbone: int, rng: Random) -> bool:
    while (missing := draft.bounds.min_edges - len(draft.edges)) > 0:
        nodes = list(filter(draft.room, range(draft.n)))
        if _pair_up(draft, nodes * 2, rng, missing):
            continue
        fitting = (pair for pair in product(nodes, nodes) if draft.add(*pair))
        if not list(islice(fitting, missing)) and not any(
            _split_an_edge(draft, backbone, u, v) for u, v in product(nodes, nodes)
        ):
            return False
    return True


def _take_an_end(draft: Draft, backbone: int, u: int) -> bool:
    """Move to `u` the end of an edge from a node that can spare it."""
    least = draft.bounds.min_degree
    for index in range(backbone, len(draft.edges)):
        a, b = draft.edges[index]
        if draft.degrees[a] > least and draft.replace(index, (u, b)):
            return True
        if draft.degrees[b] > least and draft.replace(index, (a, u)):
            return True
    return False


def _split_an_edge(draft: Draft, backbone: int, u: int, v: int) -> bool:
    """Give `u` and `v` an end each where they cannot be joined: a-b becomes a-u and v-b."""
    if len(draft.edges) >= draft.bounds.max_edges or (u == v and draft.room(u) < 2):
        return False
    for index in range(backbone, len(draft.edges)):
        a, b = draft.edges[index]
        if draft.replace(index, (a, u), (v, b)) or draft.replace(index, (a, v), (u, b)):
            return True
    return False
