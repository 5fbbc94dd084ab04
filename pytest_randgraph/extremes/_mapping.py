"""The names that each family offers, the lazy mapping from them, and the steps to a graph.

A name is split into its words. The shape gives the edges (`_shapes`), the order numbers and lists
them (`_orders`), and the rule weighs them (`_weights`). Stored pickles name `Extremes` and
`Request` in this module.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._graph import Graph, call_text, trusted_graph
from .._seeded import Stream
from .._util import shown
from . import _orders, _weights
from ._shapes import SHAPES, Shape

# Each key is a name: a shape, perhaps with an order. With weights it gets random ones, and each
# rule listed for it makes one more name. Names may be added, but never changed or taken away.
Catalog = dict[str, str]

TREES: Catalog = {
    "path": "lowest highest rising falling spread",
    "path-backward": "highest",
    "path-reversed": "rising falling",
    "path-shuffled": "highest rising",
    "star": "lowest highest rising falling",
    "star-shuffled": "spread",
    "funnel-backward": "lowest rising falling",
    "caterpillar": "highest rising falling",
    "caterpillar-reversed": "highest",
    "caterpillar-shuffled": "spread",
    "broom": "lowest highest falling",
    "broom-reversed": "rising",
    "broom-shuffled": "spread",
    "double_broom": "lowest highest",
    "double_broom-shuffled": "highest",
    "fork": "highest rising",
    "fork-shuffled": "highest",
    "spider": "highest",
    "spider-reversed": "falling",
    "comb": "highest",
    "comb-reversed": "rising",
    "binary_tree": "lowest highest rising falling",
    "binary_tree-shuffled": "spread",
    "binomial_tree": "highest",
    "binomial_tree-backward": "falling",
    "stretched_binary_tree-shuffled": "highest",
    "star_of_stars-shuffled": "highest",
    "deep_tree": "highest",
    "deep_tree-shuffled": "lowest spread",
    "shallow_tree-shuffled": "spread",
}

GRAPHS: Catalog = {
    "path": "lowest highest rising falling",
    "path-reversed": "highest rising",
    "path-shuffled": "highest",
    "star": "highest rising falling",
    "funnel-backward": "rising falling",
    "long_funnel": "",
    "caterpillar-shuffled": "",
    "broom": "highest",
    "binary_tree": "rising",
    "deep_tree-shuffled": "spread",
    "cycle": "lowest highest detour",
    "shortcuts": "spread detour countdown tolls",
    "shortcuts-backward": "detour",
    "shortcuts-shuffled": "lowest spread detour countdown",
    "band-backward": "highest spread detour tolls halving",
    "band-shuffled": "highest spread countdown tolls halving",
    "thin_grid": "highest spread tolls",
    "thin_grid-shuffled": "spread tolls halving",
    "square_grid": "lowest highest spread rising falling halving",
    "square_grid-shuffled": "lowest highest spread tolls",
    "triangles": "detour halving",
    "diamonds": "lowest highest",
    "dead_ends": "lowest highest",
    "braids": "highest",
    "hub": "lowest highest",
    "fan": "detour countdown",
    "fan-backward": "",
    "fan-shuffled": "detour countdown",
    "thorny_fan-shuffled": "detour",
    "lollipop": "highest",
    "complete": "lowest highest falling detour",
    "complete-shuffled": "spread detour countdown",
    "complete_bipartite": "highest rising",
    "small_components": "highest",
    "no_edges": "",
}

DAGS: Catalog = {name: rules for name, rules in GRAPHS.items() if not name.startswith("cycle")}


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
