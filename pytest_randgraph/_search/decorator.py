"""`@search`: its arguments, and the test function that it returns."""

from __future__ import annotations

import functools
import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from types import SimpleNamespace
from typing import Any, Never
from unittest import TestCase

from hypothesis.errors import InvalidArgument
from hypothesis.strategies import SearchStrategy

from .._graph import EditSequence, Graph
from .._hypothesis import pose_as_given, refuse_hypothesis_decorators, running_test
from .._running import AsyncCalls, can_isolate
from .._search_context import SEARCH_MARK, current_context
from .._util import checks, fault, flag, integer, shown, signature_of
from ..strategies import record_of
from .calls import ASYNC_REFUSAL, Test
from .engine import Search
from .plan import Options, Plan

_NO_STRATEGY: Any = None


def search(
    strategy: SearchStrategy[Any] = _NO_STRATEGY,
    *more: SearchStrategy[Any],
    seconds: float = 2,
    max_examples: int | None = None,
    examples: Iterable[Any] = (),
    where: Callable[..., object] | None = None,
    timeout: float | None = None,
    isolate: bool = False,
    seed: int | None = None,
    max_failures: int = 1,
    **refused: Never,
) -> Callable[[Callable[..., object]], Callable[..., None]]:
    """Runs a test on as many cases as fit in `seconds`, and fails on the smallest that breaks it.

    It stands where Hypothesis's `@given` would, and fills the test's last parameters. The others
    are pytest's, and are set up once for the whole search. Outside pytest, calling the function
    runs the search. The caller gets the exception of the smallest case, with the case in a note.

    Args:
        strategy: Any strategy of ours, of Hypothesis or of another package.
        *more: Further strategies, one for each parameter, in their order.
        seconds: How long to search, by the wall clock. For its first 100 cases it may take five
            times as long. Shrinking a failure takes extra time. `--randgraph-seconds` and
            `--randgraph-examples` override it, as their ini keys do.
        max_examples: Stop after this many cases, if that comes first. Discarded cases and
            `examples` do not count.
        examples: Cases to try first, such as ones pasted from earlier failures. With several
            strategies, each is a tuple.
        where: Gets the values of a case. Only those for which it is true are tried, also while
            shrinking. It is an error if that leaves 1 case in 100 or fewer.
        timeout: A case that twice takes longer than this many seconds fails. By default the limit
            is three times `seconds`, and at least 5.
        isolate: Make the calls in a child process, so that a crash or a hang in native code is
            shrunk like any other failure. What the test changes stays in the child. It needs
            `os.fork`, which Windows lacks.
        seed: Fixes the sequence of cases, and turns off trying the last failure first. By default
            it comes from the pytest run's seed, and outside pytest it is random.
        max_failures: Go on after a failure, until this many distinct ones are found or the budget
            ends. Two or more are raised as an `ExceptionGroup`. `--randgraph-max-failures`
            overrides it.
        **refused: A strategy cannot be given by keyword, lest an option clash with a parameter.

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
    numbers = {"seconds": seconds, "max_examples": max_examples, "timeout": timeout, "seed": seed}
    others = {
        "examples": examples,
        "where": where,
        "isolate": isolate,
        "max_failures": max_failures,
    }
    strategies = (strategy, *more)
    _refuse_keywords(strategies, {**refused, **numbers, **others}, refused)
    for given in strategies:
        if not isinstance(given, SearchStrategy):
            hint = "; call it" if callable(given) else ", such as graphs()"
            raise InvalidArgument(fault(f"must be a strategy{hint}", strategy=given))
    options = Options(
        checks.seconds("seconds", seconds),
        math.inf if max_examples is None else integer("max_examples", max_examples, 1),
        None if timeout is None else checks.seconds("timeout", timeout),
        flag("isolate", isolate),
        None if seed is None else integer("seed", seed, -(2**256)),
        integer("max_failures", max_failures, 1),
    )
    if where is not None and not callable(where):
        raise TypeError(fault("must be a function from a case's values to a bool", where=where))
    if options.seconds == options.max_examples == math.inf:
        raise ValueError(fault("must be finite, unless max_examples is given", seconds=seconds))
    test = Test(print, (), strategies, where, _examples(examples, strategies), None, None)
    return functools.partial(_decorate, test, options)


def _refuse_keywords(
    strategies: Iterable[object], keywords: dict[str, object], unknown: Iterable[str]
) -> None:
    __tracebackhide__ = True
    if given := {name: s for name, s in keywords.items() if isinstance(s, SearchStrategy)}:
        texts = [repr(s) for s in (*strategies, *given.values()) if s is not _NO_STRATEGY]
        raise InvalidArgument(
            f"@search got a strategy by keyword ({', '.join(given)}). They are positional, and "
            f"fill the test's last parameters: @search({', '.join(texts)})"
        )
    for name in unknown:
        raise TypeError(f"search() got an unexpected keyword argument {name!r}")


def _examples(examples: Any, strategies: Sequence[object]) -> list[tuple[Any, ...]]:
    """Each as a tuple of arguments."""
    count = len(strategies)
    is_family = count == 1 and record_of(strategies[0]) is not None
    if isinstance(examples, Graph | EditSequence | str) or not isinstance(examples, Iterable):
        raise TypeError(
            fault(f"must be a list of {'graphs' if is_family else 'cases'}", examples=examples)
        )
    cases = []
    for index, example in enumerate(examples):
        name = f"examples[{index}]={shown(example)}"
        if count > 1 and not (isinstance(example, tuple) and len(example) == count):
            raise TypeError(f"{name}: must be a tuple of {count} values, one for each strategy")
        cases.append(example if count > 1 else (example,))
        for value, strategy in zip(cases[-1], strategies, strict=True):
            if record_of(strategy) is not None and not isinstance(value, Graph):
                raise TypeError(f"{name}: must {'be' if is_family else 'hold'} a Graph")
    return cases


def _filled_parameters(function: Callable[..., object], count: int) -> list[inspect.Parameter]:
    if isinstance(function, type) or not callable(function):
        raise InvalidArgument(f"@search got {shown(function)}: must be a test function")
    if inspect.isgeneratorfunction(function) or inspect.isasyncgenfunction(function):
        raise InvalidArgument("@search cannot run a test that yields: its body would never run")
    last = list(signature_of(function).parameters.values())[-count:]
    if len(last) < count or any(
        p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) or p.name in ("self", "cls") for p in last
    ):
        takes = "parameter takes the value" if count == 1 else f"{count} parameters take the values"
        raise InvalidArgument(f"@search needs a test whose last {takes} that it draws")
    return last


def _decorate(test: Test, options: Options, function: Callable[..., object]) -> Callable[..., None]:
    __tracebackhide__ = True
    refuse_hypothesis_decorators(function)
    if hasattr(function, SEARCH_MARK):
        raise InvalidArgument("@search is applied twice: give all the strategies to one")
    filled = _filled_parameters(function, len(test.strategies))
    names = [parameter.name for parameter in filled]
    positional = sum(parameter.kind is parameter.POSITIONAL_ONLY for parameter in filled)
    signature = signature_of(function)
    others = signature.replace(parameters=list(signature.parameters.values())[: -len(filled)])
    awaited = AsyncCalls(function) if inspect.iscoroutinefunction(function) else None
    # An async plugin puts its own wrapper here.
    handle = SimpleNamespace(inner_test=awaited.wrapper if awaited else function)

    @functools.wraps(function)
    def run_search(*args: Any, **kwargs: Any) -> None:
        __tracebackhide__ = True
        refuse_hypothesis_decorators(run_search)
        outer = running_test()
        if getattr(getattr(outer, "hypothesis", None), "inner_test", None) is run_search:
            refuse_hypothesis_decorators(outer)
        if options.isolate and not can_isolate():
            raise InvalidArgument(fault("needs os.fork, which this platform lacks", isolate=True))
        inner = handle.inner_test
        if inspect.iscoroutinefunction(inner):
            raise InvalidArgument(ASYNC_REFUSAL)
        if not hasattr(function, "__wrapped__"):  # Or else a wrapper may supply some arguments.
            others.bind(*args, **kwargs)  # A wrong call is not the fault of any case.
        instance = args[0] if args and next(iter(others.parameters), "") == "self" else None
        if inner is not function:  # anyio's wrapper takes only keywords.
            args, kwargs = (), {**dict(zip(others.parameters, args, strict=False)), **kwargs}

        def call(*values: object) -> object:
            __tracebackhide__ = True
            if len(values) == 1 and not positional and not awaited:  # Three times as fast.
                return inner(*args, **kwargs, **{names[0]: values[0]})
            keywords = dict(zip(names[positional:], values[positional:], strict=True))
            result = inner(*args, *values[:positional], **kwargs, **keywords)
            if awaited:
                awaited.finish()
            return result

        code = getattr(inspect.unwrap(function), "__code__", None)
        whole = test._replace(
            call=call, names=names, file=code and code.co_filename, instance=instance
        )
        with _failing_subtests(args, kwargs):
            Search(Plan(whole, options, current_context())).run()

    vars(run_search).update({"__signature__": others, SEARCH_MARK: tuple(names)})
    if awaited:
        pose_as_given(run_search, handle)
    return run_search


def _plain_block(*_: object, **__: object) -> nullcontext[None]:
    return nullcontext()


@contextmanager
def _failing_subtests(args: tuple[Any, ...], kwargs: dict[str, Any]) -> Iterator[None]:
    """A subtest swallows its failure, which would be reported for each case and never shrunk."""
    __tracebackhide__ = True
    if hasattr(kwargs.get("subtests"), "test"):
        kwargs["subtests"] = SimpleNamespace(test=_plain_block)
    own = vars(args[0]) if args and isinstance(args[0], TestCase) else {}
    own["subTest"] = _plain_block
    try:
        yield
    finally:
        own.pop("subTest", None)
