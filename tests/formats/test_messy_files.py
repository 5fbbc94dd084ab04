"""Files as people save them read like clean ones."""

import codecs

import pytest

from pytest_randgraph import Graph, write

PATH = Graph(4, [(0, 1), (1, 2), (2, 3)])
WEIGHTED = Graph(3, [(0, 1), (1, 2)], weights=[2.5, 1200])
NAMED = Graph(3, [(0, 1), (1, 2)], labels=["a", "b", "c"])

SAVED = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n \n"),
    "padded": lambda text: "  " + text.replace("\n", " \t\n  "),
    "no last newline": str.rstrip,
    "ctrl-z": lambda text: text + "\x1a",
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("name", ["G.EDGES", "g.txt", "G.Csv", "g.dimacs", "g.json", "g.G6"])
def test_encodings_and_line_ends(tmp_path, parse, name, save):
    graph = PATH if name == "g.G6" else Graph(4, PATH.edges, root=2, labels="aöbc")
    write(graph, tmp_path / name)
    assert parse(name, save((tmp_path / name).read_text())) == graph


@pytest.mark.parametrize("separator", [" ", "   ", "\t", ",", ", ", ";", " ; ", "|"])
@pytest.mark.parametrize(
    "heading",
    [
        "",
        "# a, b; c\n",
        "% sym\n",
        "My graph\n",
        "Roads from A to B, 2024\n\n",
        "2024 survey of roads\n",
    ],
)
@pytest.mark.parametrize("header", [False, True])
def test_separators_titles_and_headers(parse, separator, heading, header):
    def text(names, rows):
        return heading + "".join(
            row.replace(" ", separator) + "\n" for row in [names] * header + rows
        )

    assert parse("g.edges", text("head tail", ["0 1", "1 2", "2 3"])) == PATH
    assert parse("g.edges", text("Source Target Weight", ["0 1 2.5", "1 2 1200"])) == WEIGHTED
    assert parse("g.csv", text("A B C", ["0 2.5 0", "2.5 0 1200", "0 1200 0"])) == WEIGHTED


@pytest.mark.parametrize(
    ("contents", "graph"),
    [
        ("0 1 # first\n1 2\n// aside\n2 3", PATH),
        (b"# Stra\xdfen, saved as Latin-1\n0 1\n1 2\n2 3", PATH),
        ("0 1\n1\t2\n2  3", PATH),
        ('"0","1"\n"1","2"\n"2","3"', PATH),
        ("0,1,\n,,\n1,2,\n2,3,", PATH),
        ("Title\n,,0,1\n,,1,2\n,,2,3", PATH),
        ("0.0 1.0\n1.0 2.0\n2.0 3.0", PATH),
        (",head,tail\n0,0,1\n1,1,2\n2,2,3", PATH),
        ("sep=;\n0;1;2,5\n1;2;1200", WEIGHTED),
        ("0\t1\t2,5\n1\t2\t1200", WEIGHTED),
        ('0,1,"2,5"\n1,2,1200', WEIGHTED),
        ("0 1 +2.5\n1 2 1.2E3", WEIGHTED),
        ("weight,to,from,note\n2.5,1,0,old\n1200,2,1,", WEIGHTED),
        (",source,target,weight\n0,0,1,2.5\n1,1,2,1200", WEIGHTED),
        ("3 2\n1 2 2.5\n2 3 1200", WEIGHTED),
        ("0 1 \N{MINUS SIGN}2", Graph(2, [(0, 1)], weights=[-2])),
        ("4\n0 1\n1 2\n2 3", PATH),
        ("4\n1 2\n2 3\n3 4", PATH),
        ("Roads\n4\n3\n0 1\n1 2\n2 3", PATH),
        ("3\n1 2 2.5\n2 3 1200", WEIGHTED),
        ("3\na b\nb c", NAMED),
        ("5\n0 1\n1 2", Graph(5, NAMED.edges)),
        ("3\n0 1\n1 2\n2 0", Graph(3, [(0, 1), (1, 2), (2, 0)])),
        ("Edges: a -> b (one to a line\n0 1\n1 2\n2 3", PATH),
        ('"(0, 0)","(0, 1)"', Graph(2, [(0, 1)], labels=["(0, 0)", "(0, 1)"])),
        ("Aix-en-Provence,f(x)", Graph(2, [(0, 1)], labels=["Aix-en-Provence", "f(x)"])),
        ("0 3", Graph(4, [(0, 3)])),
        ("0 1\n0 1\n1 1", Graph(2, [(0, 1), (0, 1), (1, 1)])),
        ("a b\nb c", NAMED),
        ("from,to\na,b\nb,c", NAMED),
        ("x y cost\na b 2\nb c 3", Graph(3, NAMED.edges, weights=[2, 3], labels="abc")),
        (
            "New York\tOslo\nOslo\tSan José",
            Graph(3, NAMED.edges, labels=["New York", "Oslo", "San José"]),
        ),
        ('"Paris, TX",b\nb,"c #1"', Graph(3, NAMED.edges, labels=["Paris, TX", "b", "c #1"])),
        ("source target\ntarget x", Graph(3, NAMED.edges, labels=["source", "target", "x"])),
        ("x source\nsource target", Graph(3, NAMED.edges, labels=["x", "source", "target"])),
    ],
)
def test_edge_lists(parse, contents, graph):
    assert parse("g.edges", contents) == graph


