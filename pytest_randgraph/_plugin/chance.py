"""Notices randomness that our seed does not control, which a replay command cannot repeat."""

from __future__ import annotations

import random
import sys
from typing import NamedTuple

import pytest

# Where numpy's global generator stands once it is imported, which is no use of it.
_UNUSED_POSITION = 623


def unseeded_calls() -> int:
    # A run without graphs must not import the module that counts.
    counter = sys.modules.get("pytest_randgraph._recording.unseeded")
    return counter.unseeded_calls() if counter else 0


def _global_states() -> int:
    get_state = getattr(sys.modules.get("numpy.random"), "get_state", None)
    position = get_state(legacy=False)["state"].get("pos") if get_state else _UNUSED_POSITION
    return hash((random.getstate(), position))


class Chance(NamedTuple):
    """The state of the sources of randomness that we can see, at one moment."""

    calls: int
    states: int

    @classmethod
    def now(cls) -> Chance:
        return cls(unseeded_calls(), _global_states())

    def has_moved(self, config: pytest.Config) -> bool:
        """Whether an unseeded generator, `random` or `numpy.random` has been used since."""
        now = self.now()
        # pytest-randomly seeds the global generators, and the command carries its seed.
        is_seeded = isinstance(config.getoption("randomly_seed", None), int)
        return now.calls != self.calls or (now.states != self.states and not is_seeded)


AT_START = pytest.StashKey[Chance]()
COLLECTED_BY_CHANCE = pytest.StashKey[bool]()
"""Whether any module drew at random as it was imported. Any other may use what it drew."""
