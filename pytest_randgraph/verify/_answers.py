"""Reads an answer into node numbers and edge ids. A malformed one is a `WrongAnswer`."""

from collections.abc import Hashable, KeysView, Sequence, Set, Sized
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._graph import Graph
from .._util import Edge, has_parallel_edges, shown
from . import _words as words
from ._checker import WrongAnswer
from ._numbers import Number, Numbers, plain

Ints: TypeAlias = NDArray[np.int64]


PAIRS_HINT = "the answer could be (node, value) pairs: give it as a dict from nodes to values"


class _Marker:
    def __init__(self, text: str) -> None:
        self._text = text

    def __repr__(self) -> str:
        return self._text


# `None` could not serve for either of these, since it may be a label.
MISSING: Any = _Marker("missing")
FROM_GRAPH: Any = _Marker("<the graph's>")


def is_mapping(answer: object) -> bool:
    # rustworkx's mappings are not registered as such, and networkx's views of nodes are sets too.
    return hasattr(answer, "keys") and hasattr(answer, "items") and not isinstance(answer, Set)


def optimal_value(answer: object) -> Number | None:
    """The number, if the answer gives the optimum in place of a solution."""
    return None if isinstance(answer, bool | np.bool_) else plain(answer)


def has_none_label(graph: Graph) -> bool:
    return graph.labels is not None and None in graph.labels


def items(graph: Graph, answer: Any, expected: str, what: str = "the answer") -> list[Any]:
    if isinstance(answer, np.ndarray):
        answer = answer.tolist()
    try:
        iterator = None if is_mapping(answer) else iter(answer)
    except TypeError:
        iterator = None
    if iterator is None:
        raise WrongAnswer(f"{what} must be {expected}, not {words.value(answer)}")
    if isinstance(answer, Sized):
        return list(iterator)
    most = 2 * (graph.n + graph.m) + 100  # Longer than any right answer: it may never end.
    found = list(islice(iterator, most + 1))
    if len(found) > most:
        raise WrongAnswer(f"{what} must be {expected}, and it goes on past {most:,} items")
    return found


def node_numbers(graph: Graph, names: Sequence[Any]) -> Ints:
    """The node that each of `names` stands for."""
    kinds = set(map(type, names))
    if graph.labels is None and kinds <= {int}:
        try:
            numbers = np.fromiter(names, np.int64, len(names))
            if not names or (numbers.min() >= 0 and numbers.max() < graph.n):
                return numbers
        except OverflowError:
            pass  # The search below finds the name that is too large.
    labels = graph.labels or graph.nodes
    # True equals 1, so a mask over the nodes would pass for the nodes 0 and 1.
    if kinds & {bool, np.bool_} and bool not in map(type, labels):
        raise _unknown(graph, next(name for name in names if isinstance(name, bool | np.bool_)))
    number = dict(zip(labels, graph.nodes, strict=True))
    try:
        return np.fromiter(map(number.__getitem__, names), np.int64, len(names))
    except (KeyError, TypeError):
        return np.array([_node_number(graph, number, name) for name in names], np.int64)


def _node_number(graph: Graph, number: dict[Hashable, int], name: Any) -> int:
    key = name.tolist() if isinstance(name, np.ndarray) else name
    try:
        # An array of tuple labels has turned them into rows.
        return number[tuple(key) if isinstance(key, list) else key]
    except (KeyError, TypeError):
        raise _unknown(graph, name) from None


def _unknown(graph: Graph, name: object) -> WrongAnswer:
    reason = f"{words.value(name)} is not a node of the graph"
    if graph.labels is not None and isinstance(name, int | np.integer) and 0 <= name < graph.n:
        reason += "; for an answer in node numbers, pass graph.replace(labels=None)"
    elif isinstance(name, int | np.integer) and name < 0:
        reason += "; to say that there is no node, use None"
    elif isinstance(name, tuple | list) and len(name) > 1:
        reason += "; one node is due here, not an edge, a group or a (node, value) pair"
    return WrongAnswer(reason)


def terminal(graph: Graph, role: str, name: Any) -> int:
    """The node that the keyword `source` or `target` stands for."""
    if name is FROM_GRAPH or (name is None and not has_none_label(graph)):
        own: int | None = getattr(graph, role)
        if own is None:
            raise ValueError(
                f"graph.{role}=None: pass {role}=, or ask the strategy for one with {role}=True"
            )
        return own
    try:
        return int(node_numbers(graph, [name])[0])
    except WrongAnswer:
        raise ValueError(f"{role}={shown(name)}: must be a node, as graph.label names it") from None


