"""Statistical tests of a graph generator's distribution: ours, or anyone's.

>>> from pytest_randgraph import statistics
>>> statistics.tree_uniformity(5).passed
True
>>> statistics.tree_uniformity(5, "growth").passed
False
"""

from ._families import goodness_of_fit, uniformity
from ._ranks import rank_tree, unrank_tree
from ._report import Report
from ._trees import tree_uniformity

__all__ = [
    "Report",
    "goodness_of_fit",
    "rank_tree",
    "tree_uniformity",
    "uniformity",
    "unrank_tree",
]
