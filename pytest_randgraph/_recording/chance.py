"""Notices randomness that no seed of ours controls. A replay command cannot repeat it."""

from __future__ import annotations

import random
import sys
from typing import NamedTuple

# Where numpy's global generator stands after its import, which is no use of it.
_UNUSED_POSITION = 623

_unseeded_calls = 0


class ChanceMark(NamedTuple):
    """If two marks differ, something drew at random between them."""

    unseeded_calls: int
    global_states: int


def note_unseeded_call() -> None:
    global _unseeded_calls
    _unseeded_calls += 1


def chance_mark() -> ChanceMark:
    numpy_random = sys.modules.get("numpy.random")
    position = numpy_random.get_state(legacy=False)["state"].get("pos") if numpy_random else None
    moved = None if position == _UNUSED_POSITION else position
    return ChanceMark(_unseeded_calls, hash((random.getstate(), moved)))
