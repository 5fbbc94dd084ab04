"""The graphs of a failure: how they are found, and how they reach whoever writes the report.

They are found in a test's arguments and strategies, without running any of the user's code, and
travel on the exception as its `Evidence`.
"""

from __future__ import annotations

import gc
import sys
from collections import deque
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from functools import lru_cache, partial
from itertools import chain, count, islice
from types import (
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MemberDescriptorType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any, NamedTuple

from .._graph import EDITS, EditSequence, Graph

# A test pays for these walks even if it passes, and a fixture may be a huge data set.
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
    if kind is EditSequence:
        return [_ends_of_sequence]
    package = _package(kind)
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


def _ends_of_sequence(sequence: EditSequence) -> _Parts:
    yield ".start", sequence.start
    if any(step[0] in EDITS for step in sequence.steps):
        yield "[-1].graph", sequence[-1].graph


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


def refers_to_graphs(test: object) -> bool:
    """Whether anything of ours is among a test's strategies and examples, or the globals it names.

    The garbage collector lists what each object holds, so no private name of Hypothesis is needed.
    """
    queue, seen = [test], {id(test)}
    for value in islice(queue, _MOST_PARTS):
        package = _package(value)
        if package == "pytest_randgraph":
            return True
        if type(value) is FunctionType:
            names = () if package == "hypothesis" else _names_in(value.__code__)
            parts = [vars(value), value.__closure__, *map(value.__globals__.get, names)]
        elif package in ("_pytest", "pluggy") or issubclass(type(value), type | ModuleType):
            continue  # Everything can be reached through these.
        else:
            parts = gc.get_referents(value)[:_MOST_PARTS_OF_ONE]
        new = {id(part): part for part in parts if gc.is_tracked(part) and id(part) not in seen}
        seen.update(new)
        queue += new.values()
    return False


def _names_in(code: CodeType) -> Iterator[str]:
    """Its globals and attributes, with those of its lambdas and inner functions."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _package(value: Any) -> str:
    """The top-level package that defines a module, function or class, or else the value's type."""
    kind = type(value)
    if kind is ModuleType or kind is FunctionType:
        module = (vars(value) if kind is ModuleType else value.__globals__).get("__name__")
    else:
        module = getattr(value if issubclass(kind, type) else kind, "__module__", None)
    return str(module).partition(".")[0]


_ATTRIBUTE = "_randgraph_evidence"


class Evidence(NamedTuple):
    graphs: Mapping[str, Graph]
    replay: Sequence[str] | None = None
    """The flags, beside the run's seed, that repeat the failure. `None` if no command does."""
    notes: Sequence[str] = ()


def attach(
    error: BaseException,
    graphs: Mapping[str, Graph],
    *,
    replay: Sequence[str] | None = None,
    notes: Sequence[str] = (),
) -> None:
    """Have the report of `error` show and save these graphs, under these names."""
    attach_lazily(error, partial(Evidence, graphs, replay, notes))


def attach_lazily(error: BaseException, evidence: Callable[[], Evidence]) -> None:
    vars(error)[_ATTRIBUTE] = evidence  # Not `setattr`, which a frozen exception refuses.


def take_evidence(error: BaseException) -> list[Evidence]:
    """Remove and return what was attached. A group of several failures numbers their graphs."""
    return list(_take(error, "", set()))


def _take(error: BaseException | None, suffix: str, seen: set[int]) -> Iterator[Evidence]:
    if error is None or id(error) in seen:
        return
    seen.add(id(error))
    if _ATTRIBUTE in vars(error):
        # It is removed because a mock may raise the same object again in another test.
        found: Evidence = vars(error).pop(_ATTRIBUTE)()
        yield found._replace(graphs={name + suffix: g for name, g in found.graphs.items()})
    elif isinstance(error, BaseExceptionGroup):
        for number, inner in enumerate(error.exceptions, 1):
            yield from _take(inner, suffix + f" #{number}" * (len(error.exceptions) > 1), seen)
    else:
        yield from _take(error.__cause__ or error.__context__, suffix, seen)
