"""The hooks that act on each test. They import nothing until a graph can exist."""

from __future__ import annotations

import unittest
from collections.abc import Callable, Generator
from typing import Any

import pytest

from . import search
from .settings import CASE_FIXTURE, MARKERS, SETTINGS
from .setups import graphs_are_loaded
from .timeouts import Timeout, as_failure


def pytest_report_collectionfinish(config: pytest.Config, items: list[pytest.Item]) -> list[str]:
    is_in_header = config.getoption("randgraph_seed") is not None
    if is_in_header or config.get_verbosity() < 0 or not any(map(_uses_fixtures, items)):
        return []
    return [config.stash[SETTINGS].header]


def _uses_fixtures(item: pytest.Item) -> bool:
    return not {CASE_FIXTURE, "randgraph_factory"}.isdisjoint(getattr(item, "fixturenames", ()))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    yield  # First, so that a skipped test stays skipped.
    if any(mark.name in MARKERS for mark in item.iter_markers()):
        from .fixtures.markers import report_idle_markers

        report_idle_markers(item)


# First, or Hypothesis's plugin would refuse its decorators on a search without naming our keywords.
@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    with search.during_call(item):
        return (yield from _watch_call(item))


def _watch_call(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    if not graphs_are_loaded():
        return (yield)
    from .reporting.inputs import Inputs

    Inputs.of(item).look_before_call()
    if not isinstance(item, pytest.Function):
        return (yield)
    if isinstance(item.instance, unittest.TestCase):
        _look_after_set_up(item.instance, Inputs.of(item).look_before_call)
    handle = getattr(item.obj, "hypothesis", None)
    if not hasattr(handle, "inner_test"):
        return (yield)
    from .reporting.given import recording_arguments

    with recording_arguments(item, handle):
        return (yield)


def _look_after_set_up(case: Any, look: Callable[[], None]) -> None:
    """Unlike a fixture, `setUp` runs within the call."""

    def set_up() -> object:
        __tracebackhide__ = True
        del case.setUp
        try:
            return case.setUp()  # Twisted's may return a `Deferred`.
        finally:
            look()

    vars(case).setdefault("setUp", set_up)


# No wrapper: the exception of a `unittest.TestCase` is in `call` only by now.
@pytest.hookimpl(specname="pytest_runtest_makereport")
def pytest_runtest_makereport_mend_exception(call: pytest.CallInfo[None]) -> None:
    if call.excinfo and graphs_are_loaded():
        from .reporting.given import clean_explanation

        if isinstance(call.excinfo.value, Timeout):
            call.excinfo = as_failure(call.excinfo.value)
        clean_explanation(call.excinfo.value)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed:
        search.amend_failure(item, call, report)
    if not graphs_are_loaded():
        return report
    from .fixtures.seeding import SUPPLY
    from .reporting.inputs import INPUTS

    is_shrinker_run = SUPPLY in item.stash and item.stash[SUPPLY].stand_ins is not None
    if report.failed and not is_shrinker_run:
        from .reporting import describe

        describe(item, call, report)
    if call.when == "teardown":  # Items live to the end of the run; their graphs need not.
        if SUPPLY in item.stash:
            del item.stash[SUPPLY]
        if INPUTS in item.stash:
            del item.stash[INPUTS]
    return report
