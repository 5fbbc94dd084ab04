"""The papers' regular graphs: greedy (B1), balanced (D1) and by saturation (C10)."""

from array import array

import numpy as np

from .._util import pair_count
from .pairs import edge_rows, gnm_edges, pair_indices
from .stream import Ints, Stream
from .trees import swap_pop


def greedy_regular(n: int, degree: int) -> Ints:
    """Fill each node in turn from the later nodes of least degree, the lowest first.

    If `n * degree` is odd, the last node falls one short.
    """
    # Later nodes are served in rotation: those before `turn` have `laps + 1` edges, and the
    # others `laps`.
    turn, laps = 0, 0
    counts, partners = [0] * n, array("q")
    for node in range(n - 1):
        counts[node] = missing = degree - laps - (node < turn)
        turn = max(turn, node + 1)
        partners.extend(range(turn, min(turn + missing, n)))
        turn += missing
        if turn >= n:
            turn, laps = turn - n + node + 1, laps + 1
            partners.extend(range(node + 1, turn))
    return edge_rows(np.repeat(np.arange(n), counts), np.array(partners, np.int64))


def balanced_regular(stream: Stream, n: int, degree: int) -> Ints:
    """Fill a uniform unfinished node from the others of least degree, until none is left."""
    # Unfinished nodes are never adjacent. Those in `behind` lack `missing` edges, and those in
    # `ahead` one fewer.
    behind, missing = list(range(n)), degree
    ahead: list[int] = []
    ends = array("q")
    while missing and (behind or ahead):
        index = stream.integer(len(behind) + len(ahead))
        if index < len(behind):
            pivot, wanted = swap_pop(behind, index), missing
        else:
            pivot, wanted = swap_pop(ahead, index - len(behind)), missing - 1
        if wanted < len(behind):
            partners = promoted = _pop_sample(stream, behind, wanted)
        else:
            promoted = _pop_sample(stream, ahead, wanted - len(behind))
            partners = behind + promoted
            behind, ahead, missing = ahead + behind, [], missing - 1
        if missing > 1:
            ahead += promoted
        for partner in partners:
            ends.extend((pivot, partner))
    return np.array(ends, np.int64).reshape(-1, 2)


def _pop_sample(stream: Stream, nodes: list[int], count: int) -> list[int]:
    return [swap_pop(nodes, stream.integer(len(nodes))) for _ in range(count)]


def saturated_regular(stream: Stream, n: int, degree: int) -> Ints | None:
    """Try once: go through the pairs in uniform order, and add each whose ends both have room.

    The next edge is then uniform among the absent pairs of nodes with room. So each round need
    only shuffle some pairs of those nodes, and the last round all of them.
    """
    room = [degree] * n
    ends = array("q")
    unfinished = np.flatnonzero(room)
    while pairs := pair_count(len(unfinished)):
        count = min(pairs, len(unfinished) * degree // 2 + 64)  # Frozen.
        offered = unfinished.take(gnm_edges(stream, len(unfinished), count))
        if ends:
            edges = np.array(ends, np.int64).reshape(-1, 2)
            edges = edges[np.array(room).take(edges).all(axis=1)]
            offered = offered[~np.isin(pair_indices(offered), pair_indices(edges))]
        offered_ends = iter(offered.ravel().data)
        for u, v in zip(offered_ends, offered_ends, strict=True):
            if room[u] and room[v]:
                room[u] -= 1
                room[v] -= 1
                ends.extend((u, v))
        if count == pairs:
            break
        unfinished = np.flatnonzero(room)
    return None if any(room) else np.array(ends, np.int64).reshape(-1, 2)
