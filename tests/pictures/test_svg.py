"""Read the pictures back as XML, and measure what a viewer would see."""

import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pytest_randgraph import Graph, exhaustive

NUMBER = r"-?\d+(?:\.\d+)?"
IMAGES = Path(__file__).parents[2] / "docs" / "images"


def points(text):
    return np.array(re.findall(NUMBER, text), float).view(complex)


class Picture:
    def __init__(self, graph):
        self.graph = graph
        self.xml = ElementTree.fromstring(graph._repr_svg_())
        self.size = complex(float(self.xml.get("width")), float(self.xml.get("height")))
        groups = sorted(self.find("node"), key=lambda g: int(re.search(NUMBER, g[0].text)[0]))
        self.names = [group[2].text for group in groups]
        self.shapes = [group[1] for group in groups]
        keys = "x", "y", "width", "height"
        boxes = np.array([[shape.get(key) for key in keys] for shape in self.shapes], float)
        corners, self.sizes = boxes.reshape(-1, 4).view(complex).T
        self.centers = corners + self.sizes / 2
        self.curves = [self.sample(points(path.get("d"))) for path in self.find("edge")]

    def find(self, kind):
        return self.xml.findall(f".//*[@class='{kind}']")

    @staticmethod
    def sample(controls):
        t = np.linspace(0, 1, 60)
        a, b, c = (part[:, None] for part in (controls[:-1:2], controls[1::2], controls[2::2]))
        return ((1 - t) ** 2 * a + 2 * t * (1 - t) * b + t**2 * c).ravel()

    def distances(self, spots):
        """From each spot to each node's outline."""
        offsets = np.asarray(spots)[:, None] - self.centers
        spine = (self.sizes.real - self.sizes.imag) / 2
        beyond = np.maximum(abs(offsets.real) - spine, 0)
        return np.hypot(beyond, offsets.imag) - self.sizes.imag / 2

    def ends(self, curve):
        return tuple(self.distances(curve[[0, -1]]).argmin(1).tolist())

    def assert_faithful(self):
        """Each node and edge is there, inside the frame, and no two nodes overlap."""
        graph = self.graph
        assert len(self.centers) == graph.n
        assert Counter(map(self.ends, self.curves)) == Counter(graph.edges)
        assert len(self.find("weight")) == len(graph.weights or ())
        roots = [v for v, shape in enumerate(self.shapes) if shape.get("class") == "root"]
        assert roots == ([] if graph.root is None else [graph.root])

        tips = [points(arrow.get("points"))[0] for arrow in self.find("arrow")]
        assert len(tips) == graph.m * graph.directed
        for curve, distances in zip(self.curves, self.distances(tips), strict=False):
            assert abs(distances[self.ends(curve)[1]]) < 0.5

        corners = [self.centers - self.sizes / 2, self.centers + self.sizes / 2]
        ink = np.concatenate([*corners, *self.curves])
        assert (ink.real > 0).all() and (ink.real < self.size.real).all()
        assert (ink.imag > 0).all() and (ink.imag < self.size.imag).all()

        spine = (self.sizes.real - self.sizes.imag) / 2
        for end in (self.centers - spine, self.centers + spine):
            assert (self.distances(end)[~np.eye(graph.n, dtype=bool)] > 14).all()

    def assert_edges_miss_other_nodes(self):
        for curve in self.curves:
            assert (np.delete(self.distances(curve), self.ends(curve), axis=1) > 0).all()


def from_networkx(g, **options):
    g = nx.convert_node_labels_to_integers(g)
    return Graph(len(g), list(g.edges()), directed=g.is_directed(), **options)


@st.composite
def multigraphs(draw):
    n = draw(st.integers(1, 9))
    node = st.integers(0, n - 1)
    edges = draw(st.lists(st.tuples(node, node), max_size=16))
    weight = st.integers() | st.floats() | st.fractions()
    label = st.text(st.characters(exclude_categories=())) | st.integers() | st.binary()
    return Graph(
        n,
        edges,
        directed=draw(st.booleans()),
        root=draw(st.none() | node),
        weights=draw(st.none() | st.lists(weight, min_size=len(edges), max_size=len(edges))),
        labels=draw(st.none() | st.lists(label, min_size=n, max_size=n, unique=True)),
    )


