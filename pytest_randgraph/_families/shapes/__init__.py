"""The shapes that the strategies aim at bugs.

A shape is a list of pairs on the nodes `0..n-1`, numbered in the order in which they were
built. It may hold repeats and loops, or miss a family in any other way: the family repairs it.

This file has the shapes that are made of `simple` ones, and the mix of them all.
"""

from itertools import combinations, pairwise, product
from random import Random

from ..._util import Edge
from . import simple
from .parts import Shape, clique, cycle, lottery, shifted, small_class, star, thinned
from .simple import tree

# Dense shapes have a quadratic number of edges, so in a larger graph they are only a part.
DENSE_NODES = 64
_CATALOG_NODES = 6


def any_shape(rng: Random, n: int) -> list[Edge]:
    if n < 2:
        return []
    if n == 2 or (n <= _CATALOG_NODES and rng.random() < 0.4):
        return small_class(rng, n, "graphs")
    mix = _MIX if n <= DENSE_NODES else _SPARSE_MIX
    return rng.choice(mix)(rng, n)


def directed_shape(rng: Random, n: int) -> list[Edge]:
    """More often a network, since algorithms on arcs look for routes."""
    if n > 3 and rng.random() < 0.36:
        return rng.choice(_NETWORK_MIX)(rng, n)
    return any_shape(rng, n)


def _block(rng: Random, n: int) -> list[Edge]:
    """A part of a larger shape. Often a clique or a cycle, the usual extreme cases."""
    kind = rng.random()
    if kind < 0.2 and n <= 7:
        return clique(n)
    if kind < 0.35 and n > 2:
        return cycle(n)
    if kind < 0.45 and n > 2:
        return _with_hub(rng, n)
    return any_shape(rng, n)


def joined(rng: Random, n: int, part: Shape = _block, most_bridges: int = 2) -> list[Edge]:
    """Two shapes: apart, sharing a node, or with a bridge or two between them."""
    cut = rng.randint(1, n - 1)
    if rng.random() < 0.7:
        cut = (cut + n // 2) // 2
    how = rng.choice(["apart", "apart", "shared", "bridged", "bridged"])
    start = cut - (how == "shared" and cut > 1)
    edges = part(rng, cut) + shifted(part(rng, n - start), start)
    bridges = rng.choice([1, 1, most_bridges]) if how == "bridged" else 0
    return edges + [(rng.randrange(cut), rng.randrange(cut, n)) for _ in range(bridges)]


def subdivided(rng: Random, n: int, part: Shape = _block) -> list[Edge]:
    core = rng.randint((n + 1) // 2, n - 1)
    edges = part(rng, core) or [(0, 1)]
    for middle in range(core, n):
        u, v = edges.pop(rng.randrange(len(edges)))
        edges += [(u, middle), (middle, v)]
    return edges


def _decorated(rng: Random, n: int) -> list[Edge]:
    """A core, often a clique, with leaves, tails or nodes of low degree attached."""
    core = rng.randint(max(2, n // 3), n - 1)
    is_clique = core <= 8 and rng.random() < 0.5
    edges = clique(core) if is_clique else any_shape(rng, core)
    tails, most_ties = rng.choice([0, 0.5, 1]), rng.choice([1, 1, 2, 3])
    for v in range(core, n):
        anchors = rng.sample(range(core), min(core, rng.randint(1, most_ties)))
        if v > core and rng.random() < tails:
            anchors[0] = v - 1
        edges += [(u, v) for u in anchors]
    return edges


def _whiskered(rng: Random, n: int) -> list[Edge]:
    """A shape with a leaf on some of its nodes, which misleads greedy matchings and covers."""
    core = n - rng.choice([2, 2, rng.randint(1, n // 2)]) if n > 3 else 2
    return any_shape(rng, core) + list(
        zip(rng.sample(range(core), core), range(core, n), strict=False)
    )


def _blown_up(rng: Random, n: int) -> list[Edge]:
    """A smaller shape whose nodes become cliques, with its edges between them."""
    groups: list[range] = []
    start = 0
    top = rng.choice([3, 3, 4, 5])
    while start < n:
        groups.append(range(start, min(n, start + rng.choice([1, 3, top]))))
        start = groups[-1].stop
    edges = [pair for group in groups for pair in combinations(group, 2)]
    outline = (
        rng.choice([tree, simple.tree_with_chords, any_shape])(rng, len(groups))
        if groups[1:]
        else []
    )
    return edges + [(rng.choice(groups[a]), rng.choice(groups[b])) for a, b in outline]


def _copies(rng: Random, n: int) -> list[Edge]:
    """Copies of one small shape, which make ties and symmetry.

    They lie apart, in a chain or in a ring. Each node that is left over is joined to all of them.
    """
    size = rng.randint(2, max(2, min(n // 2, 12)))
    block = _block(rng, size)
    starts = range(n % size, n, size)
    edges = [edge for start in starts for edge in shifted(block, start)]
    for hub in range(n % size):
        ports = rng.sample(range(size), rng.choice([1, 1, 2, size]))
        edges += [(hub, start + port) for start, port in product(starts, ports)]
    ties = rng.choice([[], starts, [*starts, starts[0]]])
    return edges + [(u + size - 1, v) for u, v in pairwise(ties)]


def _with_hub(rng: Random, n: int) -> list[Edge]:
    spokes = thinned(rng, star(n), rng.choice([0.5, 1]))
    return spokes + shifted(any_shape(rng, n - 1), 1)


def _complement(rng: Random, n: int) -> list[Edge]:
    taken = set(any_shape(rng, n))
    return [(u, v) for u, v in combinations(range(n), 2) if not {(u, v), (v, u)} & taken]


# The shares come from the benchmark in benchmarks/challenges.
_SPARSE_MIX: list[Shape] = lottery(
    {
        simple.scattered: 5,
        tree: 3,
        simple.tree_with_chords: 7,
        simple.leafless: 4,
        simple.cycle_with_chords: 3,
        simple.rival_routes: 3,
        simple.band: 4,
        simple.ears: 5,
        simple.layers: 1,
        simple.grid: 1,
        simple.tours: 1,
        simple.triangles: 3,
        simple.chordal: 3,
        simple.regular: 4,
        simple.symmetric: 4,
        joined: 22,
        subdivided: 3,
        _whiskered: 4,
        _decorated: 5,
        _blown_up: 11,
        _copies: 4,
        _with_hub: 2,
    }
)
_MIX = _SPARSE_MIX + lottery({simple.dense: 10, simple.multipartite: 2, _complement: 2})
_NETWORK_MIX: list[Shape] = lottery(
    {
        simple.layers: 3,
        simple.routes: 3,
        simple.crossing_routes: 3,
        simple.grid: 2,
        simple.band: 1,
        simple.tours: 1,
    }
)
