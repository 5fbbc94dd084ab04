"""All that leans on how Hypothesis works inside, beyond what it documents.

It documents that bytes shrink toward lower values, and the encoding is sound on that alone. What
is here only makes the examples more varied, or a failure smaller. Each function names the part of
Hypothesis that it leans on, and has a test in `tests/strategies/test_steering.py` that fails
without it.
`benchmarks/challenges/run.py --without NAME` measures what it gains.
"""

from functools import partial
from operator import eq, itemgetter, lt
from typing import Any, NamedTuple, TypeVar

from hypothesis import strategies as st

from ._edits import CONTRACT, DELETE, KEEP

_Value = TypeVar("_Value")

REACH = 4  # How far past a byte `redistribute_numeric_pairs` looks for one to raise.


class Escape(NamedTuple):
    """A way out of a local minimum."""

    node_bytes: bytes
    """As they were before the shrinker asked for the gluings."""
    gluings: list[tuple[int, int]]
    """Each `(v, k)` glues node `v` to the `k`-th node after it."""
    numbering_seed: str


def escape(edge_bytes: bytes, node_bytes: bytes) -> Escape | None:
    """Give a new meaning to attempts that the shrinker makes anyway, once all bytes are low.

    `redistribute_numeric_pairs` lowers a byte by one while it raises one of the next `REACH`. That
    would only repeat a contraction that has passed. So among the nodes' bytes it glues two nodes
    together instead, and anywhere it asks for a new numbering.
    """
    if max(edge_bytes + node_bytes, default=KEEP) > KEEP + 1:
        return None
    restored, gluings = bytearray(node_bytes), []
    for node in (node for node, byte in enumerate(restored) if byte == CONTRACT):
        following = enumerate(restored[node + 1 : node + 1 + REACH], 1)
        if k := next((k for k, byte in following if byte - 1 in (DELETE, KEEP)), 0):
            restored[node] += 1
            restored[node + k] -= 1
            gluings.append((node, k))
    raised = (edge_bytes + restored).find(KEEP + 1)
    if raised < 0 and not gluings:
        return None
    return Escape(bytes(restored), gluings, f"{raised} {gluings}")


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
    if numbers.filter(partial(lt, 0)).is_empty:
        return st.just([])  # It may end at -0.0, which Hypothesis 6.175 would rewrite to 0.0.
    zero = numbers.filter(partial(eq, 0))
    if zero.is_empty or not zero.filter(partial(eq, 1)).is_empty:
        return st.just([])
    return st.lists(zero, max_size=1, unique=True)
