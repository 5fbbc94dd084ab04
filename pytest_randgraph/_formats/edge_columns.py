"""Find the edges in a table, below whatever title and header it has."""

from __future__ import annotations

import re
from dataclasses import dataclass

from . import text
from .errors import BadFileError, check_size
from .table import Table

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
)
_WEIGHT_NAMES = ("weight", "weights", "cost", "length", "distance", "capacity", "value", "w")
_MOST_HEADING_ROWS = 20

Row = tuple[str, ...]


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
    for place, row in enumerate(table.rows[:_MOST_HEADING_ROWS] if header is not False else ()):
        if (places := places_by_name(row)) and not any(map(_is_numbered, table.rows[:place])):
            table.drop(place + 1)
            return _columns(table, places, len(row), has_header=True)

    heading = 0 if header is False else _heading_length(table, header, named)
    if heading and heading == len(table.rows) and not header:
        heading = 0  # With no edge below it, it is a malformed edge.
    n = _node_count(table, heading - 1) if heading else None
    table.drop(heading)
    width = min(max(len(table.rows[0]), 2), 3) if table.rows else 2
    return _columns(table, range(width), width, has_header=heading > 0, n=n)


def places_by_name(row: Row) -> list[int] | None:
    """Return the places of the two ends and any weight, if `row` is a header that names them."""
    names = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    for ends in _END_NAMES:
        if all(end in names for end in ends):
            places = [names.index(end) for end in ends]
            weights = [names.index(name) for name in _WEIGHT_NAMES if name in names]
            if not weights and len(names) == 3 and 2 not in places:
                weights = [2]
            return places + weights[:1]
    return None


def _is_numbered(row: Row) -> bool:
    return len(row) > 1 and text.is_number(row[0]) and text.is_number(row[1])


def _has_shape(row: Row, width: int) -> bool:
    return len(row) == width and (width != 3 or text.is_number(row[2]))


def _heading_length(table: Table, header: bool | None, named: bool) -> int:
    """Count the rows above the first edge."""
    rows = table.rows
    if not rows:
        return 0
    width = len(rows[-1])
    first = next((place for place, row in enumerate(rows) if _is_numbered(row)), None)
    if first is not None and not named:
        if _is_heading(rows[:first], len(rows[first])):
            below = rows[first + 1 :]
            counts = len(rows[first]) == 2 and text.to_number(rows[first][1], 0, "") == len(below)
            if (header and not first) or (counts and below and (header or len(below[0]) == 3)):
                return first + 1
            return first
        return int(bool(header))

    titles = next((place for place, row in enumerate(rows) if _has_shape(row, width)), 0)
    if titles > _MOST_HEADING_ROWS or not _is_heading(rows[:titles], width):
        titles = 0
    if width == 3 and titles and len(rows[titles - 1]) == 3:
        return titles  # The header was among them: it has no number for a weight.
    if header:
        return titles + 1
    if width == 2 and _stands_apart(rows[titles], rows[titles + 1 :]):
        raise BadFileError(
            "this may be a header or an edge; pass header=True, or header=False if it is an edge",
            table.lines[titles],
        )
    return titles


def _is_heading(rows: list[Row], width: int) -> bool:
    """Whether rows above the first edge are titles and a header, rather than faulty edges."""
    like_edges = [row for row in rows if _has_shape(row, width)]
    names = [name for row in like_edges for name in row[:2]]
    return (
        not any(text.is_number(row[0]) and len(row) <= 3 for row in rows)
        and not any(map(text.is_number, names))
        and len(set(names)) == len(names) <= 4
    )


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
