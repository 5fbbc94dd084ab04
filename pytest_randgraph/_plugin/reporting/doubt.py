"""Why the same command may not repeat a failure. A test with such a reason gets no command."""

from __future__ import annotations

from collections.abc import Iterator

import pytest

from ..._graph import call_of
from ..fixtures.seeding import SUPPLY
from ..randomness import COLLECTED_BY_CHANCE, GENERATOR
from ..settings import SETTINGS
from ..setups import SETUPS
from .inputs import Inputs
from .source import calls_of, seeded_by

_NOT_FIXED = "which --randgraph-seed does not fix"
_GENERATOR_TYPES = {"Random", "RandomState", "Generator"}
_SET_UPS = ("cls", "setUp"), ("cls", "setup_method"), ("module", "setup_function")


def doubt_about(item: pytest.Item) -> str | None:
    inputs = Inputs.of(item)
    return next(_other_numbers(item, inputs), None) or next(_other_graphs(item, inputs), None)


def _other_numbers(item: pytest.Item, inputs: Inputs) -> Iterator[str]:
    """The test, or one of its fixtures, drew random numbers of its own."""
    functions = [getattr(getattr(item, owner, None), name, None) for owner, name in _SET_UPS]
    functions.append(getattr(item, "function", None))
    own_calls = [call for function in functions for call in calls_of(function)]
    users = [("the test", item.config.stash[SETUPS].before_item.used_since(item.config), own_calls)]
    for setup in inputs.found:
        name, calls = f"the fixture {setup.definition.argname}", calls_of(setup.definition.func)
        if not setup.is_wide:
            own_calls += calls
        elif type(setup.value).__name__ in _GENERATOR_TYPES:
            yield f"what {name} gives this test depends on the tests before it"
        else:
            users.append((name, setup.chance, list(calls)))
    for name, used, all_calls in users:
        if GENERATOR in used:
            yield "a generator had no integer seed; call it on randgraph or randgraph_factory"
        for call in all_calls:
            if call.is_unrepeatable:
                yield f"{call.place} calls {call.function}, {_NOT_FIXED}"
        for module in sorted(used - seeded_by(all_calls)):
            yield f"{name} drew from {module}, {_NOT_FIXED}"


def _other_graphs(item: pytest.Item, inputs: Inputs) -> Iterator[str]:
    """Nothing was seen to be random, but a graph does not come from the seed alone."""
    config, supplies = item.config, inputs.supplies
    seed = config.stash[SETTINGS].seed_of(item.nodeid)
    if any(supply.run_seed != seed for supply in supplies):
        yield "it shares a fixture with a test that last failed under another seed"
    supplied = {id(graph) for supply in supplies for graph in supply.remembered().values()}
    if config.stash.get(COLLECTED_BY_CHANCE, False):
        for name, graph in inputs.graphs().items():
            if id(graph) not in supplied:
                yield f"{name} may come from random numbers that a module drew as it was imported"
    own = set(map(id, item.stash[SUPPLY].remembered().values() if SUPPLY in item.stash else ()))
    for setup, found in inputs.found.items():
        name, first = setup.definition.argname, setup.first_graphs or {}
        # The test may have put its own graph there, as it would again.
        if set(map(id, found.values())) - own != set(map(id, first.values())) - own:
            yield f"a test has changed the graphs in the fixture {name}"
        is_rebuilt = name in inputs.parameters or all(map(call_of, found.values()))
        if not supplies and not is_rebuilt:
            yield f"the fixture {name} may build another graph next time"
    is_from_fixture = supplies or any(inputs.found.values())
    if not is_from_fixture and not all(map(call_of, inputs.on_instance.values())):
        yield "the test's class may build another graph next time"
