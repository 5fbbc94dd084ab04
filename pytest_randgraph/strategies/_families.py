"""What sets one family apart: the shapes it starts from, and how it repairs a near miss."""

from dataclasses import dataclass, replace
from itertools import combinations, islice, pairwise
from random import Random

from .. import generators
from .._topology import DisjointSets, Edge, components, topological_order
from . import _planar, _shapes
from ._bounds import UNBOUNDED, Bounds
from ._orders import places, search_order
from ._repair import Draft, repair


@dataclass(frozen=True)
class Family:
    """All graphs within `bounds`. Subclasses narrow this down."""

    bounds: Bounds = Bounds()

    rooted = False  # Node 0 of a shape is its root.
    renumbered = True  # Any numbering of a member is a member.

    def edge_counts(self, n: int) -> range:
        """Bounds the edges of the members with `n` nodes, and is empty if there are none."""
        return self.bounds.edge_counts(n)

    def keywords(self) -> dict[str, object]:
        """The user's keywords that differ from their defaults, for an error message."""
        defaults = vars(Bounds())
        return {name: value for name, value in vars(self.bounds).items() if value != defaults[name]}

    def obstacle(self, n: int) -> str:
        """Why there is no member with `n` nodes."""
        return self.bounds.obstacle(n)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        """Pairs that are worth testing, and are near to a member."""
        bounds = self.bounds
        pairs = _arcs(rng, n) if bounds.directed else _shapes.any_shape(rng, n)
        if bounds.self_loops:
            loops = [(v, v) for v in range(n)]
            pairs += _shapes.thinned(rng, loops, rng.choice([0, 0.1, 0.3, 0.6, 1]))
        if bounds.parallel_edges:
            share, repeats = rng.choice([0, 0.15, 0.5]), pairs
            while repeats := _shapes.thinned(rng, repeats, share):
                pairs = pairs + repeats
        if len(pairs) > bounds.max_edges:
            rng.shuffle(pairs)
        return pairs

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        """A member with `n` nodes that is close to `pairs`. A member comes back whole."""
        return repair(n, pairs, self.bounds, rng)


def _forward(rng: Random, n: int, pairs: list[Edge]) -> list[Edge]:
    """Direct `pairs` without a cycle, most often so that node 0 reaches far."""
    order = list(range(n))
    kind = rng.random()
    if kind < 0.25:
        order = search_order(n, pairs, order)
    elif kind < 0.4:
        rng.shuffle(order)
    place = places(order)
    return [(u, v) if place[u] < place[v] else (v, u) for u, v in pairs]


def _arcs(rng: Random, n: int) -> list[Edge]:
    if 0 < n <= 4 and rng.random() < 0.6:
        return _shapes.small_class(rng, n, "digraphs")
    arcs = _shapes.directed_shape(rng, n)
    if rng.random() < 0.5:
        arcs = _forward(rng, n, arcs)
    turned, doubled = rng.choice([0, 0, 0, 0.15, 0.5]), rng.choice([0, 0, 0.15, 0.4, 1])
    arcs = [(v, u) if rng.random() < turned else (u, v) for u, v in arcs]
    return arcs + [(v, u) for u, v in _shapes.thinned(rng, arcs, doubled)]


class Forests(Family):
    def edge_counts(self, n: int) -> range:
        counts = super().edge_counts(n)
        return range(counts.start, min(counts.stop, max(n, 1)))

    def shape(self, rng: Random, n: int) -> list[Edge]:
        pairs = _shapes.tree(rng, n)
        if not self.bounds.connected:
            return _shapes.thinned(rng, pairs, rng.choice([1, 0.9, 0.8, 0.6, 0.3]))
        if rng.random() < 0.25:  # The same tree, from another root.
            place = places(search_order(n, pairs, [rng.randrange(n)]))
            pairs = [(min(place[u], place[v]), max(place[u], place[v])) for u, v in pairs]
        return pairs

    def caps(self, n: int) -> list[int]:
        return [self.bounds.max_degree] * n

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, self.bounds, self.caps(n))
        draft.span(pairs)
        if self.bounds.connected:
            draft.link()
        return draft.edges


class Trees(Forests):
    rooted = True


class BinaryTrees(Trees):
    def caps(self, n: int) -> list[int]:
        return [2] + [3] * (n - 1)


@dataclass(frozen=True)
class TreesWithDegrees(Family):
    degrees: tuple[int, ...] = ()

    renumbered = False

    def edge_counts(self, n: int) -> range:
        return range(n - 1, n)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return list(generators.tree_with_degrees(self.degrees, seed=rng.getrandbits(63)).edges)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, self.bounds, self.degrees)
        parts, room = draft.parts, list(self.degrees)
        for u, v in pairs:
            a, b = parts.find(u), parts.find(v)
            left = room[a] + room[b] - 2
            # A part with no room left could never be joined to the rest.
            if a != b and (left or parts.count == 2) and draft.add(u, v):
                parts.union(a, b)
                room[parts.find(a)] = left
        ends = [
            [v for v in tree for _ in range(draft.room(v))] for tree in components(n, draft.edges)
        ]
        joined, *others = sorted(ends, key=len, reverse=True)
        for first, *rest in others:
            draft.add(joined.pop(), first)
            joined += rest
        return draft.edges


