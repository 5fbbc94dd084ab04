"""Our strategies and three baselines. Each turns a challenge into a Hypothesis strategy."""

import random
from collections import namedtuple

import networkx as nx
from challenge import in_family
from hypothesis import assume
from hypothesis import strategies as st

from pytest_randgraph import strategies as gs

Plain = namedtuple("Plain", "n edges weights")


def weight_strategy(c):
    return st.integers(*c.weights) if c.weights else None


def randgraph(c):
    size, w = {"min_nodes": 1, "max_nodes": c.max_nodes}, weight_strategy(c)
    if c.family == "regular":
        return gs.regular_graphs(degree=c.degree, min_nodes=c.degree + 1, max_nodes=c.max_nodes)
    if c.family == "bipartite":
        return gs.bipartite_graphs(**size)
    if c.family == "dag":
        return gs.dags(**size, weights=w)
    if c.family == "tree":
        return gs.trees(**size, weights=w)
    return gs.graphs(
        **size,
        directed=c.family == "digraph",
        connected=c.family == "connected",
        self_loops=c.self_loops,
        weights=w,
    )


def hypothesis_networkx(c):
    """Graphs, digraphs and connected graphs are native. Wrappers: a DAG points
    each edge upward, a bipartite graph keeps the odd-even edges, a tree keeps
    the builder's spanning tree. Regular graphs can only be filtered for."""
    from hypothesis_networkx import graph_builder

    def plain(g):
        edges = list(g.edges)
        if c.family == "dag":
            edges = [(min(e), max(e)) for e in edges]
        if c.family == "bipartite":
            edges = [(u, v) for u, v in edges if (u + v) % 2]
        return Plain(len(g), tuple(edges), c.weights and tuple(g.edges[e]["w"] for e in edges))

    kw = {
        "min_nodes": 1,
        "max_nodes": c.max_nodes,
        "connected": c.family in ("connected", "tree"),
        "graph_type": nx.DiGraph if c.family == "digraph" else nx.Graph,
        "edge_data": st.fixed_dictionaries({"w": weight_strategy(c)} if c.weights else {}),
    }
    if c.family == "tree":
        return (
            st.integers(1, c.max_nodes)
            .flatmap(lambda n: graph_builder(min_nodes=n, max_nodes=n, max_edges=n - 1))
            .map(plain)
        )
    if c.family == "regular":
        return (
            graph_builder(**{**kw, "min_nodes": c.degree + 1})
            .map(plain)
            .filter(lambda g: in_family("regular", g.n, g.edges, c.degree))
        )
    return graph_builder(**kw).map(plain)


def seeded(c):
    """networkx generators of (n, p, seed). Wrappers: connected graphs by
    assume(), DAGs by pointing edges upward, weights from the same seed."""

    def build(n, p, s):
        if c.family == "tree":
            g = nx.random_labeled_tree(n, seed=s)
        elif c.family == "regular":
            assume(n * c.degree % 2 == 0)
            g = nx.random_regular_graph(c.degree, n, seed=s)
        elif c.family == "bipartite":
            g = nx.bipartite.random_graph(n // 2, n - n // 2, p, seed=s)
        else:
            g = nx.gnp_random_graph(n, p, seed=s, directed=c.family == "digraph")
            assume(c.family != "connected" or nx.is_connected(g))
        edges = tuple((min(e), max(e)) if c.family == "dag" else e for e in g.edges)
        rng = random.Random(s + 1)
        return Plain(n, edges, c.weights and tuple(rng.randint(*c.weights) for _ in edges))

    # Not floats(0, 1): a tiny p makes bipartite.random_graph divide by zero.
    p = st.integers(0, 100).map(lambda percent: percent / 100)
    p = st.just(0) if c.family in ("tree", "regular") else p
    return st.builds(
        build, st.integers((c.degree or 0) + 1, c.max_nodes), p, st.integers(0, 2**32 - 1)
    )


def handrolled(c):
    """Draw n, then a unique list of the allowed pairs. Trees and connected graphs
    start from a parent array; regular graphs are a configuration model with
    assume(); DAG edges point upward; bipartite edges join odd to even."""

    @st.composite
    def graphs(draw):
        n = draw(st.integers((c.degree or 0) + 1, c.max_nodes))
        edges = []
        if c.family == "regular":
            assume(n * c.degree % 2 == 0)
            stubs = draw(st.permutations([v for v in range(n) for _ in range(c.degree)]))
            edges = list(zip(stubs[::2], stubs[1::2], strict=False))
            assume(in_family("regular", n, edges, c.degree))
        elif c.family in ("tree", "connected"):
            edges = [(draw(st.integers(0, v - 1)), v) for v in range(1, n)]
        if c.family not in ("tree", "regular"):
            pairs = [
                (u, v)
                for u in range(n)
                for v in range(n)
                if (u != v if c.family == "digraph" else u < v)
                and (u, v) not in edges
                and (c.family != "bipartite" or (u + v) % 2)
            ]
            if pairs:
                edges += draw(st.lists(st.sampled_from(pairs), unique=True))
        w = weight_strategy(c)
        return Plain(n, tuple(edges), c.weights and tuple(draw(w) for _ in edges))

    return graphs()


SOURCES = {
    "randgraph": randgraph,
    "hypothesis-networkx": hypothesis_networkx,
    "seeded": seeded,
    "handrolled": handrolled,
}
