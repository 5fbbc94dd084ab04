import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from pytest_randgraph import Graph, exhaustive
from pytest_randgraph._io.pictures import text


def path(n, **options):
    return Graph(n, [(v, v + 1) for v in range(n - 1)], **options)


def test_a_tree_hangs_from_its_root():
    tree = Graph(5, [(4, 2), (0, 2), (1, 0), (0, 3)], weights=[7, 0, -1, 2.5], root=2)
    assert tree.draw().splitlines() == [
        "2 (root)",
        "|-- 4 (weight 7)",
        "`-- 0 (weight 0)",
        "    |-- 1 (weight -1)",
        "    `-- 3 (weight 2.5)",
    ]


def test_a_directed_tree_starts_at_a_source_and_shows_each_direction():
    tree = Graph(3, [(1, 0), (2, 0)], directed=True, labels=["a", 1, "1"])
    assert tree.draw().splitlines() == ["1", "`-> 'a'", "    `<- '1'"]


def test_a_listing_shows_loops_parallel_edges_and_isolated_nodes():
    graph = Graph(5, [(0, 1), (1, 0), (1, 1), (2, 1)], weights=[3, Fraction(1, 3), 0, Decimal(5)])
    assert graph.draw().splitlines() == [
        "graph with 5 nodes and 4 edges, weights in parentheses",
        "0 -- 1 (3), 1 (1/3)",
        "1 -- 0 (3), 0 (1/3), 1 (0) [loop], 2 (5)",
        "2 -- 1 (5)",
        "isolated: 3, 4",
    ]


def test_a_directed_listing_names_each_arc_once_and_marks_the_root():
    graph = Graph(4, [(0, 1), (1, 0), (1, 2)], directed=True, root=1, labels="abcd")
    assert graph.draw().splitlines() == [
        "directed graph with 4 nodes and 3 edges, rooted at 'b'",
        "'a' -> 'b'",
        "'b' -> 'a', 'c'",
        "isolated: 'd'",
    ]


def test_the_smallest_graphs():
    assert Graph(0, []).draw() == "graph with 0 nodes and 0 edges"
    assert Graph(1, []).draw() == "0"


def test_different_small_graphs_have_different_pictures():
    graphs = [*exhaustive.graphs(4, directed=True), *exhaustive.trees(5, rooted=True)]
    assert len({graph.draw() for graph in graphs}) == len(graphs)


def test_a_deep_branch_continues_from_the_margin():
    lines = path(40).draw().splitlines()
    assert lines[16].endswith("`-- 16 (continued below)")
    assert lines[17:19] == ["16 (continued)", "`-- 17"]
    assert set(re.findall(r"\d+", "\n".join(lines))) == set(map(str, range(40)))


def test_a_large_tree_keeps_its_top_and_marks_the_cuts():
    lines = Graph(500, [(v, (v - 1) // 2) for v in range(1, 500)], root=0).draw().splitlines()
    assert "`-- 2" in lines
    assert sum(line.endswith(" ...") for line in lines) == 51  # nodes 49 to 99
    assert lines[-1] == "... 400 more nodes not shown"


@pytest.mark.parametrize(
    ("graph", "remark"),
    [
        (path(5000), "4,900 more nodes not shown"),
        (Graph(5000, [(0, v) for v in range(1, 5000)]), "4,900 more nodes not shown"),
        (Graph(5000, []), "and 4,980 more"),
        (Graph(2, [(0, 1)] * 5000), "and 4,980 more"),
        (Graph(500, [(v, v - 1 if v else 499) for v in range(500)]), "edges of 400 more nodes"),
        (Graph(10**6, np.arange(10**6).reshape(-1, 2)), "too large to draw"),
    ],
    ids=["path", "star", "isolated", "parallel", "cycle", "million"],
)
def test_a_picture_is_short_and_says_what_it_left_out(graph, remark):
    picture = graph.draw()
    assert remark in picture
    assert len(picture.splitlines()) <= 110
    assert max(map(len, picture.splitlines())) <= 100


class Shown:
    def __init__(self, text):
        self.text = text

    def __repr__(self):
        return self.text  # A TypeError, unless it is a string.


@pytest.mark.parametrize("edges", [[(0, 1)], [(0, 1), (1, 1)], []])
@pytest.mark.parametrize(
    "label",
    ["\x1b[2J\n", Shown("\x1b[2J\r\x9b\u202e\ud800"), Shown(None), "x" * 10**5, 10**5000],
    ids=["string", "raw repr", "broken repr", "long", "huge"],
)
def test_any_label_is_short_and_printable(label, edges):
    lines = Graph(2, edges, labels=[label, 1], root=0).draw().split("\n")
    assert len(lines) == len(Graph(2, edges).draw().split("\n"))
    assert all(line.isprintable() and len(line) < 50 + text.MAX_WORD for line in lines)


def test_drawing_needs_no_numpy():
    program = (
        "import sys; from pytest_randgraph import Graph;"
        "Graph(2, [(0, 1)]).draw(); Graph(2, []).draw(); assert 'numpy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_children_and_neighbors_come_in_the_order_that_code_sees():
    tree = Graph(6, [(0, 3), (1, 0), (1, 5), (0, 2), (4, 1)], root=0)
    assert [line[-1] for line in tree.draw().splitlines()[1:]] == list("31542")
    for directed in False, True:
        graph = Graph(4, [(0, 3), (2, 0), (0, 1), (2, 3), (2, 1), (0, 3)], directed=directed)
        listed = {line[0]: line[5:] for line in graph.draw().splitlines()[1:]}
        assert listed == {
            str(v): ", ".join(map(str, near)) for v, near in graph.adjacency().items() if near
        }
