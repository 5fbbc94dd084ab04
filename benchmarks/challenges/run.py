"""Measure how often a source of graphs finds each bug, and how small the result is.

    python benchmarks/challenges/run.py planted --source handrolled --runs 20

Each run has a fixed seed, no database, no deadline, and the generate and shrink phases. A run
that trips a health check is counted, then repeated with health checks off, as a user would.
"smallest" is the share of all runs that end with exactly the least (nodes, edges). Shrink calls
are the test calls after the first failure. A graph outside the family stops the benchmark.
"""

import argparse
import sys
import time
import zlib
from dataclasses import dataclass, replace
from statistics import mean, median

from challenge import SETS, in_family, load, minimum_holds, witness_holds
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import FailedHealthCheck, Unsatisfiable
from hypothesis.strategies import just
from sources import SOURCES

from pytest_randgraph import _hypothesis
from pytest_randgraph.strategies import _encoding

SWITCHED_OFF = {
    "retries": (_encoding, "RETRY_BYTES", 0),
    "stop_mutations": (_hypothesis, "stop_mutations", lambda: None),
    "zeros": (_hypothesis, "zeros", lambda numbers: just([])),
}


class Found(AssertionError):
    pass


@dataclass
class Run:
    first_failure: int | None = None
    shrink_calls: int | None = None
    graph: object = None
    smallest: bool = False
    unhealthy: bool = False
    seconds: float = 0


def was_asked_for(c, graph):
    if graph.n > c.max_nodes or not in_family(
        c.family, graph.n, graph.edges, c.degree, c.self_loops
    ):
        return False
    return not c.weights or (
        len(graph.weights) == len(graph.edges)
        and all(c.weights[0] <= weight <= c.weights[1] for weight in graph.weights)
    )


def run_once(c, strategy, number, options, suppress=()):
    run, calls = Run(), 0

    @seed(zlib.crc32(f"{c.name}/{number}".encode()))
    @settings(
        max_examples=options.max_examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate] if options.no_shrink else [Phase.generate, Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=suppress,
    )
    @given(strategy)
    def hunt(graph):
        nonlocal calls
        calls += 1
        if not was_asked_for(c, graph):
            raise ValueError(f"{c.name}: drew a graph that was not asked for: {graph}")
        if c.fails(graph.n, graph.edges, graph.weights):
            run.first_failure = run.first_failure or calls
            raise Found(graph)

    start = time.process_time()
    try:
        hunt()
    except Found as found:
        (run.graph,) = found.args
        size = run.graph.n, len(run.graph.edges)
        run.smallest, run.shrink_calls = size <= c.minimal, calls - run.first_failure
        if size < c.minimal:
            print(f"{c.name}: {run.graph} is below the stated minimum", file=sys.stderr)
    except FailedHealthCheck:
        return replace(run_once(c, strategy, number, options, HealthCheck), unhealthy=True)
    except Unsatisfiable:
        pass
    run.seconds = time.process_time() - start
    return run


def row(name, *cells):
    print(f"{name:34}" + "".join(f"{cell:>10}" for cell in cells), flush=True)


def report(name, runs):
    found = [run for run in runs if run.first_failure]
    row(
        name,
        f"{len(found) / len(runs):.0%}",
        f"{mean(run.smallest for run in runs):.0%}",
        round(median(run.first_failure for run in found)) if found else "-",
        round(median(run.shrink_calls for run in found)) if found else "-",
        f"{mean(run.seconds for run in runs):.2f}",
        sum(run.unhealthy for run in runs),
    )


def prove(challenges):
    holds = True
    for c in challenges:
        this_holds = witness_holds(c) and minimum_holds(c)
        print("ok " if this_holds else "BAD", c.name, c.minimal, c.proof, flush=True)
        holds &= this_holds
    return holds


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", nargs="+", choices=SETS)
    parser.add_argument("--source", default="randgraph", choices=SOURCES)
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--max-examples", type=int, default=100)
    parser.add_argument("--only", nargs="+", help="names or families of challenges")
    parser.add_argument("--misses", action="store_true", help="print results that are not smallest")
    parser.add_argument("--no-shrink", action="store_true", help="only count the finds")
    parser.add_argument("--prove", action="store_true", help="check the stated minima instead")
    parser.add_argument("--without", choices=SWITCHED_OFF, help="switch this mechanism off")
    options = parser.parse_args()
    if options.without:
        setattr(*SWITCHED_OFF[options.without])
    challenges = load(options.sets, options.only)
    if not challenges or options.runs < 1:
        parser.error("nothing to run")
    if options.prove:
        sys.exit(not prove(challenges))
    row("challenge", "found", "smallest", "first", "shrinks", "seconds", "unhealthy")
    everything = []
    for c in challenges:
        numbers = range(options.first_seed, options.first_seed + options.runs)
        runs = [run_once(c, SOURCES[options.source](c), i, options) for i in numbers]
        report(c.name, runs)
        for run in runs:
            if options.misses and run.first_failure and not run.smallest:
                print("   ", run.graph)
        everything += runs
    report("all", everything)


if __name__ == "__main__":
    main()