@pytest.mark.slow
@settings(max_examples=120)
@given(multigraphs())
def test_any_graph_is_drawn_faithfully(graph):
    Picture(graph).assert_faithful()


def test_every_small_graph_is_drawn_with_no_edge_through_a_node():
    for graph in [*exhaustive.graphs(5, labeled=False), *exhaustive.dags(4, labeled=False)]:
        picture = Picture(graph)
        picture.assert_faithful()
        picture.assert_edges_miss_other_nodes()


@pytest.mark.parametrize(
    "g",
    [nx.path_graph(500), nx.complete_graph(25), nx.lollipop_graph(30, 30), nx.wheel_graph(150)],
    ids=["path", "clique", "lollipop", "wheel"],
)
def test_larger_graphs_are_drawn_faithfully(g):
    Picture(from_networkx(g, root=0)).assert_faithful()


@pytest.mark.parametrize("labels", [None, [f"station {v}" for v in range(60)]], ids=["", "wide"])
@pytest.mark.parametrize(
    "g", [nx.star_graph(59), *(nx.random_labeled_tree(60, seed=seed) for seed in range(3))]
)
def test_a_tree_is_tidy(g, labels):
    tree = from_networkx(g, root=7, labels=labels)
    picture = Picture(tree)
    picture.assert_faithful()
    picture.assert_edges_miss_other_nodes()
    xs, ys = picture.centers.real, picture.centers.imag
    depths = nx.shortest_path_length(g, 7)
    assert np.unique(ys, return_inverse=True)[1].tolist() == [depths[v] for v in tree.nodes]
    parents = tree.parents()
    for u, v in combinations(tree.nodes, 2):
        if depths[u] == depths[v]:  # No two edges cross.
            assert (xs[u] - xs[v]) * (xs[parents[u]] - xs[parents[v]]) >= 0
    for u in set(parents) - {None}:
        below = [xs[v] for v in tree.nodes if parents[v] == u]
        assert xs[u] == pytest.approx((min(below) + max(below)) / 2, abs=0.2)


@pytest.mark.parametrize("labels", [None, [f"task {v}" for v in range(24)]], ids=["", "wide"])
@pytest.mark.parametrize("p", [0.1, 0.2, 0.5])
def test_a_dag_points_down_and_its_long_arcs_miss_the_nodes(p, labels):
    order = np.random.default_rng(0).permutation(24).tolist()
    arcs = [(order[u], order[v]) for u, v in nx.gnp_random_graph(24, p, seed=1).edges]
    picture = Picture(Graph(24, arcs, directed=True, labels=labels))
    picture.assert_faithful()
    picture.assert_edges_miss_other_nodes()
    assert all(picture.centers[u].imag < picture.centers[v].imag for u, v in arcs)


def test_a_grid_looks_like_a_grid():
    grid = from_networkx(nx.grid_2d_graph(6, 8))
    centers = Picture(grid).centers
    lengths = [abs(centers[u] - centers[v]) for u, v in grid.edges]
    assert max(lengths) < 1.25 * min(lengths)


def test_k33_is_two_rows():
    centers = Picture(from_networkx(nx.complete_bipartite_graph(3, 3))).centers
    assert len(set(centers[:3].imag)) == len(set(centers[3:].imag)) == 1


@pytest.mark.parametrize(
    "edges",
    [[(0, 1), (1, 0), (0, 1)], [(0, 0), (0, 0)], [(0, 1), (1, 2), (0, 2), (0, 2)]],
    ids=["short", "loops", "long"],
)
def test_parallel_edges_run_apart(edges):
    for a, b in combinations(Picture(Graph(3, edges, directed=True)).curves, 2):
        assert abs(a[:, None] - b).min(1).max() > 8


def test_each_weight_sits_on_its_edge():
    picture = Picture(from_networkx(nx.complete_graph(4), weights=[0, -1, 2.5, 1 / 3, 1e-9, 70]))
    groups = picture.find("weight")
    assert [group[1].text for group in groups] == ["0", "-1", "2.5", "0.3333", "1e-09", "70"]
    spots = [complex(float(group[1].get("x")), float(group[1].get("y")) - 4) for group in groups]
    for spot, curve in zip(spots, picture.curves, strict=True):
        assert abs(curve - spot).min() < 3
    assert min(abs(a - b) for a, b in combinations(spots, 2)) > 13  # even where edges cross


