"""The same generator, arguments and seed give the same graph in every release.

Never edit a digest: a failure here means that users' seeds would change. Add a line for a new
generator or method. Neighboring sizes stand on the two sides of a switch of algorithm.

This module needs only numpy and pytest (with `--noconftest`), so it can run on any numpy.
"""

import hashlib
import re
import typing

import numpy as np
import pytest

from pytest_randgraph import generators

DIGESTS = {
    # The edge shuffle switches at 48 and 2**15 edges, and by the bits that nodes and edges take.
    "tree(1)": "32360518c470",
    "tree(2)": "faf6f46bc272",
    "tree(10)": "dcbbe8edda54",
    "tree(49)": "32c08286649c",
    "tree(50)": "12ebe27314de",
    "tree(64)": "70fb3cc45dd8",
    "tree(65)": "e19276df829a",
    "tree(32_769)": "9016488171d4",
    "tree(32_770)": "5ce8e390b8b1",
    "tree(300_000)": "6d4d967cda0f",
    "bipartite(1, 2**23 - 1, 0.005)": "7f7ea725fda2",
    "bipartite(2**23, 1, 0.005)": "4c004dffc5b9",
    "dag(1000, 0.1)": "48dc2b40acb3",
    # Weights.
    "tree(10, weights=(1, 9))": "e3cae16f8e6a",
    "tree(100, weights=(-2.5, 7))": "d2a56cba68d9",
    "tree(100, weights=(1 - 2**62, 2**62 - 1))": "c8bc474617e3",
    "tree(100, weights=(0, 2**62))": "f77ddb8a6feb",
    "tree(100, weights=(0, 10**30))": "7e081e6c2833",
    # Trees. A cap d is met by plain rejection while d! >= 2 * n.
    "tree(100, max_degree=2)": "25c4af1347ee",
    "tree(5, max_degree=3)": "f221c59ef050",
    "tree(12, max_degree=4)": "ea2f08d28816",
    "tree(13, max_degree=4)": "8cdfed9bc398",
    "tree(20_000, max_degree=3)": "d7b2264f430d",
    "tree(20_000, max_degree=7)": "effebf398369",
    "tree(10, max_degree=8)": "30a639bbfb2b",
    "tree(10, max_degree=9)": "dcbbe8edda54",
    "tree(10, method='growth')": "1112ef2506e6",
    "tree(256, method='growth')": "cc17cb0ef0df",
    "tree(257, method='growth')": "322c76c949f0",
    "tree(300, max_degree=3, method='growth')": "a2d90b5530e3",
    "tree(10, max_degree=8, method='growth')": "3e4bee1c2782",
    "tree(10, max_degree=9, method='growth')": "1112ef2506e6",
    "tree_batch(7, 10_000)": "4e8c60e72ff1",
    "tree_batch(40_000, 2)": "1b0d7c335fbd",
    "tree_batch(7, 10_000, method='growth')": "489317c6848f",
    "tree_batch(300, 200, method='growth')": "8b2c53f97306",
    "tree_with_degrees(degrees(50), weights=(1, 9))": "3d161e2fddcd",
    "tree_with_degrees(degrees(52))": "4e057c08f71f",
    "tree_with_degrees(degrees(100), method='growth')": "1744785e3ff0",
    "binary_tree(3)": "48068efbdcf2",
    "binary_tree(4)": "587cd3d76934",
    "binary_tree(1000, weights=(1, 9))": "f70de2035cb6",
    "binary_tree(100, method='joined')": "380b4770c0c1",
    "binary_tree(100, method='growth')": "7ed78232e371",
    "spanning_tree(entries(60), weights=(1, 9))": "88662cc94420",
    "spanning_tree(entries(60), max_degree=2)": "c7b1f0fbf050",
    "spanning_tree(bridged(30), max_degree=3)": "1b73512a7a3f",
    "spanning_tree(sparse(14), max_degree=2)": "03b87326fdbd",
    "spanning_tree(sparse(200), max_degree=3)": "d5d2dd9e53b6",
    "spanning_tree(entries(60), method='product')": "0836511702ca",
    "spanning_tree(bridged(40), method='product')": "fe7468d0a594",
    "forest(10, 3, weights=(1, 9))": "b7080adaef26",
    "forest(128, 40)": "d6d3b32b4a56",
    "forest(129, 40)": "768b7ef52a0e",
    "forest(1000, 1)": "edff6a5454c4",
    "forest(1000, 437)": "ee1caf79cb3a",
    "forest(1000, 438)": "6f733f175afd",
    "forest(20_000, 15_000)": "c25d7bbedf67",
    "forest(1000, 1000)": "ec8744d28bb5",
    # Regular graphs.
    "regular(10, 0)": "12dd65f6fa77",
    "regular(10, 1)": "17c900baf349",
    "regular(10, 3, weights=(1, 9))": "af826dcecbe5",
    "regular(10, 3, method='uniform')": "2d0981f224ff",
    "regular(10, 8)": "edf5090eb1e1",
    "regular(100, 2)": "81bcc758d19c",
    "regular(100, 2, connected=True)": "95ab6d867fa9",
    "regular(8, 3, connected=True)": "6dcb2b290be1",
    "regular(5000, 3, connected=True)": "d2b03ad86812",
    "regular(14, 5)": "94f1d2a38062",
    "regular(14, 6)": "ec3e208353b5",
    "regular(18, 6)": "702d9c54d51e",
    "regular(19, 6)": "9c5f3187a68c",
    "regular(18, 8)": "45f32701b2b3",
    "regular(19, 8)": "1fd88129bde7",
    "regular(40, 4)": "47de8835812d",
    "regular(41, 4)": "59d2c2919d4f",
    "regular(41, 36)": "14b377e96b0d",
    "regular(68, 7)": "09fd5a5d4cd8",
    "regular(70, 7)": "7b2d33e4487d",
    "regular(199, 10)": "be5721453348",
    "regular(200, 10)": "b6e8a1033db0",
    "regular(1330, 11)": "552c3d79aeb0",
    "regular(1332, 11)": "3901d5531b90",
    "regular(20_000, 10)": "a498d18bc31e",
    "regular(100, 40)": "b0fdbc17f70a",
    "regular(101, 40)": "d71136fe4e73",
    "regular(200, 120)": "c4bc242c0b77",
    "regular(2000, 50)": "1ba73f5e2577",
    "regular(100, 4, method='balanced')": "3cb53b2e2fc0",
    "regular(12, 3, method='balanced', connected=True)": "fb6db4f538e3",
    "regular(100, 5, method='greedy')": "8c0a6941c588",
    "regular(10, 3, method='saturation')": "58c55ea2eb2d",
    "regular(500, 4, method='saturation')": "3c2539fd27c4",
    "near_regular(51, 7, weights=(1, 9))": "24fbb35af68a",
    # G(n, m) switches at 48 edges, 1,024 pairs, and one pair in 16; G(n, p) also at 4,096 pairs.
    "gnm(10, 20, weights=(1, 9))": "4e05ec07781e",
    "gnm(32, 48)": "009d1ac7442d",
    "gnm(33, 48)": "6808f39cb5be",
    "gnm(33, 49)": "26f91d9eef47",
    "gnm(45, 30)": "3578be7d167c",
    "gnm(46, 30)": "c974dd9d82bc",
    "gnm(65, 129)": "48919cf84d2f",
    "gnm(65, 130)": "9eba8a2f1299",
    "gnm(65, 1040)": "762d71bb1364",
    "gnm(65, 1041)": "e68c030d30cf",
    "gnm(2000, 100_000)": "2d67a943f28a",
    "gnm(10**8, 50_000)": "87fe57fe52de",
    "gnm(10, 20, directed=True)": "644dcf88c1d3",
    "gnm(1000, 5000, directed=True)": "ca701e0ffce6",
    "gnm(10, 20, connected=True)": "3320eb3ce9cc",
    "gnm(1000, 5000, connected=True)": "d8bce00a6dfe",
    "gnp(10, 0.3, weights=(1, 9))": "a566013798c9",
    "gnp(10, 1)": "42bc6bc9b80e",
    "gnp(91, 0.1)": "44ae658ad860",
    "gnp(92, 0.1)": "f6ce04b6c32c",
    "gnp(300, 0.9)": "034e17ebf370",
    "gnp(50_000, 5e-5)": "eb05854a9951",
    "gnp(100, 0.1, directed=True)": "1f571e20e10d",
    "gnp(100, 0.05, connected=True)": "3b67249097ce",
    "gnp(10, 0.5, max_degree=8)": "21a17dc74ed1",
    "gnp(10, 0.5, max_degree=9)": "4f91211656cf",
    "gnp(128, 0.5, max_degree=70)": "e0071a1a99ff",
    "gnp(129, 0.5, max_degree=70)": "9aea89ffcf34",
    "gnp(1000, 0.01, connected=True, max_degree=5)": "fa5ca9b090c4",
    "gnp(100, 0.05, min_degree=3)": "1c19af3755d4",
    "gnp(100, 0.05, connected=True, min_degree=3)": "b46a69d7bdc1",
    "hamiltonian(10, 0.3, weights=(1, 9))": "b12882e1b9fa",
    "hamiltonian(1000, 0.01)": "22a344b75429",
    "dag(10, 0.3, weights=(1, 9))": "e80a501bb6b2",
    "dag(1000, 0.01)": "319818e3d785",
    "bipartite(4, 6, 0.3, weights=(1, 9))": "80f4ff512458",
    "bipartite(300, 700, 0.01)": "1f9cc7165ba7",
    "tournament(10, weights=(1, 9))": "3c972fe1389a",
    "tournament(300)": "833f3487b79a",
    "tournament(513)": "ad059f815db4",
    "planted_clique(5, 1, 0.5)": "400350488750",
    "planted_clique(5, 5, 0.5)": "a650a1cfe542",
    "planted_clique(11, 3, 0.6, weights=(1, 9))": "1f1fe92786e7",
    "planted_clique(20, 15, 0.9)": "10b01876a29f",
    "planted_clique(100, 10, 0.05)": "bc742d3de0cb",
    "planted_clique(500, 22, 0.5)": "12ad82431412",
    "planted_tour(4)": "c2d2e84a98d2",
    "planted_tour(5)": "d3f97c62a6e1",
    "planted_tour(17)": "5c9e3e52d3c4",
    "planted_tour(300)": "5ce769d702e8",
}


