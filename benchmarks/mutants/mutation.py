"""Single changes to the syntax tree of installed functions, made at run time."""

import ast
import inspect
from functools import cache
from importlib import import_module
from types import SimpleNamespace
from typing import NamedTuple

SWAPS = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
DROPPABLE = (ast.Expr, ast.Assign, ast.AugAssign, ast.Delete, ast.Break, ast.Continue)


class Mutation(NamedTuple):
    change: str
    index: int  # of the node, in the order of `ast.walk`
    first_line: int
    last_line: int

    def overlaps(self, other):
        return self.first_line <= other.last_line and other.first_line <= self.last_line


@cache
def _source(module, names):
    """The named definitions. Their decorators only register them and check their arguments."""
    tree = ast.parse(inspect.getsource(import_module(module)))
    kept = [node for node in tree.body if getattr(node, "name", None) in names]
    assert len(kept) == len(names), f"{module} lacks one of {names}"
    for node in kept:
        node.decorator_list = []
    for node in ast.walk(ast.Module(kept, [])):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and ast.get_docstring(node):
            node.body = node.body[1:] or [ast.Pass()]
    return ast.unparse(ast.Module(kept, []))


def _changes(node):
    if isinstance(node, DROPPABLE):
        yield "drop"
    if isinstance(node, ast.Compare) or type(getattr(node, "op", None)) in SWAPS:
        yield "swap"
    if isinstance(node, ast.BoolOp):
        yield from ("without first", "without last")
    if isinstance(node, ast.If):
        yield from ("always", "never")
    if isinstance(node, ast.While):
        yield "once"
    if isinstance(node, ast.For):
        yield "skip last"
    if isinstance(node, ast.Break | ast.Continue):
        yield "other jump"
    if isinstance(node, ast.Name) and node.id in ("min", "max"):
        yield "other extreme"
    if isinstance(node, ast.Constant) and type(node.value) is bool:
        yield "negate"
    if isinstance(node, ast.Constant) and type(node.value) is int:
        yield from ("plus one", "minus one")


def _apply(change, node):
    if change == "drop":
        node.__class__ = ast.Pass
    elif change == "swap" and isinstance(node, ast.Compare):
        node.ops[0] = SWAPS[type(node.ops[0])]()
    elif change == "swap":
        node.op = SWAPS[type(node.op)]()
    elif change.startswith("without"):
        first = change == "without first"
        node.values[0 if first else -1] = ast.Constant(isinstance(node.op, ast.And))
    elif change in ("always", "never"):
        node.test = ast.Constant(change == "always")
    elif change == "once":
        node.body.append(ast.Break())
    elif change == "skip last":
        node.iter = ast.parse(f"[*({ast.unparse(node.iter)})][:-1]", mode="eval").body
    elif change == "other jump":
        node.__class__ = ast.Continue if isinstance(node, ast.Break) else ast.Break
    elif change == "other extreme":
        node.id = "min" if node.id == "max" else "max"
    elif change == "negate":
        node.value = not node.value
    else:
        node.value += 1 if change == "plus one" else -1


def mutations(module, names):
    nodes = ast.walk(ast.parse(_source(module, names)))
    return [
        Mutation(change, index, node.lineno, node.end_lineno)
        for index, node in enumerate(nodes)
        for change in _changes(node)
    ]


def line_of(module, names, mutation):
    return _source(module, names).splitlines()[mutation.first_line - 1].strip()


def build(module, names, chosen=()):
    """A copy of the module's names, in which the definitions `names` have the chosen mutations."""
    tree = ast.parse(_source(module, names))
    nodes = list(ast.walk(tree))
    for mutation in chosen:
        _apply(mutation.change, nodes[mutation.index])
    namespace = dict(vars(import_module(module)))
    exec(compile(ast.fix_missing_locations(tree), "<mutant>", "exec"), namespace)
    return SimpleNamespace(**namespace)
