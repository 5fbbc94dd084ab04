"""JSON version 2 must open for good. Never write this file anew."""

import math
from fractions import Fraction
from pathlib import Path

from pytest_randgraph import Graph, read, write

FILE = Path(__file__).with_name("version2") / "network.json"
NETWORK = Graph(
    3,
    [(0, 1), (1, 2), (0, 1)],
    weights=[2, 0.5, -1],
    directed=True,
    root=1,
    labels=["s", "Malmö", (1, 2)],
    node_data={"demand": [-3, 0, 3], "größe": [None, True, ("a", b"\xff")]},
    edge_data={"capacity": [4, math.inf, Fraction(1, 3)]},
    source=0,
    target=2,
)


def test_the_stored_file_opens_whole():
    assert repr(read(FILE)) == repr(NETWORK)


def test_the_same_graph_is_written_byte_for_byte_as_it_was(tmp_path):
    write(NETWORK, tmp_path / FILE.name)
    assert (tmp_path / FILE.name).read_bytes() == FILE.read_bytes()
