"""The mix of shapes that the strategies aim at bugs.

A shape is a list of pairs on the nodes `0..n-1`, numbered in the order in which they were
built. It may hold repeats and loops, or miss a family in any other way: the family repairs it.
"""

from collections.abc import Callable
from functools import cache
from itertools import combinations, pairwise, product
from random import Random

from .. import exhaustive, generators
from .._topology import Edge, neighbor_lists
from ._orders import places, search_order

Shape = Callable[[Random, int], list[Edge]]

# Dense shapes have a quadratic number of edges, so in a larger graph they are only a part.
DENSE_NODES = 64
_CATALOG_NODES = 6


def any_shape(rng: Random, n: int) -> list[Edge]:
    if n < 2:
        return []
    if n == 2 or (n <= _CATALOG_NODES and rng.random() < 0.4):
        return small_class(rng, n, "graphs")
    mix = _MIX if n <= DENSE_NODES else _SPARSE_MIX
    return choose(rng, mix)(rng, n)


def directed_shape(rng: Random, n: int) -> list[Edge]:
    """More often a network, since algorithms on arcs look for routes."""
    if n > 3 and rng.random() < 0.3:
        return choose(rng, _NETWORK_MIX)(rng, n)
    return any_shape(rng, n)


def choose(rng: Random, mix: dict[Shape, int]) -> Shape:
    return rng.choices(list(mix), list(mix.values()))[0]


@cache
def _classes(n: int, kind: str) -> list[tuple[Edge, ...]]:
    if kind == "digraphs":
        return [graph.edges for graph in exhaustive.graphs(n, directed=True, labeled=False)]
    return [graph.edges for graph in getattr(exhaustive, kind)(n, labeled=False)]


def small_class(rng: Random, n: int, kind: str) -> list[Edge]:
    """Each isomorphism class equally often, though the symmetric ones have few labelings."""
    return list(rng.choice(_classes(n, kind)))


def shifted(edges: list[Edge], by: int) -> list[Edge]:
    return [(u + by, v + by) for u, v in edges]


def random_pairs(rng: Random, n: int, count: int) -> list[Edge]:
    pairs = [(rng.randrange(n), rng.randrange(n - 1)) for _ in range(count)]
    return [(u, v + 1) if u <= v else (v, u) for u, v in pairs]


def thinned(rng: Random, edges: list[Edge], keep: float) -> list[Edge]:
    return [edge for edge in edges if rng.random() < keep]


# Trees


def tree(rng: Random, n: int) -> list[Edge]:
    """A tree whose pairs are `(parent, child)`, with every parent before its children."""
    if n < 3:
        return path(n)
    return choose(rng, _TREE_MIX)(rng, n)


def path(n: int) -> list[Edge]:
    return list(pairwise(range(n)))


def cycle(n: int) -> list[Edge]:
    return [*path(n), (n - 1, 0)]


def _uniform_tree(rng: Random, n: int) -> list[Edge]:
    graph = generators.tree(n, seed=rng.getrandbits(63))
    place = places(search_order(n, graph.edges, [graph.root or 0]))
    return sorted((min(place[u], place[v]), max(place[u], place[v])) for u, v in graph.edges)


def _grown_tree(rng: Random, n: int) -> list[Edge]:
    """Paths, stars and everything between: a node follows the last one, a hub, or any."""
    deep, hub = rng.choice(
        [(0, 0), (0.6, 0), (0.8, 0), (0.9, 0), (1, 0), (0, 0.6), (0, 1), (0.5, 1)]
    )
    return [
        (v - 1 if rng.random() < deep else 0 if rng.random() < hub else rng.randrange(v), v)
        for v in range(1, n)
    ]


def _caterpillar(rng: Random, n: int) -> list[Edge]:
    """A spine with legs, which may all stand on one or two of its nodes."""
    spine = rng.randint(2, n - 1)
    hips = rng.choice([range(spine), [spine - 1], [0, spine - 1], rng.sample(range(spine), 2)])
    return path(spine) + [(rng.choice(hips), v) for v in range(spine, n)]


