"""The strategy for edit sequences.

A `_Walk` proposes steps at random, and takes those that leave the graph in its family. A stale
answer shows only if an edit and a query meet, so it aims a query along a path through the last
edit, and the next edit at that path. It often undoes an edit, or asks a query again after one.

In a search, a step is a span of the tape, and names its nodes as picks do: those of the start by
their numbers, and added ones by negative ids. So steps can be deleted and the start can shrink, and
a step that then no longer applies is left out. Under `@given`, a step is a seed for the proposal.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument, UnsatisfiedAssumption

from .._families import Bounds, Dags, Family, Space
from .._graph import (
    EDITS,
    LABELS,
    WEIGHTS,
    Column,
    Draft,
    Edit,
    EditSequence,
    Graph,
    copy_if_mutable,
    is_nan,
    trusted_sequence,
    with_columns,
)
from .._hypothesis import current_drawing
from .._running import Discard
from .._sampling import Domain, Source, Tape, propose
from .._util import checks, fault, topological_order
from . import _arguments
from ._domains import checked, columns_in
from ._parts import OFFERS, Offer, nodes
from ._record import Record, record_of

# The name of a step, and the ids of an edit's nodes.
_Proposal = tuple[str, tuple[int, ...]]

_MOST_STEPS = 10_000
# How often a step is proposed anew before it is given up.
_TRIES = 6
# This many graphs of the family are tried before it is said that no edit applies in it.
_TRIAL_GRAPHS = 150
# In these, the commonest families, an edit of an edge is judged without the slow, general repair.
_UNBOUNDED = Family(), Family(Bounds(directed=True)), Dags(Bounds(directed=True))
_UNDOING = {
    "add_edge": "remove_edge",
    "remove_edge": "add_edge",
    "move_edge": "move_edge",
    "set_weight": "set_weight",
    "add_node": "remove_node",
}


@dataclass(frozen=True, repr=False)
class _Request:
    family: st.SearchStrategy[Graph]
    record: Record
    edits: tuple[str, ...]
    queries: Mapping[str, st.SearchStrategy[Any]]
    max_steps: int
    counts_of_nodes: Mapping[str, int]

    def __repr__(self) -> str:
        queries = f", queries={self.queries!r}" if self.queries else ""
        return f"{self.family!r}, edits={self.edits!r}{queries}, max_steps={self.max_steps}"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def edit_sequences(
    family: st.SearchStrategy[Graph],
    *,
    edits: Iterable[str] = ("add_edge", "remove_edge"),
    queries: Mapping[str, st.SearchStrategy[Any]] | None = None,
    max_steps: int = 30,
) -> st.SearchStrategy[EditSequence]:
    """A graph, and a series of edits and queries, for code that keeps up with a changing graph.

    After each step the graph is still in the family. Steps often undo a recent edit, touch its
    nodes again, or repeat a query. It shrinks toward fewer nodes, and then fewer steps.

    Args:
        family: One of our graph strategies, neither mapped nor filtered.
        edits: Any of `"add_edge"`, `"remove_edge"`, `"move_edge"`, `"set_weight"`, `"add_node"`,
            `"remove_node"` and `"merge_nodes"`. At least one must be able to apply in the family.
        queries: Maps a name to a strategy for the arguments of that query: a tuple, or one value.
            In it, `nodes()` and `edges()` pick from the graph as it then stands.
        max_steps: The most steps, edits and queries together.

    Examples:
        >>> from hypothesis import given
        >>> from pytest_randgraph import strategies as gs
        >>> @given(edit_sequences(gs.trees(), edits=["move_edge"], queries={"depth": gs.nodes()}))
        ... def test_trees_stay_trees(sequence):
        ...     for step in sequence:
        ...         assert len(step.graph.parents()) == sequence.start.n
        >>> test_trees_stay_trees()
    """
    if (record := record_of(family)) is None:
        rule = "must be a graph strategy of ours, such as dags(), neither mapped nor filtered"
        raise InvalidArgument(fault(rule, family=family))
    if isinstance(edits, str) or not isinstance(edits, Iterable):
        raise InvalidArgument(fault("must be a list of names, such as ['add_edge']", edits=edits))
    names = tuple(edits)
    for name in names:
        _arguments.checked(checks.one_of, "edits", name, EDITS)
    # In a fixed order, as that of a set depends on the process.
    known = [edit for edit in EDITS if edit != "set_weight" or record.weights is not None]
    usable = tuple(edit for edit in known if edit in names)
    if not _may_apply(record.space, usable):
        others = ", ".join(e for e in known if e not in names and _may_apply(record.space, (e,)))
        rule = f"none of them can ever apply in {family!r}" + (others and f", but {others} can")
        raise InvalidArgument(fault(rule, edits=names))
    if not isinstance(queries := {} if queries is None else queries, Mapping):
        rule = "must map each name to a strategy, such as {'degree': nodes()}"
        raise InvalidArgument(fault(rule, queries=queries))
    for name, strategy in queries.items():
        if not isinstance(name, str) or name in EDITS:
            raise InvalidArgument(f"queries[{name!r}]: its name must be a string, and no edit's")
        if not isinstance(strategy, st.SearchStrategy):
            rule = "must be a strategy; for a query without arguments, st.just(())"
            raise InvalidArgument(fault(rule, **{f"queries[{name!r}]": strategy}))
    steps = _arguments.checked(checks.integer, "max_steps", max_steps, 0, _MOST_STEPS)
    counts = {name: _count_of_nodes(query) for name, query in queries.items()}
    return _sequences(_Request(family, record, usable, dict(queries), steps, counts))


def _may_apply(space: Space, edits: tuple[str, ...]) -> bool:
    """Judged by trial, on the structure alone."""
    domain, source = Domain(replace(space, rules=())), Source(0)
    graphs = (Tape(source=source).graph(domain) for _ in range(_TRIAL_GRAPHS if edits else 0))
    walks = (_Walk(domain.space, with_columns(g, {WEIGHTS: [0] * g.m}), edits) for g in graphs)
    return any(walk.propose_edit(source.rng, name) for walk in walks for name in edits)


def _count_of_nodes(query: st.SearchStrategy[Any]) -> int:
    """1 or 2 if the query takes just so many nodes, which are faster to pick without Hypothesis.

    Hypothesis caches `tuples`. One that has left the cache gives 0. That costs time, and under
    `@given` the query is repeated less often.
    """
    return 1 if query is nodes() else 2 * (query is st.tuples(nodes(), nodes()))


class _Walk:
    """A sequence as it is being drawn. It knows nodes by ids, and its steps call them by names."""

    def __init__(
        self, space: Space, start: Graph, edits: Sequence[str], queries: Iterable[str] = ()
    ) -> None:
        self.start, self.draft = start, Draft(start)
        self.names = dict(enumerate(start.labels or start.nodes))
        self.steps: list[tuple[Any, ...]] = []
        self.again: Any = None
        """If the proposal is to repeat a query, what `ask` was told to remember of it."""
        self._space, self._edits, self._queries = space, list(edits), list(queries)
        self._is_unbounded = space.family in _UNBOUNDED
        self._undo_share, self._repeat_share, self._path_share = 0.2, 0.4, 0.5
        self._done: list[_Proposal] = []
        self._asked: list[tuple[str, Any]] = []  # Since the last edit.
        self._stale: list[tuple[str, Any]] = []  # Before it, and not repeated yet.
        self._path: list[int] = []
        self._planned: list[int] = []  # The next nodes to pick.
        self._allowed: _Proposal | None = None  # So that `take` need not judge it again.

    def vary_shares(self, rng: Random) -> None:
        """A bug that needs the same kind of step several times is likelier in a lopsided mix."""
        self._edits += rng.choices(self._edits, k=len(self._edits))
        self._undo_share = rng.choice((0, 0.15, 0.5))
        self._repeat_share = rng.choice((0.1, 0.4, 0.8))
        self._path_share = rng.choice((0.2, 0.5, 0.8))

    def propose(self, rng: Random) -> _Proposal:
        """A query, or an edit that keeps the structure in the family. Failing that, no name."""
        self.again, self._planned = None, []
        # Most steps are queries, since an edit shows no fault until the right one is asked.
        if not self._queries or rng.random() < (0.35 if self._asked else 0.15):
            if self._done and rng.random() < self._undo_share:
                name, ids = rng.choice(self._done[-3:] + self._done[-1:] * 2)
                if self._allows(*(undoing := (_UNDOING.get(name, ""), ids[2:] + ids[:2]))):
                    return undoing
            for name in rng.choices(self._edits, k=3):
                if edit := self.propose_edit(rng, name):
                    return edit
        if self._stale and rng.random() < self._repeat_share:
            name, self.again = self._stale.pop()
            return name, ()
        if self._queries and self.draft.edit.nodes:
            self._aim(rng)
        return rng.choice(self._queries or [""]), ()

    def propose_edit(self, rng: Random, name: str) -> _Proposal | None:
        edit, node, unused = self.draft.edit, partial(self.node, rng), (-1 - len(self.names),)
        with suppress(IndexError):  # There is no node or no edge to pick.
            for _ in range(_TRIES):
                ids = unused if name == "add_node" else propose(rng, name, edit, node)
                if self._allows(name, ids):
                    return name, ids
        return None

    def _aim(self, rng: Random) -> None:
        """Find a path, mostly through the last edit, and plan to pick its ends or an edge of it."""
        edit = self.draft.edit
        last = self._done[-1][1][-2:] if self._done and rng.random() < 0.75 else ()
        path = [v for v in last if v in edit.nodes] or [rng.choice(edit.nodes)]
        arcs = [(u, v) for u, v, _ in edit.edges]
        backward = [(v, u) for u, v in arcs]
        for way in (backward, arcs) if self.draft.directed else [arcs + backward] * 2:
            path.reverse()  # It grows at its start, and then at its end.
            for _ in range(rng.choice((1, 2, 2, 4))):
                end = path[-1]
                if not (onward := [v for u, v in way if u == end and v not in path]):
                    break
                path.append(rng.choice(onward))
        index = rng.randrange(len(path) - 1 or 1)
        ends, edge = path[:: len(path) - 1 or 1], path[index : index + 2]
        plan = rng.choice([ends, ends, edge, edge, []])
        self._path, self._planned = path, plan[::-1] if rng.random() < 0.2 else plan

    def node(self, rng: Random) -> int:
        """The next that was planned, or one on the path or of a recent edit, or any."""
        if self._planned:
            return self._planned.pop(0)
        near = self._path or [v for _, ids in self._done[-3:] for v in ids]
        node = rng.choice(near) if near and rng.random() < self._path_share else None
        return node if node in self.draft.edit.nodes else rng.choice(self.draft.edit.nodes)

    def _allows(self, name: str, ids: tuple[int, ...]) -> bool:
        """Whether the edit applies, and keeps the structure in the family."""
        draft, before = self.draft, self.draft.edit
        if name not in self._edits or len(ids) != EDITS[name] or None in ids:
            return False
        if name in ("add_edge", "move_edge") and not self._has_room(ids[-2:], ids[:-2]):
            return False
        if name == "add_node" and ids[0] in self.names:  # From a step that was copied on the tape.
            return False
        try:
            draft.apply(name, ids, [object()] * len(draft.columns_for(name)))
        except ValueError:
            return False
        after, draft.edit = draft.edit, before
        self._allowed = (name, ids) if self._is_member(after, name) else None
        return self._allowed is not None

    def _is_member(self, edit: Edit, name: str) -> bool:
        """`name` is the edit that led there from a member. `_has_room` has approved a new edge."""
        space, is_removal = self._space, name.startswith("remove")
        if name != "set_weight" and not (self._is_unbounded and name.endswith("edge")):
            return space.has_member(edit) and (is_removal or space.can_judge(edit))
        if name in ("add_edge", "move_edge") and isinstance(space.family, Dags):
            return topological_order(len(edit.nodes), edit.pairs()) is not None
        return True

    def _has_room(self, edge: tuple[int, ...], moved: tuple[int, ...]) -> bool:
        """Whether the edge is no forbidden loop or parallel edge, nor the one that is `moved`."""
        bounds = self._space.family.bounds
        same = [edge] if bounds.directed else [edge, edge[::-1]]
        if moved in same or (edge[0] == edge[1] and not bounds.self_loops):
            return False
        return bounds.parallel_edges or not [e for e in self.draft.edit.edges if e[:2] in same]

    def take(self, name: str, ids: tuple[int, ...], values: list[Any]) -> bool:
        """Make an edit, if it applies and the result is in the family."""
        draft, before = self.draft, self.draft.edit
        if self._allowed != (name, ids) and not self._allows(name, ids):
            return False
        self._allowed = None
        try:
            draft.apply(name, ids, values)
        except ValueError:  # The label is in use.
            return False
        if self._space.rules and self._space.settle(graph := draft.graph(draft.edit)) is not graph:
            draft.edit = before
            return False
        if name == "add_node":
            self.names[ids[0]] = values.pop(0) if LABELS in draft.node_columns else len(self.names)
        self.steps.append((name, *map(self.names.__getitem__, ids), *map(copy_if_mutable, values)))
        self._done.append((name, ids))
        self._stale, self._asked = self._stale + self._asked, []
        return True

    def ask(self, name: str, args: Any, memory: Any) -> None:
        self.steps.append((name, *args) if type(args) is tuple else (name, args))
        self._asked.append((name, memory))


class _TapeWalk(_Walk):
    """Draws its steps from a search's tape."""

    def __init__(self, draw: st.DrawFn, request: _Request, tape: Tape, domain: Domain) -> None:
        super().__init__(domain.space, tape.graph(domain), request.edits, request.queries)
        self._draw, self._request, self._tape, self._domain = draw, request, tape, domain
        name = self.names.__getitem__
        self._scope = replace(tape.scopes[-1], name=name, picked=[], fresh_node=self.node)

    def run(self, is_fresh: bool) -> None:
        """Replays the old steps. A fresh start gets fresh ones."""
        tape, most, fresh_steps = self._tape, self._request.max_steps, 0
        if tape.source and is_fresh:
            rng = tape.source.rng
            fresh_steps = max(rng.randint(0, most), rng.randint(0, most))
            self.vary_shares(rng)
        while len(self.steps) < most and (fresh_steps > 0 or tape.has_old_span):
            fresh_steps -= 1
            tape.open()
            try:
                is_taken = self._step()
            except (Discard, UnsatisfiedAssumption):  # Such as from a pick in an empty graph.
                is_taken = False
            tape.close() if is_taken else tape.drop()

    def _step(self) -> bool:
        tape, self.again, self._planned = self._tape, None, []
        name, ids = tape.step(self._scope, self.propose)
        if name in self._edits:
            values = [tape.value(self._domain, column) for column in self.draft.columns_for(name)]
            return self.take(name, ids, values)
        if name not in self._queries:
            return False
        start, lost = len(tape.choices), tape.lost_picks
        if self.again:
            with tape.repeating(self.again):
                args = self._arguments(name)
        else:
            args = self._arguments(name)
        if tape.lost_picks > lost and tape.source is None:  # A node takes its queries with it.
            return False
        self.ask(name, args, tape.choices[start:])
        return True

    def _arguments(self, query: str) -> Any:
        tape, scope = self._tape, self._scope
        scope.nodes, scope.edges = self.draft.edit.nodes, self.draft.edit.edges
        if count := self._request.counts_of_nodes[query]:
            return tuple([self.names[tape.node(scope)] for _ in range(count)])
        scope.picked = list(self._planned)  # A pick of an edge is often at one of these.
        tape.scopes.append(scope)
        try:
            return self._draw(self._request.queries[query])
        finally:
            tape.scopes = [other for other in tape.scopes if other is not scope]


