"""What the generators that are not trees promise about any call, sound or not."""

import itertools
import math
import re
import tracemalloc

import numpy as np
import pytest

from pytest_randgraph import generators
from tests.generators.graph_laws import pairs
from tests.generators.laws import assert_law

NAMES = {name: getattr(generators, name) for name in generators.__all__} | {"nan": math.nan}


def call(text, **keywords):
    """Run `text`, a call of a generator, with further keywords."""
    return eval(f"{text[:-1]}, **keywords)", NAMES, {"keywords": keywords})


LARGE_CALLS = [
    "regular(300, 4, connected=True)",
    "regular(300, 20)",
    "regular(300, 4, method='balanced')",
    "regular(300, 4, method='greedy')",
    "regular(300, 4, method='saturation')",
    "near_regular(301, 5)",
    "gnp(300, 0.02)",
    "gnp(300, 0.02, directed=True)",
    "gnp(300, 0.02, connected=True, max_degree=4)",
    "gnp(300, 0.02, min_degree=4)",
    "gnm(300, 900, directed=True)",
    "gnm(300, 900, connected=True)",
    "hamiltonian(300, 0.02)",
    "dag(300, 0.02)",
    "bipartite(100, 200, 0.05)",
    "tournament(60)",
]


@pytest.mark.parametrize("text", LARGE_CALLS)
def test_weights_seed_and_repr(text):
    graph = call(text, seed=np.int64(7), weights=(1, 3))
    assert set(graph.weights) == {1, 2, 3}
    assert graph.edges == call(text, seed=7).edges != call(text, seed=8).edges
    assert eval(repr(graph), {"generators": generators, **NAMES}) == graph


