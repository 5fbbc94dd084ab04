"""The search for a smaller graph that still fails."""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import cycle
from time import monotonic
from typing import Any

from .._graph import Graph
from .._util import topological_order
from . import cuts
from .family import Family
from .sketch import Sketch
from .weights import simplify

# A cut that leaves the family costs no call, so the budget alone would not bound the work.
_SKETCHES_PER_CALL = 20
_SMALL_SHAPE_CALLS = 250
_WANDER_STEPS = 200
_FEW_NODES = 12


class _OutOfBudget(Exception):
    pass


def _size(graph: Graph) -> tuple[int, int]:
    return graph.n, graph.m


def _fingerprint(graph: Graph) -> int:
    """Unlike the graph's own hash, it sees the order of the edges."""
    return hash((graph.n, graph.edges, repr(graph.weights), graph.root, graph.labels))


class Search:
    """Holds the best failing graph so far, and tries to better it within a budget."""

    def __init__(
        self,
        graph: Graph,
        fails: Callable[[Graph], object],
        family: Family,
        max_calls: int,
        deadline: float = math.inf,
    ) -> None:
        self._best = graph
        self._sketch = Sketch.of(graph)
        self._fails = fails
        self._family = family
        self.calls_left = max_calls
        self._sketches_left = _SKETCHES_PER_CALL * max_calls
        self._deadline = deadline
        self._passing: set[int] = set()
        self.was_cut_short = True

    def run(self) -> Graph:
        with suppress(_OutOfBudget):
            self._descend()
            self._try_small_shapes()
            # Plain weights come before the long shot, which must not use up their calls.
            self._simplify_weights()
            self._descend()
            self._wander()
            self._simplify_weights()
            self._tidy()
            self.was_cut_short = False
        return self._best

    def _try(self, sketch: Sketch, *, same_size: bool = False) -> bool:
        """Mend the sketch, and make it the best if it is smaller and fails."""
        self._sketches_left -= 1
        if self.calls_left <= 0 or self._sketches_left < 0 or monotonic() > self._deadline:
            raise _OutOfBudget
        mended = self._family.mend(sketch)
        if mended is None:
            return False
        graph = mended.to_graph(self._best)
        if _size(graph) > _size(self._best) or (
            _size(graph) == _size(self._best) and not same_size
        ):
            return False
        key = _fingerprint(graph)
        if key in self._passing or (same_size and key == _fingerprint(self._best)):
            return False
        self.calls_left -= 1
        if not self._fails(graph):
            self._passing.add(key)
            return False
        self._best, self._sketch = graph, Sketch.of(graph)
        return True

    def _descend(self) -> None:
        """Cut until no cut fails: large pieces first, then single nodes and edges."""
        before = None
        while before != _size(self._best):
            before = _size(self._best)
            size = 2 * max(before)
            while size > 1:
                size = max(1, min(size, max(_size(self._best))) // 2)
                for cut in cuts.delete_nodes, cuts.contract_edges, cuts.delete_edges:
                    start = 0
                    while (sketch := cut(self._sketch, slice(start, start + size))) is not None:
                        if not self._try(sketch):
                            start += size
            if before == _size(self._best) and self._best.n <= _FEW_NODES:
                any(map(self._try, cuts.paired_cuts(self._sketch)))

    def _try_small_shapes(self) -> None:
        """Cuts cannot reach every smaller graph, so try the smallest ones outright."""
        best = self._best
        stop = self.calls_left - _SMALL_SHAPE_CALLS
        for shape in self._family.small_shapes(best.root is not None, best.n):
            if self.calls_left <= stop:
                return
            weights = cycle(best.weights or [self._family.weight_range[0]])
            edges = [(u, v, next(weights)) for u, v in shape.edges]
            root = None if best.root is None else shape.root or 0
            if self._try(Sketch(list(shape.nodes), edges, root)):
                self._descend()
                return

    def _wander(self) -> None:
        """Step among failing graphs of one size, in the hope that one of them can be cut."""
        rng = random.Random(0)
        home = self._best
        patience = _WANDER_STEPS
        reserve = self.calls_left // 4  # For the weights and the tidying that follow.
        while patience and self.calls_left > reserve and home.m and home.n <= _FEW_NODES:
            patience -= 1
            if self._try(cuts.nudged(self._sketch, rng), same_size=True):
                calls_before = self.calls_left
                self._descend()
                patience = max(0, patience - (calls_before - self.calls_left) // 4)
                if _size(self._best) < _size(home):
                    home, patience = self._best, _WANDER_STEPS
        self._best, self._sketch = home, Sketch.of(home)

    def _try_weight(self, group: list[int], weight: Any) -> bool:
        edges = list(self._sketch.edges)
        for index in group:
            edges[index] = *edges[index][:2], weight
        return self._try(self._sketch.with_edges(edges), same_size=True)

    def _simplify_weights(self) -> None:
        before = None
        while self._best.weights and before is not self._best:
            before = self._best
            weights = self._best.weights
            # Equal weights move together too, since a tie may be the cause.
            ties: dict[str, list[int]] = {}
            for index, weight in enumerate(weights):
                ties.setdefault(repr(weight), []).append(index)
            groups = [group for group in ties.values() if len(group) > 1]
            for group in groups + [[index] for index in range(len(weights))]:
                weight = self._sketch.edges[group[0]][2]
                simplify(weight, self._family.weight_range, partial(self._try_weight, group))

    def _tidy(self) -> None:
        """Number the nodes and sort the edges in the plainest way that still fails."""
        forward = self._best.directed and topological_order(self._best.n, self._best.edges)
        self._try(
            self._sketch._replace(nodes=forward or self._sketch.depth_first()), same_size=True
        )
        edges = self._sketch.edges
        if not self._best.directed:
            edges = [(min(u, v), max(u, v), weight) for u, v, weight in edges]
        for candidate in sorted(edges, key=lambda edge: edge[:2]), edges:
            if self._try(self._sketch.with_edges(candidate), same_size=True):
                return
