"""The input of a programming contest: "n m", then a line for each edge, with nodes from 1."""

from __future__ import annotations

from ..._graph import Graph
from . import text
from .errors import BadFileError, build, check_size, keyword


def encode(graph: Graph) -> bytes:
    edges = text.edge_lines(graph.edge_array + 1, text.weight_words(graph))
    return text.from_lines([f"{graph.n} {graph.m}", *edges])


def decode(data: bytes, directed: bool = False, nodes: str = "1-based") -> Graph:
    if nodes == "names":
        raise BadFileError("a contest file numbers its nodes; pass " + keyword(format="edgelist"))
    numbered = enumerate(text.to_text(data).split("\n"), 1)
    rows = [(line, words) for line, content in numbered if (words := content.split())]
    line, counts = rows.pop(0) if rows else (1, [])
    if len(counts) != 2:
        raise BadFileError("expected the numbers of nodes and edges, such as '3 2'", line)
    n, m = (text.to_count(word, line, "a count") for word in counts)
    check_size(n, m, line)
    if m != len(rows):
        raise BadFileError(f"this promises {m} edges, but {len(rows)} lines follow", line)
    weighted = bool(rows) and len(rows[0][1]) > 2
    for line, words in rows:
        if len(words) != 2 + weighted:
            raise BadFileError(f"expected 'NODE NODE{' WEIGHT' * weighted}'", line)
    lines = [line for line, _ in rows]
    edges = text.to_pairs([word for _, words in rows for word in words[:2]], lines)
    first = int(nodes == "1-based")
    advice = "; pass " + keyword(nodes="0-based") + " if they start at 0"
    text.check_range(edges, first, n, lines, advice if first and 0 in edges else "")
    weights = text.to_numbers([row[2] for _, row in rows], lines, "a weight") if weighted else None
    return build(n, edges - first, weights=weights, directed=directed)
