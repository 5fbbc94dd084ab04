"""Steers a search toward the cases that `target` scores highest.

The first cases are blind, as in any search. After that, most are mutations of the case that a
climber stands on, one climber for each label. It moves to a mutation that scores at least as high,
since a tie lets it cross a plateau. When it has not risen for long, it starts again: from the best
blind case since its last start, or from the best case of all after a large mutation. Only counts
and scores decide, so a seed fixes the run, and a longer run begins as a shorter one does.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from .._sampling import (
    CLIMBS,
    CLOSE,
    OPEN,
    Case,
    QuickRandom,
    Source,
    Tape,
    graph_positions,
    mutated,
    varied,
)

_BLIND_START = 400
# Of the later cases, this share stays blind: to find other bugs, and other hills.
_BLIND_SHARE = 0.2
# A climber starts again after this many cases without a rise, or as many as it has risen for.
_PATIENCE = 1_500
# A test may put a number into its label, so only this many are followed.
_MOST_LABELS = 32
_TRIES = 10
# The moves that last raised the score are tried more often: what helps differs from test to test.
_REMEMBERED_MOVES = 40


class Scored(NamedTuple):
    score: float
    case: Case


_NOTHING = Scored(-math.inf, [])


@dataclass
class _Climber:
    peak: Scored = _NOTHING
    here: Scored = _NOTHING
    best_blind: Scored = _NOTHING
    steps: int = 0
    last_rise: int = 0
    starts: int = 0
    good_moves: deque[str] = field(default_factory=lambda: deque(maxlen=_REMEMBERED_MOVES))

    def see(self, found: Scored, moves: list[str] | None) -> None:
        """`moves` made the case. They are None for a blind one."""
        is_blind = moves is None
        if found.score > self.peak.score:
            self.peak = found
        if found.score > self.here.score:
            self.last_rise = self.steps
            self.good_moves += moves if moves and len(moves) < 3 else ()
        if found.score > self.here.score or (found.score == self.here.score and not is_blind):
            self.here = found
        elif is_blind and found.score > self.best_blind.score:
            self.best_blind = found

    def next_base(self, rng: Random) -> tuple[Case, int]:
        """The case to mutate, and by how many moves."""
        self.steps += 1
        if self.steps - self.last_rise > max(_PATIENCE, self.last_rise):
            self.steps = self.last_rise = 0
            self.starts += 1
            if self.starts % 2 and self.best_blind.case:
                self.here, self.best_blind = self.best_blind, _NOTHING
            else:
                self.here = Scored(-math.inf, self.peak.case)
        if self.here.score == -math.inf:
            return self.here.case, rng.randint(4, 10)
        return self.here.case, rng.choice((1, 1, 1, 2, 2, 4))


class Climb:
    """`scores` gives those of the call that has just been made."""

    def __init__(self, source: Source, scores: Callable[[], Mapping[str, float]]) -> None:
        self._source, self._scores = source, scores
        self._rng = QuickRandom(f"climb {source.seed}")
        self._climbers: dict[str, _Climber] = {}
        self._scored = 0
        self._latest: tuple[Tape, list[str] | None] | None = None

    def peaks(self) -> dict[str, Scored]:
        self._take_scores()
        return {label: climber.peak for label, climber in self._climbers.items()}

    def tapes(self) -> Iterator[Tape]:
        while True:
            self._take_scores()
            is_blind = self._scored < _BLIND_START or self._rng.random() < _BLIND_SHARE
            case, moves = ([], None) if is_blind else self._mutation()
            tape = Tape(case, self._source)
            self._latest = tape, moves
            yield tape

    def _take_scores(self) -> None:
        if self._latest and (scores := self._scores()):
            (tape, moves), self._latest = self._latest, None
            self._scored += 1
            for label, score in scores.items():
                if label in self._climbers or len(self._climbers) < _MOST_LABELS:
                    climber = self._climbers.setdefault(label, _Climber())
                    climber.see(Scored(score, tape.choices), moves)

    def _mutation(self) -> tuple[Case, list[str]]:
        rng = self._rng
        climber = rng.choice(list(self._climbers.values()))
        base, count = climber.next_base(rng)
        graphs = len(graph_positions(base))
        others = sum(choice.kind not in (OPEN, CLOSE, "graph") for choice in base)
        # The more other choices a case has, the more of the changes go to them.
        share = others / (others + 3 * graphs) if others else 0
        for _ in range(_TRIES if graphs or others else 0):
            varying = sum(rng.random() < share for _ in range(count))
            moves = rng.choices([*CLIMBS, *climber.good_moves], k=count - varying)
            if (case := mutated(rng, base, moves) if moves else base) is not None:
                for _ in range(varying):
                    case = varied(rng, case)
                return case, moves
        return [], []
