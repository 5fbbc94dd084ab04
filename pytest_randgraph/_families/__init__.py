"""Sets of graphs: their membership, repair and sizes, and the shapes that are worth testing."""

from .base import Family
from .bounds import UNBOUNDED, Bounds, Connected
from .catalog import GENERATORS, Generator, regular_space_around, space_around
from .chordal import Chordal
from .directed import Acyclic, Networks
from .hamiltonian import Hamiltonian
from .orders import end_counts, move_to_front, places, search_order
from .planar import Planar
from .regular import Regular
from .rules import Demands, FirstToLast, NoNegativeCycle, Rule, Sides
from .shapes.simple import crossing_routes, rival_routes
from .space import Space
from .special import Bipartite, Dags, Tournaments
from .trees import BinaryTrees, Forests, Trees, TreesWithDegrees

__all__ = [
    "GENERATORS",
    "UNBOUNDED",
    "Acyclic",
    "BinaryTrees",
    "Bipartite",
    "Bounds",
    "Chordal",
    "Connected",
    "Dags",
    "Demands",
    "Family",
    "FirstToLast",
    "Forests",
    "Generator",
    "Hamiltonian",
    "Networks",
    "NoNegativeCycle",
    "Planar",
    "Regular",
    "Rule",
    "Sides",
    "Space",
    "Tournaments",
    "Trees",
    "TreesWithDegrees",
    "crossing_routes",
    "end_counts",
    "move_to_front",
    "places",
    "regular_space_around",
    "rival_routes",
    "search_order",
    "space_around",
]
