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
from ._domains import Domains as Domains
from ._graphs import dags, flow_networks, graphs
from ._parts import edges, nodes
from ._record import record_of as record_of
from ._sequences import edit_sequences
from ._trees import binary_trees, forests, trees, trees_with_degrees, weighted_trees

# `Domains` and `record_of` are for the search, and are not public.
__all__ = [
    "binary_trees",
    "bipartite_graphs",
    "chordal_graphs",
    "dags",
    "edges",
    "edit_sequences",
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
