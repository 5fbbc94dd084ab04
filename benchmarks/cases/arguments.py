"""Planted bugs whose input is a graph and something more.

A subject is a function `test(bug, *values)` that asserts. With `bug=False` it runs the correct
code, or makes the true claim, and must always pass. A run is "smallest" if it ends on the fewest
nodes, counted over all graphs of the case, and the other values are simple too.
"""

from collections.abc import Callable
from dataclasses import dataclass

from common import Found, run_given, run_search
from hypothesis import strategies as st

from pytest_randgraph import Graph

CASES = 5000


@dataclass
class Subject:
    name: str
    test: Callable
    strategies: tuple
    nodes: int
    """The fewest nodes of a failing case."""
    every: Callable
    """Yields the values of every case on `n` nodes, for the proof. Numbers, texts and lists take
    a few small values only, so where they matter a comment argues that others are no help."""
    simple: Callable = lambda *values: True
    """Whether the values beside the graph are as simple as Hypothesis would leave them."""
    draws: Callable | None = None
    """Takes `data.draw` and the arguments, and returns more values, drawn inside the test."""

    def fails(self, values, bug=True):
        try:
            self.test(bug, *values)
        except AssertionError:
            return True
        return False


def subject(*strategies, **fields):
    return lambda test: Subject(test.__name__, test, strategies, **fields)


def count_nodes(value):
    """A graph is a `Graph`, or its adjacency as a dict."""
    if isinstance(value, tuple):
        return sum(map(count_nodes, value))
    return value.n if isinstance(value, Graph) else len(value) if isinstance(value, dict) else 0


def hunt(subject, run, cases, seed, bug=True):
    """The shrunk values that fail, or `None`."""

    def test(*values):
        if subject.draws:
            *drawn, data = values
            values = (*drawn, *subject.draws(data.draw, *drawn))
        if subject.fails(values, bug):
            raise Found(values)

    try:
        run([*subject.strategies, *([st.data()] if subject.draws else [])], test, cases, seed)
    except Found as found:
        return found.args[0]
    return None


def measure(subject, seed, peer, cases=CASES):
    """The shrunk case, whether it has the fewest nodes, and whether it is smallest."""
    values = hunt(subject, run_given if peer else run_search, cases, seed)
    if values is None:
        return None, False, False
    nodes = count_nodes(values)
    if nodes < subject.nodes:
        raise ValueError(f"{subject.name}: {values} is below the stated minimum")
    return values, nodes == subject.nodes, nodes == subject.nodes and subject.simple(*values)


def prove(subject):
    """Returns a smallest failing case, having checked that none has fewer nodes."""
    wrong = hunt(subject, run_given, 200, seed=0, bug=False)
    assert wrong is None, f"the correct version fails on {wrong}"
    for n in range(1, subject.nodes + 1):
        for values in subject.every(n):
            if subject.fails(values):
                assert count_nodes(values) == subject.nodes, f"{values} fails too"
                assert not subject.fails(values, bug=False), f"the fix fails on {values}"
                if subject.simple(*values):
                    return values
    raise AssertionError("no simple case of the stated size fails")
