"""What the text formats share: bytes to lines, words to numbers, and lines to edges.

These take a file however it was saved. Many files list each undirected edge in both directions,
which `first_reversed` finds and `merge_mirrored` undoes.
"""

import contextlib
import json
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ..._graph import Graph
from ..._util import MAX_NODES, shown
from .errors import BadFileError, CannotHoldError, advice

Edges = NDArray[np.int64]

# Python converts integers of up to 4,300 digits to and from text; this stays below that.
MAX_DECIMAL_BITS = 14_000

_NOT_TEXT = {
    b"\x1f\x8b": "this is a gzip file; unpack it first",
    b"PK\x03\x04": "this is a zip file or a workbook; unpack it, or save the sheet as CSV",
    b"\x93NUMPY": advice('this is a numpy array; pass format="npy"'),
}
_NUMBER = re.compile(
    r"[-+\u2212]?(?:(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:e[-+\u2212]?\d+)?|inf|infinity|nan)",
    re.I | re.ASCII,
)
_MAYBE_THOUSANDS = re.compile(r"[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}")


def to_text(data: bytes) -> str:
    """Decode a file. Bytes that are not UTF-8 become surrogates, harmless in a comment."""
    for start, rule in _NOT_TEXT.items():
        if data.startswith(start):
            raise BadFileError(rule)
    encoding = json.detect_encoding(data)  # UTF-8, 16 or 32, by its mark or its zero bytes
    try:
        text = data.decode(encoding, "surrogateescape" if "utf-8" in encoding else "strict")
    except UnicodeDecodeError:
        raise BadFileError(f"the file starts as {encoding} text, but is not valid") from None
    text = text.lstrip("\ufeff").rstrip("\x1a")  # Old DOS tools end a file with Ctrl-Z.
    if "\0" in text:
        raise BadFileError("this is not a text file: it holds a NUL byte")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def check_unicode(text: str, line: int) -> None:
    """Refuse text in which `to_text` met bytes of an unknown encoding."""
    if re.search("[\udc80-\udcff]", text):
        raise BadFileError("this line is not UTF-8; save the file as UTF-8", line)


