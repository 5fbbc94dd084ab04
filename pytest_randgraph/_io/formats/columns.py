"""Find the edges in a table, below whatever titles, counts and header it has."""

from __future__ import annotations

import re
from dataclasses import dataclass

from . import headers
from .errors import BadFileError, keyword
from .statements import Counts, counts_in
from .table import MOST_HEADING_ROWS, Row, Table, cells, commonest_width
from .text import is_number

_LONGEST_HEADER = 1_000  # characters
_MISSING = re.compile(r"\W*(\d.*|n/?a|null|none|tbd|unknown|)", re.I)  # No name of a column.
_COLUMN_WORDS = {"id", "name", "node", "vertex", "start", "end", "head", "tail", "user", "person"}
_HEADER_OR_EDGE = (
    "this may be a header or an edge; pass "
    + keyword(header=True)
    + ", or "
    + keyword(header=False)
    + " if it is an edge"
)


@dataclass(frozen=True)
class Columns:
    lines: list[int]
    ends: list[str]  # Two for each line.
    weights: list[str] | None


def drop_heading(table: Table, header: bool | None, named: bool) -> Counts | None:
    """Leave only the edges in `table`. Return the counts, if rows above the edges give them."""
    if header is not False and table.rows:
        if lone := _lone_counts(table):
            table.drop(lone.stop)
            return counts_in([(line, row[0]) for line, row in table.heading[lone]], not header)
        length = _through_named_header(table, header) or _heading_length(table, header, named)
        # With no edge below it, a row is a malformed edge.
        if header or length < len(table.rows) or headers.named_ends(table.rows[-1]):
            table.drop(length)
    if _is_counts(table.header):
        return counts_in([(table.heading[-1][0], word) for word in table.header[-2:]])
    _adopt_commented_header(table)
    return None


def select(table: Table, has_times: bool) -> Columns:
    """The ends and weights of the rows. With `has_times`, a fourth column is skipped."""
    places, width = headers.places(table), len(table.header)
    if places is None:
        width = min(commonest_width(table.rows), 3)
        places = list(range(width))
        width += has_times and width == 3
    source, target, *weight = places
    least = max(places) + 1
    for row, line in zip(table.rows, table.lines, strict=True):
        if not least <= len(row) <= width:
            raise BadFileError(_wrong_width(table, row, least, bool(weight)), line)
    ends = [end for row in table.rows for end in (row[source], row[target])]
    return Columns(table.lines, ends, [row[weight[0]] for row in table.rows] if weight else None)


def _wrong_width(table: Table, row: Row, width: int, weighted: bool) -> str:
    rule = f"expected {width} cells (two nodes{' and a weight' * weighted}), found {len(row)}"
    if len(row) == len(table.rows) > 3 and all(map(is_number, row)):
        return rule + "; for an adjacency matrix pass " + keyword(format="matrix")
    if len(row) > 3:
        return f"{rule}; {headers.ADVICE}"
    if not table.heading and row is table.rows[0] and not any(map(is_number, row[:2])):
        return rule + "; if this is a title, pass " + keyword(header=True)
    return rule


def _lone_counts(table: Table) -> slice | None:
    """The rows with only n, and perhaps only m, that start the input of many contests."""
    rows = table.rows[:MOST_HEADING_ROWS]
    lone = [len(row) == 1 and row[0].isdecimal() for row in rows]
    if True not in lone:
        return None
    start = lone.index(True)
    stop = start + 1 + any(lone[start + 1 : start + 2])
    if stop == len(table.rows) or any(len(row) in (2, 3) for row in rows[:start]):
        return None  # With no edge below it, or with one above it, it is a malformed edge.
    return slice(start, stop)


def _is_counts(row: Row) -> bool:
    """Whether the row could be "n m", or a sparse matrix's "n n m"."""
    return _is_numbered(row) and (len(row) == 2 or (len(row) == 3 and row[0] == row[1]))


def _is_numbered(row: Row) -> bool:
    return len(row) > 1 and is_number(row[0]) and is_number(row[1])


def _through_named_header(table: Table, header: bool | None) -> int:
    """The number of rows up to and with one that says "source target" or the like, or 0."""
    for place, row in enumerate(table.rows[:MOST_HEADING_ROWS]):
        above, below = table.rows[:place], table.rows[place + 1 :]
        ends = headers.heads(row, below, table.separator)
        if ends is None or not _are_titles(above, len(row)):
            continue
        names = {row[end] for end in ends}
        if any(len(other) == len(row) and names.intersection(other) for other in above):
            continue
        # Nodes may be called "source" and "target" too. Then only two bare names leave a doubt.
        is_sure = header or len(row) > 2 or (table.is_csv and len(row[0]) > 1)
        if is_sure or all(names.isdisjoint(other) for other in below):
            return place + 1
        if below[0][0] != row[1]:  # Or else it is the first edge of a path.
            raise BadFileError(_HEADER_OR_EDGE, table.lines[place])
    return 0


def _adopt_commented_header(table: Table) -> None:
    """Let a comment such as "# source target weight" head the rows below it."""
    if table.heading or not table.rows:
        return
    for line, comment in [c for c in table.comments if c[0] < table.lines[0]][-1:]:
        row = cells(comment[:_LONGEST_HEADER], table.separator, line)
        if len(row) == len(table.rows[0]) and headers.heads(row, table.rows, table.separator):
            table.heading.append((line, row))


