"""The one set of random edits.

`propose` picks the nodes for one of a `Draft`'s edits, and is all that an edit sequence needs. A
`Mutation` makes a few such edits at once, and larger moves that are built of them, and has the
family repair the result. The tables say how often each move comes for each purpose: to find a
smaller failure near a known one, a relative of a graph, or a graph with a higher score.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from random import Random
from typing import TYPE_CHECKING, Any

from .._families import lottery
from .._graph import EDITS, LABELS, Column, Draft, Edit, Graph, columns_of
from .patterns import edge_values
from .primitives import Floats, Integers
from .tape import CLOSE, OPEN, Case, Choice, graph_positions, repeated_spans, with_graph

if TYPE_CHECKING:
    from .domain import Domain


CUTS = lottery({"remove_node": 5, "merge_nodes": 6, "remove_edge": 7})
REWIRINGS = lottery({"add_edge": 4, "move_edge": 6, "move_terminal": 1})
NEIGHBORS = lottery(
    {
        "add_edge": 3,
        "remove_edge": 3,
        "move_edge": 3,
        "set_value": 3,
        "add_node": 1,
        "remove_node": 1,
    }
)
CLIMBS = lottery(
    {
        "add_edge": 6,
        "remove_edge": 4,
        "move_edge": 8,
        "cross_edges": 1,
        "set_value": 10,
        "shift_values": 4,
        "scale_values": 2,
        "reorder_edge": 4,
        "sort_edges": 2,
        "swap_numbers": 2,
        "move_terminal": 2,
        "subdivide": 2,
        "add_node": 1,
        "remove_node": 2,
        "merge_nodes": 1,
        "duplicate": 6,
        "saturate": 2,
        "deal_values": 1,
    }
)


def propose(rng: Random, name: str, edit: Edit, node: Callable[[], int]) -> tuple[int, ...]:
    """The nodes for an edit, with the help of `node`. An `IndexError` if there are none to pick."""
    if name == "add_node":
        return (max(edit.nodes, default=-1) + 1,)
    if name == "remove_node":
        return (node(),)
    if name == "add_edge" or (name == "merge_nodes" and rng.random() < 0.3):
        return node(), node()
    near = node()
    u, v, _ = rng.choice([edge for edge in edit.edges if near in edge[:2]] or edit.edges)
    if name == "move_edge":
        x = node()
        return u, v, *rng.choice(((u, x), (u, x), (x, v), (x, v), (x, node()), (v, u)))
    return (v, u) if name == "merge_nodes" and rng.random() < 0.5 else (u, v)


class Mutation:
    """Changes one graph. The ids of its nodes rise in built order, as `Space.mend` needs them."""

    def __init__(self, rng: Random, domain: Domain, graph: Graph) -> None:
        self._rng, self._domain = rng, domain
        order = domain.space.built_order(graph)
        self._is_member = order is not None
        self._ids = sorted(graph.nodes, key=(order or graph.nodes).__getitem__)
        self._draft = Draft(graph, self._ids)
        self._may_leave_family = False

    def make(self, move: str) -> None:
        """A move that does not apply, such as on an edge of a graph that has none, does nothing."""
        self._may_leave_family |= move not in ("remove_node", "remove_edge", "set_value", "shuffle")
        with suppress(LookupError, ValueError, ArithmeticError):
            if move in EDITS and move != "add_node":
                self._apply(move, *propose(self._rng, move, self._draft.edit, self._node))
            else:
                getattr(self, f"_{move}")()

    def result(self) -> tuple[Graph, dict[int, int | None]] | None:
        """A member of the family, and the new number of each old node. None if there is none."""
        draft, space = self._draft, self._domain.space
        edit = space.mend(draft.edit) if self._is_member else None
        if edit is None or (edit.edges and draft.edge_columns and not draft.edge_rows):
            return None
        if self._may_leave_family and not space.can_judge(edit):
            return None
        graph, numbers = space.settle(draft.graph(edit)), edit.numbers()
        moved = {v: numbers.get(own) for v, own in enumerate(self._ids)}
        return None if graph is None else (graph, moved)

    def _node(self) -> int:
        return self._rng.choice(self._draft.edit.nodes)

    def _apply(self, name: str, *ids: int) -> None:
        draft = self._draft
        draft.apply(name, ids, [self._value(column) for column in draft.columns_for(name)])
        if name == "add_edge" and self._rng.random() < 0.5:
            self._reorder_edge(-1)

    def _rows(self, column: Column) -> tuple[Any, list[int], int]:
        """The rows that hold a column, the ids in use, and the column's index in a row."""
        draft = self._draft
        if column.is_per_node:
            return draft.node_rows, draft.edit.nodes, draft.node_columns.index(column)
        ids = [index for _, _, index in draft.edit.edges]
        return draft.edge_rows, ids, draft.edge_columns.index(column)

    def _value(self, column: Column) -> Any:
        """Often one that the graph has, or the next number, since near ties decide much."""
        rng, values = self._rng, self._domain.values.get(column)
        rows, ids, index = self._rows(column)
        if values is None or (ids and column != LABELS and rng.random() < 0.5):
            value = rows[rng.choice(ids)][index]
            step = rng.choice((-1, 0, 0, 1)) if values and values.pool.are_numbers else 0
            return values.nearest(value + step) if values and step else value
        if values.pool.are_numbers and rng.random() < 0.4:
            return values.pool.values[rng.choice((0, -1))]
        return self._domain.value(rng, column)

    def _update(self, column: Column, change: Mapping[int, Any]) -> None:
        rows, _, index = self._rows(column)
        for own, value in change.items():
            rows[own] = (*rows[own][:index], value, *rows[own][index + 1 :])

    def _numbers(self) -> tuple[Column, Callable[[Any], Any], dict[int, Any]]:
        """A column of numbers, what brings a number into it, and its values by id."""
        all_values = self._domain.values
        column = self._rng.choice(
            [c for c, values in all_values.items() if values.pool.are_numbers and c != LABELS]
        )
        rows, ids, index = self._rows(column)
        return column, all_values[column].nearest, {own: rows[own][index] for own in ids}

    def _step(self, column: Column) -> Any:
        """A change of any order of magnitude, up to the width of the column's range."""
        values = self._domain.values[column].pool.values
        return _step(self._rng, values[-1] - values[0])

    def _set_value(self) -> None:
        rng = self._rng
        column = rng.choice(list(self._domain.values))
        rows, ids, index = self._rows(column)
        own, values = rng.choice(ids), self._domain.values[column]
        value = self._value(column)
        if values.pool.are_numbers and rng.random() < 0.5:
            value = values.nearest(rows[own][index] + self._step(column))
        if column != LABELS or all(rows[other][index] != value for other in ids):
            self._update(column, {own: value})

    def _shift_values(self) -> None:
        """Those of the edges into a node, out of it, or both ways so that paths keep their sums."""
        (column, nearest, old), node = self._numbers(), self._node()
        step = self._step(column)
        both = -step if self._draft.directed else step
        into, out = self._rng.choice(((step, 0), (0, step), (step, both)))
        edges = [] if column.is_per_node else self._draft.edit.edges
        steps = {i: into * (v == node) + out * (u == node) for u, v, i in edges if node in (u, v)}
        self._update(column, {i: nearest(old[i] + step) for i, step in steps.items()})

    def _scale_values(self) -> None:
        column, nearest, old = self._numbers()
        up, down = self._rng.choice(((2, 1), (1, 2)))
        self._update(column, {i: nearest(type(x)(x * up / down)) for i, x in old.items()})

    def _reorder_edge(self, position: int | None = None) -> None:
        rng, edges = self._rng, list(self._draft.edit.edges)
        edge = edges.pop(rng.randrange(len(edges)) if position is None else position)
        edges.insert(rng.choice((0, len(edges), rng.randint(0, len(edges)))), edge)
        self._draft.edit = self._draft.edit.with_edges(edges)

    def _sort_edges(self) -> None:
        """By an end, or by a value."""
        edit, end = self._draft.edit, self._rng.randrange(3)
        rank = edit.numbers() if end < 2 else self._numbers()[2]
        edges = sorted(edit.edges, key=lambda edge: rank[edge[end]])
        self._draft.edit = edit.with_edges(edges[:: self._rng.choice((1, -1))])

    def _swap_numbers(self) -> None:
        nodes = list(self._draft.edit.nodes)
        i, j = self._rng.sample(range(len(nodes)), 2)
        if self._rng.random() < 0.5:
            nodes[i], nodes[j] = nodes[j], nodes[i]
        else:
            nodes.insert(i, nodes.pop(j))
        self._draft.edit = self._draft.edit.with_nodes(nodes)

    def _shuffle(self) -> None:
        edit, sample = self._draft.edit, self._rng.sample
        edit = edit.with_nodes(sample(edit.nodes, len(edit.nodes)))
        self._draft.edit = edit.with_edges(sample(edit.edges, len(edit.edges)))

    def _move_terminal(self) -> None:
        edit = self._draft.edit
        roles = [role for role in ("root", "source", "target") if getattr(edit, role) is not None]
        moved: dict[str, Any] = {self._rng.choice(roles): self._node()}
        self._draft.edit = edit._replace(**moved)

    def _cross_edges(self) -> None:
        """Two edges swap ends, which keeps every degree."""
        for _ in range(8):
            (a, b, _), (c, d, _) = self._rng.sample(self._draft.edit.edges, 2)
            if not self._draft.directed and self._rng.random() < 0.5:
                c, d = d, c
            taken = {frozenset(edge[:2]) for edge in self._draft.edit.edges}
            if a != d and c != b and taken.isdisjoint(map(frozenset, [(a, d), (c, b)])):
                self._apply("move_edge", a, b, a, d)
                self._apply("move_edge", c, d, c, b)
                return

    def _add_node(self) -> int:
        """At the largest size, a node makes room. The new one never takes the id of an old one."""
        draft = self._draft
        if len(draft.edit.nodes) >= self._domain.space.sizes[-1]:
            draft.apply("remove_node", [self._node()])
        self._apply("add_node", node := len(draft.node_rows))
        return node

    def _saturate(self) -> None:
        """Give a node all the edges that it lacks, or those that another node has."""
        rng, edit, node, model = self._rng, self._draft.edit, self._node(), self._node()
        if rng.random() < 0.5:
            pairs = (
                [(node, v) for v in edit.nodes]
                if rng.random() < 0.5
                else [(v, node) for v in edit.nodes]
            )
        else:
            pairs = [
                (node, v) if u == model else (u, node) for u, v, _ in edit.edges if model in (u, v)
            ]
        taken = {frozenset(edge[:2]) for edge in edit.edges}
        for u, v in pairs:
            if u != v and frozenset((u, v)) not in taken:
                self._apply("add_edge", u, v)

    def _deal_values(self) -> None:
        """A fresh pattern of values on the edges, which may follow the numbers of their ends."""
        column, edit = self._rng.choice(self._draft.edge_columns), self._draft.edit
        values = edge_values(
            self._rng, self._domain.values[column].pool, len(edit.nodes), edit.pairs()
        )
        self._update(
            column, {edge[2]: value for edge, value in zip(edit.edges, values, strict=True)}
        )

    def _subdivide(self) -> None:
        """Put a new node on an edge, or beside it."""
        node = self._add_node()
        u, v, _ = self._rng.choice(self._draft.edit.edges)
        if self._rng.random() < 0.5:
            self._apply("move_edge", u, v, u, node)
        else:
            self._apply("add_edge", u, node)
        self._apply("add_edge", node, v)

    def _duplicate(self) -> None:
        """Copy a node, or a few adjacent ones, with their edges. Worst cases repeat a gadget."""
        rng, draft = self._rng, self._draft
        copies = [self._add_node()]
        while rng.random() < 0.3:
            copies.append(self._add_node())
        part = [rng.choice([v for v in draft.edit.nodes if v not in copies])]
        for _ in copies[1:]:
            rim = [
                v if u in part else u for u, v, _ in draft.edit.edges if (u in part) != (v in part)
            ]
            part += rng.sample(rim, min(1, len(rim)))
        alive = [v for v in copies if v in draft.edit.nodes]
        copy_of, edges = dict(zip(part, alive, strict=False)), []
        for u, v, index in draft.edit.edges:
            edges.append((u, v, index))
            if u in copy_of or v in copy_of:
                edges.append((copy_of.get(u, u), copy_of.get(v, v), len(draft.edge_rows)))
                draft.edge_rows.append(draft.edge_rows[index])
        draft.edit = draft.edit.with_edges(edges)
        if rng.random() < 0.5:
            self._apply("add_edge", *rng.sample((part[0], alive[0]), 2))


