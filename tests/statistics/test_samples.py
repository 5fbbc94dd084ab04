"""What a generator is given, what it may return, and how that is compared with a family."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
import rustworkx as rx

from pytest_randgraph import Graph
from pytest_randgraph.statistics import tree_uniformity, uniformity

from .oracles import free_trees, in_turn, rooted_trees

GRAPH_FORMS = [lambda graph: graph, Graph.to_networkx, Graph.to_igraph, Graph.to_rustworkx]
EDGE_FORMS = [
    Graph.edge_list,
    lambda graph: graph.edge_array,
    lambda graph: graph.edge_array.astype(float),
    lambda graph: [(np.int32(v), np.int32(u)) for u, v in reversed(graph.edges)],
    lambda graph: set(map(frozenset, graph.edges)),
    lambda graph: graph.to_networkx().edges(data=True),
    lambda graph: graph.to_rustworkx().edge_list(),
]
PATH = [(0, 1), (1, 2)]


def check(samples, family):
    return uniformity(in_turn(samples * 50), family, samples=50 * len(samples))


@pytest.mark.parametrize("form", GRAPH_FORMS + EDGE_FORMS)
def test_every_form_serves_as_sample_and_as_member(form):
    trees = free_trees(4)
    others = [form(tree) for tree in trees]
    assert check(others, trees).statistic == 0
    assert check(trees, others).statistic == 0
    assert tree_uniformity(4, in_turn(others * 50), rooted=False, samples=800).statistic == 0


@pytest.mark.parametrize("form", GRAPH_FORMS)
@pytest.mark.parametrize(
    "family",
    [
        rooted_trees(3),
        [Graph(3, PATH), Graph(3, PATH, root=0)],
        [Graph(2, [edge], directed=True) for edge in [(0, 1), (1, 0)]],
        [Graph(3, PATH, weights=w) for w in [(0, 1), (1, 0), (float("nan"), 0), None]],
        [Graph(3, PATH, labels=labels, root=0) for labels in ["abc", "bac", "cba"]],
        [Graph(3, PATH, labels=labels) for labels in [(0, 1, 2), (1, 0, 2)]],
        [Graph(n, []) for n in range(3)],
        [Graph(2, edges) for edges in [[(0, 1)], [(0, 1), (0, 1)], [(0, 0)]]],
    ],
    ids=["root", "some roots", "direction", "weights", "labels", "int labels", "n", "multigraph"],
)
def test_what_tells_members_apart_is_compared(family, form):
    others = [form(member) for member in family]
    assert check(others, family).statistic == 0
    assert check(family, others).statistic == 0


def test_what_the_family_lacks_is_ignored():
    assert check([Graph(3, PATH, root=1, weights=[4, 5], labels="abc")], [Graph(3, PATH)]).passed


def test_lists_of_edges_take_the_familys_direction_and_may_carry_weights():
    family = [Graph(2, [edge], directed=True, weights=[7]) for edge in [(0, 1), (1, 0)]]
    assert check([[(0, 1, 7)], [(1, 0, {"weight": 7.0})]], family).statistic == 0


def with_a_hole():
    graph = rx.generators.path_graph(4)
    graph.remove_node(0)
    return graph


@pytest.mark.parametrize(
    ("sample", "member", "text"),
    [
        (Graph(4, PATH), Graph(3, PATH), "unexpected node 3:\n  Graph(4, [(0, 1), (1, 2)])"),
        (nx.path_graph(3), Graph(4, PATH), "not its nodes: there are 3"),
        (nx.path_graph("abc"), Graph(3, PATH), "node 'a':\n  Graph(3, [(0, 1), (1, 2)], labels="),
        (with_a_hole(), Graph(3, PATH), "unexpected node 3"),
        (nx.DiGraph(PATH), Graph(3, PATH), "is directed, and the family is not"),
        (Graph(3, PATH), Graph(3, PATH, directed=True), "is undirected, and the family is not"),
        (nx.MultiGraph([*PATH, (1, 0)]), Graph(3, PATH), "repeats the edge (0, 1)"),
        ([*PATH, (2, 2)], Graph(3, PATH), "has a loop at 2"),
        (PATH, Graph(3, PATH, weights=[1, 2]), "has no weights"),
        (
            [(0, 1, 2), (1, 2, 1)],
            Graph(3, PATH, weights=[1, 2]),
            "member:\n  [(0, 1, 2), (1, 2, 1)]",
        ),
        ([(0, 1)] * 3000, Graph(3, PATH), "<3,000 edges>"),
    ],
)
def test_a_stray_is_shown_with_its_reason(sample, member, text):
    report = check([sample], [member])
    assert not report.passed
    assert text in str(report)


def test_a_family_with_roots_needs_samples_with_roots():
    with pytest.raises(ValueError, match="rooted=False"):
        check([nx.path_graph(2)] * 2, rooted_trees(2))


def test_lists_of_edges_cannot_tell_isolated_nodes():
    with pytest.raises(ValueError, match="differ only in isolated nodes"):
        check([PATH] * 2, [Graph(3, PATH), Graph(4, PATH)])


@pytest.mark.parametrize(
    "value", [None, 3, "01", [0, 1], [(0,)], [(0, 1, 2, 3)], [([0], [1])], np.eye(4), {0: [1]}]
)
def test_a_value_that_is_no_graph_is_an_error(value):
    with pytest.raises(TypeError, match=r"(?s)the generator returned .*: must be a Graph"):
        check([value], [Graph(3, PATH)])


def test_the_generators_own_error_comes_through_with_its_seed():
    def broken(seed):
        raise KeyError(seed)

    with pytest.raises(KeyError) as caught:
        tree_uniformity(3, broken)
    assert caught.value.__notes__ == [f"The generator was called with the seed {caught.value}."]


def seeds_given(samples, seed):
    seeds = []
    uniformity(lambda seed: seeds.append(seed) or [], [[]], samples=samples, seed=seed)
    return seeds


def test_seeds_are_distinct_small_ints_that_depend_only_on_the_seed():
    seeds = seeds_given(100_000, seed=0)  # that many random ones would collide
    assert len(set(seeds)) == 100_000
    assert all(type(seed) is int and 0 <= seed < 2**31 for seed in seeds)
    assert seeds_given(50, seed=np.int64(0)) == seeds[:50]
    assert not set(seeds_given(50, seed=1) + seeds_given(50, seed=2**80)) & set(seeds)


@pytest.mark.slow
def test_no_optional_library_is_imported():
    script = (
        "import sys; from pytest_randgraph import statistics as s;"
        "s.tree_uniformity(20, samples=200); s.uniformity(lambda seed: [], [[]]);"
        "print(*{'scipy', 'networkx', 'igraph', 'rustworkx', 'pytest'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""
