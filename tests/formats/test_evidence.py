"""What the file or the caller states wins, a guess fills what is left, and a doubt is refused."""

import pytest

from pytest_randgraph import Graph

ABC = [("A", "B", 5), ("B", "C", 6)]
PATH = [(0, 1), (1, 2)]


@pytest.mark.parametrize("mark", "|;\t")
@pytest.mark.parametrize("header", ["source,target,weight,tags\n", "from,to,cost,a{}b\n"])
def test_another_separator_in_a_csv_cell_is_text(parse, header, mark):
    rows = [(f"A{i}", f"B{i}", i + 1) for i in range(150)]
    text = header.format(mark) + "".join(f"{u},{v},{w},x{mark}y\n" for u, v, w in rows)
    assert parse("g.csv", text, format="edgelist").edge_list() == rows


@pytest.mark.parametrize(
    ("name", "contents", "edges"),
    [
        # The suffix states the separator, unless the file plainly has another.
        (
            "g.tsv",
            "source\ttarget\nParis, TX\tDallas\nAustin, TX\tDallas",
            [("Paris, TX", "Dallas"), ("Austin, TX", "Dallas")],
        ),
        ("g.tsv", "a, b\tc;d\nc;d\ta, e", [("a, b", "c;d"), ("c;d", "a, e")]),
        ("g.tsv", "source\ttarget\tlabel\tweight\n0\t1\t\t5", [(0, 1, 5)]),
        ("g.csv", "a|x,b;y\nb;y,c|z", [("a|x", "b;y"), ("b;y", "c|z")]),
        ("g.csv", "A;B;5,0\nB;C;6,0", ABC),
        ("g.csv", "from;to\nParis, TX;Dallas", [("Paris, TX", "Dallas")]),
        ("g.csv", "A B 5\nB C 6", ABC),
        ("g.tsv", '"Al" Lee\tBo', [("Al Lee", "Bo")]),
        # A cell's text is kept.
        ("g.csv", 'source,target\n"# 1",b\nb,c', [("# 1", "b"), ("b", "c")]),
        (
            "g.csv",
            "source,target\nHall,Room #1\nHall,Room # 2",
            [("Hall", "Room #1"), ("Hall", "Room # 2")],
        ),
        ("g.csv", "source,target\nann,#go\n#go,bob", [("ann", "#go"), ("#go", "bob")]),
        (
            "g.csv",
            'source,target\n#go,ann\n"#c",ann\n%5,ann\n//x,ann',
            [(u, "ann") for u in ("#go", "#c", "%5", "//x")],
        ),
        ("g.csv", "#a,#b\n#b,#c", [("#a", "#b"), ("#b", "#c")]),
        ("g.csv", "index,next,cost\n0,1,5", [(0, 1, 5)]),
        ("g.csv", "#go,ann\nann,bob", [("#go", "ann"), ("ann", "bob")]),
        ("g.csv", "color,source,target\n#ff0000,0,1\n#00ff00,1,2", PATH),
        ("g.tsv", "source\ttarget\tcolor\tweight\n0\t1\t#ff0000\t5", [(0, 1, 5)]),
        ("g.edges", "ann,#go\n#go,bob\n# x,y", [("ann", "#go"), ("#go", "bob")]),
        ("g.edges", "ann #go\n#go bob #note", [("ann", "#go"), ("#go", "bob")]),
        ("g.edges", "gi|1 gi|2\ngi|2 gi|3", [("gi|1", "gi|2"), ("gi|2", "gi|3")]),
        ("g.edges", "gi|1 gi|2\ngi|1 gi|3", [("gi|1", "gi|2"), ("gi|1", "gi|3")]),
        ("g.edges", "gi|1,gi|2,5", [("gi|1", "gi|2", 5)]),
        ("g.edges", '"Paris, TX" a|b 13', [("Paris, TX", "a|b", 13)]),
        ("g.csv", "Doe, J;Lee\nRoe, K;Lee", [("Doe, J", "Lee"), ("Roe, K", "Lee")]),
        (
            "g.csv",
            'id,source,target,note\n1,A,B,"closed on\nMon, Tue, Wed"\n2,B,C,ok',
            [("A", "B"), ("B", "C")],
        ),
        ("g.csv", 'source,target\n"a\n\n# b",c\nc,d', [("a\n\n# b", "c"), ("c", "d")]),
        ("g.csv", "source,target\na\N{MINUS SIGN}1,b", [("a\N{MINUS SIGN}1", "b")]),
        # Comments stay comments.
        ("g.csv", '# a "quote, and a comma\nA,B,5 # first\n# B,D,1\nB,C,6', ABC),
        ("g.csv", "0,1\n#7,8\n1,2 #last", PATH),
        ("g.csv", "A,B,5 #first\nB,C,6", ABC),
        ("g.edges", "A B 5\n#A C 1\n#two more\nB C 6", ABC),
        # A title is told from an edge by its words, or by the look of the names below it.
        ("g.edges", "Berlin Subway\nA B 5\nB C 6", ABC),
        ("g.edges", "Graph 1\nA B 5\nB C 6", ABC),
        ("g.edges", "Road Network\nOslo Voss 5", [("Oslo", "Voss", 5)]),
        ("g.edges", "Berlin Subway\nvon nach km\nZoo Ost 5", [("Zoo", "Ost", 5)]),
        ("g.csv", "Roads, 2024\nsource,target\nA,B", [("A", "B")]),
        ("g.edges", "u v\nt u\nt v", [("u", "v"), ("t", "u"), ("t", "v")]),
        ("g.csv", '"","from","to","Year"\n"1",0,1,1439\n"2",1,2,1439', PATH),
        # An edge that sounds like a header costs no row.
        ("g.csv", "node1,node2\nnode2,node3", [("node1", "node2"), ("node2", "node3")]),
        ("g.csv", "a,b\nfrom,to\na,to", [("a", "b"), ("from", "to"), ("a", "to")]),
        (
            "g.csv",
            "node3,node4\nnode1,node2\nnode1,node3",
            [("node3", "node4"), ("node1", "node2"), ("node1", "node3")],
        ),
        # A header stays one, and its names pick the columns.
        ("g.csv", "source,target\nsource,a\na,sink", [("source", "a"), ("a", "sink")]),
        (
            "g.csv",
            "source,target,capacity\nsource,a,3\na,sink,2",
            [("source", "a", 3), ("a", "sink", 2)],
        ),
        ("g.edges", "source target capacity\nsource target 3", [("source", "target", 3)]),
        ("g.csv", "id,parent_id,distance\n1,0,5\n2,0,6\n3,1,7", [(1, 0, 5), (2, 0, 6), (3, 1, 7)]),
        ("g.csv", "id,boss_id,years\n1,0,1\n2,0,2", [(1, 0, 1), (2, 0, 2)]),
        ("g.csv", "id,head,tail\n1,0,1\n2,1,2", PATH),
        ("g.csv", "weight,a,b\n5,0,1\n7,1,2", [(0, 1, 5), (1, 2, 7)]),
        ("g.csv", "here,cost,there\nA,5,B\nB,6,C", ABC),
        ("g.csv", "a,b,weight\na,b,5", [("a", "b", 5)]),
        ("g.csv", ",source,target,km\n0,A,B,5\n1,B,C,6", ABC),
        ("g.csv", '"","x","y","km"\n"1","A","B",5\n"2","B","C",6', ABC),
        ("g.csv", "target_id,source_id,road,Length (km)\nB,A,E4,5\nC,B,E6,6", ABC),
        ("g.csv", "source,target,weight\n0,1,\n1,2,", PATH),
        ("g.txt", "\tstart\tend\n0\t0\t1\n1\t1\t2", PATH),
        ("g.csv", "source,target,relation\n0,1,friend\n1,2,foe", PATH),
        ("g.csv", "source,target,timestamp\n0,1,1082008561\n1,2,1082123439", PATH),
        ("g.edges", "# weight source target\n5 A B\n6 B C", ABC),
        ("g.edges", "Roads from Oslo to Bergen\n0 1 5", [(0, 1, 5)]),
        ("g.edges", "Source and target\n0 1 5", [(0, 1, 5)]),
        ("g.tsv", "Roads, 2024 and on\nA, x\tB\t5", [("A, x", "B", 5)]),
        ("g.csv", "from,to\nRoom # 1,A\nRoom # 2,A", [("Room # 1", "A"), ("Room # 2", "A")]),
        ("g.edges", "Length of roads\n0 1 5", [(0, 1, 5)]),
        ("g.edges", "Road map\n\nA B 5\nB C 6", ABC),
    ],
)
def test_an_edge_list_is_read_as_stated(parse, name, contents, edges):
    assert parse(name, contents, format="edgelist").edge_list() == edges


