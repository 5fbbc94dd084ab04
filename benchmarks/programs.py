"""What `randgraph stress` can write and find, and how fast it runs a program.

    python benchmarks/programs.py [rate] [inputs] [bugs] [extremes] [--rounds 9] [--seconds 1]

`inputs` runs the flags of each problem in contest/inputs.tsv. `bugs` searches for the mistakes in
contest/solutions.cpp, with a seed for each round. `extremes` times a slow and a fast lowest common
ancestor on large inputs, and the writing of those.

`rate` runs a trivial C program. The bare loop calls `subprocess.run` on one fixed input: it
makes no graphs, has no time limit and compares nothing. Each round measures it next to each of the
others. The script needs `cc` and `c++`.
"""

import argparse
import re
import resource
import shlex
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from io import StringIO
from pathlib import Path
from statistics import median
from time import perf_counter, process_time
from unittest.mock import patch

from pytest_randgraph import Program, generators
from pytest_randgraph._cli import main as randgraph
from pytest_randgraph._cli.stress.extremes import LargeInputs

CONTEST = Path(__file__).with_name("contest")
LCA = "Company Queries II"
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


def problems() -> dict[str, str]:
    lines = (CONTEST / "inputs.tsv").read_text().splitlines()
    return dict(line.split("\t")[1:] for line in lines if not line.startswith("#"))


def on_problem(solutions: str, name: str, variant: str, *words: str) -> tuple[int, str]:
    """The exit status and the report of `stress` on a variant of the problem's solution."""
    flags = shlex.split(problems()[name])
    flags = [shlex.join([solutions, name, "legal"]) if f == "VALIDATOR" else f for f in flags]
    command = shlex.join([solutions, name, variant]) if variant else "true"
    with redirect_stdout(StringIO()) as report:
        status = randgraph(
            ["stress", command, *flags, *words, "--out", str(Path(solutions).parent)]
        )
    return status, report.getvalue()


def count_problems(solutions: str) -> None:
    names = [name for name, flags in problems().items() if not flags.startswith("no:")]
    written = sum(on_problem(solutions, name, "", "--count", "20")[0] == 0 for name in names)
    print(f"\nThe flags write 20 inputs for {written} of {len(problems())} problems.")


def find_bugs(solutions: str, seeds: int) -> None:
    print("\n| problem | found | median inputs | smallest.in |\n|---|--:|--:|---|")
    source = (CONTEST / "solutions.cpp").read_text()
    planted = re.findall(r"// Wrong: .*\nvoid (\w+)", source)
    for name, function in re.findall(r'{"(.*)", (\w+)}', source):
        if function not in planted:
            continue
        words = "--against", shlex.join([solutions, name, "right"]), "--count", "2000", "--seed"
        reports = [on_problem(solutions, name, "wrong", *words, str(s))[1] for s in range(seeds)]
        found = [re.search(r"([\d,]+) of seed(?s:.*)in, with (.*)\.", text) for text in reports]
        inputs = [int(match[1].replace(",", "")) for match in found if match]
        sizes = Counter(match[2] for match in found if match).most_common()
        smallest = "; ".join(f"{size} ({times})" for size, times in sizes)
        print(f"| {name} | {len(inputs)}/{seeds} | {median(inputs or [0]):g} | {smallest} |")


def time_extremes(solutions: str) -> None:
    legal, written = LargeInputs.legal, []

    def timed(*arguments: object) -> object:
        start = process_time()
        result = legal(*arguments)
        written.append(process_time() - start)
        return result

    for variant, title in ("right", "A step at a time"), ("fast", "Binary lifting"):
        written.clear()
        with patch.object(LargeInputs, "legal", timed):
            status, report = on_problem(solutions, LCA, variant, "--extremes=200000", "--timeout=2")
        print(f"\n{title}: exit status {status}.", *re.findall(r".* shapes.*|Wrote.*", report))
    print(
        f"An input took {median(written):.2f} s of CPU time to write, at most {max(written):.2f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", default=["rate", "inputs", "bugs", "extremes"])
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--seconds", type=float, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        source, program = Path(directory, "sum.c"), str(Path(directory, "sum"))
        source.write_text(SOURCE)
        subprocess.run(["cc", "-O2", "-o", program, source], check=True)
        solutions = str(Path(directory, "solutions"))
        subprocess.run(
            ["c++", "-std=c++20", "-O2", "-o", solutions, CONTEST / "solutions.cpp"], check=True
        )
        parts = {
            "rate": partial(compare, program, arguments.rounds, arguments.seconds),
            "inputs": partial(count_problems, solutions),
            "bugs": partial(find_bugs, solutions, arguments.rounds),
            "extremes": partial(time_extremes, solutions),
        }
        for part in arguments.parts:
            parts[part]()


if __name__ == "__main__":
    main()
