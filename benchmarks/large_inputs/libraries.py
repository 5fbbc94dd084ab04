"""Which extreme graphs expose two bugs of released libraries that small graphs cannot.

    python benchmarks/large_inputs/libraries.py tree_isomorphism_depth
    python benchmarks/large_inputs/libraries.py matching_exponential

The release with the bug is installed into a temporary folder on first use.
"""

import argparse
import sys
from pathlib import Path

from exposure import EXTREMES, random_graphs

sys.path.insert(0, str(Path(__file__).parent.parent / "challenges"))

from released import BUGS, pin

FAMILIES = {"tree_isomorphism_depth": "trees", "matching_exponential": "digraphs"}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("name", choices=FAMILIES)
    parser.add_argument("--nodes", type=int, default=2000)
    options = parser.parse_args()
    bug, family = BUGS[options.name], FAMILIES[options.name]
    pin(bug.release)
    if family == "digraphs":
        sys.setrecursionlimit(10 * options.nodes)  # For the oracle, which is recursive.
    sources = {
        "extremes": list(EXTREMES[family](options.nodes).items()),
        "random": random_graphs(family, options.nodes, None),
    }
    for source, graphs in sources.items():
        failing = [name for name, graph in graphs if bug.fails(graph)]
        print(f"{bug.release}, {source}: {len(failing)} of {len(graphs)} fail:", *failing)


if __name__ == "__main__":
    main()
