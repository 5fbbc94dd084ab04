"""Oracles that share no code with the strategies, and ways to get many examples."""

from collections import Counter
from contextlib import suppress
from random import Random

import networkx as nx
from hypothesis import Phase, find, given, settings

from pytest_randgraph import Graph
from pytest_randgraph.strategies import record_of
from pytest_randgraph.strategies._encoding import Decoder, Encoding


def multigraph(graph):
    result = nx.MultiDiGraph() if graph.directed else nx.MultiGraph()
    result.add_nodes_from(range(graph.n))
    result.add_edges_from(graph.edges)
    return result


def within_bounds(
    graph,
    *,
    directed=False,
    connected=False,
    min_edges=0,
    max_edges=None,
    min_degree=0,
    max_degree=None,
    self_loops=False,
    parallel_edges=False,
):
    pairs = [edge if directed else frozenset(edge) for edge in graph.edges]
    ends = Counter(v for edge in graph.edges for v in edge)
    degrees = [ends[v] for v in range(graph.n)] or [0]
    return (
        graph.directed == directed
        and set(ends) <= set(range(graph.n))
        and min_edges <= graph.m <= (graph.m if max_edges is None else max_edges)
        and min(degrees) >= min_degree
        and (max_degree is None or max(degrees) <= max_degree)
        and (self_loops or all(u != v for u, v in graph.edges))
        and (parallel_edges or len(set(pairs)) == graph.m)
        and (not connected or (graph.n > 0 and _is_connected(multigraph(graph), connected)))
    )


def _is_connected(g, how):
    if how == "strongly":
        return nx.is_strongly_connected(g)
    return nx.is_weakly_connected(g) if g.is_directed() else nx.is_connected(g)


def is_forest(graph, **bounds):
    return within_bounds(graph, **bounds) and (not graph.n or nx.is_forest(multigraph(graph)))


def is_tree(graph, **bounds):
    return is_forest(graph, connected=True, **bounds) and graph.root in range(graph.n)


def is_binary_tree(graph):
    return is_tree(graph, max_degree=3) and multigraph(graph).degree[graph.root] <= 2


def has_degrees(graph, degrees):
    return is_forest(graph, connected=True) and [d for _, d in multigraph(graph).degree] == degrees


def is_regular(graph, degree=None, connected=False):
    if degree is None:
        degree = 2 * graph.m // max(graph.n, 1)
    return within_bounds(graph, min_degree=degree, max_degree=degree, connected=connected)


def is_dag(graph, max_in_degree=None, **bounds):
    entering = max(Counter(v for _, v in graph.edges).values(), default=0)
    return (
        within_bounds(graph, directed=True, **bounds)
        and (max_in_degree is None or entering <= max_in_degree)
        and nx.is_directed_acyclic_graph(multigraph(graph))
    )


def is_bipartite(graph, **bounds):
    return within_bounds(graph, **bounds) and nx.is_bipartite(multigraph(graph))


def is_planar(graph):
    return within_bounds(graph) and nx.is_planar(multigraph(graph))


def is_hamiltonian(graph):
    if graph.n < 3 or not within_bounds(graph):
        return False
    g, paths = multigraph(graph), {(1, 0)}
    for _ in range(graph.n - 1):
        paths = {(seen | 1 << v, v) for seen, u in paths for v in g[u] if not seen >> v & 1}
    return any(0 in g[end] for _, end in paths)


def is_tournament(graph):
    return within_bounds(graph, directed=True) and nx.is_tournament(nx.DiGraph(multigraph(graph)))


def is_chordal(graph, **bounds):
    return within_bounds(graph, **bounds) and nx.is_chordal(nx.Graph(multigraph(graph)))


def is_flow_network(graph, **bounds):
    return within_bounds(graph, directed=True, **bounds) and has_terminals(graph, True, True)


def has_terminals(graph, source, target):
    wanted = [v for v, is_set in [(graph.source, source), (graph.target, target)] if is_set]
    present = {graph.source, graph.target} - {None}
    return sorted(present) == sorted(wanted) and present <= set(range(graph.n))


ORACLES = {
    "graphs": within_bounds,
    "trees": is_tree,
    "weighted_trees": is_tree,
    "forests": is_forest,
    "binary_trees": is_binary_tree,
    "trees_with_degrees": has_degrees,
    "regular_graphs": is_regular,
    "dags": is_dag,
    "bipartite_graphs": is_bipartite,
    "planar_graphs": is_planar,
    "hamiltonian_graphs": is_hamiltonian,
    "chordal_graphs": is_chordal,
    "tournaments": is_tournament,
    "flow_networks": is_flow_network,
}


def is_member(
    graph,
    name,
    min_nodes=1,
    max_nodes=None,
    source=False,
    target=False,
    reachable=False,
    **keywords,
):
    return (
        min_nodes <= graph.n <= (graph.n if max_nodes is None else max_nodes)
        and (name == "flow_networks" or has_terminals(graph, source or reachable, target))
        and (not reachable or len(nx.descendants(multigraph(graph), graph.source)) == graph.n - 1)
        and ORACLES[name](graph, **keywords)
    )


def decoded(strategy, *, shrinking=False, **keywords):
    """An endless run of the graphs that random choices decode to, without Hypothesis's cost.

    With `shrinking`, many bytes are low, as they are in the choices that the shrinker tries.
    """
    space = record_of(strategy(**keywords)).space
    return _decode_forever(Encoding(space), shrinking)


def _decode_forever(encoding, shrinking):
    rng = Random(0)
    while True:
        data = rng.randbytes(encoding.length)
        if shrinking:
            share = rng.choice([0, 0.05, 0.2, 0.6, 1])
            values = rng.choice([(0, 1), (0, 2, 2), (0, 1, *[2] * 6), (0, 1, 3, *[2] * 14)])
            data = bytes(rng.choice(values) if rng.random() < share else b for b in data)
        edit = Decoder(encoding, rng.getrandbits(64), data).edit()
        root, source, target = (None if v is None else edit.nodes.index(v) for v in edit.terminals)
        yield Graph(
            len(edit.nodes),
            edit.pairs(),
            directed=encoding.space.family.bounds.directed,
            root=root,
            source=source,
            target=target,
        )


def examples(strategy, count=100):
    """What a test sees, with every health check on."""
    seen = []

    @settings(max_examples=count, suppress_health_check=[])
    @given(strategy)
    def collect(value):
        seen.append(value)

    collect()
    return seen


def smallest(strategy, condition=lambda graph: True, seed=0):
    phases = [Phase.generate, Phase.shrink]
    return find(
        strategy,
        condition,
        random=Random(seed),
        settings=settings(max_examples=2000, phases=phases),
    )


class _Enough(KeyboardInterrupt):
    """Ends a run early, since a large graph takes long to shrink."""


def seen_while_shrinking(strategy, fails=None, calls=50):
    """What a failing test sees.

    By default the twelfth example fails, and so does any later one with half its edges or more.
    """
    seen = []

    def condition(graph):
        seen.append(graph)
        if len(seen) == calls:
            raise _Enough
        return fails(graph) if fails else len(seen) >= 12 and 2 * graph.m >= seen[11].m

    with suppress(_Enough):
        smallest(strategy, condition)
    assert len(seen) > 13  # More than the failure and its replay: the shrinker has run.
    return seen


def case_id(value):
    if isinstance(value, dict):
        return ",".join(f"{name}={setting}" for name, setting in value.items())
    return None
