"""The graphs that one run of a test was given."""

from __future__ import annotations

import unittest
from collections.abc import Mapping
from typing import Any

import pytest

from ..._graph import Graph
from ..._recording import (
    forget_examples,
    graphs_in,
    unused_name,
)
from ..fixtures.seeding import SUPPLY, Supply
from ..setups import SETUPS, Setup


def add_new(graphs: dict[str, Graph], more: Mapping[str, Graph]) -> None:
    """One object is shown once, under the first of its names."""
    known = set(map(id, graphs.values()))
    for name, graph in more.items():
        if id(graph) not in known:
            graphs[unused_name(name, graphs)] = graph


class Inputs:
    """It looks before the call, since a test may rebind an argument or empty a list."""

    def __init__(self, item: pytest.Item) -> None:
        self._item = item
        self.found: dict[Setup, dict[str, Graph]] = {}
        """The graphs in the value of each fixture that the test uses."""
        self._on_instance: dict[str, Graph] = {}

    @classmethod
    def of(cls, item: pytest.Item) -> Inputs:
        if INPUTS not in item.stash:
            item.stash[INPUTS] = cls(item)
        return item.stash[INPUTS]

    def look_before_call(self) -> None:
        self._look()
        if isinstance(instance := getattr(self._item, "instance", None), unittest.TestCase):
            self._look_after_set_up(instance)

    def _look_after_set_up(self, case: Any) -> None:
        """Unlike a fixture, `setUp` runs within the call."""

        def set_up() -> object:
            __tracebackhide__ = True
            del case.setUp
            try:
                return case.setUp()  # Twisted's may return a `Deferred`.
            finally:
                self._look()

        vars(case).setdefault("setUp", set_up)

    def _look(self) -> None:
        self._look_at_new_fixtures()
        if (instance := getattr(self._item, "instance", None)) is not None:
            self._on_instance = graphs_in({"self": instance})

    def _look_at_new_fixtures(self) -> None:
        for setup in self._item.config.stash[SETUPS].used_by(self._item):
            if setup not in self.found:
                # A shared value may be a huge data set. If it had no graph, once is enough.
                self.found[setup] = {} if setup.first_graphs == {} else self._search(setup)
                if setup.first_graphs is None:
                    setup.first_graphs = self.found[setup]

    def look_after_failure(self) -> None:
        """A shared value that had no graph may have been given one since."""
        for setup, found in self.found.items():
            if setup.is_wide and not found:
                self.found[setup] = self._search(setup)
        self._look_at_new_fixtures()

    @staticmethod
    def _search(setup: Setup) -> dict[str, Graph]:
        return graphs_in({setup.definition.argname: setup.value})

    @property
    def _parameters(self) -> dict[str, object]:
        """The values from `parametrize`, and the `params` of fixtures."""
        return getattr(getattr(self._item, "callspec", None), "params", {})

    @property
    def supplies(self) -> list[Supply]:
        every = [self._item.stash.get(SUPPLY, None), *(setup.supply for setup in self.found)]
        return [supply for supply in every if supply]

    def graphs(self) -> dict[str, Graph]:
        """A fixture that overrides one of ours keeps the name, since the test gets its value."""
        graphs: dict[str, Graph] = {}
        own = self._item.stash.get(SUPPLY, None)
        for name, graph in own.remembered().items() if own else ():
            values = (found[name] for found in self.found.values() if name in found)
            is_overridden = next(values, graph) is not graph
            graphs[name + " (overridden)" * is_overridden] = graph
        for found in *self.found.values(), self._on_instance:
            add_new(graphs, found)
        # Those that a fixture turned into something else.
        for name, value in self._parameters.items():
            if not any(setup.value is value for setup in self.found):
                add_new(graphs, graphs_in({f"{name}: request.param": value}))
        for setup in self.found:
            if setup.supply:
                made = setup.supply.remembered().items()
                add_new(graphs, {f"{setup.definition.argname}: {n}": graph for n, graph in made})
        return graphs


INPUTS = pytest.StashKey[Inputs]()


def forget(item: pytest.Item) -> None:
    """Items live to the end of the run. Their graphs need not."""
    keys: list[pytest.StashKey[Any]] = [INPUTS, SUPPLY]
    for key in keys:
        if key in item.stash:
            del item.stash[key]
    forget_examples()
