"""The graphs that a search tries, without Hypothesis."""

from .domain import Domain, GraphSequence
from .numbering import Numbering
from .pools import Pool
from .simplifiers import Column, Simplifier, among, default_simplifiers, toward_zero
from .streams import Shape, at_random, listed_shapes, mix, uniform

__all__ = [
    "Column",
    "Domain",
    "GraphSequence",
    "Numbering",
    "Pool",
    "Shape",
    "Simplifier",
    "among",
    "at_random",
    "default_simplifiers",
    "listed_shapes",
    "mix",
    "toward_zero",
    "uniform",
]
