import json
import os
from pathlib import Path

import networkx as nx
import pytest

from pytest_randgraph import Graph, generators, read
from pytest_randgraph._cli.corpus import graph_seed

CALLS = [
    ("tree --n 9 --max-degree 3 --method growth", {"n": 9, "max_degree": 3, "method": "growth"}),
    ("tree --n 9 --weights -5 5", {"n": 9, "weights": (-5, 5)}),
    ("tree --n 9 --weights=-1e-05,2", {"n": 9, "weights": (-1e-05, 2.0)}),
    ("tree-with-degrees --degrees 3 1 1 1", {"degrees": [3, 1, 1, 1]}),
    ("tree_with_degrees --degrees 2,1,2,1", {"degrees": [2, 1, 2, 1]}),
    ("binary-tree --n 9 --method joined", {"n": 9, "method": "joined"}),
    ("spanning-tree --probabilities 0.1 1 0.5", {"probabilities": [0.1, 1, 0.5]}),
    ("regular --n 8 --degree 3 --connected", {"n": 8, "degree": 3, "connected": True}),
    ("near-regular --n 7 --degree 3", {"n": 7, "degree": 3}),
    ("gnp --n 9 --p 0.3 --directed", {"n": 9, "p": 0.3, "directed": True}),
    ("gnp --n 9 --p 0.1 --min-degree 2", {"n": 9, "p": 0.1, "min_degree": 2}),
    ("gnm --n 9 --m 10", {"n": 9, "m": 10}),
    ("hamiltonian --n 9 --p 0.2", {"n": 9, "p": 0.2}),
    ("dag --n 9 --p 0.5", {"n": 9, "p": 0.5}),
    ("bipartite --left 3 --right 4 --p 0.5", {"left": 3, "right": 4, "p": 0.5}),
    ("tournament --n 5", {"n": 5}),
    ("forest --n 9 --components 3", {"n": 9, "components": 3}),
]
PLANTED = [
    ("planted-clique --n 12 --k 3 --p 0.5", {"n": 12, "k": 3, "p": 0.5}),
    ("planted-tour --n 6", {"n": 6}),
]


def generator_of(line):
    return line.split()[0].replace("-", "_")