@pytest.mark.parametrize(
    ("contents", "line", "rule"),
    [
        ("start,end,km\nA,B,\nC,D,2\nD,E,3", 2, "expected 3 cells"),
        ("start,end,km\nA,B,far\nC,D,2\nD,E,3", 2, "a weight must be a number"),
        ("A,B\nC,D,2\nD,E,3", 1, "expected 3 cells"),
        ("start,end,km\nA,B,5\n0,1,2", 2, "not 'A'"),
        ("start,end,km\nA,B,\n0,1,2", 2, "expected 3 cells"),
        ("km,a,b\n5,0,1\n7,1,2", 1, "names the columns source, target and weight"),
        ("A,B,n/a\nC,D,2\nD,E,3", 1, "a weight must be a number"),
        ("A,B,1\nC,D,2\nE,F", 3, "expected 3 cells"),
        ("A,\nB,C\nC,D", 1, "expected 2 cells"),
        ("A;B\nB,C\nC,D", 1, "expected 2 cells"),
        ("Rome Milan\nOslo Voss 5\nVoss Bergen 6", 1, "expected 3 cells"),
        ("a,b\nb,c\n#c,d", 3, "a row or a comment"),
        ("u,v,w\n3,3,1\n,2,5", 3, "a node must be a whole number"),
        ("3,3,1\n,2,5", 2, "a node must be a whole number"),
        ("A,B,1\nC,D\nD,E", 1, "expected 2 cells"),
        (",1,\n0,1,5", 1, "a header or an edge"),
        ("a,b\nb,c\n#todo, check", 3, "a row or a comment"),
        ("ann, bob\n#go, #ml", 2, "a row or a comment"),
        ("from,to\na,b\nfrom,to\nb,c", 3, "repeats the header"),
        ("ann bob\n#go ann", 2, "a row or a comment"),
        ("ann bob 3\n#go #ml 4", 2, "a row or a comment"),
        ("Source,Target,Type\n0,1,Directed\n1,2,Mutual", 3, "this says undirected"),
        ("source,target,id,weight\n0,1,7,\n1,2,8,5", 2, "found 3$"),
        ("source,target,km\nA,B,5 km", 2, "a weight must be a number"),
        ('source,target\nA,"B\nB,C', 2, "never closes"),
        ("id,boss,years\n1,0,5\n2,0,6\n3,1,7", 1, "names the columns source, target and weight"),
        ("a,b,c,d\n0,1,2,3", 2, "names the columns source, target and weight"),
        ("# Nodes: 3 Edges: 3\n0,1\n1,2", 1, "promises 3 edges, but 2 follow"),
        ("# Nodes: 2 Edges: 2\n0,1\n1,2", 3, "there is no node 2"),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3", 2, "promises 3 edges, but 2 follow"),
        ("% bip unweighted\n% 2 1 3\n1 1\n2 1", 4, "there is no node 2"),
        ("% bip unweighted\n% 2 3 1\n1 1\n1 2", 4, "there is no node 2"),
        ("% asym dynamic\n1 2 +1 5\n1 2 -1 6", 1, "added and removed"),
    ],
)
def test_no_row_or_count_is_passed_over(parse, contents, line, rule):
    with pytest.raises(ValueError, match=rf"g.csv, line {line}: .*{rule}"):
        parse("g.csv", contents, format="edgelist")


