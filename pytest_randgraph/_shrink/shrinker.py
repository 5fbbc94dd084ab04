"""The descent from a failing graph to a smaller one that still fails."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import takewhile
from typing import Any

from .._families import Space, places
from .._graph import Edit, Graph, edit_of, edited
from .._running import Budget
from .._sampling import Column, Simplifier, default_simplifiers
from .._util import topological_order
from . import cuts

# An edit that leads to no new graph costs no call, so the calls alone would not bound the work.
_EDITS_PER_CALL = 20
_SMALL_MEMBER_CALLS = 250
_WANDER_STEPS = 200
_FEW_NODES = 12


class _OutOfBudget(Exception):
    pass


def _size(graph: Graph) -> tuple[int, int]:
    return graph.n, graph.m


def _fingerprint(graph: Graph) -> int:
    """Unlike the graph's own hash, it sees the order of the edges, and the data."""
    values = repr((graph.weights, graph.node_data, graph.edge_data))
    return hash(
        (graph.n, graph.edges, graph.labels, graph.root, graph.source, graph.target, values)
    )


class Shrinker:
    """Holds the `best` failing graph so far, and tries to better it within `space` and `budget`.

    It spends one call of the budget for each call of `fails`. `simplifiers` say how the values
    of each column get plainer; by default, weights move toward zero within the space's range.

    `_base` is the best graph with its nodes in built order, as `Space.mend` needs them, and
    `_edit` turns it into the best graph. Every candidate is another edit of `_base`.
    """

    def __init__(
        self,
        graph: Graph,
        fails: Callable[[Graph], object],
        space: Space,
        budget: Budget,
        simplifiers: Mapping[Column, Simplifier] | None = None,
    ) -> None:
        self.best = graph
        self.was_cut_short = True
        self._fails = fails
        self._space = space
        self._budget = budget
        self._simplifiers = {**default_simplifiers(space), **(simplifiers or {})}
        self._edits_left = _EDITS_PER_CALL * budget.calls_left
        self._tried = {_fingerprint(graph): True}

    def run(self) -> Graph:
        order = self._space.built_order(self.best)
        if order is None:  # Without its witness, no edit is known to stay in the family.
            return self.best
        self._adopt(self.best, order)
        with suppress(_OutOfBudget):
            self._descend()
            self._try_small_members()
            # Simplify the values first: `_wander` may spend most of the remaining calls.
            self._simplify_values()
            self._descend()
            self._wander()
            self._simplify_values()
            self._tidy()
            self.was_cut_short = False
        return self.best

    def _adopt(self, graph: Graph, built_order: list[int]) -> None:
        self.best, self._order = graph, built_order
        self._base = edited(graph, edit_of(graph).with_nodes(built_order))
        place = places(built_order)
        self._edit = edit_of(self._base).with_nodes(place[v] for v in graph.nodes)

    def _try(self, edit: Edit, *, same_size: bool = False) -> bool:
        """Mend the edit, and adopt its graph if that is smaller and fails."""
        self._check_budget()
        mended = self._space.mend(edit)
        if mended is None:
            return False
        size, m = (len(mended.nodes), len(mended.edges)), self._base.m
        if size > _size(self.best) or (size == _size(self.best) and not same_size):
            return False
        if any(index >= m for _, _, index in mended.edges):
            if not m:  # There is no weight for an added edge to borrow.
                return False
            mended = mended.with_edges((u, v, index % m) for u, v, index in mended.edges)
        order = sorted(range(size[0]), key=mended.nodes.__getitem__)
        return self._try_graph(edited(self._base, mended), order, may_return=True)

    def _try_graph(self, candidate: Graph, built_order: list[int], *, may_return: bool) -> bool:
        """Only `may_return` adopts a graph for a second time: values must not go in a circle."""
        graph = self._space.settle(candidate)
        if graph is None:
            return False
        key = _fingerprint(graph)
        if key not in self._tried:
            self._budget.spend()
            self._tried[key] = bool(self._fails(graph))
        elif not may_return or key == _fingerprint(self.best):
            return False
        if self._tried[key]:
            self._adopt(graph, built_order)
        return self._tried[key]

    def _check_budget(self) -> None:
        self._edits_left -= 1
        if self._budget.is_spent or self._edits_left < 0:
            raise _OutOfBudget

    def _descend(self) -> None:
        """Cut until no cut fails: large pieces first, then single nodes and edges."""
        before = None
        while before != _size(self.best):
            before = _size(self.best)
            size = 2 * max(before)
            while size > 1:
                size = max(1, min(size, max(_size(self.best))) // 2)
                for cut in cuts.delete_nodes, cuts.contract_edges, cuts.delete_edges:
                    start = 0
                    while (edit := cut(self._edit, slice(start, start + size))) is not None:
                        if not self._try(edit):
                            start += size
            if before == _size(self.best) and self.best.n <= _FEW_NODES:
                may_glue = self._space.family.repairs_anything
                any(map(self._try, cuts.small_cuts(self._edit, may_glue)))

    def _small_members(self) -> Iterator[Edit]:
        """The smallest members, whose nodes and edges take the values of the first ones here."""
        family, rng = self._space.family, random.Random(0)
        most = min(self.best.n, family.listed_nodes)
        for n in takewhile(lambda n: n <= most, self._space.sizes):
            for pairs in family.members(n):
                root, source, target = self._space.pick_terminals(rng, n, pairs)
                # A terminal that the space does not ask for is kept all the same.
                picked = zip(self._edit.terminals, (root, source, target), strict=True)
                yield Edit.whole(n, pairs, *(None if old is None else v or 0 for old, v in picked))

    def _try_small_members(self) -> None:
        """Cuts cannot reach every smaller graph, so try the smallest ones outright."""
        tried = len(self._tried)
        for edit in self._small_members():
            size = len(edit.nodes), len(edit.edges)
            if len(self._tried) - tried >= _SMALL_MEMBER_CALLS:
                return
            if size < _size(self.best) and self._try(edit):
                self._descend()
                return

    def _wander(self) -> None:
        """Step among failing graphs of one size, in the hope that one of them can be cut."""
        rng, may_rewire = random.Random(0), self._space.family.repairs_anything
        home = self.best, self._order
        patience = _WANDER_STEPS
        # The rest is for the values and the tidying that follow.
        stop = len(self._tried) + self._budget.calls_left * 3 / 4
        while (
            patience > 0 and len(self._tried) < stop and self.best.m and self.best.n <= _FEW_NODES
        ):
            patience -= 1
            if self._try(cuts.nudged(self._edit, rng, may_rewire), same_size=True):
                tried = len(self._tried)
                self._descend()
                patience -= (len(self._tried) - tried) // 4
                if _size(self.best) < _size(home[0]):
                    home, patience = (self.best, self._order), _WANDER_STEPS
        self._adopt(*home)

    def _simplify_values(self) -> None:
        before = None
        while before is not self.best:
            before = self.best
            for column, simplify in self._simplifiers.items():
                for group in column.groups(self.best):
                    if group[-1] < len(values := column.of(self.best)):
                        simplify(values[group[0]], partial(self._try_value, column, group))

    def _try_value(self, column: Column, group: list[int], value: Any) -> bool:
        self._check_budget()
        graph = column.changed(self.best, group, value)
        return graph is not None and self._try_graph(graph, self._order, may_return=False)

    def _tidy(self) -> None:
        """Number the nodes and sort the edges in the plainest way that still fails."""
        base = self._base
        forward = base.directed and topological_order(base.n, base.edges)
        self._try(self._edit.with_nodes(forward or self._edit.depth_first()), same_size=True)
        number, edges = places(self._edit.nodes), self._edit.edges
        if not base.directed:
            edges = [(u, v, i) if number[u] < number[v] else (v, u, i) for u, v, i in edges]
        for candidate in sorted(edges, key=lambda e: (number[e[0]], number[e[1]])), edges:
            if candidate == self._edit.edges or self._try(
                self._edit.with_edges(candidate), same_size=True
            ):
                return
