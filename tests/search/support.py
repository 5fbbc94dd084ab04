import os
import time
from pathlib import Path

import pytest

from pytest_randgraph import Graph, search
from pytest_randgraph.strategies import Domains, record_of

needs_posix = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and signals")


def is_running(pid):
    """A zombie has ended: only its parent, or init, can remove it."""
    try:
        os.kill(pid, 0)
        stat = Path(f"/proc/{pid}/stat")
        return not Path("/proc/self").exists() or stat.read_text().rpartition(") ")[2][0] != "Z"
    except (ProcessLookupError, FileNotFoundError):
        return False


def eventually(holds, seconds=20):
    deadline = time.monotonic() + seconds
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.01)
    return holds()


def domain_of(strategy, seed=0):
    return Domains(seed).of(record_of(strategy))


def tried(strategy, count=200, seed=0, **options):
    """The graphs of a search that passes."""
    seen = []
    search(strategy, seconds=600, max_examples=count, seed=seed, **options)(seen.append)()
    return seen


def failure_of(strategy, test, kind=AssertionError, seed=0, **options):
    """The exception of a search that fails, and the graphs of all its calls."""
    seen = []

    def logged(graph):
        seen.append(graph)
        test(graph)

    options = {"seconds": 600, "max_examples": 20_000, **options}
    with pytest.raises(kind) as caught:
        search(strategy, seed=seed, **options)(logged)()
    assert "interrupted" not in "".join(getattr(caught.value, "__notes__", ()))
    return caught.value, seen


def smallest(strategy, fails, **options):
    def test(graph):
        assert not fails(graph)

    return failure_of(strategy, test, **options)[1][-1]


def reported(error):
    """The graph in an exception's note."""
    (text,) = [note.partition(": ")[2] for note in error.__notes__ if ": Graph(" in note[:40]]
    return eval(text, {"Graph": Graph})
