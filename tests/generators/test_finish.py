"""What the generators share: seeds, weights, the edge shuffle and the repr."""

import itertools
import math
import pickle
import random
import sys

import numpy as np
import pytest
from scipy import stats

from pytest_randgraph import generators
from tests.generators.laws import ALPHA, assert_law, p_value

CALLS = {
    "tree": lambda **kw: generators.tree(9, **kw),
    "large tree": lambda **kw: generators.tree(99, **kw),
    "tree_with_degrees": lambda **kw: generators.tree_with_degrees([1, 2, 3, 2, 2, 1, 1], **kw),
    "binary_tree": lambda **kw: generators.binary_tree(9, method="joined", **kw),
    "spanning_tree": lambda **kw: generators.spanning_tree(np.ones((9, 9)), **kw),
    "forest": lambda **kw: generators.forest(9, 2, **kw),
}
each_generator = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


@each_generator
def test_a_seed_fixes_the_edges_whatever_the_weights(call):
    edges = call(seed=5).edges
    assert call(seed=np.uint8(5)).edges == edges != call(seed=6).edges
    assert call(seed=5, weights=(1, 9)).edges == call(seed=5, weights=(0.5, 9)).edges == edges
    assert {type(node) for edge in edges for node in edge} == {int}


@each_generator
def test_global_random_state_is_untouched(call):
    before = pickle.dumps((random.getstate(), np.random.get_state()))
    call(), call(seed=1, weights=(0, 1))
    assert pickle.dumps((random.getstate(), np.random.get_state())) == before


def test_harmless_underflow_stays_quiet_when_numpy_is_strict():
    with np.errstate(all="raise"):
        assert generators.gnp(1000, 1e-300, seed=1).m == 0
        assert generators.forest(400, 300, seed=1, weights=(0, 5e-324)).m == 100
        for method in "growth", "product":
            assert generators.spanning_tree([1e300, 0, 1e-300], method=method, seed=1).m == 2


def test_no_seed_gives_a_fresh_graph():
    assert generators.tree(50) != generators.tree(50)


@pytest.mark.parametrize("bits", [np.random.PCG64, np.random.MT19937, np.random.Philox])
def test_a_numpy_generator_is_advanced_and_repeatable(bits):
    first, second = np.random.Generator(bits(1)), np.random.Generator(bits(1))
    trees = [generators.tree(50, seed=first) for _ in range(2)]
    assert trees == [generators.tree(50, seed=second) for _ in range(2)]
    assert trees[0] != trees[1]


@pytest.mark.parametrize("seed", [None, np.int64(3), 10**40, np.random.default_rng(1)], ids=type)
def test_a_large_graph_prints_the_call_that_rebuilds_it(seed):
    probabilities, degrees = np.ones((400, 400)), [1, 1] + [2] * 400
    for graph in (
        generators.tree(np.int32(400), max_degree=np.int8(3), seed=seed, weights=[np.int8(1), 2.5]),
        generators.binary_tree(400, method="joined", seed=seed),
        generators.forest(400, 7, seed=seed, weights=(1, 9)),
        generators.spanning_tree(probabilities, max_degree=3, seed=seed),
        generators.tree_with_degrees(degrees, seed=seed),
    ):
        text = repr(pickle.loads(pickle.dumps(graph)))
        assert text.startswith("generators.")
        rebuilt = eval(text, globals(), {"probabilities": probabilities, "degrees": degrees})
        assert (rebuilt, rebuilt.edges) == (graph, graph.edges)


@pytest.mark.parametrize("method", ["uniform", "growth"])
def test_order_and_orientation_are_uniform_and_independent_of_the_tree(method):
    arcs = list(itertools.permutations(range(3), 2))
    lists = [(a, b) for a in arcs for b in arcs if set(a) != set(b)]
    middle = 2 if method == "growth" else 1
    law = {((a, b), r): middle if r in a and r in b else 1 for a, b in lists for r in range(3)}

    def draw(seed):
        tree = generators.tree(3, method=method, seed=seed)
        return tree.edges, tree.root

    assert_law(draw, law)


@each_generator
def test_edges_are_not_in_the_order_of_construction(call):
    graphs = [call(seed=seed) for seed in range(300)]
    assert p_value((g.edges[0][0] < g.edges[0][1] for g in graphs), [False, True]) > ALPHA
    assert p_value((sorted(g.edges[0]) < sorted(g.edges[1]) for g in graphs), [False, True]) > ALPHA


@pytest.mark.parametrize("low", [-2, 2**62 - 2, -(2**63) - 1, 10**30])
def test_integer_weights_are_uniform_and_inclusive(low):
    weights = generators.tree(2000, seed=1, weights=(low, low + 3)).weights
    assert {type(weight) for weight in weights} == {int}
    assert p_value(weights, range(low, low + 4)) > ALPHA


@pytest.mark.parametrize("ends", [(0, 1.0), (-3.5, -1), (-sys.float_info.max, sys.float_info.max)])
def test_float_weights_are_uniform(ends):
    weights = generators.tree(2000, seed=2, weights=ends).weights
    assert {type(weight) for weight in weights} == {float}
    low, high = ends[0] / 4, ends[1] / 4
    assert stats.kstest(np.divide(weights, 4), stats.uniform(low, high - low).cdf).pvalue > ALPHA


@pytest.mark.parametrize("value", [0, 0.0, 0.1, 5e-324, sys.float_info.max])
def test_a_range_of_one_value(value):
    assert set(generators.tree(200, seed=3, weights=(value, value)).weights) == {value}
    assert generators.tree(1, weights=(value, value)).weights == ()


@each_generator
@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"seed": -1}, ValueError, "seed=-1: must be at least 0"),
        ({"seed": 1.0}, TypeError, "seed=1.0: must be an integer"),
        ({"seed": True}, TypeError, "seed=True: must be an integer"),
        ({"seed": "a"}, TypeError, "seed='a': must be an integer, a numpy.random.Generator"),
        ({"seed": random.Random(1)}, TypeError, "numpy.random.Generator"),
        ({"weights": 5}, TypeError, "weights=5: must be a pair"),
        ({"weights": (1, 2, 3)}, TypeError, "must be a pair"),
        ({"weights": "12"}, TypeError, "must be a pair"),
        ({"weights": (False, True)}, TypeError, "must be a pair of numbers"),
        ({"weights": (2, 1)}, ValueError, r"weights=\(2, 1\): low must be at most high"),
        ({"weights": (0, math.inf)}, ValueError, "must be finite"),
        ({"weights": (math.nan, 1)}, ValueError, "must be finite"),
        ({"weights": (0.5, 10**400)}, ValueError, "must be finite"),
    ],
)
def test_refusals(call, keywords, error, message):
    with pytest.raises(error, match=message):
        call(**keywords)
