"""What all checkers share: how a verdict is raised, and which questions are refused."""

import functools
from collections.abc import Callable
from typing import ParamSpec

from .._graph import Graph
from .._util import shown
from . import _words as words
from ._numbers import Number, Numbers, checked_tolerance, exceeds

_Arguments = ParamSpec("_Arguments")


class WrongAnswer(Exception):
    """Carries the reason to `checker`, from however deep it was found."""


def checker(function: Callable[_Arguments, None]) -> Callable[_Arguments, None]:
    """Turns `WrongAnswer` into an `AssertionError` whose traceback ends at the caller's line.

    It also checks the arguments that checkers share: the graph and the tolerance.
    """

    @functools.wraps(function)
    def check(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> None:
        __tracebackhide__ = True
        graph = args[0] if args else keywords.get("graph")
        if not isinstance(graph, Graph):
            raise TypeError(
                f"graph={shown(graph)}: must be a pytest_randgraph.Graph; the answer comes second"
            )
        if "tolerance" in keywords:
            keywords["tolerance"] = checked_tolerance(keywords["tolerance"])
        try:
            return function(*args, **keywords)
        except WrongAnswer as wrong:
            reason = str(wrong)
        # Outside the handler, so that the checker's own frames are not chained to the error.
        raise AssertionError(reason)

    return check


def require_value(
    value: Number, terms: Numbers, tolerance: float, witness: str, noise: Number = 0
) -> None:
    """Checks a claimed optimum against the `terms` of a best solution, which `witness` names."""
    if exceeds([value], terms, tolerance, noise) or exceeds(terms, [value], tolerance, noise):
        claim = f"the value is {words.number(value)}"
        raise WrongAnswer(f"{claim}, but {witness} {words.sum_of(terms)}")


def require_directed(graph: Graph, subject: str) -> None:
    if not graph.directed:
        raise ValueError(f"graph.directed=False: {subject} needs a directed graph")


def require_undirected(graph: Graph, subject: str) -> None:
    if graph.directed:
        raise ValueError(
            f"graph.directed=True: {subject} needs an undirected graph; "
            "to ignore the directions, pass graph.replace(directed=False)"
        )
