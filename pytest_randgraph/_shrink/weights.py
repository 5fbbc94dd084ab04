"""Moves one weight toward zero."""

import math
from collections.abc import Callable
from typing import Any

from .._graph import is_nan


def simplify(weight: Any, bounds: tuple[Any, Any], accept: Callable[[Any], bool]) -> None:
    """Offer plainer weights within the bounds. The last that `accept` takes is the plainest."""
    low, high = bounds
    goal = min(max(0, low), high)
    whole = math.ceil(goal) if 0 < goal < math.inf else math.floor(goal) if goal > -math.inf else 0
    if low <= whole <= high:
        goal = whole

    def accept_whole(number: int) -> bool:
        return bool(low <= number <= high and accept(type(weight)(number)))

    if not is_nan(weight) and weight == goal:
        return
    if accept_whole(whole) if goal == whole else accept(goal):
        return
    if is_nan(weight) or abs(weight) == math.inf:
        return
    near, far = whole, int(weight)
    if far != weight and not accept_whole(far):
        for digits in range(1, 7):
            shorter = round(weight, digits)
            if shorter == weight or (low <= shorter <= high and accept(shorter)):
                break
        return
    # `near` passes and `far` fails. Doubling the step finds a small answer in few calls.
    step = 1
    while (gap := abs(far - near)) > 1:
        middle = near + min(step, gap // 2) * (1 if far > near else -1)
        if accept_whole(middle):
            far = middle
        else:
            near, step = middle, 2 * step
