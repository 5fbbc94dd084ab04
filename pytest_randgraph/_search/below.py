"""Graphs that are smaller than a failing one, and that no chain of failing cuts leads to.

A bug that depends on the numbering or the weights is lost at nearly every cut, so the shrinker
stops above its minimum. These graphs change the size and the rest at once.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, cycle
from random import Random

from .._families import Space
from .._graph import Edit, Graph, edit_of, edited
from .._sampling import Column, Domain, Shape, at_random, listed_shapes, mix, uniform
from .._util import Edge

# A failing graph with up to this many more edges than the best may lie nearer to a smaller one.
_SPARE_EDGES = 3


class Below:
    """Fresh graphs that are smaller than `best`, in turn with changed copies of a failing graph.

    Some are of the same size as `best`, or a little larger. If one of those fails, pass it to
    `move_to`: the copies are then made of it, and so the search walks among the failures.
    """

    def __init__(self, rng: Random, domain: Domain, best: Graph) -> None:
        self._rng = rng
        self._domain = domain
        self._size = best.n, best.m
        self._space = _up_to(domain.space, best.n)
        self._base = best
        self.move_to(best)

    def move_to(self, graph: Graph) -> None:
        if (order := self._space.built_order(graph)) is not None:
            self._base = edited(graph, edit_of(graph).with_nodes(order))
            self._own_order = sorted(graph.nodes, key=order.__getitem__)

    def __iter__(self) -> Iterator[Graph | None]:
        """Endless. It gives None where a try came to nothing, so that it never stalls."""
        rng, space = self._rng, self._space
        smaller = _up_to(space, self._size[0] - 1) if space.sizes[1:] else space
        groups = [
            [(n, pairs) for pairs in members if (n, len(pairs)) < self._size]
            for n, members in listed_shapes(space)
        ]
        nearest, small = self._nearest_first(groups), at_random(rng, groups)
        streams = [nearest, mix(rng, smaller), small, mix(rng, space), nearest]
        streams += [uniform(rng, smaller), nearest, mix(rng, smaller), small, uniform(rng, space)]
        for shapes in cycle(streams):
            shape = next(shapes, None)
            yield shape and self._fresh(*shape)
            yield self._bypassed() if rng.random() < 0.15 else self._changed_copy()

    def _nearest_first(self, groups: list[list[Shape]]) -> Iterator[Shape]:
        """Each shape in turn, starting with those whose size is most like the best one's."""
        (n, m), shapes = self._size, list(chain.from_iterable(groups))
        return cycle(sorted(shapes, key=lambda shape: n - shape[0] + abs(len(shape[1]) - m)))

    def _fresh(self, n: int, pairs: list[Edge]) -> Graph | None:
        rng, (most_nodes, most_edges) = self._rng, self._size
        if n == most_nodes and len(pairs) > most_edges + _SPARE_EDGES:
            kept = rng.sample(pairs, max(most_edges - rng.randrange(3), 0))
            pairs = self._space.family.repair(n, kept, rng)
        return self._domain.graph(rng, n, pairs) if self._fits(n, len(pairs)) else None

    def _fits(self, n: int, m: int) -> bool:
        return (n, m - _SPARE_EDGES) <= self._size

    def _changed_copy(self) -> Graph | None:
        rng, base, space = self._rng, self._base, self._space
        edit = edit_of(base).with_nodes(self._own_order)
        for _ in range(rng.choice((0, 1, 1, 1, 1, 2, 2, 3))):
            edit = _cut(rng, edit, space.family.repairs_anything)
        for _ in range(rng.choice((0, 0, 1, 1, 2)) if space.family.repairs_anything else 0):
            edit = _rewired(rng, edit, base.m)
        mended = space.mend(edit)
        if mended is None or not self._fits(len(mended.nodes), len(mended.edges)):
            return None
        if mended.edges and not base.m:  # There are no values for an edge to borrow.
            return None
        edit = mended.with_edges((u, v, index % base.m) for u, v, index in mended.edges)
        kind = rng.random()
        if kind < 0.4:  # The shape alone, under new numbers and values.
            graph = edited(base, edit)
            order = space.built_order(graph)
            if order is None:
                return None
            return self._domain.graph(rng, graph.n, edit_of(graph).with_nodes(order).pairs())
        if kind < 0.7 and space.family.renumbered:
            edit = edit.with_nodes(rng.sample(edit.nodes, len(edit.nodes)))
            edit = edit.with_edges(rng.sample(edit.edges, len(edit.edges)))
        return space.settle(self._with_a_new_value(edited(base, edit)))

    def _with_a_new_value(self, graph: Graph) -> Graph:
        pools = list(self._domain.pools.items())
        if not pools or self._rng.random() < 0.5:
            return graph
        column, pool = self._rng.choice(pools)
        place = int(self._rng.random() * len(column.of(graph)))
        return column.changed(graph, [place], *pool.sample(self._rng, 1)) or graph

    def _bypassed(self) -> Graph | None:
        """An edge is contracted, and the other edges of its lost end take on its weight. Unlike a
        plain contraction, that keeps the length of the routes that used it."""
        base, pool = self._base, self._domain.pools.get(Column("weights"))
        if not (base.weights and pool and pool.are_numbers):
            return self._changed_copy()
        index = self._rng.randrange(base.m)
        kept, lost = self._rng.sample(base.edges[index], 2)
        weights = list(base.weights)
        for place in (place for place, edge in enumerate(base.edges) if lost in edge):
            with suppress(ArithmeticError, TypeError):  # Such as infinite decimals.
                (weights[place],) = pool.nearest([weights[place] + base.weights[index]])
        edit = self._space.mend(edit_of(base).with_nodes(self._own_order).merged([(kept, lost)]))
        if edit is None or any(index >= base.m for _, _, index in edit.edges):
            return None
        return self._space.settle(edited(base.replace(weights=weights), edit))


def _up_to(space: Space, most_nodes: int) -> Space:
    return replace(space, sizes=space.sizes[: bisect_right(space.sizes, most_nodes)])


def _cut(rng: Random, edit: Edit, may_glue: bool) -> Edit:
    """One node or edge less."""
    kind = rng.random()
    if len(edit.nodes) > 1 and (kind < 0.35 or not edit.edges):
        pair = rng.sample(edit.nodes, 2)
        return edit.merged([pair]) if may_glue and kind < 0.1 else edit.without_nodes(pair[:1])
    if not edit.edges:
        return edit
    edges = list(edit.edges)
    u, v, _ = edges.pop(rng.randrange(len(edges)))
    return edit.merged([rng.sample((u, v), 2)]) if kind < 0.65 else edit.with_edges(edges)


def _rewired(rng: Random, edit: Edit, old_edges: int) -> Edit:
    """An edge is moved or turned, or one is added: fewer nodes may need more edges."""
    if not edit.edges:
        return edit
    edges, (a, b) = list(edit.edges), rng.choices(edit.nodes, k=2)
    if rng.random() < 0.4:
        return edit.with_edges([*edges, (a, b, rng.randrange(old_edges))])
    place = rng.randrange(len(edges))
    u, v, index = edges[place]
    edges[place] = rng.choice([(u, a, index), (a, v, index), (a, b, index), (v, u, index)])
    return edit.with_edges(edges)
