"""What a table from elsewhere says about its own direction."""

from __future__ import annotations

import re

from .errors import BadFileError
from .table import Table

_IS_DIRECTED = {"directed": True, "undirected": False, "asym": True, "sym": False}
_STATEMENT = re.compile(
    r"((?:un)?directed)(?: (?:multi)?(?:graph|network)\b|\.?$)"  # SNAP's, and people's
    r"|(a?sym) \w*(?:weighted|positive|signed)$",  # KONECT's
    re.IGNORECASE,
)


def stated(table: Table) -> bool | None:
    """Return whether the file calls its graph directed, or None. Its heading must be off."""
    by_column = _from_type_column(table)
    return _from_remarks(table) if by_column is None else by_column


def _from_remarks(table: Table) -> bool | None:
    """Read a comment, or a title above the data, such as "Directed graph"."""
    for remark in [*(comment for _, comment in table.comments), *map(" ".join, table.heading)]:
        if match := _STATEMENT.match(remark.strip()):
            return _IS_DIRECTED[(match[1] or match[2]).lower()]
    return None


def _from_type_column(table: Table) -> bool | None:
    """Read Gephi's Type column. One with other words in it is about something else."""
    names = [name.lower() for row in table.heading[-1:] for name in row]
    if "type" not in names:
        return None
    place = names.index("type")
    kinds = ["".join(row[place : place + 1]).lower() for row in table.rows]
    if not kinds or not set(kinds) <= {"directed", "undirected"}:
        return None
    for kind, line in zip(kinds, table.lines, strict=True):
        if kind != kinds[0]:
            raise BadFileError(
                f"this edge is {kind} and the first is {kinds[0]}, but a graph has one kind; "
                "pass directed=True or directed=False",
                line,
            )
    return _IS_DIRECTED[kinds[0]]
