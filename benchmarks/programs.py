"""How fast `randgraph stress` and `Program` run a trivial C program, beside a bare loop.

    python benchmarks/programs.py [--rounds 9] [--seconds 1]

The bare loop calls `subprocess.run` on one fixed input: it makes no graphs, has no time limit and
compares nothing. Each round measures it next to each of the others. It needs `cc`.
"""

import argparse
import re
import resource
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from io import StringIO
from pathlib import Path
from statistics import median
from time import perf_counter

from pytest_randgraph import Program, extremes, generators
from pytest_randgraph._cli import main as randgraph

SOURCE = """
#include <stdio.h>
int main(void) {
    long long value, sum = 0;
    while (scanf("%lld", &value) == 1) sum += value;
    printf("%lld\\n", sum);
}
"""


def cpu_seconds() -> float:
    """Of this process and of its children."""
    usages = map(resource.getrusage, [resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN])
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def rates(work: Callable[[], int]) -> tuple[float, float]:
    """Runs in a second of wall clock, and in a second of CPU time. `work` counts its runs."""
    wall, cpu = perf_counter(), cpu_seconds()
    runs = work()
    return runs / (perf_counter() - wall), runs / (cpu_seconds() - cpu)


def loop(call: Callable[[], object], seconds: float) -> int:
    count, end = 0, perf_counter() + seconds
    while perf_counter() < end:
        call()
        count += 1
    return count


def stress(seconds: float, *words: str) -> int:
    with redirect_stdout(StringIO()) as report:
        randgraph(["stress", *words, "--seconds", str(seconds)])
    graphs = int(re.search(r"in ([\d,]+) graph", report.getvalue())[1].replace(",", ""))
    return graphs * (1 + words.count("--against"))


def compare(program: str, rounds: int, seconds: float) -> None:
    graph, solve = generators.gnm(10, 15, seed=1), Program([program])
    given = solve.input(graph).encode()
    bare = partial(subprocess.run, [program], input=given, capture_output=True)
    run = partial(stress, seconds, program)
    cases = {
        "`stress`": run,
        "`stress --against --weights 1 9`": partial(
            run, "--against", program, "--weights", "1", "9"
        ),
        "`stress --jobs 2`": partial(run, "--jobs", "2"),
        "`Program`, on the same input": partial(loop, partial(solve, graph), seconds),
    }
    stress(0.01, program)  # The imports are not timed.
    print("| | runs a second | bare loop | ratio (range) | ratio by CPU time (range) |")
    print("|---|--:|--:|--:|--:|")
    for name, work in cases.items():
        pairs = [(rates(work), rates(partial(loop, bare, seconds))) for _ in range(rounds)]
        cells = [f"{median(pair[side][0] for pair in pairs):,.0f}" for side in (0, 1)]
        for clock in 0, 1:
            ratios = [ours[clock] / theirs[clock] for ours, theirs in pairs]
            cells.append(f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")
        print(f"| {name} | {' | '.join(cells)} |")


def time_a_large_input(program: str) -> None:
    graph, solve = extremes.trees(10**6 + 1, weights=(1, 10**9))["path"], Program([program])
    start = cpu_seconds()
    size = len(solve.input(graph))
    print(f"\nThe input for a million weighted edges: {size / 1e6:.0f} MB", end=" ")
    print(f"in {cpu_seconds() - start:.2f} s of CPU time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--seconds", type=float, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        source, program = Path(directory, "sum.c"), str(Path(directory, "sum"))
        source.write_text(SOURCE)
        subprocess.run(["cc", "-O2", "-o", program, source], check=True)
        compare(program, arguments.rounds, arguments.seconds)
        time_a_large_input(program)


if __name__ == "__main__":
    main()