def require_distinct(graph: Graph, numbers: Ints) -> None:
    repeated = np.flatnonzero(np.bincount(numbers) > 1)
    if repeated.size:
        raise WrongAnswer(f"node {words.node(graph, repeated[0])} appears more than once")


def require_all(graph: Graph, numbers: Ints) -> None:
    """Given that `numbers` are distinct."""
    if len(numbers) < graph.n:
        absent = np.flatnonzero(~mask(graph, numbers))
        raise WrongAnswer(f"the answer leaves out the nodes {words.nodes(graph, absent.tolist())}")


def mask(graph: Graph, numbers: Ints | Sequence[int]) -> NDArray[np.bool_]:
    is_member = np.zeros(graph.n, bool)
    is_member[np.asarray(numbers, np.int64)] = True
    return is_member


def nodes(graph: Graph, answer: Any) -> Ints:
    """Distinct nodes, whose order does not matter."""
    numbers = node_numbers(graph, items(graph, answer, "a collection of nodes"))
    require_distinct(graph, numbers)
    return numbers


def in_order(graph: Graph, answer: Any, *, closed: bool = False) -> Ints:
    """Distinct nodes, in the answer's order. A `closed` walk may end with its first node."""
    if isinstance(answer, set | frozenset) and len(answer) > 1:  # It could pass only by luck.
        raise WrongAnswer("the answer must be nodes in order, and a set has no order")
    numbers = node_numbers(graph, items(graph, answer, "nodes in order"))
    if closed and len(numbers) > 1 and numbers[0] == numbers[-1]:
        numbers = numbers[:-1]
    require_distinct(graph, numbers)
    return numbers


def per_node(graph: Graph, answer: Any, default: Any = MISSING) -> list[Any]:
    """One value for each node, with `default` where a mapping has none."""
    if is_mapping(answer):
        entries = answer if isinstance(answer, dict) else dict(answer.items())
        numbers = node_numbers(graph, list(entries))
        column = np.full(graph.n, default, object)
        column[numbers] = np.fromiter(entries.values(), object, len(numbers))
        values: list[Any] = column.tolist()
        return values
    return one_each(graph, answer, graph.n, "node")


def from_pairs(graph: Graph, values: list[Any]) -> list[Any] | None:
    """Each node's value, if a sequence in node order could also be `(node, value)` pairs.

    That is so if one column of its rows names every node once. The other columns are the value.
    """
    if all(isinstance(row, tuple | list) and len(row) > 1 for row in values):
        for position, column in enumerate(zip(*values, strict=False)):
            rest = [(*row[:position], *row[position + 1 :]) for row in values]
            for names in graph.labels or graph.nodes, graph.nodes:
                with suppress(KeyError, TypeError):
                    value_of = dict(zip(column, rest, strict=True))
                    return [value_of[name] for name in names]
    return None


def one_each(graph: Graph, answer: Any, count: int, owner: str) -> list[Any]:
    expected = f"a mapping, or a sequence with one value for each {owner}"
    if isinstance(answer, set | frozenset | KeysView):
        raise WrongAnswer(f"the answer must be {expected}, not a set")
    values = items(graph, answer, expected)
    if len(values) != count:
        raise WrongAnswer(
            f"the answer must have one value for each {owner} ({count:,}), not {len(values):,}"
        )
    return values


def edges(graph: Graph, answer: Any, costs: Numbers | None = None) -> list[int]:
    """The ids of the answer's edges. Of parallel ones, each row takes the cheapest that fits it."""
    rows = items(graph, answer, "a collection of edges")
    if not set(map(type, rows)) <= {tuple, list} or min(map(len, rows), default=2) < 2:
        rows = [_row(graph, row) for row in rows]
    has_details = max(map(len, rows), default=2) > 2
    names = chain.from_iterable((row[:2] for row in rows) if has_details else rows)
    ids = edge_ids(graph, node_numbers(graph, list(names)).reshape(-1, 2), costs)
    if costs is None or not has_details or not has_parallel_edges(graph.edges, graph.directed):
        return ids
    named = [min(fitting, key=costs.__getitem__) for fitting in _fitting_edges(graph, rows, ids)]
    return named if len(set(named)) == len(ids) else ids  # A repeated pair is wrong either way.


