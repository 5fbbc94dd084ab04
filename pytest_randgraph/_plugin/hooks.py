"""The hooks that follow each test and its fixtures, and look at its graphs before it runs.

Every test of every suite passes through here, and each hook costs a trivial test about 0.2%. So
they import nothing, and those of `reporting` are not registered, until a test may have a graph.
"""

from __future__ import annotations

from collections.abc import Generator
from types import ModuleType
from typing import Any

import pytest

from .._search_context import SEARCH_MARK
from .settings import MARKERS
from .setups import SETUPS, Setup, graphs_are_loaded, may_get_graphs, random_states, used_since

_SCALARS = frozenset({bool, bytes, float, int, str, type(None)})


def _register_once(config: pytest.Config, hooks: ModuleType) -> None:
    if not config.pluginmanager.has_plugin(hooks.__name__):
        config.pluginmanager.register(hooks)


def start_reporting(config: pytest.Config) -> None:
    from . import reporting

    _register_once(config, reporting)


def pytest_collection_finish(session: pytest.Session) -> None:
    config, items, setups = session.config, session.items, session.config.stash[SETUPS]
    setups.collection_randomness = used_since(setups.at_start, config)
    parents = {item.parent for item in items}
    nodes = [*items, *(node for parent in parents if parent for node in parent.listchain())]
    if any(mark.name in MARKERS for node in nodes for mark in node.own_markers):
        from .fixtures import markers

        _register_once(config, markers)
    if graphs_are_loaded() and any(map(_is_search, items)):
        start_reporting(config)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    item.config.stash[SETUPS].begin(item)


@pytest.hookimpl(wrapper=True)
def pytest_fixture_setup(
    fixturedef: pytest.FixtureDef[Any], request: pytest.FixtureRequest
) -> Generator[None, object, object]:
    __tracebackhide__ = True
    config = request.config
    setups, setup = config.stash[SETUPS], Setup(fixturedef, is_wide=request.scope != "function")
    before = random_states() if setup.is_wide else None
    # `parametrize` hands over its values through this function, which runs no code of the user's.
    is_parameter = getattr(fixturedef.func, "__name__", "") == "get_direct_param_fixture_func"
    if not (setup.is_wide or is_parameter) and setups.item and may_get_graphs(setups.item):
        setups.watch_item()
    setups.in_progress.append((setup, request))
    try:
        setup.value = yield
        return setup.value
    finally:
        setups.finish(setup)
        if before:  # It counts for each test that uses the fixture, and not just the first.
            setup.randomness = used_since(before, config)
        if not is_parameter and graphs_are_loaded():
            start_reporting(config)


def pytest_fixture_post_finalizer(
    fixturedef: pytest.FixtureDef[Any], request: pytest.FixtureRequest
) -> None:
    request.config.stash[SETUPS].drop(fixturedef)


# First, or Hypothesis's plugin would refuse its decorators on a search without naming our keywords.
@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    setups = item.config.stash[SETUPS]
    setups.is_calling = True
    try:
        if graphs_are_loaded() and not _gets_only_scalars(item):
            setups.watch_item()
            _prepare_call(item)
        return (yield)
    except BaseException:
        if graphs_are_loaded():  # A search or a `@given` function may have run inside the test.
            start_reporting(item.config)
        raise
    finally:
        setups.is_calling = False


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_timeout_set_timer(item: pytest.Item, settings: Any) -> Generator[None, object, object]:
    result = yield
    if may_get_graphs(item):
        from .reporting import timeouts

        _register_once(item.config, timeouts)
        timeouts.follow_timer(item, settings)
    return result


def _is_search(item: pytest.Item) -> bool:
    return hasattr(getattr(item, "obj", None), SEARCH_MARK)


def _gets_only_scalars(item: pytest.Item) -> bool:
    """From its fixtures, its parameters and its `self`. Nor does a decorator add arguments."""
    test = getattr(item, "obj", None)
    return (
        _SCALARS.issuperset(map(type, getattr(item, "funcargs", {}).values()))
        and not getattr(getattr(test, "__self__", None), "__dict__", None)
        and not hasattr(test, "hypothesis")
        and not hasattr(test, SEARCH_MARK)
    )


def _prepare_call(item: pytest.Item) -> None:
    __tracebackhide__ = True
    from .reporting.inputs import Inputs

    start_reporting(item.config)
    Inputs.of(item).look_before_call()
    if not isinstance(item, pytest.Function):
        return
    if _is_search(item):
        from .._hypothesis import refuse_hypothesis_decorators

        refuse_hypothesis_decorators(item.obj)
    elif hasattr(getattr(item.obj, "hypothesis", None), "inner_test"):
        from .reporting.given import watch_examples

        watch_examples(item)
