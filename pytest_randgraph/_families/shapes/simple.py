"""Shapes that are made in one piece. All but `tree` need at least three nodes."""

from itertools import combinations, pairwise
from random import Random

from ... import generators
from ..._util import Edge, neighbor_lists, positions, search_order
from .parts import Shape, clique, cycle, lottery, path, random_pairs, shifted, thinned


def tree(rng: Random, n: int) -> list[Edge]:
    """A tree whose pairs are `(parent, child)`, with every parent before its children."""
    if n < 3:
        return path(n)
    return rng.choice(_TREE_MIX)(rng, n)


def _uniform_tree(rng: Random, n: int) -> list[Edge]:
    graph = generators.tree(n, seed=rng.getrandbits(63))
    number = positions(search_order(n, graph.edges, [graph.root or 0]))
    return sorted((min(number[u], number[v]), max(number[u], number[v])) for u, v in graph.edges)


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


_TREE_MIX: list[Shape] = lottery(
    {_grown_tree: 5, _uniform_tree: 3, _caterpillar: 2, _balanced_tree: 1}
)


def scattered(rng: Random, n: int) -> list[Edge]:
    return random_pairs(rng, n, round(n * rng.uniform(0.4, 2.2)))


def tree_with_chords(rng: Random, n: int) -> list[Edge]:
    return tree(rng, n) + random_pairs(rng, n, rng.randint(1, n))


def leafless(rng: Random, n: int) -> list[Edge]:
    """A tree in which each leaf gets a second edge: sparse, with nothing to peel off."""
    edges = tree(rng, n)
    neighbors = neighbor_lists(n, edges)
    for u in rng.sample(range(n), n):
        if len(neighbors[u]) == 1:
            while (v := rng.randrange(n)) in (u, neighbors[u][0]):
                pass
            neighbors[v].append(u)
            edges.append((min(u, v), max(u, v)))
    return edges


def cycle_with_chords(rng: Random, n: int) -> list[Edge]:
    return cycle(n) + random_pairs(rng, n, rng.choice([0, 0, 1, 2, n // 2]))


def band(rng: Random, n: int) -> list[Edge]:
    """A path with short cuts: it stays long, and offers many routes of nearly equal length."""
    reach = rng.choice([2, 3, 4])
    cuts = [(u, u + step) for step in range(2, reach + 1) for u in range(n - step)]
    return path(n) + thinned(rng, cuts, rng.uniform(0.2, 1.2) / (reach - 1))


def ears(rng: Random, n: int) -> list[Edge]:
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


def tours(rng: Random, n: int) -> list[Edge]:
    """A few long cycles laid over each other, so that each node is left as often as entered."""
    edges: list[Edge] = []
    for _ in range(rng.randint(2, 4)):
        tour = rng.sample(range(n), rng.randint(3, n))
        edges += pairwise([*tour, tour[0]])
    return edges


def triangles(rng: Random, n: int) -> list[Edge]:
    """A sparse shape in which paths of two edges are closed: odd cycles that touch."""
    edges = rng.choice([tree, tree_with_chords, cycle_with_chords])(rng, n)
    corners = [near for near in neighbor_lists(n, edges) if len(near) > 1]
    closed = [rng.sample(rng.choice(corners), 2) for _ in range(rng.randint(1, n // 2 + 1))]
    return edges + [(min(pair), max(pair)) for pair in closed]


def chordal(rng: Random, n: int) -> list[Edge]:
    """Each new node joins part of a clique."""
    width = rng.choice([2, 2, 3, 4])
    cliques = [[0]]
    edges: list[Edge] = []
    for v in range(1, n):
        base = cliques[-1] if rng.random() < 0.5 else rng.choice(cliques)
        part = rng.sample(base, min(len(base), rng.choice([1, width, width])))
        edges += [(u, v) for u in part]
        cliques.append([*part, v])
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


def routes(rng: Random, n: int) -> list[Edge]:
    """Disjoint paths from the first node to the last, with arcs that lure from one to another."""
    lanes = min(rng.choice([2, 2, 3, 3, 4]), n - 2)
    edges = _lanes(n - 1, lanes)
    for _ in range(rng.randint(1, max(1, n // 2))):
        u = rng.randrange(1, n - 1)
        edges.append((u, rng.randint(u + 1, min(u + 3 * lanes, n - 1))))
    return edges


def crossing_routes(rng: Random, n: int) -> list[Edge]:
    """Paths from the first node to the last, which part and meet again. Each node is on one."""
    count = rng.choice([2, 3, 3, 4])
    shared = rng.choice([0.1, 0.25, 0.5])
    owners = {v: rng.randrange(count) for v in range(1, n - 1)}
    edges: list[Edge] = []
    for route in range(count):
        stops = [v for v, owner in owners.items() if owner == route or rng.random() < shared]
        edges += pairwise([0, *stops, n - 1])
    return edges


def rival_routes(rng: Random, n: int) -> list[Edge]:
    """Two or three paths of one length between two nodes, with trees that hang off them."""
    lanes = min(rng.choice([2, 2, 3]), n - 2)
    end = 1 + lanes * rng.randint(1, max(1, n // (2 * lanes)))
    edges = _lanes(end, lanes)
    at_ends = rng.choice([0.4, 1])
    for v in range(end + 1, n):
        edges.append((rng.choice([0, end]) if rng.random() < at_ends else rng.randrange(v), v))
    return edges


def _lanes(end: int, count: int) -> list[Edge]:
    """`count` disjoint paths from node 0 to `end`, which take the nodes between them in turn."""
    edges = [(max(v - count, 0), v) for v in range(1, end)]
    return edges + [(v, end) for v in range(end - count, end)]


def grid(rng: Random, n: int) -> list[Edge]:
    width = rng.randint(2, max(2, round(n**0.5)))
    edges = [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]
    return thinned(rng, edges, rng.choice([1, 1, 0.85]))


def regular(rng: Random, n: int) -> list[Edge]:
    degree = min(rng.choice([2, 3, 3, 4]), n - 1)
    return list(generators.regular(n - n * degree % 2, degree, seed=rng.getrandbits(63)).edges)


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


def dense(rng: Random, n: int) -> list[Edge]:
    return thinned(rng, clique(n), rng.uniform(0.15, 1.1))


def multipartite(rng: Random, n: int) -> list[Edge]:
    """Bipartite or multipartite, and often completely so."""
    count = rng.choice([2, 2, 2, 3, 4])
    side = sorted(rng.randrange(count) for _ in range(n))
    edges = [(u, v) for u, v in combinations(range(n), 2) if side[u] != side[v]]
    return thinned(rng, edges, rng.uniform(0.3, 1.3))