@st.composite
def _given_step(draw: st.DrawFn, request: _Request, walk: _Walk) -> bool:
    """Draws one more step under `@given`, or ends the sequence. Hypothesis can delete it whole."""
    if not draw(st.integers(0, 1 + request.max_steps // 2)):
        return False
    rng = Random(draw(st.integers(0, 2**16)))
    (name, ids), edit, names = walk.propose(rng), walk.draft.edit, walk.names
    if name in request.edits:
        values = [_given_value(draw, request, rng, c) for c in walk.draft.columns_for(name)]
        if not (name == "add_node" and request.record.labels is not None and is_nan(values[0])):
            walk.take(name, ids, values)
    elif (count := request.counts_of_nodes.get(name)) and edit.nodes:
        picks = [v for v in walk.again or () if v in edit.nodes]
        picks += [walk.node(rng) for _ in range(count - len(picks))]
        walk.ask(name, tuple(names[v] for v in picks), picks)
    elif name in request.queries:
        pairs, offers = [(names[u], names[v]) for u, v, _ in edit.edges], draw(OFFERS)
        offers.append(Offer([names[v] for v in edit.nodes], pairs))
        with suppress(UnsatisfiedAssumption):
            walk.ask(name, draw(request.queries[name]), None)
        offers.pop()
    return True


def _given_value(draw: st.DrawFn, request: _Request, rng: Random, column: Column) -> Any:
    """A column that a rule supplies has no strategy, and takes 0 or 1 if the rule allows."""
    strategy = columns_in(request.record).get(column)
    return rng.getrandbits(1) if strategy is None else checked(column, draw(strategy))


def _draw_sequence(draw: st.DrawFn, request: _Request, /) -> EditSequence:
    if drawing := current_drawing():
        tape, misses = drawing.tape, drawing.tape.misses
        on_tape = _TapeWalk(draw, request, tape, drawing.domains.of(request.record))
        on_tape.run(is_fresh=tape.misses > misses)
        return trusted_sequence(on_tape.start, on_tape.steps)
    start = draw(request.family)
    walk = _Walk(request.record.space, start, request.edits, request.queries)
    step = _given_step(request, walk)
    for _ in range(request.max_steps):
        if not draw(step):
            break
    return trusted_sequence(start, walk.steps)


# A composite strategy prints as its function's name, and its arguments in parentheses.
_draw_sequence.__name__ = _draw_sequence.__qualname__ = "edit_sequences"
_sequences = st.composite(_draw_sequence)
