"""The words in a picture: short, on one line, and safe to print."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..._graph import Columns, Graph

ELLIPSIS = "..."
MAX_WORD = 32  # characters of a label, a weight or a data value in a line of text
MAX_COLUMNS = 8  # of node data, and of edge data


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


def roles(graph: Graph, node: int) -> list[str]:
    """Which of "root", "source" and "target" the node is."""
    return [role for role in ("root", "source", "target") if getattr(graph, role) == node]


def in_parentheses(words: Iterable[str]) -> str:
    """Such as " (root, source)", or nothing if there are no words."""
    joined = ", ".join(words)
    return f" ({joined})" if joined else ""


def shown_columns(columns: Columns, describe: Callable[[str], str]) -> list[str]:
    """A word for each column of data that a picture has room for, made from its name."""
    words = [describe(name) for name in islice(columns, MAX_COLUMNS)]
    return words if len(columns) <= MAX_COLUMNS else [*words, ELLIPSIS]


def named_values(columns: Columns, index: int, limit: int = MAX_WORD) -> list[str]:
    """The data of one node or edge, such as ["duration=3", "color='red'"]."""
    return shown_columns(
        columns,
        lambda name: f"{printable(name, limit, str)}={printable(columns[name][index], limit)}",
    )


def counted(count: int, noun: str) -> str:
    """Such as "1 node" or "2,000 more nodes"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def summary(graph: Graph) -> str:
    """One line about a graph of any size, in constant time."""
    kind = "directed graph" if graph.directed else "graph"
    size = f"{kind} with {counted(graph.n, 'node')} and {counted(graph.m, 'edge')}"
    marked = {"rooted at": graph.root, "source": graph.source, "target": graph.target}
    marks = [f"{role} {node_name(graph, v)}" for role, v in marked.items() if v is not None]
    return ", ".join([size, *marks])