def files(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


def manifest(directory):
    return json.loads(Path(directory, "manifest.json").read_text())


def test_every_generator_is_called_here():
    called = {generator_of(line) for line, _ in CALLS + PLANTED}
    assert called == set(generators.__all__) - {"tree_batch"}


@pytest.mark.parametrize(("line", "keywords"), CALLS, ids=[line for line, _ in CALLS])
def test_flags_reach_the_generator_and_the_manifest_rebuilds(run, monkeypatch, line, keywords):
    assert run(f"generate {line} --seed 5 --start 7 --count 2 --out a") == (0, "", "")
    generator = getattr(generators, generator_of(line))
    assert read("a/0008.edges") == generator(**keywords, seed=graph_seed(5, 8))

    [part] = manifest("a")["graphs"]
    os.mkdir("b")
    monkeypatch.chdir("b")
    assert run(part["rebuild"].removeprefix("randgraph ")).status == 0
    assert files(".") == files("../a")


def test_a_graph_s_seed_is_frozen():
    assert graph_seed(0, 0) == 0x4AA3D42640AAC146
    assert graph_seed(1, 999) == 0xC8CC0A4F10B0CE0


@pytest.mark.slow
def test_a_corpus_is_the_same_twice_and_in_halves(run):
    line = "generate tree --n 5 --seed 1 --format dimacs"
    for rest in [
        "--count 1000 --out whole",
        "--count 500 --start 500 --out shared",
        "--count 500 --out shared",
        "--count 10 --start 995 --out apart",
    ]:
        assert run(f"{line} {rest}").status == 0
    whole = files("whole")
    assert sorted(whole) == [*(f"{number:04}.dimacs" for number in range(1000)), "manifest.json"]
    assert files("shared") == whole
    assert files("apart")["0999.dimacs"] == whole["0999.dimacs"]
    assert len(set(whole.values())) > 900


def test_the_manifest_lists_parts_that_do_not_touch(run):
    for start in 10, 0, 2:
        run(f"generate tree --n 3 --count 2 --start {start} --out c")
    assert [(part["start"], part["count"]) for part in manifest("c")["graphs"]] == [(0, 4), (10, 2)]


@pytest.mark.parametrize("format", ["edgelist", "matrix", "npy", "json", "dimacs", "graph6"])
def test_a_tree_keeps_its_root_where_the_format_has_a_place(run, format):
    assert run(f"generate tree --n 8 --format {format} --out c").status == 0
    tree = generators.tree(8, seed=graph_seed(0, 0))
    keeps = format not in ("npy", "graph6")
    assert read(*Path("c").glob("0000.*")) == (tree if keeps else Graph(8, tree.edges))
    assert manifest("c")["keeps_roots"] is keeps


def test_contest_leaves_out_a_root_and_says_so(run):
    tree = generators.tree(4, seed=graph_seed(0, 0), weights=(1, 9))
    rows = [f"{u + 1} {v + 1} {w}" for (u, v), w in zip(tree.edges, tree.weights, strict=True)]
    status, out, err = run("generate tree --n 4 --weights 1 9 --format contest")
    assert (status, out.splitlines()) == (0, ["4 3", *rows])
    assert "contest has no place for the root" in err
    assert run("generate tree --n 4 --format contest --count 3 --out c").err == err
    assert manifest("c")["keeps_roots"] is False
    assert run("generate dag --n 4 --p 1 --format contest").err == ""
    assert run("generate tree --n 4 --format graph6").err == ""


@pytest.mark.parametrize(("line", "keywords"), PLANTED)
def test_json_carries_a_planted_answer_and_other_formats_say_that_they_do_not(run, line, keywords):
    graph = getattr(generators, generator_of(line))(**keywords, seed=graph_seed(0, 1))
    assert run(f"generate {line} --count 2 --format json --out answers") == (0, "", "")
    assert read("answers/0001.json") == graph
    assert "keeps_answers" not in manifest("answers")

    status, _, err = run(f"generate {line} --count 2 --format dimacs --out inputs")
    assert (status, err.count("no place for the planted answer")) == (0, 1)
    assert read("inputs/0001.dimacs") == graph.replace(node_data=None)
    assert manifest("inputs")["keeps_answers"] is False


def test_standard_output_holds_what_the_files_would(run):
    run("generate tree --n 8 --count 2 --out c")
    first, second = (Path(f"c/000{number}.edges").read_text() for number in (0, 1))
    assert run("generate tree --n 8 --count 2").out == f"{first}\n{second}"
    lines = run("generate tree --n 8 --count 3 --format graph6").out.splitlines()
    assert [nx.is_tree(nx.from_graph6_bytes(line.encode())) for line in lines] == [True] * 3


def test_probabilities_from_a_file_go_into_the_manifest(run):
    Path("p.csv").write_text("0,0.1,1\n0.1,0,0.5\n1,0.5,0\n")
    assert run("generate spanning-tree --probabilities p.csv --out c").status == 0
    assert manifest("c")["arguments"] == {"probabilities": [0.1, 1, 0.5]}


def test_nothing_is_written_if_any_file_would_be_lost(run, refused):
    os.mkdir("c")
    Path("c/0004.edges").write_text("mine")
    assert "0004.edges exists" in refused("generate tree --n 5 --count 5 --out c")
    assert files("c") == {"0004.edges": b"mine"}
    assert run("generate tree --n 5 --count 5 --out c --force").status == 0
    assert read("c/0004.edges").n == 5


@pytest.mark.parametrize("other", ["--weights 1 9 --seed 1", "--weights 1.0 9.0"])
def test_two_recipes_do_not_mix(run, refused, other):
    run("generate tree --n 5 --weights 1 9 --out c")
    before = files("c")
    assert "another corpus" in refused(f"generate tree --n 5 {other} --start 1 --out c")
    assert files("c") == before
    status, _, err = run(f"generate tree --n 5 {other} --start 1 --out c --force")
    assert status == 0
    assert [part["start"] for part in manifest("c")["graphs"]] == [1]
    assert "files of the old corpus" in err


def test_a_manifest_of_another_program_is_kept(refused):
    Path("manifest.json").write_text('["mine"]')
    assert "another corpus" in refused("generate tree --n 5 --out .")
    assert files(".") == {"manifest.json": b'["mine"]'}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("tree", "required: --n"),
        ("shrub --n 5", "invalid choice: 'shrub'"),
        ("tree --n 5 --degree 3", "unrecognized arguments: --degree"),
        ("tree --n 0", "--n 0: must be at least 1"),
        ("tree --n 1000000000000", "--n 1000000000000: must be at most"),
        ("tree --n 5 --max-degree 1", "--max-degree 1: must be at least 2"),
        ("tree --n 5 --method best", "--method best: must be one of"),
        ("tree --n 5 --count 0", "--count 0: must be at least 1"),
        ("tree --n 5 --start -1", "--start -1: must be at least 0"),
        ("tree --n 5 --weights 1 x", "--weights: 'x' is not a number"),
        ("tree --n 5 --weights 9 1", "--weights 9 1: low must be at most high"),
        ("tree --n 5 --method n=3", "--method n=3: must be one of"),
        ("planted-clique --n 5 --k 6 --p 1", "--k 6: must be at most --n 5"),
        ("planted-tour --n 5 --format graph6", "graph6 cannot hold weights"),
        ("gnm --n 5 --m 5 --directed --connected", "--directed, --connected: connected is only"),
        ("regular --n 200 --degree 99 --method uniform", "--method auto is close to uniform"),
        ("tree-with-degrees --degrees 1 1 1 1 1 1 1", "--degrees 1 1 1 1 1 1 ...: must sum"),
        ("tree --n 5 --weights 1 9 --format graph6", "graph6 cannot hold weights; use --format"),
        ("tree-with-degrees --degrees 1 1 1", "--degrees 1 1 1: must sum to 4"),
        ("spanning-tree --probabilities p.csv", "p.csv: No such file"),
    ],
)
def test_a_mistake_is_explained_and_leaves_no_trace(refused, line, message):
    assert message in refused(f"generate {line} --out c")
    assert not os.listdir()


