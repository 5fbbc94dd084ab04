"""Edit sequences: what is drawn, how it shrinks and is reported, and what can be pasted."""

import math
import pickle
from collections import Counter
from itertools import combinations, count
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pytest_randgraph import EditSequence, Graph
from pytest_randgraph import strategies as gs
from pytest_randgraph._families.planar import _is_planar
from pytest_randgraph._shrink import minimizer
from pytest_randgraph.strategies._sequences import _count_of_nodes

from ..plugin.conftest import _only_chosen_plugins  # noqa: F401
from ..strategies.support import is_member
from .support import failure_of, needs_posix, smallest, tried

pytestmark = pytest.mark.usefixtures("impatient")

ADD, REMOVE, MOVE, WEIGH, GROW, DELETE, MERGE = EDITS = (
    "add_edge",
    "remove_edge",
    "move_edge",
    "set_weight",
    "add_node",
    "remove_node",
    "merge_nodes",
)
PAIRS = st.tuples(gs.nodes(), gs.nodes())
QUERIES = {"node": gs.nodes(), "pair": PAIRS, "edge": gs.edges()}
DIGITS = st.integers(0, 9)
VALUES = {
    "weights": DIGITS,
    "labels": st.sampled_from("abcdefghijklmnop"),
    "node_data": {"size": DIGITS, "color": st.booleans()},
    "edge_data": {"tags": st.lists(DIGITS, max_size=1), "cost": DIGITS},
}
QUICK = settings(phases=[Phase.generate, Phase.shrink])
TERMINALS = {"source": True, "target": True}
MULTI = {"parallel_edges": True, "self_loops": True}
# The name of a strategy, its keywords, and the edits that can never apply to it.
FAMILIES = [
    ("graphs", {}, {WEIGH}),
    ("graphs", {"min_nodes": 0, "max_nodes": 2, "weights": DIGITS, "labels": DIGITS}, {MOVE}),
    ("graphs", {"directed": True, **VALUES, **TERMINALS}, set()),
    ("graphs", {**MULTI, **VALUES}, set()),
    ("graphs", {**MULTI, "directed": True, "weights": DIGITS}, set()),
    ("graphs", {"connected": True, "min_nodes": 3, "max_edges": 8}, {WEIGH, GROW}),
    ("graphs", {"directed": True, "connected": "strongly"}, {WEIGH, GROW}),
    ("graphs", {"directed": True, "reachable": True, "source": True}, {WEIGH, GROW}),
    ("graphs", {"min_degree": 1, "max_degree": 3, "min_edges": 3}, {WEIGH, GROW}),
    ("graphs", {"directed": True, "negative_cycles": False, "weights": st.integers(-4, 4)}, set()),
    ("dags", {}, {WEIGH}),
    ("dags", {"max_in_degree": 2, "parallel_edges": True, "weights": DIGITS}, set()),
    ("dags", {"reachable": True, "source": True}, {WEIGH, GROW}),
    ("flow_networks", {"demands": True, "costs": DIGITS}, set()),
    ("trees", {"max_degree": 3}, {ADD, REMOVE, WEIGH, GROW}),
    ("weighted_trees", {}, {ADD, REMOVE, GROW}),
    ("binary_trees", {}, {ADD, REMOVE, WEIGH, GROW}),
    ("trees_with_degrees", {"degrees": [1, 3, 2, 1, 1], "weights": DIGITS}, {*EDITS} - {WEIGH}),
    ("forests", {}, {WEIGH}),
    ("bipartite_graphs", {"sides": True, "node_data": {"size": DIGITS}}, {WEIGH}),
    ("chordal_graphs", {}, {WEIGH}),
    ("planar_graphs", {"min_nodes": 5}, {WEIGH}),
    ("hamiltonian_graphs", {}, {WEIGH, GROW}),
    ("regular_graphs", {"degree": 2}, {*EDITS} - {MERGE}),
    ("tournaments", {}, {ADD, REMOVE, WEIGH, GROW}),
]


def to_networkx(graph):
    """Each node and edge holds its `row` of values. An edge's key rises with its position."""
    g = nx.MultiDiGraph() if graph.directed else nx.MultiGraph()
    for v in graph.nodes:
        g.add_node(graph.label(v), row=[column[v] for column in graph.node_data.values()])
    columns = [graph.weights] * (graph.weights is not None) + list(graph.edge_data.values())
    for key, (u, v) in enumerate(graph.edges):
        g.add_edge(graph.label(u), graph.label(v), key, row=[column[key] for column in columns])
    return g


