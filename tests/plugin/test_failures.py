import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from pytest_randgraph import Graph, read

FAILING = """
    import pytest

    @pytest.mark.random_tree(n=6)
    def test_fails(random_tree, randgraph):
        randgraph.gnm(4, 3)
        assert False

    def test_passes(random_tree): pass
"""


def printed(text, name):
    return eval(re.search(rf"^{re.escape(name)} = (Graph.*)$", text, re.MULTILINE)[1])


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [["-q"], ["-p", "xdist.plugin", "-n1"]])
def test_the_section_reaches_the_terminal_and_junit(pytester, arguments):
    pytester.makepyfile(test_a=FAILING)
    result = pytester.runpytest_subprocess("--junitxml=out.xml", "--randgraph-seed=7", *arguments)
    junit = ElementTree.parse(pytester.path / "out.xml").find(".//failure").text
    for text in result.stdout.str(), junit:
        assert text.count("- randgraph -") == 1
        assert printed(text, "random_tree").draw() in text
        assert printed(text, "randgraph.gnm #1").m == 3
        assert "\npython -m pytest test_a.py::test_fails --randgraph-seed=7" in text


@pytest.mark.slow
@pytest.mark.parametrize("test_id", ["two words", """it's "$HOME" `x`; é::[y]"""])
def test_the_replay_command_reproduces_one_failure_in_a_shell(pytester, test_id):
    pytester.mkdir("a dir").joinpath("test_b.py").write_text(
        "import pytest\n"
        "@pytest.mark.slow\n"
        "class TestIt:\n"
        f"    @pytest.mark.parametrize('x', [{test_id!r}])\n"
        "    def test_fails(self, random_tree, x): assert False\n",
        encoding="utf-8",
    )
    pytester.makeini("[pytest]\nmarkers = slow\naddopts = -m 'not slow'")
    selection = "-k", "repeat2", "-m", "slow"
    first = pytester.runpytest("--randgraph-seed=random", "--randgraph-repeat=3", *selection)
    command = first.outlines[first.outlines.index("Replay with:") + 1]
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    replay = subprocess.run(
        command, shell=True, capture_output=True, text=True, env={**os.environ, "PATH": path}
    )
    assert "1 failed in" in replay.stdout
    assert printed(replay.stdout, "random_tree") == printed(first.stdout.str(), "random_tree")


def test_the_replay_command_keeps_pytest_randomlys_seed(pytester):
    pytester.makeconftest(
        "def pytest_addoption(parser): parser.addoption('--randomly-seed', type=int)"
    )
    path = pytester.makepyfile(FAILING)
    result = pytester.runpytest(path, "--randomly-seed=9")
    result.stdout.fnmatch_lines(["*::test_fails --randgraph-seed=9 --randomly-seed=9"])


def test_errors_in_setup_strict_xpasses_and_late_fixtures_get_the_section(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.fixture
        def index(random_tree): raise KeyError

        def test_setup(index): pass

        @pytest.mark.xfail(strict=True)
        def test_xpass(random_tree): pass

        @pytest.mark.xfail
        def test_xfail(random_tree): assert False

        def test_late(request):
            assert not request.getfixturevalue("random_tree")
    """)
    result = pytester.runpytest("-rN")
    result.assert_outcomes(errors=1, failed=2, xfailed=1)
    replayed = re.findall(r"Replay with:\n.*::(\w+)", result.stdout.str())
    assert replayed == ["test_setup", "test_xpass", "test_late"]


def test_a_long_loop_shows_only_its_last_graphs(pytester):
    pytester.makepyfile("""
        def test_loop(randgraph):
            for n in range(1, 100):
                assert randgraph.tree(n).n < 25
    """)
    result = pytester.runpytest()
    result.stdout.fnmatch_lines(["15 earlier graphs*", "randgraph.tree #16 = *"])
    assert printed(result.stdout.str(), "randgraph.tree #25").n == 25


@pytest.mark.slow
def test_graphs_from_strategies_and_parameters_are_drawn_and_saved(pytester):
    pytester.makepyfile("""
        import pytest
        from hypothesis import given, settings
        from pytest_randgraph import Graph, strategies as gs

        @settings(database=None, derandomize=True)
        @given(gs.trees())
        def test_drawn(tree): assert tree.n < 3

        @pytest.mark.parametrize("graph", [Graph(7, [])])
        def test_listed(graph): assert False
    """)
    text = pytester.runpytest("--randgraph-save=out").stdout.str()
    assert printed(text, "tree").n == 3
    assert printed(text, "graph") == Graph(7, [])
    assert sorted(read(path).n for path in pytester.path.glob("out/*.json")) == [3, 7]


def test_saving_keeps_every_failing_graph_inside_the_directory(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.parametrize("x", ["../a", "..:a", "a" * 500])
        def test_fails(weighted_tree, x): assert False

        def test_passes(random_tree): pass
    """)
    text = pytester.runpytest("--randgraph-save=new/out").stdout.str()
    files = sorted((pytester.path / "new/out").iterdir())
    assert [path.suffix for path in files] == [".json", ".svg"] * 3
    assert all(f"weighted_tree = {read(path)!r}" in text for path in files[::2])
    assert all(ElementTree.parse(path).getroot().tag.endswith("svg") for path in files[1::2])


def test_a_failed_save_does_not_hide_the_failure(pytester):
    pytester.makepyfile("""
        def test_fails(random_tree):
            open("out", "w").close()
            assert False
    """)
    result = pytester.runpytest("--randgraph-save=out")
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["Could not save random_tree: *"])


def test_a_mock_in_place_of_numpy_random_breaks_no_test(run):
    run("""
        import sys, unittest.mock

        @pytest.fixture(scope="module", autouse=True)
        def stub():
            with pytest.MonkeyPatch.context() as patch:
                patch.setitem(sys.modules, "numpy.random", unittest.mock.Mock())
                yield

        def test_it(): pass
    """).assert_outcomes(passed=1)
