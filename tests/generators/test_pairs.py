"""The numbering of pairs, the edge shuffle, and the plain G(n, m) behind the generators."""

import itertools

import numpy as np
import pytest

from pytest_randgraph._checks import MAX_NODES
from pytest_randgraph._constructions import pairs
from pytest_randgraph._stream import CHUNK, Stream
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


@pytest.mark.parametrize("m", [CHUNK, CHUNK + 1, 3 * CHUNK])
def test_both_ways_to_shuffle_agree(m):
    edges = Stream(0).below(MAX_NODES, 2 * m).reshape(2, m).T
    ends = Stream(1).signed_permutation(m)
    expected = pairs.edge_rows(edges[ends >> 1, ends & 1], edges[ends >> 1, ~ends & 1])
    assert (pairs.shuffled(Stream(1), edges) == expected).all()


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
