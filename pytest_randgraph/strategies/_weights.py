"""How the values that a weight strategy draws are spread over the edges."""

from collections.abc import Collection
from random import Random
from typing import Any

from .._graph import is_nan
from .._util import Edge

# Each draw spends some of the 8,192 bytes of a test. Past this many, edges share weights.
_MOST_DRAWS = 200
_PATTERNS = {
    "independent": 42,
    "zeros": 8,
    "ties": 16,
    "lowest": 16,
    "rising": 6,
    "falling": 4,
    "by span": 8,
}


class Weighting:
    """Mostly one draw for each edge, but also the patterns that chance seldom makes.

    - ties: the edges share a few draws.
    - lowest: many edges take the lowest draw, so that zeros and negatives come together.
    - zeros: many edges take 0, which Hypothesis seldom draws from the middle of a wide range.
      Only a strategy that `is_interval` is sure to allow it, between draws on both sides.
    - rising, falling: the weights follow the order in which the edges were built.
    - by span: short cuts are the heavy edges, so that the lightest paths are long.
    """

    def __init__(self, rng: Random, edges: list[Edge], is_interval: bool) -> None:
        self._is_interval = is_interval
        self._edges = edges or [(0, 0)]
        m = len(self._edges)
        (self._pattern,) = rng.choices(list(_PATTERNS), list(_PATTERNS.values()))
        wanted = rng.choice([1, 2, 2, 3, 3, m // 2 + 1]) if self._pattern == "ties" else m
        self.draws = min(wanted, m, _MOST_DRAWS)
        self._draw_of = [i if self.draws == m else rng.randrange(self.draws) for i in range(m)]
        share = rng.choice([0.2, 0.4]) if self._pattern in ("lowest", "zeros") else 0
        self._takes_common = [rng.random() < share for _ in range(m)]

    def weights(self, drawn: list[Any], indices: Collection[int]) -> list[Any]:
        """The weights of the edges that had these indices in the shape."""
        slots = [index % len(self._edges) for index in indices]
        own = [drawn[self._draw_of[slot]] for slot in slots]
        if self._pattern in ("independent", "ties") or any(map(is_nan, drawn)):
            return own
        if self._pattern in ("lowest", "zeros"):
            common = min(drawn)
            if self._pattern == "zeros":
                if not (self._is_interval and common <= 0 <= max(drawn)):
                    return own
                common = type(common)(0)
            return [common if self._takes_common[s] else w for s, w in zip(slots, own, strict=True)]
        by_rank = sorted(range(len(slots)), key=lambda place: self._rank(slots[place]))
        ranked = dict(zip(by_rank, sorted(own), strict=True))
        return [ranked[place] for place in range(len(slots))]

    def _rank(self, slot: int) -> int:
        u, v = self._edges[slot]
        return {"rising": slot, "falling": -slot, "by span": abs(u - v)}[self._pattern]
