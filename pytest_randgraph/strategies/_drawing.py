"""Draws a `Graph` from Hypothesis: its structure, then its weights, then its labels."""

import re
from collections.abc import Hashable
from operator import itemgetter
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._graph import Graph, fields, trusted_graph
from .._recording import record
from .._util import shown
from ._members import Sample, Space
from ._weights import Weighting

Weights = st.SearchStrategy[Any] | None
Labels = st.SearchStrategy[Hashable] | None

_SEEDS = st.integers(0, 2**128)
_LABEL_TRIES = 8
# A strategy shows what it allows only in its repr. Anything mapped or filtered has more there.
_INTERVAL = re.compile(r"(integers|floats)\([^()]*\)")


def members(space: Space, weights: Weights, labels: Labels) -> st.SearchStrategy[Graph]:
    graphs = _member_of(space, weights, labels, bool(_INTERVAL.fullmatch(repr(weights))))
    if weights is None and labels is None:
        return graphs
    # Hypothesis follows an example with up to six of the same shape, which only copy one weight
    # over another. It leaves the inside of a unique list alone, and `Weighting` makes the ties.
    return st.lists(graphs, min_size=1, max_size=1, unique_by=id).map(itemgetter(0))


@st.composite
def _member_of(
    draw: st.DrawFn, space: Space, weights: Weights, labels: Labels, is_interval: bool
) -> Graph:
    # The script comes first, since Hypothesis's first examples are zero after their first choice.
    script = draw(st.binary(min_size=space.script_length, max_size=space.script_length))
    sample = Sample(space, draw(_SEEDS), script)
    member = sample.member()
    names = values = None
    if weights is not None:
        weighting = Weighting(sample.rng, sample.edges, is_interval)
        drawn = [_weight(draw(weights)) for _ in range(weighting.draws)]
    if labels is not None:
        found = _distinct_labels(draw, labels, space.sizes[0], member.n)
        if len(found) < member.n:
            member = sample.member(most_nodes=len(found))
        names = fields.labels(found[: member.n], member.n)
    if weights is not None:
        values = tuple(weighting.weights(drawn, member.edges))
    edges = tuple(member.edges.values())
    directed = space.family.bounds.directed
    return record(trusted_graph(member.n, edges, values, directed, member.root, names))


def _weight(value: object) -> Any:
    if type(value) is int or type(value) is float:
        return value
    try:
        return fields.weights([value], 1)[0]
    except TypeError:
        raise InvalidArgument(f"weights drew {shown(value)}: must be a real number") from None


def _hashable(label: Hashable) -> Hashable:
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
        first = draw(st.lists(labels, min_size=least, max_size=least, unique_by=_hashable))
    found = dict.fromkeys(label for label in first if not fields.is_nan(label))
    misses = 0
    while len(found) < n and misses < _LABEL_TRIES + len(found):
        label = _hashable(draw(labels))
        if label in found or fields.is_nan(label):
            misses += 1
        else:
            found[label], misses = None, 0
    assume(len(found) >= least)
    return list(found)
