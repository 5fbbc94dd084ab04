"""The graphs that one run of a test was given, and whether another run would get the same."""

from __future__ import annotations

from collections.abc import Mapping

import pytest

from .._graph import Graph, call_of
from .._recording import graphs_in, unused_name
from .chance import COLLECTED_BY_CHANCE, unseeded_calls
from .settings import SETTINGS
from .setups import SETUPS, Setup
from .supply import SUPPLY, Supply


def add_new(graphs: dict[str, Graph], more: Mapping[str, Graph]) -> None:
    """One object is shown once, under the first of its names."""
    known = set(map(id, graphs.values()))
    for name, graph in more.items():
        if id(graph) not in known:
            graphs[unused_name(name, graphs)] = graph


class Inputs:
    def __init__(self, item: pytest.Item) -> None:
        self._item = item
        self._found: dict[Setup, dict[str, Graph]] = {}
        self._on_instance: dict[str, Graph] = {}

    @classmethod
    def of(cls, item: pytest.Item) -> Inputs:
        if INPUTS not in item.stash:
            item.stash[INPUTS] = cls(item)
        return item.stash[INPUTS]

    def look_before_call(self) -> None:
        """The test may rebind its arguments, or take a graph out of a list."""
        self.look_at_new_fixtures()
        self._on_instance = graphs_in({"self": getattr(self._item, "instance", None)})

    def look_at_new_fixtures(self) -> None:
        for setup in self._item.config.stash[SETUPS].used_by(self._item):
            if setup not in self._found:
                self._found[setup] = graphs_in({setup.definition.argname: setup.value})

    @property
    def supplies(self) -> list[Supply]:
        every = [self._item.stash.get(SUPPLY, None), *(setup.supply for setup in self._found)]
        return [supply for supply in every if supply]

    def graphs(self) -> dict[str, Graph]:
        own = self._item.stash.get(SUPPLY, None)
        graphs = {name: made.graph for name, made in own.graphs.items()} if own else {}
        for found in *self._found.values(), self._on_instance:
            add_new(graphs, found)
        for setup in self._found:  # Those that a fixture turned into something else.
            if setup.supply:
                made = setup.supply.graphs.items()
                add_new(graphs, {f"{setup.definition.argname}: {n}": m.graph for n, m in made})
        return graphs

    def doubt(self) -> str | None:
        """Why the same command may give the test other graphs, if there is a sign of that."""
        config, supplies = self._item.config, self.supplies
        seed = config.stash[SETTINGS].seed_of(self._item.nodeid)
        if unseeded_calls() != config.stash[SETUPS].unseeded_calls_before_item or any(
            setup.was_unseeded for setup in self._found
        ):
            return "a generator had no integer seed; call it on randgraph or randgraph_factory"
        if any(supply.run_seed != seed for supply in supplies):
            return "it shares a fixture with a test that last failed under another seed"
        supplied = {id(made.graph) for supply in supplies for made in supply.graphs.values()}
        parameters = getattr(getattr(self._item, "callspec", None), "params", {})
        for setup, found in self._found.items():
            name = setup.definition.argname
            foreign = [graph for graph in found.values() if id(graph) not in supplied]
            if foreign and (setup.used_chance or config.stash.get(COLLECTED_BY_CHANCE, False)):
                return f"{name} may come from random numbers that --randgraph-seed does not fix"
            if not supplies and name not in parameters and not all(map(call_of, foreign)):
                return f"the fixture {name} may build another graph next time"
        if self._on_instance and not supplies and not any(self._found.values()):
            return "the test's class may build another graph next time"
        return None


INPUTS = pytest.StashKey[Inputs]()
