"""A bad file gets its name, line and rule, and nothing worse."""

import gzip
import io
import re
from random import Random

import numpy as np
import pytest

from pytest_randgraph import Graph, read, write

NOTE = "# randgraph: nodes=2 undirected unweighted"
JSON = '{"format": "pytest-randgraph", "version": 1, "n": 2, "edges": [[0, 1]]%s}'


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def npy_header(shape):
    file = io.BytesIO()
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(file, header)
    return file.getvalue()


BAD_FILES = [
    ("g.edges", "", None, "holds no edges"),
    ("g.edges", "source,target\n", None, "holds no edges"),
    ("g.edges", "0 1\n\n1 x\n", 3, "a node must be a whole number from 0 up, not 'x'"),
    ("g.edges", "x 1\n0 1\n", 1, "a node must be a whole number"),
    ("g.edges", "0 1\n-1 2\n", 2, "a node must be a whole number"),
    ("g.edges", "0 1\n1.5 2\n", 2, "a node must be a whole number"),
    ("g.edges", "0 1\n1_0 2\n", 2, "a node must be a whole number"),
    ("g.edges", "0;1\n1.000;2\n", 2, "a node must be a whole number"),
    ("g.edges", "0,1\n#REF!,2\n", 2, "not '#REF!'"),
    ("g.edges", "0,,5\n1,,7\n", 1, "must not be empty"),
    ("g.edges", "0 1\n2\n", 2, "expected 2 cells"),
    ("g.edges", "0 1 5\n1 2\n", 2, "expected 3 cells"),
    ("g.edges", "0 1\n1 2 5\n", 2, "expected 2 cells"),
    ("g.edges", "0 1 heavy\n", 1, "a weight must be a number, not 'heavy'"),
    ("g.edges", "a b x\nb c 2\nc a 3\n", 1, "a weight must be a number, not 'x'"),
    *[
        ("g.edges", f"# edges\n{form.format(0, 1)}\n{form.format(1, 2)}\n", 2, rule)
        for rule, forms in {
            "no arrow or dash": "{} -> {}|{} - {}|{} -- {};|{}->{} 5|{}-{} 5|{} <- {}|{} to {}",
            "no brackets": "({}, {})|[{}, {}],|({} {} 5)|{{{},{}}}|edge({},{}).|{} [{}]",
            "not a list of neighbors": "{}: {} 7|{}: {}|{}:{},7|{} : {}|v{}: v{}, x",
            "no bullet or other mark": "- {} {}|* {} {}|1) {} {}|{} {}: 5|{} / {}",
            "one edge to a line": "{} {}, 7 8",
            'format="dimacs"': "e {} {}|a {} {} 5",
        }.items()
        for form in forms.split("|")
    ],
    ("g.edges", "[(0, 1), (1, 2)]", 1, "no brackets"),
    ("g.edges", "p edge 3 2\ne 1 2\ne 2 3\n", 2, 'format="dimacs"'),
    ("g.edges", "%%MatrixMarket matrix coordinate\n3 3 1\n1 2 5\n", 1, "Matrix Market"),
    ("g.txt", "%%MatrixMarket matrix coordinate\n3 3 2\n1 2 5\n2 3 5\n", 1, "Matrix Market"),
    ("g.edges", "*Vertices 9\n*Arcs\n1 2\n", 1, "Pajek"),
    ("g.edges", "3\n0 1\n1 5\n", 3, "there is no node 5"),
    ("g.edges", "2\n0 1\n1 2\n", 1, "the number of nodes or of edges"),
    ("g.edges", "3\n4\n0 1\n", 2, "promises 4 edges, but 1 follow"),
    ("g.edges", "3\na b\n", None, "promises 3 nodes, but the edges name 2"),
    ("g.edges", "999999999999\n0 1\n", 1, "nodes: the limit is"),
    ("g.edges", "0 1 1e999\n", 1, "too large for a float"),
    ("g.edges", "0 1 " + "9" * 5000, 1, "too many digits"),
    ("g.edges", "0;1;1,200\n", 1, "decimal mark or a thousands separator"),
    ("g.edges", "0;1;2,5\n1;2;1.200\n", 2, "decimal mark or a thousands separator"),
    ("g.edges", b"a b\nb Malm\xf6\n", 2, "not UTF-8"),
    ("g.edges", gzip.compress(b"0 1\n", mtime=0), None, "gzip"),
    ("g.edges", "0 1\n1 999999999999\n", 2, "past the limit"),
    ("g.edges", NOTE.replace("2", "999999999999"), 1, "the limit is"),
    ("g.edges", f"{NOTE}\n0 2\n", 2, "there is no node 2"),
    ("g.edges", f"{NOTE}\n0 1 5\n", 1, "says unweighted"),
    ("g.edges", f"{NOTE} root=2\n", 1, "root=2 is not one of the nodes"),
    ("g.edges", f"{NOTE}\n0 1\n\n{NOTE}\n0 1\n", 4, "a second graph"),
    ("g.edges", f"{NOTE}\n# randgraph: label 0 1\n", 2, "2 nodes need 2 labels"),
    ("g.txt", "0 1 0\n1 0\n0 0 0\n", 2, "expected 3 entries"),
    ("g.txt", "0 1\n1 0 0\n0 0 0\n", 1, "expected 3 entries"),
    ("g.txt", "0 1 0 0\n1 0 0 0\n", 2, "must be square"),
    ("g.txt", "0 1\n1 o\n", 2, "an entry must be a number, not 'o'"),
    ("g.csv", "n/a,2,0\n2,0,3\n0,3,0\n", 1, "not 'n/a'"),
    ("g.csv", ",a,b\nb,0,1\na,0,0\n", 2, "same order"),
    ("g.txt", "0 " * 10_001, 1, "the limit of a dense format"),
    ("g.txt", f"{NOTE}\n0\n", 1, "says nodes=2, but the file has 1"),
    ("g.txt", f"{NOTE}\n0 1\n2 0\n", 2, "must be symmetric"),
    ("g.txt", npy(np.eye(2)), None, 'format="npy"'),
    ("g.npy", "0 1\n1 0\n", None, "not a .npy file"),
    ("g.npy", npy(np.array([[None]])), None, "never unpickled"),
    ("g.npy", npy(np.eye(2, dtype=complex)), None, "not complex128"),
    ("g.npy", npy(np.zeros((2, 3))), None, "must be square"),
    ("g.npy", npy(np.eye(2))[:-1], None, "promises 32 bytes, but 31 follow"),
    ("g.npy", npy_header((10**6, 10**6)), None, "the limit of a dense format"),
    ("g.dimacs", "c nothing\n", None, "no problem line"),
    ("g.dimacs", "e 1 2\n", 1, "expected the problem line"),
    ("g.gr", "p ocr 2 3 1\n1 3\n", 1, "not 'ocr'"),
    ("g.dimacs", "p cnf 2 1\n", 1, "not 'cnf'"),
    ("g.dimacs", "p edge 2 1\ne 0 1\n", 2, "the nodes run from 1 to 2"),
    ("g.dimacs", "p edge 2 1\na 1 2\n", 2, "expected 'e NODE NODE'"),
    ("g.dimacs", "p edge 3 2\ne 1 2\n", 1, "promises 2 edges, but 1 follow"),
    ("g.dimacs", "p edge 2 0\np edge 2 0\n", 2, "a second problem line"),
    ("g.dimacs", "p edge 999999999999 0\n", 1, "nodes: the limit is"),
    ("g.dimacs", "p edge 2 999999999999\n", 1, "edges: the limit is"),
    ("g.g6", "\n", None, "holds no graph"),
    ("g.g6", "A_\nA_\n", 2, "holds 2 graphs"),
    ("g.g6", "D?\n", 1, "5 nodes take 2 characters"),
    ("g.g6", "A~\n", 1, "must be zero"),
    ("g.g6", "A 1\n", 1, "not ' '"),
    ("g.g6", ":Fa@x^\n", 1, "sparse6"),
    ("g.g6", "~~~~~~~~\n", 1, "the limit of a dense format"),
    ("g.json", '{\n"n": }', 2, "not valid JSON"),
    ("g.json", "[" * 100_000, None, "nested too deeply"),
    ("g.json", JSON.replace('": 1', '": 3') % "", None, "version 3 is later .* upgrade"),
    ("g.json", JSON.replace("2", "999999999999") % "", None, "the limit is"),
    ("g.json", JSON % ', "n": 3', None, "'n' appears twice"),
    ("g.json", JSON % ', "weight": [1]', None, "unknown key 'weight'"),
    ("g.json", JSON % ', "weights": [1, 2]', None, "one entry per edge"),
    ("g.json", JSON % ', "weights": [1e999]', None, "must be finite"),
    ("g.json", JSON % ', "weights": [{"fraction": [1, 0]}]', None, "not a valid fraction"),
    ("g.json", JSON % ', "directed": "no"', None, "must be True or False"),
    ("g.dot", "graph {}", None, "for writing only"),
]


