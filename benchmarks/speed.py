"""Time the generators against igraph, rustworkx and networkx, and print Markdown tables.

    python benchmarks/speed.py                 # everything: about three minutes
    python benchmarks/speed.py small batch     # some groups

Ours and the peer take turns, round after round, and each figure is the median CPU time.
"""

import argparse
import functools
import gc
import importlib.metadata
import itertools
import multiprocessing
import platform
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import rustworkx as rx

import pytest_randgraph
from pytest_randgraph import generators
from pytest_randgraph.statistics import tree_uniformity

MILLION = 10**6
BIG = "10<sup>6</sup>"
MEDIUM = "10<sup>5</sup>"

igraph.set_random_number_generator(None)  # Its own C generator, which is faster than the default.
Igraph = igraph.Graph


class Peer(NamedTuple):
    name: str
    call: Callable[[int], object]
    items: int = 1


class Race(NamedTuple):
    """Each call takes a seed, and its time is divided by the `items` that it makes.

    A round is `calls` of them, to average over the timer's steps and a sampler's luck.
    """

    task: str
    ours: Callable[[int], object]
    peers: list[Peer]
    calls: int = 1
    rounds: int = 7
    items: int = 1


def array_of(generator, *args, **keywords):
    return lambda seed: generator(*args, seed=seed, **keywords).edge_array


def edges_of(generator, *args):
    return lambda seed: generator(*args, seed=seed).edges


def seeded(function, *args):
    return lambda seed: function(*args, seed=seed)


def unseeded(function, *args, **keywords):
    return lambda _: function(*args, **keywords)


def trees():
    walk = unseeded(Igraph.Tree_Game, MILLION)
    prufer = unseeded(Igraph.Tree_Game, MILLION, method="prufer")
    prufer_name = 'igraph `Tree_Game(method="prufer")`'
    yield Race(
        f"uniform tree, {BIG} nodes",
        array_of(generators.tree, MILLION),
        [Peer("igraph `Tree_Game`", walk), Peer(prufer_name, prufer)],
    )
    degrees = np.array(generators.tree(MILLION, seed=0).degrees())

    def shuffled_code(seed):
        code = np.random.default_rng(seed).permutation(np.arange(MILLION).repeat(degrees - 1))
        return Igraph.Prufer(code.tolist())

    yield Race(
        f"tree with given degrees, {BIG} nodes",
        array_of(generators.tree_with_degrees, degrees),
        [Peer("igraph `Prufer` on a shuffled code", shuffled_code)],
    )
    yield Race(
        f"tree with `max_degree=3`, {BIG} nodes",
        array_of(generators.tree, MILLION, max_degree=3),
        [Peer(f"{prufer_name}, uncapped", prufer)],
        calls=3,
        rounds=5,
    )


def density():
    yield Race(
        f"G(n, m), {BIG} nodes and edges",
        array_of(generators.gnm, MILLION, MILLION),
        [
            Peer("igraph", unseeded(Igraph.Erdos_Renyi, MILLION, m=MILLION)),
            Peer("rustworkx", seeded(rx.undirected_gnm_random_graph, MILLION, MILLION)),
        ],
    )
    p = 2 / MILLION
    yield Race(
        f"G(n, p), {BIG} nodes and edges",
        array_of(generators.gnp, MILLION, p),
        [
            Peer("igraph", unseeded(Igraph.Erdos_Renyi, MILLION, p=p)),
            Peer("rustworkx", seeded(rx.undirected_gnp_random_graph, MILLION, p)),
        ],
    )
    yield Race(
        "tournament, 3,000 nodes",
        array_of(generators.tournament, 3000),
        [
            Peer(
                "igraph `Full`, directed at random",
                lambda _: Igraph.Full(3000).to_directed("random"),
            )
        ],
        rounds=3,
    )


def regular():
    n = 100_000
    simple = unseeded(Igraph.Degree_Sequence, [3] * n, method="configuration_simple")
    yield Race(
        f"exactly uniform cubic graph, {MEDIUM} nodes",
        array_of(generators.regular, n, 3, method="uniform"),
        [Peer("igraph `configuration_simple`", simple)],
        calls=10,
        rounds=5,
    )
    yield Race(
        f"10-regular graph, {MEDIUM} nodes",
        array_of(generators.regular, n, 10),
        [Peer("rustworkx", seeded(rx.random_regular_graph, n, 10))],
        calls=3,
    )


def batch():
    def draw_and_sort(n, count):
        for _ in range(count):
            sorted(Igraph.Tree_Game(n, method="prufer").get_edgelist())

    sample = 50_000  # The loop costs the same for each tree, so it need not draw as many.
    for n, count in (6, 400_000), (7, 6_000_000):
        loop = unseeded(draw_and_sort, n, sample)
        yield Race(
            f"`tree_uniformity({n})`, for each tree",
            seeded(functools.partial(tree_uniformity, n, samples=count)),
            [Peer("a loop that draws and sorts igraph's trees", loop, items=sample)],
            rounds=5,
            items=count,
        )