@pytest.mark.parametrize(
    ("remark", "directed"),
    [
        *[
            (remark, True)
            for remark in (
                "Directed weighted graph",
                "Directed acyclic graph",
                "A simple directed graph with 3 nodes",
                "Directed unweighted",
                "Roads (directed)",
                "The edges are directed.",
                "directed: true",
                "type: directed",
                "Weighted digraph",
            )
        ],
        *[
            (remark, False)
            for remark in (
                "Undirected weighted graph",
                "directed = False",
                "Not a directed graph",
                "Made from a directed graph",
                "For a force-directed graph layout",
                "Films directed by Ann",
            )
        ],
    ],
)
def test_a_remark_on_direction_is_heard(parse, remark, directed):
    for heading in f"# {remark}\n", f"{remark}\n":
        graph = parse("g.edges", f"{heading}0 1 2\n1 2 3\n")
        assert graph == Graph(3, PATH, weights=[2, 3], directed=directed)


@pytest.mark.parametrize(
    ("name", "contents", "graph"),
    [
        ("g.edges", "# Nodes: 5 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2", Graph(5, PATH)),
        ("g.edges", "# Nodes: 3 Edges: 2\n0 7\n7 9", Graph(3, PATH, labels="079")),
        ("g.edges", "# Nodes: 2\n1 9000000000", Graph(2, [(0, 1)], labels=["1", "9000000000"])),
        ("g.edges", "# Nodes: 3 Edges: 2\n1 2\n2 3", Graph(3, PATH)),
        ("g.edges", "% sym unweighted\n3 1\n2 1", Graph(3, [(2, 0), (1, 0)])),
        ("g.edges", "% bip unweighted unsigned\n1 1", Graph(2, [(0, 1)])),
        ("g.edges", "# 5 nodes, 2 edges\n0 1\n1 2", Graph(5, PATH)),
        ("g.edges", "# Roads of Oslo: 5 nodes, 2 edges\n0 1\n1 2", Graph(5, PATH)),
        ("g.edges", "# The best of 500 nodes\n0 1\n1 2", Graph(3, PATH)),
        ("g.edges", "# Undirected graph\n# n=2 m=1\n0 1\n1 0", Graph(2, [(0, 1)])),
        ("g.edges", "source,target,directed\n0,1,true\n1,2,true", Graph(3, PATH, directed=True)),
        ("g.edges", "% sym unweighted\n% 2 4 4\n1 2\n2 3", Graph(4, PATH)),
        ("g.edges", "% sym unweighted\n1 2 1 1082008561\n2 3 1 1082123439", Graph(3, PATH)),
        (
            "g.edges",
            "% asym signed\n1 2\t-1\t1082008561\n2 3\t4",
            Graph(3, PATH, weights=[-1, 4], directed=True),
        ),
        ("g.edges", "% sym positive\n1 2\n2 1", Graph(2, [(0, 1), (1, 0)])),
        ("g.col", "p edge 2 4\ne 1 2\ne 2 1\ne 2 2\ne 2 2", Graph(2, [(0, 1), (1, 1)])),
        ("g.col", "p edge 2 3\ne 1 2\ne 2 1\ne 2 2", Graph(2, [(0, 1), (1, 1)])),
        ("g.col", "p edge 1 2\ne 1 1\ne 1 1", Graph(1, [(0, 0), (0, 0)])),
        (
            "g.edges",
            "# undirected\n0 1 5\n1 0 5\n1 1 6\n1 1 7",
            Graph(2, [(0, 1), (1, 1), (1, 1)], weights=[5, 6, 7]),
        ),
        ("g.edges", "% bip unweighted\n1 1\n1 2\n2 1", Graph(4, [(0, 2), (0, 3), (1, 2)])),
        ("g.edges", "% bip unweighted\n% 2 3 2\n1 1\n2 1", Graph(5, [(0, 3), (1, 3)])),
        ("g.edges", "c PACE\np tw 3 2\n1 2\n2 3", Graph(3, PATH)),
        ("g.gr", "c PACE\np tw 4 2\n1 2\nc more\n2 3", Graph(4, PATH)),
        ("g.col", "p edge 3 2\nd 2 L2\nv 1 0.5 1\nx MINLENGTH 2\ne 1 2\ne 2 3", Graph(3, PATH)),
        (
            "g.max",
            "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 5",
            Graph(3, PATH, weights=[4, 5], directed=True),
        ),
        # networkx.to_pandas_adjacency(networkx.Graph([(2, 0), (0, 1)])).to_csv()
        (
            "g.csv",
            ",2,0,1\n2,0.0,1.0,0.0\n0,1.0,0.0,1.0\n1,0.0,1.0,0.0",
            Graph(3, PATH, labels="201"),
        ),
        ("g.csv", ",#a,b\n#a,0,1\nb,1,0", Graph(2, [(0, 1)], labels=["#a", "b"])),
    ],
)
def test_counts_sides_and_dialects(parse, name, contents, graph):
    assert parse(name, contents) == graph


