# /// script
# requires-python = ">=3.12"
# dependencies = [
#     "alembic==1.20.1",
#     "automata-lib==9.2.0",
#     "bigtree==1.5.3",
#     "dask==2026.11.0",
#     "dulwich==1.2.22",
#     "igraph==1.0.0",
#     "networkx==3.7",
#     "pathfinding==1.0.23",
#     "rustworkx==0.18.1",
#     "scipy==1.18.1",
# ]
# ///
"""Confirm each fault of docs/appendix/library-faults.md, without pytest-randgraph.

    uv run benchmarks/faults.py            # in the releases above
    python benchmarks/faults.py dulwich    # in those installed, the faults that hold this word

Each function returns what the package gives. Its decorator holds the right answer, which its
docstring derives. A fault that has been mended is printed as "right".
"""

import math
import sys
import tempfile
from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import Path

import bigtree
import dask.order
import igraph
import networkx as nx
import rustworkx as rx
from alembic import command
from alembic.config import Config
from alembic.script.revision import Revision, RevisionMap
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA
from dulwich import graph as git_graph
from dulwich.objects import Commit, Tree
from dulwich.repo import MemoryRepo
from pathfinding.core.diagonal_movement import DiagonalMovement
from pathfinding.core.grid import Grid
from pathfinding.finder.bi_dijkstra import BiDijkstraFinder
from scipy.sparse import csgraph, csr_array

FAULTS = []


def right(answer, *, trivial=False):
    """`trivial` marks a crash on a graph of one or two nodes. An error is given by its name."""
    return lambda function: FAULTS.append((function.__name__, function, answer, trivial))


def nx_graph(kind, edges):
    """Nodes in the order of their numbers. A third item of an edge is its weight."""
    graph = nx.empty_graph(1 + max(max(edge[:2]) for edge in edges), kind)
    (graph.add_weighted_edges_from if len(edges[0]) == 3 else graph.add_edges_from)(edges)
    return graph


def rx_graph(kind, edges):
    graph = kind()
    graph.extend_from_edge_list(edges)
    return graph


@right([0, 0], trivial=True)
def networkx_find_negative_cycle_loop():
    """The loop is the only cycle."""
    return nx.find_negative_cycle(nx_graph(nx.DiGraph, [(0, 1, 0), (0, 0, -1)]), 0)


@right("negative")
def networkx_find_negative_cycle():
    """0, 1, 2, 0 costs -1."""
    arcs = [(0, 1, 0), (0, 3, 0), (1, 0, 0), (1, 2, -1), (2, 0, 0), (3, 1, -1)]
    graph = nx_graph(nx.DiGraph, arcs)
    cycle = nx.find_negative_cycle(graph, 0)
    return "negative" if nx.path_weight(graph, cycle, "weight") < 0 else cycle


@right(1)
def networkx_edge_connectivity():
    """The edge 2-4 is a bridge."""
    return nx.edge_connectivity(
        nx_graph(nx.Graph, [(0, 1), (0, 3), (1, 2), (2, 3), (2, 4), (4, 4)])
    )


@right([[0, 2]])
def networkx_all_shortest_paths():
    """A tree has one path between two nodes."""
    return list(nx.all_shortest_paths(nx_graph(nx.Graph, [(0, 1, 0), (0, 2, 1)]), 0, 2, "weight"))


@right([(0, 1), (1, 2), (2, 3)])
def networkx_maximum_spanning_arborescence():
    """0 must be the root, and these arcs are the only way to reach each node."""
    graph = nx_graph(nx.DiGraph, [(0, 1, 1), (1, 2, 1), (2, 1, 2), (2, 3, 1), (3, 2, 2)])
    return sorted(nx.maximum_spanning_arborescence(graph).edges)


@right(1.0)
def networkx_constraint():
    """Predecessors count as neighbors, and without `nodes` it gives 1.0."""
    return nx.constraint(nx_graph(nx.DiGraph, [(0, 1), (0, 2)]), nodes=[1])[1]


@right(2)
def networkx_vf2pp_all_isomorphisms():
    """0 and 2 may be swapped."""
    graph = nx_graph(nx.DiGraph, [(0, 0), (0, 1), (1, 1), (2, 1), (2, 2)])
    return len(list(nx.vf2pp_all_isomorphisms(graph, graph)))


@right({0, 1, 2})
def networkx_find_induced_nodes():
    """Between the ends of any longer path it gives all nodes, as its docstring shows."""
    return nx.find_induced_nodes(nx.path_graph(3), 0, 2)


@right(2)
def networkx_largest_common_subgraph():
    """All three nodes of the first graph hold a cycle, and a path has none."""
    first = nx.empty_graph(3, nx.DiGraph)
    first.add_edges_from([(0, 1), (1, 0)])
    matcher = nx.isomorphism.ISMAGS(first, nx.path_graph(4, nx.DiGraph))
    return max(map(len, matcher.largest_common_subgraph()))


def networkx_on_tiny_graph(name, nodes):
    """It may answer, or refuse with one of networkx's own errors."""
    with suppress(nx.NetworkXException):
        getattr(nx, name)(nx.path_graph(nodes))


