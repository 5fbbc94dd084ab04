"""Each strategy reaches every member of its family, and never leaves it."""

from collections import defaultdict
from itertools import combinations, combinations_with_replacement, islice, permutations, product
from random import Random

import networkx as nx
import pytest
from hypothesis.errors import InvalidArgument

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs

from .support import ORACLES, case_id, decoded, is_member, multigraph, seen_while_shrinking

CASES = [
    *((name, {}) for name in ORACLES if name != "trees_with_degrees"),
    ("trees_with_degrees", {"degrees": [0]}),
    ("trees_with_degrees", {"degrees": [1, 4, 1, 2, 1, 3, 1, 2, 1]}),
    ("trees", {"min_nodes": 9, "max_degree": 3}),
    ("trees", {"max_degree": 1}),
    ("forests", {"min_nodes": 0, "max_degree": 2}),
    ("binary_trees", {"min_nodes": 7, "max_nodes": 30}),
    ("regular_graphs", {"min_nodes": 0}),
    ("regular_graphs", {"min_nodes": 7, "connected": True}),
    ("regular_graphs", {"degree": 3, "max_nodes": 20}),
    ("regular_graphs", {"degree": 2, "connected": True, "min_nodes": 8}),
    ("regular_graphs", {"degree": 12}),
    ("regular_graphs", {"degree": 0, "min_nodes": 0}),
    ("graphs", {"min_nodes": 0, "self_loops": True, "parallel_edges": True}),
    ("graphs", {"connected": True, "min_nodes": 6, "max_edges": 9}),
    ("graphs", {"directed": True, "connected": "strongly"}),
    ("graphs", {"directed": True, "connected": "strongly", "max_degree": 3, "max_edges": 12}),
    ("graphs", {"min_edges": 80}),
    ("graphs", {"min_degree": 2, "max_degree": 4, "max_nodes": 80}),
    ("dags", {"min_nodes": 0, "max_edges": 5}),
    ("dags", {"connected": True, "max_in_degree": 1, "min_nodes": 5}),
    ("dags", {"connected": True, "min_edges": 13, "max_edges": 14, "max_in_degree": 2}),
    ("bipartite_graphs", {"connected": True, "min_nodes": 8}),
    ("bipartite_graphs", {"min_nodes": 0, "max_nodes": 70}),
    ("planar_graphs", {"min_nodes": 0, "max_nodes": 25}),
    ("tournaments", {"min_nodes": 0, "max_nodes": 6}),
    ("chordal_graphs", {"connected": True, "min_nodes": 5, "max_nodes": 20}),
    ("graphs", {"reachable": True, "min_nodes": 0}),
    ("graphs", {"reachable": True, "directed": True, "target": True}),
    ("graphs", {"reachable": True, "directed": True, "max_degree": 3, "min_edges": 6}),
    ("graphs", {"reachable": True, "directed": True, "connected": "strongly"}),
    ("graphs", {"target": True, "min_nodes": 0}),
    ("dags", {"reachable": True, "target": True, "min_nodes": 4}),
    ("dags", {"reachable": True, "max_in_degree": 2, "min_edges": 6, "max_edges": 12}),
    ("dags", {"parallel_edges": True, "connected": True, "max_in_degree": 3, "min_edges": 9}),
    ("dags", {"parallel_edges": True, "reachable": True, "max_nodes": 4, "min_edges": 9}),
    ("flow_networks", {"parallel_edges": True}),
]
TERMINALS = {"source": True, "target": True}
WITH_TERMINALS = [
    *((name, TERMINALS) for name in ORACLES if name != "trees_with_degrees"),
    ("trees_with_degrees", {"degrees": [1, 3, 1, 2, 1], **TERMINALS}),
]


def test_every_strategy_has_an_oracle():
    assert set(ORACLES) == set(gs.__all__) - {"nodes", "edges", "edit_sequences"}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "keywords"), CASES + WITH_TERMINALS, ids=case_id)
