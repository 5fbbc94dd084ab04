import json
import re
import shutil
import textwrap

import pytest

from pytest_randgraph import Graph, read

IMPORTS = """\
import pytest
from pytest_randgraph import Graph, exhaustive, generators
"""


@pytest.fixture(autouse=True)
def _only_chosen_plugins(monkeypatch):
    """Inner runs, and the commands they print, ignore whatever else is installed."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setenv("PYTEST_PLUGINS", "pytest_randgraph._plugin")


@pytest.fixture
def logged(pytester, monkeypatch):
    """Gives inner tests a `log(value)` fixture, and returns a reader: test name -> value."""
    directory = pytester.mkdir("log")
    monkeypatch.setenv("GRAPH_LOG", str(directory))
    pytester.makeconftest("""
        import json, os, pathlib, uuid
        import pytest

        @pytest.fixture
        def log(request):
            path = pathlib.Path(os.environ["GRAPH_LOG"], uuid.uuid4().hex)
            return lambda value: path.write_text(json.dumps([request.node.name, repr(value)]))
    """)

    def entries():
        found = {}
        for path in directory.iterdir():
            name, value = json.loads(path.read_text())
            found[name] = value
            path.unlink()
        return found

    return entries


@pytest.fixture
def run(pytester):
    """Writes `source` as test_it.py, after some imports, and runs it with `--randgraph-save`."""

    def run(source, *arguments, subprocess=False):
        pytester.makepyfile(test_it=IMPORTS + textwrap.dedent(source))
        shutil.rmtree(pytester.path / "saved", ignore_errors=True)
        arguments = ("--randgraph-save=saved", "--tb=short", *arguments)
        if subprocess:
            result = pytester.runpytest_subprocess(*arguments, timeout=120)
        else:
            result = pytester.runpytest(*arguments)
        result.text = result.stdout.str()
        result.saved = [read(path) for path in sorted(pytester.path.glob("saved/*.json"))]
        lines = re.findall(r"(?m)^([^E\s>].*) = (Graph\(.*)$", result.text)
        result.shown = {name: eval(text, {"Graph": Graph}) for name, text in reversed(lines)}
        return result

    return run
