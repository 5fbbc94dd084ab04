"""One edge to a line: two nodes and perhaps a weight."""

import re

import numpy as np

from ..._graph import Graph
from ..._util import shown
from . import columns, foreign, heading, notes, statements, table, text
from .columns import Columns
from .errors import BadFileError, advice, build, check_size
from .statements import Counts, Konect

NODE_STYLES = ("0-based", "1-based", "names")

# networkx ends each line with the edge's attributes: `0 1 {'weight': 2.5}`.
_ATTRIBUTES = re.compile(r"(?<=[\s,;|])\{['}].*")
_WEIGHT = re.compile(r"[{ ]'weight': (?:np\.\w+\()?([^,)}]*)")
_IF_NAMES = advice('; pass nodes="names" if the nodes are only names')


def encode(graph: Graph, separator: str) -> bytes:
    rows = text.edge_lines(graph.edge_array, text.weight_words(graph), separator)
    # igraph's reader takes no comments, so a file that is clear without the note has none.
    note = [] if _speaks_for_itself(graph) else notes.encode(graph, "#")
    return text.from_lines([*note, *rows])


def _speaks_for_itself(graph: Graph) -> bool:
    if graph.directed or graph.root is not None or graph.labels is not None or not graph.m:
        return False
    edges = graph.edge_array
    # Many contests start with the numbers of nodes and edges.
    may_be_counts = graph.m > 1 and edges[0, 1] == graph.m - 1 and edges[0, 0] >= edges[1:].max()
    has_all_nodes = (edges.min(), edges.max()) == (0, graph.n - 1)
    return has_all_nodes and not may_be_counts and text.first_reversed(edges) is None


def decode(
    data: bytes,
    separator: str | None,
    directed: bool | None = None,
    nodes: str | None = None,
    header: bool | None = None,
) -> Graph:
    named = nodes == "names"
    rows = table.split(_ATTRIBUTES.sub(_weight_attribute, text.to_text(data)), separator, named)
    note, konect = notes.decode(rows.comments), statements.konect(rows)
    if not named:
        foreign.refuse_other_notations(rows)
    if header is None and (note or konect) and rows.rows and text.is_number(rows.rows[0][0]):
        header = False  # Their counts are in a comment, so a row of numbers is an edge.
    counted = heading.drop(rows, header, named) or (konect.counts if konect else None)
    counts = counted or statements.counts(rows)
    found = columns.select(rows, has_times=konect is not None)
    if note is None and counts.n is None and not found.lines:
        raise BadFileError("the file holds no edges")
    check_size(counts.n or 0, len(found.lines), counts.n_line)
    weights = (
        None if found.weights is None else text.to_numbers(found.weights, found.lines, "a weight")
    )
    if konect and konect.weights == "unweighted" and set(weights or ()) == {1}:
        weights = None  # They only hold the place before the times.
    if note is not None:
        return _noted_graph(note, found, weights, directed, nodes)

    if nodes is None and not counted and counts.n and _has_gaps(set(found.ends), counts.n):
        nodes = "names"
    edges, n, labels = _edges(found, nodes, counts, konect)
    if counts.m not in (None, len(edges)) and counts.m != len(text.merge_mirrored(edges, None)[0]):
        rule = f"this promises {counts.m} edges, but {len(edges)} follow"
        raise BadFileError(rule, counts.m_line)
    if directed is None:
        directed = statements.direction(rows)
    # In KONECT's multigraphs, "1 2" and "2 1" are two edges.
    is_multi = konect and konect.kind == "sym" and konect.weights.startswith(("positive", "multi"))
    if not (directed or is_multi) and (index := text.first_reversed(edges)) is not None:
        if directed is None:
            rule = "this edge is listed in both directions, so the graph may be directed; "
            raise BadFileError(rule + statements.EITHER_DIRECTION, found.lines[index])
        edges, weights = text.merge_mirrored(edges, weights)
    return build(n, edges, weights=weights, directed=bool(directed), labels=labels)


def _weight_attribute(attributes: re.Match[str]) -> str:
    if not attributes[0].rstrip().endswith("}"):
        return attributes[0]
    weight = _WEIGHT.search(attributes[0])
    return weight[1] if weight else ""


