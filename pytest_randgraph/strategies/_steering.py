"""All that leans on how Hypothesis works inside, beyond what it documents.

It documents that bytes shrink toward lower values, and the encoding is sound on that alone. What
is here only makes examples more varied or results smaller. Each function names the part of
Hypothesis that it leans on, and has a test in `tests/strategies/test_steering.py` that fails
without it. `benchmarks/challenges/run.py --without` measures what the first three gain.
"""

from functools import partial
from operator import eq, itemgetter
from typing import Any, NamedTuple, TypeVar

from hypothesis import strategies as st

from ._edits import CONTRACT, DELETE, KEEP

_Value = TypeVar("_Value")

STYLES = 3
# `redistribute_numeric_pairs` lowers one byte while it raises one of the next four.
REACH = 4


class Choices(NamedTuple):
    """The parts of the bytes that Hypothesis draws for one graph."""

    styles: bytes  # How to number the nodes, order the edges, and write each edge.
    edges: bytes
    nodes: bytes
    fallback: int  # A low value replaces the graph with a fallback graph, such as a cycle.
    seed_byte: int


def split(data: bytes, edge_count: int) -> Choices:
    """The order of the bytes.

    `try_trivial_elements` and `minimize_individual_choices` work from the end. So they delete
    nodes, which takes many edges along, then edges, and only then make the numbering plain.

    The seed byte must come last. It stays large, and `redistribute_numeric_pairs` would move its
    value into a later byte.
    """
    edges_end = STYLES + edge_count
    return Choices(data[:STYLES], data[STYLES:edges_end], data[edges_end:-2], data[-2], data[-1])


def is_at_minimum(choices: Choices) -> bool:
    """Whether the shrinker has lowered all the edit bytes, and at most tries to raise one."""
    return max(choices.edges + choices.nodes, default=DELETE) <= KEEP + 1


class Escape(NamedTuple):
    """A move that leads out of a local minimum, where no deletion or contraction still fails."""

    nodes: bytes  # The nodes' bytes, without the change that asked for the move.
    gluings: list[tuple[int, int]]  # A node, and how many places further on its partner is.
    renumbering: int  # A seed for new node numbers, or 0 for none.


def escape(choices: Choices, may_glue: bool) -> Escape:
    """A second meaning for the attempts of `redistribute_numeric_pairs`.

    At a minimum that pass lowers one byte from KEEP to CONTRACT and raises a later one by 1. That
    would only repeat a contraction that was tried before. So if both bytes belong to nodes, the
    first node is glued onto another instead. Any other byte that rises above KEEP leaves the
    contraction as it is, and gives the nodes new numbers.
    """
    if not is_at_minimum(choices):
        return Escape(choices.nodes, [], 0)
    nodes, gluings = bytearray(choices.nodes), []
    for node in range(len(nodes) if may_glue else 0):
        following = enumerate(nodes[node + 1 : node + 1 + REACH], 1)
        raised = [step for step, byte in following if byte - 1 in (DELETE, KEEP)]
        if nodes[node] == CONTRACT and raised:
            nodes[node] += 1
            nodes[node + raised[0]] -= 1
            gluings.append((node, raised[0]))
    return Escape(bytes(nodes), gluings, (choices.edges + nodes).find(KEEP + 1) + 1)


def without_mutation(strategy: st.SearchStrategy[_Value]) -> st.SearchStrategy[_Value]:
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
