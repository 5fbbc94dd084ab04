"""The comments that keep what a text format has no place for.

    # randgraph: nodes=3 undirected unweighted root=2
    # randgraph: label 0 "Oslo"

They number nodes as the rest of their file does.
"""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from ..._graph import Graph
from ..._util import shown
from . import json_graph, text
from .errors import BadFileError, advice, build, check_size

_MARK = "randgraph:"
_SUMMARY = re.compile(r"nodes=(\S+) (un)?directed (un)?weighted(?: root=(\S+))?")
_LABEL = re.compile(r"label\s+(\S+)\s+(.+)")
# With these escaped, a spreadsheet finds no cell inside a label, and so no formula.
_ESCAPES = str.maketrans({character: f"%{ord(character):02X}" for character in "%,;=@"})


@dataclass(frozen=True)
class Note:
    line: int
    n: int
    directed: bool
    weighted: bool
    root: int | None
    labels: list[Any] | None

    def check_direction(self, directed: bool | None) -> None:
        if directed not in (None, self.directed):
            kind = "directed" if self.directed else "undirected"
            raise BadFileError(advice(f"the file says {kind}, against {directed=}"), self.line)

    def graph(self, n: int, edges: Any, weights: list[int | float] | None) -> Graph:
        """Join the note to the rest of its file, which has `n` nodes."""
        if n != self.n:
            raise BadFileError(f"this says nodes={self.n}, but the file has {n}", self.line)
        if self.weighted and weights is None and len(edges):
            raise BadFileError("this says weighted, but the file has no weights", self.line)
        if not self.weighted and any(weight != 1 for weight in weights or ()):
            raise BadFileError("this says unweighted, but the file has weights", self.line)
        weights = (weights or []) if self.weighted else None
        return build(
            n, edges, weights=weights, directed=self.directed, root=self.root, labels=self.labels
        )


def encode(graph: Graph, comment: str, first_node: int = 0) -> list[str]:
    summary = [
        f"nodes={graph.n}",
        "directed" if graph.directed else "undirected",
        "unweighted" if graph.weights is None else "weighted",
    ]
    if graph.root is not None:
        summary.append(f"root={graph.root + first_node}")
    notes = [" ".join(summary)]
    for node, label in enumerate(graph.labels or (), first_node):
        notes.append(f"label {node} {json.dumps(json_graph.to_json(label)).translate(_ESCAPES)}")
    return [f"{comment} {_MARK} {note}" for note in notes]


def decode(comments: Iterable[tuple[int, str]], first_node: int = 0) -> Note | None:
    """Find the note among a file's numbered comments, whose markers are already off."""
    notes = [
        (line, comment.strip().removeprefix(_MARK).strip())
        for line, comment in comments
        if comment.lstrip().startswith(_MARK)
    ]
    if not notes:
        return None
    (line, first), *others = notes
    summary = _SUMMARY.fullmatch(" ".join(first.split()))
    if summary is None:
        raise BadFileError(f"expected the like of '{_MARK} nodes=3 undirected unweighted'", line)
    n = text.to_count(summary[1], line, "nodes")
    check_size(n, line=line)
    root = None
    if summary[4] is not None:
        root = text.to_count(summary[4], line, "root") - first_node
        if not 0 <= root < n:
            raise BadFileError(f"root={shown(root + first_node)} is not one of the nodes", line)
    labels = _labels(others, first_node) if others else None
    if labels is not None and len(labels) != n:
        raise BadFileError(f"{n} nodes need {n} labels, not {len(labels)}", others[-1][0])
    return Note(line, n, not summary[2], not summary[3], root, labels)


def _labels(notes: list[tuple[int, str]], first_node: int) -> list[Any]:
    labels = []
    for node, (line, note) in enumerate(notes, first_node):
        if note.startswith("nodes="):
            raise BadFileError("a second graph starts here; a file holds one", line)
        match = _LABEL.fullmatch(note)
        if match is None or match[1] != str(node):
            raise BadFileError(f"expected '{_MARK} label {node}' and that node's label", line)
        text.check_unicode(note, line)
        try:
            labels.append(json_graph.from_json(json_graph.parse(unquote(match[2]))))
        except BadFileError as error:
            raise BadFileError(f"in the label: {error}", line) from None
    return labels
