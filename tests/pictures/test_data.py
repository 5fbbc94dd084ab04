"""Data and terminals in both pictures."""

from xml.etree import ElementTree

from pytest_randgraph import Graph

NETWORK = Graph(
    4,
    [(0, 1), (1, 2), (0, 2)],
    weights=[5, 1, 2],
    directed=True,
    node_data={"demand": [-2, 0, 2, 0]},
    edge_data={"capacity": [3, 4, "4"]},
    source=0,
    target=2,
)


def svg_texts(graph, tag="text"):
    return [
        element.text
        for element in ElementTree.fromstring(graph._repr_svg_()).iterfind(f".//{{*}}{tag}")
    ]


def test_a_listing_shows_every_field():
    assert NETWORK.draw().splitlines() == [
        "directed graph with 4 nodes and 3 edges, source 0, target 2, weights in parentheses",
        "0 -> 1 (5, capacity=3), 2 (2, capacity='4')",
        "1 -> 2 (1, capacity=4)",
        "isolated: 3",
        "0 {demand=-2}",
        "1 {demand=0}",
        "2 {demand=2}",
        "3 {demand=0}",
    ]


def test_a_tree_hangs_from_its_source_and_shows_every_field():
    data = {"node_data": {"a": [7, 8, 9]}, "edge_data": {"b": [1, 2]}}
    tree = Graph(3, [(0, 1), (1, 2)], weights=[5, 6], source=1, target=2, **data)
    assert tree.draw().splitlines() == [
        "1 (source) {a=8}",
        "|-- 0 {a=7} (weight 5, b=1)",
        "`-- 2 (target) {a=9} (weight 6, b=2)",
    ]


def test_a_terminal_beyond_the_shown_part_of_a_tree_is_still_named():
    assert "target 199" in Graph(200, [(0, v) for v in range(1, 200)], target=199).draw()


def test_the_svg_shows_every_field():
    assert sorted(svg_texts(NETWORK)) == sorted(
        [
            *["0: -2", "1: 0", "2: 2", "3: 0", "5, 3", "1, 4", "2, '4'"],
            *["source: 0", "target: 2", "in a node: demand", "on an edge: weight, capacity"],
        ]
    )
    assert "node 2 (target), demand=2" in svg_texts(NETWORK, "title")
    assert NETWORK._repr_svg_().count('class="source"') == 1


def test_names_and_values_stay_text():
    hostile = "</text><script>&\x1b\n"
    graph = Graph(1, [(0, 0)], node_data={hostile: [hostile]}, edge_data={hostile: [hostile]})
    assert not svg_texts(graph, "script")
    assert r"in a node: </text><script>&\x1b\n" in svg_texts(graph)
    assert all(line.isprintable() for line in graph.draw().split("\n"))
    assert len(graph.draw().split("\n")) == 3


def test_much_data_makes_a_bounded_picture():
    graph = Graph(300, [], node_data={f"c{i}": ["x" * 999] * 300 for i in range(50)})
    assert len(graph.draw()) < 40_000
    assert graph.draw().endswith("...}\n... the data of 200 more nodes not shown")


def test_labels_from_1_hide_the_numbers_from_0():
    graph = Graph(3, [(0, 1), (1, 2), (2, 0)], labels=[1, 2, 3], source=0)
    assert "0" not in graph.draw() + "".join(svg_texts(graph) + svg_texts(graph, "title"))
