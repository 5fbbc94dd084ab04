"""What `write` accepts, `read` gives back; what it refuses, it explains."""

import json
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from uuid import UUID

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from pytest_randgraph import Graph, generators, read, write

WEIGHTS = [
    st.sampled_from([0, 1, 2]),
    st.just(1),
    st.integers(),
    st.floats(),
    st.integers() | st.floats(),
    st.fractions() | st.decimals(),
]
LABELS = st.recursive(
    st.none() | st.integers() | st.text() | st.binary() | st.floats(allow_nan=False),
    lambda inner: st.tuples(inner, inner) | st.frozensets(inner, max_size=2),
    max_leaves=3,
)
PATH = [(0, 1), (1, 2)]


@st.composite
def graphs(draw):
    n = draw(st.integers(0, 6))
    nodes = st.integers(0, max(n - 1, 0))
    edges = draw(st.lists(st.tuples(nodes, nodes), max_size=7 * bool(n)))
    extras = draw(st.sets(st.sampled_from(["weights", "directed", "root", "labels"]), max_size=2))
    weight = draw(st.sampled_from(WEIGHTS))
    labels = st.lists(LABELS, min_size=n, max_size=n, unique=True)
    return Graph(
        n,
        edges,
        weights=[draw(weight) for _ in edges] if "weights" in extras else None,
        directed="directed" in extras,
        root=draw(nodes) if n and "root" in extras else None,
        labels=draw(labels) if "labels" in extras else None,
    )


def must_fit(graph, name):
    """The table in docs/reference/files.md."""
    weights = graph.weights or ()
    plain_numbers = all(type(weight) in (int, float) for weight in weights)
    pairs = [edge if graph.directed else frozenset(edge) for edge in graph.edges]
    fits_cells = len(set(pairs)) == graph.m and all(weights)
    bare = fits_cells and graph == Graph(graph.n, graph.edges)
    return {
        "g.json": True,
        "g.edges": plain_numbers,
        "g.dimacs": plain_numbers,
        "g.txt": plain_numbers and fits_cells,
        "g.csv": plain_numbers and fits_cells,
        "g.npy": bare,
        "g.g6": bare and all(u != v for u, v in graph.edges),
    }[name]


@pytest.mark.slow
@settings(max_examples=100)
@given(graphs())
@example(Graph(2, [(0, 1)], weights=[Decimal("sNaN")]))  # It raises when compared.
def test_a_graph_comes_back_or_is_refused(folder, graph):
    for name in "g.json", "g.edges", "g.dimacs", "g.txt", "g.csv", "g.npy", "g.g6":
        try:
            write(graph, folder / name)
        except ValueError as error:
            assert not must_fit(graph, name)
            assert "cannot hold" in str(error) and 'format="json"' in str(error)
            continue
        copy = read(folder / name)
        assert copy == graph
        if name in ("g.json", "g.edges", "g.dimacs"):
            assert (copy.edges, repr(copy.weights)) == (graph.edges, repr(graph.weights))


@pytest.mark.parametrize("suffix", [".edges", ".txt", ".csv", ".tsv", ".dimacs", ".json"])
@pytest.mark.parametrize(
    "graph",
    [
        Graph(0, []),
        Graph(1, [], weights=[]),
        Graph(5, [(1, 2)]),
        Graph(4, [(3, 2), (0, 1), (1, 2)]),  # The first row could be "n m".
        Graph(2, [(0, 1), (1, 0)], directed=True),
        Graph(4, [(3, 3), (0, 2), (0, 1), (1, 2)], weights=[10, 3, 3, 2]),  # It is nearly METIS.
        Graph(2, [(0, 1), (1, 1)], weights=[1, 2]),  # The matrix could be two edges.
        Graph(1, [], labels=["x" * 140_000]),  # More than a cell of the csv module holds.
        Graph(3, PATH, weights=[1, 1.0]),
        Graph(3, PATH, weights=[10**400, 5e-324]),
        Graph(3, PATH, weights=[math.nan, -math.inf]),
        Graph(3, PATH, labels=['a,b;"c" {}', "%2C # \n\u2028\N{MINUS SIGN}", "\udc80"]),
        generators.tree(70, seed=1, weights=(0.5, 2.0)),
    ],
)
def test_awkward_graphs_come_back(tmp_path, graph, suffix):
    write(graph, tmp_path / f"g{suffix}")
    assert read(tmp_path / f"g{suffix}") == graph


