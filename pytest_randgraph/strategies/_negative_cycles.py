"""`negative_cycles=False`. Which graphs can have no such cycle depends on the weights."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import lru_cache
from random import Random
from typing import Any

from hypothesis import Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument, NoSuchExample

from .._families import Acyclic, Bounds, Family, NoNegativeCycle
from .._graph import is_nan
from .._util import argument, fault
from ._arguments import strategy, values
from ._columns import checked_weight
from ._record import Graphs, ImpossibleError

_TRIES = 300


def without_negative_cycles(bounds: Bounds, weights: object, shared: tuple[Any, ...]) -> Graphs:
    """`shared` holds the keywords that `strategy` takes after the family."""
    if weights is None:
        rule = "needs " + argument("weights", None, written="")
        raise InvalidArgument(fault(rule, negative_cycles=False))
    spare = _spare(values("weights", weights, "st.integers(-9, 9)"))
    rule_of_weights = NoNegativeCycle(spare)
    if spare is not None:
        return strategy(Family(bounds), *shared, rule_of_weights)
    strategy(Family(bounds), *shared)  # Bounds that are wrong in any case get their own error.
    try:
        family = Acyclic(bounds) if bounds.directed else Family(replace(bounds, max_edges=0))
        return strategy(family, *shared)
    except ImpossibleError:
        needed = "a cycle" if bounds.directed else "an edge, which is a cycle there and back"
        raise ImpossibleError(
            f"no such graph exists, since weights={weights!r} drew only negative numbers, "
            f"and each graph within these bounds has {needed}"
        ) from None


@lru_cache(maxsize=64)
def _spare(weights: st.SearchStrategy[Any]) -> Any:
    """A value of `weights` that is not negative, or None if it seems to have none."""
    quietly = settings(
        max_examples=_TRIES, phases=[Phase.generate], database=None, verbosity=Verbosity.quiet
    )
    # A strategy may be made inside a test, and Hypothesis refuses a second run in the same thread.
    with ThreadPoolExecutor(1) as thread:
        found = thread.submit(
            find,
            weights.map(checked_weight),
            lambda number: not is_nan(number) and number >= 0,
            settings=quietly,
            random=Random(0),
        )
    try:
        return found.result()
    except NoSuchExample:
        return None