def _heading_length(table: Table, header: bool | None, named: bool) -> int:
    """Count the rows above the first edge, where no header names the ends."""
    rows = table.rows
    first = next((place for place, row in enumerate(rows) if _is_numbered(row)), None)
    if first is None or named or _has_named_edge(table, first):
        return _heading_over_names(table, header)
    if not _are_titles(rows[:first], len(rows[first])):
        return int(bool(header))
    row, below = rows[first], rows[first + 1 :]
    counts_edges = _is_counts(row) and row[0] != "0" and row[-1] == str(len(below))
    if header:
        return first + (not first or counts_edges)
    # Counts that are as wide as the edges leave a doubt, which the caller refuses.
    return first + (counts_edges and any({len(row), len(other)} == {2, 3} for other in below[:1]))


def _has_named_edge(table: Table, first: int) -> bool:
    """Whether a row above the first numbered edge has a weight, or stands below the header."""
    if table.separator == " " or len(table.rows[first]) != 3:
        return False
    full = (at for at, row in enumerate(table.rows) if len(row) == 3 and not _is_phrase(row[0]))
    return any(_may_be_edge(row, table) for row in table.rows[next(full, first) : first])


def _heading_over_names(table: Table, header: bool | None) -> int:
    """Any words could be an edge here, so a row is set aside only if it surely is none."""
    rows, width = table.rows, commonest_width(table.rows[::-1])
    first = next((place for place, row in enumerate(rows) if _is_edge(row, width)), 0)
    if not _are_titles(rows[:first], width):
        return int(bool(header))
    wordy = [
        at for at in range(first) if len(rows[at]) == width and not _may_be_edge(rows[at], table)
    ]
    # Between separators the first full row is the header. Between spaces it may be a title.
    start = wordy[0 if table.separator != " " else -1] + 1 if wordy else 0
    if start and (header or headers.named_weight(rows[start - 1]) is not None):
        return start
    # A row that may be an edge is kept, unless an empty line sets it apart.
    is_apart = [table.lines[at + 1] > table.lines[at] + 1 for at in range(first)]
    doubtful = (
        at for at in range(start, first) if _may_be_edge(rows[at], table) and not is_apart[at]
    )
    first = start if start and table.separator != " " else next(doubtful, first)
    # So are all rows, if a name in one of them is also a node.
    above = {name for row in rows[:first] if len(row) <= width for name in row[:2]}
    if any(above.intersection(row) for row in rows[first:]):
        first = 0
    if header:
        return first + 1
    if len(rows[first]) == width == 2 and _stands_apart(rows[first], rows[first + 1 :]):
        raise BadFileError(_HEADER_OR_EDGE, table.lines[first])
    return first


def _is_edge(row: Row, width: int) -> bool:
    return len(row) == width and (width == 2 or any(map(is_number, row)))


def _may_be_edge(row: Row, table: Table) -> bool:
    """Whether the row is two names and perhaps a weight, even a faulty one."""
    if len(row) == 2:
        is_dated = _is_phrase(row[0]) and re.search(r"\d", row[1])
        is_sentence = table.separator == " " and row[0].istitle() and row[1].islower()
        return not (is_dated or is_sentence or row[0].endswith(":"))
    return len(row) == 3 and bool(_MISSING.fullmatch(row[2][:20]))


def _is_phrase(cell: str) -> bool:
    """Whether a cell starts a title that its own comma has split: "Roads of Berlin, 2024"."""
    return len(cell.split()) > 2


def _are_titles(rows: list[Row], width: int) -> bool:
    """Whether rows above the first edge can be titles and a header, rather than faulty edges."""
    full = [row for row in rows if len(row) == width and (width != 3 or is_number(row[2]))]
    names = [name for row in full if not _is_phrase(row[0]) for name in row[:2]]
    return (
        len(rows) <= MOST_HEADING_ROWS
        and not any(is_number(row[0] or "".join(row[:2])) and len(row) <= 3 for row in rows)
        and not any(map(is_number, names))
        and len(set(names)) == len(names) <= 4
    )


def _stands_apart(row: Row, others: list[Row]) -> bool:
    """Whether two names are so unlike those below them that they may be a header."""
    names = [name for other in others for name in other[:2]]
    if row == (str(len(set(names))), str(len(others))):
        return True  # They may be the counts.
    if not others or not set(row).isdisjoint(names):
        return False
    others_recur = len(set(names)) < len(names)
    looks = [{_look(other[at]) for other in others if len(other) > at} for at in (0, 1)]
    looks_differ = any(len(looks[at]) == 1 and _look(row[at]) not in looks[at] for at in (0, 1))
    # "city1,city2" and "user,club" sound like columns, but not above "city3,city4".
    stem = row[0][:-1]
    words = re.findall(r"[a-z]+", " ".join(row).lower())
    sounds_like_columns = row == (f"{stem}1", f"{stem}2") or not _COLUMN_WORDS.isdisjoint(words)
    return others_recur or looks_differ or (sounds_like_columns and not names[0].startswith(stem))


def _look(name: str) -> tuple[bool, bool]:
    return name[:1].isupper(), any(map(str.isdigit, name))
