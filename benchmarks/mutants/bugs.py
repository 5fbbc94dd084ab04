"""Measure `search` on the bugs of benchmarks/challenges: how often found, and how often smallest.

    python benchmarks/mutants/bugs.py held_out weighted structural
    python benchmarks/mutants/bugs.py eulerize

A name is a set of challenges, one challenge, or one released bug, whose release is installed on
first use. Time is CPU time.
"""

import argparse
import sys
import time
import zlib
from pathlib import Path
from statistics import mean

from cpu_clock import count_cpu_seconds

sys.path.append(str(Path(__file__).parents[1] / "challenges"))
from challenge import SETS, load
from released import BUGS, pin
from sources import randgraph

from pytest_randgraph import search


class Found(Exception):
    pass


def cases(names):
    """Each bug's name, strategy, test and least (nodes, edges)."""
    if names[0] in BUGS:
        bug = BUGS[names[0]]
        pin(bug.release)
        return [(bug.name, bug.strategy(), bug.fails, (bug.witness.n, bug.witness.m))]
    challenges = load(names) if set(names) <= set(SETS) else load(set(SETS) - {"real"}, names)
    return [
        (c.name, randgraph(c), lambda g, c=c: c.fails(g.n, g.edges, g.weights), c.minimal)
        for c in challenges
    ]


def run_once(strategy, fails, seconds, seed):
    """The reported graph or None, and the CPU seconds to the first failure and to the end."""
    start, failures = time.process_time(), []

    @search(strategy, seconds=seconds, seed=seed)
    def test(graph):
        if fails(graph):
            failures.append(time.process_time() - start)
            raise Found(graph)

    try:
        test()
    except Found as found:
        return found.args[0], failures[0], time.process_time() - start
    return None, seconds, seconds


def row(name, *cells):
    print(f"{name:34}" + "".join(f"{cell:>10}" for cell in cells), flush=True)


def report(name, results):
    found, smallest, first, total = (mean(column) for column in zip(*results, strict=True))
    row(name, f"{found:.0%}", f"{smallest:.0%}", f"{first:.2f}", f"{total:.2f}")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="+")
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="print results that are not smallest")
    options = parser.parse_args()
    count_cpu_seconds()
    everything, chosen = [], cases(options.names)
    row("bug", "found", "smallest", "s to find", "s in all")
    for name, strategy, fails, least in chosen:
        results = []
        for number in range(options.first_seed, options.first_seed + options.runs):
            seed = zlib.crc32(f"{name}/{number}".encode())
            graph, *seconds = run_once(strategy, fails, options.seconds, seed)
            is_smallest = graph is not None and (graph.n, graph.m) <= least
            results.append((graph is not None, is_smallest, *seconds))
            if options.misses and graph is not None and not is_smallest:
                print("   ", least, graph)
        report(name, results)
        everything += results
    report("all", everything)


if __name__ == "__main__":
    main()
