"""Switching is exact if its counts are right, its bounds hold and it is undone as it counts."""

import itertools
from collections import Counter
from functools import cache
from math import comb, factorial

import networkx as nx
import numpy as np
import pytest

from pytest_randgraph._seeded import switching
from pytest_randgraph._seeded.stream import Stream
from pytest_randgraph.generators import regular
from tests.generators.graph_laws import assert_same_law, triangles
from tests.generators.laws import ALPHA, assert_law, p_value


def switched(n, degree, count):
    stream = Stream(n)
    tries = (switching.switched_pairing(stream, n, degree) for _ in itertools.count())
    return list(itertools.islice((edges for edges in tries if edges is not None), count))


@cache
def cycle_counts(n):
    """Count the labeled 2-regular graphs on n nodes by their number of cycles."""
    counts = Counter({0: 1} if n == 0 else {})
    for length in range(3, n + 1):
        for others, ways in cycle_counts(n - length).items():
            counts[others + 1] += comb(n - 1, length - 1) * factorial(length - 1) // 2 * ways
    return counts


def cycles(edges):
    return nx.number_connected_components(nx.Graph(list(edges)))


def assert_counts_match_brute_force(pairing):
    edges = pairing.edges().tolist()
    times = Counter(map(tuple, edges)) + Counter((v, u) for u, v in edges)
    singles = [edge for edge, count in times.items() if count == 1]
    assert sorted(pairing.loops) == sorted(u for u, v in times if u == v)
    assert sorted(pairing.doubles) == sorted((u, v) for u, v in times if u < v and times[u, v] > 1)
    wedges = [
        (a, u, c) for a, u in singles for w, c in singles if w == u and a != c and not times[u, u]
    ]
    assert pairing.fewest_wedges() <= pairing.wedges() == len(wedges) <= pairing.most_wedges
    for a, u, c in wedges[::17]:
        apart = sum(
            len({a, u, c, b, e}) == 5 and not (times[a, b] or times[c, e]) for b, e in singles
        )
        assert pairing.fewest_edges_apart() <= pairing.edges_apart(a, u, c) == apart
        if not pairing.loops:
            apart = sum(
                len({a, u, c, b, v, e}) == 6 and not (times[a, b] or times[u, v] or times[c, e])
                for b, v, e in wedges
            )
            assert pairing.fewest_wedges_apart() <= pairing.wedges_apart(a, u, c) == apart


@pytest.mark.parametrize(("n", "degree"), [(14, 2), (10, 3), (30, 3), (20, 4), (24, 5)])
def test_ways_to_undo_match_brute_force_after_each_switching(n, degree):
    stream, checked = Stream(0), 0
    while checked < 25:
        pairing = switching.Pairing(stream.permutation(n * degree), degree)
        while not pairing.has_worse_defects and (pairing.loops or pairing.doubles):
            assert_counts_match_brute_force(pairing)
            checked += 1
            remove = switching._remove_loop if pairing.loops else switching._remove_double
            if not remove(stream, pairing):
                break


@pytest.mark.parametrize(("fewest", "choices", "most"), [(2, 5, 9), (3, 4, 20), (2, 7, 7)])
def test_acceptance_has_the_chance_that_cancels_the_bias(fewest, choices, most):
    assert_law(
        lambda seed: switching._accept(Stream(seed), fewest, lambda: choices, most),
        {True: fewest, False: choices - fewest},
    )


def test_switching_is_uniform():
    assert_law(lambda seed: cycles(regular(50, 2, seed=seed).edges), cycle_counts(50))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("defect", "n"), [([0, 1], 9), ([0, 2, 1, 3], 13)], ids=["loop", "double edge"]
)
def test_one_switching_is_uniform(defect, n):
    stream, found = Stream(0), []
    remove = switching._remove_loop if len(defect) == 2 else switching._remove_double
    while len(found) < 1000:
        rest = len(defect) + stream.permutation(2 * n - len(defect))
        pairing = switching.Pairing(np.concatenate([defect, rest]), 2)
        one_defect = len(pairing.loops) + len(pairing.doubles) == 1
        if one_defect and remove(stream, pairing):
            found.append(cycles(pairing.edges().tolist()))
    assert p_value(found, cycle_counts(n)) > ALPHA


@pytest.mark.slow
def test_switching_agrees_with_plain_rejection():
    assert_same_law(
        [triangles(24, edges) for edges in switched(24, 3, 1500)],
        [triangles(24, regular(24, 3, seed=seed).edges) for seed in range(1500)],
    )


def test_switching_leaves_the_orientation_fair():
    # Each of a node's two edges starts at it with probability 1/2.
    starts = [np.bincount(edges[:, 0], minlength=14)[0] for edges in switched(14, 2, 2000)]
    assert p_value(starts, {0: 1, 1: 2, 2: 1}) > ALPHA
