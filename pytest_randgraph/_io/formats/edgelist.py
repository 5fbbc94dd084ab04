"""One edge to a line: two nodes and perhaps a weight."""

from __future__ import annotations

import re

import numpy as np

from ..._graph import Graph
from . import columns, notations, notes, pairs, statements, table, text
from .columns import Columns
from .errors import BadFileError, build, check_size, keyword
from .statements import Counts, Konect

NODE_STYLES = ("0-based", "1-based", "names")

# networkx ends each line with the edge's attributes: `0 1 {'weight': 2.5}`.
_ATTRIBUTES = re.compile(r"(?<=[\s,;|])\{['}].*")
_WEIGHT = re.compile(r"[{ ]'weight': (?:np\.\w+\()?([^,)}]*)")
_IF_NAMES = "; pass " + keyword(nodes="names") + " if the nodes are only names"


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
    data: bytes,
    separator: str | None,
    directed: bool | None = None,
    nodes: str | None = None,
    header: bool | None = None,
) -> Graph:
    rows = table.split(_ATTRIBUTES.sub(_weight_attribute, text.to_text(data)), separator)
    note, konect = notes.decode(rows.comments), statements.konect(rows)
    if nodes != "names":
        notations.refuse_other_notations(rows)
    counts = columns.drop_heading(rows, header, named=nodes == "names")
    counts = counts or (konect.counts if konect else statements.counts(rows))
    found = columns.select(rows, has_times=konect is not None)
    if note is None and counts.n is None and not found.lines:
        raise BadFileError("the file holds no edges")
    check_size(counts.n or 0, len(found.lines), counts.n_line)
    weights = (
        None if found.weights is None else text.to_numbers(found.weights, found.lines, "a weight")
    )
    if konect and konect.unweighted and set(weights or ()) == {1}:
        weights = None  # They only hold the place before the times.
    if note is not None:
        return _noted_graph(note, found, weights, directed, nodes)

    if header is None and counts == Counts() and not rows.heading and nodes != "names":
        _refuse_possible_counts(found)
    edges, n, labels = _edges(found, nodes, counts, konect)
    if counts.m not in (None, len(edges)) and counts.m != len(pairs.merge_mirrored(edges, None)[0]):
        raise BadFileError(
            f"this promises {counts.m} edges, but {len(edges)} follow", counts.m_line
        )
    if directed is None:
        directed = statements.direction(rows)
    if not directed and (place := pairs.first_reversed(edges)) is not None:
        if directed is None:
            rule = "this edge is listed in both directions, so the graph may be directed; "
            raise BadFileError(rule + statements.EITHER_DIRECTION, found.lines[place])
        edges, weights = pairs.merge_mirrored(edges, weights)
    return build(n, edges, weights=weights, directed=bool(directed), labels=labels)


def _weight_attribute(attributes: re.Match[str]) -> str:
    if not attributes[0].rstrip().endswith("}"):
        return attributes[0]
    weight = _WEIGHT.search(attributes[0])
    return weight[1] if weight else ""


def _noted_graph(
    note: notes.Note,
    found: Columns,
    weights: list[int | float] | None,
    directed: bool | None,
    nodes: str | None,
) -> Graph:
    """The graph of a file that `write` made."""
    if nodes not in (None, "0-based"):
        raise BadFileError("the file is 0-based, against " + keyword(nodes=nodes), note.line)
    note.check_direction(directed)
    edges = text.to_pairs(found.ends, found.lines)
    text.check_range(edges, 0, note.n, found.lines)
    return note.graph(note.n, edges, weights)


def _refuse_possible_counts(found: Columns) -> None:
    """Refuse a first row that may be "n m", or "n n m" as above a sparse matrix."""
    last = found.ends[1] if found.weights is None else found.weights[0]
    if not all(map(text.is_number, found.ends[:2])) or not text.is_number(last):
        return
    if text.to_number(last, found.lines[0], "a number") != len(found.lines) - 1:
        return
    edges = text.to_pairs(found.ends, found.lines, _IF_NAMES)
    is_sparse = len(edges) > 1 and edges.min() > 0 and edges[0].min() == edges.max()
    if _may_start_with_counts(edges) if found.weights is None else is_sparse:
        rule = "this may be an edge, or the numbers of nodes and edges; pass "
        choices = keyword(header=False) + " if it is an edge, or " + keyword(header=True)
        raise BadFileError(rule + choices, found.lines[0])


def _edges(
    found: Columns, nodes: str | None, counts: Counts, konect: Konect | None
) -> tuple[pairs.Edges, int, list[str] | None]:
    """The edges with nodes from 0, the number of nodes, and their labels."""
    if counts.may_count_edges and counts.n == len(found.lines) != len(set(found.ends)):
        rule = "this may be the number of nodes or of edges; pass " + keyword(header=True)
        raise BadFileError(rule + " if it counts the nodes, or else remove it", counts.n_line)
    two_sides = konect if konect and konect.kind == "bip" else None
    both_ends = zip(found.ends[::2], found.ends[1::2], strict=True)
    numbered = not found.ends or any(text.is_number(u) and text.is_number(v) for u, v in both_ends)
    if nodes == "names" or (nodes is None and not numbered):
        if two_sides and numbered:
            raise BadFileError("the file numbers two sides apart, against " + keyword(nodes=nodes))
        edges, labels = _named_edges(found)
        if counts.n not in (None, len(labels)):
            raise BadFileError(
                f"the header promises {counts.n} nodes, but the edges name {len(labels)}"
            )
        return edges, len(labels), labels

    edges = text.to_pairs(found.ends, found.lines, _IF_NAMES)
    first = _first_node(edges, nodes, counts.n, is_konect=konect is not None)
    if two_sides and len(edges):
        left = int(edges[:, 0].max()) + 1 - first if two_sides.left is None else two_sides.left
        text.check_range(edges[:, :1], first, left, found.lines)
        if counts.n is not None:
            text.check_range(edges[:, 1:], first, counts.n - left, found.lines)
        edges[:, 1] += left
    n = int(edges.max(initial=0)) + 1 - first if counts.n is None else counts.n
    has_gaps = counts.n is not None and counts.n == len(set(found.ends))  # As in many of SNAP's.
    text.check_range(edges, first, n, found.lines, _IF_NAMES if has_gaps else "")
    check_size(n)
    return edges - first, n, None


def _first_node(edges: pairs.Edges, nodes: str | None, n: int | None, is_konect: bool) -> int:
    if nodes is not None:
        return int(nodes == "1-based")
    if not len(edges) or edges.min() == 0:
        return 0
    if is_konect or (n is not None and edges.max() >= n):
        return 1
    raise BadFileError(
        "no edge has node 0; pass "
        + keyword(nodes="1-based")
        + " if the numbers start at 1, "
        + keyword(nodes="0-based")
        + " if node 0 is isolated, or "
        + keyword(nodes="names")
        + " if they are only names"
    )


def _named_edges(found: Columns) -> tuple[pairs.Edges, list[str]]:
    """Number the nodes in the order in which they appear."""
    number_of: dict[str, int] = {}
    for place, name in enumerate(found.ends):
        if name not in number_of:
            line = found.lines[place // 2]
            if not name:
                raise BadFileError("a node's name must not be empty", line)
            text.check_unicode(name, line)
            number_of[name] = len(number_of)
    edges = np.array([number_of[name] for name in found.ends], dtype=np.int64)
    return edges.reshape(-1, 2), list(number_of)
