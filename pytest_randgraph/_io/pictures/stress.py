"""The layout of any connected graph: distances on the page follow distances in the graph.

The method is stress majorization (Gansner, Koren and North). Every start is fixed, and every
choice is made on rounded numbers, so that the last bits of a float do not decide the picture.
"""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..._util import Edge
from .geometry import Layout

_Points = NDArray[np.complex128]
_Matrix = NDArray[np.float64]

_ROUNDS = 120
_SMALL = 40  # Up to this many nodes, several starts compete.
_STARTS = 12
_NEAREST = 0.7  # the least distance between nodes, in steps
_DENSE = 0.85  # With this share of all pairs joined, distances say little, and a circle is clearer.


def stress_layout(n: int, edges: Sequence[Edge], step: complex) -> Layout:
    ends = np.array(edges).T
    points = _relaxed(_distances(n, ends), ends)
    if n > 4 and len(edges) >= _DENSE * n * (n - 1) / 2:
        points = _on_circle(points)
    points = _leveled(_spread(points), ends)
    return Layout((points.real * step.real + 1j * points.imag * step.imag).tolist())


def _distances(n: int, ends: NDArray[np.int64]) -> _Matrix:
    """Floyd and Warshall's algorithm."""
    distances = np.full((n, n), n, np.int16)
    distances[ends[0], ends[1]] = distances[ends[1], ends[0]] = 1
    np.fill_diagonal(distances, 0)
    for via in range(n):
        np.minimum(distances, distances[:, [via]] + distances[via], out=distances)
    return distances.astype(np.float64)


def _relaxed(distances: _Matrix, ends: NDArray[np.int64]) -> _Points:
    n = len(distances)
    draw = random.Random(0).random
    count = _STARTS if n <= _SMALL else 1
    starts = np.array([[complex(draw(), draw()) for _ in range(n)] for _ in range(count)])
    # The noise parts nodes that have the same distances to all others.
    starts[0] = _projected(distances, starts[0]) + starts[0] / 10

    weights = np.divide(1, distances**2, out=np.zeros((n, n)), where=distances > 0)
    # Adding a constant makes the Laplacian invertible, and leaves centered points as they are.
    solver = np.linalg.inv(np.diag(weights.sum(1)) - weights + 1)
    wanted = weights * distances
    points = starts
    for _ in range(_ROUNDS):
        pushes = wanted / np.maximum(_gaps(points), 1e-9)
        forces = pushes.sum(2) * points - np.einsum("sij,sj->si", pushes, points)
        points = forces.real @ solver + 1j * (forces.imag @ solver)
    if count == 1:
        return np.asarray(points[0])
    stress = (weights * (_gaps(points) - distances) ** 2).sum((1, 2))
    flaws = stress + [_crossings(attempt, ends) for attempt in points]
    return np.asarray(points[flaws.round(2).argmin()])


def _projected(distances: _Matrix, guess: _Points) -> _Points:
    """Classical scaling, by power iteration: `eigh` may turn a symmetric graph any way."""
    centering = np.eye(len(distances)) - 1 / len(distances)
    products = -centering @ distances**2 @ centering / 2
    shift = np.abs(np.linalg.eigvalsh(products)[0]) + 1  # so that no negative eigenvalue wins
    x, y = guess.real, guess.imag
    for _ in range(_ROUNDS):
        x, y = products @ x + shift * x, products @ y + shift * y
        x /= np.linalg.norm(x)
        y -= (x @ y) * x
        y /= np.linalg.norm(y)
    return np.asarray(x * abs(x @ products @ x) ** 0.5 + 1j * y * abs(y @ products @ y) ** 0.5)


def _gaps(points: _Points) -> _Matrix:
    return np.abs(points[..., :, np.newaxis] - points[..., np.newaxis, :])


def _crossings(points: _Points, ends: NDArray[np.int64]) -> int:
    a, b = points[ends]
    heading = (b - a).conj()[:, np.newaxis]
    sides = [(heading * (end - a[:, np.newaxis])).imag for end in (a, b)]
    straddles = sides[0] * sides[1] < -1e-9
    return int((straddles & straddles.T).sum()) // 2


def _on_circle(points: _Points) -> _Points:
    """Evenly spaced, in the order in which the points lie around their middle."""
    n = len(points)
    ranks = np.angle(points).round(6).argsort(kind="stable").argsort()
    return np.asarray(np.exp(2j * np.pi * ranks / n) * max(1, n / 6))


def _spread(points: _Points) -> _Points:
    """Make room where nodes crowd: by zooming in somewhat, and then by pushing them apart."""
    others = ~np.eye(len(points), dtype=bool)
    typical = np.median(_gaps(points).min(1, where=others, initial=np.inf))
    points = points * float(np.clip(0.9 / typical, 1, 4))
    for _ in range(_ROUNDS):
        gaps = np.maximum(_gaps(points), 1e-9)
        if gaps[others].min() >= _NEAREST:
            break
        pushes = np.maximum(1.1 * _NEAREST / gaps - 1, 0) * others / 2
        points += pushes.sum(1) * points - pushes @ points
    return points


def _leveled(points: _Points, ends: NDArray[np.int64]) -> _Points:
    """Turn the picture to make one edge horizontal and the whole as low as can be."""
    sides = points[ends[1]] - points[ends[0]]
    turned = points * (abs(sides) / sides)[:, np.newaxis]
    return np.asarray(turned[np.ptp(turned.imag, axis=1).round(2).argmin()])
