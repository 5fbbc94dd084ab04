"""How a family behaves: its order, its laziness, its errors, and pytest's view of it."""

import hashlib
from itertools import islice

import numpy as np
import pytest

from pytest_randgraph import Graph, exhaustive
from pytest_randgraph.exhaustive import _sizes
from pytest_randgraph.exhaustive._sizes import MAX_LABELED


def spelled(family):
    return " | ".join(" ".join(f"{u}{v}" for u, v in graph.edges) for graph in family)


def test_order_of_the_smallest_families():
    assert spelled(exhaustive.graphs(3)) == " | 01 | 02 | 12 | 01 02 | 01 12 | 02 12 | 01 02 12"
    assert spelled(exhaustive.dags(2)) == " | 01 | 10"
    assert spelled(exhaustive.regular(4, 1)) == "01 23 | 02 13 | 03 12"
    assert spelled(exhaustive.trees(4, labeled=False)) == "01 02 23 | 01 02 03"
    assert [tree.root for tree in exhaustive.trees(3, rooted=True)] == [0, 0, 0, 1, 1, 1, 2, 2, 2]


# Test ids such as `graph17` hold a position, so the order must never change.
ORDERS = [
    (exhaustive.trees(5), "cff6fdd2cdff"),
    (exhaustive.trees(5, rooted=True), "31304ccd7996"),
    (exhaustive.graphs(4), "52f880ac3309"),
    (exhaustive.graphs(3, directed=True), "0368d794c6d4"),
    (exhaustive.regular(6, 2), "619c4fe9c012"),
    (exhaustive.regular(6, 4), "671feb2e349e"),
    (exhaustive.dags(4), "c9ba614dc51b"),
    (exhaustive.trees(8, labeled=False), "bd63fb36dcd0"),
    (exhaustive.trees(8, rooted=True, labeled=False), "be8370babaa4"),
    (exhaustive.graphs(6, labeled=False), "472f6a2301ff"),
    (exhaustive.graphs(4, directed=True, labeled=False), "28d90eff146e"),
    (exhaustive.regular(10, 3, labeled=False), "b17ae450d6ee"),
    (exhaustive.regular(8, 4, labeled=False), "4508de2865ff"),
    (exhaustive.dags(4, labeled=False), "45231d5fdfd0"),
]


@pytest.mark.parametrize(("family", "digest"), ORDERS, ids=[repr(family) for family, _ in ORDERS])
def test_order_is_frozen(family, digest):
    assert hashlib.sha256(spelled(family).encode()).hexdigest()[:12] == digest


@pytest.mark.parametrize(
    "family",
    [
        exhaustive.graphs(8),
        exhaustive.graphs(8, connected=True),
        exhaustive.graphs(5, directed=True),
        exhaustive.trees(10, rooted=True),
        exhaustive.trees(20, labeled=False),
        exhaustive.trees(20, rooted=True, labeled=False),
        exhaustive.regular(10, 4),
        exhaustive.regular(13, 2, connected=True),
        exhaustive.regular(20, 18),
        exhaustive.dags(6),
    ],
    ids=repr,
)
def test_a_huge_family_gives_its_length_and_first_members_without_the_rest(family):
    assert family
    assert len(family) > 800_000
    assert len(set(islice(family, 5))) == 5


def test_next_takes_from_the_front_and_loops_do_not():
    family = exhaustive.graphs(3)
    every = list(family)
    assert list(family) == every
    assert [next(family), next(family)] == every[:2]
    assert list(family) == list(family) == every[2:]
    assert len(family) == 6
    assert every[2] in family
    assert every[0] not in family
    assert repr(family) == "<exhaustive.graphs(3) after 2>"


def test_next_ends():
    family = exhaustive.trees(1, rooted=True)
    assert next(family) == Graph(1, [], root=0)
    assert next(family, None) is None
    assert not family
    assert len(family) == 0


def test_loops_are_independent():
    family = exhaustive.trees(3)
    assert len({(a, b) for a in family for b in family}) == 9


def test_repr_is_the_call():
    family = exhaustive.graphs(4, directed=True, m=0, labeled=False)
    assert repr(family) == "exhaustive.graphs(4, directed=True, m=0, labeled=False)"


