"""A template that turns a graph, and further values such as queries, into a program's input."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from numbers import Integral
from string import Formatter
from typing import Any

import numpy as np

from .._graph import Graph
from .._util import MAX_NODES, fault, integer, shown

DEFAULT_LAYOUT = "{n} {m}\n{edges}"
TERMINALS = ("source", "target", "root")
# No node column may have one of these names. One named `parents`, `q` or `queries` wins.
_RESERVED = ("n", "m", *TERMINALS, "edges")
_GRAPH_FIELDS = (*_RESERVED, "parents")


def split_template(name: str, template: str) -> list[tuple[str, str | None]]:
    """Each piece of plain text, with the field that follows it. Errors call it by `name`."""
    try:
        parsed = list(Formatter().parse(template))
    except ValueError:
        rule = "has a brace without a partner; write {{ or }} for one"
        raise ValueError(fault(rule, **{name: template})) from None
    if any(field == "" or spec or conversion for _, field, spec, conversion in parsed):
        raise ValueError(fault("a field is a name in braces and nothing else", **{name: template}))
    return [(text, field) for text, field, _, _ in parsed]


class Layout:
    """`template` with its fields filled in, and the nodes numbered from `base`."""

    def __init__(self, template: str, base: int) -> None:
        if not isinstance(template, str):
            raise TypeError(fault(f"must be a string such as {DEFAULT_LAYOUT!r}", layout=template))
        self.template = template
        self.base = integer("base", base, 0, MAX_NODES)
        self._parts = split_template("layout", template)
        self.fields = {field for _, field in self._parts if field}
        if not self.fields:
            raise self._refusal("has no field, such as {n} or {edges}")

    def _refusal(self, rule: str) -> ValueError:
        return ValueError(fault(rule, layout=self.template))

    def fill(self, graph: Graph, extras: Mapping[str, Any]) -> str:
        """The whole input, which ends in a line break. `extras` are the further fields."""
        self.check(graph, extras)
        values = {name: _line(value, name) for name, value in extras.items() if name != "queries"}
        if "queries" in extras:
            lines = _query_lines(extras["queries"])
            values |= {"q": str(len(lines)), "queries": "\n".join([*lines, ""])}
        text, has_break, is_open = "", False, False
        for plain, field in self._parts:
            text += plain.removeprefix("\n") if has_break else plain
            if field:
                text += self._value(field, graph, values)
            is_own = field not in graph.node_data
            # Blocks of lines bring their own breaks, so that an empty one makes no empty line.
            has_break = is_own and field in ("edges", "queries") and text[-1:] in ("", "\n")
            # An empty list is still a line, which the program may try to read.
            is_open = is_own and field not in ("edges", "queries", None)
        return text + "\n" if is_open or text[-1:] not in ("", "\n") else text

    def lists_parents(self, graph: Graph) -> bool:
        return "parents" in self.fields.difference(graph.node_data) and graph.root is not None

    def numbering(self, graph: Graph) -> list[int] | None:
        """The new number of each node, as the problem needs it. None if they stay as they are.

        An unnamed root or source becomes the first node, and an unnamed target the last. With
        `{parents}`, each parent comes before its children.
        """
        order = list(graph.nodes)
        if self.lists_parents(graph):
            order = _parents_first(graph)
        else:
            first = "root" if graph.root is not None and "root" not in self.fields else "source"
            for name, number in (first, 0), ("target", graph.n - 1):
                if name not in self.fields and (node := getattr(graph, name)) is not None:
                    order[order.index(node)], order[number] = order[number], node
        if order == list(graph.nodes):
            return None
        return sorted(graph.nodes, key=order.__getitem__)

    def check(self, graph: Graph, extras: Collection[str]) -> None:
        """Refuse a field that nothing fills, and weights, data or extras that would be lost."""
        counter = ["q"] if "queries" in extras else []
        for name in extras:
            if name in (*_GRAPH_FIELDS, *graph.node_data, *counter):
                raise self._refusal(f"{{{name}}} already has a meaning; choose another name")
            if name not in self.fields:
                raise self._refusal(f"drops {name}; add {{{name}}}")
        known = (*_GRAPH_FIELDS, *graph.node_data, *extras, *counter)
        if unknown := min(self.fields.difference(known), default=None):
            if unknown in ("q", "queries"):
                raise self._refusal(f"has {{{unknown}}}, but no queries are given")
            names = ", ".join(f"{{{name}}}" for name in known)
            raise self._refusal(
                f"{{{unknown}}} is not one of {names}, a node column or a parameter"
            )
        for name in TERMINALS:
            if name in self.fields and getattr(graph, name) is None:
                raise self._refusal(f"has {{{name}}}, but the graph has no {name}")
        if "edges" not in self.fields and (graph.weights is not None or graph.edge_data):
            lost = "edge data" if graph.weights is None else "weights"
            raise self._refusal(f"drops the {lost}; add {{edges}}")
        for name in graph.node_data:
            if name in _RESERVED:
                raise self._refusal(f"{{{name}}} cannot stand for a node column; rename the column")
            if name not in self.fields:
                raise self._refusal(f"drops the node data {name!r}; add {{{name}}}")

    def _value(self, field: str, graph: Graph, values: Mapping[str, str]) -> str:
        if field in graph.node_data:
            return _line(graph.node_data[field], f"node_data[{field!r}]")
        if field in values:
            return values[field]
        if field == "edges":
            return self._edge_lines(graph)
        if field == "parents":
            if graph.root != 0:
                rule = "has {parents}, which needs a tree whose root is its first node"
                raise self._refusal(f"{rule}, but the graph has root={graph.root}")
            return " ".join([str(parent + self.base) for parent in _parents(graph)[1:]])
        return str(getattr(graph, field) + (self.base if field in TERMINALS else 0))

    def _edge_lines(self, graph: Graph) -> str:
        columns: list[Iterable[Any]] = (graph.edge_array + self.base).T.tolist()
        if graph.weights is not None:
            columns.append(_writable(graph.weights, "weights"))
        columns += [_writable(data, f"edge_data[{key!r}]") for key, data in graph.edge_data.items()]
        # One format for all the lines takes half the time of one for each.
        values: list[Any] = [None] * (len(columns) * graph.m)
        for index, column in enumerate(columns):
            values[index :: len(columns)] = column
        return (" ".join(["%s"] * len(columns)) + "\n") * graph.m % tuple(values)


def _parents(graph: Graph) -> Sequence[Any]:
    """`graph.parents()`, without a traversal if each parent is numbered before its children."""
    parent, child = np.sort(graph.edge_array).T
    if graph.root == 0 and graph.m == graph.n - 1 and (parent < child).all():
        parents = np.full(graph.n, -1)
        parents[child] = parent
        if (parents[1:] >= 0).all():
            return [None, *parents[1:].tolist()]
    return graph.parents()


def _parents_first(graph: Graph) -> list[int]:
    """The nodes in their own order, except that each is preceded by its ancestors.

    A breadth-first order would be simpler, but would never give the parents 1 2 1, say.
    """
    parents, order = _parents(graph), []
    is_listed = [False] * graph.n
    for node in graph.nodes:
        ancestors = []
        while node is not None and not is_listed[node]:
            is_listed[node] = True
            ancestors.append(node)
            node = parents[node]
        order += ancestors[::-1]
    return order


def _query_lines(rows: object) -> list[str]:
    """A row that is a string is a finished line."""
    if isinstance(rows, str | Mapping) or not isinstance(rows, Iterable):
        raise TypeError(fault("must be a list of rows", queries=rows))
    return [row if isinstance(row, str) else _line(row, "queries") for row in rows]


def _line(value: object, name: str) -> str:
    """One value, or several that are parted by spaces."""
    is_several = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    values: Any = value if is_several else [value]
    return " ".join(map(str, _writable(list(values), name)))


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