@pytest.mark.parametrize(
    ("contents", "edges"),
    [
        ("0,1\n0,2\n1,2", [(0, 2), (1, 2)]),  # pandas numbers the columns.
        ("Stadt,Ziel\nu,v\ns,v", [("u", "v"), ("s", "v")]),
        ("from,to\nfrom,to", [("from", "to")]),
        ("a,b\n3,1\n0,1", [(3, 1), (0, 1)]),
    ],
)
def test_the_caller_sets_only_the_header_aside(parse, contents, edges):
    assert parse("g.csv", contents, format="edgelist", header=True).edge_list() == edges


ANN_AND_BOB = Graph(2, [(0, 1)], labels=["ann", "bob"])
THREE_EDGES = Graph(3, [(0, 1), (1, 2), (2, 0)], weights=[5, 7, 3])


@pytest.mark.parametrize(
    ("name", "contents", "advice", "graph"),
    [
        ("g.csv", "start,end,cost\n0,1,5\n1,2,7\n2,0,3", 'format="edgelist"', THREE_EDGES),
        ("g.csv", "x,y,km\n0,1,5\n1,2,7\n2,0,3", 'format="edgelist"', THREE_EDGES),
        (
            "g.csv",
            "x,y,km\n0,7,5\n7,9,7\n9,0,3",
            'format="edgelist"',
            Graph(10, [(0, 7), (7, 9), (9, 0)], weights=[5, 7, 3]),
        ),
        ("g.tsv", "% bip unweighted\n1 1\n1 2", 'format="edgelist"', Graph(3, [(0, 1), (0, 2)])),
        ("g.txt", "0 1 5\n1 2 7\n2 0 3", 'format="edgelist"', THREE_EDGES),
        ("g.txt", "3 3\n0 1 5\n1 2 7\n2 0 3", 'format="edgelist"', THREE_EDGES),
        (
            "g.txt",
            "0 1\n0 2",
            'format="matrix"',
            Graph(2, [(0, 1), (1, 1)], weights=[1, 2], directed=True),
        ),
        ("g.csv", ",x,y\na,0,1\nb,1,0", "header=True", Graph(2, [(0, 1)], labels="ab")),
        (
            "g.edges",
            "source target\nsource a",
            "header=True",
            Graph(2, [(0, 1)], labels=["source", "a"]),
        ),
        (
            "g.edges",
            "source,target\n#go,b\nb,c",
            'nodes="names"',
            Graph(3, PATH, labels=["#go", "b", "c"]),
        ),
        ("g.edges", "employee,manager\nann,bob", "header=True", ANN_AND_BOB),
        ("g.edges", "Roads\n5 2\n0 1\n1 2", "header=True", Graph(5, PATH)),
        (
            "g.edges",
            "user,city\nann,oslo",
            "header=True",
            Graph(2, [(0, 1)], labels=["ann", "oslo"]),
        ),
        (
            "g.edges",
            "Lake District\nAsh Elm 5\nElm Oak 6",
            "header=True",
            Graph(3, PATH, weights=[5, 6], labels=["Ash", "Elm", "Oak"]),
        ),
        ("g.edges", "3 3 2\n1 2 5\n2 3 6", "header=True", Graph(3, PATH, weights=[5, 6])),
        ("g.edges", "# directed\n# undirected\n0 1\n1 2", "directed=False", Graph(3, PATH)),
        ("g.edges", "p edge 3 2\ne 1 2\ne 2 3", 'format="dimacs"', Graph(3, PATH)),
        ("g.edges", "Roads\n3 1\n0 1", "header=False", Graph(4, [(3, 1), (0, 1)])),
        ("g.edges", ",0,1\n0,0,1\n1,1,2", "header=True", Graph(3, PATH)),
        (
            "g.csv",
            "Source,Target,Id,Label,Note\n0,1,7,a\n1,2,8,b",
            'format="edgelist"',
            Graph(3, PATH),
        ),
        (
            "g.txt",
            "x y km\nann bob 5\nbob ann2 6",
            'format="edgelist"',
            Graph(3, PATH, weights=[5, 6], labels=["ann", "bob", "ann2"]),
        ),
        ("g.in", "3\n1 2\n2 3", 'format="edgelist"', Graph(3, PATH)),
        ("g.in", "3 2\n0 1\n1 2", 'nodes="0-based"', Graph(3, PATH)),
    ],
)
def test_a_doubt_is_refused_with_a_keyword_that_settles_it(parse, name, contents, advice, graph):
    with pytest.raises(ValueError, match=advice):
        parse(name, contents)
    assert parse(name, contents, **eval(f"dict({advice})")) == graph


