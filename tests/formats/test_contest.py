"""The contest format: "n m", then the edges from 1, and nothing else."""

import pytest

from pytest_randgraph import Graph, read, write


@pytest.mark.parametrize(
    ("graph", "contents"),
    [
        (Graph(0, []), "0 0\n"),
        (Graph(4, [(1, 0), (0, 1), (2, 2)]), "4 3\n2 1\n1 2\n3 3\n"),
        (Graph(3, [(2, 0), (0, 1)], weights=[0, -2.5]), "3 2\n3 1 0\n1 2 -2.5\n"),
        (Graph(2, [(1, 0)], directed=True), "2 1\n2 1\n"),
    ],
)
def test_the_file_holds_nothing_else_and_comes_back(tmp_path, graph, contents):
    write(graph, tmp_path / "g.txt", "contest")
    assert (tmp_path / "g.txt").read_text() == contents
    assert repr(read(tmp_path / "g.txt", "contest", directed=graph.directed)) == repr(graph)


def test_it_is_undirected_and_from_1_unless_the_caller_says_otherwise(parse):
    assert parse("g.in", "2 2\r\n1 2\r\n\r\n2  1") == Graph(2, [(0, 1), (0, 1)])
    assert parse("g.in", "2 1\n0 1", nodes="0-based") == Graph(2, [(0, 1)])


@pytest.mark.parametrize("field", [{"root": 0}, {"labels": "ab"}])
def test_a_root_or_labels_are_refused(tmp_path, field):
    with pytest.raises(ValueError, match=r"contest cannot hold (a root|labels)"):
        write(Graph(2, [(0, 1)], **field), tmp_path / "g.in")


@pytest.mark.parametrize(
    ("contents", "line", "rule"),
    [
        ("", 1, "expected the numbers of nodes and edges"),
        ("3\n1 2\n2 3", 1, "expected the numbers of nodes and edges"),
        ("3 2\n1 2", 1, "promises 2 edges, but 1"),
        ("3 1\n1 2\n1 3", 1, "promises 1 edges, but 2"),
        ("3 1\n0 1", 2, 'no node 0.*nodes="0-based"'),
        ("3 1\n1 4", 2, "no node 4: the nodes run from 1 to 3$"),
        ("3 2\n1 2 5\n2 3", 3, "NODE NODE WEIGHT"),
        ("3 1\n1 2 5 6", 2, "NODE NODE WEIGHT"),
        ("999999999999 0", 1, "the limit is"),
    ],
)
def test_a_bad_file_is_refused(parse, contents, line, rule):
    with pytest.raises(ValueError, match=f"g.in, line {line}: .*{rule}"):
        parse("g.in", contents)
