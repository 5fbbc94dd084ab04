"""The numbering of pairs, the edge shuffle, and the plain G(n, m) behind the generators."""

import itertools

import numpy as np
import pytest

from pytest_randgraph._seeded import pairs
from pytest_randgraph._seeded.stream import Stream
from pytest_randgraph._util.checks import MAX_NODES
from tests.generators.laws import ALPHA, p_value


@pytest.mark.parametrize("directed", [False, True])
def test_indices_number_the_pairs(directed):
    indices = np.arange(pairs.pair_count(300, directed))
    edges = pairs.pairs_at(indices, directed)
    every = itertools.permutations if directed else itertools.combinations
    assert sorted(map(tuple, edges.tolist())) == list(every(range(300), 2))
    assert (pairs.pair_indices(edges, directed) == indices).all()


@pytest.mark.parametrize("directed", [False, True])
def test_indices_are_exact_where_floats_are_not(directed):
    high = np.arange(MAX_NODES - 20_000, MAX_NODES)
    edges = np.concatenate([pairs.edge_rows(low, high) for low in (0 * high, high - 1)])
    assert (pairs.pairs_at(pairs.pair_indices(edges, directed), directed) == edges).all()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("m", "n"), [(2**15, 2**20), (2**15 + 1, 2**23), (2**15 + 1, 2**23 + 1)])
def test_each_way_to_shuffle_is_uniform(m, n, directed):
    # The second size leaves the sort the fewest random bits, so a tenth of its keys tie.
    edges = pairs.edge_rows(np.arange(m), np.arange(n - m, n))
    mixed = pairs.shuffled(Stream(1), edges.copy(), directed)
    origin, turned = mixed.min(axis=1), mixed[:, 0] > mixed[:, 1]
    assert np.array_equal(np.sort(mixed[origin.argsort()]), edges)
    rising = origin[0:-1:2] < origin[1::2]
    outcomes = zip(rising.tolist(), turned[1::2].tolist(), turned[0:-1:2].tolist(), strict=True)
    coin = [False] if directed else [False, True]
    assert p_value(outcomes, list(itertools.product([False, True], coin, coin))) > ALPHA
    moves = origin * 4 // m * 4 + np.arange(m) * 4 // m
    assert p_value(moves.tolist(), range(16)) > ALPHA


@pytest.mark.parametrize("n", [32, 33])
def test_table_and_arithmetic_agree(n):
    arcs = Stream(1).signed_sample(pairs.pair_count(n), 400)
    assert (pairs.gnm_edges(Stream(1), n, 400) == pairs.pairs_at(arcs, directed=True)).all()


@pytest.mark.parametrize("directed", [False, True])
def test_gnm_edges_come_in_uniform_order_and_orientation(directed):
    arcs = itertools.permutations(range(4), 2)
    family = [(a, b) for a, b in itertools.permutations(arcs, 2) if directed or a != b[::-1]]
    stream = Stream(2)
    draws = (pairs.gnm_edges(stream, 4, 2, directed).tolist() for _ in range(4000))
    assert p_value((tuple(map(tuple, edges)) for edges in draws), family) > ALPHA
