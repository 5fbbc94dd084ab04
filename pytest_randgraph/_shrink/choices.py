"""Shrinks the choices of a case that are not graphs: its lists, numbers, strings and picks.

The passes know nothing of strategies. They delete spans, which shortens lists; put a part in place
of the whole, which flattens recursive values; move single choices toward the simplest; move two
numbers at once, where only their sum or difference matters; and sort. Each proposes a list of
choices, and a tape makes a valid case of it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, Protocol

from .._sampling import (
    CLOSE,
    OPEN,
    PRIMITIVES,
    Booleans,
    Case,
    Choice,
    Floats,
    Integers,
    Span,
    Strings,
    repeated_spans,
    spans,
)

Accept = Callable[[Any], bool]
# A test of `value % 7`, or distinct labels, defeat bisection. So the first few are all tried.
_SIMPLEST_FEW = 8
# Only numbers that are drawn this close to each other are moved together.
_PAIR_DISTANCE = 3
_SIMPLIFIED = (*PRIMITIVES, "node", "edge")


class Best(Protocol):
    """The best case so far. `attempt` adopts a candidate that is simpler and still fails."""

    case: Case

    def attempt(self, case: Case, /) -> bool: ...


def complexity(case: Sequence[Choice]) -> tuple[int, list[Any]]:
    """Fewer choices are simpler, and then simpler ones, the earliest first."""
    keys = [_complexity(choice) for choice in case if choice.kind != OPEN and choice.kind != CLOSE]
    return len(keys), keys


def _complexity(choice: Choice) -> tuple[Any, ...]:
    kind, value, options = choice
    if kind in PRIMITIVES:
        return kind, options.complexity(value)
    return (kind, list(map(abs, value[1]))) if kind in ("node", "edge") else (kind,)


def delete_spans(best: Best) -> None:
    """From each list, large pieces first."""
    groups, index = repeated_spans(best.case), 0
    while index < len(groups):
        size, start = len(groups[index]), 0
        while size and index < len(groups):
            piece = groups[index][start : start + size]
            if not piece:
                size, start = size // 2, 0
            elif any(map(best.attempt, _without(best.case, groups[index], piece))):
                groups = repeated_spans(best.case)
            else:
                start += size
        index += 1


def _without(case: Case, group: list[Span], piece: list[Span]) -> Iterator[Case]:
    """If an earlier integer may be the length of the list, also with that one lowered."""
    stops, starts = [0, *(span.stop for span in piece)], [span.start for span in piece]
    kept = [choice for a, b in zip(stops, [*starts, None], strict=True) for choice in case[a:b]]
    yield kept
    for position, (kind, value, _) in enumerate(case[: group[0].start]):
        if kind == "integer" and len(piece) <= value in (len(group), len(group) - 1):
            yield _replaced(kept, [position], value - len(piece))


def simplify_choices(best: Best) -> None:
    _replace_spans(best)
    for group in equal_groups([repr(c[:2]) if c.kind in _SIMPLIFIED else None for c in best.case]):
        if _are_alike(best.case, group):
            _simplify_group(best, group)
    _move_pairs(best)
    _sort_spans(best)


def equal_groups(keys: Sequence[object]) -> list[list[int]]:
    """The positions to change at once: equal values together, since a tie may be the cause, and
    then each one alone. None stands for a position to leave out."""
    ties: dict[object, list[int]] = {}
    for position, key in enumerate(keys):
        if key is not None:
            ties.setdefault(key, []).append(position)
    singles = [[position] for position, key in enumerate(keys) if key is not None]
    return [group for group in ties.values() if len(group) > 1] + singles


def _are_alike(case: Case, group: list[int]) -> bool:
    """An earlier change may have moved the choices."""
    return group[-1] < len(case) and len({case[position].kind for position in group}) == 1


def _replaced(case: Case, group: list[int], value: Any) -> Case:
    changed = list(case)
    for position in group if group[-1] < len(case) else ():
        changed[position] = case[position]._replace(value=value)
    return changed


def _simplify_group(best: Best, group: list[int]) -> None:
    kind, value, options = best.case[group[0]]

    def accept(simpler: Any) -> bool:
        return _are_alike(best.case, group) and best.attempt(_replaced(best.case, group, simpler))

    if kind in PRIMITIVES:
        simplify(options, value, accept)
    elif kind == "node":
        any(accept((None, (node,))) for node in range(min(value[1][0], _SIMPLEST_FEW)))
    elif kind == "edge":
        accept((0, (None, None)))  # No edge has these ends, so the tape takes the first.


def _replace_spans(best: Best) -> None:
    """Each by nothing, which replays as the simplest value, or by a like span inside it."""
    index = 0
    while index < len(every := sorted(spans(case := best.case))):
        start, stop, label, _ = every[index]
        inner = [s for s in every[index + 1 :] if s.stop < stop and s.label == label]
        parts = [case[span.start : span.stop] for span in inner]
        content = case[start:stop]
        if complexity(content)[0] > 1 and all(choice.kind != "graph" for choice in content):
            parts.insert(0, [content[0], content[-1]])
        if not any(best.attempt(case[:start] + part + case[stop:]) for part in parts):
            index += 1


def _move_pairs(best: Best) -> None:
    """Lower one integer, and move a later one by as much in either direction."""
    positions = [i for i, choice in enumerate(best.case) if choice.kind == "integer"]
    for index, first in enumerate(positions):
        for second in positions[index + 1 : index + 1 + _PAIR_DISTANCE]:
            for direction in 1, -1:
                case = best.case
                if _are_alike(case, [first, second]) and case[first].kind == "integer":
                    move = partial(_move_pair, best, case, first, second, direction)
                    _, value, options = case[first]
                    if value != options.simplest and move(value - _sign(value - options.simplest)):
                        move(options.simplest) or _bisect(options.simplest, value, move)


def _move_pair(best: Best, case: Case, first: int, second: int, direction: int, to: int) -> bool:
    other = case[second].value + direction * (to - case[first].value)
    changed = _replaced(_replaced(case, [first], to), [second], other)
    return case[second].options.has(other) and best.attempt(changed)


def _sort_spans(best: Best) -> None:
    """A bubble sort of each list, the simplest first."""
    for group in repeated_spans(best.case):
        for a, b in pairwise(group):
            case = best.case
            first, second = case[a.start : a.stop], case[b.start : b.stop]
            has_graph = any(choice.kind == "graph" for choice in first + second)
            if not has_graph and complexity(second + first) < complexity(first + second):
                between = case[a.stop : b.start]
                if best.attempt(case[: a.start] + second + between + first + case[b.stop :]):
                    return _sort_spans(best)
    return None


def simplify(options: Any, value: Any, accept: Accept) -> None:
    """Offers simpler members of a primitive set. The last that is accepted is the simplest."""

    def offer(simpler: Any) -> bool:
        return options.has(simpler) and accept(simpler)

    if options.complexity(value) == options.complexity(options.simplest) or offer(options.simplest):
        return
    if not isinstance(options, Booleans):
        _SIMPLIFIERS[type(options)](options, value, offer)


def _sign(number: float) -> int:
    return 1 if number > 0 else -1


def _bisect(near: int, far: int, accept: Accept) -> int:
    """`near` is refused and `far` accepted. Doubling the step finds a near answer in few calls."""
    step = 1
    while (gap := abs(far - near)) > 1:
        middle = near + min(step, gap // 2) * _sign(far - near)
        if accept(middle):
            far = middle
        else:
            near, step = middle, min(step * (2 if step < 2**16 else step), gap)
    return far


def _integer(options: Integers, value: int, offer: Accept) -> None:
    goal = options.simplest
    near = [goal + sign * step for step in range(1, _SIMPLEST_FEW) for sign in (1, -1)]
    near = [x for x in near if options.has(x) and options.complexity(x) < options.complexity(value)]
    if any(map(offer, near[:_SIMPLEST_FEW])):
        return
    if value < goal and offer(2 * goal - value):
        value = 2 * goal - value
    value = _bisect(goal, value, offer)
    for stride in 2, 3, 5, 10:  # A filter may keep only every second number, or every tenth.
        step, count = stride * _sign(value - goal), abs(value - goal) // stride
        if count and offer(value - step):
            base = value - count * step
            value = base + step * _bisect(-1, count - 1, partial(_strided, offer, base, step))
    if value > goal:
        offer(2 * goal - value + 1)


def _strided(offer: Accept, base: int, step: int, count: int) -> bool:
    return offer(base + count * step)


def _float(options: Floats, value: float, offer: Accept) -> None:
    if not math.isfinite(value):
        sign = -1 if value < 0 else 1
        finite = (x for x in (1.0, -1.0, 1e18 * sign, 1.7976931348623157e308 * sign) if offer(x))
        if (found := next(finite, None)) is None:
            offer(math.inf) or offer(-math.inf)
            return
        value = found
    if value < 0 and offer(-value):
        value = -value
    wholes = [math.trunc(value), math.trunc(value) + _sign(value)]
    whole = int(value) if value.is_integer() else next((k for k in wholes if offer(float(k))), None)
    if whole is not None:
        goal = Integers(goal=int(options.simplest))
        _integer(goal, whole, lambda k: float(k) != whole and offer(float(k)))
        return
    shorter = [0.5, 1.5, *(float(f"{value:.{digits}g}") for digits in range(1, 16))]
    any(offer(x) for x in shorter if options.complexity(x) < options.complexity(value))


def _string(options: Strings, value: str, offer: Accept) -> None:
    def adopt(simpler: str) -> bool:
        nonlocal value
        if is_accepted := offer(simpler):
            value = simpler
        return is_accepted

    def put(group: list[int], index: int) -> bool:
        new = options.character(index)
        return adopt("".join(new if i in group else old for i, old in enumerate(value)))

    size = len(value)
    while size:
        start = 0
        while start < len(value):
            start += 0 if adopt(value[:start] + value[start + size :]) else size
        size //= 2
    for group in equal_groups(value):
        index = options.index_of(value[group[0]])
        # ASCII is tried in full, since what a test cares for there is scattered over it.
        if not any(map(partial(put, group), range(min(index, 128 if len(value) < 4 else 8)))):
            _bisect(min(index, 8) - 1, index, partial(put, group))
    if (ordered := "".join(sorted(value, key=options.index_of))) != value:
        offer(ordered)


_SIMPLIFIERS: dict[type, Callable[[Any, Any, Accept], None]] = {
    Integers: _integer,
    Floats: _float,
    Strings: _string,
}
