"""The radix sort runs only on some CPUs, so these tests choose it themselves."""

import numpy as np
import pytest

from pytest_randgraph._seeded import sorting
from tests.generators.test_frozen import DIGESTS, digest

KEYS = {
    "random": lambda words: words,
    "few high bits": lambda words: words & -(2**61) | words & 0xFFFF,
    "crowded digits": lambda words: words & ~(0x7FF << 42),
    "small": lambda words: words % 1000,
    "extreme": lambda words: np.where(words < 0, -(2**63), 2**63 - 1),
}


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize("count", [0, 1, 33, 5000, 2**16 - 1, 2**16, 2**17 + 1])
def test_radix_sort_sorts_any_keys(kind, count):
    keys = KEYS[kind](np.random.PCG64(count).random_raw(count).view(np.int64))
    expected = np.sort(keys)
    sorting.radix_sort(keys)
    assert np.array_equal(keys, expected)


def test_radix_sort_with_the_most_groups(monkeypatch):
    monkeypatch.setattr(sorting, "_CACHED_BITS", 7)
    keys = np.random.PCG64(0).random_raw(2**15).view(np.int64)
    expected = np.sort(keys)
    sorting.radix_sort(keys)
    assert np.array_equal(keys, expected)


@pytest.mark.parametrize("radix", [False, True])
@pytest.mark.parametrize("call", ["tree(32_770)", "gnm(2000, 100_000)", "tournament(513)"])
def test_either_sort_gives_the_frozen_graphs(monkeypatch, call, radix):
    monkeypatch.setattr(sorting, "_radix_is_faster", lambda: radix)
    assert digest(call) == DIGESTS[call]