def degrees(n):
    """A tree's degrees, for an even n."""
    return [3, 1] * (n // 2 - 1) + [1, 1]


def entries(n):
    """A condensed matrix with no zero."""
    return np.arange(n * (n - 1) // 2) * 37 % 101 + 1


def sparse(n):
    """A cycle with some chords, on which a degree cap causes dead ends."""
    u, v = np.triu_indices(n, 1)
    return entries(n) * ((v - u == 1) | (v - u == n - 1) | (v == 3 * u + 2))


def bridged(n):
    """Two cliques that a random walk does not get across."""
    u, v = np.triu_indices(n, 1)
    return entries(n) * np.where(u % 2 == v % 2, 1, 1e-30)


def digest(call):
    """Hash all that a user can see of the results for a few seeds, the order of edges included."""
    helpers = {f.__name__: f for f in (degrees, entries, sparse, bridged)}
    function = eval(f"lambda seed: {call[:-1]}, seed=seed)", {**vars(generators), **helpers})
    sha = hashlib.sha256()
    for seed in 0, 1, 2**64 + 5, np.random.Generator(np.random.PCG64(7)):
        result = function(seed)
        if not isinstance(result, np.ndarray):
            sha.update(repr((result.n, result.directed, result.root, result.weights)).encode())
            if result.node_data:
                sha.update(repr(dict(result.node_data)).encode())
            result = result.edge_array
        assert result.dtype == np.int64
        sha.update(result.astype("<i8").tobytes())
    return sha.hexdigest()[:12]


@pytest.mark.parametrize("call", DIGESTS)
def test_seeds_give_the_graphs_they_always_gave(call):
    assert digest(call) == DIGESTS[call]


@pytest.mark.parametrize("name", generators.__all__)
def test_every_generator_and_method_is_pinned(name):
    calls = " ".join(call for call in DIGESTS if call.startswith(f"{name}("))
    assert calls
    function = getattr(generators, name)
    assert "weights=" in calls or "weights" not in function.__kwdefaults__
    methods = set(typing.get_args(typing.get_type_hints(function).get("method")))
    pinned = {*re.findall(r"method='(\w+)'", calls), function.__kwdefaults__.get("method")}
    assert methods <= pinned
