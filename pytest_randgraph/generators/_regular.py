"""Regular graphs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, get_args

from .._graph import Graph
from .._seeded import Ints, Stream, cycle
from .._seeded import regular as pairing
from .._seeded import regular_papers as papers
from .._util import checks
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
    """Return a random simple graph on ``n`` nodes that all have ``degree`` neighbors.

    ``method`` picks the law, and ``connected=True`` conditions that law on being connected.

    ``"uniform"``
        Exactly uniform over the labeled graphs. With ``k = min(degree, n - 1 - degree)``, it
        needs ``n <= 18``, or ``k <= 6``, or ``k <= 10`` and ``k**3 <= 5 * n``, or
        ``k**3 <= n``. Other sizes are refused.
    ``"auto"``
        The same graph as ``"uniform"`` at those sizes. At others it pairs edge ends at random
        and repairs the loops and repeats, which is close to uniform but not exact.
    ``"balanced"``
        The Degree-Balanced Graph (D1): a uniform unfinished node is joined to the others of
        least degree, until none is left. Not uniform, and some graphs never come.
    ``"greedy"``
        Chernyakhivskyy's graph (B1): one fixed shape for each size, numbered uniformly.
    ``"saturation"``
        The pairs are visited in uniform order and joined while both ends have room, starting
        over unless the result is regular (C10). Not uniform. It seldom ends regular at a high
        degree, so it refuses one above 30, other than ``n - 1``.

    >>> set(regular(10, 3, seed=1).degrees())
    {3}
    """
    n, degree = _checked_size(n, degree)
    connected = checks.flag("connected", connected)
    method = checks.one_of("method", method, _METHODS)
    if n * degree % 2:
        raise ValueError(
            f"n={n}, degree={degree}: n * degree must be even, as each edge has two ends; "
            "near_regular makes the odd case"
        )
    if connected and degree < min(n - 1, 2):
        raise ValueError(f"degree={degree}: must be at least {min(n - 1, 2)} to connect {n} nodes")
    attempt = _attempt_for(method, n, degree)
    keywords: dict[str, object] = {"connected": connected, "method": method}
    request = Request("regular", (n, degree), keywords, seed, weights)
    # Frozen. Every method treats the nodes alike, so its connected 2-regular graph is this one.
    if connected and degree == 2:
        return request.finish(n, cycle(n), relabel=True)
    surely_connected = 2 * degree >= n - 1
    for _ in range(_MAX_TRIES):
        edges = attempt(request.stream, n, degree)
        if edges is None:
            continue
        if not connected or surely_connected or pairing.is_connected(n, edges):
            is_shuffled = attempt is pairing.uniform_regular
            return request.finish(n, edges, relabel=method == "greedy", shuffle=not is_shuffled)
    raise ValueError(f"method={method!r}: gave up after {_MAX_TRIES:,} tries; use another seed")


def near_regular(n: int, degree: int, *, seed: Seed = None, weights: WeightRange = None) -> Graph:
    """Return a graph in which one node has ``degree - 1`` neighbors and the others ``degree``.

    This is Chernyakhivskyy's graph (B1) for odd ``n * degree``, where no regular graph exists:
    one fixed shape for each size, numbered uniformly. It is connected unless ``degree`` is 1.

    >>> sorted(near_regular(5, 3, seed=1).degrees())
    [2, 3, 3, 3, 3]
    """
    n, degree = _checked_size(n, degree)
    if n * degree % 2 == 0:
        raise ValueError(
            f"n={n}, degree={degree}: n * degree must be odd for one node to fall one short; "
            "regular makes the even case"
        )
    request = Request("near_regular", (n, degree), {}, seed, weights)
    return request.finish(n, papers.greedy_regular(n, degree), relabel=True)


def _checked_size(n: int, degree: int) -> tuple[int, int]:
    n = node_count(n)
    degree = checks.integer("degree", degree)
    if degree >= n:
        raise ValueError(f"degree={checks.shown(degree)}: must be less than n={n}")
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
            raise ValueError(
                f"degree={degree}: method='saturation' would start over too often above degree "
                f"{_MAX_SATURATION_DEGREE}; use method='auto'"
            )
        return papers.saturated_regular
    if pairing.is_uniform_affordable(n, degree):
        return pairing.uniform_regular
    if method == "uniform":
        raise ValueError(
            f"n={n}, degree={degree}: method='uniform' would take too long. With "
            "k = min(degree, n - 1 - degree) it needs n <= 18, or k <= 6, or k <= 10 and "
            "k**3 <= 5 * n, or k**3 <= n; method='auto' is close to uniform at any size"
        )
    return pairing.repaired_regular
