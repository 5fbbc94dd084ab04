"""An adjacency matrix as text: row u, column v is the edge from u to v, or 0."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..._graph import Graph
from ..._util import shown
from . import dense, direction, edge_columns, notations, notes, table, text
from .errors import BadFileError, build

_EDGE_LIST_HINT = '; for a list of edges pass format="edgelist"'
_HEADER_HINT = "; pass header=True if the first row is a header"


def encode(graph: Graph, separator: str) -> bytes:
    dense.refuse_unfit(graph)
    words = np.array(["0", *(text.weight_words(graph) or ["1"] * graph.m)], dtype=object)
    edge_numbers = dense.fill(graph, np.arange(1, graph.m + 1), np.int32)
    rows = (separator.join(words[row].tolist()) for row in edge_numbers)
    return text.from_lines(
        [*([] if _speaks_for_itself(graph) else notes.encode(graph, "#")), *rows]
    )


def _speaks_for_itself(graph: Graph) -> bool:
    if graph.directed or graph.root is not None or graph.labels is not None or not graph.n:
        return False
    return graph.weights is None or dense.as_weights(list(graph.weights)) is not None


def decode(
    data: bytes, directed: bool | None = None, nodes: str | None = None, header: bool | None = None
) -> Graph:
    if nodes not in (None, "names"):
        raise BadFileError(f"nodes={nodes!r} does not apply to a matrix{_EDGE_LIST_HINT}")
    rows = table.split(text.to_text(data))
    notations.refuse_other_formats(rows)
    note = notes.decode(rows.comments)
    if note is not None:
        dense.check_order(note.n, note.line)
        note.check_direction(directed)
        directed = note.directed
    all_rows = len(rows.rows)
    labels = _drop_heading(rows, header) if rows.rows else None
    if note is None and not rows.rows:
        raise BadFileError("the file holds no matrix")
    n = _order(rows, _HEADER_HINT if header is None and len(rows.rows) == all_rows else "")
    if nodes == "names" and labels is None and (note is None or note.labels is None):
        labels = _column_names(rows)
    if directed is None:
        directed = direction.stated(rows)

    # Only the cells that are not plain zeros are parsed.
    cells = [
        (u, v, word) for u, row in enumerate(rows.rows) for v, word in enumerate(row) if word != "0"
    ]
    us, vs, words = zip(*cells, strict=True) if cells else ((), (), ())
    matrix = np.zeros((n, n), dtype=object)
    matrix[us, vs] = np.array(
        text.to_numbers(words, [rows.lines[u] for u in us], "an entry"), object
    )
    edges, entries, directed = dense.to_edges(matrix, directed, rows.lines)
    if note is not None:
        return note.graph(n, edges, entries)
    return build(n, edges, weights=dense.as_weights(entries), directed=directed, labels=labels)


def _drop_heading(rows: table.Table, header: bool | None) -> list[str] | None:
    """Leave only the numbers. Return the nodes' names, if a first column holds them."""
    first = 0 if header is False else _heading_length(rows, header)
    above = rows.rows[first - 1] if first else ()
    rows.drop(first)
    n = len(rows.rows)
    if not n or any(len(row) != n + 1 for row in rows.rows):
        return None
    names, column_names = [row[0] for row in rows.rows], list(above[-n:])
    numbered = _is_numbering(names)
    if names != column_names:
        if sorted(names) == sorted(column_names):
            raise BadFileError("the rows must be in the same order as the columns", rows.lines[0])
        if any(map(text.is_number, names)) and not (numbered and above):
            return None  # Not names, but a matrix that lacks a row.
    for name, line in zip(names, rows.lines, strict=True):
        text.check_unicode(name, line)
    rows.rows = [row[1:] for row in rows.rows]
    return None if numbered else names


def _column_names(rows: table.Table) -> list[str]:
    """Return the names in the header, which is otherwise skipped like a title."""
    n = len(rows.rows)
    if not n or not rows.heading or len(rows.heading[-1]) not in (n, n + 1):
        raise BadFileError(f'nodes="names" needs a header row with {n} names')
    text.check_unicode("".join(rows.heading[-1]), rows.lines[0] - 1)
    return list(rows.heading[-1][-n:])


def _heading_length(rows: table.Table, header: bool | None) -> int:
    """Count the titles and headers above the matrix."""
    last = rows.rows[-1]
    for place, row in enumerate(rows.rows):
        names_ends = len(row) == len(last) and edge_columns.places_by_name(row)
        if names_ends and last[0] not in row and not header:
            rule = f"this is the header of an edge list{_EDGE_LIST_HINT}"
            raise BadFileError(rule, rows.lines[place])
        # A row of the matrix may start with a name, or hold a typo that needs reporting.
        numbers = sum(map(text.is_number, row))
        if numbers == len(row) or (len(row) == len(last) and 2 * numbers >= len(row)):
            told = header and not (place and row[0])
            return place + bool(told or _is_header_of_numbers(row, rows.rows[place + 1 :]))
    return int(bool(header))


def _is_header_of_numbers(row: table.Row, below: list[table.Row]) -> bool:
    """Whether the row gives n, or numbers the columns, rather than being part of the matrix."""
    n = len(below)
    if n < 2 or any(len(other) not in (n, n + 1) for other in below):
        return False
    if len(below[0]) == n + 1:
        has_corner = len(row) == n + 1 and not text.is_number(row[0])
        names = list(row[has_corner:])
        return _is_numbering(names) and names == [other[0] for other in below]
    if row == (str(n),):
        return True
    # A short edge list may start with "0 1" too, but seldom leaves a diagonal of zeros.
    zero_diagonal = all(other[v] in ("0", "0.0") for v, other in enumerate(below))
    return len(row) == n and _is_numbering(list(row)) and (n > 3 or zero_diagonal)


def _is_numbering(names: list[str]) -> bool:
    return any(names == [str(first + v) for v in range(len(names))] for first in (0, 1))


def _order(rows: table.Table, header_hint: str) -> int:
    """Return the size of the matrix, which must be square."""
    n = len(rows.rows)
    widths = Counter(map(len, rows.rows))
    width = n if n in widths else max(widths, key=widths.__getitem__, default=0)
    for row, line in zip(rows.rows, rows.lines, strict=True):
        dense.check_order(len(row), line)
        if len(row) != width:
            raise BadFileError(f"expected {width} entries in the row, found {len(row)}", line)
    if width != n:
        rule = f"a matrix must be square, but this is {n} by {width}"
        if width in (2, 3):
            rule += _EDGE_LIST_HINT
        if n == width + 1:
            rule += header_hint
        raise BadFileError(rule, rows.lines[min(width, n - 1)])
    if n > 1 and not text.is_number(corner := rows.rows[0][0]):
        rule = f"an entry must be a number, not {shown(corner)}{header_hint}"
        raise BadFileError(rule, rows.lines[0])
    return n
