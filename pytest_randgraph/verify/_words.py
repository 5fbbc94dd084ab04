"""Witnesses as short text, in the user's labels."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from .._graph import Graph
from .._util import Edge, shown
from ._numbers import LARGEST_FLOAT, Number, Numbers, is_rounded, total

_MOST_ITEMS = 10
_LONGEST_VALUE = 50


def value(thing: object) -> str:
    text = shown(thing)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:30]}...{text[-17:]}"


def number(amount: Number) -> str:
    if isinstance(amount, Fraction):
        top, bottom = amount.as_integer_ratio()
        return value(top) if bottom == 1 else f"{value(top)}/{value(bottom)}"
    return f"{amount:.40g}" if isinstance(amount, Decimal) else value(amount)


def sum_of(terms: Numbers) -> str:
    """The sum, written as the terms are: a sum of floats is not shown as a fraction."""
    result = total(terms)
    if isinstance(result, Fraction) and any(map(is_rounded, terms)):
        if float in map(type, terms) and abs(result) <= LARGEST_FLOAT:
            return number(float(result))
        return number(Context(prec=40).divide(*result.as_integer_ratio()))
    return number(result)


def node(graph: Graph, v: int) -> str:
    return value(graph.label(int(v)))


def edge(graph: Graph, pair: Edge) -> str:
    return (" -> " if graph.directed else " - ").join(node(graph, v) for v in pair)


def path(graph: Graph, walk: Sequence[int]) -> str:
    return _joined(walk, lambda v: node(graph, v), " -> ")


def cycle(graph: Graph, walk: Sequence[int]) -> str:
    return path(graph, [*walk, walk[0]])


def nodes(graph: Graph, members: Iterable[int]) -> str:
    return f"[{_joined(list(members), lambda v: node(graph, v), ', ')}]"


def edges(graph: Graph, ids: Iterable[int]) -> str:
    return f"[{_joined(list(ids), lambda i: edge(graph, graph.edges[i]), ', ')}]"


def _joined(items: Sequence[Any], text: Callable[[Any], str], joint: str) -> str:
    if len(items) <= _MOST_ITEMS:
        return joint.join(map(text, items))
    gap = f"... ({len(items) - 7:,} more)"
    return joint.join([*map(text, items[:4]), gap, *map(text, items[-3:])])
