"""The graphs that a search tries, without Hypothesis."""

from .domain import Domain, GraphSequence
from .numbering import renumbered
from .patterns import edge_values, node_values
from .pools import Pool
from .simplifiers import Column, Simplifier, among, default_simplifiers, toward_zero
from .streams import Shape, at_random, listed_shapes, mix, uniform

__all__ = [
    "Column",
    "Domain",
    "GraphSequence",
    "Pool",
    "Shape",
    "Simplifier",
    "among",
    "at_random",
    "default_simplifiers",
    "edge_values",
    "listed_shapes",
    "mix",
    "node_values",
    "renumbered",
    "toward_zero",
    "uniform",
]
