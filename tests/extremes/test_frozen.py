"""The graph of a name, arguments and seed never changes, and no name goes away.

frozen.json holds one digest for each name. A new name adds its line; no line may ever be edited.
"""

import hashlib
import json
from functools import partial
from pathlib import Path

import pytest

from pytest_randgraph import extremes

FROZEN = json.loads(Path(__file__).with_name("frozen.json").read_text("utf-8"))
CALLS = {
    "trees": [extremes.trees],
    "graphs": [extremes.graphs, partial(extremes.graphs, directed=True, max_edges=150)],
    "dags": [extremes.dags, partial(extremes.dags, max_edges=700)],
}
ARGUMENTS = [
    {"n": 7, "weights": (-(10**20), 10**20), "seed": 2**70},
    {"n": 40, "weights": (0.5, 7.25), "seed": 1},
    {"n": 61, "weights": (3, 50), "seed": 2},
    {"n": 250, "weights": (0, 10**9)},
    {"n": 23},
]


def digests(family):
    hashes = {}
    for call in CALLS[family]:
        for arguments in ARGUMENTS:
            for name, graph in call(**arguments).items():
                fields = graph.n, graph.edges, graph.weights, graph.root, graph.source, graph.target
                hashes.setdefault(name, hashlib.sha256()).update(repr(fields).encode())
    return {name: found.hexdigest()[:12] for name, found in hashes.items()}


@pytest.mark.slow
@pytest.mark.parametrize("family", CALLS)
def test_every_graph_is_as_it_was_released(family):
    assert digests(family) == FROZEN[family]
