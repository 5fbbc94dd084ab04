"""tree, tree_batch, tree_with_degrees and binary_tree."""

import functools
import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pytest_randgraph import generators
from pytest_randgraph._seeded import conditioning, trees
from pytest_randgraph._seeded.conditioning import BinomialFilter
from pytest_randgraph._seeded.stream import CHUNK, Stream
from pytest_randgraph.generators import _trees
from tests.generators.laws import (
    ALPHA,
    assert_law,
    free,
    key,
    p_value,
    reference_law,
    relabeled,
    rooted,
)

METHODS = ["uniform", "growth"]
sizes, seeds = st.integers(1, 150), st.integers(0, 2**70)


@functools.cache
def free_trees(n):
    """Every labeled tree, with its degrees, by way of networkx."""
    family = map(nx.from_prufer_sequence, map(list, itertools.product(range(n), repeat=n - 2)))
    return [(tuple(tree.edges), [tree.degree(v) for v in range(n)]) for tree in family]


def rooted_trees(n, cap=math.inf, root_cap=math.inf):
    return [
        key(edges, root)
        for edges, degrees in free_trees(n)
        for root in range(n)
        if max(degrees) <= cap and degrees[root] <= root_cap
    ]


def from_parents(parents):
    return key([(v, u) for v, u in enumerate(parents) if u >= 0], parents.index(-1))


def is_tree(graph):
    return nx.is_tree(graph.to_networkx())


@pytest.mark.parametrize("n", range(2, 7))
def test_the_decoder_is_a_bijection(n):
    codes = np.array(list(itertools.product(range(n), repeat=n - 1)))
    decoded = [trees.decode_list(code) for code in codes.tolist()]
    assert sorted(key(edges, edges[0][0]) for edges in decoded) == sorted(rooted_trees(n))
    assert np.array_equal([trees.decode(code) for code in codes], decoded)
    assert np.array_equal(trees.children(codes), np.array(decoded)[:, :, 1])


def test_the_decoders_agree_across_chunks():
    code = Stream(1).integers(2 * CHUNK + 9, 2 * CHUNK + 8)
    assert np.array_equal(trees.decode(code), trees.decode_list(code.tolist()))


@given(st.integers(1, 64), seeds)
def test_lists_and_arrays_build_the_same_tree(n, seed):
    listed = generators.tree(n, seed=seed, weights=(1, 9))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_trees, "_LIST_NODES", 0)
        assert repr(generators.tree(n, seed=seed, weights=(1, 9))) == repr(listed)


@pytest.mark.slow
@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_tree_is_uniform(n):
    assert_law(lambda seed: rooted(generators.tree(n, seed=seed)), rooted_trees(n))


@pytest.mark.slow
@pytest.mark.parametrize(("n", "cap"), [(4, 2), (5, 2), (5, 3)])
def test_capped_tree_is_uniform(n, cap):
    family = rooted_trees(n, cap)
    assert_law(
        lambda seed: rooted(generators.tree(n, max_degree=cap, seed=seed)), family, 8 * len(family)
    )


@pytest.mark.slow
@pytest.mark.parametrize(("n", "length", "cap"), [(9, 7, 2), (12, 11, 2), (14, 12, 3), (9, 7, 3)])
def test_capped_codes_have_the_exact_law_of_multiplicities(n, length, cap):
    law = {}
    for tally in itertools.product(range(n + 1), repeat=cap + 1):
        if sum(tally) == n and sum(j * t for j, t in enumerate(tally)) == length:
            ways = math.prod(
                math.factorial(t) * math.factorial(j) ** t for j, t in enumerate(tally)
            )
            law[tally] = math.factorial(n) * math.factorial(length) // ways

    def draw(seed):
        counts = np.bincount(
            conditioning.capped_sequence(Stream(seed), n, length, cap), minlength=n
        )
        return tuple(np.bincount(counts, minlength=cap + 1).tolist())

    assert_law(draw, law, 3000)


