"""The cases that a search tries, without Hypothesis.

A case is a list of choices, which a `Tape` replays and records, and a `Source` draws afresh from a
seed. A whole graph is one choice: the source takes a shape from the `streams`, and its `Domain`
gives it a `numbering`, and values from a pool in one of the `patterns`. The strategies use the same
numberings and patterns under `@given`. `mutations` changes a case at random.
"""

from .domain import Domain
from .mutations import CLIMBS, CUTS, REWIRINGS, mutated, propose, varied
from .numbering import renumbered
from .patterns import edge_values, node_values
from .primitives import Booleans, Bytes, Floats, Integers, Strings
from .source import QuickRandom, Source
from .streams import Shape, at_random, listed_shapes, mix, uniform
from .tape import (
    CLOSE,
    OPEN,
    PRIMITIVES,
    Case,
    Choice,
    Scope,
    Span,
    Tape,
    graph_positions,
    pack,
    repeated_spans,
    spans,
    unpack,
    with_graph,
)
from .values import FOREIGN, Pool, Values
