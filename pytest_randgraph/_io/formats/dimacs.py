"""The DIMACS challenge formats: `p edge` for undirected graphs, `p sp` for directed ones."""

from ..._graph import Graph
from ..._util import shown
from . import notes, text
from .errors import BadFileError, build, check_size

# Each kind of problem, with the letter that starts its edges: "a" is for arcs.
_LETTERS = {"edge": "e", "edges": "e", "col": "e", "sp": "a", "max": "a"}
_LETTERS |= dict.fromkeys(["tw", "td", "tdp", "tww", "cep", "ds"], "")  # PACE's have none.
# Values of nodes, terminals, coordinates, their dimension, and a generator's parameters.
_SKIPPED = ("n", "v", "d", "x")


def encode(graph: Graph) -> bytes:
    kind = "sp" if graph.directed else "edge"
    weights = text.weight_words(graph)
    if weights is None and graph.directed:
        weights = ["1"] * graph.m  # An arc must have a length; the note says it is no weight.
    rows = (f"{_LETTERS[kind]} {edge}" for edge in text.edge_lines(graph.edge_array + 1, weights))
    note = notes.encode(graph, "c", first_node=1)
    return text.from_lines([*note, f"p {kind} {graph.n} {graph.m}", *rows])


def decode(data: bytes) -> Graph:
    comments = []
    rows = []
    for line, content in enumerate(text.to_text(data).split("\n"), 1):
        content = content.strip()
        if content.startswith(("c", "C", "#", "%")):
            comments.append((line, content[1:]))
        elif content:
            rows.append((line, tuple(content.lower().split())))
    if not rows:
        raise BadFileError("the file has no problem line, such as 'p edge 3 2'")
    problem_line, words = rows.pop(0)
    letter, n, m = _problem(problem_line, words)
    for line, words in rows:
        if words[0] == "p":
            raise BadFileError("a second problem line; a file holds one graph", line)
    # A line with another letter keeps no words, and so is refused.
    edge_rows = [
        (line, words[len(letter) :] if letter in ("", words[0]) else ())
        for line, words in rows
        if words[0] not in _SKIPPED
    ]
    edges, weights = text.counted_edges(edge_rows, n, 1, prefix=f"{letter} ".lstrip())
    directed = letter == "a"

    note = notes.decode(comments, first_node=1)
    if note is None and not directed:
        edges, weights = text.merge_mirrored(edges, weights)
    if m not in (len(edge_rows), len(edges)):
        rule = f"the problem line promises {m} edges, but {len(edge_rows)} follow"
        raise BadFileError(rule, problem_line)
    if note is None:
        return build(n, edges, weights=weights, directed=directed)
    if note.directed != directed:
        raise BadFileError("this and the problem line disagree on direction", note.line)
    return note.graph(n, edges, weights)


def _problem(line: int, words: tuple[str, ...]) -> tuple[str, int, int]:
    """The letter that starts an edge, and the numbers of nodes and edges."""
    if words[0] == "p" and words[1:] and words[1] not in _LETTERS:
        rule = f"the problem must be one of {', '.join(_LETTERS)}, not {shown(words[1])}"
        raise BadFileError(rule, line)
    if len(words) != 4 or words[0] != "p":
        rule = "expected the problem line, 'p edge NODES EDGES'; a comment starts with 'c'"
        raise BadFileError(rule, line)
    n = text.to_count(words[2], line, "the number of nodes")
    m = text.to_count(words[3], line, "the number of edges")
    check_size(n, m, line)
    return _LETTERS[words[1]], n, m
