"""Put `search` on programs that hold a graph inside. Each failing test is an alarm.

    pytest benchmarks/applications.py --randgraph-max-failures=3

It needs the packages that faults.py lists. An alarm is only a lead: that script confirms those of
docs/appendix/library-faults.md.
"""

import math
from itertools import combinations, pairwise, product
from types import SimpleNamespace

import bigtree
import dask.order
import networkx as nx
import pytest
import rustworkx as rx
from alembic.runtime.migration import HeadMaintainer, RevisionStep
from alembic.script.revision import CycleDetected, Revision, RevisionMap
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA
from dulwich import graph as git_graph
from faults import history
from hypothesis import assume, target
from hypothesis import strategies as st
from pathfinding.core.diagonal_movement import DiagonalMovement
from pathfinding.core.grid import Grid
from pathfinding.finder.a_star import AStarFinder
from pathfinding.finder.bi_a_star import BiAStarFinder
from pathfinding.finder.bi_dijkstra import BiDijkstraFinder
from pathfinding.finder.dijkstra import DijkstraFinder

from pytest_randgraph import search, verify
from pytest_randgraph import strategies as gs


class Commits:
    """A repository with a commit for each node. An arc leads from a parent to its child."""

    def __init__(self, dag):
        self.dag, order = dag.reversed(), dag.topological_order()
        parents = [[order.index(u) for u in self.dag.neighbors(v)] for v in order]
        self.repo, ids = history(parents, [dag.node_data["time"][v] for v in order])
        self.ids, self.nodes = (
            dict(zip(order, ids, strict=True)),
            dict(zip(ids, order, strict=True)),
        )

    def ask(self, function, nodes):
        return {self.nodes[id] for id in function(self.repo, [self.ids[v] for v in nodes])}

    def newest(self, nodes):
        return set(nodes).difference(*(self.dag.reachable_from(v) - {v} for v in nodes))

    def bases(self, nodes):
        return self.newest(frozenset.intersection(*map(self.dag.reachable_from, nodes)))


histories = gs.dags(max_in_degree=2, node_data={"time": st.integers(0, 5)})


@search(histories, gs.nodes(), gs.nodes())
def test_dulwich_merge_base(dag, ours, theirs):
    commits = Commits(dag)
    assert commits.ask(git_graph.find_merge_base, [ours, theirs]) == commits.bases([ours, theirs])


@search(histories, gs.nodes(), gs.nodes())
def test_dulwich_fast_forward(dag, old, new):
    commits = Commits(dag)
    answer = git_graph.can_fast_forward(commits.repo, commits.ids[old], commits.ids[new])
    assert answer == (new in dag.reachable_from(old))


@search(histories, st.lists(gs.nodes(), min_size=3, max_size=4))
def test_dulwich_octopus_base(dag, heads):
    commits = Commits(dag)
    assert commits.ask(git_graph.find_octopus_base, heads) == commits.bases(heads)


@search(histories, st.sets(gs.nodes(), min_size=1))
def test_dulwich_independent(dag, heads):
    commits = Commits(dag)
    assert commits.ask(git_graph.independent, heads) == commits.newest(heads)


def revision_map(graph):
    """An arc leads from a revision to one that it revises, or only depends on."""
    earlier = {(v, flag): [] for v in graph.nodes for flag in (False, True)}
    for (v, u), flag in zip(graph.edges, graph.edge_data["depends_on"], strict=True):
        earlier[v, flag].append(f"r{u}x")
    revisions = [
        Revision(f"r{v}x", tuple(earlier[v, False]) or None, tuple(earlier[v, True]) or None)
        for v in graph.nodes
    ]
    for revision in revisions:
        revision.module = SimpleNamespace(upgrade=None, downgrade=None)
    return RevisionMap(lambda: revisions)


class VersionTable(HeadMaintainer):
    """alembic's table of current heads, without SQL."""

    def _insert_version(self, version):
        self.heads.add(version)

    def _delete_version(self, version):
        self.heads.remove(version)

    def _update_version(self, old, new):
        self.heads.remove(old)
        self.heads.add(new)


DEPENDS_ON = {"depends_on": st.booleans()}


@search(gs.graphs(directed=True, edge_data=DEPENDS_ON))
def test_alembic_detects_cycles(graph):
    try:
        _ = revision_map(graph).heads
    except CycleDetected:
        return
    verify.cycle(graph, None)


@search(gs.dags(edge_data=DEPENDS_ON), st.lists(gs.nodes(), max_size=4))
def test_alembic_upgrades(dag, goals):
    assume(nx.transitive_reduction(dag.to_networkx()).edges >= revises(dag))
    revisions, table, applied = revision_map(dag), VersionTable(None, ()), set()
    for goal in goals:
        if goal not in applied:
            plan = revisions.iterate_revisions(f"r{goal}x", tuple(table.heads), implicit_base=True)
            for revision in reversed(list(plan)):
                table.update_to_step(RevisionStep(revisions, revision, True))
            applied |= dag.reachable_from(goal)
    needed = {u for v in applied for u in dag.neighbors(v)}
    assert table.heads == {f"r{v}x" for v in applied - needed}


def revises(dag):
    flags = dag.edge_data["depends_on"]
    return {edge for edge, flag in zip(dag.edges, flags, strict=True) if not flag}


