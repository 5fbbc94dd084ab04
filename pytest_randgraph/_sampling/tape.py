"""A test case is a list of choices. A `Tape` replays such a list, and records the next one.

Whoever builds a case asks the tape for each number, string, graph or node in turn. The tape answers
with the old choice if there is a fitting one. If not, it asks its `Source` for a fresh one, or
without a source gives the simplest. So any list, however it was cut up, replays as a valid case,
and to shrink or to mutate a case is to edit its list.

Brackets mark the *spans*: the choices that one strategy made, or one element of a list. A replay
finds its footing again at the end of each span, so a change within one leaves the others alone.
Here is a graph, one of its nodes, and the list `[7]`:

    ( graph )  ( node 3 )  ( ( True ( 7 ) ) ( False ) )

A whole graph is one choice. A *pick* of a node or an edge holds node numbers, which `with_graph`
rewrites whenever the graph changes, so that it stays the same node.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from .._graph import Column, Graph
from .._running import Discard
from .primitives import Booleans, Bytes, Floats, Integers, Primitive, Strings

if TYPE_CHECKING:
    from .domain import Domain
    from .source import Source

OPEN, CLOSE = "(", ")"
PRIMITIVES = ("boolean", "integer", "float", "string")
PICKS = ("node", "edge", "step")
_MISSING: Any = object()


class Choice(NamedTuple):
    """
    | kind           | value                            | options                                |
    |----------------|----------------------------------|----------------------------------------|
    | a primitive    | the number or string             | its set, such as `Integers(0, 9)`      |
    | graph          | the `Graph`                      | its `Domain`, and None                 |
    | value          | a weight, label or datum         | the `Domain`, and the `Column`         |
    | node, edge     | a detail, and the nodes it names | which of the case's graphs it is from  |
    | step           | the edit's name, and its nodes   | the same                               |
    | `OPEN`         | None                             | a label that like spans share, or None |

    A choice that `pack` has made into plain data has no options.
    """

    kind: str
    value: Any = None
    options: Any = None


Case = list[Choice]
_CLOSING, _NO_CHOICE = Choice(CLOSE), Choice("none", _MISSING)
_BYTES = Bytes()


@dataclass(slots=True)
class Scope:
    """What picks are made from: a graph of the case, or an edit sequence as it stands."""

    graph: Graph
    ordinal: int
    nodes: Sequence[int]
    edges: Sequence[Sequence[int]]
    position: int
    """Of the graph's choice."""
    picked: list[int]
    name: Callable[[int], Any] = int
    """What the test calls a node."""
    fresh_node: Callable[[Random], int] | None = None
    """How an edit sequence picks a node."""

    @property
    def is_sequence(self) -> bool:
        return self.fresh_node is not None


