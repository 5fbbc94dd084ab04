"""A pickled or pasted edit sequence must open for good. Never write these files anew."""

import pickle
from pathlib import Path

import pytest

from pytest_randgraph import EditSequence, Graph

FOLDER = Path(__file__).with_name("sequences")
# The names of the nodes after the last step, its edges with their weights, and the data.
ENDS = [
    ([0, 3, 4], [(4, 0), (0, 3)], {}, {}),
    (
        ["s", "t", "Malmö"],
        [("s", "t", 7), ("s", "t", 0.5), ("t", "Malmö", 4)],
        {"size": (1, 3, 9), "open": (True, True, False)},
        {"tag": ("a", "b", "d"), "cost": (10, 20, 40)},
    ),
]


def pickled():
    return pickle.loads((FOLDER / "sequences.pickle").read_bytes())


def pasted():
    lines = (FOLDER / "pasted.txt").read_text("utf-8").splitlines()
    return [eval(line, {"EditSequence": EditSequence, "Graph": Graph}) for line in lines]


@pytest.mark.parametrize("stored", [pickled, pasted])
def test_stored_sequences_end_on_the_same_graphs(stored):
    graphs = [sequence[-1].graph for sequence in stored()]
    ends = [(list(g.labels), g.edge_list(), dict(g.node_data), dict(g.edge_data)) for g in graphs]
    assert ends == ENDS


def test_both_forms_hold_the_same():
    assert pickled() == pasted()
