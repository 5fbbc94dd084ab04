"""Graphs to and from files."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Literal

from ..._graph import Graph
from ..._util import checks
from . import graph6, text
from .atomic import write_atomically
from .catalog import FORMATS, choose_format, decode, encode, format_name
from .edgelist import NODE_STYLES
from .errors import BadFileError
from .text import is_number

__all__ = [
    "FORMATS",
    "NODE_STYLES",
    "BadFileError",
    "choose_format",
    "decode",
    "encode",
    "format_name",
    "graph6",
    "is_number",
    "read",
    "text",
    "write",
    "write_atomically",
]


def read(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    directed: bool | None = None,
    nodes: Literal["0-based", "1-based", "names"] | None = None,
    header: bool | None = None,
) -> Graph:
    """Return the graph in a file.

    `format` is "edgelist", "matrix", "npy", "json", "dimacs" or "graph6"; by default
    the suffix picks it. A file from `write` needs nothing more. The keywords settle
    what a file from elsewhere may leave open:

    - `directed`: whether the edges have a direction (edgelist, matrix, npy).
    - `nodes`: whether nodes are numbered from 0 or from 1, or named (edgelist);
      "names" also makes labels of a header row (matrix).
    - `header`: whether the first row is a header, not data (edgelist, matrix).

    A malformed or ambiguous file raises `ValueError` with its name, the line and the
    rule.
    """
    file = _as_path(path)
    options: dict[str, object] = {}
    if directed is not None:
        options["directed"] = checks.flag("directed", directed)
    if nodes is not None:
        checks.one_of("nodes", nodes, NODE_STYLES)
        options["nodes"] = nodes
    if header is not None:
        options["header"] = checks.flag("header", header)
    data = file.read_bytes()
    return decode(data, choose_format(file, format, data), str(file), options)


def write(graph: Graph, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a graph, so that `read(path) == graph`.

    `format` is "edgelist", "matrix", "npy", "json", "dimacs", "graph6" or "dot" (which
    cannot be read back); by default the suffix picks it. A format that would lose any
    part of the graph raises `ValueError` instead. The file appears whole or not at all.
    """
    if not isinstance(graph, Graph):
        raise TypeError(
            f"graph={checks.shown(graph)}: must be a Graph; the call is write(graph, path), "
            "and Graph.from_networkx converts a networkx graph"
        )
    file = _as_path(path)
    write_atomically(file, encode(graph, choose_format(file, format), str(file)))


def _as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path={checks.shown(path)}: must be a string or a Path")
    return Path(os.fsdecode(path))
