"""Reads a failed test's source for the randomness that leaves no trace at run time.

A private `random.Random()` changes no state that we could compare, and a call of `random.seed`
changes it just as a draw does. What is found here only decides whether a command is printed.
"""

from __future__ import annotations

import ast
import inspect
import linecache
import os
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

_MAKES_GENERATOR = re.compile(r"(.*\.)?(Random|RandomState|default_rng|PCG64|MT19937)")
_NEVER_SEEDED = re.compile(r"(.*\.)?(SystemRandom|urandom)|secrets\.(choice|randbelow|randbits)")
# In a test's body these may be harmless. At import they make its parameters, and so its id.
_VARIES = re.compile(r"((np|numpy)\.)?random\.\w+|(uuid\.)?uuid[14]|time\.time(_ns)?")
_SEEDS = {"random.seed": "random"} | {f"{n}.random.seed": "numpy.random" for n in ("np", "numpy")}
_Function = ast.FunctionDef | ast.AsyncFunctionDef


class Call(NamedTuple):
    function: str
    """As it is written, such as `np.random.default_rng`."""
    has_arguments: bool
    is_at_import: bool
    place: str

    @property
    def is_unrepeatable(self) -> bool:
        if _MAKES_GENERATOR.fullmatch(self.function):
            # Even with a seed, what a global one gives a test depends on the tests before it.
            return self.is_at_import or not self.has_arguments
        if _NEVER_SEEDED.fullmatch(self.function):
            return True
        return self.is_at_import and bool(_VARIES.fullmatch(self.function))


def seeded_by(calls: Iterable[Call]) -> set[str]:
    """The global generators that these calls seed, named as in `Chance`."""
    return {_SEEDS[c.function] for c in calls if c.function in _SEEDS and c.has_arguments}


def calls_of(function: Any) -> Iterator[Call]:
    """The calls in a function, and in the functions and constants of its file that it names."""
    code = getattr(inspect.unwrap(function), "__code__", None)
    if code is None or "site-packages" in code.co_filename.split(os.sep):
        return
    definitions = _definitions("".join(linecache.getlines(code.co_filename)))
    # Two classes may have a method of one name. The line tells which is this one.
    own = [node for node in definitions.get(code.co_name, ()) if _end(node) >= code.co_firstlineno]
    roots = own[:1] + definitions.get("pytestmark", [])
    queue = [part for node in roots for part in _parts(node, False)]
    seen = set(queue)
    for part, is_at_import in queue:
        for node in ast.walk(part):
            if isinstance(node, ast.Call):
                values = [*node.args, *(keyword.value for keyword in node.keywords)]
                has_arguments = not all(
                    isinstance(v, ast.Constant) and v.value is None for v in values
                )
                place = f"{os.path.basename(code.co_filename)}:{node.lineno}"
                yield Call(_dotted(node.func), has_arguments, is_at_import, place)
            for definition in definitions.get(_name_in(node), ()):
                new = [found for found in _parts(definition, is_at_import) if found not in seen]
                seen.update(new)
                queue += new


def _end(node: ast.stmt) -> int:
    return node.end_lineno or node.lineno


def _dotted(node: ast.AST) -> str:
    """Such as `np.random.seed`. Whatever is no name is written as a question mark."""
    attributes = ""
    while isinstance(node, ast.Attribute):
        attributes, node = f".{node.attr}{attributes}", node.value
    return (node.id if isinstance(node, ast.Name) else "?") + attributes


def _name_in(node: ast.AST) -> str:
    return _dotted(node).removeprefix("self.").removeprefix("cls.")


def _parts(definition: ast.stmt, is_at_import: bool) -> list[tuple[ast.AST, bool]]:
    """Each part, and whether it runs at import. A function's body runs when its caller does."""
    if not isinstance(definition, _Function):
        return [(definition, True)]
    head: list[ast.AST] = [*definition.decorator_list, definition.args]
    return [(node, True) for node in head] + [(node, is_at_import) for node in definition.body]


@lru_cache(maxsize=16)
def _definitions(source: str) -> dict[str, list[ast.stmt]]:
    """The functions and assignments of a file and of its classes, by name and in order."""
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError):  # It has been edited since it was imported.
        return {}
    definitions: dict[str, list[ast.stmt]] = {}
    for node in statements:
        if isinstance(node, ast.ClassDef):
            statements += node.body
        elif isinstance(node, _Function):
            definitions.setdefault(node.name, []).append(node)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                for name in set(map(_name_in, ast.walk(target))) - {"?"}:
                    definitions.setdefault(name, []).append(node)
    return {name: sorted(nodes, key=_end) for name, nodes in definitions.items()}
