"""Which columns of an edge list hold the ends and the weights, as its header tells."""

import re
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from .errors import BadFileError, advice
from .table import Row, Table, commonest_width
from .text import is_number

_NAME_THEM = "a header that names the columns source, target and weight settles which is which"

_END_NAMES = (
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("node1", "node2"),
    ("parent", "child"),
    ("u", "v"),
)
_AFFIXES = re.compile(r"node|vertex|id$|name$")  # As in "FromNodeId" and "source_name".
_INDEX_NAMES = ("", "id", "index", "unnamed0")  # pandas writes the first, and reads it as the last.
_WEIGHT_NAMES = ("weight", "weights", "cost", "length", "distance", "capacity", "value", "w")
_NO_WEIGHT_NAMES = ("id", "key", "type", "directed", "date", "year", "timestamp")


@dataclass(frozen=True)
class Columns:
    lines: list[int]
    ends: list[str]  # Two for each line.
    weights: list[str] | None


def select(table: Table, has_times: bool) -> Columns:
    """The ends and weights of the rows. With `has_times`, a fourth column is skipped."""
    indices, width = _indices(table), len(table.header)
    if indices is None:
        width = min(commonest_width(table.rows), 3)
        indices = list(range(width))
        width += has_times and width == 3
    source, target, *weight = indices
    least = max(indices) + 1
    for row, line in zip(table.rows, table.lines, strict=True):
        if not least <= len(row) <= width:
            raise BadFileError(_wrong_width(table, row, least, bool(weight)), line)
    ends = list(chain.from_iterable(map(itemgetter(source, target), table.rows)))
    return Columns(table.lines, ends, [row[weight[0]] for row in table.rows] if weight else None)


def _wrong_width(table: Table, row: Row, width: int, weighted: bool) -> str:
    rule = f"expected {width} cells (two nodes{' and a weight' * weighted}), found {len(row)}"
    if len(row) == len(table.rows) > 3 and all(map(is_number, row)):
        return rule + advice('; for an adjacency matrix pass format="matrix"')
    if len(row) > 3 and not named_ends(table.header):
        return f"{rule}; {_NAME_THEM}"
    if not table.heading and row is table.rows[0] and not is_number(row[0]):
        return rule + advice("; if this is a title, pass header=True")
    return rule


def _names(row: Row) -> list[str]:
    return [re.sub(r"[\W_]", "", cell.lower()) for cell in row]


def named_ends(row: Row) -> list[int] | None:
    """The indices of an edge's two ends, if `row` calls them "source" and "target" or the like."""
    names = _names(row)
    for spelling in names, [_AFFIXES.sub("", name) for name in names]:
        for ends in _END_NAMES:
            if all(end in spelling for end in ends) and not any(map(is_number, row)):
                return [spelling.index(end) for end in ends]
    return None


def heads(row: Row, below: list[Row], separator: str) -> list[int] | None:
    """`named_ends`, unless `row` is an edge, or a title such as "Roads from Oslo to Bergen"."""
    ends = named_ends(row)
    if ends is None or not below:
        return ends
    if len(row) == 2 and all(re.fullmatch(r"node\d+", name) for name in _names(row + below[0][:1])):
        return None  # Above "node3,node4", the row "node1,node2" is an edge.
    widths = set(map(len, below))
    if separator == " ":
        is_title = len(row) > max(widths) or not {"and", "of", "the"}.isdisjoint(row)
        return None if is_title else ends
    return ends if max(widths) > max(ends) else None


def named_weight(row: Row) -> int | None:
    """The index of the column called "weight" or the like, or else of one like "Cost (EUR)"."""
    names = _names(row)
    exact = (names.index(name) for name in _WEIGHT_NAMES if name in names)
    words = (re.findall(r"[a-z]+", cell.lower()) for cell in row)
    partial = (index for index, found in enumerate(words) if set(found) & {*_WEIGHT_NAMES[:-2]})
    return next(exact, next(partial, None))


def _indices(table: Table) -> list[int] | None:
    """The indices of the two ends and any weight, or None if the header does not tell."""
    if ends := heads(table.header, table.rows, table.separator):
        return ends + _weight_beside(ends, table)
    names, weight = _names(table.header), named_weight(table.header)
    if len(names) not in (3, 4) or len(names) not in map(len, table.rows):
        return None
    rest = list(range(_has_index(table, names), len(names)))
    if len(rest) != 3:
        return rest if len(rest) == 2 else None
    if weight not in rest or names[weight] not in _WEIGHT_NAMES:
        first, second, third = (names[at][:-1] for at in rest)
        if table.separator != " " and first != second == third:  # As in "km,a,b".
            rule = f"the last two columns may be the nodes; {_NAME_THEM}"
            raise BadFileError(rule, table.heading[-1][0])
        weight = rest[-1]
    ends = [at for at in rest if at != weight]
    if table.separator == " " and names[ends[0]][:-1] != names[ends[1]][:-1]:
        return rest  # Unlike "weight a b", this may be a title: "Length of roads".
    return ends if names[weight] in _NO_WEIGHT_NAMES else [*ends, weight]


def _weight_beside(ends: list[int], table: Table) -> list[int]:
    """The index of the weights, if any: a column named so, or the only other one, such as "km"."""
    names, named = _names(table.header), named_weight(table.header)
    others = [at for at in range(names[0] in _INDEX_NAMES, len(names)) if at not in ends]
    others = [named] if named in others else [at for at in others if names[at] != "type"]
    if len(others) != 1 or names[index := others[0]] in _NO_WEIGHT_NAMES:
        return []
    column = (row[index] for row in table.rows if len(row) > index)
    if names[index] in _WEIGHT_NAMES:
        return others if any(column) else []
    # Text is skipped, but "5 km" is a weight that needs mending.
    has_numbers = any(is_number(cell.partition(" ")[0].strip("$%")) for cell in column)
    return others if has_numbers and (index == named or index > max(ends)) else []


def _has_index(table: Table, names: list[str]) -> bool:
    """Whether the first column numbers the edges. One called "id" may hold nodes instead."""
    if names[0] not in _INDEX_NAMES or names[2] in _WEIGHT_NAMES:
        return False
    if names[0] != "id":
        return True
    refers = [name.endswith("id") or "parent" in name for name in names]
    if refers[1] and not refers[2]:
        return False
    second, third = ({row[at] for row in table.rows if len(row) > 2} for at in (1, 2))
    is_pair = (
        names[1][:-1] == names[2][:-1]
        or refers[2]
        or "end" in names[2]
        or not second.isdisjoint(third)
    )
    if len(names) == 3 and not is_pair and all(map(is_number, third)):
        rule = f"the column id may number the edges, or hold nodes; {_NAME_THEM}"
        raise BadFileError(rule, table.heading[-1][0])
    return True
