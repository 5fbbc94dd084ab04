"""A check without an oracle: the answer must not depend on how the graph is written down."""

from __future__ import annotations

import math
import random
from collections import deque
from collections.abc import Callable, Iterator, Sequence, ValuesView
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from .._graph import Edit, Graph, edit_of, edited, with_copied_data
from .._util import checks, shown
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._checker import WrongAnswer, checker
from ._numbers import INFINITIES, ROUNDING_NOISE, TOLERANCE, Number, rational

_SHUFFLES = 6
_LONGEST_LITERAL = 500


@checker
def invariant(
    graph: Graph,
    function: Callable[[Graph], Any],
    *,
    returns: Literal["value", "per_node", "nodes"] = "value",
    tolerance: float = TOLERANCE,
) -> None:
    """Check that a function gives the same answer however the graph is numbered and listed.

    It is called on the graph and on up to ten copies, in which the nodes are renumbered, the edges
    reordered and undirected edges turned around. Weights, labels, data and terminals move along.
    The copies are the same in every run. Use it only where one answer is right: a distance, but
    not a path.

    Args:
        graph: The graph.
        function: Takes a `Graph`, and returns the answer.
        returns: `"value"` for an answer that names no node. `"per_node"` for a mapping from nodes
            to such values, or a sequence in node order. `"nodes"` for nodes in any order.
        tolerance: The relative error that floats may have, also inside lists, dicts and arrays.

    Examples:
        >>> graph = Graph(3, [(0, 1), (1, 2)])
        >>> invariant(graph, lambda g: g.degrees(), returns="per_node")
        >>> invariant(graph, lambda g: sum(u < v for u, v in g.edges))
        Traceback (most recent call last):
        AssertionError: the answer is 2, but 0 with the edges turned around:
        Graph(3, [(1, 0), (2, 1)])
    """
    __tracebackhide__ = True
    checks.one_of("returns", returns, ["value", "per_node", "nodes"])
    tolerance = numbers.checked_tolerance(tolerance)
    if not callable(function):
        raise TypeError(f"function={shown(function)}: must be a function that takes a Graph")
    expected = _translated(graph, function(with_copied_data(graph)), graph.nodes, returns)
    noise = Fraction(min(tolerance, ROUNDING_NOISE)) * _magnitude(graph, expected)
    for change, edit in _copies(graph):
        copy = edited(graph, edit)
        try:
            found = _translated(copy, function(with_copied_data(copy)), edit.nodes, returns)
        except WrongAnswer as wrong:
            raise WrongAnswer(f"{wrong}, {_described(change, copy, edit)}") from None
        except Exception as error:
            error.add_note(f"Raised only {_described(change, copy, edit)}")
            raise
        if difference := _difference(graph, expected, found, returns, tolerance, noise):
            raise WrongAnswer(f"{difference} {_described(change, copy, edit)}")


def _copies(graph: Graph) -> Iterator[tuple[str, Edit]]:
    """One change at a time first, so that the message can name the one that matters."""
    same = edit_of(graph)
    yield "on a second call", same
    yield "with the edges in reverse order", same.with_edges(same.edges[::-1])
    if not graph.directed:
        yield "with the edges turned around", same.with_edges((v, u, i) for u, v, i in same.edges)
    yield "with the nodes numbered backward", same.with_nodes(same.nodes[::-1])
    chance = random.Random(0)
    for _ in range(_SHUFFLES):
        edges = [
            (u, v, i) if graph.directed or chance.random() < 0.5 else (v, u, i)
            for u, v, i in chance.sample(same.edges, graph.m)
        ]
        nodes = chance.sample(same.nodes, graph.n)
        yield "with the nodes and edges shuffled", same.with_nodes(nodes).with_edges(edges)


def _described(change: str, copy: Graph, edit: Edit) -> str:
    if copy.labels is None and edit.nodes != list(copy.nodes):
        change += f" (the copy's nodes were {words.nodes(copy, edit.nodes)})"
    literal = repr(copy) if copy.n + copy.m < _LONGEST_LITERAL else ""
    return f"{change}:\n{literal}" if 0 < len(literal) <= _LONGEST_LITERAL else change


def _translated(copy: Graph, answer: Any, original: Sequence[int], returns: str) -> Any:
    """The answer, with the node `v` of the copy called `original[v]`."""
    if returns == "value" or answer is None:
        return _snapshot(answer)
    if returns == "nodes":
        return {original[v] for v in read.nodes(copy, answer).tolist()}
    return dict(zip(original, map(_snapshot, read.per_node(copy, answer)), strict=True))


def _snapshot(value: Any) -> Any:
    """A copy in plain containers, since the function may reuse its own for the next answer."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if read.is_mapping(value):
        return {key: _snapshot(item) for key, item in value.items()}
    if isinstance(value, list | tuple | deque | ValuesView | Iterator):
        return [_snapshot(item) for item in value]
    return set(value) if isinstance(value, set) else value


def _magnitude(graph: Graph, answer: Any) -> Number:
    """How large the terms may have been that cancel to a result near zero."""
    weights = [
        abs(rational(w)) for w in graph.weights or () if type(w) is float and math.isfinite(w)
    ]
    sizes, pending = [sum(weights) if weights else 1], [answer]
    for value in pending:
        if isinstance(value, list | dict):
            pending += value.values() if isinstance(value, dict) else value
        elif isinstance(value, float) and math.isfinite(value):
            sizes.append(abs(value))
    return rational(max(sizes))


def _difference(
    graph: Graph, expected: Any, found: Any, returns: str, tolerance: float, noise: Number
) -> str | None:
    if _agree(expected, found, tolerance, noise):
        return None
    if returns == "value":
        return f"the answer is {words.value(expected)}, but {words.value(found)}"
    if expected is None or found is None:
        return "the answer is " + ("None, but not" if expected is None else "not None, but it is")
    if returns == "nodes":
        v = min(expected ^ found)
        fact = "in the answer, but not" if v in expected else "not in the answer, but it is"
        return f"node {words.node(graph, v)} is {fact}"
    v = next(v for v in graph.nodes if not _agree(expected[v], found[v], tolerance, noise))
    return (
        f"the answer for node {words.node(graph, v)} is {words.value(expected[v])}, "
        f"but {words.value(found[v])}"
    )


def _agree(a: Any, b: Any, tolerance: float, noise: Number) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_agree(a[k], b[k], tolerance, noise) for k in a)
    if isinstance(a, list) and isinstance(b, list):
        pairs = zip(a, b, strict=False)
        return len(a) == len(b) and all(_agree(x, y, tolerance, noise) for x, y in pairs)
    try:
        if a == b or (a != a and b != b):  # nan is the same answer each time.
            return True
    except ValueError:  # Such as a sparse matrix, which compares entry by entry.
        raise TypeError(
            f"function returned {words.value(a)}: == must give True or False; "
            "return plain values, lists, dicts or numpy arrays"
        ) from None
    if isinstance(a, complex) and isinstance(b, complex):
        return abs(a - b) <= max(tolerance * abs(a), noise)
    x, y = numbers.plain(a), numbers.plain(b)
    if x is None or y is None or x in INFINITIES or y in INFINITIES:
        return False
    margin = numbers.precision([x, y], tolerance) * max(abs(rational(x)), abs(rational(y)))
    if float in (type(x), type(y)):
        margin = max(margin, noise)
    return bool(abs(rational(x) - rational(y)) <= margin)
