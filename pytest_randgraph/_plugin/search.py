"""What pytest adds to a `@search`: its seed, budget and shards, its last failure, its summary."""

from __future__ import annotations

import hashlib
import math
from contextlib import suppress
from functools import partial
from typing import Any

import pytest

from .._search_context import (
    CONTEXT_FINDERS,
    LEAST_CASES,
    Overrides,
    Pass,
    SearchContext,
    filling,
    parameters_of,
)
from .settings import MAX_ITEMS, SETTINGS
from .setups import SETUPS

_OVERRIDES = pytest.StashKey[Overrides]()
_CASES, _SWEPT = "randgraph_search_graphs", "randgraph_search_every_shape_up_to"
_SHARD = "_randgraph_shard"
# The report's sections reach the controller of xdist, so the summary is read from them.
_PASSED, _RUSHED, _SCORES, _EVENTS = (
    "randgraph",
    "randgraph warning",
    "randgraph target",
    "randgraph events",
)
_MOST_LINES = 5


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("randgraph").addoption
    text = "let each @search test run for N seconds, whatever its own seconds= says"
    add("--randgraph-seconds", metavar="N", help=text)
    parser.addini("randgraph_seconds", text, type="float", default=None)
    text = "give each @search test N cases and no clock, for the same verdict on every machine"
    add("--randgraph-examples", metavar="N", help=text)
    parser.addini("randgraph_examples", text, type="int", default=None)
    text = "let each @search test go on until it has N distinct failures"
    add("--randgraph-max-failures", metavar="N", help=text)
    text = "make N tests of each @search, with different seeds, for pytest-xdist to spread"
    add("--randgraph-shards", metavar="N", help=text)


def pytest_sessionstart(session: pytest.Session) -> None:
    """If a flag gives either limit, the ini file gives neither."""
    config = session.config
    has_flag = any(
        config.getoption(f"randgraph_{key}") is not None for key in ("seconds", "examples")
    )
    seconds, cases = (_number(config, key, is_flag=has_flag) for key in ("seconds", "examples"))
    config.stash[_OVERRIDES] = Overrides(seconds, cases, _number(config, "max_failures"))
    _number(config, "shards")
    CONTEXT_FINDERS.append(finder := partial(_find_context, config))
    config.add_cleanup(partial(CONTEXT_FINDERS.remove, finder))


def _number(config: pytest.Config, key: str, *, is_flag: bool = True) -> Any:
    """Seconds, or else a count. None if it is not given."""
    name = f"randgraph_{key}"
    kind, most = (
        (float, math.inf)
        if key == "seconds"
        else (int, MAX_ITEMS + 1 if key == "shards" else math.inf)
    )
    rule = "a finite number of seconds, more than 0" if kind is float else "an integer, at least 1"
    rule += f" and at most {MAX_ITEMS:,}" * (most < math.inf)
    try:
        value = config.getoption(name) if is_flag else config.getini(name)
    except (TypeError, ValueError, pytest.UsageError) as error:
        raise pytest.UsageError(f"{name} must be {rule}: {error}") from None
    with suppress(ValueError):
        if value is None or (not isinstance(value, bool) and 0 < kind(value) < most):
            return value and kind(value)
    name = f"--{name.replace('_', '-')}" if is_flag else name
    raise pytest.UsageError(f"{name}={value}: must be {rule}")


class _TestContext(SearchContext):
    def __init__(self, item: pytest.Item) -> None:
        self.overrides = item.config.stash.get(_OVERRIDES, self.overrides)
        self.shard = getattr(getattr(item, "callspec", None), "params", {}).get(_SHARD, self.shard)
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

    def forget_output(self) -> None:
        """pytest has no public way to do this. Without these names, the report just shows more."""
        config = self._item.config
        if config.get_verbosity() < 2 and parameters_of(self._item):
            plugin: Any = config.pluginmanager.get_plugin
            with suppress(AttributeError):
                plugin("capturemanager").read_global_capture()
            with suppress(AttributeError):
                plugin("logging-plugin").report_handler.reset()

    def note_pass(self, result: Pass) -> None:
        from .reporting import save

        item = self._item
        item.user_properties += [(_CASES, result.cases), (_SWEPT, result.swept_nodes or 0)]
        item.add_report_section("call", _PASSED, f"passed on {result.extent}")
        if not parameters_of(item):  # The test is not a search, but has called one.
            self.warn_if_rushed(result)
        elif result.was_rushed:
            advice = f"give it the seconds for {LEAST_CASES}, or a max_examples that it can reach"
            item.add_report_section("call", _RUSHED, f"had time for only {result.extent}; {advice}")
        for peak in result.peaks:
            saved = save(item, {f"{name} ({peak.title})": g for name, g in peak.graphs.items()})
            item.add_report_section("call", _SCORES, "\n".join([str(peak), *saved]))
        for event, count in sorted(result.events.items(), key=lambda pair: -pair[1]):
            item.add_report_section(
                "call", _EVENTS, f"{count / result.cases:.1%} of the cases: {event}"
            )

    def note_interrupt(self) -> None:
        self._item.session.shouldstop = "stopped while a failure was being shrunk"


def _find_context(config: pytest.Config) -> SearchContext:
    """Made on demand, so that a test without a search pays nothing. Each call has its own."""
    setups = config.stash[SETUPS]
    if not (setups.item and setups.is_calling):
        return SearchContext()
    setups.search_context = setups.search_context or _TestContext(setups.item)
    return setups.search_context


# First, or pytest would say that the function has no such argument.
@pytest.hookimpl(tryfirst=True)
def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if not (filled := parameters_of(metafunc.definition)):
        return
    for mark in metafunc.definition.iter_markers("parametrize"):
        names = mark.args[0] if mark.args else mark.kwargs.get("argnames", ())
        if set(filled) & set(map(str.strip, names.split(",")) if isinstance(names, str) else names):
            rule = f"{filling(filled)}, so parametrize cannot fill it"
            pytest.fail(f"{metafunc.function.__name__}: {rule}", pytrace=False)
    if (count := _number(metafunc.config, "shards") or 1) > 1:
        metafunc.fixturenames.append(_SHARD)
        ids = [f"shard{index + 1}" for index in range(count)]
        metafunc.parametrize(_SHARD, [(index, count) for index in range(count)], ids=ids)


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    """A search that was rushed is named, and a highest score given, even in a quiet run."""
    config = terminalreporter.config
    verbosity, lines = config.get_verbosity(), []
    counts = [
        (report, count)
        for report in terminalreporter.stats.get("passed", [])
        for name, count in getattr(report, "user_properties", ())
        if name == _CASES
    ]
    wanted = [_RUSHED, _SCORES]
    if len(counts) > _MOST_LINES and verbosity == 0:
        total = sum(count for _, count in counts)
        lines.append(f"{len(counts)} searches passed on {total:,} cases; -v lists them")
    elif verbosity >= 0:
        wanted.append(_PASSED)
    if verbosity > 0 or config.getoption("hypothesis_show_statistics", False):
        wanted.append(_EVENTS)
    titles = [f"Captured {title} call" for title in wanted]
    for report in {id(report): report for report, _ in counts}.values():
        lines += [f"{report.nodeid} {text}" for title, text in report.sections if title in titles]
    if lines:
        terminalreporter.section("randgraph search")
        terminalreporter.line("\n".join(lines))
