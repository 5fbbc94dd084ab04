"""What sets one family apart: the shapes it starts from, and how it repairs a near miss."""

from .base import Family
from .bounds import UNBOUNDED, Bounds, Connected
from .numbering import MIRRORED, Layout
from .orders import end_counts
from .regular import Regular
from .special import Bipartite, Dags, Hamiltonian, Planar, Tournaments
from .trees import BinaryTrees, Forests, Trees, TreesWithDegrees

__all__ = [
    "MIRRORED",
    "UNBOUNDED",
    "BinaryTrees",
    "Bipartite",
    "Bounds",
    "Connected",
    "Dags",
    "Family",
    "Forests",
    "Hamiltonian",
    "Layout",
    "Planar",
    "Regular",
    "Tournaments",
    "Trees",
    "TreesWithDegrees",
    "end_counts",
]