@pytest.mark.parametrize(("hits", "trials"), [(0, 6), (2, 6), (5, 9), (3, 3), (1, 3)])
def test_the_binomial_filter_keeps_the_right_share(hits, trials):
    def chance(hits, trials):
        return math.comb(trials, hits) * 0.4**hits * 0.6 ** (trials - hits)

    sieve, stream = BinomialFilter(hit=2, miss=3, fewest=3), Stream(1)
    greatest = max(chance(k, 3) for k in range(4))
    assert sieve.log_greatest_probability() == pytest.approx(math.log(greatest))
    share = chance(hits, trials) / greatest
    outcomes = (sieve.keeps(stream, hits, trials) for _ in range(2000))
    assert p_value(outcomes, {True: share, False: 1 - share}) > ALPHA


@pytest.mark.parametrize("n", [3, 4])
def test_growth_tree_law(n):
    law = reference_law("A1_growth_tree_rooted", n=n)
    assert_law(lambda seed: rooted(generators.tree(n, method="growth", seed=seed)), law)


@pytest.mark.parametrize(
    ("n", "cap", "name", "outcome"),
    [(4, 2, "A2_capped_tree_rooted", rooted), (5, 3, "A2_capped_tree", free)],
)
def test_capped_growth_tree_law(n, cap, name, outcome):
    assert_law(
        lambda seed: outcome(generators.tree(n, max_degree=cap, method="growth", seed=seed)),
        reference_law(name, n=n, d=cap),
    )


def test_the_fit_tells_growth_from_uniform():
    grown = (rooted(generators.tree(4, method="growth", seed=seed)) for seed in range(2000))
    assert p_value(grown, rooted_trees(4)) < 1e-20


@given(sizes, st.none() | st.integers(2, 12), st.sampled_from(METHODS), seeds)
def test_tree_invariants(n, cap, method, seed):
    tree = generators.tree(n, max_degree=cap, method=method, seed=seed)
    assert (tree.n, tree.directed) == (n, False)
    assert is_tree(tree)
    assert tree.root in range(n)
    assert max(tree.degrees()) <= (cap or n)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("n", "cap"), [(1, 0), (2, 1), (100_000, 2), (40_000, 3), (900, 10**30)])
def test_tree_extremes(n, cap, method):
    tree = generators.tree(n, max_degree=cap, method=method, seed=1)
    assert tree.parents().count(None) == 1
    assert max(tree.degrees()) <= cap


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [1, 2, 3, 7, 64, 65, 256, 257, CHUNK + 1])
def test_a_batch_starts_with_the_tree_of_its_seed(n, method):
    for seed in range(3 if n > 1000 else 20):
        batch = generators.tree_batch(n, 3, method=method, seed=seed)
        parents = generators.tree(n, method=method, seed=seed).parents()
        assert batch.shape == (3, n)
        assert batch[0].tolist() == [-1 if parent is None else parent for parent in parents]


def test_every_row_of_a_batch_is_what_tree_builds_from_the_same_numbers():
    stream = Stream(4)
    for parents in generators.tree_batch(300, 120, seed=4):  # More than one chunk.
        edges = trees.uniform_tree(stream, 300)
        assert np.array_equal(parents[edges[:, 1]], edges[:, 0])
        assert parents[edges[0, 0]] == -1


@pytest.mark.parametrize("method", METHODS)
def test_batch_law(method):
    law = rooted_trees(4) if method == "uniform" else reference_law("A1_growth_tree_rooted", n=4)
    rows = Counter(map(tuple, generators.tree_batch(4, 100_000, method=method, seed=1).tolist()))
    named = Counter({from_parents(parents): count for parents, count in rows.items()})
    assert len(named) == len(rows)
    assert p_value(named.elements(), law) > ALPHA
    assert generators.tree_batch(4, 0, method=method).shape == (0, 4)


def test_tree_with_degrees_is_uniform():
    degrees = [1, 3, 2, 1, 2, 1]
    family = [key(edges) for edges, found in free_trees(6) if found == degrees]
    assert_law(lambda seed: free(generators.tree_with_degrees(degrees, seed=seed)), family, 4000)


@pytest.mark.parametrize("degrees", [[2, 1, 1], [3, 2, 2, 1, 1, 1], [3, 3, 2, 1, 1, 1, 1]])
def test_growth_tree_with_degrees_law(degrees):
    assert_law(
        lambda seed: free(generators.tree_with_degrees(degrees, method="growth", seed=seed)),
        reference_law("A4_degree_sequence_tree", degrees=degrees),
        samples=6000 if len(degrees) > 3 else 100,
    )


