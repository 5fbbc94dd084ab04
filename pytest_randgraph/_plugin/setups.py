"""The running test, and the fixtures that are set up, by anyone and of any scope.

It also notices randomness that our seed does not control, so that a replay command can warn of it.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from random import getstate
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from .._graph import Graph
    from .._search_context import SearchContext
    from .fixtures.seeding import Supply


def graphs_are_loaded() -> bool:
    """Until then no graph exists, and the hooks have nothing to do."""
    return "pytest_randgraph._graph" in sys.modules


def may_get_graphs(item: pytest.Item) -> bool:
    """Our other fixtures load the graphs as their tests are collected."""
    return graphs_are_loaded() or "randgraph_factory" in getattr(item, "fixturenames", ())


class Setup:
    """One setup of a fixture, which lasts until its teardown. A wide one outlives its test."""

    value: object = None
    supply: Supply | None = None
    """The graphs that it took from `randgraph_factory`, if it is wide."""
    randomness: Sequence[str] = ()
    """The sources of random numbers that it used, if it is wide."""
    first_graphs: dict[str, Graph] | None = None
    """Those in its value, as the first test got it."""

    def __init__(self, definition: pytest.FixtureDef[Any], is_wide: bool) -> None:
        self.definition, self.is_wide = definition, is_wide


class Setups:
    """One for each run. `hooks` keeps it up to date."""

    def __init__(self) -> None:
        self.item: pytest.Item | None = None
        self.is_calling = False
        """Whether the test function is running."""
        self.search_context: SearchContext | None = None
        self.before_item: dict[str, object] | None = None
        """The random states before the test's own code ran. `None` if it cannot get a graph."""
        self.collection_randomness: Sequence[str] = ()
        self.in_progress: list[tuple[Setup, pytest.FixtureRequest]] = []
        self.at_start = random_states()
        self._active: dict[str, dict[pytest.FixtureDef[Any], Setup]] = {}

    def begin(self, item: pytest.Item) -> None:
        self.item, self.before_item, self.search_context = item, None, None

    def watch_item(self) -> None:
        """Copying the states costs a trivial test over 1%, so it waits until there is a reason."""
        self.before_item = self.before_item or random_states()

    def finish(self, setup: Setup) -> None:
        """The last one in progress is now up, or has failed."""
        self.in_progress.pop()
        self._active.setdefault(setup.definition.argname, {})[setup.definition] = setup

    def drop(self, fixturedef: pytest.FixtureDef[Any]) -> None:
        self._active.get(fixturedef.argname, {}).pop(fixturedef, None)

    def used_by(self, item: pytest.Item) -> list[Setup]:
        """The fixtures that this test has asked for so far, directly or not."""
        values = getattr(item, "funcargs", None) or {}
        request = values.get("request")  # Only it knows of those from `getfixturevalue`.
        used = []
        for name in getattr(request or item, "fixturenames", ()):
            # Fixtures of one name may be up for other tests. An override is set up after its base.
            is_overridden = False
            for setup in reversed(self._active.get(name, {}).values()):
                if is_overridden or values.get(name, setup.value) is setup.value:
                    used.append(setup)
                    is_overridden = name in setup.definition.argnames
                    if not is_overridden:
                        break
        return used


SETUPS = pytest.StashKey[Setups]()


# Where numpy's global generator stands once it is imported, which is no use of it.
_UNUSED_POSITION = 623
_OURS = "a generator without an integer seed"


def _numpy_position() -> object:
    try:
        return sys.modules["numpy.random"].get_state(legacy=False)["state"].get("pos")
    except Exception:  # It is not imported, or a test has put a mock in its place.
        return _UNUSED_POSITION


def random_states() -> dict[str, object]:
    """The state of each source of randomness that we can see, by its name in a report."""
    recording = sys.modules.get("pytest_randgraph._recording")  # Not imported for this alone.
    return {
        _OURS: recording.unseeded_calls() if recording else 0,
        "random": getstate(),
        "numpy.random": _numpy_position(),
    }


def used_since(before: dict[str, object], config: pytest.Config) -> list[str]:
    """The sources whose state has changed. Seeding one looks the same as drawing from it."""
    now = random_states()
    # pytest-randomly seeds the global generators, and the command carries its seed.
    has_seed = isinstance(config.getoption("randomly_seed", None), int)
    is_seeded = has_seed and config.getoption("randomly_reset_seed", True)
    return [
        name for name in before if before[name] != now[name] and (name == _OURS or not is_seeded)
    ]
