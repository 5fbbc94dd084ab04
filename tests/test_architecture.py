import ast
import importlib
from pathlib import Path

import pytest

import pytest_randgraph

PACKAGE = Path(pytest_randgraph.__file__).parent
LAYERS = [
    {"_checks", "_progress", "_topology"},
    {"_graph", "_fields", "_literal", "_exports", "_formats", "_pictures"},
    {"_stream", "_logarithm", "_constructions"},
    {"generators", "exhaustive"},
    {"statistics", "_shrink"},
    {"strategies", "_hypothesis_hook"},
    {"_plugin", "_cli", "__main__"},
    {"__init__"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}
ONLY_KNOWN_TO = {
    "pytest": {"_plugin"},
    "argparse": {"_cli"},
    "hypothesis": {"strategies", "_hypothesis_hook"},
    **dict.fromkeys(["_pytest", "igraph", "networkx", "rustworkx", "scipy"], frozenset()),
}

# Names may be added to these lists, and never taken away.
PUBLIC_NAMES = {
    "": "Graph GraphFactory exhaustive generators read shrink statistics strategies write",
    ".exhaustive": "dags graphs regular trees",
    ".generators": """binary_tree bipartite dag forest gnm gnp hamiltonian near_regular regular
        spanning_tree tournament tree tree_batch tree_with_degrees""",
    ".statistics": "Report goodness_of_fit rank_tree tree_uniformity uniformity unrank_tree",
    ".strategies": """binary_trees bipartite_graphs dags edges forests graphs hamiltonian_graphs
        nodes planar_graphs regular_graphs tournaments trees trees_with_degrees weighted_trees""",
}
GRAPH_MEMBERS = """adjacency degrees directed draw edge_array edge_list edges from_networkx labels m
    n neighbors nodes parents root to_igraph to_networkx to_numpy to_rustworkx to_scipy weights"""


def imported_names(path):
    """Each import of a file, as the parts of an absolute name."""
    package = path.relative_to(PACKAGE.parent).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


def test_imports_point_down_and_libraries_stay_in_their_layer():
    faults = []
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for top, *rest in imported_names(path):
            if top == PACKAGE.name:
                is_allowed = HEIGHT[rest[0]] <= HEIGHT[part]
            else:
                is_private = any(name == "internal" or name.startswith("_") for name in rest)
                is_allowed = part in ONLY_KNOWN_TO.get(top, {part}) and not is_private
            if not is_allowed:
                faults.append(f"{path.relative_to(PACKAGE)} imports {'.'.join([top, *rest])}")
    assert faults == []


@pytest.mark.parametrize("suffix", PUBLIC_NAMES)
def test_public_names(suffix):
    module = importlib.import_module(PACKAGE.name + suffix)
    assert sorted(module.__all__) == PUBLIC_NAMES[suffix].split()
    assert all(getattr(module, name).__doc__ for name in module.__all__)


def test_public_members_of_graph():
    members = [name for name in dir(pytest_randgraph.Graph) if not name.startswith("_")]
    assert members == GRAPH_MEMBERS.split()
