"""What a smaller graph must keep, and how to mend a cut graph so that it does."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement
from typing import Any

from .. import exhaustive, generators
from .._graph import Graph, is_nan
from .._util import components, has_parallel_edges, is_tree, topological_order
from .sketch import Sketch, WeightedEdge


@dataclass(frozen=True)
class Family:
    directed: bool = False
    loops: bool = False
    parallel_edges: bool = False
    connected: bool = False
    acyclic: bool = False
    tournament: bool = False
    child_end: int | None = None
    """In a directed rooted tree, the end of every arc that is the child: 0 or 1."""
    component_count: int | None = None
    min_degree: int = 0
    max_degree: int | None = None
    max_children: int | None = None
    weight_range: tuple[Any, Any] = (0, 0)

    @classmethod
    def around(cls, graph: Graph) -> Family:
        """The promises of `shrink`, which knows nothing of a graph but the graph."""
        is_rooted_tree = graph.root is not None and is_tree(graph.n, graph.edges)
        is_dag = graph.directed and topological_order(graph.n, graph.edges) is not None
        child_ends = [
            end
            for end in (0, 1)
            if is_rooted_tree and graph.directed and _is_child_end(end, graph.edges, graph.root)
        ]
        weights = [weight for weight in graph.weights or () if not is_nan(weight)] or [0]
        return cls(
            directed=graph.directed,
            loops=any(u == v for u, v in graph.edges),
            parallel_edges=has_parallel_edges(graph.edges, graph.directed),
            connected=is_rooted_tree,
            acyclic=is_rooted_tree or is_dag,
            child_end=next(iter(child_ends), None),
            component_count=1 if is_rooted_tree else None,
            weight_range=(min(*weights, 1), max(*weights, -1)),
        )

    @classmethod
    def of_generator(cls, name: str, keywords: Mapping[str, Any], graph: Graph) -> Family | None:
        """What a generator promised. `None` if its arguments leave no room for a smaller graph."""
        family = cls(
            directed=graph.directed,
            connected=bool(keywords.get("connected")),
            min_degree=keywords.get("min_degree") or 0,
            max_degree=keywords.get("max_degree"),
            weight_range=_plain_range(keywords.get("weights"), graph),
        )
        tree = replace(family, connected=True, acyclic=True, component_count=1)
        match name:
            case "gnp" | "gnm":
                return family
            case "tree":
                return tree
            case "binary_tree":
                return replace(tree, max_children=2)
            case "regular":
                degree = 2 * graph.m // max(graph.n, 1)
                return replace(family, min_degree=degree, max_degree=degree)
            case "dag":
                return replace(family, acyclic=True)
            case "tournament":
                return replace(family, tournament=True)
            case "forest":
                return replace(family, acyclic=True, component_count=graph.n - graph.m)
        return None

    def regular_like(self, graph: Graph) -> Family | None:
        """This family's regular graphs of the graph's degree, if the graph is one."""
        degrees = set(graph.degrees())
        if len(degrees) > 1 or self.directed or self.loops or self.parallel_edges or not graph.m:
            return None
        return replace(self, min_degree=min(degrees), max_degree=min(degrees))

    @property
    def is_regular(self) -> bool:
        return self.min_degree == self.max_degree

    def mend(self, sketch: Sketch) -> Sketch | None:
        """A member of the family that is close to the sketch and no larger, if one is at hand."""
        sketch = sketch.with_edges(self._allowed_edges(sketch))
        if self.connected and sketch.nodes:
            parts = components(len(sketch.nodes), sketch.pairs())
            parts.remove(max(parts, key=len))
            sketch = sketch.without_nodes([sketch.nodes[place] for part in parts for place in part])
        if self.is_regular and len(sketch.nodes) > self.min_degree:
            sketch = _refilled(sketch, self.min_degree, self.weight_range[0])
        return sketch if sketch.nodes and self._contains(sketch) else None

    def _allowed_edges(self, sketch: Sketch) -> Iterator[WeightedEdge]:
        seen: set[Hashable] = set()
        degrees = Counter[int]()
        for u, v, weight in sketch.edges:
            pair = (u, v) if u < v or (self.directed and not self.tournament) else (v, u)
            if (u == v and not self.loops) or (pair in seen and not self.parallel_edges):
                continue
            if self.is_regular:
                if self.min_degree in (degrees[u], degrees[v]):
                    continue
                degrees.update(pair)
            seen.add(pair)
            yield u, v, weight

    def _contains(self, sketch: Sketch) -> bool:
        n, pairs = len(sketch.nodes), sketch.pairs()
        ends = Counter(node for u, v, _ in sketch.edges for node in (u, v))
        degrees = [ends[node] for node in sketch.nodes]
        parts = len(components(n, pairs))
        if self.max_children is not None and any(
            ends[node] - (node != sketch.root) > self.max_children for node in sketch.nodes
        ):
            return False
        if self.child_end is not None and not _is_child_end(
            self.child_end, sketch.edges, sketch.root
        ):
            return False
        if self.acyclic and self.component_count is None and topological_order(n, pairs) is None:
            return False
        return (
            min(degrees) >= self.min_degree
            and (self.max_degree is None or max(degrees) <= self.max_degree)
            and (parts == 1 or not self.connected)
            and (self.component_count is None or parts == self.component_count == n - len(pairs))
            and (not self.tournament or 2 * len(pairs) == n * (n - 1))
        )

    def small_shapes(self, rooted: bool, max_nodes: int) -> Iterator[Graph]:
        """Small graphs, smallest first, among which the family's are to be found."""
        for n in range(1, max_nodes + 1):
            if self.is_regular:
                yield from self._regular_shapes(n)
            elif self.component_count == 1 and n <= 8:
                yield from exhaustive.trees(n, rooted=rooted, labeled=False)
            elif n <= (4 if self.directed else 6):
                yield from exhaustive.graphs(n, directed=self.directed, labeled=False)
            else:
                return

    def _regular_shapes(self, n: int) -> Iterator[Graph]:
        if self.min_degree < n and n * self.min_degree % 2 == 0:
            for seed in range(10):
                yield generators.regular(n, self.min_degree, seed=seed)


