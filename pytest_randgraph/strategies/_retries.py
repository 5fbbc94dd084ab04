"""Ways out of a local minimum, where no one deletion or contraction still fails.

A smaller graph may fail all the same, under another numbering or with other values. The shrinker
cannot find it by itself: it only lowers choices, and by then most are as low as they can be. So a
few bytes, once the others are as low as they go, ask for a random smaller graph near this one, with
its values dealt out anew. Each change that the shrinker tries in those bytes is another such retry.
"""

from collections.abc import Container, Mapping, Sequence
from itertools import takewhile
from random import Random
from statistics import mode
from typing import Any

from hypothesis import strategies as st

from .._families import Space
from .._graph import Edit, Graph, copy_if_mutable
from ._columns import Draw, draws_per_column, is_number
from ._record import Record

RETRY_BYTES = 8  # Each costs about 20 calls of the test, half of them retries.
_RESERVE = 8


def retry_steps(retry_bytes: bytes) -> int:
    """How many nodes or edges a retry takes away. Random bytes seldom hold two zeros."""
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


def special_nodes(graph: Graph) -> set[int]:
    """Those with other data than most. The shrinker has made the rest simplest, as not needed."""
    rows = list(map(repr, zip(*graph.node_data.values(), strict=True)))
    usual = mode(rows) if rows else None
    return {node for node, row in enumerate(rows) if row != usual}


class Reserve:
    """For each column of numbers, a few more that are drawn for the retries alone.

    The shrinker would lower them all to the simplest, since the failure does not need them. So
    their `fingerprint` is part of the seed: the shrinker loses the failing shape if it makes two of
    them equal, or lowers the greatest.
    """

    def __init__(self, draw: Draw, record: Record) -> None:
        count = min(_RESERVE, draws_per_column(record) // 2)

        def numbers(values: st.SearchStrategy[Any] | None) -> list[Any]:
            drawn = takewhile(is_number, (draw(values) for _ in range(count) if values is not None))
            return sorted(set(drawn))

        self._weights = numbers(record.weights)
        self._node_data = {name: numbers(values) for name, values in record.node_data.items()}
        self._edge_data = {name: numbers(values) for name, values in record.edge_data.items()}
        columns = self._weights, *self._node_data.values(), *self._edge_data.values()
        self.fingerprint = hash(tuple((len(column), _magnitude(column)) for column in columns))

    def dealt(self, graph: Graph, rng: Random) -> Graph:
        """The graph with its values dealt out anew. Beside weights, the data mostly stay."""
        share = 0.3 if graph.weights else 0.9

        def data(columns: Mapping[str, Sequence[Any]], reserves: dict[str, list[Any]]) -> Any:
            return {
                name: _dealt(own, reserves.get(name, []), rng) if rng.random() < share else own
                for name, own in columns.items()
            }

        weights = graph.weights
        if weights and rng.random() < 0.85:
            weights = tuple(_dealt(weights, self._weights, rng))
        node_data = data(graph.node_data, self._node_data)
        edge_data = data(graph.edge_data, self._edge_data)
        return graph.replace(weights=weights, node_data=node_data, edge_data=edge_data)


def _magnitude(numbers: list[Any]) -> int:
    """Of the greatest. It may still lose its fraction, and all that makes it hard to read."""
    return int(min(max([0, *numbers]), 1000))


def _dealt(own: Sequence[Any], reserve: list[Any], rng: Random) -> list[Any]:
    """Numbers from the reserve, or the column's own values in another order or with repeats."""
    kind = rng.random()
    if kind < 0.5 and reserve[:-1]:
        values = reserve[: rng.choice((3, -1))]
    elif kind < 0.65 and reserve:  # Fewer nodes may need larger numbers.
        values = reserve[-1:] * 3 + rng.sample([*own, *reserve], 1)
    elif rng.random() < 0.4:
        return rng.sample(own, len(own))
    else:
        values = rng.sample(own, min(len(own), rng.choice((1, 2, 3))))
    return [copy_if_mutable(rng.choice(values)) for _ in own]
