"""The value of the `randgraph` fixture."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from .. import generators
from .supply import Supply

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def _seeded(
    generator: Callable[_Arguments, _Result],
) -> Callable[Concatenate[GraphFactory, _Arguments], _Result]:
    def method(
        factory: GraphFactory, /, *args: _Arguments.args, **keywords: _Arguments.kwargs
    ) -> _Result:
        __tracebackhide__ = True
        name = factory._supply.next_name(generator.__name__)
        result: _Result = factory._supply.make(name, generator, *args, **keywords)
        return result

    wraps(generator)(method)
    # As a method, it has one argument more than the function that it wraps.
    signature = inspect.signature(generator)
    own = inspect.Parameter("self", inspect.Parameter.POSITIONAL_ONLY)
    vars(method)["__signature__"] = signature.replace(
        parameters=[own, *signature.parameters.values()]
    )
    return method


class GraphFactory:
    """The functions of `generators`, each seeded for the test that asked for `randgraph`.

    Every call gives a new graph, and a failing test's report shows them. The class is public
    for type annotations; only the fixture makes one.
    """

    def __init__(self, supply: Supply) -> None:
        self._supply = supply

    binary_tree = _seeded(generators.binary_tree)
    bipartite = _seeded(generators.bipartite)
    dag = _seeded(generators.dag)
    forest = _seeded(generators.forest)
    gnm = _seeded(generators.gnm)
    gnp = _seeded(generators.gnp)
    hamiltonian = _seeded(generators.hamiltonian)
    near_regular = _seeded(generators.near_regular)
    planted_clique = _seeded(generators.planted_clique)
    planted_tour = _seeded(generators.planted_tour)
    regular = _seeded(generators.regular)
    spanning_tree = _seeded(generators.spanning_tree)
    tournament = _seeded(generators.tournament)
    tree = _seeded(generators.tree)
    tree_batch = _seeded(generators.tree_batch)
    tree_with_degrees = _seeded(generators.tree_with_degrees)