@pytest.mark.parametrize(
    ("contents", "graph"),
    [
        ("0;2,5;0\n2,5;0;1200\n0;1200;0", WEIGHTED),
        ("0 2,5 0\n2,5 0 1200\n0 1200 0", WEIGHTED),
        ("3\n0 2.5 0\n2.5 0 1200\n0 1200 0", WEIGHTED),
        ("0,1,2\n0,2.5,0\n2.5,0,1200\n0,1200,0", WEIGHTED),
        (",0,1,2\n0,0,2.5,0\n1,2.5,0,1200\n2,0,1200,0", WEIGHTED),
        ('"","V1","V2","V3"\n"1",0,2.5,0\n"2",2.5,0,1200\n"3",0,1200,0', WEIGHTED),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0", NAMED),
        ("  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0", NAMED),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0", NAMED),
        (",u,v\nu,0,1\nv,0,0", Graph(2, [(0, 1)], directed=True, labels="uv")),
        ("0", Graph(1, [])),
    ],
)
def test_matrices(parse, contents, graph):
    assert parse("g.csv", contents) == graph


@pytest.mark.parametrize(
    "contents",
    [
        "c a path\np col 4 3\ne 1 2\nc more\ne 2 3\ne\t3\t4",
        "P EDGE 4 3\nn 1 5\nE 1 2\nE 2 3\nE 3 4",
        "p edge 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3",
        "p edge 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3",
    ],
)
def test_dimacs(parse, contents):
    assert parse("g.col", contents) == PATH


BOTH_WAYS = [(0, 1), (1, 0)]


