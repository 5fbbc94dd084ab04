"""The half of the bugs with several arguments that is only reported. Tune nothing on it."""

from itertools import combinations, product
from math import inf

from arguments import subject
from common import distances, reach, weighted
from hypothesis import strategies as st

from pytest_randgraph import exhaustive
from pytest_randgraph import strategies as gs


def _subsets(items):
    return [set(c) for size in range(1, len(items) + 1) for c in combinations(items, size)]


def _rooted_trees(n):
    return exhaustive.trees(n, rooted=True, labeled=False)


def _kruskal(n, edges):
    component, forest = list(range(n)), []
    for u, v, weight in sorted(edges, key=lambda edge: edge[2]):
        if (old := component[u]) != (new := component[v]):
            component = [new if c == old else c for c in component]
            forest.append((u, v, weight))
    return forest


# Other weights are no help: among three nodes, any two edges touch.
@subject(
    gs.graphs(connected=True, min_nodes=2, weights=st.integers(1, 99)),
    gs.edges(),
    st.integers(0, 99),
    nodes=4,
    every=lambda n: (
        (graph, edge, rise)
        for graph in weighted(exhaustive.graphs(n, connected=True), (1, 2))
        for edge, rise in product(graph.edges, range(3))
    ),
    simple=lambda graph, edge, rise: rise <= 2,
)
def dearer_link(bug, graph, edge, rise):
    """When an edge of the spanning tree gets dearer, it seeks a substitute only at its ends."""
    tree = {(u, v) for u, v, _ in _kruskal(graph.n, graph.edge_list())}
    edges = [(u, v, w + rise * ({u, v} == set(edge))) for u, v, w in graph.edge_list()]
    tried = [(u, v, w) for u, v, w in edges if (u, v) in tree or u in edge or v in edge or not bug]
    assert sum(e[2] for e in _kruskal(graph.n, tried)) == sum(
        e[2] for e in _kruskal(graph.n, edges)
    )


@subject(
    gs.dags(),
    st.sets(gs.nodes(), min_size=1),
    nodes=5,
    every=lambda n: product(exhaustive.dags(n, labeled=False), _subsets(range(n))),
    simple=lambda graph, group: len(group) == 2,
)
def fuse_tasks(bug, graph, group):
    """A group may be fused if no path leaves it and returns. It follows only two outside nodes."""
    out = graph.adjacency()
    outside = {v for u in group for v in out[u]} - group
    expected = any(reach(out, v) & group for v in outside)
    for _ in range(1 if bug else graph.n):
        outside |= {v for u in outside for v in out[u]} - group
    assert any(v in group for u in outside for v in out[u]) == expected


# The queries are independent, so one is enough.
@subject(
    gs.trees(),
    st.lists(st.tuples(gs.nodes(), gs.nodes())),
    nodes=7,
    every=lambda n: product(_rooted_trees(n), ([pair] for pair in product(range(n), repeat=2))),
    simple=lambda tree, queries: len(queries) == 1,
)
def binary_lifting(bug, tree, queries):
    """Lowest common ancestors, which try the short jumps before the long ones."""
    parents = tree.parents()
    jumps = [[v if parent is None else parent for v, parent in enumerate(parents)]]
    while len(jumps) < tree.n.bit_length():
        jumps.append([jumps[-1][v] for v in jumps[-1]])

    def ancestors(v):
        return [] if v is None else [v, *ancestors(parents[v])]

    for query in queries:
        short, long = sorted(map(ancestors, query), key=len)
        u, v = short[0], long[-len(short)]
        for jump in jumps if bug else reversed(jumps):
            if jump[u] != jump[v]:
                u, v = jump[u], jump[v]
        assert (u if u == v else parents[u]) == next(x for x in short if x in long)


_TREES = gs.trees()


