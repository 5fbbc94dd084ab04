"""Draws a `Graph` from Hypothesis: its structure, then its weights, then its labels."""

from collections.abc import Hashable
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from .._checks import shown
from .._graph import Graph, trusted_graph
from ._members import Sample, Space
from ._weights import Weighting

Weights = st.SearchStrategy[Any] | None
Labels = st.SearchStrategy[Hashable] | None

_SEEDS = st.integers(0, 2**128)
# Each weight spends some of the 8,192 bytes of a test. Past this many, edges share weights.
_MOST_WEIGHTS = 200
_LABEL_TRIES = 8


def members(space: Space, weights: Weights, labels: Labels) -> st.SearchStrategy[Graph]:
    scripts = st.binary(min_size=space.script_length, max_size=space.script_length)
    first_labels = None if labels is None else _distinct(labels, space.sizes[0])

    @st.composite
    def graph(draw: st.DrawFn) -> Graph:
        # The script comes first: Hypothesis starts with examples that are zero after one choice.
        script = draw(scripts)
        sample = Sample(space, draw(_SEEDS), script)
        member = sample.member()
        names = values = None
        if weights is not None:
            weighting = Weighting(sample.rng, sample.edges)
            drawn = [draw(weights) for _ in range(weighting.draws)]
        if labels is not None and first_labels is not None:
            names = _more_labels(draw, labels, draw(first_labels), member.n)
            if len(names) < member.n:
                member = sample.member(most_nodes=len(names))
                del names[member.n :]
        edges, directed = tuple(member.edges.values()), space.family.bounds.directed
        if weights is None and names is None:
            return trusted_graph(member.n, edges, directed=directed, root=member.root)
        if weights is not None:
            values = weighting.weights(drawn, member.edges)
        try:
            return Graph(
                member.n, edges, weights=values, directed=directed, root=member.root, labels=names
            )
        except (TypeError, ValueError) as error:
            raise InvalidArgument(f"a strategy drew {error}") from None

    if weights is None and labels is None:
        return graph()
    # Hypothesis follows each example with up to six that copy one weight over another, and have
    # the same shape. It leaves the inside of a unique list alone; `_weight_pattern` makes ties.
    return st.lists(graph(), min_size=1, max_size=1, unique_by=_nothing).map(_only)


def _nothing(_: Graph) -> None:
    return None


def _only(graphs: list[Graph]) -> Graph:
    return graphs[0]


def _hashable(label: Hashable) -> Hashable:
    try:
        hash(label)
    except TypeError:
        raise InvalidArgument(f"labels drew {shown(label)}: must be hashable") from None
    return label


def _distinct(labels: st.SearchStrategy[Hashable], count: int) -> st.SearchStrategy[list[Hashable]]:
    lists = st.lists(labels, min_size=count, max_size=count, unique_by=_hashable)
    try:
        lists.validate()
    except InvalidArgument:
        raise InvalidArgument(
            f"labels={labels!r}: must have {count} distinct values, one for each node"
        ) from None
    return lists


def _more_labels(
    draw: st.DrawFn, labels: st.SearchStrategy[Hashable], first: list[Hashable], n: int
) -> list[Hashable]:
    """Up to `n` distinct labels: fewer if the strategy seems to have no more."""
    names = dict.fromkeys(first)
    repeats = 0
    while len(names) < n and repeats < _LABEL_TRIES + len(names):
        label = _hashable(draw(labels))
        repeats = repeats + 1 if label in names else 0
        names[label] = None
    return list(names)
