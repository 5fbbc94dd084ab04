"""Number the rooted labeled trees, one at a time, by their Prüfer codes."""

import heapq
from collections import Counter
from collections.abc import Sequence
from typing import Any

from .._graph import Graph, trusted_graph
from .._util import checks, fault
from ._samples import Outside, Sample, read_sample

MAX_RANKED_NODES = 10**5
"""Unranking takes quadratic time: seconds at this size, and minutes at ten times as much."""


def rank_tree(tree: Any) -> int:
    """Return the number of a rooted tree in `range(n ** (n - 1))`; `unrank_tree` undoes it.

    Remove the lowest-numbered childless node n - 1 times. The parents of the removed nodes
    are the rank's digits in base n, the most significant first.

    Args:
        tree: A rooted tree on the nodes `0..n-1`, in any form that `uniformity` takes, with at
            most 100,000 nodes. Weights and labels are ignored.

    Examples:
        >>> rank_tree(Graph(3, [(0, 1), (1, 2)], root=0))
        3
    """
    sample = read_sample(tree, "tree is")
    n = len(sample.edges) + 1 if sample.nodes is None else len(sample.nodes)
    try:
        if not 1 <= n <= MAX_RANKED_NODES:
            raise Outside(f"has {n:,} nodes, and must have 1 to {MAX_RANKED_NODES:,}")
        sample = sample.renamed({v: v for v in range(n)})
        root = root_of(sample)
        code = [parent for _, parent in peel(n, sample, root or 0)]
        if root is None:
            raise Outside("has no root")
    except Outside as outside:
        rule = f"must be a rooted tree on the nodes 0..n-1, but {outside}"
        raise ValueError(fault(rule, tree=tree)) from None
    return _from_digits(code, n)


def unrank_tree(n: int, rank: int) -> Graph:
    """Return the rooted tree on `n` nodes with this `rank`; `rank_tree` undoes it.

    Args:
        n: The number of nodes, at most 100,000.
        rank: A number in `range(n ** (n - 1))`.

    Examples:
        >>> unrank_tree(3, 3)
        Graph(3, [(1, 2), (0, 1)], root=0)
    """
    n = checks.integer("n", n, 1, MAX_RANKED_NODES)
    rank = checks.integer("rank", rank)
    if rank >= n ** (n - 1):
        raise ValueError(fault(f"must be below {n}**{n - 1}", rank=rank))
    code = _to_digits(rank, n, n - 1)
    children = Counter(code)
    childless = [v for v in range(n) if v not in children]
    edges = []
    for parent in code:
        edges.append((parent, heapq.heappop(childless)))
        children[parent] -= 1
        if not children[parent]:
            heapq.heappush(childless, parent)
    return trusted_graph(n, tuple(edges), root=childless[0])


def root_of(tree: Sample) -> int | None:
    """Return the stated root, or else the node that all arcs point away from, or toward."""
    if tree.root is not None:
        return int(tree.root)
    if tree.directed and tree.nodes is not None:
        for end in (1, 0):
            untouched = set(tree.nodes).difference(edge[end] for edge in tree.edges)
            if len(untouched) == 1:
                return int(untouched.pop())
    return None


def peel(n: int, tree: Sample, root: int) -> list[tuple[int, int]]:
    """Remove the lowest leaf other than `root` until none is left; list each with its parent.

    Raise `Outside` unless `tree`, whose nodes are in `range(n)`, is a tree on all of them.
    """
    if len(tree.edges) != n - 1:
        raise Outside(tree.flaw() or f"has {len(tree.edges)} edges instead of {n - 1}")
    degrees = [0] * n
    neighbors = [0] * n  # combined by xor, so a leaf's entry is its only neighbor
    for u, v in tree.edges:
        degrees[u] += 1
        degrees[v] += 1
        neighbors[u] ^= v
        neighbors[v] ^= u
    degrees[root] += 2
    removed = []
    for scanned in range(n):
        leaf = scanned
        while leaf <= scanned and degrees[leaf] == 1:
            parent = neighbors[leaf]
            removed.append((leaf, parent))
            degrees[leaf] = 0
            degrees[parent] -= 1
            neighbors[parent] ^= leaf
            leaf = parent
    # With n - 1 edges, a graph is a tree unless it has a cycle, which no peeling removes.
    if len(removed) != n - 1:
        raise Outside(tree.flaw() or "has a cycle")
    return removed


def _from_digits(digits: Sequence[int], base: int) -> int:
    """Evaluate by halves: one digit at a time would take quadratic time."""
    if len(digits) <= 1:
        return sum(digits)
    half = len(digits) // 2
    scale: int = base**half
    return _from_digits(digits[:-half], base) * scale + _from_digits(digits[-half:], base)


def _to_digits(number: int, base: int, length: int) -> list[int]:
    if length <= 1:
        return [number] * length
    half = length // 2
    high, low = divmod(number, base**half)
    return _to_digits(high, base, length - half) + _to_digits(low, base, half)
