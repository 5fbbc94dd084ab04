"""`@search` under pytest."""

import re
import shlex
import sys
from xml.etree import ElementTree

import pytest

from pytest_randgraph import read, search, strategies
from pytest_randgraph._running import limits
from pytest_randgraph._util import clock as progress

from ..plugin.conftest import _only_chosen_plugins  # noqa: F401
from .support import needs_posix

pytestmark = [pytest.mark.usefixtures("impatient"), pytest.mark.slow]
HEADER = """
import os, pathlib, time
import pytest
from hypothesis import example, strategies as st
from pytest_randgraph import generators, search, strategies as gs

def log(value):
    with open("log", "a") as file:
        print(repr(value), file=file)
"""
FAILING = """
@search(gs.graphs(weights=st.integers(1, 9).map(float)), seconds=60, max_examples=300)
def test_it(g):
    log(g)
    assert os.path.exists("fixed") or g.m < 3 or min(g.weights) < 4
"""
SMALLEST = "Graph(3, [(0, 1), (0, 2), (1, 2)], weights=[4.0, 4.0, 4.0])"


@pytest.fixture
def run(pytester):
    """Runs pytest, on new source if that is given. Returns its result and the logged lines."""

    def run(source=None, *flags, how=pytester.runpytest):
        if source:
            pytester.makepyfile(test_inner=HEADER + source)
        (log := pytester.path / "log").write_text("")
        return how(*flags), log.read_text().splitlines()

    return run


def replay_flags(result):
    (command,) = [line for line in result.outlines if re.match(r"(python -m )?pytest ", line)]
    return shlex.split(command.partition("pytest ")[2])


def test_classes_fixtures_and_parameters(run):
    source = """
@pytest.fixture
def once():
    log("set up")

class TestIt:
    @pytest.mark.parametrize("k", [1, 2])
    @search(gs.trees(min_nodes=9), max_examples=2)
    def test_above(self, once, k, tree):
        log(tree)

    @search(gs.trees(min_nodes=9), max_examples=2)
    @pytest.mark.parametrize("k", [1])
    def test_below(self, k, once, tree):
        log(tree)

    @staticmethod
    @search(gs.trees(min_nodes=9), max_examples=2)
    def test_static(once, tree):
        log(tree)
"""
    result, lines = run(source)
    result.assert_outcomes(passed=4)
    assert lines[::3] == ["'set up'"] * 4
    assert len(set(lines)) == 9  # Each test has its own seed.
    assert run()[1] == lines != run(None, "--randgraph-seed=1")[1]


def test_a_failure_has_the_section_and_is_saved(run, pytester):
    result, _ = run(FAILING, "--randgraph-save=out")
    result.stdout.fnmatch_lines(["*- randgraph -*", "g = Graph(3, *", "Saved g as *"])
    assert "_search" not in result.stdout.str().partition("FAILURES")[2]  # No frame is ours.
    (saved,) = pytester.path.glob("out/*.json")
    assert repr(read(saved)) == SMALLEST


def test_the_command_replays_the_failure_with_time_to_spare(run):
    result, lines = run(FAILING.replace("seconds=60", "seconds=20"), "--randgraph-seed=random")
    flags = replay_flags(result)
    assert "--randgraph-seconds=200" in flags
    assert run(None, *flags, "--cache-clear")[1] == lines


def test_the_last_failure_comes_first_and_keeps_its_command(run, pytester):
    _, first_lines = run(FAILING, "--randgraph-seed=1")
    result, lines = run(None, "--randgraph-seed=2")
    assert lines[0] == SMALLEST
    assert run(None, *replay_flags(result), "--cache-clear")[1] == first_lines
    pytester.path.joinpath("fixed").touch()
    assert run()[1][0] == SMALLEST
    assert run()[1][0] != SMALLEST


def test_a_seed_turns_the_last_failure_off(run):
    run(FAILING)
    assert run(FAILING.replace("seconds=60", "seconds=60, seed=1"))[1][0] != SMALLEST


@pytest.mark.parametrize(
    "change", ["gs.forests(", "gs.graphs(min_nodes=4, ", "gs.graphs(labels=st.integers(), "]
)
def test_a_stale_record_is_ignored(run, change):
    run(FAILING)
    changed = FAILING.replace("gs.graphs(", change)
    assert run(changed)[1] == run(None, "--cache-clear")[1]


def test_a_record_never_brings_back_a_value_that_the_strategy_lost(run):
    run(FAILING)
    assert not any("4.0" in line for line in run(FAILING.replace("1, 9", "5, 9"))[1])


def test_a_damaged_record_is_ignored(run, pytester):
    _, lines = run(FAILING)
    (path,) = pytester.path.glob(".pytest_cache/v/randgraph/search/*")
    for data in b"\xff\x00", b"[1, 2", b"[1]", path.read_bytes().replace(b", 4]", b", 5]"):
        path.write_bytes(data)
        assert run()[1] == lines
    assert run(None, "-p", "no:cacheprovider")[1] == lines


