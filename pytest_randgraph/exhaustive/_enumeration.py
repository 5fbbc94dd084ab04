"""The lazy collection that every function of `exhaustive` returns."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from .._graph import Graph
from .._util import Edge

Edges = tuple[Edge, ...]


class Enumeration(Collection[Graph]):
    """Graphs that are built on demand, anew for each loop.

    A generator would not do: pytest deprecates parameters that are not a collection,
    and a mark on a class reads them once for each method. As with a generator, `next`
    takes the first graph off the front.
    """

    def __init__(
        self, call: str, members: Callable[[], Iterable[Graph]], count: Callable[[], int] | None
    ) -> None:
        """`list` asks for the length first: with no formula to `count`, that costs a loop."""
        self._call = call
        self._members = members
        self._count = count
        self._front: Iterator[Graph] | None = None
        self._taken = 0

    def __iter__(self) -> Iterator[Graph]:
        return islice(self._members(), self._taken, None)

    def __next__(self) -> Graph:
        if self._front is None:
            self._front = iter(self)
        graph = next(self._front)
        self._taken += 1
        return graph

    def __len__(self) -> int:
        return sum(1 for _ in self) if self._count is None else self._count() - self._taken

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def __contains__(self, graph: object) -> bool:
        return any(graph == member for member in self)

    def __repr__(self) -> str:
        return f"<{self._call} after {self._taken}>" if self._taken else self._call
