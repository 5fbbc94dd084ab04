"""Regular graphs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, get_args

from .._graph import Graph
from .._seeded import Ints, Stream, scans
from .._seeded import regular as pairing
from .._seeded import regular_papers as papers
from .._util import argument, checks, fault
from ._finish import Request, Seed, WeightRange, check_edge_count, node_count

RegularMethod = Literal["auto", "uniform", "balanced", "greedy", "saturation"]
_Attempt = Callable[[Stream, int, int], Ints | None]

_METHODS = get_args(RegularMethod)
_MAX_SATURATION_DEGREE = 30
# The hardest request let through, saturation of degree 30 on 32 nodes, takes some 2,000 tries.
_MAX_TRIES = 100_000


def regular(
    n: int,
    degree: int,
    *,
    connected: bool = False,
    method: RegularMethod = "auto",
    seed: Seed = None,
    weights: WeightRange = None,
) -> Graph:
    """Return a random simple graph on `n` nodes that all have `degree` neighbors.

    `method` picks the distribution:

    - "uniform": Exactly uniform over the labeled graphs. With `k = min(degree, n - 1 - degree)`, it
      needs `n <= 18`, or `k <= 6`, or `k <= 10` and `k**3 <= 5 * n`, or `k**3 <= n`. Other sizes
      are refused.
    - "auto": The same graph as "uniform" at those sizes. At others it pairs edge ends at random
      and repairs the loops and parallel edges, which is close to uniform but not exact.
    - "balanced": Join a uniform unfinished node to the others of least degree, until none is left.
      Not uniform, and some graphs never come.
    - "greedy": One fixed shape for each size, numbered uniformly.
    - "saturation": Visit the pairs in uniform order, join those whose ends both have room, and
      start over unless the result is regular. Not uniform. It seldom ends regular at a high
      degree, so it refuses one above 30, other than `n - 1`.

    Args:
        n: The number of nodes.
        degree: The degree of every node. `n * degree` must be even.
        connected: Whether to condition the distribution on the graph being connected.
        method: One of the five above.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> set(regular(10, 3, seed=1).degrees())
        {3}

    References:
        "balanced" is the Degree-Balanced Graph (D1), "greedy" is Chernyakhivskyy's graph (B1), and
        "saturation" is from Kozin, Batovskyi and Sardak (C10).
    """
    n, degree = _checked_size(n, degree)
    connected = checks.flag("connected", connected)
    method = checks.one_of("method", method, _METHODS)
    if n * degree % 2:
        rule = "n * degree must be even, as each edge has two ends; near_regular makes the odd case"
        raise ValueError(fault(rule, n=n, degree=degree))
    if connected and degree < min(n - 1, 2):
        rule = f"must be at least {min(n - 1, 2)} to connect {n} nodes"
        raise ValueError(fault(rule, degree=degree))
    attempt = _attempt_for(method, n, degree)
    keywords: dict[str, object] = {"connected": connected, "method": method}
    request = Request("regular", (n, degree), keywords, seed, weights)
    # Frozen. A connected 2-regular graph is a cycle, and every method numbers it uniformly.
    if connected and degree == 2:
        return request.finish(n, scans.cycle(n), relabel=True)
    surely_connected = 2 * degree >= n - 1
    for _ in range(_MAX_TRIES):
        edges = attempt(request.stream, n, degree)
        if edges is None:
            continue
        if not connected or surely_connected or pairing.is_connected(n, edges):
            is_shuffled = attempt is pairing.uniform_regular
            return request.finish(n, edges, relabel=method == "greedy", shuffle=not is_shuffled)
    raise ValueError(fault(f"gave up after {_MAX_TRIES:,} tries; use another seed", method=method))


def near_regular(n: int, degree: int, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a graph in which one node has `degree - 1` neighbors and the others `degree`.

    It is for odd `n * degree`, where no regular graph exists. There is one fixed shape for each
    size, numbered uniformly. It is connected unless `degree` is 1.

    Args:
        n: The number of nodes, which must be odd.
        degree: The degree of all nodes but one, which must be odd.
        seed: An integer, a `numpy.random.Generator`, or `None` for a fresh graph.
        weights: `(low, high)` gives each edge a uniform weight in this inclusive range.

    Examples:
        >>> sorted(near_regular(5, 3, seed=1).degrees())
        [2, 3, 3, 3, 3]

    References:
        Chernyakhivskyy: B1.
    """
    n, degree = _checked_size(n, degree)
    if n * degree % 2 == 0:
        rule = "n * degree must be odd for one node to fall one short; regular makes the even case"
        raise ValueError(fault(rule, n=n, degree=degree))
    request = Request("near_regular", (n, degree), {}, seed, weights)
    return request.finish(n, papers.greedy_regular(n, degree), relabel=True)


def _checked_size(n: int, degree: int) -> tuple[int, int]:
    n = node_count(n)
    degree = checks.integer("degree", degree)
    if degree >= n:
        raise ValueError(fault("must be less than " + argument("n", n), degree=degree))
    check_edge_count(n * degree // 2, n=n, degree=degree)
    return n, degree


def _attempt_for(method: RegularMethod, n: int, degree: int) -> _Attempt:
    """Return the construction behind a method, or refuse a size that is out of its reach."""
    if method == "greedy":
        return lambda _, n, degree: papers.greedy_regular(n, degree)
    if method == "balanced":
        return papers.balanced_regular
    if method == "saturation":
        if _MAX_SATURATION_DEGREE < degree < n - 1:
            rule = (
                argument("method", method)
                + f" would start over too often above degree {_MAX_SATURATION_DEGREE}; use "
                + argument("method", "auto")
            )
            raise ValueError(fault(rule, degree=degree))
        return papers.saturated_regular
    if pairing.is_uniform_affordable(n, degree):
        return pairing.uniform_regular
    if method == "uniform":
        rule = (
            argument("method", method)
            + " would take too long. With k = min(degree, n - 1 - degree) it needs n <= 18, "
            + "or k <= 6, or k <= 10 and k**3 <= 5 * n, or k**3 <= n; "
            + argument("method", "auto")
            + " is close to uniform at any size"
        )
        raise ValueError(fault(rule, n=n, degree=degree))
    return pairing.repaired_regular
