"""Find the edges in a table, below whatever title and header it has."""

from __future__ import annotations

import re
from dataclasses import dataclass

from . import text
from .errors import BadFileError, check_size
from .table import Row, Table

_END_NAMES = (
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("fromnodeid", "tonodeid"),
    ("node1", "node2"),
    ("parent", "child"),
    ("u", "v"),
)
_INDEX_NAMES = ("", "id", "index")
_WEIGHT_NAMES = ("weight", "weights", "cost", "length", "distance", "capacity", "value", "w")
_MOST_HEADING_ROWS = 20


@dataclass(frozen=True)
class Columns:
    lines: list[int]
    ends: list[str]  # Two for each line.
    weights: list[str] | None
    numbered: bool
    has_header: bool
    n: int | None  # The number of nodes, if a header gives it.


def find(table: Table, header: bool | None, named: bool) -> Columns:
    """Take the heading off `table`, and return what is left as columns."""
    if header is not False and (counted := _below_lone_counts(table, header)):
        return counted
    for place, row in enumerate(table.rows[:_MOST_HEADING_ROWS] if header is not False else ()):
        if (places := places_by_name(row)) and _heads_columns(table.rows, place, places):
            table.drop(place + 1)
            return _columns(table, places, len(row), has_header=True)

    heading = 0 if header is False else _heading_length(table, header, named)
    if heading and heading == len(table.rows) and not header:
        heading = 0  # With no edge below it, it is a malformed edge.
    above = table.rows[heading - 1] if heading else ()
    if len(above) in (3, 4) and above[0].lower() in _INDEX_NAMES:
        table.drop(heading)
        return _columns(table, range(1, len(above)), len(above), has_header=True)
    n = _node_count(table, heading - 1) if heading else None
    table.drop(heading)
    return _plain_columns(table, has_header=heading > 0, n=n)


def _plain_columns(table: Table, has_header: bool, n: int | None) -> Columns:
    width = min(max(len(table.rows[0]), 2), 3) if table.rows else 2
    return _columns(table, range(width), width, has_header, n)


def _below_lone_counts(table: Table, header: bool | None) -> Columns | None:
    """Read the edges below a row with only n, and perhaps one with only m, as in many contests."""
    rows, lines = table.rows[:_MOST_HEADING_ROWS], table.lines[:_MOST_HEADING_ROWS]
    lone = [len(row) == 1 and row[0].isdecimal() for row in rows]
    if True not in lone:
        return None
    start = lone.index(True)
    stop = start + 1 + any(lone[start + 1 : start + 2])
    if stop == len(table.rows) or any(len(row) in (2, 3) for row in rows[:start]):
        return None  # With no edge below it, or with one above it, it is a malformed edge.
    n, *m = (text.to_count(rows[at][0], lines[at], "a count") for at in range(start, stop))
    check_size(n, line=lines[start])
    table.drop(stop)
    columns = _plain_columns(table, has_header=True, n=n)
    found = len(table.rows)
    if m not in ([], [found]):
        raise BadFileError(f"this promises {m[0]} edges, but {found} follow", lines[start + 1])
    if not m and not header and n == found and n != len(set(columns.ends)):
        raise BadFileError(
            "this may be the number of nodes or of edges; "
            "pass header=True if it counts the nodes, or else remove it",
            lines[start],
        )
    return columns


def places_by_name(row: Row) -> list[int] | None:
    """Return the places of the two ends and any weight, if `row` is a header that names them."""
    names = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    for ends in _END_NAMES:
        if all(end in names for end in ends):
            places = [names.index(end) for end in ends]
            weights = [names.index(name) for name in _WEIGHT_NAMES if name in names]
            if not weights and len(names) == 3 and 2 not in places and names[2] != "type":
                weights = [2]
            return places + weights[:1]
    return None


def _heads_columns(rows: list[Row], place: int, places: list[int]) -> bool:
    """Whether a row that says "source target" is the header, not an edge or a title."""
    row, below = rows[place], rows[place + 1 :]
    ends = {row[places[0]], row[places[1]]}
    return (
        not any(map(text.is_number, row))
        and _is_heading(rows[:place], len(row))
        and (not below or any(len(other) > max(places) for other in below))
        and all(ends.isdisjoint(other) for other in below)
        and all(ends.isdisjoint(other) for other in rows[:place] if len(other) == len(row))
    )


