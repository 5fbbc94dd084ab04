"""Finds the graphs inside a test's arguments, without running any of the user's code."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import is_dataclass
from functools import lru_cache, partial
from itertools import chain, count, islice
from types import GetSetDescriptorType, MemberDescriptorType, SimpleNamespace
from typing import Any

from .._graph import Graph

# Every test pays for this walk, and a fixture may be a huge data set.
_MOST_PARTS = 3_000
_MOST_PARTS_OF_ONE = 1_000
# Through `request` and its like, the arguments of every other test can be reached.
_FRAMEWORKS = {"_pytest", "hypothesis", "pluggy", "pytest_randgraph"}

_Parts = Iterator[tuple[str, object]]


def graphs_in(arguments: Mapping[str, object]) -> dict[str, Graph]:
    """Each graph by an expression that reaches it, such as `case[0]` or `problem.network`."""
    found: dict[str, Graph] = {}
    seen, parts_left = set(), _MOST_PARTS
    queue: list[tuple[str, Any]] = list(arguments.items())
    for name, value in queue:  # Breadth first, so that a large value cannot hide a near graph.
        if id(value) in seen:
            continue
        seen.add(id(value))
        kind: Any = type(value)
        if issubclass(kind, Graph):  # `isinstance` would wake a lazy proxy.
            found[unused_name(name, found)] = value
        elif parts_left > 0:
            # Another thread may change it, and its class may not be hashable.
            with suppress(RuntimeError, TypeError):
                for read in _readers(kind):
                    parts = list(islice(read(value), _MOST_PARTS_OF_ONE))
                    parts_left -= len(parts)
                    queue += [(name + step, part) for step, part in parts if _may_hold(type(part))]
    return found


def unused_name(name: str, taken: Container[str]) -> str:
    return next(n for n in chain([name], (f"{name} ({k})" for k in count(2))) if n not in taken)


def _may_hold(kind: Any) -> bool:
    return issubclass(kind, Graph) or bool(_readers(kind))


@lru_cache(maxsize=1024)
def _readers(kind: Any) -> list[Callable[[Any], _Parts]]:
    """The functions that list the parts of a value of this type."""
    for base in tuple, list, deque, set, frozenset:
        if issubclass(kind, base):
            return [partial(_elements, base)]
    if issubclass(kind, dict):
        return [_items]
    package = str(kind.__module__).partition(".")[0]
    is_record = kind is SimpleNamespace or is_dataclass(kind)
    if package in _FRAMEWORKS or (package in sys.stdlib_module_names and not is_record):
        return []
    descriptors = [
        (name, member)
        for base in kind.__mro__
        for name, member in vars(base).items()
        if (name == "__dict__" and type(member) is GetSetDescriptorType)
        or (type(member) is MemberDescriptorType and name != "__weakref__")
    ]
    return [partial(_attributes, name, member) for name, member in descriptors]


def _elements(base: Any, values: object) -> _Parts:
    return ((f"[{index}]", value) for index, value in enumerate(base.__iter__(values)))


def _items(mapping: Any) -> _Parts:
    for key, value in dict.items(mapping):
        yield ".keys()", key
        yield f"[{key!r:.40}]" if type(key) in (str, int) else "[...]", value


def _attributes(name: str, descriptor: Any, owner: object) -> _Parts:
    with suppress(AttributeError, TypeError):  # An empty slot, or a class's own dictionary.
        value = descriptor.__get__(owner)
        for attribute, part in dict.items(value) if name == "__dict__" else [(name, value)]:
            yield f".{attribute}", part
