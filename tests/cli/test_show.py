import math
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pytest_randgraph import Graph, write

GRAPH = Graph(5, [(0, 1), (1, 2), (1, 3)], weights=[4, math.nan, -1], root=1, labels="abcde")


def test_summary_and_picture(run):
    write(GRAPH, "g.dimacs")
    summary = (
        "5 nodes, 3 edges, undirected, 2 components, root 'b'\n"
        "degrees from 0 to 3\n"
        "weights from -1 to 4\n"
    )
    assert run("show g.dimacs") == (0, f"{summary}\n{GRAPH.draw()}\n", "")
    assert run("show - --format dimacs", Path("g.dimacs").read_bytes()) == run("show g.dimacs")


def test_the_empty_graph(run):
    write(Graph(0, []), "g.json")
    assert run("show g.json").out.startswith("0 nodes, 0 edges")


def test_svg(run):
    write(GRAPH, "g.json")
    assert run("show g.json --svg g.svg") == (0, "", "")
    assert ElementTree.parse("g.svg").getroot().tag.endswith("svg")
    assert run("show g.json --svg -").out == Path("g.svg").read_text() == f"{GRAPH._repr_svg_()}\n"


def test_a_message_names_the_flag_that_settles_a_file(run, refused):
    Path("nodes=3.edges").write_text("1 2\n2 1\n2 3\n")
    assert "nodes=3.edges: no edge has node 0; pass --nodes 1-based" in refused(
        "show nodes=3.edges"
    )
    assert "pass --directed or --no-directed" in refused("show nodes=3.edges --nodes 1-based")
    shown = run("show nodes=3.edges --nodes 1-based --directed")
    assert shown.out.startswith("3 nodes, 3 edges, directed")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("missing.json", "missing.json: No such file"),
        ("g.dat", "pass --format,"),
        ("g.json", "g.json, line 1: not valid JSON"),
        ("-", "pass --format"),
        ("g.json --svg g.json", "must end in .svg"),
    ],
)
def test_mistakes(refused, line, message):
    for name in "g.json", "g.dat":
        Path(name).write_text("?")
    assert message in refused(f"show {line}")


def test_the_summary_names_terminals_and_data(run):
    data = {"node_data": {"color": [0, 1], "size": [3, 4]}, "edge_data": {"capacity": [7]}}
    write(Graph(2, [(0, 1)], labels="st", source=0, target=1, **data), "g.json")
    assert run("show g.json").out.splitlines()[:4] == [
        "2 nodes, 1 edge, undirected, 1 component, source 's', target 't'",
        "degrees from 1 to 1",
        "node data: color, size",
        "edge data: capacity",
    ]
