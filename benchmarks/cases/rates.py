"""Measure what `@search` costs with an empty test, beside its peer in the same run.

    python benchmarks/cases/rates.py                      # every rate, and the shards
    python benchmarks/cases/rates.py picks --minutes 10   # memory over a long run

A rate counts calls, or steps of an edit sequence, in a CPU second. The peer is `@given`, or for
steps a state machine. "lone" also runs on earlier releases, to compare with them. "shards" gives
each shard the same number of cases, as a core of its own would, and counts the distinct ones.
"""

import argparse
import resource
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import sequences
from common import row, run_given, run_search
from hypothesis import strategies as st
from hypothesis import target
from machine import is_dag, run_machine
from sequences import Clock, OutOfTime

from pytest_randgraph import strategies as gs

GRAPHS = gs.graphs(weights=st.integers(1, 100))
SHARDED_TEST = """
from hypothesis import strategies as st
from pytest_randgraph import search, strategies as gs

@search({strategies})
def test_record({names}):
    with open("cases.txt", "a") as file:
        print(repr(({names})), file=file)
"""


def workload(name, tick):
    """The strategies and the test. It calls `tick` for each thing that is counted."""

    def plain(*values):
        tick()

    def draws(graph, data):
        data.draw(gs.nodes(graph))
        data.draw(st.integers(0, 100))
        tick()

    def climbs(graph):
        target(sum(graph.weights) % 1009)
        tick()

    def steps(sequence):
        for step in sequence:
            if name == "step_graphs":
                _ = step.graph
            tick()

    match name:
        case "lone":
            return [GRAPHS], plain
        case "picks":
            return [GRAPHS, gs.nodes(), st.integers(0, 100)], plain
        case "data":
            return [GRAPHS, st.data()], draws
        case "target":
            return [GRAPHS], climbs
    return [sequences.edit_sequences(empty_structure(tick))], steps


def empty_structure(tick):
    class Empty:
        def __init__(self, start, bug):
            pass

        def add_edge(self, *args):
            tick()

        remove_edge = reaches = add_edge

    return sequences.Subject("Empty", Empty, gs.dags(), {"reaches": 2}, None, None, is_dag)


def rate(name, peer, seconds):
    count, clock = 0, Clock(seconds)

    def tick():
        nonlocal count
        count += 1
        if count % 20 == 0:  # Reading the clock is a system call, and would weigh on a fast step.
            clock.check()

    start = time.process_time()
    with suppress(OutOfTime):
        if peer and name.startswith("step"):
            run_machine(empty_structure(tick), clock, seed=0)
        else:
            # Climbing begins after a blind share of the cases, so their number must be in reach.
            cases = (10_000 if not peer else 2000) if name == "target" else 10**9
            (run_given if peer else run_search)(*workload(name, tick), cases, seed=0)
    return count / (time.process_time() - start)


def distinct_cases(strategies, names, shards, cases):
    with TemporaryDirectory() as folder:
        test = SHARDED_TEST.format(strategies=strategies, names=names)
        Path(folder, "test_shards.py").write_text(test)
        flags = [f"--randgraph-shards={shards}", f"--randgraph-examples={cases}"]
        command = [sys.executable, "-m", "pytest", "-q", "--randgraph-seed=0", *flags]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)
        return len(set(Path(folder, "cases.txt").read_text().splitlines()))


def report_shards(cases=5000):
    row(f"distinct, {cases:,} cases a shard", "two shards", "one", "ratio")
    for strategies, names in [
        ("gs.graphs()", "graph"),
        ("gs.dags(), gs.nodes(), st.integers(0, 100)", "graph, node, k"),
    ]:
        two, one = (distinct_cases(strategies, names, shards, cases) for shards in (2, 1))
        row(names, f"{two:,}", f"{one:,}", f"{two / one:.2f}")


def report_memory(name, minutes):
    """Prints the peak resident memory after each tenth of the CPU time."""
    count, tenths, start = 0, 0, time.process_time()

    def tick():
        nonlocal count, tenths
        count += 1
        if time.process_time() - start > (tenths + 1) * minutes * 6:
            tenths += 1
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
            row(f"{tenths * minutes / 10:g} minutes", f"{count:,}", f"{megabytes:.1f}")
            if tenths == 10:
                raise OutOfTime

    row(name, "count", "peak MB")
    with suppress(OutOfTime):
        run_search(*workload(name, tick), 10**9, seed=0)


def main():
    rates = ("lone", "picks", "data", "steps", "step_graphs", "target")
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help=f"of {', '.join(rates)} and shards")
    parser.add_argument("--seconds", type=float, default=3, help="CPU seconds for each rate")
    parser.add_argument("--minutes", type=float, help="watch memory instead, by default of picks")
    options = parser.parse_args()
    known = rates if options.minutes else (*rates, "shards")
    if unknown := set(options.names).difference(known):
        parser.error(f"{', '.join(sorted(unknown))}: must be among {', '.join(known)}")
    if options.minutes:
        for name in options.names or ["picks"]:
            report_memory(name, options.minutes)
        return
    names = options.names or known
    if timed := [name for name in names if name in rates]:
        row("in a CPU second", "@search", "the peer", "ratio")
    for name in timed:
        ours, theirs = (rate(name, peer, options.seconds) for peer in (False, True))
        row(name, f"{ours:,.0f}", f"{theirs:,.0f}", f"{ours / theirs:.1f}")
    if "shards" in names:
        report_shards()


if __name__ == "__main__":
    main()
