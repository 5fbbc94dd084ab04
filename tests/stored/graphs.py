"""The graphs that are stored in `version1`, by the name of their files."""

import math
from decimal import Decimal
from fractions import Fraction

from pytest_randgraph import Graph, generators

PATH = [(1, 0), (1, 2), (3, 2)]

GRAPHS = {
    "plain": Graph(5, PATH),
    "weighted": Graph(5, PATH, weights=[7, -2.5, 1e-30]),
    "directed": Graph(4, [*PATH, (2, 3)], directed=True),
    "rooted": Graph(4, PATH, weights=[1, 2, 3], root=2),
    "named": Graph(5, PATH, labels=["Malmö", "a b", "x,y", "#4", "alone"]),
    "multi": Graph(3, [(0, 1), (1, 0), (2, 2)], weights=[0, 4, 4]),
    "exotic": Graph(
        4,
        PATH,
        weights=[math.inf, Fraction(1, 3), Decimal("0.10")],
        directed=True,
        root=0,
        labels=[None, (1, "a"), frozenset({2}), b"\xff"],
    ),
    "empty": Graph(0, []),
}

# Large graphs print as a call, and pickle that call with their arrays.
LARGE = {
    "large": generators.gnm(100, 300, weights=(1, 9), seed=1),
    "variable": generators.tree_with_degrees([1, 1] + [2] * 399, seed=1),
}