@given(sizes, st.sampled_from(METHODS), st.sampled_from([list, tuple, np.uint8]), seeds)
def test_tree_with_degrees_invariants(n, method, container, seed):
    degrees = generators.tree(n, seed=seed).degrees()
    tree = generators.tree_with_degrees(container(degrees), method=method, seed=seed)
    assert is_tree(tree)
    assert tree.degrees() == degrees


@pytest.mark.parametrize("n", [3, 4])
def test_binary_tree_is_uniform(n):
    family = rooted_trees(n, cap=3, root_cap=2)
    assert_law(lambda seed: rooted(generators.binary_tree(n, seed=seed)), family)


@pytest.mark.parametrize(
    ("method", "name", "n"),
    [
        ("joined", "A3_binary_tree_rooted", 3),
        ("joined", "A3_binary_tree_rooted", 4),
        ("growth", "A3r_binary_tree_rerooted", 4),
    ],
)
def test_binary_tree_laws_of_the_paper(method, name, n):
    law = relabeled(reference_law(name, n=n), n)
    assert_law(lambda seed: rooted(generators.binary_tree(n, method=method, seed=seed)), law)


@given(sizes, st.sampled_from([*METHODS, "joined"]), seeds)
def test_binary_tree_invariants(n, method, seed):
    tree = generators.binary_tree(n, method=method, seed=seed)
    assert tree.n == n
    assert max(Counter(tree.parents()).values()) <= 2


@pytest.mark.parametrize(
    "call",
    [
        generators.tree,
        generators.binary_tree,
        functools.partial(generators.tree_batch, count=1),
        functools.partial(generators.forest, components=1),
    ],
)
@pytest.mark.parametrize(
    ("n", "error"),
    [(0, ValueError), (-1, ValueError), (10**12, ValueError), (5.0, TypeError), (True, TypeError)],
)
def test_bad_sizes(call, n, error):
    with pytest.raises(error, match=f"n={n}: must be"):
        call(n)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        ("tree(3, max_degree=1)", ValueError, "max_degree=1: must be at least 2 to connect 3"),
        ("tree(2, max_degree=0)", ValueError, "max_degree=0: must be at least 1"),
        ("tree(5, max_degree=2.5)", TypeError, "max_degree=2.5: must be an integer"),
        ("tree(5, method='joined')", ValueError, "must be one of 'uniform', 'growth'"),
        ("binary_tree(5, method=None)", ValueError, "method=None: must be one of"),
        ("tree_batch(5, -1)", ValueError, "count=-1: must be at least 0"),
        ("tree_batch(10**5, 10**5)", ValueError, "count=100000: must be at most 1,000"),
        ("tree_batch(5, 1, method='x')", ValueError, "method='x': must be one of"),
        ("tree_batch(5, 1, weights=(1, 2))", TypeError, "weights"),
        ("tree_with_degrees([1, 1], method='x')", ValueError, "method='x': must be one of"),
        ("tree_with_degrees([])", ValueError, "must have from 1 to"),
        ("tree_with_degrees(range(10**12))", ValueError, "must have from 1 to"),
        ("tree_with_degrees([2, 2, 2])", ValueError, "must sum to 4 for a tree on 3 nodes, not 6"),
        ("tree_with_degrees([2, 2, 0])", ValueError, r"degrees\[2\]=0: must be at least 1"),
        ("tree_with_degrees([1])", ValueError, r"degrees\[0\]=1: must be at most 0"),
        ("tree_with_degrees([1, 10**30])", ValueError, r"degrees\[1\]=10+: must be at most 1"),
        ("tree_with_degrees(np.uint64([3, 2**64 - 1]))", ValueError, "must be at most 1"),
        ("tree_with_degrees([1, 1.0])", TypeError, r"degrees\[1\]=1.0: must be an integer"),
        ("tree_with_degrees([1, True])", TypeError, "must be an integer"),
        ("tree_with_degrees(np.ones(2))", TypeError, "must be an integer"),
        ("tree_with_degrees(np.ones((2, 1), int))", TypeError, "must be a sequence"),
        ("tree_with_degrees({0: 1, 1: 1})", TypeError, "must be a sequence"),
        ("tree_with_degrees('11')", TypeError, "must be a sequence"),
        ("tree_with_degrees(5)", TypeError, "degrees=5: must be a sequence"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        eval(call, {"np": np, **vars(generators)})