def _step(rng: Random, width: Any) -> Any:
    sign, width = rng.choice((-1, 1)), min(width, 2**64)
    if isinstance(width, float):
        return sign * width * 1e-4 ** rng.random()
    return sign * int((int(width) + 1) ** rng.random())


def relative(rng: Random, domain: Domain, graph: Graph) -> Graph | None:
    """The same graph, one an edit away, or one with the same degrees. Most are renumbered."""
    mutation, kind = Mutation(rng, domain, graph), rng.random()
    if kind < 0.45:
        for _ in range(rng.choice((1, 1, 2, 4))):
            mutation.make("cross_edges")
    elif kind < 0.8:
        mutation.make(rng.choice(NEIGHBORS))
    if rng.random() < 0.7:
        mutation.make("shuffle")
    found = mutation.result()
    return found[0] if found else None


def mutated(rng: Random, case: Case, moves: list[str]) -> Case | None:
    """The case with one of its graphs changed by these moves. Its picks follow their nodes."""
    positions = graph_positions(case)
    ordinal = rng.randrange(len(positions))
    _, graph, (domain, _) = case[positions[ordinal]]
    mutation = Mutation(rng, domain, graph)
    for move in moves:
        mutation.make(move)
    found = mutation.result()
    if found is None or (len(case) == 1 and _is_same(found[0], graph)):
        return None
    return with_graph(case, ordinal, *found)


