"""The rules that weigh a shape's edges. Every rule is frozen.

A rule works in integers, whatever the range: it puts each edge on a level from 0, the lowest
weight, to `Scale.top`, the highest. It sees the edges sorted along the shape.
"""

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._seeded import Ints, Stream

# The sum of a few levels must fit in 64 bits.
_MOST_INTEGER_LEVELS = 10**18
# Not a power of two, or sums of the weights from 0.0 to 1.0 would never be rounded.
_FLOAT_LEVELS = 10**12


class Scale:
    """Evenly spaced levels from `low` to `high`, which are two ints or two floats."""

    def __init__(self, low: float, high: float) -> None:
        self._low, self._high = low, high
        width = Fraction(high) - Fraction(low)
        self.top = min(int(width), _MOST_INTEGER_LEVELS) if type(low) is int else _FLOAT_LEVELS
        # How many levels it takes to outweigh one more edge of the lowest weight.
        lowest = ceil(Fraction(max(low, 0)) / width * self.top) if width else 0
        self.above_lowest = min(lowest, self.top) + 1

    def weights(self, levels: Ints) -> NDArray[Any] | tuple[int, ...]:
        low, high = self._low, self._high
        if isinstance(low, int) and isinstance(high, int):
            if high - low == self.top and low >= -(2**63) and high < 2**63:
                return levels + low
            width, top = high - low, max(self.top, 1)
            return tuple([low + level * width // top for level in levels.tolist()])
        with np.errstate(over="ignore", under="ignore"):
            half = (high / 2 - low / 2) * (levels / self.top)  # `high - low` may overflow.
            return np.where(levels == self.top, high, np.minimum(low + half + half, high))


Rule = Callable[[Ints, Scale, Stream], Ints]


def _skipped(edges: Ints) -> Ints:
    """How many nodes each edge passes by. An edge that passes any is a short cut."""
    spans: Ints = np.abs(edges[:, 1] - edges[:, 0])
    return spans - 1


def random(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    return stream.integers(scale.top + 1, len(edges))


def _lowest(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    return np.zeros(len(edges), np.int64)


def _highest(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    return np.full(len(edges), scale.top, np.int64)


def _spread(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    """Every power of two is about as likely a magnitude as any other."""
    shifts = stream.integers(max(scale.top.bit_length(), 1), len(edges))
    return random(edges, scale, stream) >> shifts


def _rising(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    ranks, last = np.arange(len(edges), dtype=np.int64), max(len(edges) - 1, 1)
    whole, rest = divmod(scale.top, last)  # `ranks * top // last` would overflow.
    return ranks * whole + ranks * rest // last


def _falling(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    return scale.top - _rising(edges, scale, stream)


def _detour(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    """A short cut costs just more than any way round it, as far as the range allows.

    Half the range is added to each edge of the target. So a search that stops there sees all else
    first, and a queue that is steered by its average distance is misled.
    """
    most = scale.top // scale.above_lowest + 1
    levels: Ints = np.minimum(_skipped(edges), most) * scale.above_lowest
    is_target = edges == edges.max(initial=0)
    levels[is_target[:, 0] | is_target[:, 1]] += scale.top // 2
    return np.minimum(levels, scale.top)


def _countdown(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    """The later a short cut starts, the cheaper the trip. Other edges cost the least.

    Unlike `_detour`, this still misleads when the range is much narrower than the graph is long.
    """
    most = scale.top // scale.above_lowest + 1
    saving = np.minimum(np.minimum(edges[:, 0], edges[:, 1]), most) * scale.above_lowest
    return np.where(_skipped(edges) > 0, np.maximum(scale.top - saving, 0), 0)


def _tolls(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    """Short cuts have random weights, and the other edges the lowest."""
    return np.where(_skipped(edges) > 0, random(edges, scale, stream), 0)


def _halving(edges: Ints, scale: Scale, stream: Stream) -> Ints:
    """Each short cut costs half of the one before, over and over. Other edges cost the least.

    Avoiding one short cut then saves more than avoiding all that follow it, so a search that
    corrects the later ones first counts through all their subsets.
    """
    is_shortcut = _skipped(edges) > 0
    shifts = (is_shortcut.cumsum() - 1) % max(scale.top.bit_length(), 1)
    return np.where(is_shortcut, scale.top >> shifts, 0)


RULES: dict[str, Rule] = {
    "lowest": _lowest,
    "highest": _highest,
    "spread": _spread,
    "rising": _rising,
    "falling": _falling,
    "detour": _detour,
    "countdown": _countdown,
    "tolls": _tolls,
    "halving": _halving,
}
