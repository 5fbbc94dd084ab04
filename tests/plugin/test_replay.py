"""Every failure has a command, with a caution if it may not replay, and `--lf` meets its graphs."""

import os
import re
import shlex
import subprocess
import sys
from types import SimpleNamespace

import pytest

from pytest_randgraph._plugin.reporting import replay

FAILING = "def test_it(random_tree): assert False"


def command_of(result):
    [command] = re.findall(r"Replay with:\n(.*)", result.text)
    words = shlex.split(command)
    return words[words.index("pytest") + 1 :]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("-W error::RuntimeWarning -Werror::BytesWarning", None),
        ("--runxfail -s --assert plain", None),
        ("--level 3 --level=-2 --level -1 --fast", None),
        ("--words a test_it.py --name 'a b'", None),
        ("-m '' -o python_functions=test_", None),
        ("--name test_it.py test_it.py --fast", "--name test_it.py --fast"),
        ("-xvv --lf --tb no -ra --tb=short --junitxml out.xml --basetemp temp --fast", "--fast"),
        ("--deselect x.py --ignore y.py --randgraph-seed 0 test_it.py", ""),
        ("@options.txt", "--level 4"),
    ],
)
def test_options_that_may_change_the_test_are_kept(run, pytester, given, kept):
    pytester.makeconftest("""
        def pytest_addoption(parser):
            parser.addoption("--level", type=int)
            parser.addoption("--name")
            parser.addoption("--words", nargs="+")
            parser.addoption("--fast", action="store_true")
    """)
    pytester.maketxtfile(options="--level\n4\n-q\ntest_it.py")
    command = command_of(run(FAILING, *shlex.split(given)))
    expected = shlex.split(given if kept is None else kept)
    assert command == ["test_it.py::test_it", "--randgraph-seed=0", *expected]


def test_an_option_that_is_required_is_kept(run, pytester):
    pytester.makeconftest("def pytest_addoption(parser): parser.addoption('--db', required=True)")
    command = command_of(run(FAILING, "--db", "x", "test_it.py", "-q"))
    assert command == ["test_it.py::test_it", "--randgraph-seed=0", "--db", "x"]


@pytest.mark.slow
def test_the_interpreters_options_and_pytest_addopts_replay_in_a_clean_shell(pytester):
    pytester.makepyfile(
        test_it="""
        import sys, warnings

        def test_it(random_tree):
            if sys.flags.utf8_mode:
                warnings.warn("divide by zero", RuntimeWarning)
        """
    )
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    clean = {**os.environ, "PATH": path, "PYTHONUTF8": "0"}

    def shell(command, **extra):
        keywords = {"shell": True, "capture_output": True, "text": True}
        return subprocess.run(command, env=clean | extra, **keywords).stdout

    first = shell("python -X utf8 -m pytest", PYTEST_ADDOPTS="-W error::RuntimeWarning")
    assert "1 failed in" in shell(re.search(r"Replay with:\n(.*)", first)[1])


UNSEEDED = "a generator without an integer seed"
OTHER_RANDOMNESS = {
    f"the fixture network used {UNSEEDED}": """
        @pytest.fixture(scope="module")
        def network(): return generators.tree(30)
        def test_first(network): pass
        def test_it(network): assert False
    """,
    f"the test or a fixture used {UNSEEDED}": """
        def test_it(random_tree): assert not generators.tree(30)
    """,
    f"a module used {UNSEEDED} as it was imported": """
        @pytest.mark.parametrize("graph", [generators.tree(30).replace(root=None)])
        def test_it(graph): assert False
    """,
    "a module used random as it was imported": """
        import random
        @pytest.mark.random_tree(n=random.randint(5, 50))
        def test_it(random_tree): assert False
    """,
    "the test or a fixture used random": """
        import random
        from pytest_randgraph import search, strategies as gs
        @pytest.fixture(autouse=True)
        def port(): return random.randint(1024, 65535)
        @search(gs.graphs())
        def test_it(graph): assert False
    """,
    "the test or a fixture used numpy.random": """
        import numpy
        @pytest.mark.parametrize("graph", [Graph(2, [])])
        def test_it(graph): assert numpy.random.randint(9) < 0
    """,
    "what the fixture rng draws depends on the tests before this one": """
        import numpy
        @pytest.fixture(scope="session")
        def rng(): return numpy.random.default_rng(1)
        def test_it(random_tree, rng): assert rng.random() < 0
    """,
    "a test has changed the graphs in the fixture pool": """
        @pytest.fixture(scope="module")
        def pool(): return [generators.tree(n, seed=1) for n in (3, 4)]
        def test_first(pool): pool.pop()
        def test_it(pool): assert not pool.pop()
    """,
    "the test's id, which seeds its graphs, holds an address": """
        @pytest.mark.parametrize("solver", [object()], ids=repr)
        def test_it(random_tree, solver): assert False
    """,
}


@pytest.mark.parametrize("reason", OTHER_RANDOMNESS)
def test_other_randomness_adds_one_line_of_caution_to_the_command(run, reason):
    result = run(OTHER_RANDOMNESS[reason])
    test, seed, *_ = command_of(result)
    assert (test.removesuffix("[graph0]"), seed) == ("test_it.py::test_it", "--randgraph-seed=0")
    assert re.findall("Caution: .*", result.text) == [
        f"Caution: it may not fail again, since {reason}."
    ]


