"""Exactly uniform regular graphs: pair the stubs, then switch the defects away.

The switchings are McKay and Wormald's (1990), and the rejection steps are the
"incremental relaxation" of Arman, Gao and Wormald (2019).

A random pairing is uniform among the multigraphs with its numbers of loops and double
edges. A switching removes one defect, and reaches a multigraph once for each way of
undoing it. A way of undoing is chosen in two parts. Accepting each part with the probability
(fewest choices in any multigraph) / (choices in this one) cancels that bias, so the
result is uniform again, with one defect fewer.

Below, an edge is *single* if it is neither a loop nor doubled, and a *wedge* is an
ordered path a-u-c of two single edges.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from itertools import chain

import numpy as np

from .stream import Ints, Stream

_Pair = tuple[int, int]

# Few stubs belong to defects, so this many draws all but surely find a single edge.
_EDGE_DRAWS = 32


def switched_pairing(stream: Stream, n: int, degree: int) -> Ints | None:
    """Try once for a uniform regular graph, with its edges in uniform order and orientation.

    About one try in `exp(degree**3 / n)` succeeds.
    """
    graph = Pairing(stream.permutation(n * degree), degree)
    if graph.has_worse_defects:
        return None
    while graph.loops:
        if not _remove_loop(stream, graph):
            return None
    while graph.doubles:
        if not _remove_double(stream, graph):
            return None
    return graph.edges()


class Pairing:
    """A regular multigraph that knows its defects, and counts the ways to undo a switching.

    Stub `s` belongs to node `s // degree`, and the stubs at positions `2 * i` and
    `2 * i + 1` form an edge. No choice depends on the positions, so they stay a fair shuffle.
    """

    def __init__(self, stubs: Ints, degree: int) -> None:
        self.n, self.degree = len(stubs) // degree, degree
        self.most_wedges = len(stubs) * (degree - 1)
        self._stubs = stubs
        self._positions = np.empty(len(stubs), np.int32)
        self._positions[stubs] = np.arange(len(stubs), dtype=np.int32)
        self._neighbors: dict[int, list[int]] = {}

        first, second = stubs[::2] // degree, stubs[1::2] // degree
        self.loops: list[int] = sorted(first[first == second].tolist())
        keys = np.minimum(first, second)
        keys *= self.n
        keys += np.maximum(first, second, out=first)
        keys.sort()
        self.doubles: list[_Pair] = [
            divmod(key, self.n) for key in keys[1:][keys[1:] == keys[:-1]].tolist()
        ]
        # A triple edge or a second loop at one node, which no switching here removes.
        self.has_worse_defects = len({(u, v) for u, v in self.doubles if u != v}) < len(
            self.doubles
        )
        self._defects_at = Counter(chain(self.loops, *self.doubles))

    def edges(self) -> Ints:
        return self._stubs.reshape(-1, 2) // self.degree

    def neighbors(self, u: int) -> list[int]:
        """Return the far end of each stub of `u`."""
        if u not in self._neighbors:
            positions = self._positions[u * self.degree : (u + 1) * self.degree]
            self._neighbors[u] = (self._stubs.take(positions ^ 1) // self.degree).tolist()
        return self._neighbors[u]

    def single_neighbors(self, u: int) -> list[int]:
        row = self.neighbors(u)
        return [v for v in row if row.count(v) == 1] if u in self._defects_at else row

    def single_degree(self, u: int) -> int:
        return self.degree - 2 * self._defects_at.get(u, 0)

    def switch(self, remove: list[_Pair], add: list[_Pair]) -> None:
        """Replace edges, of which the first is a defect, by others on the same stubs."""
        self._defects_at -= Counter(set(remove[0]))
        positions = []
        freed = defaultdict(list)
        for u, v in remove:
            near = int(self._positions[u * self.degree + self.neighbors(u).index(v)])
            for node, position in (u, near), (v, near ^ 1):
                positions.append(position)
                freed[node].append(int(self._stubs[position]))
                self._stubs[position] = -1  # So that the other half of a double edge is found next.
                self._neighbors.pop(node, None)
        for node, position in zip(chain(*add), positions, strict=True):
            stub = freed[node].pop()
            self._stubs[position], self._positions[stub] = stub, position

    def wedges(self) -> int:
        """Count the wedges whose middle node has no loop."""
        flawless = self.n - len(self._defects_at)
        singles = [self.single_degree(u) for u in self._defects_at.keys() - self.loops]
        return flawless * self.degree * (self.degree - 1) + sum(s * (s - 1) for s in singles)

    def fewest_wedges(self) -> int:
        """Bound `wedges` from below, given only the numbers of defects."""
        k = self.degree
        return (self.n - len(self.loops)) * k * (k - 1) - 2 * len(self.doubles) * (4 * k - 6)

    def single_stubs(self) -> int:
        return self.n * self.degree - 2 * len(self.loops) - 4 * len(self.doubles)

    def edges_apart(self, a: int, u: int, c: int) -> int:
        """Count the single edges (b, e) off the wedge a-u-c with no edge a-b or c-e."""
        not_b, not_e = ({a, u, c, *self.neighbors(end)} for end in (a, c))
        blocked = sum(map(self.single_degree, not_e))
        for b in not_b:
            blocked += sum(e not in not_e for e in self.single_neighbors(b))
        return self.single_stubs() - blocked

    def fewest_edges_apart(self) -> int:
        """Bound `edges_apart` from below: each of its two sets has degree + 2 nodes at most."""
        return self.single_stubs() - 2 * (self.degree + 2) * self.degree

    def wedges_apart(self, a: int, u: int, c: int) -> int:
        """Count the wedges b-v-e off the wedge a-u-c with no edge a-b, u-v or c-e."""
        not_b, not_v, not_e = ({a, u, c, *self.neighbors(node)} for node in (a, u, c))
        bad_b, bad_e, bad_either = map(self._edges_into, (not_b, not_e, not_b | not_e))
        blocked = 0
        for v in not_v | bad_either.keys():
            s = self.single_degree(v)
            blocked += s * (s - 1)
            if v not in not_v:
                blocked -= (s - bad_b.get(v, 0)) * (s - bad_e.get(v, 0)) - (s - bad_either[v])
        return self.wedges() - blocked

    def fewest_wedges_apart(self) -> int:
        """Bound `wedges_apart` from below: its three sets have 3 * degree + 5 nodes at most."""
        k = self.degree
        return self.fewest_wedges() - (3 * k + 5) * k * (k - 1)

    def _edges_into(self, nodes: set[int]) -> Counter[int]:
        return Counter([v for u in nodes for v in self.single_neighbors(u)])


def _remove_loop(stream: Stream, graph: Pairing) -> bool:
    """Turn u-u, a-b and c-e into u-a, u-c and b-e, or reject."""
    u = graph.loops.pop(stream.integer(len(graph.loops)))
    first, second = _single_edge(stream, graph), _single_edge(stream, graph)
    if first is None or second is None:
        return False
    (a, b), (c, e) = first, second
    new = [(u, a), (u, c), (b, e)]
    if len({u, a, b, c, e}) < 5 or any(y in graph.neighbors(x) for x, y in new):
        return False
    graph.switch([(u, u), first, second], new)
    if not _accept(stream, graph.fewest_wedges(), graph.wedges, graph.most_wedges):
        return False
    apart = partial(graph.edges_apart, a, u, c)
    return _accept(stream, graph.fewest_edges_apart(), apart, graph.single_stubs())


def _remove_double(stream: Stream, graph: Pairing) -> bool:
    """Turn u=v, a-b and c-e into u-a, u-c, v-b and v-e, or reject."""
    index, flip = divmod(stream.integer(2 * len(graph.doubles)), 2)
    double = graph.doubles.pop(index)
    u, v = double[flip], double[1 - flip]
    first, second = _single_edge(stream, graph), _single_edge(stream, graph)
    if first is None or second is None:
        return False
    (a, b), (c, e) = first, second
    new = [(u, a), (u, c), (v, b), (v, e)]
    if len({u, v, a, b, c, e}) < 6 or any(y in graph.neighbors(x) for x, y in new):
        return False
    graph.switch([double, double, first, second], new)
    if not _accept(stream, graph.fewest_wedges(), graph.wedges, graph.most_wedges):
        return False
    apart = partial(graph.wedges_apart, a, u, c)
    return _accept(stream, graph.fewest_wedges_apart(), apart, graph.most_wedges)


def _single_edge(stream: Stream, graph: Pairing) -> _Pair | None:
    for _ in range(_EDGE_DRAWS):
        u, stub = divmod(stream.integer(graph.n * graph.degree), graph.degree)
        row = graph.neighbors(u)
        if row.count(row[stub]) == 1:
            return u, row[stub]
    return None


def _accept(stream: Stream, fewest: int, count: Callable[[], int], most: int) -> bool:
    """Return True with probability `fewest / count()`, where `fewest <= count() <= most`."""
    if fewest <= 0:
        return False
    # Counting is slow, and in a large graph this settles nearly every case without it.
    if stream.integer(most) < fewest:
        return True
    choices = count()
    return stream.integer(choices * (most - fewest)) < fewest * (most - choices)
