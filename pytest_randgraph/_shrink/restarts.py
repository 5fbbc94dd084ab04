"""Escapes a local minimum: when no cut still fails, try fresh smaller cases and mutations.

A bug that depends on the numbering, the weights or the other arguments is lost at nearly every cut,
so cutting stops above its minimum. These candidates change the size and the rest at once. Some are
as large as the best case, or have a few more edges. If one of those fails, the mutations go on from
there, and so the search walks among the failures until it comes near a smaller one.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, cycle
from random import Random
from typing import Any

from .._families import Space
from .._graph import columns_of, edit_of
from .._running import Discard
from .._sampling import (
    CLOSE,
    CUTS,
    OPEN,
    REWIRINGS,
    Case,
    Choice,
    Shape,
    Source,
    Tape,
    at_random,
    graph_positions,
    listed_shapes,
    mix,
    mutated,
    uniform,
    varied,
    with_graph,
)

# A failing graph with up to this many more edges than the best may lie nearer to a smaller one.
SPARE_EDGES = 3


class SmallerSource(Source):
    """Its graphs have fewer nodes than `size` says, or as many and at most a few more edges."""

    def __init__(self, seed: object, size: tuple[int, int]) -> None:
        super().__init__(seed)
        self._size = size

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.seed, self._size)

    def shapes(self, space: Space) -> Iterator[Shape]:
        rng, (most_nodes, most_edges) = self.rng, self._size
        space, smaller = _up_to(space, most_nodes), _up_to(space, most_nodes - 1)
        groups = [
            [(n, pairs) for pairs in members if (n, len(pairs)) < self._size]
            for n, members in listed_shapes(space)
        ]
        by_distance = sorted(chain(*groups), key=lambda s: abs(len(s[1]) - most_edges) - s[0])
        nearest, small, mixed = cycle(by_distance), at_random(rng, groups), mix(rng, smaller)
        others = [mixed, small, mix(rng, space), uniform(rng, smaller), mixed, uniform(rng, space)]
        # Every second shape is a listed one, the nearest in size first, since those never repeat.
        for stream in chain.from_iterable((nearest, other) for other in cycle(others)):
            n, pairs = next(stream, None) or next(mixed)
            if n == most_nodes and len(pairs) > most_edges + SPARE_EDGES:
                kept = rng.sample(pairs, max(most_edges - rng.randrange(3), 0))
                pairs = space.family.repair(n, kept, rng)
            yield n, pairs


def _up_to(space: Space, most_nodes: int) -> Space:
    """If it has no member so small, its smallest."""
    count, has_member = bisect_right(space.sizes, most_nodes), space.family.edge_counts
    sizes = list(filter(has_member, space.sizes[:count]))
    return replace(space, sizes=sizes or [next(filter(has_member, space.sizes))])


class Restarts:
    """Candidates for a case with at least one graph. Set `base` to walk on from another failure."""

    def __init__(self, rng: Random, best: Case) -> None:
        self.base = best
        self._rng = rng
        choices = [best[position] for position in graph_positions(best)]
        self._source = SmallerSource(rng.random(), max((c.value.n, c.value.m) for c in choices))
        # An example of the user's may have columns that a fresh graph would lack.
        self._may_be_fresh = all(
            columns_of(c.value).keys() == c.options[0].columns for c in choices
        )

    def __iter__(self) -> Iterator[Tape | None]:
        """Endless. It gives None where a try came to nothing, so that it never stalls."""
        while True:
            yield self._fresh() if self._may_be_fresh else None
            case = self._near()
            yield Tape(case, self._source) if case else None

    def _fresh(self) -> Tape | None:
        """A lone graph is drawn ahead, so that one which was tried before costs no call."""
        tape = Tape((), self._source)
        if len(self.base) == 1:
            try:
                tape.graph(self.base[0].options[0])
            except Discard:
                return None
        return Tape(tape.choices, self._source)

    def _near(self) -> Case | None:
        rng = self._rng
        moves = rng.choices(CUTS, k=rng.choice((0, 1, 1, 1, 1, 2, 2, 3)))
        moves += rng.choices(REWIRINGS, k=rng.choice((0, 0, 1, 1, 2)))
        kind = rng.random()
        moves += ["shuffle"] * (kind > 0.7) + ["set_value"] * (rng.random() < 0.5)
        case = mutated(rng, self.base, moves)
        if case and kind < 0.4 and self._may_be_fresh:
            case = self._dealt_anew(case)
        if case and (later := graph_positions(case)[1:]) and rng.random() < 0.5:
            case[rng.choice(later)] = Choice("blank")  # It may come back as the first's relative.
        if case and len(case) > 1:  # Keep the other choices, change a few, or draw them all again.
            if rng.random() < 0.3:
                return [c if c.kind in (OPEN, CLOSE, "graph") else Choice("blank") for c in case]
            for _ in range(rng.choice((0, 0, 1, 1, 2))):
                case = varied(rng, case)
        return case

    def _dealt_anew(self, case: Case) -> Case | None:
        """The shape of one graph alone, under new numbers and values."""
        positions = graph_positions(case)
        ordinal = self._rng.randrange(len(positions))
        _, graph, (domain, _) = case[positions[ordinal]]
        if (order := domain.space.built_order(graph)) is None:
            return None
        new = domain.graph(self._rng, graph.n, edit_of(graph).with_nodes(order).pairs())
        return with_graph(case, ordinal, new, dict.fromkeys(graph.nodes)) if new else None