# Trees of unequal size never get the same signature.
@subject(
    _TREES,
    _TREES,
    nodes=14,
    every=lambda n: () if n % 2 else product(_rooted_trees(n // 2), repeat=2),
)
def same_hierarchy(bug, a, b):
    """Rooted trees are taken for isomorphic if each level has the same numbers of children."""

    def describe(tree):
        parents = tree.parents()
        children = [[v for v in tree.nodes if parents[v] == u] for u in tree.nodes]

        def shape(u):
            return sorted(map(shape, children[u]))

        level, signature = [tree.root], []
        while level:
            signature.append(sorted(len(children[u]) for u in level))
            level = [v for u in level for v in children[u]]
        return signature, shape(tree.root)

    (signature_a, shape_a), (signature_b, shape_b) = describe(a), describe(b)
    alike, same = signature_a == signature_b, shape_a == shape_b
    assert alike == same if bug else alike >= same


# Other texts are no help: two nodes have one arc, so there is no later line to lose.
@subject(
    gs.dags(min_edges=1).map(lambda graph: graph.adjacency()),
    gs.edges(),
    st.text(),
    nodes=3,
    every=lambda n: (
        (graph.adjacency(), edge, comment)
        for graph in exhaustive.dags(n)
        for edge, comment in product(graph.edges, ("", "0", "\n0", "\r0"))
    ),
    simple=lambda needs, edge, comment: len(comment) <= 2,
)
def commented_rule(bug, needs, edge, comment):
    """The writer escapes a newline in a comment, but the reader splits at every line break."""
    arcs, escaped = [(u, v) for u in needs for v in needs[u]], comment.replace("\n", "\\n")
    text = "\n".join(f"{u} -> {v} #{escaped if (u, v) == edge else ''}" for u, v in arcs)
    read = []
    for line in text.splitlines() if bug else text.split("\n"):
        tail, arrow, head = line.partition("#")[0].partition(" -> ")
        if not arrow:
            break
        read.append((int(tail), int(head)))
    assert read == arcs


# Other values are no help: it takes three nodes to improve one late, and a fourth to miss that.
@subject(
    gs.graphs(directed=True, weights=st.integers(1, 20)),
    gs.nodes(),
    st.floats(0.5, 100),
    nodes=4,
    every=lambda n: product(
        weighted((g for g in exhaustive.graphs(n, directed=True) if n < 4 or g.m == 4), (1, 3)),
        [0],
        (0.5, 2.0, 4.0),
    ),
    simple=lambda graph, start, delta: delta.is_integer(),
)
def delta_stepping(bug, graph, start, delta):
    """A node that improves after its turn in the current bucket is not scanned again."""
    out, distance, waiting, scanned = graph.adjacency(), {start: 0}, {start}, set()
    while waiting:
        u = min(waiting, key=lambda v: (distance[v] // delta, v))
        waiting.remove(u)
        scanned.add(u)
        for v, weight in out[u].items():
            if distance[u] + weight < distance.get(v, inf):
                distance[v] = distance[u] + weight
                if not (bug and v in scanned):
                    waiting.add(v)
    assert distance == distances(out, start)


def _draw_walk(draw, graph):
    walk = [draw(gs.nodes(graph))]
    for _ in range(draw(st.integers(0, 12))):
        walk.append(draw(st.sampled_from(graph.neighbors(walk[-1]))))
    return [walk]


def _every_walk(n):
    for graph in exhaustive.graphs(n, connected=True):
        walks = [[v] for v in graph.nodes]
        for _ in range(13):
            yield from ((graph, walk) for walk in walks)
            walks = [[*walk, v] for walk in walks for v in graph.neighbors(walk[-1])]


@subject(
    gs.graphs(connected=True, min_nodes=2),
    draws=_draw_walk,
    nodes=3,
    every=_every_walk,
    simple=lambda graph, walk: len(walk) == 5,
)
def erase_loops(bug, graph, walk):
    """It trusts the recorded position of a node that an earlier loop took off the path."""
    path, position = [], {}
    for v in walk:
        index = position.get(v, inf)
        if index < len(path) and (bug or path[index] == v):
            del path[index + 1 :]
        else:
            position[v] = len(path)
            path.append(v)
    assert path[-1] == walk[-1] and len(set(path)) == len(path)


@st.composite
def _outages(draw):
    graph = draw(gs.graphs(connected=True, min_nodes=2))
    return graph, draw(st.sets(gs.edges(graph), max_size=5))


@subject(
    _outages(),
    nodes=4,
    every=lambda n: (
        ((graph, down),)
        for graph in exhaustive.graphs(n, connected=True)
        for down in _subsets(graph.edges)
    ),
    simple=lambda outage: len(outage[1]) == 3,
)
def survives_an_outage(bug, outage):
    """It looks only for a node that is cut off, and for one or two links that form a cut."""
    graph, down = outage

    def without(links):
        return {
            u: [v for v in graph.neighbors(u) if (u, v) not in links and (v, u) not in links]
            for u in graph.nodes
        }

    def connected(links):
        return len(reach(without(links), 0)) == graph.n

    cuts = [links for links in _subsets(down) if len(links) <= 2 or not bug]
    assert (all(without(down).values()) and all(map(connected, cuts))) == connected(down)
