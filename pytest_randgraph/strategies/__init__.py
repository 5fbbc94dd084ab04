"""Hypothesis strategies that aim at bugs, and shrink a failure to the smallest graph.

    from pytest_randgraph import strategies as gs

    @given(gs.graphs(connected=True, weights=st.integers(1, 9)))
    def test_spanning_tree(graph): ...

Every family draws a `Graph`, and can put weights, labels, data, a source and a target on it.
Bounds hold by construction, also while shrinking. Impossible ones raise `InvalidArgument`.
The examples are not uniform.
"""

import sys

from hypothesis import strategies as st

from .._graph import Graph
from ._classes import (
    bipartite_graphs,
    chordal_graphs,
    hamiltonian_graphs,
    planar_graphs,
    regular_graphs,
    tournaments,
)
from ._columns import checked_weight as checked_weight
from ._drawing import checked_label as checked_label
from ._graphs import dags, flow_networks, graphs
from ._parts import edges, nodes

# These two are for `search`, and are not public.
from ._record import Record as Record
from ._record import record_of as record_of
from ._trees import binary_trees, forests, trees, trees_with_degrees, weighted_trees

__all__ = [
    "binary_trees",
    "bipartite_graphs",
    "chordal_graphs",
    "dags",
    "edges",
    "flow_networks",
    "forests",
    "graphs",
    "hamiltonian_graphs",
    "nodes",
    "planar_graphs",
    "regular_graphs",
    "tournaments",
    "trees",
    "trees_with_degrees",
    "weighted_trees",
]

# The entry point has done this already, unless HYPOTHESIS_NO_PLUGINS turned it off. To do it
# again would replace a strategy that the user has registered since.
if "pytest_randgraph._hypothesis_hook" not in sys.modules:
    st.register_type_strategy(Graph, lambda _: graphs())
