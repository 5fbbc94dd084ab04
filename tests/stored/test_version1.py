"""What release b2f41bb stored must open for good. Never write these files anew."""

import json
import pickle
import shlex
import shutil
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from pytest_randgraph import Graph, generators, read, write
from pytest_randgraph._cli import main

from .graphs import GRAPHS, LARGE

STORE = Path(__file__).with_name("version1")
FILES = sorted(path for name in GRAPHS for path in STORE.glob(f"{name}.*"))


def graph_and_format(path):
    name, *middle, _ = path.name.split(".")
    return GRAPHS[name], next(iter(middle), None)


@pytest.mark.parametrize("path", [p for p in FILES if p.suffix != ".dot"], ids=lambda p: p.name)
def test_a_stored_file_opens_whole(path):
    graph, format = graph_and_format(path)
    assert read(path, format) == graph


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_same_graph_is_written_byte_for_byte_as_it_was(path, tmp_path):
    graph, format = graph_and_format(path)
    write(graph, tmp_path / path.name, format)
    assert (tmp_path / path.name).read_bytes() == path.read_bytes()


def test_a_stored_pickle_opens_whole():
    data = (STORE / "graphs.pickle").read_bytes()
    assert b"pytest_randgraph._graph" in data
    assert b"pytest_randgraph._literal" in data
    graphs = pickle.loads(data)
    assert graphs == GRAPHS | LARGE
    assert repr(graphs) == repr(GRAPHS | LARGE)


def test_a_new_pickle_names_no_module_that_is_free_to_move():
    data = pickle.dumps(GRAPHS | LARGE, protocol=0)
    named = {line.rpartition(b"c" + b"pytest_")[2] for line in data.split() if b"cpytest_" in line}
    assert named == {b"randgraph._graph", b"randgraph._literal"}


def test_pasted_text_gives_the_same_graph():
    names = {"Graph": Graph, "generators": generators, "Fraction": Fraction, "Decimal": Decimal}
    for line in (STORE / "pasted.jsonl").read_text("utf-8").splitlines():
        name, text = json.loads(line)
        assert eval(text, names) == (GRAPHS | LARGE)[name]


def test_a_stored_manifest_rebuilds_its_corpus(tmp_path, monkeypatch):
    def contents(directory):
        return {path.name: path.read_bytes() for path in directory.iterdir()}

    monkeypatch.chdir(tmp_path)
    shutil.copy(STORE / "corpus" / "manifest.json", tmp_path)
    (part,) = json.loads(Path("manifest.json").read_bytes())["graphs"]
    assert main(shlex.split(part["rebuild"])[1:]) == 0
    assert contents(tmp_path) == contents(STORE / "corpus")
