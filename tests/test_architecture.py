"""The layers of docs/contributing.md, and the names that may never be taken away."""

import ast
import importlib
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import pytest_randgraph

PACKAGE = Path(pytest_randgraph.__file__).parent
LAYERS = [
    {"_util", "_literal", "_search_context"},
    {"_graph"},
    {"_io", "_seeded", "_running"},
    {"_hypothesis"},
    {"_recording"},
    {"generators", "exhaustive", "extremes"},
    {"_families"},
    {"_sampling"},
    {"statistics", "_shrink", "_programs", "verify"},
    {"strategies"},
    {"_search", "_hypothesis_hook"},
    {"_plugin", "_cli"},
    {"__main__"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}
# `Graph.draw()` and `_repr_svg_()` import the pictures when they are called.
EXCEPTIONS = {("_graph.graph", "_io")}
ONLY_KNOWN_TO = {
    "pytest": {"_plugin"},
    "argparse": {"_cli"},
    "hypothesis": {
        "_cli",
        "strategies",
        "_hypothesis_hook",
        "_hypothesis",
        "_recording",
        "_search",
    },
    **dict.fromkeys(["_pytest", "igraph", "networkx", "rustworkx", "scipy"], frozenset()),
}

# Names may be added to these lists, and never taken away.
PUBLIC_NAMES = {
    "": """EditSequence Graph GraphFactory Program
        exhaustive extremes generators read search shrink statistics
        strategies verify write""",
    ".exhaustive": "dags graphs regular trees",
    ".extremes": "dags graphs trees",
    ".generators": """binary_tree bipartite dag forest gnm gnp hamiltonian near_regular
        planted_clique planted_tour regular spanning_tree tournament tree
        tree_batch tree_with_degrees""",
    ".statistics": "Report goodness_of_fit rank_tree tree_uniformity uniformity unrank_tree",
    ".strategies": """binary_trees bipartite_graphs chordal_graphs dags edges edit_sequences
        flow_networks forests
        graphs hamiltonian_graphs nodes planar_graphs regular_graphs tournaments trees
        trees_with_degrees weighted_trees""",
    ".verify": """articulation_points bipartition bridges coloring components cycle distances
        dominators global_minimum_cut invariant maximum_clique maximum_flow maximum_matching
        min_cost_flow minimum_cut minimum_spanning_forest negative_cycle scaling shortest_path
        strong_components topological_order tour transitive_reduction""",
}
GRAPH_MEMBERS = """adjacency degrees directed draw edge_array edge_data edge_list edges
    from_networkx label labels m n neighbors node_data nodes parents reachable_from renumbered
    replace reversed root source target to_igraph to_networkx to_numpy to_rustworkx to_scipy
    topological_order weights"""


def sources():
    """Each module's text by its dotted name. The top `__init__` only gathers the public names."""
    paths = [path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py")]
    return {
        ".".join(path.with_suffix("").parts): (PACKAGE / path).read_text("utf-8")
        for path in paths
        if path != Path("__init__.py")
    }


def statements(node):
    """All that can run: what only the type checker sees is left out."""
    for child in ast.iter_child_nodes(node):
        if not (isinstance(child, ast.If) and ast.unparse(child.test) == "TYPE_CHECKING"):
            yield child
            yield from statements(child)


def imports(module, nodes):
    """Each import among `nodes`, as the parts of an absolute name."""
    package = [PACKAGE.name, *module.split(".")[:-1]]
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else []
            middle = node.module.split(".") if node.module else []
            yield from ([*base, *middle, alias.name] for alias in node.names)


def offered(part, texts):
    """The names that a package's `__init__`, or a lone module, binds."""
    body = ast.parse(texts.get(f"{part}.__init__") or texts[part]).body
    body += [child for node in body if isinstance(node, ast.If) for child in node.body]
    names = {getattr(node, "name", None) for node in body}
    for node in body:
        if isinstance(node, ast.ImportFrom):
            names |= {alias.asname or alias.name for alias in node.names}
        elif isinstance(node, ast.Assign):
            names |= set(map(ast.unparse, node.targets))
        elif isinstance(node, ast.AnnAssign):
            names.add(ast.unparse(node.target))
    return {name for name in names if name and not name.startswith("_")}


def misplaced_imports(texts):
    for module, text in texts.items():
        part = module.split(".")[0]
        for top, *rest in imports(module, ast.walk(ast.parse(text))):
            if top != PACKAGE.name:
                is_private = any(name == "internal" or name.startswith("_") for name in rest)
                is_private &= (part, top) != ("_hypothesis", "hypothesis")
                is_allowed = part in ONLY_KNOWN_TO.get(top, {part}) and not is_private
            elif rest[0] == part:
                is_allowed = True
            else:
                points_down = HEIGHT[rest[0]] < HEIGHT[part] or (module, rest[0]) in EXCEPTIONS
                is_offered = not rest[2:] and set(rest[1:]) <= offered(rest[0], texts)
                is_allowed = points_down and is_offered
            if not is_allowed:
                yield f"{module} imports {'.'.join([top, *rest])}"


def import_circle(texts):
    """Modules that import each other in a circle, or None."""
    needs = {module: set() for module in texts}
    for module, text in texts.items():
        for top, *rest in imports(module, statements(ast.parse(text))):
            if top == PACKAGE.name and (module, rest[0]) not in EXCEPTIONS:
                options = [rest, [*rest, "__init__"], rest[:-1], [*rest[:-1], "__init__"]]
                needs[module].add(next(name for name in map(".".join, options) if name in texts))
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_imports_point_down_and_take_only_what_a_package_offers():
    assert list(misplaced_imports(sources())) == []


def test_no_modules_import_each_other_in_a_circle():
    assert import_circle(sources()) is None


@pytest.mark.parametrize(
    "line",
    [
        "from .._plugin import pytest_addoption",
        "from .. import exhaustive",
        "from .._graph.fields import node",
        "from .._graph import literal",
        "import pytest",
        "from numpy._core import umath",
    ],
)
def test_a_misplaced_import_is_seen(line):
    texts = {f"{part}.__init__": "x = 1" for part in HEIGHT} | {"generators.new": line}
    assert len(list(misplaced_imports(texts))) == 1


def test_a_circle_within_a_package_is_seen():
    texts = {"_util.a": "from .b import x", "_util.b": "def f():\n    from . import a"}
    assert set(import_circle(texts)) == set(texts)


@pytest.mark.parametrize("suffix", PUBLIC_NAMES)
def test_public_names(suffix):
    module = importlib.import_module(PACKAGE.name + suffix)
    assert sorted(module.__all__) == PUBLIC_NAMES[suffix].split()
    for name in module.__all__:
        value = getattr(module, name)
        # The manual shows an example as code only under this heading.
        assert "Examples:" in value.__doc__ or not callable(value), name


def test_public_members_of_graph():
    members = [name for name in dir(pytest_randgraph.Graph) if not name.startswith("_")]
    assert members == GRAPH_MEMBERS.split()
