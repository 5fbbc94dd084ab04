"""Judges how a function's CPU time grows, by comparing sizes that are far apart."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Mapping
from numbers import Real
from typing import NamedTuple

from .._graph import Graph
from .._running import Alarm
from .._util import MAX_NODES, breadth_first, fault, integer, neighbor_lists, shown
from ._stopwatch import Stopwatch, Timing

Shapes = Callable[[int], Mapping[str, Graph]]

# A graph that outgrows a cache costs several times as much for each node. Between sizes only 4
# times apart, that alone would look quadratic.
_SIZE_RATIO = 16
# The leeway is how many times longer than expected a call may take. One more power of the size
# would make it 16 times. A shuffled graph misses the caches most, and may earn more leeway.
_LEAST_LEEWAY = 3.5
_MOST_LEEWAY = 11.0
_LEEWAY_PER_SLOWDOWN = 2
# On top of that, each node and edge may miss the caches a few times. Lean code needs this most.
_MISSES_SECONDS = 4e-7
_SMALLEST_SIZE = 8
_ROUNDS = 3
_SMALL_CALLS_PER_ROUND = 3
# A call shorter than this is never accused: it is mostly noise, and too quick to matter.
_HARMLESS_SECONDS = 0.02
# A shape's smallest graph has nothing to be compared with, so it gets a fixed limit.
_FIRST_CALL_SECONDS = 3.0


class _Case(NamedTuple):
    name: str
    size: int
    graph: Graph


def scaling(
    shapes: Shapes, function: Callable[[Graph], object], *, n: int, exponent: float = 1
) -> None:
    """Fails if the CPU time of `function` grows clearly faster than `size ** exponent`.

    Each shape is timed at the sizes `n`, `n // 16`, `n // 256` and so on, from the smallest up.
    A shape is accused if, three times over, it takes more than 20 ms and several times as long as
    the size before predicts. So a logarithmic factor passes. A call that runs away is cut off.

    Args:
        shapes: Takes a size and returns a mapping from names to graphs, as `extremes.trees` does.
        function: The code to time. It takes a `Graph`. If it returns an iterator, such as a
            generator, that is run to its end. Any other result is ignored.
        n: The largest size. Quadratic work that hides in C may need 50,000 to show.
        exponent: The growth that is expected: 1 for linear or `n log n` time, 2 for quadratic.

    Raises:
        AssertionError: If it grows faster. The message names the shape and gives both times.

    Examples:
        >>> from pytest_randgraph import extremes
        >>> scaling(extremes.trees, lambda tree: tree.degrees(), n=2000)
    """
    __tracebackhide__ = True
    _check_arguments(shapes, function, exponent)
    n = integer("n", n, _SIZE_RATIO, MAX_NODES)
    graphs = {size: _graphs_of_size(shapes, size) for size in _sizes_up_to(n)}
    if not any(name in graphs[n // _SIZE_RATIO] for name in graphs[n]):
        rule = f"must give some name at both of the sizes {n // _SIZE_RATIO:,} and {n:,}"
        raise ValueError(fault(rule, shapes=shapes))

    def case(name: str, size: int) -> _Case:
        graph = graphs[size][name]
        if not isinstance(graph, Graph):
            raise TypeError(f"shapes({size})[{name!r}]={shown(graph)}: must be a Graph")
        return _Case(name, size, stopwatch.prepared(graph))

    with Alarm() as alarm:
        stopwatch = Stopwatch(alarm)
        judge = _Judge(function, exponent, stopwatch)
        for size in graphs:
            smaller = size // _SIZE_RATIO
            for name in graphs[size]:
                if name in graphs.get(smaller, ()):
                    judge.check_growth(case(name, smaller), case(name, size))
                elif size < n:
                    judge.check_finishes(case(name, size))


def _check_arguments(shapes: object, function: object, exponent: float) -> None:
    if not callable(shapes):
        rule = "must be a function of the size, such as extremes.trees without a call"
        raise TypeError(fault(rule, shapes=shapes))
    if not callable(function):
        raise TypeError(fault("must be a function that takes a Graph", function=function))
    if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
        raise TypeError(fault("must not be async; call it through asyncio.run", function=function))
    if isinstance(exponent, bool) or not isinstance(exponent, Real):
        raise TypeError(fault("must be a number from 0 to 10", exponent=exponent))
    if not 0 <= exponent <= 10:
        raise ValueError(fault("must be a number from 0 to 10", exponent=exponent))


def _sizes_up_to(n: int) -> list[int]:
    sizes = [n // _SIZE_RATIO, n]
    while sizes[0] // _SIZE_RATIO >= _SMALLEST_SIZE:
        sizes.insert(0, sizes[0] // _SIZE_RATIO)
    return sizes


def _graphs_of_size(shapes: Shapes, size: int) -> Mapping[str, Graph]:
    graphs = shapes(size)
    if not isinstance(graphs, Mapping):
        raise TypeError(
            f"shapes({size})={shown(graphs)}: must be a mapping from names to graphs, "
            "such as {'mine': graph}"
        )
    return graphs


class _Judge:
    """Noise only ever adds time, so the quickest of several calls is the one that counts."""

    def __init__(
        self, function: Callable[[Graph], object], exponent: float, stopwatch: Stopwatch
    ) -> None:
        self._function = function
        self._exponent = exponent
        self._stopwatch = stopwatch

    def check_finishes(self, case: _Case) -> None:
        __tracebackhide__ = True
        for _ in range(_ROUNDS):
            timing = self._time(case, _FIRST_CALL_SECONDS)
            if not timing.was_cut_off:
                return
        raise AssertionError(
            f"on the shape {case.name!r}, the call at the smallest size, {case.size:,}, {timing}"
            + _how_to_rebuild(case)
        )

    def check_growth(self, small: _Case, large: _Case) -> None:
        __tracebackhide__ = True
        expected = (large.size / small.size) ** self._exponent
        misses = _MISSES_SECONDS * (large.graph.n + large.graph.m) if self._exponent >= 1 else 0
        leeway = _LEAST_LEEWAY
        befores, afters = [], []
        for attempt in range(_ROUNDS):
            if attempt:
                leeway = self._leeway_for_caches(small.graph, large.graph)
            befores += [self._time(small) for _ in range(_SMALL_CALLS_PER_ROUND)]
            allowed = max(min(befores).seconds * expected * leeway + misses, _HARMLESS_SECONDS)
            afters.append(self._time(large, allowed))
            if any(after.seconds <= allowed and not after.was_cut_off for after in afters):
                return
        raise AssertionError(self._accusation(small, min(befores), large, afters))

    def _time(self, case: _Case, limit: float = math.inf) -> Timing:
        __tracebackhide__ = True
        try:
            return self._stopwatch.time(self._function, case.graph, limit)
        except BaseException as error:
            where = f"On the shape {case.name!r} at size {case.size:,}"
            error.add_note(where + _how_to_rebuild(case))
            raise

    def _leeway_for_caches(self, small: Graph, large: Graph) -> float:
        """Judged by how much dearer each step of a search that is known to be linear has become."""
        before, after = self._step_seconds(small), self._step_seconds(large)
        slowdown = after / before if before else 1
        return min(max(_LEEWAY_PER_SLOWDOWN * slowdown, _LEAST_LEEWAY), _MOST_LEEWAY)

    def _step_seconds(self, graph: Graph) -> float:
        search = _linear_search(graph)
        timings = [self._stopwatch.time(search, graph, math.inf) for _ in range(2)]
        return min(timings).seconds / max(graph.n + graph.m, 1)

    def _accusation(self, small: _Case, before: Timing, large: _Case, afters: list[Timing]) -> str:
        after = min([timing for timing in afters if not timing.was_cut_off] or afters[-1:])
        growth = ""
        if before.seconds > 0 and after.seconds < math.inf:
            power = math.log(after.seconds / before.seconds, large.size / small.size)
            growth = f", which is size ** {power:.1f}{' or worse' if after.was_cut_off else ''}"
        return (
            f"on the shape {large.name!r}, CPU time grows faster than size ** {self._exponent}: "
            f"the call at size {small.size:,} {before}, and the one at {large.size:,} {after}"
            f"{growth}{_how_to_rebuild(large)}"
        )


def _linear_search(graph: Graph) -> Callable[[Graph], object]:
    neighbors = neighbor_lists(graph.n, graph.edges)
    return lambda graph: breadth_first(neighbors, graph.nodes)


def _how_to_rebuild(case: _Case) -> str:
    text = repr(case.graph)
    return f"\ngraph = {text}" if len(text) <= 200 else ""