@pytest.mark.timeout(60)
@pytest.mark.parametrize("piece", [" {'", "1", "(", "directed "])
def test_a_long_line_does_not_hang_the_reader(parse, piece):
    """At this length a pattern that takes quadratic time runs for minutes."""
    long = piece * (600_000 // len(piece))
    with pytest.raises(ValueError, match="line 4: expected"):
        parse("g.edges", f"#{long}\n0,1\n1,2\n3{long}x\n")


def test_a_heading_states_the_direction_over_a_remark_in_passing(parse):
    text = "# Directed graph: mail.txt\n# {}\n0 1\n1 0\n"
    graph = parse("g.edges", text.format("Who wrote (undirected edges)"))
    assert graph == Graph(2, [(0, 1), (1, 0)], directed=True)
    with pytest.raises(ValueError, match="this says undirected, and line 1 directed"):
        parse("g.edges", text.format("Undirected graph"))


@pytest.mark.parametrize("options", [{}, {"nodes": "1-based"}, {"header": True}], ids=str)
@pytest.mark.parametrize(
    "contents",
    [
        '"V1" "V2"\n"1" 1 2\n"2" 2 3\n"3" 1 3',
        '"V1","V2"\n"1",1,2\n"2",2,3\n"3",1,3',
        '"edge.from"\t"edge.to"\n"7"\t1\t2\n"4"\t2\t3',
        '"x" "y"\n"e1" "ann" 2\n"e2" "bob" 3',
        '"from" "to" "weight"\n"1" "a" "b" 0.5\n"2" "b" "c" 2',
        'Ties\n"1" 1 2\n"2" 2 3\n"3" 1 3',
        "V1 V2\n1 1 2\n2 2 3\n3 1 3",
        "V1 V2\n\n1 1 2\n\n2 2 3\n\n3 1 3",
        "ego;alter\n2;1;2\n5;2;3\n9;1;3",
        "   a  b\n0  1  2\n1  2  3",
    ],
)
def test_row_names_are_not_taken_for_nodes(parse, contents, options):
    with pytest.raises(ValueError, match="row.names=FALSE"):
        parse("g.txt", contents, format="edgelist", **options)


@pytest.mark.parametrize(
    "contents",
    [
        '"V1" "V2"\n"1" 1 2\n"2" 2 3\n"3" 1 3',
        '"1" 1 2\n"2" 2 3\n"3" 1 3',
        '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",1,3',
        "V1 V2 V3\n1 1 2 5\n2 2 3 5\n3 1 3 5\n4 3 4 5",
    ],
)
def test_row_names_do_not_make_a_matrix_of_edges(parse, contents):
    with pytest.raises(ValueError, match="names (of|the) rows"):
        parse("g.txt", contents)


@pytest.mark.parametrize(
    ("contents", "edges"),
    [
        ('"id" "source" "target"\n"1" 1 2\n"2" 2 3', PATH),
        ('"V1" "V2"\n1 2\n2 3', PATH),
        ('"from" "to" "weight"\n"1" 2 5\n"2" 3 6', [(0, 1, 5), (1, 2, 6)]),
        ('"1","2","5"\n"2","3","6"', [(0, 1, 5), (1, 2, 6)]),
        ("Road map\n1 2 5\n2 3 6", [(0, 1, 5), (1, 2, 6)]),
        ("Case 1\n1 2 5\n2 3 6", [(0, 1, 5), (1, 2, 6)]),
        ("Berlin Subway\n\n1 2 5\n2 3 6", [(0, 1, 5), (1, 2, 6)]),
        ("Berlin Subway\n1 2 5\n1 3 6", [(0, 1, 5), (0, 2, 6)]),
        ("Berlin Subway\n1 2 0.5\n2 3 6", [(0, 1, 0.5), (1, 2, 6)]),
        ("001 002\n002 004", [(0, 1), (1, 3)]),
        ("1 2 2\n2 3 6\n3 4 1", [(0, 1, 2), (1, 2, 6), (2, 3, 1)]),
    ],
)
def test_what_only_resembles_row_names_padding_or_sides_is_read(parse, contents, edges):
    assert parse("g.edges", contents, nodes="1-based").edge_list() == edges


@pytest.mark.parametrize(
    ("contents", "options"),
    [
        ("from,to\n00,01\n01,11\n11,10\n10,00", {}),
        ("0 01234\n0 1234", {}),
        ("01234 5\n1234 1", {"nodes": "1-based"}),
        ("0 1 5\n1 01 6", {}),
        ("0 007\n007 1", {}),
    ],
)
def test_names_with_leading_zeros_are_not_taken_for_numbers(parse, contents, options):
    with pytest.raises(ValueError, match=r"line \d: '0\d+' has a leading zero.*nodes=.names"):
        parse("g.edges", contents, **options)
    rows = [line.replace(",", " ").split() for line in contents.splitlines() if "from" not in line]
    edges = parse("g.edges", contents, nodes="names").edge_list()
    assert [list(edge[:2]) for edge in edges] == [row[:2] for row in rows]


def test_padded_numbers_are_read_where_names_would_give_the_same_graph_or_counts_agree(parse):
    assert parse("g.edges", "00 01\n01 02") == Graph(3, PATH)
    assert parse("g.edges", "# Nodes: 9\n00 01\n01 05") == Graph(9, [(0, 1), (1, 5)])


@pytest.mark.parametrize(
    ("contents", "options"),
    [
        ("3 3 4\n0 0\n0 1\n1 2\n2 2", {}),
        ("3 3 4\n0 0\n0 1\n1 2\n2 2", {"header": True}),
        ("3 3 4\n1 1\n1 2\n2 3\n3 3", {}),
        ("3,3,2\n1,2\n2,3", {"nodes": "names"}),
        ("Dance\nL R m\n3 3 2\n1 2\n2 3", {"nodes": "1-based"}),
        ("2 3 2\n1 2\n2 3", {"header": True, "nodes": "1-based"}),
        ("2 3 2\n1 2 5\n2 1 6", {"nodes": "1-based"}),
        ("2 3 2\n0 2 5\n1 1 6", {"header": True}),
    ],
)
def test_two_sides_are_not_taken_for_one(parse, contents, options):
    with pytest.raises(ValueError, match="two sides"):
        parse("g.edges", contents, **options)


def test_each_reading_of_three_counts_can_be_asked_for(parse):
    assert parse("g.edges", "% bip\n1 2\n2 3") == Graph(5, [(0, 3), (1, 4)])
    assert parse("g.edges", "3 3 2\n1 2\n2 3", header=True) == Graph(3, PATH)
    edges = parse("g.edges", "2 3 1\n1 2 5", header=False, nodes="1-based").edge_list()
    assert edges == [(1, 2, 1), (0, 1, 5)]
    # What `write` saves without a note stays readable.
    assert parse("g.edges", "2 3 2\n0 1 5\n1 2 6").edge_list() == [(2, 3, 2), (0, 1, 5), (1, 2, 6)]