def _row(graph: Graph, row: Any) -> Sequence[Any]:
    if isinstance(row, set | frozenset) and (graph.directed or len(row) > 2):
        raise WrongAnswer(f"an edge must start with its ends, and {words.value(row)} has no order")
    try:
        found = tuple(islice(row, 10))  # It may never end.
    except TypeError:
        found = ()
    if len(found) < 2 or is_mapping(row):
        raise WrongAnswer(f"an edge must be a pair of nodes, not {words.value(row)}")
    return found


def _fitting_edges(graph: Graph, rows: list[Any], ids: list[int]) -> list[list[int]]:
    """For each row, the edges parallel to its edge in `ids` that fit the items after its ends.

    Such an item may be a dict of data, networkx's key, an index into `graph.edges`, the weight or
    other data. A meaning counts only if it fits in every row. An item that has none is ignored.
    """
    pairs, keys, parallel = _keys(graph, graph.edge_array).tolist(), [], dict[int, list[int]]()
    for index, pair in enumerate(pairs):
        keys.append(len(parallel.setdefault(pair, [])))
        parallel[pair].append(index)
    data = {"weight": graph.weights or [1] * graph.m, **graph.edge_data}

    def fits(item: Any, actual: Any, index: int) -> bool:
        if is_mapping(item):
            return all(fits(item[key], data[key][index], index) for key in data if key in item)
        if isinstance(item, Hashable) and isinstance(actual, Hashable):
            return item is MISSING or item is actual or bool(item == actual)
        return type(item) is type(actual)  # Lists and arrays are not told apart.

    choices = [parallel[pairs[index]] for index in ids]
    for details in zip_longest(*(row[2:] for row in rows), fillvalue=MISSING):
        both = list(zip(details, choices, strict=True))
        meanings = [
            [[i for i in among if fits(item, column[i], i)] for item, among in both]
            for column in (keys, range(graph.m), *data.values())
        ]
        if possible := list(filter(all, meanings)):
            choices = [list(chain(*found)) for found in zip(*possible, strict=True)]
    return choices


def steps(walk: Ints | Sequence[int], *, closed: bool = False) -> Ints:
    """The pairs of consecutive nodes."""
    tails = np.asarray(walk, np.int64)
    both = np.column_stack([tails, np.roll(tails, -1)])
    return both if closed else both[:-1]


def edge_ids(
    graph: Graph, ends: Ints, costs: Numbers | None = None, *, reuse: bool = False
) -> list[int]:
    """For each row of `ends`, the cheapest edge between them that no earlier row took.

    With `reuse`, a row that finds all of them taken gets the last one again.
    """
    wanted, offered = _keys(graph, ends), _keys(graph, graph.edge_array)
    order, candidates = wanted.argsort(kind="stable"), offered.argsort(kind="stable")
    if costs is not None and not np.diff(offered[candidates]).all():
        # Sorted by pair again, now with parallel edges from the cheapest up.
        candidates = np.array(sorted(range(graph.m), key=costs.__getitem__), np.int64)
        candidates = candidates[offered[candidates].argsort(kind="stable")]
    wanted, offered = wanted[order], offered[candidates]
    first, end = offered.searchsorted(wanted), offered.searchsorted(wanted, "right")
    # The k-th row that names a pair takes that pair's k-th edge.
    position = first + np.arange(len(wanted)) - wanted.searchsorted(wanted)
    if reuse:
        position = np.clip(position, first, np.maximum(first, end - 1))
    for row in np.flatnonzero(position >= end)[:1]:
        fault = "is not an edge of the graph" if first[row] == end[row] else "is used twice"
        raise WrongAnswer(f"{words.edge(graph, pair_at(ends, order[row]))} {fault}")
    ids = np.empty_like(order)
    ids[order] = candidates[position]
    return list(ids.tolist())


def _keys(graph: Graph, ends: Ints) -> Ints:
    """One number for each pair, which is the same for both ways round an undirected edge."""
    u, v = ends.T
    if not graph.directed:
        u, v = np.minimum(u, v), np.maximum(u, v)
    keys: Ints = u * graph.n + v
    return keys


def pair_at(ends: Ints, row: Any) -> Edge:
    return int(ends[row, 0]), int(ends[row, 1])
