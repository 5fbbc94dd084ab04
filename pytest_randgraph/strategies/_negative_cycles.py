"""`negative_cycles=False`. Which graphs can have no such cycle depends on the weights."""

import warnings
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import HypothesisSideeffectWarning, InvalidArgument

from .._families import Acyclic, Bounds, Family, NoNegativeCycle
from .._graph import WEIGHTS
from .._running import Discard
from .._sampling import Source
from .._util import argument, fault
from ._arguments import strategy, values
from ._domains import Domains, spare_weight, values_of
from ._record import Graphs, ImpossibleError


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
    with warnings.catch_warnings(), suppress(Discard):
        # Hypothesis warns of any draw in conftest.py, lest it write files. Numbers need none.
        warnings.simplefilter("ignore", HypothesisSideeffectWarning)
        return spare_weight(values_of(weights, WEIGHTS, Domains(0), Source(0)))
    return None
