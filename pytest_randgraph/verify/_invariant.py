"""A check without an oracle: the answer must not depend on how the graph is written down.

The function is called on renumbered and reordered copies, and each answer is translated back. Two
answers are compared leaf by leaf, through any containers and objects.

Floats may differ by the tolerance, and by the noise of terms that cancel: the zero eigenvalue of a
Laplacian comes out as 1e-13 or -1e-13. We cannot see the function's terms, so we take them to be
the numbers in the graph and in the answer. But one weight of 1e18 would then excuse any error
below 10,000. So where noise is the excuse and the graph has large numbers, both calls are repeated
with small ones. A difference that is still there did not come from them.
"""

import dataclasses
import random
from collections import deque
from collections.abc import Callable, Iterator, Sequence, ValuesView
from contextlib import suppress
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
_LARGE = 10**4  # The noise of a number up to this size is less than the default tolerance.

_Path = tuple[Any, ...]  # The keys and indices that lead to a value within an answer.
_Leaf = tuple[_Path, Any, Any]  # A path, and the value there in each of two answers.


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
    not a path. To tell rounding from a bug, it may also be called with large numbers made smaller.

    Args:
        graph: The graph.
        function: Takes a `Graph`, and returns the answer.
        returns: `"value"` for an answer that names no node. `"per_node"` for a mapping from nodes
            to such values, or a sequence in node order. `"nodes"` for nodes in any order.
        tolerance: The relative error that floats may have, also inside containers and objects.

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
    if not callable(function):
        raise TypeError(f"function={shown(function)}: must be a function that takes a Graph")

    def answer_on(graph: Graph, edit: Edit | None = None) -> Any:
        __tracebackhide__ = True
        copy = edited(graph, edit) if edit else graph
        answer = function(with_copied_data(copy))
        return _translated(copy, answer, (edit or graph).nodes, returns)

    expected = answer_on(graph)
    for change, edit in _copies(graph):
        try:
            found = answer_on(graph, edit)
        except WrongAnswer as wrong:
            raise WrongAnswer(f"{wrong}, {_described(graph, change, edit)}") from None
        except Exception as error:
            error.add_note(f"Raised only {_described(graph, change, edit)}")
            raise
        wrong_paths, noisy_paths = _compare(graph, expected, found, tolerance)
        with suppress(Exception):  # The function may refuse the changed numbers.
            if noisy_paths and not wrong_paths and (small := _with_small_numbers(graph)) != graph:
                again, _ = _compare(small, answer_on(small), answer_on(small, edit), tolerance)
                wrong_paths = list(filter(set(noisy_paths).__contains__, again))
        for path in wrong_paths[:1]:
            difference = _difference(graph, expected, found, returns, path)
            raise WrongAnswer(f"{difference} {_described(graph, change, edit)}")


def _copies(graph: Graph) -> Iterator[tuple[str, Edit]]:
    """One change at a time first, so that the message can name the one that matters."""
    same = edit_of(graph)
    yield "on a second call", same
    yield "with the edges in reverse order", same.with_edges(same.edges[::-1])
    if not graph.directed:
        yield "with the edges turned around", same.with_edges((v, u, i) for u, v, i in same.edges)
    yield "with the nodes numbered backward", same.with_nodes(same.nodes[::-1])
    rng = random.Random(0)
    for _ in range(_SHUFFLES):
        edges = [
            (u, v, i) if graph.directed or rng.random() < 0.5 else (v, u, i)
            for u, v, i in rng.sample(same.edges, graph.m)
        ]
        nodes = rng.sample(same.nodes, graph.n)
        yield "with the nodes and edges shuffled", same.with_nodes(nodes).with_edges(edges)


def _described(graph: Graph, change: str, edit: Edit) -> str:
    copy = edited(graph, edit)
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


def _leaves(a: Any, b: Any, path: _Path, opened: dict[tuple[int, int], Any]) -> Iterator[_Leaf]:
    """Takes two answers apart, as far as they have the same shape.

    `opened` holds the pairs of objects that were taken apart, since they may refer to each other.
    """
    if isinstance(a, list) and isinstance(b, list):
        a, b = dict(enumerate(a)), dict(enumerate(b))
    if isinstance(a, dict) and isinstance(b, dict) and a.keys() == b.keys():
        for key in a:
            yield from _leaves(a[key], b[key], (*path, key), opened)
    elif type(a) is not type(b) or _equal(a, b) or not (parts := _parts(a)):
        yield path, a, b
    elif (id(a), id(b)) not in opened:
        opened[id(a), id(b)] = a, b
        yield from _leaves(parts, _parts(b), path, opened)


