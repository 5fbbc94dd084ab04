"""The half of the bugs with several arguments on which the search may be tuned."""

from heapq import heappop, heappush
from itertools import pairwise, permutations, product
from math import inf

import networkx as nx
from arguments import subject
from common import distances, reach, weighted
from hypothesis import strategies as st

from pytest_randgraph import exhaustive
from pytest_randgraph import strategies as gs


@subject(
    gs.dags(),
    draws=lambda draw, graph: (draw(gs.nodes(graph)), draw(gs.nodes(graph))),
    nodes=4,
    every=lambda n: product(exhaustive.dags(n, labeled=False), range(n), range(n)),
)
def merge_base(bug, graph, ours, theirs):
    """It assumes that two commits have one best common ancestor."""
    out = graph.adjacency()
    common = reach(out, ours) & reach(out, theirs)
    best = [v for v in common if not any(v in reach(out, u) for u in common - {v})]
    bases = best[:1] if bug else best
    assert set().union(*(reach(out, v) for v in bases)) == common


def _cuts_and_questions(draw, graph):
    node = gs.nodes(graph)
    cut = st.tuples(st.just("cut"), gs.edges(graph))
    return [draw(st.lists(cut | st.tuples(st.just("ask"), st.tuples(node, node))))]


# Longer lists are no help: among three nodes, a tail with an arc has no grandparent.
@subject(
    gs.dags(min_edges=1),
    draws=_cuts_and_questions,
    nodes=4,
    every=lambda n: (
        (graph, [("cut", edge), ("ask", pair)])
        for graph in exhaustive.dags(n, labeled=False)
        for edge, pair in product(graph.edges, product(range(n), repeat=2))
    ),
    simple=lambda graph, steps: len(steps) == 2,
)
def stale_cache(bug, graph, steps):
    """After a removal it refreshes only the edge's tail and that node's parents."""
    out = [set(graph.neighbors(v)) for v in graph.nodes]
    cache = [reach(out, v) for v in graph.nodes]
    for kind, (u, v) in steps:
        if kind == "cut":
            out[u].discard(v)
            for x in graph.nodes:
                if x == u or u in (out[x] if bug else cache[x]):
                    cache[x] = reach(out, x)
        else:
            assert (v in cache[u]) == (v in reach(out, u))


# Other weights are no help: on two nodes no path has two arcs.
@subject(
    gs.graphs(directed=True, source=True, weights=st.integers(1, 9)),
    st.integers(0, 9),
    nodes=3,
    every=lambda n: product(
        (g.replace(source=0) for g in weighted(exhaustive.graphs(n, directed=True), (1, 3))),
        range(10),
    ),
    simple=lambda graph, k: k == 1,
)
def within_k_hops(bug, graph, k):
    """Bellman-Ford for k rounds, relaxed in place."""
    distance = [0 if v == graph.source else inf for v in graph.nodes]
    expected, arcs = list(distance), graph.edge_list()
    for _ in range(k):
        before = distance if bug else list(distance)
        for u, v, weight in arcs:
            distance[v] = min(distance[v], before[u] + weight)
        expected = [
            min([expected[x], *(expected[u] + weight for u, v, weight in arcs if v == x)])
            for x in graph.nodes
        ]
    assert distance == expected


@subject(
    gs.trees(min_nodes=3),
    draws=lambda draw, tree: [draw(st.lists(gs.nodes(tree), min_size=3, unique=True))],
    nodes=4,
    every=lambda n: product(exhaustive.trees(n, rooted=True), permutations(range(n), 3)),
    simple=lambda tree, terminals: len(terminals) == 3,
)
def steiner_in_a_tree(bug, tree, terminals):
    """It joins each terminal leaf to the next, and counts shared edges twice."""
    parents, degrees = tree.parents(), tree.degrees()

    def up(v):
        return set() if parents[v] is None else {v} | up(parents[v])

    if all(degrees[v] == 1 for v in terminals):
        paths = [up(a) ^ up(b) for a, b in pairwise(terminals)]
        size = sum(map(len, paths)) if bug else len(set().union(*paths))
        above = [up(v) for v in terminals]
        assert size == len(set.union(*above) - set.intersection(*above))


