"""The input of a programming contest: "n m", then a line for each edge, with nodes from 1."""

from ..._graph import Graph
from . import text
from .errors import BadFileError, advice, build, check_size


def encode(graph: Graph) -> bytes:
    edges = text.edge_lines(graph.edge_array + 1, text.weight_words(graph))
    return text.from_lines([f"{graph.n} {graph.m}", *edges])


def decode(data: bytes, directed: bool = False, nodes: str = "1-based") -> Graph:
    if nodes == "names":
        raise BadFileError(advice('a contest file numbers its nodes; pass format="edgelist"'))
    numbered = enumerate(text.to_text(data).split("\n"), 1)
    rows = [(line, words) for line, content in numbered if (words := content.split())]
    line, counts = rows.pop(0) if rows else (1, [])
    if len(counts) != 2:
        hint = advice('; below one count pass format="edgelist"') if len(counts) == 1 else ""
        raise BadFileError("expected the numbers of nodes and edges, such as '3 2'" + hint, line)
    n, m = (text.to_count(word, line, "a count") for word in counts)
    check_size(n, m, line)
    if m != len(rows):
        raise BadFileError(f"this promises {m} edges, but {len(rows)} lines follow", line)
    first = int(nodes == "1-based")
    hint = advice('; pass nodes="0-based" if they start at 0') if first else ""
    edges, weights = text.counted_edges(rows, n, first, hint=hint)
    return build(n, edges, weights=weights, directed=directed)
