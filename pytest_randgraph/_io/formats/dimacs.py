"""The DIMACS challenge formats: `p edge` for undirected graphs, `p sp` for directed ones."""

from __future__ import annotations

from dataclasses import dataclass

from ..._graph import Graph
from ..._util import shown
from . import notes, pairs, text
from .errors import BadFileError, build, check_size

# Each kind of problem, with the letter that starts its edges: "a" is for arcs.
_LETTERS = {"edge": "e", "edges": "e", "col": "e", "sp": "a", "max": "a"}
_LETTERS |= dict.fromkeys(["tw", "td", "tdp", "tww", "cep", "ds"], "")  # PACE's have none.
# Values of nodes, terminals, coordinates, their dimension, and a generator's parameters.
_SKIPPED = ("n", "v", "d", "x")


@dataclass(frozen=True)
class _Problem:
    line: int
    letter: str
    n: int
    m: int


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
    problem = _problem(*rows[0])
    edges, weights = _edges(problem, rows[1:])
    directed = problem.letter == "a"

    note = notes.decode(comments, first_node=1)
    listed = len(edges)
    if note is None and not directed:
        edges, weights = pairs.merge_mirrored(edges, weights)
    if problem.m not in (listed, len(edges)):
        rule = f"the problem line promises {problem.m} edges, but {listed} follow"
        raise BadFileError(rule, problem.line)
    if note is None:
        return build(problem.n, edges, weights=weights, directed=directed)
    if note.directed != directed:
        raise BadFileError("this and the problem line disagree on direction", note.line)
    return note.graph(problem.n, edges, weights)


def _problem(line: int, words: tuple[str, ...]) -> _Problem:
    if len(words) != 4 or words[0] != "p":
        rule = "expected the problem line, 'p edge NODES EDGES'; a comment starts with 'c'"
        raise BadFileError(rule, line)
    if words[1] not in _LETTERS:
        rule = f"the problem must be one of {', '.join(_LETTERS)}, not {shown(words[1])}"
        raise BadFileError(rule, line)
    n = text.to_count(words[2], line, "the number of nodes")
    m = text.to_count(words[3], line, "the number of edges")
    check_size(n, m, line)
    return _Problem(line, _LETTERS[words[1]], n, m)


def _edges(
    problem: _Problem, rows: list[tuple[int, tuple[str, ...]]]
) -> tuple[pairs.Edges, list[int | float] | None]:
    rows = [row for row in rows if row[1][0] not in _SKIPPED]
    if not problem.letter:
        rows = [(line, words if words[0] == "p" else ("", *words)) for line, words in rows]
    weighted = bool(rows) and len(rows[0][1]) > 3
    for line, words in rows:
        if words[0] == "p":
            raise BadFileError("a second problem line; a file holds one graph", line)
        if words[0] != problem.letter or len(words) != 3 + weighted:
            shape = f"{problem.letter} NODE NODE{' WEIGHT' * weighted}".lstrip()
            raise BadFileError(f"expected '{shape}'", line)
    lines = [line for line, _ in rows]
    edges = text.to_pairs([word for _, words in rows for word in words[1:3]], lines)
    text.check_range(edges, 1, problem.n, lines)
    if not weighted:
        return edges - 1, None
    return edges - 1, text.to_numbers([words[3] for _, words in rows], lines, "a weight")
