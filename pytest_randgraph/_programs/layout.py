"""A template that turns a graph into the text that a program reads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from numbers import Integral
from string import Formatter
from typing import Any

import numpy as np

from .._graph import Graph
from .._util import MAX_NODES, fault, integer, shown

DEFAULT_LAYOUT = "{n} {m}\n{edges}"
TERMINALS = ("source", "target", "root")
_OWN_FIELDS = ("n", "m", *TERMINALS, "edges")


class Layout:
    """`template` with its fields filled in, and the nodes numbered from `base`."""

    def __init__(self, template: str, base: int) -> None:
        if not isinstance(template, str):
            raise TypeError(fault(f"must be a string such as {DEFAULT_LAYOUT!r}", layout=template))
        self.template = template
        self.base = integer("base", base, 0, MAX_NODES)
        self._parts = self._parse()
        self.fields = {field for _, field in self._parts if field}
        if not self.fields:
            raise self._refusal("has no field, such as {n} or {edges}")

    def _parse(self) -> list[tuple[str, str | None]]:
        """Each piece of plain text, with the field that follows it."""
        try:
            parsed = list(Formatter().parse(self.template))
        except ValueError:
            raise self._refusal("has a brace without a partner; write {{ or }} for one") from None
        if any(field == "" or spec or conversion for _, field, spec, conversion in parsed):
            raise self._refusal("a field is a name in braces and nothing else, such as {n}")
        return [(text, field) for text, field, _, _ in parsed]

    def _refusal(self, rule: str) -> ValueError:
        return ValueError(fault(rule, layout=self.template))

    def fill(self, graph: Graph) -> str:
        """The whole input. It ends in a line break."""
        self.check(graph)
        text, after_edges = "", False
        for plain, field in self._parts:
            # The lines of {edges} bring their own breaks, so that no edges make no empty line.
            text += plain.removeprefix("\n") if after_edges else plain
            text += self._value(field, graph) if field else ""
            after_edges = field == "edges" and text[-1:] in ("", "\n")
        return text if text[-1:] in ("", "\n") else text + "\n"

    def implying(self, graph: Graph) -> Graph:
        """The same graph, numbered as a problem does that leaves terminals out of its input.

        An unnamed root or source becomes the first node, and an unnamed target the last.
        """
        first = "root" if graph.root is not None and "root" not in self.fields else "source"
        for name, place in (first, 0), ("target", graph.n - 1):
            node = getattr(graph, name)
            if name not in self.fields and node not in (None, place):
                numbers = list(graph.nodes)
                numbers[node], numbers[place] = place, node
                graph = graph.renumbered(numbers)
        return graph

    def check(self, graph: Graph) -> None:
        """Refuse a graph that lacks a field, or whose weights or data would be lost."""
        if unknown := self.fields.difference(_OWN_FIELDS, graph.node_data):
            known = ", ".join(f"{{{name}}}" for name in (*_OWN_FIELDS, *graph.node_data))
            raise self._refusal(f"{{{min(unknown)}}} is not one of {known}, or a node column")
        for name in TERMINALS:
            if name in self.fields and getattr(graph, name) is None:
                raise self._refusal(f"has {{{name}}}, but the graph has no {name}")
        if "edges" not in self.fields and (graph.weights is not None or graph.edge_data):
            lost = "edge data" if graph.weights is None else "weights"
            raise self._refusal(f"drops the {lost}; add {{edges}}")
        for name in graph.node_data:
            if name in _OWN_FIELDS:
                raise self._refusal(f"{{{name}}} cannot stand for a node column; rename the column")
            if name not in self.fields:
                raise self._refusal(f"drops the node data {name!r}; add {{{name}}}")

    def _value(self, field: str, graph: Graph) -> str:
        if field == "edges":
            return self._edge_lines(graph)
        if field in graph.node_data:
            return " ".join(map(str, _writable(graph.node_data[field], f"node_data[{field!r}]")))
        return str(getattr(graph, field) + (self.base if field in TERMINALS else 0))

    def _edge_lines(self, graph: Graph) -> str:
        columns: list[Iterable[Any]] = (graph.edge_array + self.base).T.tolist()
        if graph.weights is not None:
            columns.append(_writable(graph.weights, "weights"))
        columns += [_writable(data, f"edge_data[{key!r}]") for key, data in graph.edge_data.items()]
        # One format for all the lines takes half the time of one for each.
        values: list[Any] = [None] * (len(columns) * graph.m)
        for place, column in enumerate(columns):
            values[place :: len(columns)] = column
        return (" ".join(["%s"] * len(columns)) + "\n") * graph.m % tuple(values)


def _writable(values: Sequence[Any], column: str) -> Sequence[Any]:
    """The values in a form whose `str` is one word that any language can read."""
    if set(map(type, values)) <= {int, float}:
        return values
    return [_word(value, column) for value in values]


def _word(value: object, column: str) -> int | float | str:
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, float | np.floating):
        return float(value)
    if isinstance(value, str) and value.split() == [value] and value.isprintable():
        return value
    raise ValueError(
        f"{column} holds {shown(value)}: a program can be given only ints, floats, bools "
        "and strings of one word"
    )
