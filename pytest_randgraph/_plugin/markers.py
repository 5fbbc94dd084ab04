"""From markers and indirect parameters to test items, and to a generator's keywords."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple, NoReturn

import pytest

from .._graph import Graph
from .._util import integer, shown
from .settings import CASE_FIXTURE, FIXTURES, MARKERS, MAX_ITEMS, SETTINGS
from .supply import Supply

_USED_BELOW = pytest.StashKey[set[str]]()
_LISTABLE = ("n", "degree")
_ONLY_IN_MARKERS = "works only in a marker on a function, class or module"


class Case(NamedTuple):
    """One of the items that a test's markers ask for."""

    choices: Mapping[tuple[str, str], Any]
    """The value of each listed keyword, by fixture and keyword."""
    repeats: int


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range)


def _lists(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {key: keywords[key] for key in _LISTABLE if _is_list(keywords.get(key))}


def marked_keywords(fixture: str, test: pytest.Item) -> dict[str, Any]:
    """The keywords of all the test's markers for this fixture. The nearest wins."""
    on_parameters = test.callspec.marks if hasattr(test, "callspec") else []
    nearest = [mark for mark in on_parameters if mark.name == fixture]
    keywords: dict[str, Any] = {}
    for mark in (*nearest, *test.iter_markers(fixture)):
        if mark.args:
            value = shown(mark.args[0])
            raise TypeError(f"{value}: the marker takes only keywords, as in {fixture}(n={value})")
        keywords = {**mark.kwargs, **keywords}
    if "repeat" in keywords:
        keywords["repeat"] = integer("repeat", keywords["repeat"], 1, MAX_ITEMS)
        if keywords["repeat"] > 1 and keywords.get("seed") is not None:
            raise ValueError(f"repeat={keywords['repeat']}: must be 1 when seed fixes the graph")
    for key, values in _lists(keywords).items():
        if not values or values[MAX_ITEMS:]:
            raise ValueError(
                f"{key}={shown(values)}: must not be empty or have over {MAX_ITEMS:,} values"
            )
    return keywords


def _cases(test: pytest.Item, fixtures: Sequence[str]) -> list[tuple[Case, str]]:
    """The cases of a test that uses these value fixtures, each with its id."""
    marked = {name: marked_keywords(name, test) for name in fixtures}
    lists = {
        (name, key): values
        for name, keywords in marked.items()
        for key, values in _lists(keywords).items()
    }
    repeats = max(
        (keywords["repeat"] for keywords in marked.values() if "repeat" in keywords),
        default=test.config.stash[SETTINGS].repeat_of(test.nodeid),
    )
    total = repeats * math.prod(map(len, lists.values()))
    if total > MAX_ITEMS:
        raise ValueError(f"repeat and the lists make {total:,} items: at most {MAX_ITEMS:,} can be")
    # The ids feed the seeds, so their form must not change.
    is_ambiguous = len({name for name, _ in lists}) > 1
    titles = [f"{name}.{key}" if is_ambiguous else key for name, key in lists]
    cases = []
    for values in product(*lists.values()):
        case = Case(dict(zip(lists, values, strict=True)), repeats)
        parts = [f"{title}={value}" for title, value in zip(titles, values, strict=True)]
        for index in range(repeats):
            cases.append((case, "-".join(parts + [f"repeat{index}"] * (repeats > 1))))
    return cases


def note_use(test: pytest.Item, fixtures: Sequence[str]) -> None:
    """Markers for these fixtures on the test's class and module are not idle."""
    for node in test.listchain():
        node.stash.setdefault(_USED_BELOW, set()).update(fixtures)


def parametrize(metafunc: pytest.Metafunc) -> None:
    test = metafunc.definition
    fixtures = [name for name in FIXTURES if name in metafunc.fixturenames]
    note_use(test, fixtures)
    try:
        cases = _cases(test, fixtures)
    except (TypeError, ValueError):
        return  # The fixture meets the mistake again, and fails this test instead of its file.
    if cases[0][1]:
        values, ids = zip(*cases, strict=True)
        metafunc.parametrize(CASE_FIXTURE, values, ids=ids, indirect=True)


def _indirect_keywords(parameter: object) -> dict[str, Any]:
    if not isinstance(parameter, Mapping):
        if not hasattr(parameter, "__index__"):
            raise TypeError(f"parameter {shown(parameter)}: must be an int n or a dict of keywords")
        return {"n": parameter}
    for key, value in parameter.items():
        if key == "repeat" or (key in _LISTABLE and _is_list(value)):
            raise ValueError(f"{key}={shown(value)}: {_ONLY_IN_MARKERS}")
    return dict(parameter)


def _keywords(request: pytest.FixtureRequest, fixture: str, case: Case | None) -> dict[str, Any]:
    if case is None:
        # Raises the mistake, if one stopped `parametrize`.
        _cases(request.node, [name for name in FIXTURES if name in request.fixturenames])
        case = Case({}, repeats=1)
    keywords = marked_keywords(fixture, request.node)
    repeat = keywords.pop("repeat", 1)
    if repeat > case.repeats:
        raise ValueError(f"repeat={repeat}: {_ONLY_IN_MARKERS}, with the fixture as an argument")
    indirect = _indirect_keywords(getattr(request, "param", {}))
    for key, values in _lists(keywords).items():
        if key in indirect:
            raise ValueError(f"{key}={shown(values)}: a parameter sets {key} as well")
        if (fixture, key) not in case.choices:
            raise ValueError(
                f"{key}={shown(values)}: {_ONLY_IN_MARKERS}, with the fixture as an argument"
            )
        keywords[key] = case.choices[fixture, key]
    return keywords | indirect


def refuse(item: pytest.Item, fixture: str, problem: object) -> NoReturn:
    raise pytest.fail.Exception(f"{item.name}: {fixture}: {problem}", pytrace=False) from None


def fixture_graph(request: pytest.FixtureRequest, case: Case | None) -> Graph:
    from .. import generators

    fixture = str(request.fixturename)
    generator_name, defaults = FIXTURES[fixture]
    generator = getattr(generators, generator_name)
    try:
        keywords = defaults | _keywords(request, fixture, case)
        known = [*inspect.signature(generator).parameters, "repeat"]
        for key, value in keywords.items():
            if key not in known:
                raise TypeError(f"{key}={shown(value)}: unknown keyword; use {', '.join(known)}")
        graph: Graph = Supply.of(request.node).make(fixture, generator, **keywords)
    except (TypeError, ValueError) as error:
        problem = str(error)
    else:
        return graph
    refuse(request.node, fixture, problem)


def report_idle_markers(item: pytest.Item) -> None:
    """Fail a test whose own marker has no effect. Warn of a class's or module's that has none."""
    for owner, mark in item.iter_markers_with_node():
        if mark.name not in MARKERS or mark.name in getattr(item, "fixturenames", ()):
            continue
        if owner is item:
            problem = f"the marker has no effect, as the test does not use the {mark.name} fixture"
            refuse(item, mark.name, f"{problem} as an argument")
        # A run that names single tests does not collect the others, which the marker may serve.
        saw_all_tests = not any("::" in argument for argument in item.config.args)
        if saw_all_tests and mark.name not in owner.stash.get(_USED_BELOW, set()):
            problem = f"the marker has no effect, as no test there uses the {mark.name} fixture"
            warnings.warn(
                pytest.PytestWarning(f"{owner.name}: {mark.name}: {problem}"), stacklevel=1
            )
