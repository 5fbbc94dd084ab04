"""Planar graphs.

Planarity is not cheap to decide, so it is never tested. The shapes are planar by construction, and
only edits that keep a graph planar are allowed.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, product
from random import Random

from .._util import Edge
from .base import Family
from .shapes.mix import any_shape, joined, subdivided
from .shapes.parts import Shape, cycle, lottery, shifted, star, thinned
from .shapes.simple import grid, tree


class Planar(Family):
    """Needs no repair of its own: to delete, contract or add a bridge keeps a graph planar."""

    fallbacks = cycle, star
    repairs_anything = False

    @property
    def listed_nodes(self) -> int:
        return 6

    def shape(self, rng: Random, n: int) -> list[Edge]:
        return _planar_shape(rng, n)

    def candidates(self, n: int) -> Iterable[Sequence[Edge]]:
        return (pairs for pairs in super().candidates(n) if not _has_kuratowski_minor(pairs))


def _has_kuratowski_minor(pairs: Sequence[Edge]) -> bool:
    """On six nodes, K3,3 can only be a subgraph, and K5 is one contraction away at most."""
    edges = set(map(frozenset, pairs))
    for left in combinations(range(6), 3):
        right = [v for v in range(6) if v not in left]
        if edges.issuperset(map(frozenset, product(left, right))):
            return True
    for u, v in pairs:
        contracted = {frozenset(u if end == v else end for end in edge) for edge in edges}
        if len(contracted - {frozenset([u])}) == 10:
            return True
    return any(sum(v not in edge for edge in edges) == 10 for v in range(6))


def _planar_shape(rng: Random, n: int) -> list[Edge]:
    if n < 3:
        return any_shape(rng, n)
    return rng.choice(_MIX)(rng, n)


def _triangulation(rng: Random, n: int) -> list[Edge]:
    """Flips lead from any triangulation to any other, and every planar graph lies in one."""
    # The face to the left of the arc (u, v) has the third corner `apex[u, v]`.
    apex: dict[Edge, int] = {}

    def add_faces(*faces: tuple[int, int, int]) -> None:
        for a, b, c in faces:
            apex[a, b], apex[b, c], apex[c, a] = c, a, b

    add_faces((0, 1, 2), (2, 1, 0))
    edges = [(0, 1), (1, 2), (0, 2)]
    for new in range(3, n):
        a, b = rng.sample(rng.choice(edges), 2)
        c = apex[a, b]
        add_faces((a, b, new), (b, c, new), (c, a, new))
        edges += [(a, new), (b, new), (c, new)]
    evening_out = rng.random() < 0.5  # Toward the octahedron and the icosahedron.
    degrees = [0] * n
    for u, _ in apex:
        degrees[u] += 1
    for _ in range(rng.choice([0, n, 6 * n])):
        index = rng.randrange(len(edges))
        a, b = edges[index]
        c, d = apex[a, b], apex[b, a]
        less_even = degrees[c] + degrees[d] >= degrees[a] + degrees[b]
        if c == d or (c, d) in apex or (evening_out and less_even):
            continue
        del apex[a, b], apex[b, a]
        add_faces((a, d, c), (b, c, d))
        edges[index] = c, d
        for node, change in (a, -1), (b, -1), (c, 1), (d, 1):
            degrees[node] += change
    return thinned(rng, edges, rng.uniform(0.3, 1.3))


def _polygon(rng: Random, n: int) -> list[Edge]:
    """A cycle with chords that do not cross."""
    corners, chords = list(range(n)), []
    while len(corners) > 3:
        corner = rng.randrange(1, len(corners) - 1)
        chords.append((corners[corner - 1], corners[corner + 1]))
        del corners[corner]
    return cycle(n) + thinned(rng, chords, rng.choice([0, 0.3, 0.6, 1]))


def _wheel(rng: Random, n: int) -> list[Edge]:
    """A rim with a hub on one side of it, or on both."""
    hubs = rng.randint(1, 2)
    spokes = [(hub, v) for hub in range(hubs) for v in range(hubs, n)]
    return spokes + thinned(rng, shifted(cycle(n - hubs), hubs), rng.choice([0, 0.6, 1, 1]))


def _joined(rng: Random, n: int) -> list[Edge]:
    return joined(rng, n, _planar_shape, most_bridges=1)


def _subdivided(rng: Random, n: int) -> list[Edge]:
    return subdivided(rng, n, _planar_shape)


_MIX: list[Shape] = lottery(
    {
        _triangulation: 9,
        _polygon: 2,
        _wheel: 1,
        grid: 1,
        tree: 1,
        _joined: 4,
        _subdivided: 2,
    }
)