def _is_same(graph: Graph, other: Graph) -> bool:
    """Unlike `==`, it sees the order of the edges, and runs no code of the user's."""
    parts = [
        (g.n, g.edges, g.root, g.source, g.target, columns_of(g).keys()) for g in (graph, other)
    ]
    columns = zip(columns_of(graph).values(), columns_of(other).values(), strict=False)
    return parts[0] == parts[1] and all(
        a is b for pair in columns for a, b in zip(*pair, strict=True)
    )


def varied(rng: Random, case: Case) -> Case:
    """The case with one change beside its graphs. What is left blank is for a source to fill."""
    leaves = [i for i, choice in enumerate(case) if choice.kind not in (OPEN, CLOSE, "graph")]
    if rng.random() < 0.4 and (groups := repeated_spans(case)):
        group = rng.choice(groups)
        start, stop, _, _ = rng.choice(group)
        span, where = case[start:stop], rng.choice(group).start
        if not any(choice.kind == "graph" for choice in span):
            if rng.random() < 0.4:
                return case[:start] + case[stop:]
            return case[:where] + rng.choice((span, [span[0], span[-1]])) + case[where:]
    if not leaves:
        return case
    position = rng.choice(leaves)
    kind, value, options = case[position]
    choice = Choice("blank")
    if isinstance(options, Integers | Floats) and rng.random() < 0.6:
        width = 2**16 if kind == "integer" else 1 + abs(value)
        with suppress(OverflowError):
            width = min(options.high - options.low, max(width, 2 * abs(value)))
            choice = Choice(kind, min(max(value + _step(rng, width), options.low), options.high))
    return [*case[:position], choice, *case[position + 1 :]]
