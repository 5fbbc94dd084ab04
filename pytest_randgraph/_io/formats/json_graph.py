"""Our own format, which holds a whole `Graph`. docs/reference/files.md specifies it.

The JSON is strict. A label, weight or data value of a type that JSON lacks is an object with one
key, which names the type. The comments of the text formats spell labels in the same way.
"""

import json
import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any
from uuid import UUID

from ..._graph import Graph
from ..._util import shown
from . import text
from .errors import BadFileError, CannotHoldError, build, check_size
from .text import MAX_DECIMAL_BITS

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
        "weights": _column_to_json(graph.weights),
        "labels": _column_to_json(graph.labels),
    }
    added = {
        "source": graph.source,
        "target": graph.target,
        "node_data": {name: _column_to_json(column) for name, column in graph.node_data.items()},
        "edge_data": {name: _column_to_json(column) for name, column in graph.edge_data.items()},
    }
    # A graph that needs nothing of version 2 can still be opened by the first release.
    if any(value not in (None, {}) for value in added.values()):
        document |= {"version": 2, **added}
    return text.from_lines([json.dumps(document, allow_nan=False)])


def _column_to_json(items: Sequence[object] | None) -> list[object] | None:
    return None if items is None else [to_json(item) for item in items]


def decode(data: bytes) -> Graph:
    source = text.to_text(data)
    if not source.isascii():
        for number, line in enumerate(source.split("\n"), 1):
            text.check_unicode(line, number)
    document = parse(source)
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
        weights=_column_from_json(document, "weights"),
        directed=document.get("directed", False),
        root=document.get("root"),
        labels=_column_from_json(document, "labels"),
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
    return {name: _column_from_json(columns, name) for name in columns}


def _column_from_json(document: dict[str, Any], key: str) -> list[Any] | None:
    items = document.get(key)
    if items is None:
        return None
    if not isinstance(items, list):
        raise BadFileError(f'"{key}" must be a list or null')
    try:
        return [from_json(item) for item in items]
    except BadFileError as error:
        raise BadFileError(f"in {json.dumps(key, ensure_ascii=False)}: {error}") from None


def to_json(value: Any) -> object:
    kind = type(value)
    if value is None or kind in (bool, str):
        return value
    if kind is int:
        return value if value.bit_length() <= MAX_DECIMAL_BITS else {"int": hex(value)}
    if kind is float:
        return value if math.isfinite(value) else {"float": repr(value)}
    if kind is tuple:
        return {"tuple": [to_json(item) for item in value]}
    if kind is frozenset:  # Sorted, so that the file does not depend on PYTHONHASHSEED.
        return {"frozenset": sorted((to_json(item) for item in value), key=json.dumps)}
    if kind is bytes:
        return {"bytes": value.hex()}
    if kind is complex:
        return {"complex": [to_json(value.real), to_json(value.imag)]}
    if kind is Fraction:
        return {"fraction": [to_json(value.numerator), to_json(value.denominator)]}
    if kind is Decimal:
        return {"decimal": str(value)}
    if kind is UUID:
        return {"uuid": str(value)}
    raise CannotHoldError(
        f"{shown(value)}, of type {kind.__name__}",
        "use plain numbers, strings, bytes, UUIDs, None, or tuples or frozensets of them",
    )


def _pair(build: Callable[[Any, Any], object]) -> Callable[[Any], object]:
    def from_pair(items: Any) -> object:
        first, second = map(from_json, items)
        return build(first, second)

    return from_pair


_TAGS: dict[str, tuple[type, Callable[[Any], object]]] = {
    "int": (str, lambda digits: int(digits, 16)),
    "float": (str, float),
    "tuple": (list, lambda items: tuple(map(from_json, items))),
    "frozenset": (list, lambda items: frozenset(map(from_json, items))),
    "bytes": (str, bytes.fromhex),
    "complex": (list, _pair(complex)),
    "fraction": (list, _pair(Fraction)),
    "decimal": (str, Decimal),
    "uuid": (str, UUID),
}


def from_json(value: object) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        raise BadFileError(f'a number must be finite, or be written as {{"float": "{value}"}}')
    if not isinstance(value, list | dict):
        return value
    if isinstance(value, dict) and len(value) == 1:
        [(tag, content)] = value.items()
        if tag in _TAGS and isinstance(content, _TAGS[tag][0]):
            try:
                return _TAGS[tag][1](content)
            except (ValueError, TypeError, ArithmeticError, RecursionError):
                raise BadFileError(f"this is not a valid {tag}") from None
    raise BadFileError(
        "a value must be a number, a string, or an object with one key "
        f"({', '.join(_TAGS)}) and content to match"
    )


def parse(source: str) -> Any:
    """Parse JSON, in which no object may repeat a key."""
    try:
        return json.loads(source, object_pairs_hook=_distinct_keys)
    except json.JSONDecodeError as error:
        rule = f"not valid JSON: {error.msg} (column {error.colno})"
        raise BadFileError(rule, error.lineno) from None
    except BadFileError:
        raise
    except ValueError:
        raise BadFileError("a number has too many digits") from None
    except RecursionError:
        raise BadFileError("the JSON is nested too deeply") from None


def _distinct_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    seen: dict[str, object] = {}
    for key, value in pairs:
        if key in seen:
            raise BadFileError(f"the key {shown(key)} appears twice")
        seen[key] = value
    return seen
