"""Graphs to and from files.

Each format has a module with `encode` and `decode`, and a row in `FORMATS`. Their errors know at
most a line, and `encode` and `decode` here add the name of the file.

An edge list from elsewhere takes the most steps: `table` splits it into comments and cells,
`heading` sets its titles and header aside, `columns` finds the ends and weights, and `statements`
reads what it says of its size and direction. What a file or the caller states always wins over a
guess, and a file that could mean two things is refused with a way to settle it.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from ..._graph import Graph
from ..._util import argument, checks, message_of
from . import contest, dimacs, dot, edgelist, foreign, graph6, json_graph, matrix, npy, text
from .atomic import write_atomically
from .errors import USE_JSON, BadFileError, CannotHoldError, advice
from .text import is_number

# The fields of a `Graph` that a format may have no place for, as a message calls them.
_EXTRAS = {
    "root": "a root",
    "labels": "labels",
    "node_data": "node_data",
    "edge_data": "edge_data",
    "source": "a source",
    "target": "a target",
}


@dataclass(frozen=True)
class Format:
    name: str
    suffixes: tuple[str, ...]  # The first is the one we write.
    encode: Callable[..., bytes]
    decode: Callable[..., Graph] | None
    options: tuple[str, ...] = ()  # The keywords of `read` that `decode` takes.
    holds: tuple[str, ...] = ("root", "labels")  # Which of `_EXTRAS` it has a place for.
    is_table: bool = False  # If so, `encode` and `decode` take a separator.
    by_suffix: bool = False  # Whether only a suffix chose it, and not the caller.

    @property
    def holds_root(self) -> bool:
        return "root" in self.holds

    def cannot_hold(self, graph: Graph) -> list[str]:
        """The fields of `graph` that have no place here, and so make `encode` refuse it."""
        lacking = (field for field in _EXTRAS if field not in self.holds)
        return [field for field in lacking if getattr(graph, field) not in (None, (), {})]


FORMATS = {
    format.name: format
    for format in (
        Format(
            "edgelist",
            (".edges", ".edgelist"),
            edgelist.encode,
            edgelist.decode,
            options=("directed", "nodes", "header"),
            is_table=True,
        ),
        Format(
            "matrix",
            (".txt", ".csv", ".tsv"),
            matrix.encode,
            matrix.decode,
            options=("directed", "nodes", "header"),
            is_table=True,
        ),
        Format("npy", (".npy",), npy.encode, npy.decode, options=("directed",), holds=()),
        Format("json", (".json",), json_graph.encode, json_graph.decode, holds=tuple(_EXTRAS)),
        Format("dimacs", (".dimacs", ".col", ".clq", ".gr", ".max"), dimacs.encode, dimacs.decode),
        Format("graph6", (".g6", ".graph6"), graph6.encode, graph6.decode, holds=()),
        Format("contest", (".in",), contest.encode, contest.decode, ("directed", "nodes"), ()),
        Format("dot", (".dot", ".gv"), dot.encode, None),
    )
}

_WRITE_JSON = advice('to read a graph back, write it with format="json"')
_SEPARATORS = {".csv": ",", ".tsv": "\t"}


def choose_format(path: Path, name: str | None, data: bytes | None = None) -> Format:
    """Return the format of that name, or else the one that the path's suffix stands for.

    If there is none, the error tells what the file's `data` seem to be.
    """
    if name is not None:
        checks.one_of("format", name, tuple(FORMATS))
        return FORMATS[name]
    for format in FORMATS.values():
        if path.suffix.lower() in format.suffixes:
            return replace(format, by_suffix=True)
    if data is not None:
        with _located(str(path)):
            foreign.refuse(text.to_text(data), str(path), by_suffix=True)
    known = ", ".join(f"{format.name} ({format.suffixes[0]})" for format in FORMATS.values())
    rule = f"{path}: the suffix does not tell the format; pass "
    raise ValueError(rule + argument("format", None, written="") + f", one of {known}")


def format_name(word: str) -> str:
    """Let a suffix, such as g6, stand for its format. Not csv or tsv: they promise a separator."""
    suffix = f".{word.lower().removeprefix('.')}"
    names = [format.name for format in FORMATS.values() if suffix in format.suffixes]
    return names[0] if names and suffix not in _SEPARATORS else word.lower()


def encode(graph: Graph, format: Format, name: str) -> bytes:
    """Return the contents of the file called `name`."""
    try:
        if fields := format.cannot_hold(graph):
            dropped = ", ".join(f"{field}=None" for field in fields)
            raise CannotHoldError(
                " or ".join(_EXTRAS[field] for field in fields),
                USE_JSON + f", or do without: graph.replace({dropped})",
            )
        if format.is_table:
            return format.encode(graph, _SEPARATORS.get(Path(name).suffix.lower(), " "))
        return format.encode(graph)
    except CannotHoldError as error:
        raise ValueError(f"{name}: {format.name} cannot hold " + message_of(error)) from None


def decode(data: bytes, format: Format, name: str, options: Mapping[str, object]) -> Graph:
    """Return the graph in the contents of the file called `name`."""
    if format.decode is None:
        raise ValueError(f"{name}: {format.name} is for writing only; " + _WRITE_JSON)
    for option, value in options.items():
        if option not in format.options:
            raise ValueError(
                f"{name}: " + argument(option, value) + f" does not apply to {format.name} files"
            )
    if format.is_table:
        options = {**options, "separator": _SEPARATORS.get(Path(name).suffix.lower())}
    if format.name == "matrix":  # Its suffixes are just as common on lists of edges.
        options = {**options, "is_sure": not format.by_suffix}
    with _located(name):
        if format.name != "npy":
            foreign.refuse(text.to_text(data), name)
        return format.decode(data, **options)


@contextmanager
def _located(name: str) -> Iterator[None]:
    try:
        yield
    except BadFileError as error:
        raise ValueError(error.located(name)) from None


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
        checks.one_of("nodes", nodes, edgelist.NODE_STYLES)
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
