"""Makes a failing case small. `@search`, `shrink`, `--randgraph-shrink` and `stress` share this.

The `Minimizer` holds the best case, runs candidates on a `Target`, and keeps those that fail in the
same way. The candidates come from passes: `graphs` cuts a graph down within its family, `values`
simplifies its weights and data, and `choices` shrinks the rest of the case. When they stall,
`restarts` tries random smaller cases.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from .._families import Space, regular_space_around, space_around
from .._graph import WEIGHTS, Graph
from .._running import Discard, Failure, Target
from .._sampling import Case, Choice, Domain, Source, Tape, Values
from .._util import integer, shown
from .minimizer import SHORT_LIMIT, Minimizer, on_deeper_stack


class GraphTarget(Target[Tape]):
    """Runs the cases that are one graph of `domain`."""

    def __init__(self, domain: Domain, run: Callable[[Graph, float], Failure | None]) -> None:
        self._domain, self._run = domain, run

    def run(self, tape: Tape, /, seconds: float = math.inf) -> Failure | None:
        __tracebackhide__ = True
        return self._run(tape.graph(self._domain), seconds)

    def case_of(self, graph: Graph) -> Case:
        return [Choice("graph", graph, (self._domain, None))]


def domain_around(graph: Graph, space: Space) -> Domain:
    """Weights may be any within the space's range, of the graph's own types. The rest is kept."""
    values = {}
    if graph.weights and space.weight_range is not None:
        kinds = list(dict.fromkeys(map(type, graph.weights)))
        with suppress(Discard):
            values[WEIGHTS] = Values(partial(_number, kinds, *space.weight_range), Source(0))
    return Domain(space, values, model=graph)


def _number(kinds: list[Any], low: Any, high: Any, tape: Tape) -> Any:
    kind = kinds[tape.integer(0, len(kinds) - 1)]
    if issubclass(kind, float):
        ends = (
            float(end if abs(end) == math.inf else min(max(end, -1e308), 1e308))
            for end in (low, high)
        )
        return kind(tape.float(*ends, False, 0))
    low, high = (
        -math.inf if low == -math.inf else math.ceil(low),
        math.inf if high == math.inf else math.floor(high),
    )
    if low > high:
        raise Discard
    return kind(tape.integer(low, high))


def shrink(graph: Graph, fails: Callable[[Graph], object], *, max_calls: int = 2_000) -> Graph:
    """The smallest graph found for which `fails` is true.

    Smaller means fewer nodes (at least one), then fewer edges, then simpler weights. A rooted
    tree stays a rooted tree and a DAG a DAG; a simple graph stays simple; positive weights stay
    positive. Labels and data stay with their nodes and edges. A source and a target stay too,
    and move to another node only if theirs is deleted or that leads to a smaller graph.

    Args:
        graph: A graph for which `fails` is true.
        fails: Tells whether a graph still shows the bug. It must return false for a graph that
            misses any other precondition of your code. An exception from it is passed on.
        max_calls: The most calls of `fails`.

    Examples:
        >>> from pytest_randgraph import generators
        >>> star = shrink(generators.tree(500, seed=1), lambda tree: max(tree.degrees()) >= 4)
        >>> sorted(star.degrees())
        [1, 1, 1, 1, 4]
    """
    if not isinstance(graph, Graph):
        raise TypeError(f"graph={shown(graph)}: must be a Graph; see Graph.from_networkx")
    if not callable(fails):
        raise TypeError(f"fails={shown(fails)}: must be a function from a Graph to a bool")
    max_calls = integer("max_calls", max_calls, 1)
    if not fails(graph):
        raise ValueError(f"graph={shown(graph)}: fails(graph) must be true to begin with")
    failure, calls = Failure("fails", AssertionError()), 1

    def run(candidate: Graph, _: float) -> Failure | None:
        nonlocal calls
        calls += 1
        return failure if fails(candidate) else None

    def smallest(graph: Graph, space: Space, most_calls: int) -> Graph:
        target = GraphTarget(domain_around(graph, space), run)
        minimizer = Minimizer(target.case_of(graph), failure, target, calls=most_calls - calls)
        minimizer.shrink()
        found: Graph = minimizer.case[0].value
        return found

    space = space_around(graph)
    if regular := regular_space_around(graph):
        # If `fails` cares for regularity, no single cut would ever succeed.
        graph = smallest(graph, regular, max_calls // 2)
    return smallest(graph, space, max_calls)
