"""What the plugin costs a pytest run that does not use it.

    python benchmarks/overhead.py [--rounds 40]

Runs a trivial suite with and without the plugin, interleaved, and compares the CPU times.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median


def cpu_seconds(directory: str, *arguments: str) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    # Without cached bytecode, every run would time the compiler.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-m", "pytest", "-q", *arguments]
    before = spent()
    subprocess.run(command, cwd=directory, env=environment, check=True, capture_output=True)
    return spent() - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=40)
    rounds = parser.parse_args().rounds
    print("| tests in the run | without the plugin | median change with it |\n|---|---|---|")
    for count in 1, 1_000:
        with tempfile.TemporaryDirectory() as directory:
            source = "".join(f"def test_{index}(): pass\n" for index in range(count))
            Path(directory, "test_plain.py").write_text(source)
            cpu_seconds(directory)
            pairs = [
                (cpu_seconds(directory), cpu_seconds(directory, "-p", "no:randgraph"))
                for _ in range(rounds)
            ]
        baseline = median(without for _, without in pairs)
        change = median(loaded / without for loaded, without in pairs) - 1
        print(f"| {count:,} | {baseline * 1000:.0f} ms | {change:+.1%} |")


if __name__ == "__main__":
    main()
