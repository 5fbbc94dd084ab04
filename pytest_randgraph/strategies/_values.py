"""All the weights and data of one example, and the graph that they make with an edit."""

from random import Random
from statistics import mode
from typing import Any

from hypothesis import strategies as st

from .._graph import Edit, Graph, edited, fields, trusted_graph
from ._columns import Draw, Weights, capped, data_column
from ._encoding import Decoder
from ._record import Data, Record

# Each draw spends some of the 8,192 bytes of a test. The columns divide this many among them.
_MOST_DRAWS = 200


class Values:
    """Draws a value in each column for every node or edge of the shape."""

    def __init__(
        self, draw: Draw, record: Record, decoder: Decoder, zeros: st.SearchStrategy[list[Any]]
    ) -> None:
        space, rng, n = record.space, decoder.rng, decoder.n
        # Even a shape without edges needs values, for the edges that a repair may add.
        pairs = decoder.pairs or [(0, 0)]
        self._n, self._pairs, self._directed = n, tuple(pairs), space.family.bounds.directed
        columns = len(record.node_data) + len(record.edge_data) + (record.weights is not None)
        most = max(_MOST_DRAWS // max(columns, 1), 1)
        self._weights = None
        if record.weights is not None:
            self._weights = Weights(draw, record.weights, zeros, rng, pairs, most)
        self._edge_data = _data(draw, record.edge_data, rng, len(pairs), most, "edge")
        self._node_data = _data(draw, record.node_data, rng, n, most, "node")
        drafts = space.pick_node_data(rng, n)
        for rule in space.rules:
            if rule.column is not None:
                draft = drafts[rule.column]
                self._node_data[rule.column] = tuple(
                    capped(draw, draft) if rule.is_amount else draft
                )

    def special_nodes(self) -> set[int]:
        """Those with other data than most. The rest is what the shrinker could make simplest."""
        rows = list(map(repr, zip(*self._node_data.values(), strict=True)))
        usual = mode(rows) if rows else None
        return {node for node, row in enumerate(rows) if row != usual}

    def graph(self, edit: Edit) -> Graph:
        m = len(self._pairs)
        if any(index >= m for _, _, index in edit.edges):
            edit = edit.with_edges((u, v, index % m) for u, v, index in edit.edges)
        ids = [index for _, _, index in edit.edges]
        weights = None if self._weights is None else tuple(self._weights.column(ids))
        shape = trusted_graph(
            self._n,
            self._pairs,
            weights,
            self._directed,
            node_data=self._node_data,
            edge_data=self._edge_data,
        )
        return edited(shape, edit)


def _data(
    draw: Draw, columns: Data, rng: Random, count: int, most: int, owner: str
) -> dict[str, tuple[Any, ...]]:
    drawn = {name: data_column(draw, values, rng, count, most) for name, values in columns.items()}
    return dict(fields.columns(drawn, count, owner)) if drawn else {}
