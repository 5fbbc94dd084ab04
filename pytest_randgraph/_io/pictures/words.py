"""The words in a picture: short, on one line, and safe to print."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..._graph import Graph

ELLIPSIS = "..."
MAX_WORD = 32  # characters of a label or a weight in a line of text


def printable(value: object, limit: int, convert: Callable[[object], str] = repr) -> str:
    """`value` in at most `limit` characters, with everything unprintable escaped.

    That covers terminal controls, bidirectional overrides and all that XML forbids.
    """
    try:
        text = convert(value)
    except Exception:  # A broken __repr__ must not hide the failure being reported.
        text = f"<{type(value).__name__}>"
    escaped = (c if c.isprintable() else ascii(c)[1:-1] for c in _clipped(text, limit))
    return _clipped("".join(escaped), limit)


def _clipped(text: str, limit: int) -> str:
    """Cut out the middle, since similar labels tend to differ at one end."""
    if len(text) <= limit:
        return text
    tail = (limit - len(ELLIPSIS)) // 2
    return text[: limit - len(ELLIPSIS) - tail] + ELLIPSIS + text[-tail:]


def node_name(graph: Graph, node: int) -> str:
    return str(node) if graph.labels is None else printable(graph.labels[node], MAX_WORD)


def counted(count: int, noun: str) -> str:
    """Such as "1 node" or "2,000 more nodes"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def summary(graph: Graph) -> str:
    """One line about a graph of any size, in constant time."""
    kind = "directed graph" if graph.directed else "graph"
    root = "" if graph.root is None else f", rooted at {node_name(graph, graph.root)}"
    return f"{kind} with {counted(graph.n, 'node')} and {counted(graph.m, 'edge')}{root}"
