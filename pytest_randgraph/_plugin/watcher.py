"""The hooks that act on each test. Registered as a plugin once a run has graphs in it."""

from __future__ import annotations

from collections.abc import Generator

import pytest

from . import failure
from .markers import report_idle_markers
from .settings import CASE_FIXTURE, SETTINGS
from .supply import SUPPLY


def pytest_report_collectionfinish(config: pytest.Config, items: list[pytest.Item]) -> list[str]:
    is_in_header = config.getoption("randgraph_seed") is not None
    if is_in_header or config.get_verbosity() < 0 or not any(map(_uses_fixtures, items)):
        return []
    return [config.stash[SETTINGS].header]


def _uses_fixtures(item: pytest.Item) -> bool:
    return CASE_FIXTURE in getattr(item, "fixturenames", ())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item: pytest.Item) -> Generator[None]:
    yield  # First, so that a skipped test stays skipped.
    report_idle_markers(item)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    supply = item.stash.get(SUPPLY, None)
    if report.failed and (supply is None or supply.stand_ins is None):
        is_replayable = failure.describe(item, call, report)
        if is_replayable and item.config.stash[SETTINGS].shrink:
            from .shrinking import explain_obstacle

            explain_obstacle(item, report)
    if supply and call.when == "teardown":
        del item.stash[SUPPLY]  # Items live to the end of the run; their graphs need not.
    return report


def pytest_runtest_protocol(item: pytest.Item, nextitem: pytest.Item | None) -> bool | None:
    if not item.config.stash[SETTINGS].shrink:
        return None
    from .shrinking import obstacle, run_and_shrink

    if obstacle(item):
        return None
    assert isinstance(item, pytest.Function)
    run_and_shrink(item, nextitem)
    return True
