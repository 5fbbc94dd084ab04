"""Turns what a user hands to `Graph(...)` into checked, plain values."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Mapping, Set
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any

from .._util import Edge, integer, shown

if TYPE_CHECKING:
    from numpy import int64
    from numpy.typing import NDArray

Columns = Mapping[str, tuple[Any, ...]]
# The exports give these attribute names to the labels and the weights.
_RESERVED = {"node": ("name", "labels"), "edge": ("weight", "weights")}


def is_numpy(value: object, type_name: str) -> bool:
    # Nothing can be numpy's before numpy is loaded, and a small graph should not load it.
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, getattr(numpy, type_name))


def _plain(value: Any) -> Any:
    return value.item() if is_numpy(value, "generic") else value


def _items(name: str, values: Any, each: str) -> tuple[Any, ...]:
    try:
        iterator = iter(values)
    except TypeError:
        raise TypeError(f"{name}={shown(values)}: must be a sequence of {each}") from None
    return tuple(iterator)


def _one_each(name: str, values: Any, count: int, owner: str) -> tuple[Any, ...]:
    if isinstance(values, Mapping | set | frozenset):
        raise TypeError(f"{name}={shown(values)}: must be a sequence, in the order of the {owner}s")
    items = _items(name, values, f"values, one per {owner}")
    if len(items) != count:
        raise ValueError(
            f"{name}={shown(items)}: must have one entry per {owner} ({count}), not {len(items)}"
        )
    return tuple(map(_plain, items))


def is_nan(value: object) -> bool:
    return value.is_nan() if isinstance(value, Decimal) else value != value


def node(name: str, value: object, n: int) -> int:
    number = integer(name, value)
    if number >= n:
        raise ValueError(f"{name}={shown(number)}: must be a node, less than n={n}")
    return number


def _edge(index: int, pair: Any, n: int) -> Edge:
    try:
        u, v = pair
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"edges[{index}]={shown(pair)}: must be a pair (u, v); weights go in weights="
        ) from None
    if type(u) is int and type(v) is int and 0 <= u < n and 0 <= v < n:
        return u, v
    try:
        return node("u", u, n), node("v", v, n)
    except (TypeError, ValueError) as error:
        hint = "; other names go in labels=" if isinstance(error, TypeError) else ""
        raise type(error)(
            f"edges[{index}]={shown(pair)}: nodes must be integers in range({n}){hint}"
        ) from None


def edges(values: Any, n: int) -> tuple[Edge, ...] | NDArray[int64]:
    if is_numpy(values, "ndarray"):
        is_pairs = values.dtype.kind in "iu" and values.shape[1:] == (2,)
        if is_pairs and values.size and values.min() >= 0 and values.max() < n:
            copy: NDArray[int64] = sys.modules["numpy"].array(values, "int64", order="C")
            return copy
        values = values.tolist()  # The loop below finds the faulty row.
    if isinstance(values, Mapping) and not isinstance(values, Set):
        raise TypeError(f"edges={shown(values)}: must be a sequence of (u, v) pairs, not a mapping")
    pairs = _items("edges", values, "(u, v) pairs")
    return tuple([_edge(index, pair, n) for index, pair in enumerate(pairs)])


def weights(values: Any, m: int) -> tuple[Any, ...]:
    numbers = _one_each("weights", values, m, "edge")
    for index, weight in enumerate(numbers):
        if not isinstance(weight, int | float | Real | Decimal):
            raise TypeError(f"weights[{index}]={shown(weight)}: must be a real number")
    return numbers


def labels(values: Any, n: int) -> tuple[Hashable, ...]:
    names = _one_each("labels", values, n, "node")
    first_use: dict[Hashable, int] = {}
    for index, label in enumerate(names):
        try:
            first = first_use.setdefault(label, index)
        except TypeError:
            raise TypeError(f"labels[{index}]={shown(label)}: must be hashable") from None
        if first != index:
            raise ValueError(f"labels[{index}]={shown(label)}: must differ from labels[{first}]")
        if is_nan(label):
            raise ValueError(f"labels[{index}]={shown(label)}: must be equal to itself")
    return names


def column_name(name: object, owner: str) -> str:
    """The checked name of a column of `node_data` or `edge_data`: `owner` is "node" or "edge"."""
    reserved, keyword = _RESERVED[owner]
    if not isinstance(name, str):
        raise TypeError(f"{owner}_data has the name {shown(name)}: must be a string")
    if name == reserved:
        raise ValueError(
            f"{owner}_data[{name!r}]: the exports use this name for {keyword}=; "
            "pass the values there, or choose another name"
        )
    return name


def columns(values: Any, count: int, owner: str) -> Columns:
    if not isinstance(values, Mapping):
        raise TypeError(
            f"{owner}_data={shown(values)}: must map each name to a sequence, one value per {owner}"
        )
    return {
        column_name(name, owner): _one_each(f"{owner}_data[{name!r}]", column, count, owner)
        for name, column in values.items()
    }


def permutation(name: str, values: Any, n: int) -> list[int]:
    """`values[v]` for each node `v`, if those are the nodes again."""
    if isinstance(values, Mapping) and values.keys() == set(range(n)):
        values = [values[v] for v in range(n)]
    items = _one_each(name, values, n, "node")
    numbers = [node(f"{name}[{v}]", number, n) for v, number in enumerate(items)]
    if len(set(numbers)) < n:
        raise ValueError(f"{name}={shown(numbers)}: must hold each of range({n}) once")
    return numbers
