"""Scores with a proven worst case, to which a search should climb.

A subject is a function from the values of its strategies to a number. Its docstring says why
nothing scores above the `optimum`, and its `witness` holds values that reach it.
"""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

from common import run_given, run_search
from hypothesis import target

CASES = 10_000
WAYS = {
    "climbing": (run_search, True),
    "blind": (run_search, False),
    "@given": (run_given, True),
}


@dataclass
class Subject:
    name: str
    score: Callable
    strategies: tuple
    optimum: float
    witness: tuple


def subject(*strategies, **fields):
    return lambda score: Subject(score.__name__, score, strategies, **fields)


def measure(subject, seed, way, cases=CASES):
    """The best score as a share of the optimum, and the calls in a CPU second."""
    run, steers = WAYS[way]
    scores = []

    def test(*values):
        scores.append(subject.score(*values))
        if steers:
            target(scores[-1])

    start = time.process_time()
    run(subject.strategies, test, cases, seed)
    if max(scores) > subject.optimum:
        raise ValueError(f"{subject.name}: {max(scores)} is above the stated optimum")
    return max(scores[:cases]) / subject.optimum, len(scores) / (time.process_time() - start)


def prove(subject):
    """Returns the witness's score, having checked that it is the optimum."""
    measure(subject, 0, "@given", cases=100)
    score = subject.score(*subject.witness)
    assert math.isclose(score, subject.optimum), f"the witness scores {score}"
    return score