for name, nodes in {
    "current_flow_betweenness_centrality": 2,
    "edge_current_flow_betweenness_centrality": 2,
    "eigenvector_centrality_numpy": 2,
    "katz_centrality_numpy": 1,
    "percolation_centrality": 2,
}.items():
    FAULTS.append((f"networkx_{name}", partial(networkx_on_tiny_graph, name, nodes), None, True))


@right([{0, 1}, {2}])
def igraph_mincut():
    """Only the edge of capacity 0 may be cut."""
    cut = igraph.Graph([(0, 1), (1, 2)]).mincut(capacity=[1, 0])
    return sorted(map(set, cut.partition), key=min)


@right([[1, 2]])
def igraph_simple_cycles():
    """1 and 2 lead to each other."""
    return list(map(sorted, igraph.Graph([(0, 2), (1, 2), (2, 1)], directed=True).simple_cycles()))


@right(True)
def igraph_feedback_arc_set():
    """By definition, no cycle is left without these arcs."""
    graph = igraph.Graph([(0, 4), (1, 1), (1, 3), (2, 4), (3, 1), (4, 0), (4, 2)], directed=True)
    graph.delete_edges(graph.feedback_arc_set())
    return graph.is_dag() or graph.get_edgelist()


@right([1, 2])
def igraph_cohesive_blocks():
    """The square 0, 2, 3, 5 is 2-connected. It is found if only one corner has a leaf."""
    graph = igraph.Graph([(0, 1), (0, 2), (0, 5), (2, 3), (3, 4), (3, 5)])
    return graph.cohesive_blocks().cohesions()


@right(2)
def igraph_independence_number():
    """0 and 1 are adjacent, so whatever a loop means, not all three nodes are independent."""
    return igraph.Graph(3, [(0, 0), (0, 1), (0, 1)]).independence_number()


@right(False)
def igraph_is_minimal_separator():
    """Node 0 alone cuts off node 2."""
    return igraph.Graph([(0, 1), (0, 2), (0, 3), (1, 3)]).is_minimal_separator([0, 1])


@right({4})
def igraph_community_leading_eigenvector():
    """Each of the square's nodes has a community. The solver starts at random, so we repeat."""
    graph = igraph.Graph([(0, 1), (3, 1), (0, 2), (3, 2)])
    return {len(graph.community_leading_eigenvector().membership) for _ in range(500)}


@right([0, 1, 2, 3])
def rustworkx_astar_shortest_path():
    """That path costs 3, and 0, 2, 3 costs 4. The estimate is admissible, as the docstring asks."""
    graph = rx.PyGraph()
    graph.add_nodes_from(range(4))
    graph.add_edges_from([(0, 1, 1), (0, 2, 3), (1, 2, 1), (2, 3, 1)])
    return list(rx.astar_shortest_path(graph, 0, lambda v: v == 3, float, lambda v: 2 * (v == 1)))


@right(True)
def rustworkx_is_planar_loop():
    """Without the loop it has seven edges, and K5 and K3,3 need more."""
    edges = [(0, 1), (2, 1), (3, 2), (3, 0), (3, 1), (4, 2), (4, 4), (4, 0)]
    return rx.is_planar(rx_graph(rx.PyGraph, edges))


@right(True)
def rustworkx_is_planar_parallel():
    """Every graph of four nodes is planar."""
    return rx.is_planar(rx_graph(rx.PyGraph, [(0, 1), (0, 2), (1, 2), (0, 3), (0, 2)]))


@right({0: {0}, 1: {0}})
def rustworkx_dominance_frontiers():
    """Each node dominates the predecessor of 0, and neither strictly dominates 0."""
    return rx.dominance_frontiers(rx_graph(rx.PyDiGraph, [(0, 1), (1, 0)]), 0)


@right(True)
def rustworkx_is_symmetric():
    """Each arc has its reverse, and a loop is its own."""
    return rx_graph(rx.PyDiGraph, [(0, 1), (1, 0), (1, 2), (2, 1), (2, 2)]).is_symmetric()


@right("DAGWouldCycle")
def rustworkx_check_cycle():
    """A loop is a cycle, as `is_directed_acyclic_graph` agrees."""
    dag = rx.PyDiGraph(check_cycle=True)
    dag.add_nodes_from([0])
    dag.add_edge(0, 0, None)
    return list(dag.edge_list())


@right(1068017327)
def scipy_maximum_flow():
    """The arcs out of 0 can be filled: `a` along 0, 1, 2, 4, and 1 along 0, 3, 2, 1, 5, 4."""
    a, b = 1068017326, 1080891352  # Each fits in 32 bits, as does the answer, but not their sum.
    tails, heads = [0, 0, 1, 1, 2, 2, 3, 5], [1, 3, 2, 5, 1, 4, 2, 4]
    matrix = csr_array(([a, 1, a, 1, b, a, 1, 1], (tails, heads)), shape=(6, 6), dtype="int32")
    return int(csgraph.maximum_flow(matrix, 0, 4).flow_value)


