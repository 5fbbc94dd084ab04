"""Small tools that know nothing of the rest of the package."""

from . import checks
from .checks import MAX_NODES, flag, integer, signature_of
from .clock import Progress, excuse, monotonic, real_seconds
from .messages import Argument, Message, argument, fault, message_of, shown
from .topology import (
    DisjointSets,
    Edge,
    breadth_first,
    components,
    end_counts,
    has_parallel_edges,
    is_connected,
    is_tree,
    move_to_front,
    neighbor_lists,
    pair_count,
    positions,
    search_order,
    topological_order,
)
