"""The strategy for edit sequences.

A `_Walk` proposes steps at random, and takes those that leave the graph in its family. In a search,
a step is a span of the tape, and names its nodes as picks do: those of the start by their numbers,
and added ones by negative ids. So steps can be deleted and the start can shrink, and a step that
then no longer applies is left out. Under `@given`, a step is a seed for the proposal.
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

from .._families import Space
from .._graph import (
    EDITS,
    LABELS,
    WEIGHTS,
    Column,
    Draft,
    EditSequence,
    Graph,
    copy_if_mutable,
    is_nan,
    trusted_sequence,
    with_columns,
)
from .._hypothesis import current_drawing
from .._running import Discard
from .._sampling import Case, Domain, Source, Tape, propose
from .._util import checks, fault
from . import _arguments
from ._domains import checked, columns_in
from ._parts import OFFERS, Offer
from ._record import Record, record_of

_Proposal = tuple[str, tuple[int, ...]]

_MOST_STEPS = 10_000
# How often a step is proposed anew before it is given up.
_TRIES = 6
# This many graphs of the family are tried before it is said that no edit applies in it.
_TRIAL_GRAPHS = 150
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

    def __repr__(self) -> str:
        queries = f", queries={self.queries!r}" if self.queries else ""
        return f"{self.family!r}, edits={self.edits!r}{queries}, max_steps={self.max_steps}"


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
    usable = tuple(
        e for e in EDITS if e in names and (e != "set_weight" or record.weights is not None)
    )
    if not _may_apply(record.space, usable):
        rule = f"none of them can ever apply in {family!r}"
        others = [e for e in EDITS if e != "set_weight" and _may_apply(record.space, (e,))]
        raise InvalidArgument(
            fault(rule + f", but {', '.join(others)} can" * bool(others), edits=names)
        )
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
    return _sequences(_Request(family, record, usable, dict(queries), steps))


def _may_apply(space: Space, edits: tuple[str, ...]) -> bool:
    domain, source = Domain(replace(space, rules=())), Source(0)
    for _ in range(_TRIAL_GRAPHS if edits else 0):
        graph = Tape(source=source).graph(domain)
        if _Walk(domain.space, with_columns(graph, {WEIGHTS: [0] * graph.m}), edits).propose(
            source.rng
        )[0]:
            return True
    return False


class _Walk:
    """A sequence as it is being drawn."""

    def __init__(
        self, space: Space, start: Graph, edits: Sequence[str], queries: Iterable[str] = ()
    ) -> None:
        self.draft = Draft(start)
        self.names = dict(enumerate(start.labels or start.nodes))
        self.steps: list[tuple[Any, ...]] = []
        self.touched: list[int] = []
        """The nodes of the steps so far."""
        self.edits, self._queries = edits, list(queries)
        self._space = space
        self._done: list[_Proposal] = []
        self._proposed: _Proposal | None = None

    def propose(self, rng: Random) -> _Proposal:
        """A query, or an edit that keeps the structure in the family. Failing that, no name."""
        draft, random, before = self.draft, rng.random, self.draft.edit
        after_edit = not self.steps or self.steps[-1][0] in EDITS
        if self._queries and random() < (0.55 if after_edit else 0.3):
            return rng.choice(self._queries), ()

        def node() -> int:
            if (
                self.touched
                and random() < 0.4
                and (v := rng.choice(self.touched[-6:])) in before.nodes
            ):
                return v
            return rng.choice(before.nodes)

        for _ in range(_TRIES):
            try:
                name, ids = self._undoing(rng) or (
                    name := rng.choice(self.edits),
                    propose(rng, name, before, node),
                )
                ids = (min([0, *draft.node_rows]) - 1,) if name == "add_node" else ids
                draft.apply(name, ids, [object()] * len(draft.columns_for(name)))
                if self._has_structure(name):
                    self._proposed = name, ids
                    return name, ids
            except (IndexError, ValueError):
                pass
            finally:
                draft.edit = before
        return (rng.choice(self._queries) if self._queries else ""), ()

    def _undoing(self, rng: Random) -> _Proposal | None:
        if self._done and rng.random() < 0.2:
            name, ids = rng.choice(self._done[-3:])
            if _UNDOING.get(name) in self.edits:
                return _UNDOING[name], ids[2:] + ids[:2]
        return None

    def _has_structure(self, name: str) -> bool:
        space, edit = self._space, self.draft.edit
        return name == "set_weight" or (
            space.has_member(edit) and ("remove" in name or space.can_judge(edit))
        )

    def take(self, name: str, ids: Sequence[int], values: list[Any]) -> bool:
        """Make an edit, if it applies and the result is in the family."""
        draft, before, ids = self.draft, self.draft.edit, tuple(ids)
        is_checked, self._proposed = self._proposed == (name, ids), None
        try:
            draft.apply(name, ids, values)
        except ValueError:
            return False
        is_member = is_checked or self._has_structure(name)
        if is_member and self._space.rules:
            graph = draft.graph(draft.edit)
            is_member = self._space.settle(graph) is graph
        if not is_member:
            draft.edit = before
            return False
        if name == "add_node":
            self.names[ids[0]] = values.pop(0) if LABELS in draft.node_columns else len(self.names)
        self.steps.append((name, *map(self.names.__getitem__, ids), *map(copy_if_mutable, values)))
        self.touched += ids
        self._done.append((name, ids))
        return True

    def ask(self, name: str, args: Any) -> None:
        self.steps.append((name, *args) if type(args) is tuple else (name, args))


class _TapeWalk(_Walk):
    """Draws its steps from a search's tape."""

    def __init__(self, draw: st.DrawFn, request: _Request, tape: Tape, domain: Domain) -> None:
        misses = tape.misses
        self.start = tape.graph(domain)
        super().__init__(domain.space, self.start, request.edits, request.queries)
        self._draw, self._request, self._tape, self._domain = draw, request, tape, domain
        self._scope = replace(
            tape.scopes[-1], name=self.names.__getitem__, picked=self.touched, is_sequence=True
        )
        self._asked: list[tuple[str, Case]] = []
        self._again: Case | None = None
        self._fresh_steps = 0
        if tape.source and tape.misses > misses:
            rng = tape.source.rng
            self._fresh_steps = max(
                rng.randint(0, request.max_steps), rng.randint(0, request.max_steps)
            )
            # Some edits are commoner in each sequence, so that some graphs grow and others dwindle.
            self.edits = [*self.edits, *rng.choices(self.edits, k=len(self.edits))]

    def run(self) -> None:
        tape = self._tape
        while len(self.steps) < self._request.max_steps and (
            tape.has_old_span or self._fresh_steps > 0
        ):
            self._fresh_steps -= 1
            tape.open()
            is_taken = False
            with suppress(Discard, UnsatisfiedAssumption):  # Such as from a pick in an empty graph.
                is_taken = self._step()
            tape.close() if is_taken else tape.drop()

    def _propose(self) -> _Proposal:
        assert self._tape.source is not None
        rng = self._tape.source.rng
        name, ids = self.propose(rng)
        if name in self._queries and self._asked and rng.random() < 0.4:
            name, self._again = rng.choice(self._asked[-3:])
        return name, ids

    def _step(self) -> bool:
        tape, scope, self._again = self._tape, self._scope, None
        name, ids = tape.step(scope, self._propose)
        if name in self.edits and len(ids) == EDITS[name]:
            values = [tape.value(self._domain, column) for column in self.draft.columns_for(name)]
            return self.take(name, ids, values)
        if name not in self._queries:
            return False
        scope.nodes, scope.edges = self.draft.edit.nodes, self.draft.edit.edges
        start, lost = len(tape.choices), tape.lost_picks
        tape.scopes.append(scope)
        try:
            if self._again:
                with tape.repeating(self._again):
                    args = self._draw(self._request.queries[name])
            else:
                args = self._draw(self._request.queries[name])
        finally:
            tape.scopes = [other for other in tape.scopes if other is not scope]
        if tape.lost_picks > lost and tape.source is None:  # A node takes its queries with it.
            return False
        self._asked.append((name, tape.choices[start:]))
        self.ask(name, args)
        return True


