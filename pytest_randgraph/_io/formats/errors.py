"""What a reader or a writer raises. The catalog adds the file's name."""

import ast
import re
from typing import Any

from ..._graph import Graph
from ..._util import argument, checks, message_of


def advice(sentence: str) -> str:
    """Mark the keywords in a sentence of ours, so that the command can show them as flags.

    Join it to the rest of a message with `+`, since an f-string keeps only the text.
    """
    parts: list[str] = re.split(r'(\w+)=(True|False|"[\w-]+")', sentence)
    message, *rest = parts
    for name, value, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        message = message + argument(name, ast.literal_eval(value), written=value) + after
    return message


USE_JSON = advice('use format="json"')


class BadFileError(ValueError):
    """The file is malformed or ambiguous."""

    def __init__(self, rule: str, line: int | None = None) -> None:
        super().__init__(rule)
        self.line = line

    def located(self, name: str) -> str:
        index = name if self.line is None else f"{name}, line {self.line}"
        return f"{index}: " + message_of(self)


class CannotHoldError(ValueError):
    """The format would lose a part of the graph; the text names that part, and a way out."""

    def __init__(self, part: str, way_out: str = USE_JSON) -> None:
        super().__init__(f"{part}; " + way_out)


def check_size(n: int, m: int = 0, line: int | None = None) -> None:
    """Refuse a size that a file claims, before anything of that size is made."""
    for count, limit, things in (n, checks.MAX_NODES, "nodes"), (m, checks.MAX_EDGES, "edges"):
        if count > limit:
            raise BadFileError(f"{checks.shown(count)} {things}: the limit is {limit:,}", line)


def build(n: int, edges: Any, **parts: Any) -> Graph:
    """Make the graph that a file describes; what `Graph` refuses is the file's fault."""
    try:
        return Graph(n, edges, **parts)
    except (TypeError, ValueError) as error:
        raise BadFileError(str(error)) from None
