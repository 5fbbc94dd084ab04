"""Families and generators that share no code with the package."""

import random
from functools import cache
from itertools import combinations, product

import networkx as nx

from pytest_randgraph import Graph


def reaches_one_root(parents):
    n = len(parents)

    def top(v):
        for _ in range(n):
            if parents[v] == -1:
                return v
            if not 0 <= parents[v] < n:
                return None
            v = parents[v]
        return None

    tops = set(map(top, range(n)))
    return len(tops) == 1 and None not in tops


@cache
def parent_lists(n):
    """Every rooted tree, by trying every list of parents."""
    return [
        row
        for row in product(range(-1, n), repeat=n)
        if row.count(-1) == 1 and reaches_one_root(row)
    ]


def tree_of(parents):
    edges = [(child, parent) for child, parent in enumerate(parents) if parent != -1]
    return Graph(len(parents), edges, root=list(parents).index(-1))


@cache
def rooted_trees(n):
    return [tree_of(parents) for parents in parent_lists(n)]


@cache
def free_trees(n):
    return [Graph(n, tree.edges) for tree in rooted_trees(n) if tree.root == 0]


def graphs(n, m):
    return [Graph(n, edges) for edges in combinations(combinations(range(n), 2), m)]


@cache
def two_regular_graphs():
    return [graph for graph in graphs(6, 6) if set(graph.degrees()) == {2}]


def pick_from(members):
    """A uniform generator. Seeds are far apart, so their remainders serve as a cheap draw."""
    return lambda seed: members[seed % len(members)]


def draw_from(members, weights):
    return lambda seed: random.Random(seed).choices(members, weights)[0]


def in_turn(values):
    """A generator that returns `values` in order, whatever the seed."""
    stream = iter(values)
    return lambda seed: next(stream)


def networkx_tree(n):
    return lambda seed: nx.random_labeled_tree(n, seed=seed)
