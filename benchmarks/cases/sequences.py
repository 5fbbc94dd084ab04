"""Planted bugs in structures that follow a changing graph.

A subject is a class. It is built from the start graph, and has a method for each of its edits.
A query is a method too: it gets the current graph's adjacency and some nodes, and asserts that
the structure's answer is right. With `bug=False` it must always pass. No subject depends on the
order of the start's edges. The size of a case is its nodes (those of the start, and those added),
and then its steps, with the queries.
"""

import pickle
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from common import Found, run_search
from hypothesis import strategies as st
from machine import EDITS, Model, run_machine

from pytest_randgraph import strategies as gs

SECONDS = 2


@dataclass
class Subject:
    name: str
    structure: type
    family: st.SearchStrategy
    queries: dict
    """How many nodes each query takes."""
    smallest: tuple
    """The fewest nodes of a failing case, and the fewest steps on so many."""
    starts: Callable
    """Yields every start on `n` nodes, for the proof."""
    member: Callable = lambda out: True
    """Whether a simple graph is in the family. Only the state machine and the proof need it."""

    @property
    def edits(self):
        return tuple(name for name in EDITS if hasattr(self.structure, name))

    def step_fails(self, structure, name, args, adjacency):
        """Takes one step. Only a query calls `adjacency`, so an edit builds no graph."""
        if name not in self.queries:
            getattr(structure, name)(*args)
            return False
        try:
            getattr(structure, name)(adjacency(), *args)
        except AssertionError:
            return True
        return False


def subject(family, **fields):
    return lambda structure: Subject(structure.__name__, structure, family, **fields)


def edit_sequences(subject):
    queries = {
        name: gs.nodes() if count == 1 else st.tuples(*[gs.nodes()] * count)
        for name, count in subject.queries.items()
    }
    return gs.edit_sequences(subject.family, edits=subject.edits, queries=queries)


class OutOfTime(KeyboardInterrupt):
    """Ends a run. Neither `@search` nor Hypothesis takes an interrupt for a failure."""


class Clock:
    """Counts CPU seconds until the first failure. Shrinking then takes what it needs."""

    def __init__(self, seconds):
        self.deadline = time.process_time() + seconds

    def check(self):
        if self.deadline and time.process_time() > self.deadline:
            raise OutOfTime

    def fail(self, start, steps):
        self.deadline = None
        raise Found(start, steps)


def _run_search(subject, clock, seed):
    def test(sequence):
        clock.check()
        structure = subject.structure(sequence.start, bug=True)
        for step in sequence:
            if subject.step_fails(
                structure, step.name, step.args, lambda step=step: step.graph.adjacency()
            ):
                clock.fail(sequence.start, [(each.name, *each.args) for each in sequence])

    run_search([edit_sequences(subject)], test, 10**9, seed)


def _size(start, steps):
    return start.n + sum(name == "add_node" for name, *_ in steps), len(steps)


def measure(subject, seed, peer, seconds=SECONDS):
    """The shrunk case, whether it has the fewest nodes, and whether the fewest steps too."""
    try:
        with suppress(OutOfTime):
            (run_machine if peer else _run_search)(subject, Clock(seconds), seed)
    except Found as found:
        size = _size(*found.args)
        if size < subject.smallest:
            raise ValueError(f"{subject.name}: {found} is below the stated minimum") from None
        return found.args, size[0] == subject.smallest[0], size == subject.smallest
    return None, False, False


def _shortest_failure(subject, nodes, max_steps):
    """Breadth first through the states of the structure, on at most `nodes` nodes in all."""
    sizes = range(1, nodes + 1) if "add_node" in subject.edits else [nodes]
    level = [
        (start, [], Model.of(start), pickle.dumps(vars(subject.structure(start, bug=True))))
        for n in sizes
        for start in subject.starts(n)
    ]
    seen, structure = set(), object.__new__(subject.structure)
    for left in reversed(range(max_steps)):
        states, level = level, []
        for start, steps, model, state in states:
            moves = [
                ((name, *args), model)
                for name, count in subject.queries.items()
                for args in product(model.out, repeat=count)
            ]
            if left:  # Only a query fails, so the last step is one.
                moves += model.every_edit(subject.edits, subject.member, nodes)
            for step, after in moves:
                structure.__dict__ = pickle.loads(state)
                if subject.step_fails(structure, step[0], step[1:], after.adjacency):
                    return start, [*steps, step]
                if left and (key := (after.key(), pickle.dumps(vars(structure)))) not in seen:
                    seen.add(key)
                    level.append((start, [*steps, step], after, key[1]))
    return None


def prove(subject):
    """Returns a smallest failing case. Fewer nodes are tried with up to two more steps."""
    with suppress(OutOfTime):
        run_machine(subject, Clock(SECONDS), seed=0, bug=False)
    nodes, steps = subject.smallest
    for n in range(1, nodes):
        smaller = _shortest_failure(subject, n, steps + 2)
        assert smaller is None, f"{smaller} fails too"
    case = _shortest_failure(subject, nodes, steps)
    assert case and _size(*case) == subject.smallest, f"the shortest failure is {case}"
    return case