class Tape:
    def __init__(self, old: Sequence[Choice] = (), source: Source | None = None) -> None:
        self.old, self.source = old, source
        self.choices: Case = []
        self.scopes: list[Scope] = []
        self.misses = 0
        """How many choices had no fitting old one."""
        self.lost_picks = 0
        """How many of those were picks of a node or an edge that is gone."""
        self._next = 0
        self._starts: list[int] = []
        self._new_spans = 0  # The open spans that have no counterpart in `old`.
        self._graphs = 0
        self._was_refused = False

    def open(self, label: object = None) -> None:
        """Start a span. One without a label must be a part that can be left out."""
        self._starts.append(len(self.choices))
        self.choices.append(Choice(OPEN, None, label))
        if self.old:
            # Hypothesis does not ask whether a list goes on while it is below its least size.
            if self._peek() == "boolean" and self._peek(1) == OPEN:
                self._next += 1
            if self._peek() == OPEN:
                self._next += 1
            else:
                self._new_spans += 1

    def close(self, is_refused: bool = False) -> None:
        """End a span. A filter may have refused what was drawn in it."""
        start = self._starts.pop()
        self.choices.append(_CLOSING)
        if is_refused:
            self._was_refused = True
            self.scopes = [scope for scope in self.scopes if scope.position < start]
        if self._new_spans:
            self._new_spans -= 1
        elif self.old:
            depth = 1
            while depth and (kind := self._peek()):
                depth += (kind == OPEN) - (kind == CLOSE)
                self._next += 1

    def drop(self) -> None:
        """End a span that came to nothing, and leave it out of the record."""
        start = self._starts[-1]
        self.close(is_refused=True)
        self._graphs -= sum(choice.kind == "graph" for choice in self.choices[start:])
        del self.choices[start:]
        self._was_refused = False

    @property
    def has_old_span(self) -> bool:
        return self._peek() == OPEN

    @contextmanager
    def repeating(self, choices: Case) -> Iterator[None]:
        """Meanwhile, make these earlier choices again."""
        saved = self.old, self._next, self._new_spans
        self.old, self._next, self._new_spans = choices, 0, 0
        try:
            yield
        finally:
            self.old, self._next, self._new_spans = saved

    def _peek(self, ahead: int = 0) -> str | None:
        index = self._next + ahead
        return self.old[index].kind if index < len(self.old) and not self._new_spans else None

    def _take(self, kind: str) -> Choice:
        found = self._peek() if self.old else None
        if found is not None and found != OPEN and found != CLOSE:
            self._next += 1
            if found == kind:
                return self.old[self._next - 1]
        return _NO_CHOICE

    def primitive(self, kind: str, options: Primitive) -> Any:
        value = self._take(kind).value
        if value is _MISSING or not options.has(value):
            self.misses += 1
            value = self.source.primitive(kind, options, self) if self.source else options.simplest
        self.choices.append(Choice(kind, value, options))
        return value

    def boolean(self, probability: Any = 0.5) -> bool:
        return bool(self.primitive("boolean", Booleans(probability)))

    def integer(self, low: Any, high: Any, goal: int = 0) -> int:
        """A bound may be infinite. It shrinks toward `goal`."""
        return int(self.primitive("integer", Integers(low, high, goal)))

    def string(self, alphabet: Any, shortest: int, longest: int) -> str:
        """Without an alphabet, it stands for bytes."""
        alphabet = _BYTES if alphabet is None else alphabet
        return str(self.primitive("string", Strings(alphabet, shortest, longest)))

    def float(self, *bounds: Any) -> Any:
        """Takes the fields of `Floats`."""
        return self.primitive("float", Floats(*bounds))

    def _from_domain(self, kind: str, domain: Domain, column: Column | None) -> Any:
        """The old graph or value. One from another domain is drawn again, from its own choices."""
        old = self._take(kind)
        value = old.value
        if value is not _MISSING and old.options != (domain, column):
            try:
                value = domain.unpack(_packed(old), column)
            except Discard:
                value = _MISSING
        return value

    def graph(self, domain: Domain) -> Graph:
        graph: Graph = self._from_domain("graph", domain, None) if self.old else _MISSING
        if graph is _MISSING:
            self.misses += 1
            graph = self.source.graph(domain, self) if self.source else domain.simplest()
        given = domain.copy_of(graph)
        position = len(self.choices)
        self.scopes.append(Scope(given, self._graphs, range(graph.n), graph.edges, position, []))
        self.choices.append(Choice("graph", graph, (domain, None)))
        self._graphs += 1
        return given

    def lone_graph(self, domain: Domain) -> Graph:
        """A quicker `graph`, for a case that has nothing else in it, and so no picks."""
        if self.old or self.source is None:
            return self.graph(domain)
        graph = self.source.graph(domain, self)
        self.choices.append(Choice("graph", graph, (domain, None)))
        return domain.copy_of(graph)

    def value(self, domain: Domain, column: Column) -> Any:
        """One more weight, label or datum for a graph of the domain."""
        value = self._from_domain("value", domain, column)
        if value is _MISSING:
            self.misses += 1
            value = domain.value(self.source.rng if self.source else None, column)
        self.choices.append(Choice("value", value, (domain, column)))
        return value

    def node(self, scope: Scope | None = None) -> int:
        """By default, of the graph that was drawn last. Without a node, the case is discarded."""
        scope = scope or self.scopes[-1]
        if not scope.nodes:
            raise Discard
        old = self._take("node").value
        if old is _MISSING or (node := old[1][0]) is None or node not in scope.nodes:
            self.misses += 1
            self.lost_picks += old is not _MISSING
            # A set of nodes has just refused one that it has, and gives up after a few more.
            unused = [v for v in scope.nodes if v not in scope.picked] if self._was_refused else []
            node = self.source.node(scope, unused) if self.source else (unused or scope.nodes)[0]
        self._note_pick("node", None, (node,), scope)
        return int(node)

    def edge(self, scope: Scope | None = None) -> int:
        """The position of an edge. It is recorded by its ends, and its rank among parallel ones."""
        scope = scope or self.scopes[-1]
        if not scope.edges:
            raise Discard
        old = self._take("edge").value
        if old is not _MISSING and (parallel := _between(scope, old[1])):
            position = parallel[min(old[0], len(parallel) - 1)]
        else:
            self.misses += 1
            self.lost_picks += old is not _MISSING
            position = self.source.edge(scope, self._was_refused) if self.source else 0
        ends = tuple(scope.edges[position][:2])
        self._note_pick("edge", _between(scope, ends).index(position), ends, scope)
        return position

    def step(
        self, scope: Scope, propose: Callable[[Random], tuple[str, tuple[int, ...]]]
    ) -> tuple[str, tuple[Any, ...]]:
        """The name of a step of an edit sequence, and its nodes. One of them may be gone."""
        old = self._take("step").value
        if old is not _MISSING:
            step = old[0], tuple(old[1])
        elif self.source:
            step = propose(self.source.rng)
        else:
            raise Discard
        self.choices.append(Choice("step", step, scope.ordinal))
        return step

    def _note_pick(self, kind: str, detail: Any, nodes: tuple[int, ...], scope: Scope) -> None:
        self.choices.append(Choice(kind, (detail, nodes), scope.ordinal))
        scope.picked += nodes
        self._was_refused = False