def _is_numbered(row: Row) -> bool:
    return len(row) > 1 and text.is_number(row[0]) and text.is_number(row[1])


def _has_shape(row: Row, width: int) -> bool:
    return len(row) == width and (width != 3 or text.is_number(row[2]))


def _heading_length(table: Table, header: bool | None, named: bool) -> int:
    """Count the rows above the first edge."""
    rows = table.rows
    first = next((place for place, row in enumerate(rows) if _is_numbered(row)), None)
    if first is None or named:
        return _heading_over_names(table, header) if rows else 0
    if not _is_heading(rows[:first], len(rows[first])):
        return int(bool(header))
    row, below = rows[first], rows[first + 1 :]
    counts_edges = len(row) == 2 and row[0] != "0" and row[1] == str(len(below))
    if header:
        return first + (not first or counts_edges)
    return first + (counts_edges and any(len(other) == 3 for other in below[:1]))


def _heading_over_names(table: Table, header: bool | None) -> int:
    rows, width = table.rows, len(table.rows[-1])
    first = next((place for place, row in enumerate(rows) if _has_shape(row, width)), 0)
    above = {name for row in rows[:first] if len(row) <= width for name in row[:2]}
    if not _is_heading(rows[:first], width) or any(above.intersection(row) for row in rows[first:]):
        first = 0
    if width == 3 and first and len(rows[first - 1]) == 3:
        return first  # That was the header: it has no number for a weight.
    if header:
        return first + 1
    if width == 2 and _stands_apart(rows[first], rows[first + 1 :]):
        raise BadFileError(
            "this may be a header or an edge; pass header=True, or header=False if it is an edge",
            table.lines[first],
        )
    return first


def _is_heading(rows: list[Row], width: int) -> bool:
    """Whether rows above the first edge are titles and a header, rather than faulty edges."""
    like_edges = [row for row in rows if _has_shape(row, width) and not _is_phrase(row[0])]
    names = [name for row in like_edges for name in row[:2]]
    return (
        len(rows) <= _MOST_HEADING_ROWS
        and not any(text.is_number(row[0]) and len(row) <= 3 for row in rows)
        and not any(map(text.is_number, names))
        and len(set(names)) == len(names) <= 4
    )


def _is_phrase(cell: str) -> bool:
    """Whether a cell starts a title that its own comma has split: "Roads of Berlin, 2024"."""
    return len(cell.split()) > 2


def _stands_apart(row: Row, others: list[Row]) -> bool:
    """Whether the row's names occur nowhere else, in a file where other names do recur."""
    names = [name for other in others for name in other[:2]]
    return set(row).isdisjoint(names) and len(set(names)) < len(names)


def _node_count(table: Table, place: int) -> int | None:
    """Read n from a header row that gives the numbers of nodes and edges."""
    row, line = table.rows[place], table.lines[place]
    if len(row) != 2 or not _is_numbered(row):
        return None
    n, m = (text.to_count(word, line, "a count") for word in row)
    check_size(n, m, line)
    if m != (found := len(table.rows) - place - 1):
        raise BadFileError(f"the header promises {m} edges, but {found} follow", line)
    return n


def _columns(
    table: Table, places: list[int] | range, width: int, has_header: bool, n: int | None = None
) -> Columns:
    source, target, *weight = places
    least = max(places) + 1
    for row, line in zip(table.rows, table.lines, strict=True):
        if not least <= len(row) <= width:
            shape = "two nodes and a weight" if weight else "two nodes"
            rule = f"expected {width} cells ({shape}), found {len(row)}"
            if len(row) == len(table.rows) > 3:
                rule += '; for an adjacency matrix pass format="matrix"'
            raise BadFileError(rule, line)
    return Columns(
        lines=table.lines,
        ends=[end for row in table.rows for end in (row[source], row[target])],
        weights=[row[weight[0]] for row in table.rows] if weight else None,
        numbered=any(_is_numbered((row[source], row[target])) for row in table.rows),
        has_header=has_header,
        n=n,
    )