def test_seeded_randomness_and_that_of_other_tests_need_no_caution(run):
    result = run("""
        import random, numpy as np
        from pytest_randgraph import search, strategies as gs
        from hypothesis import strategies as st

        @pytest.fixture(scope="module")
        def store(): return []

        def test_other(randgraph): generators.tree(5), random.random()

        def test_private(random_tree): assert np.random.default_rng(seed=1).random() < 0

        def test_stored(random_tree, store):
            store.append(random_tree)
            assert False

        @search(gs.graphs(weights=st.integers(0, 9)))
        def test_search(graph): assert not graph.m
    """)
    named = re.findall(r"Replay with:\n.*test_it.py::(\S+)", result.text)
    assert named == ["test_private", "test_stored", "test_search"]
    assert "Caution" not in result.text


def test_a_path_that_pytest_cannot_take_is_replaced_by_a_keyword(pytester):
    pytester.mkdir("a[1]").joinpath("test_it.py").write_text(FAILING)
    first = pytester.runpytest()
    first.text = first.stdout.str()
    assert command_of(first) == ["-k", "test_it", "--randgraph-seed=0"]
    pytester.runpytest(*command_of(first)).assert_outcomes(failed=1)


def test_what_a_windows_shell_would_expand_is_left_out(run, monkeypatch):
    monkeypatch.setattr(replay, "sys", SimpleNamespace(platform="win32", modules=sys.modules))
    result = run(
        f"@pytest.mark.parametrize('x', ['%PATH%'])\n{FAILING.replace('(', '(x, ')}",
        "-o",
        "cache_dir=a!",
    )
    assert command_of(result) == ["test_it.py::test_it", "--randgraph-seed=0", "-o", "..."]


@pytest.mark.parametrize(
    ("word", "written"),
    [
        (r"tests\test_a.py::test_b", r"tests\test_a.py::test_b"),
        ("--randgraph-seed=-3", "--randgraph-seed=-3"),
        ("a.py::b[x y]", '"a.py::b[x y]"'),
        ("a.py::b[it's&a|b,c;^]", '"a.py::b[it\'s&a|b,c;^]"'),
        ("my dir\\", '"my dir\\\\"'),
        ("", '""'),
        *[(f"a.py::b[{text}]", None) for text in ("%PATH%", "$HOME", '"', "`")],
    ],
)
def test_quoting_for_windows(word, written):
    assert replay.windows_command([word]) == written


MARKED = """
    import pathlib

    def check(name, graph):  # A bug that only the graph of the first run shows.
        bad = pathlib.Path(name)
        if not bad.exists():
            bad.write_text(repr(graph))
        assert repr(graph) != bad.read_text() or pathlib.Path("mended").exists()

    def test_a(random_tree): check("a", random_tree)
    def test_b(randgraph_factory): check("b", randgraph_factory.tree(20))
"""


@pytest.mark.slow
@pytest.mark.parametrize("again", ["--lf", "--ff", "--lf --randgraph-seed=random"])
def test_last_failed_meets_each_tests_own_graph(run, again):
    first = run(MARKED, "--randgraph-seed=random", "-k", "test_a")
    second = run(MARKED, "--randgraph-seed=random", "-k", "test_b")
    result = run(MARKED, *again.split())
    assert result.saved == first.saved + second.saved
    commands = re.findall(r"Replay with:\n.*pytest (\S+ \S+)", result.text)
    assert commands == [" ".join(command_of(earlier)[:2]) for earlier in (first, second)]


@pytest.mark.slow
def test_last_failed_keeps_the_repeats_and_yields_to_a_stated_seed(run):
    run(MARKED, "--randgraph-seed=random", "--randgraph-repeat=3").assert_outcomes(2, failed=2)
    run(MARKED, "--lf").assert_outcomes(failed=2)
    run(MARKED, "--lf", "--randgraph-seed=1").assert_outcomes(passed=2)


def test_a_test_that_has_passed_forgets_its_seed(run, pytester):
    run(MARKED, "--randgraph-seed=5")
    pytester.path.joinpath("mended").touch()
    run(MARKED, "--lf").stdout.fnmatch_lines(["randgraph: --randgraph-seed=5"])
    run(MARKED, "--lf").stdout.fnmatch_lines(["randgraph: --randgraph-seed=0"])


@pytest.mark.slow
def test_last_failed_across_workers(run):
    workers = "-p", "xdist.plugin", "-n1"
    first = run(MARKED, "--randgraph-seed=random", *workers)
    second = run(MARKED, "--lf", *workers)
    assert len(first.saved) == 2
    assert second.saved == first.saved
    assert "-n1" not in re.search(r"Replay with:\n(.*)", second.text)[1]


@pytest.mark.slow
def test_a_pytest_that_is_too_old_gets_a_sentence(pytester):
    code = "import pytest; pytest.version_tuple = 8, 3, 5; raise SystemExit(pytest.main([]))"
    result = pytester.runpython_c(code)
    assert result.ret == pytest.ExitCode.USAGE_ERROR
    result.stderr.fnmatch_lines(["ERROR: pytest-randgraph needs pytest 8.4 or later*"])
