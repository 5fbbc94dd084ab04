"""Pick one numbering of the nodes for each isomorphism class.

A graph is *canonical* if no renumbering gives it a lexicographically smaller sorted
edge list. Without its last edge, a canonical graph is still canonical. So adding edges
in order, and dropping whatever is not canonical, reaches each class exactly once and
never compares two graphs (orderly generation).
"""

from .._util import Edge

Edges = tuple[Edge, ...]

# How the best renumbering that starts in a given way compares with the present one.
_WORSE, _SAME, _BETTER = range(3)


def is_canonical(edges: Edges, *, directed: bool = False) -> bool:
    """Whether no renumbering of the nodes sorts before this one."""
    # Isolated nodes belong at the end, and those that are there need no search.
    n = 1 + max(map(max, edges), default=-1)
    rows = [0] * n
    for u, v in edges:
        rows[u] |= 1 << v
        if not directed:
            rows[v] |= 1 << u
    return not _improves(rows, 0, [(1 << n) - 1])


# The search hands out the numbers 0, 1, ... in turn. `cells` holds sets of nodes as bit
# masks, in the order of their numbers: first one cell for each node that has its number,
# then groups that the rows so far cannot tell apart.


def _improves(rows: list[int], number: int, cells: list[int]) -> bool:
    """Whether a better numbering exists that keeps the nodes before `number`."""
    if len(cells) >= len(rows):
        return False
    outcome, kept = _assign(rows, number, cells, number)
    if outcome == _BETTER or _improves(rows, number + 1, kept):
        return True
    others = cells[number] ^ (1 << number)
    return any(_search(rows, number, cells, node) == _BETTER for node in _members(others))


def _search(rows: list[int], number: int, cells: list[int], node: int) -> int:
    """Compare the numberings that give `number` to `node` with the present one.

    The first tie ends the search. It is an automorphism, so this branch mirrors the
    one that `_improves` has already searched in full.
    """
    outcome, cells = _assign(rows, number, cells, node)
    if outcome != _SAME or number + 1 == len(rows):
        return outcome
    for successor in _members(cells[number + 1]):
        if (outcome := _search(rows, number + 1, cells, successor)) != _WORSE:
            return outcome
    return _WORSE


def _assign(rows: list[int], number: int, cells: list[int], node: int) -> tuple[int, list[int]]:
    """Give `number` to `node`, and the lowest numbers in each cell to its neighbors."""
    neighbors, bit = rows[node], 1 << node
    refined = []
    row = position = 0
    for cell in (*cells[:number], bit, cells[number] ^ bit, *cells[number + 1 :]):
        if near := cell & neighbors:
            refined.append(near)
            row |= ((1 << near.bit_count()) - 1) << position
        if far := cell ^ near:
            refined.append(far)
        position += cell.bit_count()
    difference = row ^ rows[number]
    if not difference:
        return _SAME, refined
    return (_BETTER if row & difference & -difference else _WORSE), refined


def _members(cell: int) -> list[int]:
    return [node for node in range(cell.bit_length()) if cell >> node & 1]
