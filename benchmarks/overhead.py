"""What the plugin costs a pytest run that does not use it.

    python benchmarks/overhead.py [--rounds 40 | --instructions]

Runs trivial suites with and without the plugin, interleaved, and compares the CPU times. Their
noise is about as large as the difference, so `--instructions` counts with valgrind instead.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

FUNCTIONS = "".join(f"def test_{index}(): pass\n" for index in range(1_000))
PARAMETRIZED = "import pytest\n@pytest.mark.parametrize('n', range(1_000))\ndef test_it(n): pass\n"
IMPORT = "from pytest_randgraph import Graph, generators, search, strategies\n"
SUITES = {
    "1 test": "def test_it(): pass\n",
    "1,000 tests": FUNCTIONS,
    "1,000 tests, whose module imports the package": IMPORT + FUNCTIONS,
    "the same, as one parametrized test": IMPORT + PARAMETRIZED,
}
VALGRIND = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts"]


def run_pytest(directory: str, arguments: list[str], prefix: list[str]) -> str:
    # Without cached bytecode, every run would measure the compiler.
    environment = os.environ | {
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPYCACHEPREFIX": os.path.join(directory, ".bytecode"),
        "PYTHONHASHSEED": "0",
    }
    command = [*prefix, sys.executable, "-m", "pytest", "-q", *arguments]
    return subprocess.run(
        command, cwd=directory, env=environment, check=True, capture_output=True, text=True
    ).stderr


def cpu_seconds(directory: str, *arguments: str) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    run_pytest(directory, [*arguments], [])
    return spent() - before


def instructions(directory: str, *arguments: str) -> float:
    [count] = re.findall(r"I\s+refs:\s+([\d,]+)", run_pytest(directory, [*arguments], VALGRIND))
    return int(count.replace(",", ""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument("--instructions", action="store_true")
    options = parser.parse_args()
    cost, rounds = (instructions, 1) if options.instructions else (cpu_seconds, options.rounds)
    print(f"| suite | {cost.__name__} without the plugin | change with it |\n|---|--:|--:|")
    without = "-p", "no:randgraph"
    with tempfile.TemporaryDirectory() as directory:
        for index, (name, source) in enumerate(SUITES.items()):
            file = f"test_{index}.py"
            Path(directory, file).write_text(source)
            for arguments in (), without:  # Fill the caches.
                cpu_seconds(directory, file, *arguments)
            pairs = [
                (cost(directory, file), cost(directory, file, *without)) for _ in range(rounds)
            ]
            baseline = median(alone for _, alone in pairs)
            change = median(loaded / alone for loaded, alone in pairs) - 1
            print(f"| {name} | {baseline:.3g} | {change:+.1%} |", flush=True)


if __name__ == "__main__":
    main()
