"""One edge to a line: two nodes and perhaps a weight."""

from __future__ import annotations

import re

import numpy as np

from ..._graph import Graph
from . import direction, edge_columns, notations, notes, pairs, table, text
from .errors import BadFileError, build, check_size

NODE_STYLES = ("0-based", "1-based", "names")

# networkx ends each line with the edge's attributes: `0 1 {'weight': 2.5}`.
_ATTRIBUTES = re.compile(r"(?<=[\s,;|])\{(?:'.*)?\}[ \t]*$", re.MULTILINE)
_WEIGHT = re.compile(r"[{ ]'weight': (?:np\.\w+\()?([^,)}]*)")


def encode(graph: Graph, separator: str) -> bytes:
    rows = text.edge_lines(graph.edge_array, text.weight_words(graph), separator)
    # igraph's reader takes no comments, so a file that is clear without the note has none.
    note = [] if _speaks_for_itself(graph) else notes.encode(graph, "#")
    return text.from_lines([*note, *rows])


def _speaks_for_itself(graph: Graph) -> bool:
    if graph.directed or graph.root is not None or graph.labels is not None or not graph.m:
        return False
    edges = graph.edge_array
    return bool(
        (edges.min(), edges.max()) == (0, graph.n - 1)
        and not _may_start_with_counts(edges)
        and pairs.first_reversed(edges) is None
    )


def _may_start_with_counts(edges: pairs.Edges) -> bool:
    """Whether the first pair could be the numbers of nodes and edges, as in many contests."""
    return bool(len(edges) > 1 and edges[0, 1] == len(edges) - 1 and edges[0, 0] >= edges[1:].max())


def decode(
    data: bytes, directed: bool | None = None, nodes: str | None = None, header: bool | None = None
) -> Graph:
    rows = table.split(_ATTRIBUTES.sub(_weight_attribute, text.to_text(data)))
    note = notes.decode(rows.comments)
    notations.refuse_other_formats(rows)
    if nodes != "names":
        notations.refuse_other_notations(rows)
    columns = edge_columns.find(rows, header, named=nodes == "names")
    if note is None and columns.n is None and not columns.lines:
        raise BadFileError("the file holds no edges")
    check_size(0, len(columns.lines))
    weights = None
    if columns.weights is not None:
        weights = text.to_numbers(columns.weights, columns.lines, "a weight")

    if note is not None:
        if nodes not in (None, "0-based"):
            raise BadFileError(f"the file is 0-based, against nodes={nodes!r}", note.line)
        note.check_direction(directed)
        edges = _numbers(columns)
        text.check_range(edges, 0, note.n, columns.lines)
        return note.graph(note.n, edges, weights)

    labels = None
    if nodes == "names" or (nodes is None and not columns.numbered):
        edges, labels = _named_edges(columns)
        n = len(labels)
        if columns.n not in (None, n):
            raise BadFileError(f"the header promises {columns.n} nodes, but the edges name {n}")
    else:
        edges, n = _numbered_edges(columns, nodes, header)
    if directed is None:
        directed = direction.stated(rows)
    if not directed and (place := pairs.first_reversed(edges)) is not None:
        if directed is None:
            raise BadFileError(
                "this edge is listed in both directions, so the graph may be directed; "
                "pass directed=True or directed=False",
                columns.lines[place],
            )
        edges, weights = pairs.merge_mirrored(edges, weights)
    return build(n, edges, weights=weights, directed=bool(directed), labels=labels)


def _weight_attribute(attributes: re.Match[str]) -> str:
    weight = _WEIGHT.search(attributes[0])
    return weight[1] if weight else ""


def _named_edges(columns: edge_columns.Columns) -> tuple[pairs.Edges, list[str]]:
    """Number the nodes in the order in which they appear."""
    number_of: dict[str, int] = {}
    for place, name in enumerate(columns.ends):
        if name not in number_of:
            line = columns.lines[place // 2]
            if not name:
                raise BadFileError("a node's name must not be empty", line)
            text.check_unicode(name, line)
            number_of[name] = len(number_of)
    edges = np.array([number_of[name] for name in columns.ends], dtype=np.int64)
    return edges.reshape(-1, 2), list(number_of)


def _numbered_edges(
    columns: edge_columns.Columns, nodes: str | None, header: bool | None
) -> tuple[pairs.Edges, int]:
    edges = _numbers(columns)
    unsettled = header is None and not columns.has_header and columns.weights is None
    if unsettled and _may_start_with_counts(edges):
        raise BadFileError(
            "this may be an edge, or the numbers of nodes and edges; "
            "pass header=False if it is an edge, or header=True",
            columns.lines[0],
        )
    lowest, highest = int(edges.min(initial=1)), int(edges.max(initial=0))
    if nodes is None and lowest > 0 and highest != columns.n and len(edges):
        raise BadFileError(
            'no edge has node 0; pass nodes="1-based" if the numbers start at 1, '
            'nodes="0-based" if node 0 is isolated, or nodes="names" if they are only names'
        )
    first = int(nodes == "1-based" if nodes else lowest > 0)
    n = highest + 1 - first if columns.n is None else columns.n
    text.check_range(edges, first, n, columns.lines)
    check_size(n)
    return edges - first, n


def _numbers(columns: edge_columns.Columns) -> pairs.Edges:
    advice = '; pass nodes="names" if the nodes are only names'
    return text.to_pairs(columns.ends, columns.lines, advice)
