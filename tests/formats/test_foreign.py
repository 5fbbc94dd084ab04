"""A format that we do not read is named, with a line of Python that does read it."""

import json

import networkx as nx
import pytest
import scipy.io

from pytest_randgraph import Graph, read

PEER = nx.Graph([(0, 1), (1, 2), (1, 3)])
STAR = Graph(4, PEER.edges)
MARKET = "MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 2\n"


def text(contents):
    return lambda path: path.write_text(contents)


def node_link(key):
    return text(json.dumps(nx.node_link_data(PEER, edges=key)))


SAMPLES = [
    ("GraphML", ".graphml", lambda path: nx.write_graphml(PEER, path)),
    ("GEXF", ".gexf", lambda path: nx.write_gexf(PEER, path)),
    ("GML", ".gml", lambda path: nx.write_gml(PEER, path)),
    (
        "GML",
        ".gml",
        text(
            'Creator "x"\ngraph\n[\n'
            + "".join(f"node [ id {v} ]\n" for v in PEER)
            + "".join(f"edge [ source {u} target {v} ]\n" for u, v in PEER.edges)
            + "]"
        ),
    ),
    ("Pajek", ".net", lambda path: nx.write_pajek(PEER, path)),
    ("Pajek", ".net", text("*Vertices 4\n*Edges\n1 2\n2 3\n2 4\n")),
    ("Pajek", ".net", text('*Vertices 4\n1 "a"\n2 "b"\n3 "c"\n4 "d"\n*Edgeslist\n2 1 3 4\n')),
    ("Matrix Market", ".mtx", text(f"%%{MARKET}")),
    ("Matrix Market", ".mtx", text(f"%{MARKET}")),
    ("METIS", ".graph", text("% a star\n4 3\n2\n1 3 4\n2\n2\n")),
    ("METIS", ".graph", text("4 3 011\n9 2 5\n9 1 5 3 6 4 7\n9 2 6\n9 2 7\n")),
    ("sparse6", ".s6", lambda path: nx.write_sparse6(PEER, path)),
    ("node-link JSON", ".json", node_link("links")),
    ("node-link JSON", ".json", node_link("edges")),
]


def follow_advice(path, name, format=None):
    with pytest.raises(ValueError, match=f"this is {name}, ") as caught:
        read(path, format)
    message = str(caught.value)
    assert "\n" not in message
    names = {}
    exec(message.partition("run: ")[2], names)
    return names["graph"]


@pytest.mark.parametrize(("name", "suffix", "save"), SAMPLES, ids=[case[0] for case in SAMPLES])
@pytest.mark.parametrize("format", [None, "edgelist", "matrix", "dimacs"])
def test_the_advice_reads_the_graph(tmp_path, name, suffix, save, format):
    path = tmp_path / f"Ann's {{graph}} PATH{suffix if format is None else '.txt'}"
    save(path)
    graph = follow_advice(path, name, format)
    assert graph.replace(weights=None, labels=None) == STAR


def test_the_advice_keeps_direction_and_weights(tmp_path):
    arcs = Graph(3, [(0, 1), (2, 1)], weights=[5, 6], directed=True)
    scipy.io.mmwrite(tmp_path / "g.mtx", arcs.to_scipy())
    assert follow_advice(tmp_path / "g.mtx", "Matrix Market") == arcs
    (tmp_path / "g.graph").write_text("4 2 1\n2 5\n1 5 4 6\n\n2 6\n")
    assert follow_advice(tmp_path / "g.graph", "METIS") == Graph(
        4, [(0, 1), (1, 3)], weights=[5, 6]
    )


def test_the_advice_keeps_parallel_edges_and_two_modes(tmp_path):
    edge = "edge [ source 0 target 1 ] "
    (tmp_path / "g.gml").write_text(f"graph [ node [ id 0 ] node [ id 1 ] {edge * 2}]")
    assert follow_advice(tmp_path / "g.gml", "GML") == Graph(2, [(0, 1), (0, 1)])
    (tmp_path / "g.net").write_text('*Vertices 3 1\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n1 3\n')
    assert follow_advice(tmp_path / "g.net", "Pajek") == Graph(3, [(0, 1), (0, 2)])


def test_only_node_link_json_gets_its_advice(tmp_path):
    path, peer = tmp_path / "g.json", nx.path_graph(1000)
    path.write_text(json.dumps(nx.node_link_data(peer, edges="edges")))
    assert follow_advice(path, "node-link JSON").m == 999
    for data in nx.adjacency_data(peer), nx.cytoscape_data(peer):
        path.write_text(json.dumps(data))
        with pytest.raises(ValueError, match="not a graph"):
            read(path)


def test_tsplib(tmp_path):
    path = tmp_path / "g.tsp"
    specification = "NAME: g\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n"
    path.write_text(specification + "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n")
    with pytest.raises(ValueError, match="this is TSPLIB"):
        read(path, "edgelist")
    pytest.importorskip("tsplib95")
    assert follow_advice(path, "TSPLIB").edge_list() == [(1, 2, 3), (1, 3, 4), (2, 3, 5)]


def test_a_triangle_under_its_counts_is_not_taken_for_metis(parse):
    assert parse("g.in", "3 3\n2 3\n1 3\n1 2\n") == Graph(3, [(1, 2), (0, 2), (0, 1)])