@pytest.mark.parametrize(
    ("name", "contents", "option", "readings"),
    [
        (
            "g.edges",
            "1 2\n2 3",
            "nodes",
            {
                "1-based": Graph(3, NAMED.edges),
                "0-based": Graph(4, [(1, 2), (2, 3)]),
                "names": Graph(3, NAMED.edges, labels="123"),
            },
        ),
        (
            "g.edges",
            "0 1\n1 0",
            "directed",
            {True: Graph(2, BOTH_WAYS, directed=True), False: Graph(2, [(0, 1)])},
        ),
        ("g.edges", "0 1 5\n1 0 6", "directed", {False: Graph(2, BOTH_WAYS, weights=[5, 6])}),
        (
            "g.edges",
            "5 2\n0 1\n1 2",
            "header",
            {True: Graph(5, NAMED.edges), False: Graph(6, [(5, 2), *NAMED.edges])},
        ),
        (
            "g.edges",
            "x y\na b\nb c",
            "header",
            {True: NAMED, False: Graph(5, [(0, 1), (2, 3), (3, 4)], labels="xyabc")},
        ),
        ("g.edges", "a b\nb 1\n1 2", "nodes", {"names": Graph(4, PATH.edges, labels="ab12")}),
        ("g.edges", "4\n0 1\n0 1\n0 1\n0 1", "header", {True: Graph(4, [(0, 1)] * 4)}),
        ("g.edges", "e 1 2", "nodes", {"names": Graph(2, [(0, 1)], weights=[2], labels="e1")}),
        (
            "g.edges",
            "Source,Target,Type\n0,1,Directed\n1,2,Undirected",
            "directed",
            {False: Graph(3, NAMED.edges)},
        ),
        ("g.csv", "7,9\n0,1\n1,0", "header", {True: Graph(2, [(0, 1)])}),
        ("g.csv", "id,7,9\n7,0,1\n9,1,0", "header", {True: Graph(2, [(0, 1)], labels="79")}),
        ("g.csv", "source,target\n0,1\n1,2", "format", {"edgelist": Graph(3, NAMED.edges)}),
        ("g.txt", "0 1\n1 2\n2 3", "format", {"edgelist": PATH}),
        ("g.edges", "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0", "format", {"matrix": PATH}),
        ("g.dat", "0 1\n1 2\n2 3", "format", {"edgelist": PATH}),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(
    parse, name, contents, option, readings
):
    with pytest.raises(ValueError, match=f"{name}.*pass {option}="):
        parse(name, contents)
    for value, graph in readings.items():
        assert parse(name, contents, **{option: value}) == graph


@pytest.mark.parametrize(
    "contents",
    [
        "Source,Target,Type,Id\n0,1,Directed,0\n1,2,Directed,1",
        "Source,Target,Type\n0,1,directed\n1,2,directed",
        "# Directed graph (each unordered pair of nodes is saved once): x.txt\n0\t1\n1\t2",
        "# directed\n0 1\n1 2",
        "Directed graph of roads\n0 1\n1 2",
        "% asym unweighted\n0 1\n1 2",
    ],
)
def test_a_stated_direction_holds_unless_the_caller_overrides_it(parse, contents):
    assert parse("g.edges", contents) == Graph(3, NAMED.edges, directed=True)
    assert parse("g.edges", contents, directed=False) == Graph(3, NAMED.edges)


def test_what_a_file_says_of_its_direction(parse):
    edge = Graph(2, [(0, 1)])
    assert parse("g.edges", "# Undirected graph: x.txt\n0 1\n1 0") == edge
    assert parse("g.edges", "# Directed by Ann\n# directed: false\n0 1") == edge
    assert parse("g.edges", "source,target,type\n0,1,road") == edge
    assert parse("g.txt", "# Directed graph\n0 1\n1 0") == Graph(2, BOTH_WAYS, directed=True)


def test_a_matrixs_header_gives_labels_only_on_request(parse):
    assert parse("g.csv", "a,b\n0,1\n1,0") == Graph(2, [(0, 1)])
    assert parse("g.csv", "a,b\n0,1\n1,0", nodes="names") == Graph(2, [(0, 1)], labels="ab")
    with pytest.raises(ValueError, match="needs a header row with 2 names"):
        parse("g.csv", "0,1\n1,0", nodes="names")
    with pytest.raises(ValueError, match="nodes='1-based' does not apply to a matrix"):
        parse("g.csv", "0,1\n1,0", nodes="1-based")


def test_directed_overrides_what_a_matrix_suggests(parse):
    assert parse("g.txt", "0 1\n1 0", directed=True) == Graph(2, BOTH_WAYS, directed=True)
    assert parse("g.txt", "0 0\n1 0") == Graph(2, [(1, 0)], directed=True)
    assert parse("g.txt", "0 0\n1 0", directed=False) == Graph(2, [(1, 0)])
