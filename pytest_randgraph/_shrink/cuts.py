"""The edits that the shrinker tries. A cut of a piece gives `None` past the last piece."""

import random
from collections.abc import Iterator
from itertools import combinations

from .._graph import Edit

_MOST_EDGES_TO_PAIR = 12


def delete_nodes(edit: Edit, piece: slice) -> Edit | None:
    doomed = edit.depth_first()[piece]
    return edit.without_nodes(doomed) if doomed else None


def contract_edges(edit: Edit, piece: slice) -> Edit | None:
    return edit.merged(edit.edges[piece]) if edit.edges[piece] else None


def delete_edges(edit: Edit, piece: slice) -> Edit | None:
    edges = list(edit.edges)
    del edges[piece]
    return edit.with_edges(edges) if edit.edges[piece] else None


def small_cuts(edit: Edit, may_glue: bool) -> Iterator[Edit]:
    """Cuts that single ones cannot reach. Only `may_glue` allows one that is not a minor."""
    # The other end survives, with its label and data.
    for u, v, _ in edit.edges:
        yield edit.merged([(v, u)])
    # A cycle through the node loses two edges, so an odd cycle stays odd.
    for node in edit.nodes:
        yield edit.merged(edge for edge in edit.edges if node in edge[:2])
    for pair in combinations(edit.nodes, 2):
        yield edit.without_nodes(pair)
        if may_glue:
            yield edit.merged([pair])
    for two_edges in combinations(edit.edges[:_MOST_EDGES_TO_PAIR], 2):
        yield edit.merged(two_edges)


def nudged(edit: Edit, rng: random.Random, may_rewire: bool) -> Edit:
    """A graph of the same size, with two nodes renumbered, an end or a terminal moved, or two
    edges crossed."""
    nodes, edges = list(edit.nodes), list(edit.edges)
    i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
    (a, b, first), (c, d, second) = edges[i], edges[j]
    other = rng.choice(nodes)
    roles = [role for role in range(3) if edit.terminals[role] is not None]
    if roles and rng.random() < 0.2:
        terminals = list(edit.terminals)
        terminals[rng.choice(roles)] = other
        return Edit(nodes, edges, *terminals)
    match rng.randrange(3 if may_rewire else 1):
        case 0:
            nodes = [other if v == a else a if v == other else v for v in nodes]
        case 1:
            edges[i], edges[j] = (a, d, first), (c, b, second)
        case _:
            edges[i] = rng.choice([(a, other, first), (other, b, first)])
    return Edit(nodes, edges, *edit.terminals)
