"""The `extreme_graph` fixture: one item for each name. A graph is built only when its item runs."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import pytest

from .. import extremes
from .._graph import Graph
from .._util import checks, fault
from .markers import marked_keywords, note_use, refuse
from .settings import EXTREME_FIXTURE, EXTREME_NAME_FIXTURE
from .supply import Supply

if TYPE_CHECKING:
    from .._families import Space

# Users keep the graphs of these defaults, so they may never change.
_DEFAULTS = {"family": "graphs", "n": 10_000}


def _shapes(test: pytest.Item) -> tuple[Mapping[str, Graph], dict[str, Any]]:
    """The graphs that the test's markers ask for, and the markers' keywords."""
    keywords = _DEFAULTS | marked_keywords(EXTREME_FIXTURE, test)
    family = checks.one_of("family", keywords["family"], extremes.__all__)
    function = getattr(extremes, family)
    known = ["family", *inspect.signature(function).parameters]
    for key, value in keywords.items():
        if key not in known:
            rule = f"unknown keyword for {family}; use {', '.join(known)}"
            raise TypeError(fault(rule, **{key: value}))
    return function(**{key: keywords[key] for key in keywords if key != "family"}), keywords


def _names_are_given(test: pytest.Item) -> bool:
    """Whether the test picks its own names, with `parametrize(..., indirect=True)`."""
    for mark in test.iter_markers("parametrize"):
        names = mark.args[0] if mark.args else mark.kwargs.get("argnames", ())
        if EXTREME_FIXTURE in (map(str.strip, names.split(",")) if type(names) is str else names):
            return True
    return False


def parametrize(metafunc: pytest.Metafunc) -> None:
    test = metafunc.definition
    note_use(test, [EXTREME_FIXTURE])
    if _names_are_given(test):
        return
    try:
        names = list(_shapes(test)[0])
    except (TypeError, ValueError):
        return  # The fixture meets the mistake again, and fails this test instead of its file.
    metafunc.parametrize(EXTREME_NAME_FIXTURE, names, indirect=True)


def _checked_name(
    request: pytest.FixtureRequest, collected: str | None, shapes: Mapping[str, Graph]
) -> str:
    if hasattr(request, "param"):
        return checks.one_of("parameter", request.param, list(shapes))
    if collected is None:
        raise ValueError("the fixture must be an argument of a pytest test or of its fixtures")
    if any(mark.name == EXTREME_FIXTURE for mark in request.node.callspec.marks):
        raise ValueError("the marker works only on a function, class or module")
    return checks.one_of("name", collected, list(shapes))


def fixture_graph(request: pytest.FixtureRequest, collected_name: str | None) -> Graph:
    try:
        shapes, keywords = _shapes(request.node)
        name = _checked_name(request, collected_name, shapes)
    except (TypeError, ValueError) as error:
        refuse(request.node, EXTREME_FIXTURE, error)
    supply = Supply.of(request.node)
    return supply.give(EXTREME_FIXTURE, lambda: shapes[name], partial(_space, keywords))


def _space(keywords: Mapping[str, Any], graph: Graph) -> Space:
    """What the marker promised, apart from the size."""
    from .._families import Bounds, Dags, Family, FirstToLast, Space, Trees

    families = {
        "trees": Trees(Bounds(connected=True)),
        "dags": Dags(Bounds(directed=True)),
        "graphs": Family(Bounds(graph.directed, bool(keywords.get("connected")))),
    }
    return Space(
        families[keywords["family"]],
        range(min(2, graph.n), graph.n + 1),
        source=True,
        target=graph.n > 1,
        rules=(FirstToLast(),),
        weight_range=checks.weight_range(keywords.get("weights")),
    )
