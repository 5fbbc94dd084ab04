"""Draws a `Graph` from Hypothesis: its structure, then its weights and data, then its labels."""

from collections.abc import Hashable
from typing import Any

from hypothesis import assume, reject
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .. import _recording
from .._graph import Graph, is_nan
from .._util import shown
from . import _steering
from ._encoding import Decoder, Encoding
from ._record import RECORDS, Record
from ._retries import RESERVE, dealt_anew, distinct_weights
from ._values import Values

_SEEDS = st.integers(0, 2**128)
_LABEL_TRIES = 8


def members(record: Record) -> st.SearchStrategy[Graph]:
    weights = record.weights
    has_values = bool(weights is not None or record.node_data or record.edge_data)
    graphs = _member_of(
        record,
        Encoding(record.space, retries=has_values),
        None if weights is None else st.tuples(*[weights] * RESERVE),
        st.just([]) if weights is None else _steering.zeros(weights),
    )
    if has_values or record.labels is not None:
        graphs = _steering.unmutated(graphs)
    RECORDS[graphs] = record
    return graphs


@st.composite
def _member_of(
    draw: st.DrawFn,
    record: Record,
    encoding: Encoding,
    reserves: st.SearchStrategy[tuple[Any, ...]] | None,
    zeros: st.SearchStrategy[list[Any]],
) -> Graph:
    # The bytes come first, since Hypothesis's first examples are zero after their first choice.
    data = draw(st.binary(min_size=encoding.length, max_size=encoding.length))
    seed = draw(_SEEDS)
    reserve = [] if reserves is None else distinct_weights(draw(reserves))
    # The number of distinct weights in the reserve is part of the seed. So the shrinker can make
    # them simple, but if it makes two of them equal, it loses the failing shape.
    decoder = Decoder(encoding, seed * (RESERVE + 1) + len(reserve), data)
    values = Values(draw, record, decoder, zeros)
    retry = decoder.retry
    special = values.special_nodes() if retry else ()
    edit = decoder.edit(special)
    if record.labels is None:
        graph = values.graph(edit)
    else:
        # Labels come last: how many draws they take varies, which would shift any that followed.
        labels = _distinct_labels(draw, record.labels, record.space.sizes[0], len(edit.nodes))
        if len(labels) < len(edit.nodes):
            edit = decoder.edit(special, most_nodes=len(labels))
        graph = values.graph(edit).replace(labels=labels[: len(edit.nodes)])
    if retry:
        graph = dealt_anew(graph, reserve, retry)
    return _recording.record(record.space.settle(graph) or reject())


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
    found = dict.fromkeys(label for label in first if not is_nan(label))
    misses = 0
    while len(found) < n and misses < _LABEL_TRIES + len(found):
        label = checked_label(draw(labels))
        if label in found or is_nan(label):
            misses += 1
        else:
            found[label], misses = None, 0
    assume(len(found) >= least)
    return list(found)
