"""Notices randomness that our seed does not control, so that a replay command can warn of it."""

from __future__ import annotations

import sys
from random import getstate

import pytest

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
