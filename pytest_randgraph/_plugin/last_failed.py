"""Keeps the seed of each failure in pytest's cache, so that `--lf` meets the same graphs."""

from __future__ import annotations

import pytest

from .settings import FAILED_KEY, SETTINGS, read_failed

_ATTRIBUTE = "randgraph_failed_with"


def remember_seed(item: pytest.Item, report: pytest.TestReport) -> None:
    """On the report, because that travels from an xdist worker to the process with the cache."""
    settings = item.config.stash[SETTINGS]
    setattr(report, _ATTRIBUTE, [settings.seed_of(item.nodeid), settings.repeat_of(item.nodeid)])


class LastFailed:
    """A plugin. Like pytest's own list, it keeps a test until that test passes."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._failed = read_failed(config)
        self._has_changed = False

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        failed_with = getattr(report, _ATTRIBUTE, None) if report.failed else None
        # The report of a subtest says nothing of the whole test.
        has_passed = report.passed and report.when == "call" and type(report) is pytest.TestReport
        if failed_with or (has_passed and report.nodeid in self._failed):
            self._has_changed = True
            self._failed.pop(report.nodeid, None)
            if failed_with:
                self._failed[report.nodeid] = tuple(failed_with)

    def pytest_sessionfinish(self) -> None:
        if self._has_changed:
            # A list keeps the order, in which the latest failure is last.
            rows = [[test, *values] for test, values in self._failed.items()]
            self._config.cache.set(FAILED_KEY, rows)
