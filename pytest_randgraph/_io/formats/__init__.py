"""Graphs to and from files.

`catalog` picks a format, and each format has a module with `encode` and `decode`. An edge list
from elsewhere takes the most steps: `table` splits it into comments and cells, `heading` sets its
titles and header aside, `columns` finds the ends and weights, and `statements` hears what it says
of its size and direction. `foreign` and `notations` refuse what only looks like a table.
"""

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
    r"""The graph in a file.

    A file from `write` needs nothing but its path, except that a `contest` file does not say
    whether it is directed. The keywords settle what a file from elsewhere leaves open.

    Args:
        path: The file.
        format: `"edgelist"`, `"matrix"`, `"npy"`, `"json"`, `"dimacs"`, `"graph6"` or
            `"contest"`. By default the suffix picks it.
        directed: Whether the edges are arcs (edgelist, matrix, npy, contest).
        nodes: Whether the nodes are numbered from 0 or from 1 (edgelist, contest), or are
            `"names"`, which become labels (edgelist, or the header of a matrix).
        header: Whether the first row is a header, and not data (edgelist, matrix).

    Raises:
        ValueError: The file is malformed, or could mean two things. The message has its name,
            the line and the rule, and any keyword that would settle it.

    Examples:
        >>> from pathlib import Path
        >>> _ = Path("roads.csv").write_text("from,to,km\nOslo,Bergen,463\n")
        >>> read("roads.csv", "edgelist")
        Graph(2, [(0, 1)], weights=[463], labels=['Oslo', 'Bergen'])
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
    """Save a graph, so that `read` gives back an equal one.

    The file appears whole or not at all.

    Args:
        graph: The graph to save.
        path: The file, which is replaced if it exists.
        format: `"edgelist"`, `"matrix"`, `"npy"`, `"json"`, `"dimacs"`, `"graph6"`, `"contest"`
            or `"dot"` (which cannot be read back). By default the suffix picks it. Only
            `"json"` holds data, a source and a target.

    Raises:
        ValueError: The format would lose a part of the graph.

    Examples:
        >>> graph = Graph(3, [(0, 1)], edge_data={"capacity": [4]}, source=0)
        >>> write(graph, "network.json")
        >>> read("network.json") == graph
        True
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
