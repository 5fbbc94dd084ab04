"""The value of the `randgraph` and `randgraph_factory` fixtures."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar

from .. import generators
from .._families import GENERATORS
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
        result: _Result = factory._supply().make_next(factory._name, generator, *args, **keywords)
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
    """The functions of `generators` as methods, each seeded for the test or fixture that calls it.

    It is the value of the `randgraph` and `randgraph_factory` fixtures. Every call gives a new
    graph, and a failing test's report shows them. The class is public for type annotations: only
    the fixtures make one.

    Examples:
        >>> def test_network(randgraph: GraphFactory):
        ...     network = randgraph.gnm(50, 200, weights=(1, 9))
        ...     assert len(network.weights) == 200
    """

    def __init__(self, name: str, supply: Callable[[], Supply]) -> None:
        self._name = name
        self._supply = supply

    if TYPE_CHECKING:  # A type checker cannot follow the loop below.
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


_functions: list[Callable[..., object]] = [record.function for record in GENERATORS.values()]
for _generator in *_functions, generators.tree_batch:
    setattr(GraphFactory, _generator.__name__, _seeded(_generator))
