"""All that leans on how Hypothesis works inside, beyond what it documents.

It documents that bytes shrink toward lower values, and the encoding is sound on that alone. What
is here only makes the examples more varied. Each function names the part of Hypothesis that it
leans on, and has a test in `tests/strategies/test_steering.py` that fails without it.
`benchmarks/challenges/run.py --without NAME` measures what it gains.
"""

from functools import partial
from operator import eq, itemgetter
from typing import Any, TypeVar

from hypothesis import strategies as st

_Value = TypeVar("_Value")


def unmutated(strategy: st.SearchStrategy[_Value]) -> st.SearchStrategy[_Value]:
    """The same values, drawn as the one element of a unique list.

    `generate_mutations_from` follows an example with up to six more that only copy one drawn value
    over another, so most examples would repeat a shape. It leaves a unique list's inside alone.
    """
    return st.lists(strategy, min_size=1, max_size=1, unique_by=id).map(itemgetter(0))


def zeros(numbers: st.SearchStrategy[Any]) -> st.SearchStrategy[list[Any]]:
    """Lists that are empty, or hold a zero that `numbers` itself has drawn.

    Hypothesis seldom draws 0 from a wide range. But for integers and floats its filter rewriting
    turns a comparison into new bounds, so that nothing has to be drawn and thrown away. It has
    done so if two filters that contradict each other leave a strategy that is known to be empty.
    Should the user's own filter refuse the zero, a unique list just stays empty.
    """
    zero = numbers.filter(partial(eq, 0))
    if zero.is_empty or not zero.filter(partial(eq, 1)).is_empty:
        return st.just([])
    return st.lists(zero, max_size=1, unique=True)
