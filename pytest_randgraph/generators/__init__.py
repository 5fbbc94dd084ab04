"""Seeded random graphs, each with a stated law.

Every generator takes ``seed``, an integer or a ``numpy.random.Generator``. The same arguments and
integer seed give the same graph in every release. ``weights=(low, high)`` gives each edge a
uniform weight in that inclusive range: an int if both ends are ints, otherwise a float. Edges come
in random order, and undirected ones in random orientation.
"""

from ._classes import bipartite, dag, tournament
from ._density import gnm, gnp, hamiltonian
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
    "regular",
    "spanning_tree",
    "tournament",
    "tree",
    "tree_batch",
    "tree_with_degrees",
]
