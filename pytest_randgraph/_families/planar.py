"""Planar graphs.

The shapes are planar by construction, and stay so under deletions and contractions. Planarity is
not cheap to decide, so it is tested only after other edits, and only on small graphs.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from random import Random

from .._util import DisjointSets, Edge, breadth_first, neighbor_lists
from .base import Family
from .shapes import any_shape, joined, subdivided
from .shapes.parts import Shape, cycle, lottery, shifted, star, thinned
from .shapes.simple import grid, tree

_MOST_TESTED_NODES = 100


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
        return (pairs for pairs in super().candidates(n) if self.can_judge(n, pairs))

    def can_judge(self, n: int, pairs: Sequence[Edge]) -> bool:
        return n <= _MOST_TESTED_NODES and _is_planar({(u, v) for u, v in pairs if u != v}, n)


def _is_planar(edges: set[Edge], n: int) -> bool:
    """The test of Demoucron, Malgrange and Pertuiset, which takes at least quadratic time.

    Draw a cycle, and then path after path, each across a face. The rest of the graph falls into
    fragments. One fits a face that holds all the drawn nodes that it touches, and it is never wrong
    to go on with the fragment that fits the fewest.
    """
    faces: list[list[int]] = []
    drawn: set[int] = set()
    while edges and (drawn or len(edges) > 8):  # The smallest graph that fails has nine edges.
        parts, fragments = DisjointSets(n), defaultdict(set)
        for u, v in edges:
            if u not in drawn and v not in drawn:
                parts.union(u, v)
        for edge in edges:
            fragments[next((parts.find(v) for v in edge if v not in drawn), edge)].add(edge)
        options = []
        for fragment in fragments.values():
            touched = drawn.intersection(chain(*fragment))
            options.append(([face for face in faces if touched <= set(face)], touched, fragment))
        fitting, touched, fragment = min(options, key=lambda option: len(option[0]))
        if drawn and len(touched) < 2:  # It hangs by one node at most, and is a problem of its own.
            if not _is_planar(fragment, n):
                return False
            edges = edges - fragment
            continue
        if drawn and not fitting:
            return False
        first, last = sorted(touched)[:2] if drawn else min(fragment)
        blocked = drawn - {first, last}
        usable = [e for e in fragment if blocked.isdisjoint(e) and (drawn or {*e} != {first, last})]
        parents, path = breadth_first(neighbor_lists(n, usable), [first]), [last]
        while last in parents and path[-1] != first:
            path.append(parents[path[-1]])
        edges = edges - {*pairwise(path), *pairwise(path[::-1])}
        if not drawn:
            edges -= {(first, last), (last, first)}  # It closes the cycle, or else is a bridge.
            faces = [path, path] if path[1:] else []
        else:
            faces.remove(face := fitting[0])
            face = face[face.index(first) :] + face[: face.index(first)]
            middle = face.index(last)
            faces += [face[:middle] + path[:-1], face[middle:] + path[:0:-1]]
        drawn.update(*faces)
    return True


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
