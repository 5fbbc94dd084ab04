"""Seeded random graphs, each with a stated distribution.

Every generator takes `seed`: the same arguments and integer seed give the same graph. With
`weights=(low, high)` each edge gets a uniform weight in that inclusive range, an int if both ends
are ints and otherwise a float. Edges come in random order, and undirected ones in random
orientation. The ids under "References", such as A1, are explained in the manual's appendix on
the source papers.
"""

# A generator checks its arguments, runs a construction of `_seeded` on the stream of a `Request`,
# and ends with `Request.finish`, which shuffles and weights the edges.

from ._density import bipartite, dag, gnm, gnp, hamiltonian, tournament
from ._planted import planted_clique, planted_tour
from ._regular import near_regular, regular
from ._spanning import spanning_tree
from ._trees import binary_tree, forest, tree, tree_batch, tree_with_degrees

# Not public: the shrinker keeps this cycle.
# isort: split
from ._density import planted_cycle as planted_cycle

__all__ = [
    "binary_tree",
    "bipartite",
    "dag",
    "forest",
    "gnm",
    "gnp",
    "hamiltonian",
    "near_regular",
    "planted_clique",
    "planted_tour",
    "regular",
    "spanning_tree",
    "tournament",
    "tree",
    "tree_batch",
    "tree_with_degrees",
]
