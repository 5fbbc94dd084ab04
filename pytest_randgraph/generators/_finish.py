"""What all generators share: the seed, the weights, the size limits and the last step."""

from __future__ import annotations

import secrets
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._graph import Graph, trusted_graph
from .._recording import note_unseeded_call
from .._seeded import Ints, Stream, shuffled
from .._util import Edge, checks, fault

Seed: TypeAlias = int | np.integer[Any] | np.random.Generator | None
WeightRange: TypeAlias = tuple[float, float] | None


class Request:
    """One call of a generator. Make it once the other arguments have passed their checks.

    `name`, `args` and `keywords` are the call, without its seed and weights, that a large
    graph shows as its repr.
    """

    def __init__(
        self,
        name: str,
        args: tuple[object, ...],
        keywords: dict[str, object],
        seed: Seed,
        weights: WeightRange,
    ) -> None:
        self._weights = checks.weight_range(weights)
        seed = integer_seed(seed)
        self._call = (name, args, {**keywords, "weights": self._weights, "seed": seed})
        self.stream = Stream(seed)

    def finish_small(self, n: int, edges: list[Edge], root: int) -> Graph:
        """Return what `finish` does for a rooted tree, without a detour through arrays."""
        ends = self.stream.signed_permutation(len(edges)).tolist()
        mixed = tuple([edges[end >> 1][:: -1 if end & 1 else 1] for end in ends])
        return trusted_graph(n, mixed, self._random_weights(n - 1), False, root, None, self._call)

    def finish(
        self,
        n: int,
        edges: Ints,
        *,
        directed: bool = False,
        root: int | None = None,
        relabel: bool = False,
        shuffle: bool = True,
        weights: Ints | None = None,
        node_data: dict[str, NDArray[Any]] | None = None,
    ) -> Graph:
        """Return the graph, with its edges shuffled and weighted.

        `relabel` renumbers the nodes uniformly. Pass `shuffle=False` for edges that are in
        uniform order and orientation already. `edges` may be overwritten. A generator that
        brings its own `weights` must not shuffle, nor one that brings `node_data` relabel.
        """
        if relabel:
            names = self.stream.permutation(n)
            edges = names.take(edges)
            root = None if root is None else int(names[root])
        if shuffle:
            edges = shuffled(self.stream, edges, directed)
        column = self._random_weights(len(edges)) if weights is None else weights
        data = {name: tuple(a.tolist()) for name, a in node_data.items()} if node_data else None
        return trusted_graph(n, edges, column, directed, root, None, self._call, data)

    def _random_weights(self, count: int) -> NDArray[Any] | tuple[int, ...] | None:
        """Call this last, so that asking for weights leaves a seed's edges as they were."""
        return self._weights and _draw_weights(self.stream, count, *self._weights)


def node_count(n: object, minimum: int = 1, name: str = "n") -> int:
    """Return a checked number of nodes."""
    return checks.integer(name, n, minimum, checks.MAX_NODES)


def check_edge_count(edges: float, **arguments: object) -> None:
    """Refuse, naming the `arguments` at fault, a graph that would have too many edges."""
    if edges > checks.MAX_EDGES:
        rule = f"gives about {edges:,.0f} edges, and the limit is {checks.MAX_EDGES:,}"
        raise ValueError(fault(rule, **arguments))


def integer_seed(seed: object) -> int:
    """Return the int that stands for `seed`: fresh for `None`, drawn from a `Generator`."""
    if isinstance(seed, (int, np.integer)):
        return checks.integer("seed", seed)
    note_unseeded_call()  # What a `Generator` gives depends on who drew from it before.
    if seed is None:
        return secrets.randbits(64)
    if isinstance(seed, np.random.Generator):
        # Raw output is stable across numpy versions, but some bit generators give only 32 bits.
        high, low = seed.bit_generator.random_raw(2).tolist()
        return int(high % 2**32 << 32 | low % 2**32)
    raise TypeError(fault("must be an integer, a numpy.random.Generator or None", seed=seed))


def _draw_weights(
    stream: Stream, count: int, low: float, high: float
) -> NDArray[Any] | tuple[int, ...]:
    if isinstance(low, int) and isinstance(high, int):
        if low > -(2**62) and high < 2**62:
            return stream.integers(high - low + 1, count) + low
        return tuple(low + stream.integer(high - low + 1) for _ in range(count))
    share = stream.fractions(count)
    # Unlike low + (high - low) * share, this holds for a range wider than the largest float.
    with np.errstate(over="ignore", under="ignore"):
        return np.clip(low * (1 - share) + high * share, low, high)
