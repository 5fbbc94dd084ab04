"""The layered layout of a DAG, after Sugiyama, Tagawa and Toda: every arc points down."""

from bisect import bisect_right, insort
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean

from ..._util import Edge, neighbor_lists, topological_order
from .geometry import Layout, in_rows

MAX_PASSAGES = 5_000  # the times that an arc passes a layer
_PASSAGE_WIDTH = 0.4  # as a part of a node's width
_SWEEPS = 8

_Rows = list[list[int]]


def layered_layout(n: int, arcs: Sequence[Edge], step: complex) -> Layout | None:
    """None if the arcs have a cycle, or are too long and many to thread between the nodes."""
    order = topological_order(n, arcs)
    if order is None:
        return None
    levels = _levels(order, arcs)
    if sum(levels[v] - levels[u] - 1 for u, v in arcs) > MAX_PASSAGES:
        return None

    # A long arc gets a place of its own in each layer that it passes.
    chains = []
    for u, v in arcs:
        passed = range(levels[u] + 1, levels[v])
        chains.append([u, *range(len(levels), len(levels) + len(passed)), v])
        levels += passed
    links = [link for chain in chains for link in pairwise(chain)]
    below = neighbor_lists(len(levels), links, directed=True)
    above = neighbor_lists(len(levels), [(v, u) for u, v in links], directed=True)

    rows = _untangled(_first_rows(levels, links), above, below)
    return in_rows(n, _aligned(n, rows, above, below), levels, chains, step)


def _levels(order: list[int], arcs: Sequence[Edge]) -> list[int]:
    """As few layers as possible. A node sinks where that shortens more arcs than it stretches."""
    successors = neighbor_lists(len(order), arcs, directed=True)
    levels, entering = [0] * len(order), [0] * len(order)
    for u in order:
        for v in successors[u]:
            levels[v] = max(levels[v], levels[u] + 1)
            entering[v] += 1
    for u in reversed(order):
        if len(successors[u]) > entering[u]:
            levels[u] = min(levels[v] for v in successors[u]) - 1
    return levels


def _first_rows(levels: list[int], links: list[Edge]) -> _Rows:
    """Rows in depth-first order, which keeps together what hangs together."""
    neighbors = neighbor_lists(len(levels), links)
    rows: _Rows = [[] for _ in range(max(levels) + 1)]
    seen = set()
    stack = [levels.index(0)]
    while stack:
        if (slot := stack.pop()) not in seen:
            seen.add(slot)
            rows[levels[slot]].append(slot)
            stack += reversed(neighbors[slot])
    return rows


def _untangled(rows: _Rows, above: _Rows, below: _Rows) -> _Rows:
    """Sort each row by where its neighbors are, down and up again, and keep the best result."""
    ranks = {slot: rank for row in rows for rank, slot in enumerate(row)}
    tried = [(_crossings(rows, below, ranks), [row.copy() for row in rows])]
    for sweep in range(2 * _SWEEPS):
        neighbors = below if sweep % 2 else above
        for row in reversed(rows) if sweep % 2 else rows:
            pull = {p: fmean(ranks[q] for q in neighbors[p]) for p in row if neighbors[p]}
            # Ties go one way in some sweeps and the other way in the rest.
            pulled = iter(sorted(pull if sweep % 4 < 2 else reversed(pull), key=pull.__getitem__))
            row[:] = [next(pulled) if slot in pull else slot for slot in row]
            ranks.update((slot, rank) for rank, slot in enumerate(row))
        tried.append((_crossings(rows, below, ranks), [row.copy() for row in rows]))
    return min(tried, key=lambda attempt: attempt[0])[1]


def _crossings(rows: _Rows, below: _Rows, ranks: dict[int, int]) -> int:
    count = 0
    for row in rows:
        ends: list[int] = []
        for slot in row:
            for end in sorted(ranks[lower] for lower in below[slot]):
                count += len(ends) - bisect_right(ends, end)
                insort(ends, end)
    return count


def _aligned(n: int, rows: _Rows, above: _Rows, below: _Rows) -> list[float]:
    """Each slot's x in steps: as near to its neighbors as its row's order allows."""
    xs = [0.0] * len(above)
    packed = []
    for row in rows:
        widths = [1 if slot < n else _PASSAGE_WIDTH for slot in row]
        packed.append([0.0, *accumulate((a + b) / 2 for a, b in pairwise(widths))])
        for slot, x in zip(row, packed[-1], strict=True):
            xs[slot] = x - packed[-1][-1] / 2
    sweep = list(zip(rows, packed, strict=True))
    for row, tight in (sweep + sweep[::-1]) * _SWEEPS:
        wishes = [fmean([xs[q] for q in above[p] + below[p]] or [0]) for p in row]
        slacks = _nondecreasing([wish - x for wish, x in zip(wishes, tight, strict=True)])
        for slot, x, slack in zip(row, tight, slacks, strict=True):
            xs[slot] = x + slack
    return xs


def _nondecreasing(values: list[float]) -> list[float]:
    """The nondecreasing list that is nearest to `values`: pool the runs that fall."""
    pools: list[tuple[float, int]] = []
    for total in values:
        count = 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier_total, earlier_count = pools.pop()
            total, count = total + earlier_total, count + earlier_count
        pools.append((total, count))
    return [total / count for total, count in pools for _ in range(count)]
