"""Python source text that rebuilds a graph."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .graph import Graph

# A generator's name, its arguments, and its keywords with the seed among them.
GeneratorCall = tuple[str, tuple[Any, ...], Mapping[str, Any]]
# The same for a function of `extremes`, and then the graph's name. Stored pickles hold both forms.
ExtremeCall = tuple[str, tuple[Any, ...], Mapping[str, Any], str]
Call = GeneratorCall | ExtremeCall
# Python refuses to print or to parse a decimal of more than 4,300 digits.
_MOST_DECIMAL_BITS = 14_000


def source_text(value: Any) -> str:
    """`repr`, mended where that does not evaluate: for enums, infinities, NaNs and huge ints."""
    if isinstance(value, Enum):
        kind = type(value).__qualname__.rpartition("<locals>.")[2]
        is_named = value.name is not None and value.name.isidentifier()
        return f"{kind}.{value.name}" if is_named else f"{kind}({source_text(value.value)})"
    if isinstance(value, float | complex) and not cmath.isfinite(value):
        return f"{'float' if isinstance(value, float) else 'complex'}('{value}')"
    if type(value) is int and value.bit_length() > _MOST_DECIMAL_BITS:
        return hex(value)
    if type(value) is tuple:
        return f"({_listed(value)}{',' * (len(value) == 1)})"
    if type(value) is list:
        return f"[{_listed(value)}]"
    if type(value) is dict:
        return f"{{{', '.join(f'{source_text(k)}: {source_text(v)}' for k, v in value.items())}}}"
    if type(value) in (set, frozenset) and value:
        members = f"{{{', '.join(sorted(map(source_text, value)))}}}"
        return members if type(value) is set else f"frozenset({members})"
    return _record_source(value)


def _listed(values: Iterable[object]) -> str:
    return ", ".join(map(source_text, values))


def _record_source(value: Any) -> str:
    """The fields of a named tuple or a dataclass are mended too, unless it has its own repr."""
    text = repr(value)
    if isinstance(value, tuple):
        names = getattr(value, "_fields", ())
    else:
        names = [f.name for f in fields(value) if f.repr] if is_dataclass(value) else ()
    if not names or isinstance(value, type):
        return text

    def arguments(show: Callable[[object], str]) -> str:
        return f"({', '.join(f'{name}={show(getattr(value, name))}' for name in names)})"

    kind = text.removesuffix(arguments(repr))
    return text if kind == text else kind.rpartition("<locals>.")[2] + arguments(source_text)


def _column_source(column: Iterable[object]) -> str:
    try:
        return f"[{_listed(column)}]"
    except RecursionError:  # A value holds itself, and no text rebuilds that.
        return repr(list(column))


def constructor_text(graph: Graph) -> str:
    parts = [str(graph.n), repr(list(graph.edges))]
    if graph.weights is not None:
        parts.append(f"weights={_column_source(graph.weights)}")
    if graph.directed:
        parts.append("directed=True")
    if graph.root is not None:
        parts.append(f"root={graph.root}")
    if graph.labels is not None:
        parts.append(f"labels={_column_source(graph.labels)}")
    for keyword, columns in ("node_data", graph.node_data), ("edge_data", graph.edge_data):
        if columns:
            items = [f"{name!r}: {_column_source(column)}" for name, column in columns.items()]
            parts.append(f"{keyword}={{{', '.join(items)}}}")
    for keyword, node in ("source", graph.source), ("target", graph.target):
        if node is not None:
            parts.append(f"{keyword}={node}")
    return f"Graph({', '.join(parts)})"


def is_extreme(call: Call | None) -> bool:
    return call is not None and len(call) == 4


def call_text(call: Call, module: str = "generators") -> str:
    if len(call) == 4:
        return f"{call_text(call[:3], 'extremes')}[{call[3]!r}]"
    name, arguments, keywords = call
    parts = [source_text(argument) for argument in arguments]
    parts += [
        f"{keyword}={source_text(value)}"
        for keyword, value in keywords.items()
        if value is not None and value is not False
    ]
    return f"{module}.{name}({', '.join(parts)})"
