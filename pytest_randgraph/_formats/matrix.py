"""An adjacency matrix as text: row u, column v is the edge from u to v, or 0."""

from __future__ import annotations

import numpy as np

from .._graph import Graph
from . import dense, edge_columns, notes, table, text
from .errors import BadFileError, build

_EDGE_LIST_HINT = '; for a list of edges pass format="edgelist"'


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


def decode(data: bytes, directed: bool | None = None, header: bool | None = None) -> Graph:
    rows = table.split(text.to_text(data))
    note = notes.decode(rows.comments)
    if note is None and not rows.rows:
        raise BadFileError("the file holds no matrix")
    if note is not None:
        dense.check_order(note.n, note.line)
        note.check_direction(directed)
        directed = note.directed
    labels = _drop_heading(rows, header) if rows.rows else None
    n = _order(rows)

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
    """Leave only the numbers. Return the nodes' names, if both rows and columns bear them."""
    first = 0 if header is False else _heading_length(rows, header)
    above = rows.rows[first - 1] if first else ()
    rows.drop(first)
    n = len(rows.rows)
    if not n or any(len(row) != n + 1 for row in rows.rows):
        return None
    names = [row[0] for row in rows.rows]
    numbered = names in ([str(v) for v in range(n)], [str(v + 1) for v in range(n)])
    both = list(above[-n:]) == names
    if not both and any(map(text.is_number, names)) and not (numbered and above):
        return None  # Not names, but a matrix that lacks a row.
    if not both and sorted(above[-n:]) == sorted(names):
        raise BadFileError("the rows must be in the same order as the columns", rows.lines[0])
    for name, line in zip(names, rows.lines, strict=True):
        text.check_unicode(name, line)
    rows.rows = [row[1:] for row in rows.rows]
    return names if both and not numbered else None


def _heading_length(rows: table.Table, header: bool | None) -> int:
    """Count the titles and headers above the matrix."""
    width = len(rows.rows[-1])
    for place, (row, line) in enumerate(zip(rows.rows, rows.lines, strict=True)):
        if edge_columns.places_by_name(row) and len(row) <= 3:
            raise BadFileError(f"this is the header of an edge list{_EDGE_LIST_HINT}", line)
        numbers = [text.is_number(cell) for cell in row]
        # A row of the matrix may start with a name, or hold a typo that needs reporting.
        if row[0] and (numbers[0] or (len(row) == width and numbers[-1])):
            if len(row) == width and not (header and not place) and not _is_numbering(rows, place):
                return place
            if all(numbers) and len(row) != width and not _is_numbering(rows, place) and not header:
                return place
    return int(bool(header))


def _is_numbering(rows: table.Table, place: int) -> bool:
    """Whether a row of numbers is a header: the n below it, or 0 to n-1, or 1 to n."""
    n = len(rows.rows) - place - 1
    row = list(rows.rows[place])
    if not n or len(rows.rows[-1]) not in (n, n + 1):
        return False
    if len(row) == n + 1:  # Over named rows, the first cell is a corner.
        names = [other[0] for other in rows.rows[place + 1 :]]
        return not text.is_number(row[0]) and row[1:] == names and row[0] not in names
    return n > 1 and row in ([str(n)], [str(v) for v in range(n)], [str(v + 1) for v in range(n)])


def _order(rows: table.Table) -> int:
    """Return the size of the matrix, which must be square."""
    n = len(rows.rows)
    width = len(rows.rows[0]) if n else 0
    for row, line in zip(rows.rows, rows.lines, strict=True):
        dense.check_order(len(row), line)
        if len(row) != width:
            expected = n if width != n and len(row) == n else width
            place = rows.lines[0] if expected != width else line
            found = width if expected != width else len(row)
            raise BadFileError(f"expected {expected} entries in the row, found {found}", place)
    if width != n:
        hint = _EDGE_LIST_HINT if width in (2, 3) else ""
        if n == width + 1:
            hint += "; pass header=True if the first row is a header"
        rule = f"a matrix must be square, but this has {n} rows of {width} entries{hint}"
        raise BadFileError(rule, rows.lines[min(width, n - 1)])
    return n
