"""Small tools that know nothing of the rest of the package."""

from . import checks
from .checks import MAX_NODES, flag, integer, signature_of
from .clock import excuse, monotonic, real_seconds
from .messages import Argument, Message, argument, fault, message_of, shown
from .progress import Progress
from .topology import (
    DisjointSets,
    Edge,
    breadth_first,
    components,
    has_parallel_edges,
    is_connected,
    is_tree,
    neighbor_lists,
    pair_count,
    topological_order,
)

__all__ = [
    "MAX_NODES",
    "Argument",
    "DisjointSets",
    "Edge",
    "Message",
    "Progress",
    "argument",
    "breadth_first",
    "checks",
    "components",
    "excuse",
    "fault",
    "flag",
    "has_parallel_edges",
    "integer",
    "is_connected",
    "is_tree",
    "message_of",
    "monotonic",
    "neighbor_lists",
    "pair_count",
    "real_seconds",
    "shown",
    "signature_of",
    "topological_order",
]
