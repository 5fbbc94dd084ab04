"""The table of generators, and the space within which a given graph may shrink."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from .. import generators
from .._graph import Graph, call_of, is_nan
from .._util import has_parallel_edges, is_tree, topological_order
from .base import Family
from .bipartite import LeftFirst
from .bounds import UNBOUNDED, Bounds
from .directed import Dags, Tournaments
from .hamiltonian import Hamiltonian
from .regular import Regular
from .space import Space
from .trees import Arborescences, BinaryTrees, Forests, Trees


@dataclass(frozen=True)
class Generator:
    """A distribution on a family."""

    function: Callable[..., Graph]
    family: Callable[[Graph, Bounds], Family] | None = None
    """The family of one of its graphs, given the bounds among its keywords. None if no smaller
    graph would fit its arguments."""

    def space(self, graph: Graph) -> Space | None:
        """What the call that made `graph` promised, apart from its size."""
        call = call_of(graph)
        if self.family is None or call is None:
            return None
        keywords = call[2]
        family = self.family(graph, _bounds(graph, keywords))
        return Space(family, range(1, graph.n + 1), weight_range=keywords["weights"])


def _bounds(graph: Graph, keywords: Mapping[str, Any]) -> Bounds:
    max_degree = keywords.get("max_degree")
    return Bounds(
        graph.directed,
        bool(keywords.get("connected")),
        min_degree=keywords.get("min_degree") or 0,
        max_degree=UNBOUNDED if max_degree is None else max_degree,
    )


def _hamiltonian(graph: Graph, _: Bounds) -> Family:
    call = call_of(graph)
    assert call is not None
    return Hamiltonian(known_cycle=generators.planted_cycle(*call[1], seed=call[2]["seed"]))


# `tree_batch` is not here, since it makes an array and no `Graph`.
GENERATORS = {
    generator.function.__name__: generator
    for generator in (
        Generator(generators.binary_tree, lambda g, b: BinaryTrees(Bounds(connected=True))),
        Generator(generators.bipartite, lambda g, b: LeftFirst()),
        Generator(generators.dag, lambda g, b: Dags(b)),
        Generator(generators.forest, lambda g, b: Forests(b, trees=g.n - g.m)),
        Generator(generators.gnm, lambda g, b: Family(b)),
        Generator(generators.gnp, lambda g, b: Family(b)),
        Generator(generators.hamiltonian, _hamiltonian),
        Generator(generators.near_regular),
        # On a smaller graph the planted answer would be wrong, and so fail a correct solver.
        Generator(generators.planted_clique),
        Generator(generators.planted_tour),
        Generator(generators.regular, lambda g, b: Regular(b, degree=2 * g.m // g.n)),
        Generator(generators.spanning_tree),
        Generator(generators.tournament, lambda g, b: Tournaments(b)),
        Generator(generators.tree, lambda g, b: Trees(replace(b, connected=True))),
        Generator(generators.tree_with_degrees),
    )
}


def space_around(graph: Graph) -> Space:
    """The space within which `shrink` stays when it is given only a graph."""
    weights = [weight for weight in graph.weights or () if not is_nan(weight)] or [0]
    return Space(
        _family_around(graph),
        range(1, graph.n + 1),
        source=graph.source is not None,
        target=graph.target not in (None, graph.source),
        weight_range=(min(*weights, 1), max(*weights, -1)),
    )


def _family_around(graph: Graph) -> Family:
    if graph.root is not None and is_tree(graph.n, graph.edges):
        bounds = Bounds(graph.directed, connected=True)
        for outward in (True, False) if graph.directed else ():
            children = {arc[outward] for arc in graph.edges}
            if children == set(graph.nodes) - {graph.root}:
                return Arborescences(bounds, outward=outward)
        return Trees(bounds)
    bounds = Bounds(
        graph.directed,
        self_loops=any(u == v for u, v in graph.edges),
        parallel_edges=has_parallel_edges(graph.edges, graph.directed),
    )
    is_dag = graph.directed and topological_order(graph.n, graph.edges) is not None
    return Dags(bounds) if is_dag else Family(bounds)


def regular_space_around(graph: Graph) -> Space | None:
    """The regular graphs of this graph's degree, if it is a simple one and no tree."""
    space = space_around(graph)
    degrees = set(graph.degrees())
    if len(degrees) > 1 or not graph.m or space.family != Family():
        return None
    return replace(space, family=Regular(degree=degrees.pop()))
