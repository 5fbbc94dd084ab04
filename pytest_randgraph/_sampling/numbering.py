"""The numbers of the nodes, the order of the edges and the way each is written."""

from collections.abc import Sequence
from itertools import chain
from random import Random

from .._families import Family, end_counts, move_to_front, places, search_order
from .._graph import Edit, Link
from .._util import Edge, breadth_first, neighbor_lists, topological_order

# The values of a style byte that ask for a plain form. Any higher one leaves it to chance.
PLAINEST = 0
PLAIN = 1
_BY_CHANCE = bytes([255] * 3)


class Numbering:
    """Random ranks for the nodes and edges of a graph, which last while it loses some."""

    def __init__(self, rng: Random, n: int, edges: list[Edge], directed: bool) -> None:
        m = max(len(edges), 1)
        self._node_ranks = _node_ranks(rng, n, edges, directed)
        self._edge_order = rng.choice(["built", "reversed", "reversed", "sorted", "mixed", "mixed"])
        self._edge_ranks = _ranks(rng, m, self._edge_order)
        turned = rng.choice([0, 0.5, 0.5, 1])
        self._turned = [rng.random() < turned for _ in range(m)]

    def arrange(self, family: Family, edit: Edit, styles: bytes = _BY_CHANCE) -> Edit:
        """The same member with its nodes and its edges in their final order.

        The three `styles` are for the numbers, the order of the edges, and the way each is written.
        """
        if family.renumbered:
            edit = edit.with_nodes(self._node_order(family, edit, styles[0]))
        return edit.with_edges(self._edges(edit, family.bounds.directed, styles[1], styles[2]))

    def _node_order(self, family: Family, edit: Edit, style: int) -> list[int]:
        if style == PLAINEST:
            return _plain_order(edit, family.bounds.directed)
        order = sorted(edit.nodes, key=self._node_ranks.__getitem__)
        if style == PLAIN:
            place = places(edit.nodes)
            found = search_order(len(order), edit.pairs(), [place[node] for node in order])
            return [edit.nodes[v] for v in found]
        return order

    def _edges(self, edit: Edit, directed: bool, order_style: int, turn_style: int) -> list[Link]:
        count, ranks, turned = len(self._turned), self._edge_ranks, self._turned
        place, edges = places(edit.nodes), edit.edges
        if not directed and turn_style == PLAINEST:
            edges = [(u, v, i) if place[u] <= place[v] else (v, u, i) for u, v, i in edges]
        elif not directed:
            edges = [(v, u, i) if turned[i % count] else (u, v, i) for u, v, i in edges]
        if order_style > PLAIN and self._edge_order != "sorted":
            return sorted(edges, key=lambda edge: ranks[edge[2] % count])

        def ends(edge: Link) -> Edge:
            u, v = place[edge[0]], place[edge[1]]
            return (u, v) if directed or u <= v else (v, u)

        return sorted(edges, key=ends, reverse=order_style == PLAIN)


def _node_ranks(rng: Random, n: int, edges: list[Edge], directed: bool) -> dict[int, int]:
    """Besides chance, the orders that real data has, and that lead greedy choices astray."""
    degrees = end_counts(edges)
    shares = [20, 45, 20, 15] if directed else [18, 18, 32, 32]
    (kind,) = rng.choices(["built", "mixed", "busiest", "search"], shares)
    order = _ranks(rng, n, "built" if kind == "built" else "mixed")
    if kind == "busiest":
        order.sort(key=lambda v: -degrees[v])
    elif kind == "search":
        order = search_order(n, edges, order)
    if rng.random() < 0.1:
        order.reverse()
    # Node 0 is where searches start. Give it the start of the shape, or the loneliest node.
    first = rng.random()
    if first < (0.8 if directed else 0.15):
        order = move_to_front(order, 0) if n else order
    elif first > 0.88 and order:
        order = move_to_front(order, min(order, key=degrees.__getitem__))
    return places(order)


def _ranks(rng: Random, count: int, order: str) -> list[int]:
    ranks = list(range(count))
    if order == "reversed":
        ranks.reverse()
    elif order == "mixed":
        rng.shuffle(ranks)
    return ranks


def _plain_order(edit: Edit, directed: bool) -> list[int]:
    """From the root or the source, along the arcs, or from the busiest node; a path from one end.

    The target comes last.
    """
    n, edges = len(edit.nodes), edit.pairs()
    degrees = end_counts(edges)
    starts = sorted(range(n), key=lambda v: (not degrees[v], degrees[v] == 2, -degrees[v]))
    first = edit.source if edit.root is None else edit.root
    if first is not None:
        starts = move_to_front(starts, edit.nodes.index(first))
    order = search_order(n, edges, starts)
    if directed:
        place = places(order)
        forward = topological_order(n, sorted((place[u], place[v]) for u, v in edges))
        if forward is not None:
            order = sorted((order[v] for v in forward), key=lambda v: not degrees[v])
    return sorted((edit.nodes[v] for v in order), key=lambda v: (v != first, v == edit.target))


def renumbered(
    rng: Random, family: Family, n: int, pairs: list[Edge]
) -> tuple[Sequence[int], list[int], list[Edge], list[Edge]]:
    """A shape under a fresh numbering.

    Returns the built nodes in their new order, the new number of each built node, the pairs in
    their new order, and the same as edges between the new numbers.
    """
    directed = family.bounds.directed
    order = _node_order(rng, n, pairs, directed) if family.renumbered else range(n)
    number = sorted(range(n), key=order.__getitem__)
    return order, number, *_listed(rng, pairs, number, directed)


def _node_order(rng: Random, n: int, pairs: list[Edge], directed: bool) -> list[int]:
    """The built nodes in the order of their new numbers.

    Much code starts at the first node and ends at the last, so these often keep their places.
    """
    random = rng.random
    kind, order = random(), list(range(n))
    if kind < 0.12 or n < 2:
        return order
    keys = [random() for _ in order]
    if kind < (0.6 if directed else 0.3):
        keys[0], keys[-1] = -1, 2
    elif kind > 0.9:  # The busiest first, which leads greedy choices astray.
        for v in chain.from_iterable(pairs):
            keys[v] -= 1
    order.sort(key=keys.__getitem__)
    if 0.8 < kind <= 0.9:
        order = list(breadth_first(neighbor_lists(n, pairs), order))
    return order[::-1] if random() < 0.1 else order


def _listed(
    rng: Random, pairs: list[Edge], number: list[int], directed: bool
) -> tuple[list[Edge], list[Edge]]:
    """The pairs in a fresh order, and the same as edges between the new numbers."""
    random = rng.random
    kind = random()
    if kind < 0.45:
        pairs = sorted(pairs, key=lambda _: random())
    elif kind < 0.65:
        pairs = pairs[::-1]
    elif kind < 0.8:
        pairs = sorted(pairs, key=lambda pair: number[pair[0]] * len(number) + number[pair[1]])
    if directed or random() < 0.4:
        return pairs, [(number[u], number[v]) for u, v in pairs]
    return pairs, [
        (number[u], number[v]) if random() < 0.5 else (number[v], number[u]) for u, v in pairs
    ]
