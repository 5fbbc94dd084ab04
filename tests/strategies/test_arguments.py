import numpy as np
import pytest
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pytest_randgraph import Graph
from pytest_randgraph import strategies as gs

from .support import ORACLES, examples, smallest

TERMINALS = {"source": True, "target": True}
NEGATIVE = {"weights": st.sampled_from([-2, -1]), "negative_cycles": False}


@pytest.mark.parametrize(
    ("name", "keywords", "message"),
    [
        ("trees", {"min_nodes": -1}, "min_nodes=-1: must be at least 0"),
        ("trees", {"min_nodes": 5, "max_nodes": 4}, "max_nodes=4: must be at least min_nodes=5"),
        ("trees", {"max_nodes": 3.0}, "max_nodes=3.0: must be an integer"),
        ("trees", {"max_nodes": True}, "max_nodes=True: must be an integer"),
        ("trees", {"max_nodes": st.integers()}, "max_nodes=integers(): must be an integer"),
        ("trees", {"max_nodes": 10**12}, "max_nodes=1000000000000: must be at most 10,000"),
        ("trees", {"min_nodes": 0, "max_nodes": 0}, "the empty graph is not one"),
        ("trees", {"min_nodes": 3, "max_degree": 1}, "n=3 it needs 2 edges, and has room for 1"),
        ("trees", {"weights": (1, 9)}, "weights=(1, 9): must be a strategy"),
        ("trees", {"labels": "abc"}, "labels='abc': must be a strategy"),
        ("graphs", {"max_nodes": 0}, "max_nodes=0: must be at least 1, unless min_nodes=0"),
        ("graphs", {"directed": 1}, "directed=1: must be True or False"),
        ("graphs", {"self_loops": "no"}, "self_loops='no': must be True or False"),
        ("graphs", {"connected": "weakly"}, "connected='weakly': must be True, False or"),
        ("graphs", {"connected": "strongly"}, "connected='strongly': needs directed=True"),
        ("graphs", {"min_edges": 3, "max_edges": 2}, "max_edges=2: must be at least min_edges=3"),
        ("graphs", {"min_degree": 3, "max_degree": 2}, "must be at least min_degree=3"),
        ("graphs", {"max_nodes": 4, "min_edges": 7}, "max_nodes=4, min_edges=7: no such graph"),
        ("graphs", {"min_edges": 1, "max_degree": 0}, "min_edges=1, max_degree=0: no such graph"),
        ("graphs", {"min_edges": 10**9}, "min_edges=1000000000: must be at most 200,000"),
        ("regular_graphs", {"degree": -1}, "degree=-1: must be at least 0"),
        ("regular_graphs", {"degree": 3, "min_nodes": 5, "max_nodes": 5}, "their product even"),
        ("regular_graphs", {"degree": 4, "max_nodes": 4}, "degree=4: no such graph"),
        ("regular_graphs", {"degree": 1, "connected": True, "min_nodes": 4}, "needs 3 edges"),
        ("dags", {"connected": "strongly"}, "connected='strongly': must be True or False"),
        ("dags", {"min_edges": 1, "max_in_degree": 0}, "max_in_degree=0"),
        ("hamiltonian_graphs", {"max_nodes": 2}, "a cycle needs at least 3 nodes"),
        ("tournaments", {"max_nodes": 5000}, "a strategy draws at most 200,000"),
        ("trees_with_degrees", {"degrees": [2, 2, 2]}, "degrees"),
        ("trees_with_degrees", {"degrees": 3}, "degrees=3"),
        ("trees", {"node_data": ["size"]}, "node_data=['size']: must map each name to a strategy"),
        ("trees", {"node_data": {"size": 3}}, "node_data['size']=3: must be a strategy"),
        ("trees", {"node_data": {1: st.none()}}, "must be a string"),
        ("trees", {"node_data": {"name": st.none()}}, "the exports use this name for labels="),
        ("trees", {"edge_data": {"weight": st.none()}}, "the exports use this name for weights="),
        ("trees", {"source": 0}, "source=0: must be True or False"),
        ("trees", {"max_nodes": 1, **TERMINALS}, "a source and a target need 2 nodes"),
        ("trees_with_degrees", {"degrees": [0], **TERMINALS}, "degrees=[0], source=True, target"),
        ("dags", {"reachable": True, "min_nodes": 2, "max_in_degree": 0}, "reachable=True"),
        ("graphs", {"negative_cycles": False}, "negative_cycles=False: needs weights="),
        ("graphs", {"min_edges": 1, **NEGATIVE}, "has an edge, which is a cycle there and back"),
        (
            "graphs",
            {"directed": True, "connected": "strongly", "min_nodes": 2, **NEGATIVE},
            "weights=sampled_from([-2, -1]) drew only negative numbers",
        ),
        ("graphs", {"directed": True, "max_nodes": 3, "min_edges": 4, **NEGATIVE}, "has a cycle"),
        ("bipartite_graphs", {"sides": True, "node_data": {"bipartite": st.none()}}, "sides=True"),
        ("flow_networks", {"edge_data": {"capacity": st.none()}}, "capacities= fills this column"),
        ("flow_networks", {"demands": True, "node_data": {"demand": st.none()}}, "demands=True"),
        ("flow_networks", {"capacities": (0, 9)}, "capacities=(0, 9): must be a strategy"),
        ("flow_networks", {"costs": 3}, "costs=3: must be a strategy"),
        ("flow_networks", {"target": False}, "target=False: a flow network always has one"),
        ("nodes", {"graph": Graph(0, [])}, "must have a node"),
        ("nodes", {"graph": gs.trees()}, "must be a Graph; leave it out"),
        ("edges", {"graph": Graph(2, [])}, "must have an edge"),
    ],
)
def test_a_bad_argument_is_named_with_its_value_and_rule(name, keywords, message):
    with pytest.raises(InvalidArgument) as error:
        getattr(gs, name)(**keywords)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("name", "keywords", "message"),
    [
        ("trees", {"weights": st.nothing()}, "weights=nothing(): must have some values"),
        ("trees", {"weights": st.integers(9, 1)}, "max_value=1 < min_value=9"),
        ("trees", {"labels": st.sampled_from("ab"), "min_nodes": 3}, "must have 3 distinct values"),
        ("trees", {"node_data": {"size": st.nothing()}}, "node_data['size']=nothing(): must have"),
        ("trees", {"edge_data": {"toll": st.nothing()}}, "edge_data['toll']=nothing(): must have"),
        ("flow_networks", {"capacities": st.nothing()}, "capacities=nothing(): must have"),
        ("flow_networks", {"costs": st.nothing()}, "costs=nothing(): must have"),
    ],
)
def test_a_bad_strategy_of_values_is_named_on_first_use(name, keywords, message):
    strategy = getattr(gs, name)(**keywords)
    with pytest.raises(InvalidArgument) as error:
        examples(strategy)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"weights": st.just("heavy")}, "weights drew 'heavy': must be a real number"),
        ({"labels": st.lists(st.none())}, r"labels drew \[\]: must be hashable"),
    ],
)
def test_a_bad_drawn_value_is_named(keywords, message):
    with pytest.raises(InvalidArgument, match=message):
        examples(gs.trees(**keywords))


