"""Notices randomness that our seed does not control, which a replay command cannot repeat."""

from __future__ import annotations

import sys
from random import getstate
from typing import NamedTuple

import pytest

# Where numpy's global generator stands once it is imported, which is no use of it.
_UNUSED_POSITION = 623
GENERATOR = "a generator"


def _unseeded_calls() -> int:
    # A run without graphs must not import the module that counts.
    counter = sys.modules.get("pytest_randgraph._recording")
    return counter.unseeded_calls() if counter else 0


def _numpy_position() -> object:
    try:
        return sys.modules["numpy.random"].get_state(legacy=False)["state"].get("pos")
    except Exception:  # It is not imported, or a test has put a mock in its place.
        return _UNUSED_POSITION


class Chance(NamedTuple):
    """The state of each source of randomness that we can see, at one moment."""

    states: dict[str, object]

    @classmethod
    def now(cls) -> Chance:
        own = {GENERATOR: _unseeded_calls()}
        return cls({**own, "random": getstate(), "numpy.random": _numpy_position()})

    def used_since(self, config: pytest.Config) -> set[str]:
        """Which of an unseeded `GENERATOR`, `random` and `numpy.random` have been used."""
        now = self.now().states
        used = {source for source, state in self.states.items() if state != now[source]}
        # pytest-randomly seeds the global generators, and the command carries its seed.
        has_seed = isinstance(config.getoption("randomly_seed", None), int)
        is_seeded = has_seed and config.getoption("randomly_reset_seed", True)
        return used & {GENERATOR} if is_seeded else used

    def skip(self, start: Chance) -> None:
        """Leave out what has been used since `start`, which is a later moment than this one."""
        for source, state in self.now().states.items():
            if self.states[source] == start.states[source]:
                self.states[source] = state


AT_START = pytest.StashKey[Chance]()
COLLECTED_BY_CHANCE = pytest.StashKey[bool]()
"""Whether any module drew at random as it was imported. Any other may use what it drew."""
