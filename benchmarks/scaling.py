"""Time every generator and method at two sizes ten times apart, and print a Markdown table.

    python benchmarks/scaling.py           # everything: about a minute
    python benchmarks/scaling.py regular   # the calls that contain this text

A linear method takes about 10 times as long on the larger size, and a quadratic one about 100.
"""

import argparse
import itertools
import time

import numpy as np

from pytest_randgraph import generators

# Each call, in terms of n, with the larger n. The sparse graphs have a few edges for each node.
CALLS = {
    "tree(n)": 10**6,
    "tree(n, max_degree=2)": 10**6,
    "tree(n, max_degree=3)": 10**6,
    "tree(n, max_degree=12)": 10**6,
    "tree(n, method='growth')": 10**6,
    "tree(n, max_degree=3, method='growth')": 10**5,
    "tree_with_degrees(degrees)": 10**6,
    "tree_with_degrees(degrees, method='growth')": 10**5,
    "binary_tree(n)": 10**6,
    "binary_tree(n, method='joined')": 10**5,
    "binary_tree(n, method='growth')": 10**5,
    "tree_batch(7, n)": 10**6,
    "tree_batch(7, n, method='growth')": 10**6,
    "forest(n, 10)": 10**6,
    "forest(n, n // 2)": 10**6,
    "forest(n, 3 * n // 4)": 10**6,
    "spanning_tree(entries)": 3000,
    "spanning_tree(entries, max_degree=3)": 3000,
    "spanning_tree(entries, method='product')": 3000,
    "regular(n, 3, method='uniform')": 10**5,
    "regular(n, 3, connected=True)": 10**5,
    "regular(n, 10)": 10**5,
    "regular(n, 50)": 10**5,
    "regular(n, 4, method='balanced')": 10**5,
    "regular(n, 4, method='greedy')": 10**5,
    "regular(n, 4, method='saturation')": 10**5,
    "near_regular(n + 1, 3)": 10**5,
    "gnp(n, 4 / n)": 10**6,
    "gnp(n, 2 / n, directed=True)": 10**6,
    "gnp(n, 4 / n, connected=True)": 10**5,
    "gnp(n, 0.5, max_degree=4)": 10**5,
    "gnp(n, 4 / n, connected=True, max_degree=4)": 10**5,
    "gnp(n, 4 / n, min_degree=2)": 10**5,
    "gnp(n, 4 / n, connected=True, min_degree=2)": 10**5,
    "gnm(n, 2 * n)": 10**6,
    "gnm(n, 2 * n, directed=True)": 10**6,
    "gnm(n, 2 * n, connected=True)": 10**5,
    "hamiltonian(n, 4 / n)": 10**5,
    "dag(n, 4 / n)": 10**6,
    "bipartite(n, n, 2 / n)": 10**6,
    "tournament(n)": 3000,
    "planted_clique(n, 20, 0.5)": 3000,
    "planted_tour(n)": 3000,
}


def seconds(call, n):
    """Return the mean CPU time, over as many seeds as fit in half a second, and at least three."""
    names = {**vars(generators), "n": n}
    if "degrees)" in call or "degrees," in call:
        names["degrees"] = np.array(generators.tree(n, seed=0).degrees())
    if "entries" in call:
        names["entries"] = np.random.default_rng(0).random(n * (n - 1) // 2)
    function = eval(f"lambda seed: {call[:-1]}, seed=seed)", names)
    start = time.process_time()
    for runs in itertools.count(1):
        function(runs)
        if (elapsed := time.process_time() - start) > 0.5 and runs >= 3:
            break
    return elapsed / runs


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("text", nargs="?", default="", help="time only the calls that contain this")
    text = parser.parse_args().text
    print("| call | n | ms at n / 10 | ms at n | growth |\n|---|--:|--:|--:|--:|")
    for call, n in CALLS.items():
        if text in call:
            small, large = 1000 * seconds(call, n // 10), 1000 * seconds(call, n)
            print(
                f"| `{call}` | {n:,} | {small:.1f} | {large:.0f} | {large / small:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
