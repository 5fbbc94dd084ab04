"""Other libraries open our files, and we theirs."""

import csv
import re

import igraph
import networkx as nx
import numpy as np
import pytest

from pytest_randgraph import Graph, generators, read, write

PLAIN = generators.gnm(12, 20, connected=True, seed=1)
WEIGHTED = generators.gnm(12, 20, connected=True, seed=1, weights=(0.5, 9.0))
DIRECTED = generators.gnm(12, 60, directed=True, seed=1, weights=(2, 9))


def from_igraph(peer, attribute=None):
    weights = peer.es[attribute] if attribute else None
    return Graph(peer.vcount(), peer.get_edgelist(), weights=weights, directed=peer.is_directed())


@pytest.mark.parametrize("graph", [PLAIN, WEIGHTED, DIRECTED])
def test_edge_lists_with_networkx(tmp_path, graph):
    path, peer = tmp_path / "g.edges", graph.to_networkx()
    write(graph, path)
    opened = nx.read_weighted_edgelist(path, nodetype=int, create_using=type(peer))
    assert nx.utils.graphs_equal(opened, peer)
    for save in nx.write_edgelist, nx.write_weighted_edgelist:
        for delimiter in " ,\t":
            save(peer, path, delimiter=delimiter)
            assert read(path, directed=graph.directed) == graph


def test_named_nodes_and_other_attributes_from_networkx(tmp_path):
    peer = nx.les_miserables_graph()
    nx.set_edge_attributes(peer, "red, or blue", "color")
    nx.write_edgelist(peer, tmp_path / "g.edges")
    opened = read(tmp_path / "g.edges").to_networkx()
    assert {(frozenset(e[:2]), e[2]) for e in opened.edges(data="weight")} == {
        (frozenset(e[:2]), e[2]) for e in peer.edges(data="weight")
    }


def test_edge_lists_with_igraph_and_numpy(tmp_path):
    path = tmp_path / "g.edges"
    write(PLAIN, path)
    assert from_igraph(igraph.Graph.Read_Edgelist(str(path), directed=False)) == PLAIN
    assert np.array_equal(np.loadtxt(path), PLAIN.edge_array)
    PLAIN.to_igraph().write_edgelist(str(path))
    assert read(path) == PLAIN
    np.savetxt(path, PLAIN.edge_array)
    assert read(path) == PLAIN


@pytest.mark.parametrize("graph", [PLAIN, WEIGHTED, DIRECTED])
def test_matrices_with_numpy(tmp_path, graph):
    matrix = nx.to_numpy_array(graph.to_networkx(), nodelist=range(graph.n))
    for name, delimiter in ("g.txt", " "), ("g.csv", ","):
        write(graph, tmp_path / name)
        assert np.array_equal(np.loadtxt(tmp_path / name, delimiter=delimiter), matrix)
        np.savetxt(tmp_path / name, matrix, delimiter=delimiter, header="a comment")
        assert read(tmp_path / name) == graph
    write(graph, tmp_path / "g.npy")
    assert np.array_equal(np.load(tmp_path / "g.npy"), matrix)
    for saved in matrix, np.asfortranarray(matrix), matrix.astype(">f8"):
        np.save(tmp_path / "g.npy", saved)
        assert read(tmp_path / "g.npy") == graph


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.float16])
def test_zeros_and_ones_of_any_type_are_unweighted(tmp_path, dtype):
    np.save(tmp_path / "g.npy", PLAIN.to_numpy().astype(dtype))
    assert read(tmp_path / "g.npy") == PLAIN


def test_matrices_with_igraph(tmp_path):
    path = str(tmp_path / "g.txt")
    write(DIRECTED, path)
    assert from_igraph(igraph.Graph.Read_Adjacency(path, attribute="weight"), "weight") == DIRECTED
    PLAIN.to_igraph().write_adjacency(path)
    assert read(path) == PLAIN


def test_dimacs_from_igraph(tmp_path):
    DIRECTED.to_igraph().write_dimacs(str(tmp_path / "g.dimacs"), 0, 1, "weight")
    assert read(tmp_path / "g.dimacs") == DIRECTED


def test_dimacs_follows_the_challenge_formats(tmp_path):
    def lines(graph):
        write(graph, tmp_path / "g.dimacs")
        return re.sub(r"(?m)^c .*\n", "", (tmp_path / "g.dimacs").read_text()).splitlines()

    assert lines(Graph(3, [(2, 0)])) == ["p edge 3 1", "e 3 1"]
    assert lines(Graph(3, [(2, 0)], weights=[7])) == ["p edge 3 1", "e 3 1 7"]
    assert lines(Graph(3, [(2, 0)], directed=True)) == ["p sp 3 1", "a 3 1 1"]


@pytest.mark.parametrize("n", [0, 1, 2, 4, 5, 62, 63, 64, 200])
def test_graph6_is_networkx_s_byte_for_byte(tmp_path, n):
    peer = nx.gnp_random_graph(n, 0.4, seed=n)
    graph = Graph(n, list(peer.edges))
    write(graph, tmp_path / "g.g6")
    assert (tmp_path / "g.g6").read_bytes() == nx.to_graph6_bytes(peer, header=False)
    nx.write_graph6(peer, tmp_path / "g.g6")
    assert read(tmp_path / "g.g6") == graph


def test_graph6_spells_a_large_n_in_three_digits(tmp_path):
    graph = Graph(4_097, [(4_096, 4_095)])
    write(graph, tmp_path / "g.g6")
    assert (tmp_path / "g.g6").read_bytes().startswith(b"~@?@")
    assert read(tmp_path / "g.g6") == graph


def test_dot_shows_everything_and_keeps_labels_text(tmp_path):
    labels = ['"]; x -> y [a="', "\\N &lt; <b>\\", "two\nlines"]
    write(
        Graph(3, [(1, 0)], weights=[-2], directed=True, root=1, labels=labels), tmp_path / "g.dot"
    )
    assert (tmp_path / "g.dot").read_text().splitlines() == [
        "digraph {",
        "  root=1;",
        r'  0 [label="\"]; x -> y [a=\""];',
        r'  1 [label="\\N &amp;lt; <b>\\", peripheries=2];',
        r'  2 [label="two\\nlines"];',
        '  1 -> 0 [label="-2"];',
        "}",
    ]
    write(Graph(3, [(1, 0)]), tmp_path / "g.dot")
    assert (tmp_path / "g.dot").read_text() == "graph {\n  0;\n  1;\n  2;\n  1 -- 0;\n}\n"


@pytest.mark.parametrize("format", ["matrix", "edgelist"])
def test_no_label_becomes_a_formula(tmp_path, format):
    labels = ["=1+1", "a,=2", "b;@SUM(A1)", "c\t+3", "d\n-4", ("e", -5), '",=6']
    graph = Graph(7, [(0, 1)], labels=labels)
    write(graph, tmp_path / "g.csv", format)
    lines = (tmp_path / "g.csv").read_text().splitlines()
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(lines, delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]

    # A spreadsheet pads the comments with empty cells when it saves, and quotes them.
    with (tmp_path / "g.csv").open("w", newline="") as file:
        csv.writer(file).writerows(row + [""] * (7 - len(row)) for row in csv.reader(lines))
    assert read(tmp_path / "g.csv", format) == graph
