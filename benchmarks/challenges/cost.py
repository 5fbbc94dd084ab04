"""Measure what one example costs, and how many of 100 examples differ in shape.

    python benchmarks/challenges/cost.py

The strategies take turns within one process. The cost is the CPU time of a whole run of an
empty test, so it includes Hypothesis's own. Two examples have the same shape if they have the
same edges, whatever their order and weights; classes are counted up to isomorphism.
"""

import time
from collections import defaultdict
from statistics import median

import networkx as nx
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from hypothesis_networkx import graph_builder

from pytest_randgraph import strategies as gs

RUNS = 7
WEIGHTS = st.integers(1, 100)
EDGE_DATA = st.fixed_dictionaries({"weight": WEIGHTS})
TWELVE = {"min_nodes": 12, "max_nodes": 12}

PAIRS = {
    "12 nodes": (gs.graphs(**TWELVE), graph_builder(**TWELVE, connected=False)),
    "12 nodes, connected": (gs.graphs(**TWELVE, connected=True), graph_builder(**TWELVE)),
    "12 nodes, connected, weighted": (
        gs.graphs(**TWELVE, connected=True, weights=WEIGHTS),
        graph_builder(**TWELVE, edge_data=EDGE_DATA),
    ),
}
VARIED = {
    "graphs": gs.graphs(),
    "graphs, weighted": gs.graphs(weights=WEIGHTS),
    "digraphs, weighted": gs.graphs(directed=True, weights=WEIGHTS),
    "connected, weighted": gs.graphs(connected=True, weights=WEIGHTS),
    "weighted_trees": gs.weighted_trees(),
}


def run(strategy, number):
    """The examples of one run, and the milliseconds that each took."""
    seen = []

    @seed(number)
    @settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))
    @given(strategy)
    def collect(graph):
        seen.append(graph)

    start = time.process_time()
    collect()
    return seen, 1000 * (time.process_time() - start) / len(seen)


def count_shapes(graphs):
    return len(
        {(g.n, frozenset(g.edges if g.directed else map(frozenset, g.edges))) for g in graphs}
    )


def count_classes(graphs):
    classes = defaultdict(list)
    for graph in graphs:
        similar, g = classes[tuple(sorted(graph.degrees()))], graph.to_networkx()
        if not any(nx.is_isomorphic(g, other) for other in similar):
            similar.append(g)
    return sum(map(len, classes.values()))


def main():
    print(f"{'ms per example':32}{'ours':>8}{'hypothesis-networkx':>22}{'ratio':>8}")
    for name, pair in PAIRS.items():
        costs = [[run(strategy, number)[1] for strategy in pair] for number in range(RUNS)]
        ours, theirs = map(median, zip(*costs, strict=True))
        print(f"{name:32}{ours:8.2f}{theirs:22.2f}{ours / theirs:8.2f}")
    print(f"\n{'in 100 examples':32}{'shapes':>8}{'fewest':>8}{'classes':>8}")
    for name, strategy in VARIED.items():
        runs = [run(strategy, number)[0] for number in range(RUNS)]
        shapes, classes = list(map(count_shapes, runs)), map(count_classes, runs)
        print(f"{name:32}{median(shapes):8}{min(shapes):8}{median(classes):8}")


if __name__ == "__main__":
    main()
