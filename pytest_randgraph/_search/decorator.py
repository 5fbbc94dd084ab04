"""`@search`: its arguments, and the test function that it returns."""

from __future__ import annotations

import functools
import inspect
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from numbers import Real
from types import SimpleNamespace
from typing import Any
from unittest import TestCase

from hypothesis.errors import InvalidArgument
from hypothesis.strategies import SearchStrategy

from .._graph import Graph
from .._hypothesis import refuse_hypothesis_decorators
from .._running import can_isolate
from .._search_context import SEARCH_MARK, current_host
from .._util import fault, flag, integer, shown
from .drawing import check_strategy
from .run import ASYNC_REFUSAL, Options, Run


def search(
    strategy: SearchStrategy[Graph],
    *,
    seconds: float = 2,
    max_examples: int | None = None,
    examples: Iterable[Graph] = (),
    where: Callable[[Graph], object] | None = None,
    timeout: float | None = None,
    isolate: bool = False,
    seed: int | None = None,
) -> Callable[[Callable[..., object]], Callable[..., None]]:
    """Runs a test on as many graphs as fit in `seconds`, and fails on the smallest that breaks it.

    It stands where Hypothesis's `@given` would, and fills the test's last parameter. The others
    are pytest's, and are set up once for the whole search. Outside pytest, calling the function
    runs the search. The caller gets the exception of the smallest graph, with the graph in a note.

    Args:
        strategy: A family of `pytest_randgraph.strategies`, neither mapped nor filtered.
        seconds: How long to search, by the wall clock. Shrinking a failure takes extra time.
            `--randgraph-seconds` and the ini key `randgraph_seconds` override it.
        max_examples: Stop after this many graphs, if that comes first. Discarded graphs and
            `examples` do not count.
        examples: Graphs to try first, such as ones pasted from earlier failures.
        where: Only graphs for which this is true are tried, also while shrinking. It is an error
            if that leaves 1 graph in 100 or fewer.
        timeout: A call that takes longer than this many seconds fails. By default the limit is
            three times `seconds`, and at least 5.
        isolate: Make the calls in a child process, so that a crash or a hang in native code is
            shrunk like any other failure. What the test changes stays in the child. It needs
            `os.fork`, which Windows lacks.
        seed: Fixes the sequence of graphs, and turns off trying the last failure first. By default
            it comes from the pytest run's seed, and outside pytest it is random.

    Examples:
        >>> from pytest_randgraph import strategies as gs
        >>> @search(gs.graphs(connected=True), seed=0)
        ... def test_some_node_is_a_leaf(graph):
        ...     assert graph.n < 2 or 1 in graph.degrees()
        >>> try:
        ...     test_some_node_is_a_leaf()
        ... except AssertionError as error:
        ...     print(error.__notes__[0])
        Smallest failing graph: Graph(3, [(0, 1), (0, 2), (1, 2)])
    """
    __tracebackhide__ = True
    check_strategy(strategy)
    options = Options(
        strategy,
        _seconds("seconds", seconds),
        math.inf if max_examples is None else integer("max_examples", max_examples, 1),
        _examples(examples),
        where,
        None if timeout is None else _seconds("timeout", timeout),
        flag("isolate", isolate),
        None if seed is None else integer("seed", seed, -(2**256)),
    )
    if where is not None and not callable(where):
        raise TypeError(fault("must be a function from a Graph to a bool", where=where))
    if options.seconds == options.max_examples == math.inf:
        raise ValueError(fault("must be finite, unless max_examples is given", seconds=seconds))
    return functools.partial(_decorate, options)


def _seconds(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(fault("must be a number of seconds", **{name: value}))
    if not float(value) > 0:
        raise ValueError(fault("must be more than 0", **{name: value}))
    return float(value)


def _examples(examples: Any) -> tuple[Graph, ...]:
    if isinstance(examples, Graph) or not isinstance(examples, Iterable):
        raise TypeError(fault("must be a list of graphs", examples=examples))
    graphs = tuple(examples)
    for index, graph in enumerate(graphs):
        if not isinstance(graph, Graph):
            raise TypeError(f"examples[{index}]={shown(graph)}: must be a Graph")
    return graphs


def _graph_parameter(test: Callable[..., object]) -> inspect.Parameter:
    if isinstance(test, type) or not callable(test):
        raise InvalidArgument(f"@search got {shown(test)}: must be a test function")
    for function in test, inspect.unwrap(test):
        if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
            raise InvalidArgument(ASYNC_REFUSAL)
    if inspect.isgeneratorfunction(test):
        raise InvalidArgument("@search cannot run a test that yields: its body would never run")
    *_, last = None, *inspect.signature(test).parameters.values()
    if (
        last is None
        or last.kind in (last.VAR_POSITIONAL, last.VAR_KEYWORD)
        or last.name in ("self", "cls")
    ):
        raise InvalidArgument("@search needs a test whose last parameter takes the graph")
    return last


def _decorate(options: Options, test: Callable[..., object]) -> Callable[..., None]:
    __tracebackhide__ = True
    refuse_hypothesis_decorators(test)
    last = _graph_parameter(test)
    signature = inspect.signature(test)
    others = signature.replace(parameters=list(signature.parameters.values())[:-1])

    @functools.wraps(test)
    def run_search(*args: Any, **kwargs: Any) -> None:
        __tracebackhide__ = True
        refuse_hypothesis_decorators(run_search)
        if options.isolate and not can_isolate():
            raise InvalidArgument(fault("needs os.fork, which this platform lacks", isolate=True))
        if not hasattr(test, "__wrapped__"):  # Or else a wrapper may supply some arguments.
            others.bind(*args, **kwargs)  # A wrong call is not the fault of any graph.

        def call(graph: Graph) -> object:
            __tracebackhide__ = True
            if last.kind is last.POSITIONAL_ONLY:
                return test(*args, graph, **kwargs)
            return test(*args, **kwargs, **{last.name: graph})

        code = getattr(inspect.unwrap(test), "__code__", None)
        with _failing_subtests(args, kwargs):
            Run(options, current_host(), call, last.name, code and code.co_filename).run()

    vars(run_search).update({"__signature__": others, SEARCH_MARK: last.name})
    return run_search


def _plain_block(*_: object, **__: object) -> nullcontext[None]:
    return nullcontext()


@contextmanager
def _failing_subtests(args: tuple[Any, ...], kwargs: dict[str, Any]) -> Iterator[None]:
    """A subtest swallows its failure, which would be reported for each graph and never shrunk."""
    __tracebackhide__ = True
    if hasattr(kwargs.get("subtests"), "test"):
        kwargs["subtests"] = SimpleNamespace(test=_plain_block)
    own = vars(args[0]) if args and isinstance(args[0], TestCase) else {}
    own["subTest"] = _plain_block
    try:
        yield
    finally:
        own.pop("subTest", None)
