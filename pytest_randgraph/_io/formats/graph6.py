"""Brendan McKay's graph6: n, then one bit for each pair of nodes, six bits to a character."""

import re

import numpy as np

from ..._graph import Graph, trusted_graph
from ..._util import shown
from . import dense, text
from .errors import BadFileError, CannotHoldError, check_size

_ZERO = 63  # The character "?" stands for six zero bits.
_LONG = 63  # This digit, "~", announces a longer n.
_HEADER = ">>graph6<<"
_STRAY = re.compile(r"[^?-~]")
_RELATIVES = {
    (":", ">>sparse6<<"): "sparse6, not graph6; pipe it through nauty's `copyg -g`",
    ("&", ">>digraph6<<"): "digraph6, not graph6; nauty's `listg -Aq` turns it into a matrix",
}


def encode(graph: Graph) -> bytes:
    if graph.directed:
        raise CannotHoldError("direction")
    if graph.weights:
        raise CannotHoldError("weights")
    u, v = np.sort(graph.edge_array, axis=1).T
    if (u == v).any():
        raise CannotHoldError("self-loops")
    dense.refuse_unfit(graph)
    n = graph.n
    digits = np.zeros(_body_length(n), np.uint8)
    digit, bit = np.divmod(v * (v - 1) // 2 + u, 6)
    np.bitwise_or.at(digits, digit, (32 >> bit).astype(np.uint8))
    size = [n] if n < _LONG else [_LONG, n >> 12, n >> 6 & 63, n & 63]
    return bytes(digit + _ZERO for digit in size) + (digits + _ZERO).tobytes() + b"\n"


def _body_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


def decode(data: bytes) -> Graph:
    found = lines(data)
    if not found:
        raise BadFileError("the file holds no graph")
    graph = decode_line(*found[0])
    if len(found) > 1:
        decode_line(*found[1])
        rule = f"the file holds {len(found):,} graphs, one to a line, but must hold just one"
        raise BadFileError(rule, found[1][0])
    return graph


def lines(data: bytes) -> list[tuple[int, str]]:
    """Return each graph's line number and code."""
    numbered = enumerate(text.to_text(data).split("\n"), 1)
    codes = ((number, line.strip().removeprefix(_HEADER)) for number, line in numbered)
    return [(number, code) for number, code in codes if code and not code.startswith("#")]


def decode_line(line: int, code: str) -> Graph:
    if stray := _STRAY.search(code):
        for start, relative in _RELATIVES.items():
            if code.startswith(start):
                raise BadFileError(f"this is {relative}", line)
        raise BadFileError(f"graph6 has the characters ? to ~ only, not {shown(stray[0])}", line)
    n, body = _split(code, line)
    dense.check_order(n, line)
    if len(body) != _body_length(n):
        rule = f"{n} nodes take {_body_length(n)} characters after the size, not {len(body)}"
        raise BadFileError(rule, line)
    digits = np.frombuffer(body.encode(), np.uint8) - np.uint8(_ZERO)
    indices = np.flatnonzero(np.unpackbits(digits[:, None], axis=1)[:, 2:])
    check_size(n, len(indices), line)
    column_starts = np.arange(n + 1) * np.arange(-1, n) // 2
    if len(indices) and indices[-1] >= column_starts[n]:
        raise BadFileError("the bits that pad the last character must be zero", line)
    v = np.searchsorted(column_starts, indices, side="right") - 1
    return trusted_graph(n, np.column_stack([indices - column_starts[v], v]))


def _split(code: str, line: int) -> tuple[int, str]:
    """Return n, which takes one, three or six digits, and the rest of the code."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        raise BadFileError("the line ends inside the number of nodes", line)
    n = 0
    for character in code[start:end]:
        n = n << 6 | ord(character) - _ZERO
    return n, code[end:]
