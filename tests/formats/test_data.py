"""Data and terminals: JSON keeps them, and every other format says that it cannot."""

import json
import re

import pytest

from pytest_randgraph import Graph, read, write
from pytest_randgraph._io import FORMATS

EDGE = Graph(2, [(0, 1)])
FIELDS = {"node_data": {"a": [1, 1]}, "edge_data": {"b": [None]}, "source": 0, "target": 0}
VERSION_2 = '{"format": "pytest-randgraph", "version": 2, "n": 2, "edges": [[0, 1]], %s}'


@pytest.mark.parametrize("field", FIELDS)
def test_each_field_makes_version_2_and_comes_back(tmp_path, field):
    graph = EDGE.replace(**{field: FIELDS[field]})
    write(graph, tmp_path / "g.json")
    assert json.loads((tmp_path / "g.json").read_bytes())["version"] == 2
    assert read(tmp_path / "g.json") == graph != EDGE


def test_an_empty_column_comes_back(tmp_path):
    write(Graph(0, [], edge_data={"capacity": []}), tmp_path / "g.json")
    assert read(tmp_path / "g.json").edge_data == {"capacity": ()}


@pytest.mark.parametrize("format", sorted(FORMATS.keys() - {"json"}))
@pytest.mark.parametrize("fields", [*([field] for field in FIELDS), list(FIELDS)], ids="+".join)
def test_other_formats_refuse_with_advice_that_works(tmp_path, format, fields):
    graph = EDGE.replace(**{field: FIELDS[field] for field in fields})
    assert FORMATS[format].cannot_hold(graph) == fields
    with pytest.raises(ValueError, match=f"{format} cannot hold (a )?{fields[0]}") as caught:
        write(graph, tmp_path / "g", format)
    assert not list(tmp_path.iterdir())
    assert eval(re.search(r"graph\.replace\(.*\)", str(caught.value))[0]) == EDGE


@pytest.mark.parametrize("value", [[1], {"a": 1}, {1}, object(), ([],)])
def test_json_refuses_in_data_what_it_refuses_in_labels(tmp_path, value):
    with pytest.raises(ValueError, match=r"json cannot hold .*, of type"):
        write(EDGE.replace(edge_data={"a": [value]}), tmp_path / "g.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("entry", "rule"),
    [
        ('"source": 2', "source=2: must be a node"),
        ('"target": true', "target=True: must be an integer"),
        ('"node_data": [1, 2]', "maps each name to a list"),
        ('"node_data": {"a": "xy"}', "maps each name to a list"),
        ('"node_data": {"a": [1]}', "one entry per node"),
        ('"edge_data": {"a": [[1]]}', 'in "a": a value must be'),
        ('"edge_data": {"weight": [1]}', "the exports use this name"),
    ],
)
def test_a_faulty_field_is_refused(parse, entry, rule):
    with pytest.raises(ValueError, match=f"g.json: .*{rule}"):
        parse("g.json", VERSION_2 % entry)


def test_version_1_has_no_terminals(parse):
    with pytest.raises(ValueError, match="unknown key 'source'; the keys of version 1"):
        parse("g.json", VERSION_2.replace('"version": 2', '"version": 1') % '"source": 0')
