"""The random stream and the constructions: everything that a seed freezes.

A construction trusts its arguments, takes its randomness from a `Stream`, and returns an
`(m, 2)` array of int64. Validation, weights and the `Graph` belong to its callers.
"""

from . import binary_trees, regular, regular_papers, scans, spanning_growth, spanning_product, trees
from .forests import uniform_forest
from .pairs import edge_rows, gnm_edges, gnp_edges, pairs_at, shuffled
from .regular_counting import completions
from .scans import cycle
from .stream import CHUNK, Floats, Ints, Stream
from .trees import children, growth_tree

__all__ = [
    "CHUNK",
    "Floats",
    "Ints",
    "Stream",
    "binary_trees",
    "children",
    "completions",
    "cycle",
    "edge_rows",
    "gnm_edges",
    "gnp_edges",
    "growth_tree",
    "pairs_at",
    "regular",
    "regular_papers",
    "scans",
    "shuffled",
    "spanning_growth",
    "spanning_product",
    "trees",
    "uniform_forest",
]
