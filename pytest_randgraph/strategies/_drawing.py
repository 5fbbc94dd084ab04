"""Draws a `Graph` from Hypothesis: its structure, then its weights and data, then its labels."""

from collections.abc import Hashable
from random import Random
from typing import Any

from hypothesis import assume, reject
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .. import _recording
from .._graph import Edit, Graph, edited, fields, trusted_graph
from .._util import shown
from . import _steering
from ._columns import Draw, Weights, capped, data_column
from ._encoding import Encoding, Sample
from ._record import RECORDS, Data, Record

_SEEDS = st.integers(0, 2**128)
_LABEL_TRIES = 8
# Each draw spends some of the 8,192 bytes of a test. The columns divide this many among them.
_MOST_DRAWS = 200


def members(record: Record) -> st.SearchStrategy[Graph]:
    zeros = st.just([]) if record.weights is None else _steering.zeros(record.weights)
    graphs = _member_of(record, Encoding(record.space), zeros)
    if record != Record(record.space) or record.space.rules:
        graphs = _steering.without_mutation(graphs)
    RECORDS[graphs] = record
    return graphs


@st.composite
def _member_of(
    draw: st.DrawFn, record: Record, encoding: Encoding, zeros: st.SearchStrategy[list[Any]]
) -> Graph:
    # The bytes come first, since Hypothesis's first examples are zero after their first choice.
    data = draw(st.binary(min_size=encoding.length, max_size=encoding.length))
    sample = Sample(encoding, draw(_SEEDS), data)
    values = _Values(draw, record, sample, zeros)
    edit = sample.edit()
    if record.labels is None:
        graph = values.graph(edit)
    else:
        # Labels come last: how many draws they take varies, which would shift any that followed.
        labels = _distinct_labels(draw, record.labels, record.space.sizes[0], len(edit.nodes))
        if len(labels) < len(edit.nodes):
            edit = sample.edit(most_nodes=len(labels))
        graph = values.graph(edit).replace(labels=labels[: len(edit.nodes)])
    return _recording.record(record.space.settle(graph) or reject())


class _Values:
    """The weights and the data of a shape."""

    def __init__(
        self, draw: Draw, record: Record, sample: Sample, zeros: st.SearchStrategy[list[Any]]
    ) -> None:
        space, rng, n = record.space, sample.rng, sample.n
        # Even a shape without edges needs values, for the edges that a repair may add.
        pairs = sample.pairs or [(0, 0)]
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


def checked_label(label: Hashable) -> Hashable:
    try:
        hash(label)
    except TypeError:
        raise InvalidArgument(f"labels drew {shown(label)}: must be hashable") from None
    return label


def _distinct_labels(
    draw: st.DrawFn, labels: st.SearchStrategy[Hashable], least: int, n: int
) -> list[Hashable]:
    """`n` labels, or as few as `least` if the strategy seems to have no more. NaN is none."""
    first = []
    if least > 1:  # A unique list knows how to use up a strategy that has just enough values.
        first = draw(st.lists(labels, min_size=least, max_size=least, unique_by=checked_label))
    found = dict.fromkeys(label for label in first if not fields.is_nan(label))
    misses = 0
    while len(found) < n and misses < _LABEL_TRIES + len(found):
        label = checked_label(draw(labels))
        if label in found or fields.is_nan(label):
            misses += 1
        else:
            found[label], misses = None, 0
    assume(len(found) >= least)
    return list(found)
