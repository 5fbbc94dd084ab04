"""Find where the edges of a table start, below whatever titles, counts and header it has."""

import re

from . import columns
from .errors import BadFileError, advice
from .statements import Counts, counts_in
from .table import MOST_HEADING_ROWS, Row, Table, cells, commonest_width
from .text import is_number

_LONGEST_HEADER = 1_000  # characters
_NO_COLUMN_NAME = re.compile(r"\W*(\d.*|n/?a|null|none|tbd|unknown|)", re.I)
_TITLE_WORDS = "digraph|graph|network|tree|map|edge|list|data|dataset|example|test|road|route"
_COLUMN_WORDS = (
    "id|name|node|vertex|start|end|head|tail|origin|destination|user|person|member|friend|follower"
    "|employee|manager|author|actor|character|student|sender|caller|customer|product|item|task"
    "|package|city|country|station|gene|protein"
)
_TITLE_WORD = re.compile(rf"\b({_TITLE_WORDS})s?\b", re.I)
_HEADING_WORD = re.compile(rf"(?<![a-z])({_TITLE_WORDS}|{_COLUMN_WORDS})s?(?![a-z])", re.I)
_IF_EDGE = advice("; pass header=True, or header=False if it is an edge")


def drop(table: Table, header: bool | None, named: bool) -> Counts | None:
    """Leave only the edges in `table`. Return the counts, if rows above the edges give them."""
    refuse_row_names(table)
    numbered = not named and any(map(_is_numbered, table.rows))
    if header is False:  # The caller means the first row that has the shape of an edge.
        titles = table.rows[: _count_titles(table, numbered)]
        if all(len(row) not in (2, 3) and not _is_numbered(row) for row in titles):
            table.drop(len(titles))
    elif table.rows:
        if counts := _drop_lone_counts(table, header):
            return counts
        if length := _through_named_header(table, header):
            table.drop(length)
        elif counts := _drop_unknown_heading(table, header, named, numbered):
            return counts
    _adopt_commented_header(table)
    return None


def refuse_row_names(table: Table, square_only: bool = False) -> None:
    """Refuse a first column that may name the rows, as R's write.table makes one.

    R gives that column no header, so its header is one cell short. A title above weighted edges
    can look just the same. R also quotes the names, where it quotes no other number.
    """
    width = len(table.rows[-1]) if table.rows else 0
    top = table.rows[:MOST_HEADING_ROWS]
    start = max((i + 1 for i, row in enumerate(top) if len(row) != width), default=0)
    rows = table.rows[start:]
    has_header = table.separator != " " and width in map(len, top[:start])
    if width < 3 or not rows or has_header or (square_only and len(rows) != width):
        return
    is_quoted = re.match(r'"\d+"[^\w"]+\d', table.quoted.get(table.lines[start], ""))
    if is_quoted or (start and len(top[start - 1]) == width - 1):
        names = {row[0] for row in rows if len(row) == width}
        if len(names) == len(rows) and (is_quoted or _may_be_short_header(table, start, names)):
            rule = (
                "the first column may hold the names of rows, as R writes them; save the table "
                "with row.names=FALSE, or give every column a header, such as id, source and target"
            )
            rule += "" if is_quoted else "; if the line above is a title, start it with #"
            raise BadFileError(rule, table.lines[start])


def _may_be_short_header(table: Table, start: int, row_names: set[str]) -> bool:
    """Whether the row above `start` may be R's header, rather than a title or the counts."""
    line, row = table.lines[start - 1], table.rows[start - 1]
    if _is_numbered(row):
        return False
    is_series = row[0][:-1] == row[1][:-1]  # As in "V1 V2".
    is_unlike_r = "0" in row_names or table.lines[start] > line + 1  # R counts from 1.
    is_title = _is_title(row) or _TITLE_WORD.search(" ".join(row)) or is_number(row[-1])
    if line in table.quoted and not _is_title(row):
        return True
    has_nodes = all(other[1].isdecimal() and other[2].isdecimal() for other in table.rows[start:])
    return has_nodes and not is_title and (is_series or not is_unlike_r)


def _drop_lone_counts(table: Table, header: bool | None) -> Counts | None:
    """Take the rows with only n, and perhaps only m, that start the input of many contests."""
    lone = [len(row) == 1 and row[0].isdecimal() for row in table.rows[:MOST_HEADING_ROWS]]
    if True not in lone:
        return None
    start = lone.index(True)
    stop = start + 1 + any(lone[start + 1 : start + 2])
    if stop == len(table.rows) or any(len(row) in (2, 3) for row in table.rows[:start]):
        return None  # With no edge below it, or with one above it, it is a malformed edge.
    table.drop(stop)
    counts = counts_in([(line, row[0]) for line, row in table.heading[start:]])
    if not header and counts.m is None and counts.n == len(table.rows) != len(_nodes(table.rows)):
        rule = "this may be the number of nodes or of edges; pass header=True if it counts"
        raise BadFileError(advice(rule + " the nodes, or else remove it"), counts.n_line)
    return counts