def _parts(value: Any) -> Any:
    """What a set or an object holds, in plain containers, or `None`."""
    is_dataclass = dataclasses.is_dataclass(type(value))
    fields = dataclasses.fields(value) if is_dataclass else getattr(value, "__attrs_attrs__", ())
    if fields:
        compared = (f.name for f in fields if getattr(f, "compare", getattr(f, "eq", True)))
        return _snapshot({name: getattr(value, name) for name in compared})
    with suppress(TypeError):  # It cannot be sorted, or cannot be pickled.
        if isinstance(value, set | frozenset):
            return _snapshot(sorted(value))
        if numbers.plain(value) is None and {"__dict__", "__slots__"} & set(dir(value)):
            return _snapshot(value.__reduce_ex__(2))  # All of its state, as pickle would save it.
    return None


def _equal(a: Any, b: Any) -> bool:
    try:
        verdict = a == b
    except ValueError:  # It holds an array, so only its parts can be compared.
        return False
    try:
        return bool(verdict or (a != a and b != b))  # nan is the same answer each time.
    except ValueError:  # Such as a sparse matrix, which compares entry by entry.
        rule = "== must give True or False; return plain values, lists, dicts or numpy arrays"
        raise TypeError(f"function returned {words.value(a)}: {rule}") from None


def _compare(graph: Graph, a: Any, b: Any, tolerance: float) -> tuple[list[_Path], list[_Path]]:
    """Where two answers differ by more than noise explains, and where by over the tolerance."""
    leaves = list(_leaves(a, b, (), {}))
    if not (noisy := [(path, x, y) for path, x, y in leaves if not _agree(x, y, tolerance, 0)]):
        return [], []
    columns = [graph.weights or [1] * graph.m, *graph.node_data.values(), *graph.edge_data.values()]
    total = sum(_size(x) for column in columns for x in column) or 1
    largest = max([total, *(_size(x) for _, x, _ in leaves if type(x) is float)])
    noise = Fraction(min(tolerance, ROUNDING_NOISE)) * largest
    wrong = [path for path, x, y in noisy if not _agree(x, y, tolerance, noise)]
    return wrong, [path for path, _, _ in noisy]


def _agree(a: Any, b: Any, tolerance: float, noise: Number) -> bool:
    if _equal(a, b):
        return True
    if isinstance(a, complex) and isinstance(b, complex):
        return abs(a - b) <= max(tolerance * abs(a), noise)
    x, y = numbers.plain(a), numbers.plain(b)
    if x is None or y is None or x in INFINITIES or y in INFINITIES:
        return False
    margin = numbers.precision([x, y], tolerance) * max(_size(x), _size(y))
    if float in (type(x), type(y)):
        margin = max(margin, noise)
    return bool(abs(rational(x) - rational(y)) <= margin)


def _size(value: Any) -> Number:
    """The exact absolute value of a finite number, and 0 for anything else."""
    number = numbers.plain(value)
    return 0 if number is None or number in INFINITIES else abs(rational(number))


def _with_small_numbers(graph: Graph) -> Graph:
    """Large numbers keep their type and sign. They all differ, so that none cancel as before."""

    def reduced(column: Sequence[Any]) -> list[Any]:
        small = ((x, _LARGE + i) for i, x in enumerate(column))
        return [type(x)(size if x > 0 else -size) if _size(x) > _LARGE else x for x, size in small]

    return graph.replace(
        weights=graph.weights and reduced(graph.weights),
        node_data={name: reduced(column) for name, column in graph.node_data.items()},
        edge_data={name: reduced(column) for name, column in graph.edge_data.items()},
    )


def _difference(graph: Graph, expected: Any, found: Any, returns: str, path: _Path) -> str:
    if returns == "value":
        return f"the answer is {words.value(expected)}, but {words.value(found)}"
    if expected is None or found is None:
        return "the answer is " + ("None, but not" if expected is None else "not None, but it is")
    if returns == "nodes":
        v = min(expected ^ found)
        fact = "in the answer, but not" if v in expected else "not in the answer, but it is"
        return f"node {words.node(graph, v)} is {fact}"
    v = path[0]
    hint = f"{read.PAIRS_HINT}; " if read.from_pairs(graph, list(expected.values())) else ""
    node, first, second = words.node(graph, v), words.value(expected[v]), words.value(found[v])
    return f"{hint}the answer for node {node} is {first}, but {second}"
