"""Draws a `Graph` from Hypothesis: its structure, then its weights and data, then its labels."""

from collections.abc import Hashable
from typing import Any

from hypothesis import assume, reject
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .. import _hypothesis, _recording
from .._families import Networks
from .._graph import Graph, edited, is_nan
from .._util import shown
from ._columns import with_values
from ._encoding import Decoder, Encoding
from ._parts import offer_picks
from ._record import RECORDS, Record
from ._retries import Reserve, special_nodes

# Not `st.integers`, or Hypothesis would copy integer weights over the seed.
_SEEDS = st.randoms(use_true_random=True)
_LABEL_TRIES = 8


def members(record: Record) -> st.SearchStrategy[Graph]:
    """It looks into the strategies of values only on first use, as Hypothesis's own do."""
    graphs = st.deferred(lambda: _prepared(record))
    RECORDS[graphs] = record
    return graphs


def _prepared(record: Record) -> st.SearchStrategy[Graph]:
    validate(record)
    zeros = st.just([]) if record.weights is None else _hypothesis.zeros(record.weights)
    graphs = _member_of(record, Encoding(record.space, _has_values(record)), zeros)
    return _hypothesis.unmutated(graphs) if _has_values(record) else graphs


def _has_values(record: Record) -> bool:
    has_data = bool(record.node_data or record.edge_data)
    return has_data or record.weights is not None or record.labels is not None


def validate(record: Record) -> None:
    """Raise `InvalidArgument` unless each strategy of values is valid, and has enough of them."""
    is_network = isinstance(record.space.family, Networks)
    named = {"costs" if is_network else "weights": record.weights, "labels": record.labels}
    named |= {f"node_data[{shown(name)}]": values for name, values in record.node_data.items()}
    for name, column in record.edge_data.items():
        is_own = is_network and name == "capacity"
        named["capacities" if is_own else f"edge_data[{shown(name)}]"] = column
    for name, values in named.items():
        if values is None:
            continue
        values.validate()
        count = max(record.space.sizes[0], 1) if name == "labels" else 1
        try:
            st.lists(values, min_size=count, max_size=count, unique=count > 1).validate()
        except InvalidArgument:
            needed = f"{count} distinct values, one for each node" if count > 1 else "some values"
            raise InvalidArgument(f"{name}={values!r}: must have {needed}") from None


@st.composite
def _member_of(
    draw: st.DrawFn, record: Record, encoding: Encoding, zeros: st.SearchStrategy[list[Any]]
) -> Graph:
    # The bytes come first, since Hypothesis's first examples are zero after their first choice.
    data = draw(st.binary(min_size=encoding.length, max_size=encoding.length))
    seed = draw(_SEEDS).getrandbits(64)
    if _has_values(record):
        _hypothesis.stop_mutations()
    reserve = Reserve(draw, record)
    decoder = Decoder(encoding, seed ^ reserve.fingerprint, data)
    whole = with_values(draw, record, zeros, decoder.rng, decoder.n, decoder.pairs)
    retry = decoder.retry
    special = special_nodes(whole) if retry else ()
    edit, labels = decoder.edit(special), None
    if record.labels is not None:
        # Labels come last: how many draws they take varies, which would shift any that followed.
        labels = _distinct_labels(draw, record.labels, record.space.sizes[0], len(edit.nodes))
        if len(labels) < len(edit.nodes):
            edit = decoder.edit(special, most_nodes=len(labels))
    # An edge that the repair has added borrows the values of another.
    graph = edited(whole, edit.with_edges((u, v, index % whole.m) for u, v, index in edit.edges))
    if labels is not None:
        graph = graph.replace(labels=labels[: graph.n])
    if retry:
        graph = reserve.dealt(graph, retry)
    graph = record.space.settle(graph) or reject()
    offer_picks(draw, graph, edit, decoder.n, len(decoder.pairs))
    return _recording.record(graph)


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