def test_the_flag_and_the_ini_key_override_the_seconds(run, pytester):
    source = "@search(gs.trees(), seconds=1e-9, max_examples=5)\ndef test_it(g): log(g)"
    assert len(run(source)[1]) == 1
    pytester.makeini("[pytest]\nrandgraph_seconds = 60.5")
    assert len(run()[1]) == 5
    assert len(run(None, "--randgraph-seconds=1e-9")[1]) == 1


@pytest.mark.parametrize(
    "flag", ["--randgraph-seconds=0", "--randgraph-seconds=nan", "-orandgraph_seconds=soon"]
)
def test_bad_seconds_are_a_usage_error(run, flag):
    result, _ = run(None, flag)
    assert result.ret == pytest.ExitCode.USAGE_ERROR
    result.stderr.fnmatch_lines(["*randgraph?seconds*number of seconds*"])


def test_a_pass_is_recorded(run, pytester):
    source = "@search(gs.graphs(), seconds=60, max_examples=100)\ndef test_it(g): pass"
    result, _ = run(source, "--junitxml=out.xml")
    result.stdout.fnmatch_lines(["*test_it passed on 100 graphs, with every * up to 4 nodes"])
    found = ElementTree.parse(pytester.path / "out.xml").iter("property")
    assert [each.get("value") for each in found] == ["100", "4"]


def test_an_example_of_hypothesis_is_refused_by_us(run):
    source = "@example(None)\n@search(gs.graphs())\ndef test_it(g): pass"
    run(source, "-p", "_hypothesis_pytestplugin")[0].stdout.fnmatch_lines(["*pass examples=*"])


def test_ctrl_c_while_shrinking_reports_the_best_so_far_and_stops_the_run(run):
    source = """
@search(gs.trees(min_nodes=2), examples=[generators.tree(12, seed=0)])
def test_it(g):
    if g.n < 5:
        raise KeyboardInterrupt if os.path.getsize("log") > 2 else pytest.skip.Exception()
    log(g.n)
    assert False

def test_next():
    pass
"""
    result, lines = run(source)
    result.assert_outcomes(failed=1)
    assert result.ret == pytest.ExitCode.INTERRUPTED
    result.stdout.fnmatch_lines([f"g = Graph({min(map(int, lines))}, *", "*was interrupted*"])


@needs_posix
def test_pytest_timeout_still_stops_the_test_and_the_graph_is_named(run):
    source = "@search(gs.trees(min_nodes=4))\ndef test_it(g): log(g); time.sleep(100)"
    result, lines = run(source, "-p", "pytest_timeout", "--timeout=1")
    result.stdout.fnmatch_lines(["*Failed: Timeout*", "g = Graph(*"])
    assert len(lines) == 1


def test_a_failure_under_xdist_replays_without_it(run, pytester):
    flags = "-p", "xdist", "-n1", "--randgraph-seed=random"
    result, lines = run(FAILING, *flags, how=pytester.runpytest_subprocess)
    again = run(None, *replay_flags(result), "--cache-clear")[1]
    assert (again[:20], again[-1]) == (lines[:20], SMALLEST)


def test_progress_shows_on_a_terminal_but_not_under_capture(monkeypatch, capsys):
    clock = iter(range(10**6))
    for module in limits, progress:
        monkeypatch.setattr(module, "monotonic", lambda: next(clock))
    test = search(strategies.trees(), seconds=60, timeout=99, max_examples=3)(lambda graph: None)
    test()
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    test()
    assert "of 60 seconds of search" in capsys.readouterr().err


def test_a_graph_that_is_not_the_last_parameter_is_explained(run):
    result, _ = run("@search(gs.graphs())\ndef test_it(graph, tmp_path): pass")
    result.stdout.fnmatch_lines(
        ["*'graph' not found", "*last parameter, which here is 'tmp_path'*"]
    )
    marked = '@pytest.mark.parametrize("j, k", [(1, 2)])\n@search(gs.graphs())\n'
    result, _ = run(marked + "def test_it(graph, j, k): pass")
    result.stdout.fnmatch_lines(["test_it: *last parameter, which here is 'k', so parametrize*"])


def test_a_failure_shows_the_output_of_the_reported_call(run):
    source = """
import logging

@search(gs.graphs())
def test_it(g):
    log(g)
    print("seen", g)
    logging.warning("logged %s", g)
    assert g.m < 2
"""
    for flags in [], ["-vv"]:
        result, calls = run(source, *flags)
        shown = [line[5:].strip() for line in result.outlines if line.startswith("seen ")]
        assert len(calls) > 10
        assert shown == (calls if flags else calls[-1:])
        assert sum(" logged Graph" in line for line in result.outlines) == len(shown)


CASE = """
@search(gs.trees(), st.lists(gs.nodes()), st.text(), gs.trees(), max_examples=300, seconds=60)
def test_it(tree, stops, name, other):
    log((tree, stops, name, other))
    assert len(set(stops)) < 2 or not name
"""
SMALLEST_CASE = "(Graph(2, [(0, 1)], root=0), [0, 1], '0', Graph(1, [], root=0))"