@dataclass(frozen=True)
class Regular(Family):
    degree: int | None = None

    def _of_degree(self, degree: int) -> Bounds:
        return replace(self.bounds, min_degree=degree, max_degree=degree)

    def _nearest_degree(self, n: int, wanted: int) -> int:
        options = [wanted, wanted - 1, wanted + 1, 2] if self.degree is None else [self.degree]
        return next(d for d in options if d >= 0 and self._of_degree(d).edge_counts(n))

    def edge_counts(self, n: int) -> range:
        return (self.bounds if self.degree is None else self._of_degree(self.degree)).edge_counts(n)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if n < 2:
            return []
        highest = min(n - 1, rng.choice([4, _shapes.DENSE_NODES**2 // n + 2]))
        degree = self._nearest_degree(n, rng.randint(0, highest))
        kind = rng.random()
        if kind < 0.45 and degree > 1 and n >= 2 * degree + 2:
            pairs = _thin_cuts(rng, n, degree)
        elif kind < 0.6:
            pairs = _shapes.circulant(rng, n, degree)
        elif kind < 0.7:
            pairs = _shapes.any_shape(rng, n)
        else:
            pairs = list(generators.regular(n, degree, seed=rng.getrandbits(63)).edges)
        return repair(n, pairs, self._of_degree(degree), rng)

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        distinct = len({(min(u, v), max(u, v)) for u, v in pairs if u != v})
        degree = self._nearest_degree(n, round(2 * distinct / max(n, 1)))
        return repair(n, pairs, self._of_degree(degree), rng)


def _thin_cuts(rng: Random, n: int, degree: int) -> list[Edge]:
    """Blocks that are regular but for a few ends, which the repair then joins across."""
    count = rng.randint(2, min(4, n // (degree + 1)))
    sizes = [degree + 1] * count
    spare = n - sum(sizes)
    start = min(spare, rng.choice([0, 0, 1]))  # A lone node may hold the blocks together.
    even = rng.random() < 0.5
    for turn in range(spare - start):
        sizes[turn % count if even else rng.randrange(count)] += 1
    pairs: list[Edge] = []
    for size in sizes:
        m = size * degree // 2 - (size * degree % 2 == 0 and rng.random() < 0.5)
        block = repair(size, [], Bounds(min_edges=m, max_edges=m, max_degree=degree), rng)
        pairs += _shapes.shifted(block, start)
        start += size
    return pairs


@dataclass(frozen=True)
class Dags(Family):
    max_in_degree: int = UNBOUNDED

    def edge_counts(self, n: int) -> range:
        counts = super().edge_counts(n)
        cap = min(self.max_in_degree, n)
        return range(counts.start, min(counts.stop, cap * n - cap * (cap + 1) // 2 + 1))

    def shape(self, rng: Random, n: int) -> list[Edge]:
        if 0 < n <= 5 and rng.random() < 0.6:
            return _shapes.small_class(rng, n, "dags")
        arcs = _forward(rng, n, _shapes.directed_shape(rng, n))
        if len(arcs) > self.bounds.max_edges or self.max_in_degree < n:
            rng.shuffle(arcs)
        return [(v, u) for u, v in arcs] if rng.random() < 0.2 else arcs

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        pairs = [(u, v) for u, v in dict.fromkeys(pairs) if u != v]
        if topological_order(n, pairs) is None:
            pairs = list(dict.fromkeys((min(u, v), max(u, v)) for u, v in pairs))
        entering = [0] * n

        def admit(v: int) -> bool:
            entering[v] += 1
            return entering[v] <= self.max_in_degree

        arcs = [(u, v) for u, v in pairs if admit(v)]
        draft = Draft(n, self.bounds)
        if self.bounds.connected:
            for before, part in pairwise(components(n, arcs)):
                source = next(v for v in part if not entering[v] and admit(v))
                arcs.append((before[-1], source))
            draft.span(arcs)
        draft.offer(arcs)
        missing = self.bounds.min_edges - len(draft.edges)
        if missing > 0:
            # Nothing was dropped for `max_edges`, so `entering` still counts these arcs.
            order, taken = topological_order(n, arcs) or [], set(arcs)
            free = (
                (order[place - step], order[place])
                for step in range(1, n)
                for place in range(step, n)
            )
            draft.offer(
                islice((arc for arc in free if arc not in taken and admit(arc[1])), missing)
            )
        return draft.edges


class Bipartite(Family):
    def shape(self, rng: Random, n: int) -> list[Edge]:
        if n < 2 or rng.random() < 0.6:
            return _shapes.any_shape(rng, n)
        left = rng.choice([n // 2, n // 2, rng.randint(1, n - 1)])
        most = min(3 * left * (n - left), _shapes.DENSE_NODES**2)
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


class Planar(Family):
    """Needs no repair of its own: to delete, contract or add a bridge keeps a graph planar."""

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return _planar.planar_shape(rng, n)


class Hamiltonian(Family):
    """The cycle runs through the nodes in the order in which they were built."""

    def edge_counts(self, n: int) -> range:
        return range(max(n, 3), self.bounds.capacity(n) + 1)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return _shapes.thinned(rng, _shapes.any_shape(rng, n), rng.choice([0.2, 0.5, 1, 1]))

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        return super().repair(n, [*pairs, *_shapes.cycle(n)], rng)


class Tournaments(Family):
    def edge_counts(self, n: int) -> range:
        return range(n * (n - 1) // 2, n * (n - 1) // 2 + 1)

    def shape(self, rng: Random, n: int) -> list[Edge]:
        """Upsets in a ranking, or the tournament in which each beats the next half."""
        pairs = list(combinations(range(n), 2))
        if rng.random() < 0.1:
            return [(v, u) for u, v in pairs if v - u > n // 2]
        return [(v, u) for u, v in _shapes.thinned(rng, pairs, rng.choice([0.05, 0.2, 0.5, 0.5]))]

    def repair(self, n: int, pairs: list[Edge], rng: Random) -> list[Edge]:
        draft = Draft(n, Bounds())  # Undirected, so that it takes one arc of each pair.
        draft.offer([*pairs, *combinations(range(n), 2)])
        return draft.edges