def test_a_mark_on_a_class_gives_each_method_every_graph_without_a_warning(pytester):
    pytester.makepyfile("""
        import pytest
        from pytest_randgraph import exhaustive

        @pytest.mark.parametrize("graph", exhaustive.graphs(3))
        class TestBoth:
            def test_one(self, graph): assert graph.n == 3
            def test_two(self, graph): assert graph.n == 3

        @pytest.fixture(params=exhaustive.trees(5, labeled=False))
        def tree(request): return request.param

        def test_fixture(tree): assert tree.m == 4
    """)
    pytester.runpytest("-W", "error", "-p", "no:asyncio").assert_outcomes(passed=19, warnings=0)


def test_numpy_scalars_are_accepted():
    family = exhaustive.graphs(np.int64(4), m=np.uint8(3), connected=np.True_)
    assert len(family) == 16
    assert type(next(family).n) is int


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        ("trees(0)", ValueError, "n=0: must be at least 1"),
        ("graphs(-1)", ValueError, "n=-1: must be at least 0"),
        ("dags(3.0)", TypeError, "n=3.0: must be an integer"),
        ("graphs(4, m=7)", ValueError, "m=7: must be at most 6"),
        ("graphs(4, m=True)", TypeError, "m=True: must be an integer"),
        ("regular(4, 4)", ValueError, "degree=4: must be at most 3"),
        ("graphs(3, connected='strongly')", TypeError, "connected='strongly': must be True or"),
        ("trees(3, labeled=None)", TypeError, "labeled=None: must be True or False"),
        ("trees(11)", ValueError, "n=11: must be at most 10 to list all labeled trees"),
        ("trees(21, labeled=False)", ValueError, "n=21: must be at most 20"),
        ("graphs(9, labeled=False)", ValueError, "n=9: must be at most 8"),
        ("graphs(10**12)", ValueError, "must be at most 8"),
        ("graphs(10**12, m=0)", ValueError, "must be at most 1,000"),
        ("graphs(6, directed=True)", ValueError, "n=6: must be at most 5"),
        ("graphs(1000, m=250_000)", ValueError, "m=250000: must be at most 1 or at least 499,499"),
        ("graphs(9, m=11, labeled=False)", ValueError, "m=11: must be at most 10 or at least 26"),
        ("regular(12, 3)", ValueError, "n=12: must be at most 10 .* degree 3 to n - 4"),
        ("regular(16, 12, labeled=False)", ValueError, "at most 14 .* degree 3 or n - 4"),
        ("dags(7, labeled=False)", ValueError, "n=7: must be at most 6"),
    ],
)
def test_a_bad_request_is_refused_at_the_call(call, error, message):
    with pytest.raises(error, match=message):
        eval(call, vars(exhaustive).copy())


def test_labeled_limits_are_the_last_sizes_within_the_documented_count():
    def graphs(n, m=None, directed=False):
        return _sizes.labeled_graphs(n, m, directed=directed, connected=False)

    def regular(n, degree):
        return _sizes.labeled_regular(n, degree, connected=False)

    for function, count, allowed, refused in [
        (exhaustive.trees, lambda n: n ** (n - 2), (10,), (11,)),
        (exhaustive.graphs, graphs, (8,), (9,)),
        (lambda n: exhaustive.graphs(n, directed=True), lambda n: graphs(n, None, True), [5], [6]),
        (lambda n, m: exhaustive.graphs(n, m=m), graphs, (10, 9), (10, 10)),
        (lambda n, m: exhaustive.graphs(n, m=m), graphs, (10, 36), (10, 35)),
        (exhaustive.dags, _sizes.labeled_dags, (6,), (7,)),
        (exhaustive.regular, regular, (20, 1), (22, 1)),
        (exhaustive.regular, regular, (13, 2), (14, 2)),
        (exhaustive.regular, regular, (10, 3), (12, 3)),
        (exhaustive.regular, regular, (10, 4), (11, 4)),
    ]:
        assert len(function(*allowed)) <= MAX_LABELED < count(*refused)
        with pytest.raises(ValueError, match="to list all"):
            function(*refused)
