"""What sets one family apart: the shapes it starts from, and how it repairs a near miss."""

from .base import Family
from .regular import Regular
from .special import Bipartite, Dags, Hamiltonian, Planar, Tournaments
from .trees import BinaryTrees, Forests, Trees, TreesWithDegrees

__all__ = [
    "BinaryTrees",
    "Bipartite",
    "Dags",
    "Family",
    "Forests",
    "Hamiltonian",
    "Planar",
    "Regular",
    "Tournaments",
    "Trees",
    "TreesWithDegrees",
]