def _through_named_header(table: Table, header: bool | None) -> int:
    """The number of rows up to and with one that says "source target" or the like, or 0."""
    for index, row in enumerate(table.rows[:MOST_HEADING_ROWS]):
        if columns.named_ends(row) is None:  # Spares a large file the copies below.
            continue
        above, below = table.rows[:index], table.rows[index + 1 :]
        ends = columns.heads(row, below, table.separator)
        if ends is None or not _are_titles(above, len(row)):
            continue
        names = {row[end] for end in ends}
        # A row above is an edge if it shares a name with this one, or is a pair with one below.
        rivals = {name for other in above if len(other) == len(row) for name in other}
        if rivals & names or (rivals and len(row) == 2 and rivals & _nodes(below)):
            continue
        # Nodes may be called "source" and "target" too. Then only two bare names are ambiguous.
        is_sure = len(row[ends[0]]) > 1 and (len(row) > 2 or table.is_csv)
        if is_sure and not header and row in below:
            rule = "this repeats the header; remove it, or pass header=True if it is an edge"
            raise BadFileError(advice(rule), table.lines[index + 1 + below.index(row)])
        if is_sure or (header and not rivals) or all(names.isdisjoint(other) for other in below):
            return index + 1
        is_first_edge = len(row[0]) == 1 or below[0][0] == row[1]  # "u v", or a path's start
        if len(row) == 2 and not (rivals or is_first_edge):
            raise BadFileError("this may be a header or an edge" + _IF_EDGE, table.lines[index])
    return 0


def _drop_unknown_heading(
    table: Table, header: bool | None, named: bool, numbered: bool
) -> Counts | None:
    """Take the titles, then judge the first row left: it may be the counts, or a header."""
    table.drop(_count_titles(table, numbered))
    row, *below = table.rows
    line = table.lines[0]
    has_header = len(table.header) == commonest_width(table.rows) or (
        numbered and bool(table.header)
    )
    if not len(table.header) == len(row) == len(table.rows[-1]):
        _refuse_two_sides(row, below, header, line)
    if _has_shape_of_counts(row) and (table.separator == " " or len(table.header) != len(row)):
        fits = row[-1] == str(len(below))
        is_no_edge = bool(below) and {len(row), len(below[0])} == {2, 3}
        if (fits and (header or is_no_edge)) or (header and not has_header):
            table.drop(1)
            return counts_in([(line, word) for word in row[-2:]])
        if fits and len(table.header) != len(row) and _may_count_nodes(row, below, named):
            rule = "this may be an edge, or the numbers of nodes and edges"
            raise BadFileError(rule + _IF_EDGE, line)
    if header:
        table.drop(int(not has_header))
    # pandas heads its row numbers with an empty cell, as in ",0,1".
    elif not has_header and (not row[0] or (not numbered and _may_be_header(row, below, table))):
        raise BadFileError("this may be a header or an edge" + _IF_EDGE, line)
    return None


def _refuse_two_sides(row: Row, below: list[Row], header: bool | None, line: int) -> None:
    """Refuse "left right m" above m edges, whose two sides may be numbered apart."""
    if len(row) != 3 or not all(map(str.isdecimal, row)) or row[2] != str(len(below)):
        return
    if min(map(len, below), default=0) < 2 or not all(map(str.isdecimal, _nodes(below))):
        return
    is_zero_based = "0" in _nodes(below)
    for side in 0, 1:
        if max(float(edge[side]) for edge in below) + is_zero_based > float(row[side]):
            return
    may_be_edge = len(below[0]) == 3
    if may_be_edge and is_zero_based and not header:
        return  # `write` makes such files, and this is their first edge.
    # A sparse matrix starts alike, with "n n m", and counts from 1.
    may_be_matrix = row[0] == row[1] and not is_zero_based
    if not (header and may_be_matrix):
        rule = (
            "this may count two sides that are numbered apart; if so, replace it with the line "
            "'% bip', and number each side from 1"
            + "; pass header=True if both counts are of the same nodes" * may_be_matrix
            + "; pass header=False if it is an edge" * may_be_edge
        )
        raise BadFileError(advice(rule), line)


def _adopt_commented_header(table: Table) -> None:
    """Let a comment such as "# source target weight" head the rows below it."""
    if table.heading or not table.rows:
        return
    for line, comment in [c for c in table.comments if c[0] < table.lines[0]][-1:]:
        row = cells(comment[:_LONGEST_HEADER], table.separator, line)
        if len(row) == len(table.rows[0]) and columns.heads(row, table.rows, table.separator):
            table.heading.append((line, row))


