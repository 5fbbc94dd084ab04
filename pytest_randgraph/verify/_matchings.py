"""Maximum matchings.

By Berge's theorem, a matching has the most edges if there is no augmenting path: one between two
unmatched nodes whose edges are by turns outside and inside the matching. A weighted matching, or
a value, is compared with what `_heaviest_matching` finds.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._graph import Graph
from .._util import flag
from . import _answers as read
from . import _numbers as numbers
from . import _words as words
from ._answers import Ints
from ._checker import WrongAnswer, checker, require_undirected, require_value
from ._heaviest_matching import heaviest_matching
from ._numbers import INFINITIES, TOLERANCE, Numbers
from ._walks import as_pairs, by_node


@checker
def maximum_matching(
    graph: Graph, answer: Any, *, weighted: bool = False, tolerance: float = TOLERANCE
) -> None:
    """Check a matching with the most edges, or with the greatest weight. No loop can be in one.

    Takes linear time on a bipartite graph and O(nm) at worst on others. A value, or `weighted`,
    takes O(n²m) at worst: under a second for a complete graph on 100 nodes.

    Args:
        graph: An undirected graph.
        answer: The edges, or a mapping from nodes to their mates. It may list a pair from one end
            or from both, and may give `None` to a node without a mate. Or the number of edges,
            and with `weighted` their total weight.
        weighted: Ask for the greatest total weight, with any number of edges.
        tolerance: The error that floats may have, relative to the largest term summed.

    Examples:
        >>> maximum_matching(Graph(4, [(0, 1), (1, 2), (2, 3)]), {1: 2, 2: 1})
        Traceback (most recent call last):
        AssertionError: the matching is not maximum: 3 -> 2 -> 1 -> 0 is an augmenting path
    """
    require_undirected(graph, "a matching")
    weighted = flag("weighted", weighted)
    weights = numbers.weights_of(graph, banned=INFINITIES) if weighted else [1] * graph.m
    costs = list(map(numbers.negated, weights)) if weighted else None
    if (value := read.optimal_value(answer)) is not None:
        best = _best_matching(graph, weights)
        witness = f"the best matching, {words.edges(graph, best)}, has the value"
        require_value(value, [weights[index] for index in best], tolerance, witness)
        return
    if read.is_mapping(answer):
        claimed = read.edge_ids(graph, _pairs_of_mates(graph, answer), costs)
    else:
        claimed = read.edges(graph, answer, costs)
    ends = graph.edge_array[claimed]
    for row in np.flatnonzero(ends[:, 0] == ends[:, 1])[:1]:
        raise WrongAnswer(f"node {words.node(graph, ends[row, 0])} is matched to itself")
    for v in np.flatnonzero(np.bincount(ends.ravel()) > 1)[:1]:
        first, second, *_ = (words.edge(graph, pair) for pair in as_pairs(ends) if v in pair)
        raise WrongAnswer(f"node {words.node(graph, v)} is matched twice: {first} and {second}")
    if weighted:
        _require_heaviest(graph, weights, claimed, tolerance)
    elif walk := _augmenting_path(graph, ends):
        raise WrongAnswer(
            f"the matching is not maximum: {words.path(graph, walk)} is an augmenting path"
        )


def _pairs_of_mates(graph: Graph, answer: Any) -> Ints:
    entries = dict(answer.items())
    single = [name for name, mate in entries.items() if mate is None]
    if read.has_none_label(graph):
        # None names that node, unless the node's own entry says otherwise.
        single = [name for name in single if name is None or entries.get(None, name) != name]
    for name in single:
        del entries[name]
    nodes = read.node_numbers(graph, list(entries))
    mates = read.node_numbers(graph, list(entries.values()))
    is_single = read.mask(graph, read.node_numbers(graph, single))
    for row in np.flatnonzero(is_single[mates])[:1]:
        u, v = words.node(graph, nodes[row]), words.node(graph, mates[row])
        raise WrongAnswer(f"the mate of {u} is {v}, but {v} has none")
    mate_of = np.full(graph.n, -1)
    mate_of[nodes] = mates
    is_echo = (mate_of[mates] == nodes) & (nodes > mates)
    pairs: Ints = np.column_stack([nodes, mates])[~is_echo]
    return pairs


def _best_matching(graph: Graph, weights: Numbers) -> list[int]:
    pairs = heaviest_matching(graph.n, graph.edges, numbers.exact(weights))
    costs = list(map(numbers.negated, weights))
    return read.edge_ids(graph, np.array(pairs, np.int64).reshape(-1, 2), costs)


def _require_heaviest(graph: Graph, weights: Numbers, ids: list[int], tolerance: float) -> None:
    claimed, best = set(ids), set(_best_matching(graph, weights))
    terms, best_terms = ([weights[index] for index in ids] for ids in (claimed, best))
    if numbers.exceeds(best_terms, terms, tolerance):
        changes = ("without", sorted(claimed - best)), ("with", sorted(best - claimed))
        change = " and ".join(f"{word} {words.edges(graph, ids)}" for word, ids in changes if ids)
        raise WrongAnswer(
            f"the matching weighs {words.sum_of(terms)}, "
            f"but {change} it weighs {words.sum_of(best_terms)}"
        )


def _augmenting_path(graph: Graph, ends: Ints) -> list[int]:
    mate = np.full(graph.n, -1)
    mate[ends] = ends[:, ::-1]
    # A path cannot go on from a matched leaf, so it cannot use the leaf's mate either.
    u, v = graph.edge_array.T
    is_leaf = np.bincount(graph.edge_array.ravel(), minlength=graph.n) == 1
    is_dead_end = (mate >= 0) & is_leaf[mate]
    usable = ~(is_dead_end[u] | is_dead_end[v])
    tails, heads = np.append(u[usable], v[usable]), np.append(v[usable], u[usable])
    roots = np.flatnonzero((mate < 0) & read.mask(graph, tails)).tolist()
    if len(roots) < 2:
        return []
    return _AlternatingForest(by_node(graph.n, tails, heads), mate.tolist()).augmenting_path(roots)


class _AlternatingForest:
    """Edmonds's search for an augmenting path, from each unmatched node in turn.

    A node is even if an alternating path of even length leads to it from the root. An edge between
    two even nodes closes an odd cycle, a blossom, all of whose nodes are even. No augmenting path
    can use a tree in which the search failed, so its nodes are not visited again.
    """

    def __init__(self, neighbors: Sequence[Sequence[int]], mate: list[int]) -> None:
        self._neighbors, self._mate = neighbors, mate
        self._is_even = [False] * len(mate)
        self._before = [-1] * len(mate)  # Where a path came from that enters by an unmatched edge.
        self._toward_base = list(range(len(mate)))

    def augmenting_path(self, roots: list[int]) -> list[int]:
        mate, before, is_even = self._mate, self._before, self._is_even
        for root in roots:
            is_even[root] = True
            queue = [root]
            for u in queue:
                for v in self._neighbors[u]:
                    if is_even[v]:
                        if self._base(u) != self._base(v):
                            queue += self._contract(u, v)
                    elif before[v] < 0:
                        before[v] = u
                        if mate[v] < 0:
                            return self._back_to_root(v)
                        is_even[mate[v]] = True
                        queue.append(mate[v])
        return []

    def _back_to_root(self, v: int) -> list[int]:
        walk = []
        while v >= 0:
            walk += [v, self._before[v]]
            v = self._mate[self._before[v]]
        return walk

    def _base(self, v: int) -> int:
        """The node of the blossom around `v` that is nearest to the root."""
        toward = self._toward_base
        while toward[v] != v:
            toward[v] = toward[toward[v]]
            v = toward[v]
        return v

    def _common_base(self, u: int, v: int) -> int:
        """Climbs from both nodes by turns, so that the work is bounded by the blossom's size."""
        seen = set()
        while True:
            if u >= 0:
                u = self._base(u)
                if u in seen:
                    return u
                seen.add(u)
                u = -1 if self._mate[u] < 0 else self._before[self._mate[u]]
            u, v = v, u

    def _contract(self, u: int, v: int) -> list[int]:
        """Makes a blossom of the cycle that the edge closes. Returns the nodes that turn even."""
        base, members = self._common_base(u, v), []
        for node, other in (u, v), (v, u):
            while self._base(node) != base:
                self._before[node] = other
                other = self._mate[node]
                members += [node, other]
                node = self._before[other]
        turned = [node for node in members if not self._is_even[node]]
        for node in members:
            self._toward_base[self._base(node)] = base
            self._is_even[node] = True
        return turned
