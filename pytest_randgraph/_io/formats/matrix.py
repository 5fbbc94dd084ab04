"""An adjacency matrix as text: row u, column v is the edge from u to v, or 0."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..._graph import Graph
from ..._util import argument, shown
from . import columns, dense, heading, notes, statements, table, text
from .errors import BadFileError, advice, build

_EDGE_LIST_HINT = advice('; for a list of edges pass format="edgelist"')
_HEADER_HINT = advice("; for a matrix below a header pass header=True")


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
    data: bytes,
    separator: str | None,
    is_sure: bool,
    directed: bool | None = None,
    nodes: str | None = None,
    header: bool | None = None,
) -> Graph:
    """Unless the caller `is_sure` of a matrix, refuse what may as well be a list of edges."""
    if nodes not in (None, "names"):
        rule: str = argument("nodes", nodes) + " does not apply to a matrix"
        raise BadFileError(rule + _EDGE_LIST_HINT)
    rows = table.split(text.to_text(data), separator, nodes == "names")
    note = notes.decode(rows.comments)
    if note is not None:
        dense.check_order(note.n, note.line)
        note.check_direction(directed)
        directed = note.directed
    all_rows = len(rows.rows)
    if not is_sure and not header:
        _refuse_edge_list_header(rows)
    heading.refuse_row_names(rows, square_only=True)
    labels = _drop_heading(rows, header) if rows.rows else None
    if note is None and not rows.rows:
        raise BadFileError("the file holds no matrix")
    n = _order(rows, _HEADER_HINT if header is None and len(rows.rows) == all_rows else "")
    if n > 2 and len(rows.header) == n and not rows.header[0] and all(rows.header[1:]):
        rule = "this header has an empty first cell, so that column names the rows"
        raise BadFileError(rule + _EDGE_LIST_HINT, rows.heading[-1][0])
    if nodes == "names" and labels is None and (note is None or note.labels is None):
        labels = _column_names(rows)
    if not (is_sure or note or labels) and _may_be_edges(rows):
        rule = 'this may be a list of edges or a matrix; pass format="edgelist" or format="matrix"'
        raise BadFileError(advice(rule), rows.lines[0])
    if (counts := statements.counts(rows)).n not in (None, n):
        rule = f"this promises {counts.n} nodes, but the matrix has {n}"
        raise BadFileError(rule + _EDGE_LIST_HINT, counts.n_line)
    if directed is None:
        directed = statements.direction(rows)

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


def _refuse_edge_list_header(rows: table.Table) -> None:
    for row, line in zip(rows.rows[: table.MOST_HEADING_ROWS], rows.lines, strict=False):
        if len(row) != len(last := rows.rows[-1]) or last[0] in row:
            continue
        weight = columns.named_weight(row) if len(row) == 3 and rows.separator != " " else None
        # A column called "w" may well be a node.
        if columns.named_ends(row) or (weight is not None and row[weight].lower() != "w"):
            raise BadFileError("this is the header of an edge list" + _EDGE_LIST_HINT, line)


def _may_be_edges(rows: table.Table) -> bool:
    """Whether two or three rows make a likelier list of edges than a matrix, with its loops."""
    ends = sorted({end for row in rows.rows for end in row[:2]})
    if len(rows.rows) not in (2, 3) or not all(map(str.isdecimal, ends)):
        return False
    if (konect := statements.konect(rows)) and (konect.weights == "unweighted" or konect.counts.m):
        return True
    if len(ends) < 3 or not any(row[v].strip("0.") for v, row in enumerate(rows.rows)):
        return False
    is_symmetric = rows.rows == list(zip(*rows.rows, strict=True))
    is_tidy = _is_numbering(ends) and all(row[0] != row[1] for row in rows.rows)
    if len(rows.header) > 1 and not _is_made_up(rows.header):  # Names of nodes, or of columns?
        return is_tidy or (not is_symmetric and len(set(map(len, rows.header))) > 1)
    return is_tidy and not is_symmetric  # `write` leaves a symmetric matrix without a note.


def _is_made_up(names: Sequence[str]) -> bool:
    """Whether the names only number the columns, as pandas's 0, 1, 2 and R's V1, V2, V3 do."""
    return _is_numbering([re.sub(r"\D", "", name) for name in names if name])


def _drop_heading(rows: table.Table, header: bool | None) -> list[str] | None:
    """Leave only the numbers. Return the nodes' names, if a first column holds them."""
    rows.drop(0 if header is False else _heading_length(rows, header))
    n = len(rows.rows)
    if not n or any(len(row) != n + 1 for row in rows.rows):
        return None
    names = [row[0] for row in rows.rows]
    numbered = _is_numbering(names)
    if not any(list(row[-n:]) == names for _, row in rows.heading):
        if sorted(names) == sorted(rows.header[-n:]):
            raise BadFileError("the rows must be in the same order as the columns", rows.lines[0])
        if any(map(text.is_number, names)) and not (numbered and rows.header):
            return None  # Not names, but a matrix that lacks a row.
        if not header and not numbered:
            _refuse_two_kinds_of_node(rows, names)
    for name, line in zip(names, rows.lines, strict=True):
        text.check_unicode(name, line)
    rows.rows = [row[1:] for row in rows.rows]
    return None if numbered else names


