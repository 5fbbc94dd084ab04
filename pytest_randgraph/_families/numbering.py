"""The numbers of the nodes, the order of the edges and the way each is written."""

from random import Random

from .._util import Edge, topological_order
from .base import Family
from .orders import end_counts, move_to_front, places, search_order

# The values of a style byte that ask for a plain form. Any higher one leaves it to chance.
PLAINEST = 0
PLAIN = 1
# The twist that reverses the numbers. A positive one is a seed to shuffle them, and 0 is none.
MIRRORED = -1


class Layout:
    """Random ranks for the nodes and edges of a graph, which last while it loses some."""

    def __init__(self, rng: Random, n: int, edges: list[Edge], directed: bool) -> None:
        m = max(len(edges), 1)
        self._node_ranks = _node_ranks(rng, n, edges, directed)
        self._edge_order = rng.choice(["built", "reversed", "reversed", "sorted", "mixed", "mixed"])
        self._edge_ranks = _ranks(rng, m, self._edge_order)
        turned = rng.choice([0, 0.5, 0.5, 1])
        self._turned = [rng.random() < turned for _ in range(m)]

    def numbers(
        self, family: Family, nodes: list[int], edges: list[Edge], style: int, twist: int
    ) -> list[int]:
        """The final number of each of `nodes`. A `twist` moves all but the first."""
        n = len(nodes)
        order = list(range(n))
        if family.renumbered and style == PLAINEST:
            order = _plain_order(family, n, edges)
        elif family.renumbered:
            order.sort(key=lambda v: self._node_ranks[nodes[v]])
            if style == PLAIN:
                order = search_order(n, edges, order)
        if family.renumbered and twist:
            rest = order[1:]
            order[1:] = rest[::-1] if twist == MIRRORED else Random(twist).sample(rest, len(rest))
        place = places(order)
        return [place[v] for v in range(n)]

    def written(
        self, edges: dict[int, Edge], directed: bool, order_style: int, turn_style: int
    ) -> dict[int, Edge]:
        """The same edges under the same indices, in their final order and orientation."""
        count = len(self._turned)
        plain = edges if directed else {i: (min(edge), max(edge)) for i, edge in edges.items()}
        if order_style <= PLAIN or self._edge_order == "sorted":
            indices = sorted(plain, key=plain.__getitem__, reverse=order_style == PLAIN)
        else:
            indices = sorted(plain, key=lambda index: self._edge_ranks[index % count])
        if directed or turn_style == PLAINEST:
            return {index: plain[index] for index in indices}
        return {i: edges[i][::-1] if self._turned[i % count] else edges[i] for i in indices}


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


def _plain_order(family: Family, n: int, edges: list[Edge]) -> list[int]:
    """From the root, along the arcs, or from the busiest node; but a path from one end."""
    if family.rooted:
        return search_order(n, edges, [0])
    degrees = end_counts(edges)
    starts = sorted(range(n), key=lambda v: (not degrees[v], degrees[v] == 2, -degrees[v]))
    order = search_order(n, edges, starts)
    if family.bounds.directed:
        place = places(order)
        forward = topological_order(n, sorted((place[u], place[v]) for u, v in edges))
        if forward is not None:
            return sorted((order[v] for v in forward), key=lambda v: not degrees[v])
    return order
