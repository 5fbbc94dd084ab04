"""Families of directed graphs: DAGs, tournaments and flow networks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice, pairwise
from random import Random

from .. import exhaustive
from .._util import (
    Edge,
    breadth_first,
    components,
    move_to_front,
    neighbor_lists,
    positions,
    search_order,
    topological_order,
)
from .base import Family, forward
from .bounds import UNBOUNDED, Bounds, Draft, repair
from .shapes import directed_shape
from .shapes.parts import small_class, thinned


@dataclass(frozen=True)
class Dags(Family):
    max_in_degree: int = UNBOUNDED

    @property
    def listed_nodes(self) -> int:
        return 5

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        return (graph.edges for graph in exhaustive.dags(n, labeled=False))

    def edge_counts(self, n: int) -> range:
        counts = super().edge_counts(n)
        # The i-th node of a topological order has only i nodes to take its arcs from.
        cap = min(self.max_in_degree, n)
        most = cap * n - cap * (cap + 1) // 2
        if self.bounds.parallel_edges:
            most = self.max_in_degree * max(n - 1, 0)
        return range(counts.start, min(counts.stop, most + 1))

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if 0 < n <= 5 and rng.random() < 0.6:
            return self._with_repeats(rng, small_class(rng, n, "dags"))
        arcs = self._with_repeats(rng, forward(rng, n, directed_shape(rng, n)))
        if len(arcs) > self.bounds.max_edges or self.max_in_degree < n:
            rng.shuffle(arcs)
        return [(v, u) for u, v in arcs] if rng.random() < 0.2 else arcs

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        pairs = self._acyclic(n, pairs)
        entering = [0] * n

        def admit(v: int) -> bool:
            entering[v] += 1
            return entering[v] <= self.max_in_degree

        arcs = [(u, v) for u, v in pairs if admit(v)]
        draft = Draft(n, self.bounds)
        if self.bounds.connected == "reachable":
            for u, v in pairwise(move_to_front(topological_order(n, arcs) or [], 0)):
                if not entering[v] and admit(v):
                    arcs.append((u, v))
            # One arc into each node is enough to reach it.
            draft.offer({v: (u, v) for u, v in arcs}.values())
        elif self.bounds.connected:
            for before, part in pairwise(components(n, arcs)):
                source = next(v for v in part if not entering[v] and admit(v))
                arcs.append((before[-1], source))
            draft.span(arcs)
        if draft.edges and self.bounds.parallel_edges:
            # The draft would take the arcs that connect it a second time.
            draft.offer((Counter(arcs) - Counter(draft.edges)).elements())
        else:
            draft.offer(arcs)
        missing = self.bounds.min_edges - len(draft.edges)
        if missing > 0:
            # Nothing was dropped for `max_edges`, so `entering` still counts these arcs.
            order, taken = topological_order(n, arcs) or [], set(arcs)
            pointing_forward = (
                (order[i - step], order[i]) for step in range(1, n) for i in range(step, n)
            )
            new = (arc for arc in pointing_forward if arc not in taken)
            rounds = missing if self.bounds.parallel_edges else 0
            repeats = (arc for _ in range(rounds) for arc in pairwise(order))
            draft.offer(islice((arc for arc in chain(new, repeats) if admit(arc[1])), missing))
        return draft.edges

    def _acyclic(self, n: int, pairs: list[Edge]) -> list[Edge]:
        """If the arcs have a cycle, they all turn to point from the lower node to the higher."""
        arcs = [(u, v) for u, v in pairs if u != v]
        if self.bounds.connected == "reachable":
            arcs = [(u, v) if v else (v, u) for u, v in arcs]
        if topological_order(n, arcs) is None:
            arcs = [(min(arc), max(arc)) for arc in arcs]
        return arcs if self.bounds.parallel_edges else list(dict.fromkeys(arcs))


class Tournaments(Family):
    def edge_counts(self, n: int) -> range:
        return range(n * (n - 1) // 2, n * (n - 1) // 2 + 1)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        """Upsets in a ranking, or the tournament in which each beats the next half."""
        pairs = list(combinations(range(n), 2))
        if rng.random() < 0.1:
            return [(v, u) for u, v in pairs if v - u > n // 2]
        return [(v, u) for u, v in thinned(rng, pairs, rng.choice([0.05, 0.2, 0.5, 0.5]))]

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, Bounds())  # Undirected, so that it takes one arc of each pair.
        draft.offer([*pairs, *combinations(range(n), 2)])
        return draft.edges


class Networks(Family):
    """All digraphs, but with shapes in which node 0 mostly reaches every node."""

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if rng.random() < 0.25:
            return super().shape(rng, n)
        arcs = forward(rng, n, directed_shape(rng, n))
        arcs += [(v, u) for u, v in thinned(rng, arcs, rng.choice([0, 0, 0.15, 0.4, 1]))]
        arcs = self._with_repeats(rng, arcs)
        return repair(n, arcs, replace(self.bounds, connected="reachable"), rng)


class Acyclic(Family):
    """Digraphs without a cycle, for weights that are all negative.

    Unlike `Dags` it meets bounds on the degrees, since it directs the edges of an undirected graph.
    """

    @property
    def _undirected(self) -> Bounds:
        connected = bool(self.bounds.connected)
        return replace(self.bounds, directed=False, self_loops=False, connected=connected)

    def edge_counts(self, n: int) -> range:
        is_impossible = self.bounds.connected == "strongly" and n > 1
        return range(0) if is_impossible else self._undirected.edge_counts(n)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        arcs = repair(n, pairs, self._undirected, rng)
        if topological_order(n, arcs) is not None and (
            self.bounds.connected != "reachable"
            or len(breadth_first(neighbor_lists(n, arcs, directed=True), [0])) == n
        ):
            return arcs
        position = positions(search_order(n, arcs, range(n)))
        return [(u, v) if position[u] < position[v] else (v, u) for u, v in arcs]