def _between(scope: Scope, ends: Sequence[int]) -> list[int]:
    (u, v), directed = ends, scope.graph.directed
    return [
        position
        for position, edge in enumerate(scope.edges)
        if (edge[0] == u and edge[1] == v) or (edge[0] == v and edge[1] == u and not directed)
    ]


def _packed(choice: Choice) -> Any:
    if choice.kind in ("graph", "value") and choice.options is not None:
        domain, column = choice.options
        return domain.pack(choice.value, column)
    return choice.value


def pack(case: Case) -> list[Any]:
    """Plain data for JSON or a pickle. A value is stored as the choices that draw it."""
    return [(choice.kind, _packed(choice)) for choice in case]


def unpack(packed: Sequence[Any]) -> Case:
    """For a tape to replay. Only then do the domains turn codes into graphs and values."""
    return [Choice(kind, value) for kind, value in packed]


def graph_positions(case: Case) -> list[int]:
    return [position for position, choice in enumerate(case) if choice.kind == "graph"]


def with_graph(
    case: Case, ordinal: int, graph: Graph, numbers: Mapping[int, int | None] | None = None
) -> Case:
    """The case with another graph. `numbers` says what became of each node: None if it is gone."""
    position = graph_positions(case)[ordinal]
    changed = [*case[:position], case[position]._replace(value=graph), *case[position + 1 :]]
    for index, (kind, value, options) in enumerate(changed if numbers else ()):
        if numbers and kind in PICKS and options == ordinal:
            nodes = tuple([numbers.get(v, v) for v in value[1]])
            changed[index] = Choice(kind, (value[0], nodes), options)
    return changed


class Span(NamedTuple):
    start: int
    stop: int
    label: object
    parent: int
    """Where the span around it starts."""


def spans(case: Case) -> Iterator[Span]:
    """In the order in which they end."""
    starts = [-1]
    for position, choice in enumerate(case):
        if choice.kind == OPEN:
            starts.append(position)
        elif choice.kind == CLOSE:
            start = starts.pop()
            yield Span(start, position + 1, case[start].options, starts[-1])


def repeated_spans(case: Case) -> list[list[Span]]:
    """The spans that can be deleted or copied, such as the elements of each list, in groups."""
    groups: dict[object, list[Span]] = {}
    for span in sorted(spans(case)):
        groups.setdefault((span.parent, span.label), []).append(span)
    return [group for group in groups.values() if len(group) > 1 or group[0].label is None]
