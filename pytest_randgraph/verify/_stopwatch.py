"""Measures the CPU time of one call, and cuts off a call that runs away."""

import gc
import math
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from functools import wraps
from itertools import count, pairwise
from typing import NamedTuple

from .._graph import Graph
from .._running import Alarm, TooSlow

if sys.platform != "win32":
    import resource

Timed = Callable[[Graph], object]

# The alarm follows the wall clock, which runs ahead of CPU time on a busy machine. So it is set
# well past the limit, and set later still if it rings before the call has had its share.
_ALARM_SLACK = 1.5
_SHORTEST_ALARM_SECONDS = 0.25
_ALARM_GROWTH = 4
# A call that gets less than this share of a core, for this long, is waiting and not computing.
_BLOCKED_SHARE = 0.02
_BLOCKED_SECONDS = 4.0
# On Windows the CPU clock moves in ticks of 16 ms. A short call is repeated for this many ticks.
_FEWEST_TICKS = 4
_MOST_READINGS = 10**6  # Enough to see those ticks, and an end if a test has mocked the clock.
_EXPORTS = ("adjacency", "edge_list", "to_igraph", "to_networkx", "to_rustworkx", "to_scipy")
# A clock that cannot measure this span cannot tell an export from the rest of a call.
_SHORTEST_EXPORT_SECONDS = 1e-4


def cpu_seconds() -> float:
    """The CPU time of this process and of its finished children, such as a `Program`."""
    seconds = time.process_time()
    if sys.platform != "win32":
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds += children.ru_utime + children.ru_stime
    return seconds


def run_to_end(function: Timed, graph: Graph) -> None:
    __tracebackhide__ = True
    if isinstance(result := function(graph), Iterator):
        deque(result, maxlen=0)  # A generator does its work only as it is read.


def _clock_tick() -> float:
    """The least of a few steps of the clock, since other work may lengthen any one."""
    readings = [cpu_seconds()]
    for _ in range(_MOST_READINGS):
        if (now := cpu_seconds()) > readings[-1]:
            readings.append(now)
        if len(readings) > _FEWEST_TICKS:
            break
    return min((later - earlier for earlier, later in pairwise(readings)), default=0.0)


class Timing(NamedTuple):
    seconds: float
    """CPU time. It is infinite for a call that is blocked."""
    was_cut_off: bool = False

    def __str__(self) -> str:
        if self.seconds == math.inf:
            return "was cut off while it waited for something"
        seconds = self.seconds
        amount = f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1e3:.3g} ms"
        return f"was cut off after {amount}" if self.was_cut_off else f"took {amount}"


class Stopwatch:
    """Times calls on graphs. The alarm must be in its `with` block.

    The first export that a call makes, such as `graph.adjacency()`, is left out of its time. That
    linear work is ours, and it is heavy enough to hide a `list.pop(0)` in the code under test.
    """

    def __init__(self, alarm: Alarm) -> None:
        self._alarm = alarm
        self._shortest_span = _FEWEST_TICKS * _clock_tick()
        self._export_seconds: float | None = None
        methods = {name: self._timed(getattr(Graph, name)) for name in _EXPORTS}
        self._timed_graph = type("Graph", (Graph,), {"__slots__": (), **methods})

    def prepared(self, graph: Graph) -> Graph:
        """An equal graph, ready to be timed."""
        if type(graph) is Graph and self._shortest_span < _SHORTEST_EXPORT_SECONDS:
            graph = copy(graph)
            graph.__class__ = self._timed_graph
        _ = graph.edges, graph.edge_array, graph.weights  # Each is made on first use.
        return graph

    def time(self, function: Timed, graph: Graph, limit: float) -> Timing:
        """A call is cut off only once it has used more than `limit` CPU seconds, or is blocked."""
        __tracebackhide__ = True
        wall_seconds = max(_ALARM_SLACK * limit, _SHORTEST_ALARM_SECONDS)
        while True:
            start = cpu_seconds()
            timing = self._time_within(function, graph, wall_seconds)
            if not timing.was_cut_off or timing.seconds > limit:
                return timing
            share = (cpu_seconds() - start) / wall_seconds
            if wall_seconds >= _BLOCKED_SECONDS and share < _BLOCKED_SHARE:
                return Timing(math.inf, was_cut_off=True)
            wall_seconds *= _ALARM_GROWTH

    def _time_within(self, function: Timed, graph: Graph, wall_seconds: float) -> Timing:
        __tracebackhide__ = True
        finished = 0

        def call() -> None:
            __tracebackhide__ = True
            nonlocal finished
            run_to_end(function, graph)
            finished += 1

        # The garbage collector's cost grows with all that the process holds, not with the graph.
        self._export_seconds, was_collecting = None, gc.isenabled()
        gc.disable()
        try:
            start = cpu_seconds()
            for calls in count(1):
                # The alarm also raises after a late call that it could not interrupt.
                with suppress(TooSlow):
                    self._alarm.call(wall_seconds, call)
                spent = cpu_seconds() - start
                if finished < calls or spent >= self._shortest_span:
                    break
        finally:
            if was_collecting:
                gc.enable()
        return Timing((spent - (self._export_seconds or 0)) / calls, was_cut_off=finished < calls)

    def _timed(self, export: Callable[..., object]) -> Callable[..., object]:
        @wraps(export)
        def timed_export(*arguments: object, **keywords: object) -> object:
            start = cpu_seconds()
            try:
                return export(*arguments, **keywords)
            finally:
                if self._export_seconds is None:
                    self._export_seconds = cpu_seconds() - start

        return timed_export
