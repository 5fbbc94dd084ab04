"""Hold a graph that changes against rustworkx's DAG, after each edit."""

import pytest

from pytest_randgraph import search, verify
from pytest_randgraph import strategies as gs

rx = pytest.importorskip("rustworkx")
EDITS = ["add_edge", "remove_edge", "add_node", "remove_node", "merge_nodes"]


@search(gs.edit_sequences(gs.dags(), edits=EDITS, queries={"reverse": gs.edges()}), seconds=0.5)
def test_dag_follows_the_edits(sequence):
    dag = rx.PyDAG(check_cycle=True, multigraph=False)
    index = {v: dag.add_node(v) for v in sequence.start.nodes}  # It reuses freed indices.
    dag.add_edges_from_no_data(list(sequence.start.edges))
    for step in sequence:
        match step.name, *step.args:
            case "add_edge", u, v:
                dag.add_edge(index[u], index[v], None)
            case "remove_edge", u, v:
                dag.remove_edge(index[u], index[v])
            case "add_node", v:
                index[v] = dag.add_node(v)
            case "remove_node", v:
                dag.remove_node(index[v])
            case "merge_nodes", u, v:
                index[u] = dag.contract_nodes([index[u], index[v]], u)
            case "reverse", u, v:
                with pytest.raises(rx.DAGWouldCycle):
                    dag.add_edge(index[v], index[u], None)
        assert {(dag[u], dag[v]) for u, v in dag.edge_list()} == set(step.graph.edge_list())
        verify.topological_order(step.graph, [dag[v] for v in rx.topological_sort(dag)])
