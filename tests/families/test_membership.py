"""`contains`, `members` and `repair`, against networkx."""

from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest

from pytest_randgraph._families import (
    BinaryTrees,
    Bipartite,
    Bounds,
    Dags,
    Family,
    Forests,
    Hamiltonian,
    Planar,
    Regular,
    Tournaments,
    Trees,
)


def reaches_all(g):
    return len(nx.descendants(g, 0)) == len(g) - 1


def is_binary(g):
    return nx.is_tree(g) and max(count for _, count in nx.bfs_tree(g, 0).out_degree) <= 2


FAMILIES = {
    "connected": (Family(Bounds(connected=True)), nx.is_connected),
    "strong": (Family(Bounds(True, "strongly")), nx.is_strongly_connected),
    "reachable": (Family(Bounds(True, "reachable")), reaches_all),
    "reachable, tight": (
        Family(Bounds(True, "reachable", min_edges=3, max_edges=9, max_degree=3)),
        lambda g: reaches_all(g) and 3 <= len(g.edges) <= 9 and max(d for _, d in g.degree) <= 3,
    ),
    "dags": (Dags(Bounds(True)), nx.is_directed_acyclic_graph),
    "reachable dags": (
        Dags(Bounds(True, "reachable", min_edges=3, max_edges=9), max_in_degree=2),
        lambda g: (
            nx.is_directed_acyclic_graph(g)
            and reaches_all(g)
            and 3 <= len(g.edges) <= 9
            and max(d for _, d in g.in_degree) <= 2
        ),
    ),
    "tournaments": (Tournaments(Bounds(True)), nx.is_tournament),
    "bipartite": (Bipartite(), nx.is_bipartite),
    "regular": (Regular(), nx.is_regular),
    "trees": (Trees(Bounds(connected=True)), nx.is_tree),
    "binary trees": (BinaryTrees(Bounds(connected=True)), is_binary),
    "two trees": (Forests(trees=2), lambda g: nx.is_forest(g) and len(g) - len(g.edges) == 2),
}
each_family = pytest.mark.parametrize(("family", "is_member"), FAMILIES.values(), ids=FAMILIES)


def oracle(family, n, pairs):
    g = nx.empty_graph(n, nx.DiGraph if family.bounds.directed else nx.Graph)
    g.add_edges_from(pairs)
    assert len(g.edges) == len(pairs)
    assert not nx.number_of_selfloops(g)
    return g


@each_family
def test_contains_agrees_with_networkx(family, is_member):
    rng = Random(0)
    for n in range(1, 5):
        positions = list((permutations if family.bounds.directed else combinations)(range(n), 2))
        masks = list(product([0, 1], repeat=len(positions)))
        for mask in rng.sample(masks, min(len(masks), 300)):
            pairs = [pair for pair, is_in in zip(positions, mask, strict=True) if is_in]
            rng.shuffle(pairs)
            assert family.contains(n, pairs) == is_member(oracle(family, n, pairs)), (n, pairs)


@each_family
def test_any_pairs_are_repaired_to_a_member(family, is_member):
    rng = Random(0)
    for n in filter(family.edge_counts, list(range(1, 11)) * 12):
        pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randrange(3 * n))]
        repaired = family.repair(n, pairs, rng)
        assert is_member(oracle(family, n, repaired)), (n, pairs)
        assert family.contains(n, repaired)


# The counts of isomorphism classes are from the OEIS.
@pytest.mark.parametrize(
    ("family", "counts"),
    [
        (Family(Bounds(connected=True)), [1, 1, 2, 6, 21, 112]),  # A001349
        (Planar(), [1, 2, 4, 11, 33, 142]),  # A005470
        (Hamiltonian(), [0, 0, 1, 3, 8, 48]),  # A003216, from three nodes on
        (Bipartite(), [1, 2, 3, 7, 13, 35]),  # A033995
        (Regular(), [1, 2, 2, 4, 3, 8]),  # A005176
        (Trees(Bounds(connected=True)), [1, 1, 2, 4, 9, 20]),  # A000081
        (BinaryTrees(Bounds(connected=True)), [1, 1, 2, 3, 6, 11]),  # A001190
        (Tournaments(Bounds(True)), [1, 1, 2, 4]),  # A000568
        (Dags(Bounds(True)), [1, 2, 6, 31]),  # A003087
        (Family(Bounds(True, "reachable")), [1, 2, 12, 185]),  # A051421
    ],
    ids=lambda value: type(value).__name__,
)
def test_members_lists_each_class_once(family, counts):
    assert [len(list(family.members(n))) for n in range(1, len(counts) + 1)] == counts
