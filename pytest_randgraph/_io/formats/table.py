"""Split a text file into comments and rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from .errors import BadFileError, advice
from .text import is_number

Row = tuple[str, ...]

MOST_HEADING_ROWS = 20
_SEPARATORS = "\t;|, "  # The earlier wins a tie. A space stands for any run of white space.
_LINES_THAT_VOTE = 100
# A spreadsheet may quote a comment, and its error values only look like comments.
_COMMENT = re.compile(r'\s*(?:%|//|```|"?#(?!N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!))')
_TRAILING_COMMENT = re.compile(r'"[^"]*"|(\s#)')
_QUOTED = re.compile(r'"[^"]*"')
_PREFIXED_NAMES = re.compile(r"([a-zA-Z]+\|)[^\s,;]+[\s,;]\1")  # As in "gi|17 gi|23".
_PADDING = re.compile(r"(?<=[,;|])\t|\t(?=[,;|])")


@dataclass
class Table:
    separator: str
    is_csv: bool  # Whether the suffix is .csv or .tsv, where a `#` in a cell is text.
    comments: list[tuple[int, str]] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # Each row's line in the file.
    heading: list[tuple[int, Row]] = field(default_factory=list)
    quoted: dict[int, str] = field(default_factory=dict)  # The lines that start with a quote.

    def drop(self, count: int) -> None:
        """Set the first rows aside, as titles and headers."""
        self.heading += zip(self.lines[:count], self.rows[:count], strict=True)
        del self.rows[:count], self.lines[:count]

    @property
    def header(self) -> Row:
        """The last row that was set aside."""
        return self.heading[-1][1] if self.heading else ()


def commonest_width(rows: list[Row]) -> int:
    """The number of cells that most rows have, and at least two. The first row breaks a tie."""
    widths = Counter(map(len, rows))
    return max((width for width in widths if width > 1), key=widths.__getitem__, default=2)


def split(text: str, stated: str | None, named: bool) -> Table:
    """`stated` is the separator that the suffix stands for; `named` is `nodes="names"`."""
    lines = text.split("\n")
    table = Table(_separator(lines, stated), is_csv=stated is not None)
    rows: dict[int, Row] = {}
    marked: dict[int, str] = {}
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        is_plain = line[:1].isalnum()  # Nearly every line is, and skips the two slower tests.
        if not is_plain and _COMMENT.match(line):
            marked[number] = line.strip()
        # A spreadsheet saves an empty row as its separators.
        elif is_plain or line.strip().strip(',; \t"'):
            if line[0] == '"':
                table.quoted[number] = line
            if "#" in line:
                line = _without_trailing_comment(line, table)
            rows[number] = cells(line, table.separator, number, numbered)
    if marked:
        rows |= _rows_among(marked, rows, table, named)
    table.comments = [(at, _comment_text(line)) for at, line in marked.items() if at not in rows]
    table.lines = sorted(rows)
    table.rows = _without_margin([rows[number] for number in table.lines])
    return table


def _separator(lines: list[str], stated: str | None) -> str:
    """The separator that the most lines hold. Many a .csv file is separated by semicolons."""
    content = (line for line in lines if line.strip(',; \t"') and not _COMMENT.match(line))
    sample = _QUOTED.sub('""', "\n".join(islice(content, _LINES_THAT_VOTE))).split("\n")
    # Excel may declare it, and pandas starts a header with it.
    if declared := re.match(r"sep=([\t;|,])$|(\t)[^\W\d]\w*\t", sample[0]):
        return declared[1] or declared[2]
    if sample == [""]:
        return stated or " "
    votes = Counter(mark for line in sample for mark in _possible_separators(line, stated))
    in_last = _possible_separators(sample[-1], stated)  # The first lines may be titles.
    if stated == "\t" and stated in in_last:
        return stated  # Text often holds a comma, but hardly ever a tab.
    # A comma with a space after it is likely text, as in "Paris, TX;Dallas".
    favorite = ";" if re.match(r"[^,]*, ", sample[-1]) and ";" in in_last else stated
    return max(_SEPARATORS, key=lambda mark: (votes[mark], mark in in_last, mark == favorite))


def _possible_separators(line: str, stated: str | None) -> list[str]:
    uncommented = re.split(r"(?<=\d) # " if stated else " # ", line)[0]
    line = _PADDING.sub(" ", uncommented.strip())
    if re.match(r'"" +[^ ,;|]', line) and not (stated and stated in line):
        return [" "]  # A quoted cell ends at the separator.
    marks = [mark for mark in _SEPARATORS[:-1] if mark in line]
    if _PREFIXED_NAMES.match(line):
        marks.remove("|")
    words = re.split(r"[\s;|]+", line)
    # In "0 1,5" and "a;b;1,5" each comma is a decimal mark. In "a b,1" it is not.
    if len(words) > 1 and all(is_number(word) for word in words if "," in word):
        numbers_only = all(map(is_number, words))
        if numbers_only or (len(words) > 2 and "," not in words[0]):
            marks = [mark for mark in marks if mark != ","]
        if numbers_only and marks == ["\t"] and (stated != "\t" or " " in line):
            marks = []  # Columns of numbers are often aligned with both tabs and spaces.
    return marks or [" "]


def cells(
    line: str, separator: str, number: int, rest: Iterator[tuple[int, str]] | None = None
) -> Row:
    """Split the row that starts on `line`. A quoted line break takes more lines from `rest`."""
    if '"' in line:
        parts = _quoted_cells(line, separator, number, rest)
    elif separator == " ":
        return tuple(line.split())
    else:
        parts = line.split(separator)  # What `csv` gives too, but faster.
    parts = [part.strip() for part in parts]
    while parts and not parts[-1]:
        parts.pop()
    return tuple(parts) or ("",)


def _quoted_cells(
    line: str, separator: str, number: int, rest: Iterator[tuple[int, str]] | None
) -> list[str]:
    def lines() -> Iterator[str]:
        yield line.strip().replace("\t", " ") if separator == " " else line
        if rest is not None:
            yield from (more for _, more in rest)
            raise BadFileError("a quote opens in this row, and never closes", number)

    ended = (f"{part}\n" for part in lines())
    try:
        return next(csv.reader(ended, delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise BadFileError(f"the row cannot be split into cells: {error}", number) from None


def _without_trailing_comment(line: str, table: Table) -> str:
    """Cut "0,1 # first" short, but not "Hall,Room #1"."""
    start = next((m.start() for m in _TRAILING_COMMENT.finditer(line) if m[1]), None)
    if start is None:
        return line
    is_joined = bool(line[start + 2 : start + 3].strip())
    if table.separator == " ":  # Only a second node may be a hashtag, as in "ann #go".
        is_name = is_joined and len(_QUOTED.sub("x", line[:start]).split()) == 1
        return line if is_name and not is_number(line[:start].strip()) else line[:start]
    last_cell = line[:start].rstrip(table.separator + " ").rpartition(table.separator)[2]
    if is_joined and table.separator in line[start - 1 : start + 1]:
        return line  # A cell of its own, such as a color.
    return line[:start] if is_number(last_cell.strip()) or not (is_joined or table.is_csv) else line


def _rows_among(
    marked: dict[int, str], rows: dict[int, Row], table: Table, named: bool
) -> dict[int, Row]:
    """The lines that start as a comment does, but are rows, such as "#python,ann"."""
    # Our own notes are comments for sure, and may be too long for the csv module.
    split = {
        at: cells(_without_trailing_comment(line, table), table.separator, at)
        for at, line in marked.items()
        if "randgraph:" not in line
    }
    plain = list(rows.values()) or [("", "")]
    known, width = {cell for row in plain for cell in row}, max(map(len, plain))
    # Among numbers, "#0,1" is an edge that was commented out.
    has_names = not all(is_number(row[0]) for row in plain[len(plain) // 2 :])
    second_cells = (row[1] for row in split.values() if len(row) > 1)
    has_hashtags = any(re.match(r"#\w", cell) for cell in (*known, *second_cells))
    first, pattern = next(iter(rows), 0), list(map(is_number, plain[-1]))

    def is_row(at: int, line: str, row: Row) -> bool:
        bare = row[0].lstrip("#%/` ")
        if not 2 <= len(row) <= width or not bare:
            return False
        if row[0] in known:
            return True
        is_quoted, is_spaced = line.startswith('"'), row[0].lstrip("#%/`")[0].isspace()
        if not has_names or (is_spaced and not (is_quoted and row[1] in known)):
            return False
        # Only a .csv or .tsv file, or quotes, state that the mark is text.
        is_text = (table.is_csv and table.separator != " ") or is_quoted
        if list(map(is_number, row)) != pattern and (at < first or not is_text):
            return False
        # "#Made by Ann, with care" is a comment, but "#todo, check" among rows is ambiguous.
        is_prose = row[1] not in known and (", " in line or len(bare.split()) > 2)
        if is_prose and not has_hashtags and (at < first or " " in bare):
            return False
        if is_text:
            is_ambiguous = bare in known or is_prose
        else:
            is_ambiguous = bare not in known and (has_hashtags or row[1] in known)
        if is_ambiguous and not named:
            rule = 'this may be a row or a comment; pass nodes="names" if it is a row'
            raise BadFileError(advice(rule + ", or else put a space after the mark"), at)
        return is_text or is_ambiguous

    return {at: row for at, row in split.items() if is_row(at, marked[at], row)}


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
    return line.lstrip("#%/").strip()