@st.composite
def _given_step(draw: st.DrawFn, request: _Request, walk: _Walk) -> bool:
    """Draws one more step under `@given`, or ends the sequence. Hypothesis can delete it whole."""
    if not draw(st.integers(0, 1 + request.max_steps // 2)):
        return False
    rng = Random(draw(st.integers(0, 2**16)))
    name, ids = walk.propose(rng)
    if name in request.queries:
        edit, names, offers = walk.draft.edit, walk.names, draw(OFFERS)
        recent = [v for v in walk.touched[-2:] if v in edit.nodes]
        pairs = [(names[u], names[v]) for u, v, _ in edit.edges]
        offers.append(Offer([names[v] for v in edit.nodes + recent], pairs))
        with suppress(UnsatisfiedAssumption):
            walk.ask(name, draw(request.queries[name]))
        offers.pop()
    elif name:
        values = list(map(partial(_given_value, draw, request, rng), walk.draft.columns_for(name)))
        if not (name == "add_node" and request.record.labels is not None and is_nan(values[0])):
            walk.take(name, ids, values)
    return True


def _given_value(draw: st.DrawFn, request: _Request, rng: Random, column: Column) -> Any:
    """A column that a rule supplies has no strategy, and takes 0 or 1 if the rule allows."""
    strategy = columns_in(request.record).get(column)
    return rng.getrandbits(1) if strategy is None else checked(column, draw(strategy))


def _draw_sequence(draw: st.DrawFn, request: _Request, /) -> EditSequence:
    if drawing := current_drawing():
        on_tape = _TapeWalk(draw, request, drawing.tape, drawing.domains.of(request.record))
        on_tape.run()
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
