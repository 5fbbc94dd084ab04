"""Python source text that rebuilds a graph."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .graph import Graph

# A generator's name, its arguments, and its keywords with the seed among them.
Call = tuple[str, tuple[Any, ...], Mapping[str, Any]]


def _source(value: object) -> str:
    """`repr`, mended where that does not evaluate: `inf` and `nan` are no builtins."""
    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if type(value) is tuple:
        return f"({', '.join(map(_source, value))}{',' * (len(value) == 1)})"
    if type(value) is frozenset and value:
        return f"frozenset({{{', '.join(sorted(map(_source, value)))}}})"
    return repr(value)


def constructor_text(graph: Graph) -> str:
    parts = [str(graph.n), repr(list(graph.edges))]
    if graph.weights is not None:
        parts.append(f"weights=[{', '.join(map(_source, graph.weights))}]")
    if graph.directed:
        parts.append("directed=True")
    if graph.root is not None:
        parts.append(f"root={graph.root}")
    if graph.labels is not None:
        parts.append(f"labels=[{', '.join(map(_source, graph.labels))}]")
    return f"Graph({', '.join(parts)})"


def call_text(call: Call) -> str:
    name, arguments, keywords = call
    parts = [_source(argument) for argument in arguments]
    parts += [
        f"{keyword}={_source(value)}"
        for keyword, value in keywords.items()
        if value is not None and value is not False
    ]
    return f"generators.{name}({', '.join(parts)})"