def _balanced_tree(rng: Random, n: int) -> list[Edge]:
    """Branches that tie: a complete tree of some arity, or a spider with equal legs."""
    arity = rng.choice([2, 2, 3, 4])
    if rng.random() < 0.5:
        return [((v - 1) // arity, v) for v in range(1, n)]
    return [(max(v - arity, 0), v) for v in range(1, n)]


_TREE_MIX: dict[Shape, int] = {_grown_tree: 5, _uniform_tree: 3, _caterpillar: 2, _balanced_tree: 1}


# Sparse shapes


def _sparse(rng: Random, n: int) -> list[Edge]:
    return random_pairs(rng, n, round(n * rng.uniform(0.4, 2.2)))


def _tree_with_chords(rng: Random, n: int) -> list[Edge]:
    return tree(rng, n) + random_pairs(rng, n, rng.randint(1, n))


def _cycle_with_chords(rng: Random, n: int) -> list[Edge]:
    return cycle(n) + random_pairs(rng, n, rng.choice([0, 0, 1, 2, n // 2]))


def _band(rng: Random, n: int) -> list[Edge]:
    """A path with short cuts: it stays long, and offers many routes of nearly equal length."""
    reach = rng.choice([2, 3, 4])
    cuts = [(u, u + step) for step in range(2, reach + 1) for u in range(n - step)]
    return path(n) + thinned(rng, cuts, rng.uniform(0.2, 1.2) / (reach - 1))


def _ears(rng: Random, n: int) -> list[Edge]:
    """Paths added between old nodes: many overlapping cycles, or a cactus if they return."""
    returns = rng.choice([0, 0, 0.3, 1])
    edges: list[Edge] = []
    built = 1
    while built < n:
        length = min(rng.choice([1, 2, 2, 3, 4]), n - built)
        start = rng.randrange(built)
        end = start if rng.random() < returns else rng.randrange(built)
        edges += pairwise([min(start, end), *range(built, built + length), max(start, end)])
        built += length
    return edges


def layers(rng: Random, n: int) -> list[Edge]:
    """A network from node 0, in which each node has a way in and a way on, and ways cross."""
    width = rng.choice([2, 2, 3, 3, 4, max(2, round(n**0.5))])
    crossings = rng.uniform(0.3, 1)
    edges: list[Edge] = []
    layer = range(1)
    while layer.stop < n:
        last = n - 1 if layer.stop < n - 1 else n
        following = range(layer.stop, min(layer.stop + width, last))
        ways = max(len(layer), len(following))
        edges += [(layer[i % len(layer)], following[i % len(following)]) for i in range(ways)]
        edges += [(u, rng.choice(following)) for u in layer if rng.random() < crossings]
        layer = following
    return edges


def _routes(rng: Random, n: int) -> list[Edge]:
    """Disjoint paths from the first node to the last, and short cuts that lure from one to another."""
    lanes = min(rng.choice([2, 2, 3, 3, 4]), n - 2)
    edges = [(max(v - lanes, 0), v) for v in range(1, n - 1)]
    edges += [(v, n - 1) for v in range(n - 1 - lanes, n - 1)]
    for _ in range(rng.randint(1, max(1, n // 2))):
        u = rng.randrange(1, n - 1)
        edges.append((u, rng.randint(u + 1, min(u + 3 * lanes, n - 1))))
    return edges


def _triangles(rng: Random, n: int) -> list[Edge]:
    """A sparse shape in which paths of two edges are closed: odd cycles that touch."""
    edges = rng.choice([tree, _tree_with_chords, _cycle_with_chords])(rng, n)
    corners = [near for near in neighbor_lists(n, edges) if len(near) > 1]
    closed = [rng.sample(rng.choice(corners), 2) for _ in range(rng.randint(1, n // 2 + 1))]
    return edges + [(min(pair), max(pair)) for pair in closed]


def _whiskered(rng: Random, n: int) -> list[Edge]:
    """A leaf each on some nodes. A leaf has no choice, so it punishes a greedy one nearby."""
    core = n - rng.choice([2, 2, rng.randint(1, n // 2)]) if n > 3 else 2
    return any_shape(rng, core) + list(zip(rng.sample(range(core), core), range(core, n), strict=False))


def _chordal(rng: Random, n: int) -> list[Edge]:
    """Each new node joins part of a clique."""
    width = rng.choice([2, 2, 3, 4])
    cliques, edges = [[0]], []
    for v in range(1, n):
        clique = cliques[-1] if rng.random() < 0.5 else rng.choice(cliques)
        part = rng.sample(clique, min(len(clique), rng.choice([1, width, width])))
        edges += [(u, v) for u in part]
        cliques.append([*part, v])
    return edges


def _blown_up(rng: Random, n: int) -> list[Edge]:
    """A smaller shape whose nodes become cliques or cycles, with its edges between them."""
    groups = []
    start = 0
    top = rng.choice([3, 3, 4, 5])
    while start < n:
        groups.append(range(start, min(n, start + rng.choice([1, 3, top]))))
        start = groups[-1].stop
    edges = [pair for group in groups for pair in combinations(group, 2)]
    outline = rng.choice([tree, _tree_with_chords, any_shape])(rng, len(groups)) if groups[1:] else []
    return edges + [(rng.choice(groups[a]), rng.choice(groups[b])) for a, b in outline]


def _cycles(rng: Random, n: int) -> list[Edge]:
    """Closed walks"""
    edges = []
    for _ in range(rng.randint(2, 4)):
        tour = rng.sample(range(n), rng.randint(3, n))
        edges += pairwise([*tour, tour[0]])
    return edges


def grid(rng: Random, n: int) -> list[Edge]:
    width = rng.randint(2, max(2, round(n**0.5)))
    edges = [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]
    return thinned(rng, edges, rng.choice([1, 1, 0.85]))


def _regular(rng: Random, n: int) -> list[Edge]:
    degree = min(rng.choice([2, 3, 3, 4]), n - 1)
    return list(generators.regular(n - n * degree % 2, degree, seed=rng.getrandbits(63)).edges)


def circulant(rng: Random, n: int, degree: int) -> list[Edge]:
    steps = rng.sample(range(1, (n + 1) // 2), degree // 2) + [n // 2] * (degree % 2)
    return [(v, (v + step) % n) for step in steps for v in range(n)]


def symmetric(rng: Random, n: int) -> list[Edge]:
    """Rings of nodes that turn together: circulants, prisms, wheels, Petersen's graph."""
    rings = rng.choice([count for count in (1, 1, 2, 2, 3, 4) if n >= 2 * count])
    size = n // rings
    axis = n - rings * size
    edges: list[Edge] = []
    # A node's number is `axis + ring * size + angle`; the first `axis` nodes stay in place.
    spokes = [(ring - 1, ring, 0) for ring in range(1, rings)]
    chords = [
        (rng.randrange(rings), rng.randrange(rings), rng.randint(1, size // 2))
        for _ in range(rng.randint(1, 3))
    ]
    for a, b, turn in spokes + chords:
        edges += [(a * size + i, b * size + (i + turn) % size) for i in range(size)]
    edges = shifted(edges, axis)
    for center in range(axis):
        start = axis + rng.randrange(rings) * size
        edges += [(center, v) for v in range(start, start + size)]
    return edges


# Dense shapes


def dense(rng: Random, n: int) -> list[Edge]:
    return thinned(rng, list(combinations(range(n), 2)), rng.uniform(0.15, 1.1))


def _sides(rng: Random, n: int) -> list[Edge]:
    """Bipartite or multipartite, and often completely so."""
    count = rng.choice([2, 2, 2, 3, 4])
    side = sorted(rng.randrange(count) for _ in range(n))
    edges = [(u, v) for u, v in combinations(range(n), 2) if side[u] != side[v]]
    return thinned(rng, edges, rng.uniform(0.3, 1.3))


def _complement(rng: Random, n: int) -> list[Edge]:
    taken = set(any_shape(rng, n))
    return [(u, v) for u, v in combinations(range(n), 2) if not {(u, v), (v, u)} & taken]


# Shapes made of shapes


def _block(rng: Random, n: int) -> list[Edge]:
    """A part of a larger shape. Cliques and cycles are the parts that theorems turn on."""
    kind = rng.random()
    if kind < 0.2 and n <= 7:
        return list(combinations(range(n), 2))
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
    edges = list(combinations(range(core), 2)) if is_clique else any_shape(rng, core)
    tails, most_ties = rng.choice([0, 0.5, 1]), rng.choice([1, 1, 2, 3])
    for v in range(core, n):
        anchors = rng.sample(range(core), min(core, rng.randint(1, most_ties)))
        if v > core and rng.random() < tails:
            anchors[0] = v - 1
        edges += [(u, v) for u in anchors]
    return edges


def _copies(rng: Random, n: int) -> list[Edge]:
    """Equal blocks: apart, in a chain or a ring, or hung on the nodes that are left over."""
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
    spokes = thinned(rng, [(0, v) for v in range(1, n)], rng.choice([0.5, 1]))
    return spokes + shifted(any_shape(rng, n - 1), 1)


_SPARSE_MIX: dict[Shape, int] = {
    _sparse: 5,
    tree: 3,
    _tree_with_chords: 7,
    _cycle_with_chords: 3,
    _band: 4,
    _ears: 5,
    layers: 1,
    grid: 1,
    _cycles: 1,
    _triangles: 3,
    _chordal: 3,
    _regular: 4,
    symmetric: 4,
    joined: 22,
    subdivided: 3,
    _whiskered: 4,
    _decorated: 5,
    _blown_up: 11,
    _copies: 4,
    _with_hub: 2,
}
_MIX = _SPARSE_MIX | {dense: 6, _sides: 2, _complement: 2}
_NETWORK_MIX: dict[Shape, int] = {layers: 3, _routes: 3, grid: 2, _band: 1, _cycles: 1}
