"""What pytest adds to a `@search`: its seed and seconds, its last failure, and its summary."""

from __future__ import annotations

import hashlib
import math
import re
from contextlib import suppress
from functools import partial

import pytest

from .._search_context import HOST_FINDERS, SEARCH_MARK, Host
from .settings import SETTINGS
from .setups import SETUPS

_SECONDS = pytest.StashKey[float | None]()
_GRAPHS, _SWEPT = "randgraph_search_graphs", "randgraph_search_every_shape_up_to"
_MOST_LINES = 5
_MOST_OUTPUT_LINES = 100
_LAST_PARAMETER = "@search gives the graph to the last parameter, which here is {!r}"


def pytest_addoption(parser: pytest.Parser) -> None:
    text = "let each @search test run for N seconds, whatever its own seconds= says"
    parser.getgroup("randgraph").addoption("--randgraph-seconds", metavar="N", help=text)
    parser.addini("randgraph_seconds", text, type="float", default=None)


def pytest_sessionstart(session: pytest.Session) -> None:
    session.config.stash[_SECONDS] = _seconds(session.config)
    HOST_FINDERS.append(finder := partial(_find_host, session.config))
    session.config.add_cleanup(partial(HOST_FINDERS.remove, finder))


def _seconds(config: pytest.Config) -> float | None:
    name, value = "--randgraph-seconds", config.getoption("randgraph_seconds")
    if value is None:
        name = "randgraph_seconds"
        try:
            value = config.getini(name)
        except (TypeError, ValueError, pytest.UsageError) as error:
            raise pytest.UsageError(f"{name} must be a number of seconds: {error}") from None
    if value is None:
        return None
    with suppress(ValueError):
        if not isinstance(value, bool) and 0 < float(value) < math.inf:
            return float(value)
    raise pytest.UsageError(f"{name}={value}: must be a finite number of seconds, more than 0")


class _TestHost(Host):
    def __init__(self, item: pytest.Item) -> None:
        self.seconds = item.config.stash.get(_SECONDS, None)
        self.test_reads_warnings = "recwarn" in getattr(item, "fixturenames", ())
        self._item = item
        self._searches = 0

    def next_name(self) -> str:
        self._searches += 1
        return "search" if self._searches == 1 else f"search #{self._searches}"

    def seed(self, name: str) -> int:
        from .fixtures.seeding import Supply

        return Supply.of(self._item).seed(name)

    def replay_flags(self) -> list[str]:
        seed = self._item.config.stash[SETTINGS].seed_of(self._item.nodeid)
        return [f"--randgraph-seed={seed}"]

    def _key(self, name: str) -> str:
        # A file for each test, so that xdist's workers never write the same one.
        digest = hashlib.sha256(ascii((self._item.nodeid, name)).encode()).hexdigest()
        return f"randgraph/search/{digest[:24]}"

    def recall(self, name: str) -> object:
        cache = getattr(self._item.config, "cache", None)
        with suppress(RecursionError):  # The cache copes with any other damage itself.
            return cache and cache.get(self._key(name), None)
        return None

    def remember(self, name: str, record: object) -> None:
        if cache := getattr(self._item.config, "cache", None):
            with suppress(pytest.PytestCacheWarning):  # It must not take the failure's place.
                cache.set(self._key(name), record)

    def note_pass(self, graphs: int, swept_nodes: int | None) -> None:
        self._item.user_properties += [(_GRAPHS, graphs), (_SWEPT, swept_nodes or 0)]
        self._item.add_report_section("call", "randgraph", _described(graphs, swept_nodes))

    def note_interrupt(self) -> None:
        self._item.session.shouldstop = "stopped while a failure was being shrunk"


def _find_host(config: pytest.Config) -> Host:
    """Made on demand, so that a test without a search pays nothing. Each call has its own."""
    setups = config.stash[SETUPS]
    if not (setups.item and setups.is_calling):
        return Host()
    setups.search_context = setups.search_context or _TestHost(setups.item)
    return setups.search_context


def _graph_parameter(test: object) -> str | None:
    """None if the test is no `@search`."""
    name = getattr(test, SEARCH_MARK, None)
    return name if isinstance(name, str) else None


# First, or pytest would say that the function has no such argument.
@pytest.hookimpl(tryfirst=True)
def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if (last := _graph_parameter(metafunc.function)) is None:
        return
    for mark in metafunc.definition.iter_markers("parametrize"):
        names = mark.args[0] if mark.args else mark.kwargs.get("argnames", ())
        if last in (map(str.strip, names.split(",")) if isinstance(names, str) else names):
            rule = f"{_LAST_PARAMETER.format(last)}, so parametrize cannot fill it"
            pytest.fail(f"{metafunc.function.__name__}: {rule}", pytrace=False)


def amend_failure(
    item: pytest.Item, call: pytest.CallInfo[None], report: pytest.TestReport
) -> None:
    """`reporting` calls this with the report of every phase that failed."""
    if not (last := _graph_parameter(getattr(item, "obj", None))):
        return
    if call.excinfo and call.excinfo.errisinstance(pytest.FixtureLookupError):
        text = f"{_LAST_PARAMETER.format(last)}. The others must be fixtures."
        report.sections.append(("randgraph", text))
    if item.config.get_verbosity() < 2:
        report.sections = [
            (title, _tail(text) if re.fullmatch(r"Captured \w+ call", title) else text)
            for title, text in report.sections
        ]


def _tail(output: str) -> str:
    """Thousands of calls may have printed, and the one on the smallest graph came last."""
    lines = output.splitlines(keepends=True)
    if len(lines) <= _MOST_OUTPUT_LINES:
        return output
    cut = f"({len(lines) - _MOST_OUTPUT_LINES:,} earlier lines are left out; -vv shows them)\n"
    return "".join([cut, *lines[-_MOST_OUTPUT_LINES:]])


def _described(graphs: object, swept_nodes: object) -> str:
    nodes = "1 node" if swept_nodes == 1 else f"{swept_nodes} nodes"
    swept = f", with every simple shape of up to {nodes}" if swept_nodes else ""
    return f"passed on {graphs:,} graph{'' if graphs == 1 else 's'}{swept}"


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    verbosity = terminalreporter.config.get_verbosity()
    searches = [
        (report.nodeid, found)
        for report in terminalreporter.stats.get("passed", [])
        if _GRAPHS in (found := dict(getattr(report, "user_properties", ())))
    ]
    if not searches or verbosity < 0:
        return
    terminalreporter.section("randgraph search")
    if len(searches) > _MOST_LINES and verbosity == 0:
        total = sum(found[_GRAPHS] for _, found in searches)
        terminalreporter.line(f"{len(searches)} searches passed on {total:,} graphs; -v lists them")
        return
    for test, found in searches:
        terminalreporter.line(f"{test} {_described(found[_GRAPHS], found[_SWEPT])}")
