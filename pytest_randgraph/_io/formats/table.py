"""Split a text file into comments and rows of cells, whatever separates the cells."""

from __future__ import annotations

import csv
import re
from collections import Counter
from dataclasses import dataclass, field

from .errors import BadFileError
from .text import is_number

_COMMENT_STARTS = ("#", "%", "//", "```", '"#')
_ERROR_CELL = re.compile(r'"?#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!)')  # A spreadsheet's; no comment.
_QUOTED = re.compile(r'"[^"]*"')
_TRAILING_COMMENT = re.compile(r'("[^"]*")|\s#.*')
_ROWS_THAT_VOTE = 25

Row = tuple[str, ...]


@dataclass
class Table:
    comments: list[tuple[int, str]]
    rows: list[Row]
    lines: list[int]  # Each row's line in the file.
    heading: list[Row] = field(default_factory=list)

    def drop(self, count: int) -> None:
        """Set the first rows aside, as titles and headers."""
        self.heading += self.rows[:count]
        del self.rows[:count], self.lines[:count]


def split(text: str) -> Table:
    table = Table([], [], [])
    content = []
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").split("\n"), 1):
        bare = line.lstrip()
        if bare.startswith(_COMMENT_STARTS) and not _ERROR_CELL.match(bare):
            table.comments.append((number, _comment_text(bare)))
        elif bare.strip(',; \t"'):  # A spreadsheet saves an empty row as its separators.
            if "#" in line:
                line = _TRAILING_COMMENT.sub(lambda match: match[1] or "", line)
            content.append((number, line))
    votes = Counter(_separator(line) for _, line in reversed(content[-_ROWS_THAT_VOTE:]))
    separator = max(votes, key=votes.__getitem__, default=" ")
    table.lines = [number for number, _ in content]
    table.rows = _without_margin([_cells(line, separator, at) for at, line in content])
    return table


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop the empty columns to the left of a sheet's table."""
    if not rows or rows[-1][0]:
        return rows
    # A title has one cell, and may stand in the margin.
    starts = (next(at for at, cell in enumerate(row) if cell) for row in rows if len(row) > 1)
    margin = min(starts, default=0)
    return [row[margin:] or row for row in rows]


def _comment_text(line: str) -> str:
    line = line.rstrip(",; \t")  # A spreadsheet pads a comment with empty cells, and may quote it.
    if line.startswith('"'):
        line = line[1:].removesuffix('"').replace('""', '"')
    return line.lstrip("#%/")


def _separator(line: str) -> str:
    """Tell what separates one row's cells; a space stands for any run of white space."""
    line = _QUOTED.sub("x", line).strip()
    for separator in ";|":
        if separator in line:
            return separator
    words = line.split()
    # In "0 1,5" and "a b 1,5" the comma is a decimal mark.
    with_commas = [place for place, word in enumerate(words) if "," in word]
    if with_commas and not (
        (len(words) > 1 and all(map(is_number, words)))
        or (len(words) > 2 and with_commas == [len(words) - 1] and is_number(words[-1]))
    ):
        return ","
    # Only names can hold spaces, and so need the tab to be told from them.
    return "\t" if "\t" in line and not all(map(is_number, words)) else " "


def _cells(line: str, separator: str, number: int) -> Row:
    if '"' in line:
        if separator == " ":
            line = line.strip().replace("\t", " ")
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise BadFileError(f"the row cannot be split into cells: {error}", number) from None
    elif separator == " ":
        return tuple(line.split())
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells) or ("",)