@pytest.mark.parametrize(
    ("name", "contents", "line", "rule"), BAD_FILES, ids=[case[3] for case in BAD_FILES]
)
def test_the_error_names_file_line_and_rule(parse, name, contents, line, rule):
    place = name if line is None else f"{name}, line {line}"
    with pytest.raises(ValueError, match=f"{place}: .*{rule}"):
        parse(name, contents)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("g.edges", {"format": "gml"}, "format='gml': must be one of"),
        ("g.edges", {"nodes": 1}, "nodes=1: must be one of"),
        ("g.edges", {"nodes": "1-based"}, "the file is 0-based"),
        ("g.edges", {"directed": True}, "the file says undirected, against directed=True"),
        ("g.json", {"header": True}, "header=True does not apply to json"),
    ],
)
def test_an_option_is_honored_or_refused(parse, name, options, message):
    with pytest.raises(ValueError, match=message):
        parse(name, f"{NOTE}\n0 1\n", **options)


def test_mistaken_calls(tmp_path):
    with pytest.raises(TypeError, match=r"write\(graph, path\)"):
        write("g.json", Graph(1, []))
    with pytest.raises(TypeError, match="path=3"):
        read(3)
    with pytest.raises(FileNotFoundError):
        read(tmp_path / "missing.json")


