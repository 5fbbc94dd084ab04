"""The pytest plugin: its fixtures, and the hooks that every run passes through.

`settings` reads the options. `fixtures` makes a test's graphs from the run's seed. `hooks` and
`setups` follow each test and its fixtures, and if it fails, `reporting` adds its graphs and a
replay command to the report. `shrinking` is `--randgraph-shrink`, and `search` is pytest's side of
a `@search`.

A run that uses no graphs must not pay for them. So the modules of this folder need only pytest and
the standard library, and the three subpackages are imported on demand.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import pytest

from . import settings  # isort: skip (first, since it checks pytest's version)
from . import hooks, search
from .settings import CASE_FIXTURE, EXTREME_NAME_FIXTURE, FIXTURES, PARSER, SETTINGS, WORKER_KEY
from .setups import SETUPS, Setups

if TYPE_CHECKING:
    from .._graph import Graph
    from .fixtures.factory import GraphFactory
    from .fixtures.markers import Case


def pytest_addoption(parser: pytest.Parser, pluginmanager: pytest.PytestPluginManager) -> None:
    settings.add_options(parser)
    pluginmanager.register(search)
    config = pluginmanager.get_plugin("pytestconfig")  # This hook is not handed the config.
    assert isinstance(config, pytest.Config)
    # This early, `Setups` sees the random numbers that a `conftest.py` draws.
    config.stash[PARSER], config.stash[SETUPS] = parser, Setups()


def pytest_configure(config: pytest.Config) -> None:
    for name, (generator, _) in FIXTURES.items():
        config.addinivalue_line(
            "markers",
            f"{name}(repeat=1, **keywords): keywords of generators.{generator} for this fixture.",
        )
    config.addinivalue_line(
        "markers",
        "extreme_graph(family='graphs', n=10_000, **keywords): which function of extremes this "
        "fixture calls, and its keywords.",
    )
    config.pluginmanager.register(hooks)


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session: pytest.Session) -> None:
    config = session.config
    # Any earlier, pytest-randomly may not have chosen its seed.
    config.stash[SETTINGS] = settings.load_settings(config)
    if config.stash[SETTINGS].shrink:
        from .shrinking import Shrinking

        hooks.start_reporting(config)  # First, so that its section comes before the shrinker's.
        config.pluginmanager.register(Shrinking())


def pytest_sessionfinish(session: pytest.Session) -> None:
    config = session.config
    # The terminal has kept every report, which is cheaper than a hook of ours for each.
    terminal = config.pluginmanager.get_plugin("terminalreporter")
    if terminal and hasattr(config, "cache") and not hasattr(config, "workerinput"):
        settings.write_failed(config, terminal.stats)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput[WORKER_KEY] = settings.settings_for_worker(node.config.stash[SETTINGS])


def pytest_report_header(config: pytest.Config) -> str | None:
    if config.getoption("randgraph_seed") is None:
        return None
    return config.stash[SETTINGS].header


def pytest_report_collectionfinish(config: pytest.Config, items: list[pytest.Item]) -> str | None:
    if config.getoption("randgraph_seed") is not None or config.get_verbosity() < 0:
        return None
    used = {name for item in items for name in getattr(item, "fixturenames", ())}
    return config.stash[SETTINGS].header if used & {CASE_FIXTURE, "randgraph_factory"} else None


# Last, so that our part of a test's id, which feeds its seed, does not move with plugin order.
@pytest.hookimpl(trylast=True)
def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if CASE_FIXTURE in metafunc.fixturenames:
        from .fixtures.markers import parametrize

        parametrize(metafunc)
    if EXTREME_NAME_FIXTURE in metafunc.fixturenames:
        from .fixtures import extreme

        extreme.parametrize(metafunc)


@pytest.fixture
def _randgraph_case(request: pytest.FixtureRequest) -> Case | None:
    """Carries the repeats and the listed sizes of the markers into the fixtures."""
    return getattr(request, "param", None)


def _fixture_graph(request: pytest.FixtureRequest, case: Case | None) -> Graph:
    from .fixtures.markers import fixture_graph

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
def _randgraph_extreme_name(request: pytest.FixtureRequest) -> str | None:
    """Carries each name into `extreme_graph`. A user's own fixture of that name is left alone."""
    return getattr(request, "param", None)


@pytest.fixture
def extreme_graph(request: pytest.FixtureRequest, _randgraph_extreme_name: str | None) -> Graph:
    """Runs the test once for each of `extremes.graphs(10_000)`, with the graph's name as its id.

    `@pytest.mark.extreme_graph(...)` takes `family` ("graphs", "trees" or "dags") and the
    keywords of that function of `extremes`.
    """
    from .fixtures.extreme import fixture_graph

    return fixture_graph(request, _randgraph_extreme_name)


@pytest.fixture
def randgraph(request: pytest.FixtureRequest, _randgraph_case: Case | None) -> GraphFactory:
    """Every generator, seeded for this test: `randgraph.gnm(50, 200, weights=(1, 9))`."""
    from .fixtures.factory import GraphFactory
    from .fixtures.seeding import Supply

    supply = Supply.of(request.node)
    return GraphFactory("randgraph", lambda: supply)


@pytest.fixture(scope="session")
def randgraph_factory(pytestconfig: pytest.Config) -> GraphFactory:
    """Like `randgraph`, for fixtures of any scope: `randgraph_factory.tree(10_000)`.

    Each call is seeded for the fixture or test that makes it, whichever other tests run.
    """
    from .fixtures.factory import GraphFactory
    from .fixtures.seeding import Supply

    return GraphFactory("randgraph_factory", partial(Supply.of_caller, pytestconfig))
