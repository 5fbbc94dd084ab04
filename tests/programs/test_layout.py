"""The text that a program is given."""

from fractions import Fraction

import numpy as np
import pytest

from pytest_randgraph import Graph, Program, generators, write

PATH = Graph(3, [(0, 1), (2, 1)])
NO_EDGES = Graph(2, [], source=0, target=1)


def text(graph, layout="{n} {m}\n{edges}", **keywords):
    return Program(["./never-run"], layout=layout, **keywords).input(graph)


@pytest.mark.parametrize(
    "graph",
    [
        Graph(0, []),
        Graph(1, [], weights=[]),
        Graph(2, [(1, 1), (0, 1), (0, 1)], weights=[-(10**30), 1e-7, 0.1], directed=True),
        generators.gnm(50, 200, weights=(1, 9), seed=1),
        generators.gnm(50, 200, weights=(0.0, 1.0), seed=1),
    ],
)
def test_the_default_layout_is_the_contest_format(graph, tmp_path):
    write(graph, tmp_path / "graph.in")
    assert Program(["./never-run"]).input(graph).encode() == (tmp_path / "graph.in").read_bytes()


def test_every_field():
    graph = PATH.replace(
        weights=[5, 2.5],
        edge_data={"z": [True, False], "a": ["road", np.int8(4)]},
        node_data={"cost": [7, 8, np.float32(0.5)]},
        labels="xyz",
        source=2,
        target=0,
        root=1,
    )
    layout = "1\n{n} {m} {root}\n{cost}\n{edges}\n{source} {target} {{}}"
    assert text(graph, layout) == "1\n3 2 2\n7 8 0.5\n1 2 5 1 road\n3 2 2.5 0 4\n3 1 {}\n"
    assert text(graph, layout, base=0) == "1\n3 2 1\n7 8 0.5\n0 1 5 1 road\n2 1 2.5 0 4\n2 0 {}\n"


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("{n}\n{edges}", "2\n"),
        ("{n}\n{edges}\n", "2\n"),
        ("{n}\n{edges}\n{source}", "2\n1\n"),
        ("{n}\n{edges}{source}", "2\n1\n"),
        ("{edges}\n{source}", "1\n"),
        ("{n}:{edges}\n{source}", "2:\n1\n"),
        ("{edges}", ""),
    ],
)
def test_no_edges_make_no_empty_line(layout, expected):
    assert text(NO_EDGES, layout) == expected


@pytest.mark.parametrize(
    ("layout", "changes", "message"),
    [
        ("{n", {}, "brace without a partner"),
        ("{n} {}", {}, "a name in braces"),
        ("{n:3}", {}, "a name in braces"),
        ("n m", {}, "has no field"),
        ("{n} {egdes}", {}, "{egdes} is not one of"),
        ("{n.real}", {}, "{n.real} is not one of"),
        ("{n} {source}", {}, "has no source"),
        ("{n} {root}", {}, "has no root"),
        ("{n}\n{m}", {"weights": [1, 2]}, "drops the weights"),
        ("{n}", {"edge_data": {"c": [1, 2]}}, "drops the edge data"),
        ("{edges}", {"node_data": {"c": [1, 2, 3]}}, "drops the node data 'c'"),
        ("{m}", {"node_data": {"m": [1, 2, 3]}}, "rename the column"),
        ("{edges}", {"weights": [1, Fraction(1, 2)]}, "weights holds Fraction"),
        ("{c}", {"node_data": {"c": ["a", "b c", "d"]}}, "holds 'b c'"),
        ("{c}", {"node_data": {"c": ["a", "", "d"]}}, "holds ''"),
        ("{edges}", {"edge_data": {"c": [1, None]}}, "holds None"),
    ],
)
def test_a_layout_that_does_not_fit_is_refused_in_one_line(layout, changes, message):
    with pytest.raises(ValueError, match=message) as error:
        text(PATH.replace(**changes), layout)
    assert "\n" not in str(error.value)


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("command", [], ValueError),
        ("command", " ", ValueError),
        ("command", "a 'b", ValueError),
        ("command", ["a", 1], TypeError),
        ("command", None, TypeError),
        ("layout", None, TypeError),
        ("base", -1, ValueError),
        ("base", 1.0, TypeError),
        ("timeout", 0, ValueError),
        ("timeout", float("nan"), ValueError),
        ("timeout", "1", TypeError),
    ],
)
def test_bad_arguments_are_named(name, value, error):
    with pytest.raises(error, match=f"^{name}="):
        Program(**{"command": ["cat"], name: value})