def _is_child_end(end: int, arcs: Sequence[Sequence[Any]], root: int | None) -> bool:
    return len({root, *(arc[end] for arc in arcs)}) > len(arcs)


def _plain_range(bounds: Any, graph: Graph) -> tuple[Any, Any]:
    """A generator's `weights=`, as Python numbers of the type that its graph holds."""
    kind = type(graph.weights[0]) if graph.weights else int
    return (0, 0) if bounds is None else (kind(bounds[0]), kind(bounds[1]))


def _refilled(sketch: Sketch, degree: int, weight: Any) -> Sketch:
    """Edges added until every node has the degree, as far as that goes."""
    if len(sketch.nodes) * degree % 2:
        ends = Counter(node for u, v, _ in sketch.edges for node in (u, v))
        sketch = sketch.without_nodes([min(sketch.nodes, key=ends.__getitem__)])
    edges = list(sketch.edges)
    neighbors: dict[int, set[int]] = {node: set() for node in sketch.nodes}
    for u, v, _ in edges:
        neighbors[u].add(v)
        neighbors[v].add(u)

    def join(u: int, v: int) -> None:
        neighbors[u].add(v)
        neighbors[v].add(u)
        edges.append((u, v, weight))

    def room(node: int) -> int:
        return degree - len(neighbors[node])

    waiting: list[int] = []
    for u in [node for node in sketch.nodes if room(node)]:
        for v in waiting:
            if room(u) and v not in neighbors[u]:
                join(u, v)
        waiting = [node for node in (*waiting, u) if room(node)]
    # Those left are all adjacent. Each takes one end of an edge that lies elsewhere.
    for u, v in combinations_with_replacement(waiting, 2):
        for edge in list(edges):
            if min(room(u), room(v)) <= (u == v):
                break
            a, b, _ = edge
            if not {a, b} & {u, v} and a not in neighbors[u] and b not in neighbors[v]:
                edges.remove(edge)
                neighbors[a].remove(b)
                neighbors[b].remove(a)
                join(u, a)
                join(v, b)
    return sketch.with_edges(edges)
