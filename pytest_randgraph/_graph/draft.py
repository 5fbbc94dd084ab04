"""A graph that changes one edit at a time, with the values on its nodes and edges."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from .._util import Edge
from .edit import Edit
from .graph import Graph, trusted_graph

# The edits that a `Draft` takes, and how many nodes each one names.
EDITS = {
    "add_edge": 2,
    "remove_edge": 2,
    "move_edge": 4,
    "set_weight": 2,
    "add_node": 1,
    "remove_node": 1,
    "merge_nodes": 2,
}


class Column(NamedTuple):
    """A field of `Graph` with a value for each node or edge, and its name if it is data."""

    field: Literal["weights", "labels", "node_data", "edge_data"]
    name: str = ""

    @property
    def is_per_node(self) -> bool:
        return self.field in ("labels", "node_data")


WEIGHTS, LABELS = Column("weights"), Column("labels")


def columns_of(graph: Graph) -> dict[Column, Sequence[Any]]:
    """The weights and the labels come before the data."""
    own = {WEIGHTS: graph.weights, LABELS: graph.labels}
    return {
        **{column: values for column, values in own.items() if values is not None},
        **{Column("node_data", name): values for name, values in graph.node_data.items()},
        **{Column("edge_data", name): values for name, values in graph.edge_data.items()},
    }


def assembled(
    n: int,
    edges: Sequence[Edge],
    directed: bool,
    terminals: Sequence[int | None],
    columns: Mapping[Column, Sequence[Any]],
) -> Graph:
    """A graph of parts that are known to be sound. `terminals` are root, source and target."""
    weights = labels = None
    on_nodes: dict[str, tuple[Any, ...]] = {}
    on_edges: dict[str, tuple[Any, ...]] = {}
    for (field, name), values in columns.items():
        if field == "weights":
            weights = tuple(values)
        elif field == "labels":
            labels = tuple(values)
        else:
            (on_nodes if field == "node_data" else on_edges)[name] = tuple(values)
    root, source, target = terminals
    return trusted_graph(
        n, tuple(edges), weights, directed, root, labels, None, on_nodes, on_edges, source, target
    )


def with_columns(graph: Graph, columns: Mapping[Column, Sequence[Any]]) -> Graph:
    """The graph with these columns added or replaced, unchecked."""
    terminals = graph.root, graph.source, graph.target
    return assembled(
        graph.n, graph.edges, graph.directed, terminals, {**columns_of(graph), **columns}
    )


class Draft:
    """`edit` is the structure as it stands. Its ids lead to rows: a value from each column.

    A row never changes, since an edge that gets a new weight gets a new id. So to undo an edit, or
    to build an earlier graph, it is enough to have kept the earlier `edit`.

    `ids` gives each node of `graph` its id, which by default is its number.
    """

    def __init__(self, graph: Graph, ids: Sequence[int] | None = None) -> None:
        ids = graph.nodes if ids is None else ids
        columns = columns_of(graph)
        self.directed = graph.directed
        self.node_columns = [column for column in columns if column.is_per_node]
        self.edge_columns = [column for column in columns if not column.is_per_node]
        self.node_rows = dict(zip(ids, _rows(columns, self.node_columns, graph.n), strict=True))
        self.edge_rows = _rows(columns, self.edge_columns, graph.m)
        terminals = graph.root, graph.source, graph.target
        root, source, target = (None if v is None else ids[v] for v in terminals)
        edges = [(ids[u], ids[v], index) for index, (u, v) in enumerate(graph.edges)]
        self.edit = Edit(list(ids), edges, root, source, target)

    def graph(self, edit: Edit) -> Graph:
        """An edge that a family's repair has added may have any id, and borrows a row."""
        node_rows = [self.node_rows[v] for v in edit.nodes] if self.node_columns else []
        rows = self.edge_rows
        edge_rows = [rows[i % len(rows)] for _, _, i in edit.edges] if self.edge_columns else []
        columns = {
            column: [row[index] for row in own]
            for names, own in ((self.node_columns, node_rows), (self.edge_columns, edge_rows))
            for index, column in enumerate(names)
        }
        terminals = [None if v is None else edit.nodes.index(v) for v in edit.terminals]
        return assembled(len(edit.nodes), edit.pairs(), self.directed, terminals, columns)

    def columns_for(self, name: str) -> list[Column]:
        """Those in which this edit needs a new value."""
        if name == "set_weight":
            return self.edge_columns[:1]
        return {"add_edge": self.edge_columns, "add_node": self.node_columns}.get(name, [])

    def apply(self, name: str, ids: Sequence[Any], values: Sequence[Any] = ()) -> None:
        """Make one of the `EDITS`. A `ValueError` says why it does not apply."""
        if name != "add_node" and not all(v in self.edit.nodes for v in ids):
            raise ValueError("there is no such node")
        if name in ("remove_node", "merge_nodes") and ids[-1] in self.edit.terminals:
            raise ValueError("the root, the source and the target must stay")
        self.edit = getattr(self, f"_{name}")(self.edit, *ids, *values)

    def _find(self, u: int, v: int) -> int:
        """The position of the edge. Of parallel ones, the last."""
        edges = self.edit.edges
        for position in reversed(range(len(edges))):
            a, b, _ = edges[position]
            if (a == u and b == v) or (a == v and b == u and not self.directed):
                return position
        raise ValueError("there is no such edge")

    def _add_edge(self, edit: Edit, u: int, v: int, *row: Any) -> Edit:
        self.edge_rows.append(row)
        return edit.with_edges([*edit.edges, (u, v, len(self.edge_rows) - 1)])

    def _remove_edge(self, edit: Edit, u: int, v: int) -> Edit:
        position = self._find(u, v)
        return edit.with_edges(edit.edges[:position] + edit.edges[position + 1 :])

    def _move_edge(self, edit: Edit, u: int, v: int, x: int, y: int) -> Edit:
        edges = list(edit.edges)
        _, _, index = edges.pop(self._find(u, v))
        return edit.with_edges([*edges, (x, y, index)])

    def _set_weight(self, edit: Edit, u: int, v: int, weight: Any) -> Edit:
        edges, position = list(edit.edges), self._find(u, v)
        u, v, index = edges[position]
        edges[position] = u, v, len(self.edge_rows)
        self.edge_rows.append((weight, *self.edge_rows[index][1:]))
        return edit.with_edges(edges)

    def _add_node(self, edit: Edit, v: int, *row: Any) -> Edit:
        labels = [self.node_rows[u][0] for u in edit.nodes] if LABELS in self.node_columns else []
        if v in edit.nodes or (labels and row[0] in labels):
            raise ValueError("there already is such a node")
        self.node_rows[v] = row
        return edit.with_nodes([*edit.nodes, v])

    def _remove_node(self, edit: Edit, v: int) -> Edit:
        return edit.without_nodes([v])

    def _merge_nodes(self, edit: Edit, u: int, v: int) -> Edit:
        if u == v:
            raise ValueError("a node cannot merge with itself")
        merged = edit.without_nodes([v])
        taken = {edge[:2] for edge in merged.edges}
        for a, b, index in edit.edges:
            if v in (a, b) and u not in (a, b):
                a, b = u if a == v else a, u if b == v else b
                if (a, b) not in taken and (self.directed or (b, a) not in taken):
                    merged.edges.append((a, b, index))
                    taken.add((a, b))
        return merged._replace(merges=(*edit.merges, (v, u)))


def _rows(
    columns: Mapping[Column, Sequence[Any]], wanted: list[Column], count: int
) -> list[tuple[Any, ...]]:
    return list(zip(*map(columns.__getitem__, wanted), strict=True)) if wanted else [()] * count