@search(gs.dags(node_data={"is_list": st.booleans()}))
def test_dask_order(dag):
    tasks = {}
    for v in dag.nodes:
        needs = [f"k{u}" for u in dag.neighbors(v)]
        tasks[f"k{v}"] = needs if needs and dag.node_data["is_list"][v] else (max, 0, *needs)
    order = dask.order.order(tasks)
    assert all(order[f"k{u}"] < order[f"k{v}"] for v, u in dag.edges)


WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
automata = gs.graphs(
    directed=True,
    self_loops=True,
    parallel_edges=True,
    max_nodes=4,
    node_data={"final": st.booleans()},
    edge_data={"symbol": st.sampled_from(["a", "b", ""])},
)


def nfa_of(graph):
    transitions = {v: {} for v in graph.nodes}
    for (u, v), symbol in zip(graph.edges, graph.edge_data["symbol"], strict=True):
        transitions[u].setdefault(symbol, set()).add(v)
    return NFA(
        states=set(graph.nodes),
        input_symbols=set("ab"),
        transitions=transitions,
        initial_state=0,
        final_states={v for v in graph.nodes if graph.node_data["final"][v]},
    )


def language(automaton):
    return set(filter(automaton.accepts_input, WORDS))


CONVERSIONS = {
    "regex": lambda nfa: NFA.from_regex(GNFA.from_nfa(nfa).to_regex(), input_symbols=set("ab")),
    "dfa": DFA.from_nfa,
    "no_lambda": NFA.eliminate_lambda,
    "reversed_twice": lambda nfa: nfa.reverse().reverse(),
}


@pytest.mark.parametrize("conversion", CONVERSIONS)
@search(automata)
def test_automata_conversion(conversion, graph):
    nfa = nfa_of(graph)
    assume(language(nfa))
    assert language(CONVERSIONS[conversion](nfa)) == language(nfa)


@search(automata, automata)
def test_automata_equality(first, second):
    a, b = nfa_of(first), nfa_of(second)
    assert (a == b) == (DFA.from_nfa(a) == DFA.from_nfa(b))


@search(automata, automata)
def test_automata_left_quotient(first, second):
    a, b = nfa_of(first), nfa_of(second)
    some = {
        word[len(start) :]
        for word in language(a)
        for start in language(b)
        if word.startswith(start)
    }
    assert some <= language(a.left_quotient(b))


@pytest.mark.parametrize("finder", [AStarFinder, BiAStarFinder, BiDijkstraFinder])
@search(st.lists(st.lists(st.integers(0, 3), min_size=4, max_size=4), min_size=2, max_size=4))
def test_pathfinding(finder, costs):
    def cost(finder):
        grid = Grid(matrix=costs)
        ends = grid.node(0, 0), grid.node(3, len(costs) - 1)
        path, _ = finder(diagonal_movement=DiagonalMovement.always).find_path(*ends, grid)
        return sum(grid.calc_cost(a, b, weighted=True) for a, b in pairwise(path))

    assume(costs[0][0] and costs[-1][-1])
    assert cost(finder) == pytest.approx(cost(DijkstraFinder))


@search(gs.trees(max_nodes=20), seconds=20)
def test_bigtree_layout(tree):
    nodes = [bigtree.Node(str(v)) for v in tree.nodes]
    for v, parent in enumerate(tree.parents()):
        nodes[v].parent = None if v == tree.root else nodes[parent]
    bigtree.reingold_tilford(nodes[tree.root])
    for level in bigtree.levelordergroup_iter(nodes[tree.root]):
        assert all(b.x - a.x > 0.999 for a, b in pairwise(level))


@search(gs.graphs(max_nodes=10))
def test_networkx_dominating_set_keeps_its_bound(graph):
    """The docstring promises log(n) times the best. Base 2 is the most lenient reading."""
    assume(graph.n > 2)
    g = graph.to_networkx()
    sets = (nodes for size in range(graph.n) for nodes in combinations(g, size + 1))
    best = next(nodes for nodes in sets if nx.is_dominating_set(g, nodes))
    ratio = len(nx.approximation.min_weighted_dominating_set(g)) / len(best) / math.log2(graph.n)
    target(ratio)
    assert ratio <= 1


EDITS = "add_edge", "remove_edge", "add_node", "remove_node"


@search(
    gs.edit_sequences(gs.dags(), edits=EDITS, queries={"try": st.tuples(gs.nodes(), gs.nodes())})
)
def test_rustworkx_refuses_just_the_cycles(sequence):
    dag, index = rx.PyDiGraph(check_cycle=True), {}

    def add_node(v):
        index[v] = dag.add_node(v)

    def add_edge(u, v):
        dag.add_edge(index[u], index[v], None)

    def try_edge(u, v):
        try:
            add_edge(u, v)
        except rx.DAGWouldCycle:
            assert u == v or rx.has_path(dag, index[v], index[u])
        else:
            assert rx.is_directed_acyclic_graph(dag)
            dag.remove_edge(index[u], index[v])

    actions = {
        "add_node": add_node,
        "add_edge": add_edge,
        "remove_node": lambda v: dag.remove_node(index[v]),
        "remove_edge": lambda u, v: dag.remove_edge(index[u], index[v]),
        "try": try_edge,
    }
    for v in sequence.start.nodes:
        add_node(v)
    for edge in sequence.start.edges:
        add_edge(*edge)
    for step in sequence:
        actions[step.name](*step.args)