@pytest.mark.parametrize("name", ORACLES)
def test_bounds_are_keyword_only(name):
    with pytest.raises(TypeError, match="positional"):
        getattr(gs, name)([1, 1], 5, 5, 5)


@pytest.mark.slow
def test_numpy_values_go_in_and_plain_ones_come_out():
    three = np.int64(3)
    strategy = gs.graphs(
        min_nodes=three,
        min_edges=three,
        max_degree=np.uint8(2),
        connected=np.True_,
        weights=st.just(np.float32(0.5)),
        labels=st.integers(0, 99).map(np.int64),
    )
    graph = smallest(strategy)
    assert repr(graph) == (
        "Graph(3, [(0, 1), (0, 2), (1, 2)], weights=[0.5, 0.5, 0.5], labels=[0, 1, 2])"
    )
    assert smallest(gs.trees_with_degrees(np.array([1, 2, 1]))).degrees() == (1, 2, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("strategy", "sizes"),
    [
        (gs.trees(), range(1, 13)),
        (gs.graphs(min_nodes=0, max_nodes=3), range(4)),
        (gs.trees(min_nodes=20), range(20, 27)),
        (gs.hamiltonian_graphs(), range(3, 13)),
        (gs.regular_graphs(degree=3), range(4, 13, 2)),
        (gs.graphs(min_edges=50), range(11, 18)),
    ],
    ids=lambda value: str(value) if isinstance(value, range) else "",
)
def test_sizes_follow_the_bounds(strategy, sizes):
    assert {graph.n for graph in examples(strategy, 250)} == set(sizes)


@pytest.mark.parametrize(
    "call",
    [
        "graphs()",
        "graphs(directed=True, max_nodes=5)",
        "weighted_trees(labels=text())",
        "trees_with_degrees([1, 2, 1], source=True)",
        "dags(node_data={'size': integers(min_value=1, max_value=9)})",
        "flow_networks(costs=integers(), demands=True).map(len).filter(bool)",
        "lists(one_of(trees(), forests(max_degree=3)))",
    ],
)
def test_a_strategy_prints_as_the_call_that_made_it(call):
    assert repr(eval(call, vars(st) | vars(gs))) == call


def test_only_an_unchanged_strategy_of_ours_has_a_record():
    sizes, strategy = st.integers(), gs.dags(max_nodes=3, target=True)
    record = gs.record_of(gs.trees(weights=sizes, node_data={"size": sizes}))
    assert (record.weights, record.node_data, record.labels) == (sizes, {"size": sizes}, None)
    assert list(gs.record_of(strategy).space.sizes) == [1, 2, 3]
    for other in strategy.map(len), strategy.filter(bool), sizes, [], None:
        assert gs.record_of(other) is None
