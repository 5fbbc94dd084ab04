"""Measure how many hard mutants of networkx a method finds in a fixed time.

    python benchmarks/mutants/run.py held_out --methods search given hypothesis-networkx

The first run picks the mutants, which takes some minutes, and caches the list. Time is CPU time,
so that a busy machine gives the same figures. A run ends at its first failure, without shrinking.
"""

import argparse
import time
from contextlib import suppress
from statistics import mean

from cpu_clock import count_cpu_seconds
from hypothesis import HealthCheck, Phase, given, seed, settings
from mutation import line_of
from subjects import SUBJECTS
from survivors import hypothesis_networkx, randgraph, survivors

from pytest_randgraph import search


def with_search(subject, test, seconds, number):
    search(randgraph(subject), seconds=seconds, seed=number)(test)()


def with_given(source, max_examples=10**9):
    def run(subject, test, seconds, number):
        deadline = time.process_time() + seconds

        @seed(number)
        @settings(
            max_examples=max_examples,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(source(subject))
        def timed(graph):
            test(graph)
            if time.process_time() > deadline:
                raise KeyboardInterrupt

        timed()

    return run


METHODS = {
    "search": with_search,
    "given": with_given(randgraph),
    "given-100": with_given(randgraph, 100),
    "hypothesis-networkx": with_given(hypothesis_networkx),
}


def finds(method, subject, mutation, seconds, number):
    original, mutant, failures = subject.build(), subject.build([mutation]), []

    def test(graph):
        if subject.answer(mutant, graph) != subject.answer(original, graph):
            failures.append(graph)
            raise KeyboardInterrupt  # Every method lets it through at once.

    with suppress(KeyboardInterrupt):
        METHODS[method](subject, test, seconds, number)
    return bool(failures)


def row(name, count, cells):
    print(f"{name:28}{count:>8}" + "".join(f"{cell:>21}" for cell in cells), flush=True)


def measure(subject, mutation, options):
    """For each method, the share of its runs that find the mutant."""
    first = options.first_seed + 1000 * mutation.index  # Or all would meet the same graphs.
    shares = [
        mean(
            finds(method, subject, mutation, options.seconds, first + i)
            for i in range(options.runs)
        )
        for method in options.methods
    ]
    if options.misses and shares[0] < 1:
        line = line_of(subject.module, subject.definitions, mutation)
        print(f"    {shares[0]:.0%} {mutation.change}: {line}")
    return shares


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("half", choices=["tuning", "held_out"])
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=["search"])
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="print the mutants that were missed")
    options = parser.parse_args()
    if options.misses and options.half == "held_out":
        parser.error("held_out is only reported: to look into its mutants would spoil it")
    count_cpu_seconds()
    row("function", "mutants", options.methods)
    everything = []
    for subject in (subject for subject in SUBJECTS if subject.half == options.half):
        shares = [measure(subject, mutation, options) for mutation in survivors(subject)]
        row(subject.name, len(shares), [f"{mean(c):.0%}" for c in zip(*shares, strict=True)])
        everything += shares
    row("all", len(everything), [f"{mean(c):.0%}" for c in zip(*everything, strict=True)])


if __name__ == "__main__":
    main()
