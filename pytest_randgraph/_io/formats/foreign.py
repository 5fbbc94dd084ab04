"""Files that `read` does not take, and that must not pass for one that it does.

`refuse` knows other formats by their signs, and gives a line of Python that reads each.
`refuse_other_notations` knows ways to type a graph, such as "0 -> 1", whose punctuation would
otherwise become a part of a node's name.
"""

import re
from pathlib import Path

from .errors import BadFileError, advice
from .table import Row, Table
from .text import is_number

_END = 4_000  # characters at either end, in which a format must announce itself
_METIS = re.compile(r"(?:%.*\n)*+ *(\d{1,9})[ \t]+(\d{1,9})(?: +([01]{1,3})(?: +(\d))?)?[ \t]*\n")


def _via(networkx_graph: str, modules: str = "networkx", before: str = "") -> str:
    return f"import {modules}; {before}graph = Graph.from_networkx({networkx_graph})"


# networkx refuses parallel edges unless the file calls itself a multigraph, and few do.
_GML = r'text = re.sub(r"graph\s*\[", "graph [ multigraph 1 ", Path(PATH).read_text(), count=1); '
# The Network Repository starts the first line with one percent sign.
_MARKET = 'text = io.StringIO("%%" + Path(PATH).read_text().lstrip("% ")); '
_TSPLIB = "g = tsplib95.load(PATH).get_graph(); g.remove_edges_from(zip(g, g)); "
_JSON = "data = json.loads(Path(PATH).read_bytes()); "
# networkx reads no Pajek file with two modes, with lists of neighbors, or with no line for a node.
_PAJEK_FOR_IGRAPH = re.compile(
    r"(?i)\*(vertices[ \t]+\d+\s+(\*|(?<!\n)\d+[ \t]*\n)|(arc|edge)slist)"
)

# Each format's suffixes, the sign of it near the ends of a file, and the code that reads it.
_FORMATS = {
    "GraphML": (".graphml", r"(?s)^(<.*)?<graphml", _via("networkx.read_graphml(PATH)")),
    "GEXF": (".gexf", r"(?s)^(<.*)?<gexf", _via("networkx.read_gexf(PATH)")),
    "GML": (
        ".gml",
        r"(?m)^graph\s*\[\s",
        _via('networkx.parse_gml(text, label="id")', "re, networkx", _GML),
    ),
    "Matrix Market": (
        ".mtx",
        r"(?i)^%+ ?matrixmarket",
        _via(
            "networkx.DiGraph(scipy.io.mmread(text, spmatrix=False))",
            "io, networkx, scipy.io",
            _MARKET,
        ),
    ),
    "Pajek": (".net .paj", r"(?im)^ ?\*vertices\s+\d", _via("networkx.read_pajek(PATH)")),
    "TSPLIB": (
        ".tsp .atsp .hcp",
        r"(?m)^ ?(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION",
        _via("g", "tsplib95", _TSPLIB),
    ),
    "sparse6": (".s6", r"^(>>sparse6<<)?:[?-~]+\s*$", _via("networkx.read_sparse6(PATH)")),
    "node-link JSON": (
        "",
        r'(?s)^\{(?!.*"(pytest-randgraph|edge_data|elements)").*"(source"\s*:|links"\s*:\s*\[)',
        _via(
            'networkx.node_link_graph(data, edges="links" if "links" in data else "edges")',
            "json, networkx",
            _JSON,
        ),
    ),
}


def refuse(text: str, path: str, by_suffix: bool = False) -> None:
    """Refuse a file that shows itself to be of another format, or whose suffix says so."""
    ends = (text[:_END] + text[_END:][-_END:]).lstrip()
    suffix = Path(path).suffix.lower() if by_suffix else None
    named = [name for name, (_, sign, _) in _FORMATS.items() if re.search(sign, ends)]
    named += [name for name, (suffixes, _, _) in _FORMATS.items() if suffix in suffixes.split()]
    if named:
        name, code = named[0], _FORMATS[named[0]][2]
    elif metis := _metis_code(text, is_sure=suffix in (".graph", ".metis")):
        name, code = "METIS", metis
    else:
        return
    if name == "Pajek" and _PAJEK_FOR_IGRAPH.search(text):
        code = _via("igraph.Graph.Read_Pajek(PATH).to_networkx()", "igraph")
    if name == "Matrix Market" and re.match(r"(?i).* symmetric", ends):
        code = code.replace("DiGraph", "Graph")
    code = "from pathlib import Path; " * ("Path(" in code) + code.replace("PATH", repr(path))
    rule = f"this is {name}, which read() does not take; in Python, run: "
    raise BadFileError(f"{rule}from pytest_randgraph import Graph; {code}", 1)


