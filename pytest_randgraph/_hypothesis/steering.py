"""Two ways to steer what Hypothesis generates, which lean on how it works inside.

Graphs are valid without them, but find fewer bugs. So each checks what it leans on, and warns
if that has changed. `tests/strategies/test_steering.py` checks their effect, and
`benchmarks/challenges/run.py --without NAME` measures what they gain.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from operator import eq, itemgetter, lt
from typing import Any, TypeVar

from hypothesis import strategies as st

from .internals import required

_Value = TypeVar("_Value")


@contextmanager
def _or_warn(purpose: str) -> Iterator[None]:
    try:
        with required(purpose):
            yield
    except RuntimeError as error:
        warnings.warn(f"{error} Until then it finds fewer bugs.", RuntimeWarning, stacklevel=1)


def stop_mutations() -> None:
    """Keep Hypothesis from repeating the choices so far in further examples.

    It follows an example with up to six more that only copy one drawn value over another, so most
    graphs with values would repeat a shape. But it skips a mutation that starts like an example in
    which a draw was discarded, and raises `ContainsDiscard` for it. So discard an empty draw.
    """
    with _or_warn("vary the shapes of graphs with values"):
        from hypothesis.control import current_build_context
        from hypothesis.internal.conjecture.engine import ContainsDiscard  # noqa: F401

        data = current_build_context().data
        data.start_span(0)
        data.stop_span(discard=True)


def unmutated(strategy: st.SearchStrategy[_Value]) -> st.SearchStrategy[_Value]:
    """The same values, drawn as the one element of a unique list. This only saves time.

    Since 6.175 Hypothesis does not even prepare mutations in there, for `stop_mutations` to stop.
    """
    return st.lists(strategy, min_size=1, max_size=1, unique_by=id).map(itemgetter(0))


def zeros(numbers: st.SearchStrategy[Any]) -> st.SearchStrategy[list[Any]]:
    """Lists that are empty, or hold a zero that `numbers` itself has drawn.

    Hypothesis seldom draws 0 from a wide range. But for integers and floats it rewrites a filter
    that compares into new bounds, so that nothing has to be drawn and thrown away. Should the
    user's own filter refuse the zero, a unique list just stays empty.
    """
    with _or_warn("draw zeros from a wide range of weights"):
        if not _is_rewritten(st.integers().filter(partial(eq, 0))):
            raise TypeError("filters on integers are no longer rewritten")
        zero, positive = numbers.filter(partial(eq, 0)), numbers.filter(partial(lt, 0))
        # Without positive numbers it may end at -0.0, which the rewriting can turn into 0.0.
        if not positive.is_empty and not zero.is_empty and _is_rewritten(zero):
            return st.lists(zero, max_size=1, unique=True)
    return st.just([])


def _is_rewritten(zero: st.SearchStrategy[Any]) -> bool:
    """Only a strategy whose filters have become bounds is known to be empty under a second one."""
    return bool(zero.filter(partial(eq, 1)).is_empty)