@pytest.mark.parametrize("text", LARGE_CALLS)
def test_numpy_integers_are_sizes(text):
    narrow = re.sub(r"(?<![\d.])\d+(?![\d.])", r"np.int16(\g<0>)", text)
    assert eval(f"{narrow[:-1]}, seed=1)", NAMES | {"np": np}) == call(text, seed=1)


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"regular(3, 2, method={name!r})"
            for name in ["auto", "balanced", "greedy", "saturation"]
        ),
        "regular(3, 2, connected=True)",
        "gnp(3, 1)",
        "gnp(3, 1, connected=True)",
        "gnp(3, 0, min_degree=2)",
        "gnm(3, 3)",
        "gnm(3, 3, connected=True)",
        "hamiltonian(3, 0)",
        "tournament(3)",
    ],
)
def test_edges_come_in_uniform_order_and_orientation(text):
    listings = [
        listing
        for order in itertools.permutations(pairs(3))
        for listing in itertools.product(*([edge, edge[::-1]] for edge in order))
    ]
    assert_law(lambda seed: call(text, seed=seed).edges, listings, 600)


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ("regular(0, 0)", ValueError, "n=0: must be at least 1"),
        ("regular(5.5, 2)", TypeError, "n=5.5: must be an integer"),
        ("regular(6, True)", TypeError, "degree=True: must be an integer"),
        ("regular(6, -2)", ValueError, "degree=-2: must be at least 0"),
        ("regular(5, 3)", ValueError, "n=5, degree=3: n * degree must be even"),
        ("regular(4, 4)", ValueError, "degree=4: must be less than n=4"),
        ("regular(4, 10**5000)", ValueError, "must be less than n=4"),
        ("regular(4, 1, connected=True)", ValueError, "degree=1: must be at least 2 to connect"),
        ("regular(2, 0, connected=True)", ValueError, "degree=0: must be at least 1 to connect"),
        ("regular(4, 2, connected='yes')", TypeError, "connected='yes': must be True or False"),
        ("regular(4, 2, method='growth')", ValueError, "method='growth': must be one of 'auto'"),
        ("regular(200, 100, method='uniform')", ValueError, "would take too long"),
        ("regular(200, 198, method='saturation')", ValueError, "above degree 30"),
        ("regular(100, 31, method='saturation')", ValueError, "above degree 30"),
        ("regular(10**12, 2)", ValueError, "must be at most 100,000,000"),
        ("regular(10**7, 10**7 - 2)", ValueError, "the limit is 100,000,000"),
        ("regular(10**7, 4, weights=(2, 1))", ValueError, "low must be at most high"),
        ("near_regular(6, 3)", ValueError, "n=6, degree=3: n * degree must be odd"),
        ("near_regular(3, 3)", ValueError, "degree=3: must be less than n=3"),
        ("near_regular(10**7 + 1, 101)", ValueError, "the limit is"),
        ("gnp(-1, 0.5)", ValueError, "n=-1: must be at least 1"),
        ("gnp(True, 0.5)", TypeError, "n=True: must be an integer"),
        ("gnp(5, nan)", ValueError, "p=nan: must be a number from 0 to 1"),
        ("gnp(5, 1.5)", ValueError, "p=1.5: must be a number from 0 to 1"),
        ("gnp(5, '0.5')", TypeError, "p='0.5': must be a number from 0 to 1"),
        ("gnp(5, 0.5, directed=1)", TypeError, "directed=1: must be True or False"),
        ("gnp(5, 0.5, directed=True, connected=True)", ValueError, "connected is only for undir"),
        ("gnp(5, 0.5, directed=True, connected='strongly')", TypeError, "connected='strongly'"),
        ("gnp(5, 0.5, directed=True, min_degree=0)", ValueError, "min_degree is only for undir"),
        ("gnp(5, 0.5, directed=True, max_degree=2)", ValueError, "max_degree is only for undir"),
        ("gnp(5, 0.5, min_degree=5)", ValueError, "min_degree=5: must be less than n=5"),
        ("gnp(5, 0.5, min_degree=1.0)", TypeError, "min_degree=1.0: must be an integer"),
        ("gnp(5, 0.5, max_degree=-1)", ValueError, "max_degree=-1: must be at least 0"),
        ("gnp(5, 0.5, min_degree=3, max_degree=2)", ValueError, "must be at most max_degree=2"),
        ("gnp(5, 0.5, min_degree=1, max_degree=3)", ValueError, "only one of these bounds"),
        ("gnp(5, 0.5, connected=True, max_degree=1)", ValueError, "at least 2 to connect 5 nodes"),
        ("gnp(10**12, 0)", ValueError, "must be at most 100,000,000"),
        ("gnp(10**7, 0.5)", ValueError, "n=10000000, p=0.5: gives about"),
        ("gnp(10**7, 0.5, connected=True)", ValueError, "the limit is"),
        ("gnp(10**7, 0.5, max_degree=1000)", ValueError, "max_degree=1000: gives about"),
        ("gnp(10**7, 0, min_degree=1000)", ValueError, "min_degree=1000: gives about"),
        ("gnm(4, 7)", ValueError, "m=7: must be at most 6"),
        ("gnm(4, 13, directed=True)", ValueError, "m=13: must be at most 12"),
        ("gnm(4, -1)", ValueError, "m=-1: must be at least 0"),
        ("gnm(4, 2.5)", TypeError, "m=2.5: must be an integer"),
        ("gnm(4, 2, connected=True)", ValueError, "m=2: must be at least 3 to connect 4 nodes"),
        ("gnm(4, 5, directed=True, connected=True)", ValueError, "connected is only for undir"),
        ("gnm(10**7, 10**12)", ValueError, "must be at most 100,000,000"),
        ("hamiltonian(2, 0.5)", ValueError, "n=2: must be at least 3"),
        ("hamiltonian(5, -0.1)", ValueError, "p=-0.1: must be a number from 0 to 1"),
        ("hamiltonian(10**7, 0.5)", ValueError, "the limit is"),
        ("dag(0, 0.5)", ValueError, "n=0: must be at least 1"),
        ("dag(5, nan)", ValueError, "p=nan: must be a number from 0 to 1"),
        ("dag(10**7, 0.5)", ValueError, "the limit is"),
        ("bipartite(0, 3, 0.5)", ValueError, "left=0: must be at least 1"),
        ("bipartite(3, 2.0, 0.5)", TypeError, "right=2.0: must be an integer"),
        ("bipartite(3, 2, None)", TypeError, "p=None: must be a number from 0 to 1"),
        ("bipartite(10**8, 10**8, 0)", ValueError, "left + right=200000000: must be at most"),
        ("bipartite(10**6, 10**6, 0.5)", ValueError, "the limit is"),
        ("tournament(0)", ValueError, "n=0: must be at least 1"),
        ("tournament(10**5)", ValueError, "the limit is"),
    ],
)
def test_bad_requests_are_refused_before_allocating(text, error, message):
    tracemalloc.start()
    try:
        with pytest.raises(error, match=re.escape(message)):
            call(text)
        assert tracemalloc.get_traced_memory()[1] < 10**6
    finally:
        tracemalloc.stop()