def _count_titles(table: Table, numbered: bool) -> int:
    """Count the rows above the first edge. One that may be a faulty edge stays, to be refused."""
    rows, width = table.rows, commonest_width(table.rows[::-1])

    def is_edge(row: Row) -> bool:
        if numbered:
            return _is_numbered(row)
        return len(row) == width and (width == 2 or any(map(is_number, row)))

    first = next((index for index, row in enumerate(rows) if is_edge(row)), 0)
    if not first or not _are_titles(rows[:first], len(rows[first])):
        return 0
    is_spaced = table.separator == " "
    if numbered and (is_spaced or width != 3):
        return first
    nodes = _nodes(rows[first:])
    full = [at for at in range(first) if len(rows[at]) == width and not _is_title(rows[at])]
    headers = [at for at in full if not _has_weight(rows[at])]
    # Between separators the first full row is the header. Between spaces it may be a title.
    start = headers[-1 if is_spaced else 0] + 1 if headers else 0
    if start and (numbered or columns.named_weight(rows[start - 1]) is not None):
        return start
    for index, row in enumerate(rows[:first]):
        if len(row) <= width and not numbered and nodes.intersection(row[:2]):
            return index
        is_apart = table.lines[index + 1] > table.lines[index] + 1
        if index >= start and not is_apart and _may_be_edge(row, nodes, is_spaced):
            return index
    return start if start and not is_spaced else first


def _are_titles(rows: list[Row], width: int) -> bool:
    """Whether rows above the first edge can be titles and a header, rather than faulty edges."""
    full = [row for row in rows if len(row) == width and (width != 3 or is_number(row[2]))]
    names = [name for row in full if not _is_title(row) for name in row[:2]]
    return (
        len(rows) <= MOST_HEADING_ROWS
        and not any(is_number(row[0] or "".join(row[:2])) and len(row) <= 3 for row in rows)
        and not any(map(is_number, names))
        and len(set(names)) == len(names) <= 4
    )


def _may_be_edge(row: Row, nodes: set[str], is_spaced: bool) -> bool:
    """Whether a row above the edges is one too, with a part missing or the wrong separator."""
    if len(row) == 1:
        return all(len(word) == 1 or word in nodes for word in re.split(r"[\s,;|]+", row[0]))
    if _is_title(row) or not (len(row) == 2 or _has_weight(row)):
        return False
    is_unlike = not set(map(_look, nodes)).issuperset(map(_look, row[:2]))
    has_title_word = bool(_TITLE_WORD.search(" ".join(row)))
    if is_spaced:
        return not (is_unlike or has_title_word)
    return not (is_unlike and (has_title_word or row[1][:1].isdigit()))


def _may_be_header(row: Row, below: list[Row], table: Table) -> bool:
    """Whether two names are so unlike those below them that they may name the columns."""
    if len(row) != 2 or commonest_width(below) != 2:
        return False
    nodes = _nodes(below)
    if not nodes or not nodes.isdisjoint(row):
        is_flow = " ".join(row).lower() in ("start end", "source sink")  # Nodes, or columns?
        return is_flow and table.is_csv and bool(nodes)
    others_recur = len(nodes) < sum(len(other[:2]) for other in below)
    # Lengths are left out: a flow network has "source" beside "a".
    looks = [{_look(other[at])[:2] for other in below if len(other) > at} for at in (0, 1)]
    looks_differ = any(len(looks[at]) == 1 and _look(row[at])[:2] not in looks[at] for at in (0, 1))
    # "hero1,hero2" and "user,club" sound like columns, but not above "hero3,hero4".
    stem = row[0][:-1]
    sounds_like_columns = row == (f"{stem}1", f"{stem}2") or any(map(_HEADING_WORD.search, row))
    is_one_of_many = bool(stem) and below[0][0].startswith(stem)
    return others_recur or looks_differ or (sounds_like_columns and not is_one_of_many)


def _has_shape_of_counts(row: Row) -> bool:
    """Whether the row is "n m", or a sparse matrix's "n n m". pandas calls its columns 0 and 1."""
    is_pair = len(row) == 2 or (len(row) == 3 and row[0] == row[1])
    return is_pair and _is_numbered(row) and row[0] != "0"


def _may_count_nodes(row: Row, below: list[Row], named: bool) -> bool:
    """Whether the row's first number could count the nodes of the edges below it."""
    nodes = _nodes(below)
    if named or not all(re.fullmatch(r"[0-9]+(\.0+)?", word) for word in {row[0], *nodes}):
        return row[0] == str(len(nodes))
    is_sparse_matrix = len(row) == 3  # Its nodes count from 1.
    fits = bool(nodes) and float(row[0]) >= max(map(float, nodes))
    return fits and not (is_sparse_matrix and "0" in nodes)


def _nodes(rows: list[Row]) -> set[str]:
    return {name for row in rows for name in row[:2]}


def _is_numbered(row: Row) -> bool:
    return len(row) > 1 and is_number(row[0]) and is_number(row[1])


def _has_weight(row: Row) -> bool:
    """Whether the third cell is a weight, even a faulty or missing one."""
    return len(row) == 3 and bool(_NO_COLUMN_NAME.fullmatch(row[2][:20]))


def _is_title(row: Row) -> bool:
    """Whether the row is a title that its own comma or space has split: "Roads, 2024"."""
    is_dated = len(row) == 2 and is_number(row[1]) and _TITLE_WORD.match(row[0])
    return len(row[0].split()) > 2 or row[0].endswith(":") or bool(is_dated)


def _look(name: str) -> tuple[bool, bool, bool]:
    """What the names of one graph tend to share: "Oslo", "v12" and "A" all differ."""
    return name[:1].isupper(), any(map(str.isdigit, name)), len(name) == 1
