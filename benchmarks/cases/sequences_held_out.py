"""The half of the bugs in dynamic structures that is only reported. Tune nothing on it."""

from functools import partial
from heapq import heappop, heappush
from itertools import pairwise
from math import inf

from common import distances, reach, weighted
from machine import PROOF_WEIGHTS, WEIGHTS, is_forest, is_tree
from sequences import subject

from pytest_randgraph import exhaustive
from pytest_randgraph import strategies as gs


@subject(
    gs.trees(),
    member=is_tree,
    queries={"subtree_size": 1},
    smallest=(4, 2),
    starts=partial(exhaustive.trees, rooted=True, labeled=False),
)
class SubtreeSizes:
    """When a subtree is hung from another of its nodes, those between lose what was above them."""

    def __init__(self, start, bug):
        self.bug, self.root = bug, start.root
        self.parent, self.size = list(start.parents()), [0] * start.n
        for v in start.nodes:
            self._grow(v, 1)

    def _ancestors(self, v):
        return [] if v is None else [v, *self._ancestors(self.parent[v])]

    def _grow(self, v, amount):
        for x in self._ancestors(v):
            self.size[x] += amount

    def move_edge(self, u, v, x, y):
        top, old = u if self.parent[u] == v else v, list(self.size)
        self._grow(self.parent[top], -old[top])
        self.parent[top] = None
        inside, outside = (x, y) if top in self._ancestors(x) else (y, x)
        for lower, upper in pairwise(self._ancestors(inside)):
            self.parent[upper] = lower
            self.size[upper] = old[upper if self.bug else top] - old[lower]
        self.parent[inside], self.size[inside] = outside, old[top]
        self._grow(outside, old[top])

    def subtree_size(self, graph, v):
        above = reach({**graph, v: ()}, self.root) - {v}
        assert self.size[v] == len(graph) - len(above)


# Other weights are no help: it takes three nodes for an improvement to spread, and two edits.
@subject(
    gs.graphs(directed=True, source=True, weights=WEIGHTS),
    queries={"distance": 1},
    smallest=(3, 3),
    starts=lambda n: (
        graph.replace(source=0)
        for graph in weighted(exhaustive.graphs(n, directed=True), PROOF_WEIGHTS)
    ),
)
class DynamicDistances:
    """An improvement spreads without updating the parents, so a later rise may go unnoticed."""

    def __init__(self, start, bug):
        self.bug, self.source, self.out = bug, start.source, [{} for _ in start.nodes]
        for u, v, weight in sorted(start.edge_list()):
            self.out[u][v] = weight
        self._recompute()

    def _recompute(self):
        self.best, self.parent = [inf] * len(self.out), [None] * len(self.out)
        self._improve(self.source, 0, None, keep_parents=False)

    def _improve(self, first, distance, parent, keep_parents):
        heap = [(distance, first, parent)]
        while heap:
            distance, v, parent = heappop(heap)
            if distance < self.best[v]:
                if v == first or not keep_parents or self.best[v] == inf:
                    self.parent[v] = parent
                self.best[v] = distance
                for head, weight in self.out[v].items():
                    heappush(heap, (distance + weight, head, v))

    def set_weight(self, u, v, weight):
        rose, self.out[u][v] = weight > self.out[u].get(v, inf), weight
        if rose and self.parent[v] == u:
            self._recompute()
        else:
            self._improve(v, self.best[u] + weight, u, keep_parents=self.bug)

    add_edge = set_weight

    def distance(self, graph, v):
        assert self.best[v] == distances(graph, self.source).get(v, inf)


@subject(
    gs.graphs(),
    queries={"adjacent": 2},
    smallest=(4, 3),
    starts=partial(exhaustive.graphs, labeled=False),
)
class Coalescing:
    """Edges keep the old names of merged nodes, and a name is forwarded only once."""

    def __init__(self, start, bug):
        self.bug, self.edges, self.merged_into = bug, sorted(start.edges), {}

    def _current(self, v):
        while v in self.merged_into:
            v = self.merged_into[v]
            if self.bug:
                break
        return v

    def _joins(self, edge, u, v):
        return u != v and set(map(self._current, edge)) == {u, v}

    def add_edge(self, u, v):
        self.edges.append((u, v))

    def remove_edge(self, u, v):
        self.edges = [edge for edge in self.edges if not self._joins(edge, u, v)]

    def merge_nodes(self, u, v):
        self.merged_into[v] = u

    def adjacent(self, graph, u, v):
        assert any(self._joins(edge, u, v) for edge in self.edges) == (v in graph[u])


@subject(
    gs.forests(),
    member=is_forest,
    queries={"pairs": 0},
    smallest=(6, 2),
    starts=lambda n: (
        graph
        for m in range(n)
        for graph in exhaustive.graphs(n, m=m)
        if is_forest(graph.adjacency())
    ),
)
class ForestMatching:
    """It seeks no augmenting path when both ends of a new edge are matched."""

    def __init__(self, start, bug):
        self.bug, self.mate = bug, [None] * start.n
        self.out = [set(start.neighbors(v)) for v in start.nodes]
        self._maximize()

    def _maximize(self):
        for v in range(len(self.out)):
            if self.mate[v] is None:
                self._augment(v, None)

    def _augment(self, u, previous):
        for v in sorted(self.out[u] - {previous}):
            if self.mate[v] is None or self._augment(self.mate[v], v):
                self.mate[u], self.mate[v] = v, u
                return True
        return False

    def add_edge(self, u, v):
        self.out[u].add(v)
        self.out[v].add(u)
        if not self.bug or None in (self.mate[u], self.mate[v]):
            self._maximize()

    def remove_edge(self, u, v):
        self.out[u].remove(v)
        self.out[v].remove(u)
        if self.mate[u] == v:
            self.mate[u] = self.mate[v] = None
            self._maximize()

    def pairs(self, graph):
        left, matched = set(graph), 0
        while left:  # Some maximum matching pairs any given leaf with its neighbor.
            leaf = min(left, key=lambda v: len(left.intersection(graph[v])))
            neighbor = left.intersection(graph[leaf])
            left, matched = left - neighbor - {leaf}, matched + 2 * len(neighbor)
        assert len(self.mate) - self.mate.count(None) == matched


@subject(
    gs.graphs(directed=True),
    queries={"out_degree": 1},
    smallest=(2, 7),
    starts=partial(exhaustive.graphs, directed=True),
)
class WriteBuffer:
    """A flush of six edits applies the removals last, and so loses an arc that came back."""

    def __init__(self, start, bug):
        self.bug, self.stored, self.log = bug, set(start.edges), []

    def _arcs(self, log):
        arcs = set(self.stored)
        for removed, arc in log:
            (arcs.discard if removed else arcs.add)(arc)
        return arcs

    def _write(self, removed, arc):
        self.log.append((removed, arc))
        if len(self.log) == 6:
            self.stored, self.log = self._arcs(sorted(self.log) if self.bug else self.log), []

    def add_edge(self, u, v):
        self._write(False, (u, v))

    def remove_edge(self, u, v):
        self._write(True, (u, v))

    def out_degree(self, graph, u):
        assert sum(tail == u for tail, _ in self._arcs(self.log)) == len(graph[u])
