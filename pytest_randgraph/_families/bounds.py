"""Bounds on a graph's edges and degrees, and the sizes at which they can be met."""

from dataclasses import dataclass
from typing import Literal

from .._util import pair_count

# "reachable" is for directed graphs: node 0 reaches every node.
Connected = bool | Literal["strongly", "reachable"]

UNBOUNDED = 10**18


@dataclass(frozen=True)
class Bounds:
    """The keywords of `graphs`. A degree counts edge ends, as `Graph.degrees` does."""

    directed: bool = False
    connected: Connected = False
    min_edges: int = 0
    max_edges: int = UNBOUNDED
    min_degree: int = 0
    max_degree: int = UNBOUNDED
    self_loops: bool = False
    parallel_edges: bool = False

    def capacity(self, n: int) -> int:
        """The number of edges that fit on `n` nodes, before any bound."""
        places = pair_count(n, self.directed) + n * self.self_loops
        return UNBOUNDED if places and self.parallel_edges else places

    def edge_counts(self, n: int) -> range:
        """Every number of edges that a member with `n` nodes can have.

        Edges can be spread so evenly that degrees differ by at most one, with a path or a cycle
        through all the nodes among them. So it is enough to count edge ends.
        """
        if n == 0 and (self.connected or self.min_degree):
            return range(0)
        to_connect = 0
        if self.connected and n > 1:
            to_connect = n if self.connected == "strongly" else n - 1
        fewest = max(self.min_edges, to_connect, (n * self.min_degree + 1) // 2)
        most = min(self.max_edges, self.capacity(n), n * self.max_degree // 2)
        if n == 2 and self.self_loops and to_connect + 2 == self.capacity(n):
            # The exception: two joined nodes and one loop, which puts their degrees two apart.
            uneven = to_connect + 1
            if not self.min_degree < uneven < self.max_degree:
                fewest, most = fewest + (fewest == uneven), most - (most == uneven)
        return range(fewest, most + 1)
