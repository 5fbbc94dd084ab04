"""Trees: uniform, deep, bushy and balanced."""

from random import Random

from ... import generators
from ..._util import Edge
from ..orders import places, search_order
from .parts import Shape, choose, path


def tree(rng: Random, n: int) -> list[Edge]:
    """A tree whose pairs are `(parent, child)`, with every parent before its children."""
    if n < 3:
        return path(n)
    return choose(rng, _TREE_MIX)(rng, n)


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
