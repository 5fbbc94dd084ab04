"""All the graphs that a search may try, and the order in which a seed makes it try them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import cycle
from random import Random
from typing import Any

from .._families import Space
from .._graph import Graph, trusted_graph
from .._util import Edge
from .numbering import renumbered
from .patterns import edge_values, node_values
from .pools import Pool
from .simplifiers import Column, Simplifier
from .streams import Shape, Sweep, mix, routes, uniform

# If the rules forbid this many graphs in a row, they seem to forbid all.
_MOST_MISSES = 10_000


@dataclass(frozen=True)
class Domain:
    """A space of graphs, with a pool for each column of values."""

    space: Space
    pools: Mapping[Column, Pool] = field(default_factory=dict)

    def simplifiers(self) -> dict[Column, Simplifier]:
        return {column: pool.simplify for column, pool in self.pools.items()}

    def may_shrink(self, graph: Graph) -> bool:
        """Whether the graph is in the space and has every column. Its values are not judged."""
        return self._columns() <= _columns_of(graph) and self.space.contains(graph)

    def has_form_of(self, graph: Graph) -> bool:
        """The same, and it has no other column."""
        return self._columns() == _columns_of(graph) and self.space.contains(graph)

    def _columns(self) -> set[Column]:
        ruled = (Column("node_data", rule.column) for rule in self.space.rules if rule.column)
        return {*self.pools, *ruled}

    def graph(self, rng: Random, n: int, pairs: list[Edge]) -> Graph | None:
        """A shape under a fresh numbering, with terminals and values. None if a rule forbids it."""
        space = self.space
        directed = space.family.bounds.directed
        root, source, target = space.pick_terminals(rng, n, pairs) if n else (None, None, None)
        order, number, pairs, edges = renumbered(rng, space.family, n, pairs)
        weights = labels = None
        node_data: dict[str, Any] = space.pick_node_data(rng, n) if space.rules else {}
        edge_data = {}
        for (kind, name), pool in self.pools.items():
            if kind == "weights":
                weights = tuple(edge_values(rng, pool, n, pairs))
            elif kind == "labels":
                labels = tuple(pool.distinct(rng, n))
            elif kind == "edge_data":
                edge_data[str(name)] = tuple(edge_values(rng, pool, n, pairs))
            else:
                node_data[str(name)] = node_values(rng, pool, n, pairs) if n else []
        for name, column in node_data.items():
            node_data[name] = tuple([column[v] for v in order])
        graph = trusted_graph(
            n,
            tuple(edges),
            weights,
            directed,
            None if root is None else number[root],
            labels,
            None,
            node_data,
            edge_data,
            None if source is None else number[source],
            None if target is None else number[target],
        )
        return space.settle(graph) if space.rules else graph


def _columns_of(graph: Graph) -> set[Column]:
    return {
        *(Column("node_data", name) for name in graph.node_data),
        *(Column("edge_data", name) for name in graph.edge_data),
        *([] if graph.weights is None else [Column("weights")]),
        *([] if graph.labels is None else [Column("labels")]),
    }


class GraphSequence:
    """The endless sequence of graphs that a seed fixes. Neither results nor the clock change it."""

    def __init__(self, domain: Domain, seed: int) -> None:
        self._domain = domain
        self._rng = Random(f"search {seed}")  # An int would give -1 the sequence of 1.
        self._sweep = Sweep(domain.space)
        self._swept: list[tuple[int, int]] = []

    def __iter__(self) -> Iterator[Graph]:
        rng, make, finished = self._rng, self._domain.graph, self._sweep.finished_sizes
        count = misses = 0
        for n, pairs in shapes(rng, self._domain.space, self._sweep):
            if len(finished) > len(self._swept):
                self._swept += [(size, count) for size in finished[len(self._swept) :]]
            if (graph := make(rng, n, pairs)) is not None:
                count, misses = count + 1, 0
                yield graph
            elif (misses := misses + 1) == _MOST_MISSES:
                return

    def swept_nodes(self, count: int) -> int | None:
        """The size up to which the first `count` graphs hold every simple shape, if any."""
        return max((size for size, needed in self._swept if needed <= count), default=None)


def shapes(rng: Random, space: Space, sweep: Sweep) -> Iterator[Shape]:
    """The streams in turn. One that has nothing for this family leaves its turns to the mix."""
    mixed, small, random = mix(rng, space), sweep.shapes(rng), uniform(rng, space)
    for stream in cycle([small, mixed, random] * 3 + [small, routes(rng, space), random]):
        yield next(stream, None) or next(mixed)
