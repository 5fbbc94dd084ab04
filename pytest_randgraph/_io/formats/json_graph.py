"""Our own format, which holds a whole `Graph`. docs/reference/files.md specifies it."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ..._graph import Graph
from ..._util import shown
from . import text, values
from .errors import BadFileError, build, check_size

_NAME = "pytest-randgraph"
_VERSION = 2
_FIRST_KEYS = ("format", "version", "n", "directed", "root", "edges", "weights", "labels")
_KEYS = {1: _FIRST_KEYS, 2: (*_FIRST_KEYS, "source", "target", "node_data", "edge_data")}


def encode(graph: Graph) -> bytes:
    document = {
        "format": _NAME,
        "version": 1,
        "n": graph.n,
        "directed": graph.directed,
        "root": graph.root,
        "edges": graph.edges,
        "weights": _to_json(graph.weights),
        "labels": _to_json(graph.labels),
    }
    added = {
        "source": graph.source,
        "target": graph.target,
        "node_data": {name: _to_json(column) for name, column in graph.node_data.items()},
        "edge_data": {name: _to_json(column) for name, column in graph.edge_data.items()},
    }
    # A graph that needs nothing of version 2 can still be opened by the first release.
    if any(value not in (None, {}) for value in added.values()):
        document |= {"version": 2, **added}
    return text.from_lines([json.dumps(document, allow_nan=False)])


def _to_json(items: Sequence[object] | None) -> list[object] | None:
    return None if items is None else [values.to_json(item) for item in items]


def decode(data: bytes) -> Graph:
    source = text.to_text(data)
    if not source.isascii():
        for number, line in enumerate(source.split("\n"), 1):
            text.check_unicode(line, number)
    document = values.parse(source)
    _check_format(document)
    keys = _KEYS[document["version"]]
    for key in document:
        if key not in keys:
            known = f"the keys of version {document['version']} are {', '.join(keys)}"
            raise BadFileError(f"unknown key {shown(key)}; {known}")
    n, edges = document.get("n"), document.get("edges")
    if type(n) is not int:
        raise BadFileError('"n" must be an integer, the number of nodes')
    if not isinstance(edges, list):
        raise BadFileError('"edges" must be a list of pairs')
    check_size(n, len(edges))
    return build(
        n,
        edges,
        weights=_from_json(document, "weights"),
        directed=document.get("directed", False),
        root=document.get("root"),
        labels=_from_json(document, "labels"),
        node_data=_columns(document, "node_data"),
        edge_data=_columns(document, "edge_data"),
        source=document.get("source"),
        target=document.get("target"),
    )


def _check_format(document: object) -> None:
    if not isinstance(document, dict) or document.get("format") != _NAME:
        raise BadFileError(f'not a graph: it must be an object with "format": "{_NAME}"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise BadFileError('"version" must be an integer from 1 up')
    if version > _VERSION:
        raise BadFileError(
            f"format version {shown(version)} is later than this release reads ({_VERSION}); "
            "upgrade pytest-randgraph"
        )


def _columns(document: dict[str, Any], key: str) -> dict[str, Any] | None:
    columns = document.get(key)
    if columns is None:
        return None
    if not isinstance(columns, dict) or not all(type(c) is list for c in columns.values()):
        raise BadFileError(f'"{key}" must be an object that maps each name to a list')
    return {name: _from_json(columns, name) for name in columns}


def _from_json(document: dict[str, Any], key: str) -> list[Any] | None:
    items = document.get(key)
    if items is None:
        return None
    if not isinstance(items, list):
        raise BadFileError(f'"{key}" must be a list or null')
    try:
        return [values.from_json(item) for item in items]
    except BadFileError as error:
        raise BadFileError(f"in {json.dumps(key, ensure_ascii=False)}: {error}") from None
