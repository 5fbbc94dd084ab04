"""Graphs that are smaller than a failing one, and that no chain of failing cuts leads to.

A bug that depends on the numbering or the weights is lost at nearly every cut, so the shrinker
stops above its minimum. These graphs change the size and the rest at once.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle
from random import Random

from .._families import Space
from .._graph import Edit, Graph, edit_of, edited
from .domain import Domain
from .streams import Shape, listed_shapes, mix, uniform


def smaller_graphs(rng: Random, domain: Domain, best: Graph) -> Iterator[Graph | None]:
    """An endless stream. It gives None where a try came to nothing, so that it never stalls."""
    space = domain.space
    narrow = replace(space, sizes=space.sizes[: bisect_right(space.sizes, best.n)])
    order = space.built_order(best)
    assert order is not None
    base = edited(best, edit_of(best).with_nodes(order))
    near, small = _near_shapes(rng, narrow, base), _small_shapes(rng, narrow, best)
    for shapes in cycle([near, small, near, mix(rng, narrow), small, uniform(rng, narrow)]):
        n, pairs = next(shapes, None) or next(near)
        if n == best.n and len(pairs) >= best.m:
            kept = rng.sample(pairs, max(best.m - rng.choice((1, 1, 2)), 0))
            pairs = space.family.repair(n, kept, rng)
        yield domain.graph(rng, n, pairs) if (n, len(pairs)) < (best.n, best.m) else None
        yield _cut_and_renumbered(rng, narrow, base) if shapes is near else None


def _small_shapes(rng: Random, space: Space, best: Graph) -> Iterator[Shape]:
    """The listed shapes that are smaller: the nearer to the best one's size, the more often."""
    groups = [
        [(n, pairs) for pairs in members if (n, len(pairs)) < (best.n, best.m)]
        for n, members in listed_shapes(space)
    ]
    groups = list(filter(None, groups))
    while groups:
        group = groups[-1 - int(min(len(groups), 4) * rng.random() ** 1.5)]
        # Most shapes are dense, but a smallest failing graph has about as many edges as this one.
        shapes = [rng.choice(group) for _ in range(rng.choice((1, 2, 4)))]
        yield min(shapes, key=lambda shape: abs(len(shape[1]) - best.m))


def _cut(rng: Random, space: Space, base: Graph) -> Edit | None:
    """One to three random steps down, each of which may come with a moved edge."""
    edit = edit_of(base)
    for _ in range(rng.choice((1, 1, 1, 2, 2, 3))):
        kind = rng.random()
        if not edit.edges or kind < 0.3:
            if len(edit.nodes) > 1:
                edit = edit.without_nodes([rng.choice(edit.nodes)])
        elif kind < 0.65:
            edit = edit.merged([rng.sample(rng.choice(edit.edges)[:2], 2)])
        else:
            edit = edit.with_edges(rng.sample(edit.edges, len(edit.edges) - 1))
    if space.family.repairs_anything and edit.edges and rng.random() < 0.5:
        edges = list(edit.edges)
        u, v, index = edges.pop(rng.randrange(len(edges)))
        other = rng.choice(edit.nodes)
        edges.append(rng.choice([(u, other, index), (other, v, index), (v, u, index)]))
        if rng.random() < 0.4:  # Fewer nodes may need more edges.
            edges.append((rng.choice(edit.nodes), rng.choice(edit.nodes), rng.randrange(base.m)))
        edit = edit.with_edges(edges)
    mended = space.mend(edit)
    if mended is None or (len(mended.nodes), len(mended.edges)) >= (base.n, base.m):
        return None
    return mended if base.m or not mended.edges else None


def _near_shapes(rng: Random, space: Space, base: Graph) -> Iterator[Shape]:
    """Cuts of the best graph in built order, to be given new numbers and values."""
    while True:
        edit = _cut(rng, space, base) or edit_of(base)
        graph = edited(base, edit.with_edges((u, v, 0) for u, v, _ in edit.edges))
        order = space.built_order(graph) or list(graph.nodes)
        yield graph.n, edit_of(graph).with_nodes(order).pairs()


def _cut_and_renumbered(rng: Random, space: Space, base: Graph) -> Graph | None:
    """A cut of the best graph that keeps its values, under new numbers."""
    edit = _cut(rng, space, base)
    if edit is None:
        return None
    if space.family.renumbered:
        edit = edit.with_nodes(rng.sample(edit.nodes, len(edit.nodes)))
    edges = [(u, v, index % base.m) for u, v, index in edit.edges]
    if rng.random() < 0.7:
        rng.shuffle(edges)
    return space.settle(edited(base, edit.with_edges(edges)))
