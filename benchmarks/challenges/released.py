"""Hard bugs of released libraries, for any benchmark that wants to hunt them.

    bug = BUGS["eulerize"]
    pin(bug.release)  # restarts the script with that release in front of the path
    bug.fails(graph)

`run_released.py` hunts them with `@given`. No oracle here uses the library under test.
"""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from itertools import combinations, compress, pairwise
from pathlib import Path

from hypothesis import strategies as st
from oracles import INF, all_distances, both_ways

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs

NETWORKX = "https://github.com/networkx/networkx/"


@dataclass(frozen=True)
class Bug:
    name: str
    url: str
    release: str  # what to install to get the bug
    fixed: str | None  # a release that passes, not always the first
    strategy: Callable[[], st.SearchStrategy]  # what a user would write who did not know the bug
    fails: Callable[[Graph], bool]
    witness: Graph  # the smallest failing graph seen, which is no proof that it is the smallest

    def is_smallest(self, graph):
        return (graph.n, graph.m) <= (self.witness.n, self.witness.m)


def pin(release):
    """Restart the script with `release` in front of the path. It is installed on first use."""
    if os.environ.get("RANDGRAPH_PINNED") != release:
        home = Path(tempfile.gettempdir(), "randgraph-releases", release)
        if not home.is_dir():
            install = ["-m", "pip", "install", "-q", "--no-deps", "--only-binary", ":all:"]
            subprocess.run([sys.executable, *install, "--target", home, release], check=True)
        path = os.pathsep.join(filter(None, [str(home), os.environ.get("PYTHONPATH")]))
        os.environ.update(
            RANDGRAPH_PINNED=release, PYTHONPATH=path, PYTHONHASHSEED="0", OMP_NUM_THREADS="1"
        )
        os.execv(sys.executable, [sys.executable, *sys.argv])
    warnings.simplefilter("ignore")
    library, version = release.split("==")
    if (installed := import_module(library).__version__) != version:
        sys.exit(f"needs {release}, and found {installed}")


def distances(graph):
    weights = graph.weights or (1,) * graph.m
    if graph.directed:
        return all_distances(graph.n, graph.edges, weights)
    return all_distances(graph.n, both_ways(graph.edges), weights * 2)


def has_no_cheapest_flow(graph):
    """Without capacities, a flow that meets the demands has a cheapest one: no cost is negative."""
    import networkx as nx

    try:
        nx.network_simplex(graph.replace(edge_data=None).to_networkx())
    except nx.NetworkXException:
        return True
    return False


def simplex_unbounded(graph):
    """The last node balances the demands of the others."""
    *others, _ = graph.node_data["demand"]
    return has_no_cheapest_flow(graph.replace(node_data={"demand": [*others, -sum(others)]}))


def eulerize(graph):
    """It should add the fewest edges: those of a lightest pairing of the odd nodes."""
    import networkx as nx

    apart = distances(graph)

    @cache
    def pairing(odd):
        rest = odd[1:]
        costs = (apart[odd[0]][v] + pairing(rest[:i] + rest[i + 1 :]) for i, v in enumerate(rest))
        return min(costs, default=0)

    odd = tuple(v for v, degree in enumerate(graph.degrees()) if degree % 2)
    return nx.eulerize(graph.to_networkx()).number_of_edges() != graph.m + pairing(odd)


def terminals_of(graph):
    return list(compress(graph.nodes, graph.node_data["terminal"]))


def steiner_tree(graph, method):
    import networkx as nx

    options = {} if nx.__version__.startswith("2.") else {"method": method}
    approximation = import_module("networkx.algorithms.approximation")
    return approximation.steiner_tree(graph.to_networkx(), terminals_of(graph), **options)


def steiner_cycle(graph):
    if len(terminals := terminals_of(graph)) < 2:
        return False
    tree = steiner_tree(graph, "kou")
    return tree.number_of_edges() != len(tree) - 1 or not set(terminals) <= set(tree)


