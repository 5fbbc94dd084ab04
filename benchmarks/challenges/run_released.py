"""Measure how often `@given` finds a hard bug of a released library, and how small the result is.

    python benchmarks/challenges/run_released.py mehlhorn_weight --runs 10

The release that has the bug is installed into a temporary folder on first use.
"""

import argparse
import sys
import time
from contextlib import suppress

from hypothesis import HealthCheck, Phase, given, seed, settings
from released import BUGS, pin


class Found(AssertionError):
    pass


def hunt(strategy, fails, number, max_examples=100, shrink=True):
    """The graph that one seeded run reports, or None."""
    failures = [None]

    @seed(number)
    @settings(
        max_examples=max_examples,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def check(graph):
        if fails(graph):
            failures.append(graph)
            raise Found

    with suppress(Found):
        check()
    return failures[-1]


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("name", choices=BUGS)
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--max-examples", type=int, default=100)
    parser.add_argument("--no-shrink", action="store_true", help="only count the finds")
    parser.add_argument("--misses", action="store_true", help="print results that are not smallest")
    parser.add_argument("--fixed", action="store_true", help="use a release without the bug")
    parser.add_argument("--witness", action="store_true", help="only check the known graph")
    options = parser.parse_args()
    bug = BUGS[options.name]
    if options.fixed and not bug.fixed:
        parser.error(f"no release has fixed {bug.name}")
    pin(bug.fixed if options.fixed else bug.release)
    if options.witness:
        fails = bug.fails(bug.witness)
        print(bug.name, "fails" if fails else "passes")
        sys.exit(fails == options.fixed)
    start = time.process_time()
    numbers = range(options.first_seed, options.first_seed + options.runs)
    results = [
        hunt(bug.strategy(), bug.fails, i, options.max_examples, not options.no_shrink)
        for i in numbers
    ]
    found = [graph for graph in results if graph is not None]
    misses = [graph for graph in found if not bug.is_smallest(graph)]
    seconds = (time.process_time() - start) / options.runs
    print(
        f"{bug.name}: of {options.runs} runs, {len(found)} found and "
        f"{len(found) - len(misses)} smallest, at {seconds:.1f} CPU seconds each"
    )
    for graph in misses if options.misses else []:
        print("   ", graph)


if __name__ == "__main__":
    main()
