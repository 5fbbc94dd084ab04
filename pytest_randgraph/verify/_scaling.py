"""Judges how a function's CPU time grows, by timing each shape at sizes 16 times apart.

From one size to the next, the time for each node stays the same in linear code, and grows 16 times
in quadratic code. But correct code slows down too once its data outgrow the processor's caches. A
heap or a sort suffers most: it touches each item about log n times, at scattered addresses, and can
take 7 times as long for each. So a call may exceed the expected time by a factor, the leeway, which
grows with the graph.

One kind of quadratic work is cheap enough to hide in that leeway: shifting a list, as `pop(0)`
does. At 50,000 nodes it costs no more than the cache misses of a correct sort, so no clock can tell
the two apart. Where a call is slower than expected, the items that it shifts are counted too.
"""

import inspect
import math
import sys
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any, NamedTuple

from .._graph import Graph
from .._running import Alarm
from .._util import MAX_NODES, fault, integer, shown
from ._stopwatch import Stopwatch, Timed, Timing, run_to_end

Shapes = Callable[[int], Mapping[str, Graph]]

# Between sizes only 4 times apart, cache misses alone would look quadratic.
_SIZE_RATIO = 16
_LEAST_LEEWAY = 3.5
_MOST_LEEWAY = 10  # Well short of the 16 that one more power of the size would take.
# With more nodes and edges than this, a heap starts to outgrow a core's own cache. From there the
# leeway grows as the square root, which keeps it above the slowdown of the heaps that we measured.
_CACHED_ITEMS = 3000
# On top of the leeway, each node and edge may miss the caches a few times. Fast code needs this.
_MISSES_SECONDS = 4e-7
# Shifts are counted in a call that takes this many times as long as expected.
_SUSPECT_SLOWDOWN = 2
_HARMLESS_SHIFTS = 10**8  # They take about _HARMLESS_SECONDS.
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
    the size before predicts, or if it is slow from shifting long lists, as `pop(0)` does. A
    logarithmic factor passes. A call that runs away is cut off.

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
    sizes = [n // _SIZE_RATIO, n]
    while sizes[0] // _SIZE_RATIO >= _SMALLEST_SIZE:
        sizes.insert(0, sizes[0] // _SIZE_RATIO)
    graphs = {size: _graphs_of_size(shapes, size) for size in sizes}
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
    is_number = isinstance(exponent, Real) and not isinstance(exponent, bool)
    if not is_number or not 0 <= exponent <= 10:
        error = ValueError if is_number else TypeError
        raise error(fault("must be a number from 0 to 10", exponent=exponent))


def _graphs_of_size(shapes: Shapes, size: int) -> Mapping[str, Graph]:
    graphs = shapes(size)
    if not isinstance(graphs, Mapping):
        rule = "must be a mapping from names to graphs, such as {'mine': graph}"
        raise TypeError(f"shapes({size})={shown(graphs)}: {rule}")
    return graphs


class _Judge(NamedTuple):
    """Noise only ever adds time, so one call within the limit acquits a shape."""

    function: Timed
    exponent: float
    stopwatch: Stopwatch

    def check_finishes(self, case: _Case) -> None:
        __tracebackhide__ = True
        for _ in range(_ROUNDS):
            timing = self._time(case, _FIRST_CALL_SECONDS)
            if not timing.was_cut_off:
                return
        call = f"the call at the smallest size, {case.size:,}, {timing}"
        raise AssertionError(f"on the shape {case.name!r}, {call}{_how_to_rebuild(case)}")

    def check_growth(self, small: _Case, large: _Case) -> None:
        __tracebackhide__ = True
        ratio = large.size / small.size
        expected = ratio**self.exponent
        items = large.graph.n + large.graph.m
        misses = _MISSES_SECONDS * items if self.exponent >= 1 else 0
        leeway = min(_LEAST_LEEWAY * math.sqrt(max(items / _CACHED_ITEMS, 1)), _MOST_LEEWAY)
        for _ in range(_ROUNDS):
            # The machine's speed drifts, so each round times both graphs.
            before = min(self._time(small) for _ in range(_SMALL_CALLS_PER_ROUND))
            allowed = max(before.seconds * expected * leeway + misses, _HARMLESS_SECONDS)
            after = self._time(large, allowed)
            if after.seconds <= allowed and not after.was_cut_off:
                break
        else:
            raise self._accusation(small, str(before), large, _with_growth(before, after, ratio))
        if after.seconds > max(before.seconds * expected * _SUSPECT_SLOWDOWN, _HARMLESS_SECONDS):
            self._check_shifts(small, large, expected)

    def _check_shifts(self, small: _Case, large: _Case, expected: float) -> None:
        __tracebackhide__ = True
        before = _shifted_items(self.function, small.graph)
        if before * _SIZE_RATIO**2 > _HARMLESS_SHIFTS:  # Or the large call is not worth repeating.
            after = _shifted_items(self.function, large.graph)
            if after > max(before * expected * _LEAST_LEEWAY, _HARMLESS_SHIFTS):
                shifts = f"shifted {before:,} items or more in list.pop, insert or remove"
                raise self._accusation(small, shifts, large, f"shifted {after:,} or more")

    def _time(self, case: _Case, limit: float = math.inf) -> Timing:
        __tracebackhide__ = True
        try:
            return self.stopwatch.time(self.function, case.graph, limit)
        except BaseException as error:
            where = f"On the shape {case.name!r} at size {case.size:,}"
            error.add_note(where + _how_to_rebuild(case))
            raise

    def _accusation(self, small: _Case, before: str, large: _Case, after: str) -> AssertionError:
        return AssertionError(
            f"on the shape {large.name!r}, CPU time grows faster than size ** {self.exponent}: "
            f"the call at size {small.size:,} {before}, and the one at {large.size:,} {after}"
            + _how_to_rebuild(large)
        )


def _with_growth(before: Timing, after: Timing, ratio: float) -> str:
    if before.seconds <= 0 or after.seconds == math.inf:
        return str(after)
    power = math.log(after.seconds / before.seconds, ratio)
    return f"{after}, which is size ** {power:.1f}{' or worse' if after.was_cut_off else ''}"


def _shifted_items(function: Timed, graph: Graph) -> int:
    """A lower bound on the items that the function moves by `list.pop`, `insert` and `remove`.

    A profiler sees the list but not the index. If the call changes the middle item, then it has
    moved the whole second half.
    """
    shifted, middle, item = 0, 0, None

    def watch(frame: object, event: str, method: Any) -> None:
        nonlocal shifted, middle, item
        if event.startswith("c_") and method.__name__ in ("pop", "insert", "remove"):
            items = method.__self__
            if isinstance(items, list) and event == "c_call":
                middle = len(items) // 2
                item = items[middle] if items else None
            elif isinstance(items, list) and middle < len(items) and items[middle] is not item:
                shifted += middle

    if sys.getprofile() is None:  # The user's own profiler could not always be put back.
        sys.setprofile(watch)
        try:
            run_to_end(function, graph)
        finally:
            sys.setprofile(None)
    return shifted


def _how_to_rebuild(case: _Case) -> str:
    text = repr(case.graph)
    return f"\ngraph = {text}" if len(text) <= 200 else ""
