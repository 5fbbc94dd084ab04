"""A matching of greatest weight, by Edmonds's primal-dual method in its simplest form.

Each node has a price, and so has each blossom: an odd cycle of nodes or smaller blossoms. The
prices of an edge's ends, and of the blossoms around both, always cover its weight. A matching is
heaviest if its edges are covered exactly ("tight") and the unmatched nodes cost nothing. From each
unmatched node that still has a price, an alternating tree grows along tight edges. When it is
stuck, its even nodes get cheaper and its odd ones more expensive, until another edge is tight
or a price is zero. The prices are the dual variables of the linear program.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .._util import Edge
from ._numbers import Number, Numbers


@dataclass(eq=False)
class _Blossom:
    """A single node, or an odd cycle whose first child holds the base."""

    base: int  # The one node that is not matched within the blossom.
    nodes: set[int]
    children: list[_Blossom] = field(default_factory=list)
    links: list[Edge] = field(default_factory=list)  # From each child to the next.
    half_price: Number = 0


def heaviest_matching(n: int, edges: Sequence[Edge], weights: Numbers) -> list[Edge]:
    """`weights` are all ints or all fractions."""
    solver = _Solver(n, edges, weights)
    for root in range(n):
        while solver.mate[root] < 0 and solver.price[root] > 0:
            solver.grow_tree(root)
    return [(u, v) for u, v in enumerate(solver.mate) if u < v]


class _Solver:
    def __init__(self, n: int, edges: Sequence[Edge], weights: Numbers) -> None:
        # Weights are doubled, so that half the slack between two even nodes is a whole number.
        self.neighbors: list[list[tuple[int, Number]]] = [[] for _ in range(n)]
        self.price: list[Number] = [0] * n
        for (u, v), weight in zip(edges, weights, strict=True):
            if u != v and weight > 0:
                for a, b in (u, v), (v, u):
                    self.neighbors[a].append((b, 2 * weight))
                    self.price[a] = max(self.price[a], weight)
        self.mate = [-1] * n
        self.outermost = [_Blossom(v, {v}) for v in range(n)]
        # The tree: each blossom in it, and the edge from its parent. The root has (-1, -1).
        self.even: dict[_Blossom, Edge] = {}
        self.odd: dict[_Blossom, Edge] = {}

    def grow_tree(self, root: int) -> None:
        """Ends when the root is matched or free of charge, or when a blossom was taken apart."""
        self.even, self.odd = {self.outermost[root]: (-1, -1)}, {}
        while self._follow_tight_edges():
            self._change_prices()
            for v in self._even_nodes():
                if self.price[v] == 0:
                    return self._flip_path(v, -1)
            # Tight edges come first, or the same blossom could be made and taken apart forever.
            if any(b.children and b.half_price == 0 for b in self.odd):
                if self._follow_tight_edges():
                    self._expand_free_blossoms()
                return None
        return None

    def _even_nodes(self) -> list[int]:
        return [v for blossom in self.even for v in blossom.nodes]

    def _follow_tight_edges(self) -> bool:
        """False if that led to an unmatched node, and so matched the root."""
        price, outermost = self.price, self.outermost
        queue = self._even_nodes()
        for u in queue:
            for v in [v for v, weight in self.neighbors[u] if price[u] + price[v] == weight]:
                blossom = outermost[v]
                if blossom is outermost[u] or blossom in self.odd:
                    continue
                if blossom in self.even:
                    queue += self._contract(u, v)
                elif (mate := self.mate[blossom.base]) >= 0:
                    self.odd[blossom], self.even[outermost[mate]] = (u, v), (blossom.base, mate)
                    queue += outermost[mate].nodes
                else:
                    self._rematch(v, u)
                    self._flip_path(u, v)
                    return False
        return True

    def _change_prices(self) -> None:
        step = min(self._limits())
        for blossoms, change in (self.even, -step), (self.odd, step):
            for blossom in blossoms:
                blossom.half_price -= change
                for v in blossom.nodes:
                    self.price[v] += change

    def _limits(self) -> Iterator[Number]:
        """The steps at which a price would turn negative, or an edge would become tight."""
        price, outermost, even, odd = self.price, self.outermost, self.even, self.odd
        yield from (blossom.half_price for blossom in odd if blossom.children)
        for u in self._even_nodes():
            yield price[u]
            for v, weight in self.neighbors[u]:
                blossom = outermost[v]
                if blossom is not outermost[u] and blossom not in odd:
                    slack = price[u] + price[v] - weight
                    if blossom in even:  # Both ends get cheaper.
                        slack = slack // 2 if isinstance(slack, int) else slack / 2
                    yield slack

    def _up_from(self, v: int) -> list[tuple[_Blossom, Edge]]:
        """The blossoms from `v` to the root, each with the edge from its parent."""
        chain = []
        while v >= 0:
            blossom = self.outermost[v]
            link = self.even.get(blossom) or self.odd[blossom]
            chain.append((blossom, link))
            v = link[0]
        return chain

    def _contract(self, u: int, v: int) -> list[int]:
        """Makes a blossom of the cycle that the edge closes. Returns the nodes that turn even."""
        down, up = self._up_from(u), self._up_from(v)
        while down and up and down[-1][0] is up[-1][0]:
            (top, entry), _ = down.pop(), up.pop()
        down.reverse()
        children = [top, *(child for child, _ in down + up)]
        links = [*(link for _, link in down), (u, v), *((b, a) for _, (a, b) in up)]
        blossom = _Blossom(
            top.base, {w for child in children for w in child.nodes}, children, links
        )
        turned = [w for child in children if child in self.odd for w in child.nodes]
        for child in children:
            del (self.odd if child in self.odd else self.even)[child]
        self.even[blossom] = entry
        self._make_outermost(blossom)
        return turned

    def _expand_free_blossoms(self) -> None:
        for blossom in self.odd:
            if blossom.half_price == 0:
                for child in blossom.children:
                    self._make_outermost(child)

    def _make_outermost(self, blossom: _Blossom) -> None:
        for v in blossom.nodes:
            self.outermost[v] = blossom

    def _flip_path(self, v: int, mate: int) -> None:
        """Gives the even node `v` a new mate, or -1, and so matches the root."""
        chain = self._up_from(v)
        self._rematch(v, mate)
        for _, (a, b) in chain[1::2]:
            self._rematch(a, b)
            self._rematch(b, a)

    def _rematch(self, v: int, mate: int) -> None:
        """Makes `v` the base of its blossom, and pairs off the other nodes around each cycle."""
        self.mate[v] = mate
        pending = [(self.outermost[v], v)]
        for blossom, base in pending:
            blossom.base = base
            if not blossom.children:
                continue
            turn = next(i for i, child in enumerate(blossom.children) if base in child.nodes)
            children = blossom.children = blossom.children[turn:] + blossom.children[:turn]
            blossom.links = blossom.links[turn:] + blossom.links[:turn]
            pending.append((children[0], base))
            for i in range(1, len(children), 2):
                a, b = blossom.links[i]
                self.mate[a], self.mate[b] = b, a
                pending += [(children[i], a), (children[i + 1], b)]
