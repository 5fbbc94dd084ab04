"""Measure how well data shrink: each bug here needs three nodes with certain data.

    python benchmarks/challenges/data.py held_out --runs 10 --text-labels

Each run has 100 examples. It counts as smallest if it ends on three nodes.
"""

import argparse
import time
from collections import Counter
from functools import cache, partial
from itertools import combinations

from hypothesis import strategies as st
from oracles import INF, adjacency, bfs, subsets
from run import SWITCHED_OFF
from run_released import hunt

from pytest_randgraph import strategies as gs

TUNING, HELD_OUT = {}, {}
SETS = {"tuning": TUNING, "held_out": HELD_OUT}
DIGITS = st.integers(0, 9)


def bug_on(family, into=TUNING, **keywords):
    def add(fails):
        into[fails.__name__] = partial(family, **keywords), fails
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


def inputs_of(dag):
    return adjacency(dag.n, [edge[::-1] for edge in dag.edges], directed=True)


def chains_of_three(dag, column):
    values = dag.node_data[column]
    return [(values[u], values[v], values[w]) for u, v in dag.edges for w in dag.neighbors(v)]


@bug_on(gs.dags, node_data={"duration": DIGITS})
def makespan_overflows(dag):
    """Keeps the times in a field that holds 20."""
    return makespan(dag, max) > 20


@bug_on(gs.dags, node_data={"duration": st.integers(1, 9)})
def critical_path_is_chosen_greedily(dag):
    """Starts at the longest task without inputs, and always goes on to the longest dependent."""
    duration, total = dag.node_data["duration"], 0
    options = [v for v, inputs in enumerate(inputs_of(dag)) if not inputs]
    while options:
        task = max(options, key=duration.__getitem__)
        total, options = total + duration[task], dag.neighbors(task)
    return total != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": st.integers(1, 100)})
def critical_path_holds_the_longest_task(dag):
    duration, inputs = dag.node_data["duration"], inputs_of(dag)

    def longest(task, onward):
        return duration[task] + max((longest(v, onward) for v in onward(task)), default=0)

    top = max(duration)
    through = (
        longest(v, dag.neighbors) + longest(v, inputs.__getitem__) - top
        for v in dag.nodes
        if duration[v] == top
    )
    return max(through) != makespan(dag, max)


@bug_on(gs.dags, node_data={"duration": st.integers(1, 9)})
def estimate_is_off_by_a_quarter(dag):
    """Takes the longest pair of tasks in a row for three quarters of the makespan or more."""
    duration, inputs = dag.node_data["duration"], inputs_of(dag)
    ends = [d + max((duration[u] for u in inputs[v]), default=0) for v, d in enumerate(duration)]
    return 4 * max(ends) < 3 * makespan(dag, max)


@bug_on(gs.dags, node_data={"size": st.integers(1, 100)})
def inputs_do_not_fit(dag):
    """Checks that each input of a task fits in 150 beside its output, and not that all do."""
    size = dag.node_data["size"]
    return any(
        size[v] + max(size[u] for u in inputs) <= 150 < size[v] + sum(size[u] for u in inputs)
        for v, inputs in enumerate(inputs_of(dag))
        if inputs
    )


@bug_on(gs.dags, node_data={"duration": st.integers(1, 9)})
def two_workers_take_tasks_in_turn(dag):
    """Deals the tasks without inputs to two workers in turn, and not to whichever is free."""
    ready = [
        d for d, inputs in zip(dag.node_data["duration"], inputs_of(dag), strict=True) if not inputs
    ]
    free = [0, 0]
    for duration in ready:
        free[free.index(min(free))] += duration
    return max(sum(ready[::2]), sum(ready[1::2])) > max(free)


# These played no part in tuning. Keep it that way.


@bug_on(gs.dags, HELD_OUT, node_data={"cost": st.integers(1, 20)})
def shared_input_is_paid_twice(dag):
    """Adds up the costs of all paths' nodes, and so refuses a build that fits a budget of 40."""
    cost, inputs = dag.node_data["cost"], inputs_of(dag)

    @cache
    def claimed(task):
        return cost[task] + sum(map(claimed, inputs[task]))

    return any(sum(cost[u] for u in bfs(inputs, v)) <= 40 < claimed(v) for v in dag.nodes)


@bug_on(gs.dags, HELD_OUT, node_data={"mtime": st.integers(0, 1000)})
def stale_only_by_direct_input(dag):
    """Rebuilds a target that is older than an input, but not the targets that depend on it."""
    mtime, inputs = dag.node_data["mtime"], inputs_of(dag)
    stale = {v for u, v in dag.edges if mtime[u] > mtime[v]}
    return any(v not in stale and stale.intersection(inputs[v]) for v in dag.nodes)


@bug_on(gs.dags, HELD_OUT, node_data={"version": st.integers(0, 30)})
def versions_compare_as_text(dag):
    version = dag.node_data["version"]
    wanted = ([version[u] for u in inputs] for inputs in inputs_of(dag) if inputs)
    return any(max(versions) != max(versions, key=str) for versions in wanted)


@bug_on(gs.dags, HELD_OUT, node_data={"device": st.sampled_from(["cpu", "gpu", "tpu"])})
def fuses_across_another_device(dag):
    """Fuses two tasks on one device, though a task on another lies between them."""
    return any(a == c != b for a, b, c in chains_of_three(dag, "device"))


@bug_on(gs.dags, HELD_OUT, node_data={"gain": st.integers(-9, 9)})
def best_chain_stops_at_a_loss(dag):
    """Never extends a chain through a loss, though a greater gain lies on both sides."""
    return any(b < 0 < a + b and b + c > 0 for a, b, c in chains_of_three(dag, "gain"))


@bug_on(
    gs.dags, HELD_OUT, node_data={"duration": st.integers(1, 9), "deadline": st.integers(1, 30)}
)
def deadline_looks_one_task_back(dag):
    """Calls a plan feasible if each task is on time after its longest direct input alone."""
    duration, deadline = dag.node_data["duration"], dag.node_data["deadline"]
    inputs = inputs_of(dag)

    @cache
    def end(task):
        return duration[task] + max(map(end, inputs[task]), default=0)

    return any(
        duration[v] + max((duration[u] for u in inputs[v]), default=0) <= deadline[v] < end(v)
        for v in dag.nodes
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("set", choices=SETS)
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--only", nargs="+", help="names of bugs")
    parser.add_argument("--text-labels", action="store_true", help="add labels=st.text()")
    parser.add_argument("--without", choices=SWITCHED_OFF, help="switch this mechanism off")
    options = parser.parse_args()
    if options.without:
        setattr(*SWITCHED_OFF[options.without])
    labels = st.text() if options.text_labels else None
    print(f"{'bug':30}{'runs':>6}{'found':>7}{'smallest':>10}{'seconds':>9}  other sizes")
    for name in options.only or SETS[options.set]:
        family, fails = SETS[options.set][name]
        numbers = range(options.first_seed, options.first_seed + options.runs)
        start = time.process_time()
        found = list(filter(None, (hunt(family(labels=labels), fails, i) for i in numbers)))
        seconds = (time.process_time() - start) / options.runs
        others = [graph.n for graph in found if graph.n != 3]
        counts = f"{options.runs:6}{len(found):7}{len(found) - len(others):10}"
        print(f"{name:30}{counts}{seconds:9.1f} ", *others, flush=True)


if __name__ == "__main__":
    main()
