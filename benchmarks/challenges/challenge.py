"""The record of one bug, and the check of its stated minimum."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from itertools import combinations, permutations, product

from oracles import adjacency, is_acyclic, is_connected, two_coloring

from pytest_randgraph import exhaustive

SETS = ("planted", "weighted", "structural", "held_out", "real")
DIRECTED = ("digraph", "dag")


@dataclass(frozen=True)
class Challenge:
    """A bug in an algorithm for a family of simple graphs on the nodes `0..n-1`, `n >= 1`.

    `proof` says why nothing is smaller than `minimal`. `smallest` searches these three:

    - "labeled": every labeled graph and weighting. The order of the edges must not matter.
    - "from-0": the same, less the arcs into node 0, which must not matter.
    - "unlabeled": one graph of each isomorphism class. The numbering must not matter either.

    "argument: ..." gives a reason in words, and "best seen" claims only that no run did better.
    """

    name: str
    family: str  # graph, connected, digraph, dag, tree, regular or bipartite
    max_nodes: int
    fails: Callable  # (n, edges, weights) -> bool
    minimal: tuple[int, int]  # the least failing (nodes, edges), nodes first
    witness: tuple  # (edges, weights) of that size
    proof: str
    weights: tuple[int, int] | None = None  # both ends included
    degree: int | None = None
    self_loops: bool = False  # Only our own source draws them.


def collector(into):
    """A decorator that lists a `fails` function. A witness is written "uv uv ...", in base 36."""

    def challenge(family, max_nodes, minimal, witness, proof, w=None, **options):
        edges = tuple((int(u, 36), int(v, 36)) for u, v in witness.split())

        def add(fails):
            fields = family, max_nodes, fails, minimal, (edges, w), proof
            into.append(Challenge(fails.__name__, *fields, **options))
            return fails

        return add

    return challenge


def load(sets, only=None):
    """The challenges of the named sets, or `only` those with these names or families."""
    everything = [c for name in sets for c in import_module(name).CHALLENGES]
    return [c for c in everything if not only or {c.name, c.family} & set(only)]


def in_family(family, n, edges, degree=None, self_loops=False):
    keys = {(u, v) if family in DIRECTED or u < v else (v, u) for u, v in edges}
    if n < 1 or len(keys) != len(edges):
        return False
    if not all((self_loops or u != v) and 0 <= u < n and 0 <= v < n for u, v in edges):
        return False
    if family == "connected":
        return is_connected(n, edges)
    if family == "tree":
        return len(edges) == n - 1 and is_connected(n, edges)
    if family == "dag":
        return is_acyclic(n, edges)
    if family == "bipartite":
        return two_coloring(n, edges) is not None
    if family == "regular":
        return all(len(near) == degree for near in adjacency(n, edges))
    return True


def _candidates(c, n):
    if c.proof != "unlabeled":
        pairs = (permutations if c.family in DIRECTED else combinations)(range(n), 2)
        pairs = [(u, v) for u, v in pairs if v or c.proof != "from-0"]
        counts = [n - 1] if c.family == "tree" else range(len(pairs) + 1)
        return (edges for m in counts for edges in combinations(pairs, m))
    if c.family == "tree":
        graphs = exhaustive.trees(n, labeled=False)
    elif c.family == "regular":
        graphs = exhaustive.regular(n, c.degree, labeled=False) if n > c.degree else []
    elif c.family == "dag":
        graphs = exhaustive.dags(n, labeled=False)
    else:
        graphs = exhaustive.graphs(n, directed=c.family == "digraph", labeled=False)
    return (graph.edges for graph in graphs)


def smallest(c):
    """The first failing `(n, edges, weights)` in order of size, up to the stated nodes."""
    values = c.weights and range(c.weights[0], c.weights[1] + 1)
    for n in range(1, c.minimal[0] + 1):
        for edges in _candidates(c, n):
            if in_family(c.family, n, edges, c.degree):
                for weights in product(values, repeat=len(edges)) if values else [None]:
                    if c.fails(n, edges, weights):
                        return n, edges, weights
    return None


def witness_holds(c):
    (n, m), (edges, weights) = c.minimal, c.witness
    return (
        len(edges) == m
        and in_family(c.family, n, edges, c.degree, c.self_loops)
        and c.fails(n, edges, weights)
    )


def minimum_holds(c):
    if c.proof not in ("labeled", "from-0", "unlabeled"):
        return True
    best = smallest(c)
    return best is not None and (best[0], len(best[1])) == c.minimal
