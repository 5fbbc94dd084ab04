"""All the graphs that a search may try for one strategy: a `Space`, and the values on it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import Any

from .._families import Space
from .._graph import (
    LABELS,
    Column,
    Draft,
    Graph,
    assembled,
    columns_of,
    edit_of,
    with_copied_data,
)
from .._running import Discard
from .._util import Edge
from .numbering import renumbered
from .patterns import edge_values, node_values
from .values import Values


@dataclass(eq=False)
class Domain:
    space: Space
    values: Mapping[Column, Values] = field(default_factory=dict)
    model: Graph | None = None
    """A graph of the user's, from which the others borrow what `space` and `values` lack."""
    origin: Hashable = None
    """Names the strategy, also to a forked process. None if there is no strategy."""
    has_example: bool = False
    """Whether an example of the user's is being shrunk, whose values may be anything."""

    @cached_property
    def columns(self) -> set[Column]:
        ruled = [Column("node_data", rule.column) for rule in self.space.rules if rule.column]
        return {*self.values, *ruled, *(columns_of(self.model) if self.model else ())}

    def may_shrink(self, graph: Graph) -> bool:
        """Whether the graph is in the space and has every column. Its values are not judged."""
        return self.columns <= columns_of(graph).keys() and self.space.contains(graph)

    def has_form_of(self, graph: Graph) -> bool:
        """The same, and it has no other column or terminal."""
        space, terminals = self.space, (graph.root, graph.source, graph.target)
        wanted = [space.family.rooted, space.source, space.target]
        is_bare = [node is not None for node in terminals] == wanted
        return is_bare and self.columns == columns_of(graph).keys() and space.contains(graph)

    def graph(self, rng: Random, n: int, pairs: list[Edge]) -> Graph | None:
        """A shape under a fresh numbering, with terminals and values. None if they cannot fit."""
        space = self.space
        if n < space.source + space.target:
            return None
        terminals = space.pick_terminals(rng, n, pairs) if n else (None, None, None)
        order, number, pairs, edges = renumbered(rng, space.family, n, pairs)
        columns: dict[Column, Sequence[Any]] = {}
        for column, values in self.values.items():
            pool = values.next_pool()
            if column.field == "node_data":
                built = node_values(rng, pool, n, pairs) if n else []
                columns[column] = [built[v] for v in order]
            elif column.field == "labels":
                columns[column] = pool.distinct(rng, n)
            else:
                columns[column] = edge_values(rng, pool, n, pairs)
        # Last, as under `@given`: an edit sequence gives a new node's values in this order.
        for name, draft in space.pick_node_data(rng, n).items() if space.rules else ():
            columns[Column("node_data", name)] = [draft[v] for v in order]
        ends = [None if v is None else number[v] for v in terminals]
        if self.model is not None and not _borrow(rng, self.model, n, len(edges), ends, columns):
            return None
        graph = assembled(n, edges, space.family.bounds.directed, ends, columns)
        return space.settle(graph) if space.rules else graph

    def simplest(self) -> Graph:
        rng, n = Random(0), self.space.sizes[0]
        graph = self.graph(rng, n, self.space.family.repair(n, [], rng))
        if graph is None:
            raise Discard
        return graph

    def value(self, rng: Random | None, column: Column) -> Any:
        """A fresh value, or without `rng` the simplest. A rule's column takes 0, and may take 1."""
        if column not in self.values:
            return rng.getrandbits(1) if rng else 0
        pool = self.values[column].pool
        return pool.sample(rng, 1)[0] if rng else pool.simplest_first[0]

    def copy_of(self, graph: Graph) -> Graph:
        """What a test is given: it must not change a list that later graphs will hold."""
        for values in self.values.values():
            if values.is_mutable:
                return with_copied_data(graph)
        return with_copied_data(graph) if self.has_example else graph

    def pack(self, value: Any, column: Column | None = None) -> Any:
        """Plain data for a value of this column, or without a column for a whole graph."""
        if column is not None:
            return self.values[column].pack(value) if column in self.values else value
        graph: Graph = value
        columns = [
            (*column, [self.pack(value, column) for value in values])
            for column, values in columns_of(graph).items()
        ]
        terminals = graph.root, graph.source, graph.target
        return type(self.space.family).__name__, graph.n, graph.edges, terminals, columns

    def unpack(self, code: Any, column: Column | None = None) -> Any:
        """What `pack` was given, perhaps by another domain. Raises `Discard` if we have none such.

        A graph that is too large is cut down. That lets a number shrink that bounds a later graph.
        """
        if column is not None:
            return self.values[column].unpack(code) if column in self.values else code
        family, n, edges, terminals, packed = code
        if family != type(self.space.family).__name__:  # Not every family can tell its members.
            raise Discard
        columns = {
            (column := Column(field, name)): [self.unpack(code, column) for code in codes]
            for field, name, codes in packed
        }
        labels = columns.get(LABELS, ()) if LABELS in self.values else ()
        if len(set(labels)) < len(labels):
            raise Discard
        pairs = [(u, v) for u, v in edges]
        graph = assembled(n, pairs, self.space.family.bounds.directed, terminals, columns)
        edit = self.space.mend(edit_of(graph)) if n > self.space.sizes[-1] else None
        if edit and (graph.m or not edit.edges):
            graph = Draft(graph).graph(edit)
        if self.origin is not None and not self.has_form_of(graph):
            raise Discard
        return graph


def _borrow(
    rng: Random,
    model: Graph,
    n: int,
    m: int,
    terminals: list[int | None],
    columns: dict[Column, Sequence[Any]],
) -> bool:
    """Fill in the model's other terminals and columns. Values that went together stay together."""
    if n > model.n or (m and not model.m):
        return False
    for role, node in enumerate((model.root, model.source, model.target)):
        if node is not None and terminals[role] is None:
            terminals[role] = rng.randrange(n)
    nodes, edges = rng.sample(model.nodes, n), [rng.randrange(model.m) for _ in range(m)]
    for column, values in columns_of(model).items():
        own = columns.pop(column, None)  # So that the columns come in the model's order.
        ids = nodes if column.is_per_node else edges
        columns[column] = [values[index] for index in ids] if own is None else own
    return True
