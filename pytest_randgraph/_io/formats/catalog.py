"""The table of formats, and the two steps that every one of them goes through."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..._graph import Graph
from ..._util import checks
from . import contest, dimacs, dot, edgelist, graph6, json_graph, matrix, npy
from .errors import BadFileError, CannotHoldError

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
    is_table: bool = False  # If so, `encode` takes a separator.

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
        Format("dimacs", (".dimacs", ".col", ".clq", ".gr"), dimacs.encode, dimacs.decode),
        Format("graph6", (".g6", ".graph6"), graph6.encode, graph6.decode, holds=()),
        Format("contest", (".in",), contest.encode, contest.decode, ("directed", "nodes"), ()),
        Format("dot", (".dot", ".gv"), dot.encode, None),
    )
}

_SEPARATORS = {".csv": ",", ".tsv": "\t"}


def choose_format(path: Path, name: str | None) -> Format:
    """Return the format of that name, or else the one that the path's suffix stands for."""
    if name is not None:
        checks.one_of("format", name, tuple(FORMATS))
        return FORMATS[name]
    for format in FORMATS.values():
        if path.suffix.lower() in format.suffixes:
            return format
    known = ", ".join(f"{format.name} ({format.suffixes[0]})" for format in FORMATS.values())
    raise ValueError(f"{path}: the suffix does not tell the format; pass format=, one of {known}")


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
                f'use format="json", or do without: graph.replace({dropped})',
            )
        if format.is_table:
            return format.encode(graph, _SEPARATORS.get(Path(name).suffix.lower(), " "))
        return format.encode(graph)
    except CannotHoldError as error:
        raise ValueError(f"{name}: {format.name} cannot hold {error}") from None


def decode(data: bytes, format: Format, name: str, options: Mapping[str, object]) -> Graph:
    """Return the graph in the contents of the file called `name`."""
    if format.decode is None:
        raise ValueError(f'{name}: {format.name} is for writing only; save it with format="json"')
    for option, value in options.items():
        if option not in format.options:
            raise ValueError(f"{name}: {option}={value!r} does not apply to {format.name} files")
    try:
        return format.decode(data, **options)
    except BadFileError as error:
        raise ValueError(error.located(name)) from None