def mehlhorn_weight(graph):
    """The method promises a tree no heavier than a spanning tree of the terminals' distances."""
    if len(terminals := terminals_of(graph)) < 2:
        return False
    apart, inside, bound = distances(graph), terminals[:1], 0
    while len(inside) < len(terminals):
        weight, v = min((apart[u][v], v) for u in inside for v in terminals if v not in inside)
        inside.append(v)
        bound += weight
    return steiner_tree(graph, "mehlhorn").size("weight") > bound


def tree_isomorphism_depth(tree):
    """A tree matches itself. The recursion limit is Python's usual one, which Hypothesis raises."""
    import networkx as nx

    depth, frame, limit = 0, sys._getframe(), sys.getrecursionlimit()
    while frame:
        depth, frame = depth + 1, frame.f_back
    g = tree.to_networkx()
    sys.setrecursionlimit(depth + 1000)
    try:
        return len(nx.isomorphism.rooted_tree_isomorphism(g, tree.root, g, tree.root)) != tree.n
    except RecursionError:
        return True
    finally:
        sys.setrecursionlimit(limit)


def all_st_mincuts(graph):
    """Tries every side that holds the source. A set of arcs is a bit mask."""
    leaving, entering = [0] * graph.n, [0] * graph.n
    for index, (u, v) in enumerate(graph.edges):
        leaving[u] |= 1 << index
        entering[v] |= 1 << index
    sides = [(leaving[graph.source], entering[graph.source])]
    for v in set(graph.nodes) - {graph.source, graph.target}:
        sides += [(tails | leaving[v], heads | entering[v]) for tails, heads in sides]
    cuts = {tails & ~heads for tails, heads in sides}
    least = min(map(int.bit_count, cuts))
    if not least:  # Without a path, the answer is a matter of convention.
        return False
    found = graph.to_igraph().all_st_mincuts(graph.source, graph.target)
    masks = {sum(1 << arc.index for arc in cut.es) for cut in found}
    return masks != {cut for cut in cuts if cut.bit_count() == least}


def matching_size(graph):
    """Tails are matched with heads."""
    mates = {}

    def augment(u, seen):
        for v in graph.neighbors(u):
            if v not in seen:
                seen.add(v)
                if v not in mates or augment(mates[v], seen):
                    mates[v] = u
                    return True
        return False

    return sum(augment(u, set()) for u in graph.nodes)