def _metis_code(text: str, is_sure: bool) -> str | None:
    """METIS has no sign: it is "n m [options]", then a line of neighbors for each node."""
    start = _METIS.match(text)
    if start is None:
        return None
    n, m = int(start[1]), int(start[2])
    has_size, has_node_weights, has_weights = map(int, (start[3] or "").zfill(3))
    skip, step = has_size + has_node_weights * int(start[4] or 1), 1 + has_weights
    if not is_sure:
        if text.count("\n") < n or n + text.count("%") < text.rstrip().count("\n"):
            return None
        rows = [line.split() for line in text[start.end() :].split("\n") if line[:1] != "%"]
        arcs = [(str(u), v) for u, row in enumerate(rows, 1) for v in row[skip::step]]
        is_edge_list = all(len(row) in (0, 2, 2 + bool(start[3])) for row in rows)
        if is_edge_list or len(arcs) != 2 * m or set(arcs) != {(v, u) for u, v in arcs}:
            return None
    neighbors = f"for i in range({skip}, len(row), {step})"
    edges = f"for u, row in enumerate(rows[1:], 1) {neighbors} if u < row[i]"
    weights = f", weights=[row[i + 1] {edges}]" * has_weights
    lines = "Path(PATH).read_text().splitlines()"
    rows_code = f'rows = [[*map(int, line.split())] for line in {lines} if line[:1] != "%"]'
    return f"{rows_code}; graph = Graph({n}, [(u - 1, row[i] - 1) {edges}]{weights})"


_LAST_ROWS = 20
_LONGEST_ROW = 300  # characters that are searched

# Each pattern is for the start of a row whose cells are joined by tabs.
_NOTATIONS = {
    r"[^\t]+\t([-<>=~\u2013\u2014\u2190-\u21ff]+\t|to\t\d)|[^\t]*(->|<-|--|[\u2190-\u21ff])"
    r"|\d+ ?- ?\d+(\t[-+.\d]+)?$": "no arrow or dash between them",
    r"[^\t]*[(\[{<][^()\[\]{}<>\t]*(\t|$)|\d+\t[(\[{]": "no brackets around them",
    r"[^\t]*:(\t|$)|[^\t]+\t:\t|\w+: \w+(\t|$)|\d+:\d+(\t\d+)*$": (
        "a line for each edge, not a list of neighbors after a colon"
    ),
    r"(?i)(e|a|edge|arc)\t\d+\t\d+": 'no letter before them (for DIMACS pass format="dimacs")',
    r"([^\t]*\t)?([-+*/&\u2022]+|\d+[):;])(\t|$)": "no bullet or other mark beside them",
    r"\d+ \d+\t\d+ \d+(\t|$)": "one edge to a line",
}


def refuse_other_notations(table: Table) -> None:
    """Refuse edges with arrows, brackets and the like.

    The last rows decide, and by a majority: a title or one odd name may hold anything.
    """
    rows = table.rows
    last = rows[max(len(rows) // 2, len(rows) - _LAST_ROWS) :]
    if not last or (len(last[-1]) > 1 and all(map(is_number, last[-1][:2]))):
        return
    for pattern, rule in _NOTATIONS.items():
        if 2 * sum(_matches(pattern, row) for row in last) >= len(last):
            first = next(at for at, row in enumerate(rows) if _matches(pattern, row))
            expected = f"expected two nodes and perhaps a weight, as in '0 1 2.5', with {rule}"
            otherwise = '; if these are the nodes\' names, pass nodes="names"'
            raise BadFileError(advice(expected + otherwise), table.lines[first])


def _matches(pattern: str, row: Row) -> bool:
    return re.match(pattern, "\t".join(row)[:_LONGEST_ROW]) is not None
