"""Measure what `search` itself costs, in CPU time.

python benchmarks/mutants/throughput.py             graphs a second, and start-up
python benchmarks/mutants/throughput.py --memory 600   peak memory in a run of that many seconds
"""

import argparse
import resource
import subprocess
import sys
import time
from contextlib import suppress
from statistics import median

import networkx as nx
from cpu_clock import count_cpu_seconds
from hypothesis import given, settings
from hypothesis import strategies as st

from pytest_randgraph import search
from pytest_randgraph import strategies as gs

STRATEGIES = {
    "plain": gs.graphs(),
    "weighted": gs.graphs(weights=st.integers(1, 100)),
    "connected, weighted": gs.graphs(connected=True, weights=st.integers(1, 100)),
    "directed, terminals": gs.graphs(directed=True, source=True, target=True),
    "float weights": gs.graphs(weights=st.floats(0, 1)),
    "trees": gs.trees(),
}


def networkx_test(graph):
    """Two algorithms for one answer."""
    net = graph.to_networkx()
    forests = (nx.minimum_spanning_tree(net, algorithm=name) for name in ("kruskal", "prim"))
    assert len({forest.size("weight") for forest in forests}) == 1


def rate(decorate):
    """Graphs a second with an empty test."""
    calls = 0

    @decorate
    def test(graph):
        nonlocal calls
        calls += 1

    start = time.process_time()
    test()
    return calls / (time.process_time() - start)


def with_given(strategy):
    return lambda test: settings(database=None, max_examples=500)(given(strategy)(test))


def our_share(strategy):
    inside = 0

    @search(strategy, seed=0)
    def test(graph):
        nonlocal inside
        before = time.process_time()
        networkx_test(graph)
        inside += time.process_time() - before

    start = time.process_time()
    test()
    return 1 - inside / (time.process_time() - start)


def print_start_up(name):
    def test(graph):
        print(time.process_time() - start)
        raise KeyboardInterrupt

    start = time.process_time()
    with suppress(KeyboardInterrupt):
        search(STRATEGIES[name])(test)()


def print_memory(seconds):
    due = time.process_time()

    @search(STRATEGIES["connected, weighted"], seconds=seconds)
    def test(graph):
        nonlocal due
        if time.process_time() >= due:
            due += seconds / 10.01
            print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, "kB", flush=True)

    test()


def print_table():
    print(f"{'':22}{'search':>10}{'@given':>10}{'ratio':>10}{'start, ms':>12}")
    for name, strategy in STRATEGIES.items():
        ours = rate(search(strategy, seed=0))
        theirs = median(rate(with_given(strategy)) for _ in range(3))
        start = 1000 * float(subprocess.check_output([sys.executable, __file__, "--start", name]))
        print(
            f"{name:22}{ours:10,.0f}{theirs:10,.0f}{ours / theirs:10.1f}{start:12.0f}", flush=True
        )
    for name in "weighted", "connected, weighted":
        print(f"our share of a networkx test, {name}: {our_share(STRATEGIES[name]):.0%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--memory", type=float, metavar="SECONDS")
    parser.add_argument("--start", choices=STRATEGIES, help=argparse.SUPPRESS)
    options = parser.parse_args()
    count_cpu_seconds()
    if options.start:
        print_start_up(options.start)
    elif options.memory:
        print_memory(options.memory)
    else:
        print_table()
