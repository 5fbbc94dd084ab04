"""Runs graphs until one fails."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from time import monotonic
from typing import TypeVar

from .._graph import Graph
from .._running import Budget, Discard, Failure, Target
from .._util import Progress

# A search is worthless if it may use fewer graphs than this, and says so after this many tries.
_LEAST_SHARE = 0.01
_ENOUGH_TO_JUDGE = 20_000
_SPARE_FRAMES = 20

_Result = TypeVar("_Result")


@dataclass
class Tally:
    """What a hunt has done so far."""

    accepted: int = 0
    discarded: int = 0
    current: Graph | None = None
    """The graph of the latest call."""

    @property
    def is_starved(self) -> bool:
        return self.accepted <= _LEAST_SHARE * (self.accepted + self.discarded)


class Guarded(Target):
    """Discards the graphs for which `where` is false, and hands the others to `inner`."""

    def __init__(self, inner: Target, where: Callable[[Graph], object]) -> None:
        self._inner = inner
        self._where = where

    def run(self, graph: Graph, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        if not self._where(graph):
            raise Discard
        return self._inner.run(graph, seconds)


def on_deeper_stack(call: Callable[[], _Result], frames: int = _SPARE_FRAMES) -> _Result:
    """The shrinker stops at a graph that only just overflows the stack, and its own frames count.

    So every other call is made with more frames on the stack, or that graph would seem to pass.
    """
    __tracebackhide__ = True
    return on_deeper_stack(call, frames - 1) if frames else call()


def hunt(
    graphs: Iterable[Graph], target: Target, budget: Budget, timeout: float, tally: Tally
) -> Failure | None:
    """The first failure, whose graph is then `tally.current`. A discard is not spent as a call.

    It always tries one graph, and stops early if nearly all are discarded.
    """
    __tracebackhide__ = True
    seconds = math.ceil(min(budget.seconds_left, 1e9))
    start, shown = monotonic(), 0
    with Progress(seconds, "seconds of search") as progress:
        for graph in target.ahead(iter(graphs)):
            tally.current = graph
            try:
                failure = target.run(graph, timeout)
            except Discard:
                tally.discarded += 1
                if tally.discarded >= _ENOUGH_TO_JUDGE and tally.is_starved:
                    break
            else:
                tally.accepted += 1
                if failure is not None:
                    return failure
                budget.spend()
            if budget.is_spent:
                break
            if (passed := int(monotonic() - start)) > shown:
                progress.advance(passed - shown)
                shown = passed
    return None
