"""Measure how well data shrink: each bug here needs three nodes with certain data.

    python benchmarks/challenges/data.py --runs 10 --text-labels

Each run has 100 examples. It counts as smallest if it ends on three nodes.
"""

import argparse
import time
from collections import Counter
from functools import cache, partial
from itertools import combinations

from hypothesis import strategies as st
from oracles import INF, adjacency, subsets
from run_released import hunt

from pytest_randgraph import strategies as gs

BUGS = {}
DIGITS = st.integers(0, 9)


def bug_on(family, **keywords):
    def add(fails):
        BUGS[fails.__name__] = partial(family, **keywords), fails
        return fails

    return add


def makespan(dag, starts_after):
    """When the last task ends, if each waits for what `starts_after` picks of its inputs' ends."""
    inputs = adjacency(dag.n, [edge[::-1] for edge in dag.edges], directed=True)

    @cache
    def end(task):
        ends = [end(other) for other in inputs[task]]
        return dag.node_data["duration"][task] + (starts_after(ends) if ends else 0)

    return max(map(end, dag.nodes))


@bug_on(gs.dags, node_data={"duration": DIGITS})
def waits_for_first_input(dag):
    return makespan(dag, lambda ends: ends[0]) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": DIGITS})
def adds_up_inputs(dag):
    return makespan(dag, sum) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": st.integers(0, 100)})
def ends_at_first_visit(dag):
    """A breadth-first search from the tasks without inputs, which never looks at a task again."""
    duration = dag.node_data["duration"]
    queue = sorted(set(dag.nodes) - {v for _, v in dag.edges})
    ends = {task: duration[task] for task in queue}
    for u in queue:
        for v in dag.neighbors(u):
            if v not in ends:
                ends[v] = ends[u] + duration[v]
                queue.append(v)
    return max(ends.values()) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": st.integers(1, 9)})
def longest_chain_by_count(dag):
    """Takes the chain of the most tasks for the critical path."""
    duration = dag.node_data["duration"]

    @cache
    def chain(task):
        count, total = max(map(chain, dag.neighbors(task)), default=(0, 0))
        return count + 1, total + duration[task]

    return max(map(chain, dag.nodes))[1] != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": DIGITS})
def last_input_wins(dag):
    """Kahn's algorithm, in which each input overwrites the start that an earlier one set."""
    waiting = Counter(v for _, v in dag.edges)
    queue, start = [v for v in dag.nodes if not waiting[v]], [0] * dag.n
    ends = []
    for u in queue:
        ends.append(start[u] + dag.node_data["duration"][u])
        for v in dag.neighbors(u):
            start[v], waiting[v] = ends[-1], waiting[v] - 1
            queue += [v] * (not waiting[v])
    return max(ends) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": st.integers(0, 20)})
def visited_task_is_free(dag):
    """A depth-first search that marks tasks as visited, and does not remember their results."""
    visited = set()

    def length(task):
        if task in visited:
            return 0
        visited.add(task)
        return dag.node_data["duration"][task] + max(map(length, dag.neighbors(task)), default=0)

    starts = sorted(set(dag.nodes) - {v for _, v in dag.edges})
    return max(map(length, starts)) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": DIGITS})
def waits_for_whole_levels(dag):
    """No task starts before all tasks of the level above have ended."""

    @cache
    def level(task):
        return max((level(u) + 1 for u, v in dag.edges if v == task), default=0)

    longest = Counter()
    for task, duration in enumerate(dag.node_data["duration"]):
        longest[level(task)] = max(longest[level(task)], duration)
    return longest.total() != makespan(dag, max)


@bug_on(gs.graphs, node_data={"color": st.sampled_from("rgb")})
def three_color_path(graph):
    color = graph.node_data["color"]
    return any(
        {"r", "b"} <= {color[v] for v in graph.neighbors(u)} for u in graph.nodes if color[u] == "g"
    )


@bug_on(gs.trees, max_nodes=10, node_data={"profit": DIGITS})
def greedy_independent_set(tree):
    profit, taken = tree.node_data["profit"], set()
    for u in sorted(tree.nodes, key=lambda v: -profit[v]):
        if taken.isdisjoint(tree.neighbors(u)):
            taken.add(u)
    free = (
        s for s in subsets(tree.nodes, range(tree.n + 1)) if not any(map(s.issuperset, tree.edges))
    )
    return sum(profit[v] for v in taken) != max(sum(profit[v] for v in s) for s in free)


@bug_on(gs.trees, node_data={"key": st.integers()})
def rising_keys_below_the_root(tree):
    key, parents = tree.node_data["key"], tree.parents()
    chains = ((parents[u], u, v) for v, u in enumerate(parents) if u not in (None, tree.root))
    return any(key[a] < key[b] < key[c] for a, b, c in chains)


@bug_on(gs.graphs, connected=True, node_data={"load": st.integers(0, 100)})
def overloaded_neighbors(graph):
    load = graph.node_data["load"]
    return any(
        load[u] + load[v] + load[w] > 220
        for u in graph.nodes
        for v, w in combinations(graph.neighbors(u), 2)
    )


@bug_on(gs.flow_networks)
def flow_forgets_the_bottleneck(graph):
    """On a route of two arcs, it sends what the first can carry."""
    capacity = dict(zip(graph.edges, graph.edge_data["capacity"], strict=True))
    return any(
        0 < capacity.get((v, graph.target), INF) < capacity[graph.source, v]
        for v in graph.neighbors(graph.source)
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--only", nargs="+", choices=BUGS, default=BUGS)
    parser.add_argument("--text-labels", action="store_true", help="add labels=st.text()")
    options = parser.parse_args()
    labels = st.text() if options.text_labels else None
    print(f"{'bug':30}{'runs':>6}{'found':>7}{'smallest':>10}{'seconds':>9}  other sizes")
    for name in options.only:
        family, fails = BUGS[name]
        numbers = range(options.first_seed, options.first_seed + options.runs)
        start = time.process_time()
        found = list(filter(None, (hunt(family(labels=labels), fails, i) for i in numbers)))
        seconds = (time.process_time() - start) / options.runs
        others = [graph.n for graph in found if graph.n != 3]
        counts = f"{options.runs:6}{len(found):7}{len(found) - len(others):10}"
        print(f"{name:30}{counts}{seconds:9.1f} ", *others, flush=True)


if __name__ == "__main__":
    main()