def test_no_choices_lead_out_of_the_family(name, keywords):
    for graph in islice(decoded(getattr(gs, name), shrinking=True, **keywords), 150):
        assert is_member(graph, name, **keywords), graph


@pytest.mark.slow
@pytest.mark.parametrize(("name", "keywords"), CASES, ids=case_id)
def test_hypothesis_sees_only_members_while_it_shrinks(name, keywords):
    seen = seen_while_shrinking(getattr(gs, name)(**keywords))
    assert [graph for graph in set(seen) if not is_member(graph, name, **keywords)] == []


def all_graphs(n, most_edges, directed=False, self_loops=False, parallel_edges=False):
    pairs = list((permutations if directed else combinations)(range(n), 2))
    pairs += [(v, v) for v in range(n) if self_loops]
    choose = combinations_with_replacement if parallel_edges else combinations
    for m in range(most_edges + 1):
        for edges in choose(pairs, m):
            yield Graph(n, edges, directed=directed)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "n", "keywords", "count"),
    [
        ("graphs", 4, {}, 64),
        ("graphs", 3, {"directed": True}, 64),
        ("graphs", 3, {"directed": True, "connected": "strongly"}, 18),
        ("graphs", 4, {"connected": True}, 38),
        ("graphs", 3, {"self_loops": True}, 64),
        ("graphs", 2, {"self_loops": True, "parallel_edges": True, "max_edges": 4}, 35),
        ("graphs", 5, {"min_degree": 2, "max_degree": 3, "min_edges": 6, "max_edges": 6}, 70),
        ("trees", 4, {}, 64),
        ("trees", 4, {"max_degree": 2}, 48),
        ("weighted_trees", 3, {}, 9),
        ("forests", 4, {}, 38),
        ("binary_trees", 4, {}, 60),
        ("trees_with_degrees", 6, {"degrees": [1, 2, 3, 1, 2, 1]}, 12),
        ("regular_graphs", 5, {}, 14),
        ("regular_graphs", 6, {"degree": 2}, 70),
        ("regular_graphs", 6, {"degree": 2, "connected": True}, 60),
        ("dags", 3, {}, 25),
        ("dags", 3, {"parallel_edges": True, "connected": True, "max_edges": 3}, 42),
        ("dags", 4, {"connected": True, "max_in_degree": 1}, 64),
        ("bipartite_graphs", 5, {}, 376),
        ("planar_graphs", 4, {}, 64),
        ("hamiltonian_graphs", 5, {}, 218),
        ("chordal_graphs", 4, {}, 61),
        ("tournaments", 4, {}, 64),
    ],
    ids=case_id,
)
def test_every_labeled_member_is_reached(name, n, keywords, count):
    kind = {key: keywords.get(key) for key in ("self_loops", "parallel_edges")}
    directed = keywords.get("directed", name in ("dags", "tournaments"))
    candidates = all_graphs(n, keywords.get("max_edges", 10 if n < 6 else 6), directed, **kind)
    if name.endswith("trees"):
        candidates = (Graph(n, g.edges, root=root) for g in candidates for root in range(n))
    missing = {graph for graph in candidates if is_member(graph, name, **keywords)}
    assert len(missing) == count
    size = {} if "degrees" in keywords else {"min_nodes": n, "max_nodes": n}
    for graph in islice(decoded(getattr(gs, name), **size, **keywords), 100_000):
        missing.discard(graph)
        if not missing:
            break
    assert not missing


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "n", "keywords", "count"),
    [
        ("graphs", 6, {}, 156),
        ("planar_graphs", 5, {}, 33),
        ("forests", 7, {}, 37),
        ("regular_graphs", 8, {"degree": 3}, 6),
        ("dags", 4, {}, 31),
        ("chordal_graphs", 6, {}, 94),
    ],
    ids=case_id,
)
def test_every_isomorphism_class_is_reached(name, n, keywords, count):
    classes = defaultdict(list)
    for graph in islice(decoded(getattr(gs, name), min_nodes=n, max_nodes=n, **keywords), 20_000):
        g = multigraph(graph)
        similar = classes[tuple(sorted(graph.degrees()))]
        if not any(nx.is_isomorphic(g, other) for other in similar):
            similar.append(g)
            count -= 1
            if not count:
                break
    assert count == 0


