import os
import re
import signal
from xml.etree import ElementTree

import pytest

from pytest_randgraph import Graph, read  # noqa: F401 (the printed graphs name Graph)
from pytest_randgraph._plugin.shrinking import rerun

pytestmark = pytest.mark.slow
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs a child process")


@pytest.fixture(autouse=True)
def _few_runs(monkeypatch):
    """The rest would go into the search for a still smaller graph, which these tests lack."""
    monkeypatch.setattr(rerun, "MAX_RUNS", 150)


def run(pytester, source, *arguments):
    pytester.makepyfile("import pytest\n" + re.sub(r"(?m)^ {8}", "", source))
    return pytester.runpytest("--randgraph-shrink", *arguments)


def shrunk(result, name):
    section = result.stdout.str().split("randgraph shrink")[1]
    return eval(re.search(rf"^{re.escape(name)} = (Graph.*)$", section, re.MULTILINE)[1])


def test_a_big_tree_comes_back_as_a_star_and_is_saved(pytester):
    source = """
        @pytest.mark.random_tree(n=500)
        def test_degrees(random_tree):
            assert max(random_tree.degrees()) < 4
    """
    result = run(pytester, source, "--randgraph-save=out")
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["random_tree = generators.tree(500, *seed=*)"])
    assert sorted(shrunk(result, "random_tree").degrees()) == [1, 1, 1, 1, 4]
    assert sorted(read(path).n for path in pytester.path.glob("out/*.json")) == [5, 500]


def test_each_graph_shrinks_within_its_family(pytester):
    source = """
        @pytest.mark.weighted_tree(weights=(10, 99), max_degree=2)
        def test_all(regular_graph, weighted_tree, randgraph):
            network = randgraph.gnm(20, 40, connected=True)
            randgraph.near_regular(5, 3)
            assert regular_graph.n < 5 or weighted_tree.n < 4 or network.n < 3
    """
    result = run(pytester, source)
    assert shrunk(result, "regular_graph").degrees() == (3,) * 6
    assert shrunk(result, "weighted_tree").weights == (10, 10, 10)
    assert max(shrunk(result, "weighted_tree").degrees()) == 2
    assert sorted(shrunk(result, "randgraph.gnm #1").degrees()) == [1, 1, 2]
    result.stdout.fnmatch_lines(["randgraph.near_regular #1 is not shrunk: *"])


def test_a_graph_made_from_another_follows_it(pytester):
    source = """
        @pytest.mark.random_tree(n=200)
        def test_twin(random_tree, randgraph):
            twin = randgraph.tree_with_degrees(random_tree.degrees())
            assert max(twin.degrees()) < 4
    """
    result = run(pytester, source)
    for name in "random_tree", "randgraph.tree_with_degrees #1":
        assert sorted(shrunk(result, name).degrees()) == [1, 1, 1, 1, 4]


def test_a_cause_that_was_left_out_is_admitted(pytester):
    source = """
        def test_many(randgraph):
            trees = [randgraph.tree(3) for _ in range(11)]
            assert trees[0].n < 3
    """
    run(pytester, source).stdout.fnmatch_lines(["The cause may be among the earlier graphs*"])


def test_an_interrupt_keeps_the_failure(pytester):
    pytester.makepyfile("""
        def test_it(random_tree):
            if random_tree.n < 20:
                raise KeyboardInterrupt
            assert False
    """)
    result = pytester.runpytest("--randgraph-shrink", no_reraise_ctrlc=True)
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["random_tree = Graph(20, *"])


def test_only_the_same_failure_counts(pytester):
    source = """
        def check(graph):
            assert graph.n > 3
            if graph.n < 6:
                raise KeyError
            if graph.n == 6:
                pytest.skip()
            assert False

        def test_deep(random_tree):
            check(random_tree)
    """
    assert shrunk(run(pytester, source), "random_tree").n == 7


def test_reruns_get_fresh_function_fixtures_and_share_wider_ones(pytester):
    source = """
        events = []

        @pytest.fixture(scope="module")
        def wide():
            events.append("up")
            yield
            print(f"EVENTS {events.count('up')} {events.count('in') - events.count('out')}")

        @pytest.fixture
        def narrow(random_tree, tmp_path):
            events.append("in")
            yield [random_tree.n]
            events.append("out")

        class TestIt:
            @pytest.mark.parametrize("limit", [3])
            def test_it(self, wide, narrow, limit):
                assert not vars(self)
                self.used = True
                assert narrow.pop() < limit

        def test_next(wide, narrow): pass

        def test_last(wide, narrow): assert narrow.pop() < 2
    """
    result = run(pytester, source, "-s")
    result.assert_outcomes(failed=2, passed=1)
    assert shrunk(result, "random_tree").n == 3
    assert re.findall(r"EVENTS \d+ \d+", result.stdout.str()) == ["EVENTS 1 0"]


def test_a_failure_in_setup_shrinks_and_errors_in_teardown_are_kept(pytester):
    source = """
        @pytest.fixture(scope="module")
        def wide():
            yield
            raise OSError("wide teardown")

        @pytest.fixture
        def index(wide, random_tree):
            assert random_tree.n < 4

        def test_it(index): pass
    """
    result = run(pytester, source)
    result.assert_outcomes(errors=2)
    assert shrunk(result, "random_tree").n == 4
    result.stdout.fnmatch_lines(["*OSError: wide teardown"])