@pytest.mark.parametrize("suffix", [".edges", ".dimacs"])
@pytest.mark.parametrize("weights", [None, [5, 5, 7, 7]])
def test_parallel_edges_that_mirror_each_other_are_not_merged(tmp_path, suffix, weights):
    graph = Graph(3, [(0, 1), (1, 0), (1, 2), (2, 1)], weights=weights)
    write(graph, tmp_path / f"g{suffix}")
    assert read(tmp_path / f"g{suffix}").edges == graph.edges
    assert read(tmp_path / f"g{suffix}") == graph


@pytest.mark.parametrize(
    ("graph", "name", "reason"),
    [
        (Graph(3, PATH, directed=True), "g.g6", "direction"),
        (Graph(3, PATH, weights=[1, 2]), "g.g6", "weights"),
        (Graph(1, [(0, 0)]), "g.g6", "self-loops"),
        (Graph(3, PATH, root=1), "g.g6", r"a root; .* graph.replace\(root=None\)"),
        (Graph(3, PATH, labels="abc"), "g.npy", "labels"),
        (Graph(2, [(0, 1), (1, 0)], directed=True), "g.npy", "the direction"),
        (Graph(3, PATH, weights=[1, 1]), "g.npy", "weights that are all 1"),
        (Graph(3, PATH, weights=[2**63, 2]), "g.npy", "the weight 9223372036854775808"),
        (Graph(3, PATH, weights=[2**53 + 1, 0.5]), "g.npy", "the weight 9007199254740993"),
        (Graph(3, PATH, weights=[0, 2]), "g.csv", "a weight of zero"),
        (Graph(3, [(2, 1), (1, 2)]), "g.txt", r"parallel edges, such as \(1, 2\)"),
        (Graph(10**6, []), "g.txt", "1,000,000 nodes"),
        (Graph(3, PATH, weights=[Fraction(1, 3), 1]), "g.edges", "the weight Fraction"),
        (Graph(3, PATH, weights=[2**20_000, 1]), "g.dimacs", "a weight of 20,001 bits"),
        (Graph(1, [], labels=[range(2)]), "g.json", r"range\(0, 2\)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_reason_and_writes_nothing(tmp_path, graph, name, reason):
    with pytest.raises(ValueError, match=f"{name}: .* cannot hold {reason}"):
        write(graph, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_a_json_file_of_version_1_opens():
    graph = read(Path(__file__).with_name("version1.json"))
    weights = (0, -2.5, 2**70, math.inf, math.nan, Fraction(1, 3), Decimal("0.10"), 255, True)
    labels = ("Malmö", -7, 1.5, None, False, (1, ("a",)), frozenset({1, 2}), b"\0\xff", 1 + 2j)
    assert (graph.n, graph.directed, graph.root) == (11, True, 2)
    assert graph.edges == ((2, 0), (0, 1), (0, 1), (3, 3), (1, 4), (4, 5), (5, 6), (6, 7), (7, 8))
    assert repr(graph.weights) == repr(weights)
    assert repr(graph.labels) == repr((*labels, UUID(int=1), ""))


def test_json_is_strict_and_holds_any_integer(tmp_path):
    graph = Graph(3, PATH, weights=[math.nan, -(2**20_000)], labels=[1j, UUID(int=5), math.inf])
    write(graph, tmp_path / "g.json")
    document = json.loads((tmp_path / "g.json").read_bytes(), parse_constant=pytest.fail)
    assert document["version"] == 1
    assert read(tmp_path / "g.json") == graph


def test_comments_of_version_1_open(parse):
    graph = Graph(3, [(0, 1)], directed=True, root=1, labels=["a,b", 5, (1, 2)])
    note = (
        "{0} randgraph: nodes=3 directed unweighted root={2}\n"
        '{0} randgraph: label {1} "a%2Cb"\n'
        "{0} randgraph: label {2} 5\n"
        '{0} randgraph: label {3} {{"tuple": [1%2C 2]}}\n'
    )
    assert parse("g.edges", note.format("#", 0, 1, 2) + "0 1\n") == graph
    assert parse("g.txt", note.format("#", 0, 1, 2) + "0 1 0\n0 0 0\n0 0 0\n") == graph
    assert parse("g.dimacs", note.format("c", 1, 2, 3) + "p sp 3 1\na 1 2 1\n") == graph


def test_the_format_argument_beats_the_suffix(tmp_path):
    write(Graph(3, PATH), tmp_path / "g.csv", "edgelist")
    assert (tmp_path / "g.csv").read_text() == "0,1\n1,2\n"
    assert read(str(tmp_path / "g.csv"), "edgelist") == Graph(3, PATH)
