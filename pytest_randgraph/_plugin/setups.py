"""Follows the fixtures that are set up, whoever wrote them and whatever their scope."""

from __future__ import annotations

import sys
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import pytest

from .randomness import Chance

if TYPE_CHECKING:
    from .._graph import Graph
    from .fixtures.seeding import Supply


def graphs_are_loaded() -> bool:
    """Until then no graph exists, and the hooks have nothing to do."""
    return "pytest_randgraph._graph" in sys.modules


@dataclass(eq=False)
class Setup:
    """One setup of a fixture, which lasts until its teardown."""

    definition: pytest.FixtureDef[Any]
    is_wide: bool
    value: object = None
    supply: Supply | None = None
    """The graphs that it took from `randgraph_factory`, if it is wider than one test."""
    chance: set[str] = field(default_factory=set)
    """The sources of randomness that it used, if it is wider than one test."""
    first_graphs: dict[str, Graph] | None = None
    """Those in its value, as the first test got it."""


class Setups:
    """A plugin. It knows the running test, and which fixtures are up."""

    def __init__(self) -> None:
        self.item: pytest.Item | None = None
        self.before_item = Chance.now()
        self.in_progress: list[tuple[Setup, pytest.FixtureRequest]] = []
        self._active: dict[str, dict[pytest.FixtureDef[Any], Setup]] = {}

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        self.item, self.before_item = item, Chance.now()

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(
        self, fixturedef: pytest.FixtureDef[Any], request: pytest.FixtureRequest
    ) -> Generator[None, object, object]:
        __tracebackhide__ = True
        setup = Setup(fixturedef, is_wide=request.scope != "function")
        before = Chance.now() if setup.is_wide else None
        self.in_progress.append((setup, request))
        try:
            setup.value = yield
            return setup.value
        finally:
            self.in_progress.pop()
            if before:  # It counts for each test that uses the fixture, and not just the first.
                setup.chance = before.used_since(request.config)
                self.before_item.skip(before)
            self._active.setdefault(fixturedef.argname, {})[fixturedef] = setup

    def pytest_fixture_post_finalizer(self, fixturedef: pytest.FixtureDef[Any]) -> None:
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