def from_lines(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def to_number(word: str, line: int, what: str) -> int | float:
    """Parse a number, in which a comma is a decimal mark."""
    if not is_number(word):
        raise BadFileError(f"{what} must be a number, not {shown(word)}", line)
    word = word.replace("\N{MINUS SIGN}", "-")
    if word.lstrip("+-").isdigit():
        try:
            return int(word)
        except ValueError:
            raise BadFileError(f"{what} has too many digits ({len(word):,})", line) from None
    value = float(word.replace(",", "."))
    if math.isinf(value) and "inf" not in word.lower():
        raise BadFileError(f"{what} is too large for a float: {shown(word)}", line)
    return value


def to_count(word: str, line: int, what: str) -> int:
    """Parse a whole number from 0 up. numpy and spreadsheets may spell 3 as 3.0."""
    if word.isascii() and word.isdigit() and len(word) < 19:
        return int(word)
    value = to_number(word, line, what) if is_number(word) else math.nan
    if _MAYBE_THOUSANDS.fullmatch(word) or not value >= 0 or value % 1 != 0:
        raise BadFileError(f"{what} must be a whole number from 0 up, not {shown(word)}", line)
    return int(value)


def to_numbers(words: Sequence[str], lines: Sequence[int], what: str) -> list[int | float]:
    """Parse a file's weights together: one may show what a comma means in another."""
    # The lines below read plain numbers alike, but take four times as long.
    if re.fullmatch("[-+.0-9e]*", "".join(words)):
        with contextlib.suppress(ValueError):
            plain = [float(word) if "." in word or "e" in word else int(word) for word in words]
            if math.inf not in plain and -math.inf not in plain:
                return plain
    distinct = dict(zip(reversed(words), reversed(lines), strict=True))  # Each one's first line.
    first_to_last = sorted(distinct.items(), key=lambda item: item[1])
    values = {word: to_number(word, line, what) for word, line in first_to_last}
    commas = [(word, line) for word, line in first_to_last if "," in word]
    if commas:
        points = [(word, line) for word, line in first_to_last if "." in word]
        sure = not all(_MAYBE_THOUSANDS.fullmatch(word) for word, _ in commas)
        if points or not sure:
            word, line = points[0] if sure else commas[0]
            raise BadFileError(
                f"{shown(word)} may hold a decimal mark or a thousands separator; "
                "save the numbers with a decimal point and no thousands separator",
                line,
            )
    return [values[word] for word in words]


def to_pairs(ends: Sequence[str], lines: Sequence[int], hint: str = "") -> Edges:
    """Parse node numbers, of which each line has two."""
    # The loop below reads plain digits alike, but takes three times as long.
    if re.fullmatch("[0-9]+", "".join(ends)):
        with contextlib.suppress(ValueError, OverflowError):
            edges = np.fromiter(map(int, ends), np.int64).reshape(-1, 2)
            if edges.max() <= MAX_NODES:
                return edges
    numbers = []
    for index, word in enumerate(ends):
        line = lines[index // 2]
        try:
            number = to_count(word, line, "a node")
        except BadFileError as error:
            raise BadFileError(str(error) + hint, line) from None
        if number > MAX_NODES:
            limit = f"the limit of {MAX_NODES:,} nodes"
            raise BadFileError(f"node {shown(number)} is past {limit}" + hint, line)
        numbers.append(number)
    return np.array(numbers, dtype=np.int64).reshape(-1, 2)


def check_range(edges: Edges, first: int, n: int, lines: Sequence[int], hint: str = "") -> None:
    """Refuse a node that is not among the `n` that are numbered from `first`."""
    outside = np.argwhere((edges < first) | (edges >= first + n))
    if len(outside):
        row, side = outside[0]
        rule = f"there is no node {edges[row, side]}: the nodes run from {first} to {first + n - 1}"
        raise BadFileError(rule + hint, lines[row])


def counted_edges(
    rows: Sequence[tuple[int, Sequence[str]]], n: int, first: int, prefix: str = "", hint: str = ""
) -> tuple[Edges, list[int | float] | None]:
    """Parse lines of "u v" or "u v weight", whose `n` nodes are numbered from `first`."""
    weighted = bool(rows) and len(rows[0][1]) > 2
    for line, words in rows:
        if len(words) != 2 + weighted:
            raise BadFileError(f"expected '{prefix}NODE NODE{' WEIGHT' * weighted}'", line)
    lines = [line for line, _ in rows]
    edges = to_pairs([word for _, words in rows for word in words[:2]], lines)
    check_range(edges, first, n, lines, hint if 0 in edges else "")
    weights = to_numbers([row[2] for _, row in rows], lines, "a weight") if weighted else None
    return edges - first, weights


def edge_lines(edges: Edges, weights: list[str] | None, separator: str = " ") -> Iterator[str]:
    columns: list[Iterable[str]] = [map(str, column) for column in edges.T.tolist()]
    if weights is not None:
        columns.append(weights)
    return map(separator.join, zip(*columns, strict=True))


def weight_words(graph: Graph) -> list[str] | None:
    """Spell the weights so that any language reads them, and Python reads them exactly."""
    if graph.weights is None:
        return None
    for weight in graph.weights:
        if type(weight) is int and weight.bit_length() > MAX_DECIMAL_BITS:
            raise CannotHoldError(f"a weight of {weight.bit_length():,} bits")
        if type(weight) not in (int, float):
            raise CannotHoldError(f"the weight {shown(weight)}, which is not an int or a float")
    return list(map(repr, graph.weights))


def _keys(edges: Edges) -> tuple[Edges, Edges]:
    """One integer for each edge, and one for its reverse."""
    u, v = edges[:, 0].astype(np.int64), edges[:, 1].astype(np.int64)
    return u << 32 | v, v << 32 | u


def first_reversed(edges: Edges) -> int | None:
    """Return the index of the first edge whose reverse is there too. Loops don't count."""
    forward, backward = _keys(edges)
    # This is `np.isin(backward, forward)`, in half the time on a large file.
    known = np.append(np.sort(forward), -1)  # The last is what a key above all the others meets.
    has_reverse = known[np.searchsorted(known[:-1], backward)] == backward
    indices = np.flatnonzero(has_reverse & (forward != backward))
    return int(indices[0]) if len(indices) else None


def merge_mirrored(
    edges: Edges, weights: list[int | float] | None
) -> tuple[Edges, list[int | float] | None]:
    """If every edge stands once in each direction, with one weight, keep one of the two."""
    forward, backward = _keys(edges)
    there, back = np.flatnonzero(forward < backward), np.flatnonzero(forward > backward)
    there, back = there[np.argsort(forward[there])], back[np.argsort(backward[back])]
    is_mirrored = np.array_equal(forward[there], backward[back]) and np.diff(forward[there]).all()
    if not (len(there) and is_mirrored):
        return edges, weights
    if weights and [weights[i] for i in there] != [weights[i] for i in back]:
        return edges, weights
    keep = forward <= backward
    # Some programs write a loop once, and others once for each direction.
    loops = defaultdict(list)
    for index in np.flatnonzero(forward == backward):
        loops[forward[index], weights[index] if weights else None].append(index)
    if all(len(indices) == 2 for indices in loops.values()):
        keep[[second for _, second in loops.values()]] = False
    return edges[keep], weights and [weights[i] for i in np.flatnonzero(keep)]
