"""The hooks that act on each test: they look at its graphs before it runs, and report them after.

Every test of every suite passes through here, so each hook first asks whether there is anything to
do, and imports nothing until there is.
"""

from __future__ import annotations

import sys
from collections.abc import Generator

import pytest

from .._search_context import SEARCH_MARK
from . import search
from .settings import CASE_FIXTURE, MARKERS, SETTINGS
from .setups import SETUPS, graphs_are_loaded

_SCALARS = frozenset({bool, bytes, float, int, str, type(None)})


def pytest_report_collectionfinish(config: pytest.Config, items: list[pytest.Item]) -> list[str]:
    is_in_header = config.getoption("randgraph_seed") is not None
    if is_in_header or config.get_verbosity() < 0 or not any(map(_uses_fixtures, items)):
        return []
    return [config.stash[SETTINGS].header]


def _uses_fixtures(item: pytest.Item) -> bool:
    names = getattr(item, "fixturenames", ())
    return CASE_FIXTURE in names or "randgraph_factory" in names


# Last, so that a skipped test stays skipped.
@pytest.hookimpl(trylast=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    __tracebackhide__ = True
    if any(mark.name in MARKERS for mark in item.iter_markers()):
        from .fixtures.markers import report_idle_markers

        report_idle_markers(item)


# First, or Hypothesis's plugin would refuse its decorators on a search without naming our keywords.
@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    with search.during_call(item):
        if not graphs_are_loaded() or _gets_only_scalars(item):
            return (yield)
        from .reporting.inputs import Inputs

        item.config.stash[SETUPS].watch_item()
        Inputs.of(item).look_before_call()
        handle = getattr(getattr(item, "obj", None), "hypothesis", None)
        if not (isinstance(item, pytest.Function) and hasattr(handle, "inner_test")):
            return (yield)
        from .reporting.given import watching_examples

        with watching_examples(item):
            return (yield)


def _gets_only_scalars(item: pytest.Item) -> bool:
    """From its fixtures, its parameters and its `self`. Nor does a decorator add arguments."""
    test = getattr(item, "obj", None)
    return (
        _SCALARS.issuperset(map(type, getattr(item, "funcargs", {}).values()))
        and not getattr(getattr(test, "__self__", None), "__dict__", None)
        and not hasattr(test, "hypothesis")
        and not hasattr(test, SEARCH_MARK)
    )


# No wrapper: the exception of a `unittest.TestCase` is in `call` only by now.
@pytest.hookimpl(specname="pytest_runtest_makereport")
def pytest_runtest_makereport_mend_exception(call: pytest.CallInfo[None]) -> None:
    if call.excinfo and "pytest_randgraph._hypothesis" in sys.modules:
        from .._hypothesis import clean_explanation
        from .._recording import Timeout

        error = call.excinfo.value
        if isinstance(error, Timeout) and error.__cause__:
            call.excinfo = pytest.ExceptionInfo.from_exception(error.__cause__)
            for note in getattr(error, "__notes__", ()):
                error.__cause__.add_note(note)
        clean_explanation(error)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and graphs_are_loaded():
        from .reporting import describe

        search.amend_failure(item, call, report)
        describe(item, call, report)
    if call.when == "teardown" and item.config.stash[SETUPS].before_item and graphs_are_loaded():
        from .reporting.inputs import forget

        forget(item)
    return report