def test_a_case_is_reported_saved_replayed_and_tried_first(run, pytester):
    result, lines = run(CASE, "--randgraph-save=out", "--randgraph-seed=random")
    assert lines[-1] == SMALLEST_CASE
    assert f"Smallest failing case: {SMALLEST_CASE}" in result.stdout.str()
    result.stdout.fnmatch_lines(
        ["tree = Graph(2, *", "other = Graph(1, *", "stops = ?0, 1?", "name = '0'"]
    )
    assert sorted(read(path).n for path in pytester.path.glob("out/*.json")) == [1, 2]
    assert run()[1][0] == SMALLEST_CASE
    assert run(None, *replay_flags(result), "--cache-clear")[1] == lines
    changed = CASE.replace("st.text()", "st.text('ab')")
    assert run(changed)[1] == run(None, "--cache-clear")[1]


def test_the_flag_for_several_failures(run):
    source = (
        "@search(gs.trees(), max_examples=50)\ndef test_it(g):\n assert g.n != 2\n assert g.n != 3"
    )
    result, _ = run(source, "--randgraph-max-failures=4")
    result.stdout.fnmatch_lines(["*2 distinct failures*", "g #1 = Graph(*", "g #2 = Graph(*"])
    assert {line[:7] for line in result.outlines if line.startswith("pytest ")} == {"pytest "}
    assert sum(flag.startswith("--randgraph-seconds") for flag in replay_flags(result)) == 1


@pytest.mark.parametrize(
    ("ini", "flags", "count"),
    [
        ("", ["--randgraph-examples=7"], 7),
        ("", ["--randgraph-examples=70"], 9),
        ("randgraph_examples = 7", [], 7),
        ("randgraph_examples = 7", ["--randgraph-seconds=60"], 9),
        ("randgraph_seconds = 1e-9", ["--randgraph-examples=7"], 7),
        ("randgraph_seconds = 1e-9\nrandgraph_examples = 7", [], 1),
        ("", ["--randgraph-examples=7", "--randgraph-seconds=1e-9"], 1),
    ],
)
def test_a_count_takes_the_place_of_the_clock(run, pytester, ini, flags, count):
    pytester.makeini(f"[pytest]\n{ini}")
    source = "@search(gs.trees(), seconds=1e-9, max_examples=9)\ndef test_it(g): log(g)"
    assert len(run(source, *flags)[1]) == count


def test_a_replay_keeps_a_count_and_gets_no_clock(run):
    flags = replay_flags(run(FAILING, "--randgraph-examples=250")[0])
    assert [flag for flag in flags if "examples" in flag or "seconds" in flag] == [
        "--randgraph-examples=250"
    ]


@pytest.mark.parametrize("name", ["examples=0", "examples=1.5", "shards=-1", "max-failures=x"])
def test_a_bad_count_is_a_usage_error(run, name):
    run(None, f"--randgraph-{name}")[0].stderr.fnmatch_lines([f"*{name}: must be an integer*"])


def test_a_rushed_search_is_named_even_in_a_quiet_run(run):
    source = """
@search(gs.graphs(), seconds=0.01)
def test_slow(g): time.sleep(0.02)

@search(gs.graphs(), seconds=60, max_examples=3)
def test_short(g): pass
"""
    result, _ = run(source, "-q", "-Werror")
    result.assert_outcomes(passed=2)
    result.stdout.fnmatch_lines(["*test_slow had time for only ? graph*"])
    result.stdout.no_fnmatch_line("*test_short*")


def test_shards_try_different_graphs_and_one_replays_alone(run):
    source = "@search(gs.graphs(), seconds=60, max_examples=300, seed=3)\ndef test_it(g): log(g)"
    result, lines = run(source, "--randgraph-shards=2")
    result.assert_outcomes(passed=2)
    assert len(set(lines)) > 1.8 * len(set(lines[:300]))
    result, lines = run(FAILING, "--randgraph-shards=3", "-k", "shard2")
    flags = [flag for flag in replay_flags(result) if flag not in ("-k", "shard2")]
    assert "test_inner.py::test_it[shard2]" in flags
    assert run(None, *flags, "--cache-clear")[1] == lines


def test_a_pass_reports_its_scores_and_events(run, pytester):
    source = """
from hypothesis import event, target

@search(gs.trees(max_nodes=5), seconds=60, max_examples=100)
def test_it(g):
    target(g.degrees().count(1), label="leaves")
    event("rooted", g.root is not None)
"""
    result, _ = run(source, "-v", "--randgraph-save=out")
    result.stdout.fnmatch_lines(
        ["*highest score of 'leaves': 4, on Graph(5, *", "*100.0% of the cases: rooted: True"]
    )
    (saved,) = pytester.path.glob("out/*.json")
    assert read(saved).degrees().count(1) == 4