WORDS = """0 1 2 3 -1 1.5 1,5 1e400 inf nan 99999999999999999999 a b u v p e c edge sp source target
# % ~ ? { } [ ] [] {} null true randgraph: label root= , ; " "" é ² {"decimal":"sNaN"} {"tuple":["""
SPACES = "  \n\n\t\r\0\xa0"
PIECES = [word.encode() for word in [*WORDS.split(), *SPACES, "{'weight': 2}"]]
OPTIONS = {
    "g.edges": {"directed": [True, False], "header": [True, False], "nodes": ["1-based", "names"]},
    "g.csv": {"directed": [True, False], "header": [True, False], "nodes": ["names"]},
    "g.npy": {"directed": [True, False]},
    "g.dimacs": {},
    "g.json": {},
    "g.g6": {},
}
BARE = Graph(4, [(0, 1), (1, 2), (3, 1)])
RICH = Graph(3, [(0, 1), (2, 1)], weights=[2, 0.5], directed=True, root=1, labels=["a", (1,), 2])


@pytest.mark.slow
@pytest.mark.parametrize("name", OPTIONS)
def test_any_bytes_give_a_graph_or_a_clean_error(folder, parse, name):
    rng, samples = Random(name), [b""]
    for sample in [BARE] if name in ("g.g6", "g.npy") else [BARE, RICH]:
        write(sample, folder / name)
        samples.append((folder / name).read_bytes())
    for _ in range(400):
        parts = re.split(rb"(\W)", rng.choice(samples))
        for _ in range(rng.randint(1, 3)):
            start, size = rng.randint(0, len(parts)), rng.choice([0, 1, 1, 2, 4, 12])
            noise = rng.choices(PIECES, k=size) if rng.random() < 0.7 else [rng.randbytes(size)]
            parts[start : start + rng.randint(0, 2)] = noise
        options = {key: rng.choice([None, *values]) for key, values in OPTIONS[name].items()}
        try:
            graph = parse(name, b"".join(parts), **options)
        except ValueError as error:
            pattern = rf"{re.escape(str(folder / name))}(, line [1-9]\d*)?: .+"
            assert re.fullmatch(pattern, str(error)), parts
        else:
            write(graph, folder / "copy.json")
            assert read(folder / "copy.json") == graph, parts
