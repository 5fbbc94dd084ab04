"""Other ways to write a graph, whose punctuation would pass for a part of a node's name."""

from __future__ import annotations

import re

from .errors import BadFileError, advice
from .table import Row, Table
from .text import is_number

_LAST_ROWS = 20
_LONGEST_ROW = 300  # characters that are searched

# Each pattern is for the start of a row whose cells are joined by tabs.
_NOTATIONS = {
    r"[^\t]+\t([-<>=~\u2013\u2014\u2190-\u21ff]+\t|to\t\d)|[^\t]*(->|<-|--|[\u2190-\u21ff])"
    r"|\d+ ?- ?\d+(\t[-+.\d]+)?$": "no arrow or dash between them",
    r"[^\t]*[(\[{<][^()\[\]{}<>\t]*(\t|$)|\d+\t[(\[{]": "no brackets around them",
    r"[^\t]*:(\t|$)|[^\t]+\t:\t|\w+: \w+(\t|$)|\d+:\d+(\t\d+)*$": (
        "a line for each edge, not a list of neighbors after a colon"
    ),
    r"(?i)(e|a|edge|arc)\t\d+\t\d+": 'no letter before them (for DIMACS pass format="dimacs")',
    r"([^\t]*\t)?([-+*/&\u2022]+|\d+[):;])(\t|$)": "no bullet or other mark beside them",
    r"\d+ \d+\t\d+ \d+(\t|$)": "one edge to a line",
}


def refuse_other_notations(table: Table) -> None:
    """Refuse edges with arrows, brackets and the like.

    The last rows decide, and by a majority: a title or one odd name may hold anything.
    """
    rows = table.rows
    last = rows[max(len(rows) // 2, len(rows) - _LAST_ROWS) :]
    if not last or (len(last[-1]) > 1 and all(map(is_number, last[-1][:2]))):
        return
    for pattern, rule in _NOTATIONS.items():
        if 2 * sum(_matches(pattern, row) for row in last) >= len(last):
            first = next(at for at, row in enumerate(rows) if _matches(pattern, row))
            expected = f"expected two nodes and perhaps a weight, as in '0 1 2.5', with {rule}"
            otherwise = '; if these are the nodes\' names, pass nodes="names"'
            raise BadFileError(advice(expected + otherwise), table.lines[first])


def _matches(pattern: str, row: Row) -> bool:
    return re.match(pattern, "\t".join(row)[:_LONGEST_ROW]) is not None
