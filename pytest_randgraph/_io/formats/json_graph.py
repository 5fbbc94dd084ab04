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
_VERSION = 1
_KEYS = ("format", "version", "n", "directed", "root", "edges", "weights", "labels")


def encode(graph: Graph) -> bytes:
    document = {
        "format": _NAME,
        "version": _VERSION,
        "n": graph.n,
        "directed": graph.directed,
        "root": graph.root,
        "edges": graph.edges,
        "weights": _to_json(graph.weights),
        "labels": _to_json(graph.labels),
    }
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
    for key in document:
        if key not in _KEYS:
            raise BadFileError(f"unknown key {shown(key)}; the keys are {', '.join(_KEYS)}")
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
    )


def _check_format(document: object) -> None:
    if not isinstance(document, dict) or document.get("format") != _NAME:
        rule = f'not a graph: it must be an object with "format": "{_NAME}"'
        if isinstance(document, dict) and "nodes" in document:
            rule += "; for networkx's JSON, use Graph.from_networkx(networkx.node_link_graph(...))"
        raise BadFileError(rule)
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise BadFileError('"version" must be an integer from 1 up')
    if version > _VERSION:
        raise BadFileError(
            f"format version {shown(version)} is later than this release reads ({_VERSION}); "
            "upgrade pytest-randgraph"
        )


def _from_json(document: dict[str, Any], key: str) -> list[Any] | None:
    items = document.get(key)
    if items is None:
        return None
    if not isinstance(items, list):
        raise BadFileError(f'"{key}" must be a list or null')
    try:
        return [values.from_json(item) for item in items]
    except BadFileError as error:
        raise BadFileError(f'in "{key}": {error}') from None
