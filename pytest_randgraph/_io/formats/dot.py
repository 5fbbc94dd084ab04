"""Graphviz's DOT language, for drawing."""

from ..._graph import Graph
from . import text
from .errors import CannotHoldError

# Inside quotes Graphviz still expands backslash sequences and HTML entities.
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def encode(graph: Graph) -> bytes:
    keyword, arrow = ("digraph", "->") if graph.directed else ("graph", "--")
    lines = [f"{keyword} {{"]
    if graph.root is not None:
        lines.append(f"  root={graph.root};")
    for node in range(graph.n):
        attributes = [] if graph.labels is None else [_label(graph.labels[node])]
        if node == graph.root:
            attributes.append("peripheries=2")
        lines.append(_statement(str(node), attributes))
    for index, (u, v) in enumerate(graph.edges):
        # Graphviz's own `weight` steers the layout and takes only some numbers.
        attributes = [] if graph.weights is None else [_label(graph.weights[index])]
        lines.append(_statement(f"{u} {arrow} {v}", attributes))
    return text.from_lines([*lines, "}"])


def _statement(subject: str, attributes: list[str]) -> str:
    return f"  {subject} [{', '.join(attributes)}];" if attributes else f"  {subject};"


def _label(value: object) -> str:
    try:
        spelled = str(value)
    except ValueError:
        raise CannotHoldError("an integer of so many digits") from None
    visible = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in spelled)
    return f'label="{visible.translate(_ESCAPES)}"'