def small():
    for task, ours, networkx, compiled in (
        (
            "tree",
            edges_of(generators.tree, 10),
            seeded(nx.random_labeled_tree, 10),
            Peer("igraph", lambda _: Igraph.Tree_Game(10).get_edgelist()),
        ),
        *(
            (
                f"G(n, p), p = {p}",
                edges_of(generators.gnp, 10, p),
                seeded(nx.gnp_random_graph, 10, p),
                Peer("rustworkx", seeded(rx.undirected_gnp_random_graph, 10, p)),
            )
            for p in (0.1, 0.5)
        ),
        (
            "G(n, m), m = 20",
            edges_of(generators.gnm, 10, 20),
            seeded(nx.gnm_random_graph, 10, 20),
            Peer("rustworkx", seeded(rx.undirected_gnm_random_graph, 10, 20)),
        ),
    ):
        peers = [Peer("networkx", networkx), compiled]
        yield Race(f"{task}, 10 nodes", ours, peers, calls=1000, rounds=15)
    yield Race(
        "cubic graph, 10 nodes",
        edges_of(generators.regular, 10, 3),
        [
            Peer("networkx", seeded(nx.random_regular_graph, 3, 10)),
            Peer("rustworkx", seeded(rx.random_regular_graph, 10, 3)),
        ],
        calls=300,
    )
    yield Race(
        "G(n, m), 1,000 nodes, 5,000 edges",
        array_of(generators.gnm, 1000, 5000),
        [Peer("rustworkx", seeded(rx.undirected_gnm_random_graph, 1000, 5000))],
        calls=200,
    )


def conversion():
    n = 100_000
    for name, native in (
        ("igraph", unseeded(Igraph.Erdos_Renyi, n, m=n)),
        ("rustworkx", seeded(rx.undirected_gnm_random_graph, n, n)),
        ("networkx", seeded(nx.gnm_random_graph, n, n)),
    ):
        yield Race(
            f"G(n, m), {MEDIUM} nodes and edges, then `.to_{name}()`",
            lambda seed, name=name: getattr(generators.gnm(n, n, seed=seed), f"to_{name}")(),
            [Peer(f"{name}'s own generator", native)],
            rounds=5,
        )


def files():
    graph = generators.gnm(MILLION // 5, MILLION, seed=0)
    theirs = graph.to_networkx()
    with tempfile.TemporaryDirectory() as folder:
        our_file, their_file = Path(folder, "ours.edges"), Path(folder, "theirs.edges")
        yield Race(
            f"write an edge list, {BIG} edges",
            unseeded(pytest_randgraph.write, graph, our_file),
            [Peer("networkx", unseeded(nx.write_edgelist, theirs, their_file, data=False))],
            rounds=3,
        )
        yield Race(
            f"read an edge list, {BIG} edges",
            unseeded(pytest_randgraph.read, our_file),
            [Peer("networkx", unseeded(nx.read_edgelist, their_file, nodetype=int, data=False))],
            rounds=3,
        )


def median_times(functions, calls, rounds):
    """Return each function's CPU seconds for one call."""
    seeds = itertools.count()
    times = [[] for _ in functions]
    for _ in range(rounds):
        for function, record in zip(functions, times, strict=True):
            gc.collect()
            start = time.process_time()
            for seed in itertools.islice(seeds, calls):
                result = function(seed)
            record.append((time.process_time() - start) / calls)
            del result  # Freeing a large graph is not part of making it.
    return [statistics.median(record) for record in times]


def duration(seconds):
    unit, scale = next(
        pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)) if seconds >= pair[1]
    )
    return f"{seconds / scale:.{1 if seconds < 10 * scale else 0}f} {unit}"


def print_row(task, ours, peer, theirs):
    ratio = theirs / ours
    shown = f"{ratio:.{2 if ratio < 1 else 1}f}"
    cells = task, duration(ours), peer.name, duration(theirs), shown
    print("|", " | ".join(cells), "|", flush=True)


MEMORY = {
    "uniform tree": (
        array_of(generators.tree, MILLION),
        unseeded(Igraph.Tree_Game, MILLION, method="prufer"),
    ),
    "G(n, m), sparse": (
        array_of(generators.gnm, MILLION, MILLION),
        unseeded(Igraph.Erdos_Renyi, MILLION, m=MILLION),
    ),
    "G(n, p), p = 0.5": (
        array_of(generators.gnp, 2000, 0.5),
        unseeded(Igraph.Erdos_Renyi, 2000, p=0.5),
    ),
    "10-regular graph": (
        array_of(generators.regular, 200_000, 10),
        unseeded(Igraph.K_Regular, 200_000, 10),
    ),
}


def added_megabytes(task, side):
    import resource  # Not on Windows.

    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    MEMORY[task][side](0)
    added = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return added * (1 if sys.platform == "darwin" else 1024) / 1e6


def print_memory():
    """Run each call in a fresh process. Do this first: a child inherits its parent's peak."""
    print(f"\n| {BIG} edges | our peak | igraph's | ratio |\n|---|--:|--:|--:|")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for task in MEMORY:
            ours, theirs = (pool.apply(added_megabytes, (task, side)) for side in (0, 1))
            print(f"| {task} | {ours:.0f} MB | {theirs:.0f} MB | {theirs / ours:.1f} |", flush=True)


def main():
    races = {f.__name__: f for f in (trees, density, regular, batch, small, conversion, files)}
    names = ["memory", *races]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("groups", nargs="*", help=f"any of: {', '.join(names)}")
    groups = parser.parse_args().groups or names
    if unknown := set(groups) - set(names):
        parser.error(f"unknown groups: {', '.join(sorted(unknown))}")
    libraries = "numpy", "igraph", "rustworkx", "networkx"
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in libraries)
    print(f"Python {platform.python_version()} on {platform.machine()}, {versions}")
    if "memory" in groups:
        print_memory()
    if timed := [races[name] for name in groups if name in races]:
        print("\n| task | ours | peer | its time | ratio |\n|---|--:|---|--:|--:|")
    for race in itertools.chain.from_iterable(group() for group in timed):
        functions = [race.ours, *(peer.call for peer in race.peers)]
        ours, *theirs = median_times(functions, race.calls, race.rounds)
        for peer, time_taken in zip(race.peers, theirs, strict=True):
            print_row(race.task, ours / race.items, peer, time_taken / peer.items)


if __name__ == "__main__":
    main()
