"""Run slow and fragile implementations on extreme and on random graphs, and print a table.

    python benchmarks/large_inputs/exposure.py          # everything: about a minute and a half
    python benchmarks/large_inputs/exposure.py SPFA     # the rows that contain this text

An implementation is exposed if it breaks, or takes more than 100 steps for each node and edge.
"""

import argparse
from functools import cache, partial

from fragile import CONTROL, IMPLEMENTATIONS

from pytest_randgraph import extremes, generators

MOST_STEPS = 100
EXTREMES = {
    "trees": extremes.trees,
    "graphs": extremes.graphs,
    "digraphs": partial(extremes.graphs, directed=True),
    "dags": extremes.dags,
}
RANDOM = {
    "trees": ["tree(n)", "tree(n, method='growth')", "binary_tree(n // 2)"],
    "graphs": ["gnm(n, 4 * n)", "regular(n, 8)", "tree(n)"],
    "digraphs": ["gnm(n, 4 * n, directed=True)", "gnm(n, 2 * n, directed=True)", "tournament(250)"],
    "dags": ["dag(n, 8 / n)", "dag(500, 0.25)"],
}
SEEDS = range(3)


class TooManySteps(Exception):
    pass


def outcome(function, graph):
    """The steps for each node and edge, or else the word for how it was exposed."""
    size, steps = graph.n + graph.m, 0

    def step(count=1):
        nonlocal steps
        steps += count
        if steps > MOST_STEPS * size:
            raise TooManySteps

    try:
        function(graph, step)
    except TooManySteps:
        return "too slow"
    except (RecursionError, OverflowError) as error:
        return type(error).__name__
    return steps / size


def verdict(function, named_graphs):
    """Whether some graph exposes it, and the words for the table."""
    most = 0
    for name, graph in named_graphs:
        result = outcome(function, graph)
        if isinstance(result, str):
            return True, f"**{result}** on `{name}`"
        most = max(most, result)
    return False, f"{most:.1f} steps"


@cache
def random_graphs(family, n, weights):
    """Like the extremes, they run from a source that reaches much to a target far from it."""
    graphs = []
    for call in RANDOM[family]:
        for seed in SEEDS:
            text = f"{call[:-1]}, weights={weights}, seed={seed})"
            graph = eval(text, {**vars(generators), "n": n})
            hub = max(graph.nodes, key=lambda v: len(graph.neighbors(v)))
            source = hub if graph.root is None else graph.root
            reached, seen = [source], {source}
            for u in reached:
                reached += [v for v in graph.neighbors(u) if v not in seen]
                seen.update(graph.neighbors(u))
            graphs.append((call, graph.replace(source=source, target=reached[-1])))
    return graphs


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("text", nargs="?", default="")
    parser.add_argument("--nodes", type=int, default=8000)
    options = parser.parse_args()
    print("| implementation | `extremes` | random generators |\n|---|---|---|")
    exposed = []
    for name, (family, weights, function) in (IMPLEMENTATIONS | CONTROL).items():
        if options.text in name:
            ours = verdict(function, EXTREMES[family](options.nodes, weights=weights).items())
            random = verdict(function, random_graphs(family, options.nodes, weights))
            print(f"| {name} | {ours[1]} | {random[1]} |", flush=True)
            if name not in CONTROL:
                exposed.append((ours[0], random[0]))
    totals = [sum(row[column] for row in exposed) for column in (0, 1)]
    print(f"| **exposed, of {len(exposed)}** | **{totals[0]}** | **{totals[1]}** |")


if __name__ == "__main__":
    main()
