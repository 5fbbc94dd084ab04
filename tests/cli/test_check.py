import json
import sys
from pathlib import Path

import networkx as nx
import pytest

from pytest_randgraph import statistics

MODULE = """
import sys
import networkx as nx
from pytest_randgraph import Graph, generators

def rooted(seed):
    print("noise")
    return generators.tree(3, seed=seed)

def root_0(seed):
    return Graph(3, rooted(seed).edges, root=0)

def edges(n, seed):
    yield from generators.tree(n, seed=seed).edges

def crashes(seed):
    return 1 / 0

def exits(seed):
    sys.exit(0)

def nothing(seed):
    pass

def seedless(n):
    return nx.path_graph(n)
"""


@pytest.fixture
def module(run):
    Path("my_trees.py").write_text(MODULE)
    yield
    sys.modules.pop("my_trees", None)


@pytest.fixture(scope="module")
def trees():
    graphs = (nx.random_labeled_tree(4, seed=seed) for seed in range(800))
    return b"".join(nx.to_graph6_bytes(graph, nodes=range(4)) for graph in graphs)


def test_ours_passes_and_growth_fails(run):
    assert run("check tree --n 5") == (0, f"{statistics.tree_uniformity(5)}\n", "")
    status, out, _ = run("check tree --n 5 --method growth")
    assert (status, out.split()[0]) == (1, "FAILED")


def test_json_has_the_figures_of_the_same_test(run):
    line = "check tree --n 4 --no-rooted --samples 900 --seed 3 --alpha 0.001 --json"
    report = statistics.tree_uniformity(4, rooted=False, samples=900, seed=3, alpha=0.001)
    names = "passed", "p_value", "statistic", "dof", "cells", "samples"
    figures = {name: getattr(report, name) for name in names}
    assert json.loads(run(line).out) == {**figures, "report": str(report)}


@pytest.mark.usefixtures("module")
@pytest.mark.parametrize(
    ("function", "status", "cells"),
    [
        ("my_trees:rooted", 0, 9),
        ("my_trees:root_0", 1, 9),
        ("my_trees:root_0 --no-rooted", 0, 3),
        ("my_trees:edges", 0, 3),
        ("networkx:random_labeled_tree", 0, 3),
    ],
)
def test_a_python_function(run, function, status, cells):
    result = run(f"check tree --n 3 --samples 450 --json --generator {function}")
    assert (result.status, json.loads(result.out)["cells"]) == (status, cells)


@pytest.mark.usefixtures("module")
@pytest.mark.parametrize(
    ("function", "message"),
    [
        ("my_trees", "must be MODULE:FUNCTION"),
        ("my_trees.py:rooted", "must be MODULE:FUNCTION"),
        ("no_such_module:f", "No module named 'no_such_module'"),
        ("my_trees:missing", "no attribute 'missing'"),
        ("my_trees:sys", "must be a function"),
        ("my_trees:seedless", "must take a seed"),
        ("my_trees:crashes", "ZeroDivisionError: division by zero"),
        ("my_trees:crashes", "my_trees.py, line 17"),
        ("my_trees:exits", "SystemExit"),
        ("my_trees:nothing", "returned None"),
        ("my_trees:edges --rooted", "--no-rooted"),
    ],
)
def test_a_broken_function_is_bad_input(refused, function, message):
    assert message in refused(f"check tree --n 3 --generator {function}")


def test_graph6_lines_from_networkx_pass(run, trees):
    Path("trees.g6").write_bytes(trees.decode().replace("\n", "\r\n").encode("utf-16"))
    from_file = run("check tree --n 4 --input trees.g6")
    assert from_file.status == 0
    assert "800 samples in 16 cells" in from_file.out
    assert run("check tree --input -", trees) == from_file


def test_biased_lines_fail(run, trees):
    assert run("check tree --input -", trees + b"Cs\n" * 200).status == 1


def test_a_graph_that_is_no_tree_fails_by_its_line(run, trees):
    status, out, _ = run("check tree --input - --json", trees + b"C~\n")
    report = json.loads(out, parse_constant=pytest.fail)
    assert (status, report["statistic"]) == (1, None)
    assert "The graph on line 801" in report["report"]


@pytest.mark.parametrize(
    ("line", "stdin", "message"),
    [
        ("", b"", "--n is required"),
        ("--n 0", b"", "--n 0: must be at least 1"),
        ("--n 4 --samples 10", b"", "--samples 10: too few"),
        ("--n 4 --method growth --input -", b"", "not allowed with"),
        ("--input missing.g6", b"", "missing.g6: No such file"),
        ("--input -", b"", "standard input: there are no trees"),
        ("--input -", b"Cs\n" * 10, "standard input: 10 trees: too few; at least 800"),
        ("--input -", b"Cs\n0 1\n", "standard input, line 2: graph6 has"),
        ("--input -", b"?\n", "line 1: a tree has at least one node"),
        ("--input - --n 5", b"Cs\n", "line 1: this graph has 4 nodes, against --n 5"),
        ("--input - --rooted", b"Cs\n", "no place for a root"),
        ("--input - --samples 5", b"Cs\n", "--samples does not go with --input"),
    ],
)
def test_bad_input_exits_2(refused, line, stdin, message):
    assert message in refused(f"check tree {line}", stdin)


def test_a_malformed_line_after_a_graph_that_is_no_tree_is_bad_input(refused, trees):
    assert "line 802: graph6 has" in refused("check tree --input -", b"C~\n" + trees + b"0 1\n")
