"""The half of the bugs in dynamic structures on which edit sequences may be tuned."""

from functools import partial

from common import reach
from machine import is_dag
from sequences import subject

from pytest_randgraph import exhaustive
from pytest_randgraph import strategies as gs


@subject(
    gs.dags(),
    member=is_dag,
    queries={"reaches": 2},
    smallest=(4, 3),
    starts=partial(exhaustive.dags, labeled=False),
)
class ReachabilityCache:
    """A removal drops only the entries of the edge's tail and of that node's parents."""

    def __init__(self, start, bug):
        self.bug, self.cache = bug, [None] * start.n
        self.out = [set(start.neighbors(v)) for v in start.nodes]

    def add_edge(self, u, v):
        self.out[u].add(v)
        self._forget(u, self.cache)

    def remove_edge(self, u, v):
        self.out[u].remove(v)
        self._forget(u, self.out if self.bug else self.cache)

    def _forget(self, u, leads_to):
        for x, heads in enumerate(leads_to):
            if x == u or u in (heads or ()):
                self.cache[x] = None

    def reaches(self, graph, u, v):
        self.cache[u] = self.cache[u] or reach(self.out, u)
        assert (v in self.cache[u]) == (v in reach(graph, u))


@subject(gs.dags(), member=is_dag, queries={"precedes": 2}, smallest=(4, 2), starts=exhaustive.dags)
class TopologicalOrder:
    """The nodes that a new arc pushes back go in the order of discovery, not in their old one."""

    def __init__(self, start, bug):
        self.bug, self.order = bug, []
        self.out = [set(start.neighbors(v)) for v in start.nodes]
        while left := set(start.nodes).difference(self.order):
            self.order.append(min(left.difference(*(self.out[u] for u in left))))

    def add_edge(self, u, v):
        self.out[u].add(v)
        low, high = self.order.index(v), self.order.index(u) + 1
        if window := self.order[low:high]:
            moved = [v]
            for x in moved:
                moved += sorted(self.out[x].intersection(window).difference(moved))
            if not self.bug:
                moved.sort(key=window.index)
            self.order[low:high] = [x for x in window if x not in moved] + moved

    def remove_edge(self, u, v):
        self.out[u].remove(v)

    def precedes(self, graph, u, v):
        assert self.order.index(u) <= self.order.index(v) or v not in reach(graph, u)


@subject(gs.graphs(), queries={"connected": 2}, smallest=(4, 4), starts=exhaustive.graphs)
class UnionFindWithUndo:
    """It undoes the latest union when that edge goes, although `find` compresses paths."""

    def __init__(self, start, bug):
        self.bug, self.n = bug, start.n
        self._rebuild({tuple(sorted(edge)) for edge in start.edges})

    def _rebuild(self, edges):
        self.edges, self.trail = set(), []
        self.parent, self.size = list(range(self.n)), [1] * self.n
        for edge in sorted(edges):
            self.add_edge(*edge)
        self.trail = []

    def _find(self, v):
        root = v
        while self.parent[root] != root:
            root = self.parent[root]
        if self.bug:
            self.parent[v] = root
        return root

    def add_edge(self, u, v):
        self.edges.add(edge := (min(u, v), max(u, v)))
        small, large = sorted(map(self._find, edge), key=self.size.__getitem__)
        self.trail.append((edge, small, large))
        if small != large:
            self.parent[small] = large
            self.size[large] += self.size[small]

    def remove_edge(self, u, v):
        self.edges.remove(edge := (min(u, v), max(u, v)))
        if not self.trail or self.trail[-1][0] != edge:
            self._rebuild(self.edges)
            return
        _, small, large = self.trail.pop()
        if small != large:
            self.parent[small] = small
            self.size[large] -= self.size[small]

    def connected(self, graph, u, v):
        assert (self._find(u) == self._find(v)) == (v in reach(graph, u))


@subject(
    gs.graphs(directed=True),
    queries={"has_arc": 2},
    smallest=(4, 3),
    starts=partial(exhaustive.graphs, directed=True, labeled=False),
)
class FreedIndex:
    """Removing a node skips every other arc into it, which the slot's next owner inherits."""

    def __init__(self, start, bug):
        self.bug, self.slot, self.free = bug, {v: v for v in start.nodes}, []
        self.arcs = set(start.edges)
        self.tails = [sorted(u for u, v in start.edges if v == x) for x in start.nodes]

    def add_node(self, v):
        if not self.free:
            self.free.append(len(self.tails))
            self.tails.append([])
        self.slot[v] = self.free.pop()

    def remove_node(self, v):
        slot = self.slot.pop(v)
        for tail in self.tails[slot] if self.bug else list(self.tails[slot]):
            self._unlink(tail, slot)
        self.tails[slot] = []
        for head in range(len(self.tails)):
            self._unlink(slot, head)
        self.free.append(slot)

    def add_edge(self, u, v):
        self.arcs.add((self.slot[u], self.slot[v]))
        self.tails[self.slot[v]].append(self.slot[u])

    def remove_edge(self, u, v):
        self._unlink(self.slot[u], self.slot[v])

    def _unlink(self, tail, head):
        self.arcs.discard((tail, head))
        if tail in self.tails[head]:
            self.tails[head].remove(tail)

    def has_arc(self, graph, u, v):
        assert ((self.slot[u], self.slot[v]) in self.arcs) == (v in graph[u])
