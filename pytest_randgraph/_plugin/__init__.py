"""The pytest plugin: its fixtures, and the hooks that every run passes through.

A run that uses no graphs must not pay for them. So the other modules are imported on demand,
and the hooks that act on each test are registered only once a graph is in play.
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import pytest

from . import search
from .settings import CASE_FIXTURE, FIXTURES, SETTINGS, WORKER_KEY, add_options, load_settings

if TYPE_CHECKING:
    from .._graph import Graph
    from .factory import GraphFactory
    from .markers import Case

_GRAPH_SOURCES = [f"pytest_randgraph.{name}" for name in ("exhaustive", "generators", "strategies")]


def pytest_addoption(parser: pytest.Parser, pluginmanager: pytest.PytestPluginManager) -> None:
    add_options(parser)
    pluginmanager.register(search)


def pytest_configure(config: pytest.Config) -> None:
    for name, (generator, _) in FIXTURES.items():
        config.addinivalue_line(
            "markers",
            f"{name}(repeat=1, **keywords): keywords of generators.{generator} for this fixture.",
        )


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session: pytest.Session) -> None:
    # Any earlier, pytest-randomly may not have chosen its seed.
    session.config.stash[SETTINGS] = load_settings(session.config)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    settings = node.config.stash[SETTINGS]
    node.workerinput[WORKER_KEY] = settings.seed, settings.launcher


def pytest_report_header(config: pytest.Config) -> str | None:
    if config.getoption("randgraph_seed") is None:
        return None
    return config.stash[SETTINGS].header


# Last, so that our part of a test's id, which feeds its seed, does not move with plugin order.
@pytest.hookimpl(trylast=True)
def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if CASE_FIXTURE in metafunc.fixturenames:
        from .markers import parametrize

        parametrize(metafunc)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_finish(session: pytest.Session) -> None:
    if any(module in sys.modules for module in _GRAPH_SOURCES) or any(
        CASE_FIXTURE in getattr(item, "fixturenames", ())
        or any(mark.name in FIXTURES for mark in item.iter_markers())
        for item in session.items
    ):
        _watch_tests(session.config)


def _watch_tests(config: pytest.Config) -> None:
    from . import watcher

    if not config.pluginmanager.is_registered(watcher):
        config.pluginmanager.register(watcher)


@pytest.fixture
def _randgraph_case(request: pytest.FixtureRequest) -> Case | None:
    """Carries the repeats and the listed sizes of the markers into the fixtures."""
    _watch_tests(request.config)
    return getattr(request, "param", None)


def _fixture_graph(request: pytest.FixtureRequest, case: Case | None) -> Graph:
    from .markers import fixture_graph

    return fixture_graph(request, case)


@pytest.fixture
def random_tree(request: pytest.FixtureRequest, _randgraph_case: Case | None) -> Graph:
    """A uniformly random rooted tree on 20 nodes.

    `@pytest.mark.random_tree(...)` takes `repeat` and the keywords of `generators.tree`.
    """
    return _fixture_graph(request, _randgraph_case)


@pytest.fixture
def regular_graph(request: pytest.FixtureRequest, _randgraph_case: Case | None) -> Graph:
    """A random connected graph on 20 nodes, each of degree 3.

    `@pytest.mark.regular_graph(...)` takes `repeat` and the keywords of `generators.regular`.
    """
    return _fixture_graph(request, _randgraph_case)


@pytest.fixture
def weighted_tree(request: pytest.FixtureRequest, _randgraph_case: Case | None) -> Graph:
    """A uniformly random rooted tree on 20 nodes, with integer weights from 1 to 100.

    `@pytest.mark.weighted_tree(...)` takes `repeat` and the keywords of `generators.tree`.
    """
    return _fixture_graph(request, _randgraph_case)


@pytest.fixture
def randgraph(request: pytest.FixtureRequest, _randgraph_case: Case | None) -> GraphFactory:
    """Every generator, seeded for this test: `randgraph.gnm(50, 200, weights=(1, 9))`."""
    from .factory import GraphFactory
    from .supply import Supply

    return GraphFactory(Supply.of(request.node))
