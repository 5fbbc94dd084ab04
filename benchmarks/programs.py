"""How fast `randgraph stress` and `Program` run a trivial C program, beside a bare loop.

    python benchmarks/programs.py [--rounds 5] [--seconds 2]

The bare loop calls `subprocess.run` on one fixed input: it makes no graphs, has no time limit and
compares nothing. Each round measures it next to each of the others. It needs `cc`.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter

from pytest_randgraph import Program, extremes, generators

SOURCE = """
#include <stdio.h>
int main(void) {
    long long value, sum = 0;
    while (scanf("%lld", &value) == 1) sum += value;
    printf("%lld\\n", sum);
}
"""


def loop_rate(call: Callable[[], object], seconds: float) -> float:
    count, start = 0, perf_counter()
    while (elapsed := perf_counter() - start) < seconds:
        call()
        count += 1
    return count / elapsed


def stress_rate(program: str, flags: list[str], seconds: float) -> float:
    command = [sys.executable, "-m", "pytest_randgraph", "stress", program, *flags]
    report = subprocess.check_output([*command, "--seconds", str(seconds)], text=True)
    return int(re.search(r"in ([\d,]+) graph", report)[1].replace(",", "")) / seconds


def compare(program: str, rounds: int, seconds: float) -> None:
    graph, solve = generators.gnm(10, 15, seed=1), Program([program])
    given = solve.input(graph).encode()

    def bare() -> object:
        return subprocess.run([program], input=given, capture_output=True)

    def stress(*flags: str) -> Callable[[], float]:
        return lambda: stress_rate(program, list(flags), seconds)

    cases = {  # Each with its runs for one graph.
        "`Program`, on the same input": (lambda: loop_rate(lambda: solve(graph), seconds), 1),
        "`stress`": (stress(), 1),
        "`stress --against --weights 1 9`": (
            stress("--against", program, "--weights", "1", "9"),
            2,
        ),
        "`stress --jobs 2`": (stress("--jobs", "2"), 1),
    }
    print("| | runs a second | bare loop | ratio: median | least | greatest |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, (rate, runs) in cases.items():
        pairs = [(runs * rate(), loop_rate(bare, seconds)) for _ in range(rounds)]
        ratios = [ours / theirs for ours, theirs in pairs]
        rates = " | ".join(f"{median(column):,.0f}" for column in zip(*pairs, strict=True))
        print(
            f"| {name} | {rates} | {median(ratios):.2f} | {min(ratios):.2f} | {max(ratios):.2f} |"
        )


def time_a_large_input(program: str) -> None:
    graph, solve = extremes.trees(10**6 + 1, weights=(1, 10**9))["path"], Program([program])
    start = perf_counter()
    size = len(solve.input(graph))
    print(f"\nThe input for a million weighted edges: {size / 1e6:.0f} MB", end=" ")
    print(f"in {perf_counter() - start:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=2)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        source, program = Path(directory, "sum.c"), str(Path(directory, "sum"))
        source.write_text(SOURCE)
        subprocess.run(["cc", "-O2", "-o", program, source], check=True)
        compare(program, arguments.rounds, arguments.seconds)
        time_a_large_input(program)


if __name__ == "__main__":
    main()
