"""DAGs, tournaments and bipartite graphs."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, combinations, islice, pairwise
from random import Random

from .. import exhaustive
from .._util import DisjointSets, Edge, components, topological_order
from .base import Family, forward
from .bounds import UNBOUNDED, Bounds
from .directed import with_repeats
from .orders import move_to_front
from .repair import Draft
from .shapes.mix import DENSE_NODES, any_shape, directed_shape
from .shapes.parts import small_class, thinned
from .shapes.trees import tree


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
            return with_repeats(rng, small_class(rng, n, "dags"), self.bounds)
        arcs = with_repeats(rng, forward(rng, n, directed_shape(rng, n)), self.bounds)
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


class Bipartite(Family):
    def shape(self, rng: Random, n: int) -> list[Edge]:
        if n < 2 or rng.random() < 0.65:
            return rng.choice([any_shape, any_shape, any_shape, tree])(rng, n)
        left = rng.choice([n // 2, n // 2, rng.randint(1, n - 1)])
        most = min(3 * left * (n - left), DENSE_NODES**2)
        count = rng.choice([rng.randint(n // 2, 2 * n), rng.randint(0, most)])
        return [(rng.randrange(left), rng.randrange(left, n)) for _ in range(count)]

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        # Element v stands for "the side of v", and v + n for "the other side".
        sides = DisjointSets(2 * n)
        even = []
        for u, v in pairs:
            if sides.find(u) != sides.find(v):
                sides.union(u, v + n)
                sides.union(u + n, v)
                even.append((u, v))
        return super().repair(n, even, rng)


class LeftFirst(Family):
    """Bipartite graphs whose nodes of one side all come before those of the other."""

    renumbered = False

    @property
    def listed_nodes(self) -> int:
        return 0

    def edge_counts(self, n: int) -> range:
        return range(n * n // 4 + 1 if n > 1 else 0)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        """The border goes where most edges cross it, and the others are dropped."""
        changes = [0] * n
        for pair in pairs:
            changes[min(pair)] += 1
            changes[max(pair)] -= 1
        crossing = list(accumulate(changes))
        last = crossing.index(max(crossing))
        return super().repair(n, [pair for pair in pairs if min(pair) <= last < max(pair)], rng)
