"""Test a scheduler on tasks that have durations. The data shrink together with the graph."""

from functools import cache

import networkx as nx
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from pytest_randgraph import strategies as gs

projects = gs.dags(max_nodes=8, node_data={"duration": st.integers(1, 9)})


def project_length(tasks, combine=max):
    """When the last task ends. A task starts once the tasks before it have ended."""

    @cache
    def end(task):
        start = combine([0, *map(end, tasks.predecessors(task))])
        return start + tasks.nodes[task]["duration"]

    return max(map(end, tasks))


def longest_chain(tasks):
    chains = (path for task in tasks for path in nx.all_simple_paths(tasks, task, set(tasks)))
    return max(sum(tasks.nodes[task]["duration"] for task in chain) for chain in chains)


@given(projects)
def test_a_project_takes_as_long_as_its_longest_chain(dag):
    tasks = dag.to_networkx()  # The durations become attributes of the nodes.
    assert project_length(tasks) == longest_chain(tasks)


def test_a_scheduler_that_never_works_in_parallel_is_caught_on_three_tasks():
    failing = []

    @settings(derandomize=True, deadline=None, phases=[Phase.generate, Phase.shrink])
    @given(projects)
    def check(dag):
        failing[:] = [dag]  # Hypothesis runs the smallest failure last.
        assert project_length(dag.to_networkx(), combine=sum) == longest_chain(dag.to_networkx())

    with pytest.raises(AssertionError):
        check()
    assert (failing[0].n, failing[0].m) == (3, 2)