def _refuse_two_kinds_of_node(rows: table.Table, names: list[str]) -> None:
    """Refuse a table such as people by clubs. Columns that abbreviate the rows are fine."""
    n = len(names)
    if rows.separator == " " or n < 2 or len(rows.header) not in (n, n + 1):
        return
    initials = [[name[:1].lower() for name in side] for side in (names, rows.header[-n:])]
    if initials[0] != initials[1] and not _is_made_up(rows.header[-n:]):
        rule = "the rows and the columns have different names; pass header=True if they are"
        raise BadFileError(advice(rule + " the same nodes"), rows.lines[0])


def _column_names(rows: table.Table) -> list[str]:
    """Return the names in the header, which is otherwise skipped like a title."""
    n = len(rows.rows)
    if not n or len(rows.header) not in (n, n + 1):
        raise BadFileError(advice(f'nodes="names" needs a header row with {n} names'))
    text.check_unicode("".join(rows.header), rows.heading[-1][0])
    return list(rows.header[-n:])


def _heading_length(rows: table.Table, header: bool | None) -> int:
    """Count the titles and headers above the matrix."""
    last = rows.rows[-1]
    for index, row in enumerate(rows.rows):
        # A row of the matrix may start with a name, or hold a typo that needs reporting.
        numbers = sum(map(text.is_number, row))
        if numbers == len(row) or (len(row) == len(last) and 2 * numbers >= len(row)):
            told = header and not (index and row[0])
            return index + bool(told or _is_header_of_numbers(row, rows.rows[index + 1 :]))
    return int(bool(header))


def _is_header_of_numbers(row: table.Row, below: list[table.Row]) -> bool:
    """Whether the row gives n, or numbers the columns, rather than being part of the matrix."""
    n = len(below)
    if n < 2 or any(len(other) not in (n, n + 1) for other in below):
        return False
    if len(below[0]) == n + 1:
        has_corner = len(row) == n + 1 and not text.is_number(row[0])
        names = list(row[has_corner:])
        if not row[0]:  # pandas leaves the corner empty, and may list the nodes in any order.
            return len(set(names)) == n and set(names) == {other[0] for other in below}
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
            rule = f"expected {width} entries in the row, found {len(row)}"
            raise BadFileError(rule + _EDGE_LIST_HINT, line)
    if width != n:
        rule = f"a matrix must be square, but this is {n} by {width}" + _EDGE_LIST_HINT
        raise BadFileError(
            rule + (header_hint if n == width + 1 else ""), rows.lines[min(width, n - 1)]
        )
    if n > 1 and not text.is_number(corner := rows.rows[0][0]):
        rule = f"an entry must be a number, not {shown(corner)}"
        raise BadFileError(rule + (header_hint and _EDGE_LIST_HINT + header_hint), rows.lines[0])
    return n
