import numpy as np
import pytest

from pytest_randgraph.statistics._measures import repeats


def law_of_distinct(samples, trees):
    """The chance of each number of distinct trees, by adding one sample at a time."""
    seen = np.arange(samples + 1) / trees
    law = np.eye(1, samples + 1)[0]
    for _ in range(samples):
        law = law * seen + np.roll(law * (1 - seen), 1)
    return law[: min(samples, trees) + 1]


@pytest.mark.parametrize("samples", [200, 700])
@pytest.mark.parametrize("trees", [16, 200, 1296, 16_807, 10**8, 2**31, 10**30])
def test_the_bound_is_never_below_the_exact_tail(samples, trees):
    tail = law_of_distinct(samples, float(trees) if trees > 2**62 else trees).cumsum()
    bounds = [repeats(samples, distinct, trees).p_value for distinct in range(1, len(tail))]
    assert (np.array(bounds) >= tail[1:] * (1 - 1e-9) - 1e-300).all()
    assert bounds[0] < 1e-30
