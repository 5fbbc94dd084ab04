"""Time the building of every extreme graph at a million edges, and print the slowest.

    python benchmarks/large_inputs/build_times.py    # about a minute

Each function is called with as many nodes as it takes for every shape to reach that many edges.
"""

import statistics
import time

from pytest_randgraph import extremes, generators

EDGES = 10**6
WEIGHTS = (1, 10**9)
CALLS = {
    "trees": extremes.trees(EDGES + 1, weights=WEIGHTS),
    "graphs": extremes.graphs(EDGES + 1, max_edges=EDGES, weights=WEIGHTS),
    "dags": extremes.dags(EDGES + 1, max_edges=EDGES, weights=WEIGHTS),
    "graphs, directed, with float weights": extremes.graphs(
        EDGES + 1, max_edges=EDGES, directed=True, weights=(0.0, 1.0)
    ),
}


def seconds(build, *arguments, **keywords):
    start = time.process_time()
    build(*arguments, **keywords)
    return time.process_time() - start


def main():
    peer = min(seconds(generators.gnm, EDGES, EDGES, weights=WEIGHTS, seed=s) for s in range(3))
    print(f"A weighted `gnm` of this size takes {peer:.3f} s.\n")
    print("| call | graphs | median | slowest | its name | slowest / `gnm` |")
    print("|---|--:|--:|--:|---|--:|")
    for call, shapes in CALLS.items():
        times = {name: seconds(shapes.get, name) for name in shapes}
        name = max(times, key=times.get)
        median, most = statistics.median(times.values()), times[name]
        cells = (
            call,
            len(times),
            f"{median:.3f} s",
            f"{most:.3f} s",
            f"`{name}`",
            f"{most / peer:.1f}",
        )
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