def history(parents, times):
    """A repository in which commit `v` has `parents[v]` and `times[v]`, and the commits' ids."""
    repo, ids = MemoryRepo(), []
    for v, time in enumerate(times):
        commit = Commit()
        commit.tree, commit.parents = Tree().id, [ids[u] for u in parents[v]]
        commit.author = commit.committer = b"a <a@b>"
        commit.author_time = commit.commit_time = time
        commit.author_timezone = commit.commit_timezone = 0
        commit.message = b"%d" % v
        repo.object_store.add_object(commit)
        ids.append(commit.id)
    return repo, ids


@right([2])
def dulwich_find_merge_base():
    """2 is a parent of 3. All four commits were made in one second."""
    repo, ids = history([[], [0], [1], [2, 0]], [0, 0, 0, 0])
    return sorted(map(ids.index, git_graph.find_merge_base(repo, [ids[2], ids[3]])))


@right(True)
def dulwich_can_fast_forward():
    """0 is the grandparent of 2, and was made by a clock that was one second ahead."""
    repo, ids = history([[], [0], [1]], [1, 0, 0])
    return git_graph.can_fast_forward(repo, ids[0], ids[2])


@right([2])
def dulwich_find_octopus_base():
    """2 is a parent of both 3 and 4, so its parent 0 is not a best common ancestor."""
    repo, ids = history([[], [0], [0], [1, 2], [1, 2]], [0, 1, 2, 3, 4])
    return sorted(map(ids.index, git_graph.find_octopus_base(repo, [ids[3], ids[4], ids[2]])))


@right("CycleDetected")
def alembic_cycle():
    """b and c revise each other."""
    revisions = {"a": None, "b": ("a", "c"), "c": "b", "d": "c"}
    return RevisionMap(lambda: [Revision(*item) for item in revisions.items()]).heads


ALEMBIC_ENV = """
import sqlalchemy
from alembic import context

with sqlalchemy.create_engine("sqlite://").connect() as connection:
    context.configure(connection=connection)
    with context.begin_transaction():
        context.run_migrations()
"""


@right(None)
def alembic_upgrade():
    """The history has no cycle. The merge d depends on a, which is its ancestor anyway."""
    revisions = [("a", None, None), ("b", None, None), ("c", "a", None), ("d", ("b", "c"), "a")]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "env.py").write_text(ALEMBIC_ENV)
        Path(folder, "versions").mkdir()
        for revision in revisions:
            script = f"revision, down_revision, depends_on = {revision}\ndef upgrade(): pass\n"
            Path(folder, "versions", f"{revision[0]}.py").write_text(script)
        config = Config()
        config.set_main_option("script_location", folder)
        return command.upgrade(config, "head")


@right(True)
def dask_order():
    """a needs b, so b must come first."""
    order = dask.order.order({"b": (int,), "c": (int,), "a": ["b", "c"], "d": ["c", "a"]})
    return order["b"] < order["a"] or order


def nfa(transitions, final_states):
    return NFA(
        states=set(transitions),
        input_symbols={"a"},
        transitions=transitions,
        initial_state=0,
        final_states=final_states,
    )


@right(True)
def automata_to_regex():
    """The automaton accepts "a" and "", and the package should read its own expression."""
    regex = GNFA.from_nfa(nfa({0: {"a": {1}, "": {2}}, 1: {}, 2: {}}, {1, 2})).to_regex()
    return NFA.from_regex(regex).accepts_input("a")


@right(False, trivial=True)
def automata_left_quotient():
    """A quotient of the empty language is empty."""
    return nfa({0: {}}, set()).left_quotient(NFA.from_regex("a")).accepts_input("")


@right(round(1 + 2 * math.sqrt(2), 2))
def pathfinding_bi_dijkstra():
    """On an open grid, two diagonal steps and a straight one lead from (0, 0) to (2, 3)."""
    grid = Grid(matrix=[[1] * 3] * 4)
    finder = BiDijkstraFinder(diagonal_movement=DiagonalMovement.always)
    path, _ = finder.find_path(grid.node(0, 0), grid.node(2, 3), grid)
    return round(sum(math.dist((a.x, a.y), (b.x, b.y)) for a, b in pairwise(path)), 2)


@right(1.0)
def bigtree_reingold_tilford():
    """The least gap within a level. Siblings and subtrees are to be 1 apart."""
    root = bigtree.newick_to_tree("((((a,b,c,d)e)f,(g)h)i,(((j)k)l)m)r")
    bigtree.reingold_tilford(root)
    levels = bigtree.levelordergroup_iter(root)
    return min(b.x - a.x for level in levels for a, b in pairwise(level))


def main():
    counts = Counter()
    for name, function, answer, trivial in FAULTS:
        if not any(word in name for word in sys.argv[1:] or [""]):
            continue
        try:
            given = function()
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # A Rust panic is no `Exception`.
            given = type(error).__name__
        verdict = "right" if given == answer else "trivial" if trivial else "wrong"
        counts[verdict] += 1
        print(f"{verdict:8}{name}: gives {given!r}; the answer is {answer!r}")
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.items()))


if __name__ == "__main__":
    main()
