"""The edits that the search tries. A cut of a piece gives `None` past the last piece."""

import random
from collections.abc import Iterator
from itertools import combinations

from .sketch import Sketch

_MOST_EDGES_TO_PAIR = 12


def delete_nodes(sketch: Sketch, piece: slice) -> Sketch | None:
    doomed = sketch.depth_first()[piece]
    return sketch.without_nodes(doomed) if doomed else None


def contract_edges(sketch: Sketch, piece: slice) -> Sketch | None:
    return sketch.merged(sketch.edges[piece]) if sketch.edges[piece] else None


def delete_edges(sketch: Sketch, piece: slice) -> Sketch | None:
    edges = list(sketch.edges)
    del edges[piece]
    return sketch.with_edges(edges) if sketch.edges[piece] else None


def paired_cuts(sketch: Sketch) -> Iterator[Sketch]:
    """Cuts that keep a parity, or that single cuts cannot reach."""
    for node in sketch.nodes:
        yield sketch.merged(edge for edge in sketch.edges if node in edge[:2])
    for pair in combinations(sketch.nodes, 2):
        yield sketch.without_nodes(pair)
        yield sketch.merged([pair])
    for two_edges in combinations(sketch.edges[:_MOST_EDGES_TO_PAIR], 2):
        yield sketch.merged(two_edges)


def nudged(sketch: Sketch, rng: random.Random) -> Sketch:
    """A graph of the same size: two nodes renumbered, two edges crossed, or one end moved."""
    nodes, edges = list(sketch.nodes), list(sketch.edges)
    i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
    (a, b, first), (c, d, second) = edges[i], edges[j]
    other = rng.choice(nodes)
    match rng.randrange(3):
        case 0:
            nodes[a], nodes[other] = other, a
        case 1:
            edges[i], edges[j] = (a, d, first), (c, b, second)
        case _:
            edges[i] = rng.choice([(a, other, first), (other, b, first)])
    return Sketch(nodes, edges, sketch.root)
