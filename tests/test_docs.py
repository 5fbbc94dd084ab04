"""Runs the examples in the README, the manual and the docstrings.

A page's `python` blocks are joined into one test module, which must pass. A block that opens
with `# name.py`, or a `c` block with `// name.c`, is saved under that name instead, for the
commands that follow it. Its `pycon` blocks are one doctest. In `console` blocks each `$` line runs
in bash, and must print what follows it; `...` stands for any text. It must exit with 0, unless it
ends in a comment such as `# exits 1`.
"""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pytest_randgraph

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
FILE_NAME = re.compile(r"(?:#|//) (\w+\.(?:py|c))\n")
EXIT_STATUS = re.compile(r"# exits (\d+)$")


def blocks(page, language):
    return [block for name, block in FENCE.findall(page.read_text("utf-8")) if name == language]


def page_id(page):
    return page.relative_to(ROOT).as_posix()


def pages_with(language):
    pages = [page for page in PAGES if not all(map(FILE_NAME.match, blocks(page, language)))]
    return pytest.mark.parametrize("page", pages, ids=page_id)


def shell(command):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "COLUMNS": "80"}
    environment["PYTEST_ADDOPTS"] = "-p no:randomly -p no:asyncio"
    # On a CI machine pytest and Hypothesis print other text than a reader would see.
    environment.pop("CI", None)
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        env=environment,
        text=True,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )


@pytest.fixture(autouse=True)
def _in_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pages_with("python")
def test_python_blocks(page):
    code = "\n".join(block for block in blocks(page, "python") if not FILE_NAME.match(block))
    Path("test_page.py").write_text(code, "utf-8")
    result = shell("pytest -q -W error --strict-markers test_page.py")
    has_tests = "def test" in code
    assert result.returncode == (0 if has_tests else pytest.ExitCode.NO_TESTS_COLLECTED), (
        result.stdout
    )


@pytest.mark.slow
@pages_with("pycon")
def test_pycon_blocks(page):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.slow
@pages_with("console")
def test_console_blocks(page):
    for language, block in FENCE.findall(page.read_text("utf-8")):
        if name := FILE_NAME.match(block):
            Path(name[1]).write_text(block, "utf-8")
        elif language == "console":
            for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
                check_command(*re.split(r"(?<!\\)\n", step, maxsplit=1))


def check_command(command, expected):
    result, status = shell(command), EXIT_STATUS.search(command)
    output = result.stdout
    assert result.returncode == (int(status[1]) if status else 0), f"{command}\n{output}"
    assert doctest.OutputChecker().check_output(expected, output, FLAGS), f"{command}\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.slow
def test_docstrings():
    modules = pkgutil.walk_packages(pytest_randgraph.__path__, "pytest_randgraph.")
    names = [module.name for module in modules if not module.name.endswith("__main__")]
    results = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in names]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
