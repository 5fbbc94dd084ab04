"""Ways out of a local minimum, where no one deletion or contraction still fails.

A smaller graph may fail all the same, with other weights or data. The shrinker cannot find it by
itself: it only lowers values, and by then most are as simple as they can be. So a few bytes, once
the others are as low as they go, ask for a random smaller graph near this one, with its values
dealt out anew. Each change that the shrinker tries in those bytes is another such retry.
"""

from collections.abc import Container, Iterable, Sequence
from random import Random
from typing import Any

from .._families import Space
from .._graph import Edit, Graph, copy_if_mutable
from ._columns import checked_weight

RETRY_BYTES = 20
RESERVE = 8  # How many weights are drawn for the retries alone.


def retry_steps(retry_bytes: bytes) -> int:
    """How many nodes or edges a retry takes away. One zero comes by chance, and does not count."""
    return max(retry_bytes.count(0) - 1, 0)


def nearby(
    space: Space, edit: Edit, steps: int, special: Container[int], rng: Random
) -> Edit | None:
    """A member that is `steps` random steps smaller, or None if the repair undoes them.

    When two nodes become one, a `special` node is the one that stays.
    """
    size = len(edit.nodes), len(edit.edges)
    for _ in range(steps):
        edit = _step(space, edit, special, rng)
    member = space.mend(edit)
    return member if member and (len(member.nodes), len(member.edges)) < size else None


def _step(space: Space, edit: Edit, special: Container[int], rng: Random) -> Edit:
    """Contract an edge, glue two nodes together, or delete an edge."""

    def merged(nodes: Sequence[int]) -> Edit:
        return edit.merged([sorted(rng.sample(nodes, 2), key=lambda v: v not in special)])

    edges, kind = edit.edges, rng.random()
    can_lose_node = len(edit.nodes) > max(space.sizes[0], 1)
    if can_lose_node and kind < 0.2 and space.family.repairs_anything:
        return merged(edit.nodes)
    if not edges:
        return edit
    u, v, index = rng.choice(edges)
    if can_lose_node and (kind < 0.9 or len(edges) <= len(edit.nodes)):
        return merged([u, v])
    return edit.with_edges(edge for edge in edges if edge[2] != index)


def distinct_weights(drawn: Iterable[object]) -> list[Any]:
    """In a fixed order. They are told apart by their text, since NaN differs from itself."""
    return sorted(
        {repr(number): number for number in map(checked_weight, drawn)}.values(), key=repr
    )


def dealt_anew(graph: Graph, reserve: Sequence[Any], rng: Random) -> Graph:
    """The graph with weights from the `reserve`, and with its own data in other places."""
    weights = graph.weights
    if weights and rng.random() < 0.85:
        weights = tuple(rng.choices(reserve, k=graph.m))
    share = 0.3 if weights else 0.9
    node_data, edge_data = (
        {
            name: _dealt(column, rng) if rng.random() < share else column
            for name, column in data.items()
        }
        for data in (graph.node_data, graph.edge_data)
    )
    return graph.replace(weights=weights, node_data=node_data, edge_data=edge_data)


def _dealt(column: Sequence[Any], rng: Random) -> list[Any]:
    """The same values in another order, or some of them more than once."""
    if rng.random() < 0.4:
        return rng.sample(column, len(column))
    values = rng.sample(column, min(len(column), rng.choice([1, 2, 3])))
    return [copy_if_mutable(rng.choice(values)) for _ in column]
