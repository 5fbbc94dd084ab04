"""Sets of graphs, such as the trees or the DAGs within some bounds.

A `Family` makes random *shapes*, which are lists of pairs aimed at bugs, and has a `repair` that
turns any pairs into a member. So nothing is ever filtered: to draw a graph is to repair a shape,
and to shrink one is to delete a part and repair the rest. A member is a graph that the repair
leaves alone. A `Space` adds the allowed sizes, the terminals, and `Rule`s on the weights and data.
The strategies, the search and the shrinker all work from a `Space`.
"""

from .base import Family
from .bipartite import Bipartite
from .bounds import UNBOUNDED, Bounds, Connected
from .catalog import GENERATORS, Generator, regular_space_around, space_around
from .chordal import Chordal
from .directed import Acyclic, Dags, Networks, Tournaments
from .hamiltonian import Hamiltonian
from .planar import Planar
from .regular import Regular
from .rules import Demands, FirstToLast, NoNegativeCycle, Rule, Sides
from .shapes.parts import lottery
from .space import Space
from .trees import BinaryTrees, Forests, Trees, TreesWithDegrees
