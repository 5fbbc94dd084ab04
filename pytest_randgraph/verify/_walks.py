"""Traversals that the checkers share. None recurses, since a graph may be one long path."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .._graph import Graph
from .._util import DisjointSets, Edge, breadth_first, neighbor_lists
from ._answers import Ints


class DepthFirstForest(NamedTuple):
    preorder: list[int]
    postorder: list[int]
    parents: list[int]  # A root is its own parent, and a node that was not reached has -1.


def depth_first(neighbors: Sequence[Iterable[int]], starts: Iterable[int]) -> DepthFirstForest:
    preorder, postorder, parents = [], [], [-1] * len(neighbors)
    for start in starts:
        if parents[start] >= 0:
            continue
        parents[start] = u = start
        preorder.append(start)
        stack = [iter(neighbors[start])]
        while stack:
            for v in stack[-1]:
                if parents[v] < 0:
                    parents[v], u = u, v
                    preorder.append(v)
                    stack.append(iter(neighbors[v]))
                    break
            else:
                stack.pop()
                postorder.append(u)
                u = parents[u]
    return DepthFirstForest(preorder, postorder, parents)


def ranks(n: int, order: Iterable[int]) -> list[int]:
    """Each node's position in `order`, or -1."""
    rank = [-1] * n
    for position, v in enumerate(order):
        rank[v] = position
    return rank


def route(n: int, edges: Iterable[Edge], directed: bool, start: int, goal: int) -> list[int]:
    """The nodes of a path with the fewest edges, or an empty list."""
    parents = breadth_first(neighbor_lists(n, edges, directed), [start])
    walk = [goal] if goal in parents else []
    while walk and walk[-1] != start:
        walk.append(parents[walk[-1]])
    return walk[::-1]


def find_cycle(n: int, edges: Sequence[Edge], directed: bool) -> list[int]:
    """The nodes of a cycle, or an empty list."""
    if directed:
        forest = depth_first(neighbor_lists(n, edges, True), range(n))
        finished = ranks(n, forest.postorder)
        closing = ((i, u, v) for i, (u, v) in enumerate(edges) if finished[u] <= finished[v])
    else:
        sets = DisjointSets(n)
        closing = ((i, u, v) for i, (u, v) in enumerate(edges) if not sets.union(u, v))
    for index, u, v in closing:
        return route(n, edges if directed else edges[:index], directed, v, u)
    return []


def arcs_of(graph: Graph) -> Ints:
    """The arcs as rows. An undirected edge `i` is the arc `i` and its reverse, the arc `m + i`."""
    ends = graph.edge_array
    return ends if graph.directed else np.concatenate([ends, ends[:, ::-1]])


def by_node(n: int, nodes: Ints, values: Ints) -> list[tuple[int, ...]]:
    """For each node, the `values` at the indices where `nodes` has it: adjacency from arrays."""
    in_order = tuple(values[nodes.argsort(kind="stable")].tolist())
    ends = np.bincount(nodes, minlength=n).cumsum().tolist()
    return [in_order[first:end] for first, end in pairwise([0, *ends])]


def as_pairs(ends: Ints) -> Iterable[Edge]:
    return zip(*ends.T.tolist(), strict=True)


def per_arc(graph: Graph, column: Sequence[Any]) -> Sequence[Any]:
    """A column of the edges, in the order of `arcs_of`."""
    return column if graph.directed else [*column, *column]