def listing(g):
    """The nodes and the edges with their values, in order."""
    ends = tuple if g.is_directed() else frozenset
    edges = sorted(g.edges(keys=True, data="row"), key=lambda edge: edge[2])
    return list(g.nodes(data="row")), [(ends((u, v)), row) for u, v, _, row in edges]


def replay(sequence):
    """Yields each step, with the manual's account of the graph after it."""
    start = sequence.start
    g, keys, numbers = to_networkx(start), count(start.m), count(start.n)
    for step in sequence:
        match step.name, *step.args:
            case "add_edge", u, v, *row:
                assert u in g and v in g
                g.add_edge(u, v, next(keys), row=row)
            case "remove_edge", u, v:
                g.remove_edge(u, v, max(g[u][v]))
            case "move_edge", u, v, x, y:
                assert x in g and y in g
                row = g[u][v][key := max(g[u][v])]["row"]
                g.remove_edge(u, v, key)
                g.add_edge(x, y, next(keys), row=row)
            case "set_weight", u, v, weight:
                g[u][v][max(g[u][v])]["row"][0] = weight
            case "add_node", v, *row:
                assert v not in g and (start.labels is not None or v == next(numbers))
                g.add_node(v, row=row)
            case "remove_node", v:
                g.remove_node(v)
            case "merge_nodes", u, v:
                assert u in g and u != v
                for a, b, _, row in sorted(g.edges(keys=True, data="row"), key=lambda e: e[2]):
                    x, y = (u if end == v else end for end in (a, b))
                    if v in (a, b) and u not in (a, b) and not g.has_edge(x, y):
                        g.add_edge(x, y, next(keys), row=row)
                g.remove_node(v)
            case "edge", u, v:
                assert g.has_edge(u, v)
            case _:
                assert len(step.args) == {"node": 1, "pair": 2}[step.name]
                assert all(v in g for v in step.args)
        yield step, g


def terminals(graph):
    return [v if v is None else graph.label(v) for v in (graph.root, graph.source, graph.target)]


def assert_rules_hold(graph, g, keywords):
    if keywords.get("sides"):
        side = graph.node_data["bipartite"]
        assert all({side[u], side[v]} == {0, 1} for u, v in graph.edges)
    if keywords.get("demands"):
        nx.network_simplex(graph.to_networkx())  # It raises if no flow meets the demands.
    if not keywords.get("negative_cycles", True):
        arcs = nx.DiGraph((u, v, {"weight": row[0]}) for u, v, row in g.edges(data="row"))
        assert not (arcs and nx.negative_edge_cycle(arcs))


def assert_is_sound(sequence, name, keywords):
    ruled = {*VALUES, "sides", "demands", "costs", "negative_cycles"}
    bounds = {key: value for key, value in keywords.items() if key not in ruled}
    for step, g in replay(sequence):
        if step.name in EDITS:
            assert listing(to_networkx(step.graph)) == listing(g)
            assert terminals(step.graph) == terminals(sequence.start)
            assert is_member(step.graph, name, **bounds)
            assert_rules_hold(step.graph, g, keywords)


def families(test):
    ids = ["-".join([name, *keywords][:4]) for name, keywords, _ in FAMILIES]
    return pytest.mark.parametrize(("name", "keywords", "never"), FAMILIES, ids=ids)(test)


def every_edit(name, keywords):
    keywords = keywords if "degrees" in keywords else {"max_nodes": 7, **keywords}
    family = getattr(gs, name)(**keywords)
    return gs.edit_sequences(family, edits=EDITS, queries=QUERIES, max_steps=16), keywords


def edits_in(sequence):
    return [step.name for step in sequence if step.name in EDITS]


@families
def test_a_search_keeps_to_the_family(name, keywords, never, monkeypatch):
    monkeypatch.setattr(minimizer, "_PASS_CALLS", 30)
    sequences, keywords = every_edit(name, keywords)
    seen = tried(sequences, 20)
    _, shrinking = failure_of(sequences, lambda s: 1 / (len(edits_in(s)) < 2), ZeroDivisionError)
    assert {edit for sequence in seen for edit in edits_in(sequence)} >= {*EDITS} - never
    for sequence in seen + shrinking[:30]:
        assert len(sequence) <= 16
        assert_is_sound(sequence, name, keywords)