KINDS = [
    {"directed": directed, "connected": connected, "self_loops": loops, "parallel_edges": parallel}
    for directed, connected in [*product([False, True], repeat=2), (True, "strongly")]
    for loops, parallel in product([False, True], repeat=2)
]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS, ids=case_id)
def test_bounds_are_refused_exactly_when_no_graph_meets_them(kind):
    shape = {key: value for key, value in kind.items() if key != "connected"}
    for n in range(4 if kind["directed"] or kind["parallel_edges"] else 5):
        most = 4 if kind["parallel_edges"] else min(n * n, 9)
        possible = {
            (graph.m, min(graph.degrees(), default=0), max(graph.degrees(), default=0))
            for graph in all_graphs(n, most, **shape)
            if is_member(graph, "graphs", min_nodes=0, **kind)
        }
        for m, (low, high) in product(range(most + 1), combinations_with_replacement(range(7), 2)):
            bounds = {"min_edges": m, "max_edges": m, "min_degree": low, "max_degree": high}
            keywords = {"min_nodes": n, "max_nodes": n, **bounds, **kind}
            if any(m == edges and low <= a and b <= high for edges, a, b in possible):
                graph = next(decoded(gs.graphs, **keywords))
                assert is_member(graph, "graphs", **keywords), keywords
            else:
                with pytest.raises(InvalidArgument):
                    gs.graphs(**keywords)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS, ids=case_id)
def test_the_tightest_bounds_are_met(kind):
    """An exact number of edges, spread as evenly as it can be, from a tree to the full graph."""
    rng = Random(str(kind))
    for _ in range(25):
        n = rng.choice([3, 4, 5, 6, 7, 8, 11, 16])
        full = n * (n - 1) // (1 if kind["directed"] else 2) + n * kind["self_loops"]
        m = min(full, rng.choice([n, n + 1, rng.randint(n, full), full - 1, full]))
        m = max(m, n)
        degrees = {"min_degree": 2 * m // n, "max_degree": -(-2 * m // n)}
        keywords = {"min_nodes": n, "max_nodes": n, "min_edges": m, "max_edges": m}
        keywords |= degrees | kind
        for graph in islice(decoded(gs.graphs, shrinking=True, **keywords), 4):
            assert is_member(graph, "graphs", **keywords), keywords


@pytest.mark.parametrize("parallel", [False, True])
@pytest.mark.parametrize("joined", [{}, {"connected": True}, {"reachable": True}], ids=case_id)
def test_dag_bounds_are_refused_exactly_when_no_dag_meets_them(joined, parallel):
    for n in range(4 if parallel else 5):
        source = 0 if n and "reachable" in joined else None
        graphs = all_graphs(n, 7, parallel_edges=parallel)
        dags = [Graph(n, graph.edges, directed=True, source=source) for graph in graphs]
        for m, cap in product(range(8), range(4)):
            keywords = {"min_nodes": n, "max_nodes": n, "min_edges": m, "max_edges": m}
            keywords |= {"max_in_degree": cap, "parallel_edges": parallel, **joined}
            if any(is_member(dag, "dags", **keywords) for dag in dags if dag.m == m):
                for dag in islice(decoded(gs.dags, shrinking=True, **keywords), 10):
                    assert is_member(dag, "dags", **keywords), keywords
            else:
                with pytest.raises(InvalidArgument):
                    gs.dags(**keywords)


@pytest.mark.parametrize(
    ("name", "keywords"),
    [("dags", {}), ("dags", {"connected": True, "max_in_degree": 2}), ("flow_networks", {})],
    ids=case_id,
)
def test_parallel_arcs_are_common_but_not_forced(name, keywords):
    graphs = islice(decoded(getattr(gs, name), parallel_edges=True, **keywords), 200)
    assert 40 <= sum(len(set(graph.edges)) < graph.m for graph in graphs) <= 160
