"""The random stream: each method's law, and the rare branches that make it exact."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from pytest_randgraph._seeded import stream as stream_module
from pytest_randgraph._seeded.stream import CHUNK, Stream, _repeats, log
from tests.generators.laws import ALPHA, p_value


def masked(seed, mask):
    """A stream whose words keep only some bits, so that sort keys tie often."""
    stream = Stream(seed)
    raw = stream._raw
    stream._raw = lambda count=None: raw() if count is None else raw(count) & np.uint64(mask)
    return stream


def test_seeds_of_any_size_give_different_streams():
    seeds = [0, 1, 16, 2**64, 2**64 + 1, 10**5000]
    assert len({Stream(seed).integer(2**64) for seed in seeds}) == len(seeds)


@pytest.mark.parametrize("bound", [1, 7, 3 * 2**61, 2**63])
def test_scalars_lists_and_arrays_agree(bound):
    # At 3 * 2**61 a quarter of the words are rejected.
    stream = Stream(1)
    expected = [stream.integer(bound) for _ in range(200)]
    assert Stream(1).integers(bound, 200).tolist() == Stream(1).integer_list(bound, 200) == expected


@pytest.mark.parametrize("unit", [1, 2**61, 2**62, 2**64, 10**100])
def test_integers_are_uniform(unit):
    stream = Stream(2)
    assert p_value((stream.integer(3 * unit) // unit for _ in range(3000)), range(3)) > ALPHA


def test_each_bound_gets_a_uniform_integer():
    values = Stream(3).integers_below(np.tile([1, 2, 3 * 2**61], 3000)).reshape(-1, 3)
    outcomes = map(tuple, (values // [1, 1, 2**61]).tolist())
    assert p_value(outcomes, list(itertools.product([0], range(2), range(3)))) > ALPHA


def test_weighted_never_picks_a_zero():
    weights = [0, 1, 0, 3, 0]
    picks = Stream(4).weighted(np.cumsum(weights, dtype=float), 4000).tolist()
    assert p_value(picks, dict(enumerate(weights))) > ALPHA


def test_short_signed_permutations_are_uniform():
    stream = Stream(5)
    family = [p for p in itertools.permutations(range(6), 3) if len({x // 2 for x in p}) == 3]
    outcomes = (tuple(stream.signed_permutation(3).tolist()) for _ in range(3000))
    assert p_value(outcomes, family) > ALPHA


@pytest.mark.parametrize("mask", [2**64 - 1, 0xC000_0000_0000_0001], ids=["plain", "ties"])
def test_sorted_permutations_are_uniform(mask):
    # With two random bits in a key, the order is almost all up to the handling of ties.
    stream = masked(6, mask)
    stream.permutation = Stream(7).permutation
    draws = np.array([stream.signed_permutation(50) for _ in range(3000)])
    assert (np.sort(draws >> 1) == np.arange(50)).all()
    for place in 0, 49:
        assert p_value(draws[:, place].tolist(), range(100)) > ALPHA
    orders = map(tuple, draws[:, :4].argsort().tolist())
    assert p_value(orders, list(itertools.permutations(range(4)))) > ALPHA


def test_ties_are_mixed_across_chunks():
    n = 2 * CHUNK + 5
    stream = masked(8, 0)
    stream.permutation = Stream(9).permutation
    assert stream.signed_permutation(n).tolist() == (2 * Stream(9).permutation(n)).tolist()


@pytest.mark.parametrize("n", [0, 1, 2, 48, 49, 64, CHUNK, CHUNK + 1])
def test_permutations_hold_each_item_once(n):
    assert sorted(Stream(n).permutation(n).tolist()) == list(range(n))


def test_rows_of_permutations():
    rows = map(tuple, Stream(10).permutations(4, 3000).tolist())
    assert p_value(rows, list(itertools.permutations(range(4)))) > ALPHA
    for n in 1, 256, 257:
        assert (np.sort(Stream(n).permutations(n, 3)) == np.arange(n)).all()


@pytest.mark.parametrize(("total", "count"), [(6, 0), (6, 2), (6, 5), (6, 6), (33, 2)])
def test_subsets_are_uniform(total, count):
    stream = Stream(11)
    outcomes = (tuple(stream.subset(total, count).tolist()) for _ in range(4000))
    assert p_value(outcomes, list(itertools.combinations(range(total), count))) > ALPHA


@pytest.mark.parametrize(("total", "count"), [(100, 5), (100, 60), (200, 60), (1100, 60)])
def test_signed_samples_are_uniform(total, count):
    stream = Stream(12)
    draws = np.array([stream.signed_sample(total, count) for _ in range(1500)])
    assert (np.diff(np.sort(draws >> 1)) > 0).all()
    tenths = (draws >> 1) * 10 // total * 2 + (draws & 1)
    for place in 0, -1:
        assert p_value(tenths[:, place].tolist(), range(20)) > ALPHA


@pytest.mark.parametrize("factor", [stream_module._HASH_FACTOR, 0])
def test_repeats_ignore_the_coin_and_survive_collisions_of_the_hash(monkeypatch, factor):
    monkeypatch.setattr(stream_module, "_HASH_FACTOR", factor)
    signed = np.array([5, 5 + 2**62, 7, 4, 5 + 2**62, 5 + 2**61, 5])
    assert sorted(_repeats(signed).tolist()) == [3, 4, 6]


@pytest.mark.parametrize(
    ("trials", "p"), [(10, 0.3), (4096, 0.001), (4097, 0.001), (5000, 0.9995), (10**16, 3e-15)]
)
def test_binomial_law(trials, p):
    stream = Stream(13)
    start = max(int(trials * p) - 50, 0)
    law = {k: stats.binom.pmf(k, trials, p) for k in range(start, start + 100)}
    assert p_value((stream.binomial(trials, p) for _ in range(3000)), law) > ALPHA


def test_binomial_law_with_a_large_mean():
    stream = Stream(14)
    counts = [stream.binomial(10**7, 0.01) for _ in range(1000)]
    assert stats.kstest(counts, stats.binom(10**7, 0.01).cdf).pvalue > ALPHA


@pytest.mark.parametrize("trials", [0, 5, 10**6, 10**16])
def test_binomial_extremes(trials):
    stream = Stream(15)
    assert [stream.binomial(trials, p) for p in (0, 5e-324, 1e-300, 1)] == [0, 0, 0, trials]
    assert trials - stream.binomial(trials, 1 - 2**-53) < 30


def test_successes_are_independent():
    stream = Stream(16)
    family = (c for k in range(5) for c in itertools.combinations(range(4), k))
    law = {hits: 2 ** (4 - len(hits)) for hits in family}
    outcomes = Counter(tuple(stream.successes(4, 1 / 3).tolist()) for _ in range(4000))
    assert p_value(outcomes.elements(), law) > ALPHA


def test_logarithm():
    values = np.concatenate([Stream(17).fractions(1000), [5e-324, 1e-300, 0.5, 1, 2, 1e308]])
    assert log(values).tolist() == [log(value) for value in values.tolist()]
    assert log(values) == pytest.approx(list(map(math.log, values)), rel=1e-15, abs=1e-15)
