"""Keep a graph that once broke your code, with its data, and test on a file from elsewhere."""

import networkx as nx

from pytest_randgraph import Graph, read, write


def test_a_saved_network_keeps_its_capacities_and_terminals(tmp_path):
    network = Graph(
        3,
        [(0, 1), (1, 2), (0, 2)],
        directed=True,
        edge_data={"capacity": [4, 3, 1]},
        source=0,
        target=2,
    )
    write(network, tmp_path / "network.json")
    saved = read(tmp_path / "network.json")
    assert nx.maximum_flow_value(saved.to_networkx(), saved.source, saved.target) == 4


def test_roads_from_a_spreadsheet(tmp_path):
    (tmp_path / "roads.csv").write_text("from;to;km\nOslo;Voss;360,5\nVoss;Bergen;103\n")
    roads = read(tmp_path / "roads.csv", "edgelist")
    assert nx.dijkstra_path_length(roads.to_networkx(), "Oslo", "Bergen") == 463.5
