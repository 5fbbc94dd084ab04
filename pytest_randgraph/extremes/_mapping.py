"""The lazy mapping from names to graphs, and the steps from a name to its graph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._graph import Graph, call_text, trusted_graph
from .._seeded import Stream
from .._util import shown
from . import _orders, _weights
from ._catalog import Catalog
from ._shapes import SHAPES, Shape


@dataclass(frozen=True)
class Request:
    """The checked arguments of one call. `keywords` are those that its repr shows."""

    family: str
    n: int
    max_edges: int
    directed: bool
    connected: bool
    weights: tuple[float, float] | None
    seed: int
    keywords: dict[str, Any]

    def is_two_way(self, shape: Shape) -> bool:
        return shape.is_two_way and self.directed and self.family == "graphs"

    def room(self, shape: Shape) -> int:
        """How many edges the shape may have, before any are doubled."""
        return self.max_edges // 2 if self.is_two_way(shape) else self.max_edges

    def nodes(self, shape: Shape) -> int | None:
        """The size of the shape, or `None` if it is left out."""
        if self.connected and not shape.is_connected:
            return None
        return shape.most_nodes(self.n, self.room(shape))


class Extremes(Mapping[str, Graph]):
    """Builds a graph each time that it is looked up, and keeps none: together they are huge."""

    def __init__(self, catalog: Catalog, request: Request) -> None:
        self._request = request
        self._sizes: dict[str, int] = {}
        for name, rules in catalog.items():
            if n := request.nodes(SHAPES[name.partition("-")[0]]):
                weighted = [f"{name}-{rule}" for rule in rules.split() if request.weights]
                self._sizes |= dict.fromkeys([name, *weighted], n)

    def __getitem__(self, name: str) -> Graph:
        if name not in self._sizes:
            raise KeyError(f"{shown(name)} is not in {self!r}, which has {', '.join(self)}")
        return _build(name, self._sizes[name], self._request)

    def __contains__(self, name: object) -> bool:
        return name in self._sizes

    def __iter__(self) -> Iterator[str]:
        return iter(self._sizes)

    def __len__(self) -> int:
        return len(self._sizes)

    def __repr__(self) -> str:
        request = self._request
        return call_text((request.family, (request.n,), request.keywords), "extremes")


def _build(name: str, n: int, request: Request) -> Graph:
    shape_name, *words = name.split("-")
    shape = SHAPES[shape_name]
    order = next((_orders.ORDERS[w] for w in words if w in _orders.ORDERS), _orders.along)
    rule = next((_weights.RULES[w] for w in words if w in _weights.RULES), _weights.random)
    # With a stream for each step, names that share a word share what that word stands for.
    stream = Stream(request.seed)
    for_shape, for_order, for_weights = stream.fork(), stream.fork(), stream.fork()

    edges = shape.build(n, request.room(shape), for_shape)
    if request.is_two_way(shape):
        edges = np.concatenate([edges, edges[:, ::-1]])
    edges = _orders.sorted_edges(n, edges)
    listed, origins = order(n, edges, request.directed, for_order)
    weights = None
    if request.weights:
        scale = _weights.Scale(*request.weights)
        weights = scale.weights(rule(edges, scale, for_weights).take(origins))
    call = request.family, (request.n,), request.keywords, name
    root = 0 if request.family == "trees" else None
    return trusted_graph(
        n, listed, weights, request.directed, root, call=call, source=0, target=n - 1
    )