def test_out_must_be_a_directory(refused):
    Path("c").write_text("mine")
    assert "must be a directory" in refused("generate tree --n 5 --out c --force")
    assert "--out is empty" in refused("generate tree --n 5 --out ''")


def test_out_is_not_made_a_directory_with_a_files_name(run, refused):
    assert "--format json > t.JSON" in refused("generate tree --n 3 --out t.JSON")
    assert not Path("t.JSON").exists()
    assert run("generate tree --n 3 --out t.json/").status == 0
    assert run("generate tree --n 3 --out t.json --start 1").status == 0
    assert run("generate tree --n 3 --out v1.2").status == 0


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("--max_degree 2", "--max-degree 2"),
        ("--max_degree=2", "--max-degree 2"),
        ("--format g6", "--format graph6"),
        ("--format .EDGES", "--format edgelist"),
        ("--weights -1e3 1e3", "--weights -1000.0 1000.0"),
        ("--weights -2e3 -1e3 --seed 1", "--weights -2000.0 -1000.0 --seed 1"),
        ("--weights -5,5", "--weights -5 5"),
    ],
)
def test_other_spellings(run, typed, meant):
    expected = run(f"generate tree --n 9 {meant}")
    assert expected.status == 0
    assert run(f"generate tree --n 9 {typed}") == expected


def test_underscores_in_a_value_stay(run):
    run("generate tree --n 3 --out=my_trees")
    assert Path("my_trees").is_dir()
