"""A graph as text: an indented tree for a tree, a listing of neighbors for the rest.

The frame is ASCII, so that it survives any terminal and CI log. The first functions make the words
of a picture short, on one line and safe to print. The SVG uses them too.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from ..._util import breadth_first, is_tree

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


MAX_SIZE = 100_000  # With more nodes or edges than this, a graph gets one line.
MAX_ROWS = 100  # nodes that get a line of their own
MAX_NEIGHBORS = 20  # nodes named on one line
MAX_INDENTS = 16  # A deeper branch continues below, from the left margin.


class _Link(NamedTuple):
    """An edge, seen from one of its ends."""

    to: int
    edge: int


def draw(graph: Graph) -> str:
    """The text picture of `graph`, without a final newline."""
    if max(graph.n, graph.m) > MAX_SIZE:
        return f"{summary(graph)}\n{ELLIPSIS} too large to draw (over {MAX_SIZE:,} nodes or edges)"
    tree = is_tree(graph.n, graph.edges)
    return "\n".join(_tree_lines(graph) if tree else _listing_lines(graph))


def _tree_lines(graph: Graph) -> list[str]:
    top = _top(graph)
    links = _links(graph, both_ways=True)
    children = _nearest_children(links, top)

    lines = []
    branches = deque([(top, _heading(graph, top) + _node_data(graph, top))])
    while branches:
        start, heading = branches.popleft()
        stack = [(start, heading, "", 0)]
        while stack:
            node, line, indent, depth = stack.pop()
            if children[node] and depth == MAX_INDENTS:
                lines.append(f"{line} (continued below)")
                branches.append((node, f"{node_name(graph, node)} (continued)"))
                continue
            has_hidden_children = len(children[node]) < len(links[node]) - (node != top)
            lines.append(f"{line} {ELLIPSIS}" if has_hidden_children else line)
            for link in reversed(children[node]):
                fork, rail = ("`", " ") if link == children[node][-1] else ("|", "|")
                line = indent + fork + _twig(graph, link)
                stack.append((link.to, line, f"{indent}{rail}   ", depth + 1))
    if left_out := graph.n - len(children):
        lines.append(f"{ELLIPSIS} {counted(left_out, 'more node')} not shown")
        if not {graph.source, graph.target} <= {None, *children}:
            lines.append(summary(graph))  # It names the terminals.
    return lines


def _top(graph: Graph) -> int:
    """The root, or else the source, or else the first node that no arc enters."""
    for node in graph.root, graph.source:
        if node is not None:
            return node
    entered = {v for _, v in graph.edges} if graph.directed else set()
    return next(v for v in graph.nodes if v not in entered)


def _nearest_children(links: list[list[_Link]], top: int) -> dict[int, list[_Link]]:
    """The part of a tree to show: the `MAX_ROWS` nodes nearest to `top`."""
    parents = breadth_first([[link.to for link in row] for row in links], [top])
    shown = set(list(parents)[:MAX_ROWS])
    return {
        node: [link for link in links[node] if link.to in shown and link.to != parents[node]]
        for node in shown
    }


def _twig(graph: Graph, link: _Link) -> str:
    stem = "--"
    if graph.directed:
        stem = "->" if graph.edges[link.edge][1] == link.to else "<-"
    node = _heading(graph, link.to) + _node_data(graph, link.to)
    return f"{stem} {node}{_edge_values(graph, link, 'weight ')}"


def _listing_lines(graph: Graph) -> list[str]:
    links = _links(graph, both_ways=not graph.directed)
    touched = {v for edge in graph.edges for v in edge}
    listed = [v for v in graph.nodes if links[v]]
    isolated = [v for v in graph.nodes if v not in touched]

    lines = [summary(graph) + (", weights in parentheses" if graph.weights else "")]
    names = {v: node_name(graph, v) for v in listed[:MAX_ROWS]}
    width = max(map(len, names.values()), default=0)
    arrow = "->" if graph.directed else "--"
    for node, name in names.items():
        ends = [
            node_name(graph, link.to) + _edge_values(graph, link) + " [loop]" * (link.to == node)
            for link in links[node][:MAX_NEIGHBORS]
        ]
        lines.append(f"{name:>{width}} {arrow} {_series(ends, len(links[node]))}")
    if left_out := len(listed) - len(names):
        lines.append(f"{ELLIPSIS} the edges of {counted(left_out, 'more node')} not shown")
    if isolated:
        shown = [_heading(graph, v) for v in isolated[:MAX_NEIGHBORS]]
        lines.append(f"isolated: {_series(shown, len(isolated))}")
    return lines + _node_data_lines(graph)


def _node_data_lines(graph: Graph) -> list[str]:
    if not graph.node_data:
        return []
    names = [node_name(graph, v) for v in graph.nodes[:MAX_ROWS]]
    width = max(map(len, names), default=0)
    lines = [f"{name:>{width}}{_node_data(graph, v)}" for v, name in enumerate(names)]
    if left_out := graph.n - len(names):
        lines.append(f"{ELLIPSIS} the data of {counted(left_out, 'more node')} not shown")
    return lines


def _links(graph: Graph, *, both_ways: bool) -> list[list[_Link]]:
    """Each node's edges, in the order in which the exports give them. A loop appears once."""
    links: list[list[_Link]] = [[] for _ in graph.nodes]
    for edge, (u, v) in enumerate(graph.edges):
        links[u].append(_Link(v, edge))
        if both_ways and u != v:
            links[v].append(_Link(u, edge))
    return links


def _series(shown: list[str], total: int) -> str:
    rest = total - len(shown)
    return ", ".join(shown) + (f" {ELLIPSIS} and {rest:,} more" if rest else "")


def _heading(graph: Graph, node: int) -> str:
    return node_name(graph, node) + in_parentheses(roles(graph, node))


def _node_data(graph: Graph, node: int) -> str:
    return f" {{{', '.join(named_values(graph.node_data, node))}}}" if graph.node_data else ""


def _edge_values(graph: Graph, link: _Link, weight_prefix: str = "") -> str:
    values = named_values(graph.edge_data, link.edge)
    if graph.weights is not None:
        values.insert(0, weight_prefix + printable(graph.weights[link.edge], MAX_WORD, str))
    return in_parentheses(values)