def test_labels_stay_text_and_fit():
    labels = ["<script>alert(1)</script>", "]]>&amp;\"'", "\x00\x1b\ufffe\ud800", "東京", "x" * 999]
    graph = Graph(5, [], labels=labels)
    picture = Picture(graph)
    clipped = "x" * 13 + "..." + "x" * 12
    assert picture.names == [*labels[:2], r"\x00\x1b\ufffe\ud800", "東京", clipped]
    tags = {element.tag.split("}")[1] for element in picture.xml.iter()}
    assert tags == {"svg", "title", "rect", "g", "text"}
    assert (picture.sizes.real > 7.2 * np.array([25, 10, 20, 4, 28])).all()
    assert graph._repr_svg_().isascii()


def test_the_label_of_a_root_stays_text_in_the_title():
    picture = Picture(Graph(1, [], root=0, labels=["</title><b>"]))
    assert picture.xml[0].text.endswith("rooted at '</title><b>'")


def test_labels_of_mixed_types_keep_their_quotes():
    assert Picture(Graph(3, [], labels=[1, "1", ""])).names == ["1", "'1'", "''"]


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (Graph(0, []), "graph with 0 nodes"),
        (Graph(501, []), "too large to draw"),
        (Graph(2, [(0, 1)] * 1001), "too large to draw"),
        (Graph(10**8, [], directed=True), "directed graph with 100,000,000 nodes"),
    ],
    ids=["empty", "nodes", "edges", "huge"],
)
def test_an_empty_or_large_graph_gets_a_summary(graph, words):
    picture = Picture(graph)
    assert not picture.names
    assert any(words in text.text for text in picture.xml.findall("{*}text"))


MANUAL = {
    "tree.svg": Graph(
        7, [(2, 0), (2, 4), (0, 1), (0, 3), (4, 5), (4, 6)], weights=[3, 8, 1, 4, 0, 7], root=2
    ),
    "negative-cycle.svg": Graph(
        4,
        [(0, 1), (0, 2), (1, 0), (2, 1), (2, 3), (3, 0)],
        weights=[0, -1, 0, 0, -1, 0],
        directed=True,
    ),
    "detour.svg": Graph(
        3, [(0, 1), (0, 2), (1, 2)], weights=[1, 3, 1], directed=True, source=0, target=2
    ),
    "network.svg": Graph(
        5,
        [(0, 1), (0, 2), (1, 2), (2, 1), (1, 3), (2, 4), (3, 4), (4, 4)],
        weights=[5, 2, 1, 3, 9, 4, -2, 6],
        directed=True,
        labels="sabct",
    ),
}


@pytest.mark.parametrize("name", MANUAL)
def test_the_manual_shows_what_is_drawn_today(name):
    """To renew an image: `(IMAGES / name).write_text(MANUAL[name]._repr_svg_())`."""
    stored, drawn = (IMAGES / name).read_text(), MANUAL[name]._repr_svg_()
    assert re.sub(NUMBER, "", stored) == re.sub(NUMBER, "", drawn)
    stored_numbers, drawn_numbers = (
        np.array(re.findall(NUMBER, text), float) for text in (stored, drawn)
    )
    assert drawn_numbers == pytest.approx(stored_numbers, abs=0.25)


@pytest.mark.parametrize(
    "graph",
    [
        Graph(6, [(0, 3), (1, 0), (1, 5), (0, 2), (4, 1)], root=0),
        Graph(6, [(0, 3), (1, 0), (1, 5), (0, 2), (4, 1)]),
        Graph(6, [(0, 3), (0, 1), (1, 5), (0, 2), (1, 4)], directed=True),
        Graph(6, [(0, 3), (0, 1), (1, 5), (0, 2), (1, 4), (3, 5)], directed=True),
    ],
)
def test_children_stand_in_the_order_that_code_sees(graph):
    xs = Picture(graph).centers.real
    assert xs[3] < xs[1] < xs[2]
    assert xs[5] < xs[4]
