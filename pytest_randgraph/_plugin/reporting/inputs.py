"""The graphs that one run of a test was given."""

from __future__ import annotations

from collections.abc import Mapping

import pytest

from ..._graph import Graph
from ..._recording import graphs_in, unused_name
from ..fixtures.seeding import SUPPLY, Supply
from ..setups import SETUPS, Setup


def add_new(graphs: dict[str, Graph], more: Mapping[str, Graph]) -> None:
    """One object is shown once, under the first of its names."""
    known = set(map(id, graphs.values()))
    for name, graph in more.items():
        if id(graph) not in known:
            graphs[unused_name(name, graphs)] = graph


class Inputs:
    def __init__(self, item: pytest.Item) -> None:
        self._item = item
        self.found: dict[Setup, dict[str, Graph]] = {}
        """The graphs in the value of each fixture that the test uses."""
        self.on_instance: dict[str, Graph] = {}

    @classmethod
    def of(cls, item: pytest.Item) -> Inputs:
        if INPUTS not in item.stash:
            item.stash[INPUTS] = cls(item)
        return item.stash[INPUTS]

    def look_before_call(self) -> None:
        """The test may rebind its arguments, or take a graph out of a list."""
        self.look_at_new_fixtures()
        if (instance := getattr(self._item, "instance", None)) is not None:
            self.on_instance = graphs_in({"self": instance})

    def look_at_new_fixtures(self) -> None:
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
        self.look_at_new_fixtures()

    @staticmethod
    def _search(setup: Setup) -> dict[str, Graph]:
        return graphs_in({setup.definition.argname: setup.value})

    @property
    def parameters(self) -> dict[str, object]:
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
        for found in *self.found.values(), self.on_instance:
            add_new(graphs, found)
        # Those that a fixture turned into something else.
        for name, value in self.parameters.items():
            if not any(setup.value is value for setup in self.found):
                add_new(graphs, graphs_in({f"{name}: request.param": value}))
        for setup in self.found:
            if setup.supply:
                made = setup.supply.remembered().items()
                add_new(graphs, {f"{setup.definition.argname}: {n}": graph for n, graph in made})
        return graphs


INPUTS = pytest.StashKey[Inputs]()
