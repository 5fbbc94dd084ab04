import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pytest_randgraph.statistics import _fit


@pytest.mark.parametrize("dof", [1, 2, 3, 8, 63, 624, 7_775, 117_648, 4_782_968])
def test_tail_agrees_with_scipy(dof):
    quantiles = stats.chi2.isf([1 - 1e-9, 0.9, 0.5, 0.1, 1e-6, 1e-30, 1e-250], dof)
    for statistic in [*quantiles, dof + 2 - 1e-9, dof + 2]:  # both sides of the switch of method
        expected = stats.chi2.sf(statistic, dof)
        assert _fit.tail(statistic, dof) == pytest.approx(expected, rel=1e-7, abs=0)


def test_tail_at_the_extremes():
    assert _fit.tail(0, 5) == _fit.tail(0, 0) == 1
    assert _fit.tail(1e18, 5) == _fit.tail(math.inf, 5) == 0


@pytest.mark.parametrize("dof", [1, 8, 624, 117_648])
@pytest.mark.parametrize("alpha", [0.5, 0.05, 1e-6, 1e-30])
def test_detectable_bias_has_the_stated_power(dof, alpha):
    shift = 10_000 * _fit.detectable_bias(dof, 10_000, alpha) ** 2
    power = stats.ncx2.sf(stats.chi2.isf(alpha, dof), dof, shift)
    assert power == pytest.approx(0.9, abs=0.01)


@given(st.lists(st.floats(1e-12, 200), min_size=1, max_size=40))
def test_pooling_fills_every_cell_and_leaves_full_ones_alone(counts):
    expected = np.array(counts)
    starts = _fit.pool(expected, 50)
    assert starts[0] == 0
    assert np.add.reduceat(expected, starts).min() >= min(50, expected.sum()) - 1e-5
    if expected.min() >= 50:
        assert len(starts) == len(expected)


@given(st.integers(0, 1000), st.floats(0.01, 999))
def test_surprise_never_overstates_a_binomial_tail(count, mean):
    score = _fit.surprise(np.array([count, 1000 - count]), np.array([mean, 1000 - mean]))[0]
    law = stats.binom(1000, mean / 1000)
    assert math.exp(-score) * (1 + 1e-9) + 1e-300 >= min(law.cdf(count), law.sf(count - 1))