def _noted_graph(
    note: notes.Note,
    found: Columns,
    weights: list[int | float] | None,
    directed: bool | None,
    nodes: str | None,
) -> Graph:
    """The graph of a file that `write` made."""
    if nodes not in (None, "0-based"):
        raise BadFileError(advice(f'the file is 0-based, against nodes="{nodes}"'), note.line)
    note.check_direction(directed)
    edges = text.to_pairs(found.ends, found.lines)
    text.check_range(edges, 0, note.n, found.lines)
    return note.graph(note.n, edges, weights)


def _has_gaps(ids: set[str], n: int) -> bool:
    """Whether `n` nodes have numbers that run past `n`, as in many of SNAP's files."""
    is_counted = len(ids) == n and all(map(str.isdecimal, ids))
    return is_counted and max(map(float, ids)) >= len(ids) + ("0" not in ids)


def _edges(
    found: Columns, nodes: str | None, counts: Counts, konect: Konect | None
) -> tuple[text.Edges, int, list[str] | None]:
    """The edges with nodes from 0, the number of nodes, and their labels."""
    two_sides = konect if konect and konect.kind == "bip" else None
    both_ends = zip(found.ends[::2], found.ends[1::2], strict=True)
    numbered = not found.ends or any(text.is_number(u) and text.is_number(v) for u, v in both_ends)
    if nodes == "names" or (nodes is None and not numbered):
        if two_sides and numbered:
            raise BadFileError(advice('the file numbers two sides apart, against nodes="names"'))
        edges, labels = _named_edges(found)
        if counts.n not in (None, len(labels)):
            rule = f"the header promises {counts.n} nodes, but the edges name {len(labels)}"
            raise BadFileError(rule)
        return edges, len(labels), labels

    edges = text.to_pairs(found.ends, found.lines, _IF_NAMES)
    _refuse_padded_names(found, edges, is_stated=bool(nodes or konect) or counts.n is not None)
    first = _first_node(edges, nodes, counts.n, is_konect=konect is not None)
    if two_sides and len(edges):
        left = int(edges[:, 0].max()) + 1 - first if two_sides.left is None else two_sides.left
        text.check_range(edges[:, :1], first, left, found.lines)
        if counts.n is not None:
            text.check_range(edges[:, 1:], first, counts.n - left, found.lines)
        edges[:, 1] += left
    n = int(edges.max(initial=0)) + 1 - first if counts.n is None else counts.n
    text.check_range(edges, first, n, found.lines)
    check_size(n)
    return edges - first, n, None


def _refuse_padded_names(found: Columns, edges: text.Edges, is_stated: bool) -> None:
    """Refuse names such as 007 where reading them as numbers would merge nodes or add some.

    `is_stated` tells that the caller or the file has said that the nodes are numbered.
    """
    words = set(found.ends)
    padded = {word for word in words if word[0] == "0" and word[1:].isdecimal()}
    if not padded:
        return
    numbers = np.unique(edges)
    has_gaps = numbers[-1] - numbers[0] >= len(numbers)
    if len(numbers) < len(words) or (has_gaps and not is_stated):
        index = next(i for i, word in enumerate(found.ends) if word in padded)
        rule = f"{shown(found.ends[index])} has a leading zero, so it may be a name" + _IF_NAMES
        if len(numbers) < len(words):
            rule += ", or else write each number in one way"
        else:
            rule += advice(', or nodes="0-based" or nodes="1-based" if they are numbers')
        raise BadFileError(rule, found.lines[index // 2])


def _first_node(edges: text.Edges, nodes: str | None, n: int | None, is_konect: bool) -> int:
    if nodes is not None:
        return int(nodes == "1-based")
    if not len(edges) or edges.min() == 0:
        return 0
    if is_konect or (n is not None and edges.max() >= n):
        return 1
    rule = (
        'no edge has node 0; pass nodes="1-based" if the numbers start at 1, '
        'nodes="0-based" if node 0 is isolated, or nodes="names" if they are only names'
    )
    raise BadFileError(advice(rule))


def _named_edges(found: Columns) -> tuple[text.Edges, list[str]]:
    """Number the nodes in the order in which they appear."""
    number_of: dict[str, int] = {}
    for index, name in enumerate(found.ends):
        if name not in number_of:
            line = found.lines[index // 2]
            if not name:
                raise BadFileError("a node's name must not be empty", line)
            text.check_unicode(name, line)
            number_of[name] = len(number_of)
    edges = np.array([number_of[name] for name in found.ends], dtype=np.int64)
    return edges.reshape(-1, 2), list(number_of)