def holds_in_time(seconds, check):
    """Whether `check()` is true within this much CPU time. Only a child can stop native code."""
    if not (pid := os.fork()):
        status = 1
        try:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.signal(signal.SIGVTALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
            status = int(not check())
        finally:
            os._exit(status)
    return os.waitpid(pid, 0)[1] == 0


def matching_exponential(graph):
    """A quarter of a second is a thousand times what a hundred nodes should take."""
    from scipy.sparse.csgraph import maximum_bipartite_matching

    matrix, expected, arcs = graph.to_scipy(), matching_size(graph), set(graph.edges)

    def is_right():
        heads = maximum_bipartite_matching(matrix, perm_type="column")
        pairs = [(u, int(v)) for u, v in enumerate(heads) if v >= 0]
        return arcs.issuperset(pairs) and len(pairs) == len({v for _, v in pairs}) == expected

    return not (is_right() if graph.n <= 12 else holds_in_time(0.25, is_right))


def semi_connected_holes(graph):
    import rustworkx

    apart = distances(graph)
    expected = all(min(apart[u][v], apart[v][u]) < INF for u, v in combinations(graph.nodes, 2))
    try:
        return rustworkx.is_semi_connected(graph.to_rustworkx(gaps=True)) != expected
    except BaseException as error:
        if type(error).__name__ != "PanicException":
            raise
        return True


def steiner_graphs():
    marks = {"terminal": st.booleans()}
    return gs.graphs(connected=True, min_nodes=2, weights=st.integers(1, 9), node_data=marks)


def dead_end_ladder(depth):
    """Loops match every row but the last, which leads into a chain and into a dead-end ladder."""
    last = 3 * depth
    edges = [(v, v) for v in range(last)] + list(pairwise(range(depth)))
    edges += [(depth - 1, last), (last, 0), (last, depth), (last, depth + 1)]
    rungs = range(depth, last - 2, 2)
    edges += [(v + a, v + 2 + b) for v in rungs for a in (0, 1) for b in (0, 1)]
    return Graph(last + 1, edges, directed=True)


_BUGS = [
    Bug(
        "simplex_unbounded",
        NETWORKX + "issues/7562",
        "networkx==3.4.2",
        "networkx==3.5",
        lambda: gs.graphs(
            directed=True,
            connected="strongly",
            weights=st.integers(0, 9),
            node_data={"demand": st.integers(-9, 9)},
        ),
        simplex_unbounded,
        Graph(
            4,
            [(0, 1), (1, 2), (2, 3), (3, 0)],
            weights=[0, 0, 0, 0],
            directed=True,
            node_data={"demand": [-1, -1, 1, 1]},
        ),
    ),
    Bug(
        "simplex_unbounded_flow",
        NETWORKX + "issues/7562",
        "networkx==3.4.2",
        "networkx==3.5",
        lambda: gs.flow_networks(costs=st.integers(0, 9), demands=True),
        has_no_cheapest_flow,
        Graph(
            4,
            [(0, 1), (1, 2), (2, 3)],
            weights=[0, 0, 0],
            directed=True,
            node_data={"demand": [-1, -1, 1, 1]},
            edge_data={"capacity": [1, 2, 1]},
            source=0,
            target=3,
        ),
    ),
    Bug(
        "eulerize",
        NETWORKX + "pull/6145",
        "networkx==2.8.8",
        "networkx==3.0",
        lambda: gs.graphs(connected=True, min_nodes=2),
        eulerize,
        Graph(7, [(0, 1), (0, 2), (0, 3), (1, 4), (2, 3), (3, 5), (5, 6)]),
    ),
    Bug(
        "steiner_cycle",
        NETWORKX + "issues/3820",
        "networkx==2.8.8",
        "networkx==3.6.1",
        steiner_graphs,
        steiner_cycle,
        Graph(
            7,
            [(3, 2), (0, 5), (3, 4), (5, 1), (3, 0), (5, 6), (4, 5)],
            weights=[2, 1, 1, 7, 2, 9, 2],
            node_data={"terminal": [v in (1, 2, 6) for v in range(7)]},
        ),
    ),
    Bug(
        "mehlhorn_weight",
        NETWORKX + "pull/8052",
        "networkx==3.5",
        "networkx==3.6.1",
        steiner_graphs,
        mehlhorn_weight,
        Graph(
            4,
            [(1, 3), (1, 2), (0, 3), (0, 2)],
            weights=[3, 1, 3, 5],
            node_data={"terminal": [True, True, True, False]},
        ),
    ),
    Bug(
        "tree_isomorphism_depth",
        NETWORKX + "pull/7945",
        "networkx==3.4.2",
        "networkx==3.5",
        gs.trees,
        tree_isomorphism_depth,
        Graph(1000, pairwise(range(1000)), root=0),
    ),
    Bug(
        "all_st_mincuts",
        "https://github.com/igraph/igraph/issues/2532",
        "igraph==0.11.4",
        "igraph==1.0.0",
        lambda: gs.graphs(directed=True, source=True, target=True),
        all_st_mincuts,
        Graph(
            5, [(0, 1), (0, 3), (1, 2), (1, 4), (2, 3), (3, 4)], directed=True, source=0, target=4
        ),
    ),
    Bug(
        "matching_exponential",
        "https://github.com/scipy/scipy/issues/26147",
        "scipy==1.17.1",
        None,
        lambda: gs.graphs(directed=True, self_loops=True),
        matching_exponential,
        dead_end_ladder(26),
    ),
    Bug(
        "semi_connected_holes",
        "https://github.com/Qiskit/rustworkx/pull/1561",
        "rustworkx==0.17.1",
        "rustworkx==0.18.1",
        lambda: gs.graphs(directed=True),
        semi_connected_holes,
        Graph(2, [(0, 1)], directed=True),
    ),
]
BUGS = {bug.name: bug for bug in _BUGS}