TREE = Graph(4, [(3, 0), (0, 1), (2, 3)], root=0)


def filled(layout, graph=TREE, **fields):
    return Program(["./never-run"], layout=layout).input(graph, **fields)


def test_parents():
    assert filled("{n}\n{parents}") == "4\n1 4 1\n"
    assert text(TREE.renumbered([0, 1, 3, 2]), "{parents}", base=0) == "0 0 2\n"


@pytest.mark.parametrize("layout", ["{n}\n{parents}", "{n}\n{parents}\n"])
def test_a_lone_root_still_has_its_line_of_parents(layout):
    assert filled(layout, Graph(1, [], root=0)) == "1\n\n"


def test_keywords_fill_further_fields():
    layout = "{n} {k} {q}\n{marked}\n{queries}\nend"
    rows = [(1, 2), ["add", np.int8(3), 0.5], 7, "as it is"]
    expected = "4 1 4\n2 3\n1 2\nadd 3 0.5\n7\nas it is\nend\n"
    assert filled(layout, k=True, marked=range(2, 4), queries=iter(rows)) == expected
    assert filled(layout, k=0, marked=[], queries=[]) == "4 0 0\n\nend\n"
    assert filled("{q}\n{queries}", queries=np.eye(2, dtype=int)) == "2\n1 0\n0 1\n"
    assert filled("{n} {q}", q=9) == "4 9\n"


@pytest.mark.parametrize("name", ["parents", "q", "queries"])
def test_a_node_column_keeps_the_name_of_a_newer_field(name):
    graph = PATH.replace(node_data={name: [7, 8, 9]})
    assert filled(f"{{{name}}}\n{{n}}", graph) == "7 8 9\n3\n"


@pytest.mark.parametrize(
    ("layout", "graph", "fields", "message"),
    [
        ("{parents}", PATH, {}, "root is its first node, but the graph has root=None"),
        ("{parents}", TREE.replace(root=1), {}, "the graph has root=1"),
        ("{parents}", Graph(3, [(0, 1), (0, 1)], root=0), {}, "is not connected"),
        ("{parents}", TREE.replace(weights=[1, 2, 3]), {}, "drops the weights"),
        ("{n} {q}", TREE, {}, "no queries are given"),
        ("{n} {k}", TREE, {}, "{k} is not one of"),
        ("{n}", TREE, {"k": 1}, "drops k"),
        ("{q}", TREE, {"queries": []}, "drops queries"),
        ("{n}", TREE, {"n": 1}, "{n} already has a meaning"),
        ("{q} {queries}", TREE, {"q": 1, "queries": []}, "{q} already has a meaning"),
        ("{k}", TREE, {"k": None}, "k holds None"),
        ("{queries}", TREE, {"queries": 3}, "queries=3: must be a list of rows"),
        ("{queries}", TREE, {"queries": [[(1, 2)]]}, "queries holds"),
        ("{k}", "text", {"k": 1}, "k=1: a text is sent as it is"),
    ],
)
def test_fields_that_do_not_fit_are_refused(layout, graph, fields, message):
    with pytest.raises((TypeError, ValueError), match=message):
        filled(layout, graph, **fields)


def test_only_a_graph_or_a_text_is_taken():
    with pytest.raises(TypeError, match="must be a Graph"):
        text([(0, 1)])


def test_the_repr_can_be_pasted():
    program = Program("./a 'b c'", layout="{n}\n{edges}", base=0, timeout=None)
    assert repr(program) == r"Program(['./a', 'b c'], layout='{n}\n{edges}', base=0, timeout=None)"