_SMALL_GRAPHS = gs.graphs(max_nodes=9)


# Graphs of unequal size never get the same colors.
@subject(
    _SMALL_GRAPHS,
    _SMALL_GRAPHS,
    nodes=12,
    every=lambda n: () if n % 2 else product(exhaustive.graphs(n // 2, labeled=False), repeat=2),
)
def color_refinement(bug, a, b):
    """Two rounds of color refinement, taken for a test of isomorphism."""

    def colors(graph):
        color, out = graph.degrees(), graph.adjacency()
        for _ in range(2):
            color = [hash((color[v], *sorted(color[u] for u in out[v]))) for v in out]
        return sorted(color)

    if sorted(a.degrees()) == sorted(b.degrees()):
        alike, same = colors(a) == colors(b), nx.is_isomorphic(a.to_networkx(), b.to_networkx())
        assert alike == same if bug else alike >= same


@subject(
    gs.dags().map(lambda graph: graph.adjacency()),
    st.integers(1, 4),
    nodes=5,
    every=lambda n: ((g.adjacency(), k) for g in exhaustive.dags(n) for k in range(1, 5)),
    simple=lambda needs, workers: workers == 3,
)
def mapped_to_objects(bug, needs, workers):
    """List scheduling in task order is taken for optimal, not for within Graham's bound."""

    def rounds(order):
        done, count = set(), 0
        while len(done) < len(needs):
            ready = [v for v in order if v not in done and done.issuperset(needs[v])]
            done.update(ready[:workers])
            count += 1
        return count

    bound = 1 if bug else 2 - 1 / workers
    assert workers < 3 or rounds(list(needs)) <= bound * rounds(list(needs)[::-1])


# A word with more letters than the tree has nodes is never matched.
@subject(
    gs.trees(node_data={"letter": st.sampled_from("abc")}),
    st.text("abc", min_size=1),
    nodes=4,
    every=lambda n: (
        (tree.replace(node_data={"letter": letters}), "".join(word))
        for tree in exhaustive.trees(n, rooted=True, labeled=False)
        for letters in product("abc", repeat=n)
        for length in range(1, n + 1)
        for word in product("abc", repeat=length)
    ),
    simple=lambda tree, word: len(word) == 3,
)
def word_down_a_tree(bug, tree, word):
    """After a mismatch it starts the word afresh, and forgets the part that still matches."""
    parents, letters = tree.parents(), tree.node_data["letter"]

    def spelled(v):
        return "" if v is None else spelled(parents[v]) + letters[v]

    def contains(text):
        matched = 0
        for letter in text:
            seen = word[:matched] + letter
            while not word.startswith(seen):
                seen = letter if bug and len(seen) > 1 else seen[1:]
            if (matched := len(seen)) == len(word):
                return True
        return False

    assert all(contains(text) == (word in text) for text in map(spelled, tree.nodes))


@st.composite
def _service_areas(draw):
    graph = draw(gs.graphs(weights=st.integers(1, 9)))
    return graph, draw(gs.nodes(graph)), draw(st.floats(0, 50))


# Other weights are no help: it takes a triangle to misjudge a node, and one more node to lose.
@subject(
    _service_areas(),
    nodes=4,
    every=lambda n: (
        (area,)
        for area in product(weighted(exhaustive.graphs(n), (1, 3)), range(n), map(float, range(7)))
    ),
    simple=lambda area: area[2].is_integer(),
)
def within_a_radius(bug, area):
    """Dijkstra's algorithm with a cutoff, which settles a node when it is first pushed."""
    graph, center, radius = area
    out, best, heap = graph.adjacency(), {center: 0}, [(0, center)]
    while heap:
        d, u = heappop(heap)
        for v, weight in out[u].items():
            if d + weight <= radius and (v not in best or (not bug and d + weight < best[v])):
                best[v] = d + weight
                heappush(heap, (d + weight, v))
    assert set(best) == {v for v, d in distances(out, center).items() if d <= radius}