@families
def test_given_keeps_to_the_family(name, keywords, never):
    sequences, keywords = every_edit(name, keywords)
    seen = []

    @settings(max_examples=6)
    @given(sequences)
    def test(sequence):
        assert_is_sound(sequence, name, keywords)
        seen.extend(edits_in(sequence))

    test()
    assert seen


@pytest.mark.slow
def test_given_keeps_to_the_family_while_it_shrinks():
    sequences = gs.edit_sequences(gs.dags(max_nodes=3), edits=EDITS, max_steps=2)
    seen = []
    find(sequences, lambda s: seen.append(s) or len(s) == 2, settings=QUICK)
    for sequence in seen:
        assert_is_sound(sequence, "dags", {"max_nodes": 3})


def test_planarity_agrees_with_networkx():
    rng, verdicts = Random(0), Counter()
    for _ in range(400):
        n = rng.randint(5, 14)
        pairs = [tuple(rng.sample(pair, 2)) for pair in combinations(range(n), 2)]
        edges = rng.sample(pairs, min(rng.randint(n, 5 * n // 2), len(pairs)))
        verdicts[verdict := nx.is_planar(nx.Graph(edges))] += 1
        assert _is_planar(set(edges), n) == verdict, edges
    assert min(verdicts[True], verdicts[False]) > 100


def under_search(strategy, count=30):
    return tried(strategy, count)


def under_given(strategy, count=25):
    seen = []
    settings(max_examples=count)(given(strategy)(lambda sequence: seen.append(sequence)))()
    return seen


@pytest.mark.slow
@pytest.mark.parametrize("draw", [under_search, under_given])
def test_steps_often_undo_an_edit_and_repeat_a_query_after_one(draw):
    """By chance alone, each would be about one step in a hundred on so many nodes."""
    pairs = st.tuples(gs.nodes(), gs.nodes())  # `PAIRS` may have left Hypothesis's cache by now.
    sequences = gs.edit_sequences(gs.graphs(min_nodes=20, max_nodes=20), queries={"pair": pairs})
    totals = Counter()
    for sequence in draw(sequences, 300):  # Each has a mix of steps of its own.
        earlier, recent = set(), set()
        for name, *args in sequence.steps:
            step = name, *args
            totals[name] += 1
            totals["undone"] += name == ADD and (REMOVE, *args) in earlier
            totals["again"] += name == "pair" and step in earlier - recent
            earlier.add(step)
            recent = {*recent, step} if name == "pair" else set()
    assert totals["undone"] > totals[ADD] / 25 and totals["again"] > totals["pair"] / 15


@pytest.mark.parametrize("draw", [under_search, under_given])
def test_a_query_takes_a_tuple_or_one_value_of_any_strategy(draw):
    queries = {
        "none": st.just(()),
        "set": st.sets(gs.nodes(), min_size=1, max_size=2),
        "mixed": st.tuples(gs.nodes(), st.just("x")),
    }
    family = gs.graphs(max_nodes=4, labels=st.sampled_from("abcdef"))
    seen = set()
    for sequence in draw(gs.edit_sequences(family, edits=[GROW, DELETE], queries=queries)):
        for step in sequence:
            seen.add(step.name)
            match step.name, *step.args:
                case "set", nodes:
                    assert nodes <= set(step.graph.labels)
                case "mixed", node, "x":
                    assert node in step.graph.labels
                case other:
                    assert other == ("none",) or step.name in EDITS
    assert seen == {*queries, GROW, DELETE}


def test_queries_of_nodes_alone_are_known_as_such():
    queries = gs.nodes(), st.tuples(gs.nodes(), gs.nodes()), gs.edges(), PAIRS.map(sorted)
    assert list(map(_count_of_nodes, queries)) == [1, 2, 0, 0]


def test_columns_come_in_the_same_order_in_a_search_as_under_given():
    data = {key: VALUES[key] for key in ("node_data", "edge_data")}
    sequences = gs.edit_sequences(gs.flow_networks(demands=True, max_nodes=3, **data), max_steps=1)
    starts = [sequence.start for sequence in tried(sequences, 5) + under_given(sequences, 5)]
    assert len({(*start.node_data, *start.edge_data) for start in starts}) == 1


@pytest.mark.parametrize("seed", range(2))
def test_steps_that_only_build_the_failing_graph_move_into_the_start(seed):
    def opens_a_triangle(sequence):
        graphs = [sequence.start, *(step.graph for step in sequence)]
        triangles = [sum(nx.triangles(graph.to_networkx()).values()) for graph in graphs]
        return any(
            s.name == REMOVE and triangles[i + 1] < triangles[i] for i, s in enumerate(sequence)
        )

    sequences = gs.edit_sequences(gs.graphs(max_nodes=6), edits=[ADD, REMOVE, GROW, MOVE])
    found = smallest(sequences, opens_a_triangle, seed=seed)
    assert (found.start.n, found.start.m, edits_in(found)) == (3, 3, [REMOVE])


@pytest.mark.parametrize("seed", range(2))
def test_a_removed_node_takes_its_steps_and_the_others_keep_theirs(seed):
    def is_stale(sequence):
        answers = {}
        for step in sequence:
            if step.name == "degree":
                degree = step.graph.to_networkx().degree[step.args[0]]
                if answers.setdefault(step.args, degree) < degree:
                    return True
        return False

    family = gs.graphs(weights=st.integers(1, 9))
    sequences = gs.edit_sequences(family, edits=EDITS, queries={"degree": gs.nodes()})
    found = smallest(sequences, is_stale, seed=seed)
    first, (name, _, _, weight), last = found.steps
    assert (found.start.n, found.start.m, name, weight) == (2, 0, ADD, 1) and first == last


def pasted(text):
    return eval(text, {"EditSequence": EditSequence, "Graph": Graph})


def graphs_of(sequence):
    return [repr(step.graph) for step in sequence]


def test_sequences_can_be_pasted_and_pickled():
    values = {**VALUES, "weights": st.sampled_from([0.5, math.inf, math.nan])}
    family = gs.graphs(min_nodes=0, max_nodes=3, **MULTI, **values)
    seen = tried(gs.edit_sequences(family, edits=EDITS, queries=QUERIES, max_steps=8), 40)
    for sequence in seen:
        for copy in pasted(repr(sequence)), pickle.loads(pickle.dumps(sequence)):
            assert copy == sequence and hash(copy) == hash(sequence)
            assert graphs_of(copy) == graphs_of(sequence)


def test_equality_sees_the_start_and_the_steps():
    def sequence(n, value):
        return EditSequence(Graph(n, []), [("ask", np.array([value, math.nan]))])

    assert sequence(1, 0) == sequence(1, 0) != sequence(1, 1) != sequence(2, 1)


PATH = Graph(3, [(0, 1), (1, 2)], directed=True, source=0)
WEIGHTED = Graph(2, [(0, 1)], weights=[1], labels=["a", "b"])


@pytest.mark.parametrize(
    ("start", "steps", "reason"),
    [
        (PATH, [(REMOVE, 1, 0)], "no such edge"),
        (PATH, [(DELETE, 1), (ADD, 0, 1)], "no such node"),
        (PATH, [(ADD, 0, [])], "unhashable"),
        (PATH, [(ADD, 0)], "takes 2 arguments"),
        (PATH, [(ADD, 0, 2, 5)], "takes 2 arguments"),
        (PATH, [(WEIGH, 0, 1, 5)], "has no weights"),
        (PATH, [(WEIGH, 0, 1)], "has no weights"),
        (PATH, [(DELETE, 0)], "must stay"),
        (PATH, [(MERGE, 1, 0)], "must stay"),
        (PATH, [(MERGE, 1, 1)], "with itself"),
        (PATH, [(DELETE, 2), (GROW, 2)], "next unused number is 3"),
        (Graph(2, [(0, 1)], edge_data={"x": [1]}), [(WEIGH, 0, 1, "a")], "has no weights"),
        (WEIGHTED, [(ADD, "a", "b")], "takes 3 arguments"),
        (WEIGHTED, [(WEIGH, "a", "b", "heavy")], "heavy"),
        (WEIGHTED, [(REMOVE, 0, 1)], "no such node"),
        (WEIGHTED, [(GROW, "a")], "already is such a node"),
        (WEIGHTED, [(GROW, math.nan)], "nan"),
    ],
)
def test_a_pasted_step_that_does_not_apply_is_named(start, steps, reason):
    with pytest.raises(ValueError, match=f"does not apply: .*{reason}") as caught:
        EditSequence(start, steps)
    assert str(caught.value).startswith(f"steps[{len(steps) - 1}]=({steps[-1][0]!r}")


@pytest.mark.parametrize(
    ("start", "steps", "message"),
    [
        ([(0, 1)], [], "start=.*must be a Graph"),
        (PATH, None, "steps=None"),
        (PATH, (ADD, 0, 2), r"steps\[0\]='add_edge': must be a tuple"),
        (PATH, [(0, 2)], r"steps\[0\]=\(0, 2\): must be a tuple"),
    ],
)
def test_a_sequence_of_the_wrong_types_is_refused(start, steps, message):
    with pytest.raises(TypeError, match=message):
        EditSequence(start, steps)


@pytest.mark.parametrize(
    ("family", "keywords", "message"),
    [
        (gs.graphs().filter(bool), {}, "family=.*neither mapped nor filtered"),
        (PATH, {}, "family=.*must be a graph strategy"),
        (gs.graphs(), {"edits": ADD}, "edits='add_edge': must be a list"),
        (gs.graphs(), {"edits": ["add_edges"]}, "edits='add_edges'.*'add_edge'"),
        (gs.graphs(), {"edits": [[ADD]]}, r"edits=\['add_edge'\]"),
        (gs.graphs(), {"edits": []}, "can ever apply"),
        (gs.graphs(), {"edits": [WEIGH]}, "can ever apply"),
        (gs.trees(), {}, "can ever apply in trees.*but move_edge, remove_node, merge_nodes can"),
        (gs.regular_graphs(max_nodes=6, degree=3), {"edits": [MOVE]}, "can ever apply"),
        (gs.graphs(), {"queries": ["degree"]}, "queries=.*must map each name"),
        (gs.graphs(), {"queries": {ADD: PAIRS}}, r"queries\['add_edge'\]: its name"),
        (gs.graphs(), {"queries": {"degree": gs.nodes}}, "degree.*must be a strategy"),
        (gs.graphs(), {"max_steps": -1}, "max_steps=-1"),
    ],
)
def test_bad_arguments_are_refused(family, keywords, message):
    with pytest.raises(InvalidArgument, match=message):
        gs.edit_sequences(family, **keywords)


def removes_nothing(sequence):
    assert REMOVE not in edits_in(sequence)


@pytest.mark.slow
@pytest.mark.parametrize("isolate", [False, pytest.param(True, marks=needs_posix)])
def test_the_reported_sequence_fails_as_an_example(isolate):
    sequences = gs.edit_sequences(
        gs.dags(max_nodes=4, weights=DIGITS), queries=QUERIES, max_steps=6
    )
    error, _ = failure_of(sequences, removes_nothing, isolate=isolate)
    found = pasted(error.__notes__[-1].removeprefix("Smallest failing case: "))
    assert (found.start.n, found.start.weights, len(found)) == (2, (0,), 1)
    _, seen = failure_of(sequences, removes_nothing, examples=[found])
    assert seen[0] == found


@pytest.mark.slow
@pytest.mark.parametrize("decorator", ["search", "given"])
def test_pytest_shows_the_start_the_steps_and_the_last_graph(pytester, decorator):
    pytester.makepyfile(f"""
        from hypothesis import given
        from pytest_randgraph import search, strategies as gs

        family = gs.dags(min_nodes=2, max_nodes=2)

        @{decorator}(gs.edit_sequences(family, edits=["add_edge"], max_steps=1))
        def test_it(sequence):
            assert not len(sequence)
    """)
    output = pytester.runpytest().stdout.str()
    assert "sequence.start = Graph(2, [], directed=True)" in output
    assert "EditSequence(Graph(2, [], directed=True), [('add_edge', " in output
    assert "sequence[-1].graph = Graph(2, [(" in output


@pytest.mark.slow
def test_the_last_failure_comes_first(pytester):
    pytester.makepyfile("""
        from hypothesis import strategies as st
        from pytest_randgraph import search, strategies as gs

        family = gs.graphs(max_nodes=3, weights=st.integers(1, 9), labels=st.sampled_from("abcd"))
        edits = ["add_node", "add_edge"]
        queries = {"ask": st.tuples(gs.nodes(), st.integers())}

        @search(gs.edit_sequences(family, edits=edits, queries=queries, max_steps=6))
        def test_it(sequence):
            with open("log", "a") as file:
                print(ascii(sequence), file=file)
            assert len({step.name for step in sequence}) < 3
    """)
    log = pytester.path / "log"
    pytester.runpytest().assert_outcomes(failed=1)
    last = log.read_text().splitlines()[-1]
    log.unlink()
    pytester.runpytest().assert_outcomes(failed=1)
    assert log.read_text().splitlines()[0] == last
