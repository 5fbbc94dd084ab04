"""Statistical tests of a graph generator's distribution: ours, or anyone's.

Examples:
    >>> from pytest_randgraph import statistics
    >>> statistics.tree_uniformity(5).passed
    True
    >>> statistics.tree_uniformity(5, "growth").passed
    False
"""

# A test calls the generator with distinct seeds (`_run`), brings each result to one form
# (`_samples`), counts the outcomes (`_families`, `_trees`), compares the counts with their
# probabilities (`_fit`), and puts the verdict into words (`_report`).

from ._families import goodness_of_fit, uniformity
from ._ranks import rank_tree, unrank_tree
from ._report import Report
from ._trees import tree_uniformity

# Not public: the command builds on these.
# isort: split
from ._run import DEFAULT_ALPHA as DEFAULT_ALPHA
from ._run import Run as Run
from ._run import Stray as Stray
from ._run import TooFewSamplesError as TooFewSamplesError
from ._run import function_of_seed as function_of_seed
from ._samples import read_sample as read_sample
from ._trees import judge_trees as judge_trees

__all__ = [
    "Report",
    "goodness_of_fit",
    "rank_tree",
    "tree_uniformity",
    "uniformity",
    "unrank_tree",
]
