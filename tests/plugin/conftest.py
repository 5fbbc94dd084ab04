import json

import pytest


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

    def read():
        entries = {}
        for path in directory.iterdir():
            name, value = json.loads(path.read_text())
            entries[name] = value
            path.unlink()
        return entries

    return read
