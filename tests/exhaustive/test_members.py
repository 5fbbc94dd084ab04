"""Each family holds what it should: checked against known counts and against networkx."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise

import networkx as nx
import pytest

from pytest_randgraph import exhaustive
from tests.reference import REFERENCE

MOST_LISTED = 33_000  # Larger families are checked by their length alone.

labeled_or_not = pytest.mark.parametrize("labeled", [True, False], ids=["labeled", "unlabeled"])
connected_or_not = pytest.mark.parametrize("connected", [False, True], ids=["all", "connected"])


def table(name, labeled):
    counts = REFERENCE["counts"]["labelled" if labeled else "unlabelled"][name]
    return {int(n): count for n, count in counts.items()}


def assert_size(family, expected):
    assert len(family) == expected, family
    if expected <= MOST_LISTED:
        edge_lists = [(graph.root, graph.edges) for graph in family]
        assert len(edge_lists) == len(set(edge_lists)) == expected, family


def to_networkx(graph):
    result = nx.DiGraph() if graph.directed else nx.Graph()
    result.add_nodes_from((v, {"is_root": v == graph.root}) for v in range(graph.n))
    result.add_edges_from(graph.edges)
    assert result.number_of_nodes() == graph.n
    assert result.number_of_edges() == graph.m
    assert nx.number_of_selfloops(result) == 0
    return result


def assert_no_two_isomorphic(graphs):
    alike = defaultdict(list)
    for g in graphs:
        around = [(g.nodes[v]["is_root"], sorted(g.degree[w] for w in g[v])) for v in g]
        alike[repr(sorted(around))].append(g)
    for group in alike.values():
        for a, b in combinations(group, 2):
            assert not nx.is_isomorphic(a, b, node_match=dict.__eq__), (a.edges, b.edges)


@pytest.mark.slow
@labeled_or_not
@pytest.mark.parametrize(
    ("name", "function", "options"),
    [
        ("graphs", exhaustive.graphs, {}),
        ("connected", exhaustive.graphs, {"connected": True}),
        ("digraphs", exhaustive.graphs, {"directed": True}),
        ("free_trees", exhaustive.trees, {}),
        ("rooted_trees", exhaustive.trees, {"rooted": True}),
        ("dags", exhaustive.dags, {}),
    ],
)
def test_counts(name, function, options, labeled):
    for n, expected in table(name, labeled).items():
        assert_size(function(n, labeled=labeled, **options), expected)


@pytest.mark.slow
@labeled_or_not
@connected_or_not
def test_counts_by_edges(connected, labeled):
    for n, counts in table("connected_by_m" if connected else "graphs_by_m", labeled).items():
        for m, expected in enumerate(counts):
            family = exhaustive.graphs(n, m=m, connected=connected, labeled=labeled)
            assert_size(family, expected)


@pytest.mark.slow
@labeled_or_not
@connected_or_not
def test_counts_by_degree(connected, labeled):
    for n, counts in table("connected_" * connected + "regular_by_k", labeled).items():
        for degree, expected in enumerate(counts):
            family = exhaustive.regular(n, degree, connected=connected, labeled=labeled)
            assert_size(family, expected)


@labeled_or_not
def test_counts_of_trees_by_maximum_degree(labeled):
    for n in range(1, 8):
        tops = [max(tree.degrees()) for tree in exhaustive.trees(n, labeled=labeled)]
        counts = [sum(top <= cap for top in tops) for cap in range(n)]
        assert counts == table("trees_max_degree_by_d", labeled)[n]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "degree", "every", "connected"),
    [(9, 4, 16, 16), (10, 3, 21, 19), (10, 5, 60, 60), (12, 3, 94, 85), (15, 2, 17, 1)],
)
def test_counts_of_larger_regular_classes(n, degree, every, connected):
    assert len(exhaustive.regular(n, degree, labeled=False)) == every
    assert len(exhaustive.regular(n, degree, connected=True, labeled=False)) == connected


@pytest.mark.parametrize(
    ("family", "belongs"),
    [
        (exhaustive.trees(5), nx.is_tree),
        (exhaustive.trees(4, rooted=True), nx.is_tree),
        (exhaustive.graphs(5, connected=True), nx.is_connected),
        (exhaustive.graphs(3, directed=True, connected=True), nx.is_weakly_connected),
        (exhaustive.regular(6, 3), lambda g: nx.is_k_regular(g, 3)),
        (exhaustive.regular(7, 2, connected=True), nx.is_connected),
        (exhaustive.dags(4), nx.is_directed_acyclic_graph),
    ],
    ids=lambda value: repr(value) if not callable(value) else "",
)
def test_labeled_members_belong_and_differ(family, belongs):
    assert all(belongs(to_networkx(graph)) for graph in family)
    assert len(set(family)) == len(family)


@pytest.mark.parametrize(
    ("family", "belongs"),
    [
        (exhaustive.trees(11, labeled=False), nx.is_tree),
        (exhaustive.trees(12, labeled=False), nx.is_tree),
        (exhaustive.trees(9, rooted=True, labeled=False), nx.is_tree),
        (exhaustive.graphs(7, labeled=False), lambda g: len(g) == 7),
        (exhaustive.graphs(6, connected=True, labeled=False), nx.is_connected),
        (exhaustive.graphs(4, directed=True, labeled=False), nx.is_directed),
        (exhaustive.graphs(12, m=61, labeled=False), lambda g: g.size() == 61),
        (exhaustive.regular(10, 3, labeled=False), lambda g: nx.is_k_regular(g, 3)),
        (exhaustive.regular(9, 6, labeled=False), lambda g: nx.is_k_regular(g, 6)),
        (exhaustive.dags(5, labeled=False), nx.is_directed_acyclic_graph),
    ],
    ids=lambda value: repr(value) if not callable(value) else "",
)
def test_unlabeled_members_belong_and_are_not_isomorphic(family, belongs):
    graphs = [to_networkx(graph) for graph in family]
    assert graphs
    assert all(map(belongs, graphs))
    assert_no_two_isomorphic(graphs)


@labeled_or_not
def test_connected_digraphs_are_those_that_networkx_picks(labeled):
    every = exhaustive.graphs(4, directed=True, labeled=labeled)
    expected = [graph for graph in every if nx.is_weakly_connected(to_networkx(graph))]
    options = {"directed": True, "connected": True, "labeled": labeled}
    assert list(exhaustive.graphs(4, **options)) == expected
    assert len(exhaustive.graphs(4, **options)) == len(expected)
    sizes = Counter(graph.m for graph in expected)
    for m in range(13):
        assert_size(exhaustive.graphs(4, m=m, **options), sizes[m])


def test_few_edges_make_many_nodes_affordable():
    assert_size(exhaustive.graphs(200, m=1), 19_900)
    assert_size(exhaustive.graphs(30, m=434, connected=True), 435)
    assert_size(exhaustive.graphs(30, m=3, connected=True), 0)
    classes = [len(exhaustive.graphs(100, m=m, labeled=False)) for m in range(9)]
    assert classes == [1, 1, 2, 5, 11, 26, 68, 177, 497]
    classes = [len(exhaustive.graphs(100, m=m, directed=True, labeled=False)) for m in range(6)]
    assert classes == [1, 1, 5, 17, 80, 365]
    assert_size(exhaustive.graphs(9, m=8, connected=True, labeled=False), 47)  # the trees


@labeled_or_not
def test_extremes(labeled):
    assert [graph.n for graph in exhaustive.graphs(0, labeled=labeled)] == [0]
    assert [graph.n for graph in exhaustive.dags(0, labeled=labeled)] == [0]
    assert_size(exhaustive.graphs(0, connected=True, labeled=labeled), 0)
    assert [graph.m for graph in exhaustive.regular(1000, 0, labeled=labeled)] == [0]
    assert [graph.m for graph in exhaustive.regular(100, 99, labeled=labeled)] == [4950]
    assert_size(exhaustive.regular(1000, 0, connected=True, labeled=labeled), 0)
    assert_size(exhaustive.regular(20, 1, connected=True, labeled=labeled), 0)


@labeled_or_not
def test_fewest_edges_come_first_and_edges_are_sorted(labeled):
    for family in (
        exhaustive.graphs(5, labeled=labeled),
        exhaustive.graphs(3, directed=True, labeled=labeled),
        exhaustive.dags(4, labeled=labeled),
        exhaustive.trees(5, rooted=True, labeled=labeled),
        exhaustive.regular(6, 3, labeled=labeled),
    ):
        assert all(a.m <= b.m for a, b in pairwise(family))
        for graph in family:
            assert list(graph.edges) == sorted(graph.edges)
            assert graph.directed or all(u < v for u, v in graph.edges)
            assert all(type(v) is int for edge in graph.edges for v in edge)