@needs_fork
@pytest.mark.parametrize(
    "trouble",
    [
        "while True: pass",
        "with ThreadPoolExecutor() as pool: pool.submit(time.sleep, 999).result()",
        # Native code that never returns, here without using the CPU.
        "m = ctypes.c_buffer(64); [ctypes.CDLL(None).pthread_mutex_lock(m) for _ in 'ab']",
        "ctypes.string_at(0)",
        "print('junk', flush=True); os._exit(0)",
        "pytest.exit('stop')",
    ],
)
def test_a_smaller_graph_that_hangs_or_crashes_costs_nothing(pytester, monkeypatch, trouble):
    monkeypatch.setattr(rerun, "GRACE_SECONDS", 1)
    source = f"""
        import ctypes, os, time
        from concurrent.futures import ThreadPoolExecutor

        @pytest.mark.random_tree(n=2)
        def test_it(random_tree):
            if random_tree.n == 1:
                {trouble}
            assert False

        def test_next(): pass
    """
    result = run(pytester, source, "--tb=short")
    result.assert_outcomes(failed=1, passed=1)
    assert shrunk(result, "random_tree").n == 2
    result.stdout.fnmatch_lines(["Replay with:"])
    result.stdout.no_fnmatch_line("junk")


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs alarms")
def test_without_fork_the_failure_is_printed_before_it_is_shrunk(pytester, monkeypatch):
    monkeypatch.delattr(os, "fork")
    result = run(pytester, "def test_it(random_tree): assert random_tree.n < 3")
    assert shrunk(result, "random_tree").n == 3
    result.stderr.fnmatch_lines(["This platform cannot fork*", "random_tree = Graph(20, *"])


@pytest.mark.parametrize("arguments", [[], ["-p", "xdist.plugin", "-n1"]])
def test_the_small_graph_and_its_assertion_come_first(pytester, arguments):
    source = """
        @pytest.mark.random_tree(n=200)
        def test_it(random_tree):
            assert random_tree.n < 3
    """
    result = run(pytester, source, "--junitxml=out.xml", *arguments)
    junit = ElementTree.parse(pytester.path / "out.xml").find(".//failure").text
    for text in result.stdout.str(), junit:
        parts = "assert 3 < 3", "randgraph shrink", "assert 200 < 3", "Replay with"
        assert sorted(parts, key=text.index) == list(parts)


def test_reruns_stay_on_and_the_last_try_is_shrunk(pytester):
    source = """
        runs = []

        @pytest.fixture(scope="module")
        def wide():
            open("events", "a").write("(")
            yield
            open("events", "a").write(")")

        def test_flaky(random_tree):
            runs.append(1)
            assert len(runs) > 1

        def test_broken(random_tree, wide): assert random_tree.n < 2
    """
    ignored = "-W", "ignore"
    result = run(pytester, source, "-p", "pytest_rerunfailures", "--reruns=2", *ignored)
    assert result.parseoutcomes() == {"passed": 1, "failed": 1, "rerun": 3}
    assert shrunk(result, "random_tree").n == 2
    assert not pytester.path.joinpath("events").read_text().replace("()", "")


def test_the_repeats_are_not_collected_again(pytester):
    pytester.makeconftest("def pytest_generate_tests(): print('COLLECTED')")
    source = "def test_it(random_tree): assert random_tree.n < 2"
    result = run(pytester, source, "-xs", "--randgraph-repeat=100")
    assert shrunk(result, "random_tree").n == 2
    assert result.stdout.str().count("COLLECTED") == 1


def test_fixtures_can_read_the_report_in_their_teardown(pytester):
    pytester.makeconftest("""
        import pytest

        @pytest.hookimpl(wrapper=True, tryfirst=True)
        def pytest_runtest_makereport(item, call):  # The recipe in pytest's manual.
            setattr(item, call.when + "_report", report := (yield))
            return report

        @pytest.fixture(autouse=True)
        def watchful(request, caplog, capsys):
            yield
            assert request.node.call_report
    """)
    result = run(pytester, "def test_it(random_tree): assert random_tree.n < 2")
    result.assert_outcomes(failed=1)
    assert shrunk(result, "random_tree").n == 2


def test_shrinking_does_not_count_against_a_timeout(pytester):
    source = """
        import time

        @pytest.mark.timeout(2)
        def test_it(request):
            tree = request.getfixturevalue("randgraph").tree(2)
            time.sleep(0.8 * (tree.n == 1))
            assert False
    """
    assert shrunk(run(pytester, source, "-p", "pytest_timeout"), "randgraph.tree #1").n == 1


def test_the_budget_is_reported(pytester, monkeypatch):
    monkeypatch.setattr(rerun, "MAX_RUNS", 18)
    result = run(pytester, "def test_it(random_tree): assert random_tree.n < 9")
    result.stdout.fnmatch_lines(["* in 1? runs:", "random_tree may shrink further*"])


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("runs = []\ndef test_it(random_tree): runs.append(1); assert runs[1:]", "run again, *"),
        (
            "@pytest.fixture\ndef bad(): yield; 1 / 0\ndef test_it(random_tree, bad): assert False",
            "its teardown failed",
        ),
        ("@pytest.mark.xfail(strict=True)\ndef test_it(random_tree): pass", "it raised nothing"),
        ("def test_it(random_tree): pytest.fail('Timeout (>2.0s)')", "it takes too long*"),
        (
            "@pytest.fixture\ndef subtests(): pass\ndef test_it(random_tree, subtests): 1 / 0",
            "it uses subtests*",
        ),
        (
            "import unittest\n@pytest.mark.usefixtures('random_tree')\n"
            "class TestIt(unittest.TestCase):\n def test_it(self): assert False",
            "it is a unittest.TestCase",
        ),
    ],
)
def test_a_test_that_cannot_be_rerun_keeps_its_graph(pytester, source, reason):
    result = run(pytester, source)
    result.assert_outcomes(failed=1, errors=int("teardown" in reason))
    result.stdout.fnmatch_lines(["random_tree = Graph(20, *", f"Not shrunk, * kept: {reason}."])
